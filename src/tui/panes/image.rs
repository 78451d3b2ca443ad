//! The image pane of the data screen: one slice and one channel, with the selected summand on it.

use super::marks::Marks;
use crate::poset::Point;
use crate::render::picture::heat::swatch;
use crate::render::picture::image::{ImageView, has_entered};
use crate::render::svg::panels::Panel;
use crate::render::{Line, Page, Role, Tone};
use crate::tui::actions::{ImageAction, Scope};
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::model::{Results, Selection};
use crate::tui::paint::Framed;
use crate::tui::pane::{Pane, PaneContext, Reply};
use crate::tui::task::TaskPool;

/// The most dots along a side of an image in a figure.
const FIGURE_DOTS: usize = 400;

/// Which part of the image shows.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Part {
    slice: usize,
    channel: usize,
    /// Whether only the pixels that have entered at the cursor do.
    is_sublevel_set: bool,
}

pub struct ImagePane {
    /// The grade at the cursor of pane 1.
    pub grade: Option<Point>,
    marks: Marks,
    part: Part,
    /// The selection that the slice last went to.
    followed: Option<Selection>,
    /// A large image is drawn once, and not for every frame.
    drawn_for: Option<(Room, Option<Point>, Part, bool)>,
    page: Page,
    title: String,
}

/// As a sign, the fullest shade looks too much like a mark.
fn shades(context: PaneContext) -> &'static [Tone] {
    if context.is_plain() { &Tone::SHADES[..3] } else { &Tone::SHADES }
}

impl ImagePane {
    pub fn new(pool: &TaskPool) -> ImagePane {
        ImagePane {
            grade: None,
            marks: Marks::new(pool),
            part: Part::default(),
            followed: None,
            drawn_for: None,
            page: Page::new(),
            title: String::new(),
        }
    }

    /// For another file.
    pub fn forget(&mut self) {
        (self.part, self.followed) = (Part::default(), None);
    }

    pub fn act(&mut self, action: ImageAction) -> Reply {
        match action {
            ImageAction::NextChannel => self.part.channel += 1,
            ImageAction::SublevelSet => self.part.is_sublevel_set ^= true,
        }
        Reply::Done
    }

    fn view<'a>(&'a self, results: &'a Results) -> Option<ImageView<'a>> {
        Some(ImageView {
            image: results.image()?,
            spacing: results.spacing()?,
            channel: self.part.channel,
            slice: self.part.slice,
            only_at: self.grade.filter(|_| self.part.is_sublevel_set),
            marked: self.marks.members(),
        })
    }

    fn describe(&self, view: &ImageView) -> String {
        let ([slices, ..], channels) = (view.image.lengths(), view.image.levels.len());
        let mut parts = Vec::new();
        if slices > 1 {
            parts.push(format!("slice {} of 0–{}", view.slice, slices - 1));
        }
        if channels > 1 {
            parts.push(format!("channel {} of {channels}", view.channel + 1));
        }
        if let Some(grade) = self.grade {
            let (all, has_entered) =
                (view.image.levels[0].len(), has_entered(view.image, view.spacing.grid, grade));
            let only = if view.only_at.is_some() { "only the " } else { "" };
            parts.push(format!(
                "{only}{} of {all} at +",
                (0..all).filter(|&pixel| has_entered(pixel)).count()
            ));
        }
        parts.join(", ")
    }

    /// The least and the largest value of the channel.
    fn range(&self, results: &Results) -> Option<[String; 2]> {
        let axis = results.poset().grid()?.axes().get(self.part.channel)?;
        let ends = if axis.is_reversed() { [axis.length() - 1, 0] } else { [0, axis.length() - 1] };
        Some(ends.map(|index| results.short_names.coordinate(self.part.channel, index)))
    }
}

impl Pane for ImagePane {
    fn scopes(&self) -> &'static [Scope] {
        &[Scope::Image]
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        let results = context.model.results.as_ref();
        let Some((results, image)) = results.and_then(|results| Some((results, results.image()?))) else {
            return Reply::Done;
        };
        let [slices, rows, columns] = image.lengths();
        if self.marks.follow(context.model, self.grade) {
            self.drawn_for = None;
            if self.followed.as_ref() != context.model.selection()
                && let Some(middle) = self.marks.members().get(self.marks.members().len() / 2)
            {
                self.part.slice = middle / (rows * columns);
                self.followed = context.model.selection().cloned();
            }
        }
        self.part.slice = self.part.slice.min(slices - 1);
        self.part.channel %= image.levels.len();
        let wanted = (context.room, self.grade, self.part, context.is_plain());
        if self.drawn_for.replace(wanted) != Some(wanted)
            && let Some(view) = self.view(results)
        {
            (self.page, self.title) = (view.page(context.room, shades(context)), self.describe(&view));
        }
        Reply::Done
    }

    fn sleep(&mut self) {
        self.marks.sleep();
    }

    fn go(&mut self, motion: Motion, _: PaneContext) -> Reply {
        self.part.slice = motion.moved(self.part.slice, usize::MAX, 1);
        Reply::Done
    }

    fn click(&mut self, _: Room, _: PaneContext) -> Reply {
        Reply::Done
    }

    fn content(&self, context: PaneContext) -> Framed {
        let Some([least, largest]) = context.model.results.as_ref().and_then(|results| self.range(results))
        else {
            return Framed::default();
        };
        let mut legend = Line::new(self.marks.excuse(), Role::Warning);
        if let Some(name) = self.marks.name(context.model) {
            legend = swatch(Tone::Region).with(format!(" {name}  "), Role::Text);
        }
        legend.push(format!("{least} "), Role::Muted);
        legend = shades(context).iter().copied().map(swatch).fold(legend, Line::followed_by);
        legend.push(format!(" {largest}"), Role::Muted);
        Framed {
            title: Line::new(&self.title, Role::Muted).fitted(context.room.0.saturating_sub(10)),
            body: self.page.clone(),
            legend,
            ..Framed::default()
        }
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        let Framed { body, legend, .. } = self.content(context);
        let title = Line::new(&self.title, Role::Text);
        let page =
            [vec![title], body, vec![legend], Vec::from_iter(self.marks.as_line(context.model))].concat();
        Some(context.charset.plain(&page, 100))
    }

    fn panels(&self, context: PaneContext) -> Vec<Panel> {
        let panel = |results: &Results| {
            let view = self.view(results)?;
            let [_, rows, columns] = view.image.lengths();
            Some(Panel::Image {
                title: format!("image: {}", self.title),
                dots: view.dots(view.fitted([rows.max(columns).min(FIGURE_DOTS); 2])),
                range: self.range(results)?,
                selected: self.marks.name(context.model),
            })
        };
        Vec::from_iter(context.model.results.as_ref().and_then(panel))
    }
}
