//! Checks at a pseudo-random point modulo a large prime. A failure is a proof; a pass is evidence.

use nagell_poly::{Fraction, Poly, Residue};

use crate::chart::Map;
use crate::derivation::Derivation;
use crate::input::Curve;
use crate::model::Weierstrass;
use crate::space::Space;

/// Values for the parameters, and a point of the Weierstrass curve there.
pub(crate) struct Sample {
    pub at: Vec<Residue>,
    pub point: Vec<Residue>,
}

pub(super) const INFINITY: [Residue; 3] = [Residue::ZERO, Residue::ONE, Residue::ZERO];

impl Sample {
    pub fn new(space: &Space, model: &Weierstrass, seed: u64) -> Self {
        let mut rng = fastrand::Rng::with_seed(seed);
        let at = space.sample(&mut rng);
        Sample { point: model.sample_point(&at, &mut rng).to_vec(), at }
    }

    /// The values of some forms at a point.
    pub fn through(&self, forms: &[Poly], point: &[Residue]) -> Vec<Residue> {
        let at = [point, &self.at[point.len()..]].concat();
        forms.iter().map(|form| form.residue(&at)).collect()
    }

    pub fn lies_on(&self, equations: &[Poly], point: &[Residue]) -> bool {
        !is_zero(point) && is_zero(&self.through(equations, point))
    }

    /// The charts that are wrong at this sample, each with the reason.
    pub fn false_charts(&self, curve: &Curve, map: &Map) -> Vec<(String, &'static str)> {
        let mut wrong = Vec::new();
        let mut sources = Vec::new();
        for (index, chart) in map.inverse.iter().enumerate() {
            let source = self.through(chart, &self.point);
            if self.lies_on(&curve.equations, &source) {
                sources.push((index, source));
            } else {
                wrong.push((format!("inverse.charts[{index}]"), "it does not land on the input curve"));
            }
        }
        let returns = |chart: &[Poly], source: &[Residue]| is_same(&self.through(chart, source), &self.point);
        // Blame an inverse chart that no forward chart undoes, if another one is undone.
        let (good, bad): (Vec<_>, Vec<_>) =
            sources.iter().partition(|(_, source)| map.forward.iter().any(|chart| returns(chart, source)));
        if good.is_empty() && !bad.is_empty() {
            wrong.push(("forward.charts, inverse.charts".into(), "the maps are not inverse to each other"));
            return wrong;
        }
        wrong.extend(
            bad.iter().map(|(index, _)| (format!("inverse.charts[{index}]"), "the forward map does not undo it")),
        );
        for (index, chart) in map.forward.iter().enumerate() {
            if !good.iter().all(|(_, source)| returns(chart, source)) {
                wrong.push((format!("forward.charts[{index}]"), "it does not undo the inverse map"));
            }
        }
        wrong
    }
}

pub(super) fn is_zero(vector: &[Residue]) -> bool {
    vector.iter().all(|&value| value == Residue::ZERO)
}

/// Whether two vectors are the same point of the projective plane.
pub(crate) fn is_same(a: &[Residue], b: &[Residue]) -> bool {
    !is_zero(a) && !is_zero(b) && [(0, 1), (1, 2), (2, 0)].iter().all(|&(i, j)| a[i] * b[j] == a[j] * b[i])
}

/// The quick check that every derivation passes before it is shown. The smooth model's invariants
/// are those of the answer scaled by `u`. An error names the field at fault.
pub(crate) fn spot_check(answer: &Derivation, u: &Fraction) -> Result<(), String> {
    let sample = Sample::new(&answer.problem.space, &answer.model, 7);
    let value = |poly: &Poly| poly.residue(&sample.at);
    let require = |holds: bool, field: &str| if holds { Ok(()) } else { Err(field.to_string()) };

    let constant = Residue::new;
    let [a1, a2, a3, a4, a6] = answer.model.a.each_ref().map(value);
    let (b2, b4, b6) = (a1 * a1 + constant(4) * a2, a4 + a4 + a1 * a3, a3 * a3 + constant(4) * a6);
    let (c4, c6) = (b2 * b2 - constant(24) * b4, (constant(36) * b4 - b2 * b2) * b2 - constant(216) * b6);
    let (top, bottom, own) = (value(u.numerator()), value(u.denominator()), &answer.embedding.invariants);
    let is_scaled =
        |model: Residue, input: &Poly, weight: u64| model * top.pow(weight) == value(input) * bottom.pow(weight);
    require(is_scaled(c4, &own.c4, 4) && is_scaled(c6, &own.c6, 6), "curve")?;
    if let Some(loci) = &answer.loci {
        let discriminant = &loci.invariants.discriminant;
        let unit = value(&answer.problem.space.ring().integer(discriminant.unit()));
        let product = discriminant.factors().iter().fold(unit, |all, (f, n)| all * value(f).pow((*n).into()));
        require(product * constant(1728) == c4.pow(3) - c6.pow(2), "invariants")?;
    }

    let (Some(map), Some(point)) = (&answer.map, &answer.problem.point) else { return Ok(()) };
    if let Some((field, _)) = sample.false_charts(answer.curve(), map).pop() {
        return Err(field);
    }
    let base = answer.curve().homogeneous(point).map_err(|_| "input.point")?;
    let base: Vec<Residue> = base.iter().map(value).collect();
    let images = map.forward.iter().map(|chart| sample.through(chart, &base));
    require(images.filter(|image| !is_zero(image)).all(|image| is_same(&image, &INFINITY)), "input.point")
}
