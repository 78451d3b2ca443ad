//! The views that are pages: figures about the selected interval, and pictures of all summands.

use std::cell::RefCell;

use super::tables::{Scroll, fitted, note_extent};
use super::views::Typesetter;
use crate::format::interval_text;
use crate::module::Dimensions;
use crate::poset::{Interval, Poset};
use crate::render::explain::Figure;
use crate::render::picture::{HeatMap, Picture};
use crate::render::{Line, Page, Role, fit, page_width, side_by_side, svg};
use crate::tui::keys::Motion;
use crate::tui::layout::{Room, keep_in_view};
use crate::tui::paint::{Framed, ScrollBar, stacked, wrapped};
use crate::tui::pane::PaneContext;

/// The columns by which a drawing scrolls sideways.
const SIDESTEP: usize = 8;
/// The most staircases drawn beside the selected one.
const STAIRCASES: usize = 6;
/// For text that is copied or written.
const PAPER: Room = (100, 1_000);

pub enum Book {
    Figures {
        typesetter: Typesetter,
        latex: Vec<String>,
        /// For the room that was last asked for.
        typeset: RefCell<Option<(Room, Vec<Figure>)>>,
    },
    Pictures(Vec<Picture>),
}

pub struct Pages {
    pub book: Book,
    page: usize,
    scroll: Scroll,
    /// The interval that was selected when the user last scrolled.
    scrolled_at: Option<Interval>,
}

impl Pages {
    pub fn new(book: Book, page: usize) -> Pages {
        let mut pages = Pages { book, page, scroll: Scroll::default(), scrolled_at: None };
        pages.page %= pages.count();
        pages
    }

    pub fn page(&self) -> usize {
        self.page
    }

    fn count(&self) -> usize {
        match &self.book {
            Book::Figures { latex, .. } => latex.len(),
            Book::Pictures(pictures) => pictures.len(),
        }
    }

    /// From the last page, going on starts again.
    pub fn turn(&mut self, motion: Motion) {
        self.page = if motion == Motion::Right {
            (self.page + 1) % self.count()
        } else {
            motion.moved(self.page, self.count(), 1)
        };
        self.scroll = Scroll::default();
    }

    fn with_figure<T>(&self, context: PaneContext, use_it: impl FnOnce(&Figure) -> T) -> Option<T> {
        let Book::Figures { typesetter, typeset, .. } = &self.book else { return None };
        let mut typeset = typeset.borrow_mut();
        typeset.take_if(|(room, _)| *room != context.room);
        let (_, figures) =
            typeset.get_or_insert_with(|| (context.room, typesetter(context.charset, context.room)));
        Some(use_it(&figures[self.page]))
    }

    fn picture(&self) -> Option<&Picture> {
        let Book::Pictures(pictures) = &self.book else { return None };
        Some(&pictures[self.page])
    }

    /// The first row in view. A barcode follows the selection, until it is scrolled away from it.
    fn top(&self, context: PaneContext) -> usize {
        let selected = context.model.interval().filter(|&own| self.scrolled_at.as_ref() != Some(own));
        if let Some(Picture::Barcode(barcode)) = self.picture()
            && let Some(row) = barcode.bars.iter().position(|bar| Some(&bar.interval) == selected)
        {
            // The heading and the axis take two lines.
            return keep_in_view(self.scroll.row, row, context.room.1.saturating_sub(2));
        }
        self.scroll.row
    }

    pub fn scroll(&mut self, motion: Motion, context: PaneContext) {
        let of_figure = |figure: &Figure| match &figure.matrix {
            Some((table, _)) => (table.rows.length(), table.columns.length()),
            None => {
                let text = wrapped(&figure.text, context.room.0);
                (text.len(), page_width(&text).saturating_sub(context.room.0).div_ceil(SIDESTEP) + 1)
            }
        };
        let bars = if let Some(Picture::Barcode(barcode)) = self.picture() { barcode.bars.len() } else { 0 };
        let extent = self.with_figure(context, of_figure).unwrap_or((bars, 0));
        self.scroll.row = self.top(context);
        self.scrolled_at = context.model.interval().cloned();
        self.scroll.go(motion, extent, context.room.1.saturating_sub(6));
    }

    pub fn as_text(&self, context: PaneContext) -> Page {
        match &self.book {
            Book::Figures { typesetter, .. } => typesetter(context.charset, PAPER)[self.page].to_page(),
            Book::Pictures(pictures) => {
                picture_page(&pictures[self.page], PaneContext { room: (PAPER.0, 40), ..context }, None)
            }
        }
    }

    pub fn as_latex(&self) -> Option<String> {
        let Book::Figures { latex, .. } = &self.book else { return None };
        Some(latex[self.page].clone())
    }

    pub fn as_svg(&self) -> Option<String> {
        self.picture().map(svg::draw)
    }

    fn heading(&self, title: &str) -> Line {
        let number = if self.count() > 1 {
            format!("  page {} of {}", self.page + 1, self.count())
        } else {
            String::new()
        };
        Line::prose(title, Role::Heading).with(number, Role::Muted)
    }

    pub fn content(&self, context: PaneContext) -> Framed {
        let Some(picture) = self.picture() else {
            return self
                .with_figure(context, |figure| self.figure_content(figure, context))
                .unwrap_or_default();
        };
        let room = (context.room.0, context.room.1.saturating_sub(1));
        let top = self.top(context);
        let body = [
            vec![self.heading(picture.title())],
            picture_page(picture, PaneContext { room, ..context }, Some(top)),
        ]
        .concat();
        let scroll = match picture {
            Picture::Barcode(barcode) => {
                Some(ScrollBar { top, shown: room.1.saturating_sub(1), all: barcode.bars.len() })
            }
            _ => None,
        };
        Framed { body, scroll, ..Framed::default() }
    }

    fn figure_content(&self, figure: &Figure, context: PaneContext) -> Framed {
        let (width, height) = context.room;
        let mut content = Framed::default();
        let mut page = self.heading(&figure.title).wrapped(width);
        let mut foot = wrapped(figure.result.as_slice(), width);
        let room = height.saturating_sub(page.len() + foot.len());
        if let Some((table, entries)) = &figure.matrix {
            // The matrix matters more than the words about it.
            let text = wrapped(&figure.text, width);
            let (numbers, extent) = fitted(table, &**entries, self.scroll, (width, room));
            if text.len() + numbers.len() <= room {
                let gap = (text.len() + numbers.len() < room).then(Line::default);
                page.extend(text.into_iter().chain(gap));
            }
            page.extend(numbers);
            note_extent(&mut content, table, &extent, context.is_focused);
        } else {
            let text = wrapped(&figure.text, width);
            let top = self.scroll.row.min(text.len().saturating_sub(room));
            page.extend(
                text[top..].iter().take(room).map(|line| line.scrolled(self.scroll.column * SIDESTEP)),
            );
            content.scroll = Some(ScrollBar { top, shown: room, all: text.len() });
        }
        // The result stays close to a short figure.
        if page.len() + foot.len() < height {
            if page.last().is_some_and(|line| line.width() > 0) {
                page.push(Line::default());
            }
            page.append(&mut foot);
        }
        Framed { body: stacked(page, foot, height), ..content }
    }
}

/// A barcode shows the bars from `top` that fit, or without `top` all of them.
fn picture_page(picture: &Picture, context: PaneContext, top: Option<usize>) -> Page {
    let selected = context.model.interval().cloned();
    let (width, height) = context.room;
    match picture {
        Picture::Barcode(barcode) if barcode.bars.is_empty() => {
            vec![Line::new("There is no interval summand.", Role::Muted)]
        }
        Picture::Barcode(barcode) => barcode.draw(
            top.map_or(0..barcode.bars.len(), |top| top..top + height),
            selected.as_slice(),
            width,
        ),
        Picture::Diagram(scatter) if width < 60 => scatter.draw(selected.as_ref(), width, height),
        Picture::Diagram(scatter) => {
            let aside = (width / 3).min(40);
            let caption = Line::prose(&scatter.caption, Role::Muted).wrapped(aside);
            side_by_side(scatter.draw(selected.as_ref(), width.saturating_sub(aside + 2), height), 2, caption)
        }
        Picture::Staircases { poset, dimensions, summands } => {
            staircases(poset, dimensions, summands, context)
        }
    }
}

fn staircases(
    poset: &Poset,
    dimensions: &Dimensions,
    summands: &[(Interval, usize)],
    context: PaneContext,
) -> Page {
    let Some(grid) = poset.grid() else { return Page::new() };
    let selected = context.model.interval();
    let (width, height) = context.room;
    let aside = (width / 3).min(44);
    let named = |prefix: String, interval: &Interval, role: Role| {
        let text = format!("{prefix} {}", interval_text(poset, interval));
        Line::new(
            context
                .model
                .results
                .as_ref()
                .map_or(fit(&text, aside), |results| results.fit_names(&text, aside)),
            role,
        )
    };
    let mut map =
        HeatMap::of_grid(grid, grid.point([]), dimensions, (width.saturating_sub(aside + 2), height));
    let roles = [Role::Pi, Role::Coupling, Role::Bad, Role::Heading, Role::EpsilonPrime, Role::Text];
    let others = summands.iter().filter(|(interval, _)| Some(interval) != selected).take(STAIRCASES);
    let mut key = Page::new();
    for (((interval, count), role), letter) in others.zip(roles).zip('a'..) {
        map.outline(poset, interval, role, Some(&letter.to_string()));
        key.push(named(format!("{letter} ×{count}"), interval, role));
    }
    if let Some(interval) = selected {
        map.outline(poset, interval, Role::Interval, Some("I"));
        key.insert(0, named("I".into(), interval, Role::Interval));
    }
    key.extend(
        (summands.len() > STAIRCASES + 1)
            .then(|| Line::new(format!("the largest of {}", summands.len()), Role::Muted)),
    );
    side_by_side(map.into_page(), 2, key)
}
