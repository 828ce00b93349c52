//! Cuts the tokens of a paste into clauses.
//!
//! ```text
//! paste     = clause { separator clause }
//! separator = "," | ";" | "and" | the end of a line | a gap | nothing, before a lead or an aside
//! clause    = "mod" modulus | ("over" | "in") field | "⊂" space | ["where"] item
//! item      = [label] (equation | condition | "(" paste ")") [[leader] number]
//! condition = { name "," } expression sign expression { "," value } | name { "," name } words
//! ```
//!
//! Every token lands in one clause, unless it is a separator or a lead. `items` then reads each clause, or refuses it.

use super::tokens::{Kind, Spacing, Token};
use super::{CONDITIONS, IsDeclared, Part};
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;
use crate::vocabulary::is_one_name;

/// The number of tokens for which a list, or a stretch up to the next separator, is followed.
const LOOKAHEAD: usize = 400;
/// After a list of names, each of these begins a remark on them.
const REMARKS: &str = "are is integer integers rational rationals positive real reals natural nonzero distinct \
    constant constants parameter parameters coprime negative nonnegative non odd even prime squarefree in";

/// The kind of a clause, as the word before the clause gives it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lead {
    /// After a separator or "and": the clause is of the same kind as the previous clause.
    Next,
    Modulus,
    Field,
    Where,
    /// The space that the curve lies in.
    Ambient,
}

pub(super) struct Clause {
    pub lead: Lead,
    pub part: Part,
    /// Whether the clause is a list of names, with whatever is said of them.
    pub is_about_names: bool,
}

/// How a list of names goes on.
#[derive(Clone, Copy, PartialEq, Eq)]
enum ListEnd {
    /// The list goes on with a condition or a remark, which begins at this token.
    Said(usize),
    /// The list does not go on: the clause ends at this token.
    Bare(usize),
}

struct Grammar<'a> {
    part: &'a Part,
    tokens: Vec<Token>,
    is_declared: IsDeclared<'a>,
    /// The number of signs of equality before each token, and lastly in the whole text. Signs inside brackets count
    /// too.
    equalities: Vec<usize>,
    /// The clause that is being read: its first token, its lead, and whether it holds a condition so far.
    start: usize,
    lead: Lead,
    has_condition: bool,
    clauses: Vec<Clause>,
}

impl Part {
    pub(super) fn clauses(&self, is_declared: IsDeclared) -> Result<Vec<Clause>, Diagnostic> {
        Grammar::new(self, is_declared).clauses()
    }

    /// Whether the inside of a bracket is a remark, such as "mod 7" or "a ≠ 0".
    pub(super) fn is_aside(&self, is_declared: IsDeclared) -> bool {
        self.contains_any(&CONDITIONS) || Grammar::new(self, is_declared).lead_at(0).is_some()
    }

    fn count_equalities(&self, token: &Token) -> usize {
        let is_equality = |&index: &usize| {
            self.at(index) == '≡'
                || (self.at(index) == '=' && (index == 0 || !"=<>".contains(self.at(index - 1))))
        };
        token.range.clone().filter(is_equality).count()
    }
}

impl<'a> Grammar<'a> {
    fn new(part: &'a Part, is_declared: IsDeclared<'a>) -> Self {
        let tokens = part.tokens();
        let mut equalities = vec![0];
        for token in &tokens {
            equalities.push(equalities[equalities.len() - 1] + part.count_equalities(token));
        }
        Grammar {
            part,
            tokens,
            is_declared,
            equalities,
            start: 0,
            lead: Lead::Next,
            has_condition: false,
            clauses: Vec::new(),
        }
    }

    fn clauses(mut self) -> Result<Vec<Clause>, Diagnostic> {
        let mut index = 0;
        let mut is_about_names = false;
        while index < self.tokens.len() {
            if index == self.start
                && matches!(self.lead, Lead::Next | Lead::Where)
                && let Some(end) = self.list_that_opens_a_clause(index)
            {
                (index, is_about_names, self.has_condition) = (end, true, true);
                continue;
            }
            let Some((lead, skipped)) = self.boundary(index)? else {
                self.has_condition |= self.tokens[index].kind == Kind::Condition;
                index += 1;
                continue;
            };
            self.close(index, std::mem::take(&mut is_about_names));
            index += skipped;
            (self.start, self.lead, self.has_condition) = (index, lead, false);
        }
        self.close(self.tokens.len(), is_about_names);
        Ok(self.clauses)
    }

    /// Ends the current clause before the token `end`. A full stop alone is not a clause.
    fn close(&mut self, end: usize, is_about_names: bool) {
        let part = self.part.spanning(&self.tokens[self.start..end]);
        if self.lead != Lead::Next || part.compact().chars().any(|c| c != '.') {
            self.clauses.push(Clause {
                lead: self.lead,
                part,
                is_about_names,
            });
        }
    }

    /// If a clause begins at this token: its lead, and the number of tokens that only separate it from the previous
    /// clause.
    fn boundary(&self, index: usize) -> Result<Option<(Lead, usize)>, Diagnostic> {
        let token = &self.tokens[index];
        if let Some(lead) = self.lead_at(index) {
            return Ok(Some((lead, 1)));
        } else if token.is_sign(",") && self.has_condition && self.is_further_value(index + 1) {
            return Ok(None);
        } else if token.is_sign(",;") {
            self.refuse_comma_in_number(index)?;
            return Ok(Some((Lead::Next, 1)));
        } else if index == self.start || !self.follows_operand(index) {
            return Ok(None);
        }
        let begins = self.is_aside(index) || self.breaks_line(index) || self.follows_gap(index);
        Ok((begins || self.begins_list_after_space(index)?).then_some((Lead::Next, 0)))
    }

    fn text(&self, index: usize) -> String {
        self.part.of(&self.tokens[index]).compact()
    }

    fn follows_operand(&self, index: usize) -> bool {
        let previous = &self.tokens[index - 1];
        // In "ℤ+" and "ℚ*" the sign belongs to the set.
        let ends_set =
            self.has_condition && previous.is_sign("+*") && previous.before == Spacing::Tight;
        previous.is_operand()
            || previous.is_sign(".,;")
            || (ends_set && self.tokens[index].before > Spacing::Tight)
    }

    /// The lead of the clause that begins here, if this token is a word or a sign that leads a clause.
    fn lead_at(&self, index: usize) -> Option<Lead> {
        let (token, next) = (self.tokens.get(index)?, self.tokens.get(index + 1));
        if token.is_sign("⊂") {
            return Some(Lead::Ambient);
        }
        let word = self
            .part
            .word_at(token.range.start)
            .filter(|word| !(self.is_declared)(word))?;
        let lead = match word.as_str() {
            "and" => Lead::Next,
            "mod" | "modulo" => Lead::Modulus,
            "over" | "in" => Lead::Field,
            "where" | "with" | "for" | "if" | "when" | "such" | "provided" | "assuming" => {
                Lead::Where
            }
            _ => return None,
        };
        let next = next.filter(|next| next.kind != Kind::Equals && !next.is_sign("+*/^)"))?;
        // "in" and "if" could be products, and mod(a, b) is a function.
        let is_spaced = index > 0 && token.before > Spacing::Tight && next.before > Spacing::Tight;
        let is_word = word.len() > 2 || (is_spaced && !next.is_sign("-"));
        let is_call = index == 0
            && next.kind == Kind::Bracket
            && next.before == Spacing::Tight
            && self.part.contains_any(&[',']);
        ((index == 0 || self.follows_operand(index)) && is_word && !is_call).then_some(lead)
    }

    fn is_aside(&self, index: usize) -> bool {
        let token = &self.tokens[index];
        let inside = || self.part.of(token).inside();
        token.kind == Kind::Bracket
            && self.lead != Lead::Modulus
            && inside().is_some_and(|part| part.is_aside(self.is_declared))
    }

    fn has_equality(&self, tokens: std::ops::Range<usize>) -> bool {
        self.equalities[tokens.end] > self.equalities[tokens.start]
    }

    fn refuse_comma_in_number(&self, index: usize) -> Result<(), Diagnostic> {
        let place = self.tokens[index].range.start;
        let is_digit = |place: usize| self.part.at(place).is_ascii_digit();
        let is_between_digits =
            self.part.at(place) == ',' && place > 0 && is_digit(place - 1) && is_digit(place + 1);
        let is_in_last_equation =
            self.has_equality(0..index) && !self.has_equality(index..self.tokens.len());
        let begins_condition =
            self.first_relation(index + 1) == Some(Kind::Condition) && self.has_condition;
        if is_between_digits && self.lead == Lead::Next && is_in_last_equation && !begins_condition
        {
            let error = self
                .part
                .of(&self.tokens[index])
                .place()
                .error("this comma could be part of a number");
            return Err(error.hint("decimals take a point, and thousands no separator"));
        }
        Ok(())
    }

    /// Whether a line break before this token ends an equation. In a text with only one `=`, a line break only wraps
    /// the equation.
    fn breaks_line(&self, index: usize) -> bool {
        let token = &self.tokens[index];
        if token.before != Spacing::Line || token.kind == Kind::Equals || token.is_sign("*/^)]}") {
            return false;
        }
        let count = self.tokens.len();
        let end = (index + 1..count)
            .find(|&later| self.tokens[later].before == Spacing::Line)
            .unwrap_or(count);
        let is_signed = token.is_sign("+-");
        let is_condition = !is_signed
            && self
                .part
                .spanning(&self.tokens[index..end])
                .contains_any(&CONDITIONS);
        let has_equation = self.has_equality(self.start..index);
        let may_go_on = is_signed || token.kind == Kind::Bracket || self.equalities[count] == 1;
        // As in "mod p", with "p = 7" below it.
        let ends_field =
            matches!(self.lead, Lead::Modulus | Lead::Field) && token.kind == Kind::Name;
        is_condition
            || ends_field
            || (has_equation && self.has_equality(index..end))
            || (!may_go_on && has_equation == self.has_equality(0..count))
    }

    /// The index at which the tokens from `start` on meet a separator, a lead, or a gap between two operands.
    fn stretch_end(&self, start: usize) -> usize {
        let last = self.tokens.len().min(start + LOOKAHEAD);
        let ends = |&index: &usize| {
            let token = &self.tokens[index];
            let is_apart = index > start && token.before >= Spacing::Gap && token.is_operand();
            token.is_sign(",;")
                || self.lead_at(index).is_some()
                || (is_apart && self.tokens[index - 1].is_operand())
        };
        (start..last).find(ends).unwrap_or(last)
    }

    fn first_relation(&self, start: usize) -> Option<Kind> {
        self.tokens[start..self.stretch_end(start)]
            .iter()
            .find(|token| token.is_relation())
            .map(|token| token.kind)
    }

    /// After "λ ≠ 0,", whether what follows is one more value, such as 1, −1 or a.
    fn is_further_value(&self, start: usize) -> bool {
        let value = &self.tokens[start..self.stretch_end(start)];
        let is_short = value.len() <= 2 || value.iter().all(|token| token.kind != Kind::Name);
        let is_plain = !self
            .part
            .spanning(value)
            .contains_any(&['=', '≡', '(', '['])
            && !value.iter().any(Token::is_relation);
        !value.is_empty()
            && is_short
            && is_plain
            && self
                .list_at(start)
                .is_none_or(|end| matches!(end, ListEnd::Bare(_)))
    }

    /// Whether a gap before this token separates a list, a condition or another equation from what comes before.
    fn follows_gap(&self, index: usize) -> bool {
        let token = &self.tokens[index];
        if token.before < Spacing::Gap || !token.is_operand() {
            return false;
        }
        let is_complete = self.has_condition
            || self.has_equality(self.start..index)
            || matches!(self.lead, Lead::Modulus | Lead::Field | Lead::Ambient);
        // A paste without any = may be one expression and its conditions.
        let is_expression = self.clauses.is_empty() && !self.has_equality(0..self.tokens.len());
        let goes_on = match self.first_relation(index) {
            Some(Kind::Equals) => is_complete,
            Some(_) => is_complete || is_expression,
            None => false,
        };
        goes_on || ((is_complete || is_expression) && self.list_at(index).is_some())
    }

    fn is_name(&self, index: usize) -> bool {
        self.tokens
            .get(index)
            .is_some_and(|token| token.kind == Kind::Name)
            && {
                let name = self.text(index);
                is_one_name(&name) || (self.is_declared)(&name)
            }
    }

    fn is_remark(&self, index: usize) -> bool {
        let word = self
            .tokens
            .get(index)
            .and_then(|token| self.part.word_at(token.range.start));
        word.is_some_and(|word| is_among(&word, REMARKS) && !(self.is_declared)(&word))
    }

    /// How a list of names that begins here goes on, if one does.
    fn list_at(&self, start: usize) -> Option<ListEnd> {
        let is_separator =
            |token: &Token| token.is_sign(",") || self.part.of(token).compact() == "and";
        let mut last = start;
        while last < start + LOOKAHEAD
            && self.is_name(last)
            && self.tokens.get(last + 1).is_some_and(is_separator)
        {
            last += 2;
        }
        let is_one_more = self.is_name(last);
        if is_one_more && self.is_remark(last + 1) {
            Some(ListEnd::Said(last + 1))
        } else if last == start || last >= self.tokens.len() {
            None
        } else if self.first_relation(last) == Some(Kind::Condition) {
            Some(ListEnd::Said(last))
        } else {
            (is_one_more && self.stretch_end(last) == last + 1).then_some(ListEnd::Bare(last + 1))
        }
    }

    /// If the clause begins with a list of names, the index at which the names end. Without a gap before them, bare
    /// names are read as equations.
    fn list_that_opens_a_clause(&self, index: usize) -> Option<usize> {
        match self.list_at(index)? {
            ListEnd::Said(end) => Some(end),
            ListEnd::Bare(end) => (index > 0 && self.tokens[index - 1].is_operand()).then_some(end),
        }
    }

    /// Whether a list of names begins after a single space. In "… + 2 x, y > 0" the equation ends in 2, and in "… + a
    /// x, a > 0" it ends in a product. The names and the spacing must tell which is meant.
    fn begins_list_after_space(&self, index: usize) -> Result<bool, Diagnostic> {
        let is_after_equation = self.has_equality(self.start..index) && !self.has_condition;
        if self.tokens[index].before != Spacing::Space || !is_after_equation {
            return Ok(false);
        }
        let Some(ListEnd::Said(end)) = self
            .list_at(index)
            .filter(|_| self.tokens[index + 1].is_sign(","))
        else {
            return Ok(false);
        };
        let names: Vec<String> = (index..=end)
            .step_by(2)
            .filter(|&k| self.is_name(k))
            .map(|k| self.text(k))
            .collect();
        if names.len() < 2 || names[1..].contains(&names[0]) {
            return Ok(false);
        }
        let is_only_space = self.tokens[self.start + 1..index]
            .iter()
            .all(|token| token.before == Spacing::Tight);
        let is_tight = self.tokens[index + 2].before == Spacing::Tight;
        let is_in_order = are_neighbours(&names[0], &names[1]);
        if is_only_space && (is_tight || is_in_order) || (is_tight && is_in_order) {
            return Ok(true);
        } else if !is_in_order {
            return Ok(false);
        }
        let error = self
            .part
            .of(&self.tokens[index])
            .place()
            .error("this could be a factor, or begin the list after it");
        Err(error.hint("put * before it for the one, or a comma for the other"))
    }
}

/// Whether the second name comes straight after the first, as y after x, or x2 after x1.
fn are_neighbours(first: &str, second: &str) -> bool {
    let differing: Vec<(char, char)> = first
        .chars()
        .zip(second.chars())
        .filter(|(a, b)| a != b)
        .collect();
    first.len() == second.len()
        && matches!(differing[..], [(a, b)] if u32::from(a) + 1 == u32::from(b))
}
