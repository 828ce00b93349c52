//! A paste as tokens. A bracket is one token, whose inside is cut again when it is looked into.

use std::ops::Range;

use super::{Part, is_blank, is_in_name};
use crate::notation::NAME_END;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    /// A run of letters, with their indices.
    Name,
    Number,
    /// A bracket, with all that it holds.
    Bracket,
    /// `=`, `==` or `≡`.
    Equals,
    /// `≠`, `∈`, `∉`, or a sign of inequality.
    Condition,
    /// A row of dots or dashes, such as leads the eye to the number of an equation.
    Leader,
    /// Any other character.
    Sign(char),
}

/// The white space between a token and the previous token.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Spacing {
    Tight,
    Space,
    /// `\quad`, two spaces, or the like.
    Gap,
    Line,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// The range of the token's characters, in the part from which it was cut.
    pub range: Range<usize>,
    pub before: Spacing,
}

/// The pieces of source text that make a [`Spacing::Gap`].
const GAPS: [&str; 13] = [
    "  ",
    "\t",
    "quad",
    "hspace",
    "hfill",
    "$",
    "&",
    "~~",
    "\\;\\;",
    "\\ \\ ",
    "\u{2003}",
    "\u{A0}\u{A0}",
    "\u{A0} ",
];

impl Token {
    pub fn is_operand(&self) -> bool {
        matches!(self.kind, Kind::Name | Kind::Number | Kind::Bracket)
    }

    pub fn is_relation(&self) -> bool {
        matches!(self.kind, Kind::Equals | Kind::Condition)
    }

    pub fn is_sign(&self, signs: &str) -> bool {
        matches!(self.kind, Kind::Sign(sign) if signs.contains(sign))
    }
}

impl Part {
    /// Cuts the part into tokens. Every character but the blanks belongs to a token.
    pub(super) fn tokens(&self) -> Vec<Token> {
        let mut tokens = Vec::new();
        let mut end = 0;
        while let Some(start) = (end..self.len()).find(|&index| !is_blank(self.at(index))) {
            let before = self.spacing(end..start);
            let kind;
            (kind, end) = self.token_at(start);
            tokens.push(Token {
                kind,
                range: start..end,
                before,
            });
        }
        tokens
    }

    /// The characters from the first of some tokens to the last.
    pub(super) fn spanning(&self, tokens: &[Token]) -> Part {
        match (tokens.first(), tokens.last()) {
            (Some(first), Some(last)) => self.slice(first.range.start..last.range.end),
            _ => self.slice(0..0),
        }
    }

    /// The characters of one token.
    pub(super) fn of(&self, token: &Token) -> Part {
        self.slice(token.range.clone())
    }

    /// The source text between a character and the last character before it that is not a blank.
    pub(super) fn source_before(&self, index: usize) -> &str {
        let previous = self.chars[..index].iter().rfind(|(c, _)| !is_blank(*c));
        let start = previous.map_or(0, |(_, place)| place.end);
        self.text
            .as_str()
            .get(start..self.chars[index].1.start)
            .unwrap_or("")
    }

    fn spacing(&self, blanks: Range<usize>) -> Spacing {
        let chars = &self.chars[blanks.clone()];
        if chars.iter().any(|(c, _)| *c == '\n') {
            Spacing::Line
        } else if chars.iter().all(|(c, _)| *c == NAME_END) {
            Spacing::Tight
        } else if GAPS
            .iter()
            .any(|gap| self.source_before(blanks.end).contains(gap))
        {
            Spacing::Gap
        } else {
            Spacing::Space
        }
    }

    /// The kind of the token that starts here, and where it ends.
    fn token_at(&self, start: usize) -> (Kind, usize) {
        let run =
            |belongs: &dyn Fn(usize) -> bool| (start..self.len()).find(|&index| !belongs(index));
        let end_of = |belongs: &dyn Fn(usize) -> bool| run(belongs).unwrap_or(self.len());
        let is_digit = |index: usize| self.at(index).is_ascii_digit();
        match (self.at(start), self.at(start + 1)) {
            ('(' | '[' | '{', _) => (Kind::Bracket, self.bracket_end(start)),
            ('0'..='9', _) => (
                Kind::Number,
                end_of(&|index| is_digit(index) || (self.at(index) == '.' && is_digit(index + 1))),
            ),
            ('=', '=') => (Kind::Equals, start + 2),
            ('=' | '≡', _) => (Kind::Equals, start + 1),
            ('<' | '>', '=') | ('<', '>') => (Kind::Condition, start + 2),
            ('≠' | '<' | '>' | '≤' | '≥' | '∈' | '∉', _) => (Kind::Condition, start + 1),
            ('-', '>') => (Kind::Sign('→'), start + 2),
            (first, _) if is_in_name(first) => {
                (Kind::Name, end_of(&|index| is_in_name(self.at(index))))
            }
            (first, _) => match self.leader_end(start) {
                Some(end) => (Kind::Leader, end),
                None => (Kind::Sign(first), start + 1),
            },
        }
    }

    /// Where the bracket that opens here is closed; the end of the text, if it never is.
    pub(super) fn bracket_end(&self, open: usize) -> usize {
        let mut depth = 0;
        for index in open..self.len() {
            match self.at(index) {
                '(' | '[' | '{' => depth += 1,
                ')' | ']' | '}' => depth -= 1,
                _ => {}
            }
            if depth == 0 {
                return index + 1;
            }
        }
        self.len()
    }

    /// Where a row of dots or dashes ends. Two dashes are a double minus sign, unless they stand apart.
    fn leader_end(&self, start: usize) -> Option<usize> {
        let row: Vec<usize> = (start..self.len())
            .take_while(|&index| "-.… ".contains(self.at(index)))
            .filter(|&index| self.at(index) != ' ')
            .collect();
        let end = row.last()? + 1;
        let is_leader = match self.slice(start..end).compact().as_str() {
            "-" | "." | "-." | ".-" => false,
            "--" => end == start + 2 && (is_blank(self.at(end)) || self.at(end) == '>'),
            _ => true,
        };
        is_leader.then(|| end + usize::from(self.at(end) == '>'))
    }
}
