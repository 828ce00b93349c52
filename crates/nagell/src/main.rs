//! The `nagell` command.

/// A derivation makes very many small values, on which the system's allocator spends a fifth of all instructions.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    nagell::run_command(std::env::args_os()).into()
}
