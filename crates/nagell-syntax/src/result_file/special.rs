//! The formulas that `special` wrote.

use nagell_arithmetic::evidence::Stated;
use nagell_core::Space;
use nagell_core::saved::{
    SavedCase, SavedFiniteOrder, SavedLarger, SavedPoint, SavedResult, SavedSpecial,
};
use nagell_core::special::{Member, with_new_symbols};
use nagell_poly::Fraction;
use nagell_schema as schema;
use serde_json::Value;

use super::checked_keys;
use super::curve::{CurveKeys, unread_keys};
use super::part::{Part, Read, numbered, optional};

pub(super) fn read(part: &Part, json: &Value) -> Read<SavedResult> {
    let keys: schema::Special = part.shaped(json)?;
    let curve = CurveKeys {
        input: &keys.input,
        field: &None,
        curve: &keys.curve,
    };
    let mut saved = curve.read(part, curve.coordinates())?;
    if keys.input.parameters.is_empty() {
        return Err(part.expected("input.parameters", "a list of one parameter or more"));
    }
    saved.unread_keys = unread_keys(json, &keys, checked_keys::SPECIAL);
    let reader = Reader {
        part,
        space: &saved.problem.space,
        wider: with_new_symbols(&saved.problem),
    };
    let variables = schema::DecidedCurve::VARIABLES.map(String::from);
    let mut curves = part.formulas(&Space::new(Vec::new()), &variables)?;
    let mut scalars = part.formulas(reader.space, &[])?;
    let special = SavedSpecial {
        larger: each("larger", &keys.larger, |key, own| reader.larger(key, own))?,
        finite_order: each("finite_order", &keys.finite_order, |key, own| {
            reader.finite_order(key, own)
        })?,
        cm: optional(&keys.cm, |all| {
            each("cm", all, |key, own| {
                Ok((reader.member(key, &own.member)?, own.discriminant))
            })
        })?,
        cm_conditions: optional(&keys.cm_conditions, |all| {
            each("cm_conditions", all, |key, own| {
                Ok((
                    scalars.polynomial(&format!("{key}.vanishes"), &own.vanishes)?,
                    own.discriminant,
                ))
            })
        })?,
        steps: each("evidence", &keys.evidence, |key, own| {
            Ok(Stated {
                claim: own.claim,
                step: (
                    curves.polynomial(&format!("{key}.curve"), &own.curve)?,
                    own.step.clone(),
                ),
            })
        })?,
        torsion: keys.torsion,
        hypotheses: keys.hypotheses,
    };
    Ok(SavedResult::Special(saved, Box::new(special)))
}

/// Reads each entry of the list under a key. `read` is given the entry's own key.
fn each<T, U>(key: &str, list: &[T], mut read: impl FnMut(&str, &T) -> Read<U>) -> Read<Vec<U>> {
    numbered(key, list)
        .map(|(key, entry)| read(&key, entry))
        .collect()
}

struct Reader<'a> {
    part: &'a Part,
    space: &'a Space,
    /// The space that also has the new symbols of the substitutions.
    wider: Space,
}

impl Reader<'_> {
    /// The value of each parameter, in a space.
    fn values(&self, key: &str, values: &schema::Values, space: &Space) -> Read<Vec<Fraction>> {
        let (names, mut formulas) = (self.space.parameters(), self.part.formulas(space, &[])?);
        if values.len() != names.len() || !names.iter().all(|name| values.contains_key(name)) {
            return Err(self.part.expected(key, "a value for each parameter"));
        }
        names
            .iter()
            .map(|name| formulas.fraction(&format!("{key}.{name}"), &values[name]))
            .collect()
    }

    fn member(&self, key: &str, member: &schema::Member) -> Read<Member> {
        let key = format!("{key}.at");
        let at = self.values(&key, &member.at, self.space)?;
        if !at.iter().all(Fraction::is_constant) {
            return Err(self.part.expected(&key, "a number for each parameter"));
        }
        Ok(Member {
            at,
            is_degenerate: member.degenerate == Some(true),
        })
    }

    fn case(
        &self,
        key: &str,
        values: &schema::Values,
        solutions: &Option<Vec<Vec<String>>>,
    ) -> Read<SavedCase> {
        let mut formulas = self.part.formulas(&self.wider, &[])?;
        Ok(SavedCase {
            values: self.values(key, values, &self.wider)?,
            solutions: optional(solutions, |points| {
                formulas.points(&format!("{key}.solutions"), points)
            })?,
        })
    }

    fn larger(&self, key: &str, larger: &schema::Larger) -> Read<SavedLarger> {
        if larger.solutions.len() != larger.substitutions.len() {
            return Err(self.part.expected(
                &format!("{key}.solutions"),
                "a list with one entry for each substitution",
            ));
        }
        let with_solutions: Vec<_> = larger.substitutions.iter().zip(&larger.solutions).collect();
        let mut with_unknown = self.part.formulas(self.space, larger.unknown.as_slice())?;
        Ok(SavedLarger {
            group: larger.group.clone(),
            verdict: larger.verdict,
            substitutions: each(
                &format!("{key}.substitutions"),
                &with_solutions,
                |key, (values, solutions)| self.case(key, values, solutions),
            )?,
            members: each(&format!("{key}.members"), &larger.members, |key, own| {
                Ok((
                    self.member(key, &own.member)?,
                    own.torsion.clone(),
                    self.case(key, &own.member.at, &own.solutions)?,
                ))
            })?,
            conditions: with_unknown
                .polynomials(&format!("{key}.conditions"), &larger.conditions)?,
            is_complete: larger.complete,
        })
    }

    fn finite_order(&self, key: &str, own: &schema::FiniteOrder) -> Read<SavedFiniteOrder> {
        let mut scalars = self.part.formulas(self.space, &[])?;
        Ok(SavedFiniteOrder {
            section: SavedPoint {
                input: optional(&own.section.input, |point| {
                    scalars.fractions(&format!("{key}.section.input"), point)
                })?,
                curve: scalars.fractions(&format!("{key}.section.curve"), &own.section.curve)?,
                branch: own.section.branch,
            },
            members: each(&format!("{key}.members"), &own.members, |key, own| {
                Ok((self.member(key, &own.member)?, own.order))
            })?,
            conditions: each(&format!("{key}.conditions"), &own.conditions, |key, own| {
                Ok((
                    scalars.polynomial(&format!("{key}.vanishes"), &own.vanishes)?,
                    own.order,
                ))
            })?,
        })
    }
}
