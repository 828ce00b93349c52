//! What a result rests on that is not proved: its hypotheses, and the limits of its searches.

use nagell_arithmetic::evidence::{Evidence, Hypothesis, Limit};
use nagell_core::Space;
use nagell_core::solve::Solutions;
use nagell_poly::{BigInt, Formula};

use crate::prose::Prose;

/// A sentence for each hypothesis and for each limit of some solutions.
pub fn reservations(space: &Space, solutions: &Solutions) -> Vec<Prose> {
    let (mut sentences, mut primes) = (Vec::new(), Vec::new());
    for hypothesis in solutions.evidence.hypotheses() {
        match hypothesis {
            Hypothesis::Grh => sentences.push(
                "The upper bound on the rank assumes the generalised Riemann hypothesis, for the class group of a cubic field.".into(),
            ),
            Hypothesis::ProbablePrime(prime) => primes.push(prime),
        }
    }
    sentences.extend(probable_primes(&primes));
    let base = solutions
        .field
        .base()
        .map_or("", |base| space.name_of(base));
    for own in &solutions.evidence.limits {
        sentences.extend(limit(*own, &solutions.evidence, base));
    }
    sentences
}

/// A sentence that names some probable primes, if there are any.
pub(crate) fn probable_primes(primes: &[BigInt]) -> Option<Prose> {
    let predicate = match primes.len() {
        0 => return None,
        1 => " is a probable prime, but too large to be proved prime here.",
        _ => " are probable primes, but too large to be proved prime here.",
    };
    Some(prose![
        Prose::list(primes.iter().cloned().map(Formula::Number), "and"),
        predicate
    ])
}

fn limit(limit: Limit, evidence: &Evidence, base: &str) -> Vec<Prose> {
    const SMALL_SECTIONS: &str = "those with small coordinates on the input";
    let sections = |looked_for: Prose| {
        prose![
            "The sections that were looked for are ",
            looked_for,
            ". It is not proved that they generate all, and the regulator is only that of the sections that were found, over ",
            Formula::from(base),
            "."
        ]
    };
    let sentence = match limit {
        Limit::Saturation { below } => format!("The generators are saturated at the primes below {below}; a larger prime may divide their index.").into(),
        Limit::Combinations { height: 0 } => "The solutions are the smallest from the points of finite order and their translates by one point.".into(),
        Limit::Combinations { height } => format!("The solutions are the smallest from the combinations of the generators up to canonical height {height}.").into(),
        Limit::IntegerSearch { height, digits } => return integer_search(height, digits, evidence).into_iter().map(Prose::from).collect(),
        Limit::SmallSections => sections(SMALL_SECTIONS.into()),
        Limit::SectionSieve { poles, degree } => {
            let meeting = if poles == 0 { "miss the zero section" } else { "meet the zero section at most once" };
            sections(prose![format!("{SMALL_SECTIONS}, and those that {meeting}, whose abscissa has degree {degree} at most in "), Formula::from(base)])
        }
        Limit::PointSearch => "The solutions are those of a bounded search, and multiples of the generators; there may be smaller ones.".into(),
    };
    vec![sentence]
}

fn integer_search(height: u64, digits: u32, evidence: &Evidence) -> Vec<String> {
    let size = match digits {
        0 => String::new(),
        _ => format!(", and so every one of those whose coordinates have at most {digits} digits"),
    };
    let mut sentences = vec![format!(
        "The list holds every integer solution from a combination of the generators up to canonical height {height}{size}. \
         It is not proved that there is no larger one."
    )];
    if !evidence.has_full_rank() {
        sentences
            .push("There may be further generators, and those may bring further solutions.".into());
    }
    sentences
}
