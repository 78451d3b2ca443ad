//! Summands that stay tied to their module, so that more can be asked about each.

use std::fmt;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::{Error, Module, Number, SummandClass};
use crate::analysis::{Analysis, Indecomposable, Scale};
use crate::format::interval_text;

/// An isomorphism class of indecomposable summands. What takes time is computed only when it is asked for.
///
/// ```
/// use intmult_tui::{Module, ReadOptions};
///
/// let options = ReadOptions::default().degree(1).bifiltration("none");
/// let hole = &Module::parse_with("0 0\n3 0\n3 4\n0 4", &options)?.decompose()?[0];
/// assert_eq!([hole.birth().unwrap(), hole.death().unwrap()], ["4", "5"]);
/// assert_eq!(hole.persistence().unwrap().to_string(), "0.2");
/// assert_eq!(hole.cycle()?.unwrap().terms.len(), 4);
/// assert_eq!(hole.module()?.dimension_at(4)?, 1);
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone)]
pub struct DirectSummand {
    whole: Arc<Analysis>,
    summand: Indecomposable,
}

/// A cycle whose class lies in a copy of a summand of the homology, and is not zero.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Cycle {
    /// The grade at which that holds.
    pub at: String,
    /// Its cells.
    pub terms: Vec<CycleTerm>,
}

/// A cell of a [`Cycle`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct CycleTerm {
    /// An integer or a fraction.
    pub coefficient: String,
    /// The vertices of a simplex or a cube. Points count from 0, and a pixel is `(row,column)`. A cell of a
    /// chain complex has none.
    pub vertices: Vec<String>,
    /// For a cell of a chain complex, its number in its block, from 0.
    pub number: Option<usize>,
}

impl Module {
    /// The summands of [`Module::indecomposables`], in the same order.
    pub fn decompose(&self) -> Result<Vec<DirectSummand>, Error> {
        let summands = self.0.indecomposables().map_err(Error::halted)?;
        Ok(summands.iter().map(|summand| self.tied(summand.clone())).collect())
    }

    /// Those of [`Module::decompose`] that are intervals, which are found sooner.
    ///
    /// ```
    /// let module = intmult_tui::Module::open("examples/d4.yaml")?;
    /// assert_eq!(module.interval_summands()?[0].interval().unwrap(), "[{1,4},3]");
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn interval_summands(&self) -> Result<Vec<DirectSummand>, Error> {
        let summands = self.0.interval_summands().map_err(Error::halted)?;
        Ok(summands.into_iter().map(|summand| self.tied(summand)).collect())
    }

    fn tied(&self, summand: Indecomposable) -> DirectSummand {
        DirectSummand { whole: self.0.clone(), summand }
    }
}

impl DirectSummand {
    /// How many times it is a summand.
    pub fn multiplicity(&self) -> usize {
        self.summand.multiplicity
    }

    /// Whether it is an interval module.
    pub fn is_interval(&self) -> bool {
        self.summand.interval().is_some()
    }

    /// If it is an interval module, the interval, as [`Module::multiplicity`] takes it.
    pub fn interval(&self) -> Option<String> {
        self.summand.interval().map(|interval| interval_text(self.whole.poset(), interval))
    }

    /// The longest diagonal step over which its map is not zero, when every axis is scaled to the range from 0
    /// to 1. It has 12 decimals, of which the last may be off. `None` unless the poset is a grid of grades.
    pub fn persistence(&self) -> Option<Number> {
        let units = self.summand.lifetime?.persistence;
        Some(Number::finite(RBig::from_parts(units.into(), Scale::RANGE.into())))
    }

    /// If it has a persistence, the grade of the generator that lasts so long.
    pub fn birth(&self) -> Option<String> {
        Some(self.whole.poset().name(self.summand.lifetime?.birth))
    }

    /// The grade at which that generator dies along the diagonal, if it does.
    pub fn death(&self) -> Option<String> {
        Some(self.whole.poset().name(self.summand.lifetime?.death?))
    }

    /// Its minimal presentation, and its corners if it is an interval.
    pub fn class(&self) -> Result<SummandClass, Error> {
        SummandClass::new(&self.whole, &self.summand).map_err(Error::halted)
    }

    /// One copy, on the poset of the whole.
    pub fn module(&self) -> Result<Module, Error> {
        let presentation = self.whole.presentation_of(&self.summand).map_err(Error::halted)?;
        Ok(Module::presented_like(&self.whole, presentation))
    }

    /// `None` unless the module is the homology of a filtration or of data. The cycle is that of the generator
    /// that lasts longest.
    pub fn cycle(&self) -> Result<Option<Cycle>, Error> {
        let Some(cycle) = self.whole.cycle_of(&self.summand).map_err(Error::halted)? else { return Ok(None) };
        let mut terms = Vec::new();
        for term in cycle.terms {
            terms.push(CycleTerm {
                coefficient: term.coefficient.to_string(),
                number: term.simplex.is_none().then_some(term.cell),
                vertices: term.simplex.unwrap_or_default().0,
            });
        }
        Ok(Some(Cycle { at: self.whole.poset().name(cycle.at), terms }))
    }
}

impl fmt::Debug for DirectSummand {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("DirectSummand").field("multiplicity", &self.multiplicity()).finish_non_exhaustive()
    }
}
