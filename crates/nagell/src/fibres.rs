//! The singular fibres of a problem.

use std::sync::Arc;

use nagell_core::fibration;
use nagell_report::Prose;
use nagell_report::documents::FibresDocument;
use num_bigint::BigInt;

use crate::derivation::Derivation;
use crate::error::{Error, from_diagnostic};
use crate::evidence::Hypothesis;
use crate::formula::{Formula, formulas};
use crate::kodaira::Kodaira;
use crate::problem::{Problem, fail};
use crate::values::Format;

/// A singular fibre.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fibre {
    /// A prime, or an irreducible factor of the minimal discriminant; `None` is infinity in the base.
    pub place: Option<Formula>,
    /// The Kodaira type, such as "I4", "I0*" or "IV*".
    pub kodaira: String,
    /// The Kodaira type, as a value.
    pub kodaira_type: Kodaira,
    /// Whether every component is defined over the residue field.
    pub split: bool,
    /// The gauge algebra that the fibre gives in F-theory, such as "su(5)".
    pub algebra: Option<String>,
    /// Whether the place is a polynomial in the other parameters, in which the base does not occur. This is then not a
    /// fibre over the base.
    pub vertical: bool,
}

/// The result of [`Problem::fibres`].
///
/// ```
/// let legendre = nagell::Problem::new(["y^2 = x(x - 1)(x - t)"]).picard_fuchs(true).fibres()?;
/// assert_eq!(legendre.fibres()?[2].kodaira, "I2*");
/// assert_eq!((legendre.euler(), legendre.surface(), legendre.rank_bound()), (Some(12), Some("rational"), Some(0)));
/// assert_eq!(legendre.picard_fuchs()?.unwrap()[2].as_str(), "4*t*(t-1)");
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Fibres {
    derivation: Derivation,
    found: Arc<fibration::SingularFibres>,
}

impl Problem {
    /// Whether [`Problem::fibres`] is to give the differential equation of the periods.
    #[must_use]
    pub fn picard_fuchs(mut self, is_wanted: bool) -> Self {
        self.with_periods = is_wanted;
        self
    }

    /// The singular fibres of a family, or the bad primes of a curve over ℚ. If no point is known, they are the fibres
    /// of the Jacobian.
    pub fn fibres(&self) -> Result<Fibres, Error> {
        let problem = self.clone();
        let (derived, found) = self.control.run("reading", move |tracker| {
            let understood = problem.understood()?;
            if let Some(field) = understood
                .other_field
                .as_ref()
                .filter(|field| field.is_named_prime())
            {
                return Err(from_diagnostic(field.refusal()));
            }
            let derived = problem.derived_from(understood, tracker)?;
            let over = problem
                .over
                .as_ref()
                .map(|name| derived.parameter(name))
                .transpose()?;
            tracker.enter("the fibres", "");
            let found = fibration::SingularFibres::new(&derived.answer, over, problem.with_periods);
            let found = found.map_err(|failure| fail(&derived.answer.problem, failure))?;
            Ok((derived, found))
        })?;
        Ok(Fibres {
            derivation: Derivation::new(derived, &self.control),
            found: Arc::new(found),
        })
    }
}

impl Fibres {
    pub(crate) fn document(&self) -> FibresDocument<'_> {
        FibresDocument {
            answer: self.derivation.derived.document(),
            fibres: &self.found,
        }
    }

    /// Runs `work`, which writes out a part of the result, under the limits of the problem's `Control`.
    fn spell<T: Send + 'static>(
        &self,
        work: impl FnOnce(FibresDocument) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let own = self.clone();
        self.derivation
            .control
            .run("writing the result", move |_| work(own.document()))
    }

    /// The model, and the maps if a point is known.
    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// Each singular fibre.
    pub fn fibres(&self) -> Result<Vec<Fibre>, Error> {
        self.spell(|document| {
            let fibre = |own: &fibration::BadFibre| Fibre {
                place: document.place(own).map(Formula::new),
                kodaira: own.fibre.special.kodaira.to_string(),
                kodaira_type: Kodaira::of(own.fibre.special.kodaira),
                split: own.is_split,
                algebra: own.algebra.clone(),
                vertical: own.is_vertical,
            };
            Ok(document.fibres.list.iter().map(fibre).collect())
        })
    }

    /// The conductor of a curve over ℚ, if its discriminant could be factored.
    pub fn conductor(&self) -> Option<&BigInt> {
        self.found.conductor.as_ref()
    }

    /// The Euler number, if there is a base.
    pub fn euler(&self) -> Option<u64> {
        Some(self.found.surface.as_ref()?.euler())
    }

    /// The kind of surface, if there is a base: "product", "rational", "K3" or "properly elliptic".
    pub fn surface(&self) -> Option<&'static str> {
        Some(self.found.surface.as_ref()?.kind())
    }

    /// Shioda and Tate's bound on the rank, if there is a base and the surface is no product.
    pub fn rank_bound(&self) -> Option<usize> {
        self.found.surface.as_ref()?.rank_bound()
    }

    /// The coefficients p0, p1 and p2 of the Picard–Fuchs equation p2·f″ + p1·f′ + p0·f = 0, if they were asked for.
    /// There are only two if j is constant.
    pub fn picard_fuchs(&self) -> Result<Option<Vec<Formula>>, Error> {
        self.spell(|document| Ok(document.periods().map(formulas)))
    }

    /// Everything unproved that the result rests on.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        Hypothesis::all(self.found.hypotheses())
    }

    /// Remarks that qualify the result.
    pub fn notes(&self) -> Vec<String> {
        self.document()
            .notes()
            .iter()
            .map(Prose::for_library)
            .collect()
    }

    /// The whole result, as `nagell fibres` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        self.spell(move |document| format.write(&document))
    }

    /// The whole result, as `nagell fibres --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        self.format(Format::Json)
    }
}
