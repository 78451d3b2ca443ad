//! The reduction view: which step of whose reduction is shown, and how.

use std::cell::OnceCell;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::arrangement::{Panels, Slots};
use super::board::{Board, MatrixForm, shortened};
use super::hand::Hand;
use super::tables::{Scroll, fitted};
use crate::analysis::ByMaps;
use crate::linalg::Operation;
use crate::multiplicity::{Replay, Stage, Step};
use crate::poset::Poset;
use crate::render::explain::{
    self, SlotNames, assembled_table, caption, conclusion, goal, operation_text, stage_heading, step_entry,
    true_table,
};
use crate::render::{Line, Page, Role, Table, abbreviated, fit, latex, plural};
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::paint::Framed;
use crate::tui::pane::PaneContext;

const PLAY_BEAT: Duration = Duration::from_millis(900);
/// A longer stage is played in one beat.
const PLAYED_OPERATIONS: usize = 30;
/// The most operations listed under the matrix.
const LISTED_OPERATIONS: usize = 40;

pub struct Stepper {
    pub work: Arc<ByMaps>,
    /// The interval, as it is typed.
    interval: String,
    /// To the short names of R(M,I), and the matrix under them.
    key: Option<Line>,
    assembled: Table,
    /// Of the program's reduction.
    replay: Replay,
    pub hand: Option<Hand>,
    /// The next beat, while playing.
    pub playing: Option<Instant>,
    scroll: Scroll,
    slots: OnceCell<Slots>,
}

/// Whose reduction is shown.
enum ShownReduction<'a> {
    Recorded(&'a Replay),
    InProgress(&'a Hand),
}

/// Whether the replay stands at a stage that took no operation. The first and the last stage always count.
pub fn has_nothing_to_do(replay: &Replay) -> bool {
    let stage = replay.stage();
    stage > Stage::Assembled && stage < Stage::LAST && replay.reduction().operations_of(stage).is_empty()
}

impl Stepper {
    pub fn new(
        poset: &Poset,
        work: Arc<ByMaps>,
        interval: String,
        stage: Stage,
        hand: Option<Hand>,
    ) -> Stepper {
        let replay = Replay::new(work.reduction.clone(), stage);
        let key = SlotNames::new(poset, &work.block.g).key;
        let assembled = assembled_table(poset, &work.block);
        Stepper {
            key,
            assembled,
            work,
            interval,
            replay,
            hand,
            playing: None,
            scroll: Scroll::default(),
            slots: OnceCell::new(),
        }
    }

    /// Of the program's reduction.
    pub fn stage(&self) -> Stage {
        self.replay.stage()
    }

    pub fn open_hand(&self) -> Option<&Hand> {
        self.hand.as_ref().filter(|hand| hand.is_open)
    }

    /// Shows the user's own reduction. A new one starts from the step shown, or from R(M,I) if that is the last.
    pub fn take_in_hand(&mut self) -> &mut Hand {
        self.playing = None;
        self.hand.take_if(|hand| !hand.is_open && hand.sheet.history().is_empty());
        let hand = self.hand.get_or_insert_with(|| {
            let from_the_start = Replay::new(self.work.reduction.clone(), Stage::Assembled);
            Hand::new(
                self.work.clone(),
                self.interval.clone(),
                if self.replay.is_at_end() { &from_the_start } else { &self.replay },
            )
        });
        hand.is_open = true;
        hand
    }

    /// Back to the program's reduction. What the user has typed is kept.
    pub fn put_hand_aside(&mut self) {
        self.hand.take_if(|hand| hand.transcript.is_none());
        if let Some(hand) = &mut self.hand {
            hand.is_open = false;
        }
    }

    fn source(&self) -> ShownReduction<'_> {
        match self.open_hand() {
            Some(Hand { finished: Some(replay), .. }) => ShownReduction::Recorded(replay),
            Some(hand) => ShownReduction::InProgress(hand),
            None => ShownReduction::Recorded(&self.replay),
        }
    }

    pub fn is_in_progress(&self) -> bool {
        matches!(self.source(), ShownReduction::InProgress(_))
    }

    fn step(&self) -> Step<'_> {
        match self.source() {
            ShownReduction::Recorded(replay) => replay.step(),
            ShownReduction::InProgress(hand) => hand.sheet.step(),
        }
    }

    /// The recorded reduction that is shown. Moving in it by hand stops it playing.
    pub fn replay_mut(&mut self) -> &mut Replay {
        self.playing = None;
        self.hand
            .as_mut()
            .filter(|hand| hand.is_open)
            .and_then(|hand| hand.finished.as_mut())
            .unwrap_or(&mut self.replay)
    }

    pub fn toggle_play(&mut self) {
        let was_playing = self.playing.is_some();
        let replay = self.replay_mut();
        if replay.is_at_end() {
            replay.go_to(Stage::Assembled);
        }
        self.playing = (!was_playing).then(|| Instant::now() + PLAY_BEAT);
    }

    /// One beat of playing, if it is due. Says whether it was.
    pub fn tick(&mut self, now: Instant) -> bool {
        if self.playing.is_none_or(|due| now < due) {
            return false;
        }
        let replay = self.replay_mut();
        replay.next_operation();
        while has_nothing_to_do(replay) {
            replay.next_operation();
        }
        if replay.reduction().operations_of(replay.stage()).len() > PLAYED_OPERATIONS {
            replay.go_to(replay.stage());
        }
        self.playing = (!replay.is_at_end()).then_some(now + PLAY_BEAT);
        true
    }

    fn table(&self, step: &Step) -> Table {
        true_table(&self.assembled, step)
    }

    pub fn scroll(&mut self, motion: Motion, form: MatrixForm, room: Room) {
        let table = match form {
            MatrixForm::Overview => self.table(&self.step()).overview().0,
            _ => self.table(&self.step()),
        };
        self.scroll.go(motion, (table.rows.length(), table.columns.length()), room.1.saturating_sub(6));
    }

    /// Scrolls a large matrix to where the step happens.
    pub fn follow_step(&mut self, form: MatrixForm, room: Room) {
        let step = self.step();
        let room = (room.0, room.1.saturating_sub(if room.1 >= 16 { 4 } else { 2 }));
        let table = self.table(&step);
        let (row, column) = step.centre();
        if form != MatrixForm::Numbers || row >= table.rows.length() || column >= table.columns.length() {
            self.scroll = Scroll::default();
            return;
        }
        let shown = |row, column| {
            fitted(&table, &|row, column| step_entry(&step, row, column), Scroll { row, column }, room).1
        };
        let top = [0, self.scroll.row, row.saturating_sub(2)]
            .into_iter()
            .find(|&top| shown(top, 0).rows.contains(&row))
            .unwrap_or(row);
        // No lines stay empty at the bottom while there are rows above.
        let reaches_the_end = |&top: &usize| shown(top, 0).rows.end == table.rows.length();
        let top = (0..=top).rev().take_while(reaches_the_end).last().unwrap_or(top);
        let mut lefts = [0, self.scroll.column, column.saturating_sub(2)].into_iter();
        let left = lefts.find(|&left| shown(top, left).columns.contains(&column)).unwrap_or(column);
        self.scroll = Scroll { row: top, column: left };
    }

    /// The lines that the numbers alone take, and the lines for all that goes with them.
    pub fn preferred_size(&self, width: usize) -> (usize, usize) {
        let step = self.work.reduction.step(Stage::M3Normal);
        Board::preferred_size(
            self.work.block.matrix.height(),
            self.work.block.matrix.width(),
            &step.cut,
            width,
        )
    }

    fn heading(&self) -> Line {
        let step = self.step();
        let field = self.work.block.field;
        let operation = step.operation.map(|operation| fit(&operation_text(field, operation), 100));
        match self.source() {
            ShownReduction::InProgress(hand) => {
                let done = plural(hand.sheet.history().len(), "operation");
                Line::prose("by hand", Role::Key)
                    .with(format!(", at stage {} of 7 after {done}", step.stage.number()), Role::Heading)
                    .with(if operation.is_some() { ": " } else { "" }, Role::Heading)
                    .with(operation.unwrap_or_default(), Role::Changed)
            }
            ShownReduction::Recorded(replay) => {
                let line = Line::prose(if self.open_hand().is_some() { "by hand, " } else { "" }, Role::Key);
                let count = replay.reduction().operations_of(replay.stage()).len();
                match replay.operation_number().zip(operation) {
                    Some((number, operation)) => line
                        .with(
                            format!(
                                "stage {} of 7, operation {number} of {count}: ",
                                replay.stage().number()
                            ),
                            Role::Heading,
                        )
                        .with(operation, Role::Changed),
                    None => line
                        .with(stage_heading(&step), Role::Heading)
                        .with(if has_nothing_to_do(replay) { " (nothing to do)" } else { "" }, Role::Muted),
                }
            }
        }
    }

    /// The operations that belong with the step: the user's so far, or those of the stage.
    fn operations(&self) -> Vec<&Operation> {
        match self.source() {
            ShownReduction::InProgress(hand) => {
                hand.sheet.history().iter().map(|(operation, _)| operation).collect()
            }
            ShownReduction::Recorded(replay) => {
                let reduction = replay.reduction();
                let first = match replay.stage().previous() {
                    Some(before) if self.open_hand().is_none() => reduction.end_of(before),
                    _ => 0,
                };
                reduction.operations[first..replay.done()].iter().collect()
            }
        }
    }

    /// What is said beside the matrix, the most important first.
    fn notes(&self, step: &Step) -> Page {
        let task = |word: &str, stage: Stage| {
            Line::prose(format!("{word} stage {}: ", stage.number()), Role::Heading)
                .with(format!("{}.", goal(stage)), Role::Text)
        };
        let mut notes: Page = self.open_hand().and_then(|hand| hand.remark.clone()).into_iter().collect();
        match (self.source(), step.stage.next()) {
            (ShownReduction::InProgress(_), Some(next)) => notes.extend([task("For", next), caption(step)]),
            (ShownReduction::Recorded(replay), Some(next)) if replay.operation_number().is_some() => {
                notes.push(task("Towards", next))
            }
            _ => notes.push(caption(step)),
        }
        let operations = self.operations();
        let skipped = operations.len().saturating_sub(LISTED_OPERATIONS);
        let mut listed = Line::prose(if skipped > 0 { "…; " } else { "" }, Role::Muted);
        for (place, operation) in operations.iter().enumerate().skip(skipped) {
            // No-break spaces keep an operation on one line.
            let text = fit(&operation_text(self.work.block.field, operation), 40).replace(' ', "\u{a0}");
            listed.push(text + if place + 1 < operations.len() { "; " } else { "" }, Role::Muted);
        }
        if !operations.is_empty() {
            notes.push(listed);
        }
        notes.extend(self.key.iter().map(|key| Line::prose(abbreviated(&key.plain()), Role::Muted)));
        notes
    }

    fn assembled(&self) -> (Table, Step<'_>) {
        (self.assembled.clone(), self.work.reduction.step(Stage::Assembled))
    }

    fn slots_of_all_stages(&self) -> Slots {
        let mut slots = Slots::default();
        for stage in std::iter::successors(Some(Stage::Assembled), |stage| stage.next()) {
            let step = self.work.reduction.step(stage);
            let table = self.table(&step);
            let panels =
                Panels::new(&self.assembled(), (stage > Stage::Assembled).then_some((&table, &step)));
            slots.widen(&Slots::of(&panels, &[caption(&step)]));
        }
        slots
    }

    /// At the last stage of the program's reduction, which is where it opens: the answer in words.
    fn outcome(&self, step: &Step) -> Line {
        if step.stage < Stage::LAST || self.open_hand().is_some() || !self.replay.is_at_end() {
            return Line::default();
        }
        match self.work.ranks.multiplicity() {
            0 => Line::new("This interval is no summand.  ", Role::Warning),
            1 => Line::new("This interval is a summand once.  ", Role::Good),
            count => Line::new(format!("It is a summand {count} times.  "), Role::Good),
        }
    }

    /// Also returns a heading that had no room in the pane.
    pub fn content(&self, form: MatrixForm, context: PaneContext) -> (Framed, Option<Line>) {
        let step = self.step();
        let board = Board {
            heading: shortened(&self.outcome(&step).followed_by(self.heading()), context.room.0),
            before: self.assembled(),
            is_assembled: step.stage == Stage::Assembled && step.operation.is_none(),
            slots: &|| self.slots.get_or_init(|| self.slots_of_all_stages()),
            table: self.table(&step),
            notes: self.notes(&step),
            conclusion: conclusion(self.work.ranks, &step),
            step,
            scroll: self.scroll,
        };
        board.content(form, context)
    }

    pub fn as_text(&self) -> Page {
        let step = self.step();
        let operations = explain::operation_lines(self.work.block.field, self.operations().into_iter());
        let matrices = explain::step_page(&self.table(&step), &step, 100);
        [
            vec![self.heading()],
            operations,
            matrices,
            self.key.iter().cloned().collect(),
            vec![conclusion(self.work.ranks, &step)],
        ]
        .concat()
    }

    pub fn as_latex(&self) -> String {
        let step = self.step();
        let operations = self.operations();
        let mut text = latex::heading(&self.heading().plain());
        if !operations.is_empty() {
            text += &latex::operations(self.work.block.field, operations.into_iter());
        }
        text + &latex::step(&self.table(&step), &step)
            + &latex::paragraph(&conclusion(self.work.ranks, &step).plain())
    }
}
