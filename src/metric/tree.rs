//! A k-d tree on the rough coordinates of a cloud, to find the points near one of them.

use super::coordinates::Coordinates;

/// A node with at most this many points is not split.
const LEAF: usize = 12;

pub struct Tree<'a> {
    coordinates: &'a Coordinates,
    /// The points of each node are a stretch of these.
    points: Vec<u32>,
    /// Node i has the children 2i + 1 and 2i + 2, with the two halves of its stretch.
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Default)]
struct Node {
    /// On this axis the first half is at or below `cut`, and the second at or above it.
    axis: usize,
    cut: f64,
    /// The least number of a point in it.
    first: u32,
}

/// What is looked for: the points numbered below `end` whose rough square from `centre` is below `bound`.
struct Query<'a> {
    centre: u32,
    end: u32,
    bound: f64,
    visit: &'a mut dyn FnMut(u32, f64) -> f64,
}

impl<'a> Tree<'a> {
    pub fn new(coordinates: &'a Coordinates) -> Tree<'a> {
        let mut points: Vec<u32> = (0..coordinates.size() as u32).collect();
        let mut nodes = vec![Node::default(); 2 * points.len().div_ceil(LEAF).next_power_of_two()];
        split(coordinates, &mut points, &mut nodes, 0);
        Tree { coordinates, points, nodes }
    }

    /// Visits the points numbered below `end` whose rough square from `centre` is below `bound`, the near
    /// ones mostly first. Each visit returns the bound from then on.
    pub fn search(&self, centre: u32, end: u32, bound: f64, visit: &mut dyn FnMut(u32, f64) -> f64) {
        self.descend(&self.points, 0, &mut Query { centre, end, bound, visit });
    }

    fn descend(&self, points: &[u32], number: usize, query: &mut Query) {
        let Node { axis, cut, first } = self.nodes[number];
        if first >= query.end {
            return;
        }
        if points.len() <= LEAF {
            let end = query.end;
            for &point in points.iter().filter(|&&point| point < end) {
                let square = self.coordinates.rough_square([query.centre, point]);
                if square < query.bound {
                    query.bound = (query.visit)(point, square);
                }
            }
            return;
        }
        let (low, high) = points.split_at(points.len() / 2);
        let (low, high) = ((low, 2 * number + 1), (high, 2 * number + 2));
        let offset = self.coordinates.rough(query.centre)[axis] - cut;
        let (near, far) = if offset < 0.0 { (low, high) } else { (high, low) };
        self.descend(near.0, near.1, query);
        // Rounding is monotone, so no point beyond the cut has a smaller rough square than this.
        if offset * offset < query.bound {
            self.descend(far.0, far.1, query);
        }
    }
}

/// Halves `points` across the axis on which they spread most, and so on down.
fn split(coordinates: &Coordinates, points: &mut [u32], nodes: &mut [Node], number: usize) {
    nodes[number].first = points.iter().copied().min().unwrap_or(u32::MAX);
    if points.len() <= LEAF {
        return;
    }
    let value = |point: u32, axis: usize| coordinates.rough(point)[axis];
    let spread = |axis: usize| {
        let values = points.iter().map(|&point| value(point, axis));
        values.clone().fold(f64::MIN, f64::max) - values.fold(f64::MAX, f64::min)
    };
    let spreads = (0..coordinates.dimension).map(|axis| (spread(axis), axis));
    let axis = spreads.max_by(|first, second| first.0.total_cmp(&second.0)).map_or(0, |(_, axis)| axis);
    let middle = points.len() / 2;
    points
        .select_nth_unstable_by(middle, |&first, &second| value(first, axis).total_cmp(&value(second, axis)));
    (nodes[number].axis, nodes[number].cut) = (axis, value(points[middle], axis));
    let (low, high) = points.split_at_mut(middle);
    split(coordinates, low, nodes, 2 * number + 1);
    split(coordinates, high, nodes, 2 * number + 2);
}
