//! The curves that a further equation defines above a given curve.
//!
//! The given curve is F(x, u) = 0, and the further equation is G(z, x, u) = 0. The resultant in x is a plane curve in
//! z and u. If it has no repeated factor, then z tells the points of a fibre apart, and its factors are birational to
//! the components. Otherwise a multiple of x is added to z.

use nagell_poly::Poly;

/// This many multiples of x are tried.
const SHIFTS: i64 = 4;
/// A plane curve of a higher degree in z is not formed, since finding its genus would be too much work.
const HIGHEST_DEGREE: u64 = 16;

/// A plane model of each component, in u and the first coordinate, with whether that coordinate is still z. In `curve`
/// the first coordinate is x. In `equation` it is z, and the second coordinate is x.
pub(super) fn components(curve: &Poly, equation: &Poly) -> Option<Vec<(Poly, bool)>> {
    let (z, x) = (curve.ring().variable(0), curve.ring().variable(1));
    if equation.degree(0) == 1 && equation.degree(1) == 0 {
        return Some(vec![(curve.clone(), false)]);
    } else if curve.degree(0) * equation.degree(0) > HIGHEST_DEGREE {
        return None;
    }
    let in_x = curve.at(std::slice::from_ref(&x));
    // If G does not hold x, then z alone cannot tell the points apart.
    (i64::from(equation.degree(1) == 0)..SHIFTS).find_map(|shift| {
        let factors = in_x
            .resultant(&equation.at(&[&z - &x * shift]), 1)
            .factor_in(&[0]);
        let is_squarefree = factors.iter().all(|(_, multiplicity)| *multiplicity == 1);
        is_squarefree.then(|| {
            factors
                .into_iter()
                .map(|(factor, _)| (factor, shift == 0))
                .collect()
        })
    })
}
