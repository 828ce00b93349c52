//! A curve as a smooth cubic or pair of quadrics, and its points there.

use nagell_elliptic::Jacobian;
use nagell_poly::{Fraction, Poly};

use super::{DoubleCover, Onto, Recognised, Shape};
use crate::genus_one::Smooth;
use crate::geometry::{Curve, Map, Point, Refusal, points_with, same_point};

#[derive(Clone, Debug)]
pub(crate) struct Embedding {
    pub smooth: Smooth,
    /// From the curve to the smooth model; `None` if they are the same.
    pub map: Option<Map>,
    pub jacobian: Jacobian,
    /// The curve as w² = a quartic, if it is a plane curve of that kind.
    pub cover: Option<DoubleCover>,
    pub(super) guards: Vec<Poly>,
    pub(super) is_biquadratic: bool,
}

impl Embedding {
    /// The embedding, unless the model is singular.
    pub(super) fn new(smooth: Smooth, map: Option<Map>) -> Option<Self> {
        let jacobian = Some(smooth.jacobian()).filter(|jacobian| !jacobian.is_singular())?;
        Some(Embedding {
            smooth,
            map,
            jacobian,
            cover: None,
            guards: Vec::new(),
            is_biquadratic: false,
        })
    }

    pub(super) fn with(mut self, cover: Option<DoubleCover>, guards: Vec<Poly>) -> Self {
        if let Jacobian::Tame(_, hints) = &mut self.jacobian {
            hints.splice(..0, cover.iter().flat_map(DoubleCover::hints));
        }
        Embedding {
            cover,
            guards,
            ..self
        }
    }

    pub(super) fn of_shape(self, shape: Shape) -> Recognised {
        Ok(Some((shape, Onto::Smooth(Box::new(self)))))
    }

    /// The rational points of the smooth model over a point of the curve.
    pub fn lift(&self, curve: &Curve, point: &[Fraction]) -> Result<Vec<Point>, Refusal> {
        let Some(map) = &self.map else {
            return Ok(vec![curve.locate(point)?]);
        };
        let point = match curve.locate(point) {
            Ok(point) => point,
            Err(refusal) => {
                let lifted = self
                    .cover
                    .as_ref()
                    .filter(|_| point.len() == 3)
                    .and_then(|cover| cover.weighted_infinity(point));
                return lifted.map(|lifted| vec![lifted]).ok_or(refusal);
            }
        };
        let candidates = match (map.image(&point), &self.cover) {
            (Some(image), _) => vec![image],
            (None, Some(cover)) if !self.is_biquadratic => cover.candidates_over(&point),
            (None, _) => {
                let (zero, one) = (curve.ring().zero(), curve.ring().one());
                [1, 2]
                    .map(|i| {
                        points_with(
                            self.smooth.equations(),
                            4,
                            &[(0, zero.clone()), (i, one.clone())],
                        )
                    })
                    .concat()
            }
        };
        let mut branches: Vec<Point> = candidates
            .iter()
            .map(|candidate| Point::reduced(candidate))
            .collect();
        branches.retain(|branch| same_point(&self.lower(curve, branch), &point, &curve.weights));
        branches.dedup();
        Ok(branches)
    }

    /// The point of the curve under a point of the smooth model.
    pub fn lower(&self, curve: &Curve, point: &Point) -> Point {
        let image = self
            .map
            .as_ref()
            .map(|map| map.preimage(point).expect("the charts cover the model"));
        curve.standard(image.as_ref().unwrap_or(point))
    }

    /// For y² = a quartic, the name (1 : y/x² : 0) of a point of the smooth model at infinity.
    pub fn weighted_name(&self, point: &Point) -> Option<Vec<Fraction>> {
        self.cover
            .as_ref()
            .filter(|_| !self.is_biquadratic)?
            .weighted_name(point)
    }
}
