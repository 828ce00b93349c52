//! How far a statement about a saved result can be settled within the limit on work.

use nagell_poly::{Budget, Exact, Poly, shares};

/// How a statement was settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// The statement was proved by an exact computation.
    Exact,
    /// The statement was tested at so many random specialisations that a false statement would pass less often than
    /// once in 10¹⁸.
    Probable,
}

/// The faults that a check finds, and how surely it has found all.
///
/// A false statement nearly always fails at one random specialisation, so that is tried first, before any large product
/// is formed. The exact check follows if it is little enough work, and more specialisations otherwise. `data` is every
/// polynomial that the check reads, and `depth` bounds the degree of its identities in them. `drawn` runs the check at
/// the specialisation with a given number.
pub(super) fn faults<T>(
    data: &[&Poly],
    depth: u64,
    drawn: &dyn Fn(u64) -> Option<Vec<T>>,
    exact: &dyn Fn(&Exact) -> Vec<T>,
) -> (Vec<T>, Certainty) {
    let ring = data[0].ring();
    let Some(found) = (!ring.is_finite_field()).then(|| drawn(0)).flatten() else {
        return (exact(&Exact(ring)), Certainty::Exact);
    };
    // At an unlucky specialisation a true chart may vanish altogether, so a fault counts only if it shows at three.
    let at = |attempt: u64| drawn(attempt).unwrap_or_default();
    if !found.is_empty() && (1..3).all(|attempt| !at(attempt).is_empty()) {
        return (found, Certainty::Exact);
    }
    // The exact check multiplies the longest form by a form of about its length at least once. If even that is too much
    // work, the check is not begun.
    let (budget, longest) = (
        Budget::current().share(shares::EXACT_IDENTITY),
        data.iter().map(|poly| poly.len() as u64).max().unwrap_or(0),
    );
    if let Some(Ok(found)) =
        (longest.pow(2) < budget.work / 8).then(|| budget.run(|| exact(&Exact(ring))))
    {
        return (found, Certainty::Exact);
    }
    // Bound the chance that a false identity passes at one specialisation. In characteristic 0 it has a nonzero
    // coefficient of `bad` bits at most, which few of the 2²² primes that are drawn from can divide; the chance that
    // the values of the parameters are a root is far smaller. In characteristic p that second chance is the only one.
    // It is at most the degree over the size of the field, which is 2²⁷ or more (the Schwartz–Zippel lemma).
    let (choices, bad) = match ring.modulus() {
        None => (
            21u32,
            depth
                * data
                    .iter()
                    .map(|poly| poly.coefficient_bits() + 24)
                    .max()
                    .unwrap_or(0)
                / 60,
        ),
        Some(_) => (
            26,
            depth
                * data
                    .iter()
                    .map(|poly| poly.total_degree())
                    .max()
                    .unwrap_or(0),
        ),
    };
    let margin = choices
        .saturating_sub((bad + 1).next_power_of_two().ilog2())
        .max(1);
    let failures: Vec<Vec<T>> = (3..3 + u64::from(64 / margin + 2))
        .map(at)
        .filter(|found| !found.is_empty())
        .collect();
    (
        failures.into_iter().nth(1).unwrap_or_default(),
        Certainty::Probable,
    )
}
