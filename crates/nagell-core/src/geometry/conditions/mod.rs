//! What a solution must meet besides the polynomial equations: inequalities, and the signs of roots.
//!
//! [`Conditions`] holds them as they were stated. `signs` rewrites them as a test on the signs of polynomials, and
//! `filter` applies that test to the points of a curve.

mod filter;
mod signs;

use std::cmp::Ordering;

use nagell_poly::{Fraction, Poly, Ring};

pub(crate) use filter::{Filter, sign_of};
use signs::Test;

/// How the left side of a condition compares with the right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// =
    Equal,
    /// ≠
    NotEqual,
    /// <
    Less,
    /// ≤
    AtMost,
    /// \>
    Greater,
    /// ≥
    AtLeast,
}

impl Comparison {
    /// The mathematical symbol of the comparison.
    pub fn mark(self) -> char {
        match self {
            Comparison::Equal => '=',
            Comparison::NotEqual => '≠',
            Comparison::Less => '<',
            Comparison::AtMost => '≤',
            Comparison::Greater => '>',
            Comparison::AtLeast => '≥',
        }
    }

    /// Whether the comparison is true when the left side minus the right side has this sign.
    fn admits(self, sign: Ordering) -> bool {
        match self {
            Comparison::Equal => sign.is_eq(),
            Comparison::NotEqual => sign.is_ne(),
            Comparison::Less => sign.is_lt(),
            Comparison::AtMost => sign.is_le(),
            Comparison::Greater => sign.is_gt(),
            Comparison::AtLeast => sign.is_ge(),
        }
    }

    /// Whether the comparison has a meaning only in an ordered field.
    fn needs_order(self) -> bool {
        !matches!(self, Comparison::Equal | Comparison::NotEqual)
    }
}

/// A comparison of two formulas in the variables, the parameters and the coordinates of some [`Root`]s.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Condition {
    /// How the sides compare.
    pub comparison: Comparison,
    /// The left side and the right side. Two tuples, as in (x, y) ≠ (0, 1), give a pair for each entry, and the
    /// condition holds if one pair differs.
    pub sides: Vec<[Fraction; 2]>,
}

impl Condition {
    /// The comparison of a polynomial with 0.
    pub fn with_zero(poly: &Poly, comparison: Comparison) -> Self {
        Condition {
            comparison,
            sides: vec![[poly.clone().into(), poly.ring().zero().into()]],
        }
    }

    /// Whether the condition says exactly that the variable with this index is positive.
    pub fn says_positive(&self, variable: usize) -> bool {
        let [[left, right]] = &self.sides[..] else {
            return false;
        };
        let own = Fraction::from(left.ring().variable(variable));
        match self.comparison {
            Comparison::Greater => left - right == own,
            Comparison::Less => right - left == own,
            _ => false,
        }
    }

    /// The truth of a condition that compares numbers, or `None` if it depends on a variable or a parameter. `roots`
    /// lists the roots that may occur in it.
    pub fn truth(&self, roots: &[Root]) -> Option<bool> {
        let ring = self.sides[0][0].ring();
        let mut own_roots: Vec<Root> = Vec::new();
        for root in roots.iter().rev() {
            let is_nested = |later: &Root| involves_any(&later.radicand, &[root.coordinate]);
            if self.involves_any(&[root.coordinate]) || own_roots.iter().any(is_nested) {
                own_roots.insert(0, root.clone());
            }
        }
        let needs_order = self.comparison.needs_order() || !own_roots.is_empty();
        if needs_order && !ring.is_integers() {
            return None;
        }
        let test = Test::new(std::slice::from_ref(self), &own_roots).ok()?;
        let parameters: Vec<usize> = ring.parameters().collect();
        let is_number = |poly: &Poly| poly.is_scalar() && !poly.involves_any(&parameters);
        let signs: Vec<Ordering> = test.polynomials.iter().map(sign_of).collect();
        let are_numbers = test.polynomials.iter().all(is_number);
        are_numbers.then(|| test.is_satisfied_by(&signs))
    }

    /// Whether any of these variables of the ring occurs in the condition.
    pub fn involves_any(&self, variables: &[usize]) -> bool {
        let mut sides = self.sides.iter().flatten();
        sides.any(|side| involves_any(side, variables))
    }

    /// The same comparison, with a change made to each side.
    fn map(&self, change: &impl Fn(&Fraction) -> Fraction) -> Condition {
        let changed = |pair: &[Fraction; 2]| pair.each_ref().map(change);
        Condition {
            comparison: self.comparison,
            sides: self.sides.iter().map(changed).collect(),
        }
    }
}

fn involves_any(value: &Fraction, variables: &[usize]) -> bool {
    value.numerator().involves_any(variables) || value.denominator().involves_any(variables)
}

/// A radical such as √(x + 1), for which a spare coordinate of the ring stands. Over ℚ it means the real root, which is
/// not negative if the degree is even.
#[derive(Clone, Debug)]
pub struct Root {
    /// The index of the coordinate that stands for the root.
    pub coordinate: usize,
    /// 2 for a square root, and so on.
    pub degree: u32,
    /// The expression under the root sign. The coordinates of earlier roots may occur in it.
    pub radicand: Fraction,
    /// Whether ± stands before it, so that either sign will do.
    pub has_both_signs: bool,
}

impl Root {
    /// The polynomial relation that the root's coordinate satisfies.
    pub fn relation(&self) -> Poly {
        let own = self.radicand.ring().variable(self.coordinate);
        own.pow(self.degree.into()) * self.radicand.denominator() - self.radicand.numerator()
    }
}

/// All that a solution must meet, besides the polynomial equations.
#[derive(Clone, Debug, Default)]
pub struct Conditions {
    /// What the user has asked for.
    pub given: Vec<Condition>,
    /// What was lost when the input was turned into polynomials. This is each equation as it stood before its roots
    /// were squared out; and that each denominator with a root in it, or in `given`, is not 0.
    pub implied: Vec<Condition>,
    /// The roots in both lists, the innermost first.
    pub roots: Vec<Root>,
}

impl Conditions {
    /// Irreducible polynomials without roots, none of which vanishes at a solution.
    pub(crate) fn nonzero_factors(&self) -> Vec<Poly> {
        let mut factors = Vec::new();
        for condition in self.given.iter().chain(&self.implied) {
            if let [[left, right]] = &condition.sides[..] {
                let difference = left - right;
                factors.extend(self.plain_factors(difference.denominator()).0);
                if !condition.comparison.admits(Ordering::Equal) {
                    factors.extend(self.plain_factors(difference.numerator()).0);
                }
            }
        }
        factors
    }

    /// The irreducible factors of a polynomial in which no root occurs. A factor that is itself a root is replaced by
    /// the factors of its radicand. The second result says whether every factor was of one of these two kinds.
    fn plain_factors(&self, poly: &Poly) -> (Vec<Poly>, bool) {
        let coordinates: Vec<usize> = (0..poly.ring().coordinates()).collect();
        if !poly.involves_any(&coordinates) {
            return (Vec::new(), !poly.is_zero());
        }
        let (mut plain, mut are_all) = (Vec::new(), true);
        for (factor, _) in poly.factor_in(&coordinates) {
            let is_factor = |root: &&Root| factor.normal() == poly.ring().variable(root.coordinate);
            if let Some(root) = self.roots.iter().find(is_factor) {
                let (more, are_all_of_radicand) = self.plain_factors(root.radicand.numerator());
                plain.extend(more);
                are_all &= are_all_of_radicand;
            } else if factor.involves_any(&self.root_coordinates()) {
                are_all = false;
            } else {
                plain.push(factor);
            }
        }
        (plain, are_all)
    }

    /// The coordinates that stand for roots.
    pub fn root_coordinates(&self) -> Vec<usize> {
        self.roots.iter().map(|root| root.coordinate).collect()
    }

    /// The same conditions in a ring that holds all of their symbols, at the same places.
    pub(crate) fn in_ring(&self, ring: Ring) -> Conditions {
        let moved = |value: &Fraction| {
            value
                .in_ring(ring)
                .expect("a larger field keeps a denominator")
        };
        let all = |list: &[Condition]| list.iter().map(|own| own.map(&moved)).collect();
        let root = |root: &Root| Root {
            radicand: moved(&root.radicand),
            ..root.clone()
        };
        Conditions {
            given: all(&self.given),
            implied: all(&self.implied),
            roots: self.roots.iter().map(root).collect(),
        }
    }
}
