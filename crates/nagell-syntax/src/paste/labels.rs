//! Labels: `E: …`, `P(x, y) = …`, and the assignments of algebra systems.

use super::{Part, Pasted, is_blank};
use crate::diagnostic::Diagnostic;

/// Names that people give to equations, and that are no product of letters before `=`.
const LABELS: [&str; 12] =
    ["eq", "eqn", "eqs", "eqns", "equation", "curve", "poly", "pol", "expr", "cubic", "quartic", "sys"];

impl Part {
    /// The length of the name that this starts with.
    fn name_length(&self) -> usize {
        let is_start = self.at(0).is_alphabetic();
        (0..self.len())
            .find(|&index| !is_start || !(self.at(index).is_alphanumeric() || self.at(index) == '_'))
            .unwrap_or(self.len())
    }

    /// The names in a head such as P(x, y) or f[x_, y_], up to any semicolon, if there are two or more.
    fn arguments(&self) -> Option<Vec<String>> {
        let inside = self.after(Some(self.name_length()).filter(|&length| length > 0)?).inside()?.compact();
        let names: Vec<String> =
            inside.split(';').next()?.split(',').map(|name| name.trim_end_matches('_').replace('_', "")).collect();
        let is_name = |name: &String| name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric);
        (names.len() > 1 && names.iter().all(is_name)).then_some(names)
    }

    /// SymPy's Eq(a, b), as a = b.
    fn sympy_equation(&self) -> Option<Part> {
        let mut inside = Some(self.after(2)).filter(|_| [self.at(0), self.at(1)] == ['E', 'q'])?.inside()?;
        let comma = inside.outer().into_iter().find(|&index| inside.at(index) == ',')?;
        inside.chars[comma].0 = '=';
        Some(inside)
    }
}

impl Pasted {
    /// The clause without its label. A field in the label, as in E/𝔽₇, counts.
    pub(super) fn without_label(&mut self, clause: &Part) -> Result<Part, Diagnostic> {
        let is_sign =
            |&index: &usize| ":=≡".contains(clause.at(index)) || [clause.at(index), clause.at(index + 1)] == ['<', '-'];
        let Some(sign) = clause.outer().into_iter().find(is_sign) else {
            return Ok(clause.sympy_equation().unwrap_or_else(|| clause.clone()));
        };
        let (head, pair) = (clause.slice(0..sign), [clause.at(sign), clause.at(sign + 1)]);
        let rest = clause.after(sign + if matches!(pair, [':', '='] | ['<', '-'] | ['=', '=']) { 2 } else { 1 });
        let is_name = head.len() > 0 && head.name_length() == head.len();
        let stem = head.compact().trim_end_matches(|c: char| c.is_ascii_digit() || c == '_').to_ascii_lowercase();
        let is_equation_itself = rest.compact().contains("==")
            || rest.sympy_equation().is_some()
            || rest.inside().is_some_and(|inside| inside.holds(&[',', '=']));
        let is_label = match pair {
            [':', _] => head.at(0).is_alphabetic() && !head.outer().iter().any(|&index| "+-*".contains(head.at(index))),
            ['<', _] => is_name && is_blank(clause.at(sign + 2)) && rest.len() > 8,
            ['=', '='] => head.arguments().is_some(),
            _ => head.arguments().is_some() || (is_name && (LABELS.contains(&stem.as_str()) || is_equation_itself)),
        };
        if !is_label {
            return Ok(clause.clone());
        }
        let over = (0..head.len()).find(|&index| head.word_at(index).as_deref() == Some("over")).map(|index| index + 4);
        if let Some(start) =
            over.or(head.outer().into_iter().find(|&index| head.at(index) == '/').map(|slash| slash + 1))
        {
            self.field(&head.after(start), false)?;
        } else if let Some(argument) = head.after(head.name_length()).inside() {
            self.field(&argument, true)?;
        }
        self.arguments = head.arguments().unwrap_or_else(|| std::mem::take(&mut self.arguments));
        Ok(rest.sympy_equation().unwrap_or(rest))
    }
}
