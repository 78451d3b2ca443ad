#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| intmult_tui::fuzzing::data(b"\x93NUMPY", bytes));
