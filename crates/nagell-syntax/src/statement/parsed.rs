//! The parts of a problem as trees, with the role of each symbol that is known before the variables are.

use nagell_poly::BigInt;
use nagell_report::Flag;

use super::Statement;
use super::conditions::ParsedCondition;
use crate::assignments::Assignment;
use crate::diagnostic::{Diagnostic, Fault};
use crate::field;
use crate::limits::Limits;
use crate::names::Names;
use crate::other_field::{FieldKind, OtherField};
use crate::parser::{Parser, parse_point};
use crate::paste::{Bounds, Part, Pasted};
use crate::source::Text;
use crate::tree::{Expression, Node, symbols};

#[derive(Clone, Default)]
pub(super) struct Parsed {
    pub limits: Limits,
    pub may_adjoin: bool,
    pub genus: super::Genus,
    pub names: Names,
    /// The symbols that were declared to be variables. `parameters` has the symbols that were declared to be
    /// parameters.
    pub variables: Vec<usize>,
    pub parameters: Vec<usize>,
    /// The number of the problem's own symbols. The later symbols occur only in `--set` or in other points.
    pub own: usize,
    pub equations: Vec<Expression>,
    /// Each generator, with its relation.
    pub relations: Vec<(usize, Expression)>,
    /// The relations that hold no new symbol. Each is solved for a parameter, once it is known which parameters are
    /// set.
    substitutions: Vec<Expression>,
    pub modulus: Option<BigInt>,
    /// The n of a field of pⁿ elements, and where it is written.
    pub extension: Option<(u64, Text)>,
    pub point: Vec<Expression>,
    pub named: Vec<Assignment>,
    pub assignments: Vec<Assignment>,
    /// Scalars that the field must hold.
    pub elements: Vec<Expression>,
    /// The symbols that are a whole left side, each with the place of its equation and the right side.
    pub heads: Vec<(usize, usize, Expression)>,
    /// The left sides that are one run of letters, which may be a label.
    pub runs: Vec<Expression>,
    pub conditions: Vec<ParsedCondition>,
    /// The `names`, followed by the symbols that occur only in the conditions. Those symbols are no part of the
    /// problem.
    pub condition_names: Names,
    pub pasted: Pasted,
}

impl Parsed {
    pub fn new(statement: &Statement, other_points: &[Text]) -> Result<Self, Diagnostic> {
        let mut parsed = Parsed {
            limits: statement.limits,
            may_adjoin: statement.may_adjoin,
            genus: statement.genus,
            ..Parsed::default()
        };
        parsed.variables = statement
            .variables
            .iter()
            .map(|name| parsed.names.declare(name))
            .collect::<Result<_, _>>()?;
        parsed.parameters = statement
            .parameters
            .iter()
            .map(|name| parsed.names.declare(name))
            .collect::<Result<_, _>>()?;
        statement
            .symbols
            .iter()
            .try_for_each(|name| parsed.declare_if_new(name))?;
        let mut pasted = parsed.read_pastes(&statement.equations, Bounds::new(&statement.set))?;
        pasted
            .equations
            .iter()
            .try_for_each(|part| parsed.chain(part))?;
        if parsed.equations.is_empty() {
            return Err(Diagnostic::new(Fault::Unreadable, "there are no equations")
                .hint("give one or more, as in y^2 = x^3 + a x"));
        }
        parsed.read_field(&pasted, &statement.relations)?;
        // A modulus that is a name has the value that this name is set to.
        let names_modulus = |text: &&Text| {
            statement.modulus.as_ref().is_some_and(|modulus| {
                text.split_name()
                    .is_some_and(|(name, _)| name.as_str() == modulus.as_str().trim())
            })
        };
        let set_modulus = statement
            .set
            .iter()
            .find(names_modulus)
            .and_then(Text::split_name);
        let modulus = set_modulus
            .as_ref()
            .map(|(_, value)| value)
            .or(statement.modulus.as_ref());
        pasted.moduli.extend(modulus.map(Part::whole).transpose()?);
        parsed.pasted = pasted;
        parsed.read_modulus(statement.modulus.is_some())?;
        parsed.read_point(&statement.point)?;

        let pasted_values = parsed.assignments.len();

        // The bound of a sum is a parameter of the problem, though writing the sum out has removed it.
        for letter in parsed.pasted.bounds.used.iter().map(char::to_string) {
            parsed
                .names
                .intern(&letter, &Text::new("a bound", &letter))?;
        }
        parsed.own = parsed.names.spellings.len();
        let is_only_modulus =
            set_modulus.is_some_and(|(name, _)| parsed.names.find(name.as_str()).is_none());
        for text in statement
            .set
            .iter()
            .filter(|text| !(is_only_modulus && names_modulus(text)))
        {
            parsed.assignments.push(
                Parser::new(text, "assignment", &mut parsed.names, parsed.limits)?.assignment()?,
            );
        }
        for relation in std::mem::take(&mut parsed.substitutions) {
            parsed.substitute(&relation)?;
        }
        for text in other_points {
            parsed.elements.extend(parse_point(
                std::slice::from_ref(text),
                &mut parsed.names,
                parsed.limits,
            )?);
        }
        parsed.parse_conditions(&statement.given)?;
        parsed.refuse_idle_prime(pasted_values)?;
        Ok(parsed)
    }

    /// Parses the conditions of the pastes, and those that are `given` apart.
    fn parse_conditions(&mut self, given: &[Text]) -> Result<(), Diagnostic> {
        for text in given {
            self.pasted
                .read_given(text, &|word| self.names.declared(word).is_some())?;
        }
        self.condition_names = self.names.clone();
        for written in &self.pasted.conditions {
            self.conditions.push(ParsedCondition::new(
                written,
                &mut self.condition_names,
                self.limits,
            )?);
        }
        Ok(())
    }

    /// The symbols that the conditions hold.
    pub fn in_conditions(&self) -> Vec<usize> {
        self.conditions
            .iter()
            .flat_map(|own| own.mentions.clone())
            .collect()
    }

    /// Splits the pasted texts into their clauses, and declares the symbols that the clauses name.
    fn read_pastes(&mut self, texts: &[Text], bounds: Bounds) -> Result<Pasted, Diagnostic> {
        let mut pasted = Pasted::default();
        pasted.bounds = bounds;
        if let Some(text) = texts.iter().find(|text| text.is_legacy) {
            let warning = format!(
                "{} is not UTF-8, and is read as Windows-1252",
                text.origin()
            );
            pasted.warnings.push(warning.into());
        }
        for text in texts {
            pasted.read(text, &|word| self.names.declared(word).is_some())?;
        }
        pasted.resolve()?;
        let spare: Vec<String> = self
            .variables
            .iter()
            .map(|&symbol| self.names.spellings[symbol].clone())
            .collect();
        let new_variables =
            pasted.with_new_variables(&spare, &|word| self.names.declared(word).is_some())?;
        for name in new_variables
            .iter()
            .filter(|name| !spare.is_empty() && !spare.contains(name))
        {
            self.variables
                .push(self.names.declare(&Text::new("the new variable", name))?);
        }
        // Short names are read rightly as they are, and keep their plain spelling.
        let is_long =
            |name: &&Text| name.as_str().chars().filter(|c| c.is_alphabetic()).count() > 1;
        for name in pasted.symbols.iter().filter(is_long) {
            self.declare_if_new(name)?;
        }
        Ok(pasted)
    }

    /// Reads the relations and the numbers that the field must hold, pasted or `given` apart.
    fn read_field(&mut self, pasted: &Pasted, given: &[Text]) -> Result<(), Diagnostic> {
        for part in &pasted.relations {
            let relation = self.parser(part, "relation")?.equation()?;
            self.relation(relation)?;
        }
        for part in &pasted.definitions {
            self.definition(part)?;
        }
        for text in given.iter().flat_map(Text::split_list) {
            let relation =
                Parser::new(&text, "relation", &mut self.names, self.limits)?.equation()?;
            self.relation(relation)?;
        }
        for part in &pasted.elements {
            let element = self.parser(part, "number")?.expression()?;
            self.elements.push(element);
        }
        Ok(())
    }

    fn declare_if_new(&mut self, name: &Text) -> Result<(), Diagnostic> {
        if self
            .names
            .declared(name.as_str())
            .is_none_or(|symbol| self.names.spellings[symbol] != name.as_str())
        {
            self.names.declare(name)?;
        }
        Ok(())
    }

    fn parser<'a>(&mut self, part: &'a Part, what: &str) -> Result<Parser<'a>, Diagnostic> {
        Parser::of_part(&part.text, &part.chars, what, &mut self.names, self.limits)
    }

    /// Adds the equations of a chain. In `f = … = 0`, an f that occurs nowhere else is a label.
    fn chain(&mut self, part: &Part) -> Result<(), Diagnostic> {
        let mut sides = self.parser(part, "equation")?.sides()?;
        let head = match &sides[0].tree.node {
            Node::Symbol(symbol) if sides.len() > 1 && !symbols(&sides[1..]).contains(symbol) => {
                Some(*symbol)
            }
            _ => None,
        };
        let ends_in_zero =
            matches!(&sides[sides.len() - 1].tree.node, Node::Number(zero, _) if zero.bits() == 0);
        if sides.len() == 3
            && ends_in_zero
            && head.is_some_and(|symbol| !self.variables.contains(&symbol))
        {
            sides.remove(0);
        } else {
            self.heads
                .extend(head.map(|symbol| (symbol, self.equations.len(), sides[1].clone())));
            let left = sides[0].place();
            let is_run =
                sides.len() > 1 && left.as_str().chars().all(|c| c.is_ascii_alphanumeric());
            if is_run
                && left.as_str().starts_with(char::is_alphabetic)
                && matches!(sides[0].tree.node, Node::Product(_))
            {
                self.runs.push(sides[0].clone());
            }
        }
        self.equations.extend(self.links(&sides));
        self.equations
            .extend(sides.pop().filter(|_| sides.is_empty()));
        Ok(())
    }

    /// Reads what follows "where". It is one more equation if a variable occurs in it, and otherwise a value or a
    /// relation.
    fn definition(&mut self, part: &Part) -> Result<(), Diagnostic> {
        let equation = self.parser(part, "equation")?.equation()?;
        let is_variable = |symbol: &usize| match self.variables.is_empty() {
            true => ["x", "y", "z", "X", "Y", "Z"].contains(
                &self.names.spellings[*symbol].trim_end_matches(|c: char| c.is_ascii_digit()),
            ),
            false => self.variables.contains(symbol),
        };
        if symbols([&equation]).iter().any(is_variable) || self.leaves_too_few_symbols(&equation) {
            self.equations.push(equation);
        } else if let Ok(assignment) = self.parser(part, "equation")?.assignment() {
            self.assignments.push(assignment);
        } else {
            self.relation(equation)?;
        }
        Ok(())
    }

    /// Whether a relation would use up the variables, as `ab = 12` would use up the variables of `a² + b² = c²`.
    fn leaves_too_few_symbols(&self, relation: &Expression) -> bool {
        let (own, present) = (symbols([relation]), symbols(&self.equations));
        let left = present
            .iter()
            .filter(|symbol| !own.contains(symbol))
            .count();
        let is_shared = own.len() > 1
            && own
                .iter()
                .all(|symbol| present.contains(symbol) && !self.parameters.contains(symbol));
        self.variables.is_empty() && is_shared && left <= self.equations.len()
    }

    /// A relation adjoins its first symbol that is neither a declared parameter nor adjoined already.
    fn relation(&mut self, relation: Expression) -> Result<(), Diagnostic> {
        let mut first = None;
        let is_taken = |symbol: usize| {
            self.parameters.contains(&symbol)
                || self
                    .relations
                    .iter()
                    .any(|(generator, _)| *generator == symbol)
        };
        relation
            .tree
            .symbols(&mut |symbol| first = first.or((!is_taken(symbol)).then_some(symbol)));
        let Some(generator) = first else {
            self.substitutions.push(relation);
            return Ok(());
        };
        if self.variables.contains(&generator) {
            return Err(relation
                .place()
                .error("a relation cannot hold a variable")
                .hint("give it as one more equation"));
        }
        self.relations.push((generator, relation));
        Ok(())
    }

    /// Reads the modulus. All moduli that are numbers must agree. `is_explicit` says that an option gave the last of
    /// them.
    fn read_modulus(&mut self, is_explicit: bool) -> Result<(), Diagnostic> {
        let (moduli, mut named) = (std::mem::take(&mut self.pasted.moduli), None);
        for (place, part) in moduli.iter().enumerate() {
            let mut names = Names::default();
            let expression =
                Parser::of_part(&part.text, &part.chars, "modulus", &mut names, self.limits)?
                    .expression()?;
            // In "mod p, where p = 7", the modulus is the value that p is given.
            let is_its_name = |(symbol, ..): &Assignment| {
                matches!(expression.tree.node, Node::Symbol(_))
                    && self.names.spellings[*symbol] == names.spellings[0]
            };
            let given = self
                .assignments
                .iter()
                .find(|assignment| is_its_name(assignment))
                .map(|(.., value)| value);
            let expression = given.unwrap_or(&expression);
            if !symbols([expression]).is_empty() {
                if is_explicit && place + 1 == moduli.len() {
                    return Err(expression.place().error("a modulus must be a number").hint(
                        prose![
                            "as in ",
                            Flag::Mod.with("101"),
                            " or ",
                            Flag::Mod.with("2^255-19")
                        ],
                    ));
                }
                named = Some(part);
                continue;
            }
            // Only the name of a field may hold a power, since "mod 9" means a ring.
            let is_order = self.pasted.orders.contains(&part.compact());
            let (prime, degree) = field::modulus(expression, is_order, self.limits)?;
            if degree > 1 {
                self.extension = Some((degree, expression.place()));
            }
            if self
                .modulus
                .replace(prime.clone())
                .is_some_and(|earlier| earlier != prime)
            {
                return Err(expression
                    .place()
                    .error("this is a second modulus, and differs from the first"));
            }
        }
        if let Some(part) = named.filter(|_| self.modulus.is_none()) {
            let name = part
                .compact()
                .trim_matches(['{', '}', '(', ')', '.'])
                .to_string();
            self.pasted.notes.push(prose![
                format!("The modulus {name} is only named, so the answer is derived over the rationals and the parameters. "),
                "It holds modulo all but finitely many primes; ",
                Flag::Mod,
                " gives one."
            ]);
            self.pasted.other_field = Some(OtherField {
                place: part.place(),
                kind: FieldKind::NamedPrime,
            });
        }
        Ok(())
    }

    /// Refuses a paste such as "…, p = 7" in which p occurs nowhere else. That p is probably the modulus, which must
    /// not be dropped. `pasted` is the number of assignments that came from the paste.
    fn refuse_idle_prime(&self, pasted: usize) -> Result<(), Diagnostic> {
        let used = [self.used(), self.in_conditions()].concat();
        let is_idle = |(symbol, ..): &&Assignment| self.modulus.is_none() && !used.contains(symbol);
        self.assignments[..pasted]
            .iter()
            .find(is_idle)
            .map_or(Ok(()), |(symbol, place, _)| {
                let name = &self.names.spellings[*symbol];
                let error = place.error(format!("`{name}` is given a value, but occurs nowhere"));
                Err(error.hint(format!(
                    "leave it out; if it is the modulus, write mod {name} after the equation"
                )))
            })
    }

    fn read_point(&mut self, texts: &[Text]) -> Result<(), Diagnostic> {
        if !texts.iter().any(|text| text.as_str().contains('=')) {
            self.point = parse_point(texts, &mut self.names, self.limits)?;
            return Ok(());
        }
        for text in texts.iter().flat_map(Text::split_list) {
            let unnamed = |_| {
                text.error("expected a variable, = and its value")
                    .hint(prose!["as in ", Flag::Point.with("x=1/2")])
            };
            self.named.push(
                Parser::new(&text, "coordinate", &mut self.names, self.limits)?
                    .assignment()
                    .map_err(|error: Diagnostic| {
                        if error
                            .message
                            .to_string()
                            .starts_with("expected a parameter")
                        {
                            unnamed(())
                        } else {
                            error
                        }
                    })?,
            );
        }
        Ok(())
    }

    /// The symbols that occur in the problem, or were declared to be parameters.
    pub fn used(&self) -> Vec<usize> {
        let values = self
            .named
            .iter()
            .chain(&self.assignments)
            .map(|(.., value)| value);
        let all = self
            .equations
            .iter()
            .chain(self.relations.iter().map(|(_, relation)| relation))
            .chain(&self.point)
            .chain(&self.elements);
        symbols(all.chain(values))
    }
}
