//! A module, with a method for each question.

use intmult_tui::{Module as Inner, Morphism};
use pyo3::exceptions::PyKeyError;
use pyo3::prelude::*;

use crate::calls::{Outcome, patiently};
use crate::numbers::Numbers;
use crate::summand::Summand;

/// A matrix.
pub type Rows = Vec<Vec<String>>;
/// A map of modules, by element.
type Matrices = Vec<(String, Rows)>;
/// The sources, the sinks and the multiplicity of each.
type Intervals = Vec<(Vec<String>, Vec<String>, usize)>;

#[pyclass(frozen, module = "intmult._native")]
pub struct Module(pub Inner);

#[derive(IntoPyObject)]
struct Quiver {
    is_complete: bool,
    is_finite: Option<bool>,
    /// Each with its multiplicity.
    vertices: Vec<(Module, usize)>,
    arrows: Vec<(usize, usize)>,
    translates: Vec<(usize, usize)>,
}

#[derive(IntoPyObject)]
struct Family {
    parameter: String,
    generic: Intervals,
    /// The polynomial, its root, and the summands there.
    special: Vec<(Vec<String>, Option<String>, Intervals)>,
}

impl Module {
    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        question: impl FnOnce(&Inner) -> Outcome<T> + Send + 'static,
    ) -> PyResult<T> {
        let module = self.0.clone();
        patiently(py, move || question(&module))
    }

    fn ask_with<T: Send + 'static>(
        &self,
        py: Python<'_>,
        other: &Module,
        question: fn(&Inner, &Inner) -> Outcome<T>,
    ) -> PyResult<T> {
        let other = other.0.clone();
        self.ask(py, move |module| question(module, &other))
    }
}

#[pymethods]
impl Module {
    fn characteristic(&self) -> u32 {
        self.0.characteristic()
    }

    fn degree(&self) -> Option<usize> {
        self.0.degree()
    }

    fn size(&self) -> usize {
        self.0.poset().size()
    }

    fn shape(&self) -> Option<Vec<usize>> {
        self.0.poset().shape()
    }

    fn flags(&self) -> Vec<String> {
        self.0.flags().to_vec()
    }

    fn warnings(&self) -> Vec<String> {
        self.0.warnings()
    }

    fn notes(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.ask(py, Inner::notes)
    }

    fn elements(&self, py: Python<'_>) -> PyResult<Vec<String>> {
        self.ask(py, |module| module.poset().elements())
    }

    fn dimension_at(&self, py: Python<'_>, element: String) -> PyResult<usize> {
        self.ask(py, move |module| module.dimension_at(element))
    }

    fn dimension_vector(&self, py: Python<'_>) -> PyResult<Vec<(String, usize)>> {
        self.ask(py, Inner::dimension_vector)
    }

    fn map(&self, py: Python<'_>, low: String, high: String) -> PyResult<Rows> {
        self.ask(py, move |module| module.map(low, high))
    }

    fn summands(&self, py: Python<'_>, only_intervals: bool) -> PyResult<Vec<Summand>> {
        let summands =
            self.ask(py, if only_intervals { Inner::interval_summands } else { Inner::decompose })?;
        Ok(summands.into_iter().map(Summand).collect())
    }

    fn multiplicity(&self, py: Python<'_>, interval: String) -> PyResult<usize> {
        self.ask(py, move |module| module.multiplicity(&interval))
    }

    fn is_interval_decomposable(&self, py: Python<'_>) -> PyResult<bool> {
        self.ask(py, Inner::is_interval_decomposable)
    }

    fn is_isomorphic(&self, py: Python<'_>, other: &Module) -> PyResult<bool> {
        self.ask_with(py, other, Inner::is_isomorphic_to)
    }

    fn axes(&self, py: Python<'_>) -> PyResult<Vec<(Option<String>, bool, Numbers)>> {
        self.ask(py, |module| {
            let axes = module.axes()?.into_iter();
            Ok(axes.map(|axis| (axis.label, axis.is_reversed, Numbers::new(&axis.values, false))).collect())
        })
    }

    fn bounds(&self, py: Python<'_>) -> PyResult<Vec<[f64; 2]>> {
        let bounds = self.ask(py, Inner::bounds)?.into_iter();
        Ok(bounds.map(|ends| ends.map_or([f64::NAN; 2], |ends| ends.map(|end| end.to_f64()))).collect())
    }

    /// The birth and the death of each bar in one list, and the multiplicities.
    fn slice(
        &self,
        py: Python<'_>,
        start: Vec<String>,
        end: Vec<String>,
        is_exact: bool,
    ) -> PyResult<(Numbers, Vec<usize>)> {
        self.ask(py, move |module| {
            let bars = module.slice(&start, &end)?;
            let multiplicities = bars.iter().map(|bar| bar.multiplicity).collect();
            let times = Vec::from_iter(bars.into_iter().flat_map(|bar| [bar.birth, bar.death]));
            Ok((Numbers::new(&times, is_exact), multiplicities))
        })
    }

    fn dimensions(&self, py: Python<'_>, coordinates: Vec<Vec<String>>) -> PyResult<Vec<usize>> {
        self.ask(py, move |module| module.dimensions(&coordinates))
    }

    fn landscapes(
        &self,
        py: Python<'_>,
        coordinates: Vec<Vec<String>>,
        count: usize,
        weights: Vec<String>,
        is_exact: bool,
    ) -> PyResult<Numbers> {
        self.ask(py, move |module| {
            Ok(Numbers::new(&module.landscapes(&coordinates, count, &weights)?, is_exact))
        })
    }

    fn apply(&self, py: Python<'_>, operation: &str) -> PyResult<Module> {
        let operation = match operation {
            "dual" => Inner::dual,
            "tau" => Inner::tau,
            "tau_inverse" => Inner::tau_inverse,
            "syzygy" => Inner::syzygy,
            "cosyzygy" => Inner::cosyzygy,
            "radical" => Inner::radical,
            "top" => Inner::top,
            "socle" => Inner::socle,
            "remainder" => Inner::remainder,
            "minimal" => Inner::minimal,
            unknown => return Err(PyKeyError::new_err(unknown.to_string())),
        };
        self.ask(py, operation).map(Module)
    }

    fn direct_sum(&self, py: Python<'_>, other: &Module) -> PyResult<Module> {
        self.ask_with(py, other, Inner::direct_sum).map(Module)
    }

    fn restrict(&self, py: Python<'_>, elements: Vec<String>) -> PyResult<Module> {
        self.ask(py, move |module| module.restrict(&elements)).map(Module)
    }

    fn scramble(&self, py: Python<'_>, seed: u64) -> PyResult<Module> {
        self.ask(py, move |module| module.scramble(seed)).map(Module)
    }

    fn hom_and_ext(&self, py: Python<'_>, other: &Module) -> PyResult<(usize, Vec<usize>)> {
        self.ask_with(py, other, Inner::hom).map(|dimensions| (dimensions.hom, dimensions.ext))
    }

    fn hom_basis(&self, py: Python<'_>, other: &Module) -> PyResult<Vec<Matrices>> {
        self.ask_with(py, other, Inner::hom_basis).map(matrices_of)
    }

    fn isomorphism(&self, py: Python<'_>, other: &Module) -> PyResult<Option<Matrices>> {
        Ok(self.ask_with(py, other, Inner::isomorphism_to)?.map(|morphism| morphism.matrices))
    }

    /// For each class one copy, and the inclusions of all.
    fn change_of_basis(&self, py: Python<'_>) -> PyResult<Vec<(Module, Vec<Matrices>)>> {
        let blocks = self.ask(py, Inner::change_of_basis)?.into_iter();
        Ok(blocks.map(|block| (Module(block.module), matrices_of(block.inclusions))).collect())
    }

    fn ar_quiver(&self, py: Python<'_>, limit: Option<usize>) -> PyResult<Quiver> {
        let quiver = self.ask(py, move |module| match limit {
            Some(limit) => module.ar_quiver_start(limit),
            None => module.ar_quiver(),
        })?;
        Ok(Quiver {
            is_complete: quiver.is_complete,
            is_finite: quiver.is_finite,
            vertices: quiver.vertices.into_iter().map(|own| (Module(own.module), own.multiplicity)).collect(),
            arrows: quiver.arrows,
            translates: quiver.translates,
        })
    }

    fn family(&self, py: Python<'_>, parameter: Option<String>) -> PyResult<Family> {
        let family = self.ask(py, move |module| module.family(parameter.as_deref()))?;
        let special =
            family.special.into_iter().map(|own| (own.polynomial, own.value, intervals_of(own.summands)));
        Ok(Family {
            parameter: family.parameter,
            generic: intervals_of(family.generic),
            special: special.collect(),
        })
    }

    /// The text, and the notes.
    fn convert(&self, py: Python<'_>, format: String) -> PyResult<(String, Vec<String>)> {
        self.ask(py, move |module| module.convert(&format)).map(|converted| (converted.text, converted.notes))
    }

    fn to_svg(&self, py: Python<'_>) -> PyResult<String> {
        self.ask(py, Inner::to_svg)
    }
}

fn matrices_of(morphisms: Vec<Morphism>) -> Vec<Matrices> {
    morphisms.into_iter().map(|morphism| morphism.matrices).collect()
}

fn intervals_of(summands: Vec<intmult_tui::Summand>) -> Intervals {
    summands.into_iter().map(|own| (own.sources, own.sinks, own.multiplicity)).collect()
}
