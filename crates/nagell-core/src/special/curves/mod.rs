//! The rational branches of the plane curves on which special members lie.
//!
//! The genus decides the method. A curve of genus 0 is parametrised, or has no branch. A curve of genus 1 is handed to
//! `solve`. A curve of higher genus has finitely many points by the theorem of Faltings, and those are all known if it
//! covers curves whose points are known: see `quotients` and `twists`.
//!
//! A curve is a polynomial in the first two coordinates, which are called s and y here, in a ring without parameters.

mod quotients;
mod twists;

use nagell_arithmetic::GpFailure;
use nagell_arithmetic::advice::Advice;
use nagell_arithmetic::evidence::{CurveStep, unproved_primes};
use nagell_arithmetic::verdict::HowMany;
use nagell_elliptic::power_class;
use nagell_poly::{Budget, Fraction, Poly, Ring, Space, charge, has_work_left, shares};

use crate::derive::{Derivation, Options};
use crate::genus_zero::{Outcome, natural, parametrise};
use crate::geometry::{Genus, Problem, homogenise};
use crate::plane::PlaneModel;
use crate::solve::{Wanted, solve};

/// The genus is computed modulo this prime, which is 2⁶¹ − 1.
const PRIME: u64 = (1 << 61) - 1;
/// Points on a curve of genus 1 are searched for up to this height, before the descent looks for more.
const HEIGHT: u64 = 100;
/// This many points are listed on a curve of positive rank.
const POINTS: usize = 16;
/// What the meter is charged for gp's part in solving a curve of genus 1, so that the number of those is bounded too.
const COST_OF_DESCENT: u64 = 30_000_000;
/// Each time that this many computations have been given up, the later ones are allowed half as much work.
const PATIENCE: u32 = 2;

/// The rational branches of an irreducible curve.
#[derive(Clone, Debug)]
pub(crate) enum Branches {
    /// They are given by s and y as these functions of the first coordinate.
    Line([Fraction; 2]),
    /// At each branch, s is infinite or has one of these values.
    Listed(Vec<Fraction>),
    /// They are infinitely many, on a curve of genus 1, and these are some values of s.
    Infinite(Vec<Fraction>),
    /// They are finitely many, but not known.
    Finite,
    /// Nothing is proved, and these are some values of s.
    Unknown(Vec<Fraction>),
}

/// A curve, and what was found of it.
#[derive(Clone, Debug)]
pub(crate) struct Decided {
    pub curve: Poly,
    pub branches: Branches,
    /// The argument, unless nothing is proved.
    pub step: Option<CurveStep>,
}

/// Decides curves, and remembers each answer, since symmetric members lie on the same curves.
pub(crate) struct Curves {
    space: Space,
    pub decided: Vec<Decided>,
    /// Why gp could not be used, if it was needed.
    pub missing_gp: Option<GpFailure>,
    /// Whether a complete list is sought. Otherwise a curve with finitely many points is worth no further work.
    pub seeks_all: bool,
    /// The number of computations that were too much work.
    given_up: u32,
}

/// The branches of a curve, and the argument for them.
type Decision = (Branches, Option<CurveStep>);

fn unknown() -> Decision {
    (Branches::Unknown(Vec::new()), None)
}

fn none_because(step: CurveStep) -> Decision {
    (Branches::Listed(Vec::new()), Some(step))
}

/// The polynomial with its first two coordinates exchanged.
fn exchanged(curve: &Poly) -> Poly {
    curve.at(&[curve.ring().variable(1), curve.ring().variable(0)])
}

/// The rational roots of a polynomial in the first coordinate.
fn roots(poly: &Poly) -> impl Iterator<Item = Fraction> + use<> {
    poly.roots(0).into_iter().map(|(root, _)| root)
}

impl Curves {
    pub fn new() -> Self {
        Curves {
            space: Space::new(Vec::new()),
            decided: Vec::new(),
            missing_gp: None,
            seeks_all: true,
            given_up: 0,
        }
    }

    /// The ring of the curves.
    pub fn ring(&self) -> Ring {
        self.space.ring()
    }

    /// Runs one computation, unless it is too much work. The allowance shrinks as computations are given up, so that
    /// the work on a whole family stays bounded.
    pub fn attempt<T>(&mut self, work: impl FnOnce(&mut Curves) -> T) -> Option<T> {
        if !has_work_left(shares::KEPT_FROM_CURVES) {
            return None;
        }
        let parts = shares::ONE_CURVE_OF_MEMBERS << (self.given_up / PATIENCE).min(10);
        let result = Budget::current().share(parts).run(|| work(self)).ok();
        self.given_up += u32::from(result.is_none());
        result
    }

    /// The branches of an irreducible curve.
    pub fn branches(&mut self, curve: &Poly) -> Branches {
        let found = self.attempt(|curves| curves.branches_of(curve));
        found.unwrap_or_else(|| unknown().0)
    }

    /// The same as [`Curves::branches`], inside a computation that already has its allowance.
    fn branches_of(&mut self, curve: &Poly) -> Branches {
        let ring = self.ring();
        match (curve.degree(0), curve.degree(1)) {
            (_, 0) => self.by_exchanging(curve),
            (_, 1) => {
                let (ordinate, _) = curve.roots(1).swap_remove(0);
                Branches::Line([ring.variable(0).into(), ordinate])
            }
            (0 | 3.., 3..) => self.remembered(curve).branches,
            (_, 2) => self.of_double_cover(curve),
            _ => self.by_exchanging(curve),
        }
    }

    /// The branches of a curve that is of a lower degree in s than in y.
    fn by_exchanging(&mut self, curve: &Poly) -> Branches {
        let other_way = exchanged(curve);
        let values_of_s = |values_of_y: Vec<Fraction>| -> Vec<Fraction> {
            let fibre = |y: Fraction| {
                Some(
                    Fraction::from(curve.clone())
                        .substitute(&[(1, y)])?
                        .numerator()
                        .clone(),
                )
            };
            let fibres = values_of_y
                .into_iter()
                .filter_map(fibre)
                .chain([curve.leading_in(1)]);
            fibres.flat_map(|fibre| roots(&fibre)).collect()
        };
        match self.branches_of(&other_way) {
            Branches::Line([y, s]) => Branches::Line([s, y]),
            Branches::Listed(values) => Branches::Listed(values_of_s(values)),
            Branches::Infinite(values) => Branches::Infinite(values_of_s(values)),
            Branches::Unknown(values) => Branches::Unknown(values_of_s(values)),
            Branches::Finite => Branches::Finite,
        }
    }

    /// The branches of a·y² + b·y + c = 0, from those of w² = f(s), where f is the discriminant without its squares.
    fn of_double_cover(&mut self, curve: &Poly) -> Branches {
        let [c, b, a] = &curve.coefficients_in(1)[..] else {
            unreachable!("a quadratic has three coefficients");
        };
        let (class, root) = power_class_in_s(&(b.pow(2) - a * c * 4));
        match self
            .remembered(&(self.ring().variable(1).pow(2) - class))
            .branches
        {
            Branches::Line([s, w]) => {
                let ordinate = Fraction::new(&(root * self.ring().variable(1) - b), &(a * 2));
                let ordinate = ordinate.and_then(|own| own.substitute(&[(0, s.clone()), (1, w)]));
                Branches::Line([s, ordinate.expect("s is not constant")])
            }
            other => other,
        }
    }

    /// What is known of a curve, which is decided unless it has been decided before.
    pub fn remembered(&mut self, curve: &Poly) -> Decided {
        let curve = curve.normal();
        if let Some(known) = self.decided.iter().find(|known| known.curve == curve) {
            return known.clone();
        }
        let (branches, step) = self.decide(&curve);
        let decided = Decided {
            curve,
            branches,
            step,
        };
        self.decided.push(decided.clone());
        decided
    }

    fn decide(&mut self, curve: &Poly) -> Decision {
        match genus(curve) {
            None => unknown(),
            Some(Genus {
                components: 2.., ..
            }) => none_because(CurveStep::ConjugateComponents),
            Some(Genus { genus: 0, .. }) => self.of_genus_zero(curve),
            Some(Genus { genus: 1, .. }) => self.of_genus_one(curve),
            Some(Genus { genus, .. }) => {
                let is_wanted = self.seeks_all;
                let by_covers = || self.by_quotient(curve).or_else(|| self.by_twists(curve));
                let budget = Budget::current().share(shares::COVERS);
                let listed = is_wanted
                    .then(|| budget.run(by_covers).ok().flatten())
                    .flatten();
                listed.map_or(
                    (Branches::Finite, Some(CurveStep::Faltings { genus })),
                    |(values, step)| (Branches::Listed(values), Some(step)),
                )
            }
        }
    }

    fn of_genus_zero(&self, curve: &Poly) -> Decision {
        match parametrise(&self.space, &form_of(curve), None) {
            Ok(Outcome::Line(line)) => {
                let line = natural(&line);
                let [s, y] = [0, 1].map(|index| {
                    Fraction::new(&line[index], &line[2]).expect("the curve is affine")
                });
                let at_s = curve.at_ratio(0, [s.numerator(), s.denominator()], curve.degree(0));
                if !at_s
                    .at_ratio(1, [y.numerator(), y.denominator()], curve.degree(1))
                    .is_zero()
                {
                    return unknown();
                }
                (Branches::Line([s, y]), Some(CurveStep::Parametrisation))
            }
            Ok(Outcome::Conic(conic)) => match conic.obstruction {
                Some(own) if unproved_primes(&own.primes).is_empty() => {
                    none_because(CurveStep::LocalObstruction {
                        place: own.places[0].clone(),
                    })
                }
                _ => unknown(),
            },
            _ => unknown(),
        }
    }

    fn of_genus_one(&mut self, curve: &Poly) -> Decision {
        let problem = Problem::new(
            self.space.clone(),
            vec!["s".into(), "y".into()],
            vec![curve.clone()],
        );
        let options = Options {
            height: HEIGHT,
            ..Options::default()
        };
        let wanted = Wanted {
            count: POINTS,
            height: HEIGHT,
            ..Wanted::default()
        };
        charge(COST_OF_DESCENT);
        let solved =
            Derivation::new(&problem, options, &|_| ()).and_then(|own| solve(own, wanted, &|_| ()));
        let Ok((_, solutions)) = solved else {
            return unknown();
        };
        for advice in &solutions.advice {
            if let Advice::NoGp(why) = advice {
                self.missing_gp = Some(why.clone());
            }
        }
        // `solve` lists the affine points. Where y is infinite and s is not, the leading coefficient in y vanishes.
        let affine = solutions
            .points
            .iter()
            .filter_map(|point| Fraction::new(&point[0], &point[2]));
        let values = affine.chain(roots(&curve.leading_in(1))).collect();
        let conclusion = solutions.conclusion();
        if conclusion.is_complete && solutions.evidence.hypotheses().is_empty() {
            (Branches::Listed(values), Some(CurveStep::Descent))
        } else if conclusion.verdict == HowMany::Infinite {
            (Branches::Infinite(values), Some(CurveStep::InfiniteOrder))
        } else {
            (Branches::Unknown(values), None)
        }
    }
}

/// Writes a polynomial in s as f·r², with f free of the squares that can be found, and returns f and r.
fn power_class_in_s(poly: &Poly) -> (Poly, Poly) {
    let factored = poly.factor();
    let (class, root) = power_class(&poly.ring().integer(factored.unit()).into(), 2);
    let (mut class, mut root) = (class, root.numerator().clone());
    for (factor, multiplicity) in factored.factors() {
        class = class * factor.pow((multiplicity % 2).into());
        root = root * factor.pow((multiplicity / 2).into());
    }
    (class, root)
}

/// The f of a curve y² = f(s), if the curve has that shape.
fn radicand(curve: &Poly) -> Option<Poly> {
    match &curve.coefficients_in(1)[..] {
        [constant, linear, lead] if linear.is_zero() && lead.normal().is_one() => {
            Some(-(constant * lead))
        }
        _ => None,
    }
}

fn form_of(curve: &Poly) -> Poly {
    homogenise(std::slice::from_ref(curve), 2).remove(0)
}

/// Whether a number is the lower bound that is found for the genus of an irreducible curve.
pub(crate) fn has_genus(curve: &Poly, bound: u64) -> bool {
    genus(curve).is_some_and(|own| own.components == 1 && own.genus == bound)
}

/// The components and the genus of an irreducible curve. A number of components above 1 is proved. Otherwise the curve
/// is irreducible over ℂ, and its genus is at least the one that is given, since it can only drop modulo a prime.
fn genus(curve: &Poly) -> Option<Genus> {
    let conjugate_lines = Genus {
        components: 2,
        ..Genus::ZERO
    };
    if curve.degree(0) == 0 {
        return Some(conjugate_lines);
    } else if let Some(radicand) = radicand(curve).filter(|f| f.gcd(&f.derivative(0)).is_constant())
    {
        return Some(Genus {
            genus: (radicand.degree(0) - 1) / 2,
            ..Genus::ZERO
        });
    }
    let form = form_of(curve);
    let reduced = form.in_ring(Ring::over(
        Some(&PRIME.into()),
        form.ring().coordinates(),
        0,
    ));
    let is_squarefree =
        (0..2).all(|index| reduced.gcd(&reduced.derivative(index)).degree(index) == 0);
    if reduced.len() < form.len() || !is_squarefree {
        return None;
    }
    let modular = PlaneModel::of_any_genus(&reduced).ok()?.probable_genus();
    if modular.components == 1 {
        return Some(modular);
    }
    Some(PlaneModel::of_any_genus(&form).ok()?.exact_genus())
}
