//! The points pane of the data screen: the cloud at the cursor's grade, with the selected summand on it.

use super::marks::Marks;
use crate::poset::Point;
use crate::render::picture::points::{CloudView, Layer, Turn};
use crate::render::svg::panels::Panel;
use crate::render::{Line, Page, Role};
use crate::tui::actions::Scope;
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::model::{Model, Results};
use crate::tui::paint::Framed;
use crate::tui::pane::{Pane, PaneContext, Reply};
use crate::tui::task::TaskPool;

/// Of a long cycle, about so many points decide from which side it is seen.
const FACING_POINTS: usize = 200;

pub struct PointsPane {
    /// The grade at the cursor of pane 1.
    pub grade: Option<Point>,
    marks: Marks,
    is_in_space: bool,
    turn: Turn,
    /// Until the user turns the cloud, it faces the selected loop.
    is_turned_by_hand: bool,
    /// Where the mouse was last seen with its button down.
    held_at: Option<Room>,
    /// A large cloud is drawn once, and not for every frame.
    drawn_for: Option<(Room, Option<Point>, Turn, bool)>,
    page: Page,
    present: usize,
}

impl PointsPane {
    pub fn new(pool: &TaskPool) -> PointsPane {
        PointsPane {
            grade: None,
            marks: Marks::new(pool),
            is_in_space: false,
            turn: Turn::default(),
            is_turned_by_hand: false,
            held_at: None,
            drawn_for: None,
            page: Page::new(),
            present: 0,
        }
    }

    /// For another file.
    pub fn forget(&mut self) {
        (self.turn, self.is_turned_by_hand) = (Turn::default(), false);
    }

    /// Turns the cloud to face the selected loop, now and from now on.
    pub fn face_the_loop(&mut self, model: &Model) {
        self.is_turned_by_hand = false;
        let Some(results) = &model.results else { return };
        let is_loop = self.is_in_space && results.analysis.document.reading.degree == Some(1);
        match (results.cloud(), self.marks.members()) {
            (Some(_), []) if is_loop => {}
            (Some(cloud), members) if is_loop => {
                let some = members.iter().step_by(members.len().div_ceil(FACING_POINTS));
                self.turn = Turn::facing(&Vec::from_iter(some.map(|&member| cloud.points[member])));
            }
            _ => self.turn = Turn::default(),
        }
    }

    fn turn_by(&mut self, around: i32, tilt: i32) {
        if self.is_in_space {
            let wrapped = |angle: i32| 180 - (180 - angle).rem_euclid(360);
            self.turn =
                Turn { around: wrapped(self.turn.around + around), tilt: wrapped(self.turn.tilt + tilt) };
            self.is_turned_by_hand = true;
        }
    }

    /// With the number of points that have entered.
    fn view(&self, results: &Results) -> Option<(CloudView, usize)> {
        let (cloud, projection) = (results.cloud()?, self.turn.projection());
        let mut points = Vec::with_capacity(cloud.points.len());
        for (&point, births) in cloud.points.iter().zip(&cloud.births) {
            let has_entered = self.grade.is_some_and(|grade| results.poset().above_any(births, grade));
            points.push((projection(point), if has_entered { Layer::Present } else { Layer::Absent }));
        }
        let present = points.iter().filter(|(_, layer)| *layer == Layer::Present).count();
        for &member in self.marks.members() {
            points[member].1 = Layer::Cycle;
        }
        let edges = self.marks.found.iter().flat_map(|marked| &marked.edges);
        let segments = edges.map(|ends| ends.map(|end| points[end].0)).collect();
        Some((CloudView { points, segments }, present))
    }

    fn title(&self, results: &Results) -> String {
        let Some(cloud) = results.cloud() else { return String::new() };
        let mut title = format!("{} of {} at +", self.present, cloud.points.len());
        if cloud.dimension > 3 {
            title += &format!(", 3 of {} coordinates", cloud.dimension);
        }
        if self.turn != Turn::default() {
            title += &format!(", turn {}, tilt {}", self.turn.around, self.turn.tilt);
        }
        title
    }
}

impl Pane for PointsPane {
    fn scopes(&self) -> &'static [Scope] {
        if self.is_in_space { &[Scope::Points] } else { &[] }
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else { return Reply::Done };
        self.is_in_space = results.cloud().is_some_and(|cloud| cloud.dimension > 2);
        if self.marks.follow(context.model, self.grade) {
            self.drawn_for = None;
            if !self.is_turned_by_hand || !self.is_in_space {
                self.face_the_loop(context.model);
            }
        }
        let wanted = (context.room, self.grade, self.turn, context.is_plain());
        if self.drawn_for.replace(wanted) != Some(wanted)
            && let Some((view, present)) = self.view(results)
        {
            (self.page, self.present) = (view.page(context.room, context.is_plain()), present);
        }
        Reply::Done
    }

    fn sleep(&mut self) {
        self.marks.sleep();
    }

    fn go(&mut self, motion: Motion, _: PaneContext) -> Reply {
        match motion {
            Motion::Left => self.turn_by(-Turn::STEP, 0),
            Motion::Right => self.turn_by(Turn::STEP, 0),
            Motion::Up => self.turn_by(0, -Turn::STEP),
            _ => self.turn_by(0, Turn::STEP),
        }
        Reply::Done
    }

    fn click(&mut self, at: Room, _: PaneContext) -> Reply {
        self.held_at = Some(at);
        Reply::Done
    }

    /// A line is about as high as two columns are wide.
    fn drag(&mut self, at: Room, is_turning: bool, _: PaneContext) {
        if !is_turning && let Some(from) = self.held_at.replace(at) {
            self.turn_by(5 * (at.0 as i32 - from.0 as i32), 10 * (at.1 as i32 - from.1 as i32));
        }
    }

    fn content(&self, context: PaneContext) -> Framed {
        let Some(results) = &context.model.results else { return Framed::default() };
        let mut keys = Vec::from_iter(self.marks.name(context.model).map(|name| (Layer::Cycle, name)));
        keys.push((Layer::Present, "there".into()));
        if results.cloud().is_some_and(|cloud| self.present < cloud.points.len()) {
            keys.push((Layer::Absent, "not yet".into()));
        }
        let mut legend = Line::new(self.marks.excuse(), Role::Warning);
        for (layer, name) in keys {
            let text =
                if context.is_plain() { format!("{} {name} ", layer.symbol()) } else { format!("{name} ") };
            legend.push(if legend.width() > 0 && !context.is_plain() { " " } else { "" }, Role::Text);
            if legend.width() + text.len() <= context.room.0 {
                legend.push(text, layer.role());
            }
        }
        Framed {
            title: Line::new(self.title(results), Role::Muted).fitted(context.room.0.saturating_sub(11)),
            body: self.page.clone(),
            legend,
            ..Framed::default()
        }
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        let results = context.model.results.as_ref()?;
        let mut page = vec![Line::new(self.title(results), Role::Text)];
        // Text has no colours.
        page.extend(self.view(results)?.0.page(context.room, true));
        page.push(self.content(PaneContext { has_colours: false, ..context }).legend);
        page.extend(self.marks.as_line(context.model));
        Some(context.charset.plain(&page, 100))
    }

    fn panels(&self, context: PaneContext) -> Vec<Panel> {
        let panel = |results: &Results| {
            let (title, selected) = (self.title(results), self.marks.name(context.model));
            Some(Panel::Cloud { title: format!("points: {title}"), view: self.view(results)?.0, selected })
        };
        Vec::from_iter(context.model.results.as_ref().and_then(panel))
    }
}
