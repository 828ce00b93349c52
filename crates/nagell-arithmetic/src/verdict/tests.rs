//! Each argument gives its verdict, and gives it no longer once any one of its steps is taken away.

use super::*;
use crate::evidence::{ComparisonStep, Completion, Hypothesis, Integer, IntegralFunction};

fn descent(bound: usize, certified: bool) -> Step {
    Step::TwoDescent { bound, certified }
}

fn independent(bound: usize) -> Step {
    Step::ReductionModuloPrimes { bound }
}

fn torsion() -> Step {
    Step::DivisionPolynomials { orders: vec![2] }
}

fn saturated(prime: u64) -> Step {
    Step::Saturation {
        primes: vec![prime],
    }
}

fn signs(arcs: Arcs) -> Step {
    Step::SignChanges { arcs }
}

fn listed(among: Candidates, count: usize) -> Step {
    Step::Exhaustion { among, count }
}

/// The steps that bound integer solutions. The verdict does not read their numbers.
fn bounds_on_integers() -> [Step; 3] {
    let function = |variable: usize| IntegralFunction {
        variable,
        p: Vec::new(),
        q: Vec::new(),
        d: Vec::new(),
        bound: 1,
    };
    [
        Step::BoundedCurve {
            variable: 0,
            other: 1,
            range: [0, 1].map(|end| Integer(end.into())),
        },
        Step::Runge {
            functions: [0, 1].map(function),
        },
        Step::EllipticLogarithms {
            variable: 0,
            start: 0,
            rounds: Vec::new(),
            height: 1,
        },
    ]
}

fn concluded(steps: &[Step]) -> Conclusion {
    conclude(&Evidence::of(steps.to_vec()))
}

/// Each argument, with the least evidence that it needs, its verdict, and whether its list is complete.
fn arguments() -> Vec<(Reason, Vec<Step>, HowMany, bool)> {
    use Candidates::*;
    let obstruction = Step::LocalObstruction {
        place: Completion::Real,
    };
    let full_rank = |prime: u64| {
        vec![
            torsion(),
            independent(1),
            descent(1, true),
            saturated(prime),
        ]
    };
    let with = |steps: Vec<Step>, more: [Step; 2]| [steps, more.to_vec()].concat();
    let covering = |n: u64| [Step::Covering { n }, listed(SingularPoints, 0)];
    let [bounded, runge, logarithms] = bounds_on_integers();
    let whole_group = vec![
        torsion(),
        independent(1),
        descent(1, true),
        Step::IndexBound { index: 3 },
    ];
    vec![
        (
            Reason::AllPointsTried,
            vec![Step::FiniteField, listed(AllPoints, 7)],
            HowMany::Finite,
            true,
        ),
        (
            Reason::LocalObstruction,
            vec![obstruction.clone(), listed(SingularPoints, 0)],
            HowMany::None,
            true,
        ),
        (
            Reason::LocalObstruction,
            vec![obstruction, listed(SingularPoints, 1)],
            HowMany::Finite,
            true,
        ),
        (
            Reason::NoArc,
            vec![signs(Arcs::Nowhere), listed(EndsOfArcs, 0)],
            HowMany::None,
            true,
        ),
        (
            Reason::Congruence,
            vec![Step::Congruence { modulus: 9 }, listed(SingularPoints, 0)],
            HowMany::None,
            true,
        ),
        (
            Reason::BoundedCurve,
            vec![bounded, listed(ValuesOfVariable, 4)],
            HowMany::Finite,
            true,
        ),
        (
            Reason::Runge,
            vec![runge, listed(ValuesOfFunctions, 0)],
            HowMany::None,
            true,
        ),
        (
            Reason::EllipticLogarithms,
            with(whole_group, [logarithms, listed(Combinations, 2)]),
            HowMany::Finite,
            true,
        ),
        (
            Reason::RankZero,
            vec![
                torsion(),
                Step::AnalyticRank { rank: 0 },
                listed(Torsion, 1),
            ],
            HowMany::Finite,
            true,
        ),
        (
            Reason::RankZero,
            vec![torsion(), descent(0, true), listed(Torsion, 1)],
            HowMany::Finite,
            true,
        ),
        (
            Reason::RankZero,
            vec![torsion(), Step::ShiodaTate { bound: 0 }, listed(Torsion, 0)],
            HowMany::None,
            true,
        ),
        (
            Reason::NoClassLifts,
            with(vec![torsion(), descent(0, true)], covering(3)),
            HowMany::None,
            true,
        ),
        (
            Reason::NoClassLifts,
            with(full_rank(3), covering(3)),
            HowMany::None,
            true,
        ),
        (
            Reason::NoClassLifts,
            with(full_rank(2), covering(4)),
            HowMany::None,
            true,
        ),
        (
            Reason::EmptyEgg,
            with(
                full_rank(2),
                [signs(Arcs::OnEmptyEgg), listed(EndsOfArcs, 0)],
            ),
            HowMany::None,
            true,
        ),
        (
            Reason::FiniteField,
            vec![Step::FiniteField],
            HowMany::Finite,
            false,
        ),
        (Reason::Siegel, vec![Step::Siegel], HowMany::Finite, false),
        (
            Reason::InfiniteOrder,
            vec![independent(2), Step::BirationalMap],
            HowMany::Infinite,
            false,
        ),
        (
            Reason::InfiniteOrder,
            vec![Step::InfiniteOrder, Step::BirationalMap],
            HowMany::Infinite,
            false,
        ),
        (
            Reason::DenseComponent,
            vec![independent(1), signs(Arcs::OnComponentWithPoint)],
            HowMany::Infinite,
            false,
        ),
        (
            Reason::InnerSolution,
            vec![independent(1), Step::InnerSolution],
            HowMany::Infinite,
            false,
        ),
    ]
}

#[test]
fn each_argument_gives_its_verdict_in_any_order_of_its_steps() {
    for (reason, mut steps, verdict, is_complete) in arguments() {
        for _ in 0..steps.len() {
            let found = concluded(&steps);
            assert_eq!(
                (found.reason, found.verdict, found.is_complete),
                (Some(reason), verdict, is_complete)
            );
            steps.rotate_left(1);
        }
    }
}

#[test]
fn each_argument_needs_every_one_of_its_steps() {
    for (reason, steps, ..) in arguments() {
        for missing in 0..steps.len() {
            let mut fewer = steps.clone();
            fewer.remove(missing);
            let found = concluded(&fewer);
            assert!(
                found.reason != Some(reason) && !found.is_complete,
                "{fewer:?}"
            );
        }
    }
    assert_eq!(concluded(&[]).verdict, HowMany::Unknown);
}

#[test]
fn the_riemann_hypothesis_keeps_a_verdict_but_withholds_complete_where_the_bound_is_used() {
    for (reason, steps, verdict, is_complete) in arguments() {
        let others = steps
            .iter()
            .filter(|step| step.upper_bound().is_none() || **step == Step::FiniteField);
        let mut conditional = Evidence::of(others.cloned());
        conditional
            .steps
            .push(descent(conditional.lower_bound(), false));
        let found = conclude(&conditional);
        assert_eq!(found.verdict, verdict);
        assert_eq!(
            found.is_complete,
            is_complete && !reason.uses_upper_bound(),
            "{reason:?}"
        );
        assert!(!found.is_saturated);
    }
}

#[test]
fn saturation_at_another_prime_or_an_open_rank_does_not_show_that_there_is_no_point() {
    let no_class_lifts = [
        torsion(),
        independent(1),
        Step::Covering { n: 3 },
        listed(Candidates::SingularPoints, 0),
    ];
    for group in [
        [descent(1, true), saturated(2)],
        [descent(3, true), saturated(3)],
    ] {
        assert_eq!(
            concluded(&[&no_class_lifts[..], &group].concat()).verdict,
            HowMany::Unknown
        );
    }
}

#[test]
fn a_rank_that_is_known_without_its_generator_gives_no_complete_list() {
    let [.., logarithms] = bounds_on_integers();
    let arguments = [
        [logarithms, listed(Candidates::Combinations, 0)],
        [
            Step::Covering { n: 3 },
            listed(Candidates::SingularPoints, 0),
        ],
    ];
    let group = [
        torsion(),
        Step::AnalyticRank { rank: 1 },
        Step::IndexBound { index: 1 },
    ];
    for argument in arguments {
        let found = concluded(&[&group[..], &argument].concat());
        assert!(!found.is_complete && !found.is_saturated);
    }
    let rational = concluded(&[Step::AnalyticRank { rank: 1 }, Step::BirationalMap]);
    assert_eq!(rational.verdict, HowMany::Infinite);
}

#[test]
fn siegels_theorem_frees_the_verdict_finite_from_the_riemann_hypothesis_but_not_the_verdict_none() {
    for (count, verdict_needs_grh) in [(0, true), (2, false)] {
        let found = concluded(&[
            Step::Siegel,
            torsion(),
            descent(0, false),
            listed(Candidates::Torsion, count),
        ]);
        assert!(found.needs_grh && !found.is_complete);
        assert_eq!(found.verdict_needs_grh, verdict_needs_grh);
    }
}

#[test]
fn a_list_of_other_candidates_proves_nothing() {
    let steps = [
        torsion(),
        descent(0, true),
        listed(Candidates::EndsOfArcs, 0),
    ];
    assert_eq!(concluded(&steps).verdict, HowMany::Unknown);
}

#[test]
fn bounds_that_contradict_each_other_give_no_complete_list() {
    let steps = [
        torsion(),
        independent(2),
        descent(0, true),
        listed(Candidates::Torsion, 0),
    ];
    assert_eq!(
        (concluded(&steps).verdict, concluded(&steps).is_saturated),
        (HowMany::Unknown, false)
    );
}

#[test]
fn a_complete_list_is_preferred_to_siegel() {
    let steps = [
        Step::Siegel,
        torsion(),
        descent(0, true),
        listed(Candidates::Torsion, 0),
    ];
    assert_eq!(concluded(&steps).verdict, HowMany::None);
    assert!(concluded(&steps).is_saturated);
}

#[test]
fn the_hypotheses_are_those_of_the_least_bound_and_of_each_probable_prime() {
    let probable = Step::BailliePsw {
        number: Integer(7.into()),
    };
    let hypotheses = |steps: &[Step]| Evidence::of(steps.to_vec()).hypotheses();
    assert_eq!(
        hypotheses(&[
            probable.clone(),
            descent(1, false),
            descent(3, true),
            probable
        ]),
        [Hypothesis::Grh, Hypothesis::ProbablePrime(7.into())]
    );
    assert_eq!(hypotheses(&[descent(1, false), descent(1, true)]), []);
}

#[test]
fn each_relation_needs_every_one_of_its_steps() {
    use ComparisonStep::*;
    let cases = [
        (RelationKind::Equal, vec![SameFormulas]),
        (RelationKind::Isomorphic, vec![SameEquations]),
        (
            RelationKind::Isomorphic,
            vec![ChangeOfVariables, BasePoints],
        ),
        (RelationKind::SameJacobian, vec![ChangeOfVariables]),
        (RelationKind::Twist, vec![TwistingField { degree: 2 }]),
        (
            RelationKind::Isogenous,
            vec![JInvariants, Velu { degree: 5 }],
        ),
        (
            RelationKind::Different,
            vec![JInvariants, PoleOfJ { place: 't' }],
        ),
    ];
    for (kind, steps) in cases {
        assert_eq!(relation(&steps), kind);
        for missing in 0..steps.len() {
            let mut fewer = steps.clone();
            fewer.remove(missing);
            assert_ne!(relation(&fewer), kind);
        }
    }
    assert_eq!(
        relation::<char>(&[JInvariants, IsogenySearch { degree: 50 }]),
        RelationKind::Unknown
    );
    assert_eq!(
        relation::<char>(&[TwistingField { degree: 2 }, Velu { degree: 2 }]),
        RelationKind::Twist
    );
}
