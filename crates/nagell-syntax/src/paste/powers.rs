//! `= square`, `= □` and "is a cube": each stands for the power of a new variable.

use super::tokens::Token;
use super::{Part, Pasted};
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;

/// The new variables take the first of these names that do not occur.
const NAMES: &str = "yzwvutsr";

impl Part {
    /// If this part ends in words such as "a perfect square": the text before the words, with a sign of equality; the
    /// words; and the exponent.
    fn ending_in_power(&self, is_declared: &dyn Fn(&str) -> bool) -> Option<(Part, Part, char)> {
        let mut tokens = self.tokens();
        tokens.pop_if(|last| last.is_sign("."));
        let spelt = |token: &Token| self.of(token).compact();
        let last = tokens.pop().filter(|last| !is_declared(&spelt(last)))?;
        let exponent = match spelt(&last).to_lowercase().as_str() {
            "square" | "□" | "◻" => '2',
            "cube" => '3',
            _ => return None,
        };
        tokens.pop_if(|word| is_among(&spelt(word), "perfect rational"));
        // In "= a □" the a is a factor, and in "= a square" an article.
        let is_word = self.of(&last).len() > 1;
        let follows_verb = tokens.len() > 1 && is_among(&spelt(&tokens[tokens.len() - 2]), "= is");
        tokens.pop_if(|word| is_word && follows_verb && spelt(word) == "a");
        let verb = tokens.pop_if(|word| spelt(word) == "is");
        let mut before = self.spanning(&tokens);
        before
            .chars
            .extend(verb.map(|verb| ('=', self.chars[verb.range.start].1.clone())));
        before
            .contains_any(&['='])
            .then(|| (before, self.of(&last), exponent))
    }
}

impl Pasted {
    /// Writes each such ending as the power of a new variable, and returns the names of the new variables. Any `spare`
    /// names are used first.
    pub fn with_new_variables(
        &mut self,
        spare: &[String],
        is_declared: &dyn Fn(&str) -> bool,
    ) -> Result<Vec<String>, Diagnostic> {
        let endings: Vec<_> = self
            .equations
            .iter()
            .map(|own| own.ending_in_power(is_declared))
            .collect();
        if endings.iter().all(Option::is_none) {
            return Ok(Vec::new());
        }
        let bodies = self
            .equations
            .iter()
            .zip(&endings)
            .map(|(own, ending)| ending.as_ref().map_or(own, |(before, ..)| before));
        let taken: String = bodies
            .chain(&self.definitions)
            .chain(&self.relations)
            .map(Part::compact)
            .collect();
        let usual = NAMES
            .chars()
            .map(String::from)
            .filter(|name| !is_declared(name));
        let mut free = spare
            .iter()
            .cloned()
            .chain(usual)
            .filter(|name| !taken.contains(name));
        let mut names = Vec::new();
        for (equation, ending) in self.equations.iter_mut().zip(endings) {
            let Some((mut before, word, exponent)) = ending else {
                continue;
            };
            let name = free.next().ok_or_else(|| {
                word.place()
                    .error("no usual name is left for this")
                    .hint("write it as a power, such as w1^2")
            })?;
            let place = word.chars[0].1.start..word.chars[word.len() - 1].1.end;
            before.chars.extend(
                format!(" {name}^{exponent}")
                    .chars()
                    .map(|c| (c, place.clone())),
            );
            *equation = before;
            let kind = if exponent == '2' { "square" } else { "cube" };
            self.notes
                .push(format!("A {kind} is written as {name}^{exponent}.").into());
            names.push(name);
        }
        Ok(names)
    }
}
