//! Claim files, format 1. `docs/claims.md` describes them.

mod arithmetic;

use nagell_core::claims::{Claim, Invariant};
use nagell_core::paper::{Chosen, general, monomial};
use nagell_core::{ModelKind, Named, Space};
use nagell_poly::{Fraction, Poly};

use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::problem_file::{assignments, statement};
use crate::reader::Reader;
use crate::source::Text;
use crate::statement::Statement;
use crate::table::{Table, with_plain_spaces};
use crate::understood::Understood;

/// A problem and what is claimed of it.
#[derive(Clone, Debug)]
pub struct ClaimFile {
    /// The problem. A file that claims only general formulas has no problem.
    pub problem: Option<Understood>,
    /// The kind of model that claims about the answer refer to.
    pub form: ModelKind,
    /// The problem with the values and the conditions of some claims.
    pub variants: Vec<Understood>,
    /// Each claim.
    pub claims: Vec<NamedClaim>,
}

/// A claim as its file has it.
#[derive(Clone, Debug)]
pub struct NamedClaim {
    /// The name that the file gives the claim, or else its number and its kind.
    pub name: String,
    /// What is claimed.
    pub claim: Claim,
    /// The index of the variant that the claim speaks of, unless it speaks of the file's problem itself.
    pub variant: Option<usize>,
}

const KINDS: [&str; 16] = [
    "model",
    "isomorphic",
    "cubic",
    "value",
    "map",
    "invariant",
    "image",
    "formula",
    "fibres",
    "torsion",
    "section",
    "rank",
    "form",
    "order",
    "independent",
    "solutions",
];
const STEPS: [&str; 9] = ["0", "1", "2", "3", "4", "5", "6", "7", "8"];

/// Reads a claim file.
pub fn read_claims(file: &Text) -> Result<ClaimFile, Diagnostic> {
    let file = with_plain_spaces(file);
    let table = Table::parse(&file)?;
    table.require_format("a claim file")?;
    table.allow(&["format", "form", "problem", "claim"])?;
    let form = table.get("form").map_or(Ok(0), |form| {
        form.choice(&["auto", "medium", "short", "minimal", "shortest"])
    })?;
    let stated = table
        .get("problem")
        .map(|problem| statement(&problem.table()?))
        .transpose()?;
    let problem = stated.as_ref().map(|own| own.understand(&[])).transpose()?;
    let problem = problem.map(|own| own.without_excluded(false));
    let (mut variants, mut claims) = (Variants::default(), Vec::new());
    for (table, number) in table.require("claim")?.tables()?.iter().zip(1..) {
        let kind = KINDS[table.require("kind")?.choice(&KINDS)?];
        let name = table.get("name").map(|name| name.text()).transpose()?;
        let variant = variants.of(table, stated.as_ref())?;
        let own = variant
            .map(|index| &variants.problems[index])
            .or(problem.as_ref());
        claims.push(NamedClaim {
            name: name.map_or_else(
                || format!("claim {number} ({kind})"),
                |name| name.as_str().into(),
            ),
            claim: claim(kind, table, own)?,
            variant,
        });
    }
    if claims.is_empty() {
        return Err(table.place.error("the file claims nothing"));
    }
    Ok(ClaimFile {
        problem,
        form: [
            ModelKind::Auto,
            ModelKind::Medium,
            ModelKind::Short,
            ModelKind::Minimal,
            ModelKind::Shortest,
        ][form],
        variants: variants.problems,
        claims,
    })
}

/// The problems that claims make of the file's problem. Claims that change it in the same way share one.
#[derive(Default)]
struct Variants {
    problems: Vec<Understood>,
    /// For each problem, the texts of its assignments and of its conditions, and whether its solutions are positive.
    changes: Vec<(Vec<String>, bool)>,
}

impl Variants {
    /// The index of the problem with the values and the conditions of a claim, if the claim has any.
    fn of(
        &mut self,
        claim: &Table,
        stated: Option<&Statement>,
    ) -> Result<Option<usize>, Diagnostic> {
        let (set, given) = (
            assignments(claim)?,
            claim
                .get("given")
                .map_or(Ok(Vec::new()), |own| own.texts())?,
        );
        let positive = arithmetic::switch(claim, "positive")?;
        if set.is_empty() && given.is_empty() && !positive {
            return Ok(None);
        }
        let mut stated = stated.cloned().ok_or_else(|| {
            claim
                .place
                .error("values and conditions need a [problem] table")
        })?;
        let change = (
            set.iter()
                .chain(&given)
                .map(|text| text.as_str().into())
                .collect(),
            positive,
        );
        if let Some(index) = self.changes.iter().position(|own| *own == change) {
            return Ok(Some(index));
        }
        let has_conditions = !given.is_empty();
        stated.assign(set);
        stated.given.extend(given);
        let own = stated.understand(&[])?;
        if has_conditions {
            own.require_honoured(true)?;
        }
        self.problems.push(own.without_excluded(positive));
        self.changes.push(change);
        Ok(Some(self.problems.len() - 1))
    }
}

fn claim(kind: &str, table: &Table, problem: Option<&Understood>) -> Result<Claim, Diagnostic> {
    if kind == "formula" {
        allow(table, &["step", "coefficients", "equation"])?;
        let space = general::space();
        let step = step(table)?;
        let reader = Reader::of_space(&space, &space.projective_names(), Limits::INPUT)?;
        return Ok(Claim::Formula(step, cubic(table, &space, reader)?));
    }
    let problem = problem.ok_or_else(|| table.place.error("this claim needs a [problem] table"))?;
    let space = &problem.problem.space;
    match kind {
        "model" | "isomorphic" => {
            allow(table, &["equation"])?;
            equation(table, problem).map(if kind == "model" {
                Claim::Model
            } else {
                Claim::Isomorphic
            })
        }
        "cubic" => {
            allow(table, &["step", "coefficients", "equation"])?;
            let step = step(table)?;
            let reader = problem.reader(Some(&space.projective_names()))?;
            Ok(Claim::Cubic(step, cubic(table, space, reader)?))
        }
        "value" => value(table, problem),
        "invariant" => invariant(table, problem),
        "form" => named_form(table, problem),
        "section" | "fibres" | "torsion" | "rank" | "order" | "independent" | "solutions" => {
            arithmetic::claim(kind, table, problem)
        }
        "map" if table.get("equation").is_some() => {
            allow(table, &["map", "equation"])?;
            Ok(Claim::MapOnto(
                equation(table, problem)?,
                formulas(table, problem)?,
            ))
        }
        "map" => {
            // This claim has no `equation`. That key is listed so that the message for an unknown key offers it.
            allow(table, &["step", "map", "equation"])?;
            Ok(Claim::Map(target(table)?, formulas(table, problem)?))
        }
        _ => image(table, problem),
    }
}

/// Refuses any key but these, and those that every claim may have.
fn allow(table: &Table, keys: &[&str]) -> Result<(), Diagnostic> {
    table.allow(&[&["kind", "name", "set", "given"], keys].concat())
}

fn step(table: &Table) -> Result<u8, Diagnostic> {
    Ok(table.require("step")?.choice(&STEPS)? as u8)
}

/// The step on whose cubic a map lands; with none, it lands on the model.
fn target(table: &Table) -> Result<Option<u8>, Diagnostic> {
    table.get("step").map(|_| step(table)).transpose()
}

fn point(table: &Table, key: &str, problem: &Understood) -> Result<Vec<Fraction>, Diagnostic> {
    problem.reader(None)?.point(&table.require(key)?.texts()?)
}

fn formulas(table: &Table, problem: &Understood) -> Result<Vec<Fraction>, Diagnostic> {
    let (value, mut reader) = (table.require("map")?, problem.reader(None)?);
    let formulas = value
        .texts()?
        .iter()
        .map(|text| reader.expression(text))
        .collect::<Result<_, _>>()?;
    two_or_three(formulas, value.place())
}

fn equation(table: &Table, problem: &Understood) -> Result<Poly, Diagnostic> {
    let mut reader = problem.reader(Some(&problem.problem.space.affine_names()))?;
    let value = table.require("equation")?;
    let equation = reader.equation(&value.text()?)?;
    if equation.is_zero() {
        return Err(value.place().error("this equation is identically true"));
    }
    Ok(equation.numerator().clone())
}

fn value(table: &Table, problem: &Understood) -> Result<Claim, Diagnostic> {
    allow(table, &["step", "of", "equals"])?;
    let names = [&["point"][..], &Chosen::ALL.map(Chosen::name)].concat();
    let of = table.require("of")?.symbol(&names)?;
    let chosen = of.checked_sub(1).map(|index| Chosen::ALL[index]);
    Ok(Claim::Value(step(table)?, chosen, scalars(table, problem)?))
}

fn invariant(table: &Table, problem: &Understood) -> Result<Claim, Diagnostic> {
    allow(table, &["of", "equals"])?;
    let value = problem
        .reader(None)?
        .scalar(&table.require("equals")?.text()?)?;
    let of = table
        .require("of")?
        .choice(&Invariant::ALL.map(Invariant::name))?;
    Ok(Claim::Invariant(Invariant::ALL[of], value))
}

fn named_form(table: &Table, problem: &Understood) -> Result<Claim, Diagnostic> {
    let name = Named::ALL[table.require("to")?.choice(&Named::ALL.map(Named::name))?];
    allow(table, &[&["to"][..], &name.coefficient_names()].concat())?;
    let [first, second] = name
        .coefficient_names()
        .map(|key| problem.reader(None)?.scalar(&table.require(key)?.text()?));
    Ok(Claim::Form(name, [first?, second?]))
}

fn image(table: &Table, problem: &Understood) -> Result<Claim, Diagnostic> {
    allow(table, &["step", "point", "image", "map"])?;
    let via = table
        .get("map")
        .map(|_| formulas(table, problem))
        .transpose()?;
    let image = two_or_three(
        point(table, "image", problem)?,
        table.require("image")?.place(),
    )?;
    Ok(Claim::Image {
        onto: target(table)?,
        point: point(table, "point", problem)?,
        image,
        via,
    })
}

fn scalars(table: &Table, problem: &Understood) -> Result<Vec<Fraction>, Diagnostic> {
    let mut reader = problem.reader(None)?;
    table
        .require("equals")?
        .texts()?
        .iter()
        .map(|text| reader.scalar(text))
        .collect()
}

fn two_or_three(entries: Vec<Fraction>, place: Text) -> Result<Vec<Fraction>, Diagnostic> {
    if (2..=3).contains(&entries.len()) {
        Ok(entries)
    } else {
        Err(place.error("expected two entries, x and y, or three, X, Y and Z"))
    }
}

/// A cubic, given by its `equation` or by its `coefficients`.
fn cubic(table: &Table, space: &Space, mut reader: Reader) -> Result<Fraction, Diagnostic> {
    let coefficients = match (table.get("equation"), table.get("coefficients")) {
        (Some(equation), None) => {
            let cubic = reader.equation(&equation.text()?)?;
            let is_form = cubic.denominator().is_scalar();
            return if is_form {
                Ok(cubic)
            } else {
                Err(equation
                    .place()
                    .error("a cubic has no coordinate in a denominator"))
            };
        }
        (None, Some(coefficients)) => coefficients.table()?,
        _ => {
            return Err(table
                .place
                .error("give either `coefficients` or `equation`"));
        }
    };
    coefficients.entries().iter().try_fold(
        Fraction::from(space.ring().zero()),
        |sum, (key, value)| {
            let monomial = monomial(space.ring(), key.as_str());
            let monomial = monomial.ok_or_else(|| {
                key.error("this is no cubic monomial")
                    .hint("201 stands for X^2*Z")
            })?;
            Ok(&sum + &(&reader.scalar(&value.text()?)? * &monomial.into()))
        },
    )
}
