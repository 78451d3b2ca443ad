//! The explorer on a real pseudo-terminal.
#![cfg(unix)]

mod files;
mod input;
mod screen;
mod signals;
#[path = "../support/mod.rs"]
mod support;

use std::fs;

use rustix::termios::{LocalModes, tcgetattr};
use support::{PROGRAM, Running};
use tempfile::TempDir;

const D4: &str = include_str!("../../examples/d4.yaml");

fn folder() -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("work")).unwrap();
    fs::write(folder.path().join("work/d4.yaml"), D4).unwrap();
    folder
}

fn open(folder: &TempDir) -> Running {
    let mut running = Running::start(folder.path(), &["work/d4.yaml"], &[], (80, 24));
    running.shows("= 1 = rank M_d");
    running
}

fn saved(folder: &TempDir) -> String {
    fs::read_to_string(folder.path().join("work/d4.yaml")).unwrap()
}

fn recovery_files(folder: &TempDir) -> usize {
    fs::read_dir(folder.path().join("intmult-tui")).map_or(0, Iterator::count)
}

#[track_caller]
fn assert_restored(running: &Running) {
    let screen = running.emulator.screen();
    assert!(!screen.alternate_screen() && !screen.hide_cursor() && !screen.bracketed_paste());
    assert_eq!(screen.mouse_protocol_mode(), vt100::MouseProtocolMode::None);
    assert!(tcgetattr(&running.pty).unwrap().local_modes.contains(LocalModes::ICANON | LocalModes::ECHO));
}

fn in_shell(folder: &TempDir, flags: &str, script: &str) -> Running {
    Running::program("/bin/sh", folder.path(), &[flags, script, PROGRAM], &[], (80, 24))
}
