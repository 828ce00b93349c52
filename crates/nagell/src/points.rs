//! Points of a curve, with their images.

use std::sync::Arc;

use nagell_core::Refusal;
use nagell_core::geometry::{Point, PointOnBranch};
use nagell_core::points::{Survey, survey};
use nagell_poly::Fraction;
use nagell_report::{Flag, Prose, documents, spelling};
use nagell_syntax::Text;
use num_bigint::BigInt;

use crate::derivation::{Derivation, Derived};
use crate::error::{Error, ErrorKind, from_diagnostic, refuse};
use crate::formula::{Formula, formulas};
use crate::point;
use crate::values::Format;

/// The greatest multiplier. The digits of a multiple grow with its square.
const MULTIPLES: u32 = 1000;

/// The result of [`Derivation::map`] or [`Derivation::points`].
///
/// ```
/// use nagell::{Order, Problem};
///
/// let curve = Problem::new(["y^2 = x^3 + 1"]).derive()?;
/// let points = curve.points(0)?;
/// assert_eq!(points.torsion(), Some(&[6][..]));
/// assert_eq!(points.list()?[0].order, Order::Finite(1));
/// assert_eq!(curve.map(["2,3"], ["-1,0"])?.list()?.len(), 2);
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Points {
    derivation: Derivation,
    found: Arc<Found>,
}

#[derive(Debug)]
enum Found {
    Mapped(Vec<(PointOnBranch, Point)>),
    Listed(Survey),
}

/// A point of the input curve, and its image on the model.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Image {
    /// The point's coordinates on the input curve. If the input is affine, a point at infinity has one more coordinate,
    /// which is 0.
    pub input: Vec<Formula>,
    /// Which of several rational branches is meant, from 1, if the coordinates cannot say.
    pub branch: Option<usize>,
    /// The image (X, Y, Z) on the model, in lowest terms.
    pub curve: Vec<Formula>,
    /// The order of the image in the group.
    pub order: Order,
    /// The point's coordinates on the named form, if a form was asked for and the point is finite there.
    pub target: Option<Vec<Formula>>,
}

/// The order of a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// The point has this finite order.
    Finite(u32),
    /// The point is proved to have infinite order.
    Infinite,
    /// The order was not computed.
    Unknown,
}

impl Points {
    /// The points.
    pub fn list(&self) -> Result<Vec<Image>, Error> {
        let (derived, found) = (
            Arc::clone(&self.derivation.derived),
            Arc::clone(&self.found),
        );
        self.derivation.control.run("writing the result", move |_| {
            let image = |place: &PointOnBranch, point: &Point, order: Order| Image {
                input: formulas(spelling::fractions(derived.space(), &place.coordinates)),
                branch: place.branch,
                curve: formulas(spelling::texts(derived.space(), point)),
                order,
                target: documents::Images {
                    answer: derived.document(),
                    pairs: &[],
                }
                .on_form(point)
                .map(formulas),
            };
            let order = |order| match order {
                nagell_core::points::Order::Finite(order) => Order::Finite(order),
                nagell_core::points::Order::Infinite => Order::Infinite,
                nagell_core::points::Order::Unknown => Order::Unknown,
            };
            Ok(match &*found {
                Found::Mapped(pairs) => pairs
                    .iter()
                    .map(|(place, point)| image(place, point, Order::Unknown))
                    .collect(),
                Found::Listed(survey) => survey
                    .points
                    .iter()
                    .map(|pair| image(&pair.input, &pair.curve, order(pair.order)))
                    .collect(),
            })
        })
    }

    /// The singular points of the input through which no rational branch passes. They have no image.
    pub fn singular_points(&self) -> Result<Vec<Vec<Formula>>, Error> {
        let (derived, found) = (
            Arc::clone(&self.derivation.derived),
            Arc::clone(&self.found),
        );
        self.derivation.control.run("writing the result", move |_| {
            let Found::Listed(survey) = &*found else {
                return Ok(Vec::new());
            };
            let spelt = |point: &Point| {
                spelling::fractions(derived.space(), &derived.answer.curve().as_given(point))
            };
            Ok(survey.branchless.iter().map(spelt).map(formulas).collect())
        })
    }

    /// The orders of the cyclic factors of the torsion group, if it was computed.
    pub fn torsion(&self) -> Option<&[u32]> {
        if let Found::Listed(survey) = &*self.found {
            survey.torsion.as_deref()
        } else {
            None
        }
    }

    /// The result, as `nagell map` or `nagell points` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        let (derived, found) = (
            Arc::clone(&self.derivation.derived),
            Arc::clone(&self.found),
        );
        self.derivation
            .control
            .run("writing the result", move |_| match &*found {
                Found::Mapped(pairs) => format.write(&documents::Images {
                    answer: derived.document(),
                    pairs,
                }),
                Found::Listed(survey) => format.write(&documents::Points {
                    answer: derived.document(),
                    survey,
                }),
            })
    }
}

impl Derivation {
    /// The image (X, Y, Z) of a point of the input curve, in lowest terms; x = X/Z and y = Y/Z.
    /// At a singular point, it is the image of the first rational branch.
    pub fn forward(&self, point: &str) -> Result<[String; 3], Error> {
        let image = self.map([point], [""; 0])?.list()?.swap_remove(0).curve;
        Ok([0, 1, 2].map(|index| image[index].to_string()))
    }

    /// The point of the input curve that goes to `"x,y"` or `"X,Y,Z"`. For affine input, a point at
    /// infinity has one more coordinate, which is 0.
    pub fn back(&self, point: &str) -> Result<Vec<String>, Error> {
        Ok(self.map([""; 0], [point])?.list()?[0]
            .input
            .iter()
            .map(Formula::to_string)
            .collect())
    }

    /// The image (X, Y, Z) of a point of the input curve, as [`Derivation::forward`] gives it, but with points as values.
    pub fn image(&self, point: &point::Point) -> Result<point::Point, Error> {
        let mapped = self.mapped(vec![Given::Value(point.clone())], Vec::new())?;
        Ok(point::Point::new(mapped.list()?.swap_remove(0).curve))
    }

    /// The point of the input curve that goes to (x, y) or to (X, Y, Z), as [`Derivation::back`] gives it, but with
    /// points as values.
    pub fn preimage(&self, point: &point::Point) -> Result<point::Point, Error> {
        let mapped = self.mapped(Vec::new(), vec![Given::Value(point.clone())])?;
        Ok(point::Point::new(mapped.list()?.swap_remove(0).input))
    }

    /// A sum of integer multiples of points, each of which [`Derivation::map`] or [`Derivation::points`] has listed. The neutral
    /// element is the base point.
    ///
    /// ```
    /// let curve = nagell::Problem::new(["y^2 = x^3 + 17"]).derive()?;
    /// let points = curve.map(["-2,3", "2,5"], [""; 0])?.list()?;
    /// let sum = curve.combination(&[(2.into(), &points[0]), ((-1).into(), &points[1])])?;
    /// assert_eq!(nagell::Point::new(sum.input).to_string(), "-1,-4");
    /// # Ok::<(), nagell::Error>(())
    /// ```
    pub fn combination(&self, terms: &[(BigInt, &Image)]) -> Result<Image, Error> {
        self.require_maps()?;
        let derived = Arc::clone(&self.derived);
        let on_model = |(multiplier, image): &(BigInt, &Image)| {
            (
                multiplier.clone(),
                Given::Value(point::Point::new(image.curve.clone())),
            )
        };
        let (multipliers, points): (Vec<BigInt>, Vec<Given>) = terms.iter().map(on_model).unzip();
        let pair = self.control.run("the sums", move |_| {
            let located = points
                .iter()
                .map(|point| derived.on_weierstrass_model(point));
            let sum = derived
                .answer
                .combination(&located.collect::<Result<Vec<_>, _>>()?, &multipliers);
            Ok((
                derived
                    .answer
                    .back(&sum)
                    .expect("the charts cover the curve"),
                sum,
            ))
        })?;
        let sum = Points {
            derivation: self.clone(),
            found: Arc::new(Found::Mapped(vec![pair])),
        };
        Ok(sum.list()?.swap_remove(0))
    }

    /// Sends points of the input curve `forward`, once for each rational branch, and points of the model `back`.
    /// With a named form, the points that go back are that form's.
    pub fn map(
        &self,
        forward: impl IntoIterator<Item = impl AsRef<str>>,
        back: impl IntoIterator<Item = impl AsRef<str>>,
    ) -> Result<Points, Error> {
        let forward = forward
            .into_iter()
            .map(|point| Given::Typed(point.as_ref().into()));
        let back = back
            .into_iter()
            .map(|point| Given::Typed(point.as_ref().into()));
        self.mapped(forward.collect(), back.collect())
    }

    fn require_maps(&self) -> Result<(), Error> {
        if !self.is_isomorphism() {
            return Err(Error::saying(
                ErrorKind::Unsuitable,
                prose![
                    "no point of the curve is known, so there are no maps; give one with ",
                    Flag::Point,
                    ", or use ",
                    Flag::Adjoin
                ],
            ));
        }
        Ok(())
    }

    fn mapped(&self, forward: Vec<Given>, back: Vec<Given>) -> Result<Points, Error> {
        self.require_maps()?;
        let derived = Arc::clone(&self.derived);
        let pairs = self.control.run("the image", move |_| {
            let there = forward
                .iter()
                .map(|point| derived.forward(point))
                .collect::<Result<Vec<_>, _>>()?
                .concat();
            let images = there
                .into_iter()
                .map(Ok)
                .chain(back.iter().map(|point| derived.on_model(point)));
            images
                .map(|image| {
                    image.map(|image| {
                        (
                            derived
                                .answer
                                .back(&image)
                                .expect("the charts cover the curve"),
                            image,
                        )
                    })
                })
                .collect()
        })?;
        Ok(Points {
            derivation: self.clone(),
            found: Arc::new(Found::Mapped(pairs)),
        })
    }

    /// Lists small points and the torsion, and then the multiples up to `multiples` with their torsion translates.
    pub fn points(&self, multiples: u32) -> Result<Points, Error> {
        let too_many = |why: Prose| {
            Error::saying(ErrorKind::Limit, why).hint(prose!["lower ", Flag::Multiples])
        };
        if multiples > MULTIPLES {
            return Err(too_many(prose![
                Flag::Multiples,
                format!(" is past the limit of {MULTIPLES}")
            ]));
        }
        let (derived, room) = (Arc::clone(&self.derived), self.control.max_terms);
        let found = self.control.run("the points", move |_| {
            let past = |_| {
                too_many(prose![
                    format!("the points are past the size limit of {room} words, which "),
                    Flag::MaxTerms,
                    " raises"
                ])
            };
            survey(&derived.answer, derived.height, multiples, room).map_err(past)
        })?;
        Ok(Points {
            derivation: self.clone(),
            found: Arc::new(Found::Listed(found)),
        })
    }
}

/// A point that is to be mapped.
enum Given {
    Typed(String),
    Value(point::Point),
}

impl Derived {
    /// The coordinates of a point. An error in the point is reported under the option `flag`.
    fn coordinates(&self, given: &Given, flag: Flag) -> Result<Vec<Fraction>, Error> {
        let text = match given {
            Given::Typed(text) => text.clone(),
            // Numbers need no reading, so the limit on the digits of typed input does not hold for them.
            Given::Value(point) => match self.numbers(point) {
                Some(numbers) => return Ok(numbers),
                None => point.to_string(),
            },
        };
        self.understood
            .point(&Text::of_option(flag, &text))
            .map_err(from_diagnostic)
    }

    /// The coordinates of a point, if they are rational numbers that have a value in the field.
    fn numbers(&self, point: &point::Point) -> Option<Vec<Fraction>> {
        let ring = self.space().ring();
        let rationals = point.to_rationals().filter(|all| !all.is_empty())?;
        rationals
            .iter()
            .map(|own| Fraction::new(&ring.integer(own.numer()), &ring.integer(own.denom())))
            .collect()
    }

    fn forward(&self, given: &Given) -> Result<Vec<Point>, Error> {
        let point = self.coordinates(given, Flag::Forward)?;
        self.answer
            .forward(&point)
            .map_err(|refusal| refuse(&self.answer.problem, &refusal))
    }

    /// The point of the model for a point of the named form.
    fn under_form(
        &self,
        target: &nagell_core::target::Target,
        given: &Given,
    ) -> Result<Point, Error> {
        if target.space.ring() != self.space().ring() {
            let why = prose![
                "a point of a form with adjoined roots has no preimage over the curve's own field; give the roots with ",
                Flag::Where
            ];
            return Err(Error::saying(ErrorKind::Unsuitable, why));
        }
        let point = self.coordinates(given, Flag::Back)?;
        if point.len() != 2 {
            return Err(Error::new(
                ErrorKind::Unreadable,
                "a point of the form is written x,y",
            ));
        }
        let off = || {
            Error::new(
                ErrorKind::Unsuitable,
                format!("the point is not on the {} form", target.name.name()),
            )
        };
        target.preimage(&point).ok_or_else(off)
    }

    /// The point of the model for a point that goes back, which lies on the named form if there is one.
    fn on_model(&self, given: &Given) -> Result<Point, Error> {
        match &self.target {
            Some(target) => self.under_form(target, given),
            None => self.on_weierstrass_model(given),
        }
    }

    fn on_weierstrass_model(&self, given: &Given) -> Result<Point, Error> {
        self.answer
            .locate_on_model(&self.coordinates(given, Flag::Back)?)
            .map_err(|refusal| {
                let off = |why: String| {
                    Error::new(
                        ErrorKind::Unsuitable,
                        format!(
                            "the point is not on the Weierstrass curve {}: {why}",
                            spelling::equation(&self.answer)
                        ),
                    )
                };
                match refusal {
                    Refusal::OffCurve(_, value) => off(format!(
                        "left minus right evaluates to {}",
                        self.space().fraction(&value)
                    )),
                    Refusal::ZeroPoint => off("its coordinates are all 0".into()),
                    _ => Error::new(
                        ErrorKind::Unreadable,
                        "a point of the Weierstrass curve is written x,y or X:Y:Z",
                    ),
                }
            })
    }
}
