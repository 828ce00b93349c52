//! A Weierstrass curve by its coefficients: `[a1,a2,a3,a4,a6]` or `[a4,a6]`, bare or in a constructor.

use std::ops::Range;

use super::methods::without_methods;
use super::{Part, Pasted, is_in_name};
use crate::diagnostic::Diagnostic;
use crate::source::Text;

/// The constructors of an elliptic curve in Sage and Magma, in gp, and in OSCAR.
const CONSTRUCTORS: [&str; 3] = ["EllipticCurve", "ellinit", "elliptic_curve"];
/// The names for the two coordinates. The first pair is used whose letters do not occur in the coefficients.
const COORDINATES: [[char; 2]; 4] = [['x', 'y'], ['u', 'v'], ['X', 'Y'], ['U', 'V']];

impl Pasted {
    /// The text with the equation in the place of a list of coefficients.
    pub(super) fn without_coefficients(&mut self, text: &Text) -> Result<Text, Diagnostic> {
        let source = text.as_str();
        let (place, equation) = if let Some(start) = CONSTRUCTORS
            .iter()
            .find_map(|name| source.find(&format!("{name}(")))
        {
            let place = start..bracket_end(source, start);
            (place.clone(), self.constructor(&text.part(place))?)
        } else if let Some(place) = bare_list(text) {
            (place.clone(), self.weierstrass(&text.part(place))?)
        } else {
            return Ok(text.clone());
        };
        let start = label_start(&source[..place.start]);
        let name = source[start..place.start].trim_end_matches(['=', ':', ' ']);
        let (rest, is_integral) = without_methods(&text.part(place.end..source.len()), name)?;
        let condition = if is_integral { "; in integers" } else { "" };
        Ok(text.rewritten(&format!(
            "{}{equation}{}{condition}",
            &source[..start],
            rest.trim_end()
        )))
    }

    fn constructor(&mut self, call: &Text) -> Result<String, Diagnostic> {
        let unknown = || {
            let error = call.error("this way to give a curve is not understood");
            error.hint("give its equation, or its coefficients as [a1,a2,a3,a4,a6] or [a4,a6]")
        };
        let (_, arguments) = call.call().ok_or_else(unknown)?;
        let (lists, others): (Vec<Text>, Vec<Text>) = arguments
            .into_iter()
            .partition(|text| text.as_str().starts_with('['));
        match (&lists[..], &others[..]) {
            ([list], [] | [_]) => {
                others
                    .iter()
                    .try_for_each(|field| self.ground_field(field))?;
                // In gp a list may be multiplied into its field, as in [0, 1]*Mod(1, 7).
                let end = bracket_end(list.as_str(), 0);
                if let Some(factor) = list.as_str()[end..].trim_start().strip_prefix('*') {
                    let one = list.part(list.as_str().len() - factor.len()..list.as_str().len());
                    if self.entry(&one.trimmed())? != "1" {
                        return Err(unknown());
                    }
                } else if end < list.as_str().len() {
                    return Err(unknown());
                }
                self.weierstrass(&list.part(0..end))
            }
            ([], [only])
                if !only.as_str().contains(['\'', '"']) && !only.as_str().starts_with('j') =>
            {
                let given = only.as_str();
                // Magma's EllipticCurve(f) is y² = f.
                let is_in_x_alone = given.contains("x^3") && !given.contains(['y', 'z', '=']);
                Ok(if is_in_x_alone {
                    format!("y^2 = {given}")
                } else {
                    format!("Curve({given})")
                })
            }
            _ => Err(unknown()),
        }
    }

    fn weierstrass(&mut self, list: &Text) -> Result<String, Diagnostic> {
        let mut inside = list.part(1..list.as_str().len() - 1);
        if let Some(bar) = inside.as_str().find('|') {
            self.ground_field(&inside.part(0..bar).trimmed())?;
            inside = inside.part(bar + 1..inside.as_str().len());
        }
        let entries = inside
            .split_list()
            .iter()
            .map(|entry| self.entry(entry))
            .collect::<Result<Vec<_>, _>>()?;
        let taken =
            entries.concat() + &self.relations.iter().map(Part::compact).collect::<String>();
        let [x, y] = COORDINATES
            .into_iter()
            .find(|pair| !taken.contains(*pair))
            .ok_or_else(|| {
                list.error("these coefficients hold every usual name of a coordinate")
                    .hint("write the equation out")
            })?;
        self.arguments = vec![x.into(), y.into()];
        match &entries[..] {
            [a4, a6] => Ok(format!("{y}^2 = {x}^3 + ({a4})*{x} + {{{a6}}}")),
            [a1, a2, a3, a4, a6] => Ok(format!(
                "{y}^2 + ({a1})*{x}*{y} + ({a3})*{y} = {x}^3 + ({a2})*{x}^2 + ({a4})*{x} + {{{a6}}}"
            )),
            _ => Err(list.error(format!(
                "a curve has two coefficients or five, and this list has {}",
                entries.len()
            ))),
        }
    }

    /// A coefficient, without what puts it in its field: `K!1`, `K(1)`, `GF(7)(1)` or `Mod(1, 7)`.
    fn entry(&mut self, entry: &Text) -> Result<String, Diagnostic> {
        let source = entry.as_str();
        if let Some((field, value)) = source.split_once('!') {
            self.ground_field(&entry.part(0..field.len()).trimmed())?;
            return Ok(value.into());
        }
        let first_end = bracket_end(source, 0);
        match entry.part(0..first_end).call() {
            Some(("Mod", arguments)) if arguments.len() == 2 && first_end == source.len() => {
                self.residue_ring(&arguments[1])?;
                Ok(arguments[0].as_str().into())
            }
            Some(("GF", _)) => {
                self.ground_field(&entry.part(0..first_end))?;
                Ok(source[first_end..].into())
            }
            Some((name, _)) if self.rings.iter().any(|ring| ring == name) => {
                Ok(source[name.len()..].into())
            }
            // OSCAR writes a fraction as 1//2.
            _ => Ok(source.replace("//", "/")),
        }
    }
}

/// Where the first bracket from `start` on is closed; the end of the text, if it never is.
pub(super) fn bracket_end(text: &str, start: usize) -> usize {
    let mut depth = 0;
    for (place, c) in text[start..].char_indices() {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        if depth <= 0 && ")]}".contains(c) {
            return start + place + 1;
        }
    }
    text.len()
}

/// The position at which a label such as `E =`, `E :=`, `E:`, `E_{a,b} =` or `F(a, b) =` at the end of a text begins.
/// If there is no label, this is the text's length.
fn label_start(text: &str) -> usize {
    let head = text.trim_end().trim_end_matches(['=', ':']).trim_end();
    let has_sign = head.len() < text.trim_end().len();
    if !has_sign {
        return text.len();
    }
    // Only single letters are arguments. E(GF(7)) and E(Q) name a field.
    let is_argument =
        |own: &str| own.trim().chars().count() == 1 && own.trim().starts_with(char::is_lowercase);
    let call = head
        .strip_suffix([')', '}'])
        .and_then(|own| own.rsplit_once(['(', '{']));
    let name = call
        .filter(|(_, arguments)| arguments.split(',').all(is_argument))
        .map_or(head, |(name, _)| name);
    name.trim_end_matches(is_in_name).len()
}

/// The place of a bare list of coefficients that is the whole description of a curve. A list of polynomials is a system
/// instead, and a list beside an equation is a point.
fn bare_list(text: &Text) -> Option<Range<usize>> {
    let source = text.as_str();
    let start = source
        .match_indices('[')
        .map(|(start, _)| start)
        .find(|&start| !source[..start].ends_with('\\'))?;
    let end = bracket_end(source, start);
    let before = &source[..label_start(&source[..start])];
    let is_statement = before
        .trim_end_matches([' ', '$'])
        .trim_end_matches("\\left")
        .chars()
        .last()
        .is_none_or(|c| ";\n(".contains(c));
    let after = source[end..].split("where").next().unwrap_or("");
    let holds_power = |text: &str| {
        text.match_indices(['^', '²', '*'])
            .any(|(place, _)| text[..place].ends_with(char::is_alphabetic))
    };
    if !is_statement
        || before.ends_with('(')
        || holds_power(before)
        || holds_power(after)
        || !source[..end].ends_with(']')
    {
        return None;
    }
    let inside = text.part(start + 1..end - 1);
    let entries = inside.split_list();
    let is_sum = |entry: &Text| entry.as_str().chars().skip(1).any(|c| "+-−".contains(c));
    let mut letters: Vec<char> = inside
        .as_str()
        .chars()
        .filter(|c| c.is_alphabetic())
        .collect();
    letters.sort_unstable();
    letters.dedup();
    let has_indices = inside
        .as_str()
        .match_indices(char::is_numeric)
        .any(|(place, _)| {
            inside.as_str()[..place].ends_with(|c: char| c.is_alphabetic() || c == '_')
        });
    let is_system = inside.as_str().contains('=')
        || (entries.iter().all(is_sum) && (has_indices || letters.len() > entries.len()));
    ([2, 5].contains(&entries.len()) && !is_system).then_some(start..end)
}
