//! The incremental Delaunay complex: the convex hull of the points (x, |x|²), built one point at a time.
//!
//! The underside of that hull is the Delaunay triangulation. A new point is always outside, since the
//! paraboloid is convex, and it is joined to each facet that it sees strictly. The new simplices fill just
//! what the hull gains, whatever ties there are. So nothing needs to be perturbed.
//!
//! See "Čech" in `docs/filtrations.md`.

use std::cmp::Ordering;
use std::collections::VecDeque;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::side::{LIFT, side};
use crate::limits;
use crate::metric::coordinates::Coordinates;
use crate::metric::tree::Tree;
use crate::topology::SmallSimplex;
use crate::work::{self, Halt, Obstacle, WorkResult};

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
    open_ridges: FxHashMap<Ridge, (u32, usize)>,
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

/// The vertices that two neighbouring facets share, increasing, and then [`NONE`].
type Ridge = (u32, u32, u32);

impl Facet {
    fn new(own: &[u32]) -> Facet {
        let mut vertices = [NONE; 4];
        vertices[..own.len()].copy_from_slice(own);
        Facet { vertices, neighbours: [NONE; 4], tested: (NONE, false) }
    }

    /// The one opposite the vertex at `place`.
    fn ridge(&self, place: usize) -> Ridge {
        let [a, b, c] = [1, 2, 3].map(|step| self.vertices[(place + step) % 4]);
        let (low, high) = (a.min(b), a.max(b));
        (low.min(c), low.max(c).min(high), high.max(c))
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
        let (mut next, mut fetched) = (0, 0);
        while let Some(&facet) = seen.get(next) {
            if next == fetched {
                self.fetch_neighbours(&seen[next..]);
                fetched = seen.len();
            }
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

    /// Only reads them. In a large hull each is a long wait for memory, and here those waits overlap.
    fn fetch_neighbours(&self, facets: &[u32]) {
        for &facet in facets {
            for &neighbour in &self.facets[facet as usize].neighbours[..self.axes.len()] {
                let Facet { vertices, tested, .. } = &self.facets[neighbour as usize];
                std::hint::black_box(vertices[0] ^ tested.0);
            }
        }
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
        let mut facet = Facet { vertices: self.facets[seen as usize].vertices, ..Facet::new(&[]) };
        (facet.vertices[place], facet.neighbours[place]) = (point, outside);
        let number = self.unused.pop().unwrap_or_else(|| {
            self.facets.push(facet);
            self.facets.len() as u32 - 1
        });
        self.facets[number as usize] = facet;
        let outside = &mut self.facets[outside as usize];
        outside.neighbours = outside.neighbours.map(|own| if own == seen { number } else { own });
        number
    }

    /// Makes neighbours of the `new` facets, across each ridge that has none yet.
    fn link(&mut self, new: &[u32]) {
        for &facet in new {
            for place in 0..self.axes.len() {
                let own = &self.facets[facet as usize];
                self.facet_at[own.vertices[place] as usize] = facet;
                if own.neighbours[place] != NONE {
                    continue;
                }
                match self.open_ridges.entry(own.ridge(place)) {
                    Entry::Vacant(open) => _ = open.insert((facet, place)),
                    Entry::Occupied(open) => {
                        let (other, other_place) = open.remove();
                        self.facets[facet as usize].neighbours[place] = other;
                        self.facets[other as usize].neighbours[other_place] = facet;
                    }
                }
            }
        }
        debug_assert!(self.open_ridges.is_empty());
    }
}
