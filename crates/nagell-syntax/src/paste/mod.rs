//! What a pasted text holds besides its equations: labels, lists, a field, side conditions and numbers.

use crate::diagnostic::Diagnostic;
use crate::notation::{NAME_END, Placed, normalise};
use crate::other_field::OtherField;
use crate::source::Text;
use items::Context;
use nagell_report::Prose;

mod coefficients;
mod conditions;
mod definitions;
mod derivatives;
mod fields;
mod grammar;
mod items;
mod labels;
mod markup;
mod methods;
mod powers;
mod printed;
mod properties;
mod series;
mod session;
mod systems;
mod tokens;

pub(crate) use conditions::{Says, SideCondition};
pub(crate) use derivatives::{Derivative, MARKS};
pub(crate) use properties::Property;
pub(crate) use series::Bounds;

/// Some characters of a pasted text, in plain notation.
#[derive(Clone, Debug)]
pub(crate) struct Part {
    pub text: Text,
    pub chars: Vec<Placed>,
}

/// The parts of some pasted texts.
#[derive(Clone, Debug, Default)]
pub(crate) struct Pasted {
    /// Equations, or chains of them.
    pub equations: Vec<Part>,
    pub moduli: Vec<Part>,
    /// The spellings of the moduli that are the order of a field, as in GF(9).
    pub orders: Vec<String>,
    /// Equations after "where", which give a value, a relation or one more equation.
    pub definitions: Vec<Part>,
    /// The relations of the generators that a session declares.
    pub relations: Vec<Part>,
    /// The derivative, if one is written with its argument.
    pub derivative: Option<Derivative>,
    /// Symbols that a field or a declaration names as free, such as the t of GF(9)(t).
    pub free_symbols: Vec<String>,
    /// Numbers that the field must hold, as in ℚ(√2).
    pub elements: Vec<Part>,
    /// The arguments of a label such as P(x, y).
    pub arguments: Vec<String>,
    pub conditions: Vec<SideCondition>,
    /// Whether the clause that is being read is a condition. `follows_condition` says whether the previous clause was.
    is_condition: bool,
    follows_condition: bool,
    /// A field that is named, and is not the field of the problem.
    pub other_field: Option<OtherField>,
    pub bounds: Bounds,
    /// Remarks for the result.
    pub notes: Vec<Prose>,
    /// Readings that may surprise.
    pub warnings: Vec<Prose>,
    /// The symbols that a pasted session declares. `rings` has the names of its rings and spaces.
    pub symbols: Vec<Text>,
    rings: Vec<String>,
    /// Whether the paste is a session of an algebra system, in which `=` after a name is an assignment.
    is_session: bool,
    labels: Vec<definitions::Label>,
}

/// Says whether a word is a declared name.
type IsDeclared<'a> = &'a dyn Fn(&str) -> bool;

const CONDITIONS: [char; 7] = ['≠', '<', '>', '≤', '≥', '∈', '∉'];

impl Part {
    pub fn whole(text: &Text) -> Result<Self, Diagnostic> {
        Ok(Part {
            text: text.clone(),
            chars: normalise(text)?,
        })
    }

    /// The characters in a range, without the spaces around them.
    fn slice(&self, range: std::ops::Range<usize>) -> Part {
        let chars = &self.chars[range];
        let start = chars
            .iter()
            .position(|(c, _)| !is_blank(*c))
            .unwrap_or(chars.len());
        let end = chars
            .iter()
            .rposition(|(c, _)| !is_blank(*c))
            .map_or(start, |last| last + 1);
        Part {
            text: self.text.clone(),
            chars: chars[start..end].to_vec(),
        }
    }

    fn after(&self, start: usize) -> Part {
        self.slice(start.min(self.len())..self.len())
    }

    fn len(&self) -> usize {
        self.chars.len()
    }

    fn at(&self, index: usize) -> char {
        self.chars.get(index).map_or(' ', |(c, _)| *c)
    }

    fn contains_any(&self, signs: &[char]) -> bool {
        self.chars.iter().any(|(c, _)| signs.contains(c))
    }

    /// The characters, without spaces.
    pub fn compact(&self) -> String {
        self.chars
            .iter()
            .map(|(c, _)| *c)
            .filter(|&c| !is_blank(c))
            .collect()
    }

    /// The stretch of the source that this part stands for.
    pub fn place(&self) -> Text {
        self.chars
            .first()
            .zip(self.chars.last())
            .map_or(self.text.clone(), |((_, first), (_, last))| {
                self.text.part(first.start..last.end)
            })
    }

    /// The place in the source of the first character that equals `sign`.
    pub fn find(&self, sign: char) -> Option<Text> {
        let (_, place) = self.chars.iter().find(|(c, _)| *c == sign)?;
        Some(self.text.part(place.clone()))
    }

    /// Whether the whole is a bracket that holds a list.
    pub fn is_tuple(&self) -> bool {
        self.inside()
            .is_some_and(|inside| inside.entries().len() > 1)
    }

    /// Each run of letters and digits.
    pub fn words(&self) -> Vec<Part> {
        let runs = self.chars.split(|(c, _)| !is_in_name(*c));
        let word = |chars: &[Placed]| Part {
            text: self.text.clone(),
            chars: chars.to_vec(),
        };
        runs.filter(|run| !run.is_empty()).map(word).collect()
    }

    /// The pieces between the commas that are outside all brackets.
    fn entries(&self) -> Vec<Part> {
        let commas = self
            .outer()
            .into_iter()
            .filter(|&index| self.at(index) == ',');
        let (mut entries, mut start) = (Vec::new(), 0);
        for end in commas.chain([self.len()]) {
            entries.push(self.slice(start..end));
            start = end + 1;
        }
        entries
    }

    /// The characters as they are quoted in a note.
    pub fn quoted(&self) -> String {
        let plain = |c: char| {
            if is_blank(c) {
                ' '
            } else if c.is_control() || ('\u{E000}'..='\u{E003}').contains(&c) {
                '?'
            } else {
                c
            }
        };
        let text: String = self
            .chars
            .iter()
            .take(200)
            .map(|(c, _)| plain(*c))
            .collect();
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    }

    fn ends_in_operand(&self, end: usize) -> bool {
        let last = (0..end)
            .rev()
            .map(|index| self.at(index))
            .find(|&c| !is_blank(c));
        last.is_some_and(|c| c.is_alphanumeric() || ")]}.,;".contains(c))
    }

    /// The indices of the characters that lie in no bracket. An opening bracket counts as outside.
    fn outer(&self) -> Vec<usize> {
        let mut depth = 0i64;
        let is_outer = |&index: &usize| {
            let before = depth;
            depth += i64::from("([{".contains(self.at(index)))
                - i64::from(")]}".contains(self.at(index)));
            before <= 0
        };
        (0..self.len()).filter(is_outer).collect()
    }

    /// The text inside the bracket, if the whole part is one bracket.
    fn inside(&self) -> Option<Part> {
        let is_bracket = "([{".find(self.at(0)) == ")]}".find(self.at(self.len().checked_sub(1)?))
            && "([{".contains(self.at(0));
        (is_bracket && self.outer() == [0] && self.len() > 1).then(|| self.slice(1..self.len() - 1))
    }

    /// The whole word that starts here, in lower case.
    fn word_at(&self, index: usize) -> Option<String> {
        let is_inside =
            index > 0 && (self.at(index - 1).is_alphabetic() || self.at(index - 1) == '_');
        let word: String = (index..index + 12)
            .map(|place| self.at(place))
            .take_while(|c| c.is_ascii_alphabetic() && !is_inside)
            .collect();
        let is_cased_as_word =
            word.chars().skip(1).all(|c| c.is_ascii_lowercase()) || word == "AND";
        (word.len() > 1 && is_cased_as_word && self.at(index + word.len()) != '_')
            .then(|| word.to_ascii_lowercase())
    }
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '℘'
}

fn is_blank(c: char) -> bool {
    [' ', '\n', NAME_END].contains(&c)
}

impl Pasted {
    /// Adds the parts of one argument. A name for which `is_declared` is true is never read as a word of prose.
    pub fn read(
        &mut self,
        text: &Text,
        is_declared: &dyn Fn(&str) -> bool,
    ) -> Result<(), Diagnostic> {
        let before = self.equations.len();
        let plain = self.without_markup(text);
        let plain = self.without_description(&plain)?;
        let plain = self.without_declarations(&plain)?;
        let plain = self.without_coefficients(&plain)?;
        let written_out = series::written_out(&plain, &mut self.bounds)?;
        let whole = self.with_statements(Part::whole(&written_out)?);
        let whole = self.without_derivatives(whole, is_declared)?;
        let whole = self.without_set_builder(whole)?;
        self.is_condition = false;
        self.list(&whole, Context::outermost(is_declared))?;
        if self.equations.len() == before
            && before == 0
            && text
                .as_str()
                .trim_matches([' ', '.', ',', ';', '$', '\n'])
                .is_empty()
        {
            return Err(text.error("the equation is empty"));
        }
        Ok(())
    }
}
