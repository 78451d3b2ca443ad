#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| intmult_tui::fuzzing::module("scc2020sum\n", bytes));
