//! Why a question does not apply to a curve, and what to do about it.

use nagell_core::{Inapplicable, OverRationals, Problem};
use nagell_poly::Poly;

use crate::prose::{Flag, Prose};

/// The message for a question that has no meaning for this problem.
pub fn inapplicable(problem: &Problem, why: &Inapplicable) -> Prose {
    let space = &problem.space;
    match why {
        Inapplicable::NeedsRationals(part) => needs_rationals(problem, *part),
        Inapplicable::RootOfDegree(degree) => {
            format!("the sign of a root of degree {degree} is not decided; raise the equation to a power, to remove the root").into()
        }
        Inapplicable::ParameterInCondition(parameter) => {
            let name = space.name_of(*parameter);
            prose![
                format!("a condition holds the parameter {name}, and the equations do not; give {name} a value with "),
                Flag::Set
            ]
        }
        Inapplicable::NotHomogeneous(poly) => not_homogeneous(problem, poly),
        Inapplicable::NoCurveLeft => "something that must not be 0 vanishes on the whole curve, so no curve is left".into(),
        Inapplicable::ConstantOverBase(base) => prose![
            format!("the model does not vary with {}; name another parameter with ", space.name_of(*base)),
            Flag::Over
        ],
        Inapplicable::NoFibres => "fibres belong to a family, or to a curve over the rationals, and this curve is neither".into(),
        Inapplicable::BoundParameter => "a parameter is bound by a relation or stands under a root, so the base is no line".into(),
        Inapplicable::NoKodairaType => "a fibre has no Kodaira type, since its residue field lacks a square or cube root".into(),
        Inapplicable::PeriodsNeedBase => prose![
            Flag::PicardFuchs,
            " needs a parameter to differentiate by; name it with ",
            Flag::Over
        ],
        Inapplicable::PeriodsModuloPrime => "a curve modulo a prime has no periods".into(),
        Inapplicable::FormNeedsPoint => prose![
            "the form needs a point of the curve, and none is known; give one with ",
            Flag::Point,
            ", or use ",
            Flag::Adjoin
        ],
        Inapplicable::FormInCharacteristic(form) => {
            let characteristic = space.ring().modulus().cloned().unwrap_or_default();
            format!("the curve has no {} form in characteristic {characteristic}", form.name()).into()
        }
        Inapplicable::FormNeedsRoot { form, root, equation } => prose![
            format!("the {} form needs a root {root} of ", form.name()),
            equation.clone(),
            "; ",
            Flag::Adjoin,
            " adjoins it, and any other that is needed"
        ],
        Inapplicable::PositiveGenus { genus: 1, is_exact: true } => {
            "the curve has genus 1, so it has no parametrisation; `derive` gives its Weierstrass form, and `solve` its solutions".into()
        }
        Inapplicable::PositiveGenus { genus, is_exact } => {
            format!("the curve has genus {}{genus}, so it has no parametrisation", if *is_exact { "" } else { "at least " }).into()
        }
        Inapplicable::ConditionOnParametrisation => "a parametrisation gives all rational solutions at once, so it cannot keep to integers, \
             or to an inequality or the sign of a root that may exclude some of them; leave the condition out, and remove any root by raising it to a power"
            .into(),
        Inapplicable::NoMembers => "the curve has no parameter, so it has no members; `solve` gives its own torsion".into(),
        Inapplicable::MembersOverOtherField => {
            "special members are found only over the rationals, since the method rests on Mazur's theorem".into()
        }
        Inapplicable::DifferentCharacteristics => prose![
            "the two curves have different characteristics; ",
            Flag::Mod,
            " gives both one"
        ],
        Inapplicable::AmbiguousGenerator(name) => prose![
            format!("it is not clear which element of one curve's field {name} is in the other's; give both the same field with "),
            Flag::Where
        ],
        Inapplicable::VariableIsParameter(name) => {
            format!("{name} is a variable of one curve and a parameter of the other; rename one of them").into()
        }
    }
}

fn needs_rationals(problem: &Problem, part: OverRationals) -> Prose {
    const NEEDS: &str = " needs a curve over the rationals";
    let cause = match part {
        OverRationals::Integers => prose![Flag::Integers, NEEDS],
        OverRationals::Positive => prose![Flag::Positive, NEEDS],
        OverRationals::Inequality => prose!["an inequality", NEEDS],
        OverRationals::RootInCondition => prose![
            "a root in a condition, or in a sum that is divided by,",
            NEEDS
        ],
        OverRationals::SignOfRoot => prose![
            "the sign of a square root is decided only for a curve over the rationals; write ± before the root, \
             for the solutions with either sign"
        ],
    };
    // Values of the parameters give a curve over ℚ only if the field has no modulus and no generator.
    let could_set_values = problem.space.ring().is_integers();
    let remedy = could_set_values.then(|| {
        prose![
            "; give the parameters values with ",
            Flag::Set,
            " or ",
            Flag::Each
        ]
    });
    prose![cause, remedy]
}

fn not_homogeneous(problem: &Problem, poly: &Poly) -> Prose {
    let role = if problem.denominators.contains(poly) {
        "the denominator "
    } else {
        "a condition on "
    };
    prose![
        "the equations are homogeneous, so every multiple of a solution is the same solution, but ",
        role,
        problem.space.sum(poly, &problem.variables),
        " is not homogeneous; make it so, or set one variable to 1"
    ]
}
