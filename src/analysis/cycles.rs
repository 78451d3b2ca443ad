//! A cycle of the file's own cells that represents a summand of its homology.

use rustc_hash::FxHashMap;

use super::{Analysis, Indecomposable};
use crate::format::{Content, Steps};
use crate::indecomposable::{self, Indexed};
use crate::linalg::{Scalar, Vector};
use crate::poset::Point;
use crate::topology::{Complex, SimplexName, barcode_of_stays_with_cycles};
use crate::work::WorkResult;

/// Its class at the grade `at` lies in a copy of the summand, and is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Cycle {
    pub at: Point,
    pub terms: Vec<CycleTerm>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct CycleTerm {
    pub coefficient: Scalar,
    /// Its number in its block, which names it if it is no simplex.
    pub cell: usize,
    /// The vertices of a cloud are its points, counted from 0.
    pub simplex: Option<SimplexName>,
}

impl CycleTerm {
    /// `[3 7]` for a simplex, with this `separator`, and else `#5`.
    pub fn name(&self, separator: &str) -> String {
        match &self.simplex {
            Some(SimplexName(vertices)) => format!("[{}]", vertices.join(separator)),
            None => format!("#{}", self.cell),
        }
    }
}

/// A cycle of `complex` on the file's own cells.
pub(super) fn terms_of(complex: &Complex, cycle: &Vector) -> Vec<CycleTerm> {
    let Some(expansion) = &complex.expansion else { return named(cycle, &complex.names) };
    let term = |(cell, (coefficient, name))| CycleTerm { coefficient, cell, simplex: Some(name) };
    expansion.simplices(complex.field, cycle).into_iter().enumerate().map(term).collect()
}

fn named(cycle: &Vector, names: &[SimplexName]) -> Vec<CycleTerm> {
    let term = |(cell, coefficient): &(usize, Scalar)| CycleTerm {
        coefficient: coefficient.clone(),
        cell: *cell,
        simplex: names.get(*cell).cloned(),
    };
    cycle.entries().iter().map(term).collect()
}

/// For each bar of a zigzag, as (first step, last step), a cycle at its last step.
pub(super) type BarCycles = FxHashMap<(usize, usize), Vector>;

impl Analysis {
    pub fn has_cycles(&self) -> bool {
        matches!(self.document.content, Content::Complex(_) | Content::Steps(_))
    }

    /// `None` unless the module [has cycles](Analysis::has_cycles) and this summand. The cycle is that of
    /// the generator that lasts longest, or of the first; on the steps of a zigzag it is at the last one.
    pub fn cycle_of(&self, summand: &Indecomposable) -> WorkResult<Option<Cycle>> {
        let mut cycle = match &self.document.content {
            Content::Complex(complex) => self
                .generating_cycle(complex, summand)?
                .map(|(at, cycle)| Cycle { at, terms: terms_of(complex, &cycle) }),
            Content::Steps(steps) => self
                .last_cycle(steps, summand)?
                .map(|(at, cycle)| Cycle { at, terms: named(&cycle, &steps.names) }),
            _ => None,
        };
        if let Some((cycle, image)) = cycle.as_mut().zip(self.document.image.as_ref()) {
            cycle.terms.iter_mut().for_each(|term| term.simplex = Some(image.cell_name(term.cell)));
        }
        Ok(cycle)
    }

    fn generating_cycle(
        &self,
        complex: &Complex,
        summand: &Indecomposable,
    ) -> WorkResult<Option<(Point, Vector)>> {
        let presented = self.presented()?;
        let own = self.presentation_of(summand)?;
        if indecomposable::is_worth_a_sweep(&own, presented.module.presentation()) {
            let swept = self.swept()?;
            if let Some((place, copy)) = swept.copy_of(&own)? {
                // The copy has generators of its own.
                let lifetime =
                    Option::as_ref(&*self.scale()?).map(|scale| scale.of_module(copy)).transpose()?;
                let element = swept.generator(place, lifetime.map_or(0, |lifetime| lifetime.generator));
                return Ok(Some((element.grade, presented.cycles.of(complex, &element.vector)?)));
            }
        }
        let whole = self.indexed.get(|| Ok(Indexed::new((**presented.module.presentation()).clone())))?;
        let Some(inclusion) = indecomposable::inclusion(&Indexed::new((*own).clone()), &whole)? else {
            return Ok(None);
        };
        let generator = summand.lifetime.map_or(0, |lifetime| lifetime.generator);
        let cycle = presented.cycles.of(complex, &inclusion.columns()[generator])?;
        Ok(Some((own.generators[generator], cycle)))
    }

    fn last_cycle(&self, steps: &Steps, summand: &Indecomposable) -> WorkResult<Option<(Point, Vector)>> {
        let cycles = self
            .bar_cycles
            .get(|| barcode_of_stays_with_cycles(self.field(), steps.cells.clone(), steps.cofaces.clone()))?;
        let Some((first, last)) = summand.ends() else { return Ok(None) };
        Ok(cycles.get(&(first.index(), last.index())).map(|cycle| (last, cycle.clone())))
    }
}
