//! Labels: `E: …`, `P(x, y) = …`, and the assignments of algebra systems.

use super::definitions::Label;
use super::{Part, Pasted, is_blank, is_in_name};
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;

/// Names that people give to equations. Before `=`, such a name is a label and not a product of letters.
const LABELS: [&str; 12] = [
    "eq", "eqn", "eqs", "eqns", "equation", "curve", "poly", "pol", "expr", "cubic", "quartic",
    "sys",
];

/// Calls that do nothing but hold the equations of a curve.
const HOLDERS: &str = "Curve curve Scheme Ideal ideal Variety ellfromeqn Jacobian";

impl Part {
    /// The arguments of a call from [`HOLDERS`], as a list in brackets.
    fn held(&self) -> Option<Part> {
        let (name, list) = (
            self.slice(0..self.name_length()).compact(),
            self.after(self.name_length()),
        );
        (is_among(&name, HOLDERS) && list.inside().is_some()).then_some(list)
    }

    /// What a call such as Curve(…) or V(…) holds.
    pub(super) fn unwrapped(&self) -> Option<Part> {
        let zeros =
            || Some(self.after(1)).filter(|list| self.at(0) == 'V' && list.contains_any(&[',']));
        self.held().or_else(zeros)?.inside()
    }

    /// The length of the name that this starts with.
    pub(super) fn name_length(&self) -> usize {
        let is_start = self.at(0).is_alphabetic() || self.at(0) == '℘';
        (0..self.len())
            .find(|&index| !is_start || !is_in_name(self.at(index)))
            .unwrap_or(self.len())
    }

    /// The names in a head such as P(x, y) or f[x_, y_], up to any semicolon, if there are two or more.
    fn arguments(&self) -> Option<Vec<String>> {
        let inside = self
            .after(Some(self.name_length()).filter(|&length| length > 0)?)
            .inside()?
            .compact();
        let names: Vec<String> = inside
            .split(';')
            .next()?
            .split(',')
            .map(|name| name.trim_end_matches('_').replace('_', ""))
            .collect();
        let is_name = |name: &String| {
            name.starts_with(char::is_alphabetic) && name.chars().all(char::is_alphanumeric)
        };
        (names.len() > 1 && names.iter().all(is_name)).then_some(names)
    }

    /// Maple's `x -> …`, as the head f(x) and its expression.
    fn arrow(&self, name: &Part) -> Option<(Part, Part)> {
        let sign = self
            .outer()
            .into_iter()
            .find(|&index| [self.at(index), self.at(index + 1)] == ['-', '>'])?;
        let (arguments, place) = (self.slice(0..sign), &self.chars[sign].1);
        let arguments = arguments.inside().unwrap_or(arguments).chars;
        let chars = [
            name.chars.clone(),
            vec![('(', place.clone())],
            arguments,
            vec![(')', place.clone())],
        ]
        .concat();
        Some((
            Part {
                text: self.text.clone(),
                chars,
            },
            self.after(sign + 2),
        ))
    }

    /// SymPy's Eq(a, b), as a = b.
    fn sympy_equation(&self) -> Option<Part> {
        let mut inside = Some(self.after(2))
            .filter(|_| [self.at(0), self.at(1)] == ['E', 'q'])?
            .inside()?;
        let comma = inside
            .outer()
            .into_iter()
            .find(|&index| inside.at(index) == ',')?;
        inside.chars[comma].0 = '=';
        Some(inside)
    }
}

impl Pasted {
    /// The condition of a set such as `E = {(x, y) ∈ 𝔽₇² : …} ∪ {O}`, or the whole text if it is no such set. A field
    /// that the set names is read too.
    pub(super) fn without_set_builder(&mut self, whole: Part) -> Result<Part, Diagnostic> {
        let outer = whole.outer();
        let Some(place) = outer.iter().position(|&index| whole.at(index) == '{') else {
            return Ok(whole);
        };
        let (open, close) = (
            outer[place],
            outer.get(place + 1).copied().unwrap_or(whole.len()),
        );
        let (label, after) = (whole.slice(0..open), whole.after(close));
        let Some(set) = whole
            .slice(open..close)
            .inside()
            .filter(|set| "([".contains(set.at(0)))
        else {
            return Ok(whole);
        };
        let signs = set.outer();
        let Some(&bar) = signs.iter().find(|&&index| ":|".contains(set.at(index))) else {
            return Ok(whole);
        };
        let is_union = "∪⊂".contains(after.at(0)) && !after.contains_any(&['=']);
        if !(label.len() == 0 || label.at(label.len() - 1) == '=') || (after.len() > 1 && !is_union)
        {
            return Ok(whole);
        }
        let head = label.slice(0..label.len().saturating_sub(1));
        let space = signs
            .iter()
            .find(|&&index| index < bar && set.at(index) == '∈')
            .map(|&sign| set.slice(sign + 1..bar));
        let of_points = |part: &Part| {
            let open = part
                .outer()
                .into_iter()
                .rfind(|&index| part.at(index) == '(')?;
            part.after(open).inside()
        };
        for set in [of_points(&head), space.clone()].iter().flatten() {
            self.points_in(set);
        }
        for field in [of_points(&head), space.as_ref().and_then(of_points), space]
            .iter()
            .flatten()
        {
            self.field(field, true)?;
        }
        if after.at(0) == '⊂' {
            self.ambient(&after.after(1))?;
        }
        Ok(set.after(bar + 1))
    }

    /// The clause without its label, and that label. A field in the label, as in E/𝔽₇, is read too.
    pub(super) fn without_label(
        &mut self,
        clause: &Part,
    ) -> Result<(Part, Option<Label>), Diagnostic> {
        let is_sign = |&index: &usize| {
            ":=≡".contains(clause.at(index))
                || [clause.at(index), clause.at(index + 1)] == ['<', '-']
        };
        let Some(sign) = clause.outer().into_iter().find(is_sign) else {
            return Ok((
                clause.sympy_equation().unwrap_or_else(|| clause.clone()),
                None,
            ));
        };
        let (head, pair) = (
            clause.slice(0..sign),
            [clause.at(sign), clause.at(sign + 1)],
        );
        let rest = clause.after(
            sign + if matches!(pair, [':', '='] | ['<', '-'] | ['=', '=']) {
                2
            } else {
                1
            },
        );
        let is_name = head.len() > 0 && head.name_length() == head.len();
        let is_label = match pair {
            [':', _] => {
                // A letter may stand in braces, as in {\mathcal C}_k.
                head.compact()
                    .trim_start_matches('{')
                    .starts_with(char::is_alphabetic)
                    && !head
                        .outer()
                        .iter()
                        .any(|&index| "+-*".contains(head.at(index)))
            }
            ['<', _] => is_name && is_blank(clause.at(sign + 2)) && rest.len() > 8,
            ['=', '='] => head.arguments().is_some(),
            _ => head.arguments().is_some() || (is_name && self.names_an_equation(&head, &rest)),
        };
        if !is_label {
            return Ok((clause.clone(), None));
        }
        self.field_in_label(&head)?;
        self.arguments = head
            .arguments()
            .unwrap_or_else(|| std::mem::take(&mut self.arguments));
        let (head, rest) = rest.arrow(&head).unwrap_or((head, rest));
        let is_definition = pair[0] != ':' || pair[1] == '=';
        let equations = self.equations.len()..self.equations.len();
        Ok((
            rest.sympy_equation().unwrap_or(rest),
            Some(Label {
                head,
                equations,
                is_definition,
            }),
        ))
    }

    /// Whether `name = rest` gives a name to an equation, and is not itself an equation.
    fn names_an_equation(&self, name: &Part, rest: &Part) -> bool {
        let name = name.compact();
        let stem = name
            .trim_end_matches(|c: char| c.is_ascii_digit() || c == '_')
            .to_ascii_lowercase();
        let is_undeclared =
            self.is_session && self.symbols.iter().all(|symbol| symbol.as_str() != name);
        LABELS.contains(&stem.as_str())
            || is_undeclared
            || rest.compact().contains("==")
            || rest.sympy_equation().is_some()
            || rest.held().is_some()
            || rest
                .inside()
                .is_some_and(|inside| inside.contains_any(&[',', '=']))
    }

    /// Reads the field of "E over ℚ", E/𝔽₇ or E(𝔽₇).
    fn field_in_label(&mut self, head: &Part) -> Result<(), Diagnostic> {
        let over = (0..head.len()).find(|&index| head.word_at(index).as_deref() == Some("over"));
        let slash = head
            .outer()
            .into_iter()
            .find(|&index| head.at(index) == '/');
        match (over, slash, head.after(head.name_length()).inside()) {
            (Some(over), ..) => self.field(&head.after(over + "over".len()), false),
            (_, Some(slash), _) => self.field(&head.after(slash + 1), false),
            (.., Some(argument)) => {
                // A plain letter may be a parameter, as in E(N).
                if "ℕℤℚℝℂ".contains(argument.at(0)) {
                    self.points_in(&argument);
                }
                self.field(&argument, true)
            }
            _ => Ok(()),
        }
    }
}
