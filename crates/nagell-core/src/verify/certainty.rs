//! How far a statement about a saved result can be settled within the limit on work.

use nagell_poly::{Budget, Exact, Poly, shares};

/// How a statement was settled.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Certainty {
    /// By an exact computation.
    Exact,
    /// At enough drawn specialisations that a false one passes less often than once in 10¹⁸.
    Probable,
}

/// The faults that a check finds. A false statement nearly always shows at one specialisation, and is then
/// named before any large product is formed. `data` is all that the check reads, of degree `depth` at most in it.
/// `drawn` runs the check at the specialisation with some number.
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
    // At an unlucky draw a true chart may vanish altogether, so it takes three to convict.
    let at = |attempt: u64| drawn(attempt).unwrap_or_default();
    if !found.is_empty() && (1..3).all(|attempt| !at(attempt).is_empty()) {
        return (found, Certainty::Exact);
    }
    // The longest form is multiplied by its like at least once.
    let (budget, longest) = (
        Budget::current().share(shares::EXACT_IDENTITY),
        data.iter().map(|poly| poly.len() as u64).max().unwrap_or(0),
    );
    if let Some(Ok(found)) =
        (longest.pow(2) < budget.work / 8).then(|| budget.run(|| exact(&Exact(ring))))
    {
        return (found, Certainty::Exact);
    }
    // A false identity has a non-zero coefficient of so many bits, which few of the 2²² primes divide. The
    // chance that the values of the parameters are a root is far smaller still.
    // In characteristic p that chance is all there is: the degree, over a field of 2²⁷ elements or more.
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
