//! Running inside the Python interpreter. All work passes through [`work`], which releases the GIL and responds to
//! Ctrl-C.

use std::cell::Cell;
use std::time::Duration;

use nagell::{Control, Error, ErrorKind, Format};
use pyo3::prelude::*;

thread_local! {
    /// What a signal handler raised while this thread waited.
    static INTERRUPTION: Cell<Option<PyErr>> = const { Cell::new(None) };
}

/// `max_terms`, and `time_limit` in seconds.
pub type Limits = (Option<u64>, Option<f64>);

pub fn control((max_terms, time_limit): Limits) -> Control {
    let is_interrupted = || match Python::try_attach(|py| py.check_signals()) {
        Some(Ok(())) => false,
        // Either a signal handler has raised an exception, or the interpreter is shutting down. Both stop the work.
        outcome => {
            INTERRUPTION.set(outcome.and_then(Result::err));
            true
        }
    };
    let control = Control::default()
        .max_terms(max_terms.unwrap_or(Control::MAX_TERMS))
        .cancel_when(is_interrupted);
    time_limit
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .into_iter()
        .fold(control, Control::time_limit)
}

/// The format with a name. The package asks for the body alone by adding " fragment" to the name.
pub fn format_named(name: &str) -> Result<Format, Error> {
    match name.strip_suffix(" fragment") {
        Some(whole) => whole.parse::<Format>()?.fragment(),
        None => name.parse(),
    }
}

pub fn work<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> Result<T, Error> + Send,
) -> PyResult<T> {
    py.detach(work).map_err(|error| {
        INTERRUPTION
            .take()
            .unwrap_or_else(|| exception(py, &error).unwrap_or_else(|other| other))
    })
}

fn exception(py: Python<'_>, error: &Error) -> PyResult<PyErr> {
    let class = match error.kind() {
        ErrorKind::Unreadable => "UnreadableError",
        ErrorKind::Unsuitable => "UnsuitableError",
        ErrorKind::Limit | ErrorKind::Cancelled => "LimitError",
        ErrorKind::MethodFailed => "MethodError",
        _ => "BugError",
    };
    let errors = py.import("nagell._errors")?;
    let place = error.place().map(|place| {
        errors.call_method1(
            "Place",
            (place.origin, place.line, place.column, place.text),
        )
    });
    let arguments = (
        error.message(),
        error.hints(),
        place.transpose()?,
        error.to_string(),
    );
    Ok(PyErr::from_value(errors.call_method1(class, arguments)?))
}
