//! Recognising any plane curve, with any singularities. The method is in the module `plane`.

use nagell_elliptic::Jacobian;
use nagell_poly::{Method, Poly, method_failed};

use super::{Input, Onto, Recognised, Reduction, Shape};
use crate::genus_one::{Centred, Small};
use crate::geometry::linear::simplest_entry;
use crate::geometry::{
    Chart, Curve, Point, Refusal, compose, coordinates, points_with, same_point,
};
use crate::plane::{Branch, PlaneModel};

/// A curve that is birational to a plane model.
#[derive(Clone, Debug)]
pub(crate) struct Planar {
    pub model: PlaneModel,
    /// The map from the model's plane to the curve's space.
    pub to_curve: Chart,
    /// The map from the curve's space to the model's plane. It is a linear projection.
    pub from_curve: Chart,
    /// The adjoint A for which A·dx/F_y is the regular differential.
    pub adjoint: Poly,
    pub(super) guards: Vec<Poly>,
}

pub(super) fn recognise(input: &Input) -> Recognised {
    let Some(form) = input.plane() else {
        return Ok(None);
    };
    let identity = Chart::identity(form.ring(), 3);
    Ok(Some((
        Shape::PlaneCurve,
        Planar::onto(form, &identity, &identity, Vec::new())?,
    )))
}

impl Planar {
    /// The curve that is birational to the irreducible plane curve `form`, by the charts `to_curve` and `from_curve`.
    pub(super) fn onto(
        form: &Poly,
        to_curve: &Chart,
        from_curve: &Chart,
        guards: Vec<Poly>,
    ) -> Result<Onto, Refusal> {
        let model = PlaneModel::new(form).map_err(Refusal::Genus)?;
        let (to_curve, from_curve) = (
            to_curve.after(&model.to_given),
            model.from_given.after(from_curve),
        );
        let adjoint = model
            .adjoint()
            .unwrap_or_else(|| method_failed(Method::Differential));
        Ok(Onto::Plane(Box::new(Planar {
            model,
            to_curve,
            from_curve,
            adjoint,
            guards,
        })))
    }

    pub(super) fn jacobian(&self, base: Option<&Branch>) -> Result<(Jacobian, Poly), Refusal> {
        let by_shape = || {
            base.is_none()
                .then(|| self.embedded()?.jacobian(None).ok())
                .flatten()
        };
        self.model
            .jacobian(&self.adjoint, base)
            .or_else(by_shape)
            .ok_or(Refusal::NeedsPoint)
    }

    /// The plane model as a cubic or a double cover, if it is one.
    fn embedded(&self) -> Option<Reduction> {
        let form = &self.model.form;
        let is_candidate =
            crate::geometry::total_degree(form) == 3 || (0..3).any(|index| form.degree(index) == 2);
        let curve = is_candidate.then(|| Curve {
            equations: vec![form.clone()],
            weights: vec![1; 3],
            is_affine: false,
        })?;
        Reduction::of(curve, &[])
            .ok()
            .filter(|reduction| reduction.embedding().is_some())
    }

    /// A model of degree 4 at most, and the forms on the plane model that give it.
    pub(super) fn small(&self) -> Option<(Small, Chart)> {
        let by_adjoints = || {
            self.model
                .smooth()
                .map(|(smooth, chart)| (Small::Smooth(smooth), chart))
        };
        self.embedded()
            .and_then(|reduction| reduction.small())
            .or_else(by_adjoints)
    }

    /// A model of degree at most 4, from the pencil of lines through a rational point of high multiplicity.
    pub(super) fn small_by_projection(&self) -> Option<(Small, Chart)> {
        self.special_points().iter().find_map(|point| {
            let centred = Centred::new(
                std::slice::from_ref(&self.model.form),
                point,
                simplest_entry(point)?,
            );
            let [x, y, z] = coordinates(self.model.form.ring());
            let swap = Chart::from([x, z, y]);
            let equations =
                Some(compose(&centred.equations, &swap)).filter(|moved| moved[0].degree(1) <= 4)?;
            let reduction = Reduction::of(
                Curve {
                    equations,
                    weights: vec![1; 3],
                    is_affine: false,
                },
                &[],
            )
            .ok()?;
            let (small, chart) = match &reduction.onto {
                Onto::Plane(planar) => planar
                    .small()
                    .map(|(small, chart)| (small, chart.after(&planar.from_curve))),
                Onto::Smooth(_) => reduction.small(),
            }?;
            Some((small, chart.after(&swap).after(&centred.new_from_old)))
        })
    }

    /// The rational branches at some points of the plane.
    pub fn branches(&self, points: &[Point]) -> Vec<Branch> {
        points
            .iter()
            .flat_map(|point| Branch::all(&self.model.form, point))
            .collect()
    }

    /// The rational points of the plane model over which the curve may be singular or at infinity.
    pub fn special_points(&self) -> Vec<Point> {
        let ring = self.model.form.ring();
        let given = [self.model.form.at(&self.model.from_given)];
        let patches = [
            vec![(2, ring.zero()), (1, ring.one())],
            vec![(2, ring.zero()), (1, ring.zero()), (0, ring.one())],
        ];
        let at_infinity = patches
            .iter()
            .flat_map(|fixed| points_with(&given, 3, fixed));
        let moved = at_infinity.filter_map(|point| self.model.from_given.at(&point));
        let mut points: Vec<Point> = moved
            .chain(self.model.special_points())
            .map(|point| Point::reduced(&point))
            .collect();
        points.sort();
        points.dedup();
        points
    }

    /// The points of the plane model that may correspond to the centre of the projection, where the projection itself
    /// is not defined.
    fn points_under_centre(&self) -> Vec<Point> {
        let ring = self.model.form.ring();
        let mut points = self.special_points();
        let scale = nagell_poly::gcd(self.from_curve.after(&self.to_curve).iter());
        for pole in points_with(&[self.model.form.clone(), scale], 3, &[(2, ring.one())]) {
            if !points.contains(&pole) {
                points.push(pole);
            }
        }
        points
    }

    pub(super) fn lift(&self, point: &Point) -> Vec<Branch> {
        let mut centres = self.from_curve.at(point).map_or_else(
            || self.points_under_centre(),
            |centre| vec![Point::reduced(&centre)],
        );
        centres.retain(|centre| self.model.form.at(centre).is_zero());
        let mut branches = self.branches(&centres);
        branches.retain(|branch| same_point(&self.lower(branch), point, &vec![1; point.len()]));
        branches
    }

    pub fn lower(&self, branch: &Branch) -> Point {
        self.to_curve
            .at(&branch.centre())
            .unwrap_or_else(|| branch.through(&self.to_curve))
    }
}
