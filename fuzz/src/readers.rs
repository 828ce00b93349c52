//! No bytes may make a reader, or the display of its error, panic or hang.
#![no_main]

use nagell_poly::Budget;
use nagell_syntax::{
    Diagnostic, Limits, ResultFile, Statement, Text, decode, read_claims, read_outputs,
    read_problem,
};

/// Reading may try choices of variables and factor relations, so it runs on the meter, as it does in the library.
fn show<T>(read: impl FnOnce() -> Result<T, Diagnostic>) {
    if let Ok(Err(diagnostic)) = Budget::of_terms(20_000).run(read) {
        assert!(!diagnostic.to_string().is_empty());
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(file) = decode("input", bytes, Limits::INPUT) else {
        return;
    };
    show(|| read_problem(&file).and_then(|statement| statement.understand(&[])));
    show(|| read_claims(&file));
    show(|| read_outputs(&file));
    show(|| {
        let results = ResultFile::open(&file)?;
        (0..results.paths().count())
            .try_for_each(|index| results.read(index, Limits::RESULT).map(drop))
    });

    // The same bytes as arguments, one to a line.
    let mut lines = file
        .as_str()
        .lines()
        .map(|line| Text::new("argument", line));
    let equations = lines.next().into_iter().collect();
    let [variables, set] =
        [(); 2].map(|()| lines.next().map_or(Vec::new(), |line| line.split_list()));
    let point = lines.next().into_iter().collect();
    let (modulus, relations) = (
        lines.next().filter(|line| !line.as_str().is_empty()),
        lines.collect(),
    );
    show(|| {
        Statement {
            equations,
            variables,
            point,
            set,
            modulus,
            relations,
            ..Statement::default()
        }
        .understand(&[])
    });

    // And as one paste.
    show(|| {
        Statement {
            equations: vec![file.clone()],
            ..Statement::default()
        }
        .understand(&[])
    });
});
