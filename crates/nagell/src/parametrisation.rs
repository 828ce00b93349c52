//! The parametrisation of a curve of genus 0.

use std::sync::Arc;

use nagell_core::genus_zero::RationalCurve;
use nagell_core::{Failure, Inapplicable, ModelKind};
use nagell_report::documents::ParametrisationDocument;
use nagell_report::{Flag, Prose, spelling};
use nagell_syntax::Understood;

use crate::control::Control;
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::evidence::{Completion, Evidence, Hypothesis, Reason};
use crate::formula::{Formula, formulas};
use crate::problem::{Problem, fail};
use crate::solutions::HowMany;
use crate::values::{Field, Format};

/// The result of [`Problem::parametrise`].
///
/// ```
/// use nagell::{Completion, HowMany, Problem};
///
/// let folium = Problem::new(["x^3 + y^3 = 3x y"]).parametrise()?;
/// assert_eq!(folium.parametrisation()?.unwrap().len(), 2);
/// assert!(folium.missed()?.is_empty());
///
/// let circle = Problem::new(["x^2 + y^2 = 3"]).parametrise()?;
/// assert_eq!(circle.verdict(), HowMany::None);
/// assert_eq!(circle.obstructions(), Some(vec![Completion::PAdic(2.into()), Completion::PAdic(3.into())]));
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Parametrisation {
    understood: Arc<Understood>,
    found: Arc<RationalCurve>,
    control: Control,
}

impl Problem {
    /// Parametrises a curve of genus 0, or shows that it has no parametrisation. It does not need PARI's `gp`.
    pub fn parametrise(&self) -> Result<Parametrisation, Error> {
        if self.options.form != ModelKind::Auto {
            let why = prose![
                "a curve of genus 0 has no Weierstrass model; leave out ",
                Flag::Form
            ];
            return Err(Error::saying(ErrorKind::Unreadable, why));
        }
        let mut problem = self.clone();
        problem.statement.genus = nagell_syntax::Genus::Zero;
        let (understood, found) = self.control.run("reading", move |tracker| {
            let understood = problem.understood()?;
            understood
                .require_honoured(false)
                .map_err(from_diagnostic)?;
            let refuse = |failure: Failure| {
                let error = fail(&understood.problem, failure);
                understood.warnings.iter().fold(error, Error::hint)
            };
            if understood.asked.integers || problem.wanted.integers || problem.wanted.positive {
                return Err(refuse(Inapplicable::ConditionOnParametrisation.into()));
            }
            tracker.enter("the parametrisation", "");
            let found =
                RationalCurve::new(&understood.problem, problem.options.adjoin).map_err(refuse)?;
            Ok((understood.extended(found.problem.clone()), found))
        })?;
        Ok(Parametrisation {
            understood: Arc::new(understood),
            found: Arc::new(found),
            control: self.control.clone(),
        })
    }
}

impl Parametrisation {
    pub(crate) fn document(&self) -> ParametrisationDocument<'_> {
        ParametrisationDocument {
            found: &self.found,
            sides: &self.understood.sides,
            set: &self.understood.set,
            remarks: &self.understood.asked.notes,
        }
    }

    /// Runs `work`, which writes out a part of the result, under the limits of the problem's `Control`.
    fn spell<T: Send + 'static>(
        &self,
        work: impl FnOnce(ParametrisationDocument) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let own = self.clone();
        self.control
            .run("writing the result", move |_| work(own.document()))
    }

    /// How many solutions there are.
    pub fn verdict(&self) -> HowMany {
        HowMany::of(self.found.conclusion().verdict)
    }

    /// The argument for the verdict, unless that is unknown.
    pub fn reason(&self) -> Option<Reason> {
        self.found.conclusion().reason.map(Reason::of)
    }

    /// The name of the new symbol, if there is a parametrisation.
    pub fn parameter(&self) -> Option<String> {
        self.found
            .parametrisation
            .as_ref()
            .map(|_| self.document().parameter())
    }

    /// A formula in the new symbol for each variable, if there is a parametrisation. It is one to one.
    pub fn parametrisation(&self) -> Result<Option<Vec<Formula>>, Error> {
        self.spell(|document| Ok(document.formulas().map(formulas)))
    }

    /// The new symbol as a formula in the variables, if there is a parametrisation.
    pub fn inverse(&self) -> Result<Option<Formula>, Error> {
        self.spell(|document| Ok(document.inverse().map(Formula::new)))
    }

    /// The solutions that no value of the new symbol gives, infinity included. With an obstruction, they are all.
    pub fn missed(&self) -> Result<Vec<Vec<Formula>>, Error> {
        self.spell(|document| Ok(document.missed().into_iter().map(formulas).collect()))
    }

    /// The completions of ℚ over which a curve over ℚ has no branch, if there are any.
    pub fn obstructions(&self) -> Option<Vec<Completion>> {
        Some(
            self.document()
                .obstructions()?
                .into_iter()
                .map(Completion::of)
                .collect(),
        )
    }

    /// The steps of the proof.
    pub fn evidence(&self) -> Vec<Evidence> {
        self.found
            .evidence
            .steps
            .iter()
            .cloned()
            .map(Evidence::of)
            .collect()
    }

    /// Everything unproved that the result rests on.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        Hypothesis::all(self.found.evidence.hypotheses())
    }

    /// The field of the formulas.
    pub fn field(&self) -> Result<Field, Error> {
        self.spell(|document| {
            let space = &document.found.problem.space;
            Ok(Field::of(space, spelling::relations(space)))
        })
    }

    /// Remarks that qualify the result.
    pub fn notes(&self) -> Result<Vec<String>, Error> {
        self.spell(|document| Ok(document.notes().iter().map(Prose::for_library).collect()))
    }

    /// Warnings about readings of the input that may surprise its author.
    pub fn warnings(&self) -> Vec<String> {
        self.understood
            .warnings
            .iter()
            .map(Prose::for_library)
            .collect()
    }

    /// The warnings as the command prints them, with options named by their flags.
    pub fn warnings_for_command(&self) -> Vec<String> {
        self.understood
            .warnings
            .iter()
            .map(Prose::to_string)
            .collect()
    }

    /// The whole result, as `nagell parametrise` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        self.spell(move |document| format.write(&document))
    }

    /// The whole result, as `nagell parametrise --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        self.format(Format::Json)
    }
}
