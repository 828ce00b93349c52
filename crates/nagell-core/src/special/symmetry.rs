//! The symmetries of a family, and the substitutions that are copies of each other under them.

use nagell_elliptic::{Invariants, Weierstrass};
use nagell_poly::{Fraction, Poly};

use super::slice::Parameter;
use super::substitution::Formulas;
use super::weights::{Exponents, Weights};

/// Symmetries are looked for only among this many parameters.
const MOST_PARAMETERS: usize = 4;

/// A permutation of the parameters with signs, which keeps the invariants c4 and c6. Each parameter is replaced by the
/// parameter at some place, or by its negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symmetry(pub Vec<(usize, bool)>);

impl Symmetry {
    fn of(&self, values: &[Fraction]) -> Vec<Fraction> {
        let replaced = |&(place, is_negated): &(usize, bool)| {
            if is_negated {
                -&values[place]
            } else {
                values[place].clone()
            }
        };
        self.0.iter().map(replaced).collect()
    }
}

/// The symmetries of one family.
#[derive(Clone, Debug)]
pub(super) struct Symmetries {
    /// The symmetries, those with the fewest changes first.
    all: Vec<Symmetry>,
    monomials: Vec<Exponents>,
    u: Parameter,
}

/// All permutations with signs of this many places.
fn signed_permutations(count: usize) -> Vec<Symmetry> {
    let mut all = vec![Vec::new()];
    for _ in 0..count {
        let extended = |start: &Vec<(usize, bool)>| -> Vec<Vec<(usize, bool)>> {
            let unused = (0..count).filter(|place| start.iter().all(|(used, _)| used != place));
            unused
                .flat_map(|place| [false, true].map(|sign| [&start[..], &[(place, sign)]].concat()))
                .collect()
        };
        all = all.iter().flat_map(extended).collect();
    }
    all.into_iter().map(Symmetry).collect()
}

impl Symmetries {
    pub fn new(model: &Weierstrass, weights: &Weights, u: Parameter) -> Self {
        let (ring, Invariants { c4, c6 }) = (model.ring(), model.invariants());
        let parameters: Vec<Fraction> = ring
            .parameters()
            .map(|index| ring.variable(index).into())
            .collect();
        let keeps_invariants = |symmetry: &Symmetry| {
            let images = symmetry
                .of(&parameters)
                .into_iter()
                .map(|image| image.numerator().clone());
            let at: Vec<(usize, Poly)> = ring.parameters().zip(images).collect();
            c4.substitute(&at) == c4 && c6.substitute(&at) == c6
        };
        let mut all = if parameters.len() <= MOST_PARAMETERS {
            signed_permutations(parameters.len())
        } else {
            Vec::new()
        };
        all.retain(keeps_invariants);
        all.sort_by_key(|Symmetry(own)| {
            let moved = own
                .iter()
                .enumerate()
                .filter(|(place, (image, _))| place != image)
                .count();
            (
                own.iter().filter(|(_, is_negated)| *is_negated).count(),
                moved,
            )
        });
        Symmetries {
            all,
            monomials: weights.invariant_monomials(parameters.len()),
            u,
        }
    }

    /// For each of some formulas, an earlier one of which it is a copy, and the symmetry.
    pub fn copies(&self, formulas: &[Formulas]) -> Vec<Option<(usize, Symmetry)>> {
        let mut copies = vec![None; formulas.len()];
        for (index, original) in formulas.iter().enumerate() {
            for symmetry in self.all.iter().skip(1) {
                let image = symmetry.of(&original.values);
                let matches: Vec<usize> = (0..formulas.len())
                    .filter(|&other| self.agree(&image, &formulas[other].values))
                    .collect();
                // Two twists may have the same essential parameters, and then it is not known which is the copy.
                if let [other] = matches[..]
                    && other > index
                    && copies[index].is_none()
                    && copies[other].is_none()
                {
                    copies[other] = Some((index, symmetry.clone()));
                }
            }
        }
        copies
    }

    /// Whether two lists of formulas give the same values of the essential parameters.
    fn agree(&self, first: &[Fraction], second: &[Fraction]) -> bool {
        if first.iter().chain(second).any(Fraction::is_zero) {
            return first == second;
        }
        let Some((first, second)) = self.essential(first).zip(self.essential(second)) else {
            return false;
        };
        let have_same_degrees = first
            .iter()
            .zip(&second)
            .all(|(a, b)| self.u.degree(a) == self.u.degree(b));
        first == second || (have_same_degrees && !self.u.preimages(&first, &second).is_empty())
    }

    /// Whether the members of the formulas `inner` are all given by the formulas `outer`, if that can be told. With
    /// several parameters, only equal formulas are seen to give the same members.
    pub fn includes(&self, outer: &[Fraction], inner: &[Fraction]) -> Option<bool> {
        let Parameter { ring, index } = self.u;
        let others: Vec<usize> = (0..ring.variables())
            .filter(|&other| other != index)
            .collect();
        let is_in_u = |value: &Fraction| {
            !value.numerator().involves_any(&others) && !value.denominator().involves_any(&others)
        };
        if outer == inner {
            return Some(true);
        } else if outer.len() == 1 && is_in_u(&outer[0]) {
            return Some(!self.u.preimages(outer, inner).is_empty());
        }
        let (outer, inner) = (self.essential(outer)?, self.essential(inner)?);
        let is_at_infinity = outer
            .iter()
            .zip(&inner)
            .all(|(own, value)| self.u.at_infinity(own).as_ref() == Some(value));
        (outer != inner && !is_at_infinity && self.u.preimages(&outer, &inner).is_empty())
            .then_some(false)
    }

    /// The invariant monomials at some formulas, with every symbol but u set to 1, unless one of them is 0 there.
    fn essential(&self, values: &[Fraction]) -> Option<Vec<Fraction>> {
        let Parameter { ring, index } = self.u;
        let ones: Vec<(usize, Fraction)> = (index + 1..ring.variables())
            .map(|other| (other, ring.one().into()))
            .collect();
        let in_u = |value: &Fraction| value.substitute(&ones).filter(|own| !own.is_zero());
        let values: Vec<Fraction> = values.iter().map(in_u).collect::<Option<_>>()?;
        let monomial = |exponents: &Exponents| {
            let powers = values
                .iter()
                .zip(exponents)
                .map(|(value, &exponent)| value.signed_pow(exponent));
            powers.fold(Fraction::from(ring.one()), |product, factor| {
                &product * &factor
            })
        };
        Some(self.monomials.iter().map(monomial).collect())
    }
}
