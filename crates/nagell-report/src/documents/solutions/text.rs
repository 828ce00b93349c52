//! The result of `solve` in words: the verdict, the group and the list.

use nagell_arithmetic::verdict::{Conclusion, HowMany};
use nagell_core::geometry::Point;
use nagell_core::solve::Solutions;
use nagell_poly::{BigInt, Formula, Fraction};

use super::SolutionsDocument;
use crate::document::{Block, paragraph};
use crate::documents::folding::{Line, folded};
use crate::documents::points::arrow;
use crate::figures::Gallery;
use crate::prose::Prose;
use crate::spelling::model_point;

impl SolutionsDocument<'_> {
    /// The blocks that state the findings, which is everything but the input and the model.
    pub(in crate::documents) fn findings(&self, with_figures: bool) -> Vec<Block> {
        let all = self.solutions;
        let mut blocks = vec![paragraph(Prose::join(
            [self.headline()].iter().chain(&self.reasons()),
            " ",
        ))];
        blocks.extend(self.group());
        blocks.extend(self.list(with_figures));
        let gallery = with_figures
            .then(|| Gallery::new(self.answer.derivation))
            .flatten();
        blocks.extend(gallery.map(|gallery| gallery.solutions(&all.points)));
        for (heading, items) in [
            ("What this rests on", self.reservations()),
            ("What is missing", self.advice()),
        ] {
            if !items.is_empty() {
                blocks.extend([Block::Heading(1, heading.into()), Block::Items(items)]);
            }
        }
        blocks
    }

    fn headline(&self) -> Prose {
        let Solutions {
            wanted,
            points,
            evidence,
            ..
        } = self.solutions;
        let Conclusion {
            verdict,
            is_complete,
            needs_grh,
            ..
        } = self.solutions.conclusion();
        let ring = self.answer.derivation.curve().ring();
        let sign = if wanted.positive { "positive " } else { "" };
        let kind = match (
            wanted.integers,
            ring.is_integers(),
            ring.parameters().is_empty(),
        ) {
            (true, ..) => "integer ",
            (_, _, false) => "parametric ",
            (_, true, _) => "rational ",
            _ => "",
        };
        let conditions = self.conditions(wanted.positive);
        let with =
            (!conditions.is_empty()).then(|| prose![" with ", Prose::list(conditions, "and")]);
        let one = prose![format!("{sign}{kind}solution"), with.clone()];
        let many = prose![format!("{sign}{kind}solutions"), with];
        let ending = if needs_grh {
            ", on the assumptions below."
        } else {
            "."
        };
        let exactly = |n: &dyn ToString| match n.to_string().as_str() {
            "1" => prose!["There is exactly one ", &one, ending],
            n => prose![format!("There are exactly {n} "), &many, ending],
        };
        let found = match points.len() {
            0 => "none was found".into(),
            1 => "one was found".into(),
            n => format!("{n} were found"),
        };
        match (verdict, evidence.solution_count()) {
            (HowMany::None, _) => prose!["There is no ", &one, ending],
            (HowMany::Finite, _) if is_complete || needs_grh => exactly(&points.len()),
            (HowMany::Finite, Some(count)) => exactly(count),
            (HowMany::Finite, None) if ring.is_finite_field() => {
                prose!["There are finitely many ", &many, "."]
            }
            (HowMany::Finite, None) => prose![
                "There are finitely many ",
                &many,
                format!("; {found}, and it is not proved that there is no other.")
            ],
            (HowMany::Infinite, _) => prose!["There are infinitely many ", &many, "."],
            (HowMany::Unknown, _) => prose![
                "It is not known how many ",
                &many,
                format!(" there are; {found}.")
            ],
        }
    }

    /// The list of the solutions. Beside a figure, whose marks are numbers, it is numbered; and otherwise it is folded.
    fn list(&self, is_numbered: bool) -> Vec<Block> {
        if self.solutions.points.is_empty() {
            return Vec::new();
        }
        let conclusion = self.solutions.conclusion();
        let heading = match conclusion.is_complete {
            true => "All solutions",
            false if conclusion.verdict == HowMany::Infinite => {
                "The smallest solutions that were found"
            }
            false => "The solutions that were found",
        };
        let names = self.tuple(
            self.answer
                .derivation
                .problem
                .variables
                .iter()
                .map(Formula::from)
                .collect(),
        );
        let (points, mut blocks) = (
            &self.solutions.points,
            vec![Block::Heading(1, heading.into())],
        );
        if is_numbered {
            let equation = |point: &Point| names.clone().equals(self.tuple(self.spelt(point)));
            blocks.push(Block::Numbered(points.iter().map(equation).collect()));
        } else {
            let lines = folded(self.answer.derivation.curve(), points);
            blocks.push(Block::Formulas(
                lines
                    .iter()
                    .map(|line| names.clone().equals(self.line(line)))
                    .collect(),
            ));
        }
        blocks
    }

    /// The solutions that one line of the list stands for.
    fn line(&self, line: &Line) -> Formula {
        let entry = |(index, value): (usize, &Fraction)| match (
            line.signed.contains(&index),
            self.coordinate(value),
        ) {
            (false, plain) => plain,
            (true, negative) if negative.is_negative() => self.coordinate(&-value).plus_or_minus(),
            (true, positive) => positive.plus_or_minus(),
        };
        let tuple = self.tuple(
            self.values(line.point)
                .iter()
                .enumerate()
                .map(entry)
                .collect(),
        );
        if line.has_negative {
            tuple.plus_or_minus()
        } else {
            tuple
        }
    }

    /// The sentence that says that there is no further generator, if that is proved.
    fn whole_group(&self) -> Option<Prose> {
        let evidence = &self.solutions.evidence;
        let condition = if evidence.bound_needs_grh() {
            ", if the upper bound on the rank holds"
        } else {
            ""
        };
        let is_said = evidence.gives_whole_group() && evidence.generator_count() > 0;
        is_said.then(|| {
            format!("The generators and the torsion give the whole group{condition}.").into()
        })
    }

    fn group(&self) -> Vec<Block> {
        let (answer, all) = (self.answer.derivation, self.solutions);
        let is_finite = answer.curve().ring().is_finite_field();
        let generator = |point: &Point| match answer.back(point) {
            Some(place) => prose!["A generator: ", arrow(answer, &place, point)],
            None => prose!["A generator: ", model_point(&answer.problem.space, point)],
        };
        let number = |name: &str, value: &Option<BigInt>| {
            value.clone().map(|n| prose![name, Formula::Number(n)])
        };
        let facts = [
            (!is_finite).then(|| format!("Rank: {}", self.rank()).into()),
            number("Order: ", &all.evidence.order().cloned()),
            self.torsion()
                .map(|group| prose![if is_finite { "Group: " } else { "Torsion: " }, group]),
            self.regulator()
                .filter(|_| !all.group.generators.is_empty())
                .map(|value| match all.field.base() {
                    Some(base) => prose![
                        if all.evidence.gives_whole_group() {
                            "Regulator, over "
                        } else {
                            "Regulator of the sections that were found, over "
                        },
                        Formula::from(answer.problem.space.name_of(base)),
                        ": ",
                        Prose::number(value)
                    ],
                    None => format!("Regulator: {value}").into(),
                }),
            number("Conductor: ", &all.group.conductor),
            all.group
                .label
                .as_ref()
                .map(|label| format!("Cremona's label: {label}").into()),
        ];
        let items: Vec<Prose> = facts
            .into_iter()
            .flatten()
            .chain(all.group.generators.iter().map(generator))
            .chain(self.whole_group())
            .collect();
        if items.is_empty() {
            Vec::new()
        } else {
            vec![
                Block::Heading(1, "The group of the model".into()),
                Block::Items(items),
            ]
        }
    }
}
