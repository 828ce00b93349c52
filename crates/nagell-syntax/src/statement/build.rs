//! Building a problem from its syntax trees, once the variables are known. If a root turns up that the ring lacks, the
//! ring is enlarged and the reading starts again.

use nagell_core::{Problem, Space};
use nagell_poly::{Fraction, Poly};
use nagell_report::{Flag, Prose};

use super::asked::Reading;
use super::parsed::Parsed;
use crate::assignments::{Assignment, assign, require_settable};
use crate::diagnostic::{Diagnostic, Fault};
use crate::evaluate::{Evaluator, Meaning, Wanted};
use crate::field::{adjoin, first_irreducible, require_degree};
use crate::names::canonical;
use crate::other_field::FieldKind;
use crate::paste::MARKS;
use crate::radicals::Branches;
use crate::reader::meaning;
use crate::tree::{Expression, symbols};
use crate::understood::Understood;
use crate::variables::natural_order;

/// The largest number of different roots of expressions in the variables.
const ROOTS: usize = 4;

/// The state of the reading, with the field as far as it has been built.
struct Setting<'a> {
    parsed: &'a Parsed,
    variables: &'a [usize],
    space: Space,
    /// For each symbol of the space, its number among the parsed symbols. A generator that was adjoined for a root has
    /// no such number.
    own: Vec<Option<usize>>,
    branches: Branches,
    /// The first coordinate that is free to stand for a root of the variables.
    spare: usize,
}

impl Parsed {
    pub fn build(&self, variables: &[usize]) -> Result<Understood, Diagnostic> {
        let generators: Vec<usize> = self
            .relations
            .iter()
            .map(|(generator, _)| *generator)
            .collect();
        require_settable(
            &self.assignments,
            &self.names.spellings,
            self.own,
            &self.in_conditions(),
            variables,
            &generators,
        )?;
        // A parameter that is set is gone, unless its own value mentions it, as in k=k+1.
        let is_gone = |s: &usize| {
            self.assignments
                .iter()
                .any(|(set, _, value)| set == s && !symbols([value]).contains(s))
        };
        let mut undeclared = self.used();
        undeclared.retain(|symbol| {
            ![variables, &self.parameters, &generators]
                .iter()
                .any(|list| list.contains(symbol))
        });
        // The points that are to be mapped may hold the generator that adjoining a point will bring.
        let [adjoined] = Space::new(self.names.spellings[..self.own].to_vec()).fresh(["r"], &[]);
        undeclared.retain(|&symbol| {
            !(self.may_adjoin && symbol >= self.own && self.names.spellings[symbol] == adjoined)
        });
        undeclared.sort_by_key(|&symbol| natural_order(&self.names.spellings[symbol]));
        let parameters: Vec<usize> = self
            .parameters
            .iter()
            .copied()
            .chain(undeclared)
            .filter(|symbol| !is_gone(symbol))
            .collect();

        let (needed, mut roots) = (
            Problem::coordinates(variables.len(), self.equations.len()),
            0,
        );
        loop {
            let names = parameters
                .iter()
                .map(|&symbol| self.names.spellings[symbol].clone())
                .collect();
            let space = Space::over(self.modulus.as_ref(), needed + roots, names);
            let own = parameters.iter().copied().map(Some).collect();
            match (Setting {
                parsed: self,
                variables,
                space,
                own,
                branches: Branches::default(),
                spare: needed,
            })
            .read()
            {
                Err((_, true)) if roots < ROOTS => roots += 1,
                outcome => return outcome.map_err(|(error, _)| error),
            }
        }
    }
}

/// An error, and whether one more coordinate would mend it.
type Outcome<T> = Result<T, (Diagnostic, bool)>;

impl Setting<'_> {
    fn read(mut self) -> Outcome<Understood> {
        let parsed = self.parsed;
        for (generator, relation) in &parsed.relations {
            let poly = self.with_roots(|setting, evaluator| {
                setting
                    .variables
                    .iter()
                    .for_each(|&variable| evaluator.meanings[variable] = Meaning::None);
                let needed = |(symbol, _, value): &&Assignment| {
                    symbols([relation]).contains(symbol)
                        || !symbols([value])
                            .iter()
                            .any(|s| parsed.relations.iter().any(|(g, _)| g == s))
                };
                assign(
                    evaluator,
                    &parsed
                        .assignments
                        .iter()
                        .filter(needed)
                        .cloned()
                        .collect::<Vec<_>>(),
                )?;
                (evaluator.meanings[*generator], evaluator.spare) = (Meaning::Variable(0), 0..0);
                Ok(evaluator.evaluate(relation)?.numerator().clone())
            })?;
            self.space = adjoin(
                &self.space,
                &parsed.names.spellings[*generator],
                &poly,
                false,
                &relation.place(),
            )
            .map_err(|error| (error, false))?;
            self.branches.push_root_of(&poly.normal());
            self.own.push(Some(*generator));
        }
        if let Some((degree, order)) = &parsed.extension {
            // A symbol that was not declared might be meant as the field's generator, whose relation nobody has given.
            let is_free = |symbol: &usize| {
                parsed.parameters.contains(symbol)
                    || parsed
                        .pasted
                        .free_symbols
                        .contains(&parsed.names.spellings[*symbol])
            };
            if self.own.iter().flatten().all(is_free) {
                let [name] = self.space.fresh(["g"], &parsed.names.spellings);
                self.space =
                    self.space
                        .adjoin(&name, &first_irreducible(self.space.ring(), *degree), false);
                self.branches.push_unknown();
                self.own.push(None);
            }
            require_degree(&self.space, *degree, order).map_err(|error| (error, false))?;
        }
        self.with_roots(Setting::problem)
    }

    /// Runs an evaluation. If it needs a root that the field lacks, that root is adjoined and the evaluation is run
    /// again.
    fn with_roots<T>(
        &mut self,
        work: impl Fn(&Self, &mut Evaluator) -> Result<T, Diagnostic>,
    ) -> Outcome<T> {
        loop {
            let mut meanings = vec![Meaning::None; self.parsed.condition_names.spellings.len()];
            self.variables
                .iter()
                .enumerate()
                .for_each(|(index, &symbol)| meanings[symbol] = Meaning::Variable(index));
            self.own
                .iter()
                .enumerate()
                .filter_map(|(place, symbol)| Some((place, (*symbol)?)))
                .for_each(|(place, symbol)| meanings[symbol] = meaning(&self.space, place));
            let mut evaluator = Evaluator::new(
                &self.space,
                meanings,
                self.branches.clone(),
                self.parsed.limits,
            );
            evaluator.spare = self.spare..self.space.ring().coordinates();
            match (work(self, &mut evaluator), evaluator.wanted) {
                (
                    Err(Diagnostic {
                        place: Some(place), ..
                    }),
                    Some(Wanted::Root(missing)),
                ) => {
                    let [name] = self
                        .space
                        .fresh([&missing.name], &self.parsed.names.spellings);
                    self.space = adjoin(&self.space, &name, &missing.relation, true, &place)
                        .map_err(|error| (error, false))?;
                    self.branches.push(missing.root);
                    self.own.push(None);
                }
                (outcome, wanted) => return outcome.map_err(|error| (error, wanted.is_some())),
            }
        }
    }

    fn problem(&self, evaluator: &mut Evaluator) -> Result<Understood, Diagnostic> {
        let (parsed, mut notes) = (self.parsed, self.parsed.pasted.notes.clone());
        let name = |symbol: usize| parsed.names.spellings[symbol].clone();
        let set = assign(evaluator, &parsed.assignments)?
            .into_iter()
            .map(|(symbol, value)| (name(symbol), value))
            .collect();
        let (equations, values): (Vec<Poly>, Vec<Fraction>) = parsed
            .equations
            .iter()
            .map(|equation| polynomial(evaluator, equation))
            .collect::<Result<_, _>>()?;
        let point = parsed
            .point
            .iter()
            .map(|coordinate| evaluator.scalar(coordinate))
            .collect::<Result<Vec<_>, _>>()?;
        let named = self.named_coordinates(evaluator)?;
        let spare: Vec<usize> = evaluator.roots.iter().map(|root| root.coordinate).collect();
        let denominators = evaluator
            .denominators
            .iter()
            .filter(|denominator| !denominator.involves_any(&spare))
            .cloned()
            .collect();
        // Other points are read again when they are mapped, and only the roots in them count here.
        for element in &parsed.elements {
            if let Err(error) = evaluator.scalar(element)
                && evaluator.wanted.is_some()
            {
                return Err(error);
            }
        }
        evaluator.wanted = None;
        let shown = evaluator.shown.clone();
        let may_grow = self.space.ring().coordinates() < self.spare + ROOTS;
        let Reading {
            conditions,
            mut asked,
            notes: unused,
        } = parsed.read_conditions(evaluator, self.variables, &values, may_grow)?;
        evaluator.keeps_field = false;
        asked.notes.splice(0..0, notes.clone());
        notes.extend(unused);
        if !spare.is_empty() {
            asked.notes.push("A root of the variables is squared out of the curve, and each solution is tested in the equations as they were written.".into());
            notes.push(
                "A root of the variables is squared out, so the curve holds the points of all of its branches.".into(),
            );
        }
        let variables: Vec<String> = self.variables.iter().copied().map(name).collect();
        let argument = self.argument(&variables);
        let problem = Problem {
            point: Some(point).filter(|point| !point.is_empty()),
            named,
            denominators,
            conditions,
            shown,
            ..Problem::new(self.space.clone(), variables, equations)
        };
        let is_plain = |value: &Fraction| spare.is_empty() && value.denominator().is_scalar();
        let sides = |(equation, value): (&Expression, Fraction)| {
            let right = equation
                .right_side()
                .map_or(Ok(value.ring().zero().into()), |side| {
                    evaluator.evaluate(&side)
                })
                .ok()?;
            (is_plain(&value) && is_plain(&right)).then(|| [&value + &right, right])
        };
        Ok(Understood {
            sides: parsed.equations.iter().zip(values).map(sides).collect(),
            problem,
            set,
            notes,
            warnings: parsed.pasted.warnings.clone(),
            asked,
            other_field: parsed.pasted.other_field.clone().filter(|field| {
                // With a modulus or a relation, the user has said what a field such as K is.
                field.kind != FieldKind::Unspecified || self.space.ring().is_integers()
            }),
            argument,
            branches: self.branches.clone(),
            limits: parsed.limits,
        })
    }

    /// The coordinates of a point that is given by name, as in x = 1, each with the place of its variable.
    fn named_coordinates(
        &self,
        evaluator: &mut Evaluator,
    ) -> Result<Vec<(usize, Fraction)>, Diagnostic> {
        let mut named: Vec<(usize, Fraction)> = Vec::new();
        for (symbol, place, value) in &self.parsed.named {
            let index = self
                .variables
                .iter()
                .position(|variable| variable == symbol);
            let Some(index) = index.filter(|index| named.iter().all(|(other, _)| other != index))
            else {
                let name = &self.parsed.names.spellings[*symbol];
                let error = place.error(format!("`{name}` is no variable, or is named twice"));
                return Err(error.hint(prose![Flag::Set, " gives parameters their values"]));
            };
            named.push((index, evaluator.scalar(value)?));
        }
        Ok(named)
    }

    /// The name of the independent variable of a differential equation. If the user has not written it, it is called z,
    /// or t if the derivative has a dot.
    fn argument(&self, variables: &[String]) -> Option<String> {
        let [function, derivative] = variables else {
            return None;
        };
        let mark = MARKS
            .into_iter()
            .find(|mark| derivative.strip_suffix(mark) == Some(function))?;
        let [unwritten] = self
            .space
            .fresh([if mark == "_dot" { "t" } else { "z" }], variables);
        Some(
            self.parsed
                .pasted
                .derivative
                .as_ref()
                .map_or(unwritten, |written| canonical(&written.argument.compact())),
        )
    }
}

/// An equation as a polynomial, and as the value of left side minus right side. The polynomial is the numerator in
/// lowest terms, so that clearing denominators adds no component.
fn polynomial(
    evaluator: &mut Evaluator,
    equation: &Expression,
) -> Result<(Poly, Fraction), Diagnostic> {
    let value = evaluator.evaluate(equation)?;
    let coordinates: Vec<usize> = (0..evaluator.ring.coordinates()).collect();
    let mut numerator = value.numerator().clone();
    // A common factor of the numerator and the denominator may show only modulo the relations.
    let is_algebraic = value.denominator().has_generators() || numerator.has_generators();
    if is_algebraic && !value.denominator().is_scalar() && !numerator.is_zero() {
        let common = numerator.gcd_in(value.denominator(), &coordinates);
        numerator = numerator
            .quotient_in(&common, &coordinates)
            .map_or(numerator, |quotient| quotient.numerator().clone());
    }
    for root in evaluator.roots.iter().rev().filter(|_| !value.is_zero()) {
        let (index, relation) = (root.coordinate, root.relation());
        if numerator.degree(index) > 0 {
            // The norm may have repeated factors, and may have factors of the radicand's denominator. Both are removed.
            let (norm, lead) = (
                relation.resultant(&numerator, index),
                relation.leading_in(index),
            );
            let factors = if norm.is_zero() {
                vec![(norm, 1)]
            } else {
                norm.factor_in(&coordinates)
            };
            let is_own = |factor: &Poly| {
                factor.is_zero() || lead.quotient_in(factor, &coordinates).is_none()
            };
            numerator = evaluator
                .ring
                .product(factors.into_iter().map(|(factor, _)| factor).filter(is_own));
        }
    }
    let unsuitable = |message: &str, hint: Prose| {
        Err(equation
            .place()
            .error(message)
            .hint(hint)
            .because(Fault::Unsuitable))
    };
    if numerator.is_zero() {
        unsuitable(
            "this equation is identically true, so it defines no curve",
            "both sides expand to the same thing".into(),
        )
    } else if numerator.is_scalar() {
        unsuitable(
            "no variable is left in this equation, so it defines no curve",
            prose!["check ", Flag::Vars],
        )
    } else {
        Ok((numerator, value))
    }
}
