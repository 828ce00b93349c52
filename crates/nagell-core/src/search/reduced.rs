//! The searches for a point on the quartic, cubic or pair to which the curve is reduced. They are run when the curve's
//! own coordinates show no small point.

use nagell_elliptic::family::section_of_low_degree;
use nagell_poly::{Budget, Fraction, shares};

use super::Search;
use crate::genus_one::Small;
use crate::geometry::{Chart, Curve, Point, differences, rational_zeros};
use crate::reduce::Reduction;

impl Search<'_> {
    /// A point that is found on the minimised and reduced model, up to `height` there. It is returned in the user's
    /// coordinates.
    pub fn after_reducing(&self, height: u64) -> Option<Vec<Fraction>> {
        let (small, onto) = self.reduction.small()?;
        let (reduced, chart) = Budget::current()
            .share(shares::REDUCING)
            .run(|| small.minimised_and_reduced())
            .ok()?;
        // If reducing made the model no smaller, an equally good model has been searched already.
        if reduced.bits() + 1 >= small.bits() && self.reduction.embedding().is_some() {
            return None;
        }
        let reduction = Reduction::of(reduced.curve(), &[]).ok()?;
        let search = Search {
            space: self.space,
            reduction: &reduction,
        };
        let far = || {
            search
                .ratios()
                .into_iter()
                .find_map(|ratio| search.least_between(ratio, 0, height))
        };
        let point = search.small_points().into_iter().next().or_else(far)?;
        self.reduction
            .point_over(&onto, &chart.at(&point[..chart.len()].to_vec().into())?)
    }

    /// A point of a smooth cubic or pair that has only one coordinate other than 0. Testing these points needs no
    /// solving, which is too slow over a field of high degree.
    pub fn at_a_vertex(&self) -> Option<Vec<Fraction>> {
        self.reduction.embedding().filter(|own| own.map.is_none())?;
        let (curve, ring) = (&self.reduction.curve, self.space.ring());
        let width = curve.weights.len();
        let vertex = |index: usize| Point::axis(ring, width, index);
        let is_on_curve =
            |point: &Point| curve.equations.iter().all(|form| form.at(point).is_zero());
        let point = (0..width).map(vertex).find(is_on_curve)?;
        Some(curve.as_given(&point))
    }

    /// A point of a family whose coordinates have a low degree on its quartic, cubic or pair.
    pub fn of_low_degree(&self) -> Option<Vec<Fraction>> {
        self.reduction
            .embedding()
            .filter(|_| self.space.ring().is_integers())?;
        let (small, onto) = self.reduction.small()?;
        let (forms, width) = small.forms();
        let found = Budget::current()
            .share(shares::LOW_DEGREE)
            .run(|| section_of_low_degree(forms, width));
        self.reduction
            .point_over(&onto, &found.ok()??[..width].to_vec().into())
    }
}

impl Small {
    fn curve(&self) -> Curve {
        let (equations, weights) = match self {
            Small::Quartic(quartic) => (
                vec![quartic.ring().variable(2).pow(2) - quartic],
                vec![1, 1, 2],
            ),
            Small::Smooth(smooth) => (smooth.equations().to_vec(), vec![1; smooth.coordinates()]),
        };
        Curve {
            equations,
            weights,
            is_affine: false,
        }
    }
}

impl Reduction {
    /// A point of the curve, in the user's coordinates, that has a rational branch and that the first forms of `chart`
    /// send to `image`.
    pub(crate) fn point_over(&self, chart: &Chart, image: &Point) -> Option<Vec<Fraction>> {
        let (curve, n) = (&self.curve, image.len());
        let mut points = if n == curve.weights.len() && *chart == Chart::identity(curve.ring(), n) {
            vec![image.clone()]
        } else {
            let over = differences(image, &chart[..n], &vec![1; n]);
            rational_zeros(&[curve.equations.clone(), over].concat(), &curve.weights)
        };
        points = points.iter().map(|point| curve.standard(point)).collect();
        points.sort_by_key(|point| {
            (
                point.iter().filter(|c| c.is_negative()).count(),
                point.clone(),
            )
        });
        points
            .iter()
            .map(|point| curve.as_given(point))
            .find(|point| self.lift(point).is_ok())
    }
}
