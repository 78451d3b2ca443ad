//! The inclusions V_I → M and projections M → V_I that prove a multiplicity.
//!
//! The Hom spaces are those of Lemma 2.10, and the number of copies is that of
//! Theorem 3.27.

use super::{BlockMatrix, Slot};
use crate::linalg::{Dependencies, Field, Matrix, Vector};
use crate::module::{Dual, PersistenceModule};
use crate::poset::Point;
use crate::work::{self, WorkResult};

/// One copy of V_I in M. Projection after inclusion is the identity, and zero between different copies.
#[derive(Clone, Debug)]
pub struct Witness {
    at_sources: Vec<(Point, Vector)>,
    at_sinks: Vec<(Point, Vector)>,
}

impl Witness {
    /// One witness for each copy.
    ///
    /// Hom(V_I, M) is the kernel of M(g₁), Hom(M, V_I) the left kernel of M(g₂), and M(g₃) pairs them.
    /// The witnesses are dual bases for that pairing, found from the small entries of R(M, I) alone.
    ///
    /// Exactly d rows of the sinks depend on the earlier ones in M(g₂), but not in R. Their relations φ_s
    /// are the projections. Let R′ be the independent rows of R, and solve R′(x, y) = e_s. Then
    /// M(g₁)x = 0, and φ_t M(g₃)x = φ_t (M(g₃)x + M(g₂)y) = φ_t e_s, which is 1 if t = s and else 0.
    pub fn all(block: &BlockMatrix) -> WorkResult<Vec<Witness>> {
        let field = block.field;
        let (top, _) = block.corner();
        let [_, g2, _] = block.parts();
        work::report("finding inclusions and projections", 0, 0)?;
        // The rows of R′.
        let kept = Dependencies::of(field, block.matrix.transpose().columns())?.independent;
        let Dependencies { independent, kernel, .. } = Dependencies::of(field, g2.transpose().columns())?;
        let dependent = (0..g2.height()).filter(|row| independent.binary_search(row).is_err());
        let (mut right_sides, mut projections) = (Vec::new(), Vec::new());
        for (row, phi) in dependent.zip(kernel) {
            if let Ok(s) = kept.binary_search(&(top + row)) {
                right_sides.push(Vector::unit(s).scaled(field, &field.minus_one()));
                projections.push(phi);
            }
        }
        if projections.is_empty() {
            return Ok(Vec::new());
        }

        // The last d relations among the columns of [R′ | −e_s] are the solutions.
        let in_kept_rows = |column: &Vector| column.reindexed(field, |row| kept.binary_search(&row).ok());
        let mut columns: Vec<Vector> = block.matrix.columns().iter().map(in_kept_rows).collect();
        columns.extend(right_sides);
        let relations = Dependencies::of(field, &columns)?.kernel;
        let inclusions = &relations[relations.len() - projections.len()..];

        let g = &block.g;
        let (sources, sinks) = (&g.columns[..g.left], &g.rows[g.top..]);
        let witness = |(inclusion, projection): (&Vector, &Vector)| Witness {
            at_sources: in_blocks(field, inclusion, sources, &block.column_starts),
            at_sinks: in_blocks(field, projection, sinks, &block.row_starts[g.top..]),
        };
        Ok(inclusions.iter().zip(&projections).map(witness).collect())
    }

    /// For each witness, the vector of M(`point`) that spans its copy, and the functional that projects
    /// onto it. `point` is in I.
    pub fn all_at(
        witnesses: &[Witness],
        module: &dyn PersistenceModule,
        point: Point,
    ) -> WorkResult<Vec<(Vector, Vector)>> {
        let inclusions = carried(witnesses, |witness| &witness.at_sources, module, point)?;
        let projections = carried(witnesses, |witness| &witness.at_sinks, &Dual::new(module), point)?;
        Ok(inclusions.into_iter().zip(projections).collect())
    }
}

/// Cuts `vector` into a piece for each slot. Its index 0 stands at `starts[0]`.
fn in_blocks(field: Field, vector: &Vector, slots: &[Slot], starts: &[usize]) -> Vec<(Point, Vector)> {
    let mut pieces = Vec::new();
    for (slot, ends) in slots.iter().zip(starts.windows(2)) {
        let range = ends[0] - starts[0]..ends[1] - starts[0];
        let piece = vector.reindexed(field, |index| range.contains(&index).then(|| index - range.start));
        pieces.push((slot.point, piece));
    }
    pieces
}

/// For each witness, the image at `point` of its `known` vector at a source below `point`.
fn carried(
    witnesses: &[Witness],
    known: fn(&Witness) -> &[(Point, Vector)],
    module: &dyn PersistenceModule,
    point: Point,
) -> WorkResult<Vec<Vector>> {
    let Some(first) = witnesses.first().map(known) else { return Ok(Vec::new()) };
    let is_below = |(source, _): &(Point, Vector)| module.poset().leq(*source, point);
    let place = first.iter().position(is_below).expect("a point of I");
    let map = module.map(first[place].0, point)?;
    let vectors = witnesses.iter().map(|witness| known(witness)[place].1.clone()).collect();
    Ok(map.times(module.field(), &Matrix::from_columns(map.width(), vectors)).into_columns())
}
