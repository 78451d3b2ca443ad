//! A presentation of the homology of a complex in one or two parameters, where the cycles are a free module.
//!
//! Call a cell *positive* if it is the youngest of some cycle, and else *negative*. The boundaries of the negative
//! cells are independent, so a cycle is known by its part on the positive ones. Only that part is computed.
//!
//! See "Input" in `docs/search.md`.

use super::{Cell, Complex, Cycles};
use crate::linalg::{Scalar, Vector};
use crate::module::{Accumulator, Cancelling, Column, PlaneBasis, PlanePoint, Presentation};
use crate::poset::{Point, Poset};
use crate::work::{self, WorkResult};

/// A cell with several births counts as a copy at each, and two neighbouring copies are equal at their join.
struct Copies {
    /// Each copy with its cell, the oldest first.
    sorted: Vec<(PlanePoint, usize)>,
    /// The places there of the copies of cell i are `places[starts[i]..starts[i + 1]]`, increasing.
    places: Vec<usize>,
    starts: Vec<usize>,
}

impl Copies {
    fn of(poset: &Poset, cells: &[Cell]) -> Copies {
        let (mut sorted, mut starts) = (Vec::with_capacity(cells.len()), vec![0]);
        let mut staircase = Vec::new();
        for (number, cell) in cells.iter().enumerate() {
            staircase.extend(cell.births.iter().map(|&birth| PlanePoint::of(poset, birth)));
            staircase.sort_unstable();
            staircase.dedup_by(|later, earlier| later.y >= earlier.y);
            sorted.extend(staircase.drain(..).map(|birth| (birth, number)));
            starts.push(sorted.len());
        }
        sorted.sort_unstable();
        let (mut places, mut next) = (vec![0; sorted.len()], starts.clone());
        for (place, &(_, cell)) in sorted.iter().enumerate() {
            places[next[cell]] = place;
            next[cell] += 1;
        }
        Copies { sorted, places, starts }
    }

    fn of_cell(&self, cell: usize) -> &[usize] {
        &self.places[self.starts[cell]..self.starts[cell + 1]]
    }

    /// A copy of `cell` that exists at `point`, as the cell does: the last that is no further right.
    fn at(&self, cell: usize, point: PlanePoint) -> usize {
        let copies = self.of_cell(cell);
        copies[copies[1..].partition_point(|&copy| self.sorted[copy].0.x <= point.x)]
    }
}

/// A basis of the cycles, with one for each positive cell.
struct Kernel<C> {
    /// The positive copies, increasing.
    positive: Vec<usize>,
    grades: Vec<Point>,
    /// On the places in `positive`. Each leads at its own place.
    cycles: Vec<C>,
    /// The negative cells, the oldest first.
    negative: Vec<usize>,
}

/// A presentation whose generators are a basis of the cycles that are left after cancelling, and those cycles.
pub fn presentation<C: Column>(complex: &Complex) -> WorkResult<(Presentation, Cycles)> {
    let (poset, field) = (&complex.poset, complex.field);
    let copies = Copies::of(poset, &complex.cells);
    let boundaries = boundaries::<C>(complex, &copies)?;
    let kernel = Kernel::<C>::among(complex, &copies, &boundaries.kept())?;

    let divided = |boundary: &mut C::Accumulator| {
        let mut terms = Vec::new();
        while let Some(own) = boundary.pivot() {
            terms.push((own, field.neg(&boundary.cancel(&kernel.cycles[own]))));
        }
        Vector::from_entries(terms.into_iter().rev().collect())
    };
    let relations = boundaries.substitute(&kernel.positive, divided)?;

    let Kernel { positive, grades, cycles, negative } = kernel;
    let cells: Vec<usize> = positive.iter().map(|&copy| copies.sorted[copy].1).collect();
    let part = move |own: usize| {
        <Vector as Column>::sum(field, cycles[own].terms().map(|(place, value)| (cells[place], value)))
    };
    Ok((
        Presentation { poset: poset.clone(), field, generators: grades, relations },
        Cycles::new(part, negative),
    ))
}

/// The boundaries of the cofaces, and the differences of copies, with the copies that they cancel.
fn boundaries<C: Column>(complex: &Complex, copies: &Copies) -> WorkResult<Cancelling<C>> {
    let (poset, field) = (&complex.poset, complex.field);
    let mut cancelling = Cancelling::new(field, copies.sorted.len());
    for (done, coface) in complex.cofaces.iter().enumerate() {
        if done % 256 == 0 {
            work::report("cancelling cells", done, complex.cofaces.len())?;
        }
        for &birth in &coface.births {
            let at = PlanePoint::of(poset, birth);
            let boundary = C::of(field, &coface.boundary, |cell| copies.at(cell, at));
            cancelling.add(birth, boundary, |copy| copies.sorted[copy].0 == at)?;
        }
    }
    let minus_one = field.minus_one();
    for pair in (0..complex.cells.len()).flat_map(|cell| copies.of_cell(cell).windows(2)) {
        let join = PlanePoint { x: copies.sorted[pair[1]].0.x, y: copies.sorted[pair[0]].0.y };
        let difference = C::sum(field, [(pair[0], &Scalar::ONE), (pair[1], &minus_one)].into_iter());
        cancelling.add(join.point(poset), difference, |_| false)?;
    }
    Ok(cancelling)
}

impl<C: Column> Kernel<C> {
    /// Of the boundary map on the `kept` copies.
    fn among(complex: &Complex, copies: &Copies, kept: &[usize]) -> WorkResult<Kernel<C>> {
        let mut kernel =
            Kernel { positive: Vec::new(), grades: Vec::new(), cycles: Vec::new(), negative: Vec::new() };
        // Any order of the faces is right, and the one in which the cells meet them is quick.
        let (mut rows, mut next_row) = (vec![None; complex.faces], kept.len());
        let mut basis = PlaneBasis::<C>::new(complex.field, kept.len(), complex.faces);
        for (done, &copy) in kept.iter().enumerate() {
            if done % 64 == 0 {
                work::report("finding cycles", done, kept.len())?;
            }
            // Until it proves negative, the cell has the next number of a positive one.
            let ((birth, cell), number) = (copies.sorted[copy], kernel.positive.len());
            let mut row = |face: usize| {
                *rows[face].get_or_insert_with(|| {
                    next_row += 1;
                    next_row - 1
                })
            };
            let faces = complex.cells[cell].boundary.terms().map(|(face, value)| (row(face), value));
            if let Some((y, cycle)) = basis.insert(birth.y, faces.chain([(number, &Scalar::ONE)]))? {
                kernel.positive.push(copy);
                kernel.grades.push(PlanePoint { y, ..birth }.point(&complex.poset));
                kernel.cycles.push(cycle);
            } else {
                basis.forget(number);
                kernel.negative.push(cell);
            }
        }
        Ok(kernel)
    }
}
