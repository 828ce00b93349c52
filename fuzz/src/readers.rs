//! No bytes may make a reader, or the display of its error, panic or hang.
#![no_main]

use nagell_syntax::{Diagnostic, Limits, Statement, Text, decode, read_claims, read_problem, read_result};

fn show<T>(outcome: Result<T, Diagnostic>) {
    if let Err(diagnostic) = outcome {
        assert!(!diagnostic.to_string().is_empty());
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(file) = decode("input", bytes, Limits::INPUT) else { return };
    show(read_problem(&file).and_then(|statement| statement.understand(&[])));
    show(read_claims(&file));
    show(read_result(&file, Limits::RESULT));

    // The same bytes as arguments, one to a line.
    let mut lines = file.as_str().lines().map(|line| Text::new("argument", line));
    let equations = lines.next().into_iter().collect();
    let [variables, set] = [(); 2].map(|()| lines.next().map_or(Vec::new(), |line| line.split_list()));
    let point = lines.next().into_iter().collect();
    show(Statement { equations, variables, parameters: Vec::new(), point, set }.understand(&[]));
});
