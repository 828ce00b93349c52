//! Displayed formulas, aligned at their equals signs and broken into lines that fit the page.

use nagell_poly::Formula;

use super::LINE;
use super::atoms::{Atom, Joint, OPERATOR, atoms, tex, width};

/// Formulas are aligned at their first equals sign or arrow only if no left side is wider than this.
const WIDEST_LEFT: f64 = 12.0;
/// How far a line that continues a formula is indented.
const INDENT: f64 = 2.0;
/// Beside a stacked fraction, a line must have this much room for a sign and some brackets.
const BESIDE_FRACTION: f64 = 3.0;
/// A fraction that is a whole right side has only an equals sign and a minus sign beside it.
const BESIDE_RIGHT_SIDE: f64 = 2.2;
/// A line that is shorter than this share of its room is filled further, if that avoids no deeper break.
const SHORT_LINE: f64 = 0.4;
/// amsmath holds a whole environment in memory, so a new one is begun after this many lines.
const MOST_LINES: usize = 60;

/// Some formulas in the environment `align*`.
pub(super) fn aligned(formulas: &[Formula]) -> String {
    let left_widths: Option<Vec<f64>> = formulas.iter().map(left_width).collect();
    let widest_left = left_widths.map(|all| all.into_iter().fold(0.0, f64::max));
    let room = LINE - widest_left.unwrap_or(0.0);
    let mut rows = Vec::new();
    for formula in formulas {
        let is_quotient = matches!(formula, Formula::Joined('=', sides) if matches!(sides[..], [_, Formula::Quotient(_)]));
        let beside = if is_quotient && widest_left.is_some() {
            BESIDE_RIGHT_SIDE
        } else {
            INDENT + BESIDE_FRACTION
        };
        let atoms = atoms(formula, room - beside);
        let (left, right) = atoms.split_at(widest_left.and(first_relation(&atoms)).unwrap_or(0));
        for (index, line) in lines(right, room).into_iter().enumerate() {
            let is_product = matches!(line[0].joint, Some(Joint::Factor | Joint::Letter))
                && !line[0].tex.starts_with("\\cdot");
            let start = match index {
                0 => format!("{} &", tex(left)),
                _ if is_product => "&\\qquad \\cdot ".into(),
                _ => "&\\qquad ".into(),
            };
            // The sign of an entry of a tuple must not be spaced like a sign between terms.
            let has_own_sign =
                index > 0 && line[0].joint == Some(Joint::Entry) && line[0].tex == "-";
            let text = if has_own_sign {
                format!("{{-}}{}", tex(&line[1..]))
            } else {
                tex(line)
            };
            rows.push(format!("{start}{}", text.trim()).trim().to_string());
        }
    }
    let environment = |rows: &[String]| {
        format!(
            "\\begin{{align*}}\n{}\n\\end{{align*}}\n",
            rows.join(" \\\\\n")
        )
    };
    rows.chunks(MOST_LINES).map(environment).collect()
}

/// The index of the first equals sign or arrow outside all brackets.
fn first_relation(atoms: &[Atom]) -> Option<usize> {
    atoms
        .iter()
        .position(|atom| atom.joint == Some(Joint::Relation) && atom.depth == 0)
}

/// The width of the left side of a formula, if it has a left side that is short enough to be aligned.
fn left_width(formula: &Formula) -> Option<f64> {
    let Formula::Joined('=' | '↦', sides) = formula else {
        return None;
    };
    Some(width(&atoms(&sides[0], WIDEST_LEFT))).filter(|&own| own <= WIDEST_LEFT)
}

/// The cost of breaking a line before an atom. Outer joints cost less than inner joints, but a monomial or a number is broken
/// only if nothing else helps.
fn cost(atom: &Atom) -> Option<(Option<Joint>, u32, Joint)> {
    let joint = atom.joint?;
    Some((
        Some(joint).filter(|&own| own >= Joint::Letter),
        atom.depth,
        joint,
    ))
}

/// Some atoms, cut into lines that have this much room.
fn lines(mut atoms: &[Atom], room: f64) -> Vec<&[Atom]> {
    // A later line may begin with a dot.
    let later_room = room - INDENT - OPERATOR;
    let mut lines = Vec::new();
    while !atoms.is_empty() {
        let end = end_of_line(
            atoms,
            if lines.is_empty() { room } else { later_room },
            later_room,
        );
        lines.push(&atoms[..end]);
        atoms = &atoms[end..];
    }
    lines
}

/// How many of some atoms fit into some room.
fn fitting(atoms: &[Atom], mut room: f64) -> usize {
    let fits = |atom: &&Atom| {
        room -= atom.width;
        room >= 0.0
    };
    atoms.iter().take_while(fits).count()
}

/// The number of atoms on the first line.
fn end_of_line(atoms: &[Atom], room: f64, later_room: f64) -> usize {
    let most = fitting(atoms, room);
    if most == atoms.len() {
        return most;
    }
    let mut ends: Vec<usize> = (1..=most)
        .rev()
        .filter(|&end| atoms[end].joint.is_some())
        .collect();
    ends.sort_by_key(|&end| cost(&atoms[end]));
    // A short line is worth it if the part that follows then needs no break of a higher cost.
    let is_good = |&&end: &&usize| {
        let reach = end + fitting(&atoms[end..], later_room);
        let is_as_cheap =
            |next: usize| cost(&atoms[next]).is_some_and(|own| Some(own) <= cost(&atoms[end]));
        width(&atoms[..end]) >= SHORT_LINE * room
            || reach == atoms.len()
            || (end + 1..=reach).any(is_as_cheap)
    };
    let next_joint = || (most + 1..atoms.len()).find(|&end| atoms[end].joint.is_some());
    ends.iter()
        .find(is_good)
        .or(ends.iter().max())
        .copied()
        .or_else(next_joint)
        .unwrap_or(atoms.len())
}
