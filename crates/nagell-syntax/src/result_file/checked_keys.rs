//! The keys of each kind of result that `verify` proves, or that only say what the other keys mean.
//!
//! `verify` names every other key as not checked. So a new key needs no line here until there is a proof of it. A key is
//! written without the places in lists, and `.*` stands for all keys below it.

pub(super) const CURVE: &[&str] = &[
    "input.equations",
    "input.variables",
    "input.parameters",
    "input.point",
    "input.branch",
    "input.nonzero",
    "field.modulus",
    "field.generators",
    "field.relations",
    "curve.a",
    "curve.equation",
    "curve.variables",
];

pub(super) const DERIVATION: &[&str] = &[
    "format",
    "command",
    "kind",
    "forward.charts",
    "inverse.variables",
    "inverse.charts",
    "obstructions",
    "covering.n",
    "covering.charts",
    "invariants.c4",
    "invariants.c6",
    "invariants.discriminant",
    "invariants.j",
    "singular_when",
    "maps_fail_when",
    "abbreviations",
    "steps.step",
    "steps.coefficients.*",
    "steps.point",
    "steps_map",
    "target.name",
    "target.equation",
    "target.variables",
    "target.coefficients.*",
    "target.forward",
    "target.inverse",
];

pub(super) const SOLUTIONS: &[&str] = &[
    "format",
    "command",
    "verdict",
    "solutions",
    "complete",
    "rank",
    "torsion",
    "generators.input",
    "generators.curve",
    "generators.branch",
    "saturated",
    "regulator",
    "conductor",
    "order",
    "solution_count",
    "evidence.*",
    "hypotheses",
    "limits.*",
    "asked.integers",
    "asked.positive",
    "asked.given",
    "asked.implied",
    "asked.over",
    "nonzero",
];

pub(super) const FIBRES: &[&str] = &[
    "format",
    "command",
    "fibres.place",
    "fibres.type",
    "fibres.split",
    "fibres.lattice",
    "fibres.algebra",
    "fibres.vertical",
    "conductor",
    "over",
    "euler",
    "surface",
    "rank_bound",
    "picard_fuchs",
    "hypotheses",
];

/// The keys below `first` and `second` are looked at again, with [`CURVE`].
pub(super) const COMPARISON: &[&str] = &[
    "format",
    "command",
    "relation",
    "degree",
    "by",
    "forward",
    "inverse",
    "isogeny.degree",
    "isogeny.forward",
    "same_j_when",
    "evidence.*",
    "hypotheses",
    "first.*",
    "second.*",
    "field.modulus",
    "field.generators",
    "field.relations",
];

pub(super) const POINTS: &[&str] = &[
    "format",
    "command",
    "points.input",
    "points.curve",
    "points.branch",
    "points.order",
    "singular_points",
    "torsion",
    "obstructions",
];

pub(super) const PARAMETRISATION: &[&str] = &[
    "format",
    "command",
    "verdict",
    "parameter",
    "parametrisation",
    "inverse",
    "missed",
    "obstructions",
    "evidence.*",
    "hypotheses",
    "input.equations",
    "input.variables",
    "input.parameters",
    "input.point",
    "input.nonzero",
    "field.modulus",
    "field.generators",
    "field.relations",
];

pub(super) const SPECIAL: &[&str] = &[
    "format",
    "command",
    "torsion",
    "larger.group",
    "larger.verdict",
    "larger.substitutions.*",
    "larger.members.*",
    "larger.solutions",
    "larger.conditions",
    "larger.unknown",
    "larger.complete",
    "finite_order.*",
    "cm.*",
    "cm_conditions.*",
    "evidence.*",
    "hypotheses",
];

pub(super) const GROUP: &[&str] = &[
    "format",
    "command",
    "points.*",
    "pairing",
    "regulator",
    "independent",
    "relations",
    "over",
    "hypotheses",
];

pub(super) const TABLE: &[&str] = &["format", "command", "rows.result"];

pub(super) const PAPER: &[&str] = &[
    "format",
    "command",
    "runs.result",
    "families.fibres",
    "families.solve",
    "families.special",
];
