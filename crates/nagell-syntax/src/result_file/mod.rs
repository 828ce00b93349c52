//! Saved results of `--format json`, format 1.

mod answers;
mod member;
mod steps;

use member::{Member, Read};
use nagell_core::saved::Saved;
use nagell_core::saved::SavedResult;
use nagell_core::{Completion, Problem, Space, Weierstrass};
use nagell_poly::Fraction;
use serde_json::Value;
use steps::steps;

use crate::diagnostic::Fault;
use crate::field;
use crate::limits::{Limits, SYMBOLS};
use crate::names::Names;
use crate::notation::is_among;
use crate::parser::Parser;
use crate::reader::Reader;
use crate::source::Text;

/// Reads a result. Keys that a later version may add are passed over.
pub fn read_result(file: &Text, limits: Limits) -> Read<SavedResult> {
    let json = parse(file)?;
    let root = Member {
        path: String::new(),
        value: &json,
    };
    if root.at("format").value != 1 {
        return Err(root
            .at("format")
            .expected("1, the format that this version of nagell reads"));
    }
    let has = |key: &str| root.at("kind").value.is_null() && !root.at(key).value.is_null();
    if has("relation") {
        let [first, second] = [root.at("first"), root.at("second")];
        let coordinates = coordinates(&first)?.max(coordinates(&second)?);
        let curves = [
            curve_in(&first, coordinates, "", limits)?,
            curve_in(&second, coordinates, "", limits)?,
        ];
        let keys = json.as_object().into_iter().flat_map(|all| all.keys());
        let others = keys
            .filter(|key| !is_among(key, COMPARISON_KEYS))
            .cloned()
            .collect();
        return Ok(SavedResult::Comparison(Box::new(answers::comparison(
            &root, curves, others, limits,
        )?)));
    } else if has("verdict") {
        let coordinates = coordinates(&root)? + answers::root_coordinates(&root)?;
        let saved = curve_in(&root, coordinates, answers::SOLUTION_KEYS, limits)?;
        let solutions = answers::solutions(&root, &saved.problem, limits)?;
        return Ok(SavedResult::Solutions(saved, Box::new(solutions)));
    } else if has("fibres") {
        let saved = curve(&root, answers::FIBRE_KEYS, limits)?;
        let fibres = answers::fibres(&root, &saved.problem, limits)?;
        return Ok(SavedResult::Fibres(saved, Box::new(fibres)));
    }
    Ok(SavedResult::Derivation(derivation(&root, limits)?))
}

fn parse(file: &Text) -> Read<Value> {
    serde_json::from_str(file.as_str()).map_err(|error| {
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
    })
}

/// How many coordinates the ring of `input` needs.
fn coordinates(root: &Member) -> Read<usize> {
    let input = root.at("input");
    Ok(Problem::coordinates(
        input.at("variables").names(2..=SYMBOLS)?.len(),
        input.at("equations").each(|_| Ok(()))?.len(),
    ))
}

/// `input` and `field`.
fn problem(root: &Member, coordinates: usize, limits: Limits) -> Read<Problem> {
    let input = root.at("input");
    let variables = input.at("variables").names(2..=SYMBOLS)?;

    let space = space(
        &root.at("field"),
        coordinates,
        input.at("parameters").names(0..=SYMBOLS)?,
        limits,
    )?;
    let (mut scalars, mut forms) = (
        Reader::of_space(&space, &[], limits)?,
        Reader::of_space(&space, &variables, limits)?,
    );
    let equations = input.at("equations").each(|member| {
        let equation = forms.equation(&member.text()?)?;
        if equation.is_zero() {
            Err(member.expected("an equation that is not always true"))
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
        .optional(|point| point.fractions(&mut scalars))?;
    let denominators = input
        .at("nonzero")
        .optional(|list| list.polynomials(&mut forms))?
        .unwrap_or_default();
    Ok(Problem {
        point,
        denominators,
        ..Problem::new(space, variables, equations)
    })
}

/// What every result has: `input`, `field` and `curve`. The caller reads the further `keys`.
fn curve(root: &Member, keys: &str, limits: Limits) -> Read<Saved> {
    curve_in(root, coordinates(root)?, keys, limits)
}

/// The same in a ring with so many coordinates.
fn curve_in(root: &Member, coordinates: usize, keys: &str, limits: Limits) -> Read<Saved> {
    let (problem, curve) = (problem(root, coordinates, limits)?, root.at("curve"));
    let reader = |coordinates: &[String]| Reader::of_space(&problem.space, coordinates, limits);
    let a = curve.at("a").polynomials(&mut reader(&[])?)?;
    let a = a
        .try_into()
        .map_err(|_| curve.at("a").expected("five polynomials"))?;
    let equation =
        reader(&curve.at("variables").names(2..=2)?)?.equation(&curve.at("equation").text()?)?;
    Ok(Saved {
        branch: root.at("input").at("branch").optional(Member::number)?,
        other_keys: other_keys(root.value, "", "", &format!("{CURVE_KEYS} {keys}")),
        ..Saved::new(problem, Weierstrass { a }, equation.numerator().clone())
    })
}

fn derivation(root: &Member, limits: Limits) -> Read<Saved> {
    let is_isomorphism = match root.at("kind").value.as_str() {
        Some(kind @ ("isomorphism" | "jacobian")) => kind == "isomorphism",
        _ => return Err(root.at("kind").expected("\"isomorphism\" or \"jacobian\"")),
    };
    let saved = curve(root, DERIVATION_KEYS, limits)?;
    let Problem {
        space, variables, ..
    } = &saved.problem;
    let reader = |coordinates: &[String]| Reader::of_space(space, coordinates, limits);
    let (mut scalars, mut forms) = (reader(&[])?, reader(variables)?);
    let forward = root.at("forward").optional(|map| map.charts(&mut forms))?;
    let inverse = root
        .at("inverse")
        .optional(|map| map.charts(&mut reader(&map.at("variables").names(3..=3)?)?))?;
    let invariants = root.at("invariants").optional(|all| {
        let mut one = |key: &str| -> Read<Fraction> { scalars.expression(&all.at(key).text()?) };
        Ok([one("c4")?, one("c6")?, one("discriminant")?, one("j")?])
    })?;
    Ok(Saved {
        is_isomorphism,
        forward: forward.unwrap_or_default(),
        inverse: inverse.unwrap_or_default(),
        obstructions: root.at("obstructions").optional(|list| list.each(prime))?,
        covering: root
            .at("covering")
            .optional(|covering| Ok((covering.at("n").number()?, covering.charts(&mut forms)?)))?,
        invariants,
        singular_when: root
            .at("singular_when")
            .optional(|list| list.polynomials(&mut scalars))?,
        maps_fail_when: root
            .at("maps_fail_when")
            .optional(|list| list.polynomials(&mut scalars))?,
        steps: steps(root, space, variables, limits)?,
        target: root
            .at("target")
            .optional(|target| answers::target(target, &saved.problem, limits))?,
        ..saved
    })
}

/// The keys that are read, by their paths without the places in lists. Each is proved, or says what the others mean.
const CURVE_KEYS: &str = "format input input.equations input.variables input.parameters input.point input.branch \
    input.nonzero field field.modulus field.generators field.relations curve curve.a curve.equation curve.variables";
const DERIVATION_KEYS: &str = "kind forward forward.charts inverse inverse.variables inverse.charts obstructions \
    covering covering.n covering.charts invariants invariants.c4 invariants.c6 invariants.discriminant invariants.j \
    singular_when maps_fail_when abbreviations steps steps.step steps.coefficients steps.point steps_map \
    target target.name target.equation target.variables target.coefficients target.forward target.inverse";
const COMPARISON_KEYS: &str =
    "format relation degree by forward inverse isogeny same_j_when first second";

/// The paths of all other keys under a value. `kind` is its `path` without the places in lists.
fn other_keys(value: &Value, path: &str, kind: &str, known: &str) -> Vec<String> {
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
                .flat_map(|(index, item)| {
                    other_keys(item, &format!("{path}[{index}]"), kind, known)
                })
                .collect()
        }
        Value::Object(members) if !kind.ends_with(".coefficients") => {
            let under = |(key, member): (&String, &Value)| match joined(kind, key) {
                kind if !key.contains('.') && is_among(&kind, known) => {
                    other_keys(member, &joined(path, key), &kind, known)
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
    description: &Member,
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
        .optional(|list| list.each(Member::text))?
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

fn prime(entry: &Member) -> Read<Completion> {
    match entry.text()?.as_str() {
        "real" => Ok(Completion::Real),
        digits => digits
            .parse()
            .ok()
            .filter(|_| digits.len() < 1000)
            .map(Completion::PAdic)
            .ok_or_else(|| entry.expected("\"real\" or a prime")),
    }
}
