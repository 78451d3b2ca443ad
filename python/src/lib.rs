//! `intmult._native`: the library's calls, on plain Python values. The package around it makes them pleasant,
//! and `_native.pyi` lists them.

mod calls;
mod inputs;
mod module;
mod numbers;
mod summand;

use std::ffi::OsString;

use pyo3::prelude::*;

// As in the binary: sparse elimination makes and frees very many short vectors.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// The exit status of a Rust program that panics.
const PANICKED: u8 = 101;

/// Runs the `intmult-tui` command, and ends the process.
#[pyfunction]
fn run(py: Python<'_>, arguments: Vec<OsString>) {
    let status = py.detach(|| std::panic::catch_unwind(|| intmult_tui::run_with(arguments)));
    std::process::exit(status.unwrap_or(PANICKED).into())
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::calls::{Error, LimitError};
    #[pymodule_export]
    use super::inputs::{from_array, from_bytes, from_maps, from_presentation, from_simplices, read_file};
    #[pymodule_export]
    use super::{module::Module, numbers::coordinates, run, summand::Summand};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
    #[pymodule_export]
    const ARRAY_LIMIT: usize = intmult_tui::Array::LIMIT;
}
