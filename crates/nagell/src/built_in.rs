//! The problems that are built in.

use nagell_syntax::{Statement, Text, read_problem};

use crate::error::{Error, ErrorKind, from_diagnostic};

/// The examples by name, as problem files.
pub(crate) const EXAMPLES: [(&str, &str); 5] = [
    (
        "concordant",
        include_str!("../data/examples/concordant.toml"),
    ),
    (
        "progression",
        include_str!("../data/examples/progression.toml"),
    ),
    ("worked", include_str!("../data/examples/worked.toml")),
    ("edwards", include_str!("../data/examples/edwards.toml")),
    ("quartic", include_str!("../data/examples/quartic.toml")),
];

/// The paper's inputs and printed values, as claim files with their titles.
pub(crate) const PAPER: [(&str, &str); 6] = [
    (
        "Section 3: the general formulas",
        include_str!("../data/paper/formulas.toml"),
    ),
    (
        "Sections 2 and 3: the worked example",
        include_str!("../data/paper/example.toml"),
    ),
    (
        "Section 4: concordant forms",
        include_str!("../data/paper/concordant.toml"),
    ),
    (
        "Section 4, at (M, N) = (3, 2)",
        include_str!("../data/paper/concordant-3-2.toml"),
    ),
    (
        "Section 5: squares in an arithmetic progression",
        include_str!("../data/paper/progression.toml"),
    ),
    (
        "Section 5, at (k, l, m) = (2, 3, 5)",
        include_str!("../data/paper/progression-2-3-5.toml"),
    ),
];

/// The example with this name.
pub(crate) fn example(name: &str) -> Result<Statement, Error> {
    let names = EXAMPLES.map(|(name, _)| name).join(", ");
    let unknown = || {
        Error::new(
            ErrorKind::Unreadable,
            format!("there is no example {name:?}; the examples are {names}"),
        )
    };
    let (_, file) = EXAMPLES
        .iter()
        .find(|(known, _)| *known == name)
        .ok_or_else(unknown)?;
    read_problem(&Text::new(name, file)).map_err(from_diagnostic)
}
