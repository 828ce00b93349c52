//! Birational maps, as lists of charts between two spaces.

use super::chart::{Chart, Point};
use super::linear::is_zero;

/// A projective space, by the weight of each coordinate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Ambient(pub Vec<u64>);

impl Ambient {
    /// The space with n coordinates of weight 1.
    pub fn plain(n: usize) -> Self {
        Ambient(vec![1; n])
    }
}

/// A birational map between a curve in `source` and one in `target`, with both of its directions.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Map {
    /// The space that the map starts from.
    pub source: Ambient,
    /// The space that the map goes to.
    pub target: Ambient,
    /// Charts from the source to the target, the simplest first.
    pub forward: Vec<Chart>,
    /// Charts from the target to the source, the simplest first.
    pub inverse: Vec<Chart>,
}

impl Map {
    /// The map with these charts. Each chart must have one form for each coordinate of the space that it goes to.
    pub fn new(source: Ambient, target: Ambient, forward: Vec<Chart>, inverse: Vec<Chart>) -> Self {
        let ends_in =
            |charts: &[Chart], end: &Ambient| charts.iter().all(|chart| chart.len() == end.0.len());
        assert!(
            ends_in(&forward, &target) && ends_in(&inverse, &source),
            "a chart ends in another space"
        );
        Map {
            source,
            target,
            forward,
            inverse,
        }
    }

    /// A map between projective spaces without weights, whose dimensions are read off the charts. There must be a chart
    /// each way.
    pub fn plain(forward: Vec<Chart>, inverse: Vec<Chart>) -> Self {
        Map::new(
            Ambient::plain(inverse[0].len()),
            Ambient::plain(forward[0].len()),
            forward,
            inverse,
        )
    }

    /// The composite that applies this map, and then `next`. It has every composite of their charts that is not zero.
    pub fn then(&self, next: &Map) -> Map {
        assert_eq!(self.target, next.source, "the maps do not meet");
        let composites = |outer: &[Chart], inner: &[Chart]| {
            let all = inner
                .iter()
                .flat_map(|inner| outer.iter().map(move |outer| outer.after(inner)));
            all.filter(|chart| !is_zero(chart)).collect()
        };
        let (forward, inverse) = (
            composites(&next.forward, &self.forward),
            composites(&self.inverse, &next.inverse),
        );
        Map::new(self.source.clone(), next.target.clone(), forward, inverse)
    }

    /// The image of a point of the source, unless no chart is defined there.
    pub fn image(&self, point: &Point) -> Option<Point> {
        assert_eq!(point.len(), self.source.0.len(), "a point of another space");
        Chart::first_at(&self.forward, point)
    }

    /// The preimage of a point of the target, unless no chart is defined there.
    pub fn preimage(&self, point: &Point) -> Option<Point> {
        assert_eq!(point.len(), self.target.0.len(), "a point of another space");
        Chart::first_at(&self.inverse, point)
    }
}
