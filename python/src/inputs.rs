//! The ways to get a module.

use std::path::PathBuf;

use intmult_tui::{Array, FinitePoset, Module as Inner, ReadOptions, characteristic_of};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use crate::calls::{Outcome, patiently};
use crate::module::{Module, Rows};

/// The flags that say how an input is read, each under its name on the command line.
#[derive(FromPyObject)]
#[pyo3(from_item_all)]
pub struct Flags {
    datatype: Option<String>,
    field: Option<String>,
    homology: Option<usize>,
    bins: Option<Vec<usize>>,
    columns: Option<Vec<String>>,
    header: Option<bool>,
    thousands: Option<bool>,
    delay: Option<(usize, usize)>,
    channels: Option<usize>,
    complex: Option<String>,
    function: Option<String>,
    bifil: Option<String>,
    maxdist: Option<String>,
    sample: Option<usize>,
    xreverse: Option<bool>,
    yreverse: Option<bool>,
    set: Option<Vec<(String, String)>>,
}

impl Flags {
    fn options(self) -> Outcome<ReadOptions> {
        let characteristic = self.field.as_deref().map(characteristic_of).transpose()?;
        let mut options =
            ReadOptions::default().reversed(self.xreverse == Some(true), self.yreverse == Some(true));
        options = with(options, self.datatype.as_deref(), ReadOptions::datatype);
        options = with(options, characteristic, ReadOptions::field);
        options = with(options, self.homology, ReadOptions::degree);
        options = with(options, self.bins.as_deref(), ReadOptions::bins);
        options = with(options, self.columns.as_deref(), ReadOptions::columns);
        options = with(options, self.header, ReadOptions::header);
        options = with(options, self.thousands, ReadOptions::thousands);
        options = with(options, self.delay, |options, (dimension, step)| options.delay(dimension, step));
        options = with(options, self.channels, ReadOptions::channels);
        options = with(options, self.complex.as_deref(), ReadOptions::complex);
        options = with(options, self.function.as_deref(), ReadOptions::function);
        options = with(options, self.bifil.as_deref(), ReadOptions::bifiltration);
        options = with(options, self.maxdist, ReadOptions::maxdist);
        options = with(options, self.sample, ReadOptions::sample);
        for (name, value) in self.set.into_iter().flatten() {
            options = options.set(&name, value);
        }
        Ok(options)
    }
}

/// `options` with the choice of `value`, if one is given.
fn with<T>(options: ReadOptions, value: Option<T>, choose: fn(ReadOptions, T) -> ReadOptions) -> ReadOptions {
    value.into_iter().fold(options, choose)
}

/// A poset, by the one key that its dictionary has.
#[derive(FromPyObject)]
pub enum Shape {
    Grid {
        #[pyo3(item)]
        grid: Vec<usize>,
    },
    Axes {
        #[pyo3(item)]
        axes: Vec<Vec<String>>,
    },
    Arrows {
        #[pyo3(item)]
        elements: Vec<String>,
        #[pyo3(item)]
        arrows: Vec<(String, String)>,
    },
}

impl Shape {
    fn poset(&self) -> Outcome<FinitePoset> {
        match self {
            Shape::Grid { grid } => FinitePoset::grid(grid),
            Shape::Axes { axes } => FinitePoset::from_axes(axes),
            Shape::Arrows { elements, arrows } => FinitePoset::from_arrows(elements, arrows),
        }
    }
}

#[pyfunction]
pub fn read_file(py: Python<'_>, path: PathBuf) -> PyResult<Vec<u8>> {
    patiently(py, move || intmult_tui::read_file(path))
}

#[pyfunction]
pub fn from_bytes(py: Python<'_>, bytes: PyBackedBytes, name: String, flags: Flags) -> PyResult<Module> {
    patiently(py, move || Inner::from_bytes(&bytes, &name, &flags.options()?).map(Module))
}

/// `values` and `function` are in NumPy's format, which holds every type, order and byte order.
#[pyfunction]
pub fn from_array(
    py: Python<'_>,
    values: PyBackedBytes,
    names: Vec<String>,
    function: Option<PyBackedBytes>,
    vertices: usize,
    flags: Flags,
) -> PyResult<Module> {
    patiently(py, move || {
        let mut array = Array::from_npy(&values)?.names(&names).vertices(vertices);
        if let Some(function) = function {
            array = array.function(Array::from_npy(&function)?);
        }
        Inner::from_array(array, &flags.options()?).map(Module)
    })
}

#[pyfunction]
pub fn from_simplices(
    py: Python<'_>,
    simplices: Vec<(Vec<String>, Vec<Vec<String>>)>,
    flags: Flags,
) -> PyResult<Module> {
    patiently(py, move || Inner::from_simplices(&simplices, &flags.options()?).map(Module))
}

#[pyfunction]
pub fn from_maps(
    py: Python<'_>,
    shape: Shape,
    field: String,
    dimensions: Vec<(String, usize)>,
    maps: Vec<(String, String, Rows)>,
) -> PyResult<Module> {
    patiently(py, move || {
        Inner::from_maps(&shape.poset()?, characteristic_of(&field)?, &dimensions, &maps).map(Module)
    })
}

#[pyfunction]
pub fn from_presentation(
    py: Python<'_>,
    shape: Shape,
    field: String,
    generators: Vec<String>,
    relations: Vec<(String, Vec<(usize, String)>)>,
) -> PyResult<Module> {
    patiently(py, move || {
        Inner::from_presentation(&shape.poset()?, characteristic_of(&field)?, &generators, &relations)
            .map(Module)
    })
}
