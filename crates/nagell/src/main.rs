//! The `nagell` command.

fn main() -> std::process::ExitCode {
    nagell::run_command(std::env::args_os()).into()
}
