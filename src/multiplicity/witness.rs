//! The inclusions V_I → M and projections M → V_I that prove a multiplicity.

use super::{BlockMatrix, Slot};
use crate::linalg::Vector;
use crate::module::{Dual, Module};
use crate::poset::Point;
use crate::work::{self, Work};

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
    /// The witnesses are dual bases for that pairing.
    pub fn all(block: &BlockMatrix) -> Work<Vec<Witness>> {
        let field = block.field;
        let [g1, g2, g3] = block.parts();
        let mut projections = g2.transpose().kernel(field)?;
        let mut pairs: Vec<(Vector, Vector)> = Vec::new();
        for mut inclusion in g1.kernel(field)? {
            work::check()?;
            let image = g3.apply(field, &inclusion);
            // The unused projections kill all chosen inclusions, so they see `image` as they would the corrected one.
            let Some(place) = projections.iter().position(|phi| !image.dot(field, phi).is_zero()) else {
                continue;
            };
            for (earlier, phi) in &pairs {
                inclusion.add_scaled(field, &field.neg(&image.dot(field, phi)), earlier);
            }
            let phi = projections.remove(place);
            let phi = phi.scaled(field, &field.inverse(&image.dot(field, &phi)));
            for other in &mut projections {
                other.add_scaled(field, &field.neg(&image.dot(field, other)), &phi);
            }
            pairs.push((inclusion, phi));
        }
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
    pub fn all_at(witnesses: &[Witness], module: &dyn Module, point: Point) -> Work<Vec<(Vector, Vector)>> {
        let carried = |module: &dyn Module, known: fn(&Witness) -> &[(Point, Vector)]| {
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
