//! Everything that `verify` can say of a key. `nagell-report` has the sentence for each, in `sentences/findings.rs`.
#![expect(missing_docs, reason = "each variant stands for its sentence")]

use crate::genus_one::ChartFault;

/// What has been proved of a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proved {
    IsJacobian,
    EquationOfModel,
    InvariantsOfModel,
    FactorsOfDiscriminant,
    RationalBranch,
    SeveralBranches,
    DenominatorsDoNotVanish,
    OneComponent,
    BasePointGoesToInfinity,
    ChartsCoverCurve,
    InverseCharts,
    ForwardCharts,
    CubicsAreModels,
    LandsOnLastCubic,
    Obstructions,
    CoveringByCovariants,
    NamedForm,
    MapsOntoForm,
    EachStep,
    FromEvidence,
    FromEvidenceUnderGrh,
    FoundAgain,
    EachSolution,
    InputsGoToImages,
    IndependentGenerators,
    Orders,
    WholeTorsion,
    ExactRegulator,
    ConductorByTate,
    FibresByTate,
    FromFibres,
    PicardFuchs,
    RelationAndDegree,
    FactorsOfDifferenceOfJ,
    MapsBetweenCurves,
    MapOntoSecond,
    SatisfiesEquations,
    GivesParameterBack,
    AllMissed,
    HasGroup,
    FromSubstitution,
    WhereOrderIsFinite,
    Sums,
    AllRelations,
    ExactHeights,
}

/// What is wrong with a key.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flaw {
    Chart(ChartFault),
    NotGenusOne,
    SeveralComponents,
    SingularModel,
    NotJacobian,
    NotEquationOfModel,
    NotDerivable,
    KindAgainstMaps,
    CoveringOfIsomorphism,
    ObstructionsOfIsomorphism,
    StepsOfJacobian,
    BasePointOfJacobian,
    PointOffCurve,
    NotBasePoint,
    NotBaseBranch,
    OnlyOneBranch,
    VanishesOnCurve,
    NoCharts,
    MalformedChart,
    InverseChartsVanish,
    ForwardChartsVanish,
    OtherInvariant,
    NoFactorOfDiscriminant,
    MissingFactor,
    NoFurtherIrreducible,
    MissingSingularLocus,
    NoSteps,
    StepsOutOfOrder,
    CubicIsNoModel,
    PointOffCubic,
    MissesLastCubic,
    NoSmallRationalCurve,
    NoObstruction,
    MissingObstruction,
    OtherDegreeOfCovering,
    OtherCovering,
    NotNamedForm,
    NoMapsOntoForm,
    FalseStep,
    NotFromEvidence,
    UnnamedProbablePrime,
    Contradicted,
    MeaninglessConditions,
    NoBase,
    NoSolution,
    BreaksConditions,
    DenominatorVanishes,
    NotIntegral,
    NotPositive,
    ListedTwice,
    SolutionIsListed,
    CompleteButNotFinite,
    NoGenerator,
    RankAgainstGenerators,
    NotOnModel,
    InputGoesElsewhere,
    NotIndependent,
    OtherOrder,
    OtherSingularPoints,
    OtherTorsion,
    OtherRegulator,
    NoHeights,
    OtherConductor,
    NoConductor,
    NoFibres,
    OtherFibres,
    NotFromFibres,
    OtherPicardFuchs,
    OtherRelation,
    NotWhatCurvesGive,
    SameJElsewhere,
    OtherIsogeny,
    InverseWithoutForward,
    NoMapsBetweenCurves,
    NoMapOntoSecond,
    NotGenusZero,
    NoParametrisation,
    NoInverse,
    OtherMissed,
    OtherObstructions,
    OtherGroups,
    LacksGroup,
    OtherGains,
    MissesMember,
    OtherMembers,
    OtherConditions,
    OtherSum,
    OtherRelations,
    OtherHeight,
}

/// What has not been checked of a key, or why the key has not been checked.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unchecked {
    NotRead,
    Minimality,
    Interpolation,
    InvariantsLeftOut,
    WhereMapsFail,
    CommonZerosOfCharts,
    HowStepsFollow,
    WhetherThereIsAPoint,
    Smallest,
    Searches,
    RegulatorDigits,
    HeightDigits,
    DegreeOfFormulas,
    ExactIdentities,
    LargeIdentities,
    LongFactors,
    TwistedCubics,
    SecondBranch,
    OtherComponents,
    UnfactoredPrimes,
    FurtherFibres,
    Unfactored,
    NeedsGp,
    OutOfReach,
    Certificate,
    Unsupported,
    RestsOnUncheckedStep,
    NotFoundAgain,
    NotDecidedAgain,
    NowDecided,
    EqualResults,
    FurtherSections,
    CurveNotMet,
}

impl Unchecked {
    /// Whether `verify` never checks this. Anything else is a check that could not be made on this file or this machine.
    pub fn is_routine(self) -> bool {
        use Unchecked::*;
        matches!(
            self,
            NotRead
                | Minimality
                | Interpolation
                | InvariantsLeftOut
                | WhereMapsFail
                | CommonZerosOfCharts
                | HowStepsFollow
                | WhetherThereIsAPoint
                | Smallest
                | Searches
                | RegulatorDigits
                | HeightDigits
                | DegreeOfFormulas
                | FurtherSections
        )
    }
}
