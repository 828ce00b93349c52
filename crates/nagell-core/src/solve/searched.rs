//! The points that a search on the user's own curve finds, as points of the model.

use nagell_elliptic::group::{CurvePoint, curve_point};
use nagell_poly::Fraction;

use crate::derive::Derivation;
use crate::search::Search;

impl Derivation {
    /// The images on the model, without repeats, of the points up to a height on a curve over ℚ. `with_small` adds the
    /// points with small coordinates, which are found over any field. Without maps there are no images.
    pub(crate) fn searched_points(
        &self,
        with_small: bool,
        height: u64,
    ) -> Vec<CurvePoint<Fraction>> {
        let search = Search {
            space: &self.problem.space,
            reduction: &self.reduction,
        };
        let mut places = if with_small {
            search.small_places()
        } else {
            Vec::new()
        };
        if self.reduction.is_numeric() {
            places.extend(search.places_up_to(height));
        }
        let mut images = Vec::new();
        for image in places.iter().flat_map(|place| self.images_of(place)) {
            let point = curve_point(&image);
            if !images.contains(&point) {
                images.push(point);
            }
        }
        images
    }
}
