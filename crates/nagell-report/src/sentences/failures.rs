//! The ways in which gp, or one of nagell's own methods, can fail.

use nagell_arithmetic::{GpFailure, WrongAnswer};
use nagell_poly::Method;

/// What went wrong with gp, as a clause.
pub fn gp_failure(failure: &GpFailure) -> String {
    let predicate = match failure {
        GpFailure::Missing => "was not found".into(),
        GpFailure::Unusable(name, why) => format!("could not be started as {name}: {why}"),
        GpFailure::Old(version) => format!("has version {version}, and 2.15 or later is needed"),
        GpFailure::Stack => "ran out of memory for its stack".into(),
        GpFailure::Error(name) => format!("stopped with the error {name}"),
        GpFailure::Died(how) => format!("ended before it answered ({how})"),
        GpFailure::Overdue => "took several times as long as was estimated, and was stopped".into(),
        GpFailure::Wrong(how) => format!("gave a wrong answer: {}", wrong_answer(*how)),
    };
    format!("PARI's gp {predicate}")
}

fn wrong_answer(how: WrongAnswer) -> &'static str {
    match how {
        WrongAnswer::NoIntegers => "it is no list of integers",
        WrongAnswer::Length => "it has too few numbers, or too many",
        WrongAnswer::RankOutOfRange => "a rank is out of range",
        WrongAnswer::Label => "a label is no word",
        WrongAnswer::RankBound => "the rank is above its upper bound",
        WrongAnswer::Point => "a point is not on the curve",
        WrongAnswer::Factors => "its factors are not those of the number",
        WrongAnswer::Order => "the curve does not have so many points",
        WrongAnswer::Group => "the curve does not have that group",
        WrongAnswer::Kernel => "that is no kernel of an isogeny",
    }
}

/// The name of a method that has failed.
pub fn method(method: Method) -> &'static str {
    match method {
        Method::Gcd => "FLINT's gcd",
        Method::Factoring => "FLINT's factoring",
        Method::FactoringOverExtension => "factoring over this extension",
        Method::Elimination => "the elimination",
        Method::Expansion => "the expansion at a branch",
        Method::Differential => "the interpolation of the differential",
        Method::Parametrisation => "the parametrisation",
        Method::Saturation => "proving the generators independent and saturated",
    }
}
