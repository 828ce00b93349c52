//! Records where a FLINT from `FLINT_DIR` lies, so that the program finds it when it runs.

fn main() {
    println!("cargo::rerun-if-env-changed=FLINT_DIR");
    if let Some(prefix) = std::env::var_os("FLINT_DIR") {
        println!(
            "cargo::rustc-link-arg=-Wl,-rpath,{}",
            std::path::Path::new(&prefix).join("lib").display()
        );
    }
}
