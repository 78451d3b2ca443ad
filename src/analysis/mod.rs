//! What both front ends ask about a module. Each result is computed on first use and then kept.

mod algebra;
mod apply;
mod audit;
mod compare;
mod convert;
mod copies;
mod cycles;
mod explain;
mod family;
mod indecomposables;
mod landscape;
mod listing;
mod notes;
mod opposite;
mod parts;
mod persistence;
mod prominence;
mod sample;
mod slice;
mod verify;

#[cfg(test)]
mod tests;

use std::sync::Arc;

pub use apply::ModuleOperation;
pub use audit::Audit;
pub use compare::{Caveat, Comparison, Incomparable, Pair};
pub use convert::{Format, Part};
pub use copies::Copies;
pub use cycles::Cycle;
pub use explain::{ByAlmostSplit, ByCover, ByMaps, ByPresentation, CoverResult, End, Method, Portrait};
pub use family::{NoFamily, ParameterValue, Variation};
pub use indecomposables::{Indecomposable, SummandKind};
pub use landscape::Height;
pub use listing::IntervalRow;
pub use persistence::{Lifetime, Scale};
pub use prominence::Prominence;
pub use slice::{BadLine, SliceBar, Time, bars_along};
pub use verify::Completeness;

use crate::format::{Content, Document};
use crate::homological::ChangeOfBasis;
use crate::indecomposable::{Indexed, SweptModule};
use crate::limits;
use crate::linalg::Field;
use crate::module::{Cokernel, Dimensions, Dual, PersistenceModule, Presentation, Representation};
use crate::multiplicity::cover::Restricted;
use crate::multiplicity::search::{self, Decomposition};
use crate::multiplicity::{Compression, Criteria, RankTable};
use crate::poset::Poset;
use crate::topology::{self, Complex, Cycles};
use crate::work::{self, Halt, Lazy, Obstacle, WorkResult};

pub struct Analysis {
    pub document: Document,
    notes: Lazy<Vec<String>>,
    presented: Lazy<Presented>,
    minimal: Lazy<Presentation>,
    maps: Lazy<Representation>,
    copresentation: Lazy<Presentation>,
    decomposition: Lazy<Decomposition>,
    indecomposables: Lazy<Vec<Indecomposable>>,
    indexed: Lazy<Indexed>,
    swept: Lazy<SweptModule>,
    parts: Lazy<parts::Parts>,
    change_of_basis: Lazy<ChangeOfBasis>,
    bar_cycles: Lazy<cycles::BarCycles>,
    scale: Lazy<Option<Scale>>,
    dimensions: Lazy<Dimensions>,
    remainder_dimensions: Lazy<Dimensions>,
    criteria: Lazy<Criteria>,
    total_ranks: Lazy<RankTable>,
    source_sink_ranks: Lazy<RankTable>,
    bipath_restrictions: Lazy<Vec<Restricted>>,
    /// The dual module, for a file that gives a copresentation.
    dual: Option<Arc<Cokernel>>,
}

struct Presented {
    module: Arc<Cokernel>,
    /// For homology, a cycle for each generator.
    cycles: Cycles,
}

impl Analysis {
    pub fn new(document: Document) -> Analysis {
        let dual = match &document.content {
            Content::Copresentation(dual) => Some(Arc::new(Cokernel::new(dual.clone()))),
            _ => None,
        };
        Analysis {
            document,
            dual,
            notes: Lazy::default(),
            presented: Lazy::default(),
            minimal: Lazy::default(),
            maps: Lazy::default(),
            copresentation: Lazy::default(),
            decomposition: Lazy::default(),
            indecomposables: Lazy::default(),
            indexed: Lazy::default(),
            swept: Lazy::default(),
            parts: Lazy::default(),
            change_of_basis: Lazy::default(),
            bar_cycles: Lazy::default(),
            scale: Lazy::default(),
            dimensions: Lazy::default(),
            remainder_dimensions: Lazy::default(),
            criteria: Lazy::default(),
            total_ranks: Lazy::default(),
            source_sink_ranks: Lazy::default(),
            bipath_restrictions: Lazy::default(),
        }
    }

    pub fn poset(&self) -> &Poset {
        &self.document.poset
    }

    pub fn field(&self) -> Field {
        self.document.field
    }

    fn presented(&self) -> WorkResult<Arc<Presented>> {
        self.presented.get(|| {
            let plain = |presentation: Presentation| (Arc::new(presentation), Cycles::default());
            let homology =
                |complex: &Complex| complex.homology().map(|(module, cycles)| (Arc::new(module), cycles));
            let (presentation, cycles) = match &self.document.content {
                Content::Presentation(presentation) => (presentation.clone(), Cycles::default()),
                Content::Intervals(intervals) => {
                    plain(Presentation::of_intervals(self.poset(), self.field(), intervals)?)
                }
                Content::Maps(_) | Content::Copresentation(_) => plain(self.maps()?.presentation()?),
                Content::Complex(complex) => homology(complex)?,
                Content::Steps(steps) => homology(&steps.complex(self.poset(), self.field())?)?,
            };
            Ok(Presented { module: Arc::new(Cokernel::new(presentation)), cycles })
        })
    }

    /// Some presentation: the file's own, if it gives one.
    pub fn presentation(&self) -> WorkResult<Arc<Presentation>> {
        Ok(self.presented()?.module.presentation().clone())
    }

    pub fn minimal_presentation(&self) -> WorkResult<Arc<Presentation>> {
        match self.document.content {
            Content::Maps(_) | Content::Copresentation(_) => self.presentation(),
            _ => self.minimal.get(|| self.presentation()?.minimal()),
        }
    }

    fn swept(&self) -> WorkResult<Arc<SweptModule>> {
        self.swept.get(|| SweptModule::new(&*self.presentation()?))
    }

    /// A minimal presentation of the dual module.
    pub fn minimal_copresentation(&self) -> WorkResult<Arc<Presentation>> {
        self.copresentation.get(|| match &self.document.content {
            Content::Copresentation(dual) => dual.minimal(),
            _ => Representation::of(&Dual::new(self.maps()?))?.presentation(),
        })
    }

    /// The module in the file's own bases, as far as it has any.
    pub fn module(&self) -> WorkResult<Arc<dyn PersistenceModule>> {
        Ok(match (&self.document.content, &self.dual) {
            (Content::Maps(maps), _) => maps.clone(),
            (_, Some(dual)) => Arc::new(Dual::new(dual.clone())),
            _ => self.presented()?.module.clone(),
        })
    }

    /// All the structure maps, in the bases of [`Analysis::module`].
    pub fn maps(&self) -> WorkResult<Arc<Representation>> {
        if let Content::Maps(maps) = &self.document.content {
            return Ok(maps.clone());
        }
        self.maps.get(|| match &self.dual {
            Some(dual) => Representation::of(&Dual::new(&evaluated(dual)?)),
            None => evaluated(&self.presented()?.module),
        })
    }

    pub fn decomposition(&self) -> WorkResult<Arc<Decomposition>> {
        self.decomposition.get(|| {
            let direct = match &self.document.content {
                Content::Maps(maps) => Some(search::decompose_maps(maps)?),
                Content::Copresentation(dual) => search::decompose_dual_on_zigzag(dual)?,
                Content::Complex(complex) => search::decompose_on_zigzag(complex)?,
                Content::Steps(steps) => {
                    let bars =
                        topology::barcode_of_stays(self.field(), steps.cells.clone(), steps.cofaces.clone())?;
                    Some(search::decompose_bars(self.poset(), self.field(), bars)?)
                }
                Content::Intervals(intervals) => {
                    Some(search::decompose_intervals(self.poset(), self.field(), intervals))
                }
                Content::Presentation(_) => None,
            };
            match direct {
                Some(decomposition) => Ok(decomposition),
                None => search::decompose(&*self.presentation()?),
            }
        })
    }

    /// Whether the module is homology on a zigzag. Its bars then come without a presentation, which
    /// would be the slower part.
    fn is_zigzag_homology(&self) -> bool {
        match self.document.content {
            Content::Steps(_) => true,
            Content::Complex(_) => self.poset().grid().is_none() && self.poset().as_zigzag().is_some(),
            _ => false,
        }
    }

    pub fn dimensions(&self) -> WorkResult<Arc<Dimensions>> {
        self.dimensions.get(|| match &self.document.content {
            Content::Maps(maps) => Ok(Dimensions::listed(maps)),
            Content::Copresentation(dual) => Dimensions::of_dual(dual),
            _ if self.is_zigzag_homology() => {
                Ok(Dimensions::of_intervals(self.poset(), &self.decomposition()?.summands))
            }
            _ => Dimensions::of(&*self.presentation()?),
        })
    }

    pub fn remainder_dimensions(&self) -> WorkResult<Arc<Dimensions>> {
        self.remainder_dimensions.get(|| self.decomposition()?.remainder_dimensions())
    }

    /// `None` if it is out of reach, and on a fine grid of grades, where it would only count coordinates.
    pub fn total_dimension(&self) -> WorkResult<Option<u64>> {
        if self.document.is_graded && self.poset().size() > limits::CRITERIA_ELEMENTS {
            return Ok(None);
        }
        Ok(work::if_in_reach(self.dimensions())?.and_then(|dimensions| dimensions.total()))
    }

    pub fn criteria(&self) -> WorkResult<Arc<Criteria>> {
        self.criteria.get(|| {
            if self.poset().size() > limits::CRITERIA_ELEMENTS {
                return Err(Halt::OutOfReach(Obstacle::Criteria { elements: self.poset().size() }));
            }
            self.find_criteria()
        })
    }

    pub fn ranks(&self, compression: Compression) -> WorkResult<Arc<RankTable>> {
        let table = match compression {
            Compression::Total => &self.total_ranks,
            Compression::SourceSink => &self.source_sink_ranks,
        };
        table.get(|| RankTable::new(&*self.criteria()?, &*self.maps()?, compression))
    }
}

/// The structure maps of a presented module, which take an elimination at every element.
fn evaluated(module: &Cokernel) -> WorkResult<Representation> {
    let Presentation { poset, generators, relations, .. } = &**module.presentation();
    if poset.size().saturating_mul(generators.len() + relations.len()) > limits::REDUCED_COLUMNS {
        return Err(Halt::OutOfReach(Obstacle::Eliminations {
            generators: generators.len(),
            elements: poset.size(),
        }));
    }
    Representation::of(module)
}
