//! Which figures a derivation gets, and the sample values at which a family is drawn.

use nagell_core::geometry::Point;
use nagell_core::paper::{Chosen, Step, Working};
use nagell_core::{Derivation, Shape};
use nagell_poly::{Formula, Poly, primes};

use super::plane::{self, Marked};
use super::{Figure, contour, space};
use crate::document::Block;
use crate::prose::Prose;

/// The largest number of solutions that are marked.
const MARKS: usize = 12;
/// A solution is left out of the figure if its coordinates have this many more bits than the nearest solution's.
const FAR_BITS: u64 = 10;

pub(crate) struct Gallery<'a> {
    answer: &'a Derivation,
    sample: Vec<(usize, Poly)>,
}

impl<'a> Gallery<'a> {
    /// Chooses the first small values of the parameters at which neither the curve nor any step degenerates.
    pub fn new(answer: &'a Derivation) -> Option<Self> {
        let (ring, mut rng) = (answer.problem.space.ring(), fastrand::Rng::with_seed(1));
        if !ring.is_integers() {
            return None;
        }
        let steps = answer
            .working()
            .into_iter()
            .filter(|working| working.abbreviations.is_empty())
            .flat_map(|working| &working.steps);
        let chosen = steps.clone().flat_map(|step| {
            step.values
                .iter()
                .flat_map(|(_, values)| values)
                .chain(step.point.iter())
                .chain([&step.divided])
        });
        let coefficients = steps
            .flat_map(|step| step.cubic.collect::<3>())
            .map(|(_, coefficient)| coefficient);
        let listed = answer
            .loci
            .iter()
            .flat_map(|loci| loci.maps_fail_when.iter().flatten());
        let guards: Vec<Poly> = chosen
            .chain(listed)
            .cloned()
            .chain(coefficients)
            .filter(|guard| !guard.is_zero())
            .collect();
        (0..200).find_map(|attempt| {
            let mut primes = primes(2).map(|p| p as i64);
            let mut value = || {
                ring.int(if attempt == 0 {
                    primes.next().unwrap_or(2)
                } else {
                    rng.i64(1..6 + attempt)
                })
            };
            let gallery = Gallery {
                answer,
                sample: ring.parameters().map(|index| (index, value())).collect(),
            };
            let model = nagell_core::Weierstrass {
                a: answer.model.equation.a.each_ref().map(|a| gallery.at(a)),
            };
            let is_general = !model.invariants().discriminant().is_zero()
                && guards.iter().all(|guard| !gallery.at(guard).is_zero());
            is_general.then_some(gallery)
        })
    }

    fn at(&self, poly: &Poly) -> Poly {
        poly.substitute(&self.sample)
    }

    fn all_at(&self, polys: &[Poly]) -> Vec<Poly> {
        polys.iter().map(|poly| self.at(poly)).collect()
    }

    fn block(&self, figures: Vec<Figure>, caption: impl Into<Prose>) -> Block {
        let space = &self.answer.problem.space;
        let named = space.parameters().iter().zip(&self.sample);
        let values = named.map(|(name, (_, value))| Formula::from(name).equals(space.text(value)));
        let place = (!self.sample.is_empty()).then(|| prose![", at ", Prose::list(values, "and")]);
        Block::Figures(figures, prose![caption.into(), place, "."])
    }

    fn mark(&self, name: &str, point: &[Poly], with_tangent: bool) -> Marked {
        Marked {
            name: name.into(),
            point: self.all_at(point),
            with_tangent,
        }
    }

    fn axis(&self, index: usize) -> Vec<Poly> {
        Point::axis(self.answer.problem.space.ring(), 3, index).to_vec()
    }

    /// The figures of the Weierstrass curve.
    pub fn answer(&self) -> Block {
        let [x, y] = self.answer.problem.space.affine_names();
        let figures = plane::views(
            &self.at(&self.answer.model.equation.cubic()),
            &[self.mark("O", &self.axis(1), false)],
            [&x, &y],
        );
        self.block(figures, "The Weierstrass curve")
    }

    /// The figure of the input with its base point, if the input is a pair of quadrics or a plane curve.
    pub fn input(&self) -> Option<Block> {
        let base = self
            .answer
            .problem
            .point
            .as_ref()
            .and_then(|point| self.answer.curve().homogeneous(point).ok());
        let name = if self.answer.shape() == Shape::QuadricPair {
            "base point"
        } else {
            "p"
        };
        let marked: Vec<Marked> = base
            .iter()
            .map(|point| self.mark(name, point, false))
            .collect();
        Some(self.block(self.views(&marked)?, "The input curve"))
    }

    /// The figure of the input with the first few solutions marked by their numbers. If the input cannot be drawn, the
    /// model is drawn with their images.
    pub fn solutions(&self, points: &[Point]) -> Block {
        let (answer, curve) = (self.answer, self.answer.curve());
        // A far point would shrink the rest of the figure to nothing.
        let distance = |point: &[Poly]| {
            let sizes: Vec<u64> = self
                .all_at(point)
                .iter()
                .map(Poly::coefficient_bits)
                .collect();
            sizes.iter().max().unwrap_or(&0) - sizes[sizes.len() - 1]
        };
        let farthest = points
            .iter()
            .map(|point| distance(point))
            .min()
            .unwrap_or(0)
            + FAR_BITS;
        let is_near = |point: &Point| !curve.is_affine || distance(point) <= farthest;
        let numbered = || {
            points
                .iter()
                .zip(1..)
                .filter(|(point, _)| is_near(point))
                .take(MARKS)
        };
        let mark = |point: &[Poly], number: u32| {
            Some(self.mark(&number.to_string(), point, false))
                .filter(|mark| !mark.point.iter().all(Poly::is_zero))
        };
        let marked: Vec<Marked> = numbered()
            .filter_map(|(point, number)| mark(point, number))
            .collect();
        if let Some(figures) = self.views(&marked) {
            return self.block(
                figures,
                "The curve, with the solutions that fit, numbered as in the list",
            );
        }
        let image = |point: &Point| {
            answer
                .forward(&curve.as_given(point))
                .ok()?
                .into_iter()
                .next()
        };
        let marked: Vec<Marked> = numbered()
            .filter_map(|(point, number)| mark(&image(point)?, number))
            .collect();
        let [x, y] = answer.problem.space.affine_names();
        let figures = plane::views(&self.at(&answer.model.equation.cubic()), &marked, [&x, &y]);
        self.block(figures, "The input is no plane curve, so this is its model, with the images of the solutions that fit, numbered as in the list")
    }

    fn views(&self, marked: &[Marked]) -> Option<Vec<Figure>> {
        let curve = self.answer.curve();
        let names = [&self.answer.problem.variables[..], &["1".into()]].concat();
        if self.answer.shape() == Shape::QuadricPair {
            return Some(vec![space::view(
                &self.all_at(&curve.equations),
                marked,
                &names,
            )]);
        } else if curve.weights != [1; 3] || curve.equations.len() > 1 {
            return None;
        }
        let [x, y] = [0, 1].map(|i| {
            if curve.is_affine {
                names[i].clone()
            } else {
                format!("{}/{}", names[i], names[2])
            }
        });
        let form = self.at(&curve.equations[0]);
        Some(match self.answer.shape() {
            Shape::PlaneCubic => plane::true_views(&form, marked, [&x, &y]),
            _ => contour::views(&form, marked, [&x, &y]),
        })
    }

    /// The cubic of `shown`, with the points and tangents that `step` uses.
    fn cubic(&self, shown: &Step, step: &Step, caption: &str) -> Block {
        let base = if (2..=4).contains(&shown.number) {
            self.axis(0)
        } else {
            shown.point.to_vec()
        };
        let has_second = *shown.point != base;
        let mut marked = vec![self.mark("p", &base, step.number >= 2)];
        marked.extend(has_second.then(|| self.mark("q", &shown.point, step.number >= 4)));
        if let Some((_, root)) = step.values.iter().find(|(name, _)| *name == Chosen::Root) {
            // Step 8 moves the root to the origin.
            let mut point = self.axis(2);
            if shown.number < 8 {
                point[0] = root[0].clone();
            }
            marked.push(self.mark("root", &point, false));
        }
        let [x, y, z] = self.answer.problem.space.projective_names();
        let figures = plane::views(
            &self.at(&shown.cubic),
            &marked,
            [&format!("{x}/{z}"), &format!("{y}/{z}")],
        );
        let name = Formula::Name(format!("C{}", shown.number));
        self.block(
            figures,
            prose![format!("{caption} step {}: the cubic ", step.number), name],
        )
    }

    /// The figures of the curve before and after the step that has this index in the working.
    pub fn step(&self, working: &Working, place: usize) -> Vec<Block> {
        let step = &working.steps[place];
        let before = match (
            place.checked_sub(1),
            working.reduced.as_ref().map(|reduced| &reduced.embedded),
        ) {
            (Some(previous), _) => Some(self.cubic(&working.steps[previous], step, "Before")),
            (None, None) => self.input(),
            (None, Some(embedded)) if embedded.equations.len() == 1 => None,
            (None, Some(embedded)) => {
                let names = self
                    .answer
                    .problem
                    .space
                    .fresh(["U0", "U1", "U2", "U3"], &self.answer.problem.variables);
                let figure = space::view(
                    &self.all_at(&embedded.equations),
                    &[self.mark("base point", &embedded.point, false)],
                    &names,
                );
                Some(self.block(vec![figure], "Before step 0: the curve in space"))
            }
        };
        before
            .into_iter()
            .chain([self.cubic(step, step, "After")])
            .collect()
    }
}
