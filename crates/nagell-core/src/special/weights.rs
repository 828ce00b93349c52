//! The weights of a homogeneous family.
//!
//! Multiplying each parameter by its own power of a number λ may multiply c4 by λ²ᵏ and c6 by λ³ᵏ. The new member is
//! then the twist of the old by λᵏ. The exponents for which that happens form a lattice, which is the kernel of the
//! differences between the exponents of the terms. A basis of ℤⁿ that extends a basis of that lattice writes each
//! parameter as a monomial in some essential parameters, a twist and some scalings.

use nagell_poly::Poly;

/// An exponent for each parameter.
pub(super) type Exponents = Vec<i64>;

/// How the members of a family are related by multiplying the parameters by powers.
#[derive(Clone, Debug)]
pub(super) struct Weights {
    /// For each essential parameter, its exponent in each of the family's parameters.
    pub essential: Vec<Exponents>,
    /// The exponents of a number by which the curve is then twisted, if there are any.
    pub twist: Option<Exponents>,
    /// A basis of the exponents that give an isomorphic curve.
    pub scalings: Vec<Exponents>,
}

fn dot(a: &[i64], b: &[i64]) -> i64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

/// The vector a + n·b.
pub(super) fn plus(a: &[i64], n: i64, b: &[i64]) -> Exponents {
    a.iter().zip(b).map(|(a, b)| a + n * b).collect()
}

/// Changes a basis so that a linear form vanishes on all its vectors but at most one, and removes and returns that one.
fn split_off(basis: &mut Vec<Exponents>, form: &[i64]) -> Option<Exponents> {
    loop {
        let nonzero = (0..basis.len()).filter(|&index| dot(&basis[index], form) != 0);
        let least = nonzero.min_by_key(|&index| dot(&basis[index], form).abs())?;
        let pivot = basis.remove(least);
        for vector in basis.iter_mut() {
            *vector = plus(vector, -dot(vector, form) / dot(&pivot, form), &pivot);
        }
        if basis.iter().all(|vector| dot(vector, form) == 0) {
            return Some(pivot);
        }
        basis.insert(least, pivot);
    }
}

/// How long some exponents are to print. A negative exponent counts three times.
fn cost(exponents: &[i64]) -> i64 {
    exponents
        .iter()
        .map(|&exponent| exponent.max(-3 * exponent))
        .sum()
}

/// Some exponents, plus the combination of a lattice's basis that makes them cheap to print.
pub(super) fn reduced(exponents: &[i64], basis: &[Exponents]) -> Exponents {
    let singles = basis
        .iter()
        .flat_map(|vector| [-1, 1].map(|sign| plus(&vec![0; vector.len()], sign, vector)));
    let singles: Vec<Exponents> = singles.collect();
    let pairs = singles
        .iter()
        .flat_map(|first| singles.iter().map(move |second| plus(first, 1, second)));
    let steps: Vec<Exponents> = singles.iter().cloned().chain(pairs).collect();
    let mut best = exponents.to_vec();
    loop {
        match steps
            .iter()
            .map(|step| plus(&best, 1, step))
            .min_by_key(|own| cost(own))
        {
            Some(better) if cost(&better) < cost(&best) => best = better,
            _ => return best,
        }
    }
}

/// The cheaper of ±`exponents`, each reduced modulo a lattice.
fn reduced_with_sign(exponents: &[i64], basis: &[Exponents]) -> Exponents {
    let negated: Exponents = exponents.iter().map(|exponent| -exponent).collect();
    std::cmp::min_by_key(reduced(exponents, basis), reduced(&negated, basis), |own| {
        cost(own)
    })
}

/// Adds to each vector of a basis the combination of the other vectors that makes it cheapest to print. That is done twice,
/// since the later vectors have changed by the end of the first round.
fn shorten_basis(basis: &mut Vec<Exponents>) {
    for _round in 0..2 {
        for index in 0..basis.len() {
            let vector = basis.remove(index);
            basis.insert(index, reduced_with_sign(&vector, basis));
        }
    }
}

/// The unit vectors with some indices.
fn units(indices: impl Iterator<Item = usize>, length: usize) -> Vec<Exponents> {
    indices
        .map(|index| (0..length).map(|other| i64::from(other == index)).collect())
        .collect()
}

impl Weights {
    /// The weights of the family with the invariants c4 and c6, in the `parameters` of their ring. Those that
    /// `is_zero` names have been set to 0, and get the exponent 0 everywhere.
    pub fn new(invariants: &[Poly; 2], parameters: &[usize], is_zero: &[bool]) -> Self {
        let exponents = |poly: &Poly| -> Vec<Exponents> {
            poly.terms()
                .map(|(_, all)| parameters.iter().map(|&index| all[index] as i64).collect())
                .collect()
        };
        let [of_c4, of_c6] = invariants.each_ref().map(exponents);
        let differences = |terms: &[Exponents]| -> Vec<Exponents> {
            terms.iter().map(|own| plus(own, -1, &terms[0])).collect()
        };
        let mut forms = [differences(&of_c4), differences(&of_c6)].concat();
        // The linear form `degree` is `multiple`·k, for the k of the twist.
        let (degree, multiple) = match of_c4.first() {
            Some(term) => (term.clone(), 2),
            None => (of_c6[0].clone(), 3),
        };
        if let (Some(in_c4), Some(in_c6)) = (of_c4.first(), of_c6.first()) {
            // c4³ and c6² must be multiplied by the same power.
            let in_cube: Exponents = in_c4.iter().map(|exponent| 3 * exponent).collect();
            forms.push(plus(&in_cube, -2, in_c6));
        }
        let nonzero = (0..parameters.len()).filter(|&index| !is_zero[index]);
        let mut scalings = units(nonzero, parameters.len());
        let mut essential: Vec<Exponents> = forms
            .iter()
            .filter_map(|form| split_off(&mut scalings, form))
            .collect();
        let mut twist = None;
        if let Some(vector) = split_off(&mut scalings, &degree) {
            let weight = dot(&vector, &degree);
            let (k, remainder) = (weight / multiple, weight % multiple);
            if essential.is_empty() || remainder != 0 {
                // The family is all twists of one curve, or this twist is not quadratic.
                essential.push(vector);
            } else if k % 2 == 0 {
                scalings.push(vector);
            } else {
                scalings.push(plus(&vector, 1, &vector));
                twist = Some(vector);
            }
        }
        shorten_basis(&mut scalings);
        let all: Vec<Exponents> = scalings.iter().chain(&twist).cloned().collect();
        Weights {
            essential: essential
                .iter()
                .map(|own| reduced_with_sign(own, &all))
                .collect(),
            twist: twist.map(|own| reduced(&own, &scalings)),
            scalings,
        }
    }

    /// The exponents of monomials that neither a twist nor a scaling changes, and that together determine the essential
    /// parameters.
    pub fn invariant_monomials(&self, length: usize) -> Vec<Exponents> {
        let mut basis = units(0..length, length);
        for scaling in &self.scalings {
            split_off(&mut basis, scaling);
        }
        basis
    }
}

#[cfg(test)]
mod tests {
    use nagell_poly::Ring;

    use super::*;

    #[test]
    fn the_short_form_has_the_weights_two_and_three_and_a_free_twist() {
        let ring = Ring::new(2);
        let weights = Weights::new(&[ring.variable(0), ring.variable(1)], &[0, 1], &[false; 2]);
        assert_eq!(
            (weights.twist, weights.scalings),
            (Some(vec![2, 3]), vec![vec![4, 6]])
        );
        assert_eq!(weights.essential, [[1, 1]]);
    }

    #[test]
    fn a_sextic_twist_is_an_essential_parameter() {
        let ring = Ring::new(2);
        let weights = Weights::new(
            &[ring.zero(), ring.variable(0) * ring.variable(1)],
            &[0, 1],
            &[false; 2],
        );
        assert_eq!((weights.essential.len(), weights.twist), (1, None));
        assert_eq!(dot(&weights.scalings[0], &[1, 1]), 0);
    }
}
