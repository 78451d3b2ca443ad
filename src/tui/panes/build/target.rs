//! What the cursor is on, and how it moves over the picture.

use super::draw::Drawing;
use crate::format::amend::{Arrow, Sketch};
use crate::poset::Point;
use crate::render::hasse::Diagram;
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::work::SharedSort;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Element(Point),
    Arrow(Arrow),
}

impl Default for Target {
    fn default() -> Target {
        Target::Element(Point::default())
    }
}

/// Every target with its place, in the order of reading.
pub fn places(diagram: &Diagram) -> Vec<(Room, Target)> {
    let elements = diagram.nodes.iter().map(|node| (node.middle(), Target::Element(node.point)));
    let arrows = diagram.arrows.iter().map(|arrow| (arrow.middle, Target::Arrow(arrow.ends)));
    let mut places: Vec<(Room, Target)> = elements.chain(arrows).collect();
    places.shared_sort_by_key(|&((x, y), _)| (y, x));
    places
}

impl Target {
    /// The first element with the most arrows, from which the most are one key away.
    pub fn centre(sketch: &Sketch) -> Target {
        let poset = sketch.poset();
        let busiest = poset.points().into_iter().rev().max_by_key(|&point| poset.neighbours(point).len());
        Target::Element(busiest.unwrap_or_default())
    }

    /// Its two ends; an element is both of its own.
    pub fn ends(self) -> Arrow {
        match self {
            Target::Element(point) => (point, point),
            Target::Arrow(arrow) => arrow,
        }
    }

    pub fn names(self, sketch: &Sketch) -> [String; 2] {
        <[Point; 2]>::from(self.ends()).map(|point| sketch.poset().name(point))
    }

    /// The target with these ends, or as much of it as is still there.
    pub fn named(names: &[String; 2], sketch: &Sketch) -> Target {
        match names.each_ref().map(|name| sketch.names.find(name).ok()) {
            [Some(from), Some(to)] if sketch.poset().upper_covers(from).contains(&to) => {
                Target::Arrow((from, to))
            }
            [from, to] => from.or(to).map_or_else(|| Target::centre(sketch), Target::Element),
        }
    }

    pub fn place(self, diagram: &Diagram) -> Option<Room> {
        places(diagram).into_iter().find(|(_, target)| *target == self).map(|(place, _)| place)
    }

    pub fn next(self, diagram: &Diagram) -> Target {
        let places = places(diagram);
        let after = places.iter().position(|(_, target)| *target == self).map_or(0, |own| own + 1);
        places.get(after).or(places.first()).map_or(self, |(_, target)| *target)
    }

    /// Whether an arrow runs along a line of the screen; `None` for an element.
    fn is_level(self, diagram: &Diagram) -> Option<bool> {
        let Target::Arrow((from, to)) = self else { return None };
        Some(diagram.node(from)?.middle().1 == diagram.node(to)?.middle().1)
    }

    /// The nearest target in this direction.
    pub fn moved(self, motion: Motion, drawing: &Drawing, visits_arrows: bool) -> Target {
        let diagram = &drawing.diagram;
        let Some((x, y)) = self.place(diagram) else { return self };
        let is_level = matches!(motion, Motion::Left | Motion::Right);
        let sign = if matches!(motion, Motion::Right | Motion::Down) { 1 } else { -1 };
        let mut best = None;
        for (place, target) in places(diagram) {
            // A cell is twice as high as it is wide.
            let (across, down) = (place.0 as isize - x as isize, 2 * (place.1 as isize - y as isize));
            let (ahead, aside) =
                if is_level { (sign * across, down.abs()) } else { (sign * down, across.abs()) };
            let is_parallel = self.is_level(diagram).is_some_and(|own| target.is_level(diagram) == Some(own));
            // On squared paper the cursor keeps to its line: arrows side by side count as in one. In layers
            // it goes from row to row.
            let distance = match (drawing.is_straight, is_level) {
                (true, _) if aside == 0 || is_parallel && aside <= 4 && ahead > aside => (0, ahead),
                (true, _) => (1, ahead + 2 * aside),
                (false, true) => (aside, ahead),
                (false, false) => (ahead, aside),
            };
            let may_visit = visits_arrows || matches!(target, Target::Element(_));
            if ahead > 0 && may_visit && best.is_none_or(|(least, _)| distance < least) {
                best = Some((distance, target));
            }
        }
        best.map_or(self, |(_, target)| target)
    }
}
