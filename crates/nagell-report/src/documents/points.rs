//! The results of `map` and `points`.

use nagell_core::geometry::{Point, PointOnBranch};
use nagell_core::points::{LISTED, Order, Origin, Pair, Survey};
use nagell_core::{Derivation, Space, Unpointed};
use nagell_poly::{Formula, Poly};
use nagell_schema::{self as schema, Record};

use super::notes::{branchless_list, without_point};
use super::{DerivationDocument, record};
use crate::document::{Block, Document, paragraph};
use crate::spelling::{self, model_point};

/// Points of the input curve, each with its image.
pub struct Images<'a> {
    /// The curve, its model and its maps.
    pub answer: DerivationDocument<'a>,
    /// Each point of the input curve, with the homogeneous coordinates of its image on the model.
    pub pairs: &'a [(PointOnBranch, Point)],
}

/// The points that `points` lists.
pub struct Points<'a> {
    /// The curve and its model.
    pub answer: DerivationDocument<'a>,
    /// The points that were found.
    pub survey: &'a Survey,
}

pub(super) fn arrow(answer: &Derivation, source: &PointOnBranch, image: &[Poly]) -> Formula {
    spelling::place(answer, source)
        .0
        .maps_to(model_point(&answer.problem.space, image))
}

/// A point and its image, as the JSON has them.
pub(super) fn entry(answer: &Derivation, source: &PointOnBranch, image: &[Poly]) -> schema::Point {
    let space = &answer.problem.space;
    schema::Point {
        input: spelling::record(spelling::fractions(space, &source.coordinates)),
        curve: spelling::record(spelling::texts(space, image)),
        branch: source.branch,
        order: None,
        target: None,
    }
}

/// The keys that the JSON of `map` and of `points` share.
fn keys(
    answer: &Derivation,
    command: schema::Command,
    points: Vec<schema::Point>,
) -> schema::Points {
    schema::Points {
        format: schema::FORMAT,
        command: Some(command),
        points,
        singular_points: Vec::new(),
        torsion: None,
        obstructions: None,
        input: Some(record::input(answer)),
        field: record::field(&answer.problem.space),
        curve: Some(record::curve(answer)),
    }
}

impl Images<'_> {
    /// The point of the named form for a point of the model, if there is a form and the point is finite.
    pub fn on_form(&self, image: &Point) -> Option<Vec<Formula>> {
        let target = self.answer.form?.target;
        Some(spelling::fractions(&target.space, &target.image(image)?))
    }
}

impl Document for Images<'_> {
    fn title(&self) -> String {
        "Points and their images".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let answer = self.answer.derivation;
        let item = |(source, image): &(PointOnBranch, Point)| {
            prose![
                arrow(answer, source, image),
                spelling::place(answer, source).1
            ]
        };
        let arrows = match self.pairs.iter().any(|(source, _)| source.branch.is_some()) {
            true => Block::Items(self.pairs.iter().map(item).collect()),
            false => Block::Formulas(
                self.pairs
                    .iter()
                    .map(|(source, image)| arrow(answer, source, image))
                    .collect(),
            ),
        };
        let mut blocks = vec![
            Block::Heading(1, "Points of the input curve, and their images".into()),
            arrows,
        ];
        if let Some(form) = &self.answer.form {
            let item = |(source, image): &(PointOnBranch, Point)| {
                let from = spelling::place(answer, source).0;
                match self.on_form(image) {
                    Some(point) => prose![from.maps_to(Formula::tuple(',', point))],
                    None => prose![from, " goes to infinity"],
                }
            };
            let items = Block::Items(self.pairs.iter().map(item).collect());
            blocks.splice(
                ..0,
                [
                    Block::Heading(
                        1,
                        "Points of the input curve, and their images on the form".into(),
                    ),
                    items,
                ],
            );
            blocks.extend(form.blocks());
        }
        blocks.extend(self.answer.context());
        blocks
    }

    fn space(&self) -> Option<&Space> {
        self.answer.space()
    }

    fn record(&self) -> Record {
        let answer = self.answer.derivation;
        let point = |(source, image): &(PointOnBranch, Point)| schema::Point {
            target: self
                .answer
                .form
                .map(|_| self.on_form(image).map(spelling::record)),
            ..entry(answer, source, image)
        };
        let points = self.pairs.iter().map(point).collect();
        Record::Points(Box::new(keys(answer, schema::Command::Map, points)))
    }
}

impl Points<'_> {
    fn section(&self, heading: &str, belongs: impl Fn(&Pair) -> bool) -> Vec<Block> {
        let (answer, name) = (self.answer.derivation, |place: usize| {
            Formula::Name(format!("P{place}"))
        });
        let item = |(place, point): (usize, &Pair)| {
            let remark = match (point.order, point.origin) {
                (Order::Finite(order), _) => format!("of order {order}").into(),
                (_, Origin::Multiple { times, of, plus }) => {
                    let multiple = Formula::Number(times.into()).times(name(of));
                    prose![
                        "which is ",
                        Formula::sum([multiple].into_iter().chain((plus > 0).then(|| name(plus))))
                    ]
                }
                (Order::Infinite, _) => "of infinite order".into(),
                _ => "whose order is not small".into(),
            };
            let branch = spelling::place(answer, &point.input).1;
            prose![
                name(place).equals(arrow(answer, &point.input, &point.curve)),
                branch,
                ", ",
                remark
            ]
        };
        let items: Vec<_> = self
            .survey
            .points
            .iter()
            .enumerate()
            .filter(|(_, point)| belongs(point))
            .map(item)
            .collect();
        if items.is_empty() {
            Vec::new()
        } else {
            vec![Block::Heading(1, heading.into()), Block::Items(items)]
        }
    }
}

impl Document for Points<'_> {
    fn title(&self) -> String {
        "Points on a curve of genus one".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let mut blocks = self.section("Small points, and their images", |point| {
            point.origin == Origin::Found
        });
        blocks.extend(self.section("Further points of finite order", |point| {
            point.origin == Origin::Torsion
        }));
        blocks.extend(
            self.survey
                .torsion
                .as_ref()
                .map(|orders| match &orders[..] {
                    [] => paragraph("The torsion group is trivial."),
                    [order] => paragraph(format!("The torsion group is cyclic of order {order}.")),
                    _ => paragraph(format!(
                        "The torsion group is a product of cyclic groups of orders {} and {}.",
                        orders[0], orders[1]
                    )),
                }),
        );
        blocks.extend(self.section("Multiples", |point| {
            matches!(point.origin, Origin::Multiple { .. })
        }));
        let answer = self.answer.derivation;
        let branchless = &self.survey.branchless;
        if !branchless.is_empty() && !answer.unpointed().is_some_and(Unpointed::is_obstructed) {
            blocks.push(paragraph(prose![
                "The equations also hold at the singular ",
                branchless_list(answer, branchless),
                ", where no branch is rational, so that there is no image."
            ]));
        }
        let whole = if branchless.is_empty() {
            "the curve"
        } else {
            "the smooth model"
        };
        let closing = match (answer.unpointed(), answer.curve().ring().order()) {
            (Some(known), _) => without_point(answer, known),
            (_, Some(size)) if size <= LISTED.into() => {
                vec![
                    format!(
                        "These are all {} points of {whole}.",
                        self.survey.points.len()
                    )
                    .into(),
                ]
            }
            (_, Some(_)) => vec!["The field is too large to list every point; `solve` counts them.".into()],
            _ => vec!["The search is bounded, so this says nothing about the rank. To learn how many solutions there are, and to find large ones, use `solve`.".into()],
        };
        blocks.extend(closing.into_iter().map(paragraph));
        blocks.extend(self.answer.context());
        blocks
    }

    fn space(&self) -> Option<&Space> {
        self.answer.space()
    }

    fn record(&self) -> Record {
        let answer = self.answer.derivation;
        let with_order = |point: &Pair| schema::Point {
            order: match point.order {
                Order::Finite(order) => Some(Some(order)),
                Order::Infinite => Some(None),
                Order::Unknown => None,
            },
            ..entry(answer, &point.input, &point.curve)
        };
        let points = self.survey.points.iter().map(with_order).collect();
        let spelt = |point: &Point| {
            spelling::fractions(&answer.problem.space, &answer.curve().as_given(point))
        };
        Record::Points(Box::new(schema::Points {
            singular_points: self
                .survey
                .branchless
                .iter()
                .map(spelt)
                .map(spelling::record)
                .collect(),
            torsion: self.survey.torsion.clone(),
            obstructions: answer
                .unpointed()
                .and_then(|known| known.obstructions.clone())
                .map(|known| known.places),
            ..keys(answer, schema::Command::Points, points)
        }))
    }
}
