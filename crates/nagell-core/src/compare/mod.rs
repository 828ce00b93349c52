//! Whether two curves are the same, and if not, how they are related.
//!
//! Both curves are brought to Weierstrass models over one field. If the j-invariants agree, the models are isomorphic
//! or are twists. If they are not isomorphic, `nagell-arithmetic` looks for an isogeny, or for a proof that there is
//! none. The maps between the models are then carried to the curves' own variables.

mod changes;
mod field;
mod snapshots;

use nagell_arithmetic::advice::Advice;
use nagell_arithmetic::evidence::{ComparisonStep, Integer, unproved_primes};
use nagell_arithmetic::isogeny::{self, IsogenySearch, NoIsogeny};
use nagell_arithmetic::task::{Progress, Task};
use nagell_arithmetic::verdict::{self, RelationKind};
use nagell_elliptic::isogeny::Isogeny;
use nagell_elliptic::{Twist, WeierstrassIsomorphism};
use nagell_poly::{BigInt, Fraction, Poly};

use crate::derive::{Derivation, Failure};
use crate::geometry::{Chart, Problem};
use crate::saved::Saved;

use crate::transport::{Side, chart_of};

pub use changes::changes;
use snapshots::Snapshot;

/// How the second curve is related to the first. If several of these relations hold, the earliest is given.
#[derive(Clone, Debug)]
pub enum Relation {
    /// Two saved results are the same, except perhaps in how their formulas are spelt.
    Equal,
    /// The curves are isomorphic. The formulas give the second curve's variables in terms of the first's, and then the
    /// reverse.
    Isomorphic([Vec<Fraction>; 2]),
    /// The Jacobians are isomorphic, but at least one curve has no known point.
    SameJacobian,
    /// The curves have the same j-invariant, but are not isomorphic. They may be isogenous too.
    Twist(Twist, Option<Isogenous>),
    /// The curves are isogenous.
    Isogenous(Isogenous),
    /// The curves have different j-invariants, and are proved not to be isogenous.
    Different(NoIsogeny),
    /// No isogeny up to this degree was found, and none was ruled out.
    Unknown(u64),
}

/// Why two curves are isogenous.
#[derive(Clone, Debug)]
pub enum Isogenous {
    /// An isogeny of this degree was found. It has formulas if both curves have a point.
    ByMap(u64, Option<Vec<Fraction>>),
    /// Both curves have this number of points over their finite field, so they are isogenous by Tate's theorem.
    ByOrder(BigInt),
}

impl Isogenous {
    /// The reason as a step of a proof.
    fn step(&self) -> ComparisonStep<Poly> {
        match self {
            Isogenous::ByMap(degree, _) => ComparisonStep::Velu { degree: *degree },
            Isogenous::ByOrder(order) => ComparisonStep::Tate {
                order: Integer(order.clone()),
            },
        }
    }
    /// The degree, if the isogeny is known.
    pub fn degree(&self) -> Option<u64> {
        match self {
            Isogenous::ByMap(degree, _) => Some(*degree),
            Isogenous::ByOrder(_) => None,
        }
    }

    /// The isogeny's formulas for the second curve's variables in terms of the first's, if there are any.
    pub fn forward(&self) -> Option<&[Fraction]> {
        match self {
            Isogenous::ByMap(_, forward) => forward.as_deref(),
            Isogenous::ByOrder(_) => None,
        }
    }
}

impl Relation {
    /// The steps that prove this relation between two curves.
    pub(crate) fn evidence(&self, curves: &[Derivation; 2]) -> Vec<ComparisonStep<Poly>> {
        use ComparisonStep::*;
        let mut steps = match self {
            Relation::Equal => vec![SameFormulas],
            Relation::Isomorphic(_) if is_same_input(curves) => vec![SameEquations],
            Relation::Isomorphic(_) => vec![ChangeOfVariables, BasePoints],
            Relation::SameJacobian => vec![ChangeOfVariables],
            Relation::Twist(twist, _) => vec![TwistingField {
                degree: twist.degree,
            }],
            Relation::Isogenous(isogeny) => vec![JInvariants, isogeny.step()],
            Relation::Different(why) => vec![JInvariants, why.step()],
            Relation::Unknown(degree) => vec![JInvariants, IsogenySearch { degree: *degree }],
        };
        steps.extend(self.isogeny_of_twists().map(Isogenous::step));
        for prime in unproved_primes(curves[0].curve().ring().modulus()) {
            steps.push(BailliePsw {
                number: Integer(prime),
            });
        }
        steps
    }

    /// The least degree of a field over which twists are isomorphic, or of an isogeny.
    pub fn degree(&self) -> Option<u64> {
        match self {
            Relation::Twist(twist, _) => Some(twist.degree),
            Relation::Isogenous(isogeny) => isogeny.degree(),
            _ => None,
        }
    }

    /// Why two twists are isogenous too, if they are.
    pub fn isogeny_of_twists(&self) -> Option<&Isogenous> {
        match self {
            Relation::Twist(_, isogeny) => isogeny.as_ref(),
            _ => None,
        }
    }

    /// The formulas from the first curve to the second, and the formulas back, as far as either exist.
    pub fn maps(&self) -> [Option<&[Fraction]>; 2] {
        match self {
            Relation::Isomorphic([forward, inverse]) => [Some(forward), Some(inverse)],
            Relation::Isogenous(isogeny) => [isogeny.forward(), None],
            _ => [None, None],
        }
    }
}

type Sides = Vec<Option<[Fraction; 2]>>;

/// One of the two curves that are compared.
pub struct Operand {
    /// The problem that defines the curve.
    pub problem: Problem,
    /// The left and right sides of the equations as they were typed, as far as they are known.
    pub sides: Sides,
    /// The saved derivation, if the curve came from a saved result. That result has been verified.
    pub saved: Option<Saved>,
}

/// Two curves, compared.
#[derive(Clone, Debug)]
pub struct Comparison {
    /// The derivations of both curves, over one field.
    pub curves: [Derivation; 2],
    /// The left and right sides of each curve's equations.
    pub sides: [Sides; 2],
    /// How the curves are related.
    pub relation: Relation,
    /// If the j-invariants differ: the irreducible polynomials in the parameters on whose zeros both curves are smooth
    /// and have the same j.
    pub same_j_when: Option<Vec<Poly>>,
    /// If two saved results are compared: the keys that changed.
    pub changes: Option<Vec<&'static str>>,
    /// If two saved results of one curve are compared: the second model's x and y in terms of the first's.
    pub change_of_model: Option<Vec<Fraction>>,
    /// The steps that prove the relation.
    pub evidence: Vec<ComparisonStep<Poly>>,
    /// The work that was out of reach, and how to get it done.
    pub advice: Vec<Advice>,
}

impl Comparison {
    /// The relation that the evidence proves.
    pub fn kind(&self) -> RelationKind {
        verdict::relation(&self.evidence)
    }
    /// Both problems over the field that has the symbols of both.
    pub fn in_one_field(operands: &[Operand; 2]) -> Result<[Problem; 2], Failure> {
        field::in_one_field(operands.each_ref().map(|operand| &operand.problem))
    }

    /// Compares two curves, given the derivations of the problems that [`Comparison::in_one_field`] returned.
    pub fn new(
        operands: &[Operand; 2],
        mut curves: [Derivation; 2],
        progress: Progress,
    ) -> Result<Self, Failure> {
        let space = curves[0].problem.space.clone();
        let snapshots = operands
            .each_ref()
            .map(|operand| Some(Snapshot::new(operand.saved.as_ref()?, &space)));
        for (curve, snapshot) in curves.iter_mut().zip(&snapshots) {
            if let Some(snapshot) = snapshot {
                *curve = curve.with_model(snapshot.model())?;
            }
        }
        let both = snapshots[0].as_ref().zip(snapshots[1].as_ref());
        let (changes, mut advice) = (
            both.map(|(first, second)| first.changes(second)),
            Vec::new(),
        );
        let relation = match &changes {
            Some(changes) if changes.is_empty() => Relation::Equal,
            _ => relation(&curves, &mut advice, progress)?,
        };

        let is_remodelled = matches!(relation, Relation::Isomorphic(_)) && is_same_input(&curves);
        let change_of_model = both
            .filter(|_| is_remodelled)
            .and_then(|(first, second)| first.change_of_model(second, curves[0].curve()));
        let same_j_when = matches!(relation, Relation::Different(_) | Relation::Unknown(_))
            .then(|| same_j_when(&curves));
        let sides = operands.each_ref().map(|operand| {
            let inclusion = field::Inclusion {
                from: &operand.problem.space,
                into: &space,
            };
            operand
                .sides
                .iter()
                .map(|pair| {
                    Some(
                        pair.as_ref()?
                            .each_ref()
                            .map(|side| inclusion.fraction(side)),
                    )
                })
                .collect()
        });
        Ok(Comparison {
            evidence: relation.evidence(&curves),
            curves,
            sides,
            relation,
            same_j_when,
            changes,
            change_of_model,
            advice,
        })
    }
}

fn is_same_input([first, second]: &[Derivation; 2]) -> bool {
    let (own, other) = (first.curve(), second.curve());
    first.reduction.canonical == second.reduction.canonical
        && (&own.weights, own.is_affine) == (&other.weights, other.is_affine)
}

/// The relation between two curves over one field.
pub(crate) fn relation(
    curves: &[Derivation; 2],
    advice: &mut Vec<Advice>,
    progress: Progress,
) -> Result<Relation, Failure> {
    let [first, second] = curves.each_ref().map(|answer| &answer.model.equation);
    let ring = first.ring();
    if is_same_input(curves) {
        let identity: Vec<Fraction> = (0..curves[0].curve().variables())
            .map(|index| ring.variable(index).into())
            .collect();
        return Ok(Relation::Isomorphic([identity.clone(), identity]));
    }
    progress(Task::Isomorphisms);
    let sides = Side::of(&curves[0], ring).zip(Side::of(&curves[1], ring));
    let is_same_j = first.j() == second.j();
    let changes = if is_same_j {
        WeierstrassIsomorphism::between(first, second)
    } else {
        Vec::new()
    };
    if !changes.is_empty() {
        return sides.map_or(Ok(Relation::SameJacobian), |(own, other)| {
            isomorphism(&own, &other, &changes)
        });
    }
    if is_same_j && !isogeny::may_be_isogenous_to_twist(first) {
        return Ok(Relation::Twist(Twist::between(first, second), None));
    }
    let relation = match isogeny::decide([first, second], advice, progress)? {
        IsogenySearch::Found(isogeny) => {
            let formulas = sides.map(|(own, other)| of_isogeny(&own, &other, &isogeny));
            Relation::Isogenous(Isogenous::ByMap(isogeny.degree, formulas.transpose()?))
        }
        IsogenySearch::SameOrder(order) => Relation::Isogenous(Isogenous::ByOrder(order)),
        IsogenySearch::Impossible(proof) => Relation::Different(proof),
        IsogenySearch::Undecided(degree) => Relation::Unknown(degree),
    };
    Ok(match relation {
        Relation::Isogenous(isogeny) if is_same_j => {
            Relation::Twist(Twist::between(first, second), Some(isogeny))
        }
        _ if is_same_j => Relation::Twist(Twist::between(first, second), None),
        other => other,
    })
}

/// The map from the first model to the second curve: an isomorphism of models, followed by the second curve's inverse
/// map.
fn through(change: &WeierstrassIsomorphism, other: &Side) -> Chart {
    let generic = [0, 1].map(|index| other.model.ring().variable(index).into());
    other.inverse.after(&chart_of(
        &change.image(&Some(generic)).expect("u is not 0"),
        2,
    ))
}

fn size(formulas: &[Fraction]) -> (usize, u64, usize) {
    let sides = || {
        formulas
            .iter()
            .flat_map(|own| [own.numerator(), own.denominator()])
    };
    let negative = sides()
        .flat_map(Poly::terms)
        .filter(|(c, _)| *c < BigInt::ZERO)
        .count();
    (
        sides().map(Poly::len).sum(),
        sides().map(Poly::coefficient_bits).sum(),
        negative,
    )
}

/// The shortest of the isomorphisms that take the base point to the base point.
fn isomorphism(
    own: &Side,
    other: &Side,
    changes: &[WeierstrassIsomorphism],
) -> Result<Relation, Failure> {
    let choices = changes.iter().map(|change| {
        (
            own.formulas(&through(change, other), &other.curve, true),
            change,
        )
    });
    let (forward, change) = choices
        .min_by_key(|(formulas, _)| size(formulas))
        .expect("there is an isomorphism");
    let inverse = other.formulas(&own.inverse.after(&change.chart()), &own.curve, true);
    let holds = own.seems_to_carry(&other.curve, &forward, Some(&inverse));
    holds
        .then_some(Relation::Isomorphic([forward, inverse]))
        .ok_or_else(|| Failure::Unsound("forward".into()))
}

fn of_isogeny(own: &Side, other: &Side, isogeny: &Isogeny) -> Result<Vec<Fraction>, Failure> {
    let values: Vec<(usize, Fraction)> = isogeny.map.iter().cloned().enumerate().collect();
    let formulas = |change: &WeierstrassIsomorphism| {
        let onto = through(change, other);
        if !other.curve.is_affine {
            return Some(own.formulas(
                &onto.after(&chart_of(&isogeny.map, 2)),
                &other.curve,
                false,
            ));
        }
        // Substitute one coordinate at a time, so that common factors cancel before the formulas swell.
        let plain = Side::of_model(&isogeny.target).formulas(&onto, &other.curve, false);
        let composed: Option<Vec<Fraction>> = plain
            .iter()
            .map(|formula| formula.substitute(&values))
            .collect();
        Some(own.formulas(&chart_of(&composed?, 2), &other.curve, false))
    };
    let changes = WeierstrassIsomorphism::between(&isogeny.target, &other.model);
    let forward = changes
        .iter()
        .take(2)
        .filter_map(formulas)
        .min_by_key(|formulas| size(formulas));
    forward
        .filter(|own_formulas| own.seems_to_carry(&other.curve, own_formulas, None))
        .ok_or_else(|| Failure::Unsound("forward".into()))
}

pub(crate) fn same_j_when(curves: &[Derivation; 2]) -> Vec<Poly> {
    let [first, second] = curves.each_ref().map(|answer| &answer.model.equation);
    let parameters: Vec<usize> = first.ring().parameters().collect();
    if parameters.is_empty() {
        return Vec::new();
    }
    let (difference, discriminants) = (
        &first.j() - &second.j(),
        [first.discriminant(), second.discriminant()],
    );
    let loose = first.ring().loose_parameters();
    let factors = match loose == parameters {
        true => difference
            .numerator()
            .factor_in(&loose)
            .into_iter()
            .map(|(factor, _)| factor)
            .collect(),
        false => curves[0]
            .problem
            .space
            .irreducibles([difference.numerator()]),
    };
    let is_smooth = |factor: &Poly| {
        discriminants.iter().all(|own| {
            own.exact_div(factor).is_none()
                && own
                    .quotient_in(factor, &loose)
                    .is_none_or(|_| loose != parameters)
        })
    };
    factors.into_iter().filter(is_smooth).collect()
}
