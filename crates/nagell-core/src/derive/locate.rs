//! Choosing the base point: the point that was given, or else the first point that the search finds.

use nagell_poly::{Budget, Effort, Fraction, shares};

use super::{Modelled, Options, Progress, Source, Stage, Unpointed};
use crate::geometry::{Point, Problem, Refusal};
use crate::maps::weight;
use crate::reduce::{Base, Reduction};
use crate::search::{HEIGHT, Search, named_point};
use crate::solubility::Obstructions;

/// Up to this height, searching is quicker than looking for an obstruction.
const QUICK_HEIGHT: u64 = 1000;
/// Past the default height, each stage of the search multiplies the height by this number.
const GROWTH: u64 = 4;
/// The number of further points that are compared with the first, where the choice affects the length of the maps.
const OTHERS: usize = 7;

pub(super) enum Located {
    Point {
        /// The point's coordinates, as the user would write them.
        point: Vec<Fraction>,
        source: Source,
        /// The other points that the search found.
        others: Vec<Point>,
    },
    /// A point that only one of the longer searches finds. The model must be the same as if no point had been found,
    /// because a problem that a release answered with a Jacobian keeps its model.
    Late(Vec<Fraction>),
    Nothing(Unpointed),
}

pub(super) fn locate(
    problem: &Problem,
    reduction: &Reduction,
    options: Options,
    progress: Progress,
) -> Result<Located, Refusal> {
    let given = if problem.named.is_empty() {
        problem.point.clone()
    } else {
        Some(named_point(problem)?)
    };
    if let Some(point) = given {
        return Ok(Located::Point {
            point,
            source: Source::Given,
            others: Vec::new(),
        });
    }
    progress(Stage::Search);
    let search = Search {
        space: &problem.space,
        reduction,
    };
    let mut small = search.small_points().into_iter();
    Ok(match small.next() {
        Some(best) => found(reduction, &best, small.take(OTHERS).collect()),
        None if reduction.is_numeric() => by_height(&search, options, progress),
        // With `--adjoin`, a released answer has maps over an extension. They must not change, so the longer searches
        // are not run.
        None if options.adjoin => Located::Nothing(Unpointed::default()),
        None => match search.at_a_vertex().or_else(|| search.of_low_degree()) {
            Some(point) => Located::Late(point),
            None => Located::Nothing(Unpointed::default()),
        },
    })
}

fn found(reduction: &Reduction, point: &Point, others: Vec<Point>) -> Located {
    Located::Point {
        point: reduction.curve.as_given(point),
        source: Source::Found,
        others,
    }
}

/// Searches a curve over ℚ by increasing height. The search stops early if the curve has no point over ℝ or over some
/// ℚₚ.
fn by_height(search: &Search, options: Options, progress: Progress) -> Located {
    let height = options.height;
    let (reduction, ratios) = (search.reduction, search.ratios());
    if let Some(point) = search.least_between(ratios[0], 0, height.min(QUICK_HEIGHT)) {
        return found(reduction, &point, Vec::new());
    }
    progress(Stage::Obstructions);
    // Factoring the discriminant in full can take far longer than the search, so that is put off.
    let small = reduction.small().map(|(small, _)| small);
    let obstructions = |effort: Effort| small.as_ref().map(|small| Obstructions::of(small, effort));
    let mut known = Unpointed {
        obstructions: obstructions(Effort::Quick),
        ..Unpointed::default()
    };
    if !known.is_obstructed() {
        let mut low = QUICK_HEIGHT;
        while low < height {
            let high = height.min(if low < HEIGHT { HEIGHT } else { low * GROWTH });
            progress(Stage::Height(high));
            if let Some(point) = search.least_between(ratios[0], low, high) {
                return found(reduction, &point, Vec::new());
            }
            low = high;
        }
        if let Some(point) = ratios[1..]
            .iter()
            .find_map(|&ratio| search.least_between(ratio, 0, height))
        {
            return found(reduction, &point, Vec::new());
        }
        // With `--adjoin`, a released answer has maps over an extension. They must not change, so this longer search is
        // not run.
        if let Some(point) = (!options.adjoin)
            .then(|| search.after_reducing(height))
            .flatten()
        {
            return Located::Late(point);
        }
    }
    if known
        .obstructions
        .as_ref()
        .is_some_and(|quick| quick.unsettled.is_some())
    {
        known.obstructions = obstructions(Effort::Thorough);
    }
    known.height = (!known.is_obstructed()).then_some(height);
    Located::Nothing(known)
}

/// The base point that gives the shortest maps, with its place.
///
/// On a plane model of a family, the length of the maps depends strongly on the base point. The point `best` is kept
/// unless one of the `others` gives maps that are estimated to be at least a quarter shorter.
pub(super) fn lightest(
    modelled: &Modelled,
    mut best: (Vec<Fraction>, Base),
    others: &[Point],
) -> (Vec<Fraction>, Base) {
    let Modelled {
        reduction,
        model,
        scale,
        ..
    } = modelled;
    let ring = reduction.curve.ring();
    let is_plane_family =
        reduction.embedding().is_none() && !reduction.is_numeric() && !ring.is_finite_field();
    if others.is_empty() || !is_plane_family || ring.has_relations() || !ring.has_word_images() {
        return best;
    }
    let weigh = |base: &Base| {
        let weighed = Budget::current()
            .share(shares::WEIGHING)
            .run(|| weight(reduction, base, model, scale));
        weighed.ok().flatten().unwrap_or(u64::MAX)
    };
    let mut least = weigh(&best.1);
    for point in others.iter().map(|point| reduction.curve.as_given(point)) {
        let Ok(mut places) = reduction.lift(&point) else {
            continue;
        };
        let own = weigh(&places[0]);
        if own < least - least / 4 {
            least = own;
            best = (point, places.swap_remove(0));
        }
    }
    best
}

/// The coordinates by which the base point is shown, and whether they fail to say which branch is meant.
pub(super) fn shown_point(
    reduction: &Reduction,
    base: &Base,
    given: Option<Vec<Fraction>>,
) -> (Vec<Fraction>, bool) {
    let plain = reduction.curve.as_given(&reduction.lower(base));
    let has_branches = reduction.lift(&plain).is_ok_and(|places| places.len() > 1);
    if let (Some(embedding), Base::Smooth(point), true) =
        (reduction.embedding(), base, has_branches)
        && let Some(weighted) = embedding.weighted_name(point)
    {
        return (weighted, false);
    }
    // A finite point is shown in affine coordinates, however it was given.
    let is_as_given =
        |given: &Vec<Fraction>| given.len() == plain.len() && reduction.curve.locate(given).is_ok();
    (given.filter(is_as_given).unwrap_or(plain), has_branches)
}
