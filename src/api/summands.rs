//! Summands as plain data, with elements by their names.

use crate::analysis::{Analysis, Indecomposable};
use crate::poset::{Interval, Poset};
use crate::work::WorkResult;

/// An interval module that is a direct summand, with elements named as in the file.
///
/// ```
/// let module = intmult_tui::Module::parse("poset: {chain: 4}\nintervals: ['[2,3]', '[2,3]']")?;
/// let bar = &module.summands()?[0];
/// assert_eq!((&*bar.sources[0], &*bar.sinks[0], &*bar.dies_at[0], bar.multiplicity), ("2", "3", "4", 2));
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summand {
    /// The minimal elements of the interval.
    pub sources: Vec<String>,
    /// Its maximal elements.
    pub sinks: Vec<String>,
    /// The minimal elements that lie above the interval and not in it.
    pub dies_at: Vec<String>,
    /// How many times it is a summand.
    pub multiplicity: usize,
}

/// An isomorphism class of indecomposable summands, by a minimal presentation.
///
/// ```
/// use intmult_tui::Module;
///
/// let module = Module::open("examples/ladder-negative.yaml")?;
/// let class = &module.indecomposables()?[0];
/// let alone = Module::from_presentation(&module.poset(), 0, &class.generators, &class.relations)?;
/// assert_eq!(alone.dimension_at("2'")?, 2);
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SummandClass {
    /// How many times it is a summand.
    pub multiplicity: usize,
    /// The interval, if it is an interval module.
    pub interval: Option<Summand>,
    /// The grades of the generators.
    pub generators: Vec<String>,
    /// For each relation its grade and its terms: a generator, counted from 0, and its coefficient.
    pub relations: Vec<(String, Vec<(usize, String)>)>,
    /// Whether it is proved to be indecomposable. That can fail only over ℚ, where its endomorphisms
    /// may form a skew field.
    pub is_proved: bool,
}

impl Summand {
    pub(super) fn new(poset: &Poset, interval: &Interval, multiplicity: usize) -> Summand {
        Summand {
            sources: poset.names(interval.sources()),
            sinks: poset.names(interval.sinks()),
            dies_at: poset.names(&interval.dies_at(poset)),
            multiplicity,
        }
    }
}

impl SummandClass {
    pub(super) fn new(analysis: &Analysis, class: &Indecomposable) -> WorkResult<SummandClass> {
        let (poset, presentation) = (analysis.poset(), analysis.presentation_of(class)?);
        let mut relations = Vec::new();
        for relation in &presentation.relations {
            let terms = relation.vector.entries().iter().map(|(index, value)| (*index, value.to_string()));
            relations.push((poset.name(relation.grade), terms.collect()));
        }
        Ok(SummandClass {
            multiplicity: class.multiplicity,
            interval: class.interval().map(|interval| Summand::new(poset, interval, class.multiplicity)),
            generators: poset.names(&presentation.generators),
            relations,
            is_proved: class.is_proved(),
        })
    }
}
