//! Saved results of `derive --format json`, format 1.

use nagell_core::chart::{Chart, Map};
use nagell_core::proof::{Saved, SavedStep};
use nagell_core::space::COORDINATES;
use nagell_core::steps::monomial;
use nagell_core::{Problem, Space, Weierstrass};
use nagell_poly::{Fraction, Poly};
use serde_json::Value;

use crate::diagnostic::{Diagnostic, Fault};
use crate::limits::{Limits, SYMBOLS};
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
        let error = Diagnostic::new(Fault::Unreadable, format!("`{}` should be {what}", self.path));
        error.hint("verify reads what `nagell derive --format json` writes")
    }

    /// The member with this key; null if there is none.
    fn at(&self, key: &str) -> Field<'a> {
        Field {
            path: format!("{}{}{key}", self.path, if self.path.is_empty() { "" } else { "." }),
            value: &self.value[key],
        }
    }

    fn optional<T>(&self, read: impl FnOnce(&Field<'a>) -> Read<T>) -> Read<Option<T>> {
        if self.value.is_null() { Ok(None) } else { read(self).map(Some) }
    }

    fn each<T>(&self, mut read: impl FnMut(&Field<'a>) -> Read<T>) -> Read<Vec<T>> {
        let items = self.value.as_array().ok_or_else(|| self.expected("a list"))?.iter().enumerate();
        items.map(|(index, value)| read(&Field { path: format!("{}[{index}]", self.path), value })).collect()
    }

    fn text(&self) -> Read<Text> {
        Ok(Text::new(&self.path, self.value.as_str().ok_or_else(|| self.expected("a string"))?))
    }

    fn names(&self, count: std::ops::RangeInclusive<usize>) -> Read<Vec<String>> {
        let names = self.each(|name| Ok(name.text()?.as_str().to_string()))?;
        let expected = || self.expected(&format!("a list of {} to {} names", count.start(), count.end()));
        if count.contains(&names.len()) { Ok(names) } else { Err(expected()) }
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
}

/// Reads a result. Keys that a later version may add are passed over.
pub fn read_result(file: &Text, limits: Limits) -> Read<Saved> {
    let json: Value = serde_json::from_str(file.as_str()).map_err(|error| {
        let line: usize = file.as_str().split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let offset = line + error.column().saturating_sub(1);
        let diagnostic = file.part(offset..offset + 1).error(format!("this is not valid JSON: {error}"));
        if error.to_string().contains("recursion") { diagnostic.because(Fault::Limit) } else { diagnostic }
    })?;
    let root = Field { path: String::new(), value: &json };
    if root.at("format").value != 1 {
        return Err(root.at("format").expected("1, the format that this version of nagell reads"));
    }
    let is_isomorphism = match root.at("kind").value.as_str() {
        Some(kind @ ("isomorphism" | "jacobian")) => kind == "isomorphism",
        _ => return Err(root.at("kind").expected("\"isomorphism\" or \"jacobian\"")),
    };
    let (input, curve) = (root.at("input"), root.at("curve"));
    let space = Space::new(input.at("parameters").names(0..=SYMBOLS)?);
    let variables = input.at("variables").names(2..=COORDINATES)?;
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
    let point = input.at("point").optional(|point| point.each(|coordinate| scalars.expression(&coordinate.text()?)))?;
    let a =
        curve.at("a").polynomials(&mut scalars)?.try_into().map_err(|_| curve.at("a").expected("five polynomials"))?;
    let equation = reader(&curve.at("variables").names(2..=2)?)?.equation(&curve.at("equation").text()?)?;
    let forward = root.at("forward").optional(|map| map.at("charts").each(|chart| chart.polynomials(&mut forms)))?;
    let inverse = root.at("inverse").optional(|map| {
        let mut reader = reader(&map.at("variables").names(3..=3)?)?;
        map.at("charts").each(|chart| chart.polynomials(&mut reader))
    })?;
    let invariants = root.at("invariants").optional(|all| {
        let mut one = |key: &str| -> Read<Fraction> { scalars.expression(&all.at(key).text()?) };
        Ok([one("c4")?, one("c6")?, one("discriminant")?, one("j")?])
    })?;
    Ok(Saved {
        is_isomorphism,
        model: Weierstrass { a },
        equation: equation.numerator().clone(),
        map: Map { forward: forward.unwrap_or_default(), inverse: inverse.unwrap_or_default() },
        invariants,
        singular_when: root.at("singular_when").optional(|list| list.polynomials(&mut scalars))?,
        maps_fail_when: root.at("maps_fail_when").optional(|list| list.polynomials(&mut scalars))?,
        steps: root
            .at("steps")
            .optional(|list| list.each(|entry| step(entry, &space, &mut scalars)))?
            .unwrap_or_default(),
        steps_map: root.at("steps_map").optional(|chart| chart.polynomials(&mut forms))?,
        problem: Problem { space, variables, equations, point, denominators: Vec::new() },
    })
}

fn step(entry: &Field, space: &Space, scalars: &mut Reader) -> Read<SavedStep> {
    let number = entry.at("step").value.as_u64().and_then(|number| u8::try_from(number).ok());
    let coefficients = entry.at("coefficients");
    let keys = coefficients.value.as_object().ok_or_else(|| coefficients.expected("an object"))?.keys();
    let term = |key: &String| {
        let monomial = monomial(space.ring(), key);
        let monomial = monomial.ok_or_else(|| coefficients.expected("keyed by cubic monomials, such as \"201\""))?;
        Ok(coefficients.at(key).polynomial(scalars)? * monomial)
    };
    let cubic = space.ring().sum(keys.map(term).collect::<Read<Vec<_>>>()?);
    let point: Chart = entry.at("point").polynomials(scalars)?;
    Ok(SavedStep { number: number.ok_or_else(|| entry.at("step").expected("a step's number"))?, cubic, point })
}
