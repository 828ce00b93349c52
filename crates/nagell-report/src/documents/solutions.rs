//! The result of `solve`.

use nagell_arithmetic::evidence::{Hypothesis, Integer, Limit, Step};
use nagell_arithmetic::summary::HeightValue;
use nagell_arithmetic::verdict::{Conclusion, HowMany};
use nagell_core::Space;
use nagell_core::geometry::Point;
use nagell_core::geometry::conditions::{Condition, Conditions};
use nagell_core::solve::Solutions;
use nagell_poly::{BigInt, Formula, Fraction, Poly};
use nagell_schema::{self as schema, Record};

use super::DerivationDocument;
use super::folding::{Line, folded};
use super::points::arrow;
use super::record;
use crate::document::{Block, Document, Extended, paragraph};
use crate::figures::Gallery;
use crate::prose::Prose;
use crate::sentences;
use crate::spelling::{self, model_point};

/// The solutions of a problem.
pub struct SolutionsDocument<'a> {
    /// The curve and its model.
    pub answer: DerivationDocument<'a>,
    /// What is known of the solutions.
    pub solutions: &'a Solutions,
    /// The side conditions on the parameters that could not be checked, in the user's words.
    pub unchecked: &'a [String],
}

impl SolutionsDocument<'_> {
    /// The headings of this result's columns in a table.
    pub const COLUMNS: &'static [&'static str] = &[
        "verdict", "complete", "rank", "torsion", "smallest", "assumes",
    ];

    /// All remarks that qualify the result.
    pub fn notes(&self) -> Vec<Prose> {
        self.answer.notes_with(&self.advice())
    }

    /// Why the verdict holds.
    pub fn reasons(&self) -> Vec<Prose> {
        sentences::reasons(self.answer.derivation, self.solutions)
    }

    /// What the result rests on that is not proved.
    pub fn reservations(&self) -> Vec<Prose> {
        sentences::reservations(&self.answer.derivation.problem.space, self.solutions)
    }

    /// What is missing, and how to get it.
    fn advice(&self) -> Vec<Prose> {
        let space = &self.answer.derivation.problem.space;
        let base = self
            .solutions
            .field
            .base()
            .map_or("", |base| space.name_of(base));
        self.solutions
            .advice
            .iter()
            .map(|advice| sentences::advice(advice, base))
            .collect()
    }

    /// The coordinates of each solution.
    pub fn coordinates(&self) -> Vec<Vec<Formula>> {
        self.solutions
            .points
            .iter()
            .map(|point| self.spelt(point))
            .collect()
    }

    /// The coordinates of one solution.
    fn spelt(&self, point: &Point) -> Vec<Formula> {
        self.values(point)
            .iter()
            .map(|value| self.coordinate(value))
            .collect()
    }

    /// The values of the variables at one solution.
    fn values(&self, point: &Point) -> Vec<Fraction> {
        let curve = self.answer.derivation.curve();
        if curve.is_weighted() && !self.solutions.wanted.integers {
            curve.with_coprime_base(point)
        } else {
            curve.as_given(point)
        }
    }

    /// One coordinate of a solution. A monomial that divides a whole numerator or denominator stands in front of it, as it
    /// would in a published identity.
    fn coordinate(&self, value: &Fraction) -> Formula {
        let space = &self.answer.derivation.problem.space;
        let side = |poly: &Poly| match poly.len() > 1 && space.ring().is_integers() {
            true => {
                let mut common = poly.term_content();
                let mut rest = space.text(&(poly / &common));
                if rest.is_negative() {
                    common = -common;
                    rest = space.text(&(poly / &common));
                }
                if common.is_one() {
                    rest
                } else {
                    space.text(&common).times(rest.as_factor())
                }
            }
            false => space.text(poly),
        };
        side(value.numerator()).over(side(value.denominator()))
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

    fn tuple(&self, entries: Vec<Formula>) -> Formula {
        Formula::tuple(
            if self.answer.derivation.curve().is_affine {
                ','
            } else {
                ':'
            },
            entries,
        )
    }

    /// The regulator: a fraction, or ten digits of a decimal.
    pub fn regulator(&self) -> Option<String> {
        Some(match self.solutions.group.regulator.as_ref()? {
            HeightValue::Real(_) if self.solutions.group.generators.is_empty() => "1".into(),
            value => spelling::height(value),
        })
    }

    /// The blocks that state the findings, which is everything but the input and the model.
    pub(super) fn findings(&self, with_figures: bool) -> Vec<Block> {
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

    /// Each condition that was given. With `positive`, a condition that says only that a variable is positive is left
    /// out.
    pub fn conditions(&self, positive: bool) -> Vec<Formula> {
        let problem = &self.answer.derivation.problem;
        let is_said = |own: &Condition| {
            positive && (0..problem.variables.len()).any(|index| own.says_positive(index))
        };
        let given = problem.conditions.given.iter().filter(|own| !is_said(own));
        given.map(|own| spelling::condition(problem, own)).collect()
    }

    /// What qualifies the verdict, in a few words each.
    fn qualifications(&self) -> Vec<Prose> {
        let evidence = &self.solutions.evidence;
        let hypotheses = evidence.hypotheses();
        let search = evidence.limits.iter().find_map(|limit| match limit {
            Limit::IntegerSearch { digits: 0, .. } => Some("a bounded search".into()),
            Limit::IntegerSearch { digits, .. } if evidence.has_full_rank() => {
                Some(format!("searched to {digits} digits").into())
            }
            Limit::IntegerSearch { digits, .. } => {
                Some(format!("searched to {digits} digits on the known generators").into())
            }
            _ => None,
        });
        let given = self.conditions(false);
        let problem = &self.answer.derivation.problem;
        let has_signless_root =
            problem.space.ring().modulus().is_some() && !problem.conditions.roots.is_empty();
        let qualifications: [Option<Prose>; 5] = [
            hypotheses.contains(&Hypothesis::Grh).then(|| "GRH".into()),
            hypotheses
                .iter()
                .any(|own| matches!(own, Hypothesis::ProbablePrime(_)))
                .then(|| "a probable prime".into()),
            search,
            has_signless_root.then(|| "any value of a root".into()),
            (!given.is_empty()).then(|| prose!["given ", Prose::list(given, "and")]),
        ];
        let unchecked = self
            .unchecked
            .iter()
            .map(|text| format!("not checked: {text}").into());
        qualifications
            .into_iter()
            .flatten()
            .chain(unchecked)
            .collect()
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

    fn rank(&self) -> String {
        let evidence = &self.solutions.evidence;
        sentences::rank(evidence.lower_bound(), evidence.upper_rank())
    }

    fn torsion(&self) -> Option<Prose> {
        self.solutions.evidence.torsion().map(Prose::group)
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

impl SolutionsDocument<'_> {
    /// The keys of the JSON.
    pub(super) fn keys(&self) -> schema::Solutions {
        let (
            derivation,
            Solutions {
                group, evidence, ..
            },
        ) = (self.answer.derivation, self.solutions);
        let conclusion = self.solutions.conclusion();
        let stated = |step: &Step| schema::Stated {
            claim: step.claim(),
            step: step.clone(),
        };
        schema::Solutions {
            format: schema::FORMAT,
            command: Some(schema::Command::Solve),
            verdict: conclusion.verdict,
            solutions: self
                .coordinates()
                .into_iter()
                .map(spelling::record)
                .collect(),
            complete: conclusion.is_complete,
            rank: Some((evidence.lower_bound(), evidence.upper_rank())),
            torsion: evidence
                .torsion()
                .map(|orders| orders.into_iter().map(Integer).map(schema::Count).collect()),
            generators: group
                .generators
                .iter()
                .map(|point| self.generator_keys(point))
                .collect(),
            saturated: Some(conclusion.is_saturated),
            regulator: self.regulator(),
            conductor: group.conductor.clone().map(Integer),
            label: group.label.clone(),
            order: evidence.order().cloned().map(Integer),
            solution_count: evidence.solution_count().cloned().map(Integer),
            evidence: Some(evidence.steps.iter().map(stated).collect()),
            hypotheses: Some(schema::HypothesisName::all(&evidence.hypotheses())),
            limits: Some(evidence.limits.clone()),
            reasons: record::sentences(&self.reasons()),
            assumes: record::sentences(&self.reservations()),
            asked: self.asked_keys(),
            nonzero: record::nonzero(&derivation.problem),
            input: record::input(derivation),
            field: record::field(&derivation.problem.space),
            curve: record::curve(derivation),
            notes: record::sentences(&self.notes()),
        }
    }

    fn generator_keys(&self, point: &Point) -> schema::Generator {
        let derivation = self.answer.derivation;
        let (space, preimage) = (&derivation.problem.space, derivation.back(point));
        schema::Generator {
            input: preimage
                .as_ref()
                .map(|own| spelling::record(spelling::fractions(space, &own.coordinates))),
            curve: spelling::record(spelling::texts(space, point)),
            branch: preimage.and_then(|own| own.branch),
        }
    }

    fn asked_keys(&self) -> schema::Asked {
        let problem = &self.answer.derivation.problem;
        let spelt = |list: &[Condition]| {
            list.iter()
                .map(|own| spelling::condition(problem, own).infix())
                .collect()
        };
        let Conditions { given, implied, .. } = &problem.conditions;
        schema::Asked {
            integers: self.solutions.wanted.integers,
            positive: self.solutions.wanted.positive,
            given: spelt(given),
            implied: spelt(implied),
            over: self
                .solutions
                .field
                .base()
                .map(|base| problem.space.name_of(base).into()),
        }
    }
}

impl Document for SolutionsDocument<'_> {
    fn title(&self) -> String {
        "The solutions of an equation of genus one".into()
    }

    fn blocks(&self, with_figures: bool) -> Vec<Block> {
        let mut blocks = self.findings(with_figures);
        blocks.extend(self.answer.context());
        blocks
    }

    fn cells(&self) -> Vec<Prose> {
        let all = self.solutions;
        let smallest = all
            .points
            .first()
            .map(|point| self.tuple(self.spelt(point)));

        vec![
            all.conclusion().verdict.name().into(),
            Prose::yes_or_no(all.conclusion().is_complete),
            self.rank().into(),
            self.torsion().into(),
            smallest.into(),
            Prose::join(self.qualifications(), "; "),
        ]
    }

    fn says_nothing(&self, column: &str) -> bool {
        column == "rank" && self.answer.derivation.curve().ring().is_finite_field()
    }

    fn named_cell(&self, column: &str) -> Option<Prose> {
        let (answer, all) = (self.answer.derivation, self.solutions);
        // The column `assumes` may not have been asked for, so a cell names the hypothesis that it needs.
        let under_grh =
            |is_used: bool| (is_used && all.evidence.bound_needs_grh()).then_some(" (GRH)");
        let generator = |point: &Point| match answer.back(point) {
            Some(place) => spelling::place(answer, &place).0,
            None => model_point(&answer.problem.space, point),
        };
        let conclusion = all.conclusion();
        Some(match column {
            "rank" => prose![self.rank(), under_grh(true)],
            "verdict" => prose![
                conclusion.verdict.name(),
                under_grh(conclusion.verdict_needs_grh)
            ],
            "generator" => Prose::join(all.group.generators.iter().map(generator), ", "),
            "count" => match self.bounds(column)? {
                [Extended::Infinity, _] => "infinite".into(),
                [Extended::Finite(least), most] => {
                    prose![
                        (most == Extended::Infinity).then_some("at least "),
                        Formula::Number(least.to_integer())
                    ]
                }
            },
            _ => return self.answer.named_cell(column),
        })
    }

    fn bounds(&self, column: &str) -> Option<[Extended; 2]> {
        let (evidence, conclusion) = (&self.solutions.evidence, self.solutions.conclusion());
        let listed = Extended::integer(self.solutions.points.len());
        Some(match (column, evidence.solution_count()) {
            ("rank", _) => [
                Extended::integer(evidence.lower_bound()),
                evidence
                    .upper_rank()
                    .map_or(Extended::Infinity, Extended::integer),
            ],
            ("count", Some(count)) => [count, count].map(|count| Extended::integer(count.clone())),
            ("count", _) if conclusion.is_complete => [listed.clone(), listed],
            ("count", _) if conclusion.verdict == HowMany::Infinite => {
                [Extended::Infinity, Extended::Infinity]
            }
            ("count", _) => [listed, Extended::Infinity],
            _ => return None,
        })
    }

    fn space(&self) -> Option<&Space> {
        self.answer.space()
    }

    fn record(&self) -> Record {
        Record::Solutions(Box::new(self.keys()))
    }
}
