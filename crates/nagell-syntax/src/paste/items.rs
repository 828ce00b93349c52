//! Reads each clause of a paste as what it is, or refuses it. `grammar` has the rules.

use super::conditions::DISCRIMINANTS;
use super::grammar::{Clause, Lead};
use super::properties::{Property, of_set, of_words};
use super::tokens::{Kind, Spacing, Token};
use super::{IsDeclared, Part, Pasted};
use crate::diagnostic::Diagnostic;
use crate::notation::is_among;
use nagell_report::Prose;

/// The greatest depth to which lists inside lists are followed. Deeper brackets are left to the parser.
const DEEPEST: usize = 4;
/// The largest number of characters in the number of an equation.
const LONGEST_NUMBER: usize = 6;
/// Where in a paste a clause stands.
#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub is_declared: IsDeclared<'a>,
    /// The number of brackets around the clause.
    pub depth: usize,
    pub is_after_where: bool,
}

impl<'a> Context<'a> {
    pub fn outermost(is_declared: IsDeclared<'a>) -> Self {
        Context {
            is_declared,
            depth: 0,
            is_after_where: false,
        }
    }
}

impl Part {
    /// Whether this part is such as "positive integers" or ℤ⁺, and so is not the name of a field. ℤ alone is left to
    /// `field`.
    fn is_kind_of_number(&self) -> bool {
        let set = of_set(&self.compact()).filter(|properties| properties.len() > 1);
        let properties = set.or_else(|| of_words(&self.quoted())).unwrap_or_default();
        let is_of_field = |own: &Property| matches!(own, Property::Rational | Property::AnyNumber);
        self.compact().contains("positive") || !properties.iter().all(is_of_field)
    }

    /// What the bracket of an equation's number holds.
    fn tag(&self) -> Option<String> {
        let inside = self.inside()?.compact();
        let bare = ["Eqn", "eqn", "Eq", "eq"]
            .iter()
            .find_map(|word| inside.strip_prefix(word))
            .unwrap_or(&inside);
        let bare = bare.trim_start_matches('.').replace("_prime", "");
        (1..=LONGEST_NUMBER)
            .contains(&bare.chars().count())
            .then_some(bare)
    }

    /// Whether this is such as (3.1) or (*).
    fn is_numeral(&self) -> bool {
        let is_digits = |tag: &str| {
            tag.starts_with(|c: char| c.is_ascii_digit())
                && tag.chars().all(|c| c.is_ascii_digit() || c == '.')
        };
        self.at(0) == '('
            && self
                .tag()
                .is_some_and(|tag| is_digits(&tag) || tag.chars().all(|c| c == '*'))
    }

    /// Whether this part could be the number of an equation from which it stands well apart, as (2a), (ii), [3] or (A)
    /// could.
    fn is_tag(&self) -> bool {
        let is_plain = |tag: String| {
            tag.chars()
                .all(|c| c.is_alphanumeric() || ".*†⋆★".contains(c))
        };
        self.at(0) != '{' && self.tag().is_some_and(is_plain)
    }

    /// The clause without the number at its end, and that number.
    fn without_number(&self) -> Option<(Part, Part)> {
        let mut tokens = self.tokens();
        tokens.pop_if(|last| last.is_sign("."));
        let last = tokens.pop()?;
        let number = self.of(&last);
        let is_numbered = match tokens.last() {
            None => number.is_numeral(),
            Some(arrow) if arrow.kind == Kind::Leader || arrow.is_sign("→") => {
                let is_long = arrow.range.len() > 2 || self.at(arrow.range.start) == '…';
                tokens.pop();
                number.is_tag() || (is_long && last.kind == Kind::Number)
            }
            Some(previous) => {
                let is_operand = previous.is_operand() || previous.is_sign(".");
                let is_factor = self.source_before(last.range.start).ends_with("\\left")
                    || self
                        .of(previous)
                        .compact()
                        .to_ascii_lowercase()
                        .ends_with("rt");
                let is_apart = match last.before {
                    Spacing::Tight => false,
                    Spacing::Space => number.is_numeral(),
                    Spacing::Gap | Spacing::Line => number.is_tag(),
                };
                is_operand && is_apart && !is_factor
            }
        };
        is_numbered.then(|| (self.spanning(&tokens), number))
    }

    fn without_full_stop(&self) -> Part {
        let mut tokens = self.tokens();
        tokens.pop_if(|last| last.is_sign("."));
        self.spanning(&tokens)
    }

    /// The text inside a bracket around the whole part, if that text is a paste of its own.
    fn inner_paste(&self, is_declared: IsDeclared) -> Option<Part> {
        let inside = self.without_full_stop().inside()?;
        let separates = |token: &Token| {
            token.kind == Kind::Equals || token.is_sign(",;") || token.before == Spacing::Line
        };
        let is_list = inside.tokens().iter().any(separates)
            || inside
                .inside()
                .is_some_and(|part| part.contains_any(&['=']));
        ((is_list && inside.contains_any(&['=', '≡', ',', ';'])) || inside.is_aside(is_declared))
            .then_some(inside)
    }
}

impl Pasted {
    /// Reads a paste, or a list inside one.
    pub(super) fn list(&mut self, whole: &Part, mut context: Context) -> Result<(), Diagnostic> {
        context.is_after_where = false;
        for Clause {
            lead,
            part,
            is_about_names,
        } in whole.clauses(context.is_declared)?
        {
            context.is_after_where |= lead == Lead::Where;
            self.follows_condition = std::mem::take(&mut self.is_condition);
            match lead {
                Lead::Modulus => self.moduli.push(match part.without_number() {
                    Some((modulus, _)) if modulus.len() > 0 => modulus,
                    _ => part,
                }),
                Lead::Field => self.after_in_or_over(&self.unnumbered(part).0, context)?,
                Lead::Ambient => self.ambient(&self.unnumbered(part).0)?,
                _ if is_about_names => self.condition(
                    &self.unnumbered(part).0.without_full_stop(),
                    context.is_declared,
                )?,
                _ if self.rings.contains(&part.compact()) => {}
                _ => self.labelled_item(&part, context)?,
            }
        }
        Ok(())
    }

    /// Reads what follows "in" or "over": a condition, or the field of the problem.
    fn after_in_or_over(&mut self, part: &Part, context: Context) -> Result<(), Diagnostic> {
        let set = part.without_full_stop();
        if self.follows_names() {
            return self.names_in(&set, context.is_declared);
        } else if set.is_kind_of_number() {
            self.follows_condition = false;
            return self.condition(&set, context.is_declared);
        } else if !context.is_after_where {
            return self.field(part, false);
        }
        // In "for n > 0 in ℤ" it is unclear what lies in the set. Only a finite field is surely the problem's field.
        let moduli = self.moduli.len();
        self.field(part, true)?;
        let is_rationals = set.properties() == Some(vec![Property::Rational]);
        if self.moduli.len() == moduli && !is_rationals && !set.is_space() {
            self.implied_condition(&set, None);
        }
        Ok(())
    }

    fn labelled_item(&mut self, clause: &Part, context: Context) -> Result<(), Diagnostic> {
        let clause = self.without_leading_number(clause);
        let (body, label) = self.without_label(&clause)?;
        // A name that is defined after "where" is substituted just as if it had been defined before the equation.
        let is_after_where =
            context.is_after_where && (label.is_none() || body.contains_any(&['=', '≡']));
        self.item(
            body,
            Context {
                is_after_where,
                ..context
            },
        )?;
        if let Some(mut label) = label {
            label.equations.end = self.equations.len();
            self.labels.push(label);
        }
        Ok(())
    }

    fn item(&mut self, clause: Part, context: Context) -> Result<(), Diagnostic> {
        let deeper = Context {
            depth: context.depth + 1,
            ..context
        };
        if let Some(list) = clause.unwrapped().filter(|_| context.depth < DEEPEST) {
            return self.list(&list, deeper);
        }
        let (clause, number) = self.unnumbered(clause);
        self.warnings.extend(number.map(|number| left_out(&number)));
        if let Some(list) = clause
            .inner_paste(context.is_declared)
            .filter(|_| context.depth < DEEPEST)
        {
            return self.list(&list, deeper);
        }
        let tokens = clause.tokens();
        let position = |kind: Kind| tokens.iter().position(|token| token.kind == kind);
        match (position(Kind::Equals), position(Kind::Condition)) {
            (Some(equals), Some(sign)) => {
                let is_discriminant =
                    equals == 1 && is_among(&clause.of(&tokens[0]).compact(), DISCRIMINANTS);
                let is_remark = context.is_after_where
                    || (!self.equations.is_empty() && (is_discriminant || sign < equals));
                if !is_remark {
                    let place = clause.of(&tokens[sign]).place();
                    let error = place
                        .error("it is unclear where the equation ends and this condition begins");
                    return Err(error.hint("put a comma before the condition"));
                }
                self.condition(&clause.without_full_stop(), context.is_declared)
            }
            (None, sign) if sign.is_some() || context.is_after_where => {
                self.condition(&clause.without_full_stop(), context.is_declared)
            }
            _ => self.equation(clause, &tokens, context),
        }
    }

    fn equation(
        &mut self,
        clause: Part,
        tokens: &[Token],
        context: Context,
    ) -> Result<(), Diagnostic> {
        let is_stray = |token: &&Token| token.kind == Kind::Leader && token.range.len() != 2;
        if let Some(leader) = tokens.iter().find(is_stray) {
            let error = clause
                .of(leader)
                .place()
                .error("a row of dots or dashes can only lead to an equation's number");
            return Err(error.hint(r"write the terms out, or use \sum or \prod"));
        }
        if let [.., dash, last] = tokens
            && dash.is_sign("-")
            && clause.of(last).is_numeral()
        {
            let number = clause.of(last).quoted();
            self.warnings.push(
                format!("{number} is subtracted; remove it if it numbers the equation").into(),
            );
        }
        if context.is_after_where {
            self.definitions.push(clause);
        } else if clause.len() > 0 {
            self.equations.push(clause);
        }
        Ok(())
    }

    /// The clause without the number at its end, and that number if it has one.
    fn unnumbered(&self, clause: Part) -> (Part, Option<Part>) {
        match clause.without_number() {
            Some((rest, number)) if rest.len() > 0 || !self.equations.is_empty() => {
                (rest, Some(number))
            }
            _ => (clause, None),
        }
    }

    /// The clause without the equation's number in front of it, if a gap follows that number. After a single space the
    /// number may be a factor.
    fn without_leading_number(&mut self, clause: &Part) -> Part {
        let tokens = clause.tokens();
        let [first, second, ..] = &tokens[..] else {
            return clause.clone();
        };
        let number = clause.of(first);
        if number.is_numeral() && second.before >= Spacing::Gap && second.is_operand() {
            self.warnings.push(left_out(&number));
            return clause.spanning(&tokens[1..]);
        } else if number.is_numeral() && second.before > Spacing::Tight {
            self.warnings.push(
                format!(
                    "{} is read as a factor; remove it if it numbers the equation",
                    number.quoted()
                )
                .into(),
            );
        }
        clause.clone()
    }
}

fn left_out(number: &Part) -> Prose {
    format!(
        "{} is taken as the number of the equation, and left out",
        number.quoted()
    )
    .into()
}
