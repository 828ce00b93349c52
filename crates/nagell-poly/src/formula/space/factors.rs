//! Factoring that only tidies an answer. Each factorisation is remembered, and one that is too much work is given up.
//!
//! The same few irreducibles divide most formulas of one answer. So those that have come up are tried as divisors
//! first, which is far quicker than factoring afresh.

use std::collections::HashMap;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::Space;
use crate::factor::factored::Factored;
use crate::meter::budget::Budget;
use crate::meter::shares;
use crate::ring::poly::Poly;

/// The factorisations that have been made in one space.
#[derive(Debug, Default)]
pub(super) struct Memory {
    known: Mutex<Known>,
    gave_up: AtomicBool,
    /// Whether nothing is to be factored at all.
    is_idle: bool,
}

#[derive(Debug, Default)]
struct Known {
    factored: HashMap<Poly, Factored>,
    irreducibles: Vec<Poly>,
}

/// This many short irreducibles are remembered and tried as divisors.
const REMEMBERED: usize = 24;

impl Space {
    /// The factorisation, unless it is too much work.
    pub fn try_factor(&self, poly: &Poly) -> Option<Factored> {
        if poly.len() < 2 {
            return Some(poly.factor());
        } else if self.memory.is_idle {
            return None;
        }
        let likely: Vec<Poly> = match self.known() {
            known if known.factored.contains_key(poly) => return known.factored.get(poly).cloned(),
            // A short polynomial is factored more quickly than it is divided by all remembered irreducibles.
            _ if poly.len() <= 6 => Vec::new(),
            known => known
                .irreducibles
                .iter()
                .filter(|factor| factor.ring() == poly.ring())
                .cloned()
                .collect(),
        };
        let may_be_base = |base: &Poly| {
            let exponent = poly.total_degree() / base.total_degree().max(1);
            poly.degrees()
                .into_iter()
                .eq(base.degrees().into_iter().map(|degree| degree * exponent))
                && poly.exact_div(base).is_some()
        };
        // Once one factorisation has been given up, each later one gets little work, so that failures cannot add up. A
        // plain power of a known irreducible is soon found, so it keeps the full share.
        let share = if self.gave_up_factoring() && !likely.iter().any(may_be_base) {
            50 * shares::FACTORING_TO_PRINT
        } else {
            shares::FACTORING_TO_PRINT
        };
        let factored = Budget::current()
            .share(share)
            .run(|| poly.factor_through(&likely))
            .ok()?;
        if factored.factors().len() > 1 {
            self.expect(factored.irreducibles());
        }
        self.known().factored.insert(poly.clone(), factored.clone());
        Some(factored)
    }

    /// The factorisation; or, if that is too much work, the polynomial as it is.
    pub fn factor(&self, poly: &Poly) -> Factored {
        self.try_factor(poly).unwrap_or_else(|| {
            self.memory.gave_up.store(true, Ordering::Relaxed);
            self.known()
                .factored
                .insert(poly.clone(), poly.unfactored());
            poly.unfactored()
        })
    }

    /// The same space, in which spelling costs no more than writing the terms down.
    pub fn without_factoring(&self) -> Space {
        Space {
            memory: Memory {
                is_idle: true,
                ..Memory::default()
            }
            .into(),
            ..self.clone()
        }
    }

    /// Whether some polynomial was left unfactored.
    pub fn gave_up_factoring(&self) -> bool {
        self.memory.gave_up.load(Ordering::Relaxed)
    }

    /// Notes irreducibles that are likely to divide what is factored later.
    pub fn expect(&self, irreducibles: impl IntoIterator<Item = Poly>) {
        let mut known = self.known();
        for factor in irreducibles
            .into_iter()
            .filter(|factor| (2..=6).contains(&factor.len()))
        {
            if known.irreducibles.len() < REMEMBERED && !known.irreducibles.contains(&factor) {
                known.irreducibles.push(factor);
            }
        }
    }

    fn known(&self) -> MutexGuard<'_, Known> {
        self.memory
            .known
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }

    /// The distinct factors of some polynomials that vanish at some values of the parameters, in order.
    pub fn irreducibles<'a>(&self, polys: impl IntoIterator<Item = &'a Poly>) -> Vec<Poly> {
        let factors = polys
            .into_iter()
            .flat_map(|poly| self.factor(poly).irreducibles().collect::<Vec<_>>());
        let mut all: Vec<Poly> = factors.filter(|factor| self.varies(factor)).collect();
        all.sort();
        all.dedup();
        all
    }

    /// Whether a scalar may depend on the parameters, directly or through the relation of a generator.
    pub fn varies(&self, scalar: &Poly) -> bool {
        let parameters: Vec<usize> = self.ring.parameters().collect();
        let are_tied = || {
            self.ring
                .relations()
                .iter()
                .any(|relation| relation.involves_any(&parameters))
        };
        scalar.involves_any(&parameters) || (scalar.has_generators() && are_tied())
    }
}
