//! The `firstfollow` command.

fn main() -> std::process::ExitCode {
    firstfollow::run(std::env::args_os().skip(1).collect())
}
