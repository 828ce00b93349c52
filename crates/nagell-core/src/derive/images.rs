//! The images of single points under the maps, in both directions.
//!
//! No chart is defined at a singular point of the input curve. Each rational branch through such a point has its own
//! image on the model.

use nagell_poly::{Fraction, Poly};

use crate::derive::{Derivation, Isomorphism};
use crate::geometry::{
    Chart, Curve, Point, PointOnBranch, Refusal, components_with, differences, singular_points,
};
use crate::maps::{branch_images, zeros};
use crate::reduce::{Base, Onto, Planar, Shape};

/// A point of the input curve at which no forward chart is defined.
#[derive(Clone, Debug)]
pub struct Exception {
    /// The point's homogeneous coordinates.
    pub source: Point,
    /// The weights of those coordinates. They differ from the curve's weights for a point (x : y : 0) at infinity on y²
    /// = a quartic.
    pub weights: Vec<u64>,
    /// The image of its first rational branch.
    pub image: Point,
}

impl Derivation {
    /// The images of a point of the input curve: one for each rational branch through it.
    /// There are none without a base point.
    pub fn forward(&self, point: &[Fraction]) -> Result<Vec<Point>, Refusal> {
        let Some(maps) = self.isomorphism() else {
            return Ok(Vec::new());
        };
        if self.reduction.embedding().is_some() {
            return Ok(self
                .reduction
                .lift(point)?
                .iter()
                .flat_map(|place| self.images_of(place))
                .collect());
        }
        Some(branch_images(
            &maps.map,
            &self.curve().locate(point)?,
            &self.model.equation.cubic(),
        ))
        .filter(|images| !images.is_empty())
        .ok_or(Refusal::NoRationalBranch)
    }

    /// The image of a place. On a plane model, this gives the images of all places that lie over the same point.
    pub(crate) fn images_of(&self, place: &Base) -> Vec<Point> {
        match (self.isomorphism(), place) {
            (None, _) => Vec::new(),
            (Some(maps), Base::Smooth(point)) => Chart::first_at(&maps.from_smooth, point)
                .iter()
                .map(|image| Point::reduced(image))
                .collect(),
            (Some(maps), Base::Branch(_)) => branch_images(
                &maps.map,
                &self.reduction.lower(place),
                &self.model.equation.cubic(),
            ),
        }
    }

    /// The homogeneous coordinates of a point of the model, given as (x, y) or (X : Y : Z).
    pub fn locate_on_model(&self, point: &[Fraction]) -> Result<Point, Refusal> {
        let model = Curve {
            equations: vec![self.model.equation.cubic()],
            weights: vec![1; 3],
            is_affine: true,
        };
        model.locate(point).map(|point| Point::reduced(&point))
    }

    /// The point of the input curve that goes to a point of the model; `None` without a base point.
    pub fn back(&self, image: &Point) -> Option<PointOnBranch> {
        let (maps, curve) = (self.isomorphism()?, self.curve());
        let source = curve.standard(&maps.map.preimage(image)?);
        let coordinates = curve.as_given(&source);
        let images = if maps.map.image(&source).is_some() {
            Vec::new()
        } else {
            self.forward(&coordinates).unwrap_or_default()
        };
        let branch = images
            .iter()
            .position(|other| *other == Point::reduced(image))
            .filter(|_| images.len() > 1);
        let weighted = branch
            .zip(self.reduction.embedding())
            .and_then(|(branch, embedding)| {
                embedding.weighted_name(embedding.lift(curve, &coordinates).ok()?.get(branch)?)
            });
        Some(match weighted {
            Some(coordinates) => PointOnBranch {
                coordinates,
                branch: None,
            },
            None => PointOnBranch {
                coordinates,
                branch: branch.map(|index| index + 1),
            },
        })
    }

    /// The rational points of the input through which no rational branch passes: singular points, and the isolated
    /// points of a system. They solve the equations, and have no image on the model. If the input is affine, its points
    /// at infinity are left out.
    pub fn branchless_points(&self) -> Vec<Point> {
        let curve = self.curve();
        if self
            .reduction
            .embedding()
            .is_some_and(|embedding| embedding.map.is_none())
        {
            return Vec::new();
        }
        let mut points = match &self.reduction.onto {
            Onto::Smooth(_) if curve.weights.len() == 3 => singular_points(&curve.equations[0]),
            Onto::Plane(planar) if self.shape() != Shape::System => planar
                .special_points()
                .iter()
                .filter_map(|point| planar.to_curve.at(point))
                .collect(),
            Onto::Plane(planar) => isolated_points(curve, Some(planar)),
            Onto::Smooth(_) => isolated_points(curve, None),
        };
        points = points.iter().map(|point| curve.standard(point)).collect();
        points.sort();
        points.dedup();
        let is_finite = |point: &Point| !curve.is_affine || !point[point.len() - 1].is_zero();
        let is_allowed = |point: &Point| {
            let values: Vec<_> = curve.as_given(point).into_iter().enumerate().collect();
            let is_nonzero = |poly: &Poly| {
                Fraction::from(poly.clone())
                    .substitute(&values)
                    .is_some_and(|value| !value.is_zero())
            };
            self.problem.denominators.iter().all(is_nonzero)
        };
        points.retain(|point| {
            is_finite(point)
                && is_allowed(point)
                && self.reduction.lift(&curve.as_given(point)).is_err()
        });
        points
    }

    /// The rational points that have an image, though no forward chart is defined there.
    pub fn exceptions(&self) -> Vec<Exception> {
        let (Some(maps), curve) = (self.isomorphism(), self.curve()) else {
            return Vec::new();
        };
        let mut sources: Vec<Point> = match &self.reduction.onto {
            Onto::Smooth(embedding) if embedding.map.is_none() => Vec::new(),
            Onto::Smooth(_) if curve.is_weighted() => maps.missed(&self.model.equation.cubic()),
            Onto::Smooth(_) => singular_points(&curve.equations[0]),
            Onto::Plane(planar) if curve.weights.len() == 3 => planar
                .special_points()
                .iter()
                .filter_map(|point| planar.to_curve.at(point))
                .collect(),
            Onto::Plane(_) => maps.missed(&self.model.equation.cubic()),
        };
        sources = sources
            .iter()
            .map(|source| curve.standard(source))
            .filter(|source| maps.map.image(source).is_none())
            .collect();
        sources.sort();
        sources.dedup();
        let mut found = Vec::new();
        for source in sources {
            let images = self.forward(&curve.as_given(&source)).unwrap_or_default();
            for image in &images {
                let named = self
                    .back(image)
                    .filter(|place| curve.locate(&place.coordinates).is_err());
                found.extend(named.map(|PointOnBranch { coordinates, .. }| {
                    let weights: Vec<u64> = source
                        .iter()
                        .map(|c| if c.is_zero() { 1 } else { 2 })
                        .collect();
                    let (scale, cleared) = Fraction::clear(&coordinates);
                    let source = cleared
                        .iter()
                        .zip(&weights)
                        .map(|(c, weight)| c * scale.pow(weight - 1))
                        .collect();
                    Exception {
                        source,
                        weights,
                        image: image.clone(),
                    }
                }));
            }
            found.extend(images.into_iter().next().map(|image| Exception {
                source,
                weights: curve.weights.clone(),
                image,
            }));
        }
        found
    }
}

impl Isomorphism {
    /// The rational points of the curve at which the forward charts all vanish.
    fn missed(&self, cubic: &Poly) -> Vec<Point> {
        let mut candidates = zeros(
            cubic,
            self.map.forward[0].after(&self.map.inverse[0]).to_vec(),
        );
        candidates.push(Point::infinity(cubic.ring()));
        candidates
            .iter()
            .filter_map(|image| self.map.preimage(image))
            .collect()
    }
}

/// The isolated rational points of a system, and the rational singular points of its curve.
fn isolated_points(curve: &Curve, planar: Option<&Planar>) -> Vec<Point> {
    let singular = components_with(curve, &curve.minors());
    // If the equations define the curve with a multiplicity above 1, they are singular all along it. The special points
    // of its plane model then show where to look.
    let is_doubled = singular.iter().any(|part| part.dimension() > 0);
    let mut parts = [components_with(curve, &[]), singular].concat();
    if let Some(planar) = planar.filter(|_| is_doubled) {
        for special in planar.special_points() {
            let above = differences(&special, &planar.from_curve, &[1; 3]);
            parts.extend(components_with(curve, &above));
        }
    }
    let rational = parts.iter().filter(|part| part.free.is_empty());
    rational
        .map(|part| Point::from(Fraction::clear(&part.values).1))
        .collect()
}
