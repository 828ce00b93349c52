//! The search for the model that is shortest to write.
//!
//! A model is fixed by three choices: a scale d that divides 6 (relative to the minimal model), the
//! origin of x, and a1 and a3. An origin is recorded as ξ = 36·℘ there, so that b2 = d²·ξ/3 at every
//! scale. The search starts from origins that mean something, and then shifts them a term at a time.

use nagell_poly::{BigInt, Fraction, Poly};
use num_integer::Integer;

use super::minimal::{b_invariants, frobenius_root};
use super::split::split;
use super::{Hint, Invariants, Minimal, Weierstrass};
use crate::linear::{is_zero, terms};
use crate::space::Space;

/// Which kind of model to give.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Form {
    /// The shortest that can be found; y² = x(x+A)(x+B) if there is one.
    #[default]
    Auto,
    /// y² = x³ + a2·x² + a4·x + a6.
    Medium,
    /// y² = x³ + a4·x + a6.
    Short,
    /// The reduced minimal model.
    Minimal,
}

/// The model that the search settles on.
#[derive(Clone, Debug)]
pub(crate) struct Choice {
    pub model: Weierstrass,
    /// Its discriminant is the minimal one times this to the power 12.
    pub trade: i64,
    /// A and B, if the model is y² = x(x+A)(x+B).
    pub split: Option<[Poly; 2]>,
}

/// Coefficients with more terms are measured expanded: factoring every candidate would not pay.
const MEASURED_FACTORED: usize = 150;
/// The shifting goes on until it has looked at this many terms.
const SHIFT_EFFORT: usize = 500;

/// Chooses a model; `two_torsion` holds the origins ξ at the rational points of order 2.
pub(crate) fn choose(space: &Space, minimal: &Minimal, two_torsion: &[Poly], hints: &[Hint], form: Form) -> Choice {
    if form == Form::Minimal {
        return Choice { model: minimal.model.clone(), trade: 1, split: None };
    }
    if form != Form::Short && two_torsion.len() == 3 {
        return split(space, two_torsion);
    }
    let mut search = Search::new(space, minimal, form);
    if form == Form::Short {
        search.visit(&space.ring().zero(), usize::MAX);
    } else {
        let hinted: Vec<Poly> = hints.iter().filter_map(|hint| search.adopt(hint)).collect();
        let is_small = minimal.invariants.c4.len() <= MEASURED_FACTORED;
        let flexes = if is_small { minimal.invariants.three_torsion() } else { Vec::new() };
        two_torsion.iter().chain(&flexes).chain(&hinted).for_each(|origin| search.visit(origin, usize::MAX));
        // These origins mean less, so they are not expected to factor into anything shorter.
        for origin in [minimal.model.b2() * 3, space.ring().zero()] {
            search.visit(&origin, search.best.as_ref().map_or(usize::MAX, |best| 2 * best.origin_terms + 8));
        }
        search.shift();
    }
    search.best.expect("the short model exists at scale 6").choice
}

pub(super) fn size(space: &Space, coefficients: &[Poly]) -> usize {
    let length = |a: &Poly| match a.len() {
        0 => 0,
        1..=MEASURED_FACTORED => space.text(a).len(),
        _ => a.infix(&space.names(&[""])).len(),
    };
    coefficients.iter().map(length).sum()
}

struct Search<'a> {
    space: &'a Space,
    minimal: &'a Minimal,
    /// The invariants at scale 6.
    widest: Invariants,
    allows_odd: bool,
    /// (a1, a3) that hints suggest, at the minimal scale.
    odd_hints: Vec<[Fraction; 2]>,
    visited: Vec<Poly>,
    effort: usize,
    best: Option<Best>,
}

#[derive(Clone)]
struct Best {
    /// The size; then the trade, and the number of odd coefficients, to settle ties.
    score: (usize, i64, usize),
    origin: Poly,
    /// The terms of b2, b4 and b6 there.
    origin_terms: usize,
    choice: Choice,
}

impl<'a> Search<'a> {
    fn new(space: &'a Space, minimal: &'a Minimal, form: Form) -> Self {
        let (widest, allows_odd) = (minimal.invariants.times(&space.ring().int(6)), form == Form::Auto);
        Search { space, minimal, widest, allows_odd, odd_hints: Vec::new(), visited: Vec::new(), effort: 0, best: None }
    }

    /// Notes the hint's a1 and a3, and returns its origin if that is a polynomial.
    fn adopt(&mut self, hint: &Hint) -> Option<Poly> {
        let u = hint.invariants.scale_to(&self.minimal.invariants)?;
        let scaled = |value: &Poly, weight: u64| Fraction::from(value.clone()).checked_div(&u.pow(weight));
        let odd = [scaled(&hint.a1, 1)?, scaled(&hint.a3, 3)?];
        if !self.odd_hints.contains(&odd) {
            self.odd_hints.push(odd);
        }
        scaled(&(&hint.b2 * 3), 2)?.as_poly().cloned()
    }

    /// Tries the models with this origin, from the smallest scale up to the first without a1 and a3.
    /// It is passed over if b2, b4 and b6 have more than `most_terms` terms.
    fn visit(&mut self, origin: &Poly, most_terms: usize) {
        if self.visited.contains(origin) {
            return;
        }
        self.visited.push(origin.clone());
        let (ring, zero) = (self.space.ring(), self.space.ring().zero());
        let widest = b_invariants(&self.widest, origin * 12).expect("every origin is integral at scale 6");
        self.effort += 4 + terms(&widest);
        if terms(&widest) > most_terms {
            return;
        }
        for trade in [1, 2, 3, 6] {
            let scaled = |index: usize| widest[index].exact_div(&ring.int((6i64 / trade).pow(2 * index as u32 + 2)));
            let Some(b) = (|| Some([scaled(0)?, scaled(1)?, scaled(2)?]))() else { continue };
            let even = Weierstrass::from_b(&b, &zero, &zero);
            let odd = if self.allows_odd { self.odd_parts(&b, trade) } else { Vec::new() };
            let mut models: Vec<Weierstrass> =
                odd.iter().filter_map(|[a1, a3]| Weierstrass::from_b(&b, a1, a3)).collect();
            models.sort_by_key(|model| terms(&model.a));
            for model in models.into_iter().chain(even.clone()) {
                self.consider(origin, terms(&widest), Choice { model, trade, split: None });
            }
            if even.is_some() {
                return;
            }
        }
    }

    /// Choices of a1 and a3: the smallest, those that clear a2, a4 or a6, and the hinted ones.
    fn odd_parts(&self, [b2, b4, b6]: &[Poly; 3], trade: i64) -> Vec<[Poly; 2]> {
        let hinted = |index: usize, weight: u32| {
            let scale = Fraction::from(self.space.ring().int(trade.pow(weight)));
            self.odd_hints.iter().filter_map(move |odd| (&odd[index] * &scale).as_poly().cloned())
        };
        let mut pairs = Vec::new();
        for a1 in frobenius_root(b2, 2, 2).into_iter().chain(b2.sqrt()).chain(hinted(0, 1)) {
            let meant = b6.sqrt().into_iter().chain(b4.exact_div(&a1)).chain(hinted(1, 3));
            for a3 in frobenius_root(b6, 2, 2).into_iter().chain(meant) {
                for pair in [[a1.clone(), a3.clone()], [a1.clone(), -&a3], [-&a1, a3.clone()], [-&a1, -a3]] {
                    if !pairs.contains(&pair) && !is_zero(&pair) {
                        pairs.push(pair);
                    }
                }
            }
        }
        pairs
    }

    fn consider(&mut self, origin: &Poly, origin_terms: usize, choice: Choice) {
        let bound = self.best.as_ref().map_or(usize::MAX, |best| best.score.0);
        let mut total = 0;
        // The longest first, so that a long model is dropped early.
        for coefficient in choice.model.a.iter().rev() {
            total += size(self.space, std::slice::from_ref(coefficient));
            if total > bound {
                return;
            }
        }
        let score = (total, choice.trade, [0, 2].iter().filter(|&&index| !choice.model.a[index].is_zero()).count());
        if self.best.as_ref().is_none_or(|best| score < best.score) {
            self.best = Some(Best { score, origin: origin.clone(), origin_terms, choice });
        }
    }

    /// Moves the best origin by single terms, for as long as that helps and effort is left.
    fn shift(&mut self) {
        let ring = self.space.ring();
        while let Some(Best { origin, origin_terms, .. }) = self.best.clone() {
            let mut moves: Vec<(BigInt, Vec<u64>)> = Vec::new();
            for (coefficient, exponents) in origin.terms() {
                let within_lattice = coefficient.mod_floor(&36.into()) - &coefficient;
                moves.extend([-coefficient, within_lattice].map(|step| (step, exponents.clone())));
            }
            let monomials = origin.terms().chain(self.half_monomials()).map(|(_, exponents)| exponents);
            for exponents in monomials.collect::<Vec<_>>() {
                moves.extend([36, -36, 72, -72].map(|step| (step.into(), exponents.clone())));
            }
            for step in moves {
                if self.effort > SHIFT_EFFORT {
                    return;
                }
                self.visit(&(&origin + ring.from_terms([step])), origin_terms + 1);
            }
            if self.best.as_ref().is_some_and(|best| best.origin == origin) {
                return;
            }
        }
    }

    /// The monomials whose squares occur in c4: b2 can hold no others without swelling b4.
    fn half_monomials(&self) -> impl Iterator<Item = (BigInt, Vec<u64>)> {
        let squares = self.minimal.invariants.c4.terms().filter(|(_, exponents)| exponents.iter().all(|e| e % 2 == 0));
        squares.map(|(coefficient, exponents)| (coefficient, exponents.iter().map(|e| e / 2).collect()))
    }
}
