//! The search for the model that is shortest to write.
//!
//! A model is fixed by three choices: a scale d that divides 6 (relative to the minimal model), the
//! origin of x, and a1 and a3. An origin is recorded as ξ = 36·℘ there, so that b2 = d²·ξ/3 at every
//! scale. The search starts from origins that mean something, and then shifts them a term at a time.

use std::collections::HashMap;

use nagell_poly::projective::linear::{is_zero, terms};
use nagell_poly::{BigInt, Budget, Fraction, Poly, Space, in_parallel, shares};
use num_integer::Integer;

use super::descent::descend;
use super::hint::Hint;
use super::kind::{Choice, MEASURED_FACTORED, ModelKind, size};
use super::kraus::frobenius_root;
use super::minimal::Minimal;
use super::split::split;
use crate::curve::Weierstrass;
use crate::invariants::Invariants;

/// The search stops shifting the origin when it has examined this many terms.
const SHIFT_EFFORT: usize = 500;

/// Chooses a model; `two_torsion` holds the origins ξ at the rational points of order 2.
pub(crate) fn choose(
    space: &Space,
    minimal: &Minimal,
    two_torsion: &[Poly],
    hints: &[Hint],
    form: ModelKind,
) -> Choice {
    match (form, &minimal.model) {
        (ModelKind::Minimal, Some(model)) => {
            return Choice {
                model: model.clone(),
                trade: 1,
                split: None,
            };
        }
        (ModelKind::Shortest, _) => return shortest(space, minimal, two_torsion, hints),
        _ => {}
    }
    // Over a finite field the roots have as many digits as any other element, so the split form is no shorter.
    if form != ModelKind::Short && two_torsion.len() == 3 && !space.ring().is_finite_field() {
        return split(space, two_torsion);
    }
    let mut search = OriginSearch::new(space, minimal, form);
    if form == ModelKind::Short {
        search.visit(&space.ring().zero(), usize::MAX);
    } else {
        search.run(two_torsion, hints);
    }
    search
        .best
        .expect("the short model exists at scale 6")
        .choice
}

/// The model that needs no search, for when the search is too much work.
pub(crate) fn plainest(minimal: &Minimal, form: ModelKind) -> Choice {
    let (ring, Invariants { c4, c6 }) = (minimal.invariants.c4.ring(), &minimal.invariants);
    match minimal
        .model
        .clone()
        .filter(|_| !matches!(form, ModelKind::Medium | ModelKind::Short))
    {
        Some(model) => Choice {
            model,
            trade: 1,
            split: None,
        },
        None => Choice {
            model: Weierstrass {
                a: [ring.zero(), ring.zero(), ring.zero(), c4 * -27, c6 * -54],
            },
            trade: 6,
            split: None,
        },
    }
}

/// Runs the longer search of `descent.rs` from each model that the ordinary search meets, and gives the best result.
fn shortest(space: &Space, minimal: &Minimal, two_torsion: &[Poly], hints: &[Hint]) -> Choice {
    let mut search = OriginSearch::new(space, minimal, ModelKind::Auto);
    search.met = Some(Vec::new());
    search.run(two_torsion, hints);
    let split = (two_torsion.len() == 3).then(|| split(space, two_torsion));
    let reduced = minimal.model.clone().map(|model| Choice {
        model,
        trade: 1,
        split: None,
    });
    let found = descend(
        space,
        split
            .into_iter()
            .chain(reduced)
            .chain(search.met.into_iter().flatten())
            .collect(),
    );
    let plain = search.best.filter(|best| {
        space.ring().modulus().is_some() && best.score.0 < size(space, &found.model.a)
    });
    plain.map_or(found, |best| best.choice)
}

struct OriginSearch<'a> {
    space: &'a Space,
    minimal: &'a Minimal,
    /// The invariants at scale 6, where every origin gives an integral model.
    widest: Invariants,
    allows_odd: bool,
    /// The pairs (a1, a3) that the hints suggest, at the minimal scale.
    odd_hints: Vec<[Fraction; 2]>,
    visited: Vec<Poly>,
    /// The size of each coefficient that has been measured. Models with the same origin share most coefficients.
    sizes: HashMap<Poly, usize>,
    effort: usize,
    best: Option<Best>,
    /// Every model that has been considered, if the caller wants them.
    met: Option<Vec<Choice>>,
}

#[derive(Clone)]
struct Best {
    /// The size of the model. Ties go to the smaller scale, and then to the model in which fewer of a1 and a3 occur.
    score: (usize, i64, usize),
    origin: Poly,
    /// The number of terms in b2, b4 and b6 at this origin.
    origin_terms: usize,
    choice: Choice,
}

impl<'a> OriginSearch<'a> {
    fn new(space: &'a Space, minimal: &'a Minimal, form: ModelKind) -> Self {
        let (widest, allows_odd) = (
            minimal.invariants.times(&space.ring().int(6)),
            matches!(form, ModelKind::Auto | ModelKind::Minimal),
        );
        OriginSearch {
            space,
            minimal,
            widest,
            allows_odd,
            odd_hints: Vec::new(),
            visited: Vec::new(),
            sizes: HashMap::new(),
            effort: 0,
            best: None,
            met: None,
        }
    }

    fn run(&mut self, two_torsion: &[Poly], hints: &[Hint]) {
        let (minimal, ring) = (self.minimal, self.space.ring());
        let hinted: Vec<Poly> = hints.iter().filter_map(|hint| self.adopt(hint)).collect();
        // In a finite field no number is much shorter than another.
        let is_worthwhile = !ring.is_finite_field();
        let is_small = minimal.invariants.c4.len() <= MEASURED_FACTORED && is_worthwhile;
        let flexes = Budget::current().share(shares::FLEXES).run(|| {
            if is_small {
                minimal.invariants.three_torsion()
            } else {
                Vec::new()
            }
        });
        two_torsion
            .iter()
            .chain(&flexes.unwrap_or_default())
            .chain(&hinted)
            .for_each(|origin| self.visit(origin, usize::MAX));
        // These origins are not special points of the curve, so their models are not expected to factor. They are tried
        // only if they have few terms.
        for origin in minimal
            .model
            .iter()
            .map(|model| model.b2() * 3)
            .chain([ring.zero()])
        {
            self.visit(
                &origin,
                self.best
                    .as_ref()
                    .map_or(usize::MAX, |best| 2 * best.origin_terms + 8),
            );
        }
        if is_worthwhile {
            self.shift();
        }
    }

    /// Records the hint's a1 and a3, and returns the hint's origin if that is a polynomial at the minimal scale.
    fn adopt(&mut self, hint: &Hint) -> Option<Poly> {
        let Minimal {
            given,
            scale,
            invariants,
            ..
        } = self.minimal;
        let u = if hint.invariants == *given {
            scale.clone()
        } else {
            hint.invariants.scale_to(invariants)?
        };
        let scaled = |value: &Poly, weight: u64| match value.is_zero() {
            true => Some(value.clone().into()),
            false => Fraction::from(value.clone()).checked_div(&u.pow(weight)),
        };
        let odd = [scaled(&hint.a1, 1)?, scaled(&hint.a3, 3)?];
        if !self.odd_hints.contains(&odd) {
            self.odd_hints.push(odd);
        }
        scaled(&(&hint.b2 * 3), 2)?.as_poly().cloned()
    }

    /// Tries the models with this origin, from the smallest scale up to the first scale that allows a1 = a3 = 0. The
    /// origin is passed over if b2, b4 and b6 have more than `most_terms` terms.
    fn visit(&mut self, origin: &Poly, most_terms: usize) {
        if self.visited.contains(origin) {
            return;
        }
        self.visited.push(origin.clone());
        let (ring, zero) = (self.space.ring(), self.space.ring().zero());
        let widest = self
            .widest
            .b(origin * 12)
            .expect("every origin is integral at scale 6");
        self.effort += 4 + terms(&widest);
        if terms(&widest) > most_terms {
            return;
        }
        for trade in [1, 2, 3, 6] {
            let scaled = |index: usize| {
                widest[index].exact_div(&ring.int((6i64 / trade).pow(2 * index as u32 + 2)))
            };
            let Some(b) = (|| Some([scaled(0)?, scaled(1)?, scaled(2)?]))() else {
                continue;
            };
            let even = Weierstrass::from_b(&b, &zero, &zero);
            let odd = if self.allows_odd {
                self.odd_parts(&b, trade)
            } else {
                Vec::new()
            };
            let models = in_parallel(terms(&b) / 8, &odd, |[a1, a3]| {
                Weierstrass::from_b(&b, a1, a3)
            });
            let mut models: Vec<Weierstrass> = models.into_iter().flatten().collect();
            models.sort_by_key(|model| terms(&model.a));
            for model in models.into_iter().chain(even.clone()) {
                self.consider(
                    origin,
                    terms(&widest),
                    Choice {
                        model,
                        trade,
                        split: None,
                    },
                );
            }
            if even.is_some() {
                return;
            }
        }
    }

    /// The pairs (a1, a3) to try: the smallest pair, the pairs that make a2, a4 or a6 vanish, and the pairs that hints
    /// suggest.
    fn odd_parts(&self, [b2, b4, b6]: &[Poly; 3], trade: i64) -> Vec<[Poly; 2]> {
        let hinted = |index: usize, weight: u32| {
            let scale = Fraction::from(self.space.ring().int(trade.pow(weight)));
            self.odd_hints
                .iter()
                .filter_map(move |odd| (&odd[index] * &scale).as_poly().cloned())
        };
        let ring = self.space.ring();
        let smallest = |b: &Poly| {
            if ring.modulus().is_some() {
                Some(ring.zero())
            } else {
                frobenius_root(b, 2, 2)
            }
        };
        let root = |b: &Poly| {
            if ring.is_finite_field() {
                None
            } else {
                b.sqrt()
            }
        };
        let (mut pairs, root_of_b6) = (Vec::new(), root(b6));
        for a1 in smallest(b2).into_iter().chain(root(b2)).chain(hinted(0, 1)) {
            let meant = root_of_b6
                .clone()
                .into_iter()
                .chain(b4.exact_div(&a1))
                .chain(hinted(1, 3));
            for a3 in smallest(b6).into_iter().chain(meant) {
                for pair in [
                    [a1.clone(), a3.clone()],
                    [a1.clone(), -&a3],
                    [-&a1, a3.clone()],
                    [-&a1, -a3],
                ] {
                    if !pairs.contains(&pair) && !is_zero(&pair) {
                        pairs.push(pair);
                    }
                }
            }
        }
        pairs
    }

    fn consider(&mut self, origin: &Poly, origin_terms: usize, choice: Choice) {
        self.met.iter_mut().for_each(|met| met.push(choice.clone()));
        let bound = self.best.as_ref().map_or(usize::MAX, |best| best.score.0);
        let mut total = 0;
        // Measure a6 first. It is usually the longest coefficient, so a long model is dropped early.
        for coefficient in choice.model.a.iter().rev() {
            let measure = || size(self.space, std::slice::from_ref(coefficient));
            total += *self
                .sizes
                .entry(coefficient.clone())
                .or_insert_with(measure);
            if total > bound {
                return;
            }
        }
        let score = (
            total,
            choice.trade,
            [0, 2]
                .iter()
                .filter(|&&index| !choice.model.a[index].is_zero())
                .count(),
        );
        if self.best.as_ref().is_none_or(|best| score < best.score) {
            self.best = Some(Best {
                score,
                origin: origin.clone(),
                origin_terms,
                choice,
            });
        }
    }

    /// Moves the best origin by single terms, for as long as that helps and effort is left.
    fn shift(&mut self) {
        let ring = self.space.ring();
        while let Some(Best {
            origin,
            origin_terms,
            ..
        }) = self.best.clone()
        {
            let mut moves: Vec<(BigInt, Vec<u64>)> = Vec::new();
            for (coefficient, exponents) in origin.terms() {
                let within_lattice = coefficient.mod_floor(&36.into()) - &coefficient;
                moves.extend([-coefficient, within_lattice].map(|step| (step, exponents.clone())));
            }
            let monomials = origin
                .terms()
                .chain(self.half_monomials())
                .map(|(_, exponents)| exponents);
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

    /// The monomials whose squares occur in c4. Any other monomial in b2 would make b4 longer.
    fn half_monomials(&self) -> impl Iterator<Item = (BigInt, Vec<u64>)> {
        let squares = self
            .minimal
            .invariants
            .c4
            .terms()
            .filter(|(_, exponents)| exponents.iter().all(|e| e % 2 == 0));
        squares.map(|(coefficient, exponents)| {
            (coefficient, exponents.iter().map(|e| e / 2).collect())
        })
    }
}
