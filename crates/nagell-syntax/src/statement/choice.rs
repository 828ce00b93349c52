//! Which symbols are the variables, when none are declared.

use nagell_core::genus_zero::has_genus_zero;
use nagell_core::geometry::subsets;
use nagell_core::{Curve, Problem, has_genus_one};
use nagell_poly::{Budget, shares};
use nagell_report::Flag;

use super::doubts::other_variables;
use super::parsed::Parsed;
use crate::diagnostic::{Diagnostic, Fault};
use crate::names::canonical;
use crate::paste::MARKS;
use crate::tree::symbols;
use crate::understood::Understood;
use crate::variables::{by_convention, could_take_t, natural_order};

/// With more symbols than this, the possible choices of variables are not tried.
const MOST_SYMBOLS: usize = 12;

impl Parsed {
    /// The problem in inferred variables. They are settled by the usual names, by the number of symbols, or by which
    /// choice gives the genus that is expected.
    pub fn infer(&self) -> Result<Understood, Diagnostic> {
        let (m, name) = (self.equations.len(), |symbol: &usize| {
            self.names.spellings[*symbol].as_str()
        });
        let in_relations = symbols(self.relations.iter().map(|(_, relation)| relation));
        let mut free = symbols(&self.equations);
        free.retain(|symbol| !self.parameters.contains(symbol) && !in_relations.contains(symbol));
        let listed: Vec<&str> = free.iter().map(name).collect();
        let numbers = |names: &[String]| {
            names
                .iter()
                .map(|wanted| free.iter().copied().find(|symbol| name(symbol) == wanted))
                .collect::<Option<Vec<_>>>()
        };
        let is_curve = |understood: &Understood| Curve::new(&understood.problem).is_ok();

        if let Some(understood) = self.differential_equation(&free)? {
            return Ok(understood);
        }
        let labelled = numbers(&self.pasted.arguments)
            .filter(|variables| (m + 1..=m + 2).contains(&variables.len()));
        if let Some(understood) = labelled
            .and_then(|variables| self.build(&variables).ok())
            .filter(is_curve)
        {
            return Ok(understood);
        }
        let conventional = by_convention(&listed, m).and_then(|names| numbers(&names));
        if let Some(mut understood) = conventional
            .as_ref()
            .map(|variables| self.build(variables))
            .transpose()?
        {
            let problem = &understood.problem;
            // In a system of three equations or more, there are often unknowns beside x, y and z. So the usual names
            // alone do not settle it.
            let is_settled = m <= 2
                || problem.variables.len() == free.len()
                || self.genus.fits(problem) == Some(true);
            if is_curve(&understood) && !could_take_t(problem) && is_settled {
                understood
                    .warnings
                    .extend(other_variables(problem).filter(|_| self.genus == Genus::One));
                return Ok(understood);
            }
        }

        free.retain(|symbol| self.assignments.iter().all(|(set, ..)| set != symbol));
        free.sort_by_key(|symbol| natural_order(name(symbol)));
        if let Some(t) = free
            .iter()
            .position(|symbol| name(symbol).eq_ignore_ascii_case("t"))
            .filter(|_| conventional.is_some())
        {
            free[t..].rotate_left(1);
        }
        if (2..=m + 1).contains(&free.len()) {
            return self.build(&free);
        } else if let Some(understood) = (free.len() == m + 2)
            .then(|| self.build(&free).ok())
            .flatten()
            .filter(is_curve)
        {
            return Ok(understood);
        }
        self.by_genus(
            &free,
            if listed.is_empty() {
                "none".into()
            } else {
                listed.join(", ")
            },
        )
    }

    /// The problem in a function and its derivative, if it is a differential equation.
    fn differential_equation(&self, free: &[usize]) -> Result<Option<Understood>, Diagnostic> {
        let find = |name: &str| {
            free.iter()
                .copied()
                .find(|&symbol| self.names.spellings[symbol] == name)
        };
        let pair = |&derivative: &usize| {
            let name = &self.names.spellings[derivative];
            let function = find(MARKS.iter().find_map(|mark| name.strip_suffix(mark))?)?;
            Some([function, derivative])
        };
        let pairs: Vec<[usize; 2]> = free.iter().filter_map(pair).collect();
        let Some(written) = &self.pasted.derivative else {
            let ([variables], 1) = (&pairs[..], self.equations.len()) else {
                return Ok(None);
            };
            // The symbols k and k′ may just as well be two parameters. And if there are no other symbols, the variables
            // are settled already.
            let listed: Vec<&str> = free
                .iter()
                .map(|&symbol| self.names.spellings[symbol].as_str())
                .collect();
            let conventional = by_convention(&listed, 1).and_then(|names| {
                names
                    .iter()
                    .map(|name| find(name))
                    .collect::<Option<Vec<_>>>()
            });
            let may_fit =
                |understood: &Understood| self.genus.fits(&understood.problem) != Some(false);
            if conventional.is_some_and(|usual| self.build(&usual).as_ref().is_ok_and(may_fit)) {
                return Ok(None);
            }
            return Ok(self.build(variables).ok().filter(may_fit));
        };
        let argument = canonical(&written.argument.compact());
        if find(&argument).is_some() {
            let message = format!(
                "`{argument}` also occurs on its own, so this is no curve in a function and its derivative"
            );
            return Err(written.argument.place().error(message).hint(prose![
                "to treat it as a parameter, name the variables with ",
                Flag::Vars
            ]));
        }
        let function = canonical(&written.function.compact());
        let missing = || {
            written.function.place().error(format!(
                "`{function}` occurs only in its derivative, so this is no curve"
            ))
        };
        let variables = pairs
            .iter()
            .find(|[own, _]| self.names.spellings[*own] == function)
            .ok_or_else(missing)?;
        self.build(variables).map(Some)
    }

    /// Tries each choice of variables, and keeps the choices that give the expected genus. An affine part of a projective curve
    /// does not count as a second choice.
    fn by_genus(&self, free: &[usize], listed: String) -> Result<Understood, Diagnostic> {
        let (m, mut found, mut is_complete) = (
            self.equations.len(),
            Vec::<(Vec<usize>, Understood)>::new(),
            free.len() <= MOST_SYMBOLS,
        );
        let mut attempt = |places: Vec<usize>| {
            let variables: Vec<usize> = places.iter().map(|&place| free[place]).collect();
            if found
                .iter()
                .any(|(larger, _)| variables.iter().all(|variable| larger.contains(variable)))
            {
                return;
            }
            let Some(understood) = self
                .build(&variables)
                .ok()
                .filter(|understood| contains_its_point(&understood.problem))
            else {
                return;
            };
            match self.genus.fits(&understood.problem) {
                Some(true) => found.push((variables, understood)),
                Some(false) => {}
                None => is_complete = false,
            }
        };
        let sizes = [m + 2, m + 1]
            .into_iter()
            .filter(|_| free.len() <= MOST_SYMBOLS);
        let tried = Budget::current()
            .share(shares::CHOICE_OF_VARIABLES)
            .run(|| {
                sizes
                    .flat_map(|size| subsets(free.len(), size))
                    .for_each(&mut attempt)
            });
        is_complete &= tried.is_ok();

        let genus = self.genus.name();
        let option = |understood: &Understood| understood.problem.variables.join(",");
        if let ([(_, understood)], true) = (&mut found[..], is_complete) {
            let remark = format!(
                "the variables are taken to be {}: no other choice gives a curve of {genus}",
                understood.problem.variables.join(", ")
            );
            understood.add_note(format!("T{}.", &remark[1..]).into());
            understood.warnings.push(remark.into());
            return Ok(understood.clone());
        }
        let why = match (found.len(), is_complete) {
            (0, true) if free.len() > m => format!("no choice among them gives a curve of {genus}"),
            (0, _) => "convention does not settle it".into(),
            (_, true) => format!("several choices give a curve of {genus}"),
            _ => "there are too many choices to try them all".into(),
        };
        let error = Diagnostic::new(
            Fault::Unreadable,
            format!(
                "cannot tell which symbols are the variables: the symbols are {listed}, and {why}"
            ),
        );
        let error = found.iter().fold(error, |error, (_, understood)| {
            error.hint(prose![
                format!("{genus} with "),
                Flag::Vars.with(option(understood))
            ])
        });
        Err(if found.is_empty() {
            error.hint(prose![
                "name them, as in ",
                Flag::Vars.with("x,y,z"),
                "; the others are then parameters"
            ])
        } else {
            error
        })
    }
}

/// The genus that the command expects of its curve.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Genus {
    /// The genus of the curves that `parametrise` takes.
    Zero,
    /// The genus of the curves that every other command takes.
    #[default]
    One,
}

impl Genus {
    fn name(self) -> &'static str {
        match self {
            Genus::Zero => "genus 0",
            Genus::One => "genus one",
        }
    }

    /// Whether a problem is a curve of this genus, or `None` if finding out is too much work.
    fn fits(self, problem: &Problem) -> Option<bool> {
        let test = || match self {
            Genus::Zero => has_genus_zero(problem),
            Genus::One => has_genus_one(problem),
        };
        Budget::current()
            .share(shares::ONE_CHOICE_OF_VARIABLES)
            .run(test)
            .ok()
    }
}

fn contains_its_point(problem: &Problem) -> bool {
    Curve::new(problem).is_ok_and(|curve| {
        problem
            .point
            .as_ref()
            .is_none_or(|point| curve.locate(point).is_ok())
    })
}
