//! The inclusions V_I → M and projections M → V_I that prove a multiplicity.
//!
//! The Hom spaces are those of `lem:dim-Hom-coker`, and the number of copies is that of
//! `thm:gen-formula-unified`.

use super::{BlockMatrix, Slot};
use crate::linalg::{Dependencies, Vector};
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
        let (field, (top, _), [_, g2, _]) = (block.field, block.corner(), block.parts());
        work::report("finding inclusions and projections", 0, 0)?;
        let kept = Dependencies::of(field, block.matrix.transpose().columns())?.independent;
        let Dependencies { independent, kernel, .. } = Dependencies::of(field, g2.transpose().columns())?;
        let dependent = (0..g2.height()).filter(|row| independent.binary_search(row).is_err());
        let (places, projections): (Vec<usize>, Vec<Vector>) = dependent
            .zip(kernel)
            .filter_map(|(row, phi)| Some((kept.binary_search(&(top + row)).ok()?, phi)))
            .unzip();
        if places.is_empty() {
            return Ok(Vec::new());
        }
        let restricted = block
            .matrix
            .columns()
            .iter()
            .map(|column| column.reindexed(field, |row| kept.binary_search(&row).ok()));
        let right_sides = places.iter().map(|&place| Vector::unit(place).scaled(field, &field.minus_one()));
        let mut solutions =
            Dependencies::of(field, &restricted.chain(right_sides).collect::<Vec<_>>())?.kernel;
        let pairs: Vec<(Vector, Vector)> =
            solutions.split_off(solutions.len() - places.len()).into_iter().zip(projections).collect();
        let pattern = &block.pattern;
        let cut = |vector: &Vector, slots: &[Slot], starts: &[usize]| {
            let piece = |(slot, ends): (&Slot, &[usize])| {
                let range = ends[0] - starts[0]..ends[1] - starts[0];
                (
                    slot.point,
                    vector.reindexed(field, |index| range.contains(&index).then(|| index - range.start)),
                )
            };
            slots.iter().zip(starts.windows(2)).map(piece).collect()
        };
        let witness = |(inclusion, projection): &(Vector, Vector)| Witness {
            at_sources: cut(inclusion, &pattern.columns[..pattern.left], &block.column_starts),
            at_sinks: cut(projection, &pattern.rows[pattern.top..], &block.row_starts[pattern.top..]),
        };
        Ok(pairs.iter().map(witness).collect())
    }

    /// For each witness, the vector of M(`point`) that spans its copy, and the functional that projects
    /// onto it. `point` is in I.
    pub fn all_at(
        witnesses: &[Witness],
        module: &dyn PersistenceModule,
        point: Point,
    ) -> WorkResult<Vec<(Vector, Vector)>> {
        let carried = |module: &dyn PersistenceModule, known: fn(&Witness) -> &[(Point, Vector)]| {
            let Some(first) = witnesses.first().map(known) else { return Ok(Vec::new()) };
            let place = first
                .iter()
                .position(|(source, _)| module.poset().leq(*source, point))
                .expect("a point of I");
            let map = module.map(first[place].0, point)?;
            Ok(witnesses.iter().map(|witness| map.apply(module.field(), &known(witness)[place].1)).collect())
        };
        let inclusions: Vec<Vector> = carried(module, |witness| &witness.at_sources)?;
        Ok(inclusions.into_iter().zip(carried(&Dual::new(module), |witness| &witness.at_sinks)?).collect())
    }
}
