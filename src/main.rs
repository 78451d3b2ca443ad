use std::process::ExitCode;

fn main() -> ExitCode {
    intmult_tui::run()
}
