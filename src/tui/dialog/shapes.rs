//! A new module: its shape, its size, and a picture of what they give.

use crate::format::Options;
use crate::format::amend::{Sketch, Unsketched, constant_module};
use crate::render::quiver::{Lettering, whole_module};
use crate::render::{Charset, Line, Page, Role};
use crate::tui::editor::Editor;
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::paint::Framed;

const NAME_WIDTH: usize = 11;
const TYPED_WIDTH: usize = 16;
/// No number in a size can be larger, which is checked before any text is made from it.
const LARGEST: usize = 400;

#[derive(Clone, Copy, strum::VariantArray)]
enum Shape {
    Chain,
    Zigzag,
    Ladder,
    Grid,
    Bipath,
    Star,
    Arrows,
}

const SHAPES: &[Shape] = <Shape as strum::VariantArray>::VARIANTS;

fn list(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

impl Shape {
    /// Its name, its size unless another is typed, and what that means.
    fn words(self) -> [&'static str; 3] {
        match self {
            Shape::Chain => ["chain", "4", "the number of elements"],
            Shape::Zigzag => ["zigzag", "><>", "the direction of each arrow"],
            Shape::Ladder => ["ladder", "4", "the length; the upper row has primes"],
            Shape::Grid => ["grid", "3 3", "the length of each axis"],
            Shape::Bipath => ["bipath", "2 2", "the inner elements of the two paths"],
            Shape::Star => ["star", ">>>", "an arm for each sign: > goes in, < goes out"],
            Shape::Arrows => ["arrows", "a -> b <- c", "your own, with commas between them"],
        }
    }

    /// The entries of the key `poset`; `None` if `size` is not of the kind that the shape takes.
    fn poset(self, size: &str) -> Option<Vec<String>> {
        let words = size.split([' ', ',', 'x', '×']).filter(|word| !word.is_empty());
        let numbers: Option<Vec<usize>> =
            words.map(|word| word.parse().ok().filter(|&number| number <= LARGEST)).collect();
        let signs = Some(size.replace(' ', ""))
            .filter(|signs| !signs.is_empty() && signs.chars().all(|c| "<>".contains(c)));
        let row = |length: usize, mark: &str| list((1..=length).map(|place| format!("{place}{mark}")));
        Some(match (self, numbers.as_deref()) {
            (Shape::Chain, Some([length])) => vec![format!("chain: {length}")],
            (Shape::Zigzag, _) => vec![format!("zigzag: \"{}\"", signs?)],
            (Shape::Ladder, Some(&[length])) => {
                vec![
                    format!("grid: [{length}, 2]"),
                    format!("labels: [{}, {}]", row(length, "'"), row(length, "")),
                ]
            }
            (Shape::Grid, Some(axes @ [_, ..])) => {
                vec![format!("grid: {}", list(axes.iter().map(usize::to_string)))]
            }
            (Shape::Bipath, Some([upper, lower])) => vec![format!("bipath: [{upper}, {lower}]")],
            (Shape::Star, numbers) => {
                let signs = if let Some(&[arms]) = numbers { ">".repeat(arms) } else { signs? };
                let arm = |(sign, end): (char, usize)| {
                    if sign == '>' { format!("{end} -> 0") } else { format!("0 -> {end}") }
                };
                vec![format!("arrows: {}", list(signs.chars().zip(1..).map(arm)))]
            }
            (Shape::Arrows, _) => vec![format!("arrows: [{size}]")],
            _ => return None,
        })
    }
}

pub struct Shapes {
    cursor: usize,
    /// For each shape. While one is empty, the shape has its usual size.
    typed: Vec<Editor>,
}

impl Default for Shapes {
    fn default() -> Shapes {
        Shapes { cursor: 0, typed: SHAPES.iter().map(|_| Editor::new("")).collect() }
    }
}

impl Shapes {
    pub fn edit(&mut self, edit: impl FnOnce(&mut Editor) -> bool) {
        edit(&mut self.typed[self.cursor]);
    }

    /// The list goes round.
    pub fn go(&mut self, motion: Motion) {
        let step = if motion == Motion::Up { SHAPES.len() - 1 } else { 1 };
        self.cursor = (self.cursor + step) % SHAPES.len();
    }

    /// The first click on a shape goes to it, and the next takes it.
    pub fn click(&mut self, y: usize) -> bool {
        y < SHAPES.len() && std::mem::replace(&mut self.cursor, y) == y
    }

    /// The file of the new module, or why there is none.
    pub fn text(&self) -> Result<String, String> {
        let shape = SHAPES[self.cursor];
        let [_, usual, meaning] = shape.words();
        let size =
            Some(self.typed[self.cursor].text().trim()).filter(|typed| !typed.is_empty()).unwrap_or(usual);
        let poset = shape.poset(size).ok_or(format!("Type {meaning}, as in {usual}."))?;
        constant_module(&poset).map_err(|hindrance| match hindrance {
            Unsketched::Unreadable(error) => format!("Not yet: {}.", error.message),
            _ => "That is too large to edit on a picture.".to_string(),
        })
    }

    fn preview(&self, width: usize, charset: &Charset) -> Page {
        let sketch = self.text().map(|text| Sketch::read(&text.into(), &Options::default()));
        match sketch {
            Ok(Ok(sketch)) => whole_module(sketch.module(), charset, Lettering::Bare, width),
            Ok(Err(_)) => Page::new(),
            Err(why) => Line::prose(why, Role::Warning).wrapped(width),
        }
    }

    pub fn content(&self, (width, _): Room, charset: &Charset) -> Framed {
        let mut body = Page::new();
        for (place, (shape, typed)) in SHAPES.iter().zip(&self.typed).enumerate() {
            let [name, usual, meaning] = shape.words();
            let (mark, role) =
                if place == self.cursor { ('▸', Role::Selection) } else { (' ', Role::Heading) };
            let mut line = Line::new(format!("{mark} {name} "), role);
            line.pad_to(NAME_WIDTH);
            match &**typed.text() {
                "" => line.push(usual, Role::Muted),
                own => line.push(own, Role::Text),
            }
            line.pad_to(NAME_WIDTH + TYPED_WIDTH);
            body.push(
                line.with(
                    format!("  {meaning}"),
                    if place == self.cursor { Role::Text } else { Role::Muted },
                ),
            );
        }
        let about =
            "Type another size if you like. The module starts with k at every element and 1 on every arrow.";
        body.push(Line::default());
        body.extend(Line::prose(about, Role::Muted).wrapped(width));
        body.push(Line::default());
        for line in self.preview(width.saturating_sub(2), charset) {
            body.push(Line::new("  ", Role::Text).followed_by(line));
        }
        let cursor = Some((NAME_WIDTH + self.typed[self.cursor].screen_cursor().0, self.cursor));
        Framed { title: Line::new("New module", Role::Heading), body, cursor, ..Framed::default() }
    }
}
