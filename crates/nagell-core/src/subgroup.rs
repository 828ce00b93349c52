//! The user's own points: their sums, orders, heights and relations.
//!
//! Each known point is sent to the Weierstrass model, where the base point is the neutral element. `nagell-arithmetic` answers
//! the questions there, and each sum is carried back to the user's curve.

use nagell_arithmetic::advice::Advice;
use nagell_arithmetic::evidence::Hypothesis;
use nagell_arithmetic::subgroup::{Heights, PointOrder, Relations, Subgroups};
use nagell_arithmetic::task::{Progress, Task};
use nagell_elliptic::group::{CurvePoint, curve_point, homogeneous};
use nagell_poly::{BigInt, Fraction};

use crate::derive::{Derivation, Failure};
use crate::geometry::{Point, PointOnBranch, Problem, Refusal};
use crate::search::named_point;
use crate::solve::GroundField;

/// A point of the user's curve, as the user wrote it.
#[derive(Clone, Debug)]
pub enum Coordinates {
    /// Every coordinate, in order.
    All(Vec<Fraction>),
    /// The number and the value of some variables. The other coordinates are solved for.
    Named(Vec<(usize, Fraction)>),
}

impl Coordinates {
    /// Every coordinate of the point, on the curve of a problem.
    pub fn completed(&self, problem: &Problem) -> Result<Vec<Fraction>, Refusal> {
        match self {
            Coordinates::All(all) => Ok(all.clone()),
            Coordinates::Named(named) => named_point(&Problem {
                named: named.clone(),
                ..problem.clone()
            }),
        }
    }
}

/// A point that the user knows, or a combination of such points.
#[derive(Clone, Debug)]
pub struct NamedPoint {
    /// The name. Only a sum may lack a name.
    pub name: Option<String>,
    /// For a sum, the multiplier of each known point.
    pub multipliers: Option<Vec<BigInt>>,
    /// The point on the user's curve.
    pub input: PointOnBranch,
    /// The point (X : Y : Z) on the model.
    pub image: Point,
}

/// A combination of the known points that is asked for.
#[derive(Clone, Debug)]
pub struct Sum {
    /// The name, if it has one.
    pub name: Option<String>,
    /// The multiplier of each known point.
    pub multipliers: Vec<BigInt>,
}

impl Derivation {
    /// The known point with a name and some coordinates. At a singular point, the first rational branch is meant.
    pub fn known_point(
        &self,
        name: &str,
        coordinates: &Coordinates,
    ) -> Result<NamedPoint, Refusal> {
        let images = self.forward(&coordinates.completed(&self.problem)?)?;
        let image = images.first().ok_or(Refusal::NoRationalBranch)?;
        Ok(self.point_with_image(Some(name.into()), &curve_point(image)))
    }

    /// A combination of some points of the model.
    pub fn combination(&self, points: &[Point], multipliers: &[BigInt]) -> Point {
        let model = &self.model.equation;
        let points: Vec<_> = points.iter().map(curve_point).collect();
        homogeneous(model.ring(), &model.group().sum(&points, multipliers))
    }

    fn point_with_image(&self, name: Option<String>, point: &CurvePoint<Fraction>) -> NamedPoint {
        let image = homogeneous(self.model.equation.ring(), point);
        NamedPoint {
            name,
            multipliers: None,
            input: self
                .back(&image)
                .expect("a curve with a known point has maps"),
            image,
        }
    }
}

/// The images on the model of some points.
pub fn images(points: &[NamedPoint]) -> Vec<CurvePoint<Fraction>> {
    points
        .iter()
        .map(|point| curve_point(&point.image))
        .collect()
}

/// What is known of the subgroup that the known points generate.
#[derive(Clone, Debug)]
pub struct Subgroup {
    /// The known points, and then the sums.
    pub points: Vec<NamedPoint>,
    /// How many of the points are known points.
    pub known: usize,
    /// The order of each point.
    pub orders: Vec<PointOrder>,
    /// The relations among the known points.
    pub relations: Relations,
    /// The height of each point and the pairing of the known points, if the field has heights.
    pub heights: Option<Heights>,
    /// The number of the parameter that is the base, if the model is a surface.
    pub base: Option<usize>,
    /// Everything unproved that the orders and the relations rest on.
    pub hypotheses: Vec<Hypothesis>,
    /// What is missing, and why.
    pub advice: Vec<Advice>,
}

impl Subgroup {
    /// Computes the sums of some known points, and examines both. `over` is the parameter that was named as the base.
    pub fn new(
        derivation: &Derivation,
        known: &[NamedPoint],
        sums: &[Sum],
        over: Option<usize>,
        progress: Progress,
    ) -> Result<Self, Failure> {
        let (model, mut points) = (&derivation.model.equation, known.to_vec());
        progress(Task::Sums);
        let known_on_model = images(known);
        for Sum { name, multipliers } in sums {
            let sum = model.group().sum(&known_on_model, multipliers);
            points.push(NamedPoint {
                multipliers: Some(multipliers.clone()),
                ..derivation.point_with_image(name.clone(), &sum)
            });
        }

        progress(Task::Relations);
        let field = GroundField::of(derivation, over)?;
        let mut subgroups = Subgroups::new(model, field.surface())?;
        let (on_model, known) = (images(&points), known.len());
        let orders: Vec<PointOrder> = on_model
            .iter()
            .map(|point| subgroups.order(point))
            .collect();
        let relations = subgroups.relations(&on_model[..known], &orders[..known]);

        progress(Task::Heights);
        let heights = subgroups.heights(&on_model, &orders, known, &relations)?;
        Ok(Subgroup {
            points,
            known,
            orders,
            relations,
            heights,
            base: field.base(),
            hypotheses: subgroups.hypotheses(),
            advice: subgroups.advice,
        })
    }
}
