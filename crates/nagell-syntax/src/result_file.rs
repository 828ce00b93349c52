//! Saved results of `derive --format json`, format 1.

use nagell_core::check::{Saved, SavedStep, SavedSteps};
use nagell_core::geometry::Chart;
use nagell_core::paper::monomial;
use nagell_core::{Prime, Problem, Space, Weierstrass};
use nagell_poly::{Fraction, Poly};
use serde_json::Value;

use crate::diagnostic::{Diagnostic, Fault};
use crate::field;
use crate::limits::{Limits, SYMBOLS};
use crate::names::Names;
use crate::notation::is_among;
use crate::parser::Parser;
use crate::reader::Reader;
use crate::source::Text;

/// A JSON value with its path.
#[derive(Clone)]
struct Field<'a> {
    path: String,
    value: &'a Value,
}

type Read<T> = Result<T, Diagnostic>;

impl<'a> Field<'a> {
    fn expected(&self, what: &str) -> Diagnostic {
        let error = Diagnostic::new(
            Fault::Unreadable,
            format!("`{}` should be {what}", self.path),
        );
        error.hint("verify reads what `nagell derive --format json` writes")
    }

    /// The member with this key; null if there is none.
    fn at(&self, key: &str) -> Field<'a> {
        Field {
            path: format!(
                "{}{}{key}",
                self.path,
                if self.path.is_empty() { "" } else { "." }
            ),
            value: &self.value[key],
        }
    }

    fn optional<T>(&self, read: impl FnOnce(&Field<'a>) -> Read<T>) -> Read<Option<T>> {
        if self.value.is_null() {
            Ok(None)
        } else {
            read(self).map(Some)
        }
    }

    fn each<T>(&self, mut read: impl FnMut(&Field<'a>) -> Read<T>) -> Read<Vec<T>> {
        let items = self
            .value
            .as_array()
            .ok_or_else(|| self.expected("a list"))?
            .iter()
            .enumerate();
        items
            .map(|(index, value)| {
                read(&Field {
                    path: format!("{}[{index}]", self.path),
                    value,
                })
            })
            .collect()
    }

    fn text(&self) -> Read<Text> {
        Ok(Text::new(
            &self.path,
            self.value
                .as_str()
                .ok_or_else(|| self.expected("a string"))?,
        ))
    }

    fn names(&self, count: std::ops::RangeInclusive<usize>) -> Read<Vec<String>> {
        let names = self.each(|name| Ok(name.text()?.as_str().to_string()))?;
        let expected = || {
            self.expected(&format!(
                "a list of {} to {} names",
                count.start(),
                count.end()
            ))
        };
        if count.contains(&names.len()) {
            Ok(names)
        } else {
            Err(expected())
        }
    }

    fn polynomial(&self, reader: &mut Reader) -> Read<Poly> {
        reader
            .expression(&self.text()?)?
            .as_poly()
            .cloned()
            .ok_or_else(|| self.expected("a polynomial with integer coefficients"))
    }

    fn polynomials(&self, reader: &mut Reader) -> Read<Vec<Poly>> {
        self.each(|item| item.polynomial(reader))
    }

    fn charts(&self, reader: &mut Reader) -> Read<Vec<Chart>> {
        self.at("charts")
            .each(|chart| chart.polynomials(reader).map(Chart::from))
    }
}

/// Reads a result. Keys that a later version may add are passed over.
pub fn read_result(file: &Text, limits: Limits) -> Read<Saved> {
    let json: Value = serde_json::from_str(file.as_str()).map_err(|error| {
        let line: usize = file
            .as_str()
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1))
            .map(str::len)
            .sum();
        let offset = line + error.column().saturating_sub(1);
        let diagnostic = file
            .part(offset..offset + 1)
            .error(format!("this is not valid JSON: {error}"));
        if error.to_string().contains("recursion") {
            diagnostic.because(Fault::Limit)
        } else {
            diagnostic
        }
    })?;
    let root = Field {
        path: String::new(),
        value: &json,
    };
    if root.at("format").value != 1 {
        return Err(root
            .at("format")
            .expected("1, the format that this version of nagell reads"));
    }
    let is_isomorphism = match root.at("kind").value.as_str() {
        Some(kind @ ("isomorphism" | "jacobian")) => kind == "isomorphism",
        _ => return Err(root.at("kind").expected("\"isomorphism\" or \"jacobian\"")),
    };
    let (input, curve) = (root.at("input"), root.at("curve"));
    let variables = input.at("variables").names(2..=SYMBOLS)?;
    let coordinates = Problem::coordinates(
        variables.len(),
        input.at("equations").each(|_| Ok(()))?.len(),
    );
    let space = space(
        &root.at("field"),
        coordinates,
        input.at("parameters").names(0..=SYMBOLS)?,
        limits,
    )?;
    let reader = |coordinates: &[String]| Reader::of_space(&space, coordinates, limits);
    let (mut scalars, mut forms) = (reader(&[])?, reader(&variables)?);

    let equations = input.at("equations").each(|field| {
        let equation = forms.equation(&field.text()?)?;
        if equation.is_zero() {
            Err(field.expected("an equation that is not always true"))
        } else {
            Ok(equation.numerator().clone())
        }
    })?;
    if equations.is_empty() {
        return Err(input
            .at("equations")
            .expected("a list of one equation or more"));
    }
    let point = input
        .at("point")
        .optional(|point| point.each(|coordinate| scalars.expression(&coordinate.text()?)))?;
    let denominators = input
        .at("nonzero")
        .optional(|list| list.polynomials(&mut forms))?
        .unwrap_or_default();
    let a = curve
        .at("a")
        .polynomials(&mut scalars)?
        .try_into()
        .map_err(|_| curve.at("a").expected("five polynomials"))?;
    let equation =
        reader(&curve.at("variables").names(2..=2)?)?.equation(&curve.at("equation").text()?)?;
    let forward = root.at("forward").optional(|map| map.charts(&mut forms))?;
    let inverse = root
        .at("inverse")
        .optional(|map| map.charts(&mut reader(&map.at("variables").names(3..=3)?)?))?;
    let invariants = root.at("invariants").optional(|all| {
        let mut one = |key: &str| -> Read<Fraction> { scalars.expression(&all.at(key).text()?) };
        Ok([one("c4")?, one("c6")?, one("discriminant")?, one("j")?])
    })?;
    let number = |field: &Field| {
        field
            .value
            .as_u64()
            .ok_or_else(|| field.expected("a number"))
    };
    Ok(Saved {
        is_isomorphism,
        branch: input.at("branch").optional(number)?,
        other_keys: other_keys(&json, "", ""),
        model: Weierstrass { a },
        equation: equation.numerator().clone(),
        forward: forward.unwrap_or_default(),
        inverse: inverse.unwrap_or_default(),
        obstructions: root.at("obstructions").optional(|list| list.each(prime))?,
        covering: root.at("covering").optional(|covering| {
            Ok((
                covering
                    .at("n")
                    .value
                    .as_u64()
                    .ok_or_else(|| covering.at("n").expected("a number"))?,
                covering.charts(&mut forms)?,
            ))
        })?,
        invariants,
        singular_when: root
            .at("singular_when")
            .optional(|list| list.polynomials(&mut scalars))?,
        maps_fail_when: root
            .at("maps_fail_when")
            .optional(|list| list.polynomials(&mut scalars))?,
        steps: steps(&root, &space, &variables, limits)?,
        problem: Problem {
            point,
            denominators,
            ..Problem::new(space, variables, equations)
        },
    })
}

/// The keys that are read, by their paths without the places in lists. Each is proved, or says what the others mean.
const KEYS: &str = "format kind input input.equations input.variables input.parameters input.point input.branch \
    input.nonzero field field.modulus field.generators field.relations curve curve.a curve.equation curve.variables \
    forward forward.charts inverse inverse.variables inverse.charts obstructions covering covering.n covering.charts \
    invariants invariants.c4 invariants.c6 invariants.discriminant invariants.j singular_when maps_fail_when \
    abbreviations steps steps.step steps.coefficients steps.point steps_map";

/// The paths of all other keys under a value. `kind` is its `path` without the places in lists.
fn other_keys(value: &Value, path: &str, kind: &str) -> Vec<String> {
    let joined = |head: &str, key: &str| {
        if head.is_empty() {
            key.to_string()
        } else {
            format!("{head}.{key}")
        }
    };
    match value {
        Value::Array(items) => {
            let objects = items
                .iter()
                .enumerate()
                .filter(|(_, item)| item.is_object());
            objects
                .flat_map(|(index, item)| other_keys(item, &format!("{path}[{index}]"), kind))
                .collect()
        }
        Value::Object(members) if kind != "steps.coefficients" => {
            let under = |(key, member): (&String, &Value)| match joined(kind, key) {
                kind if !key.contains('.') && is_among(&kind, KEYS) => {
                    other_keys(member, &joined(path, key), &kind)
                }
                _ => vec![joined(path, key)],
            };
            members.iter().flat_map(under).collect()
        }
        _ => Vec::new(),
    }
}

/// The space that `field` describes.
fn space(
    description: &Field,
    coordinates: usize,
    parameters: Vec<String>,
    limits: Limits,
) -> Read<Space> {
    let modulus = description.at("modulus").optional(|modulus| {
        let mut names = Names::default();
        names.is_closed = true;
        let expression =
            Parser::new(&modulus.text()?, "modulus", &mut names, Limits::INPUT)?.expression()?;
        field::modulus(&expression, false, Limits::INPUT).map(|(prime, _)| prime)
    })?;
    let mut space = Space::over(modulus.as_ref(), coordinates, parameters);
    let generators = description
        .at("generators")
        .optional(|list| list.names(0..=SYMBOLS))?
        .unwrap_or_default();
    let relations = description
        .at("relations")
        .optional(|list| list.each(Field::text))?
        .unwrap_or_default();
    if generators.len() != relations.len() {
        return Err(description
            .at("relations")
            .expected("a list with one relation for each generator"));
    }
    for (name, text) in generators.iter().zip(&relations) {
        let relation =
            Reader::of_space(&space, std::slice::from_ref(name), limits)?.equation(text)?;
        space = field::adjoin(&space, name, relation.numerator(), false, text)?;
    }
    Ok(space)
}

fn prime(entry: &Field) -> Read<Prime> {
    match entry.text()?.as_str() {
        "real" => Ok(Prime::Real),
        digits => digits
            .parse()
            .ok()
            .filter(|_| digits.len() < 1000)
            .map(Prime::Finite)
            .ok_or_else(|| entry.expected("\"real\" or a prime")),
    }
}

fn steps(
    root: &Field,
    space: &Space,
    variables: &[String],
    limits: Limits,
) -> Read<Option<SavedSteps>> {
    let list = root.at("abbreviations");
    let pair = |pair: &Field| {
        <[Text; 2]>::try_from(pair.each(Field::text)?)
            .map_err(|_| pair.expected("a name and an expression"))
    };
    let pairs = list.optional(|list| list.each(pair))?.unwrap_or_default();
    if !pairs.is_empty() && (!space.ring().is_integers() || pairs.len() > SYMBOLS) {
        return Err(list.expected("short, and left out unless the field is the rationals"));
    }
    let names: Vec<String> = pairs.iter().map(|[name, _]| name.as_str().into()).collect();
    let wide = if names.is_empty() {
        space.clone()
    } else {
        space.widened(&names)
    };
    let (mut plain, mut scalars) = (
        Reader::of_space(space, &[], limits)?,
        Reader::of_space(&wide, &[], limits)?,
    );
    let mut value = |[name, text]: &[Text; 2]| {
        let value = plain
            .scalar(text)?
            .as_poly()
            .map(|value| value.in_ring(wide.ring()));
        Ok((
            name.as_str().into(),
            value.ok_or_else(|| list.expected("a list of names and polynomials"))?,
        ))
    };
    let abbreviations = pairs.iter().map(&mut value).collect::<Read<_>>()?;
    let steps = root
        .at("steps")
        .optional(|list| list.each(|entry| step(entry, &wide, &mut scalars)))?
        .unwrap_or_default();
    let map = root.at("steps_map").optional(|chart| {
        chart
            .polynomials(&mut Reader::of_space(&wide, variables, limits)?)
            .map(Chart::from)
    })?;
    Ok(
        (!steps.is_empty() || map.is_some() || !pairs.is_empty()).then_some(SavedSteps {
            abbreviations,
            steps,
            map,
        }),
    )
}

fn step(entry: &Field, space: &Space, scalars: &mut Reader) -> Read<SavedStep> {
    let number = entry
        .at("step")
        .value
        .as_u64()
        .and_then(|number| u8::try_from(number).ok());
    let coefficients = entry.at("coefficients");
    let keys = coefficients
        .value
        .as_object()
        .ok_or_else(|| coefficients.expected("an object"))?
        .keys();
    let term = |key: &String| {
        let monomial = monomial(space.ring(), key);
        let monomial = monomial
            .ok_or_else(|| coefficients.expected("keyed by cubic monomials, such as \"201\""))?;
        Ok(coefficients.at(key).polynomial(scalars)? * monomial)
    };
    let cubic = space.ring().sum(keys.map(term).collect::<Read<Vec<_>>>()?);
    let point = entry.at("point").polynomials(scalars)?.into();
    Ok(SavedStep {
        number: number.ok_or_else(|| entry.at("step").expected("a step's number"))?,
        cubic,
        point,
    })
}
