//! What an author claims of a curve, against what is computed.

mod arithmetic;
mod birational;
mod judgement;
mod points;
mod rejection;

use crate::reduce::Reduction;
use crate::transport::plane_curve;
use nagell_elliptic::Jacobian;
use nagell_elliptic::functions::Function;
use nagell_elliptic::named::Named;
use nagell_poly::{Exact, Fraction, Poly};

use crate::derive::Derivation;
use crate::genus_one::OnModel;
use crate::geometry::homogeneous_chart;
use crate::geometry::linear::{is_zero, without_content};
use crate::geometry::{Chart, Curve, affine, compose, homogenise};
use crate::paper::{Chosen, Step, general, index};
use judgement::{by_monomial, compare, labelled, whole};

pub use arithmetic::Arithmetic;
pub use judgement::{Difference, Judgement};
pub use rejection::{Falsity, Gap, Rejection};

/// Something that is claimed. Where a claim has a target, `None` means the answer's model, and `Some(r)` means the
/// cubic of step r.
#[derive(Clone, Debug)]
pub enum Claim {
    /// The answer has this equation in the first two coordinates.
    Model(Poly),
    /// The answer is isomorphic to the curve with this equation.
    Isomorphic(Poly),
    /// A step has this cubic.
    Cubic(u8, Fraction),
    /// A step chose these values for this quantity. For `None`, the values are the coordinates of the step's point.
    Value(u8, Option<Chosen>, Vec<Fraction>),
    /// These formulas, in the user's variables, map the input onto the target.
    Map(Option<u8>, Vec<Fraction>),
    /// These formulas map the input birationally onto the plane curve with this equation.
    MapOnto(Poly, Vec<Fraction>),
    /// An invariant has this value.
    Invariant(Invariant, Fraction),
    /// A point has this image on the target; by the given formulas, if there are any.
    Image {
        /// The step on whose cubic the image lies, or `None` for the answer's model.
        onto: Option<u8>,
        /// The point of the input curve.
        point: Vec<Fraction>,
        /// The point's claimed image.
        image: Vec<Fraction>,
        /// Formulas to evaluate in place of the computed map.
        via: Option<Vec<Fraction>>,
    },
    /// This step turns the generic cubic into this cubic, which is written in [`general::space`].
    Formula(u8, Fraction),
    /// A claim about the curve's fibres or its group, with the index of the base if a base is named.
    Arithmetic(Arithmetic, Option<usize>),
    /// The curve has this named form, with these coefficients.
    Form(Named, [Fraction; 2]),
}

/// The invariants of a model.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Invariant {
    /// The invariant c4.
    C4,
    /// The invariant c6.
    C6,
    /// The discriminant Δ.
    Discriminant,
    /// The j-invariant.
    J,
}

impl Invariant {
    /// All the invariants that can be claimed.
    pub const ALL: [Invariant; 4] = [
        Invariant::C4,
        Invariant::C6,
        Invariant::Discriminant,
        Invariant::J,
    ];

    /// The name in results and in claim files.
    pub fn name(self) -> &'static str {
        ["c4", "c6", "discriminant", "j"][self as usize]
    }
}

impl Claim {
    /// The last of the paper's steps that must be worked in order to judge this claim.
    pub fn needs_step(&self) -> Option<u8> {
        match self {
            Claim::Cubic(step, _) | Claim::Value(step, ..) => Some(*step),
            Claim::Map(onto, _) | Claim::Image { onto, .. } => *onto,
            _ => None,
        }
    }

    /// Compares the claim with the answer. Only a claim about a general formula can be judged without an answer.
    pub fn judge(&self, answer: Option<&Derivation>) -> Judgement {
        self.compare_with(answer)
            .unwrap_or_else(Judgement::Rejected)
    }

    fn compare_with(&self, answer: Option<&Derivation>) -> Judged {
        let answer = || answer.ok_or(Falsity::NoProblem);
        match self {
            Claim::Form(name, coefficients) => named_form(answer()?, &name.equation(coefficients)),
            Claim::Arithmetic(claim, over) => claim.judge(answer()?, *over),
            Claim::Model(equation) => Ok(model(answer()?, equation)),
            Claim::Isomorphic(equation) => isomorphic(answer()?, equation),
            Claim::Cubic(number, cubic) => {
                let computed = step(answer()?, *number)?.cubic.clone().into();
                Ok(compare(
                    by_monomial::<3>(cubic),
                    by_monomial::<3>(&computed),
                    true,
                ))
            }
            Claim::Value(number, name, claimed) => value(step(answer()?, *number)?, *name, claimed),
            Claim::Invariant(name, claimed) => Ok(invariant(answer()?, *name, claimed)),
            Claim::Map(onto, formulas) => map(answer()?, *onto, formulas),
            Claim::MapOnto(equation, formulas) => {
                birational::judge(answer()?, &chart(answer()?.curve(), formulas)?, equation)
            }
            Claim::Image {
                onto,
                point,
                image,
                via,
            } => Ok(same_image(
                answer()?,
                *onto,
                image,
                &image_of(answer()?, *onto, point, via.as_deref())?,
            )),
            Claim::Formula(number, claimed) => {
                let computed = general::formula(*number).ok_or(Falsity::NoGeneralFormula)?;
                let computed = computed
                    .into_iter()
                    .map(|(exponents, value)| (index(&exponents), value))
                    .collect();
                Ok(compare(by_monomial::<3>(claimed), computed, false))
            }
        }
    }
}

/// A judgement, or the reason why the claim was rejected before it could be compared.
type Judged = Result<Judgement, Rejection>;

const AXES: [&str; 3] = ["X", "Y", "Z"];

fn step(answer: &Derivation, number: u8) -> Result<&Step, Rejection> {
    let working = answer.working().ok_or(Gap::NoBasePoint)?;
    let why: Rejection = if working.abbreviations.is_empty() {
        Falsity::StepNotTaken.into()
    } else {
        Gap::StepsTooLarge.into()
    };
    working.up_to(number).and_then(<[Step]>::last).ok_or(why)
}

fn j(jacobian: &Jacobian) -> Fraction {
    let j = match jacobian {
        Jacobian::Tame(invariants, _) => Fraction::new(
            &(invariants.c4.pow(3) * 1728),
            &(invariants.c4.pow(3) - invariants.c6.pow(2)),
        ),
        Jacobian::Wild(model) => {
            Fraction::new(&model.invariants().c4.pow(3), &model.discriminant())
        }
    };
    j.expect("the curve is smooth")
}

fn model(answer: &Derivation, equation: &Poly) -> Judgement {
    let claimed = if equation.coefficient(&[0, 2]).is_negative() {
        -equation
    } else {
        equation.clone()
    };
    let rename = |(entry, value): (String, Fraction)| {
        let names = [
            ("11", "a1", 1),
            ("20", "a2", -1),
            ("01", "a3", 1),
            ("10", "a4", -1),
            ("00", "a6", -1),
        ];
        match names.into_iter().find(|(monomial, ..)| *monomial == entry) {
            Some((_, name, sign)) => (name.into(), if sign < 0 { -&value } else { value }),
            None => (entry, value),
        }
    };
    let entries = |poly: Poly| {
        by_monomial::<2>(&poly.into())
            .into_iter()
            .map(rename)
            .collect()
    };
    compare(
        entries(claimed),
        entries(affine(&answer.model.equation.cubic())),
        true,
    )
}

fn value(step: &Step, chosen: Option<Chosen>, claimed: &[Fraction]) -> Judged {
    let name = chosen.map_or("point", Chosen::name);
    let named = step
        .values
        .iter()
        .find(|(own, _)| Some(*own) == chosen)
        .map(|(_, value)| value);
    let mut computed = whole(if chosen.is_none() {
        &step.point
    } else {
        named.ok_or(Falsity::NoSuchValue)?
    });
    if claimed.len() != computed.len() {
        return Err(Falsity::WrongLength.into());
    }
    let labels: &[&str] = match computed.len() {
        1 => &[name],
        _ if chosen == Some(Chosen::Roots) => &["first", "second", "third"],
        _ => &AXES,
    };
    // Roots have no natural order, so first line up the claimed and computed roots that are equal.
    for (place, root) in claimed
        .iter()
        .enumerate()
        .filter(|_| chosen == Some(Chosen::Roots))
    {
        let found = computed.iter().position(|own| own == root).unwrap_or(place);
        computed.swap(place, found);
    }
    Ok(compare(
        labelled(labels, claimed),
        labelled(labels, &computed),
        labels == AXES,
    ))
}

fn invariant(answer: &Derivation, invariant: Invariant, claimed: &Fraction) -> Judgement {
    let (model, name) = (&answer.model.equation, invariant.name());
    let computed = match invariant {
        Invariant::C4 => model.invariants().c4.into(),
        Invariant::C6 => model.invariants().c6.into(),
        Invariant::Discriminant => model.discriminant().into(),
        Invariant::J => model.j(),
    };
    compare(
        vec![(name.into(), claimed.clone())],
        vec![(name.into(), computed)],
        false,
    )
}

fn image_of(
    answer: &Derivation,
    onto: Option<u8>,
    point: &[Fraction],
    via: Option<&[Fraction]>,
) -> Result<Vec<Poly>, Rejection> {
    let off_curve = |_| Falsity::PointOffCurve;
    let image = match (via, onto) {
        (Some(formulas), _) => compose(
            &chart(answer.curve(), formulas)?,
            &answer.curve().locate(point).map_err(off_curve)?,
        ),
        (None, Some(number)) => {
            step(answer, number)?;
            let working = answer.working().ok_or(Gap::NoBasePoint)?;
            working
                .image(answer.curve(), point, number)
                .map_err(off_curve)?
                .ok_or(Falsity::SingularPoint)?
                .to_vec()
        }
        (None, None) => answer
            .forward(point)
            .map_err(off_curve)?
            .into_iter()
            .next()
            .ok_or(Gap::NoBasePoint)?
            .to_vec(),
    };
    if is_zero(&image) {
        Err(Falsity::NeedsSecondChart.into())
    } else {
        Ok(image)
    }
}

fn same_image(
    answer: &Derivation,
    onto: Option<u8>,
    image: &[Fraction],
    computed: &[Poly],
) -> Judgement {
    let claimed = labelled(
        &AXES,
        &[image, &[answer.problem.space.ring().one().into()]].concat(),
    );
    // Bring the computed point to the claimed scale, so that a difference shows where it lies.
    let against = |point: &[Poly]| {
        let point = whole(point);
        let scale = claimed[2]
            .1
            .checked_div(&point[2])
            .filter(|scale| !scale.is_zero());
        let rescaled: Vec<Fraction> = point
            .iter()
            .map(|c| scale.as_ref().map_or(c.clone(), |scale| c * scale))
            .collect();
        compare(claimed.clone(), labelled(&AXES, &rescaled), true)
    };
    match against(computed) {
        verdict if verdict.is_confirmed() => Judgement::Equal,
        _ if onto.is_none() && against(&answer.model.equation.negate(computed)).is_confirmed() => {
            Judgement::Negated
        }
        verdict => verdict,
    }
}

fn isomorphic(answer: &Derivation, equation: &Poly) -> Judged {
    if equation
        .collect::<2>()
        .iter()
        .any(|([i, j], _)| 2 * i + 3 * j > 6)
    {
        return Err(Falsity::NotWeierstrass.into());
    }
    let (model, cubic) = (
        &answer.model.equation,
        homogenise(std::slice::from_ref(equation), 2).remove(0),
    );
    let is_cubic = crate::geometry::total_degree(&cubic) == 3;
    let claimed = is_cubic
        .then(|| crate::genus_one::Smooth::Cubic(without_content(&[cubic]).remove(0)).jacobian());
    let claimed = claimed
        .filter(|claimed| !claimed.is_singular())
        .ok_or(Falsity::SingularModel)?;
    match claimed.scale_to(model) {
        Some(_) if equation.normal() == affine(&model.cubic()).normal() => Ok(Judgement::Equal),
        Some(u) => Ok(Judgement::Scaled(u)),
        None if j(&claimed) == model.j() => Err(Falsity::Twist.into()),
        None => Ok(compare(
            vec![("j".into(), j(&claimed))],
            vec![("j".into(), model.j())],
            false,
        )),
    }
}

fn named_form(answer: &Derivation, equation: &Poly) -> Judged {
    answer.isomorphism().ok_or(Gap::NoBasePoint)?;
    let form =
        Reduction::of(plane_curve(equation), &[]).and_then(|reduction| reduction.jacobian(None));
    let (claimed, _) = form.map_err(|_| Falsity::SingularForm)?;
    // Each form has a rational point, so it is its own Jacobian.
    match claimed.scale_to(&answer.model.equation) {
        Some(_) => Ok(Judgement::Equal),
        None if j(&claimed) == answer.model.equation.j() => Err(Falsity::Twist.into()),
        None => Ok(compare(
            vec![("j".into(), j(&claimed))],
            vec![("j".into(), answer.model.equation.j())],
            false,
        )),
    }
}

/// Formulas for (x, y) or (X, Y, Z) as a chart on the curve.
fn chart(curve: &Curve, formulas: &[Fraction]) -> Result<Chart, Rejection> {
    let padded = [formulas, &[curve.equations[0].ring().one().into()]].concat();
    homogeneous_chart(curve, &Fraction::clear(&padded[..3]).1).ok_or(Falsity::NotHomogeneous.into())
}

fn map(answer: &Derivation, onto: Option<u8>, formulas: &[Fraction]) -> Judged {
    let (curve, claimed) = (answer.curve(), chart(answer.curve(), formulas)?);
    let maps = answer.isomorphism().ok_or(Gap::NoBasePoint)?;
    let computed = match onto {
        Some(number) => {
            step(answer, number)?;
            answer
                .working()
                .and_then(|working| working.composite_onto(number))
                .ok_or(Gap::NoBasePoint)?
        }
        None => maps.map.forward[0].clone(),
    };
    let exact = Exact(curve.ring());
    let on = OnModel::new(&exact, &answer.model.equation);
    let source = on.through(&maps.map.inverse[0], &on.generic());
    let image = on.through(&claimed, &source);
    if image.iter().all(Function::is_zero) {
        return Err(Falsity::VanishesOnCurve.into());
    }
    let agrees = |own: &[Poly]| on.is_same(&on.through(own, &source), &image, &[1; 3]);
    let visible = |chart: &[Poly]| {
        chart
            .iter()
            .map(|form| curve.dehomogenise(form))
            .collect::<Vec<_>>()
    };
    let (mine, theirs) = (visible(&computed), visible(&claimed));
    Ok(if mine == theirs {
        Judgement::Equal
    } else if agrees(&computed) {
        Judgement::UpTo(
            Fraction::new(&theirs[2], &mine[2]).expect("Z does not vanish on the curve"),
        )
    } else if onto.is_none() && agrees(&answer.model.equation.negate(&computed)) {
        Judgement::Negated
    } else {
        compare(
            labelled(&AXES, &whole(&theirs)),
            labelled(&AXES, &whole(&mine)),
            false,
        )
    })
}
