//! What a session of Sage, Magma or SymPy declares before its curve: `R.<x,y> = GF(7)[]`, `var('x y')`.

use std::ops::Range;

use super::coefficients::bracket_end;
use super::fields::kind_of_field;
use super::systems::{ALGEBRAIC, FINITE_FIELDS, RESIDUE_RINGS, not_understood};
use super::{Part, Pasted, is_blank, is_in_name};
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;
use crate::source::Text;

/// The constructors of rings and spaces, whose symbols are the variables.
const SPACES: &str = "PolynomialRing ProjectiveSpace AffineSpace ProjectivePlane AffinePlane";
/// The constructors that add nothing to ℚ but symbols.
const GENERAL: &str = "QQ ZZ RR CC QQbar Rationals RationalField FunctionField RationalFunctionField FractionField \
    FieldOfFractions Frac var symbols";
/// The constructors of fields that have a modulus or a generator.
const MAKERS: [&str; 3] = [FINITE_FIELDS, RESIDUE_RINGS, ALGEBRAIC];

/// Where each name stands in a text.
fn words(text: &str) -> Vec<Range<usize>> {
    let mut start = 0;
    let places = text.split_inclusive(|c| !is_in_name(c)).map(|piece| {
        start += piece.len();
        start - piece.len()..start - piece.len() + piece.trim_end_matches(|c| !is_in_name(c)).len()
    });
    places
        .filter(|word| text[word.clone()].starts_with(char::is_alphabetic))
        .collect()
}

/// The length of the left side with its sign, if a statement declares a ring, a field or symbols.
fn declaration(statement: &str) -> Option<usize> {
    let calls = |head: &str, right: &str| {
        let (word, rest) = right.split_at(right.find(|c| !is_in_name(c)).unwrap_or(right.len()));
        [SPACES, GENERAL].iter().chain(&MAKERS).any(|list| is_among(word, list))
            && (rest.is_empty() || rest.starts_with(['(', '[']))
            // In gp, Mod(2, 7) is a value.
            && (word != "Mod" || rest[rest.len().min(1)..].starts_with(char::is_alphabetic))
            // The text XY = ZZ is an equation, and not a declaration.
            && (word.len() > 2 || (is_among(head, "K k F R S") && is_among(word, "QQ GF") && !rest.contains('+')))
    };
    let Some((left, right)) = statement.split_once('=') else {
        return statement.starts_with("var(").then_some(0);
    };
    let head = left.trim_end_matches(':').trim_end();
    let is_list = |names: &str| names.chars().all(|c| is_in_name(c) || ", ".contains(c));
    let has_generators = head
        .strip_suffix('>')
        .and_then(|head| head.split_once('<'))
        .is_some_and(|(ring, names)| {
            ring.trim_end_matches('.').chars().all(is_in_name) && !ring.is_empty() && is_list(names)
        });
    (has_generators || (is_list(head) && calls(head, right.trim()))).then_some(left.len() + 1)
}

impl Pasted {
    /// Reads the declarations of a text, and returns the text without them.
    pub(super) fn without_declarations(&mut self, text: &Text) -> Result<Text, Diagnostic> {
        let mut kept = String::new();
        let mut start = 0;
        for line in text.as_str().split_inclusive([';', '\n']) {
            let statement = text
                .part(start..start + line.trim_end_matches(';').len())
                .trimmed();
            if let Some(left) = declaration(statement.as_str()) {
                self.declare(&statement, left)?;
                self.is_session = true;
                kept += if line.ends_with('\n') { "\n" } else { "" };
            } else {
                kept += line;
            }
            start += line.len();
        }
        Ok(text.rewritten(&kept))
    }

    /// Marks the ends of the statements. In a session each line is a statement, unless an operator continues it.
    pub(super) fn with_statements(&self, mut whole: Part) -> Part {
        for index in if self.is_session {
            whole.outer()
        } else {
            Vec::new()
        } {
            let next = || {
                (index..whole.len())
                    .map(|place| whole.at(place))
                    .find(|&c| !is_blank(c))
            };
            if whole.at(index) == '\n'
                && whole.ends_in_operand(index)
                && next().is_some_and(char::is_alphabetic)
            {
                whole.chars[index].0 = ';';
            }
        }
        whole
    }

    /// Reads the field that a constructor is given: a field that is made there, a field that was declared, or a prime.
    pub(super) fn ground_field(&mut self, field: &Text) -> Result<(), Diagnostic> {
        let name = field.as_str();
        if field.call().is_some() || name.contains('[') || is_among(name, GENERAL) {
            self.declare(field, 0)
        } else if self.rings.iter().any(|ring| ring == name)
            || self.symbols.iter().any(|symbol| symbol.as_str() == name)
        {
            Ok(())
        } else {
            self.residue_ring(field)
        }
    }

    /// Reads a declaration whose right side starts at `left`.
    fn declare(&mut self, statement: &Text, left: usize) -> Result<(), Diagnostic> {
        let source = statement.as_str();
        let (mut names, mut read_to, mut is_space) = (Vec::new(), 0, source.contains('['));
        for word in words(source) {
            let (spelt, before) = (&source[word.clone()], &source[..word.start]);
            if word.start < read_to {
                continue;
            } else if word.start < left && !before.contains('<') {
                self.rings.push(spelt.into());
            } else if word.start < left || before.matches(['\'', '"']).count() % 2 == 1 {
                names.push(statement.part(word));
            } else if MAKERS.iter().any(|list| is_among(spelt, list)) {
                read_to = bracket_end(source, word.end);
                let is_right_side =
                    source[left..word.start].trim().is_empty() && read_to == source.len();
                // In gp the left side is the generator itself.
                let generator = match is_among(spelt, "Mod ffgen") && left > 0 {
                    true => self.rings.pop().map(|name| statement.rewritten(&name)),
                    false => names.pop_if(|_| is_right_side),
                };
                self.made_field(&statement.part(word.start..read_to), generator.as_ref())?;
            } else if is_among(spelt, SPACES) {
                is_space = true;
            } else if !is_among(spelt, GENERAL) && !self.rings.iter().any(|ring| ring == spelt) {
                return Err(not_understood(&statement.part(word)));
            } else if is_among(spelt, GENERAL) {
                self.name_other_field(statement.part(word), kind_of_field(spelt));
            }
        }
        if is_space && !names.is_empty() {
            self.arguments = names
                .iter()
                .map(|name| name.as_str().replace('_', ""))
                .collect();
        }
        // In `x, y = symbols('x y')` the left side holds no ring.
        self.rings
            .retain(|ring| names.iter().all(|name| name.as_str() != ring));
        self.free_symbols
            .extend(names.iter().map(|name| name.as_str().to_string()));
        self.symbols.extend(names);
        if self.rings.len() + self.symbols.len() > crate::limits::SYMBOLS {
            return Err(not_understood(statement));
        }
        Ok(())
    }
}
