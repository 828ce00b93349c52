//! The special members of a family.

use std::sync::Arc;

use nagell_core::special::{self as inner, Rest};
use nagell_core::subgroup::images;
use nagell_report::documents::SpecialDocument;
use nagell_report::{Prose, sentences};

use crate::derivation::Derivation;
use crate::error::{Error, from_diagnostic};
use crate::evidence::CurveEvidence;
use crate::formula::{Formula, formulas};
use crate::problem::{Problem, fail};
use crate::solutions::{Generator, HowMany};
use crate::values::Format;

/// A choice of rational values for the parameters at which the model is smooth.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Member {
    /// The name and the value of each parameter.
    pub at: Vec<(String, Formula)>,
    /// Whether the user's own equations are no curve of genus one there.
    pub degenerate: bool,
}

/// Formulas in new symbols that give members with more torsion.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Substitution {
    /// The name and the formula of each parameter.
    pub values: Vec<(String, Formula)>,
    /// The solutions of finite order that it gains, unless they are too much work.
    pub solutions: Option<Vec<Vec<Formula>>>,
}

/// A single member with more torsion than its family.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct TorsionMember {
    /// The member.
    pub member: Member,
    /// The orders of the cyclic factors of its torsion, the larger first.
    pub torsion: Vec<u32>,
    /// The solutions of finite order that it gains, unless they are too much work.
    pub solutions: Option<Vec<Vec<Formula>>>,
}

/// The members whose torsion contains one of Mazur's groups.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Larger {
    /// The orders of the group's cyclic factors, the larger first.
    pub group: Vec<u32>,
    /// How many such members there are.
    pub verdict: HowMany,
    /// The substitutions that give such members.
    pub substitutions: Vec<Substitution>,
    /// The members that no substitution gives; or a few, if they lie on a curve of positive rank.
    pub members: Vec<TorsionMember>,
    /// If the list is not complete, polynomials in the parameters and [`Special::unknown`], of which one must have a
    /// rational root.
    pub conditions: Vec<Formula>,
    /// If the list is not complete, the height up to which the only essential parameter was searched.
    pub searched: Option<u64>,
    /// Whether it is proved that the substitutions and the members give them all.
    pub complete: bool,
}

/// Where one section has finite order.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FiniteOrder {
    /// The section.
    pub section: Generator,
    /// With one parameter, each such member, and the order there.
    pub members: Vec<(Member, u32)>,
    /// With more parameters, each polynomial on whose zeros the section has finite order, and that order.
    pub conditions: Vec<(Formula, u32)>,
}

/// The result of [`Problem::special`].
///
/// ```
/// let mordell = nagell::Problem::new(["y^2 = x^3 + k"]).special()?;
/// let with_six = mordell.larger()?.into_iter().find(|larger| larger.group == [6]).unwrap();
/// assert_eq!(with_six.substitutions[0].values[0].1.as_str(), "u^6");
/// assert!(with_six.complete);
/// # Ok::<(), nagell::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Special {
    derivation: Derivation,
    found: Arc<inner::Special>,
}

impl Problem {
    /// The members of a family over ℚ that have more torsion, a section of finite order, or complex multiplication. A
    /// list that rests on the rank of a curve needs PARI's `gp`, which is run if it is there.
    pub fn special(&self) -> Result<Special, Error> {
        let problem = self.clone();
        let (derived, found) = self.control.run("reading", move |tracker| {
            let understood = problem.understood()?;
            if let Some(field) = &understood.other_field {
                return Err(from_diagnostic(field.refusal()));
            }
            let (mut derived, known) = problem.derived_with_known(understood, tracker)?;
            derived.remark_on(&known);
            let found = inner::Special::new(&derived.answer, &images(&known), &|task| {
                tracker.enter(sentences::task(task), "")
            });
            let found = found.map_err(|why| fail(&derived.answer.problem, why.into()))?;
            Ok((derived, found))
        })?;
        Ok(Special {
            derivation: Derivation::new(derived, &self.control),
            found: Arc::new(found),
        })
    }
}

fn values(document: &SpecialDocument, values: &[nagell_poly::Fraction]) -> Vec<(String, Formula)> {
    document
        .values(values)
        .into_iter()
        .map(|(name, value)| (name, Formula::new(value)))
        .collect()
}

fn member(document: &SpecialDocument, member: &inner::Member) -> Member {
    Member {
        at: values(document, &member.at),
        degenerate: member.is_degenerate,
    }
}

fn larger(document: &SpecialDocument, own: &inner::Larger) -> Larger {
    let (mut substitutions, mut members) = (Vec::new(), Vec::new());
    for case in &own.cases {
        let solutions = document
            .solutions(case)
            .map(|all| all.into_iter().map(formulas).collect());
        match &case.member {
            Some(single) => members.push(TorsionMember {
                member: member(document, single),
                torsion: case.torsion.orders(),
                solutions,
            }),
            None => substitutions.push(Substitution {
                values: values(document, &case.values),
                solutions,
            }),
        }
    }
    Larger {
        group: own.group.orders(),
        verdict: HowMany::of(own.verdict),
        substitutions,
        members,
        conditions: formulas(document.conditions(own)),
        searched: own.searched,
        complete: own.rest == Rest::Nothing,
    }
}

impl Special {
    pub(crate) fn document(&self) -> SpecialDocument<'_> {
        SpecialDocument {
            answer: self.derivation.derived.document(),
            special: &self.found,
        }
    }

    /// Runs `work`, which writes out a part of the result, under the limits of the problem's `Control`.
    fn spell<T: Send + 'static>(
        &self,
        work: impl FnOnce(&SpecialDocument) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let own = self.clone();
        self.derivation
            .control
            .run("writing the result", move |_| work(&own.document()))
    }

    /// The model, and the maps if a point is known.
    pub fn derivation(&self) -> &Derivation {
        &self.derivation
    }

    /// The orders of the cyclic factors of the family's torsion, the larger first.
    pub fn torsion(&self) -> Vec<u32> {
        self.found.torsion.orders()
    }

    /// An entry for each of Mazur's groups that properly contains the family's torsion.
    pub fn larger(&self) -> Result<Vec<Larger>, Error> {
        self.spell(|document| {
            Ok(document
                .special
                .larger
                .iter()
                .map(|own| larger(document, own))
                .collect())
        })
    }

    /// The name of the unknown in [`Larger::conditions`].
    pub fn unknown(&self) -> String {
        self.document().unknown()
    }

    /// An entry for each generator that was found.
    pub fn finite_order(&self) -> Result<Vec<FiniteOrder>, Error> {
        self.spell(|document| {
            let space = &document.answer.derivation.problem.space;
            let entry = |own: &inner::FiniteOrder| {
                let (input, curve) = document.section(own);
                FiniteOrder {
                    section: Generator {
                        input: input.map(formulas),
                        curve: formulas(curve),
                    },
                    members: own
                        .members
                        .iter()
                        .map(|(at, order)| (member(document, at), *order))
                        .collect(),
                    conditions: own
                        .conditions
                        .iter()
                        .map(|(poly, order)| (Formula::new(space.text(poly)), *order))
                        .collect(),
                }
            };
            Ok(document.special.finite_order.iter().map(entry).collect())
        })
    }

    /// With one parameter and a j-invariant that varies, each member with complex multiplication, and its discriminant.
    pub fn cm(&self) -> Result<Option<Vec<(Member, i64)>>, Error> {
        self.spell(|document| {
            let spelt =
                |(at, discriminant): &(inner::Member, i64)| (member(document, at), *discriminant);
            Ok(document
                .special
                .cm
                .as_ref()
                .map(|all| all.iter().map(spelt).collect()))
        })
    }

    /// With more parameters, of which one is essential, each polynomial on whose zeros there is complex multiplication,
    /// and the discriminant.
    pub fn cm_conditions(&self) -> Result<Option<Vec<(Formula, i64)>>, Error> {
        self.spell(|document| {
            let space = &document.answer.derivation.problem.space;
            let spelt =
                |(poly, discriminant): &(_, i64)| (Formula::new(space.text(poly)), *discriminant);
            Ok(document
                .special
                .cm_conditions
                .as_ref()
                .map(|all| all.iter().map(spelt).collect()))
        })
    }

    /// Each curve in s and y on which special members lie, with what is proved of it.
    pub fn evidence(&self) -> Result<Vec<(Formula, CurveEvidence)>, Error> {
        self.spell(|document| {
            let steps = document.special.steps.iter();
            Ok(steps
                .map(|(curve, step)| {
                    (
                        Formula::new(SpecialDocument::curve(curve)),
                        CurveEvidence::of(step.clone()),
                    )
                })
                .collect())
        })
    }

    /// Remarks that qualify the result.
    pub fn notes(&self) -> Vec<String> {
        self.document()
            .notes()
            .iter()
            .map(Prose::for_library)
            .collect()
    }

    /// The whole result, as `nagell special` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        self.spell(move |document| format.write(document))
    }

    /// The whole result, as `nagell special --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        self.format(Format::Json)
    }
}
