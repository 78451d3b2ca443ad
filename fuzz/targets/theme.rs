#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| intmult_tui::fuzzing::theme(text));
