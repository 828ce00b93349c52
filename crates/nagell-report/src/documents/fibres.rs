//! The result of `fibres`.

use nagell_arithmetic::evidence::Integer;
use nagell_core::fibration::{BadFibre, Periods, SingularFibres};
use nagell_core::{Space, Surface, Valuation};
use nagell_poly::{Formula, Poly};
use nagell_schema::{self as schema, Record};

use super::answer::DerivationDocument;
use super::record;
use crate::document::{Block, Document, paragraph};
use crate::prose::{Inline, Prose};
use crate::sentences;
use crate::spelling;

/// If the coefficients of the Picard–Fuchs equation have more characters than this, they are named and listed apart.
const LONGEST_EQUATION: usize = 120;

/// The singular fibres of a problem.
pub struct FibresDocument<'a> {
    /// The curve and its model.
    pub answer: DerivationDocument<'a>,
    /// The singular fibres.
    pub fibres: &'a SingularFibres,
}

impl FibresDocument<'_> {
    /// The headings of this result's columns in a table.
    pub(crate) const COLUMNS: &'static [&'static str] = &["fibres", "conductor", "euler"];

    fn own_space(&self) -> &Space {
        &self.answer.derivation.problem.space
    }

    /// All remarks that qualify the result.
    pub fn notes(&self) -> Vec<Prose> {
        self.answer.notes_with(&self.caveats())
    }

    fn caveats(&self) -> Vec<Prose> {
        let is_of_model = self
            .fibres
            .periods
            .as_ref()
            .is_some_and(|periods| !periods.is_of_input);
        let caveats = [
            self.answer.derivation.unpointed().map(|_| "No point is known, so these are the fibres of the Jacobian.".into()),
            self.fibres.unfactored.clone().map(|n| prose!["The primes of ", Formula::Number(n), " are missing, and so is the conductor: it could not be factored with bounded effort."]),
            sentences::probable_primes(&self.fibres.probable_primes),
            is_of_model.then(|| "The input is no plane cubic, quartic or biquadratic, so the periods are those of the model's differential.".into()),
        ];
        caveats.into_iter().flatten().collect()
    }

    /// The place of a fibre as a formula: a prime or a polynomial. It is `None` for infinity.
    pub fn place(&self, own: &BadFibre) -> Option<Formula> {
        match &own.fibre.place {
            Valuation::Prime(p) => Some(Formula::Number(p.clone())),
            Valuation::Polynomial(pi) => Some(self.own_space().text(pi)),
            Valuation::Infinity(_) => None,
        }
    }

    /// The coefficients of the equation of the periods, factored.
    pub fn periods(&self) -> Option<Vec<Formula>> {
        let Periods { coefficients, .. } = self.fibres.periods.as_ref()?;
        Some(
            coefficients
                .iter()
                .map(|c| self.own_space().factored(c))
                .collect(),
        )
    }

    fn located(&self, own: &BadFibre) -> Prose {
        prose![
            Inline::Kodaira(own.fibre.special.kodaira),
            " at ",
            self.place(own).map_or(Inline::Infinity.into(), Prose::from)
        ]
    }

    fn item(&self, own: &BadFibre) -> Prose {
        let kodaira = own.fibre.special.kodaira;
        let reading =
            kodaira
                .root_lattice()
                .zip(own.algebra.as_ref())
                .map(|((letter, rank), algebra)| {
                    let split = match (kodaira.components() > 2, own.is_split) {
                        (false, _) => "",
                        (_, true) => "split, ",
                        (_, false) => "not split, ",
                    };
                    let lattice = Formula::Name(format!("{letter}{rank}"));
                    prose![
                        format!(": {split}root lattice "),
                        lattice,
                        ", algebra ",
                        Inline::Algebra(algebra.clone())
                    ]
                });
        prose![self.located(own), reading]
    }

    fn of_surface(&self, surface: &Surface) -> Prose {
        let bound = surface.rank_bound().map(|bound| format!(" By Shioda and Tate's formula its rank is at most {bound}, over the algebraic closure too."));
        let kind = if surface.chi() == 0 {
            "a product".into()
        } else {
            format!("a {} surface", surface.kind())
        };
        prose![
            "Over ",
            Formula::from(self.own_space().name_of(surface.base)),
            format!(
                " the family is {kind}, with the Euler number {}.",
                surface.euler()
            ),
            bound
        ]
    }

    /// The section on the equation of the periods, which are functions of the parameter `base`.
    fn picard_fuchs(&self, periods: &Periods, base: usize) -> Vec<Block> {
        let space = self.own_space();
        let period = space.new_names(&["f", "g", "h", "omega"], 1, &[]).remove(0);
        let orders = (0..periods.coefficients.len())
            .rev()
            .filter(|&order| !periods.coefficients[order].is_zero());
        let mut coefficients: Vec<(usize, Formula)> = orders
            .map(|order| (order, collected(space, &periods.coefficients[order], base)))
            .collect();
        let mut definitions = Vec::new();
        if coefficients
            .iter()
            .map(|(_, own)| own.length())
            .sum::<usize>()
            > LONGEST_EQUATION
        {
            let names = space.fresh(["p_0", "p_1", "p_2"], &[]);
            for (order, coefficient) in &mut coefficients {
                let name = Formula::from(&names[*order]);
                definitions.push(name.clone().equals(std::mem::replace(coefficient, name)));
            }
        }
        let term = |(order, coefficient): (usize, Formula)| {
            coefficient.times(Formula::Name(format!("{period}{}", "'".repeat(order))))
        };
        let mut blocks = vec![
            Block::Heading(1, "The Picard–Fuchs equation".into()),
            paragraph(prose![
                "As a function of ",
                Formula::from(space.name_of(base)),
                ", each period ",
                Formula::from(&period),
                " satisfies:"
            ]),
            Block::Formulas(vec![
                Formula::sum(coefficients.into_iter().map(term)).equals(0),
            ]),
        ];
        if !definitions.is_empty() {
            blocks.extend([
                paragraph("Its coefficients are:"),
                Block::Formulas(definitions),
            ]);
        }
        blocks
    }

    fn vertical_and_others(&self) -> (Vec<&BadFibre>, Vec<&BadFibre>) {
        self.fibres.list.iter().partition(|own| own.is_vertical)
    }

    /// The keys of the JSON.
    pub(super) fn keys(&self) -> schema::Fibres {
        let (derivation, surface) = (self.answer.derivation, self.fibres.surface.as_ref());
        let entry = |own: &BadFibre| schema::Fibre {
            place: self
                .place(own)
                .map_or("infinity".into(), |place| place.infix()),
            r#type: own.fibre.special.kodaira.to_string(),
            split: Some(own.is_split),
            lattice: Some(own.lattice()),
            algebra: Some(own.algebra.clone()),
            vertical: Some(own.is_vertical),
        };
        schema::Fibres {
            format: schema::FORMAT,
            command: Some(schema::Command::Fibres),
            fibres: self.fibres.list.iter().map(entry).collect(),
            conductor: self.fibres.conductor.clone().map(Integer),
            over: surface.map(|surface| self.own_space().name_of(surface.base).into()),
            euler: surface.map(Surface::euler),
            surface: surface.map(|surface| surface.kind().into()),
            rank_bound: surface.map(Surface::rank_bound),
            picard_fuchs: self.periods().map(spelling::record),
            hypotheses: Some(schema::HypothesisName::all(&self.fibres.hypotheses())),
            input: record::input(derivation),
            field: record::field(self.own_space()),
            curve: record::curve(derivation),
            notes: record::sentences(&self.notes()),
        }
    }

    /// The blocks that state the findings, which is everything but the input and the model.
    pub(super) fn findings(&self) -> Vec<Block> {
        let SingularFibres {
            conductor, surface, ..
        } = self.fibres;
        let (vertical, list) = self.vertical_and_others();
        let mut blocks: Vec<Block> = surface
            .iter()
            .map(|surface| paragraph(self.of_surface(surface)))
            .collect();
        blocks.extend(
            conductor
                .iter()
                .map(|n| paragraph(prose!["The conductor is ", Formula::Number(n.clone()), "."])),
        );
        blocks.push(Block::Heading(1, "Singular fibres".into()));
        blocks.push(if list.is_empty() {
            paragraph("None was found.")
        } else {
            Block::Items(list.iter().map(|own| self.item(own)).collect())
        });
        if let Some(surface) = surface.as_ref().filter(|_| !vertical.is_empty()) {
            blocks.extend([
                Block::Heading(1, "Where the whole surface degenerates".into()),
                paragraph(prose![
                    "These places do not hold ",
                    Formula::from(self.own_space().name_of(surface.base)),
                    ", so they are no fibres over it, and do not count towards the Euler number."
                ]),
                Block::Items(vertical.iter().map(|own| self.item(own)).collect()),
            ]);
        }
        if let (Some(periods), Some(surface)) = (&self.fibres.periods, surface) {
            blocks.extend(self.picard_fuchs(periods, surface.base));
        }
        blocks.extend(self.caveats().into_iter().map(paragraph));
        blocks
    }
}

/// A polynomial in the parameters, factored, with each factor collected by the powers of the parameter `base`.
fn collected(space: &Space, poly: &Poly, base: usize) -> Formula {
    let factored = space.factor(poly);
    let (mut unit, mut factors) = (factored.unit().clone(), Vec::new());
    for (factor, exponent) in factored.factors() {
        let mut coefficients = factor.coefficients_in(base);
        if coefficients.last().is_some_and(Poly::is_negative) {
            coefficients = (-factor).coefficients_in(base);
            unit *= if exponent % 2 == 1 { -1 } else { 1 };
        }
        let term = |(degree, coefficient): (usize, &Poly)| {
            let power = Formula::from(space.name_of(base)).power(degree as u64);
            match degree {
                0 => space.text(coefficient),
                _ if coefficient.is_negative() => -space.text(&-coefficient).times(power),
                _ => space.text(coefficient).times(power),
            }
        };
        let terms = coefficients
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, coefficient)| !coefficient.is_zero());
        factors.push((Formula::sum(terms.map(term)), *exponent));
    }
    match &factors[..] {
        [] => Formula::Number(unit),
        [(only, 1)] if unit == 1.into() => only.clone(),
        _ => Formula::Number(unit).times(Formula::product(
            factors
                .into_iter()
                .map(|(factor, n)| factor.power(n.into())),
        )),
    }
}

impl Document for FibresDocument<'_> {
    fn title(&self) -> String {
        "The singular fibres of a curve of genus one".into()
    }

    fn blocks(&self, _: bool) -> Vec<Block> {
        let mut blocks = self.findings();
        blocks.extend(self.answer.context());
        blocks
    }

    fn cells(&self) -> Vec<Prose> {
        let SingularFibres {
            conductor, surface, ..
        } = self.fibres;
        let listed =
            |fibres: &[&BadFibre]| Prose::join(fibres.iter().map(|own| self.located(own)), ", ");
        let (vertical, others) = self.vertical_and_others();
        let apart = (!vertical.is_empty()).then(|| prose![" (vertical: ", listed(&vertical), ")"]);
        vec![
            prose![listed(&others), apart],
            conductor.clone().map(Formula::Number).into(),
            surface.as_ref().map(|own| own.euler().to_string()).into(),
        ]
    }

    fn named_cell(&self, column: &str) -> Option<Prose> {
        self.answer.named_cell(column)
    }

    fn space(&self) -> Option<&Space> {
        self.answer.space()
    }

    fn record(&self) -> Record {
        Record::Fibres(Box::new(self.keys()))
    }
}
