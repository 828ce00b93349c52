//! The results of `map` and `points`.

use nagell_core::Derivation;
use nagell_core::chart::Chart;
use nagell_core::points::{Origin, Pair, Survey};
use nagell_poly::Poly;
use serde_json::{Value, json};

use super::Answer;
use super::answer::{input, model};
use crate::document::{Block, Document, paragraph, prose};
use crate::spelling::{self, model_point};

/// Points of the input curve, each with its image.
pub struct Images<'a> {
    /// The maps.
    pub answer: Answer<'a>,
    /// Homogeneous coordinates on the input curve and on the answer.
    pub pairs: Vec<(Chart, Chart)>,
}

/// The points that `points` lists.
pub struct Points<'a> {
    /// The curve.
    pub answer: Answer<'a>,
    /// The points.
    pub survey: Survey,
}

pub(super) fn arrow(answer: &Derivation, source: &[Poly], image: &[Poly]) -> String {
    let (space, curve) = (&answer.problem.space, answer.curve());
    format!("{}↦{}", spelling::input_point(space, curve, &curve.as_given(source)), model_point(space, image))
}

pub(super) fn entry(answer: &Derivation, source: &[Poly], image: &[Poly]) -> Value {
    let space = &answer.problem.space;
    json!({ "input": spelling::fractions(space, &answer.curve().as_given(source)), "curve": spelling::texts(space, image) })
}

fn context(answer: &Answer) -> Vec<Block> {
    let mut blocks = vec![Block::Heading(1, "Input, as understood".into())];
    blocks.extend(input(answer.derivation, answer.set));
    blocks.extend(model(answer.derivation));
    blocks
}

impl Document for Images<'_> {
    fn title(&self) -> String {
        "Points and their images".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let arrows = self.pairs.iter().map(|(source, image)| arrow(self.answer.derivation, source, image)).collect();
        let mut blocks =
            vec![Block::Heading(1, "Points of the input curve, and their images".into()), Block::Formulas(arrows)];
        blocks.extend(context(&self.answer));
        blocks
    }

    fn record(&self) -> Value {
        let points: Value =
            self.pairs.iter().map(|(source, image)| entry(self.answer.derivation, source, image)).collect();
        json!({ "format": 1, "points": points })
    }
}

impl Points<'_> {
    fn section(&self, heading: &str, belongs: impl Fn(&Pair) -> bool) -> Vec<Block> {
        let item = |(place, point): (usize, &Pair)| {
            let remark = match (point.order, point.origin) {
                (Some(order), _) => format!("of order {order}"),
                (_, Origin::Multiple { times, of, plus }) => {
                    let multiple = nagell_core::space::times(&times.to_string(), &format!("P{of}"));
                    if plus == 0 { format!("which is ${multiple}$") } else { format!("which is ${multiple}+P{plus}$") }
                }
                _ => "of infinite order".into(),
            };
            prose(&format!("$P{place}={}$, {remark}", arrow(self.answer.derivation, &point.input, &point.curve)))
        };
        let items: Vec<_> =
            self.survey.points.iter().enumerate().filter(|(_, point)| belongs(point)).map(item).collect();
        if items.is_empty() { Vec::new() } else { vec![Block::Heading(1, heading.into()), Block::Items(items)] }
    }
}

impl Document for Points<'_> {
    fn title(&self) -> String {
        "Points on a curve of genus one".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let mut blocks = self.section("Small points, and their images", |point| point.origin == Origin::Found);
        blocks.extend(self.section("Further points of finite order", |point| point.origin == Origin::Torsion));
        blocks.extend(self.survey.torsion.as_ref().map(|orders| match &orders[..] {
            [] => paragraph("The torsion group is trivial."),
            [order] => paragraph(format!("The torsion group is cyclic of order {order}.")),
            _ => paragraph(format!(
                "The torsion group is a product of cyclic groups of orders {} and {}.",
                orders[0], orders[1]
            )),
        }));
        blocks.extend(self.section("Multiples", |point| matches!(point.origin, Origin::Multiple { .. })));
        blocks.push(paragraph(match self.survey.points.is_empty() {
            true => "The search found no point. That does not show that there is none; give one with --point.",
            false => "The search is bounded, so this says nothing about the rank.",
        }));
        blocks.extend(context(&self.answer));
        blocks
    }

    fn record(&self) -> Value {
        let with_order = |point: &Pair| {
            let mut entry = entry(self.answer.derivation, &point.input, &point.curve);
            entry["order"] = json!(point.order);
            entry
        };
        let mut record = json!({ "format": 1, "points": self.survey.points.iter().map(with_order).collect::<Value>() });
        if let Some(orders) = &self.survey.torsion {
            record["torsion"] = json!(orders);
        }
        record
    }
}
