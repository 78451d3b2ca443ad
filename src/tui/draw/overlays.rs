//! The help and the picker of examples, which cover the panes.

use ratatui::layout::{Margin, Rect};

use super::paint::{Frame, Painter};
use super::wrapped;
use crate::examples;
use crate::render::{Line, Page, Role, side_by_side};
use crate::tui::app::{App, Mode};
use crate::tui::keys::{BINDINGS, Pane, Scope};
use crate::tui::layout;

const INTRODUCTION: &str = "The multiplicity d of an interval I says how often V_I is a direct summand of the module M. Pick I in \
    pane 3. Pane 4 shows R(M,I), a matrix of M's maps around I, and reduces it in seven stages to a block M_d whose rank is d.";

const SIGNS: [(&str, &str); 4] = [
    ("[x]  ▸x  x◂", "in I; a source of I; a sink of I. The small number is dim M(x)"),
    ("x×  ○x", "just above I, in sc(⇑I); just below it, in sk(⇓I)"),
    ("[1]  *1", "in a matrix: a pivot, or a 1 of M_d; an entry that just changed"),
    ("crt₀ crt′₁ zp", "tests that every summand passes; the top line counts who is left"),
];

fn entry(keys: &str, text: &str) -> Line {
    let mut line = Line::new(format!(" {keys}"), Role::Key);
    line.pad_to(22.max(line.width() + 2));
    line.with(text, Role::Text)
}

/// The keys of the pane in focus come first.
pub fn help_page(app: &App) -> Page {
    let mut page = vec![Line::prose(INTRODUCTION, Role::Text)];
    let others = Pane::ALL.into_iter().filter(|&pane| pane != app.focus).map(Scope::Pane);
    for scope in [Scope::Pane(app.focus), Scope::Anywhere].into_iter().chain(others).chain([Scope::Typing]) {
        let title = match scope {
            Scope::Pane(pane) => pane.title(),
            Scope::Typing => "While typing",
            _ => "In every pane",
        };
        page.extend([Line::default(), Line::new(title, Role::Heading)]);
        let own = BINDINGS.iter().filter(|binding| binding.scopes.contains(&scope));
        page.extend(own.map(|binding| {
            entry(
                &format!(
                    "{}  {}",
                    binding.keys(0, &app.settings.charset),
                    binding.keys(1, &app.settings.charset)
                ),
                binding.help,
            )
        }));
    }
    page.extend([Line::default(), Line::new("Signs", Role::Heading)]);
    page.extend(
        SIGNS
            .map(|(signs, meaning)| Line::prose(format!(" {signs}   "), Role::Key).with(meaning, Role::Text)),
    );
    wrapped(&page, layout::size(app.screen).0.saturating_sub(4).min(100))
}

fn picker(place: usize, (width, height): (usize, usize)) -> Page {
    let row = |(index, example): (usize, &examples::Example)| {
        let (mark, roles) =
            if index == place { ("▸", [Role::Selection; 2]) } else { (" ", [Role::Heading, Role::Text]) };
        Line::new(format!("{mark} {:24}", example.name), roles[0])
            .with(format!("{:48}", example.title()), roles[1])
    };
    let text = examples::ALL[place].text;
    let comment: Vec<&str> = text.lines().map_while(|line| line.strip_prefix("# ")).collect();
    let about = Line::prose(comment.join(" "), Role::Muted).wrapped(width.min(74));
    let rows = height.saturating_sub(4).max(1);
    let mut page: Page = examples::ALL
        .iter()
        .enumerate()
        .skip(layout::keep_in_view(0, place, rows))
        .take(rows)
        .map(row)
        .collect();
    if width >= 124 {
        return side_by_side(page, 3, text.lines().map(|line| Line::new(line, Role::Muted)).collect());
    }
    page.push(Line::default());
    page.extend(about);
    page
}

pub fn overlay(app: &App, painter: &mut Painter, screen: Rect) {
    let area = screen.inner(Margin::new(0, 1));
    let inside = layout::inside(area);
    let (title, top, page) = match app.mode {
        Mode::Help(top) => ("Help", top, help_page(app)),
        Mode::Picker(place) => {
            painter.clear(screen);
            painter.row(
                screen,
                0,
                &Line::new(" intmult-tui", Role::Heading)
                    .with("  interval multiplicities of persistence modules", Role::Muted),
                false,
            );
            ("Pick an example", 0, picker(place, layout::size(inside)))
        }
        _ => return,
    };
    let scroll = Some((top, inside.height.into(), page.len()));
    painter.clear(area);
    painter.frame(
        area,
        &Frame {
            title: Line::new(title, Role::Heading),
            tabs: String::new(),
            legend: Line::default(),
            border: Role::Focus,
            scroll,
        },
    );
    painter.page(inside, page.get(top..).unwrap_or_default());
}
