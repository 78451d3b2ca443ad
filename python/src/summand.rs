//! A class of indecomposable summands.

use intmult_tui::DirectSummand;
use pyo3::prelude::*;

use crate::calls::{at_once, patiently};
use crate::module::Module;

#[pyclass(frozen, module = "intmult._native")]
pub struct Summand(pub DirectSummand);

#[derive(IntoPyObject)]
struct Details {
    is_proved: bool,
    interval: Option<String>,
    /// The sources, the sinks, and where it dies.
    corners: Option<[Vec<String>; 3]>,
    /// The birth and the death.
    lifetime: Option<(String, Option<String>)>,
    generators: Vec<String>,
    relations: Vec<(String, Vec<(usize, String)>)>,
}

/// The grade, and for each cell its coefficient, its vertices and its number.
type Cycle = (String, Vec<(String, Vec<String>, Option<usize>)>);

#[pymethods]
impl Summand {
    /// The multiplicity, whether it is an interval, and the persistence.
    fn outline(&self) -> PyResult<(usize, bool, Option<f64>)> {
        at_once(|| {
            let persistence = self.0.persistence().map(|persistence| persistence.to_f64());
            Ok((self.0.multiplicity(), self.0.is_interval(), persistence))
        })
    }

    fn details(&self) -> PyResult<Details> {
        at_once(|| {
            let class = self.0.class()?;
            Ok(Details {
                is_proved: class.is_proved,
                interval: self.0.interval(),
                corners: class.interval.map(|own| [own.sources, own.sinks, own.dies_at]),
                lifetime: self.0.birth().map(|birth| (birth, self.0.death())),
                generators: class.generators,
                relations: class.relations,
            })
        })
    }

    fn module(&self) -> PyResult<Module> {
        at_once(|| self.0.module().map(Module))
    }

    fn cycle(&self, py: Python<'_>) -> PyResult<Option<Cycle>> {
        let summand = self.0.clone();
        Ok(patiently(py, move || summand.cycle())?.map(|cycle| {
            let terms = cycle.terms.into_iter().map(|term| (term.coefficient, term.vertices, term.number));
            (cycle.at, terms.collect())
        }))
    }
}
