//! The sentence for each finding of `verify`. It follows the key that it speaks of.

use nagell_core::verify::{Certainty, ChartFault, Flaw, Proved, Unchecked};

/// What has been proved of a key.
pub(crate) fn proved((statement, certainty): (Proved, Certainty)) -> String {
    let sentence = match statement {
        Proved::SatisfiesEquations => "it satisfies the equations identically",
        Proved::GivesParameterBack => {
            "it gives the parameter back, so the parametrisation is one to one"
        }
        Proved::AllMissed => "exactly the solutions through which no rational branch passes",
        Proved::HasGroup => "the model has the group there, and gains exactly the saved solutions",
        Proved::FromSubstitution => "a substitution gives infinitely many members",
        Proved::WhereOrderIsFinite => {
            "the section has finite order exactly there, with these orders"
        }
        Proved::Sums => "each sum is its combination of the known points",
        Proved::AllRelations => "a basis of all relations among the known points",
        Proved::ExactHeights => {
            "that of the known points, exactly, and so are the heights and the regulator"
        }
        Proved::IsJacobian => "smooth, and isomorphic to the Jacobian of the input",
        Proved::EquationOfModel => "the equation of curve.a",
        Proved::InvariantsOfModel => "those of curve.a",
        Proved::FactorsOfDiscriminant => "exactly the irreducible factors of the discriminant",
        Proved::RationalBranch => "a rational branch of the curve passes through it",
        Proved::SeveralBranches => "several rational branches pass through the base point",
        Proved::DenominatorsDoNotVanish => "none of them vanishes on the whole curve",
        Proved::OneComponent => "they have one component, apart from isolated points",
        Proved::BasePointGoesToInfinity => "on the input curve, and sent to infinity",
        Proved::ChartsCoverCurve => "at every smooth point, some chart is defined",
        Proved::InverseCharts => "each lands on the input curve, and they agree",
        Proved::ForwardCharts => {
            "each lands on the Weierstrass curve, they agree, and the maps are mutually inverse"
        }
        Proved::CubicsAreModels => "each cubic is a model of the curve, and holds its point",
        Proved::LandsOnLastCubic => "lands on the last cubic",
        Proved::Obstructions => {
            "the curve has no point at these places, and has one at every other that was settled"
        }
        Proved::CoveringByCovariants => {
            "the n-covering that the covariants of the input give, up to sign"
        }
        Proved::NamedForm => "the named form with target.coefficients",
        Proved::MapsOntoForm => "the input goes onto that form, and comes back",
        Proved::EachStep => "each step holds",
        Proved::FromEvidence => "it follows from steps that hold",
        Proved::FromEvidenceUnderGrh => {
            "it follows from steps that hold, under the generalised Riemann hypothesis"
        }
        Proved::FoundAgain => "found again",
        Proved::EachSolution => {
            "each solves the equations, is of the kind asked for, and is listed once"
        }
        Proved::InputsGoToImages => {
            "an isomorphism takes the base point to O, and each input to its point of the model"
        }
        Proved::IndependentGenerators => "points of the model, independent and of infinite order",
        Proved::Orders => "each has its stated order",
        Proved::WholeTorsion => "the whole torsion group of the model",
        Proved::ExactRegulator => "that of the generators, exactly",
        Proved::ConductorByTate => "that of the model, by Tate's algorithm",
        Proved::FibresByTate => "those of the model, by Tate's algorithm",
        Proved::FromFibres => "what the fibres give",
        Proved::PicardFuchs => "the equation that the invariants give",
        Proved::RelationAndDegree => "found again, with its degree",
        Proved::FactorsOfDifferenceOfJ => "the factors of the difference of the j-invariants",
        Proved::MapsBetweenCurves => {
            "it takes the first curve onto the second, and any inverse undoes it"
        }
        Proved::MapOntoSecond => "it takes the first curve onto the second",
    };
    match certainty {
        Certainty::Exact => sentence.into(),
        Certainty::Probable => {
            format!("{sentence} (by random evaluation, with a chance of error below 10^-18)")
        }
    }
}

/// What is wrong with a key.
pub fn flaw(statement: Flaw) -> &'static str {
    match statement {
        Flaw::Chart(ChartFault::MissesInput) => "it does not land on the input curve",
        Flaw::Chart(ChartFault::NotInverse) => "the maps are not inverse to each other",
        Flaw::Chart(ChartFault::NotUndone) => "the forward map does not undo it",
        Flaw::Chart(ChartFault::DoesNotUndo) => "it does not undo the inverse map",
        Flaw::NotGenusZero => "they are not a curve of genus 0",
        Flaw::NoParametrisation => "it does not give solutions of the equations",
        Flaw::NoInverse => "it does not give the parameter back",
        Flaw::OtherMissed => "these are not the solutions through which no rational branch passes",
        Flaw::OtherObstructions => {
            "these are not the places at which the curve's conic has no point"
        }
        Flaw::OtherGroups => "these are not the groups of Mazur that properly contain the torsion",
        Flaw::LacksGroup => {
            "the model is singular there, or its torsion or its kind is not as stated"
        }
        Flaw::OtherGains => "these are not the solutions of finite order that are gained there",
        Flaw::MissesMember => "a member with this group is not listed",
        Flaw::OtherMembers => "these are not the members that have this property",
        Flaw::OtherConditions => "these are not the conditions that the model gives",
        Flaw::OtherSum => "this combination of the known points is another point",
        Flaw::OtherRelations => "the known points have other relations",
        Flaw::OtherHeight => "the height pairing gives another value",
        Flaw::NotGenusOne => "they are not a curve of genus 1",
        Flaw::SeveralComponents => "they are not one irreducible curve",
        Flaw::SingularModel => "the Weierstrass curve is singular",
        Flaw::NotJacobian => "it is not isomorphic to the Jacobian of input.equations",
        Flaw::NotEquationOfModel => "it is not the equation of curve.a",
        Flaw::NotDerivable => "it cannot be derived again",
        Flaw::KindAgainstMaps => "an isomorphism has maps, and a Jacobian has none",
        Flaw::CoveringOfIsomorphism => "only a Jacobian has one",
        Flaw::ObstructionsOfIsomorphism => "only a Jacobian has them",
        Flaw::StepsOfJacobian => "a Jacobian has none",
        Flaw::BasePointOfJacobian => "a Jacobian has no base point",
        Flaw::PointOffCurve => "it is not on the curve",
        Flaw::NotBasePoint => "it is not the point that goes to infinity",
        Flaw::NotBaseBranch => "it is not the branch that goes to infinity",
        Flaw::OnlyOneBranch => "the base point has only one",
        Flaw::VanishesOnCurve => "it vanishes on the whole curve",
        Flaw::NoCharts => "there are none",
        Flaw::MalformedChart => "it is not a list of forms of one degree, one for each coordinate",
        Flaw::InverseChartsVanish => "they all vanish at some point of the Weierstrass curve",
        Flaw::ForwardChartsVanish => "they all vanish at some smooth point of the input curve",
        Flaw::OtherInvariant => "it is not that of curve.a",
        Flaw::NoFactorOfDiscriminant => "an entry is no irreducible factor of the discriminant",
        Flaw::MissingFactor => "a factor of the discriminant is missing",
        Flaw::NoFurtherIrreducible => "an entry is reducible, or is in singular_when",
        Flaw::MissingSingularLocus => "it omits a factor at which the input curve is singular",
        Flaw::NoSteps => "there are none, though their map or their abbreviations are given",
        Flaw::StepsOutOfOrder => "their numbers are not those of the paper, in order",
        Flaw::CubicIsNoModel => "this cubic is not a model of the curve",
        Flaw::PointOffCubic => "it is not on the step's cubic",
        Flaw::MissesLastCubic => "it does not land on the last cubic",
        Flaw::NoSmallRationalCurve => {
            "the input is no curve over the rationals of degree 4 at most"
        }
        Flaw::NoObstruction => "that is no place without a point",
        Flaw::MissingObstruction => "a place without a point is missing",
        Flaw::OtherDegreeOfCovering => "it is not the degree of the input's model",
        Flaw::OtherCovering => "it is not the covering of the input",
        Flaw::NotNamedForm => "it is not the named form with target.coefficients",
        Flaw::NoMapsOntoForm => "they are no maps onto that form and back",
        Flaw::FalseStep => "the method that it names does not give this",
        Flaw::NotFromEvidence => "it is not what the evidence gives",
        Flaw::UnnamedProbablePrime => "it takes a probable prime for a prime, and does not say so",
        Flaw::Contradicted => "solving the problem again contradicts it",
        Flaw::MeaninglessConditions => "these conditions have no meaning on this curve",
        Flaw::NoBase => "the model is a surface over another parameter, or over none",
        Flaw::NoSolution => "it does not solve the equations",
        Flaw::BreaksConditions => "it does not meet the conditions",
        Flaw::DenominatorVanishes => "a denominator vanishes at it",
        Flaw::NotIntegral => "it is not integral",
        Flaw::NotPositive => "it is not positive",
        Flaw::ListedTwice => "it is listed twice",
        Flaw::SolutionIsListed => "a solution is listed",
        Flaw::CompleteButNotFinite => "only finitely many can all be listed",
        Flaw::NoGenerator => "no generator shows it",
        Flaw::RankAgainstGenerators => "it disagrees with the number of generators",
        Flaw::NotOnModel => "it is no point of the model",
        Flaw::InputGoesElsewhere => "some input does not go to its point of the model",
        Flaw::NotIndependent => "they are not shown to be independent and of infinite order",
        Flaw::OtherOrder => "the point has another order",
        Flaw::OtherSingularPoints => "the singular points without a rational branch are others",
        Flaw::OtherTorsion => "the model has another torsion group",
        Flaw::OtherRegulator => "it is not that of the generators",
        Flaw::NoHeights => "no heights are computed over this field",
        Flaw::OtherConductor => "the model has another conductor",
        Flaw::NoConductor => "only a curve over the rationals has one",
        Flaw::NoFibres => "this curve has none",
        Flaw::OtherFibres => "the model has other fibres",
        Flaw::NotFromFibres => "the fibres give another",
        Flaw::OtherPicardFuchs => "the periods satisfy another equation",
        Flaw::OtherRelation => "the curves have another relation or degree",
        Flaw::NotWhatCurvesGive => "it is not what the curves give",
        Flaw::SameJElsewhere => "the j-invariants agree elsewhere",
        Flaw::OtherIsogeny => "the twists have no isogeny, or their least has another degree",
        Flaw::InverseWithoutForward => "there is no forward map",
        Flaw::NoMapsBetweenCurves => {
            "it is no map onto the second curve, or the inverse does not undo it"
        }
        Flaw::NoMapOntoSecond => "it is no map onto the second curve",
    }
}

/// What has not been checked of a key, or why the key has not been checked.
pub(crate) fn unchecked(statement: Unchecked) -> &'static str {
    match statement {
        Unchecked::FurtherSections => "that the sections generate the group of the family",
        Unchecked::CurveNotMet => {
            "that special members lie on it, since the chains of equations did not lead to it again"
        }
        Unchecked::NotRead => "it is not read",
        Unchecked::Minimality => {
            "that the discriminant is minimal, or that the model is the shortest"
        }
        Unchecked::Interpolation => {
            "the interpolation by which the Jacobian was found again, beyond its own checks"
        }
        Unchecked::InvariantsLeftOut => {
            "the file leaves them out, with singular_when and maps_fail_when"
        }
        Unchecked::WhereMapsFail => {
            "that the charts stay defined at every value off the two lists, or fail on them"
        }
        Unchecked::CommonZerosOfCharts => {
            "that they vanish together only at singular points, beyond one random specialisation"
        }
        Unchecked::HowStepsFollow => {
            "that each cubic comes from the one before by the paper's formulas, or that steps_map is their composite"
        }
        Unchecked::WhetherThereIsAPoint => {
            "whether the input curve has a point, and so is isomorphic to its Jacobian"
        }
        Unchecked::Smallest => "that no solution is missing, or that those listed are the smallest",
        Unchecked::Searches => "that the searches went so far",
        Unchecked::RegulatorDigits => "its digits, beyond that they agree with floating point",
        Unchecked::HeightDigits => {
            "its digits and those of the heights and the regulator, beyond that they agree with floating point"
        }
        Unchecked::DegreeOfFormulas => "that the degree of these formulas is the stated one",
        Unchecked::ExactIdentities => "the exact identities, which are past the limit on work",
        Unchecked::LargeIdentities => {
            "the identities, beyond one random specialisation, since they are too large"
        }
        Unchecked::LongFactors => "that its longest entries are irreducible",
        Unchecked::TwistedCubics => {
            "that no cubic is a twist of the curve, beyond the few values that were drawn"
        }
        Unchecked::SecondBranch => "that the base point has another rational branch",
        Unchecked::OtherComponents => "that they have no other component",
        Unchecked::UnfactoredPrimes => {
            "the primes of a part of the discriminant that could not be factored"
        }
        Unchecked::FurtherFibres => {
            "that there are no others, since the discriminant could not be factored"
        }
        Unchecked::Unfactored => "the discriminant could not be factored",
        Unchecked::NeedsGp => "it needs PARI's gp, which was not found",
        Unchecked::OutOfReach => "checking it is too much work",
        Unchecked::Certificate => "that it holds without the generalised Riemann hypothesis",
        Unchecked::Unsupported => "it rests on something that the file does not hold",
        Unchecked::RestsOnUncheckedStep => {
            "it rests on a step of the evidence that was not checked"
        }
        Unchecked::NotFoundAgain => "it could not be found again",
        Unchecked::NotDecidedAgain => "it was not decided again, which may need gp",
        Unchecked::NowDecided => "it claims nothing, and can now be decided",
        Unchecked::EqualResults => {
            "that the two results, which are not here, differ in spelling at most"
        }
    }
}
