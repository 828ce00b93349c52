//! What becomes of each side condition, once the variables are known.
//!
//! A condition on the variables is either honoured by `solve` or refused by it. A condition on the parameters alone
//! becomes a note, and is checked if the parameters have values.

use nagell_core::geometry::conditions::{Comparison, Condition};
use nagell_poly::{BigInt, Effort, Fraction, Poly, is_prime, prime_divisors, valuation};
use num_integer::Integer;
use num_traits::{One, Zero};

use crate::diagnostic::{Diagnostic, Fault};
use crate::evaluate::{Evaluator, Meaning, is_scalar};
use crate::limits::Limits;
use crate::names::Names;
use crate::parser::Parser;
use crate::paste::{Part, Property, Says, SideCondition};
use crate::tree::{Expression, symbols};
use crate::vocabulary::is_one_name;

/// A side condition, as trees.
#[derive(Clone)]
pub(super) struct ParsedCondition {
    pub written: SideCondition,
    content: Result<Content, Diagnostic>,
    /// The symbols that the condition mentions. If it mentions none, it is about the solutions.
    pub mentions: Vec<usize>,
}

#[derive(Clone)]
enum Content {
    /// Each side is a formula, or the entries of a tuple.
    Links(Vec<(Vec<Expression>, Comparison, Vec<Expression>)>),
    Properties(Vec<Expression>, Vec<Property>),
}

/// What becomes of a side condition.
pub(super) enum Fate {
    /// The condition asks this of the solutions, and that the variables with these numbers be integers.
    Asks(Vec<Condition>, Vec<usize>),
    /// The condition is about the solutions, and cannot be honoured.
    Refused(Diagnostic),
    /// The condition is about the parameters. Its truth is given, if that is known.
    OfParameters(Option<bool>),
}

impl ParsedCondition {
    /// Parses a condition. Symbols that only conditions hold are added to the `names`.
    pub fn new(
        written: &SideCondition,
        names: &mut Names,
        limits: Limits,
    ) -> Result<Self, Diagnostic> {
        let mut trial = names.clone();
        let content = Content::new(written, &mut trial, limits);
        let mentions = match &content {
            Err(error) if written.is_explicit => return Err(error.clone()),
            Err(_) if written.is_implied => Vec::new(),
            Err(_) => mentioned(&written.part, names, limits),
            Ok(content) => {
                *names = trial;
                symbols(content.expressions())
            }
        };
        Ok(ParsedCondition {
            written: written.clone(),
            content,
            mentions,
        })
    }

    /// What becomes of this condition. `variables` are the symbols of the variables, in their order.
    pub fn fate(&self, evaluator: &mut Evaluator, variables: &[usize], names: &Names) -> Fate {
        let is_variable = |symbol: &usize| variables.contains(symbol);
        let is_of_solutions = self.mentions.is_empty() || self.mentions.iter().any(is_variable);
        let unknown = self
            .mentions
            .iter()
            .find(|&&symbol| matches!(evaluator.meanings[symbol], Meaning::None));
        let outcome = match (&self.content, unknown) {
            (Err(error), _) => Err(error.clone()),
            (_, Some(&symbol)) => {
                let message = format!(
                    "`{}` does not occur in the equations",
                    names.spellings[symbol]
                );
                Err(self
                    .written
                    .part
                    .place()
                    .error(message)
                    .hint("a condition compares formulas in the variables and the parameters"))
            }
            (Ok(content), None) if is_of_solutions => {
                self.asked(content, evaluator, variables.len())
            }
            (Ok(content), None) => content.truth(evaluator).map(Fate::OfParameters),
        };
        match outcome {
            Ok(fate) => fate,
            Err(error) if is_of_solutions || self.written.is_explicit => Fate::Refused(error),
            Err(_) => Fate::OfParameters(None),
        }
    }

    fn asked(
        &self,
        content: &Content,
        evaluator: &mut Evaluator,
        variables: usize,
    ) -> Result<Fate, Diagnostic> {
        let Content::Properties(subjects, properties) = content else {
            return Ok(Fate::Asks(content.comparisons(evaluator, &[])?, Vec::new()));
        };
        let ring = evaluator.ring;
        let all: Vec<Fraction> = (0..variables)
            .map(|index| ring.variable(index).into())
            .collect();
        let values = if subjects.is_empty() {
            all.clone()
        } else {
            evaluated(subjects, evaluator)?
        };
        let mut integral = Vec::new();
        for property in properties {
            match property {
                Property::Sign(_) | Property::Distinct => {}
                // Modulo a prime, each solution is written in integers anyway.
                Property::Integer if ring.modulus().is_some() && !ring.has_relations() => {}
                Property::Rational if !ring.has_relations() && evaluator.roots.is_empty() => {}
                Property::Rational
                    if !ring.has_relations() && values.iter().all(|value| all.contains(value)) => {}
                Property::Integer => {
                    // In "x, y, n ∈ ℤ" a parameter may stand among the variables.
                    for value in values.iter().filter(|value| !is_scalar(value)) {
                        let place = all.iter().position(|variable| variable == value);
                        integral.push(place.ok_or_else(|| not_honoured(&self.written))?);
                    }
                }
                _ => return Err(not_honoured(&self.written)),
            }
        }
        Ok(Fate::Asks(
            content.comparisons(evaluator, &values)?,
            integral,
        ))
    }
}

fn evaluated(
    expressions: &[Expression],
    evaluator: &mut Evaluator,
) -> Result<Vec<Fraction>, Diagnostic> {
    expressions
        .iter()
        .map(|own| evaluator.evaluate(own))
        .collect()
}

fn not_honoured(written: &SideCondition) -> Diagnostic {
    let error = written
        .part
        .place()
        .error("this condition on the solutions cannot be honoured");
    error.because(Fault::Unsuitable).hint(
        "a condition compares two formulas with !=, <, <=, > or >=, or says that all variables are integers; \
         rewrite this one, or leave it out",
    )
}

/// The symbols that occur in a text that is not a formula. A single letter counts even if it is new.
fn mentioned(part: &Part, names: &mut Names, limits: Limits) -> Vec<usize> {
    let mut found = Vec::new();
    for word in part.words() {
        let mut known = names.clone();
        // The letter a on its own is usually the English article.
        known.is_closed = !is_one_name(&word.compact()) || word.compact() == "a";
        let parser = Parser::of_part(&word.text, &word.chars, "name", &mut known, limits);
        if let Ok(expression) = parser.and_then(Parser::expression) {
            found.extend(symbols([&expression]));
            known.is_closed = false;
            *names = known;
        }
    }
    found
}

impl Content {
    fn new(written: &SideCondition, names: &mut Names, limits: Limits) -> Result<Self, Diagnostic> {
        let mut parse = |part: &Part| {
            if let Some(sign) = part.find('±') {
                return Err(sign
                    .error("± cannot stand here in a condition")
                    .hint("give one condition for each sign"));
            } else if part.chars.is_empty() {
                return Err(written
                    .part
                    .place()
                    .error("one side of this condition is empty"));
            }
            let parser = Parser::of_part(&part.text, &part.chars, "formula", names, limits)?;
            if part.is_tuple() {
                parser.point()
            } else {
                Ok(vec![parser.expression()?])
            }
        };
        match &written.says {
            Says::Links(links) => {
                let mut parsed = Vec::new();
                for (left, comparison, right) in links {
                    let (left, right) = (parse(left)?, parse(right)?);
                    if left.len() != right.len()
                        || (left.len() > 1 && *comparison != Comparison::NotEqual)
                    {
                        return Err(not_honoured(written));
                    }
                    parsed.push((left, *comparison, right));
                }
                Ok(Content::Links(parsed))
            }
            Says::Properties(subjects, properties) => {
                let parsed = subjects.iter().map(parse).collect::<Result<Vec<_>, _>>()?;
                Ok(Content::Properties(parsed.concat(), properties.clone()))
            }
            Says::Names => Ok(Content::Links(Vec::new())),
            Says::Unread => Err(not_honoured(written)),
        }
    }

    fn expressions(&self) -> Vec<&Expression> {
        match self {
            Content::Links(links) => links
                .iter()
                .flat_map(|(left, _, right)| left.iter().chain(right))
                .collect(),
            Content::Properties(subjects, _) => subjects.iter().collect(),
        }
    }

    /// The comparisons that this condition amounts to. `subjects` are the values of which any properties are stated.
    fn comparisons(
        &self,
        evaluator: &mut Evaluator,
        subjects: &[Fraction],
    ) -> Result<Vec<Condition>, Diagnostic> {
        let mut conditions = Vec::new();
        match self {
            Content::Links(links) => {
                for (left, comparison, right) in links {
                    let pairs = evaluated(left, evaluator)?
                        .into_iter()
                        .zip(evaluated(right, evaluator)?);
                    conditions.push(Condition {
                        comparison: *comparison,
                        sides: pairs.map(Into::into).collect(),
                    });
                }
            }
            Content::Properties(_, properties) => {
                let mut compare = |left: &Fraction, comparison: Comparison, right: &Fraction| {
                    conditions.push(Condition {
                        comparison,
                        sides: vec![[left.clone(), right.clone()]],
                    });
                };
                for (place, subject) in subjects.iter().enumerate() {
                    for property in properties {
                        match property {
                            Property::Sign(comparison) => {
                                compare(subject, *comparison, &evaluator.ring.zero().into())
                            }
                            Property::Distinct => subjects[..place].iter().for_each(|earlier| {
                                compare(earlier, Comparison::NotEqual, subject)
                            }),
                            _ => {}
                        }
                    }
                }
            }
        }
        Ok(conditions)
    }

    /// Whether a condition on the parameters holds, if that is known.
    fn truth(&self, evaluator: &mut Evaluator) -> Result<Option<bool>, Diagnostic> {
        let (values, properties) = match self {
            Content::Properties(subjects, properties) => {
                (evaluated(subjects, evaluator)?, &properties[..])
            }
            Content::Links(_) => (Vec::new(), &[][..]),
        };
        let comparisons = self.comparisons(evaluator, &values)?;
        let mut truths: Vec<Option<bool>> = comparisons
            .iter()
            .map(|own| own.truth(&evaluator.roots))
            .collect();
        truths.extend(
            properties
                .iter()
                .map(|property| have_property(&values, *property)),
        );
        Ok(if truths.contains(&Some(false)) {
            Some(false)
        } else {
            truths.iter().all(Option::is_some).then_some(true)
        })
    }
}

/// Whether some values have a property that is no comparison, if that is known.
fn have_property(values: &[Fraction], property: Property) -> Option<bool> {
    if matches!(
        property,
        Property::Sign(_) | Property::Distinct | Property::AnyNumber
    ) {
        return Some(true);
    }
    let is_number =
        |value: &Fraction| value.numerator().is_constant() && value.denominator().is_constant();
    if !values
        .iter()
        .all(|value| is_number(value) && value.ring().modulus().is_none())
    {
        return None;
    }
    let integers: Option<Vec<BigInt>> = values
        .iter()
        .map(|value| value.as_poly().and_then(Poly::as_integer))
        .collect();
    match (property, integers.as_deref()) {
        (Property::Rational, _) => Some(true),
        (_, None) => Some(false),
        (Property::Odd, Some(all)) => Some(all.iter().all(Integer::is_odd)),
        (Property::Even, Some(all)) => Some(all.iter().all(Integer::is_even)),
        (Property::Prime, Some(all)) => Some(all.iter().all(is_prime)),
        (Property::Squarefree, Some(all)) => all
            .iter()
            .try_fold(true, |so_far, n| Some(so_far && is_squarefree(n)?)),
        (Property::Coprime, Some([first, second])) => Some(first.gcd(second).is_one()),
        // Of three numbers, "coprime" may or may not mean that each two of them are coprime.
        (Property::Coprime, _) => None,
        _ => Some(true),
    }
}

fn is_squarefree(n: &BigInt) -> Option<bool> {
    if n.is_zero() {
        return Some(false);
    }
    let (primes, rest) = prime_divisors(n, &[], Effort::Thorough);
    let has_square = primes.iter().any(|p| valuation(n, p) > 1);
    (has_square || rest.is_one()).then_some(!has_square)
}
