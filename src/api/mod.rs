//! The library's public face. Every item here is kept for good.

mod algebra;
mod build;
mod data;
mod direct_summand;
mod error;
mod family;
mod files;
mod grid;
mod number;
mod operations;
mod options;
mod poset;
mod quiver;
mod stop;
mod summands;

use std::fmt;
use std::path::Path;
use std::sync::Arc;

pub use algebra::{HomDimensions, Morphism, SummandBases};
pub use build::characteristic_of;
pub use data::Array;
pub use direct_summand::{Cycle, CycleTerm, DirectSummand};
pub use error::{Error, ErrorKind};
pub use family::{Family, SpecialValue};
pub use files::{Converted, read_file};
pub use grid::{Axis, Bar};
pub use number::Number;
pub use options::ReadOptions;
pub use poset::FinitePoset;
pub use quiver::{ArQuiver, ArVertex};
pub use stop::StopSwitch;
pub use summands::{Summand, SummandClass};

use crate::analysis::{Analysis, Comparison};
use crate::format::{self, Content, Document, Names, Reading};
use crate::limits;
use crate::linalg::Field;
use crate::module::Presentation;
use crate::multiplicity::Choices;
use crate::poset::Poset;

/// A persistence module over a finite poset. Results are computed on first use and then kept, and a clone
/// shares them.
///
/// ```
/// let module = intmult_tui::Module::open("examples/ladder.yaml")?;
/// for summand in module.summands()? {
///     println!("{} × [{:?}, {:?}]", summand.multiplicity, summand.sources, summand.sinks);
/// }
/// assert_eq!(module.multiplicity("[{2,1'},{4,3'}]")?, 1);
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone)]
pub struct Module(Arc<Analysis>);

impl Module {
    /// Reads the text of a file in any format that the program reads.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 2}\nmaps: {1 -> 2: [[1, 0]]}")?;
    /// assert_eq!(module.summands()?.len(), 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn parse(text: &str) -> Result<Module, Error> {
        Module::parse_with(text, &ReadOptions::default())
    }

    /// Like [`Module::parse`], with choices that override the text's.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let twice = "poset: {chain: 2}\nmaps: {1 -> 2: [[2]]}";
    /// assert_eq!(Module::parse_with(twice, &ReadOptions::default().field(2))?.multiplicity("[1,2]")?, 0);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn parse_with(text: &str, options: &ReadOptions) -> Result<Module, Error> {
        Module::from_bytes(text.as_bytes(), "<text>", options)
    }

    /// Reads a file in any format that the program reads.
    ///
    /// ```
    /// assert_eq!(intmult_tui::Module::open("examples/two-parameters.scc")?.characteristic(), 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn open(path: impl AsRef<Path>) -> Result<Module, Error> {
        Module::open_with(path, &ReadOptions::default())
    }

    /// Like [`Module::open`], with choices that override the file's.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let module = Module::open_with("examples/two-parameters.scc", &ReadOptions::default().field(0))?;
    /// assert_eq!(module.characteristic(), 0);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn open_with(path: impl AsRef<Path>, options: &ReadOptions) -> Result<Module, Error> {
        Module::from_bytes(&read_file(&path)?, &path.as_ref().to_string_lossy(), options)
    }

    /// Like [`Module::open_with`], from the bytes of a file that errors call `name`.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let module = Module::from_bytes(b"P5 3 1 9\n\x01\x07\x02", "row.pgm", &ReadOptions::default())?;
    /// assert_eq!(module.dimension_at(2)?, 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn from_bytes(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Module, Error> {
        error::check_limit(bytes.len(), "the number of bytes", limits::FILE_BYTES)?;
        let document = format::parse_bytes(bytes, &options.checked()?);
        document.map(Module::of_document).map_err(|diagnostic| Error::in_file(name, &diagnostic))
    }

    fn of_analysis(analysis: Analysis) -> Module {
        Module(Arc::new(analysis))
    }

    fn of_document(document: Document) -> Module {
        Module::of_analysis(Analysis::new(document))
    }

    fn of(poset: &Poset, field: Field, content: Content) -> Module {
        Module::of_document(Document::new(poset.clone(), field, content))
    }

    /// A module that comes from `origin`, and whose axes and degree mean the same.
    fn presented_like(origin: &Analysis, presentation: Arc<Presentation>) -> Module {
        let Reading { degree, axis_labels, has_bins, .. } = origin.document.reading.clone();
        let mut document =
            Document::new(origin.poset().clone(), origin.field(), Content::Presentation(presentation));
        document.is_graded = origin.document.is_graded;
        document.reading = Reading { degree, axis_labels, has_bins, ..Reading::default() };
        Module::of_document(document)
    }

    /// The poset, on which other modules can be built.
    ///
    /// ```
    /// assert_eq!(intmult_tui::Module::open("examples/d4.yaml")?.poset().size(), 4);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn poset(&self) -> FinitePoset {
        FinitePoset(self.0.poset().clone())
    }

    /// The characteristic of the field: 0 for ℚ.
    ///
    /// ```
    /// assert_eq!(intmult_tui::Module::parse("field: GF(5)\nposet: {chain: 1}")?.characteristic(), 5);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn characteristic(&self) -> u32 {
        self.0.field().characteristic()
    }

    /// Sentences on each guess that the reader made, and on why a module is zero.
    ///
    /// ```
    /// assert_eq!(intmult_tui::Module::parse("poset: {chain: 1}")?.notes()?, ["The module is zero."]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn notes(&self) -> Result<Vec<String>, Error> {
        Ok(self.0.notes().map_err(Error::halted)?.to_vec())
    }

    /// The dimension of the space at one element.
    ///
    /// ```
    /// assert_eq!(intmult_tui::Module::open("examples/d4.yaml")?.dimension_at(2)?, 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn dimension_at(&self, element: impl fmt::Display) -> Result<usize, Error> {
        let point = build::element(&Names::new(self.0.poset()), &element)?;
        Ok(self.0.dimensions().map_err(Error::halted)?.at(point))
    }

    /// The elements at which the module is not zero, with its dimension there. It is an error if the poset is too
    /// large to list.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 3}\ndims: {2: 5}")?;
    /// assert_eq!(module.dimension_vector()?, [("2".to_string(), 5)]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn dimension_vector(&self) -> Result<Vec<(String, usize)>, Error> {
        let poset = self.0.poset();
        error::check_limit(poset.size(), "the number of elements", limits::EXPLICIT_ELEMENTS)?;
        let dimensions = self.0.dimensions().map_err(Error::halted)?;
        let support = poset.points().into_iter().filter(|&point| dimensions.at(point) > 0);
        Ok(support.map(|point| (poset.name(point), dimensions.at(point))).collect())
    }

    /// All interval summands, each interval once.
    ///
    /// ```
    /// let summands = intmult_tui::Module::open("examples/d4.yaml")?.summands()?;
    /// assert_eq!(summands[0].sources, ["1", "4"]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn summands(&self) -> Result<Vec<Summand>, Error> {
        let decomposition = self.0.decomposition().map_err(Error::halted)?;
        let summands = decomposition.summands.iter();
        Ok(summands.map(|(interval, count)| Summand::new(self.0.poset(), interval, *count)).collect())
    }

    /// Whether the module is a direct sum of interval modules.
    ///
    /// ```
    /// assert!(!intmult_tui::Module::open("examples/ladder-negative.yaml")?.is_interval_decomposable()?);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn is_interval_decomposable(&self) -> Result<bool, Error> {
        Ok(self.0.decomposition().map_err(Error::halted)?.is_interval_decomposable())
    }

    /// The multiplicity of one interval, such as `[{1,4},3]`, by the rank formula.
    ///
    /// ```
    /// assert_eq!(intmult_tui::Module::open("examples/d4.yaml")?.multiplicity("[1,3]")?, 0);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn multiplicity(&self, interval: &str) -> Result<usize, Error> {
        let interval = Names::new(self.0.poset()).interval(interval).map_err(Error::invalid)?;
        let ranks = self.0.block_matrix(&interval, Choices::default()).and_then(|block| block.ranks());
        Ok(ranks.map_err(Error::halted)?.multiplicity())
    }

    /// What is left when all interval summands are taken out.
    ///
    /// ```
    /// let remainder = intmult_tui::Module::open("examples/crown.yaml")?.remainder()?;
    /// assert_eq!((remainder.summands()?.len(), remainder.dimension_at("a")?), (0, 1));
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn remainder(&self) -> Result<Module, Error> {
        let remainder = self.0.decomposition().and_then(|decomposition| decomposition.remainder());
        Ok(Module::presented_like(&self.0, remainder.map_err(Error::halted)?))
    }

    /// The same module by a minimal presentation. For data it is far smaller, and has no cycles.
    ///
    /// ```
    /// let module = intmult_tui::Module::open("examples/d4.yaml")?;
    /// assert!(module.minimal()?.is_isomorphic_to(&module)?);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn minimal(&self) -> Result<Module, Error> {
        Ok(Module::presented_like(&self.0, self.0.minimal_presentation().map_err(Error::halted)?))
    }

    /// All indecomposable summands, each isomorphism class once. On a grid of grades the most
    /// persistent comes first, and elsewhere the intervals do.
    ///
    /// ```
    /// let classes = intmult_tui::Module::open("examples/crown.yaml")?.indecomposables()?;
    /// assert!(classes.len() == 1 && classes[0].interval.is_none() && classes[0].is_proved);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn indecomposables(&self) -> Result<Vec<SummandClass>, Error> {
        let classes = self.0.indecomposables().map_err(Error::halted)?;
        classes.iter().map(|class| SummandClass::new(&self.0, class).map_err(Error::halted)).collect()
    }

    /// Whether the two are isomorphic. Elements are matched by name, and grades by value. It is an
    /// error if the posets or the fields differ.
    ///
    /// ```
    /// use intmult_tui::Module;
    ///
    /// let by_maps = Module::parse("poset: {chain: 2}\nmaps: {1 -> 2: [[1, 1]]}")?;
    /// let by_hand = Module::parse("poset: {chain: 2}\nintervals: ['[1,1]', '[1,2]']")?;
    /// assert!(by_maps.is_isomorphic_to(&by_hand)?);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn is_isomorphic_to(&self, other: &Module) -> Result<bool, Error> {
        Ok(self.compare(other)?.is_isomorphic())
    }

    fn compare(&self, other: &Module) -> Result<Comparison, Error> {
        let comparison = self.0.compare(&other.0).map_err(Error::halted)?.map_err(Error::incomparable)?;
        if !comparison.is_proved().map_err(Error::halted)? {
            let message = "the modules differ only if a summand is indecomposable, and that is not proved";
            return Err(Error::new(ErrorKind::Unproved, message));
        }
        Ok(comparison)
    }
}

impl fmt::Debug for Module {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Module").field("name", &self.0.document.name).finish_non_exhaustive()
    }
}
