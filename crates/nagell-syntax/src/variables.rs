//! Which symbols are the variables, when convention settles it, and the order of the rest.

use nagell_core::Problem;

/// Whether t could be a fourth variable of two quadrics as well as a parameter.
pub(crate) fn could_take_t(problem: &Problem) -> bool {
    let coordinates = problem.space.ring().coordinates();
    let t = problem
        .space
        .parameters()
        .iter()
        .position(|name| name.eq_ignore_ascii_case("t"));
    t.filter(|_| problem.variables.len() == 3 && problem.equations.len() == 2)
        .is_some_and(|t| {
            let is_quadratic = |(_, e): (_, Vec<u64>)| {
                e[..coordinates].iter().sum::<u64>() + e[coordinates + t] == 2
            };
            problem
                .equations
                .iter()
                .all(|equation| equation.terms().all(is_quadratic))
        })
}

/// The variables of a system with this many equations, if the symbols include the usual names.
pub(crate) fn by_convention(symbols: &[&str], equations: usize) -> Option<Vec<String>> {
    let fits =
        |family: &Vec<String>| (equations.min(2) + 1..=equations + 2).contains(&family.len());
    let named = |letters: &str| -> Vec<String> {
        letters
            .chars()
            .map(String::from)
            .take_while(|name| symbols.contains(&name.as_str()))
            .collect()
    };
    let indexed = |letter: char| {
        let is_member = |name: &&&str| {
            name.strip_prefix(letter)
                .is_some_and(|index| index.parse::<u32>().is_ok())
        };
        let mut family: Vec<String> = symbols
            .iter()
            .filter(is_member)
            .map(|name| name.to_string())
            .collect();
        family.sort_by_key(|name| natural_order(name));
        family
    };
    let ranks = [
        vec![named("xyzw"), named("XYZW"), indexed('x'), indexed('X')],
        vec![named("uvw"), named("UVW")],
    ];
    let present = |rank: Vec<Vec<String>>| {
        rank.into_iter()
            .filter(|family| family.len() > 1)
            .collect::<Vec<_>>()
    };
    let mut families = ranks
        .into_iter()
        .map(present)
        .find(|families| !families.is_empty())?;
    families
        .pop()
        .filter(|family| families.is_empty() && fits(family))
}

/// The key by which names are sorted: alphabetically, with a2 before a10, and a before A.
pub(crate) fn natural_order(name: &str) -> (String, usize, String, std::cmp::Reverse<String>) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let index = &name[stem.len()..];
    (
        stem.to_lowercase(),
        index.len(),
        index.into(),
        std::cmp::Reverse(name.into()),
    )
}
