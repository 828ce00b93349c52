//! Going through the rational points by their canonical height, from the one whose solution is smallest.

use nagell_elliptic::group::CurvePoint;
use nagell_poly::{Fraction, logarithm};

use super::admitted::Admitted;
use super::mordell_weil::MordellWeil;

/// No point of greater height is computed, for each unit of effort. Its abscissa would have 43,000 digits.
const HIGHEST: f64 = 1e5;
/// Nor are the heights of all of them together more than this.
const TOTAL: f64 = 1e6;
/// So many points are looked at, for each unit of effort, beyond those that are to be listed.
const MOST: usize = 40_000;
/// Once there are enough solutions, so many more points may still bring a smaller one; and twice as many as were asked for.
const SPARE: usize = 40;

/// The points centre + T + Σ nᵢ·Gᵢ.
pub(super) struct Walk<'a> {
    pub known: &'a MordellWeil<'a>,
    /// The point whose solution is the smallest that going downhill has found.
    pub centre: CurvePoint<Fraction>,
    /// The centre plus each point of finite order.
    pub starts: Vec<CurvePoint<Fraction>>,
    /// The height of a solution is least about this far from the centre, as the root of a canonical height.
    pub offset: f64,
}

impl<'a> Walk<'a> {
    /// Goes downhill from O, one generator at a time.
    pub fn new(known: &'a MordellWeil, admitted: &Admitted) -> Self {
        let (group, lattice) = (known.model.group(), &known.lattice);
        let height = |point: &CurvePoint<Fraction>| {
            let source = admitted.source(point).expect("the charts cover the curve");
            source
                .iter()
                .map(|c| logarithm(&c.leading_coefficient()))
                .fold(0.0, f64::max)
        };
        let steps: Vec<_> = lattice
            .basis
            .iter()
            .flat_map(|point| [point.clone(), group.negated(point)])
            .collect();
        let (mut centre, mut least) = (None, height(&None));
        let lower = |centre: &CurvePoint<Fraction>, least: f64| {
            let neighbours = steps.iter().map(|step| group.add(centre, step));
            neighbours
                .map(|point| (height(&point), point))
                .find(|(own, _)| *own < least - 1e-6)
        };
        while let Some(next) = lower(&centre, least) {
            (least, centre) = next;
        }
        let radius = (0..lattice.rank())
            .map(|i| lattice.gram[i][i])
            .sum::<f64>()
            .sqrt()
            / 2.0;
        let starts = known
            .torsion
            .points
            .iter()
            .map(|point| group.add(&centre, point))
            .collect();
        Walk {
            known,
            centre,
            starts,
            offset: radius.min(least.sqrt()),
        }
    }

    /// Offers the points in turn, until there are enough solutions. Returns the height up to which it went.
    /// `promising` says from which starts a vector of some height is worth following.
    pub fn smallest(
        &self,
        admitted: &mut Admitted,
        promising: impl Fn(&Admitted, &[i64], f64) -> Vec<usize>,
    ) -> f64 {
        let (group, lattice, wanted) = (
            self.known.model.group(),
            &self.known.lattice,
            admitted.wanted,
        );
        let effort = f64::from(wanted.effort);
        let most = (MOST * wanted.effort as usize + 4 * wanted.count) / self.starts.len();
        let (mut done, mut reached, mut total) = (0, 0.0, 0.0);
        // The height at which to stop, and how many more points to compute at most.
        let mut end: Option<(f64, usize)> = None;
        let mut bound = lattice.gram[0][0];
        while let Some(vectors) = lattice.short_vectors(bound, most) {
            for (height, vector) in vectors.iter().skip(done) {
                let is_new_height = *height > reached + 1e-6;
                let is_past = end.is_some_and(|(last, spare)| *height > last || spare == 0);
                if is_new_height
                    && (is_past || *height > HIGHEST * effort || total > TOTAL * effort)
                {
                    return reached;
                }
                reached = *height;
                let chosen = promising(admitted, vector, *height);
                let sum = (!chosen.is_empty())
                    .then(|| group.combination(&lattice.basis, vector))
                    .flatten();
                for &start in &chosen {
                    admitted.offer_image(&group.add(&sum, &self.starts[start]));
                }
                total += height * chosen.len() as f64;
                end = match end {
                    Some((last, spare)) => Some((last, spare.saturating_sub(chosen.len()))),
                    None if admitted.len() < wanted.count => None,
                    None => {
                        let last = (height.sqrt() + 2.0 * self.offset).powi(2)
                            + 2.0 * self.known.height.slack();
                        Some((last, SPARE + 2 * wanted.count))
                    }
                };
            }
            (done, bound) = (vectors.len(), bound * (2.0 / lattice.rank() as f64).exp2());
        }
        reached
    }
}
