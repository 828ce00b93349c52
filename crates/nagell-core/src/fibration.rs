//! The singular fibres of a family, or the bad primes of a curve over ℚ; and the Picard–Fuchs equation of the periods.
//!
//! The discriminant of the model is factored, and Tate's algorithm is run at each factor. The methods are in
//! `nagell-elliptic`, under `local` and `family`.

use nagell_arithmetic::evidence::{Hypothesis, unproved_primes};
use nagell_elliptic::family::{Fibre, Surface, factored_discriminant, fibres, picard_fuchs};
use nagell_elliptic::local::Valuation;
use nagell_elliptic::rational::{bad_primes, conductor, fibres_at};
use nagell_elliptic::{Invariants, Weierstrass};
use nagell_poly::{BigInt, Effort, Poly};
use num_traits::One;

use crate::derive::{Derivation, Failure};
use crate::genus_one::Smooth;
use crate::geometry::{Curve, Problem, total_degree};
use crate::inapplicable::Inapplicable;

/// A singular fibre.
#[derive(Clone, Debug)]
pub struct BadFibre {
    /// The fibre's place and its Kodaira type.
    pub fibre: Fibre,
    /// Whether every component is defined over the residue field.
    pub is_split: bool,
    /// The gauge algebra that the fibre gives in F-theory.
    pub algebra: Option<String>,
    /// Whether the place is a polynomial in the other parameters, in which the base does not occur. The whole surface
    /// degenerates there, so this is not a fibre over the base, and does not count towards the Euler number.
    pub is_vertical: bool,
}

impl BadFibre {
    /// The name of the root lattice, such as "D4". An irreducible fibre has none.
    pub fn lattice(&self) -> Option<String> {
        let (letter, rank) = self.fibre.special.kodaira.root_lattice()?;
        Some(format!("{letter}{rank}"))
    }
}

/// The differential equation of the periods.
#[derive(Clone, Debug)]
pub struct Periods {
    /// The coefficients of f, f′ and f″, in that order.
    pub coefficients: Vec<Poly>,
    /// Whether the periods are those of the input's differential, and not of the model's.
    pub is_of_input: bool,
}

/// The singular fibres of a model, and what follows from them.
#[derive(Clone, Debug, Default)]
pub struct SingularFibres {
    /// The fibres.
    pub list: Vec<BadFibre>,
    /// The conductor of a curve over ℚ.
    pub conductor: Option<BigInt>,
    /// The part of its discriminant that could not be factored, if there is one.
    pub unfactored: Option<BigInt>,
    /// The surface, if there is a base.
    pub surface: Option<Surface>,
    /// The equation of the periods, if it was asked for.
    pub periods: Option<Periods>,
    /// The primes among the places, or the characteristic, that are too large to be proved prime.
    pub probable_primes: Vec<BigInt>,
}

impl SingularFibres {
    /// The singular fibres of a derivation's model. `over` names the base. If there is only one parameter, that
    /// parameter is the base.
    pub fn new(
        answer: &Derivation,
        over: Option<usize>,
        with_periods: bool,
    ) -> Result<Self, Failure> {
        let (problem, model) = (&answer.problem, &answer.model.equation);
        let parameters = model.ring().parameters();
        let base =
            over.or((parameters.len() == 1 && !problem.is_numeric()).then_some(parameters.start));
        let periods = with_periods
            .then(|| periods(answer.curve(), model, base))
            .transpose()?;
        Ok(SingularFibres {
            periods,
            ..SingularFibres::of_model(problem, model, base, || answer.discriminant())?
        })
    }

    /// The singular fibres of a model of a problem. `discriminant` is called to factor the model's discriminant.
    pub(crate) fn of_model(
        problem: &Problem,
        model: &Weierstrass,
        base: Option<usize>,
        discriminant: impl FnOnce() -> Vec<(Poly, u32)>,
    ) -> Result<Self, Failure> {
        let ring = model.ring();
        if problem.is_numeric() && base.is_none() {
            return Ok(SingularFibres::over_rationals(model));
        } else if ring.parameters().is_empty() {
            return Err(Inapplicable::NoFibres.into());
        } else if ring.loose_parameters().len() < ring.parameters().len() {
            return Err(Inapplicable::BoundParameter.into());
        }
        let all = fibres(model, &discriminant(), base).ok_or(Inapplicable::NoKodairaType)?;
        Ok(SingularFibres {
            list: all
                .iter()
                .filter(|fibre| fibre.special.order > 0)
                .map(|fibre| described(fibre.clone(), base))
                .collect(),
            surface: base.map(|base| Surface::new(model, base, all)),
            probable_primes: unproved_primes(ring.modulus()),
            ..SingularFibres::default()
        })
    }

    /// Everything unproved that these fibres rest on.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        self.probable_primes
            .iter()
            .cloned()
            .map(Hypothesis::ProbablePrime)
            .collect()
    }

    fn over_rationals(model: &Weierstrass) -> Self {
        let (primes, rest) = bad_primes(model, Effort::Thorough);
        let all = fibres_at(model, &primes);
        let conductor = rest.is_one().then(|| conductor(&all));
        let fibres = all.into_iter().map(|(p, special)| Fibre {
            place: Valuation::Prime(p),
            special,
        });
        SingularFibres {
            list: fibres.map(|fibre| described(fibre, None)).collect(),
            conductor,
            unfactored: Some(rest).filter(|rest| !rest.is_one()),
            probable_primes: unproved_primes(&primes),
            ..SingularFibres::default()
        }
    }
}

impl Derivation {
    /// The irreducible factors of the discriminant in which a parameter occurs, with their exponents.
    pub(crate) fn discriminant(&self) -> Vec<(Poly, u32)> {
        let space = &self.problem.space;
        match self
            .loci
            .as_ref()
            .filter(|_| !space.ring().has_relations() && !space.gave_up_factoring())
        {
            Some(loci) => loci.invariants.discriminant.factors().to_vec(),
            None => factored_discriminant(&self.model.equation),
        }
    }
}

fn described(fibre: Fibre, base: Option<usize>) -> BadFibre {
    let is_split = fibre.special.is_split();
    let is_vertical = match (&fibre.place, base) {
        (Valuation::Polynomial(place), Some(base)) => place.degree(base) == 0,
        _ => false,
    };
    BadFibre {
        is_vertical,
        algebra: fibre.special.gauge_algebra(is_split),
        is_split,
        fibre,
    }
}

/// The equation of the periods of dx/F_y, if the input is a plane curve F = 0 on which that differential is regular.
/// Otherwise it is the equation of the periods of the model's differential.
pub(crate) fn periods(
    curve: &Curve,
    model: &Weierstrass,
    base: Option<usize>,
) -> Result<Periods, Failure> {
    let Some(base) = base else {
        return Err(Inapplicable::PeriodsNeedBase.into());
    };
    if curve.ring().modulus().is_some() {
        return Err(Inapplicable::PeriodsModuloPrime.into());
    }
    let own = invariants_of_input(curve);
    Ok(Periods {
        is_of_input: own.is_some(),
        coefficients: picard_fuchs(&own.unwrap_or_else(|| model.invariants()), base),
    })
}

/// The invariants of dx/F_y, up to a constant. If F is quadratic in y, then F_y is the root of its discriminant.
fn invariants_of_input(curve: &Curve) -> Option<Invariants> {
    let ([form], 3) = (&curve.equations[..], curve.weights.len()) else {
        return None;
    };
    let ring = form.ring();
    if !curve.is_weighted() && total_degree(form) == 3 {
        return Some(Smooth::Cubic(form.clone()).invariants().0);
    }
    [[0, 1, 2], [1, 0, 2], [0, 2, 1]]
        .into_iter()
        .find_map(|[x, y, z]| {
            let [c, b, a]: [Poly; 3] = form
                .substitute(&[(z, ring.one())])
                .coefficients_in(y)
                .try_into()
                .ok()?;
            let mut quartic = (b.pow(2) - a * c * 4).coefficients_in(x);
            if quartic.len() == 4 {
                quartic.push(ring.zero());
            }
            Some(Invariants::of_quartic(&quartic.try_into().ok()?)).filter(|own| !own.is_singular())
        })
}
