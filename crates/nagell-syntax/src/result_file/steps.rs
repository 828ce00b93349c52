//! The working of a saved derivation.

use nagell_core::Space;
use nagell_core::geometry::Chart;
use nagell_core::paper::monomial;
use nagell_core::saved::{SavedStep, SavedSteps};

use super::member::{Member, Read};
use crate::limits::{Limits, SYMBOLS};
use crate::reader::Reader;
use crate::source::Text;

pub(super) fn steps(
    root: &Member,
    space: &Space,
    variables: &[String],
    limits: Limits,
) -> Read<Option<SavedSteps>> {
    let list = root.at("abbreviations");
    let pair = |pair: &Member| {
        <[Text; 2]>::try_from(pair.each(Member::text)?)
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

fn step(entry: &Member, space: &Space, scalars: &mut Reader) -> Read<SavedStep> {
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
