//! A derivation, and its parts as values.

use std::sync::Arc;

use nagell_core::geometry::Chart;
use nagell_core::{Problem, Space};
use nagell_poly::{Budget, greek_letter};
use nagell_report::documents::{DerivationDocument, InForm, abbreviations, step_coefficients};
use nagell_report::{Flag, Prose, latex_formula, spelling};
use nagell_syntax::Understood;
use num_bigint::BigInt;

use crate::control::Control;
use crate::error::{Error, ErrorKind};
use crate::formula::{Formula, formulas};
use crate::target::Target;
use crate::values::{Covering, Field, Format, Invariants, Step};

/// A Weierstrass model of a curve, with the maps there and back.
///
/// Formulas are factored when they are asked for, which is work, and so may end in an error.
///
/// ```
/// use nagell::{Format, Problem};
///
/// let edwards = Problem::new(["x^2 + y^2 = 1 + d x^2 y^2"]).steps(8).derive()?;
/// assert_eq!(edwards.invariants()?.map(|all| all.singular_when.len()), Some(2));
/// assert_eq!(edwards.steps()?[0].number, 0);
/// assert_eq!(edwards.forward_charts()?[0].len(), 3);
/// assert!(edwards.format(Format::Gp)?.contains("ellinit"));
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Derivation {
    pub(crate) derived: Arc<Derived>,
    pub(crate) control: Control,
}

#[derive(Debug)]
pub(crate) struct Derived {
    pub understood: Understood,
    pub answer: nagell_core::Derivation,
    pub target: Option<nagell_core::target::Target>,
    /// The height up to which points are searched for.
    pub height: u64,
    /// The warnings of the reading, with options named by their keywords.
    pub warnings: Vec<String>,
}

impl Derived {
    pub fn document(&self) -> DerivationDocument<'_> {
        DerivationDocument {
            derivation: &self.answer,
            sides: &self.understood.sides,
            set: &self.understood.set,
            remarks: &self.understood.notes,
            form: self.target.as_ref().map(|target| InForm {
                answer: &self.answer,
                target,
                argument: self.understood.argument.as_deref(),
            }),
        }
    }

    /// The number of the parameter with this name.
    pub fn parameter(&self, name: &str) -> Result<usize, Error> {
        let (names, ring) = (self.space().parameters(), self.space().ring());
        let is_meant = |own: &String| {
            own == name || greek_letter(own).is_some_and(|letter| name.chars().eq([letter]))
        };
        let unknown = || {
            let error = Error::saying(
                ErrorKind::Unreadable,
                prose![
                    Flag::Over,
                    format!(" names {name:?}, which is no parameter")
                ],
            );
            error.hint(if names.is_empty() {
                "the curve has none".into()
            } else {
                format!("they are {}", names.join(", "))
            })
        };
        Ok(ring.parameters().start + names.iter().position(is_meant).ok_or_else(unknown)?)
    }

    pub fn space(&self) -> &Space {
        &self.answer.problem.space
    }

    fn on_input(&self, chart: &Chart) -> Vec<Formula> {
        formulas(spelling::on_input(&self.answer, self.space(), chart))
    }
}

impl Derivation {
    pub(crate) fn new(derived: Derived, control: &Control) -> Self {
        Derivation {
            derived: Arc::new(derived),
            control: control.clone(),
        }
    }

    /// The same result, with other limits on whatever is asked of it later.
    #[must_use]
    pub fn with_control(&self, control: Control) -> Self {
        Derivation {
            derived: Arc::clone(&self.derived),
            control,
        }
    }

    fn problem(&self) -> &Problem {
        &self.derived.answer.problem
    }

    /// Runs `work`, which writes out a part of the result, under the limits of the [`Control`].
    fn spell<T: Send + 'static>(&self, work: fn(&Derived) -> T) -> Result<T, Error> {
        let derived = Arc::clone(&self.derived);
        self.control
            .run("writing the result", move |_| Ok(work(&derived)))
    }

    /// Writes out the model, for the methods that cannot return an error. If factoring is too much work, the model is
    /// written without factoring.
    fn spell_model<T>(&self, work: impl Fn(&Space) -> T) -> T {
        let space = self.derived.space();
        let budget = Budget::of_terms(self.control.max_terms.max(Control::MAX_TERMS));
        budget
            .run(|| work(space))
            .unwrap_or_else(|_| work(&space.without_factoring()))
    }

    /// Whether a point is known. If not, the model is the curve's Jacobian, and there are no maps.
    pub fn is_isomorphism(&self) -> bool {
        self.derived.answer.isomorphism().is_some()
    }

    /// The model's equation, in plain infix.
    pub fn equation(&self) -> String {
        self.spell_model(|space| spelling::equation_in(space, &self.derived.answer.model))
            .infix()
    }

    /// The model's equation, for LaTeX's mathematics mode.
    pub fn latex_equation(&self) -> String {
        latex_formula(
            self.derived.space(),
            self.spell_model(|space| spelling::equation_in(space, &self.derived.answer.model)),
        )
    }

    /// The coefficients a1, a2, a3, a4 and a6, in plain infix.
    pub fn coefficients(&self) -> [String; 5] {
        let a = self.spell_model(|space| {
            spelling::coefficients_in(space, &self.derived.answer.model.equation.a)
        });
        std::array::from_fn(|index| a[index].infix())
    }

    /// The coefficients a1, a2, a3, a4 and a6, if no symbol occurs in them.
    pub fn integer_coefficients(&self) -> Option<[BigInt; 5]> {
        self.derived
            .answer
            .model
            .equation
            .a
            .iter()
            .map(|a| a.as_integer())
            .collect::<Option<Vec<_>>>()?
            .try_into()
            .ok()
    }

    /// The coefficients a1, a2, a3, a4 and a6, as formulas.
    pub fn model(&self) -> Result<[Formula; 5], Error> {
        self.spell(|derived| {
            formulas(spelling::coefficients(&derived.answer))
                .try_into()
                .expect("a model has five coefficients")
        })
    }

    /// The two sides of the model's equation.
    pub fn sides(&self) -> Result<[Formula; 2], Error> {
        self.spell(|Derived { answer, .. }| {
            spelling::sides(
                &answer.problem.space,
                &answer.model,
                &spelling::coefficients(answer),
            )
            .map(Formula::new)
        })
    }

    /// The variables of the input.
    pub fn variables(&self) -> &[String] {
        &self.problem().variables
    }

    /// The parameters of the input.
    pub fn parameters(&self) -> &[String] {
        self.problem().space.parameters()
    }

    /// The names of the model's x and y.
    pub fn model_variables(&self) -> [String; 2] {
        self.problem().space.affine_names()
    }

    /// The names of the model's homogeneous coordinates X, Y and Z.
    pub fn projective_variables(&self) -> [String; 3] {
        self.problem().space.projective_names()
    }

    /// The field over which the curve is defined.
    pub fn field(&self) -> Field {
        Field::of(self.derived.space(), self.spell_model(spelling::relations))
    }

    /// The point that goes to infinity, if one is known.
    pub fn base_point(&self) -> Result<Option<Vec<Formula>>, Error> {
        self.spell(|derived| {
            derived
                .answer
                .problem
                .point
                .as_ref()
                .map(|point| formulas(spelling::fractions(derived.space(), point)))
        })
    }

    /// The model's x and y in the input's variables, by the first chart. The list is empty for a Jacobian.
    pub fn forward_formulas(&self) -> Result<Vec<Formula>, Error> {
        self.spell(|Derived { answer, .. }| {
            formulas(
                answer
                    .isomorphism()
                    .into_iter()
                    .flat_map(|maps| spelling::forward_formulas(answer, &maps.map)),
            )
        })
    }

    /// Each variable of the input in the model's x and y, by the first chart. The list is empty for a Jacobian.
    pub fn inverse_formulas(&self) -> Result<Vec<Formula>, Error> {
        self.spell(|Derived { answer, .. }| {
            formulas(answer.isomorphism().into_iter().flat_map(|maps| {
                spelling::inverse_formulas(answer, &maps.map, &answer.problem.space.affine_names())
            }))
        })
    }

    /// The charts (X, Y, Z) of the forward map, in the input's variables. At every smooth point, some chart is not (0,
    /// 0, 0).
    pub fn forward_charts(&self) -> Result<Vec<Vec<Formula>>, Error> {
        self.spell(|derived| {
            derived
                .answer
                .isomorphism()
                .into_iter()
                .flat_map(|maps| &maps.map.forward)
                .map(|chart| derived.on_input(chart))
                .collect()
        })
    }

    /// The charts of the inverse map: the homogeneous coordinates of the input, in X, Y and Z. At every point of the
    /// model, some chart is not all zero.
    pub fn inverse_charts(&self) -> Result<Vec<Vec<Formula>>, Error> {
        self.spell(|derived| {
            let charts = derived
                .answer
                .isomorphism()
                .into_iter()
                .flat_map(|maps| &maps.map.inverse);
            charts
                .map(|chart| formulas(spelling::on_model(derived.space(), chart)))
                .collect()
        })
    }

    /// The invariants, unless they are huge and were not asked for.
    pub fn invariants(&self) -> Result<Option<Invariants>, Error> {
        self.spell(|derived| {
            let (loci, space) = (derived.answer.loci.as_ref()?, derived.space());
            let [c4, c6, discriminant, j] =
                spelling::invariants(space, &loci.invariants).map(Formula::new);
            let list = |factors: &Vec<_>| formulas(spelling::texts(space, factors));
            Some(Invariants {
                c4,
                c6,
                discriminant,
                j,
                singular_when: list(&loci.singular_when),
                maps_fail_when: loci.maps_fail_when.as_ref().map(list),
            })
        })
    }

    /// The paper's steps, if they were asked for and a point is known. They may use [`Derivation::abbreviations`].
    pub fn steps(&self) -> Result<Vec<Step>, Error> {
        self.spell(|derived| {
            let Some(working) = derived.answer.working() else {
                return Vec::new();
            };
            let step = |step: &nagell_core::paper::Step| Step {
                number: step.number,
                coefficients: step_coefficients(&working.space, step)
                    .into_iter()
                    .map(|(index, value)| (index, Formula::new(value)))
                    .collect(),
                point: formulas(spelling::texts(&working.space, &step.point)),
            };
            working.steps.iter().map(step).collect()
        })
    }

    /// The names that the steps give to long coefficients, with their values.
    pub fn abbreviations(&self) -> Result<Vec<(String, Formula)>, Error> {
        self.spell(|derived| {
            derived
                .answer
                .working()
                .into_iter()
                .flat_map(abbreviations)
                .map(|(name, value)| (name, Formula::new(value)))
                .collect()
        })
    }

    /// For a curve over ℚ with no known point: the completions over which it has no point, as "real" and as primes.
    pub fn obstructions(&self) -> Option<Vec<String>> {
        Some(
            self.derived
                .answer
                .unpointed()?
                .obstructions
                .as_ref()?
                .places
                .iter()
                .map(ToString::to_string)
                .collect(),
        )
    }

    /// The covering of the Jacobian, if it was asked for and no point is known.
    pub fn covering(&self) -> Result<Option<Covering>, Error> {
        self.spell(|derived| {
            derived
                .answer
                .unpointed()?
                .covering
                .as_ref()
                .map(|own| Covering {
                    n: own.n,
                    charts: vec![derived.on_input(&own.chart)],
                })
        })
    }

    /// The named form, if one was asked for.
    pub fn target(&self) -> Result<Option<Target>, Error> {
        self.spell(|derived| {
            let form = derived.document().form?;
            let (space, [left, right]) = (&form.target.space, form.sides());
            let generators = space
                .generators()
                .iter()
                .cloned()
                .zip(formulas(spelling::relations(space)));
            Some(Target {
                name: form.target.name.name(),
                equation: left.equals(right).infix(),
                variables: form.variables(),
                coefficients: form
                    .coefficients()
                    .into_iter()
                    .map(|(name, value)| (name, Formula::new(value)))
                    .collect(),
                forward: formulas(form.forward()),
                inverse: formulas(form.inverse()),
                generators: generators
                    .skip(derived.space().generators().len())
                    .collect(),
            })
        })
    }

    /// Remarks that qualify the result.
    pub fn notes(&self) -> Vec<String> {
        self.derived
            .document()
            .notes()
            .iter()
            .map(Prose::for_library)
            .collect()
    }

    /// Warnings about readings of the input that were kept, but that may surprise.
    pub fn warnings(&self) -> &[String] {
        &self.derived.warnings
    }

    /// The warnings as the command prints them, with options named by their flags.
    pub fn warnings_for_command(&self) -> Vec<String> {
        self.derived
            .understood
            .warnings
            .iter()
            .map(Prose::to_string)
            .collect()
    }

    /// The whole result, as `nagell derive` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        if self.derived.target.is_some()
            && matches!(format, Format::Gp | Format::Sage | Format::Magma)
        {
            let why = prose![
                "a script defines the Weierstrass model alone; leave out ",
                Flag::To,
                ", or take the form from the JSON"
            ];
            return Err(Error::saying(ErrorKind::Unreadable, why));
        }
        let derived = Arc::clone(&self.derived);
        self.control.run("writing the result", move |_| {
            format.write(&derived.document())
        })
    }

    /// The whole result, as `nagell derive --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        self.format(Format::Json)
    }
}
