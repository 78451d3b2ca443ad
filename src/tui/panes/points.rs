//! The points pane of the data screen: the cloud at the cursor's grade, with a cycle of the selected summand.

use std::sync::Arc;

use crate::analysis::Cycle;
use crate::format::Cloud;
use crate::poset::Point;
use crate::render::picture::points::{Dots, Layer};
use crate::render::summary::cycle_line;
use crate::render::{Line, Role};
use crate::tui::actions::Scope;
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::model::{Seen, Selection};
use crate::tui::paint::Framed;
use crate::tui::pane::{Pane, PaneContext, Reply};
use crate::tui::task::{Task, TaskPool};

pub struct PointsPane {
    /// The grade at the plane's cursor.
    pub grade: Option<Point>,
    seen: Seen,
    /// The summand whose cycle is shown or on its way.
    wanted: Option<Selection>,
    cycle: Option<Cycle>,
    task: Task<Cycle>,
}

impl PointsPane {
    pub fn new(pool: &TaskPool) -> PointsPane {
        PointsPane { grade: None, seen: Seen::default(), wanted: None, cycle: None, task: pool.task() }
    }

    fn draw_cycle(&self, cloud: &Cloud, dots: &mut Dots) {
        for term in self.cycle.iter().flat_map(|cycle| &cycle.terms) {
            let numbers = term
                .simplex
                .iter()
                .flat_map(|simplex| &simplex.0)
                .filter_map(|vertex| vertex.parse::<usize>().ok());
            let corners: Vec<[f64; 2]> =
                numbers.filter_map(|number| cloud.points.get(number)).map(|&[x, y, _]| [x, y]).collect();
            for (place, &corner) in corners.iter().enumerate() {
                for &other in &corners[place..] {
                    dots.segment([corner, other], Layer::Cycle);
                }
            }
        }
    }
}

impl Pane for PointsPane {
    fn scopes(&self) -> &'static [Scope] {
        &[]
    }

    fn update(&mut self, context: PaneContext) -> Reply {
        let Some(results) = &context.model.results else { return Reply::Done };
        let place = context.model.place();
        let wanted = place.and(context.model.selection());
        if self.seen.replace(results).is_some() || self.wanted.as_ref() != wanted {
            self.task.cancel();
            self.wanted = wanted.cloned();
            self.cycle = None;
            if let Some(place) = place {
                let analysis = results.analysis.clone();
                let summands = Arc::clone(&results.summands);
                self.task.start(move |post| {
                    if let Some(cycle) = analysis.cycle_of(&summands[place])? {
                        post(cycle);
                    }
                    Ok(())
                });
            }
        }
        self.cycle = self.task.take().pop().or(self.cycle.take());
        Reply::Done
    }

    fn sleep(&mut self) {
        self.seen = Seen::default();
        self.task.cancel();
    }

    fn go(&mut self, _: Motion, _: PaneContext) -> Reply {
        Reply::Done
    }

    fn click(&mut self, _: Room, _: PaneContext) -> Reply {
        Reply::Done
    }

    fn content(&self, context: PaneContext) -> Framed {
        let results = context.model.results.as_ref();
        let Some((results, cloud)) = results.and_then(|results| Some((results, results.cloud()?))) else {
            return Framed::default();
        };
        let points: Vec<[f64; 2]> = cloud.points.iter().map(|&[x, y, _]| [x, y]).collect();
        let mut dots = Dots::new(&points, context.room);
        let mut present = 0;
        for (&point, births) in points.iter().zip(&cloud.births) {
            let has_entered = self.grade.is_some_and(|grade| results.poset().above_any(births, grade));
            dots.point(point, if has_entered { Layer::Present } else { Layer::Absent });
            present += usize::from(has_entered);
        }
        self.draw_cycle(cloud, &mut dots);
        let is_plain = context.charset.is_ascii || !context.has_colours;
        let key = |layer: Layer, word: &str| {
            Line::new(
                if is_plain { format!("{} {word}  ", layer.symbol()) } else { format!("{word}  ") },
                layer.role(),
            )
        };
        let mut legend = key(Layer::Present, "there").followed_by(key(Layer::Absent, "not yet"));
        if let Some(place) = context.model.place()
            && self.cycle.is_some()
        {
            legend = key(Layer::Cycle, &format!("cycle of #{}", place + 1)).followed_by(legend);
        }
        let view = if cloud.dimension > 2 { ", two coordinates" } else { "" };
        let title = Line::new(format!("{present} of {} at +{view}", cloud.points.len()), Role::Muted);
        Framed { title, body: dots.into_page(is_plain), legend, ..Framed::default() }
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        let mut page = self.content(context).body;
        let poset = context.model.results.as_ref()?.poset();
        page.extend(self.cycle.iter().map(|cycle| cycle_line(poset, cycle)));
        Some(context.charset.plain(&page, 100))
    }
}
