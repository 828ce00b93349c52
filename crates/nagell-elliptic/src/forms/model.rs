//! From what is known of a Jacobian to the model that is given for it.

use nagell_poly::{Budget, Fraction, Poly, Ring, Space};

use super::discriminant::FactoredInvariants;
use super::hint::Hint;
use super::kind::{Choice, ModelKind, size};
use super::minimal::{Doubt, Minimal};
use super::modular::shorter;
use super::shortest::{choose, plainest};
use super::wild::{lowered, minimise};
use crate::curve::Weierstrass;
use crate::invariants::Invariants;
use crate::isomorphism::Change;

/// The search for a short model gets one of so many parts of the work, which leaves enough for the maps.
const SEARCH_SHARE: u64 = 3;
/// Another scale modulo a prime saves only digits, so it gets less.
const RESCALING_SHARE: u64 = 10;

/// What fixes a Jacobian.
#[derive(Clone, Debug)]
pub enum Jacobian {
    /// Where 2 and 3 are not 0: the invariants of some differential, and models that classical formulas suggest.
    Tame(Invariants, Vec<Hint>),
    /// In characteristic 2 and 3: some model.
    Wild(Weierstrass),
}

impl Jacobian {
    /// Whether its discriminant vanishes.
    pub fn is_singular(&self) -> bool {
        match self {
            Jacobian::Tame(invariants, _) => invariants.is_singular(),
            Jacobian::Wild(model) => model.is_singular(),
        }
    }

    /// The u by which a smooth model is smaller than this, if it is the same curve.
    pub fn scale_to(&self, model: &Weierstrass) -> Option<Fraction> {
        match self {
            Jacobian::Tame(invariants, _) => invariants.scale_to(&model.invariants()),
            Jacobian::Wild(own) => Change::between(own, model)
                .first()
                .map(|change| change.urst[0].clone()),
        }
    }
}

/// The model of an answer.
#[derive(Clone, Debug)]
pub struct Model {
    /// Its coefficients.
    pub equation: Weierstrass,
    /// A and B, if it is y² = x(x+A)(x+B).
    pub split: Option<[Poly; 2]>,
    /// Its discriminant is the minimal one times this to the power 12.
    pub trade: i64,
    /// What leaves minimality unproved.
    pub doubt: Option<Doubt>,
    /// Whether the search for a short model was too much work.
    pub is_unsearched: bool,
    /// The Jacobian's invariants are these times u⁴ and u⁶.
    pub u: Fraction,
    /// Its c4 and c6.
    pub invariants: Invariants,
    /// 36·℘ at the rational points of order 2.
    two_torsion: Vec<Poly>,
}

impl Model {
    /// The model of a kind, if the curve has one. The `likely` scalars may divide the invariants.
    pub fn choose(
        space: &Space,
        jacobian: &Jacobian,
        likely: &[Poly],
        form: ModelKind,
    ) -> Option<Self> {
        let ring = space.ring();
        match jacobian {
            Jacobian::Wild(given) => {
                let mut equation = minimise(given);
                if form == ModelKind::Shortest {
                    let lower = lowered(&equation);
                    equation = if size(space, &lower.a) < size(space, &equation.a) {
                        lower
                    } else {
                        equation
                    };
                }
                let absent =
                    |indices: &[usize]| indices.iter().all(|&index| equation.a[index].is_zero());
                if (form == ModelKind::Medium && !absent(&[0, 2]))
                    || (form == ModelKind::Short && !absent(&[0, 1, 2]))
                {
                    return None;
                }
                let (u, invariants) = (
                    jacobian.scale_to(&equation).expect("it is the same curve"),
                    equation.invariants(),
                );
                Some(Model {
                    equation,
                    split: None,
                    trade: 1,
                    doubt: None,
                    is_unsearched: false,
                    u,
                    invariants,
                    two_torsion: Vec::new(),
                })
            }
            // A curve over the ground field gets the model that it has there.
            Jacobian::Tame(invariants, hints)
                if ring.has_relations() && !invariants.has_generators() =>
            {
                let ground = ring.free();
                let is_plain = |hint: &&Hint| {
                    !hint.invariants.has_generators()
                        && ![&hint.b2, &hint.a1, &hint.a3]
                            .iter()
                            .any(|v| v.has_generators())
                };
                let hints = hints
                    .iter()
                    .filter(is_plain)
                    .map(|hint| hint.in_ring(ground))
                    .collect();
                let likely: Vec<Poly> = likely
                    .iter()
                    .filter(|poly| !poly.has_generators())
                    .map(Poly::freed)
                    .collect();
                let free = Model::choose(
                    &space.free(),
                    &Jacobian::Tame(invariants.in_ring(ground), hints),
                    &likely,
                    form,
                )?;
                Some(free.in_ring(ring))
            }
            Jacobian::Tame(..)
                if form == ModelKind::Minimal
                    && ring.has_relations()
                    && ring.modulus().is_none() =>
            {
                None
            }
            Jacobian::Tame(invariants, hints) => {
                let minimal = Minimal::new(invariants, likely);
                let searched = Budget::current().share(SEARCH_SHARE).run(|| {
                    let two_torsion = minimal.invariants.two_torsion();
                    (
                        choose(space, &minimal, &two_torsion, hints, form),
                        two_torsion,
                    )
                });
                let is_unsearched = searched.is_err();
                let (mut choice, roots) =
                    searched.unwrap_or_else(|_| (plainest(&minimal, form), Vec::new()));
                let mut scale = ring.int(choice.trade);
                if let Some((other, u)) = Budget::current()
                    .share(RESCALING_SHARE)
                    .run(|| shorter(space, &choice, form))
                    .ok()
                    .flatten()
                {
                    (choice, scale) = (other, scale / u.numerator());
                }
                let Choice {
                    model,
                    trade,
                    split,
                } = choice;
                Some(Model {
                    equation: model,
                    split,
                    trade: if ring.is_integers() { trade } else { 1 },
                    doubt: minimal.doubt,
                    is_unsearched,
                    u: minimal
                        .scale
                        .checked_div(&scale.clone().into())
                        .expect("the trade is not 0"),
                    invariants: minimal.invariants.times(&scale),
                    two_torsion: roots.iter().map(|root| root * scale.pow(2)).collect(),
                })
            }
        }
    }

    /// A model that was chosen elsewhere.
    pub fn given(equation: Weierstrass) -> Self {
        let (u, invariants) = (equation.ring().one().into(), equation.invariants());
        Model {
            equation,
            split: None,
            trade: 1,
            doubt: None,
            is_unsearched: false,
            u,
            invariants,
            two_torsion: Vec::new(),
        }
    }

    /// The same model over a ring that has all of its variables.
    pub fn in_ring(self, ring: Ring) -> Self {
        let bind = |poly: &Poly| poly.in_ring(ring);
        Model {
            equation: Weierstrass {
                a: self.equation.a.each_ref().map(bind),
            },
            split: self.split.as_ref().map(|roots| roots.each_ref().map(bind)),
            u: self.u.in_ring(ring).expect("a scale is not zero"),
            invariants: self.invariants.in_ring(ring),
            two_torsion: self.two_torsion.iter().map(bind).collect(),
            ..self
        }
    }

    /// c4, c6, Δ and j.
    pub fn factored_invariants(&self, space: &Space) -> FactoredInvariants {
        FactoredInvariants::new(space, &self.equation, &self.invariants, &self.two_torsion)
    }
}
