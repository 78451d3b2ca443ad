//! One multiplicity, by each of the paper's methods.

use std::sync::Arc;

use super::{Analysis, Cycle};
use crate::format::Content;
use crate::module::{Cokernel, Dimensions, Presentation, Representation};
use crate::multiplicity::cover::{self, CoverShape, Restricted, Source};
use crate::multiplicity::{
    BlockMatrix, Choices, MultiplicityMatrix, PresentationFormula, Ranks, Reduction, Sequence,
    in_plain_bases, search,
};
use crate::poset::{Bipath, BipathType, Interval, Point, PosetMap};
use crate::work::{self, WorkResult};

/// On a poset up to this size, the parts of a module are worked out map by map, to be drawn.
const SMALL_ELEMENTS: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum Method {
    Maps,
    Presentation,
    Copresentation,
    Cover,
    AlmostSplit,
}

impl Method {
    pub fn name(self) -> &'static str {
        match self {
            Method::Maps => "maps",
            Method::Presentation => "presentation",
            Method::Copresentation => "copresentation",
            Method::Cover => "cover",
            Method::AlmostSplit => "almost-split",
        }
    }
}

pub struct ByMaps {
    pub block: BlockMatrix,
    /// By plain elimination, independently of `reduction`.
    pub ranks: Ranks,
    pub reduction: Arc<Reduction>,
}

/// Which of the two almost split sequences at V_I is meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    Starting,
    Ending,
}

pub struct ByAlmostSplit {
    /// Each with its middle term cut into its interval summands and the rest, if that makes two parts or more.
    pub sequences: [(End, Sequence, Vec<Representation>); 2],
}

pub struct ByPresentation {
    pub presentation: Arc<Presentation>,
    pub is_dual: bool,
    /// Whether it is the file's own; otherwise it is a minimal one.
    pub is_as_written: bool,
    pub formula: PresentationFormula,
}

pub struct CoverResult {
    pub restricted: Restricted,
    pub shape: CoverShape,
    /// The summands of R(V_I).
    pub pieces: Vec<Interval>,
    /// How often R(V_I) is a summand of R(M); `None` if it is zero.
    pub multiplicity: Option<usize>,
}

pub struct ByCover {
    pub multiplicity: usize,
    pub constructed: CoverResult,
    /// The file's own cover, and whether it covers one of the multiplicity matrices tried.
    pub from_file: Option<(CoverResult, bool)>,
    pub bipath_diagram: Option<Vec<(BipathType, Interval, usize)>>,
}

/// All that is shown of a summand that is not an interval.
pub struct Portrait {
    /// Its place among all the indecomposables, from 1.
    pub number: usize,
    pub multiplicity: usize,
    pub is_proved: bool,
    /// A minimal one.
    pub presentation: Arc<Presentation>,
    pub dimensions: Option<Dimensions>,
    /// Where it is not zero, if that can be listed.
    pub support: Option<Vec<(Point, usize)>>,
    /// On a small poset.
    pub maps: Option<Representation>,
}

impl Analysis {
    pub fn block_matrix(&self, interval: &Interval, choices: Choices) -> WorkResult<BlockMatrix> {
        BlockMatrix::new(&*self.module()?, MultiplicityMatrix::of(self.poset(), interval, choices)?)
    }

    pub fn by_maps(&self, interval: &Interval, choices: Choices) -> WorkResult<ByMaps> {
        let block = self.block_matrix(interval, choices)?;
        // It goes first, as it may be refused.
        let reduction = Arc::new(Reduction::of(&block)?);
        Ok(ByMaps { ranks: block.ranks()?, reduction, block })
    }

    /// `None` unless the module is a homology, and has V_I `multiplicity` > 0 times.
    pub fn cycle_of_interval(&self, interval: &Interval, multiplicity: usize) -> WorkResult<Option<Cycle>> {
        if multiplicity == 0 || !self.has_cycles() {
            return Ok(None);
        }
        self.cycle_of(&self.interval_summand(interval, multiplicity)?)
    }

    /// Of the indecomposable at `place`.
    pub fn portrait(&self, place: usize) -> WorkResult<Portrait> {
        let summand = &self.indecomposables()?[place];
        let presentation = self.presentation_of(summand)?;
        let is_small = self.poset().size() <= SMALL_ELEMENTS;
        Ok(Portrait {
            number: place + 1,
            multiplicity: summand.multiplicity,
            is_proved: summand.is_proved(),
            dimensions: work::if_in_reach(Dimensions::of(&presentation))?,
            support: if is_small { self.dimension_vector(summand, SMALL_ELEMENTS)? } else { None },
            maps: if is_small { Some(plain_maps((*presentation).clone())?) } else { None },
            presentation,
        })
    }

    pub fn by_almost_split(&self, interval: &Interval) -> WorkResult<ByAlmostSplit> {
        let module = self.maps()?;
        let with_parts = |end: End, sequence: Sequence| {
            let is_split = sequence.translate.is_some() && self.poset().size() <= SMALL_ELEMENTS;
            let parts = if is_split { parts_of(&sequence.middle.module)? } else { Vec::new() };
            Ok((end, sequence, if parts.len() > 1 { parts } else { Vec::new() }))
        };
        let ending = Sequence::ending(&module, interval)?;
        let starting = Sequence::starting(&module, interval)?;
        Ok(ByAlmostSplit {
            sequences: [with_parts(End::Ending, ending)?, with_parts(End::Starting, starting)?],
        })
    }

    pub fn by_presentation(
        &self,
        interval: &Interval,
        choices: Choices,
        is_dual: bool,
    ) -> WorkResult<ByPresentation> {
        let (presentation, is_as_written) = match (&self.document.content, is_dual) {
            (Content::Presentation(own), false) | (Content::Copresentation(own), true) => (own.clone(), true),
            (_, false) => (self.minimal_presentation()?, false),
            (_, true) => (self.minimal_copresentation()?, false),
        };
        let formula = PresentationFormula::new(
            &presentation,
            &MultiplicityMatrix::of(self.poset(), interval, choices)?,
            is_dual,
        )?;
        Ok(ByPresentation { presentation, is_dual, is_as_written, formula })
    }

    fn with_source<T>(&self, compute: impl FnOnce(&Source) -> T) -> T {
        let complex = match &self.document.content {
            Content::Complex(complex) => Some(&**complex),
            _ => None,
        };
        compute(&Source { complex, module: &|| self.module() })
    }

    fn on_both_zigzags(&self, bipath: &Bipath) -> WorkResult<Arc<Vec<Restricted>>> {
        self.bipath_restrictions
            .get(|| self.with_source(|source| cover::bipath_restrictions(self.poset(), bipath, source)))
    }

    /// The whole diagram from the two zigzags, if the poset is a bipath.
    pub fn bipath_diagram(&self) -> WorkResult<Option<Vec<(BipathType, Interval, usize)>>> {
        let Some(bipath) = self.poset().as_bipath() else { return Ok(None) };
        Ok(Some(cover::bipath_diagram(self.poset(), &bipath, &self.on_both_zigzags(&bipath)?)))
    }

    pub fn by_cover(&self, interval: &Interval) -> WorkResult<ByCover> {
        let poset = self.poset();
        let judge = |restricted: Restricted| {
            let pieces = restricted.pieces(poset, interval);
            let shape = CoverShape::of(&restricted.map.domain);
            let multiplicity = restricted.multiplicity(&pieces);
            CoverResult { restricted, shape, pieces, multiplicity }
        };
        let restrict = |map: PosetMap| self.with_source(|source| Restricted::new(source, map)).map(judge);
        let check = |map: &PosetMap| {
            let is_essential =
                cover::multiplicity_matrices(poset, interval)?.iter().any(|g| cover::covers(map, g));
            Ok((restrict(map.clone())?, is_essential))
        };
        let constructed = match poset.as_bipath() {
            Some(bipath) => {
                let zigzag = if bipath.type_of(interval) == BipathType::Left { 1 } else { 0 };
                judge(self.on_both_zigzags(&bipath)?[zigzag].clone())
            }
            None => restrict(cover::essential_cover(poset, interval)?)?,
        };
        Ok(ByCover {
            multiplicity: constructed.multiplicity.expect("an essential cover meets the interval"),
            constructed,
            from_file: self.document.cover.as_ref().map(check).transpose()?,
            bipath_diagram: self.bipath_diagram()?,
        })
    }
}

/// What is left of `module` without its interval summands, unless that is zero, and then each of those.
fn parts_of(module: &Representation) -> WorkResult<Vec<Representation>> {
    let found = search::decompose(&module.presentation()?)?;
    let mut parts =
        if found.is_interval_decomposable() { Vec::new() } else { vec![(*found.remainder()?).clone()] };
    for (interval, count) in &found.summands {
        let copy = Presentation::of_intervals(&module.poset, module.field, &[(interval.clone(), 1)])?;
        parts.extend(std::iter::repeat_n(copy, *count));
    }
    parts.into_iter().map(plain_maps).collect()
}

fn plain_maps(presentation: Presentation) -> WorkResult<Representation> {
    in_plain_bases(&Representation::of(&Cokernel::new(Arc::new(presentation)))?)
}
