//! A small chain complex with the homology, in one degree, of a large simplicial bifiltration.

use rustc_hash::FxHashMap;

use crate::linalg::{Field, Vector};
use crate::topology::{Expansion, FurtherVertex, MorseComplex, SmallSimplex};
use crate::work::WorkResult;

/// The place of a function value or of a degree on its axis, and the rank of a length.
pub type Grade = (u32, u32);

/// The cells of dimensions q and q + 1 that H_q needs, and where each point enters.
pub struct ThinComplex {
    /// The number of cells of dimension q − 1.
    pub faces: usize,
    pub cells: Vec<ThinCell>,
    pub cofaces: Vec<ThinCell>,
    pub points: Vec<Vec<Grade>>,
    pub origin: Origin,
}

pub struct ThinCell {
    pub births: Vec<Grade>,
    pub boundary: Vector,
}

/// What the cells of dimension q stand for.
pub enum Origin {
    /// Each is a simplex, with these points.
    Simplices(Vec<Vec<u32>>),
    /// They are the critical simplices of a matching.
    Critical(Expansion),
}

pub(super) struct GradedSimplex {
    /// Increasing.
    pub vertices: Vec<u32>,
    pub births: Vec<Grade>,
}

impl ThinComplex {
    /// Each face of one of the `cofaces` is one of the `cells`.
    pub(super) fn of_simplices(
        field: Field,
        cells: Vec<GradedSimplex>,
        cofaces: Vec<GradedSimplex>,
        points: Vec<Vec<Grade>>,
    ) -> ThinComplex {
        let simplices: Vec<Vec<u32>> = cells.iter().map(|cell| cell.vertices.clone()).collect();
        let (faces, cells) = with_boundaries(field, cells, FxHashMap::default());
        let (_, cofaces) = with_boundaries(field, cofaces, simplices.iter().cloned().zip(0..).collect());
        ThinComplex { faces, cells, cofaces, points, origin: Origin::Simplices(simplices) }
    }

    /// Vertex v is the point `order[v]`, and point i enters at `levels[i]`, which grows along that order.
    /// `faces` are the critical simplices of dimension q − 1, and `critical` has those of dimensions q and q + 1,
    /// each with the rank of its length.
    pub(super) fn of_matching(
        field: Field,
        levels: &[u32],
        order: Vec<u32>,
        faces: Vec<SmallSimplex>,
        critical: [Vec<(SmallSimplex, u32)>; 2],
        further_vertex: &FurtherVertex,
    ) -> WorkResult<ThinComplex> {
        let [cells, cofaces] =
            critical.each_ref().map(|own| own.iter().map(|(simplex, _)| *simplex).collect::<Vec<_>>());
        let MorseComplex { faces, of_cells, of_cofaces, mut expansion } =
            MorseComplex::new(field, faces, cells, &cofaces, further_vertex)?;
        let cell = |(&(simplex, length), boundary): (&(SmallSimplex, u32), Vector)| ThinCell {
            births: vec![(levels[order[simplex.last() as usize] as usize], length)],
            boundary,
        };
        let cells = critical[0].iter().zip(of_cells).map(cell).collect();
        let bounding = critical[1].iter().zip(of_cofaces).filter(|(_, boundary)| !boundary.is_zero());
        let cofaces = bounding.map(cell).collect();
        expansion.points = order;
        Ok(ThinComplex {
            faces,
            cells,
            cofaces,
            points: at_levels(levels),
            origin: Origin::Critical(expansion),
        })
    }

    /// The births of each cell, coface and point.
    pub fn all_births(&mut self) -> impl Iterator<Item = &mut Vec<Grade>> {
        self.cells.iter_mut().chain(&mut self.cofaces).map(|cell| &mut cell.births).chain(&mut self.points)
    }
}

/// The births of points that enter at these levels.
pub(super) fn at_levels(levels: &[u32]) -> Vec<Vec<Grade>> {
    levels.iter().map(|&level| vec![(level, 0)]).collect()
}

/// The number of faces, and the simplices with their boundaries. A face that has none of the `places` gets the next.
fn with_boundaries(
    field: Field,
    simplices: Vec<GradedSimplex>,
    mut places: FxHashMap<Vec<u32>, usize>,
) -> (usize, Vec<ThinCell>) {
    let mut cells = Vec::with_capacity(simplices.len());
    for GradedSimplex { vertices, births } in simplices {
        let term = |omitted: usize| {
            let (face, next) = ([&vertices[..omitted], &vertices[omitted + 1..]].concat(), places.len());
            (*places.entry(face).or_insert(next), field.sign(omitted))
        };
        let faces = if vertices.len() > 1 { vertices.len() } else { 0 };
        cells.push(ThinCell { births, boundary: Vector::sum(field, (0..faces).map(term)) });
    }
    (places.len(), cells)
}
