//! The state of the matrix pane.

use std::time::{Duration, Instant};

use super::{App, Job};
use crate::multiplicity::{Choices, LAST_STAGE, Pattern, STAGES};
use crate::render::picture::Picture;
use crate::render::{Role, Table};
use crate::tui::draw;
use crate::tui::jobs::{self, Detail, Request, View};
use crate::tui::keys::{Motion, Pane};
use crate::tui::player::Player;
use crate::tui::worker::discard;

const PLAY_BEAT: Duration = Duration::from_millis(900);
/// How long operations are replayed before a frame is drawn.
const REPLAY_SLICE: Duration = Duration::from_millis(5);

pub struct MatrixPane {
    pub view: View,
    pub choices: Choices,
    pub detail: Option<Detail>,
    /// Of a view with several figures or pictures.
    pub page: usize,
    /// The first row and column in view.
    pub scroll: (usize, usize),
    pub is_overview: bool,
    /// The next beat, while playing.
    pub playing: Option<Instant>,
    /// The stage that the user went to, which a new matrix opens on.
    stage: usize,
    requested: Option<Request>,
}

impl Default for MatrixPane {
    fn default() -> MatrixPane {
        MatrixPane {
            view: View::Reduction,
            choices: Choices::default(),
            detail: None,
            page: 0,
            scroll: (0, 0),
            is_overview: false,
            playing: None,
            stage: LAST_STAGE,
            requested: None,
        }
    }
}

impl MatrixPane {
    pub(super) fn forget(&mut self) {
        discard(self.detail.take());
        (self.requested, self.playing) = (None, None);
    }

    pub(super) fn next_tick(&self) -> Option<Instant> {
        matches!(&self.detail, Some(Detail::Reduction(player)) if player.is_behind())
            .then(Instant::now)
            .or(self.playing)
    }

    fn pages(&self) -> usize {
        match &self.detail {
            Some(Detail::Figures(figures)) => figures.len(),
            Some(Detail::Pictures(pictures)) => pictures.len(),
            _ => 1,
        }
    }

    /// The rows and columns that there are to scroll through.
    fn extent(&self) -> (usize, usize) {
        let of_table = |table: &Table| (table.rows.length(), table.columns.length());
        match &self.detail {
            Some(Detail::Reduction(player)) if self.is_overview => of_table(&player.table.overview().0),
            Some(Detail::Reduction(player)) => of_table(&player.table),
            Some(Detail::Figures(figures)) => {
                let figure = &figures[self.page % figures.len()].0;
                let of_text = || {
                    (
                        figure.text.len(),
                        figure.text.iter().map(|line| line.width() / draw::SIDESTEP).max().unwrap_or(0),
                    )
                };
                figure.matrix.as_ref().map_or_else(of_text, |(table, _)| of_table(table))
            }
            Some(Detail::Pictures(pictures)) => match &pictures[self.page % pictures.len()] {
                Picture::Barcode(barcode) => (barcode.bars.len(), 0),
                _ => (0, 0),
            },
            _ => (0, 0),
        }
    }
}

impl App {
    /// Starts computing the view, unless it is there or on its way.
    pub(super) fn request_detail(&mut self) {
        let (view, choices) = (self.matrix.view, self.matrix.choices);
        let width = if view == View::Cover { self.room(Pane::Matrix).0 } else { 0 };
        let request = match view {
            View::Picture => Some(Request::Pictures(self.list.compression.unwrap_or_default())),
            _ => self.selected.clone().map(|interval| Request::Interval { view, interval, choices, width }),
        };
        if self.results.is_some() && request != self.matrix.requested {
            self.matrix.forget();
            self.lanes[Job::Detail as usize].cancel();
            self.matrix.requested = request.clone();
            request.into_iter().for_each(|request| {
                self.analyse(Job::Detail, move |analysis, post| jobs::detail(analysis, &request, post))
            });
        }
    }

    pub(super) fn show_detail(&mut self, mut detail: Detail) {
        if let Detail::Reduction(player) = &mut detail {
            player.go_to_stage(self.matrix.stage);
        }
        (self.matrix.detail, self.matrix.scroll) = (Some(detail), (0, 0));
        self.follow_step();
    }

    pub(super) fn next_view(&mut self, forwards: bool) {
        let count = View::ALL.len();
        self.matrix.view =
            View::ALL[(self.matrix.view as usize + if forwards { 1 } else { count - 1 }) % count];
        self.matrix.page = 0;
        if self.is_zoomed {
            self.focus = Pane::Matrix;
        }
    }

    pub(super) fn move_stage(&mut self, motion: Motion) {
        let pages = self.matrix.pages();
        match (self.matrix.view, &self.matrix.detail) {
            (View::Reduction, Some(_)) => self.step(|player| player.move_stage(motion)),
            // Keys that come before the matrix still count.
            (View::Reduction, None) if motion == Motion::Right => {
                self.matrix.stage = (self.matrix.stage + 1) % STAGES.len()
            }
            (View::Reduction, None) => self.matrix.stage = motion.moved(self.matrix.stage, STAGES.len(), 1),
            _ if motion == Motion::Right => {
                (self.matrix.page, self.matrix.scroll) = ((self.matrix.page + 1) % pages, (0, 0))
            }
            _ => (self.matrix.page, self.matrix.scroll) = (motion.moved(self.matrix.page, pages, 1), (0, 0)),
        }
    }

    /// Moves the player by hand, which stops it playing.
    pub(super) fn step(&mut self, go: impl FnOnce(&mut Player)) {
        self.matrix.playing = None;
        if let Some(Detail::Reduction(player)) = &mut self.matrix.detail {
            go(player);
            self.matrix.stage = player.step().stage;
            self.follow_step();
        } else if self.matrix.view != View::Reduction {
            self.notify("Only the reduction has steps; v or V leads back to it.", Role::Text);
        }
    }

    /// Scrolls a large matrix to where the step happens.
    fn follow_step(&mut self) {
        let room = self.room(Pane::Matrix);
        if let Some(Detail::Reduction(player)) =
            self.matrix.detail.as_ref().filter(|_| !self.matrix.is_overview)
        {
            let (row, column) = player.centre();
            let (row, column) = (
                row.min(player.table.rows.length().saturating_sub(1)),
                column.min(player.table.columns.length().saturating_sub(1)),
            );
            let shows = |scroll: (usize, usize)| draw::reduction_extent(player, scroll, room);
            let (row_tries, column_tries) = (
                [0, self.matrix.scroll.0, row.saturating_sub(2)],
                [0, self.matrix.scroll.1, column.saturating_sub(2)],
            );
            let top = row_tries.into_iter().find(|&top| shows((top, 0)).rows.contains(&row)).unwrap_or(row);
            let left = column_tries
                .into_iter()
                .find(|&left| shows((top, left)).columns.contains(&column))
                .unwrap_or(column);
            self.matrix.scroll = (top, left);
        }
    }

    pub(super) fn toggle_play(&mut self) {
        let was_playing = self.matrix.playing.is_some();
        self.step(|player| {
            if player.is_at_end() {
                player.go_to_stage(0);
            }
        });
        let can_play = matches!(self.matrix.detail, Some(Detail::Reduction(_)));
        self.matrix.playing = (can_play && !was_playing).then(|| Instant::now() + PLAY_BEAT);
    }

    pub(super) fn tick_matrix(&mut self, now: Instant) {
        if self.matrix.playing.is_some_and(|due| due <= now) {
            self.step(Player::advance);
            let goes_on =
                matches!(&self.matrix.detail, Some(Detail::Reduction(player)) if !player.is_at_end());
            self.matrix.playing = goes_on.then_some(now + PLAY_BEAT);
        }
        if let Some(Detail::Reduction(player)) = &mut self.matrix.detail {
            player.catch_up(now + REPLAY_SLICE);
        }
    }

    pub(super) fn scroll_matrix(&mut self, motion: Motion) {
        let ((rows, columns), page) = (self.matrix.extent(), self.room(Pane::Matrix).1.saturating_sub(6));
        let (top, left) = &mut self.matrix.scroll;
        match motion {
            Motion::Left | Motion::Right => {
                (0..1 + columns.min(400) / 40).for_each(|_| *left = motion.moved(*left, columns, 1))
            }
            _ => *top = motion.moved(*top, rows, page),
        }
    }

    pub(super) fn next_choice(&mut self, letter: char) {
        let Some((results, interval)) = self.results.as_ref().zip(self.selected.as_ref()) else { return };
        let (options, choices) = (Pattern::options(results.poset(), interval), &mut self.matrix.choices);
        let (name, choice, count) = match letter {
            'c' => ("the choice map c", &mut choices.c, options.c),
            'd' => ("the choice map d", &mut choices.d, options.d),
            _ => ("the pair (b,a)", &mut choices.pair, options.pair),
        };
        *choice = (*choice + 1) % count;
        let text = match count {
            1 => format!("For this interval {name} has only one option."),
            _ => format!("Option {} of {count} for {name}. The matrix changes, and d does not.", *choice + 1),
        };
        self.notify(text, Role::Text);
    }
}
