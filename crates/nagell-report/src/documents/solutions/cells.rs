//! The result of `solve` as a row of a table.

use nagell_arithmetic::evidence::{Hypothesis, Limit};
use nagell_arithmetic::verdict::HowMany;
use nagell_core::geometry::Point;
use nagell_poly::Formula;

use super::SolutionsDocument;
use crate::document::{Document, Extended};
use crate::prose::Prose;
use crate::spelling::{self, model_point};

impl SolutionsDocument<'_> {
    /// The cells under [`Self::COLUMNS`].
    pub(super) fn default_cells(&self) -> Vec<Prose> {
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

    /// The cell of a column that was asked for by name.
    pub(super) fn cell_of(&self, column: &str) -> Option<Prose> {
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
            "count" => match self.bounds_of(column)? {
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

    /// The least and the greatest value that a numerical column may have.
    pub(super) fn bounds_of(&self, column: &str) -> Option<[Extended; 2]> {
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
}
