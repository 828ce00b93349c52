//! What an author claims of a curve, against what is computed.

use std::collections::BTreeMap;

use nagell_poly::{Fraction, Poly};

use crate::chart::{Chart, compose, differences, homogenise, is_homogeneous};
use crate::derivation::Derivation;
use crate::input::{Curve, Embedding, Problem};
use crate::linear::is_zero;
use crate::model::Invariants;
use crate::proof::vanishes_on;
use crate::steps::{Step, general, index};

/// Something claimed. A target `None` is the answer, and `Some(r)` is step r.
#[derive(Clone, Debug)]
pub enum Claim {
    /// The answer has this equation in the first two coordinates.
    Model(Poly),
    /// The answer is isomorphic to the curve with this equation.
    Isomorphic(Poly),
    /// A step has this cubic.
    Cubic(u8, Fraction),
    /// A step has these values under this name: "point", or one of [`Step::values`].
    Value(u8, String, Vec<Fraction>),
    /// These formulas, in the user's variables, map the input onto the target.
    Map(Option<u8>, Vec<Fraction>),
    /// One of c4, c6, discriminant and j has this value.
    Invariant(String, Fraction),
    /// A point has this image on the target; by the given formulas, if there are any.
    Image {
        /// The target.
        onto: Option<u8>,
        /// The point of the input curve.
        point: Vec<Fraction>,
        /// Its image.
        image: Vec<Fraction>,
        /// Formulas to evaluate in place of the computed map.
        via: Option<Vec<Fraction>>,
    },
    /// On a generic cubic, a step gives this one; in [`general::space`].
    Formula(u8, Fraction),
}

/// How a claim compares.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Verdict {
    /// It is what is computed.
    Equal,
    /// It is this factor times what is computed, which means the same.
    UpTo(Fraction),
    /// It is what is computed followed by y ↦ −y − a1·x − a3.
    Negated,
    /// It is isomorphic to the answer, with this u.
    Scaled(Fraction),
    /// It differs in these entries.
    False(Vec<Difference>),
    /// It is false for a reason that is no difference.
    Impossible(&'static str),
}

/// An entry in which a claim differs.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The index of a monomial, or the name of a coordinate or value.
    pub entry: String,
    /// What is claimed.
    pub claimed: Fraction,
    /// What is computed.
    pub computed: Fraction,
}

impl Verdict {
    /// Whether the claim holds.
    pub fn holds(&self) -> bool {
        !matches!(self, Verdict::False(_) | Verdict::Impossible(_))
    }
}

type Entries = Vec<(String, Fraction)>;

impl Claim {
    /// The last step that must be worked to judge this.
    pub fn needs_step(&self) -> Option<u8> {
        match self {
            Claim::Cubic(step, _) | Claim::Value(step, ..) => Some(*step),
            Claim::Map(onto, _) | Claim::Image { onto, .. } => *onto,
            _ => None,
        }
    }

    /// Compares the claim with the answer, which only a general formula can do without.
    pub fn judge(&self, answer: Option<&Derivation>) -> Verdict {
        let verdict = match (self, answer) {
            (Claim::Formula(step, claimed), _) => {
                general::formula(*step).ok_or("that step has no general formula").map(|computed| {
                    compare(
                        by_monomial::<3>(claimed),
                        computed.into_iter().map(|(e, c)| (index(&e), c)).collect(),
                        false,
                    )
                })
            }
            (_, None) => Err("there is no problem to compare it with"),
            (_, Some(answer)) => self.judge_against(answer),
        };
        verdict.unwrap_or_else(Verdict::Impossible)
    }

    fn judge_against(&self, answer: &Derivation) -> Result<Verdict, &'static str> {
        let one = answer.problem.space.ring().one();
        Ok(match self {
            Claim::Model(equation) => {
                let computed = answer.model.cubic().substitute(&[(2, one)]);
                let claimed = if equation.coefficient(&[0, 2]).is_negative() { -equation } else { equation.clone() };
                let rename = |(entry, value): (String, Fraction)| {
                    let names =
                        [("11", "a1", 1), ("20", "a2", -1), ("01", "a3", 1), ("10", "a4", -1), ("00", "a6", -1)];
                    match names.into_iter().find(|(monomial, ..)| *monomial == entry) {
                        Some((_, name, sign)) => (name.into(), if sign < 0 { -&value } else { value }),
                        None => (entry, value),
                    }
                };
                let entries = |poly: Poly| by_monomial::<2>(&poly.into()).into_iter().map(rename).collect();
                compare(entries(claimed), entries(computed), true)
            }
            Claim::Isomorphic(equation) => isomorphic(answer, equation)?,
            Claim::Cubic(number, cubic) => {
                compare(by_monomial::<3>(cubic), by_monomial::<3>(&step(answer, *number)?.cubic.clone().into()), true)
            }
            Claim::Value(number, name, claimed) => {
                let step = step(answer, *number)?;
                let named = step.values.iter().find(|(own, _)| own == name).map(|(_, value)| value);
                let computed = if name == "point" { &step.point } else { named.ok_or("the step has no such value")? };
                let mut computed = whole(computed);
                if name == "roots" {
                    // Roots come in no order, so line up those that match.
                    for (place, root) in claimed.iter().enumerate().take(computed.len()) {
                        let found = computed.iter().position(|own| own == root).unwrap_or(place);
                        computed.swap(place, found);
                    }
                }
                let labels: &[&str] = match computed.len() {
                    1 => &[name],
                    _ if name == "roots" => &["first", "second", "third"],
                    _ => &AXES,
                };
                if claimed.len() != labels.len() {
                    return Err("it has the wrong number of entries");
                }
                compare(labelled(labels, claimed), labelled(labels, &computed), labels == AXES)
            }
            Claim::Invariant(name, claimed) => {
                let invariants = answer.model.invariants();
                let computed = match name.as_str() {
                    "c4" => invariants.c4.into(),
                    "c6" => invariants.c6.into(),
                    "discriminant" => invariants.discriminant().into(),
                    _ => j(&invariants),
                };
                compare(vec![(name.clone(), claimed.clone())], vec![(name.clone(), computed)], false)
            }
            Claim::Map(onto, formulas) => map(answer, *onto, formulas)?,
            Claim::Image { onto, point, image, via } => {
                let off_curve = |_| "the point is not on the curve";
                let computed = match (via, onto) {
                    (Some(formulas), _) => {
                        compose(&chart(answer.curve(), formulas)?, &answer.curve().locate(point).map_err(off_curve)?)
                    }
                    (None, Some(number)) => {
                        step(answer, *number)?;
                        let working = answer.working.as_ref().ok_or(NO_POINT)?;
                        working.image(answer, point, *number).map_err(off_curve)?.ok_or("the point is singular")?
                    }
                    (None, None) => answer.forward(point).map_err(off_curve)?.into_iter().next().ok_or(NO_POINT)?,
                };
                if is_zero(&computed) {
                    return Err("the formulas give (0, 0, 0) there, so a second chart is needed");
                }
                let claimed = labelled(&AXES, &[&image[..], &[one.into()]].concat());
                // Bring the computed point to the claimed scale, so that a difference shows where it lies.
                let rescaled = |point: &[Poly]| {
                    let point = whole(point);
                    let scale = claimed[2].1.checked_div(&point[2]).filter(|scale| !scale.is_zero());
                    labelled(
                        &AXES,
                        &point.iter().map(|c| scale.as_ref().map_or(c.clone(), |s| c * s)).collect::<Vec<_>>(),
                    )
                };
                match compare(claimed.clone(), rescaled(&computed), true) {
                    verdict if verdict.holds() => Verdict::Equal,
                    _ if onto.is_none()
                        && compare(claimed.clone(), rescaled(&answer.model.negate(&computed)), true).holds() =>
                    {
                        Verdict::Negated
                    }
                    verdict => verdict,
                }
            }
            Claim::Formula(..) => self.judge(None),
        })
    }
}

const AXES: [&str; 3] = ["X", "Y", "Z"];
const NO_POINT: &str = "no base point is known";

fn step(answer: &Derivation, number: u8) -> Result<&Step, &'static str> {
    let steps = &answer.working.as_ref().ok_or(NO_POINT)?.steps;
    steps.iter().find(|step| step.number == number).ok_or("that step is not taken on this curve")
}

fn whole(polys: &[Poly]) -> Vec<Fraction> {
    polys.iter().cloned().map(Fraction::from).collect()
}

fn labelled(labels: &[&str], values: &[Fraction]) -> Entries {
    labels.iter().map(|label| label.to_string()).zip(values.iter().cloned()).collect()
}

fn by_monomial<const N: usize>(form: &Fraction) -> Entries {
    let entry = |(e, top): ([u64; N], Poly)| Some((index(&e), Fraction::new(&top, form.denominator())?));
    form.numerator().collect::<N>().into_iter().filter_map(entry).collect()
}

fn j(invariants: &Invariants) -> Fraction {
    let cube = invariants.c4.pow(3);
    Fraction::new(&(&cube * 1728), &(cube - invariants.c6.pow(2))).expect("the curve is smooth")
}

/// Compares entries by label; one that is missing is 0. A common factor is allowed if `is_projective`.
fn compare(claimed: Entries, computed: Entries, is_projective: bool) -> Verdict {
    let Some(zero) = computed.first().map(|(_, value)| Fraction::from(value.numerator().ring().zero())) else {
        return Verdict::Equal;
    };
    let mut all: BTreeMap<String, [Fraction; 2]> = BTreeMap::new();
    for (side, entries) in [claimed, computed].into_iter().enumerate() {
        for (label, value) in entries {
            all.entry(label).or_insert_with(|| [zero.clone(), zero.clone()])[side] = value;
        }
    }
    let factor = all.values().find_map(|[claimed, computed]| claimed.checked_div(computed));
    let scales = |factor: &Fraction| !factor.is_zero() && all.values().all(|[a, b]| *a == factor * b);
    let factor = factor.filter(|factor| is_projective && scales(factor));
    let differing = all.into_iter().filter(|(_, [claimed, computed])| claimed != computed);
    let differing: Vec<_> =
        differing.map(|(entry, [claimed, computed])| Difference { entry, claimed, computed }).collect();
    match factor {
        _ if differing.is_empty() => Verdict::Equal,
        Some(factor) => Verdict::UpTo(factor),
        None => Verdict::False(differing),
    }
}

fn isomorphic(answer: &Derivation, equation: &Poly) -> Result<Verdict, &'static str> {
    let (variables, equations) = (vec![String::new(); 2], vec![equation.clone()]);
    let problem = Problem { variables, equations, ..answer.problem.clone() };
    let embedding = Curve::new(&problem).and_then(|curve| Embedding::new(&problem.space, curve));
    let claimed = embedding.map_err(|_| "the claimed model is not a curve of genus 1")?.invariants;
    if crate::chart::degree(equation, &[1; 2]) != 3
        || equation.degree(1) != 2
        || equation.coefficient(&[1, 2]).len() + equation.coefficient(&[2, 1]).len() > 0
    {
        return Err("the claimed model is not a Weierstrass equation");
    }
    let computed = answer.model.invariants();
    match claimed.scale_to(&computed) {
        Some(_) if equation.abs() == answer.model.cubic().substitute(&[(2, equation.ring().one())]).abs() => {
            Ok(Verdict::Equal)
        }
        Some(u) => Ok(Verdict::Scaled(u)),
        None if j(&claimed) == j(&computed) => Err("it has the right j-invariant, but is a twist of the curve"),
        None => Ok(compare(vec![("j".into(), j(&claimed))], vec![("j".into(), j(&computed))], false)),
    }
}

/// Formulas for (x, y) or (X, Y, Z) as a chart on the curve.
fn chart(curve: &Curve, formulas: &[Fraction]) -> Result<Chart, &'static str> {
    let padded = [formulas, &[curve.equations[0].ring().one().into()]].concat();
    let (_, forms) = Fraction::clear(&padded[..3]);
    let forms = if curve.is_affine { homogenise(&forms, curve.variables()) } else { forms };
    let sum = forms[0].ring().sum(forms.iter().map(|form| form.map_coefficients(|_| 1.into())));
    if is_homogeneous(&sum, &curve.weights) { Ok(forms) } else { Err("the formulas are not homogeneous of one degree") }
}

fn map(answer: &Derivation, onto: Option<u8>, formulas: &[Fraction]) -> Result<Verdict, &'static str> {
    let (curve, claimed) = (answer.curve(), chart(answer.curve(), formulas)?);
    let computed = match onto {
        Some(number) => answer
            .working
            .as_ref()
            .ok_or(NO_POINT)?
            .composite_onto(number)
            .ok_or("that step is not taken on this curve")?,
        None => answer.map.as_ref().ok_or(NO_POINT)?.forward[0].clone(),
    };
    let on_curve = |form: &Poly| vanishes_on(&curve.equations, form);
    if claimed.iter().all(on_curve) {
        return Err("the formulas vanish on the whole curve");
    }
    let agrees = |own: &[Poly]| differences(own, &claimed, &[1; 3]).iter().all(on_curve);
    let visible = |chart: &[Poly]| chart.iter().map(|form| curve.dehomogenise(form)).collect::<Vec<_>>();
    let (mine, theirs) = (visible(&computed), visible(&claimed));
    Ok(if mine == theirs {
        Verdict::Equal
    } else if agrees(&computed) {
        Verdict::UpTo(Fraction::new(&theirs[2], &mine[2]).expect("Z does not vanish on the curve"))
    } else if onto.is_none() && agrees(&answer.model.negate(&computed)) {
        Verdict::Negated
    } else {
        compare(labelled(&AXES, &whole(&theirs)), labelled(&AXES, &whole(&mine)), false)
    })
}
