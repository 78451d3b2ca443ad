//! Exact numbers on their way to Python.

use intmult_tui::Number;
use pyo3::prelude::*;

use crate::calls::at_once;

#[derive(IntoPyObject)]
pub enum Numbers {
    Floats(Vec<f64>),
    Exact(Vec<String>),
}

impl Numbers {
    pub fn new(numbers: &[Number], is_exact: bool) -> Numbers {
        if is_exact {
            Numbers::Exact(numbers.iter().map(Number::to_string).collect())
        } else {
            Numbers::Floats(numbers.iter().map(Number::to_f64).collect())
        }
    }
}

/// The coordinates of each of these elements of a grid, in one list.
#[pyfunction]
pub fn coordinates(elements: Vec<String>, is_exact: bool) -> PyResult<Numbers> {
    at_once(|| {
        let texts = elements.iter().flat_map(|name| name.trim_matches(['(', ')']).split(','));
        Ok(Numbers::new(&texts.map(str::parse).collect::<Result<Vec<Number>, _>>()?, is_exact))
    })
}
