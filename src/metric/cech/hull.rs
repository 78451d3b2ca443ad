//! The incremental Delaunay complex: the convex hull of the points (x, |x|²), built one point at a time.
//!
//! The underside of that hull is the Delaunay triangulation. A new point is always outside, since the
//! paraboloid is convex, and it is joined to each facet that it sees strictly. The new simplices fill just
//! what the hull gains, whatever ties there are. So nothing needs to be perturbed.
//!
//! See "Čech" in `docs/filtrations.md`.

use std::cmp::Ordering;
use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::number::{Estimate, Number, cross, difference, dot, minor};
use crate::limits;
use crate::metric::coordinates::Coordinates;
use crate::metric::tree::Tree;
use crate::topology::SmallSimplex;
use crate::work::{self, Halt, Obstacle, WorkResult};

/// The axis of |x|², after the three of space.
const LIFT: usize = 3;
const NONE: u32 = u32::MAX;

/// For each point, the simplices of earlier points to which it is joined. The points are distinct.
pub fn cones(points: &Coordinates) -> WorkResult<Vec<Vec<SmallSimplex>>> {
    let (tree, size) = (Tree::new(points), points.size());
    let nearest =
        work::parallel_map(Some("finding neighbours"), &Vec::from_iter(0..size as u32), |&point| {
            let mut nearest = 0;
            tree.search(point, point, f64::INFINITY, &mut |other, square| {
                nearest = other;
                square
            });
            Ok(nearest)
        })?;
    let mut hull = Hull {
        points,
        axes: Vec::new(),
        frame: vec![0],
        facets: vec![Facet::new(&[])],
        unused: Vec::new(),
        facet_at: vec![0; size],
        cones: vec![vec![SmallSimplex::EMPTY]],
        open_ridges: FxHashMap::default(),
    };
    let mut count = 0;
    for point in 1..size as u32 {
        work::report("triangulating", point as usize, size)?;
        let bases = match hull.new_axis(point) {
            Some(axis) => hull.add_dimension(point, axis),
            None => hull.add(point, nearest[point as usize]),
        };
        count += bases.len();
        if count > limits::TOTAL_SIZE {
            return Err(Halt::OutOfReach(Obstacle::Simplices));
        }
        hull.cones.push(bases);
    }
    Ok(hull.cones)
}

struct Hull<'a> {
    points: &'a Coordinates,
    /// As many axes as the hull has dimensions. They are coordinates on its affine span.
    axes: Vec<usize>,
    /// The first point, and each that added a dimension.
    frame: Vec<u32>,
    facets: Vec<Facet>,
    /// The places in `facets` that are free again.
    unused: Vec<u32>,
    /// For each point so far, a facet of which it is a vertex.
    facet_at: Vec<u32>,
    cones: Vec<Vec<SmallSimplex>>,
    /// Empty between the calls of [`Hull::link`].
    open_ridges: FxHashMap<SmallSimplex, (u32, usize)>,
}

/// A simplex of the boundary, with as many vertices as the hull has dimensions.
#[derive(Clone, Copy)]
struct Facet {
    /// In such an order that the points beyond the facet are on its positive side.
    vertices: [u32; 4],
    /// The facet opposite each vertex.
    neighbours: [u32; 4],
    /// The last point that was tested against it, and whether that is beyond it.
    tested: (u32, bool),
}

impl Facet {
    fn new(own: &[u32]) -> Facet {
        let mut vertices = [NONE; 4];
        vertices[..own.len()].copy_from_slice(own);
        Facet { vertices, neighbours: [NONE; 4], tested: (NONE, false) }
    }
}

impl Hull<'_> {
    fn vertices(&self, facet: u32) -> &[u32] {
        &self.facets[facet as usize].vertices[..self.axes.len()]
    }

    /// An axis in which the lifted `point` leaves the span of the hull. The lift is tried last, as [`side`] needs.
    fn new_axis(&self, point: u32) -> Option<usize> {
        let mut others = (0..self.points.dimension).chain([LIFT]).filter(|axis| !self.axes.contains(axis));
        others
            .find(|&axis| side(self.points, &[&self.axes[..], &[axis]].concat(), &self.frame, point).is_ne())
    }

    /// Joins `point` to the whole hull, and returns the largest simplices of that.
    fn add_dimension(&mut self, point: u32, axis: usize) -> Vec<SmallSimplex> {
        let since = self.frame[self.frame.len() - 1];
        let cone = |apex: u32| self.cones[apex as usize].iter().map(move |base| base.with(apex));
        let bases: Vec<SmallSimplex> = (since..point).flat_map(cone).collect();
        self.unused.sort_unstable();
        let in_use = (0..self.facets.len() as u32).filter(|facet| self.unused.binary_search(facet).is_err());
        let sides: Vec<SmallSimplex> =
            in_use.map(|facet| SmallSimplex::of(self.vertices(facet)).with(point)).collect();

        self.axes.push(axis);
        self.frame.push(point);
        self.facets.clear();
        self.unused.clear();
        for simplex in bases.iter().chain(&sides) {
            let mut vertices: Vec<u32> = simplex.vertices().collect();
            // The frame spans the hull, so one of its points is off the facet, and it must be on the inner side.
            let mut sides = self.frame.iter().map(|&inner| side(self.points, &self.axes, &vertices, inner));
            // A segment needs no sides, since no third lifted point is on its line.
            if vertices.len() > 1 && sides.find(|side| side.is_ne()) == Some(Ordering::Greater) {
                vertices.swap(0, 1);
            }
            self.facets.push(Facet::new(&vertices));
        }
        self.link(&Vec::from_iter(0..self.facets.len() as u32));
        bases
    }

    /// Joins `point` to the facets that it sees, and returns those.
    fn add(&mut self, point: u32, nearest: u32) -> Vec<SmallSimplex> {
        let mut seen = vec![self.first_seen(point, nearest)];
        let mut new = Vec::new();
        let mut next = 0;
        while let Some(&facet) = seen.get(next) {
            next += 1;
            for place in 0..self.axes.len() {
                let neighbour = self.facets[facet as usize].neighbours[place];
                if self.test(neighbour, point) == Some(true) {
                    seen.push(neighbour);
                } else if !self.facets[neighbour as usize].tested.1 {
                    new.push(self.add_facet(facet, place, point));
                }
            }
        }
        self.link(&new);
        let bases = seen.iter().map(|&facet| SmallSimplex::of(self.vertices(facet))).collect();
        self.unused.extend(seen);
        bases
    }

    /// Whether `point` is beyond `facet`; `None` if that was asked before.
    fn test(&mut self, facet: u32, point: u32) -> Option<bool> {
        if self.facets[facet as usize].tested.0 == point {
            return None;
        }
        let is_beyond = side(self.points, &self.axes, self.vertices(facet), point).is_gt();
        self.facets[facet as usize].tested = (point, is_beyond);
        Some(is_beyond)
    }

    /// A facet that `point` sees. One is at its nearest point, so those come first. But `nearest` was found
    /// in floats, and the search goes on from there if need be.
    fn first_seen(&mut self, point: u32, nearest: u32) -> u32 {
        let mut pending = VecDeque::from([self.facet_at[nearest as usize]]);
        loop {
            let facet = pending.pop_front().expect("a new point of the paraboloid is outside the hull");
            match self.test(facet, point) {
                Some(true) => return facet,
                Some(false) => {}
                None => continue,
            }
            let Facet { vertices, neighbours, .. } = self.facets[facet as usize];
            for place in 0..self.axes.len() {
                if vertices[place] != nearest && vertices.contains(&nearest) {
                    pending.push_front(neighbours[place]);
                } else {
                    pending.push_back(neighbours[place]);
                }
            }
        }
    }

    /// Adds the facet `seen` with `point` for its vertex at `place`. That vertex is then on the inner side,
    /// as the point was on the outer one, so the order of the vertices is right.
    fn add_facet(&mut self, seen: u32, place: usize, point: u32) -> u32 {
        let outside = self.facets[seen as usize].neighbours[place];
        let mut facet = Facet::new(self.vertices(seen));
        (facet.vertices[place], facet.neighbours[place]) = (point, outside);
        let number = self.unused.pop().unwrap_or_else(|| {
            self.facets.push(facet);
            self.facets.len() as u32 - 1
        });
        self.facets[number as usize] = facet;
        let outside = &mut self.facets[outside as usize];
        let opposite = outside.vertices.iter().position(|vertex| !facet.vertices.contains(vertex));
        outside.neighbours[opposite.expect("neighbours differ in one vertex")] = number;
        number
    }

    /// Makes neighbours of the `new` facets, across each ridge that has none yet.
    fn link(&mut self, new: &[u32]) {
        for &facet in new {
            let simplex = SmallSimplex::of(self.vertices(facet));
            for place in 0..self.axes.len() {
                let Facet { vertices, neighbours, .. } = self.facets[facet as usize];
                self.facet_at[vertices[place] as usize] = facet;
                if neighbours[place] != NONE {
                    continue;
                }
                let ridge = simplex.without(simplex.place_of(vertices[place]));
                if let Some((other, other_place)) = self.open_ridges.remove(&ridge) {
                    self.facets[facet as usize].neighbours[place] = other;
                    self.facets[other as usize].neighbours[other_place] = facet;
                } else {
                    self.open_ridges.insert(ridge, (facet, place));
                }
            }
        }
        debug_assert!(self.open_ridges.is_empty());
    }
}

/// On which side of the lifted `vertices` the lifted `point` lies, in as many `axes`.
fn side(points: &Coordinates, axes: &[usize], vertices: &[u32], point: u32) -> Ordering {
    volume::<Estimate>(points, axes, vertices, point).sign_or(|| volume(points, axes, vertices, point))
}

/// The determinant of the lifted vertices less the lifted point p.
///
/// For the lift it takes |x − p|², which differs from |x|² − |p|² by a linear function of x − p. The other
/// axes span those, so the determinant is the same.
fn volume<N: Number>(points: &Coordinates, axes: &[usize], vertices: &[u32], point: u32) -> N {
    let mut rows = [const { [N::ZERO; 4] }; 4];
    for (row, &vertex) in rows.iter_mut().zip(vertices) {
        let offset = difference::<N>(points, point, vertex);
        for (entry, &axis) in row.iter_mut().zip(axes) {
            *entry = if axis == LIFT { dot(&offset, &offset) } else { offset[axis].clone() };
        }
    }
    let [a, b, c, d] = &rows;
    match axes.len() {
        1 => a[0].clone(),
        2 => minor(a, b, 0, 1),
        3 => dot(&cross(a, b), &[c[0].clone(), c[1].clone(), c[2].clone()]),
        _ => {
            // Laplace's expansion along the first two rows.
            let with_first = |a: &[N], b: &[N]| [minor(a, b, 0, 1), minor(a, b, 0, 2), minor(a, b, 0, 3)];
            let (above, below) = (cross(&a[1..], &b[1..]), cross(&c[1..], &d[1..]));
            dot(&with_first(a, b), &below).plus(&dot(&above, &with_first(c, d)))
        }
    }
}
