//! Claim files, format 1. `docs/claims.md` describes them.

use nagell_core::claims::{Arithmetic, Claim, Invariant};
use nagell_core::paper::{Chosen, general, monomial};
use nagell_core::saved::StatedFibre;
use nagell_core::{Kodaira, ModelKind, Named, Space};
use nagell_poly::{Fraction, Poly};

use crate::diagnostic::Diagnostic;
use crate::limits::Limits;
use crate::other_field::OtherField;
use crate::problem_file::statement;
use crate::reader::Reader;
use crate::source::Text;
use crate::statement::Statement;
use crate::table::{Table, Value, with_plain_spaces};
use crate::understood::Understood;

/// A problem and what is claimed of it.
#[derive(Clone, Debug)]
pub struct ClaimFile {
    /// The problem. A file that claims only general formulas has no problem.
    pub problem: Option<Understood>,
    /// The kind of model that claims about the answer refer to.
    pub form: ModelKind,
    /// Each claim with its name.
    pub claims: Vec<(String, Claim)>,
}

const KINDS: [&str; 13] = [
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
];
const STEPS: [&str; 9] = ["0", "1", "2", "3", "4", "5", "6", "7", "8"];

/// Reads a claim file.
pub fn read_claims(file: &Text) -> Result<ClaimFile, Diagnostic> {
    let file = with_plain_spaces(file);
    let table = Table::parse(&file)?;
    let format = table
        .require("format")
        .map_err(|error| error.hint("a claim file starts with format = 1"))?;
    format.choice(&["1"]).map_err(|_| {
        format
            .place()
            .error("this version of nagell reads claim files of format 1")
    })?;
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
    let named = |(number, table): (usize, &Table)| {
        let kind = KINDS[table.require("kind")?.choice(&KINDS)?];
        let name = table.get("name").map(|name| name.text()).transpose()?;
        let name = name.map_or_else(
            || format!("claim {} ({kind})", number + 1),
            |name| name.as_str().into(),
        );
        let own = with_given(table, stated.as_ref().zip(problem.as_ref()))?;
        Ok((name, claim(kind, table, own.as_ref().or(problem.as_ref()))?))
    };
    let claims: Vec<_> = table
        .require("claim")?
        .tables()?
        .iter()
        .enumerate()
        .map(named)
        .collect::<Result<_, _>>()?;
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
        claims,
    })
}

/// The problem with the conditions that a claim adds to it, if it adds any.
fn with_given(
    claim: &Table,
    problem: Option<(&Statement, &Understood)>,
) -> Result<Option<Understood>, Diagnostic> {
    let Some(given) = claim.get("given") else {
        return Ok(None);
    };
    let (stated, plain) =
        problem.ok_or_else(|| given.place().error("conditions need a [problem] table"))?;
    let mut stated = stated.clone();
    stated.given.extend(given.texts()?);
    let own = stated.understand(&[])?;
    own.require_honoured(true)?;
    if own.problem.space.ring() != plain.problem.space.ring() {
        let error = given
            .place()
            .error("a condition with a root of its own cannot stand in a claim");
        return Err(error.hint("put it in the [problem] table"));
    }
    Ok(Some(own))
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
        "model" => equation(table, problem).map(Claim::Model),
        "isomorphic" => equation(table, problem).map(Claim::Isomorphic),
        "cubic" => {
            allow(table, &["step", "coefficients", "equation"])?;
            let step = step(table)?;
            let reader = problem.reader(Some(&space.projective_names()))?;
            Ok(Claim::Cubic(step, cubic(table, space, reader)?))
        }
        "value" => value(table, problem),
        "invariant" => invariant(table, problem),
        "form" => named_form(table, problem),
        "section" => {
            allow(table, &["point"])?;
            problem.require_honoured(false)?;
            let section = Arithmetic::Section {
                point: point(table, "point", problem)?,
                conditions: Box::new(problem.problem.conditions.clone()),
                integers: problem.asked.integers,
            };
            Ok(Claim::Arithmetic(section, None))
        }
        "fibres" | "torsion" | "rank" => {
            allow(table, &["over", "equals"])?;
            // The types of the fibres are the same over every field of characteristic 0.
            let depends_on = |field: &&OtherField| kind != "fibres" || field.is_named_prime();
            if let Some(field) = problem.other_field.as_ref().filter(depends_on) {
                return Err(field.refusal());
            }
            let names: Vec<&str> = space.parameters().iter().map(String::as_str).collect();
            let over = table
                .get("over")
                .map(|name| name.symbol(&names))
                .transpose()?;
            let base = over.map(|place| space.ring().parameters().start + place);
            Ok(Claim::Arithmetic(arithmetic(kind, table, problem)?, base))
        }
        "map" => {
            allow(table, &["step", "map"])?;
            Ok(Claim::Map(target(table)?, formulas(table, problem)?))
        }
        _ => image(table, problem),
    }
}

/// Refuses any key but these, and those that every claim may have.
fn allow(table: &Table, keys: &[&str]) -> Result<(), Diagnostic> {
    table.allow(&[&["kind", "name", "given"], keys].concat())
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
    allow(table, &["equation"])?;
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

/// Reads the key `equals` of a claim about the fibres, the torsion or the rank.
fn arithmetic(kind: &str, table: &Table, problem: &Understood) -> Result<Arithmetic, Diagnostic> {
    let value = table.require("equals")?;
    let number = |text: &Text, least: u32| {
        let parsed = text
            .as_str()
            .trim()
            .parse()
            .ok()
            .filter(|&n: &u32| n >= least);
        parsed.ok_or_else(|| text.error(format!("expected an integer from {least} on")))
    };
    let fibre = |(place, name): &(Text, Value)| {
        let name = name.text()?;
        let unknown = || {
            name.error("this is no Kodaira type")
                .hint("write it as in I4, I0* or IV*")
        };
        let place = (place.as_str() != "infinity")
            .then(|| problem.reader(None)?.scalar(place))
            .transpose()?;
        Ok(StatedFibre {
            place: place.map(|own| own.numerator().clone()),
            kodaira: Kodaira::named(name.as_str()).ok_or_else(unknown)?,
            is_split: None,
            is_vertical: None,
            lattice: None,
            algebra: None,
        })
    };
    Ok(match kind {
        "rank" => Arithmetic::Rank(number(&value.text()?, 0)? as usize),
        "torsion" => Arithmetic::Torsion(
            value
                .texts()?
                .iter()
                .map(|text| number(text, 1))
                .collect::<Result<_, _>>()?,
        ),
        _ => Arithmetic::Fibres(
            value
                .table()?
                .entries()
                .iter()
                .map(fibre)
                .collect::<Result<_, Diagnostic>>()?,
        ),
    })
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
