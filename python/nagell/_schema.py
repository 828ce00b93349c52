"""The keys of each result. scripts/schema_types.py writes this file from docs/result.schema.json: do not edit it."""

from __future__ import annotations

from typing import Literal, TypeAlias, TypedDict


class Derivation(TypedDict, total=False):
    format: int
    command: Command | None
    kind: Kind
    input: Input
    field: Field | None
    curve: Curve
    forward: ForwardMap | None
    inverse: InverseMap | None
    obstructions: list[Completion] | None
    covering: Covering | None
    invariants: Invariants | None
    singular_when: list[str] | None
    maps_fail_when: list[str] | None
    abbreviations: list[list[str]]
    steps: list[PaperStep] | None
    steps_map: list[str] | None
    target: Target | None
    notes: list[str]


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


class Input(TypedDict, total=False):
    equations: list[str]
    variables: list[str]
    parameters: list[str]
    point: list[str] | None
    branch: int | None
    nonzero: list[str] | None


class Field(TypedDict, total=False):
    modulus: str | None
    generators: list[str]
    relations: list[str]


class Curve(TypedDict, total=False):
    a: list[str]
    equation: str
    variables: list[str]


class ForwardMap(TypedDict, total=False):
    charts: list[list[str]]


class InverseMap(TypedDict, total=False):
    variables: list[str]
    charts: list[list[str]]


Completion: TypeAlias = str


class Covering(TypedDict, total=False):
    n: int
    charts: list[list[str]]


class Invariants(TypedDict, total=False):
    c4: str
    c6: str
    discriminant: str
    j: str


class PaperStep(TypedDict, total=False):
    step: int
    coefficients: dict[str, str]
    point: list[str]


class Target(TypedDict, total=False):
    name: str
    equation: str
    variables: list[str]
    coefficients: dict[str, str]
    forward: list[str]
    inverse: list[str]
    solution: DifferentialSolution | None


class DifferentialSolution(TypedDict, total=False):
    argument: str
    functions: list[str]
    formula: str


class Solutions(TypedDict, total=False):
    format: int
    command: Command | None
    verdict: HowMany
    solutions: list[list[str]]
    complete: bool
    rank: list[int | None] | None
    torsion: list[Count] | None
    generators: list[Generator]
    saturated: bool | None
    regulator: str | None
    conductor: Integer | None
    label: str | None
    order: Integer | None
    solution_count: Integer | None
    evidence: list[StatedStep] | None
    hypotheses: list[HypothesisName] | None
    limits: list[Limit] | None
    reasons: list[str]
    assumes: list[str]
    asked: Asked
    nonzero: list[str]
    input: Input
    field: Field | None
    curve: Curve
    notes: list[str]


HowMany: TypeAlias = Literal["none", "finite", "infinite", "unknown"]


Count: TypeAlias = int | str


class Generator(TypedDict, total=False):
    input: list[str] | None
    curve: list[str]
    branch: int | None


Integer: TypeAlias = str


class StatedStep(TypedDict, total=False):
    claim: Claim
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
    orders: list[int] | list[Integer]
    bound: int
    certified: bool
    curve: list[Integer]
    rank: int
    d: Integer
    ranks: list[list[int]]
    p: int
    value: int
    member: list[Integer]
    index: int
    determinant: Integer
    place: Completion
    n: int
    arcs: Arcs
    modulus: int
    variable: int
    other: int
    range: list[Integer]
    start: int
    rounds: list[Round]
    height: int
    functions: list[IntegralFunction]
    order: Integer
    count: Integer | int
    values: list[int]
    among: Candidates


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


class Round(TypedDict, total=False):
    bits: int
    matrix: list[list[Integer]]
    height: Integer


class IntegralFunction(TypedDict, total=False):
    variable: int
    p: list[Integer]
    q: list[Integer]
    d: list[Integer]
    bound: int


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


class Limit(TypedDict, total=False):
    of: Literal["saturation", "combinations", "integer-search", "small-sections", "section-sieve", "point-search"]
    below: int
    height: int
    digits: int
    poles: int
    degree: int


class Asked(TypedDict, total=False):
    integers: bool
    positive: bool
    given: list[str]
    implied: list[str]
    over: str | None


class Fibres(TypedDict, total=False):
    format: int
    command: Command | None
    fibres: list[Fibre]
    conductor: Integer | None
    over: str | None
    euler: int | None
    surface: str | None
    rank_bound: int | None
    picard_fuchs: list[str] | None
    hypotheses: list[HypothesisName] | None
    input: Input
    field: Field | None
    curve: Curve
    notes: list[str]


class Fibre(TypedDict, total=False):
    place: str
    type: str
    split: bool | None
    lattice: str | None
    algebra: str | None
    vertical: bool | None


class Parametrisation(TypedDict, total=False):
    format: int
    command: Command
    verdict: HowMany
    parameter: str | None
    parametrisation: list[str] | None
    inverse: str | None
    missed: list[list[str]]
    obstructions: list[Completion] | None
    evidence: list[StatedStep]
    hypotheses: list[HypothesisName]
    input: Input
    field: Field | None
    notes: list[str]


class Special(TypedDict, total=False):
    format: int
    command: Command
    torsion: list[int]
    larger: list[Larger]
    finite_order: list[FiniteOrder]
    cm: list[CmMember] | None
    cm_conditions: list[CmCondition] | None
    evidence: list[DecidedCurve]
    hypotheses: list[HypothesisName]
    input: Input
    curve: Curve
    notes: list[str]


class Larger(TypedDict, total=False):
    group: list[int]
    verdict: HowMany
    substitutions: list[dict[str, str]]
    members: list[TorsionMember]
    solutions: list[list[list[str]] | None]
    conditions: list[str]
    unknown: str | None
    searched: int | None
    complete: bool


class TorsionMember(TypedDict, total=False):
    at: dict[str, str]
    degenerate: bool | None
    torsion: list[int]
    solutions: list[list[str]] | None


class FiniteOrder(TypedDict, total=False):
    section: Generator
    members: list[OrderMember]
    conditions: list[OrderCondition]


class OrderMember(TypedDict, total=False):
    at: dict[str, str]
    degenerate: bool | None
    order: int


class OrderCondition(TypedDict, total=False):
    vanishes: str
    order: int


class CmMember(TypedDict, total=False):
    at: dict[str, str]
    degenerate: bool | None
    discriminant: int


class CmCondition(TypedDict, total=False):
    vanishes: str
    discriminant: int


class DecidedCurve(TypedDict, total=False):
    claim: Claim
    curve: str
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
    order: int
    count: int
    genus: int


class Group(TypedDict, total=False):
    format: int
    command: Command
    points: list[GroupPoint]
    pairing: list[list[str]] | None
    regulator: str | None
    independent: bool | None
    relations: list[list[Count]] | None
    over: str | None
    hypotheses: list[HypothesisName]
    input: Input
    field: Field | None
    curve: Curve
    notes: list[str]


class GroupPoint(TypedDict, total=False):
    name: str
    sum: list[Count] | None
    input: list[str]
    curve: list[str]
    branch: int | None
    order: Count | None
    height: str | None


class Comparison(TypedDict, total=False):
    format: int
    command: Command | None
    relation: RelationKind
    reason: str
    degree: int | None
    by: str | None
    needs: list[str]
    forward: list[str] | None
    inverse: list[str] | None
    isogeny: Isogeny | None
    same_j_when: list[str] | None
    changes: list[str] | None
    change_of_model: list[str] | None
    review: Review | None
    evidence: list[StatedComparisonStep] | None
    hypotheses: list[HypothesisName] | None
    first: ComparedCurve
    second: ComparedCurve
    field: Field | None
    notes: list[str]


RelationKind: TypeAlias = Literal["equal", "isomorphic", "same-jacobian", "twist", "isogenous", "different", "unknown"]


class Isogeny(TypedDict, total=False):
    degree: int | None
    forward: list[str] | None


class Review(TypedDict, total=False):
    change: Change
    rows: list[ReviewedRow]


Change: TypeAlias = Literal["none", "spelling", "stronger", "weaker", "other-question", "contradiction"]


class ReviewedRow(TypedDict, total=False):
    name: str
    values: dict[str, str] | None
    change: Change
    keys: list[ChangedKey]


class ChangedKey(TypedDict, total=False):
    key: str
    change: Change
    old: str | None
    new: str | None
    flaw: str | None


class StatedComparisonStep(TypedDict, total=False):
    claim: Claim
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
    at: list[int]
    counts: list[int]
    prime: int
    place: str
    number: Integer


class ComparedCurve(TypedDict, total=False):
    input: Input
    field: Field | None
    curve: Curve


class ComparedResults(TypedDict, total=False):
    format: int
    command: Command
    review: Review


class Regeneration(TypedDict, total=False):
    format: int
    command: Command
    holds: bool
    outputs: list[RegeneratedFile]


class RegeneratedFile(TypedDict, total=False):
    file: str
    state: FileState
    fails: bool
    diff: str | None
    review: Review | None
    not_reviewed: str | None


FileState: TypeAlias = Literal["unchanged", "written", "missing", "differs"]


class Points(TypedDict, total=False):
    format: int
    command: Command | None
    points: list[Point]
    singular_points: list[list[str]]
    torsion: list[int] | None
    obstructions: list[Completion] | None
    input: Input | None
    field: Field | None
    curve: Curve | None


class Point(TypedDict, total=False):
    input: list[str]
    curve: list[str]
    branch: int | None
    order: int | None
    target: list[str] | None


class Verification(TypedDict, total=False):
    format: int
    command: Command | None
    verified: bool
    summary: str | None
    false: list[Finding]
    proved: list[Finding]
    unchecked: list[Finding]


class Finding(TypedDict, total=False):
    field: str
    statement: str


class Audit(TypedDict, total=False):
    format: int
    command: Command | None
    holds: bool
    files: list[AuditedFile]


class AuditedFile(TypedDict, total=False):
    file: str
    claims: list[JudgedClaim]


class JudgedClaim(TypedDict, total=False):
    name: str
    verdict: ClaimVerdict
    factor: str | None
    differences: list[Difference] | None
    reason: str | None


ClaimVerdict: TypeAlias = Literal["equal", "up to a factor", "up to the sign of y", "isomorphic", "false", "unproved"]


class Difference(TypedDict, total=False):
    entry: str
    claimed: str
    computed: str
    difference: str


class Paper(TypedDict, total=False):
    format: int
    command: Command | None
    formulas: list[GeneralFormula]
    runs: list[PaperRun]
    audit: list[AuditedFile]
    families: list[PaperFamily]


class GeneralFormula(TypedDict, total=False):
    step: int
    equation: int
    coefficients: dict[str, str]


class PaperRun(TypedDict, total=False):
    name: str
    result: Derivation
    points: list[Point]


class PaperFamily(TypedDict, total=False):
    name: str
    fibres: Fibres
    solve: Solutions
    special: Special | None


class Table(TypedDict, total=False):
    format: int
    command: Command | None
    rows: list[Row]


class Row(TypedDict, total=False):
    values: dict[str, str]
    cells: dict[str, str] | None
    result: Record | None
    error: RowError | None


class RowError(TypedDict, total=False):
    kind: str
    message: str


Record: TypeAlias = "Derivation | Solutions | Fibres | Parametrisation | Special | Group | Comparison | ComparedResults | Regeneration | Points | Verification | Audit | Paper | Table"
