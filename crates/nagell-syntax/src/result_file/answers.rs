//! The keys of the saved answers to questions.

use nagell_arithmetic::summary::Regulator;
use nagell_core::saved::{Saved, SavedTarget};
use nagell_core::saved::{SavedComparison, SavedFibres, SavedSolutions, StatedFibre};
use nagell_core::{Kodaira, Named, Problem};

use super::member::{Member, Read};
use crate::limits::Limits;
use crate::reader::Reader;
use crate::source::Text;

pub(super) const SOLUTION_KEYS: &str = "asked asked.integers asked.positive asked.given asked.implied asked.over nonzero verdict solutions complete \
    rank torsion generators generators.input generators.curve regulator conductor";

/// At most so many coordinates are set aside for the roots in the conditions of a saved result.
const MOST_ROOTS: usize = 8;

/// `asked.given` and `asked.implied`.
fn condition_texts(root: &Member) -> Read<[Vec<Text>; 2]> {
    let texts = |key: &str| {
        Ok(root
            .at("asked")
            .at(key)
            .optional(|list| list.each(Member::text))?
            .unwrap_or_default())
    };
    Ok([texts("given")?, texts("implied")?])
}

/// How many coordinates the roots in the conditions need at most.
pub(super) fn root_coordinates(root: &Member) -> Read<usize> {
    let count =
        |text: &Text| text.as_str().matches("rt(").count() + text.as_str().matches("^(").count();
    Ok(condition_texts(root)?
        .iter()
        .flatten()
        .map(count)
        .sum::<usize>()
        .min(MOST_ROOTS))
}

/// What `solve` wrote.
pub(super) fn solutions(root: &Member, problem: &Problem, limits: Limits) -> Read<SavedSolutions> {
    let mut scalars = Reader::of_space(&problem.space, &[], limits)?;
    let mut forms = Reader::of_space(&problem.space, &problem.variables, limits)?;
    let is_asked = |key: &str| {
        Ok(root
            .at("asked")
            .at(key)
            .optional(Member::truth)?
            .unwrap_or(false))
    };
    let verdict = serde_json::from_value(root.at("verdict").value.clone()).ok();
    let generator = |entry: &Member| {
        let input = entry
            .at("input")
            .optional(|point| point.fractions(&mut scalars))?;
        Ok((input, entry.at("curve").fractions(&mut scalars)?))
    };
    let generators = root
        .at("generators")
        .optional(|list| list.each(generator))?
        .unwrap_or_default();
    let rank = root.at("rank").optional(|list| {
        match list.each(|bound| bound.optional(Member::number))?[..] {
            [Some(lower), upper] => Ok((lower, upper)),
            _ => Err(list.expected("a lower bound, and an upper bound or null")),
        }
    })?;
    let over = base(&root.at("asked").at("over"), problem)?;
    let regulator = root.at("regulator").optional(|value| match over {
        Some(_) => {
            let text = value.text()?;
            let (top, bottom) = text
                .as_str()
                .split_once('/')
                .unwrap_or((text.as_str(), "1"));
            let parts = top.parse().ok().zip(bottom.parse().ok());
            Ok(Regulator::Exact(
                parts.ok_or_else(|| value.expected("a fraction"))?.into(),
            ))
        }
        None => value
            .text()?
            .as_str()
            .parse()
            .map(Regulator::Real)
            .map_err(|_| value.expected("a decimal")),
    })?;
    let [given, implied] = condition_texts(root)?;
    let spare = Problem::coordinates(problem.variables.len(), problem.equations.len());
    let conditions = Reader::of_space(&problem.space, &problem.variables, limits)?
        .conditions([&given, &implied], spare)?;
    Ok(SavedSolutions {
        conditions,
        integers: is_asked("integers")?,
        positive: is_asked("positive")?,
        over,
        nonzero: root
            .at("nonzero")
            .optional(|list| list.polynomials(&mut forms))?
            .unwrap_or_default(),
        verdict: verdict.ok_or_else(|| {
            root.at("verdict")
                .expected("none, finite, infinite or unknown")
        })?,
        solutions: root
            .at("solutions")
            .each(|point| point.fractions(&mut scalars))?,
        is_complete: root.at("complete").truth()?,
        rank,
        torsion: root
            .at("torsion")
            .optional(|list| list.each(Member::integer))?,
        generators,
        regulator,
        conductor: root.at("conductor").optional(Member::integer)?,
    })
}

pub(super) const FIBRE_KEYS: &str = "over fibres fibres.place fibres.type fibres.split fibres.vertical conductor euler surface rank_bound picard_fuchs";

/// What `fibres` wrote.
pub(super) fn fibres(root: &Member, problem: &Problem, limits: Limits) -> Read<SavedFibres> {
    let mut scalars = Reader::of_space(&problem.space, &[], limits)?;
    let fibres = root.at("fibres").each(|entry| {
        let (place, name) = (entry.at("place"), entry.at("type"));
        Ok(StatedFibre {
            place: (place.value != "infinity")
                .then(|| place.polynomial(&mut scalars))
                .transpose()?,
            kodaira: Kodaira::named(name.text()?.as_str())
                .ok_or_else(|| name.expected("a Kodaira type"))?,
            is_split: entry.at("split").optional(Member::truth)?,
            is_vertical: entry.at("vertical").optional(Member::truth)?,
        })
    })?;
    Ok(SavedFibres {
        over: base(&root.at("over"), problem)?,
        fibres,
        conductor: root.at("conductor").optional(Member::integer)?,
        euler: root.at("euler").optional(Member::number)?,
        surface: root
            .at("surface")
            .optional(|name| Ok(name.text()?.as_str().into()))?,
        rank_bound: root.at("rank_bound").optional(Member::number)?,
        picard_fuchs: root
            .at("picard_fuchs")
            .optional(|list| list.polynomials(&mut scalars))?,
    })
}

/// The `target` of a derivation.
pub(super) fn target(target: &Member, problem: &Problem, limits: Limits) -> Read<SavedTarget> {
    let reader = |coordinates: &[String]| Reader::of_space(&problem.space, coordinates, limits);
    let name = Named::ALL
        .into_iter()
        .find(|form| target.at("name").value == form.name());
    let name = name.ok_or_else(|| target.at("name").expected("the name of a form"))?;
    let [first, second] = name
        .coefficient_names()
        .map(|key| reader(&[])?.expression(&target.at("coefficients").at(key).text()?));
    let mut own = reader(&target.at("variables").names(2..=2)?)?;
    Ok(SavedTarget {
        name,
        coefficients: [first?, second?],
        equation: own
            .equation(&target.at("equation").text()?)?
            .numerator()
            .clone(),
        forward: target
            .at("forward")
            .fractions(&mut reader(&problem.variables)?)?,
        inverse: target.at("inverse").fractions(&mut own)?,
    })
}

/// What `compare` wrote of two curves.
pub(super) fn comparison(
    root: &Member,
    curves: [Saved; 2],
    other_keys: Vec<String>,
    limits: Limits,
) -> Read<SavedComparison> {
    let [first, second] = curves.each_ref().map(|saved| &saved.problem);
    if first.space.ring() != second.space.ring() || first.space.symbols() != second.space.symbols()
    {
        return Err(root
            .at("second")
            .expected("a curve with the parameters and the field of the first"));
    }
    let reader = |coordinates: &[String]| Reader::of_space(&first.space, coordinates, limits);
    let isogeny = |own: &Member| {
        let forward = own
            .at("forward")
            .optional(|list| list.fractions(&mut reader(&first.variables)?))?;
        Ok((own.at("degree").optional(Member::number)?, forward))
    };
    Ok(SavedComparison {
        isogeny: root.at("isogeny").optional(isogeny)?,
        relation: root.at("relation").text()?.as_str().into(),
        degree: root.at("degree").optional(Member::number)?,
        by: root
            .at("by")
            .optional(|value| reader(&[])?.expression(&value.text()?))?,
        forward: root
            .at("forward")
            .optional(|list| list.fractions(&mut reader(&first.variables)?))?,
        inverse: root
            .at("inverse")
            .optional(|list| list.fractions(&mut reader(&second.variables)?))?,
        same_j_when: root
            .at("same_j_when")
            .optional(|list| list.polynomials(&mut reader(&[])?))?,
        other_keys,
        curves,
    })
}

/// The number of the parameter that a member names, if it is there.
fn base(member: &Member, problem: &Problem) -> Read<Option<usize>> {
    member.optional(|name| {
        let place = problem
            .space
            .parameters()
            .iter()
            .position(|own| name.value == own);
        Ok(problem.space.ring().parameters().start
            + place.ok_or_else(|| name.expected("a parameter"))?)
    })
}
