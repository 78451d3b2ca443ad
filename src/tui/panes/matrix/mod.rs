//! The matrix pane: the reduction of R(M,I), by the program or by hand, and the other views of the answer.

mod actions;
mod arrangement;
mod board;
mod hand;
mod pages;
mod quiver;
mod stepper;
mod tables;
mod views;

use std::sync::Arc;
use std::time::Instant;

use self::board::{MatrixForm, shortened};
use self::hand::Hand;
use self::pages::{Book, Pages};
use self::quiver::QuiverView;
use self::stepper::Stepper;
use self::views::{Computed, Request};
use crate::format::interval_text;
use crate::multiplicity::{Choices, Compression, MultiplicityMatrix, Reduction, Replay, Stage};
use crate::poset::Interval;
use crate::render::{Line, Role, plural};
use crate::tui::actions::{Action, Choice, GlobalAction, MatrixAction, Need, Scope, View};
use crate::tui::keys::Motion;
use crate::tui::layout::{PaneId, Room};
use crate::tui::model::{Results, Seen, Selection};
use crate::tui::paint::Framed;
use crate::tui::pane::{Pane, PaneContext, Reply, STOPPED};
use crate::tui::task::{Task, TaskPool, discard};

enum Shown {
    Reduction(Box<Stepper>),
    Pages(Pages),
    Quiver(Box<QuiverView>),
}

pub struct MatrixPane {
    view: View,
    /// Until the user chooses one, the view is that which suits the file.
    is_view_chosen: bool,
    form: MatrixForm,
    /// For the pictures that show ranks.
    pub compression: Compression,
    /// With the interval that they were made for.
    choices: Option<(Interval, Choices)>,
    /// The stage and the page that the user went to, on which the next result opens.
    stage: Stage,
    page: usize,
    stops_at_every_stage: bool,
    preferred_size: (usize, usize),
    /// The width of the pane at which it prefers that size.
    preferred_at_width: usize,

    seen: Seen,
    requested: Option<Request>,
    task: Task<Computed>,
    shown: Option<Shown>,
    finishing: Task<Reduction>,
    /// The user's reductions of matrices that are not shown now.
    other_reductions: Vec<Hand>,
}

impl MatrixPane {
    pub fn new(pool: &TaskPool) -> MatrixPane {
        MatrixPane {
            view: View::Reduction,
            is_view_chosen: false,
            form: MatrixForm::Numbers,
            compression: Compression::default(),
            choices: None,
            stage: Stage::LAST,
            page: 0,
            stops_at_every_stage: false,
            preferred_size: (0, 0),
            preferred_at_width: 0,
            seen: Seen::default(),
            requested: None,
            task: pool.task(),
            shown: None,
            finishing: pool.task(),
            other_reductions: Vec::new(),
        }
    }

    /// The lines for the numbers alone, and for everything. They only grow, so that the panes do not
    /// move as the user goes down the list.
    pub fn preferred_size(&self) -> (usize, usize) {
        self.preferred_size
    }

    /// For another file.
    pub fn forget(&mut self) {
        self.put_away();
        self.preferred_size = (0, 0);
        self.choices = None;
        self.requested = None;
    }

    /// Each of the user's own reductions: its interval, and its operations as they could be typed again.
    pub fn transcripts(&self) -> Vec<(String, Arc<str>)> {
        let hands =
            self.other_reductions.iter().chain(self.stepper().and_then(|stepper| stepper.hand.as_ref()));
        hands
            .filter_map(|hand| {
                Some((hand.interval.clone(), hand.transcript.clone().filter(|text| !text.is_empty())?))
            })
            .collect()
    }

    fn stepper(&self) -> Option<&Stepper> {
        if let Some(Shown::Reduction(stepper)) = &self.shown { Some(stepper) } else { None }
    }

    fn stepper_mut(&mut self) -> Option<&mut Stepper> {
        if let Some(Shown::Reduction(stepper)) = &mut self.shown { Some(stepper) } else { None }
    }

    fn put_away(&mut self) {
        self.task.cancel();
        self.finishing.cancel();
        let hand = self.stepper_mut().and_then(|stepper| stepper.hand.take());
        self.other_reductions.extend(hand.filter(|hand| hand.transcript.is_some()));
        discard(self.shown.take());
    }

    fn show(&mut self, computed: Computed, results: &Results, context: PaneContext) {
        let book = match computed {
            Computed::Figures(typesetter, latex) => {
                Book::Figures { typesetter, latex, typeset: Default::default() }
            }
            Computed::Pictures(pictures) => Book::Pictures(pictures),
            Computed::Quiver(quiver) => return self.shown = Some(Shown::Quiver(quiver)),
            Computed::Reduction(work) => {
                let hand = self
                    .other_reductions
                    .iter()
                    .position(|hand| hand.is_about(&work))
                    .map(|place| self.other_reductions.remove(place));
                let interval =
                    context.model.interval().map_or(String::new(), |own| interval_text(results.poset(), own));
                let mut stepper = Stepper::new(results.poset(), work, interval, self.stage, hand);
                stepper.follow_step(self.form, context.room);
                let (least, whole) = stepper.preferred_size(context.room.0);
                self.preferred_size = (self.preferred_size.0.max(least), self.preferred_size.1.max(whole));
                self.shown = Some(Shown::Reduction(Box::new(stepper)));
                return;
            }
        };
        self.shown = Some(Shown::Pages(Pages::new(book, self.page)));
    }

    pub fn tick(&mut self, now: Instant, room: Room) {
        let form = self.form;
        if let Some(stepper) = self.stepper_mut()
            && stepper.tick(now)
        {
            stepper.follow_step(form, room);
            self.stage = stepper.stage();
        }
    }

    pub fn next_tick(&self) -> Option<Instant> {
        self.stepper()?.playing
    }

    pub fn shows_quiver(&self) -> bool {
        self.view == View::Quiver
    }

    pub fn meets(&self, need: Need) -> bool {
        let is_own = self.stepper().is_some_and(Stepper::is_in_progress);
        let has_pages = self.view != View::Reduction || matches!(self.shown, Some(Shown::Pages(_)));
        match need {
            Need::Reduction => !has_pages && !is_own,
            Need::Pages => has_pages,
            Need::OwnReduction => is_own,
            Need::Playing => self.next_tick().is_some(),
            _ => false,
        }
    }

    /// What the user has typed at the prompt for an operation. On failure nothing changes.
    pub fn submit(&mut self, typed: &str, context: PaneContext) -> Result<(), String> {
        let typed = typed.trim_start_matches(':');
        let action = match typed.to_lowercase().as_str() {
            "hint" | "?" => MatrixAction::Hint,
            "undo" | "u" => MatrixAction::Undo,
            "redo" => MatrixAction::Redo,
            "finish" => MatrixAction::Finish,
            _ => {
                let form = self.form;
                let stepper = self.stepper_mut().ok_or("the matrix is not there yet")?;
                stepper.take_in_hand().apply(typed)?;
                stepper.follow_step(form, context.room);
                self.finishing.cancel();
                return Ok(());
            }
        };
        self.act(action, context);
        Ok(())
    }

    /// The prompt has closed with nothing typed.
    pub fn withdraw(&mut self) {
        let is_untouched = |hand: &Hand| hand.transcript.is_none();
        if let Some(stepper) = self.stepper_mut()
            && stepper.open_hand().is_some_and(is_untouched)
        {
            stepper.put_hand_aside();
        }
    }

    fn go_to_view(&mut self, view: View) {
        self.is_view_chosen = true;
        if view != self.view {
            self.view = view;
            self.page = 0;
        }
    }

    pub fn act(&mut self, action: MatrixAction, context: PaneContext) -> Reply {
        let toggled =
            |own: MatrixForm, form: MatrixForm| if own == form { MatrixForm::Numbers } else { form };
        match (action, &mut self.shown) {
            (MatrixAction::NextView { forwards }, _) => {
                let place = View::IN_TURN.iter().position(|&view| view == self.view);
                let step = if forwards { 1 } else { View::IN_TURN.len() - 1 };
                self.go_to_view(View::IN_TURN[place.map_or(0, |place| (place + step) % View::IN_TURN.len())]);
                return Reply::Reveal;
            }
            (MatrixAction::Show(view), _) => {
                self.go_to_view(view);
                // These two need all the room that the pane can get.
                return if matches!(view, View::Bases | View::Quiver) {
                    Reply::Focus(PaneId::Matrix)
                } else {
                    Reply::Reveal
                };
            }
            (MatrixAction::EveryStage, _) => {
                self.stops_at_every_stage ^= true;
                let text = match self.stops_at_every_stage {
                    true => "The arrows now stop at every stage.",
                    false => "The arrows now pass over stages with nothing to do.",
                };
                return Reply::notice(text, Role::Text);
            }
            (MatrixAction::Choose(choice), _) => return self.next_choice(choice, context),
            (MatrixAction::TypeOperation, _) if context.model.interval().is_none() => {
                return Reply::notice("First select an interval; g takes one that you type.", Role::Warning);
            }
            (MatrixAction::TypeOperation, _) => {
                self.go_to_view(View::Reduction);
                self.form = MatrixForm::Numbers;
                if let Some(stepper) = self.stepper_mut() {
                    stepper.take_in_hand();
                }
                return Reply::AskForOperation;
            }
            (MatrixAction::Scroll(motion), Some(Shown::Pages(pages))) => pages.scroll(motion, context),
            (MatrixAction::Scroll(motion), Some(Shown::Reduction(stepper))) => {
                stepper.scroll(motion, self.form, context.room)
            }
            (MatrixAction::Stage(motion), Some(Shown::Pages(pages))) => {
                pages.turn(motion);
                self.page = pages.page();
            }
            (MatrixAction::Stage(motion) | MatrixAction::Scroll(motion), Some(Shown::Quiver(quiver))) => {
                return quiver.go(motion, context.model);
            }
            (_, Some(Shown::Pages(_) | Shown::Quiver(_))) => {
                return Reply::notice("Only the reduction has steps; v or V leads back to it.", Role::Text);
            }
            // Keys that come before the matrix still count.
            (MatrixAction::Stage(motion), None) if self.view == View::Reduction => {
                self.stage = actions::moved(self.stage, motion)
            }
            (MatrixAction::Stage(motion), None) => self.page = motion.moved(self.page, 9, 1),
            (_, None) => {}
            (action, Some(Shown::Reduction(stepper))) => {
                match action {
                    MatrixAction::Map => self.form = toggled(self.form, MatrixForm::Map),
                    MatrixAction::Overview => self.form = toggled(self.form, MatrixForm::Overview),
                    _ => self.finishing.cancel(),
                }
                let reply = actions::step(action, stepper, self.stops_at_every_stage);
                if action == MatrixAction::Finish {
                    let history = stepper.take_in_hand().sheet.history().to_vec();
                    let work = stepper.work.clone();
                    self.finishing.start(move |post| Reduction::continuing(&work.block, &history).map(post));
                }
                stepper.follow_step(self.form, context.room);
                self.stage = stepper.stage();
                return reply;
            }
        }
        Reply::Done
    }

    fn next_choice(&mut self, choice: Choice, context: PaneContext) -> Reply {
        let Some((results, (interval, choices))) = context.model.results.as_ref().zip(self.choices.as_mut())
        else {
            return Reply::Done;
        };
        let options = MultiplicityMatrix::options(results.poset(), interval);
        let (name, option, count) = match choice {
            Choice::C => ("the choice map c", &mut choices.c, options.c),
            Choice::D => ("the choice map d", &mut choices.d, options.d),
            Choice::Pair => ("the pair (b₁,a₁)", &mut choices.pair, options.pair),
        };
        *option = (*option + 1) % count;
        let text = match count {
            1 => format!("For this interval {name} has only one option."),
            _ => format!("Option {} of {count} for {name}. The matrix changes, and d does not.", *option + 1),
        };
        Reply::notice(text, Role::Text)
    }

    /// The names of the views that fit into the bottom border.
    fn tabs(&self, width: usize) -> Vec<(View, &'static str)> {
        let spelt = |length: usize| {
            let others = if View::IN_TURN.contains(&self.view) {
                &View::IN_TURN[..]
            } else {
                &[View::Reduction, self.view]
            };
            others.iter().map(|&view| (view, view.names()[length])).collect::<Vec<_>>()
        };
        let fits =
            |tabs: &Vec<(View, &str)>| tabs.iter().map(|(_, name)| name.len() + 1).sum::<usize>() < width;
        [0, 1].map(spelt).into_iter().find(fits).unwrap_or(vec![(self.view, self.view.names()[0])])
    }

    pub fn as_latex(&self) -> Result<String, &'static str> {
        match &self.shown {
            Some(Shown::Reduction(stepper)) => Ok(stepper.as_latex()),
            Some(Shown::Pages(pages)) => {
                pages.as_latex().ok_or("a picture has no LaTeX form, but can be written as .svg")
            }
            Some(Shown::Quiver(quiver)) => Ok(quiver.as_latex.clone()),
            None => Err("the view has nothing to show yet"),
        }
    }

    pub fn as_svg(&self) -> Option<String> {
        match self.shown.as_ref()? {
            Shown::Pages(pages) => pages.as_svg(),
            Shown::Quiver(quiver) => Some(quiver.as_svg.clone()),
            Shown::Reduction(_) => None,
        }
    }
}

impl Pane for MatrixPane {
    fn scopes(&self) -> &'static [Scope] {
        match self.view {
            View::Quiver => &[Scope::Cursor, Scope::Quiver, Scope::Views],
            _ => &[Scope::Stages, Scope::Views, Scope::ByHand, Scope::Steps, Scope::Matrix, Scope::Edit],
        }
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else { return Reply::Done };
        let width = context.room.0;
        if std::mem::replace(&mut self.preferred_at_width, width) != width
            && let Some(stepper) = self.stepper_mut()
        {
            self.preferred_size = stepper.preferred_size(width);
        }
        let selected = context.model.interval();
        if self.choices.as_ref().map(|(interval, _)| interval) != selected {
            self.choices = selected.map(|interval| (interval.clone(), Choices::default()));
        }
        if !self.is_view_chosen {
            self.view = if results.opens_on_barcode() { View::Picture } else { View::Reduction };
        }
        let request = match self.view {
            View::Picture => Some(Request::Pictures(self.compression)),
            View::Bases => Some(Request::Bases),
            View::Quiver => Some(Request::Quiver),
            View::Hom => {
                let is_known =
                    |own: &&Selection| !matches!(own, Selection::Other(_)) || results.has_all_summands;
                context.model.selection().filter(is_known).cloned().map(Request::Hom)
            }
            _ if selected.is_none() => context.model.place().map(Request::Other),
            view => {
                self.choices.clone().map(|(interval, choices)| Request::Interval(view, interval, choices))
            }
        };
        if self.seen.replace(results).is_some() || request != self.requested {
            self.put_away();
            self.requested = request.clone();
            if let Some(request) = request {
                let analysis = results.analysis.clone();
                let vertex = context.model.vertex().cloned();
                self.task.start(move |post| views::compute(&analysis, &request, vertex, post));
            }
        }
        for computed in self.task.take() {
            self.show(computed, results, context);
        }
        let form = self.form;
        if let Some((reduction, stepper)) = self.finishing.take().pop().zip(self.stepper_mut()) {
            let added = plural(reduction.operations.len() - reduction.given, "more operation");
            let hand = stepper.take_in_hand();
            hand.remark = Some(Line::prose(
                format!("Finished with {added}. The arrows step through all of it, and u goes back."),
                Role::Good,
            ));
            hand.finished = Some(Replay::new(Arc::new(reduction), Stage::LAST));
            stepper.follow_step(form, context.room);
        }
        Reply::Done
    }

    fn sleep(&mut self) {
        self.put_away();
        self.requested = None;
    }

    fn go(&mut self, motion: Motion, context: PaneContext) -> Reply {
        self.act(MatrixAction::Scroll(motion), context)
    }

    fn click(&mut self, at: Room, context: PaneContext) -> Reply {
        if let Some(Shown::Quiver(quiver)) = &self.shown { quiver.click(at, context) } else { Reply::Done }
    }

    fn wheel(&mut self, motion: Motion, context: PaneContext) -> Reply {
        const STEPS_PER_NOTCH: usize = 2;
        for _ in 1..STEPS_PER_NOTCH {
            self.go(motion, context);
        }
        self.go(motion, context)
    }

    fn content(&self, context: PaneContext) -> Framed {
        let (Some(results), width) = (&context.model.results, context.room.0) else {
            return Framed::default();
        };
        let (mut content, heading) = match (&self.shown, self.task.obstacle()) {
            (Some(Shown::Reduction(stepper)), _) => stepper.content(self.form, context),
            (Some(Shown::Pages(pages)), _) => (pages.content(context), None),
            (Some(Shown::Quiver(quiver)), _) => (quiver.content(context), None),
            (None, Some(reason)) => (Framed::note(&format!("Not available: {reason}."), width), None),
            (None, None) if self.task.was_stopped() || context.model.task().was_stopped() => {
                (Framed::note(STOPPED, width), None)
            }
            (None, None) if self.task.is_running() || context.model.task().is_running() => {
                (Framed::note("Computing…", width), None)
            }
            (None, None) => (
                Framed::note("No interval is selected. Press g to type one, or mark one in pane 1.", width),
                None,
            ),
        };
        if let Some(Request::Other(place)) = self.requested {
            content.title = Line::new(format!("summand {}", place + 1), Role::Interval);
            if content.legend.spans.is_empty() {
                let label = Line::new("O", Role::Key).with(" opens it as a module", Role::Muted);
                content.add_button(label, Action::Global(GlobalAction::OpenSummand));
            }
        } else if let Some(interval) =
            context.model.interval().filter(|_| !matches!(self.view, View::Bases | View::Quiver))
        {
            let text = format!("I = {}", interval_text(results.poset(), interval));
            let room = width.saturating_sub(12 + heading.as_ref().map_or(0, Line::width)).max(width / 3);
            content.title = Line::new(results.fit_names(&text, room), Role::Interval);
        }
        if let Some(heading) = heading {
            let heading = shortened(&heading, width.saturating_sub(12 + content.title.width()));
            content.title = content.title.with("  ", Role::Text).followed_by(heading);
        }
        if content.legend.spans.is_empty() {
            content.legend = Line::new("v", Role::Key);
            for (view, name) in self.tabs(width) {
                content.legend.push(" ", Role::Text);
                let role = if view == self.view { Role::Selection } else { Role::Muted };
                content.add_button(Line::new(name, role), Action::Matrix(MatrixAction::Show(view)));
            }
        }
        content
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        let page = match self.shown.as_ref()? {
            Shown::Reduction(stepper) => stepper.as_text(),
            Shown::Pages(pages) => pages.as_text(context),
            Shown::Quiver(quiver) => quiver.as_text.clone(),
        };
        Some(context.charset.plain(&page, 100))
    }
}
