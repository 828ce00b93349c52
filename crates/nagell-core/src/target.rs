//! A curve in one of the named forms, with the maps from the user's variables and back.
//!
//! `nagell-elliptic` lists the ways to put the Weierstrass model in the form. The shortest is taken, and its maps are
//! composed with the derivation's maps by `transport.rs`.

use nagell_elliptic::group::{CurvePoint, curve_point, homogeneous};
use nagell_elliptic::named::{Named, Obstacle, Presentation};
use nagell_elliptic::{Division, Weierstrass};
use nagell_poly::projective::{Point, affine};
use nagell_poly::{Fraction, Poly, Space};

use crate::derive::{Derivation, Failure};
use crate::inapplicable::Inapplicable;
use crate::transport::{Side, chart_of, plane_curve};

/// The curve in a named form.
#[derive(Clone, Debug)]
pub struct Target {
    /// The form.
    pub name: Named,
    /// The derivation's space, with any roots that the form needs.
    pub space: Space,
    /// The two coefficients of the form's equation.
    pub coefficients: [Fraction; 2],
    /// The form's two coordinates, as functions of the input's variables.
    pub forward: Vec<Fraction>,
    /// Each of the input's variables, as a function of the form's coordinates.
    pub inverse: Vec<Fraction>,
    /// For `wp`: the indices of the input's variables u and v, if the form's differential dx/y equals du/v.
    pub differential: Option<[usize; 2]>,
    model: Weierstrass,
    presentation: Presentation,
}

impl Target {
    /// The shortest presentation of a derivation's curve in a named form. With `may_adjoin`, any roots that the form
    /// needs are adjoined.
    pub fn new(answer: &Derivation, name: Named, may_adjoin: bool) -> Result<Self, Failure> {
        let mut space = answer.problem.space.clone();
        loop {
            let side = Side::of(answer, space.ring()).ok_or(Inapplicable::FormNeedsPoint)?;
            let exact = (name == Named::Wp).then(|| differential(&side)).flatten();
            let [root] = space.fresh(["r"], &answer.problem.variables);
            match name.presentations(&side.model, exact.as_ref().map(|(_, multiple)| multiple)) {
                Ok(choices) => {
                    let own = Target::shortest(name, space, &side, choices)?;
                    return Ok(Target {
                        differential: exact.map(|(variables, _)| variables),
                        ..own
                    });
                }
                Err(Obstacle::Root(relation)) if may_adjoin => {
                    space = space.adjoin(&root, &relation, false)
                }
                Err(obstacle) => {
                    return Err(refusal(name, &space, root, obstacle).into());
                }
            }
        }
    }

    fn shortest(
        name: Named,
        space: Space,
        side: &Side,
        choices: Vec<Presentation>,
    ) -> Result<Self, Failure> {
        let size = |Presentation { coefficients, .. }: &Presentation| {
            let is_scaled = name != Named::Wp && coefficients[0] != space.ring().one().into();
            (
                is_scaled,
                coefficients
                    .iter()
                    .map(|c| space.fraction(c).length())
                    .sum::<usize>(),
            )
        };
        let presentation = choices
            .into_iter()
            .min_by_key(size)
            .expect("a form that is possible has a presentation");
        let own = Side {
            curve: plane_curve(&name.equation(&presentation.coefficients)),
            model: side.model.clone(),
            forward: vec![chart_of(&presentation.inverse, 2)],
            inverse: chart_of(&presentation.forward, 2),
        };
        let (forward, inverse) = (
            side.formulas(&own.inverse, &own.curve, true),
            own.formulas(&side.inverse, &side.curve, true),
        );
        if !side.seems_to_carry(&own.curve, &forward, Some(&inverse)) {
            return Err(Failure::Unsound("target".into()));
        }
        let coefficients = presentation.coefficients.clone();
        Ok(Target {
            name,
            space,
            coefficients,
            forward,
            inverse,
            differential: None,
            model: own.model,
            presentation,
        })
    }

    /// The point of the form for a point of the derivation's model, unless it is at infinity.
    pub fn image(&self, point: &Point) -> CurvePoint<Fraction> {
        let point = curve_point(&point.iter().map(|c| c.in_ring(self.space.ring())).collect());
        let [x, y] = self
            .presentation
            .forward
            .each_ref()
            .map(|function| self.model.value(function, &point));
        Some([x?, y?])
    }

    /// The point of the model that corresponds to a finite point of the form. Returns `None` if the point is not on the
    /// form.
    pub fn preimage(&self, point: &[Fraction]) -> Option<Point> {
        let values: Vec<(usize, Fraction)> = point.iter().cloned().enumerate().collect();
        let [x, y] = self
            .presentation
            .inverse
            .each_ref()
            .map(|function| function.substitute(&values));
        let candidates = match x.zip(y) {
            Some((x, y)) => vec![Some([x, y])],
            // The formulas are undefined only at the points of order 1 or 2, so those are the candidates.
            None => [vec![None], Division::new(&self.model).divided(&None, 2)].concat(),
        };
        let on_model = candidates
            .into_iter()
            .filter(|own| self.model.group().contains(own));
        on_model
            .map(|own| homogeneous(self.space.ring(), &own))
            .find(|own| self.image(own).is_some_and(|image| image == point))
    }
}

fn refusal(form: Named, space: &Space, root: String, obstacle: Obstacle) -> Inapplicable {
    match obstacle {
        Obstacle::Characteristic => Inapplicable::FormInCharacteristic(form),
        Obstacle::Root(relation) => {
            let equation = space.sum(&relation.normal_in(&[0]), &[&root]).equals(0);
            Inapplicable::FormNeedsRoot {
                form,
                root,
                equation,
            }
        }
    }
}

/// The variables u and v of a plane curve for which du/v is regular, with its ratio to the model's differential.
fn differential(side: &Side) -> Option<([usize; 2], Fraction)> {
    let (model, chart) = (
        &side.model,
        Some(&side.inverse).filter(|chart| side.curve.is_affine && chart.len() == 3)?,
    );
    let (forms, equation): (Vec<Poly>, _) =
        (chart.iter().map(affine).collect(), affine(&model.cubic()));
    let ratio = |[u, v]: [usize; 2]| {
        let derivative =
            model.derivative(&forms[u]) * &forms[2] - &forms[u] * model.derivative(&forms[2]);
        let [top, bottom] =
            [derivative, &forms[v] * &forms[2]].map(|side| side.pseudo_remainder(&equation, 1));
        let [over, under] =
            [&top, &bottom].map(|side| side.monomials().into_iter().next().map(|(_, lead)| lead));
        let (over, under) = (over?, under?);
        (top * &under == bottom * &over).then(|| Some(([u, v], Fraction::new(&over, &under)?)))?
    };
    [[0, 1], [1, 0]].into_iter().find_map(ratio)
}
