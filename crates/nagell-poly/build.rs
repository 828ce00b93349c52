//! Finds FLINT and MPFR, and compiles the two C files in `src/flint` against their headers, which checks layouts and
//! signatures.

use std::env;
use std::path::PathBuf;

const MISSING: &str = "FLINT 2.9 or 3.x was not found. Install it with `sudo apt-get install libflint-dev` \
(Debian, Ubuntu), `brew install flint` (macOS) or `sudo dnf install flint-devel` (Fedora); or set FLINT_DIR to its \
prefix; or build with `--features bundled`.";

fn main() {
    println!("cargo::rerun-if-changed=src/flint/shim.c");
    println!("cargo::rerun-if-changed=src/flint/mpfr.c");
    println!("cargo::rerun-if-changed=src/flint/shim.flags");
    println!("cargo::rerun-if-env-changed=FLINT_DIR");
    let mut build = cc::Build::new();
    build
        .files(["src/flint/shim.c", "src/flint/mpfr.c"])
        .opt_level(2);
    // `warnings(false)` is not used here, since it passes -w, which would turn the -Werror= checks off too.
    for flag in include_str!("src/flint/shim.flags").split_whitespace() {
        build.flag(flag);
    }

    if let Some(bundled) = env::var_os("DEP_FLINT_INCLUDE_DIR") {
        build.flag("-isystem").flag(bundled).compile("nagell_shim");
        println!("cargo::rustc-link-lib=mpfr");
        println!("cargo::rustc-link-lib=gmp");
        return;
    }

    let prefixes = match env::var_os("FLINT_DIR") {
        Some(prefix) => vec![PathBuf::from(prefix)],
        None => ["/opt/homebrew", "/usr/local", "/opt/local", "/usr"]
            .map(PathBuf::from)
            .to_vec(),
    };
    let Some(prefix) = prefixes
        .iter()
        .find(|prefix| prefix.join("include/flint/fmpz_mpoly.h").exists())
    else {
        println!("cargo::error={MISSING}");
        return;
    };
    if prefix.as_os_str() != "/usr" {
        build.flag("-isystem").flag(prefix.join("include"));
        println!(
            "cargo::rustc-link-search=native={}",
            prefix.join("lib").display()
        );
    }
    build.compile("nagell_shim");
    println!("cargo::rustc-link-lib=flint");
    // FLINT needs MPFR, so MPFR is installed wherever FLINT is.
    println!("cargo::rustc-link-lib=mpfr");
    // FLINT's inline functions call GMP directly.
    println!("cargo::rustc-link-lib=gmp");
}
