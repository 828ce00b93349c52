//! The result of `special`, and its JSON. `special_text` has the view for people.

use nagell_core::Space;
use nagell_core::geometry::Point;
use nagell_core::special::{Case, FiniteOrder, Larger, Member, Rest, Special};
use nagell_poly::{Formula, Fraction, Poly};
use nagell_schema::{self as schema, Record};

use super::answer::DerivationDocument;
use super::record;
use crate::document::{Block, Document};
use crate::prose::Prose;
use crate::sentences;
use crate::spelling;

/// The special members of a family.
pub struct SpecialDocument<'a> {
    /// The family and its model.
    pub answer: DerivationDocument<'a>,
    /// The special members.
    pub special: &'a Special,
}

impl SpecialDocument<'_> {
    /// The headings of this result's columns in a table.
    pub(crate) const COLUMNS: &'static [&'static str] = &["torsion", "larger", "complete"];

    pub(super) fn own_space(&self) -> &Space {
        &self.answer.derivation.problem.space
    }

    /// All remarks that qualify the result.
    pub fn notes(&self) -> Vec<Prose> {
        self.answer.notes_with(&self.caveats())
    }

    pub(super) fn caveats(&self) -> Vec<Prose> {
        let left_out = self.special.sections_left_out;
        let caveats = [
            self.answer.derivation.unpointed().map(|_| "No point is known, so these are the special members of the Jacobian.".into()),
            (left_out > 0).then(|| format!("For {left_out} of the sections, finding where they have finite order was too much work.").into()),
            self.special.missing_gp.as_ref().map(sentences::no_gp),
        ];
        caveats.into_iter().flatten().collect()
    }

    /// Each parameter's name, with its value in the new symbols.
    pub fn values(&self, values: &[Fraction]) -> Vec<(String, Formula)> {
        let space = &self.special.space;
        let spelt = values
            .iter()
            .filter_map(|value| Some(space.fraction(&value.in_ring(space.ring())?)));
        self.own_space()
            .parameters()
            .iter()
            .cloned()
            .zip(spelt)
            .collect()
    }

    /// The coordinates of each solution that a case gains, unless they were too much work.
    pub fn solutions(&self, case: &Case) -> Option<Vec<Vec<Formula>>> {
        let coordinates = |point: &Point| {
            spelling::fractions(
                &self.special.space,
                &self.answer.derivation.curve().as_given(point),
            )
        };
        Some(case.solutions.as_ref()?.iter().map(coordinates).collect())
    }

    /// The name of the unknown of the conditions.
    pub fn unknown(&self) -> String {
        self.own_space()
            .new_names(&["z", "h"], 1, &self.answer.derivation.problem.variables)
            .remove(0)
    }

    /// The conditions for a group, in the parameters and the unknown.
    pub fn conditions(&self, larger: &Larger) -> Vec<Formula> {
        let (names, space) = ([self.unknown()], self.own_space());
        let spelt = |poly: &Poly| match poly.len() > FACTORED_TERMS {
            true => space.without_factoring().sum(poly, &names),
            false => space.sum(poly, &names),
        };
        larger.conditions.iter().map(spelt).collect()
    }

    /// The coordinates of a section on the user's curve, if that curve has a point, and on the model.
    pub fn section(&self, own: &FiniteOrder) -> (Option<Vec<Formula>>, Vec<Formula>) {
        let place = self.answer.derivation.back(&own.section);
        (
            place.map(|place| spelling::fractions(self.own_space(), &place.coordinates)),
            spelling::texts(self.own_space(), &own.section),
        )
    }

    /// The equation of a curve of the evidence.
    pub fn curve(curve: &Poly) -> Formula {
        Space::unnamed(curve.ring()).sum(curve, &schema::DecidedCurve::VARIABLES)
    }

    fn member(&self, member: &Member) -> schema::Member {
        schema::Member {
            at: self.saved_values(&member.at),
            degenerate: member.is_degenerate.then_some(true),
        }
    }

    fn saved_values(&self, values: &[Fraction]) -> schema::Values {
        self.values(values)
            .into_iter()
            .map(|(name, value)| (name, value.infix()))
            .collect()
    }

    fn larger(&self, larger: &Larger) -> schema::Larger {
        let solutions = |case: &Case| {
            Some(
                self.solutions(case)?
                    .into_iter()
                    .map(spelling::record)
                    .collect(),
            )
        };
        let substitutions = || larger.cases.iter().filter(|case| case.member.is_none());
        let member = |case: &Case| {
            Some(schema::TorsionMember {
                member: self.member(case.member.as_ref()?),
                torsion: case.torsion.orders(),
                solutions: solutions(case),
            })
        };
        schema::Larger {
            group: larger.group.orders(),
            verdict: larger.verdict,
            substitutions: substitutions()
                .map(|case| self.saved_values(&case.values))
                .collect(),
            members: larger.cases.iter().filter_map(member).collect(),
            solutions: substitutions().map(solutions).collect(),
            conditions: spelling::record(self.conditions(larger)),
            unknown: (!larger.conditions.is_empty()).then(|| self.unknown()),
            searched: larger.searched,
            complete: larger.rest == Rest::Nothing,
        }
    }

    fn finite_order(&self, own: &FiniteOrder) -> schema::FiniteOrder {
        let (input, curve) = self.section(own);
        let member = |(member, order): &(Member, u32)| schema::OrderMember {
            member: self.member(member),
            order: *order,
        };
        let condition = |(poly, order): &(Poly, u32)| schema::OrderCondition {
            vanishes: self.own_space().text(poly).infix(),
            order: *order,
        };
        schema::FiniteOrder {
            section: schema::Generator {
                input: input.map(spelling::record),
                curve: spelling::record(curve),
                branch: self
                    .answer
                    .derivation
                    .back(&own.section)
                    .and_then(|place| place.branch),
            },
            members: own.members.iter().map(member).collect(),
            conditions: own.conditions.iter().map(condition).collect(),
        }
    }

    /// The keys of the JSON.
    pub(super) fn keys(&self) -> schema::Special {
        let (special, derivation) = (self.special, self.answer.derivation);
        let cm_member = |(member, discriminant): &(Member, i64)| schema::CmMember {
            member: self.member(member),
            discriminant: *discriminant,
        };
        let cm_condition = |(poly, discriminant): &(Poly, i64)| schema::CmCondition {
            vanishes: self.own_space().text(poly).infix(),
            discriminant: *discriminant,
        };
        let steps = special
            .steps
            .iter()
            .map(|(curve, step)| schema::DecidedCurve {
                claim: step.claim(),
                step: step.clone(),
                curve: SpecialDocument::curve(curve).infix(),
            });
        schema::Special {
            format: schema::FORMAT,
            command: schema::Command::Special,
            torsion: special.torsion.orders(),
            larger: special.larger.iter().map(|own| self.larger(own)).collect(),
            finite_order: special
                .finite_order
                .iter()
                .map(|own| self.finite_order(own))
                .collect(),
            cm: special
                .cm
                .as_ref()
                .map(|all| all.iter().map(cm_member).collect()),
            cm_conditions: special
                .cm_conditions
                .as_ref()
                .map(|all| all.iter().map(cm_condition).collect()),
            evidence: steps.collect(),
            // A curve whose points are known only under a hypothesis is left open.
            hypotheses: Vec::new(),
            input: schema::Input {
                nonzero: Some(record::nonzero(&derivation.problem)).filter(|all| !all.is_empty()),
                ..record::input(derivation)
            },
            curve: record::curve(derivation),
            notes: record::sentences(&self.notes()),
        }
    }
}

/// The coefficients of a condition with more terms than this are not factored.
const FACTORED_TERMS: usize = 300;

impl Document for SpecialDocument<'_> {
    fn title(&self) -> String {
        "The special members of a family".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let mut blocks = self.findings(1);
        blocks.extend(self.answer.context());
        blocks
    }

    fn cells(&self) -> Vec<Prose> {
        let larger = &self.special.larger;
        let occurring = larger.iter().filter(|own| !own.cases.is_empty());
        vec![
            self.special.torsion.into(),
            Prose::join(occurring.map(|own| own.group), ", "),
            Prose::yes_or_no(larger.iter().all(|own| own.rest == Rest::Nothing)),
        ]
    }

    fn named_cell(&self, column: &str) -> Option<Prose> {
        self.answer.named_cell(column)
    }

    fn space(&self) -> Option<&Space> {
        self.answer.space()
    }

    fn record(&self) -> Record {
        Record::Special(Box::new(self.keys()))
    }
}
