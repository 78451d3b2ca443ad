//! The copies of V_I in M as inclusions and projections, in bases that are named in the file's terms.

use super::Analysis;
use crate::format::Content;
use crate::linalg::Vector;
use crate::multiplicity::{BlockMatrix, Witness};
use crate::poset::{Interval, Point};
use crate::topology::Complex;
use crate::work::{self, WorkResult};

/// Witnesses are shown on all of an interval up to this size, and else on its sources and sinks.
const WITNESS_ELEMENTS: usize = 200;

/// The copies of V_I in M, element by element.
#[derive(Default)]
pub struct Copies {
    /// The elements shown, each with the dimension there and the names of its basis, if it has any.
    pub elements: Vec<(Point, usize, Vec<String>)>,
    /// Whether those are all of I.
    pub is_complete: bool,
    /// For each copy and each element, the vector of the inclusion and the functional of the projection.
    pub copies: Vec<Vec<(Vector, Vector)>>,
}

impl Analysis {
    /// `block` is a block matrix of `interval`.
    pub fn copies(&self, interval: &Interval, block: &BlockMatrix) -> WorkResult<Copies> {
        let module = self.module()?;
        let witnesses = Witness::all(block)?;
        if witnesses.is_empty() {
            return Ok(Copies::default());
        }
        let all = interval.elements(self.poset(), WITNESS_ELEMENTS);
        let mut result = Copies {
            is_complete: all.is_some(),
            copies: vec![Vec::new(); witnesses.len()],
            elements: Vec::new(),
        };
        let mut points = all.unwrap_or_else(|| [interval.sources(), interval.sinks()].concat());
        points.sort_unstable();
        points.dedup();
        for (done, &point) in points.iter().enumerate() {
            work::report("finding inclusions and projections", done, points.len())?;
            result.elements.push((point, module.dimension(point)?, self.basis_names(point)?));
            for (copy, pair) in result.copies.iter_mut().zip(Witness::all_at(&witnesses, &*module, point)?) {
                copy.push(pair);
            }
        }
        Ok(result)
    }

    /// What the basis of M(`point`) is in the file's terms. Empty where the file gives the bases itself.
    pub fn basis_names(&self, point: Point) -> WorkResult<Vec<String>> {
        // Graded files count from 0, and YAML files from 1.
        let first = usize::from(!self.document.is_graded);
        let numbered = |letter: char, basis: &[usize]| {
            basis.iter().map(|index| format!("{letter}{}", index + first)).collect()
        };
        if let Some(dual) = &self.dual {
            return Ok(numbered('c', &dual.basis(point)?));
        }
        Ok(match &self.document.content {
            Content::Presentation(_) => numbered('g', &self.presented()?.module.basis(point)?),
            Content::Complex(complex) => {
                let presented = self.presented()?;
                let cycle = |&generator: &usize| {
                    Ok(chain_text(complex, &presented.cycles.of(complex, &Vector::unit(generator))?))
                };
                presented.module.basis(point)?.iter().map(cycle).collect::<WorkResult<_>>()?
            }
            _ => Vec::new(),
        })
    }
}

/// Such as `a + 2*#5`, where a cell without a name goes by its number.
fn chain_text(complex: &Complex, chain: &Vector) -> String {
    let mut terms = Vec::new();
    for term in super::cycles::terms_of(complex, chain) {
        let (value, cell) = (&term.coefficient, term.name(" "));
        terms.push(if value.is_one() { cell } else { format!("{value}*{cell}") });
    }
    terms.join(" + ")
}
