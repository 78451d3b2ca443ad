//! The Auslander–Reiten quiver, with the multiplicity in M at each vertex by Theorem 3.3:
//!
//! ```text
//! d_M(X) = dim Hom(X, M) − dim Hom(E, M) + dim Hom(τ⁻¹X, M).
//! ```
//!
//! Each module is built from the one before it in its τ-orbit, and its maps to M are solved for. So this
//! shares nothing with the search for summands.

use std::sync::Arc;

use super::QUIVER_START;
use super::ext::hom_dimension;
use super::knitting::{Knitting, QuiverSize, Vertex};
use crate::limits::QUIVER_ELEMENTS;
use crate::module::{Cokernel, PersistenceModule, Presentation, Representation};
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, Halt, Obstacle, WorkResult};

pub struct ArQuiver {
    pub poset: Poset,
    /// The elements, in the order of [`Vertex::dimensions`].
    pub points: Vec<Point>,
    /// First those that are shown, each after all that have arrows into it. Then those that only serve their
    /// meshes, where the quiver is cut off.
    pub vertices: Vec<Vertex>,
    /// How many are shown.
    pub shown: usize,
    /// How many might have been.
    pub limit: usize,
    pub size: QuiverSize,
    /// Of each vertex.
    pub presentations: Vec<Arc<Presentation>>,
    /// dim Hom(X, M) for each vertex X.
    pub hom_dimensions: Vec<usize>,
}

/// The three terms of Theorem 3.3 at a vertex X.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mesh {
    /// dim Hom(X, M)
    pub own: usize,
    /// dim Hom(E, M), or dim Hom(X / soc X, M) if X is injective.
    pub middle: usize,
    /// dim Hom(τ⁻¹X, M), unless X is injective.
    pub translate: Option<usize>,
}

impl ArQuiver {
    /// Refuses a poset that is too large, before M is computed for it.
    pub fn check_size(poset: &Poset) -> WorkResult<()> {
        if poset.size() > QUIVER_ELEMENTS {
            let obstacle = Obstacle::QuiverElements { elements: poset.size() };
            return Err(Halt::OutOfReach(obstacle));
        }
        Ok(())
    }

    /// At most `limit` vertices. Without one, all of a finite quiver, and [`QUIVER_START`] of any other.
    pub fn new(module: &dyn PersistenceModule, limit: Option<usize>) -> WorkResult<ArQuiver> {
        let poset = module.poset();
        ArQuiver::check_size(poset)?;
        let mut knitting = Knitting::of(poset)?;
        let usual = if let QuiverSize::Finite(count) = knitting.size { count } else { QUIVER_START };
        let limit = limit.unwrap_or(usual);
        knitting.knitted.truncate(limit);
        let mut quiver = ArQuiver {
            poset: poset.clone(),
            vertices: renumbered(&knitting),
            shown: knitting.knitted.len(),
            limit,
            size: knitting.size,
            points: knitting.points,
            presentations: Vec::new(),
            hom_dimensions: Vec::new(),
        };
        for place in 0..quiver.vertices.len() {
            work::report("building the indecomposables", place, quiver.vertices.len())?;
            let presentation = work::quietly(|| quiver.build(place, module))?;
            quiver.presentations.push(Arc::new(presentation));
        }
        quiver.hom_dimensions =
            work::parallel_map(Some("finding Hom"), &quiver.presentations, |own| hom_dimension(own, module))?;
        Ok(quiver)
    }

    /// The vertex at `place`, once those before it are built.
    fn build(&self, place: usize, module: &dyn PersistenceModule) -> WorkResult<Presentation> {
        let (vertex, field) = (&self.vertices[place], module.field());
        if let Some(interval) = self.interval(place) {
            return Presentation::of_intervals(&self.poset, field, &[(interval, 1)]);
        }
        let Some(translate) = vertex.translate else {
            let generators = vec![self.points[vertex.orbit]];
            return Ok(Presentation { generators, ..Presentation::zero(&self.poset, field) });
        };
        let before = Representation::of(&Cokernel::new(self.presentations[translate].clone()))?;
        Ok(before.dual().presentation()?.transpose())
    }

    /// Whether every indecomposable is shown.
    pub fn is_complete(&self) -> bool {
        self.size == QuiverSize::Finite(self.shown)
    }

    /// Whether a vertex that is shown is an interval module. Its support is convex and connected, and
    /// its dimension vector determines it, so it need only be thin.
    pub fn is_interval(&self, place: usize) -> bool {
        place < self.shown && self.vertices[place].largest_dimension() == 1
    }

    pub fn interval(&self, place: usize) -> Option<Interval> {
        self.is_interval(place).then(|| {
            let support: Vec<Point> = self.dimension_vector(place).iter().map(|(point, _)| *point).collect();
            Interval::trusted(self.poset.minimal(support.clone()), self.poset.maximal(support))
        })
    }

    /// The non-zero dimensions, as the poset lists their elements.
    pub fn dimension_vector(&self, place: usize) -> Vec<(Point, usize)> {
        let entries = self.points.iter().zip(&self.vertices[place].dimensions);
        entries.filter(|(_, dimension)| **dimension > 0).map(|(&point, &own)| (point, own as usize)).collect()
    }

    /// The vertex with this dimension vector, if it is shown. No other indecomposable has the same.
    pub fn find(&self, dimension_vector: &[(Point, usize)]) -> Option<usize> {
        (0..self.shown).find(|&place| self.dimension_vector(place) == dimension_vector)
    }

    pub fn find_interval(&self, interval: &Interval) -> Option<usize> {
        let elements = interval.elements(&self.poset, self.points.len())?;
        self.find(&elements.into_iter().map(|point| (point, 1)).collect::<Vec<_>>())
    }

    /// The total dimension of the summands of M that are shown.
    pub fn dimension_shown(&self) -> u64 {
        let total =
            |place: usize| self.vertices[place].dimensions.iter().copied().map(u64::from).sum::<u64>();
        (0..self.shown).map(|place| self.multiplicity(place) as u64 * total(place)).sum()
    }

    /// Between the vertices that are shown.
    pub fn arrows(&self) -> Vec<(usize, usize)> {
        let mut arrows = Vec::new();
        for (from, vertex) in self.vertices[..self.shown].iter().enumerate() {
            arrows.extend(vertex.successors.iter().filter(|&&to| to < self.shown).map(|&to| (from, to)));
        }
        arrows
    }

    /// The pairs of X and τX among the vertices that are shown.
    pub fn translates(&self) -> Vec<(usize, usize)> {
        (0..self.shown).filter_map(|place| Some((place, self.vertices[place].translate?))).collect()
    }

    /// Of a vertex that is shown.
    pub fn mesh(&self, place: usize) -> Mesh {
        let vertex = &self.vertices[place];
        Mesh {
            own: self.hom_dimensions[place],
            middle: vertex.successors.iter().map(|&successor| self.hom_dimensions[successor]).sum(),
            translate: vertex.inverse_translate.map(|translate| self.hom_dimensions[translate]),
        }
    }

    /// d_M(X), for a vertex that is shown.
    pub fn multiplicity(&self, place: usize) -> usize {
        let mesh = self.mesh(place);
        (mesh.own + mesh.translate.unwrap_or(0)).checked_sub(mesh.middle).expect("the sequence is exact")
    }
}

/// The knitted vertices, and then the others in their meshes.
fn renumbered(knitting: &Knitting) -> Vec<Vertex> {
    let mut order = knitting.knitted.clone();
    let mut places = vec![None; knitting.vertices.len()];
    for (place, &old) in order.iter().enumerate() {
        places[old] = Some(place);
    }
    for &old in &knitting.knitted {
        let vertex = &knitting.vertices[old];
        for &other in vertex.successors.iter().chain(&vertex.inverse_translate) {
            if places[other].is_none() {
                places[other] = Some(order.len());
                order.push(other);
            }
        }
    }
    let renumber = |&old: &usize| {
        let vertex = &knitting.vertices[old];
        Vertex {
            successors: vertex.successors.iter().filter_map(|&other| places[other]).collect(),
            translate: vertex.translate.and_then(|other| places[other]),
            inverse_translate: vertex.inverse_translate.and_then(|other| places[other]),
            dimensions: vertex.dimensions.clone(),
            ..*vertex
        }
    };
    order.iter().map(renumber).collect()
}
