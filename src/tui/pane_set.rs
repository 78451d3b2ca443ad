//! The panes on the screen, around the model that they share: who has the focus, the room and the keys.

use crossterm::event::KeyEvent;
use ratatui::layout::{Position, Rect};

use super::actions::{Action, BuildAction, GlobalAction, Need, Scope};
use super::banner::{self, Banner};
use super::files::Files;
use super::keys::Motion;
use super::layout::{self, Arrangement, PaneId, PreferredSizes, Room, Screen};
use super::model::{Model, Results, Seen, Status};
use super::paint::{Framed, button_at};
use super::pane::{Pane, PaneContext, Reply, STOPPED};
use super::panes::{
    BarcodePane, BinaryPane, BuildPane, ImagePane, IntervalsPane, MatrixPane, ModulePane, PlanePane,
    PointsPane, PosetPane, SummandsPane,
};
use super::task::TaskPool;
use crate::format::Options;
use crate::poset::Point;
use crate::render::{Charset, Line, Role};

pub struct PaneSet {
    pub model: Model,
    pub charset: Charset,
    /// Whether the theme has.
    pub has_colours: bool,
    pub area: Rect,
    /// Whether the user wants the other screen than the one that the file opens on.
    pub is_screen_switched: bool,
    pub focus: PaneId,
    pub is_zoomed: bool,
    pub poset: PosetPane,
    pub build: BuildPane,
    /// The pane that had the focus before editing on the picture began.
    focus_before_editing: PaneId,
    /// Those that the text was last read with.
    options: Options,
    pub module: ModulePane,
    pub intervals: IntervalsPane,
    pub matrix: MatrixPane,
    seen: Seen,
    plane: PlanePane,
    barcode: BarcodePane,
    points: PointsPane,
    image: ImagePane,
    summands: SummandsPane,
}

impl PaneSet {
    pub fn new(pool: &TaskPool, files: Files, charset: Charset) -> PaneSet {
        // The header shows the progress of the first task that runs.
        let model = Model::new(pool);
        let matrix = MatrixPane::new(pool);
        PaneSet {
            model,
            charset,
            area: Rect::new(0, 0, 80, 24),
            has_colours: true,
            is_screen_switched: false,
            seen: Seen::default(),
            plane: PlanePane::new(pool),
            barcode: BarcodePane::default(),
            points: PointsPane::new(pool),
            image: ImagePane::new(pool),
            summands: SummandsPane::default(),
            focus: PaneId::Intervals,
            is_zoomed: false,
            matrix,
            intervals: IntervalsPane::new(pool),
            poset: PosetPane::new(pool),
            build: BuildPane::default(),
            focus_before_editing: PaneId::Intervals,
            options: Options::default(),
            module: ModulePane::new(files),
        }
    }

    /// For another file.
    pub fn forget(&mut self) {
        self.model.forget();
        self.poset.forget();
        self.build = BuildPane::default();
        self.matrix.forget();
        self.plane.forget();
        self.points.forget();
        self.image.forget();
    }

    pub fn screen(&self) -> Screen {
        let shows_data = |results: &&Results| {
            results.has_data_screen() && results.opens_on_data_screen() != self.is_screen_switched
        };
        match self.model.results.as_ref().filter(shows_data) {
            _ if self.build.is_editing() => Screen::Paper,
            Some(results) => Screen::Data {
                main: if results.has_plane() { PaneId::Plane } else { PaneId::Barcode },
                fifth: results.cloud().map(|_| PaneId::Points).or(results.image().map(|_| PaneId::Image)),
            },
            None => Screen::Paper,
        }
    }

    pub fn is_binary(&self) -> bool {
        self.module.files.buffer.binary().is_some()
    }

    /// On a very low screen, the panes need its line.
    fn has_banner(&self) -> bool {
        banner::is_needed(&self.model) && self.area.height >= 10
    }

    pub fn banner(&self) -> Option<Banner> {
        Banner::new(&self.model, &self.charset, self.area.width.into()).filter(|_| self.has_banner())
    }

    fn arranged_for(&self, focus: PaneId) -> Arrangement {
        let module_lines = self.module.editor().lines().len().min(14);
        let preferred = PreferredSizes {
            poset: if self.build.is_showing() {
                self.build.preferred_size()
            } else {
                self.poset.preferred_size()
            },
            is_building: self.build.is_editing(),
            module_widths: self.module.preferred_widths(),
            module_lines,
            matrix_lines: self.matrix.preferred_size(),
        };
        let taken = u16::from(self.has_banner());
        let area = Rect { y: self.area.y + taken, height: self.area.height - taken, ..self.area };
        Arrangement::new(self.screen(), area, focus, self.is_zoomed, preferred)
    }

    pub fn arrangement(&self) -> Arrangement {
        self.arranged_for(self.focus)
    }

    /// The room inside a pane, or what it would have if it showed.
    pub fn room(&self, pane: PaneId) -> Room {
        let frame = self.arrangement().frame(pane).or_else(|| self.arranged_for(pane).frame(pane));
        layout::size(layout::inside(frame.unwrap_or_default()))
    }

    pub fn context(&self, pane: PaneId) -> PaneContext<'_> {
        PaneContext {
            model: &self.model,
            charset: &self.charset,
            has_colours: self.has_colours,
            room: self.room(pane),
            is_focused: pane == self.focus,
        }
    }

    pub fn pane(&self, pane: PaneId) -> &dyn Pane {
        match pane {
            PaneId::Poset if self.build.is_showing() => &self.build,
            PaneId::Poset => &self.poset,
            PaneId::Module if self.is_binary() => &BinaryPane,
            PaneId::Module => &self.module,
            PaneId::Intervals => &self.intervals,
            PaneId::Matrix => &self.matrix,
            PaneId::Plane => &self.plane,
            PaneId::Barcode => &self.barcode,
            PaneId::Points => &self.points,
            PaneId::Image => &self.image,
            PaneId::Summands => &self.summands,
        }
    }

    fn with_pane<T>(&mut self, pane: PaneId, act: impl FnOnce(&mut dyn Pane, PaneContext) -> T) -> T {
        let context = PaneContext {
            model: &self.model,
            charset: &self.charset,
            has_colours: self.has_colours,
            room: self.room(pane),
            is_focused: pane == self.focus,
        };
        match pane {
            PaneId::Poset if self.build.is_showing() => act(&mut self.build, context),
            PaneId::Poset => act(&mut self.poset, context),
            PaneId::Module if self.is_binary() => act(&mut BinaryPane, context),
            PaneId::Module => act(&mut self.module, context),
            PaneId::Intervals => act(&mut self.intervals, context),
            PaneId::Matrix => act(&mut self.matrix, context),
            PaneId::Plane => act(&mut self.plane, context),
            PaneId::Barcode => act(&mut self.barcode, context),
            PaneId::Points => act(&mut self.points, context),
            PaneId::Image => act(&mut self.image, context),
            PaneId::Summands => act(&mut self.summands, context),
        }
    }

    /// For what only the matrix pane does.
    pub fn with_matrix<T>(&mut self, act: impl FnOnce(&mut MatrixPane, PaneContext) -> T) -> T {
        let room = self.room(PaneId::Matrix);
        let is_focused = self.focus == PaneId::Matrix;
        act(
            &mut self.matrix,
            PaneContext {
                model: &self.model,
                charset: &self.charset,
                has_colours: self.has_colours,
                room,
                is_focused,
            },
        )
    }

    /// Brings the model and every pane up to date. Says whether a text without edits has just proved invalid.
    pub fn update(&mut self, options: Options) -> bool {
        let has_failed = self.model.follow(&self.module.files.buffer.source(), options.clone());
        self.module.is_typing &= !self.is_binary();
        if self.focus != PaneId::Poset || self.is_binary() {
            self.build.stop();
        }
        self.build.follow(self.module.editor().text(), &options, &self.model.status);
        self.options = options;
        if let Some(results) =
            self.model.results.as_ref().filter(|results| self.seen.replace(results).is_some())
        {
            self.charset.keep_names_of(results.poset());
        }
        let screen = self.screen();
        self.focus = screen.counterpart(self.focus);
        self.matrix.compression = self.intervals.compression().unwrap_or_default();
        // The list may make the first selection, and what the matrix and the poset find may change the room of all.
        let order: Vec<PaneId> = match (screen, self.focus) {
            (Screen::Paper, _) => vec![
                PaneId::Intervals,
                PaneId::Matrix,
                PaneId::Poset,
                PaneId::Poset,
                PaneId::Module,
                PaneId::Intervals,
            ],
            (Screen::Data { main, .. }, PaneId::Matrix) => vec![PaneId::Summands, main, PaneId::Matrix],
            (Screen::Data { main, fifth }, _) => {
                [PaneId::Summands, main, PaneId::Module].into_iter().chain(fifth).collect()
            }
        };
        for pane in PaneId::ALL.into_iter().filter(|pane| !order.contains(pane)) {
            self.with_pane(pane, |pane, _| pane.sleep());
        }
        if self.build.is_showing() {
            self.poset.sleep();
        }
        let mut next = 0;
        while let Some(&pane) = order.get(next) {
            if matches!(pane, PaneId::Points | PaneId::Image) {
                (self.points.grade, self.image.grade) = (self.grade(), self.grade());
            }
            let reply = self.with_pane(pane, |pane, context| pane.update(context));
            next = if matches!(&reply, Reply::Suggest(selection) if self.model.suggest(selection.clone())) {
                0
            } else {
                next + 1
            };
        }
        has_failed && !self.module.files.buffer.is_modified()
    }

    /// At the cursor of the plane or of the barcode.
    fn grade(&self) -> Option<Point> {
        let results = self.model.results.as_ref()?;
        if results.has_plane() { self.plane.grade(results) } else { self.barcode.grade(results) }
    }

    /// The parts of the table of actions that are in force while `pane` has the focus.
    pub fn scopes(&self, pane: PaneId) -> Vec<Scope> {
        let mut scopes = self.pane(pane).scopes().to_vec();
        if !scopes.iter().any(|scope| matches!(scope, Scope::Typing | Scope::Cells | Scope::Connecting)) {
            scopes.extend([Scope::Algebra, Scope::Anywhere]);
            // On the data screen these come last, so that they take no room in the footer from its own.
            scopes.extend(Some(Scope::Views).filter(|views| !scopes.contains(views)));
        }
        scopes
    }

    pub fn meets(&self, need: Need) -> bool {
        let document = self.model.results.as_ref().map(|results| &results.analysis.document);
        match need {
            Need::Nothing => true,
            Need::Grades => document.is_none_or(|document| document.is_graded),
            Need::Degrees => document.is_some_and(|document| document.reading.degrees.is_some()),
            Need::Function => self.model.results.as_ref().is_some_and(Results::has_scale_to_step),
            Need::Values => self.model.family.values().is_ok_and(|values| values.len() > 1),
            Need::Parameters => document
                .and_then(|own| own.parametric.as_ref())
                .is_some_and(|own| own.parameters.list.len() > 1),
            Need::Readings => match &self.model.status {
                Status::Invalid(refusal) if !refusal.choices.is_empty() => true,
                _ => document.is_some_and(|document| document.reading.format.is_data()),
            },
            Need::Slices => {
                document.and_then(|own| own.image.as_ref()).is_some_and(|own| own.lengths()[0] > 1)
            }
            Need::Channels => {
                document.and_then(|own| own.image.as_ref()).is_some_and(|own| own.levels.len() > 1)
            }
            Need::Origin => self.module.files.has_origin(),
            Need::Reduction | Need::Pages | Need::OwnReduction | Need::Playing => self.matrix.meets(need),
        }
    }

    /// Hands an action to the pane whose own it is.
    pub fn act(&mut self, action: Action) -> Reply {
        let owner = match action {
            Action::Poset(_) | Action::Build(_) => PaneId::Poset,
            Action::Text(_) => PaneId::Module,
            Action::List(_) => PaneId::Intervals,
            Action::Matrix(_) => PaneId::Matrix,
            Action::Plane(_) => self.screen().panes()[0],
            Action::Image(_) => PaneId::Image,
            Action::FaceTheLoop => PaneId::Points,
            Action::Move(_) | Action::Type | Action::Global(_) | Action::Answer(_) => self.focus,
        };
        let context = PaneContext {
            model: &self.model,
            charset: &self.charset,
            has_colours: self.has_colours,
            room: self.room(owner),
            is_focused: owner == self.focus,
        };
        match action {
            Action::Poset(action) => self.poset.act(action, context),
            Action::Build(BuildAction::Start) => self.start_editing(),
            Action::Build(BuildAction::Stop) => {
                self.build.stop();
                self.focus = self.focus_before_editing;
                Reply::Done
            }
            Action::Build(action) => self.build.act(action),
            Action::Type => Reply::notice("Press the digit itself.", Role::Text),
            Action::Text(action) => self.module.act(action, context),
            Action::List(action) => self.intervals.act(action),
            Action::Matrix(action) => self.matrix.act(action, context),
            Action::Plane(action) if owner == PaneId::Barcode => self.barcode.act(action, context),
            Action::Plane(action) => self.plane.act(action, context),
            Action::Image(action) => self.image.act(action),
            Action::FaceTheLoop => {
                self.points.face_the_loop(context.model);
                Reply::Done
            }
            Action::Move(motion) => self.with_pane(owner, |pane, context| pane.go(motion, context)),
            Action::Global(_) | Action::Answer(_) => Reply::Done,
        }
    }

    fn start_editing(&mut self) -> Reply {
        if self.is_binary() {
            return Reply::AskToRewrite("A binary file cannot be edited, but a copy of its module can.");
        }
        let results =
            self.model.results.as_ref().filter(|_| self.focus == PaneId::Poset && !self.build.is_showing());
        let at = results.map(|results| results.poset().name(self.poset.cursor()));
        let reply = self.build.start(self.module.editor().text(), &self.options, at, &self.model);
        if self.build.is_editing() {
            self.focus_before_editing = std::mem::replace(&mut self.focus, PaneId::Poset);
        }
        reply
    }

    pub fn type_key(&mut self, key: KeyEvent) -> Reply {
        self.with_pane(self.focus, |pane, context| pane.type_key(key, context))
    }

    /// What a click at `position` sets off, if that is on a tab or on a button in a pane's bottom border.
    pub fn button_at(&self, position: Position) -> Option<Action> {
        if let Some(banner) = self.banner().filter(|_| position.y == 1) {
            return button_at(&banner.buttons, position.x.into());
        }
        if let Some((pane, _)) = self.arrangement().tabs().into_iter().find(|(_, tab)| tab.contains(position))
        {
            let place = self.screen().panes().iter().position(|&own| own == pane)?;
            return Some(Action::Global(GlobalAction::Focus(place)));
        }
        let (pane, frame) = self.pane_at(position).filter(|(_, frame)| position.y + 1 == frame.bottom())?;
        // The legend starts after the corner and a space.
        button_at(&self.content(pane).buttons, usize::from(position.x.checked_sub(frame.x + 2)?))
    }

    fn pane_at(&self, position: Position) -> Option<(PaneId, Rect)> {
        self.arrangement().frames.into_iter().find(|(_, frame)| frame.contains(position))
    }

    /// The click goes to what was on the screen, and only then moves the focus.
    pub fn click(&mut self, position: Position) -> Reply {
        let Some((pane, frame)) = self.pane_at(position) else { return Reply::Done };
        let inside = layout::inside(frame);
        let mut reply = Reply::Done;
        if inside.contains(position) {
            let at = (usize::from(position.x - inside.x), usize::from(position.y - inside.y));
            reply = self.with_pane(pane, |pane, context| pane.click(at, context));
        }
        self.focus = pane;
        reply
    }

    /// Only the pane in focus is dragged in.
    pub fn drag(&mut self, position: Position, is_turning: bool) {
        let inside = layout::inside(self.arrangement().frame(self.focus).unwrap_or_default());
        if inside.contains(position) {
            let at = (usize::from(position.x - inside.x), usize::from(position.y - inside.y));
            self.with_pane(self.focus, |pane, context| pane.drag(at, is_turning, context));
        }
    }

    pub fn wheel(&mut self, position: Position, motion: Motion) -> Reply {
        self.pane_at(position).map_or(Reply::Done, |(pane, _)| {
            self.with_pane(pane, |pane, context| pane.wheel(motion, context))
        })
    }

    /// With the pane's name before its title.
    pub fn content(&self, pane: PaneId) -> Framed {
        let context = self.context(pane);
        let model = &self.model;
        let follows_the_text = pane == PaneId::Module || pane == PaneId::Poset && self.build.is_showing();
        let mut content = match model.status {
            _ if follows_the_text || model.results.is_some() => self.pane(pane).content(context),
            Status::Reading => {
                Framed::note(if model.task().was_stopped() { STOPPED } else { "Reading…" }, context.room.0)
            }
            _ => Framed::note("No valid module yet.", context.room.0),
        };
        let is_stale = !follows_the_text && model.results.is_some() && !matches!(model.status, Status::Valid);
        content.title =
            Line::new(pane.title(), if context.is_focused { Role::Selection } else { Role::Heading })
                .with(if is_stale { " stale" } else { "" }, Role::Warning)
                .with(" ", Role::Text)
                .followed_by(content.title);
        content
    }
}
