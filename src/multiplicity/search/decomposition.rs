//! The result of the search.
//!
//! Its summands make up the paper's maximal interval-decomposable summand M_𝕀, which it defines after
//! Proposition 3.54.

use std::sync::Arc;

use super::{IntervalCounts, remainder};
use crate::indecomposable::{self, Class};
use crate::linalg::Field;
use crate::module::{Dimensions, Presentation, Representation};
use crate::poset::{Interval, Poset};
use crate::work::{Lazy, WorkResult};

/// M = ⊕ V_I^d ⊕ remainder, where the remainder has no interval summand.
#[derive(Clone)]
pub struct Decomposition {
    /// Sorted by interval.
    pub summands: Vec<(Interval, usize)>,
    remainder: Remainder,
    /// The summands of the remainder, if the search came by them.
    classes: Option<Arc<Vec<Class>>>,
}

#[derive(Clone)]
enum Remainder {
    Known(Arc<Presentation>),
    /// Over ℚ its entries can be far longer than any number in the proof of the summands.
    Deferred {
        whole: Whole,
        generators: usize,
        presentation: Arc<Lazy<Presentation>>,
    },
}

/// The module that was searched.
#[derive(Clone)]
pub enum Whole {
    Maps(Arc<Representation>),
    /// With minimal generators.
    Presentation(Arc<Presentation>),
}

impl Decomposition {
    pub(super) fn new(summands: IntervalCounts, remainder: Presentation) -> Decomposition {
        Decomposition { summands, remainder: Remainder::Known(Arc::new(remainder)), classes: None }
    }

    /// The remainder is the sum of `classes`, which are summands of `module`.
    pub(super) fn with_classes(
        summands: IntervalCounts,
        module: &Presentation,
        classes: Vec<Class>,
    ) -> Decomposition {
        let mut remainder = Presentation::zero(&module.poset, module.field);
        for class in &classes {
            for _ in 0..class.multiplicity {
                remainder.add(&class.presentation);
            }
        }
        Decomposition { classes: Some(Arc::new(classes)), ..Decomposition::new(summands, remainder) }
    }

    pub(super) fn without_remainder(poset: &Poset, field: Field, summands: IntervalCounts) -> Decomposition {
        Decomposition::new(summands, Presentation::zero(poset, field))
    }

    /// `summands` are all those of `whole`, which is over ℚ.
    pub(super) fn with_deferred_remainder(
        summands: IntervalCounts,
        whole: Whole,
    ) -> WorkResult<Decomposition> {
        let all = match &whole {
            Whole::Maps(maps) => maps.generator_count()?,
            Whole::Presentation(presentation) => presentation.generators.len(),
        };
        let generators = all - remainder::generators_of(&summands);
        Ok(Decomposition {
            summands,
            remainder: Remainder::Deferred { whole, generators, presentation: Arc::default() },
            classes: None,
        })
    }

    /// Its generators are minimal; its relations need not be.
    pub fn remainder(&self) -> WorkResult<Arc<Presentation>> {
        match &self.remainder {
            Remainder::Known(presentation) => Ok(presentation.clone()),
            Remainder::Deferred { whole, presentation, .. } => presentation.get(|| match whole {
                Whole::Maps(maps) => remainder::over_rationals(&maps.presentation()?, &self.summands),
                Whole::Presentation(whole) => remainder::over_rationals(whole, &self.summands),
            }),
        }
    }

    /// The indecomposable summands of the remainder.
    pub fn other_summands(&self) -> WorkResult<Vec<Class>> {
        match &self.classes {
            Some(known) => Ok(known.to_vec()),
            None => indecomposable::classes(&*self.remainder()?),
        }
    }

    pub fn remainder_generators(&self) -> usize {
        match &self.remainder {
            Remainder::Known(presentation) => presentation.generators.len(),
            Remainder::Deferred { generators, .. } => *generators,
        }
    }

    pub fn remainder_dimensions(&self) -> WorkResult<Dimensions> {
        let whole = match &self.remainder {
            Remainder::Known(presentation) => return Dimensions::of(presentation),
            Remainder::Deferred { whole: Whole::Maps(maps), .. } => Dimensions::listed(maps),
            Remainder::Deferred { whole: Whole::Presentation(whole), .. } => Dimensions::of(whole)?,
        };
        whole.without(&self.summands)
    }

    pub fn is_interval_decomposable(&self) -> bool {
        self.remainder_generators() == 0
    }

    pub fn multiplicity(&self, interval: &Interval) -> usize {
        self.summands
            .binary_search_by(|(other, _)| other.cmp(interval))
            .map_or(0, |place| self.summands[place].1)
    }
}
