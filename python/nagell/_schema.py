"""The keys of each result. scripts/schema_types.py writes this file from docs/result.schema.json: do not edit it."""

from __future__ import annotations

from typing import Literal, TypeAlias

from nagell._record import Keys, Record


class Derivation(Keys):
    """The result of `derive`."""

    command: Command | None
    """The command that wrote the result. Releases up to 0.3 left this key out."""
    kind: Kind
    """Whether the result has maps."""
    input: Input
    """The problem."""
    field: Field | None
    """The field, unless it is that of the rational functions of the parameters."""
    curve: Curve
    """The Weierstrass model."""
    forward: ForwardMap | None
    """The map onto the model."""
    inverse: InverseMap | None
    """The map back."""
    obstructions: list[Completion] | None
    """For a curve over the rationals with no known point: the places where it has no point."""
    covering: Covering | None
    """The map onto the Jacobian, if it was asked for and no point is known."""
    invariants: Invariants | None
    """The invariants of the model, unless they are huge."""
    singular_when: list[str] | None
    """The irreducible factors of the discriminant."""
    maps_fail_when: list[str] | None
    """Further irreducibles. Where none of either list vanishes, the charts give an isomorphism."""
    abbreviations: list[list[str]] | None
    """The names that the steps give to long coefficients, in order, each with its value."""
    steps: list[PaperStep] | None
    """The steps of Knaf, Selder and Spindler, if they were asked for."""
    steps_map: list[str] | None
    """The composite map onto the last step, as [X, Y, Z]."""
    target: Target | None
    """The named form, if one was asked for."""
    notes: list[str] | None
    """Sentences that qualify the result."""


Command: TypeAlias = Literal[
    "derive",
    "solve",
    "fibres",
    "compare",
    "map",
    "points",
    "verify",
    "check",
    "paper",
    "parametrise",
    "special",
    "group",
    "regenerate",
]


Kind: TypeAlias = Literal["isomorphism", "jacobian"]


class Input(Keys):
    """The problem, as it was understood."""

    equations: list[str]
    """Polynomials that vanish on the curve."""
    variables: list[str]
    """The names of the variables."""
    parameters: list[str]
    """The names of the parameters."""
    point: list[str] | None
    """The base point, or null if no point is known."""
    branch: int | None
    """The number of the branch that is the base point, if several rational branches pass through the point."""
    nonzero: list[str] | None
    """The denominators that a system had."""


class Field(Keys):
    """A field other than the rational functions of the parameters."""

    modulus: str | None
    """The characteristic in decimal digits, or null if the characteristic is 0."""
    generators: list[str]
    """The names of the adjoined elements, in order."""
    relations: list[str]
    """For each generator, a polynomial that vanishes."""


class Curve(Keys):
    """A Weierstrass model."""

    a: list[str]
    """The coefficients a1, a2, a3, a4 and a6."""
    equation: str
    """The equation."""
    variables: list[str]
    """The names of x and y."""


class ForwardMap(Keys):
    """The map from the input onto the model."""

    charts: list[list[str]]
    """Triples [X, Y, Z] in the input's variables. At each smooth point, some triple is not zero."""


class InverseMap(Keys):
    """The map from the model onto the input."""

    variables: list[str]
    """The names of X, Y and Z."""
    charts: list[list[str]]
    """Each chart has a form for each variable of the input, and for affine input their common denominator."""


Completion: TypeAlias = str


class Covering(Keys):
    """The n-covering of the Jacobian, which has degree n²."""

    n: int
    """The n, which is 2, 3 or 4."""
    charts: list[list[str]]
    """Triples [X, Y, Z] in the input's variables."""


class Invariants(Keys):
    """The invariants of a model."""

    c4: str
    """The invariant c4."""
    c6: str
    """The invariant c6."""
    discriminant: str
    """The discriminant."""
    j: str
    """The j-invariant."""


class PaperStep(Keys):
    """One step of the method of Knaf, Selder and Spindler."""

    step: int
    """The number of the step, from 0 to 8."""
    coefficients: dict[str, str]
    """The coefficients of the step's cubic that are not 0. The key "201" belongs to X²Z."""
    point: list[str]
    """The distinguished point of the cubic."""


class Target(Keys):
    """The curve in a named form."""

    name: str
    """The name of the form."""
    equation: str
    """The equation of the form."""
    variables: list[str]
    """The names of its coordinates."""
    coefficients: dict[str, str]
    """The form's two coefficients, by their names."""
    forward: list[str]
    """The form's coordinates, in the input's variables."""
    inverse: list[str]
    """The input's variables, in the coordinates of the form."""
    solution: DifferentialSolution | None
    """The solution, if the input is a differential equation."""


class DifferentialSolution(Keys):
    """The solution of a differential equation, by the Weierstrass function."""

    argument: str
    """The name of what the input differentiates by."""
    functions: list[str]
    """The names of the Weierstrass function and of its derivative."""
    formula: str
    """The solution, in those two names."""


class SolutionsKeys:
    """The result of `solve`."""

    command: Command
    """The command that wrote the result. Releases up to 0.3 left this key out."""
    verdict: HowMany
    """How many solutions there are of the kind that was asked for."""
    solutions: list[list[str]]
    """The coordinates of some solutions, the smallest first."""
    complete: bool
    """Whether it is proved, without the Riemann hypothesis, that every solution is listed."""
    rank: list[int | None]
    """A lower bound on the rank of the model, and an upper bound or null."""
    torsion: list[Count] | None
    """The orders of the cyclic factors of the torsion group, the larger first; null if they are not known."""
    generators: list[Generator]
    """Independent points of infinite order."""
    saturated: bool
    """Whether it is proved, without the Riemann hypothesis, that the generators and the torsion give the whole group."""
    regulator: str | None
    """The regulator of the generators: a decimal over the rationals, and a fraction for a family."""
    conductor: Integer | None
    """The conductor of a curve over the rationals."""
    label: str | None
    """Cremona's label, if PARI's tables are installed."""
    order: Integer | None
    """Over a finite field, the number of points of the model."""
    solution_count: Integer | None
    """Over a finite field, the number of solutions."""
    evidence: list[StatedStep]
    """The steps of the proof. The verdict is a function of them."""
    hypotheses: list[HypothesisName]
    """The names of everything unproved that the evidence rests on."""
    limits: list[Limit]
    """How far each search went."""
    reasons: list[str]
    """Sentences that say why the verdict holds."""
    assumes: list[str]
    """Sentences that name each hypothesis and each limit."""
    asked: Asked
    """The kind of solution that was asked for."""
    nonzero: list[str] | None
    """The denominators of the input. None of them vanishes at a solution."""
    input: Input
    """The problem."""
    field: Field | None
    """The field, unless it is that of the rational functions of the parameters."""
    curve: Curve
    """The Weierstrass model."""
    notes: list[str]
    """Sentences that say what is missing, and remarks on the reading."""


class Solutions(Keys, SolutionsKeys):
    """The result of `solve`."""


HowMany: TypeAlias = Literal["none", "finite", "infinite", "unknown"]


Count: TypeAlias = int | str


class Generator(Keys):
    """A point of infinite order."""

    input: list[str] | None
    """The generator's coordinates on the input curve, if that curve has a point."""
    curve: list[str]
    """The generator's coordinates [X, Y, Z] on the model."""
    branch: int | None
    """The number of its branch, if its coordinates on the input curve do not name one."""


Integer: TypeAlias = str


class StatedStep(Keys):
    """One step of a proof, with what the step says."""

    claim: Claim
    """What the step says."""
    by: Literal[
        "factorisation",
        "baillie-psw",
        "division-polynomials",
        "reduction-modulo-primes",
        "height-pairing",
        "infinite-order",
        "two-descent",
        "isogenous-descent",
        "analytic-rank",
        "quadratic-twist",
        "shioda-tate",
        "l-function",
        "specialisation",
        "saturation",
        "index-bound",
        "shioda-determinant",
        "local-obstruction",
        "covering",
        "birational-map",
        "sign-changes",
        "inner-solution",
        "siegel",
        "congruence",
        "bounded-curve",
        "elliptic-logarithms",
        "runge",
        "finite-field",
        "point-count",
        "point-orders",
        "special-points",
        "parametrisation",
        "obstructed-member",
        "exhaustion",
    ]
    primes: list[Integer] | list[int]
    number: Integer
    """The probable prime."""
    orders: list[int] | list[Integer]
    bound: int
    certified: bool
    curve: list[Integer]
    rank: int
    """The rank."""
    d: Integer
    """The number d."""
    ranks: list[list[int]]
    """A lower and an upper bound on the rank of that curve, and then on the rank of its twist."""
    p: int
    """The prime."""
    value: int
    """The value of the base."""
    member: list[Integer]
    """The coefficients a1, a2, a3, a4 and a6 of the member."""
    index: int
    """The bound on the index."""
    determinant: Integer
    """The determinant of the lattice that the sections, the torsion and the fibres span."""
    place: Completion
    n: int
    """The n of the covering."""
    arcs: Arcs
    """Where the arcs lie on which the conditions hold."""
    modulus: int
    """The modulus, which is a power of a prime."""
    variable: int
    other: int
    """The number of a second variable. The curve was projected to the plane of the two."""
    range: list[Integer]
    """The least and the greatest integer that the variable can be."""
    start: int
    """The first bound on the height is 2 to this power. This is 0 if the variable has no real pole, and so needs no reduction."""
    rounds: list[Round]
    """The lattice reductions, each of which lowers the bound."""
    height: int
    """The last bound on the height."""
    functions: list[IntegralFunction]
    """The two functions, each with its bound."""
    order: Integer
    """The number of points."""
    count: Integer | int
    among: Candidates
    """The candidates."""


Claim: TypeAlias = Literal[
    "bad-primes",
    "probable-prime",
    "torsion",
    "rank-at-least",
    "rank-at-most",
    "rank",
    "saturated",
    "saturated-everywhere",
    "no-integer-point",
    "bounded",
    "no-local-point",
    "no-class-lifts",
    "almost-all-points-solve",
    "arcs",
    "finitely-many",
    "order",
    "solution-count",
    "listed",
    "equal",
    "isomorphic",
    "have-points",
    "twists",
    "different-j",
    "isogenous",
    "not-isogenous",
    "no-small-isogeny",
    "rational",
    "no-point",
    "points-known",
    "infinitely-many",
]


Arcs: TypeAlias = Literal["nowhere", "on-empty-egg", "on-component-with-point"]


class Round(Keys):
    """One lattice reduction, which lowers a bound on the canonical height of the integer solutions."""

    bits: int
    """The elliptic logarithms, divided by the real period, are multiplied by 2 to this power and rounded."""
    matrix: list[list[Integer]]
    """The unimodular matrix that reduces the lattice. A row has a multiplier for each generator, and then one for the period."""
    height: Integer
    """The new bound on the height."""


class IntegralFunction(Keys):
    """A function (p + q·η)/d on the model that is an integer wherever one variable is. Here η = 2y + a1·x + a3, and p, q and d are polynomials in x."""

    variable: int
    """The number of the variable, from 0."""
    p: list[Integer]
    """The coefficients of p, the constant first."""
    q: list[Integer]
    """The coefficients of q, the constant first."""
    d: list[Integer]
    """The coefficients of d, the constant first."""
    bound: int
    """At each point of the model, at least one of the two functions of the step is below its bound in size."""


Candidates: TypeAlias = Literal[
    "singular-points",
    "torsion",
    "ends-of-arcs",
    "all-points",
    "values-of-variable",
    "combinations",
    "values-of-functions",
]


HypothesisName: TypeAlias = Literal["GRH", "probable-prime"]


class Limit(Keys):
    """How far a search went. A limit proves nothing of what lies beyond it."""

    of: Literal["saturation", "combinations", "integer-search", "small-sections", "section-sieve", "point-search"]
    below: int
    """The generators are saturated at the primes below this bound."""
    height: int
    digits: int
    """That height covers each combination whose coordinates have at most this many digits; 0 if no such bound is proved."""
    poles: int
    """The sieved sections meet the zero section at most this many times."""
    degree: int
    """The x-coordinate of a sieved section has at most this degree in the base."""


class Asked(Keys):
    """The kind of solution that was asked for."""

    integers: bool
    """Whether only solutions in integers count."""
    positive: bool
    """Whether only solutions whose every coordinate is positive count."""
    given: list[str]
    """The conditions that each solution meets."""
    implied: list[str] | None
    """If the input had roots: its equations before the roots were squared out, and further denominators."""
    over: str | None
    """The parameter that is the base of a family."""


class FibresKeys:
    """The result of `fibres`."""

    command: Command
    """The command that wrote the result. Releases up to 0.3 left this key out."""
    fibres: list[Fibre]
    """The singular fibres."""
    conductor: Integer | None
    """The conductor of a curve over the rationals."""
    over: str | None
    """The parameter that is the base."""
    euler: int | None
    """The Euler number of the surface."""
    surface: str | None
    """The kind of surface: "product", "rational", "K3" or "properly elliptic"."""
    rank_bound: int | None
    """The bound of Shioda and Tate on the rank; null for a product."""
    picard_fuchs: list[str] | None
    """The coefficients of the Picard–Fuchs equation, from that of the period itself up."""
    hypotheses: list[HypothesisName]
    """The names of everything unproved that the result rests on."""
    input: Input
    """The problem."""
    field: Field | None
    """The field, unless it is that of the rational functions of the parameters."""
    curve: Curve
    """The Weierstrass model."""
    notes: list[str]
    """Sentences that qualify the result."""


class Fibres(Keys, FibresKeys):
    """The result of `fibres`."""


class Fibre(Keys):
    """A singular fibre."""

    place: str
    """A prime, an irreducible polynomial, or "infinity"."""
    type: str
    """The Kodaira type, such as "I0*"."""
    split: bool | None
    """Whether every component is defined over the residue field."""
    lattice: str | None
    """The root lattice, such as "D4"; null for an irreducible fibre."""
    algebra: str | None
    """The Lie algebra, such as "so(8)"; null for an irreducible fibre."""
    vertical: bool | None
    """Whether there is a base, and the place does not hold it."""


class ParametrisationKeys:
    """The result of `parametrise`."""

    command: Command
    """The command that wrote the result."""
    verdict: HowMany
    """How many solutions there are."""
    parameter: str | None
    """The new symbol; null if there is no parametrisation."""
    parametrisation: list[str] | None
    """A formula in the new symbol for each variable; null if there is no parametrisation."""
    inverse: str | None
    """The new symbol, as a formula in the variables; null if there is no parametrisation."""
    missed: list[list[str]]
    """The solutions that no value of the new symbol gives, infinity included. With an obstruction, they are all."""
    obstructions: list[Completion] | None
    """The completions of the rationals over which a curve without parameters has no branch."""
    evidence: list[StatedStep]
    """The steps of the proof."""
    hypotheses: list[HypothesisName]
    """The names of everything unproved that the result rests on."""
    input: Input
    """The problem."""
    field: Field | None
    """The field, unless it is that of the rational functions of the parameters."""
    notes: list[str]
    """Sentences that qualify the result."""


class Parametrisation(Keys, ParametrisationKeys):
    """The result of `parametrise`."""


class SpecialKeys:
    """The result of `special`."""

    command: Command
    """The command that wrote the result."""
    torsion: list[int]
    """The orders of the cyclic factors of the family's torsion, the larger first."""
    larger: list[Larger]
    """An entry for each of Mazur's groups that properly contains the family's torsion."""
    finite_order: list[FiniteOrder]
    """An entry for each generator that was found."""
    cm: list[CmMember] | None
    """With one parameter and a j-invariant that varies, each member with complex multiplication."""
    cm_conditions: list[CmCondition] | None
    """With more parameters, of which one is essential, where there is complex multiplication."""
    evidence: list[DecidedCurve]
    """What is proved of each curve on which special members lie."""
    hypotheses: list[HypothesisName]
    """The names of everything unproved that the result rests on."""
    input: Input
    """The problem."""
    curve: Curve
    """The Weierstrass model."""
    notes: list[str]
    """Sentences that qualify the result."""


class Special(Keys, SpecialKeys):
    """The result of `special`."""


class Larger(Keys):
    """The members whose torsion contains one group."""

    group: list[int]
    """The orders of the group's cyclic factors, the larger first."""
    verdict: HowMany
    """How many such members there are."""
    substitutions: list[dict[str, str]]
    """Formulas in new symbols, each of which gives such members."""
    members: list[TorsionMember]
    """The members that no substitution gives; or a few, if they lie on a curve of positive rank."""
    solutions: list[list[list[str]] | None]
    """For each substitution, the solutions of finite order that it gains; null if they are too much work."""
    conditions: list[str]
    """If the list is not complete, polynomials in the parameters and the unknown, of which one must have a rational root."""
    unknown: str | None
    """The name of the unknown of the conditions."""
    searched: int | None
    """If the list is not complete, the height up to which the essential parameter was searched."""
    complete: bool
    """Whether it is proved that the substitutions and the members give them all."""


class TorsionMember(Keys):
    """A member with more torsion than its family."""

    at: dict[str, str]
    """The value of each parameter."""
    degenerate: bool | None
    """True if the user's own equations are no curve of genus one there. Otherwise the key is left out."""
    torsion: list[int]
    """The orders of the cyclic factors of its torsion, the larger first."""
    solutions: list[list[str]] | None
    """The solutions of finite order that it gains; null if they are too much work."""


class FiniteOrder(Keys):
    """Where one section has finite order."""

    section: Generator
    """The section."""
    members: list[OrderMember]
    """With one parameter, all members at which it has finite order."""
    conditions: list[OrderCondition]
    """With more parameters, all conditions under which it has finite order."""


class OrderMember(Keys):
    """A member at which a section has finite order."""

    at: dict[str, str]
    """The value of each parameter."""
    degenerate: bool | None
    """True if the user's own equations are no curve of genus one there. Otherwise the key is left out."""
    order: int
    """The order of the section there."""


class OrderCondition(Keys):
    """A condition under which a section has finite order."""

    vanishes: str
    """An irreducible polynomial in the parameters."""
    order: int
    """The order of the section at each member where the polynomial vanishes."""


class CmMember(Keys):
    """A member with complex multiplication."""

    at: dict[str, str]
    """The value of each parameter."""
    degenerate: bool | None
    """True if the user's own equations are no curve of genus one there. Otherwise the key is left out."""
    discriminant: int
    """The discriminant of its ring of endomorphisms."""


class CmCondition(Keys):
    """A condition under which there is complex multiplication."""

    vanishes: str
    """An irreducible polynomial in the parameters."""
    discriminant: int
    """The discriminant of the ring of endomorphisms at each member where the polynomial vanishes."""


class DecidedCurve(Keys):
    """One step of the proof: what is known of one curve on which special members lie."""

    claim: Claim
    """What the step says."""
    curve: str
    """A polynomial in s and y that vanishes on the curve. It holds no parameter."""
    by: Literal[
        "parametrisation",
        "conjugate-components",
        "local-obstruction",
        "descent",
        "infinite-order",
        "quotient",
        "twists-of-quartic",
        "faltings",
    ]
    place: Completion
    """The completion."""
    order: int
    """The order of the symmetry."""
    count: int
    """The number of δ that no completion of ℚ rules out."""
    genus: int
    """A lower bound on the genus, which is 2 or more."""


class GroupKeys:
    """The result of `group`."""

    command: Command
    """The command that wrote the result."""
    points: list[GroupPoint]
    """The known points, and then the sums."""
    pairing: list[list[str]] | None
    """The height pairing of each two known points; null if no heights are computed."""
    regulator: str | None
    """The determinant of the pairing; null if no heights are computed."""
    independent: bool | None
    """Whether the known points are independent; null unless that is proved or refuted."""
    relations: list[list[Count]] | None
    """A reduced basis of the integer vectors whose combination of the known points is O; null unless all were found."""
    over: str | None
    """The parameter that is the base of a family."""
    hypotheses: list[HypothesisName]
    """The names of everything unproved that the result rests on."""
    input: Input
    """The problem."""
    field: Field | None
    """The field, unless it is that of the rational functions of the parameters."""
    curve: Curve
    """The Weierstrass model."""
    notes: list[str]
    """Sentences that say what is missing, and remarks on the reading."""


class Group(Keys, GroupKeys):
    """The result of `group`."""


class GroupPoint(Keys):
    """A known point, or a sum of known points."""

    name: str
    """The name. A sum that was given no name is called by its formula."""
    sum: list[Count] | None
    """For a sum, the multiplier of each known point."""
    input: list[str]
    """The point's coordinates on the input curve."""
    curve: list[str]
    """The point's coordinates [X, Y, Z] on the model."""
    branch: int | None
    """The number of its branch, if its coordinates on the input curve do not name one."""
    order: Count | None
    """Its order, which is null if it is infinite. The key is left out if the order is not known."""
    height: str | None
    """Its canonical height: a decimal over a number field, and a fraction for a family; null if no heights are computed."""


class ComparisonKeys:
    """The result of `compare`."""

    command: Command | None
    """The command that wrote the result. Releases up to 0.3 left this key out."""
    relation: RelationKind | None
    """How the two curves are related."""
    reason: str | None
    """A sentence that states the relation, and why it holds."""
    degree: int | None
    """The least degree of a field over which twists are isomorphic, or the degree of an isogeny."""
    by: str | None
    """What the second curve is the first curve's twist by."""
    needs: list[str] | None
    """The equations whose solution gives an isomorphism between twists."""
    forward: list[str] | None
    """The second curve's coordinates, in the first curve's variables."""
    inverse: list[str] | None
    """The first curve's coordinates, in the second curve's variables."""
    isogeny: Isogeny | None
    """An isogeny between two twists, if there is one."""
    same_j_when: list[str] | None
    """The irreducibles in the parameters on which both curves are smooth and have one j-invariant."""
    changes: list[str] | None
    """The keys in which two saved derivations differ."""
    change_of_model: list[str] | None
    """For two saved derivations of one curve: the second model's x and y, in those of the first."""
    review: Review | None
    """For two saved results of one command: what the second proves, against what the first did."""
    evidence: list[StatedComparisonStep] | None
    """The steps of the proof. The relation is a function of them."""
    hypotheses: list[HypothesisName] | None
    """The names of everything unproved that the evidence rests on."""
    first: ComparedCurve | None
    """The first curve."""
    second: ComparedCurve | None
    """The second curve."""
    field: Field | None
    """The field of both curves, unless it is that of the rational functions of the parameters."""
    notes: list[str]
    """Sentences that qualify the result."""


class Comparison(Keys, ComparisonKeys):
    """The result of `compare`."""


RelationKind: TypeAlias = Literal["equal", "isomorphic", "same-jacobian", "twist", "isogenous", "different", "unknown"]


class Isogeny(Keys):
    """An isogeny between two twists."""

    degree: int | None
    """The degree, or null if only the numbers of points show that there is an isogeny."""
    forward: list[str] | None
    """The second curve's coordinates in the first curve's variables, or null if they are not known."""


class Review(Keys):
    """What has changed between an old result and a new result."""

    change: Change
    """The greatest change of any row."""
    rows: list[ReviewedRow]
    """Each row of two tables, or each claim of two audits. Two single results have one row, whose name is empty."""


Change: TypeAlias = Literal["none", "spelling", "stronger", "weaker", "other-question", "contradiction"]


class ReviewedRow(Keys):
    """What has changed in one row."""

    name: str
    """The name of the row, such as "n=5"."""
    change: Change
    """The greatest change of any key."""


class ChangedKey(Keys):
    """A key that has changed."""

    key: str
    """The key, as a path into the JSON."""
    change: Change
    """How it has changed."""
    old: str | None
    """Its old value as JSON, or null if it had none. A change of spelling leaves this out too."""
    new: str | None
    """The same for its new value."""
    flaw: str | None
    """If one of the results is false at this key: which, and why."""


class StatedComparisonStep(Keys):
    """One step of a proof, with what the step says."""

    claim: Claim
    """What the step says."""
    by: Literal[
        "same-formulas",
        "same-equations",
        "change-of-variables",
        "base-points",
        "twisting-field",
        "j-invariants",
        "velu",
        "tate",
        "reduction-counts",
        "torsion-prime",
        "pole-of-j",
        "point-count",
        "isogeny-search",
        "baillie-psw",
    ]
    degree: int
    order: Integer
    p: int
    """The prime."""
    at: list[int]
    """The value of each parameter, and then of each generator, modulo the prime."""
    counts: list[int]
    """The number of points of the first model, and of the second."""
    prime: int
    """The prime."""
    place: str
    """The polynomial."""
    number: Integer
    """The probable prime."""


class ComparedCurve(Keys):
    """One of two curves that were compared."""

    input: Input
    """The problem."""
    field: Field | None
    """The field, unless it is that of the rational functions of the parameters."""
    curve: Curve
    """The Weierstrass model."""


class ComparedResults(Keys):
    """The result of `compare` on two saved results that do not each hold one curve, such as two tables."""

    command: Command
    """The command that wrote the result."""
    review: Review
    """What has changed."""


class RegenerationKeys:
    """The result of `regenerate`."""

    command: Command
    """The command that wrote the result."""
    outputs: list[RegeneratedFile]
    """Each output, in order."""


class Regeneration(Keys, RegenerationKeys):
    """The result of `regenerate`."""


class RegeneratedFile(Keys):
    """One output of `regenerate`."""

    file: str
    """The path, as it was given."""
    state: FileState
    """How the file compares with what its command writes."""
    fails: bool
    """Whether its command is `check`, `verify` or `compare --strict`, and has failed."""
    diff: str | None
    """For a file that differs: the change from the file to what the command writes, as a unified diff."""
    review: Review | None
    """For a file of JSON that differs: what `compare` makes of the change, if both can be read as results."""
    not_reviewed: str | None
    """Why two files of JSON could not be compared."""


FileState: TypeAlias = Literal["unchanged", "written", "missing", "differs"]


class Points(Keys):
    """The result of `map` or of `points`."""

    command: Command | None
    """The command that wrote the result. Releases up to 0.3 left this key out."""
    points: list[Point]
    """Points of the input curve, each with its image."""
    singular_points: list[list[str]]
    """The singular points of the input through which no rational branch passes."""
    torsion: list[int] | None
    """The orders of the cyclic factors of the torsion group, the larger first."""
    obstructions: list[Completion] | None
    """For a curve over the rationals with no known point: the places where it has no point."""
    input: Input | None
    """The problem. Releases up to 0.3 left this key out."""
    field: Field | None
    """The field, unless it is that of the rational functions of the parameters."""
    curve: Curve | None
    """The Weierstrass model. Releases up to 0.3 left this key out."""


class Point(Keys):
    """A point of the input curve, with its image on the model."""

    input: list[str]
    """The point's coordinates on the input curve."""
    curve: list[str]
    """The point's coordinates [X, Y, Z] on the model."""
    branch: int | None
    """The number of its branch, if its coordinates on the input curve do not name one."""
    order: int | None
    """Its order, which is null if it is infinite. The key is left out if the order is not known."""
    target: list[str] | None
    """The point's coordinates on the named form, if a form was asked for; null at infinity."""


class VerificationKeys:
    """The result of `verify`."""

    command: Command | None
    """The command that wrote the result. Releases up to 0.3 left this key out."""
    false: list[Finding]
    """The keys that are false."""
    proved: list[Finding]
    """The keys that were proved."""
    unchecked: list[Finding]
    """The keys that were not checked, or only in part."""


class Verification(Keys, VerificationKeys):
    """The result of `verify`."""


class Finding(Keys):
    """A statement about a key of a saved result."""

    field: str
    """The key, as a path into the JSON."""
    statement: str
    """What holds of the key, what is wrong with it, or what was not checked."""


class AuditKeys:
    """The result of `check`."""

    command: Command | None
    """The command that wrote the result. Releases up to 0.3 left this key out."""
    files: list[AuditedFile]
    """Each claim file."""


class Audit(Keys, AuditKeys):
    """The result of `check`."""


class AuditedFile(Keys):
    """The claims of one file."""

    file: str
    """The name of the file."""
    claims: list[JudgedClaim]
    """Each claim, in order."""


class JudgedClaim(Keys):
    """How one claim has fared."""

    name: str
    """The name of the claim."""
    verdict: ClaimVerdict
    """How the claim compares with what is computed."""
    factor: str | None
    """The factor by which a true claim differs from what is computed."""
    differences: list[Difference] | None
    """The entries in which a false claim differs."""
    reason: str | None
    """Why the claim is false or unproved, where there is no entry to compare."""


ClaimVerdict: TypeAlias = Literal["equal", "up to a factor", "up to the sign of y", "isomorphic", "false", "unproved"]


class Difference(Keys):
    """An entry in which a claim differs from what is computed."""

    entry: str
    """The index of a monomial, or the name of a coordinate or of a value."""
    claimed: str
    """What is claimed."""
    computed: str
    """What is computed."""
    difference: str
    """What is claimed, less what is computed."""


class PaperKeys:
    """The result of `paper`."""

    command: Command | None
    """The command that wrote the result. Releases up to 0.3 left this key out."""
    formulas: list[GeneralFormula]
    """What each step does to a generic cubic."""
    runs: list[PaperRun]
    """The paper's runs."""
    audit: list[AuditedFile]
    """The paper's printed values, judged."""
    families: list[PaperFamily]
    """The paper's families, with what the paper does not print."""


class Paper(Keys, PaperKeys):
    """The result of `paper`."""


class GeneralFormula(Keys):
    """What one step does to a generic cubic."""

    step: int
    """The number of the step."""
    equation: int
    """The number of the paper's equation."""
    coefficients: dict[str, str]
    """The coefficients after the step, in those before the step."""


class PaperRun(Keys):
    """One of the paper's runs."""

    name: str
    """The name of the run."""
    result: Derivation
    """The derivation of the run's curve."""
    points: list[Point]
    """The curve's trivial points, with their images on the last step."""


class PaperFamily(Keys):
    """One of the paper's families."""

    name: str
    """The name of its run."""
    fibres: Fibres
    """The family's singular fibres."""
    solve: Solutions
    """The family's torsion and sections."""
    special: Special | None
    """The family's special members. Releases up to 0.3 left this key out."""


class Table(Keys):
    """A table, with a row for each value of some parameters. `R` is the type of a row's result."""

    command: Command | None
    """The command that wrote the result. Releases up to 0.3 left this key out."""
    rows: list[Row]
    """The rows, in order."""


class Row(Keys):
    """One member of a family. A row has either a result or an error."""

    cells: dict[str, str] | None
    """The text of each column that was asked for by name."""
    result: Record | None
    """The result for this member."""
    error: RowError | None
    """Why there is no result for this member."""


class RowError(Keys):
    """Why a member of a family has no result."""

    kind: str
    """The kind of error, such as "unsuitable" or "limit"."""
    message: str
    """What is wrong."""
