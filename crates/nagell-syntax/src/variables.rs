//! Which symbols are the variables, when convention settles it, and the order of the rest.

use nagell_core::space::COORDINATES;
use nagell_core::{Curve, Problem};

use crate::diagnostic::{Diagnostic, Fault};

fn ask_for_variables(why: &str) -> Diagnostic {
    let error = Diagnostic::new(Fault::Unreadable, format!("cannot tell which symbols are the variables: {why}"));
    error.hint("name them, as in --vars x,y,z or variables = [\"x\", \"y\", \"z\"]; the others are then parameters")
}

/// The variables among the symbols of the equations that are not declared to be parameters.
pub(crate) fn infer(free: &[&str], equations: usize, has_parameters: bool) -> Result<Vec<String>, Diagnostic> {
    let all = || {
        let mut all: Vec<String> = free.iter().map(|name| name.to_string()).collect();
        all.sort_by_key(|name| natural_order(name));
        (has_parameters && (equations + 1..=equations + 2).contains(&all.len())).then_some(all)
    };
    let listed = if free.is_empty() { "none".into() } else { free.join(", ") };
    by_convention(free, equations.min(2))
        .or_else(all)
        .ok_or_else(|| ask_for_variables(&format!("the symbols are {listed}")))
}

/// Inferred variables stand only if no other reading is as likely.
pub(crate) fn require_unambiguous(problem: &Problem) -> Result<(), Diagnostic> {
    let list = problem.variables.join(", ");
    if problem.equations.len() <= 2 && Curve::new(problem).is_err() {
        return Err(ask_for_variables(&format!("the input is not homogeneous in {list}")));
    }
    let t = problem.space.parameters().iter().position(|name| name.eq_ignore_ascii_case("t"));
    let is_quadric_with = |t: usize| {
        let is_quadratic = |(_, e): (_, Vec<u64>)| e[..COORDINATES].iter().sum::<u64>() + e[COORDINATES + t] == 2;
        problem.equations.len() == 2 && problem.equations.iter().all(|equation| equation.terms().all(is_quadratic))
    };
    match t.filter(|&t| problem.variables.len() == 3 && is_quadric_with(t)) {
        Some(_) => Err(ask_for_variables(&format!("t could be a parameter, or a fourth variable beside {list}"))),
        None => Ok(()),
    }
}

fn by_convention(symbols: &[&str], equations: usize) -> Option<Vec<String>> {
    let fits = |family: &Vec<String>| (equations + 1..=equations + 2).contains(&family.len());
    let named = |letters: &str| -> Vec<String> {
        letters.chars().map(String::from).take_while(|name| symbols.contains(&name.as_str())).collect()
    };
    let indexed = |letter: char| {
        let is_member = |name: &&&str| name.strip_prefix(letter).is_some_and(|index| index.parse::<u32>().is_ok());
        let mut family: Vec<String> = symbols.iter().filter(is_member).map(|name| name.to_string()).collect();
        family.sort_by_key(|name| natural_order(name));
        family
    };
    let ranks = [vec![named("xyzw"), named("XYZW"), indexed('x'), indexed('X')], vec![named("uvw"), named("UVW")]];
    let present = |rank: Vec<Vec<String>>| rank.into_iter().filter(|family| family.len() > 1).collect::<Vec<_>>();
    let mut families = ranks.into_iter().map(present).find(|families| !families.is_empty())?;
    families.pop().filter(|family| families.is_empty() && fits(family))
}

/// Alphabetical, with a2 before a10, and a before A.
pub(crate) fn natural_order(name: &str) -> (String, usize, String, std::cmp::Reverse<String>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = &name[stem.len()..];
    (stem.to_lowercase(), index.len(), index.into(), std::cmp::Reverse(name.into()))
}
