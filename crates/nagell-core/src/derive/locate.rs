//! The base point: the one that was given, or the first that the search finds.

use nagell_poly::{Budget, Effort, Fraction, shares};

use super::{Modelled, Options, Progress, Source, Stage, Unpointed};
use crate::geometry::{Point, Problem, Refusal};
use crate::maps::weight;
use crate::reduce::{Base, Reduction};
use crate::search::{HEIGHT, Search, named_point};
use crate::solubility::Obstructions;

/// Up to this height, searching is quicker than looking for an obstruction.
const QUICK_HEIGHT: u64 = 1000;
/// Past the default height, each stage of the search goes so many times as far.
const GROWTH: u64 = 4;
/// So many further points are weighed against the best, where that matters.
const OTHERS: usize = 7;

pub(super) enum Located {
    Point {
        /// As the user would write it.
        point: Vec<Fraction>,
        source: Source,
        /// What else the search found.
        others: Vec<Point>,
    },
    /// A point from a later search. The model is the one that the curve has without it.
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
        // An answer over an extension keeps its maps.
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

/// The search on a curve over ℚ, which stops at an obstruction.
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
        // An answer over an extension keeps its maps.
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

/// The maps of a family's plane model swell with the height of the base. So this is the `best` point with its
/// place, unless another is clearly lighter.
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

/// The base point as it is to be shown, and whether that leaves its branch open.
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
