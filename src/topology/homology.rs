//! A minimal presentation of the homology of a filtered complex, on any poset.
//!
//! Cells that a coface of their own grade cancels go first. The cycles among the others get a Gröbner
//! basis, and that generates H_q. The relations are the boundaries, divided by this basis, and by
//! Schreyer's theorem the differences of basis cycles that have the same youngest cell.
//! In the plane there are no such differences, and `plane.rs` is a quicker way.
//!
//! See "Input" in `docs/search.md`.

use super::{Complex, Cycles, plane};
use crate::linalg::{Field, Scalar, Vector};
use crate::module::{
    Bits, Cancelled, Graded, GroebnerBasis, IntervalPresentation, Presentation, cancel, irredundant,
};
use crate::poset::{Point, Poset};
use crate::work::{self, SharedSort, WorkResult};

impl Complex {
    /// A minimal presentation of H_q, and a cycle for each of its generators.
    pub fn homology(&self) -> WorkResult<(Presentation, Cycles)> {
        let (poset, field) = (&self.poset, self.field);
        debug_assert!(
            self.cells.iter().flat_map(|cell| cell.boundary.indices()).all(|face| face < self.faces)
        );
        let (presentation, cycles) = match poset.plane() {
            Some(_) if field == Field::F2 => plane::presentation::<Bits>(self)?,
            Some(_) => plane::presentation::<Vector>(self)?,
            None => self.presentation()?,
        };
        let (mut minimal, generators) = presentation.with_minimal_generators(&|point| poset.age(point))?;
        drop(presentation);
        minimal.relations = irredundant(poset, field, minimal.relations)?;
        Ok((minimal, cycles.restricted_to(generators)))
    }

    /// Some presentation, on any poset.
    fn presentation(&self) -> WorkResult<(Presentation, Cycles)> {
        let (poset, field) = (&self.poset, self.field);
        let Cancelled { kept, relations: boundaries } = self.cancelled()?;
        let (cycles, boundaries) =
            work::both(|| CycleBasis::among(self, &kept), || irredundant(poset, field, boundaries))?;
        let divided = |boundary: &Graded| Ok(cycles.divide(poset, field, boundary.clone()));
        let mut relations = work::parallel_map(Some("finding relations"), &boundaries, divided)?;
        relations.extend(cycles.differences(poset, field)?);
        let generators = cycles.basis.iter().map(|cycle| cycle.grade).collect();
        let in_cells = move |own: usize| cycles.basis[own].vector.reindexed(field, |place| Some(kept[place]));
        Ok((
            Presentation { poset: poset.clone(), field, generators, relations },
            Cycles::new(in_cells, Vec::new()),
        ))
    }

    /// The cells that are not cancelled, by their oldest births, and the boundaries in terms of them.
    fn cancelled(&self) -> WorkResult<Cancelled> {
        let oldest = |births: &[Point]| births.iter().map(|&birth| self.poset.age(birth)).min();
        let mut order: Vec<usize> = (0..self.cells.len()).collect();
        order.sort_by_cached_key(|&cell| oldest(&self.cells[cell].births));
        let mut boundaries: Vec<(Point, &Vector)> = Vec::with_capacity(self.cofaces.len());
        for coface in &self.cofaces {
            boundaries.extend(coface.births.iter().map(|&birth| (birth, &coface.boundary)));
        }
        boundaries.sort_by_cached_key(|&(birth, _)| self.poset.age(birth));
        let sole_birth = |cell: usize| match self.cells[cell].births[..] {
            [birth] => Some(birth),
            _ => None,
        };
        cancel(self.field, &order, sole_birth, &boundaries)
    }
}

/// A Gröbner basis of the cycles. The youngest cell of each has the coefficient 1.
struct CycleBasis {
    basis: Vec<Graded>,
    /// Those whose youngest cell is number i are `basis[starts[i]..starts[i + 1]]`, sorted by grade.
    starts: Vec<usize>,
}

impl CycleBasis {
    fn among(complex: &Complex, cells: &[usize]) -> WorkResult<CycleBasis> {
        let mut boundaries = GroebnerBasis::new(&complex.poset, complex.field);
        let mut cycles = CycleBasis { basis: Vec::new(), starts: vec![0] };
        for (place, cell) in cells.iter().map(|&cell| &complex.cells[cell]).enumerate() {
            if place % 64 == 0 {
                work::report("finding cycles", place, cells.len())?;
            }
            let mut found = boundaries.insert(&cell.births, &cell.boundary, &Vector::unit(place))?;
            found.shared_sort_by_key(|cycle| cycle.grade);
            cycles.basis.extend(found);
            cycles.starts.push(cycles.basis.len());
        }
        Ok(cycles)
    }

    /// A cycle in terms of the basis.
    fn divide(&self, poset: &Poset, field: Field, Graded { grade, mut vector }: Graded) -> Graded {
        let mut terms = Vec::new();
        while let Some((cell, value)) = vector.leading().cloned() {
            let mut candidates = self.starts[cell]..self.starts[cell + 1];
            let own = candidates.find(|&own| poset.leq(self.basis[own].grade, grade));
            let own = own.expect("a boundary is a cycle, on cells that exist where it does");
            vector.add_scaled(field, &field.neg(&value), &self.basis[own].vector);
            terms.push((own, value));
        }
        Graded { grade, vector: Vector::sum(field, terms) }
    }

    /// Generators of the relations among the basis.
    fn differences(&self, poset: &Poset, field: Field) -> WorkResult<Vec<Graded>> {
        let shared: Vec<&[usize]> = self.starts.windows(2).filter(|ends| ends[1] - ends[0] > 1).collect();
        let relations = work::parallel_map(Some("finding relations"), &shared, |ends| {
            let grades: Vec<Point> = self.basis[ends[0]..ends[1]].iter().map(|cycle| cycle.grade).collect();
            let mut relations = Vec::new();
            for link in IntervalPresentation::spanning(poset, &grades)?.links {
                // The youngest cell cancels in the difference, so earlier basis cycles express it too.
                let mut pair = link.relation(field, ends[0]);
                let vector = pair.combine(field, |own| &self.basis[own].vector);
                let mut rest = self.divide(poset, field, Graded { grade: link.at, vector }).vector;
                rest.negate(field);
                pair.add_scaled(field, &Scalar::ONE, &rest);
                relations.push(Graded { grade: link.at, vector: pair });
            }
            Ok(relations)
        })?;
        Ok(relations.into_iter().flatten().collect())
    }
}
