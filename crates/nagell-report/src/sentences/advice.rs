//! What is missing from a result, and how to get it.

use nagell_arithmetic::advice::{Advice, MissingPart, Work};
use nagell_arithmetic::{GpFailure, MOST_EFFORT};

use super::failures::gp_failure;
use crate::prose::{Flag, Prose};

/// Each unit of effort allows very roughly this many seconds.
const SECONDS_PER_EFFORT: f64 = 10.0;

/// The sentences for one piece of advice. `base` is the name of the base, if the curve is a surface.
pub(crate) fn advice(advice: &Advice, base: &str) -> Prose {
    match advice {
        Advice::NoGp(absent) => no_gp(absent),
        Advice::OutOfReach { work, effort } => prose![
            name(work, base),
            " is out of reach. ",
            cost_of_effort(*effort)
        ],
        Advice::GivenUp(work) => prose![
            format!(
                "{} was given up, since {}. A greater ",
                name(work, base),
                gp_failure(&GpFailure::Overdue)
            ),
            Flag::Effort,
            " waits longer, and a newer gp may be quicker."
        ],
        Advice::ExpectedRank(least) => {
            format!("If the Tate–Shafarevich group is finite, the rank is at least {least}.").into()
        }
        Advice::OpenRank { lower, upper } => prose![
            format!(
                "The rank is undecided: the descent allows {upper}, and the points that were found show {lower}. "
            ),
            "Twice the ",
            Flag::Effort,
            " searches further, in about eight times as long; it cannot help if the gap is due to the Tate–Shafarevich group."
        ],
        Advice::MissingGenerators(rank) => prose![
            match rank {
                1 => "The rank is 1, but no generator is in reach. A greater ".into(),
                _ => format!("The rank is {rank}, but not all generators are in reach. A greater "),
            },
            Flag::Effort,
            " searches further, and ",
            Flag::Known,
            " takes a point that you know."
        ],
        Advice::NoIntegerProof(part) => no_integer_proof(*part),
        Advice::TorsionCutShort => prose!["The torsion group was not found within the limit on work; ", Flag::MaxTerms, " raises the limit."],
        Advice::OpenRankOfFamily => prose![
            "The rank is undecided. A greater ",
            Flag::Effort,
            " tries more primes and members, and sieves further."
        ],
        Advice::NoHeights => {
            "In characteristic 2 and 3 no heights are computed, so one section at most is given."
                .into()
        }
        Advice::SieveCutShort(degree) => prose![
            format!("The search for abscissas of degree {degree} was cut short; "),
            Flag::MaxTerms,
            " raises the limit."
        ],
        Advice::FieldTooLarge => "The field is too large for counting the points.".into(),
        Advice::LongSections => prose![
            "Further solutions are long; a greater ",
            Flag::Effort,
            " lists more of them."
        ],
        Advice::LongSolutions(digits) => prose![
            format!(
                "Further solutions are out of reach: their abscissas on the model have more than about {digits} digits. "
            ),
            "The height and the time grow with the ",
            Flag::Effort,
            "."
        ],
        Advice::UnfactoredOrder(digits) => format!("Only small orders are found, since a divisor of the number of points with {digits} digits was not factored.").into(),
        Advice::HardLogarithm => "The relations are not given, since they need a discrete logarithm in a group of large prime order.".into(),
        Advice::RelationsCutShort => prose!["The relations were not all found within the limit on work; ", Flag::MaxTerms, " raises the limit."],
        Advice::NoRelations => "The relations are not given. Over this field they are found only if every order is known, and at most one order is infinite.".into(),
        Advice::NoPairing => "No heights are given. A family has them only if it varies, no relation binds its parameters, and its characteristic is not 2 or 3.".into(),
        Advice::HeightsOutOfReach => "No heights are given, since the discriminants of the field and of the curve are too large to factor.".into(),
        Advice::FewerDigits(wanted) => prose![
            format!("At this rank, going as far as {wanted} digits takes too many combinations. "),
            "Their number and the time grow with the ",
            Flag::Effort,
            "."
        ],
    }
}

/// Why a list of integer solutions is not proved complete.
fn no_integer_proof(part: MissingPart) -> Prose {
    let lack = match part {
        MissingPart::Point => "no rational point of the curve is known, so there is no map from its model.".into(),
        MissingPart::Rank => "elliptic logarithms need the whole group, and the rank is undecided.".into(),
        MissingPart::Generators => "elliptic logarithms need the whole group, and a generator is missing.".into(),
        MissingPart::Saturation => "elliptic logarithms need the whole group, and it is not proved that the generators give it.".into(),
        MissingPart::HeightBound => prose!["bounding their height was too much work; ", Flag::MaxTerms, " raises the limit."],
        MissingPart::Search(height) => prose![
            format!("a combination of the generators that is a solution has a canonical height of at most {height}, but there are too many of those to try. A greater "),
            Flag::Effort,
            " or ",
            Flag::MaxTerms,
            " tries more."
        ],
    };
    prose!["The integer solutions are not proved to be all: ", lack]
}

/// The name of some work, as the subject of a sentence.
fn name(work: &Work, base: &str) -> String {
    match work {
        Work::Factoring(digits) => {
            format!("Factoring a divisor of the discriminant with {digits} digits")
        }
        Work::Descent => "The descent".into(),
        Work::ClassGroup(digits) => {
            format!("The descent, in a field whose discriminant has {digits} digits,")
        }
        Work::FullDescent(primes) => {
            format!("The full descent, with {primes} primes of additive reduction,")
        }
        Work::DescentOnMember(value) => format!("The descent at {base} = {value}"),
        Work::Certifying => "The proof of the class group, without the Riemann hypothesis,".into(),
        Work::GeneratorSearch => "The search for generators".into(),
        Work::SearchOnCoverings(primes) => {
            format!("The search for generators, with {primes} primes of additive reduction,")
        }
        Work::HeegnerSearch => "The search for a Heegner point".into(),
        Work::HeegnerPoint(height) => {
            format!("A Heegner point, which should have a height of about {height:.0},")
        }
        Work::LSeries(digits) => format!("The L-series, whose conductor has {digits} digits,"),
        Work::SaturationUpTo(index) => format!(
            "The saturation at each prime up to {index}, which bounds the index of the generators,"
        ),
        Work::IntegerValues(count) => {
            format!("A proof without the rank, which would try {count} integers,")
        }
        Work::Saturation => "The saturation".into(),
        Work::Sieve(degree) => format!("Sieving for abscissas of degree {degree}"),
        Work::Counting => "Counting the points".into(),
        Work::GroupStructure => "The structure of the group".into(),
        Work::FactoringForGroup(digits) => format!(
            "The structure of the group, which needs the factors of a number with {digits} digits,"
        ),
        Work::Heights => "The computation of the heights".into(),
        Work::LargeIsogeny => "The search for an isogeny of large degree".into(),
    }
}

/// The effort that some work needs, and how long that takes.
fn cost_of_effort(needed: f64) -> Prose {
    let effort = needed.ceil();
    if effort > MOST_EFFORT.into() {
        return prose!["No ", Flag::Effort, " reaches it."];
    }
    prose![
        Flag::Effort.with(effort),
        format!(
            " would do it, in very roughly {} seconds.",
            effort * SECONDS_PER_EFFORT
        )
    ]
}

/// What is lost without gp, and how to get it.
pub(crate) fn no_gp(absent: &nagell_arithmetic::GpFailure) -> Prose {
    format!(
        "{}, so this is only what nagell finds by itself. Install it with `apt install pari-gp`, \
             `brew install pari` or `conda install -c conda-forge pari`, or name it in NAGELL_GP.",
        gp_failure(absent)
    )
    .into()
}
