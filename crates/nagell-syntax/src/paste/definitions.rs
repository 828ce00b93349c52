//! Names that one clause defines and another uses: `y^2 = f(x) where f(x) = …`, `f := …; Curve(f)`, `p = 7`.

use super::{Part, Pasted, is_in_name};
use crate::diagnostic::{Diagnostic, Fault};

/// The largest number of names that may be defined.
const MOST: usize = 64;
/// The largest number of characters to which a clause may grow when definitions are substituted.
const LONGEST: usize = 1 << 20;

/// Before one argument, these letters name a function.
const FUNCTIONS: &str = "fghpqFGHPQR";

/// A label, with the equations that it stands before.
#[derive(Clone, Debug)]
pub(super) struct Label {
    pub head: Part,
    pub equations: std::ops::Range<usize>,
    /// Whether the label may stand for its expression in another clause.
    pub is_definition: bool,
}

impl Part {
    /// The two sides of the first `=`.
    fn sides(&self) -> Option<(Part, Part)> {
        let sign = self
            .outer()
            .into_iter()
            .find(|&index| self.at(index) == '=')?;
        Some((self.slice(0..sign), self.after(sign + 1)))
    }

    /// Whether this part is a call such as f(x), and its argument x occurs in `body`.
    fn is_function_in(&self, body: &Part) -> bool {
        let is_argument = |inside: Part| {
            inside.len() > 0
                && inside.name_length() == inside.len()
                && body.compact().contains(&inside.compact())
        };
        FUNCTIONS.contains(self.at(0))
            && self
                .after(self.name_length())
                .inside()
                .is_some_and(is_argument)
    }

    /// The places at which the name of `head` is used, each with its arguments if they follow.
    fn uses(&self, head: &Part) -> Result<Vec<std::ops::Range<usize>>, Diagnostic> {
        let (length, mut found) = (head.name_length(), Vec::new());
        let arguments = head.after(length).compact().replace('_', "");
        for start in
            (0..self.len()).filter(|&start| (0..length).all(|k| self.at(start + k) == head.at(k)))
        {
            let is_call = !arguments.is_empty() && "([".contains(self.at(start + length));
            let follows_name = (0..start)
                .rev()
                .take(80)
                .map(|k| self.at(k))
                .take_while(|&c| is_in_name(c))
                .any(|c| !c.is_ascii_digit());
            if length == 0
                || is_in_name(self.at(start + length))
                || (follows_name && !(is_call && length == 1))
            {
                continue;
            }
            let bracket = self.slice(start + length..self.len().min(start + length + 200));
            let end = start
                + length
                + if is_call {
                    bracket.outer().get(1).copied().unwrap_or(bracket.len())
                } else {
                    0
                };
            if is_call && self.slice(start + length..end).compact().replace('_', "") != arguments {
                let error = self
                    .slice(start..end)
                    .place()
                    .error(format!("only {} is defined", head.quoted()));
                return Err(error.hint("write the expression in its place"));
            }
            found.push(start..end);
        }
        Ok(found)
    }

    /// Substitutes the body of a definition for each use of its head. Returns whether there was any use.
    fn substitute(&mut self, head: &Part, body: &Part) -> Result<bool, Diagnostic> {
        let uses = self.uses(head)?;
        if !uses.is_empty() && self.len() + uses.len() * body.len() > LONGEST {
            let message =
                format!("with its definitions, this is past the limit of {LONGEST} characters");
            return Err(self.place().error(message).because(Fault::Limit));
        }
        let (mut chars, mut copied) = (Vec::new(), 0);
        let spelt: String = body.chars.iter().map(|(c, _)| *c).collect();
        let bracketed = format!("({})", spelt.trim_end_matches('.'));
        for range in &uses {
            let place = self.chars[range.start].1.start..self.chars[range.end - 1].1.end;
            chars.extend_from_slice(&self.chars[copied.min(range.start)..range.start]);
            chars.extend(bracketed.chars().map(|c| (c, place.clone())));
            copied = range.end;
        }
        self.chars.splice(..copied, chars);
        Ok(!uses.is_empty())
    }
}

impl Pasted {
    /// Puts each defined name's expression in its place, once all texts are read.
    pub fn resolve(&mut self) -> Result<(), Diagnostic> {
        let mut labels = std::mem::take(&mut self.labels);
        if let Some(label) = labels.get(MOST) {
            return Err(label
                .head
                .place()
                .error(format!("past the limit of {MOST} labels"))
                .because(Fault::Limit));
        }
        self.find_functions(&mut labels)?;
        let mut is_gone = vec![false; self.equations.len()];
        // In `F(x, y) = …, F(x, y) = 0`, the second clause says nothing new.
        for Label {
            head, equations, ..
        } in &labels
        {
            let is_twice = labels
                .iter()
                .filter(|other| other.head.compact() == head.compact())
                .count()
                > 1;
            if is_twice
                && matches!(&self.equations[equations.clone()], [zero] if zero.compact().trim_end_matches('.') == "0")
            {
                is_gone[equations.start] = true;
            }
        }
        for Label {
            head,
            equations,
            is_definition,
        } in &labels
        {
            // In `f := …; Curve(f)`, the second clause only points to the first.
            let points = |index: &usize| {
                !equations.contains(index) && self.equations[*index].compact() == head.compact()
            };
            let pointers: Vec<usize> = (0..is_gone.len()).filter(points).collect();
            pointers.iter().for_each(|&index| is_gone[index] = true);
            let [body] = &self.equations[equations.clone()] else {
                continue;
            };
            if !is_definition || is_gone[equations.start] || body.contains_any(&['=', '≡']) {
                continue;
            }
            let (body, mut is_used) = (body.clone(), false);
            let others = self.equations.iter_mut().enumerate();
            let others = others.filter(|(index, _)| *index != equations.start && !is_gone[*index]);
            for part in others
                .map(|(_, part)| part)
                .chain(&mut self.definitions)
                .chain(&mut self.moduli)
            {
                is_used |= part.substitute(head, &body)?;
            }
            // A pasted session may give a number a name that it never uses, and that clause is dropped. But a lone p
            // may be the modulus, and must not be lost.
            let is_idle = self.is_session
                && !body.compact().contains(char::is_alphabetic)
                && head.compact() != "p";
            is_gone[equations.start] |= (is_used || is_idle) && pointers.is_empty();
        }
        let mut is_gone = is_gone.into_iter();
        self.equations.retain(|_| is_gone.next() == Some(false));
        self.find_values();
        Ok(())
    }

    /// Finds the definitions of functions. `f(x) = …` defines f if another clause uses f, and is otherwise a product.
    /// In `y^2 = f(x) = …` it is a label.
    fn find_functions(&mut self, labels: &mut Vec<Label>) -> Result<(), Diagnostic> {
        let own = self.equations.len();
        for index in (0..own + self.definitions.len()).rev().take(MOST) {
            let all: Vec<&Part> = self.equations[..own]
                .iter()
                .chain(&self.definitions)
                .collect();
            let Some((head, body)) = all[index].sides() else {
                continue;
            };
            if let Some((middle, last)) = body
                .sides()
                .filter(|(middle, last)| middle.is_function_in(last))
            {
                if index < own
                    && all
                        .iter()
                        .try_fold(0, |count, part| Ok(count + part.uses(&middle)?.len()))?
                        == 1
                {
                    let sign = ('=', middle.chars[0].1.clone());
                    self.equations[index].chars = [head.chars, vec![sign], last.chars].concat();
                }
                continue;
            }
            let call = format!("{}(", head.slice(0..head.name_length()).compact());
            let is_called = || {
                all.iter()
                    .enumerate()
                    .any(|(other, part)| other != index && part.compact().contains(&call))
            };
            if head.is_function_in(&body) && is_called() {
                let place = if index < own {
                    index
                } else {
                    self.equations.len()
                };
                if index < own {
                    self.equations[index] = body;
                } else {
                    self.definitions.remove(index - own);
                    self.equations.push(body);
                }
                labels.push(Label {
                    head,
                    equations: place..place + 1,
                    is_definition: true,
                });
            }
        }
        Ok(())
    }

    /// Finds the values among the equations. If there is also an equation that is more than a value, `a = 2` is read as
    /// if it followed "where".
    fn find_values(&mut self) {
        let is_value = |part: &Part| {
            part.sides().is_some_and(|(name, value)| {
                let is_number = value.compact().starts_with("0x")
                    || value
                        .chars
                        .iter()
                        .all(|(c, _)| !c.is_alphabetic() && *c != '=');
                name.len() > 0 && name.name_length() == name.len() && is_number
            })
        };
        if !self.equations.iter().all(is_value) {
            self.definitions
                .extend(self.equations.extract_if(.., |part| is_value(part)));
        }
    }
}
