use std::process::ExitCode;

// Sparse elimination makes and frees very many short vectors.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> ExitCode {
    intmult_tui::run()
}
