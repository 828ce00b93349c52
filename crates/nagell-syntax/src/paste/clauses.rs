//! Cuts a pasted text into clauses, and sorts them by kind.

use super::{CONDITIONS, Part, Pasted, is_blank, is_in_name};
use crate::diagnostic::Diagnostic;

/// Lists inside lists are followed so far, and are then left to the parser.
const DEEPEST: usize = 4;

/// What the word before a clause makes of it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lead {
    /// A separator, or "and": the clause is of the kind of the one before.
    Next,
    Modulus,
    Field,
    Where,
}

fn lead(word: &str) -> Option<Lead> {
    Some(match word {
        "and" => Lead::Next,
        "mod" | "modulo" => Lead::Modulus,
        "over" | "in" => Lead::Field,
        "where" | "with" | "for" | "if" | "when" | "such" | "provided" | "assuming" => Lead::Where,
        _ => return None,
    })
}

type IsDeclared<'a> = &'a dyn Fn(&str) -> bool;

impl Part {
    pub(super) fn ends_in_operand(&self, end: usize) -> bool {
        (0..end)
            .rev()
            .map(|index| self.at(index))
            .find(|&c| !is_blank(c))
            .is_some_and(|c| c.is_alphanumeric() || ")]}.,;".contains(c))
    }

    /// The word that leads a clause from here, and its length.
    fn lead_at(&self, index: usize, is_declared: IsDeclared) -> Option<(Lead, usize)> {
        let word = self.word_at(index).filter(|word| !is_declared(word))?;
        let next = (index + word.len()..self.len()).map(|place| self.at(place)).find(|&c| !is_blank(c))?;
        let is_spaced = (index == 0 || is_blank(self.at(index - 1))) && is_blank(self.at(index + word.len()));
        // "in" and "if" could be products.
        let stands_alone = (index == 0 || self.ends_in_operand(index))
            && !"+*/^=)".contains(next)
            && (word.len() > 2 || (is_spaced && index > 0 && next != '-'));
        let is_call = index == 0 && "([".contains(self.at(word.len())) && self.holds(&[',']);
        lead(&word).filter(|_| stands_alone && !is_call).map(|lead| (lead, word.len()))
    }

    /// Whether a line ends an equation here. In a text with one `=`, lines only wrap.
    fn breaks_line(&self, start: usize, index: usize, equations: usize) -> bool {
        let end = (index + 1..self.len()).find(|&place| self.at(place) == '\n').unwrap_or(self.len());
        let (before, next) = (self.slice(start..index), self.slice(index + 1..end));
        let has_equation = |part: &Part| part.holds(&['=', '≡']);
        if next.len() == 0 || !before.ends_in_operand(before.len()) || "=≡*/^)]}".contains(next.at(0)) {
            return false;
        }
        let is_condition = next.holds(&CONDITIONS) && !"+-".contains(next.at(0));
        let may_go_on = "+-([{".contains(next.at(0)) || equations == 1;
        is_condition
            || (has_equation(&before) && has_equation(&next))
            || (!may_go_on && has_equation(&before) == (equations > 0))
    }

    /// The clauses, each with what led it.
    fn clauses(&self, is_declared: IsDeclared) -> Result<Vec<(Lead, Part)>, Diagnostic> {
        let is_equality = |&index: &usize| {
            self.at(index) == '≡' || (self.at(index) == '=' && (index == 0 || !"=<>".contains(self.at(index - 1))))
        };
        let equations = (0..self.len()).filter(is_equality).count();
        let (mut found, mut start, mut current) = (Vec::new(), 0, Lead::Next);
        let outer = self.outer();
        for (place, &index) in outer.iter().enumerate() {
            let close = outer.get(place + 1).copied().unwrap_or(self.len());
            let cut = match self.at(index) {
                _ if index < start => None,
                ',' if self.at(index + 1).is_ascii_digit()
                    && index > 0
                    && self.at(index - 1).is_ascii_digit()
                    && current == Lead::Next
                    && !self.after(index).holds(&['=', '≡'])
                    && equations > 0 =>
                {
                    return Err(self
                        .slice(index..index + 1)
                        .place()
                        .error("this comma could be part of a number")
                        .hint("decimals take a point, and thousands no separator"));
                }
                ',' | ';' => Some((Lead::Next, 1)),
                '\n' if found.len() < 1000 && self.breaks_line(start, index, equations) => Some((Lead::Next, 1)),
                // As in "mod p", and "p = 7" below it.
                '\n' if matches!(current, Lead::Modulus | Lead::Field)
                    && found.len() < 1000
                    && self.slice(start..index).len() > 0
                    && self.ends_in_operand(index)
                    && self.at(index + 1).is_alphabetic() =>
                {
                    Some((Lead::Next, 1))
                }
                '(' | '[' | '{'
                    if index > start
                        && current != Lead::Modulus
                        && self.ends_in_operand(index)
                        && self.slice(index + 1..close).is_aside(is_declared) =>
                {
                    Some((Lead::Next, 0))
                }
                _ => self.lead_at(index, is_declared),
            };
            if let Some((next, length)) = cut {
                found.push((current, self.slice(start..index)));
                (start, current) = (index + length, next);
            }
        }
        found.push((current, self.after(start)));
        found.retain(|(lead, clause)| *lead != Lead::Next || clause.compact().chars().any(|c| c != '.'));
        Ok(found)
    }

    /// Whether the inside of a bracket is a remark, such as "mod 7" or "a ≠ 0".
    fn is_aside(&self, is_declared: IsDeclared) -> bool {
        self.lead_at(0, is_declared).is_some() || self.holds(&CONDITIONS)
    }

    /// The clause without an equation number at its end, and that number.
    fn without_number(&self) -> Option<(Part, Part)> {
        let open = *self.outer().iter().rfind(|&&index| self.at(index) != '.').filter(|&&open| self.at(open) == '(')?;
        let number = self.after(open);
        let is_apart = open == 0
            || (is_blank(self.at(open - 1))
                && self.at(open - 1) != crate::notation::NAME_END
                && self.ends_in_operand(open));
        let is_command =
            number.place().range.start > 0 && self.text.whole[..number.place().range.start].ends_with("\\left");
        let is_argument = self.slice(0..open).compact().to_ascii_lowercase().ends_with("rt");
        (is_apart && !is_command && !is_argument && number.is_number()).then(|| (self.slice(0..open), number))
    }

    fn is_number(&self) -> bool {
        let text = self.compact();
        let inside = text.trim_end_matches('.').strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or("");
        let is_numeral =
            inside.starts_with(|c: char| c.is_ascii_digit()) && inside.chars().all(|c| c.is_ascii_digit() || c == '.');
        inside.len() <= 6 && (is_numeral || (!inside.is_empty() && inside.chars().all(|c| c == '*')))
    }
}

impl Pasted {
    pub(super) fn list(&mut self, whole: &Part, is_declared: IsDeclared, depth: usize) -> Result<(), Diagnostic> {
        let clauses = whole.after(0).clauses(is_declared)?;
        let mut is_after_where = false;
        let mut names: Vec<String> = Vec::new();
        for (place, (lead, clause)) in clauses.iter().enumerate() {
            is_after_where |= *lead == Lead::Where;
            let is_name =
                |clause: &Part| clause.len() <= 8 && clause.chars.iter().all(|(c, _)| is_in_name(*c) || is_blank(*c));
            let continues = || {
                clauses[place + 1..]
                    .iter()
                    .map(|(_, next)| next)
                    .find(|next| !is_name(next))
                    .is_some_and(|next| next.holds(&CONDITIONS))
            };
            match lead {
                Lead::Modulus => self.moduli.push(
                    clause
                        .without_number()
                        .map_or(clause.clone(), |(rest, number)| if rest.len() > 0 { rest } else { number }),
                ),
                // In "for a in Q", only a's field is meant.
                Lead::Field => self.field(clause, is_after_where)?,
                _ if is_name(clause) && place < 300 && place > 0 && continues() => names.push(clause.quoted()),
                _ if self.rings.contains(&clause.compact()) => {}
                _ => {
                    let (body, label) = self.without_label(clause)?;
                    // What is defined after "where" is put in its place, as if it stood before.
                    let is_after_where = is_after_where && (label.is_none() || body.holds(&['=', '≡']));
                    self.clause(body, std::mem::take(&mut names), is_after_where, is_declared, depth)?;
                    self.labels.extend(label.map(|mut label| {
                        label.equations.end = self.equations.len();
                        label
                    }));
                }
            }
        }
        Ok(())
    }

    /// `names` came before the clause, as in "a, b ≠ 0".
    fn clause(
        &mut self,
        mut clause: Part,
        names: Vec<String>,
        is_after_where: bool,
        is_declared: IsDeclared,
        depth: usize,
    ) -> Result<(), Diagnostic> {
        if let Some(list) = clause.unwrapped().filter(|_| depth < DEEPEST) {
            return self.list(&list, is_declared, depth + 1);
        }
        if let Some((rest, number)) =
            clause.without_number().filter(|(rest, _)| rest.len() > 0 || !self.equations.is_empty())
        {
            self.warnings.push(format!("{} is taken as the number of the equation, and left out", number.quoted()));
            clause = rest;
        } else if let Some(number) = clause
            .outer()
            .get(1)
            .map(|&end| clause.slice(0..end))
            .filter(|first| first.is_number() && is_blank(clause.at(first.len())))
        {
            self.warnings
                .push(format!("{} is read as a factor; remove it if it numbers the equation", number.quoted()));
        }
        let bare = clause.slice(0..clause.len() - usize::from(clause.at(clause.len().saturating_sub(1)) == '.'));
        let is_list = |inside: &Part| {
            inside.outer().iter().any(|&index| ",;=≡\n".contains(inside.at(index)))
                || inside.is_aside(is_declared)
                || inside.inside().is_some_and(|part| part.holds(&['=']))
        };
        if let Some(inside) = bare.inside().filter(|inside| {
            depth < DEEPEST && is_list(inside) && (inside.holds(&['=', '≡', ',', ';']) || inside.is_aside(is_declared))
        }) {
            return self.list(&inside, is_declared, depth + 1);
        }
        let is_remark = is_after_where && !clause.holds(&['=', '≡']);
        if clause.holds(&CONDITIONS) || is_remark {
            let outer = clause.outer();
            let sign = outer.iter().position(|&index| CONDITIONS.contains(&clause.at(index)));
            let is_equality =
                |&index: &usize| clause.at(index) == '=' && !"<>".contains(clause.at(index.saturating_sub(1)));
            if let Some(sign) = sign.filter(|&sign| !is_after_where && outer[..sign].iter().any(is_equality)) {
                let error = clause
                    .slice(outer[sign]..outer[sign] + 1)
                    .place()
                    .error("it is unclear where the equation ends and this condition begins");
                return Err(error.hint("put a comma before the condition"));
            }
            if let Some(sign) = sign.map(|sign| outer[sign]).filter(|&index| clause.at(index) == '∈') {
                self.field(&clause.after(sign + 1), true)?;
            }
            let condition = [names, vec![bare.quoted()]].concat().join(", ");
            self.notes.push(format!("The side condition \"{condition}\" is not used."));
        } else if is_after_where {
            self.definitions.push(clause);
        } else if clause.len() > 0 {
            self.equations.push(clause);
        }
        Ok(())
    }
}
