//! Two curves, compared.

mod operands;

use std::sync::Arc;

use nagell_arithmetic::evidence::ComparisonStep;
use nagell_arithmetic::verdict::RelationKind;
use nagell_report::documents::{ChangesDocument, ComparisonDocument};
use nagell_report::{Flag, Prose};
use nagell_schema::Review;

pub use self::operands::Operand;
use self::operands::{Found, related};
use crate::changes::{Change, RowChange, Trust, review};
use crate::control::Control;
use crate::error::{Error, ErrorKind, from_diagnostic};
use crate::evidence::{ComparisonEvidence, Hypothesis};
use crate::formula::{Formula, formulas};
use crate::values::{Field, Format};
use crate::verification::open;

/// How two curves are related. If several of these relations hold, the earliest is given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Relation {
    /// Two saved results are the same, except perhaps in how their formulas are spelt.
    Equal,
    /// The curves are isomorphic over the field that was given.
    Isomorphic,
    /// The curves have the same Jacobian, and at least one has no known point.
    SameJacobian,
    /// The curves have the same j-invariant, but are not isomorphic over the field.
    Twist,
    /// An isogeny was found; or the field is finite, and the curves have equally many points.
    Isogenous,
    /// The curves have different j-invariants, and are proved not to be isogenous.
    Different,
    /// The j-invariants differ, and no isogeny was found or ruled out.
    Unknown,
}

/// An isogeny between two twists.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Isogeny {
    /// The degree. It is not known if the isogeny is proved to exist only by counting points over a finite field.
    pub degree: Option<u64>,
    /// The second curve's variables in terms of the first's, if the degree is known and both curves have a point.
    pub forward: Option<Vec<Formula>>,
}

/// The result of [`compare`].
#[derive(Clone, Debug)]
pub struct Comparison {
    /// How the two curves are related. Two tables have no such relation.
    found: Option<Arc<Found>>,
    /// What has changed, if both operands are saved results of one command.
    review: Option<Arc<Review>>,
    is_strict: bool,
    control: Control,
}

/// Says whether two curves are the same, and if not, how they are related.
///
/// A parameter with the same name in both problems is the same parameter. Variables or values that are given to both
/// problems alike need to fit only one of them.
///
/// Two saved results of one command are also compared in what they prove, which [`Comparison::change`] gives. They may be
/// tables, and are then compared in that alone.
///
/// ```
/// use nagell::{Control, Problem, Relation, compare};
///
/// let [cubes, mordell] = ["u^3 + v^3 = n", "y^2 = x^3 - 432n^2"].map(|equation| Problem::new([equation]));
/// let found = compare(cubes, mordell, &Control::default())?;
/// assert_eq!(found.relation(), Relation::Isomorphic);
/// assert_eq!(found.forward()?.unwrap()[0].as_str(), "12*n/(u+v)");
/// # Ok::<(), nagell::Error>(())
/// ```
pub fn compare(
    first: impl Into<Operand>,
    second: impl Into<Operand>,
    control: &Control,
) -> Result<Comparison, Error> {
    compare_operands([first.into(), second.into()], false, control)
}

/// Compares two saved results of one command, as [`compare`] does. The comparison [holds](Comparison::holds) only if the new
/// result proves all that the old result did. A result that is false is a contradiction here, and no error.
///
/// ```
/// use nagell::{Change, Control, Operand, Problem, Source, compare_strictly};
///
/// let saved = |problem: Problem| problem.derive()?.to_json().map(|json| Operand::Saved(Source::new("result", json)));
/// let cubes = Problem::new(["x^3 + y^3 = 9"]);
/// let found = compare_strictly(saved(cubes.clone().steps(8))?, saved(cubes)?, &Control::default())?;
/// assert_eq!((found.holds(), found.change()), (false, Some(Change::Weaker)));
/// # Ok::<(), nagell::Error>(())
/// ```
pub fn compare_strictly(
    old: impl Into<Operand>,
    new: impl Into<Operand>,
    control: &Control,
) -> Result<Comparison, Error> {
    compare_operands([old.into(), new.into()], true, control)
}

fn compare_operands(
    operands: [Operand; 2],
    is_strict: bool,
    control: &Control,
) -> Result<Comparison, Error> {
    let [first, second] = operands.each_ref().map(|operand| match operand {
        Operand::Saved(source) => open(source, control).map(Some),
        Operand::Problem(_) => Ok(None),
    });
    let files = [first?, second?];
    let alike = match &files {
        [Some(old), Some(new)] if old.is_like(new).map_err(from_diagnostic)? => {
            Some([old, new].map(Arc::clone))
        }
        _ => None,
    };
    if is_strict && alike.is_none() {
        let error = Error::saying(
            ErrorKind::Unreadable,
            prose![Flag::Strict, " needs two saved results of one command"],
        );
        return Err(error.hint("both must be tables, or neither"));
    }
    let found = match alike {
        Some([ref old, _]) if !old.holds_one_curve() => None,
        _ => match related(&operands, &files, control) {
            Err(error) if is_strict && error.kind() == ErrorKind::Unsuitable => None,
            outcome => Some(Arc::new(outcome?)),
        },
    };
    // Relating the curves has verified both results.
    let trust = if found.is_some() {
        Trust::Verified
    } else {
        Trust::Unverified
    };
    Ok(Comparison {
        found,
        review: alike
            .map(|files| review(&files, trust, control).map(Arc::new))
            .transpose()?,
        is_strict,
        control: control.clone(),
    })
}

impl Comparison {
    /// Runs `work`, which writes out a part of the relation between the curves, under the limits of the [`Control`]. Two
    /// tables have no such part, so it is then empty.
    fn spell<T: Default + Send + 'static>(
        &self,
        work: impl FnOnce(ComparisonDocument) -> Result<T, Error> + Send + 'static,
    ) -> Result<T, Error> {
        let (Some(found), review) = (self.found.clone(), self.review.clone()) else {
            return Ok(T::default());
        };
        self.control.run("writing the result", move |_| {
            work(found.document(review.as_deref()))
        })
    }

    /// The review, if it is all that there is.
    fn review_alone(&self) -> Option<ChangesDocument<'_>> {
        self.review
            .as_deref()
            .filter(|_| self.found.is_none())
            .map(ChangesDocument)
    }

    /// For two saved results of one command: the greatest change from the first to the second.
    pub fn change(&self) -> Option<Change> {
        Some(Change::of(self.review.as_ref()?.change))
    }

    /// For two saved results of one command: what has changed in each row.
    pub fn rows(&self) -> Vec<RowChange> {
        self.review
            .iter()
            .flat_map(|review| &review.rows)
            .map(RowChange::of)
            .collect()
    }

    /// How the curves are related. Two tables are [`Relation::Equal`] if only their spelling differs, and else
    /// [`Relation::Unknown`].
    pub fn relation(&self) -> Relation {
        let Some(found) = &self.found else {
            return if self.change() <= Some(Change::Spelling) {
                Relation::Equal
            } else {
                Relation::Unknown
            };
        };
        match found.comparison.kind() {
            RelationKind::Equal => Relation::Equal,
            RelationKind::Isomorphic => Relation::Isomorphic,
            RelationKind::SameJacobian => Relation::SameJacobian,
            RelationKind::Twist => Relation::Twist,
            RelationKind::Isogenous => Relation::Isogenous,
            RelationKind::Different => Relation::Different,
            RelationKind::Unknown => Relation::Unknown,
        }
    }

    /// The steps that prove the relation.
    pub fn evidence(&self) -> Result<Vec<ComparisonEvidence>, Error> {
        self.spell(|document| {
            Ok(document
                .evidence()
                .into_iter()
                .map(ComparisonEvidence::of)
                .collect())
        })
    }

    /// Everything unproved that the evidence rests on.
    pub fn hypotheses(&self) -> Vec<Hypothesis> {
        Hypothesis::all(
            self.found
                .iter()
                .flat_map(|found| ComparisonStep::hypotheses(&found.comparison.evidence))
                .collect(),
        )
    }

    /// A sentence that states the relation, and why it holds.
    pub fn reason(&self) -> Result<String, Error> {
        match self.review_alone() {
            Some(document) => Ok(document.verdict().into()),
            None => self.spell(|document| Ok(document.verdict().for_library())),
        }
    }

    /// Whether the two are the same curve: equal, or isomorphic. Two tables hold if each row answers the same question
    /// without a contradiction. After [`compare_strictly`], it is whether the new result proves all that the old result did.
    pub fn holds(&self) -> bool {
        match &self.review {
            Some(review) if self.is_strict => review.change.keeps_all(),
            Some(review) if self.found.is_none() => Change::of(review.change) <= Change::Weaker,
            _ => matches!(self.relation(), Relation::Equal | Relation::Isomorphic),
        }
    }

    /// The least degree of a field over which twists are isomorphic, or of an isogeny that was found.
    pub fn degree(&self) -> Option<u64> {
        self.found.as_ref()?.comparison.relation.degree()
    }

    /// The field that has the symbols of both curves.
    pub fn field(&self) -> Result<Field, Error> {
        let field = self.spell(|document| {
            let space = &document.comparison.curves[0].problem.space;
            Ok(Some(Field::of(
                space,
                nagell_report::spelling::relations(space),
            )))
        })?;
        Ok(field.unwrap_or(Field {
            modulus: None,
            generators: Vec::new(),
            roots: Vec::new(),
        }))
    }

    /// The scalar by which the second curve is a twist of the first, if it is a twist.
    pub fn by(&self) -> Result<Option<Formula>, Error> {
        self.spell(|document| Ok(document.by().map(Formula::new)))
    }

    /// The second curve's variables in terms of the first's, under an isomorphism or an isogeny.
    pub fn forward(&self) -> Result<Option<Vec<Formula>>, Error> {
        self.spell(|document| Ok(document.maps()[0].take().map(formulas)))
    }

    /// The first curve's variables in terms of the second's, under an isomorphism.
    pub fn inverse(&self) -> Result<Option<Vec<Formula>>, Error> {
        self.spell(|document| Ok(document.maps()[1].take().map(formulas)))
    }

    /// If the curves are twists that are isogenous too: the isogeny.
    pub fn isogeny(&self) -> Result<Option<Isogeny>, Error> {
        self.spell(|document| {
            Ok(document
                .comparison
                .relation
                .isogeny_of_twists()
                .map(|own| Isogeny {
                    degree: own.degree(),
                    forward: document.isogeny_of_twists().map(formulas),
                }))
        })
    }

    /// If the relation is different or unknown: the irreducible polynomials in the parameters on whose zeros the two
    /// j-invariants agree.
    pub fn same_j_when(&self) -> Result<Option<Vec<Formula>>, Error> {
        self.spell(|document| Ok(document.same_j_when().map(formulas)))
    }

    /// Remarks that qualify the result.
    pub fn notes(&self) -> Vec<String> {
        self.found
            .iter()
            .flat_map(|found| found.document(None).notes())
            .map(|note| note.for_library())
            .collect()
    }

    /// Warnings about readings of the inputs that were kept, but that may surprise.
    pub fn warnings(&self) -> Vec<String> {
        self.found
            .iter()
            .flat_map(|found| &found.warnings)
            .map(Prose::for_library)
            .collect()
    }

    /// The warnings as the command prints them, with options named by their flags.
    pub fn warnings_for_command(&self) -> Vec<String> {
        self.found
            .iter()
            .flat_map(|found| &found.warnings)
            .map(Prose::to_string)
            .collect()
    }

    /// The whole result, as `nagell compare` prints it.
    pub fn format(&self, format: Format) -> Result<String, Error> {
        match self.review_alone() {
            Some(document) => format.write(&document),
            None => self.spell(move |document| format.write(&document)),
        }
    }

    /// The whole result, as `nagell compare --format json` prints it.
    pub fn to_json(&self) -> Result<String, Error> {
        self.format(Format::Json)
    }
}
