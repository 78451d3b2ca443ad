//! The almost split sequences at V_I, and d_M(V_I) from them: Theorems 3.3, 5.1 and 5.14.
//!
//! For 0 → V_I → E → τ⁻¹V_I → 0,
//!
//! ```text
//! d_M(V_I) = dim Hom(V_I, M) − dim Hom(E, M) + dim Hom(τ⁻¹V_I, M).
//! ```
//!
//! τ⁻¹V_I = Tr D V_I is presented by the transpose of a minimal presentation of D V_I, so it has a
//! relation at each sink of I. E has the generators and relations of both ends, but the relation at one
//! sink b no longer vanishes: it equals the generator at a source a ≤ b. If V_I is injective, the same
//! recipe gives τ⁻¹V_I = 0 and E = V_I / soc V_I, which is the theorem's other case. The sequence that
//! ends in V_I is the dual of the one that starts from D V_I.
//!
//! The Hom spaces are solved from the structure maps alone, so this route shares no matrix with R(M, I).

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::linalg::{Field, Matrix, Scalar, Vector};
use crate::module::{Cokernel, Graded, Presentation, Representation};
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, SharedSort, WorkResult};

/// One term X of a sequence, with dim Hom(X, M) if the sequence starts from V_I, and else dim Hom(M, X).
#[derive(Clone, Debug)]
pub struct Term {
    pub module: Representation,
    pub hom_dimension: usize,
}

#[derive(Clone, Debug)]
pub struct Sequence {
    pub interval: Term,
    /// E. Where there is no sequence, V_I / soc V_I or rad V_I.
    pub middle: Term,
    /// τ⁻¹V_I or τV_I. There is no such sequence if V_I is injective, or projective.
    pub translate: Option<Term>,
}

impl Sequence {
    /// 0 → V_I → E → τ⁻¹V_I → 0
    pub fn starting(module: &Representation, interval: &Interval) -> WorkResult<Sequence> {
        let term = |presentation: Presentation| {
            let own = Representation::of(&Cokernel::new(Arc::new(presentation)))?;
            Ok(Term { hom_dimension: hom_dimension(&own, module)?, module: own })
        };
        let [own, middle, translate] = presentations(&module.poset, module.field, interval)?;
        let is_injective = translate.generators.is_empty();
        Ok(Sequence {
            interval: term(own)?,
            middle: term(middle)?,
            translate: if is_injective { None } else { Some(term(translate)?) },
        })
    }

    /// 0 → τV_I → E → V_I → 0
    pub fn ending(module: &Representation, interval: &Interval) -> WorkResult<Sequence> {
        let back = |term: Term| Ok(Term { module: in_plain_bases(&term.module.dual())?, ..term });
        let Sequence { interval, middle, translate } =
            Sequence::starting(&module.dual(), &interval.opposite())?;
        Ok(Sequence {
            interval: back(interval)?,
            middle: back(middle)?,
            translate: translate.map(back).transpose()?,
        })
    }

    pub fn multiplicity(&self) -> usize {
        let translate = self.translate.as_ref().map_or(0, |term| term.hom_dimension);
        self.interval.hom_dimension + translate - self.middle.hom_dimension
    }
}

/// Of V_I, E and τ⁻¹V_I.
fn presentations(poset: &Poset, field: Field, interval: &Interval) -> WorkResult<[Presentation; 3]> {
    let own = Presentation::of_intervals(poset, field, &[(interval.clone(), 1)])?;
    // Without minimising, the transpose would have projective summands besides τ⁻¹V_I.
    let dual =
        Presentation::of_intervals(&poset.opposite(), field, &[(interval.opposite(), 1)])?.minimal()?;
    let translate = dual.transpose();

    let mut middle = own.clone();
    let offset = own.generators.len();
    middle.generators.extend(&translate.generators);
    for Graded { grade, vector } in &translate.relations {
        let vector = vector.reindexed(field, |index| Some(offset + index));
        middle.relations.push(Graded { grade: *grade, vector });
    }
    let at_b = &mut middle.relations[own.relations.len()];
    let a =
        own.generators.iter().position(|&source| poset.leq(source, at_b.grade)).expect("a source below b");
    at_b.vector.add_scaled(field, &field.minus_one(), &Vector::unit(a));
    Ok([own, with_plain_signs(middle), with_plain_signs(translate)])
}

/// dim Hom(`from`, `to`): the families of matrices f_x with f_y ∘ from(y,x) = to(y,x) ∘ f_x on each arrow.
fn hom_dimension(from: &Representation, to: &Representation) -> WorkResult<usize> {
    let (poset, field) = (&from.poset, from.field);
    let mut points: Vec<Point> = from.dimensions.keys().copied().collect();
    points.shared_sort_by_key(|&point| poset.age(point));
    let mut starts = FxHashMap::default();
    let mut unknowns = 0;
    for &point in &points {
        starts.insert(point, unknowns);
        unknowns += from.dimension_at(point) * to.dimension_at(point);
    }
    // The entry of f at `point` in this row and column.
    let unknown =
        |point: Point, row: usize, column: usize| starts[&point] + column * to.dimension_at(point) + row;
    let mut equations = Vec::new();
    for (done, &x) in points.iter().enumerate() {
        work::report("finding a Hom space", done, points.len())?;
        for y in poset.upper_covers(x) {
            let (own, rows) = (from.along(&[x, y]), to.along(&[x, y]).transpose());
            for (column, image) in own.columns().iter().enumerate() {
                for (row, functional) in rows.columns().iter().enumerate() {
                    // Σ_k f_y[row, k] · from[k, column] − Σ_k to[row, k] · f_x[k, column] = 0
                    let mut terms = Vec::with_capacity(image.entries().len() + functional.entries().len());
                    for (k, value) in image.entries() {
                        terms.push((unknown(y, row, *k), value.clone()));
                    }
                    for (k, value) in functional.entries() {
                        terms.push((unknown(x, *k, column), field.neg(value)));
                    }
                    equations.push(Vector::sum(field, terms));
                }
            }
        }
    }
    Ok(unknowns - Matrix::from_columns(unknowns, equations).rank(field)?)
}

/// The same module in bases of images of generators, as a paper would write it.
pub fn in_plain_bases(module: &Representation) -> WorkResult<Representation> {
    let presentation = module.presentation()?;
    let mut order: Vec<usize> = (0..presentation.generators.len()).collect();
    // On a grid, from left to right.
    order.shared_sort_by_key(|&index| {
        module.poset.plane().map(|grid| grid.coordinate(presentation.generators[index], 0))
    });
    Representation::of(&Cokernel::new(Arc::new(with_plain_signs(presentation.restricted_to(&order)))))
}

/// Rescales generators so that, as far as possible, a relation with two terms reads g = h and not g = −h.
fn with_plain_signs(mut presentation: Presentation) -> Presentation {
    let field = presentation.field;
    // Generators that earlier relations tie together are rescaled together.
    let mut classes: Vec<usize> = (0..presentation.generators.len()).collect();
    for place in 0..presentation.relations.len() {
        let [(first, p), (second, q)] = presentation.relations[place].vector.entries() else { continue };
        let (kept, moved) = (classes[*first], classes[*second]);
        if kept == moved {
            continue;
        }
        // Times −p/q, the coefficient of h in p·g + q·h becomes −p.
        let factor = field.neg(&field.div(p, q));
        let rescaled = |(index, value): &(usize, Scalar)| {
            (*index, if classes[*index] == moved { field.mul(&factor, value) } else { value.clone() })
        };
        if !factor.is_one() {
            for relation in &mut presentation.relations {
                relation.vector = Vector::sum(field, relation.vector.entries().iter().map(rescaled));
            }
        }
        for class in &mut classes {
            if *class == moved {
                *class = kept;
            }
        }
    }
    presentation
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::examples;
    use crate::format::Names;
    use crate::testing::{analyse, any_size, for_cases, pairing_rank};

    #[test]
    fn both_sequences_give_the_multiplicity_and_add_up() {
        for_cases(120, any_size(), |random| {
            let analysis = random.analysis();
            let module = analysis.maps().unwrap();
            for interval in random.intervals(&analysis) {
                for sequence in
                    [Sequence::starting, Sequence::ending].map(|end| end(&module, &interval).unwrap())
                {
                    assert_eq!(sequence.multiplicity(), pairing_rank(&*module, &interval));
                    assert!(sequence.middle.module.disagreement().unwrap().is_none());
                    let Some(translate) = &sequence.translate else { continue };
                    for point in module.poset.points() {
                        let ends =
                            [&sequence.interval, translate].map(|term| term.module.dimension_at(point));
                        assert_eq!(sequence.middle.module.dimension_at(point), ends[0] + ends[1]);
                    }
                    // It does not split, as the identity of V_I does not come from E.
                    assert_eq!(pairing_rank(&sequence.middle.module, &interval), 0);
                }
            }
        });
    }

    /// Example 5.2
    #[test]
    fn the_translate_on_the_ladder_is_the_papers() {
        let analysis = analyse(examples::find("presentation").unwrap().text);
        let (module, interval) = (analysis.maps().unwrap(), analysis.document.select.clone().unwrap());
        let translate = Sequence::ending(&module, &interval).unwrap().translate.unwrap().module;
        let dimensions: Vec<usize> =
            module.poset.points().into_iter().map(|p| translate.dimension_at(p)).collect();
        assert_eq!(dimensions, [0, 1, 1, 1, 1, 2, 1, 1]);
        let names = Names::new(&module.poset);
        let entries = |from: &str, to: &str| {
            let map = translate.along(&[from, to].map(|name| names.find(name).unwrap()));
            (0..map.height())
                .map(|row| (0..map.width()).map(|column| map.get(row, column).to_string()).collect())
                .collect::<Vec<String>>()
        };
        assert_eq!(
            [entries("1'", "2'"), entries("2", "2'"), entries("2'", "3'")],
            [&["1", "0"][..], &["0", "1"], &["11"]]
        );
        for (from, to) in [("3'", "4'"), ("2", "3"), ("3", "4"), ("3", "3'"), ("4", "4'")] {
            assert_eq!(entries(from, to), ["1"]);
        }
    }
}
