//! The claims about the fibres of a curve, its group and its solutions.

use std::str::FromStr;

use nagell_core::Kodaira;
use nagell_core::claims::{Arithmetic, Claim};
use nagell_core::saved::StatedFibre;
use nagell_core::solve::Wanted;
use nagell_poly::Fraction;

use super::{allow, point};
use crate::diagnostic::{Diagnostic, Fault};
use crate::other_field::OtherField;
use crate::source::Text;
use crate::table::{Table, Value};
use crate::understood::Understood;

/// A point may hold this many signs ±. Each doubles the number of the points that it stands for.
const MOST_SIGNS: usize = 10;

pub(super) fn claim(kind: &str, table: &Table, problem: &Understood) -> Result<Claim, Diagnostic> {
    let keys: &[&str] = match kind {
        "section" => &["point"],
        "rank" => &["over", "equals", "at_least", "known"],
        "order" => &["over", "point", "equals"],
        "independent" => &["over", "points"],
        "solutions" => &["over", "equals", "integers", "positive"],
        _ => &["over", "equals"],
    };
    allow(table, keys)?;
    // The types of the fibres are the same over every field of characteristic 0.
    let depends_on = |field: &&OtherField| kind != "fibres" || field.is_named_prime();
    if let Some(field) = problem.other_field.as_ref().filter(depends_on) {
        return Err(field.refusal());
    }
    let space = &problem.problem.space;
    let names: Vec<&str> = space.parameters().iter().map(String::as_str).collect();
    let over = table
        .get("over")
        .map(|name| name.symbol(&names))
        .transpose()?;
    let base = over.map(|place| space.ring().parameters().start + place);
    let claim = match kind {
        "section" => {
            problem.require_honoured(false)?;
            Arithmetic::Section {
                point: point(table, "point", problem)?,
                integers: problem.asked.integers,
            }
        }
        "rank" => rank(table, problem)?,
        "torsion" => Arithmetic::Torsion(
            table
                .require("equals")?
                .texts()?
                .iter()
                .map(|text| integer(text, 1))
                .collect::<Result<_, _>>()?,
        ),
        "order" => order(table, problem)?,
        "independent" => independent(table, problem)?,
        "solutions" => solutions(table, problem)?,
        _ => fibres(table, problem)?,
    };
    Ok(Claim::Arithmetic(claim, base))
}

/// The value of a key that is true or false, and false if it is left out.
pub(super) fn switch(table: &Table, key: &str) -> Result<bool, Diagnostic> {
    table.get(key).map_or(Ok(false), |value| value.boolean())
}

fn integer<T: FromStr + From<u8> + PartialOrd>(text: &Text, least: u8) -> Result<T, Diagnostic> {
    let parsed = text
        .as_str()
        .trim()
        .parse()
        .ok()
        .filter(|n: &T| *n >= least.into());
    parsed.ok_or_else(|| text.error(format!("expected an integer from {least} on")))
}

fn rank(table: &Table, problem: &Understood) -> Result<Arithmetic, Diagnostic> {
    let (value, may_be_greater) = match (table.get("equals"), table.get("at_least")) {
        (Some(value), None) => (value, false),
        (None, Some(value)) => (value, true),
        _ => return Err(table.place.error("give either `equals` or `at_least`")),
    };
    Ok(Arithmetic::Rank {
        value: integer(&value.text()?, 0)?,
        may_be_greater,
        known: table
            .get("known")
            .map_or(Ok(Vec::new()), |list| points(&list, problem))?,
    })
}

fn order(table: &Table, problem: &Understood) -> Result<Arithmetic, Diagnostic> {
    let text = table.require("equals")?.text()?;
    let order = match text.as_str().trim().eq_ignore_ascii_case("infinite") {
        true => None,
        false => Some(integer(&text, 1).map_err(|error| error.hint("or write \"infinite\""))?),
    };
    Ok(Arithmetic::Order(point(table, "point", problem)?, order))
}

fn independent(table: &Table, problem: &Understood) -> Result<Arithmetic, Diagnostic> {
    let list = table.require("points")?;
    let points = points(&list, problem)?;
    if points.is_empty() {
        return Err(list.place().error("this list has no point"));
    }
    Ok(Arithmetic::Independent(points))
}

fn solutions(table: &Table, problem: &Understood) -> Result<Arithmetic, Diagnostic> {
    let wanted = Wanted {
        integers: switch(table, "integers")? || problem.asked.integers,
        positive: switch(table, "positive")?,
        ..Wanted::default()
    };
    problem.require_honoured(wanted.integers)?;
    Ok(Arithmetic::Solutions(
        points(&table.require("equals")?, problem)?,
        wanted,
    ))
}

/// A list of points. Each is a list of coordinates, or one text. A point with signs ± stands for every choice of those signs.
fn points(list: &Value, problem: &Understood) -> Result<Vec<Vec<Fraction>>, Diagnostic> {
    let not_a_list = |place: Text| {
        place
            .error("expected a list of points")
            .hint("as in [[0, 1], [2, \"±3\"]]")
    };
    let (mut reader, mut points) = (problem.reader(None)?, Vec::new());
    for item in list.items().ok_or_else(|| not_a_list(list.place()))? {
        let texts = item.texts()?;
        let signs: usize = texts
            .iter()
            .map(|text| text.as_str().matches('±').count())
            .sum();
        if signs > MOST_SIGNS {
            return Err(item
                .place()
                .error(format!("a point may have {MOST_SIGNS} signs ± at most"))
                .because(Fault::Limit));
        }
        for choice in 0..1 << signs {
            let point = reader.point(&with_signs(&texts, choice))?;
            if point.len() < 2 {
                return Err(not_a_list(item.place()));
            }
            points.push(point);
        }
    }
    Ok(points)
}

/// Some texts in which each ± has become + or −, as the next binary digit of `choice` says.
fn with_signs(texts: &[Text], mut choice: u32) -> Vec<Text> {
    let mut chosen = |c: char| {
        if c != '±' {
            return c;
        }
        let sign = if choice.is_multiple_of(2) { '+' } else { '-' };
        choice /= 2;
        sign
    };
    texts
        .iter()
        .map(|text| text.rewritten(&text.as_str().chars().map(&mut chosen).collect::<String>()))
        .collect()
}

fn fibres(table: &Table, problem: &Understood) -> Result<Arithmetic, Diagnostic> {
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
    let places = table.require("equals")?.table()?;
    places
        .entries()
        .iter()
        .map(fibre)
        .collect::<Result<_, Diagnostic>>()
        .map(Arithmetic::Fibres)
}
