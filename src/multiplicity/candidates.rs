//! Generates the intervals that can pass given criteria, without going through the others. With crt′₁ and
//! zp that is the set of Proposition 3.54, which holds every interval summand.
//!
//! An interval is a connected set of vertices in the bipartite graph of possible sources and possible
//! sinks, joined by ≤, in which no two conflict. Two sources or two sinks conflict when they are
//! comparable, and under zp so do a ≤ b with M_{b,a} = 0. crt₀ picks the vertices, and crt′₁ cuts
//! branches in which some edge of the interval can no longer be explained by a relation.

use std::cell::OnceCell;
use std::collections::BTreeSet;
use std::ops::ControlFlow;

use fixedbitset::FixedBitSet;

use super::{Criteria, Criterion};
use crate::poset::{Interval, Point, Poset};

/// All that the candidates depend on. [`Criteria`] has it for one module.
pub trait Supports {
    fn poset(&self) -> &Poset;
    /// supp top P_j, or if `dual` supp soc Q^j, for j = `degree` ≤ 1.
    fn support(&self, degree: usize, dual: bool) -> &BTreeSet<Point>;
    /// Whether the map from a possible source to a possible sink above it is zero.
    fn is_zero_map(&self, source: Point, sink: Point) -> bool;
}

impl Supports for Criteria {
    fn poset(&self) -> &Poset {
        Criteria::poset(self)
    }

    fn support(&self, degree: usize, dual: bool) -> &BTreeSet<Point> {
        Criteria::support(self, degree, dual)
    }

    fn is_zero_map(&self, source: Point, sink: Point) -> bool {
        Criteria::is_zero_map(self, source, sink)
    }
}

pub struct Candidates<'a> {
    criteria: &'a dyn Supports,
    opposite: Poset,
    /// Possible sources, then possible sinks.
    points: Vec<Point>,
    source_count: usize,
    vertices: Vec<OnceCell<Vertex>>,
    avoids_zero_pairs: bool,
    /// `None` unless crt′₁ is asked for.
    walls: Option<Vec<Wall>>,
}

/// A point of supp top P₁, where an interval may die; or if `dual` of supp soc Q¹.
struct Wall {
    point: Point,
    dual: bool,
}

struct Vertex {
    neighbours: FixedBitSet,
    /// Includes the vertex itself.
    conflicts: FixedBitSet,
    /// The walls that cannot bound an interval with this vertex.
    swallows: FixedBitSet,
    /// For each cover just outside a sink or source, the walls of which one must bound the interval.
    needs: Vec<FixedBitSet>,
}

/// A partial choice, and the vertices that may still extend it.
#[derive(Default)]
struct Branch {
    frontier: FixedBitSet,
    banned: FixedBitSet,
    swallowed: FixedBitSet,
}

impl<'a> Candidates<'a> {
    /// The candidates pass crt₀ and zp if `filters` imply them, and include all that pass `filters`.
    pub fn new(criteria: &'a Criteria, filters: &[Criterion]) -> Candidates<'a> {
        Candidates::with_supports(criteria, filters)
    }

    pub fn with_supports(criteria: &'a dyn Supports, filters: &[Criterion]) -> Candidates<'a> {
        let strongest = filters.iter().copied().filter(|&filter| filter != Criterion::ZeroPairs).max();
        let possible = |dual: bool| {
            let mut points = match strongest {
                Some(_) => criteria.support(0, dual).iter().copied().collect(),
                None => criteria.poset().points(),
            };
            points.sort_unstable();
            points
        };
        let (sources, sinks) = (possible(false), possible(true));
        let walls_of = |dual: bool| criteria.support(1, dual).iter().map(move |&point| Wall { point, dual });
        let has_walls = strongest > Some(Criterion::Crt0);
        let walls = has_walls.then(|| walls_of(false).chain(walls_of(true)).collect());
        Candidates {
            criteria,
            opposite: criteria.poset().opposite(),
            source_count: sources.len(),
            vertices: (0..sources.len() + sinks.len()).map(|_| OnceCell::new()).collect(),
            points: [sources, sinks].concat(),
            avoids_zero_pairs: filters.contains(&Criterion::ZeroPairs),
            walls,
        }
    }

    fn vertex(&self, index: usize) -> &Vertex {
        self.vertices[index].get_or_init(|| self.new_vertex(index))
    }

    fn new_vertex(&self, index: usize) -> Vertex {
        let point = self.points[index];
        let is_source = index < self.source_count;
        // Seen from the opposite poset, a source is a sink.
        let poset = if is_source { &self.opposite } else { self.criteria.poset() };
        let mut neighbours = FixedBitSet::with_capacity(self.points.len());
        let mut conflicts = neighbours.clone();
        for (place, &other) in self.points.iter().enumerate() {
            if (place < self.source_count) == is_source {
                conflicts.set(place, poset.leq(point, other) || poset.leq(other, point));
            } else if poset.leq(other, point) {
                let (source, sink) = if is_source { (point, other) } else { (other, point) };
                neighbours.insert(place);
                conflicts.set(place, self.avoids_zero_pairs && self.criteria.is_zero_map(source, sink));
            }
        }
        let walls = self.walls.as_deref().unwrap_or_default();
        let walls_below = |top: Point| {
            let mut set = FixedBitSet::with_capacity(walls.len());
            for (place, wall) in walls.iter().enumerate() {
                if wall.dual == is_source && poset.leq(wall.point, top) {
                    set.insert(place);
                }
            }
            set
        };
        let outside = if self.walls.is_some() { poset.upper_covers(point) } else { Vec::new() };
        let needs = outside.into_iter().map(walls_below).collect();
        Vertex { neighbours, conflicts, swallows: walls_below(point), needs }
    }

    /// Calls `visit` with each candidate until it breaks. Says whether all were visited.
    pub fn for_each(&self, mut visit: impl FnMut(Interval) -> ControlFlow<()>) -> bool {
        self.traverse(|chosen| {
            let side = |is_source: bool| {
                let own = chosen.iter().filter(move |&&index| (index < self.source_count) == is_source);
                own.map(|&index| self.points[index]).collect()
            };
            visit(Interval::trusted(side(true), side(false)))
        })
    }

    /// The number of candidates, if it is at most `limit`.
    pub fn count(&self, limit: usize) -> Option<usize> {
        let mut count = 0;
        let complete = self.traverse(|_| {
            count += 1;
            if count > limit { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        complete.then_some(count)
    }

    fn traverse(&self, mut visit: impl FnMut(&[usize]) -> ControlFlow<()>) -> bool {
        let mut root = Branch {
            frontier: FixedBitSet::with_capacity(self.points.len()),
            banned: FixedBitSet::with_capacity(self.points.len()),
            swallowed: FixedBitSet::with_capacity(self.walls.as_ref().map_or(0, Vec::len)),
        };
        root.frontier.insert_range(..self.source_count);
        // The branch at depth k extends the first k of `chosen`. Deeper ones are kept for their memory.
        let mut stack = vec![root];
        let mut chosen = Vec::new();
        loop {
            stack.resize_with(stack.len().max(chosen.len() + 2), Branch::default);
            let [branch, next, ..] = &mut stack[chosen.len()..] else {
                unreachable!("the stack was just extended")
            };
            let Some(index) = branch.frontier.difference(&branch.banned).next() else {
                if chosen.pop().is_none() {
                    return true;
                }
                continue;
            };
            // Later branches leave this vertex out, so each set is reached once.
            branch.banned.insert(index);
            let vertex = self.vertex(index);
            unite(&mut next.swallowed, &branch.swallowed, &vertex.swallows);
            let is_stuck = |&other: &usize| {
                self.vertex(other).needs.iter().any(|walls| walls.is_subset(&next.swallowed))
            };
            if self.walls.is_some() && chosen.iter().chain([&index]).any(is_stuck) {
                continue;
            }
            // The root offers every source, but from there on a set grows only by neighbours.
            let frontier = if chosen.is_empty() { &vertex.neighbours } else { &branch.frontier };
            unite(&mut next.frontier, frontier, &vertex.neighbours);
            unite(&mut next.banned, &branch.banned, &vertex.conflicts);
            chosen.push(index);
            if chosen.len() > 1 && visit(&chosen).is_break() {
                return false;
            }
        }
    }
}

/// `union` = `first` ∪ `second`, in the memory that it has.
fn unite(union: &mut FixedBitSet, first: &FixedBitSet, second: &FixedBitSet) {
    union.clone_from(first);
    union.union_with(second);
}
