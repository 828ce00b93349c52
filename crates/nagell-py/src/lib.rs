//! `nagell._native`: the public Rust API in plain Python values. The package in `python/` gives it its shape.

mod answer;
mod derivation;
mod guest;
mod problem;
mod review;
mod tree;

use pyo3::prelude::*;

/// The same allocator as the command has. It serves this module's Rust values alone, and not the interpreter.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

#[pymodule]
mod _native {
    use std::ffi::OsString;

    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::answer::{Answer, compare, fibres, group, parametrise, solve, special, table};
    #[pymodule_export]
    use crate::derivation::{Derivation, Points};
    #[pymodule_export]
    use crate::problem::derive;
    #[pymodule_export]
    use crate::review::{Review, check, paper, regenerate, verify};

    /// Runs the command, and returns its exit code.
    #[pyfunction]
    fn run_command(py: Python<'_>, arguments: Vec<OsString>) -> u8 {
        py.detach(|| nagell::run_command(arguments))
    }

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        // A panic reaches Python as an exception, so it must not be printed too. This module has its own copy of Rust's
        // standard library, so the hook affects no other extension.
        std::panic::set_hook(Box::new(|_| ()));
        module.add("VERSION", env!("CARGO_PKG_VERSION"))
    }
}
