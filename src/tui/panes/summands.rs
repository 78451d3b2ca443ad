//! The list of the data screen: every indecomposable summand, the most persistent first.

use std::ops::Range;

use unicode_width::UnicodeWidthStr;

use crate::analysis::{Indecomposable, Lifetime};
use crate::render::summary::{kind_text, persistence_text};
use crate::render::{Line, Page, Role, plural};
use crate::tui::actions::Scope;
use crate::tui::keys::Motion;
use crate::tui::layout::{self, Room};
use crate::tui::model::Results;
use crate::tui::paint::{Framed, ScrollBar, stacked};
use crate::tui::pane::{Pane, PaneContext, Reply, STOPPED};
use crate::work::SharedSort;

/// The cells of the bar that shows a persistence beside the largest.
const BAR: u64 = 5;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Column {
    Number,
    Multiplicity,
    Feature,
    Kind,
    Persistence,
    Bar,
    Birth,
    Death,
    Generators,
}

impl Column {
    const ALL: [Column; 9] = {
        use Column::*;
        [Number, Multiplicity, Feature, Kind, Persistence, Bar, Birth, Death, Generators]
    };
    /// The order in which columns give way.
    const EXPENDABLE: [Column; 5] =
        [Column::Bar, Column::Death, Column::Birth, Column::Generators, Column::Number];

    fn title(self, is_short: bool) -> &'static str {
        match (self, is_short) {
            (Column::Number, _) => "#",
            (Column::Multiplicity, _) => "d",
            (Column::Feature, _) => "what",
            (Column::Kind, _) => "kind",
            (Column::Persistence, true) => "pers.",
            (Column::Persistence, false) => "persistence",
            (Column::Bar, _) => "",
            (Column::Birth, _) => "birth",
            (Column::Death, _) => "death",
            (Column::Generators, true) => "gens",
            (Column::Generators, false) => "generators",
        }
    }

    fn is_numeric(self) -> bool {
        matches!(self, Column::Number | Column::Multiplicity | Column::Persistence | Column::Generators)
    }

    fn cell(self, place: usize, summand: &Indecomposable, lifetime: Lifetime, results: &Results) -> String {
        match self {
            Column::Number => (place + 1).to_string(),
            Column::Multiplicity => summand.multiplicity.to_string(),
            Column::Feature => results.feature().unwrap_or_default().into(),
            Column::Kind => kind_text(summand).into(),
            Column::Persistence => persistence_text(lifetime, 3),
            Column::Bar => {
                let largest = results.summands[0].lifetime.map_or(1, |first| first.persistence.max(1));
                "━".repeat(((lifetime.persistence * BAR + largest / 2) / largest) as usize)
            }
            Column::Birth => results.short_names.name(lifetime.birth),
            Column::Death => lifetime.death.map_or("never".into(), |death| results.short_names.name(death)),
            Column::Generators => summand.generators().len().to_string(),
        }
    }
}

#[derive(Default)]
pub struct SummandsPane {
    top: usize,
}

/// The rows of the list in a pane of this height: all but the titles, and the words on the selected summand.
fn list_rows(height: usize) -> usize {
    height.saturating_sub(if height >= 7 { 3 } else { 1 })
}

impl SummandsPane {
    fn table(results: &Results, places: Range<usize>, current: Option<usize>, width: usize) -> Page {
        let shown = places
            .filter_map(|place| Some((place, results.summands.get(place)?)))
            .filter_map(|(place, own)| Some((place, own, own.lifetime?)));
        let rows: Vec<(usize, [String; 9])> = shown
            .map(|(place, summand, lifetime)| {
                (place, Column::ALL.map(|column| column.cell(place, summand, lifetime, results)))
            })
            .collect();
        let has_repeats = results.summands.iter().any(|summand| summand.multiplicity > 1);
        let measured = |is_short: bool| -> Vec<(usize, Column, usize)> {
            let widest = |(index, column): (usize, Column)| {
                let least = if column == Column::Bar { BAR as usize } else { column.title(is_short).width() };
                (index, column, rows.iter().map(|(_, cells)| cells[index].width()).fold(least, usize::max))
            };
            let is_needed = |(_, column): &(usize, Column)| match column {
                Column::Multiplicity => has_repeats,
                Column::Feature => results.feature().is_some(),
                _ => true,
            };
            Column::ALL.into_iter().enumerate().filter(is_needed).map(widest).collect()
        };
        let total = |columns: &[(usize, Column, usize)]| {
            1 + columns.iter().map(|(.., width)| width + 1).sum::<usize>()
        };
        let is_short = total(&measured(false)) > width;
        let mut columns = measured(is_short);
        for expendable in Column::EXPENDABLE {
            if total(&columns) > width {
                columns.retain(|(_, column, _)| *column != expendable);
            }
        }
        // With both grades gone, the bar may have room again.
        let bar = measured(is_short).into_iter().find(|(_, column, _)| *column == Column::Bar);
        if let Some(bar) = bar.filter(|bar| !columns.contains(bar) && total(&columns) + bar.2 < width) {
            columns.push(bar);
            columns.shared_sort_by_key(|(index, ..)| *index);
        }
        let gap = " ".repeat(if total(&columns) + columns.len() <= width { 2 } else { 1 });
        let line = |mark: &str, cell: &dyn Fn(usize, Column) -> (String, Role), role: Role| {
            let mut line = Line::new(mark, role);
            for &(index, column, width) in &columns {
                let (text, own) = cell(index, column);
                let padding = " ".repeat(width - text.width());
                let padded = if column.is_numeric() {
                    format!("{gap}{padding}{text}")
                } else {
                    format!("{gap}{text}{padding}")
                };
                line.push(padded, if role == Role::Selection { role } else { own });
            }
            line
        };
        let mut page =
            vec![line(" ", &|_, column| (column.title(is_short).into(), Role::Muted), Role::Muted)];
        for (place, cells) in &rows {
            let cell = |index: usize, column: Column| {
                let role = match column {
                    Column::Bar => Role::Interval,
                    Column::Number => Role::Muted,
                    Column::Kind if results.summands[*place].interval().is_none() => Role::Heading,
                    _ => Role::Text,
                };
                (cells[index].clone(), role)
            };
            page.push(if current == Some(*place) {
                line("▸", &cell, Role::Selection)
            } else {
                line(" ", &cell, Role::Text)
            });
        }
        page
    }
}

impl Pane for SummandsPane {
    fn scopes(&self) -> &'static [Scope] {
        &[Scope::List, Scope::Summands, Scope::Pages]
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else { return Reply::Done };
        let rows = list_rows(context.room.1);
        self.top = layout::keep_in_view(self.top, context.model.place().unwrap_or(self.top), rows)
            .min(results.summands.len().saturating_sub(rows));
        results.selection_at(0).map_or(Reply::Done, Reply::Suggest)
    }

    fn sleep(&mut self) {}

    fn go(&mut self, motion: Motion, context: PaneContext) -> Reply {
        context.model.moved(motion, list_rows(context.room.1)).map_or(Reply::Done, Reply::Select)
    }

    fn click(&mut self, (_, y): Room, context: PaneContext) -> Reply {
        let place = y.checked_sub(1).filter(|&row| row < list_rows(context.room.1)).map(|row| self.top + row);
        place
            .and_then(|place| context.model.results.as_ref()?.selection_at(place))
            .map_or(Reply::Done, Reply::Select)
    }

    fn content(&self, context: PaneContext) -> Framed {
        let (Some(results), (width, height), task) =
            (&context.model.results, context.room, context.model.task())
        else {
            return Framed::default();
        };
        let pending = match task.obstacle() {
            _ if results.has_all_summands => None,
            Some(obstacle) => Some(obstacle),
            None if task.was_stopped() => Some(STOPPED),
            None if results.decomposition.is_none() => Some("Searching for summands…"),
            None => Some("These are the intervals. The other summands are on their way."),
        };
        if results.summands.is_empty() {
            return Framed::note(
                pending.unwrap_or("The module is zero. N has the notes, and ] takes the next degree."),
                width,
            );
        }
        let rows = list_rows(height);
        let place = context.model.place();
        let about = place.and_then(|place| results.summands[place].lifetime).map(|lifetime| {
            let death = lifetime
                .death
                .map_or("never dies".into(), |death| format!("dies at {}", results.short_names.name(death)));
            Line::prose(
                format!("Born at {}, {death}.", results.short_names.name(lifetime.birth)),
                Role::Muted,
            )
        });
        let mut foot = pending
            .map(|text| Line::prose(text, Role::Warning))
            .or(about)
            .map_or(Page::new(), |line| line.wrapped(width));
        foot.truncate(height.saturating_sub(1 + rows));
        let others = results.summands.iter().filter(|summand| summand.interval().is_none()).count();
        let counts = format!(
            "{}, {}",
            plural(results.summands.len() - others, "interval"),
            plural(others, "non-interval")
        );
        let position = format!(
            "{}{}",
            place.map_or(String::new(), |place| format!("{} of ", place + 1)),
            results.summands.len()
        );
        Framed {
            body: stacked(
                SummandsPane::table(results, self.top..self.top + rows, place, width),
                foot,
                height,
            ),
            legend: Line::new(
                if position.len() + counts.len() + 4 <= width {
                    format!("{position}: {counts}")
                } else {
                    position
                },
                Role::Muted,
            ),
            scroll: Some(ScrollBar { top: self.top, shown: rows, all: results.summands.len() }),
            ..Framed::default()
        }
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        let results = context.model.results.as_ref()?;
        Some(
            context
                .charset
                .plain(&SummandsPane::table(results, 0..results.summands.len(), None, usize::MAX), 100),
        )
    }
}
