//! The result of `group`.

use nagell_arithmetic::evidence::{Hypothesis, Integer};
use nagell_arithmetic::subgroup::PointOrder;
use nagell_arithmetic::summary::HeightValue;
use nagell_core::subgroup::{NamedPoint, Subgroup};
use nagell_core::{Derivation, Space};
use nagell_poly::{BigInt, Formula};
use nagell_schema::{self as schema, Record};

use super::{DerivationDocument, points, record};
use crate::document::{Block, Document, paragraph};
use crate::prose::Prose;
use crate::sentences;
use crate::spelling::{self, model_point};

/// Known points and their sums.
pub struct GroupDocument<'a> {
    /// The curve and its model.
    pub answer: DerivationDocument<'a>,
    /// What is known of the points.
    pub subgroup: &'a Subgroup,
}

/// The remark that says, in a result of `solve` or of `special`, from which known points the work started.
pub fn remark_on_known(answer: &Derivation, known: &[NamedPoint]) -> Prose {
    let spelt = known
        .iter()
        .map(|point| spelling::place(answer, &point.input).0);
    let noun = if known.len() == 1 {
        "point "
    } else {
        "points "
    };
    prose![
        "The work started from the known ",
        noun,
        Prose::list(spelt, "and"),
        "."
    ]
}

impl GroupDocument<'_> {
    /// The headings of this result's columns in a table.
    pub(crate) const COLUMNS: &'static [&'static str] =
        &["independent", "relations", "orders", "regulator", "sums"];

    /// All remarks that qualify the result.
    pub fn notes(&self) -> Vec<Prose> {
        self.answer.notes_with(&self.caveats())
    }

    fn caveats(&self) -> Vec<Prose> {
        let prime = |hypothesis: &Hypothesis| match hypothesis {
            Hypothesis::ProbablePrime(prime) => Some(prime.clone()),
            Hypothesis::Grh => None,
        };
        let primes: Vec<BigInt> = self.subgroup.hypotheses.iter().filter_map(prime).collect();
        let advice = self
            .subgroup
            .advice
            .iter()
            .map(|advice| sentences::advice(advice, self.base().unwrap_or_default()));
        advice.chain(sentences::probable_primes(&primes)).collect()
    }

    /// The name of the parameter that is the base of a family.
    fn base(&self) -> Option<&str> {
        Some(
            self.answer
                .derivation
                .problem
                .space
                .name_of(self.subgroup.base?),
        )
    }

    fn known(&self) -> &[NamedPoint] {
        &self.subgroup.points[..self.subgroup.known]
    }

    /// A combination of the known points, such as 2P − Q.
    fn combination(&self, multipliers: &[BigInt]) -> Formula {
        let terms = multipliers
            .iter()
            .zip(self.known())
            .filter(|(n, _)| n.bits() > 0);
        let terms: Vec<Formula> = terms
            .map(|(n, point)| Formula::Number(n.clone()).times(self.name(point)))
            .collect();
        if terms.is_empty() {
            "O".into()
        } else {
            Formula::sum(terms)
        }
    }

    /// The name of a point, or the formula of a sum that has no name.
    pub fn name(&self, point: &NamedPoint) -> Formula {
        match &point.name {
            Some(name) => name.into(),
            None => self.combination(point.multipliers.as_deref().unwrap_or_default()),
        }
    }

    /// The name of a point, its formula if it is a sum, and its coordinates, with equals signs between them.
    fn definition(&self, point: &NamedPoint) -> Formula {
        let name = point.name.iter().map(Formula::from);
        let sum = point
            .multipliers
            .iter()
            .map(|multipliers| self.combination(multipliers));
        let coordinates = spelling::place(self.answer.derivation, &point.input).0;
        Formula::Joined('=', name.chain(sum).chain([coordinates]).collect())
    }

    fn relations(&self) -> Vec<Formula> {
        let basis = self.subgroup.relations.basis.iter().flatten();
        basis
            .map(|relation| self.combination(relation).equals("O"))
            .collect()
    }

    fn height(&self, index: usize) -> Option<String> {
        Some(spelling::height(
            &self.subgroup.heights.as_ref()?.of_points[index],
        ))
    }

    fn pairing(&self) -> Option<Vec<Vec<String>>> {
        let heights = self.subgroup.heights.as_ref()?;
        let largest = HeightValue::largest_of(&heights.pairing);
        let row = |row: &Vec<HeightValue>| {
            row.iter()
                .map(|value| spelling::height_beside(value, &largest))
                .collect()
        };
        Some(heights.pairing.iter().map(row).collect())
    }

    fn regulator(&self) -> Option<String> {
        self.subgroup
            .heights
            .as_ref()?
            .regulator
            .as_ref()
            .map(spelling::height)
    }

    /// What is proved of the independence of the known points, with their relations.
    fn independence(&self) -> Vec<Block> {
        let names = Prose::list(self.known().iter().map(|point| self.name(point)), "and");
        let sentence = match (
            self.subgroup.known,
            self.subgroup.relations.are_independent,
            &self.subgroup.orders[0],
        ) {
            (1, _, PointOrder::Finite(order)) => {
                return vec![paragraph(prose![
                    "The point ",
                    names,
                    " has order ",
                    Formula::Number(order.clone()),
                    "."
                ])];
            }
            (1, Some(true), _) => prose!["The point ", names, " has infinite order."],
            (1, ..) => prose!["The order of the point ", names, " is not known."],
            (_, Some(true), _) => prose!["The points ", names, " are independent."],
            (_, Some(false), _) => prose!["The points ", names, " are not independent."],
            (_, None, _) => prose![
                "It is not known whether the points ",
                names,
                " are independent."
            ],
        };
        let relations = self.relations();
        if relations.is_empty() {
            return vec![paragraph(sentence)];
        }
        vec![
            paragraph(prose![sentence, " Every relation among them follows from:"]),
            Block::Formulas(relations),
        ]
    }

    /// The table of the orders and the heights.
    fn orders_and_heights(&self) -> Block {
        let Subgroup {
            points,
            orders,
            heights,
            ..
        } = self.subgroup;
        let has_branches = points.iter().any(|point| point.input.branch.is_some());
        let headings = [
            Some("point"),
            has_branches.then_some("branch"),
            Some("order"),
            heights.as_ref().map(|_| "height"),
        ];
        let row = |(index, point): (usize, &NamedPoint)| {
            let cells = [
                Some(self.name(point).into()),
                has_branches.then(|| point.input.branch.map(|branch| branch.to_string()).into()),
                Some(order(&orders[index])),
                self.height(index).map(Prose::number),
            ];
            cells.into_iter().flatten().collect()
        };
        Block::Table(
            headings.into_iter().flatten().map(Prose::from).collect(),
            points.iter().enumerate().map(row).collect(),
        )
    }

    /// How the heights are scaled, and the pairing of two known points or more.
    fn heights(&self) -> Vec<Block> {
        let Some(pairing) = self.pairing() else {
            return Vec::new();
        };
        let mut blocks = vec![paragraph(match self.base() {
            Some(base) => prose!["The heights are those of the surface over ", Formula::from(base), ", scaled as Shioda scales them."],
            None if !self.answer.derivation.problem.space.generators().is_empty() => "The heights are Néron and Tate's absolute heights, which do not change when the field is extended.".into(),
            None => "The heights are Néron and Tate's, scaled as in the conjecture of Birch and Swinnerton-Dyer.".into(),
        })];
        if self.subgroup.known > 1 {
            let names: Vec<Prose> = self
                .known()
                .iter()
                .map(|point| self.name(point).into())
                .collect();
            let row = |(name, row): (&Prose, Vec<String>)| {
                [name.clone()]
                    .into_iter()
                    .chain(row.into_iter().map(Prose::number))
                    .collect()
            };
            blocks.extend([
                Block::Heading(1, "The height pairing".into()),
                Block::Table(
                    [&[Prose::default()], &names[..]].concat(),
                    names.iter().zip(pairing).map(row).collect(),
                ),
            ]);
            blocks.extend(self.regulator().map(|value| {
                paragraph(prose![
                    "Its determinant, the regulator, is ",
                    Prose::number(value),
                    "."
                ])
            }));
        }
        blocks
    }

    fn point_keys(&self, index: usize) -> schema::GroupPoint {
        let point = &self.subgroup.points[index];
        let schema::Point {
            input,
            curve,
            branch,
            ..
        } = points::entry(self.answer.derivation, &point.input, &point.image);
        schema::GroupPoint {
            name: self.name(point).infix(),
            sum: point.multipliers.as_deref().map(counts),
            input,
            curve,
            branch,
            order: match &self.subgroup.orders[index] {
                PointOrder::Finite(order) => Some(Some(schema::Count(Integer(order.clone())))),
                PointOrder::Infinite => Some(None),
                PointOrder::Unknown => None,
            },
            height: self.height(index),
        }
    }
}

fn order(order: &PointOrder) -> Prose {
    match order {
        PointOrder::Finite(order) => Formula::Number(order.clone()).into(),
        PointOrder::Infinite => "infinite".into(),
        PointOrder::Unknown => "unknown".into(),
    }
}

fn counts(integers: &[BigInt]) -> Vec<schema::Count> {
    integers
        .iter()
        .cloned()
        .map(Integer)
        .map(schema::Count)
        .collect()
}

impl Document for GroupDocument<'_> {
    fn title(&self) -> String {
        "Points in the group of a curve of genus one".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let (points, space) = (&self.subgroup.points, &self.answer.derivation.problem.space);
        let mut blocks = self.independence();
        blocks.extend([
            Block::Heading(1, "The points".into()),
            Block::Formulas(points.iter().map(|point| self.definition(point)).collect()),
            self.orders_and_heights(),
        ]);
        blocks.extend(self.heights());
        blocks.extend(self.caveats().into_iter().map(paragraph));
        blocks.extend(self.answer.context());
        let image = |point: &NamedPoint| self.name(point).maps_to(model_point(space, &point.image));
        blocks.extend([
            paragraph("The base point is the neutral element, and the points have these images:"),
            Block::Formulas(points.iter().map(image).collect()),
        ]);
        blocks
    }

    fn cells(&self) -> Vec<Prose> {
        let Subgroup {
            points,
            known,
            orders,
            relations,
            ..
        } = self.subgroup;
        vec![
            relations
                .are_independent
                .map_or("unknown".into(), Prose::yes_or_no),
            Prose::join(self.relations(), ", "),
            Prose::join(orders.iter().map(order), ", "),
            self.regulator().map(Prose::number).into(),
            Prose::join(
                points[*known..]
                    .iter()
                    .map(|point| spelling::place(self.answer.derivation, &point.input).0),
                ", ",
            ),
        ]
    }

    fn named_cell(&self, column: &str) -> Option<Prose> {
        self.answer.named_cell(column)
    }

    fn space(&self) -> Option<&Space> {
        self.answer.space()
    }

    fn record(&self) -> Record {
        let (
            derivation,
            Subgroup {
                points,
                relations,
                hypotheses,
                ..
            },
        ) = (self.answer.derivation, self.subgroup);
        Record::Group(Box::new(schema::Group {
            format: schema::FORMAT,
            command: schema::Command::Group,
            points: (0..points.len())
                .map(|index| self.point_keys(index))
                .collect(),
            pairing: self.pairing(),
            regulator: self.regulator(),
            independent: relations.are_independent,
            relations: relations
                .basis
                .as_ref()
                .map(|basis| basis.iter().map(|relation| counts(relation)).collect()),
            over: self.base().map(String::from),
            hypotheses: schema::HypothesisName::all(hypotheses),
            input: record::input(derivation),
            field: record::field(&derivation.problem.space),
            curve: record::curve(derivation),
            notes: record::sentences(&self.notes()),
        }))
    }
}
