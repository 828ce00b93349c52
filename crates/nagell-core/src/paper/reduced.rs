//! Step 0 for every shape: what comes before the paper's first cubic.

use nagell_elliptic::Weierstrass;
use nagell_poly::Poly;

use super::{Step, quadrics};
use crate::genus_one::Smooth;
use crate::geometry::{Ambient, Chart, Map, Point, Problem};
use crate::reduce::{Base, Onto, Planar, Reduction};

/// How a curve that is neither a plane cubic nor a pair of quadrics was reduced to one of the two.
#[derive(Clone, Debug)]
pub struct Reduced {
    /// The singular plane model, if the reduction went through such a model.
    pub singularities: Option<Singularities>,
    /// The smooth cubic or pair from which step 0 starts.
    pub embedded: Embedded,
}

/// A plane model of the curve, and where it is singular.
#[derive(Clone, Debug)]
pub struct Singularities {
    /// The equation of the plane model.
    pub form: Poly,
    /// The plane's coordinates, as linear forms on the input curve.
    pub chart: Chart,
    /// The rational singular points, each with its multiplicity.
    pub points: Vec<(Point, u64)>,
    /// The irreducible polynomials in x over whose roots the model may be singular.
    pub fibres: Vec<Poly>,
    /// The degree of x on the curve.
    pub degree: u64,
}

/// A curve as a smooth cubic or pair.
#[derive(Clone, Debug)]
pub struct Embedded {
    /// The cubic, or the two quadrics.
    pub equations: Vec<Poly>,
    /// The map from the input curve.
    pub chart: Chart,
    /// The base point.
    pub point: Point,
}

/// A curve with a point, and the model and map with which the paper's steps must agree.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub problem: &'a Problem,
    pub reduction: &'a Reduction,
    pub base: &'a Base,
    pub model: &'a Weierstrass,
    pub map: &'a Map,
}

/// Step 0, with its map from the input curve.
pub(super) fn first_step(subject: Subject) -> (Step, Option<Reduced>) {
    let (curve, cubic, first) = (
        &subject.reduction.curve,
        subject.model.cubic(),
        &subject.map.forward[0],
    );
    let start = |smooth: &Smooth, point: &Point| match smooth {
        Smooth::Cubic(cubic) => quadrics::keep(cubic, point),
        Smooth::Pair(_) => quadrics::project(smooth, point),
    };
    let (smooth, point, map, singularities) = match (&subject.reduction.onto, subject.base) {
        (Onto::Smooth(embedding), Base::Smooth(point)) => match &embedding.map {
            Some(map) => (embedding.smooth.clone(), point.clone(), map.clone(), None),
            // The tables depend on the order and signs of the equations, so take them as they were given.
            None => return (start(&Smooth::of(&curve.equations), point), None),
        },
        (Onto::Plane(planar), Base::Branch(branch)) => {
            // Above degree 4, repeated projection from the base point would end on the answer's own Weierstrass cubic,
            // so that cubic is taken directly.
            let (smooth, point, chart) = match planar.model.smooth() {
                Some((smooth, chart)) => (
                    smooth,
                    branch.through(&chart),
                    chart.after(&planar.from_curve),
                ),
                None => (
                    Smooth::Cubic(cubic),
                    Point::infinity(curve.ring()),
                    first.clone(),
                ),
            };
            let map = Map::new(
                curve.ambient(),
                Ambient::plain(chart.len()),
                vec![chart],
                Vec::new(),
            );
            (smooth, point, map, Some(singularities(planar)))
        }
        _ => unreachable!("a place belongs to its reduction"),
    };
    let step = start(&smooth, &point);
    let embedded = Embedded {
        equations: smooth.equations().to_vec(),
        chart: map.forward[0].clone(),
        point,
    };
    (
        Step {
            map: map.then(&step.map),
            ..step
        },
        Some(Reduced {
            singularities,
            embedded,
        }),
    )
}

fn singularities(planar: &Planar) -> Singularities {
    let form = planar.model.form.clone();
    let multiplicity = |point: Point| {
        let ring = form.ring();
        let moved: Vec<Poly> = point
            .iter()
            .enumerate()
            .map(|(index, c)| c + ring.variable(index))
            .collect();
        (
            point,
            form.at(&moved)
                .monomials()
                .iter()
                .map(|(e, _)| e.iter().sum::<u64>())
                .min()
                .unwrap_or(0),
        )
    };
    let points = planar
        .special_points()
        .into_iter()
        .map(multiplicity)
        .filter(|(_, multiplicity)| *multiplicity > 1)
        .collect();
    Singularities {
        chart: planar.from_curve.clone(),
        points,
        fibres: planar.model.fibres().cloned().collect(),
        degree: planar.model.degree(),
        form,
    }
}
