//! Maps between modules: Hom and Ext, isomorphisms, and the bases that show a decomposition.

use std::fmt::Display;

use super::build::element;
use super::error::check_limit;
use super::{Error, Module, SummandClass};
use crate::analysis::Pair;
use crate::format::{Content, Names};
use crate::homological::{self, row_texts};
use crate::limits::WRITTEN_ENTRIES;
use crate::poset::Poset;

/// The dimensions of Hom(A, B) and of every Ext^i(A, B).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HomDimensions {
    /// dim Hom(A, B)
    pub hom: usize,
    /// From Ext¹ on, without trailing zeros.
    pub ext: Vec<usize>,
}

/// A map of modules, in the bases of [`Module::map`]. Entries are integers or fractions, as text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Morphism {
    /// Each element at which neither space is zero, with the rows of the matrix there.
    pub matrices: Vec<(String, Vec<Vec<String>>)>,
}

/// A class of summands by its maps, with the inclusion of each copy.
#[derive(Debug)]
#[non_exhaustive]
pub struct SummandBases {
    /// As [`Module::indecomposables`] gives it.
    pub class: SummandClass,
    /// One copy.
    pub module: Module,
    /// From `module` into the whole.
    pub inclusions: Vec<Morphism>,
}

impl Morphism {
    fn new(poset: &Poset, morphism: &homological::Morphism) -> Morphism {
        let matrices = morphism.matrices().into_iter();
        Morphism {
            matrices: matrices.map(|(point, matrix)| (poset.name(point), row_texts(matrix))).collect(),
        }
    }

    /// The rows of the matrix at one element. `None` where a space is zero.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 2}\ndims: {1: 1}")?;
    /// let identity = &module.hom_basis(&module)?[0];
    /// assert!(identity.at(1).is_some_and(|rows| rows == [["1"]]) && identity.at(2).is_none());
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn at(&self, element: impl Display) -> Option<&[Vec<String>]> {
        let name = element.to_string();
        self.matrices.iter().find(|(own, _)| *own == name).map(|(_, rows)| rows.as_slice())
    }
}

impl Module {
    /// The rows of the structure map from one element to another above it. Its bases are those of the
    /// maps that the module was given by; any other module has bases that are chosen once and for all.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 3}\nmaps: {1 -> 2: [[1], [2]], 2 -> 3: [[3, 1]]}")?;
    /// assert_eq!(module.map(1, 3)?, [["5"]]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn map(&self, from: impl Display, to: impl Display) -> Result<Vec<Vec<String>>, Error> {
        let names = Names::new(self.0.poset());
        let (low, high) = (element(&names, &from)?, element(&names, &to)?);
        if !self.0.poset().leq(low, high) {
            return Err(Error::invalid(format!("there is no map, as {from} is not below {to}")));
        }
        let map = self.0.module().and_then(|module| module.map(low, high)).map_err(Error::halted)?;
        check_limit(map.height() * map.width(), "the number of entries", WRITTEN_ENTRIES)?;
        Ok(row_texts(&map))
    }

    /// The dimensions of Hom and Ext from this module to `other`. Elements are matched by name, and grades
    /// by value. It is an error if the posets or the fields differ.
    ///
    /// ```
    /// use intmult_tui::Module;
    ///
    /// let low = Module::parse("poset: {chain: 2}\ndims: {1: 1}")?;
    /// let high = Module::parse("poset: {chain: 2}\ndims: {2: 1}")?;
    /// let dimensions = low.hom(&high)?;
    /// assert_eq!((dimensions.hom, dimensions.ext), (0, vec![1]));
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn hom(&self, other: &Module) -> Result<HomDimensions, Error> {
        let [source, target] = self.paired_with(other)?.modules;
        let found = source.hom_and_ext(&target).map_err(Error::halted)?;
        Ok(HomDimensions { hom: found.hom, ext: found.ext })
    }

    /// A basis of the maps from this module to `other`, each checked by multiplication.
    ///
    /// ```
    /// let module = intmult_tui::Module::open("examples/d4.yaml")?;
    /// assert_eq!(module.hom_basis(&module)?.len(), module.hom(&module)?.hom);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn hom_basis(&self, other: &Module) -> Result<Vec<Morphism>, Error> {
        let pair = self.paired_with(other)?;
        check_bases([self, other], &pair)?;
        let [source, target] = pair.modules;
        let basis = source.hom_basis(&target).map_err(Error::halted)?;
        Ok(basis.iter().map(|map| Morphism::new(source.poset(), map)).collect())
    }

    /// An isomorphism from this module to `other`, checked by multiplication; `None` if there is none. The
    /// errors are those of [`Module::is_isomorphic_to`].
    ///
    /// ```
    /// use intmult_tui::Module;
    ///
    /// let once = Module::parse("poset: {chain: 2}\nmaps: {1 -> 2: [[1]]}")?;
    /// let twice = Module::parse("poset: {chain: 2}\nmaps: {1 -> 2: [[2]]}")?;
    /// assert_eq!(once.isomorphism_to(&twice)?.unwrap().at(2).unwrap(), [["2"]]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn isomorphism_to(&self, other: &Module) -> Result<Option<Morphism>, Error> {
        let comparison = self.compare(other)?;
        if comparison.is_isomorphic() {
            check_bases([self, other], &comparison.pair)?;
        }
        let isomorphism = comparison.isomorphism().map_err(Error::halted)?;
        Ok(isomorphism.map(|map| Morphism::new(comparison.pair.modules[0].poset(), &map)))
    }

    /// The indecomposable summands with their inclusions. At each element the columns of all these, side by
    /// side, are a basis in which every map is block diagonal. That is checked by multiplication.
    ///
    /// ```
    /// let module = intmult_tui::Module::parse("poset: {chain: 2}\nmaps: {1 -> 2: [[1, 1]]}")?;
    /// let summands = module.change_of_basis()?;
    /// let kernel = summands.iter().find(|own| own.inclusions[0].at(2).is_none()).unwrap();
    /// assert_eq!(kernel.inclusions[0].at(1).unwrap(), [["1"], ["-1"]]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn change_of_basis(&self) -> Result<Vec<SummandBases>, Error> {
        let (poset, change) = (self.0.poset(), self.0.change_of_basis().map_err(Error::halted)?);
        let summand = |(class, block): (SummandClass, &homological::Block)| SummandBases {
            class,
            module: Module::of(poset, self.0.field(), Content::Maps(block.module.clone().into())),
            inclusions: block.inclusions.iter().map(|inclusion| Morphism::new(poset, inclusion)).collect(),
        };
        Ok(self.indecomposables()?.into_iter().zip(&change.blocks).map(summand).collect())
    }

    fn paired_with(&self, other: &Module) -> Result<Pair, Error> {
        self.0.on_common_poset(&other.0).map_err(Error::halted)?.map_err(Error::incomparable)
    }
}

/// Refuses matrices that would not be in the bases of [`Module::map`].
fn check_bases(modules: [&Module; 2], pair: &Pair) -> Result<(), Error> {
    for Module(own) in modules {
        let has_own_bases = matches!(own.document.content, Content::Maps(_) | Content::Copresentation(_));
        if has_own_bases && own.poset().size() < pair.modules[0].poset().size() {
            return Err(Error::invalid(
                "one module has bases only on its own grid, and the other has further grades",
            ));
        }
    }
    Ok(())
}
