//! From what is known of a Jacobian to the model that is given for it.

use nagell_poly::{Budget, Fraction, Poly, Ring, Space, shares};

use super::discriminant::FactoredInvariants;
use super::hint::Hint;
use super::kind::{ModelKind, size};
use super::minimal::{Doubt, Minimal};
use super::modular::shorter;
use super::shortest::{choose, plainest};
use super::wild::{lowered, minimise};
use crate::curve::Weierstrass;
use crate::invariants::Invariants;
use crate::isomorphism::WeierstrassIsomorphism;

/// The data that determine a Jacobian up to isomorphism.
#[derive(Clone, Debug)]
pub enum Jacobian {
    /// In characteristic other than 2 and 3: the invariants c4 and c6 of some differential, with the models that
    /// classical formulas suggest.
    Tame(Invariants, Vec<Hint>),
    /// In characteristic 2 and 3, where c4 and c6 do not determine the curve: some Weierstrass model.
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

    /// The scale u of the isomorphism from this Jacobian to a smooth model, or `None` if the model is another curve.
    pub fn scale_to(&self, model: &Weierstrass) -> Option<Fraction> {
        match self {
            Jacobian::Tame(invariants, _) => invariants.scale_to(&model.invariants()),
            Jacobian::Wild(own) => WeierstrassIsomorphism::between(own, model)
                .first()
                .map(|change| change.urst[0].clone()),
        }
    }
}

/// The Weierstrass model that an answer gives, with what is known of it.
#[derive(Clone, Debug)]
pub struct Model {
    /// The coefficients.
    pub equation: Weierstrass,
    /// A and B, if it is y² = x(x+A)(x+B).
    pub split: Option<[Poly; 2]>,
    /// The model's discriminant is the minimal discriminant times this number to the power 12.
    pub trade: i64,
    /// The reason, if there is one, why minimality is not proved.
    pub doubt: Option<Doubt>,
    /// Whether the search for a short model was given up as too much work.
    pub is_unsearched: bool,
    /// The Jacobian's c4 and c6 are the model's c4 times u⁴ and c6 times u⁶.
    pub u: Fraction,
    /// The model's c4 and c6.
    pub invariants: Invariants,
    /// The values of 36·℘ at the rational points of order 2.
    two_torsion: Vec<Poly>,
}

impl Model {
    /// The model of the kind `form`, if the curve has such a model. `likely` lists polynomials that are likely to
    /// divide the invariants.
    pub fn choose(
        space: &Space,
        jacobian: &Jacobian,
        likely: &[Poly],
        form: ModelKind,
    ) -> Option<Self> {
        let ring = space.ring();
        let is_number_field = ring.has_relations() && ring.modulus().is_none();
        match jacobian {
            Jacobian::Wild(given) => {
                let equation = wild_equation(space, given, form)?;
                let u = jacobian.scale_to(&equation).expect("it is the same curve");
                Some(Model {
                    u,
                    ..Model::given(equation)
                })
            }
            Jacobian::Tame(invariants, hints)
                if ring.has_relations() && !invariants.has_generators() =>
            {
                Model::over_ground_field(space, invariants, hints, likely, form)
            }
            Jacobian::Tame(..) if form == ModelKind::Minimal && is_number_field => None,
            Jacobian::Tame(invariants, hints) => Some(Model::searched(
                space,
                Minimal::new(invariants, likely),
                hints,
                form,
            )),
        }
    }

    /// If the invariants involve no generator of the field, the curve gets the model that it has over the ground field.
    fn over_ground_field(
        space: &Space,
        invariants: &Invariants,
        hints: &[Hint],
        likely: &[Poly],
        form: ModelKind,
    ) -> Option<Self> {
        let ground = space.ring().free();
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
        let jacobian = Jacobian::Tame(invariants.in_ring(ground), hints);
        let free = Model::choose(&space.free(), &jacobian, &likely, form)?;
        Some(free.in_ring(space.ring()))
    }

    /// The shortest model that the search finds for these minimal invariants. If the search is too much work, the model
    /// that needs no search is given.
    fn searched(space: &Space, minimal: Minimal, hints: &[Hint], form: ModelKind) -> Self {
        let ring = space.ring();
        let searched = Budget::current().share(shares::SHORTEST_MODEL).run(|| {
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
        let rescaled = Budget::current()
            .share(shares::RESCALING)
            .run(|| shorter(space, &choice, form));
        if let Ok(Some((other, u))) = rescaled {
            (choice, scale) = (other, scale / u.numerator());
        }
        Model {
            equation: choice.model,
            split: choice.split,
            trade: if ring.is_integers() { choice.trade } else { 1 },
            doubt: minimal.doubt,
            is_unsearched,
            u: minimal
                .scale
                .checked_div(&scale.clone().into())
                .expect("the trade is not 0"),
            invariants: minimal.invariants.times(&scale),
            two_torsion: roots.iter().map(|root| root * scale.pow(2)).collect(),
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

    /// The invariants c4, c6, Δ and j, in factored form.
    pub fn factored_invariants(&self, space: &Space) -> FactoredInvariants {
        FactoredInvariants::new(space, &self.equation, &self.invariants, &self.two_torsion)
    }
}

/// The equation of the kind `form` in characteristic 2 or 3. There a curve may have no short model and no medium model.
fn wild_equation(space: &Space, given: &Weierstrass, form: ModelKind) -> Option<Weierstrass> {
    let minimal = minimise(given);
    let lacks = |indices: &[usize]| indices.iter().all(|&index| minimal.a[index].is_zero());
    match form {
        ModelKind::Medium if !lacks(&[0, 2]) => None,
        ModelKind::Short if !lacks(&[0, 1, 2]) => None,
        ModelKind::Shortest => {
            let lower = lowered(&minimal);
            let is_shorter = size(space, &lower.a) < size(space, &minimal.a);
            Some(if is_shorter { lower } else { minimal })
        }
        _ => Some(minimal),
    }
}
