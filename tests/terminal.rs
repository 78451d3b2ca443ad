//! The explorer on a real pseudo-terminal.
#![cfg(unix)]

mod support;

use std::fs;

use rustix::process::{Pid, Signal, kill_process};
use rustix::termios::{LocalModes, tcgetattr};
use support::{PROGRAM, Running};
use tempfile::TempDir;

const D4: &str = include_str!("../examples/d4.yaml");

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

#[test]
fn edit_save_and_quit() {
    let folder = folder();
    let mut running = open(&folder);
    // End, then Backspace as DEL and as Ctrl-H.
    running.send("2Gkki\x1b[F\x7f\x08-1]").shows("= 0 = rank M_d").send("\x13").shows("Saved");
    assert_eq!(saved(&folder), D4.replace("[1, 0]", "[1, -1]"));
    // Esc and q in one packet.
    assert_eq!(running.send("\x1bq").finish(), Some(0));
    assert_restored(&running);
    assert_eq!(recovery_files(&folder), 0);
}

#[test]
fn resizing_redraws() {
    let folder = folder();
    let mut running = open(&folder);
    for (width, height) in [(1, 1), (140, 45)] {
        running.emulator.set_size(45, 140);
        running.pty.resize(pty_process::Size::new(height, width)).unwrap();
    }
    assert_eq!(running.shows("2 Module valid").send("q").finish(), Some(0));
}

#[test]
fn a_paste_is_text_and_one_undo_step() {
    let folder = folder();
    let mut running = open(&folder);
    running.send("2i\x1b[200~# q one\r# two\r\n\x1b[201~\x13").shows("Saved");
    assert_eq!(saved(&folder), format!("# q one\n# two\n{D4}"));
    running.send("\x1a").shows("[unsaved]").send("\x13").until(|screen| !screen.contains("[unsaved]"));
    assert_eq!(saved(&folder), D4);
}

fn assert_recovers(folder: &TempDir) {
    assert_eq!((saved(folder).as_str(), recovery_files(folder)), (D4, 1));
    let mut running = Running::start(folder.path(), &["work/d4.yaml"], &[], (80, 24));
    assert_eq!(running.shows("was recovered").send("rsq").finish(), Some(0));
    assert_eq!((saved(folder), recovery_files(folder)), (format!("# mine{D4}"), 0));
}

#[test]
fn sigterm_restores_the_terminal_and_keeps_the_text() {
    let folder = folder();
    let mut running = open(&folder);
    running.send("2i# mine").shows("# mine");
    kill_process(Pid::from_child(&running.child), Signal::TERM).unwrap();
    assert_eq!(running.finish(), Some(143));
    assert_restored(&running);
    assert_recovers(&folder);
}

#[test]
fn a_hang_up_ends_the_process_and_keeps_the_text() {
    let folder = folder();
    let mut running = open(&folder);
    running.send("2i# mine").shows("# mine");
    let Running { mut child, pty, .. } = running;
    drop(pty);
    assert_eq!(child.wait().unwrap().code(), Some(129));
    assert_recovers(&folder);
}

#[test]
fn a_failed_save_keeps_the_text_and_asks_for_another_name() {
    let folder = folder();
    let mut running = open(&folder);
    running.send("2i# mine").shows("# mine");
    fs::remove_dir_all(folder.path().join("work")).unwrap();
    running.send("\x13").shows("Could not write").shows("[unsaved]");
    running.send(&"\x7f".repeat(12)).send("other.yaml\r").shows("Saved other.yaml");
    assert_eq!(fs::read_to_string(folder.path().join("other.yaml")).unwrap(), format!("# mine{D4}"));
}

#[test]
fn a_change_by_another_editor_is_noticed() {
    let folder = folder();
    let mut running = open(&folder);
    fs::write(folder.path().join("work/new"), D4.replace("[1, 0]", "[1, -1]")).unwrap();
    fs::rename(folder.path().join("work/new"), folder.path().join("work/d4.yaml")).unwrap();
    running.shows("= 0 = rank M_d");
}

/// Each round of `change` gets a text with another multiplicity, which must then reach the screen.
#[track_caller]
fn assert_follows(running: &mut Running, change: impl Fn(usize, &str)) {
    for round in 0..3 {
        change(round, &D4.replace("[1, 0]", ["[1, -1]", "[1, 0]"][round % 2]));
        running.shows(&format!("= {} = rank M_d", round % 2));
    }
}

#[test]
fn a_folder_that_is_made_anew_is_followed_even_from_inside() {
    for (start, file) in [("", "work/d4.yaml"), ("work", "d4.yaml")] {
        let folder = folder();
        let work = folder.path().join("work");
        let mut running = Running::start(&folder.path().join(start), &[file], &[], (80, 24));
        assert_follows(running.shows("= 1 = rank M_d"), |round, text| {
            match round {
                1 => fs::rename(&work, folder.path().join("old")).unwrap(),
                _ => fs::remove_dir_all(&work).unwrap(),
            }
            fs::create_dir(&work).unwrap();
            fs::write(work.join("d4.yaml"), text).unwrap();
        });
    }
}

#[test]
fn a_symbolic_link_that_is_pointed_elsewhere_is_followed() {
    for (link, target) in [("work/d4.yaml", "../N/d4.yaml"), ("work", "N")] {
        let folder = folder();
        let at = |name: &str| folder.path().join(name);
        let point = |round: usize, text: &str| {
            fs::create_dir(at(&round.to_string())).unwrap();
            fs::write(at(&format!("{round}/d4.yaml")), text).unwrap();
            std::os::unix::fs::symlink(target.replace('N', &round.to_string()), at("link")).unwrap();
            fs::rename(at("link"), at(link)).unwrap();
        };
        fs::rename(at(link), at("unused")).unwrap();
        point(9, D4);
        assert_follows(&mut open(&folder), point);
    }
}

#[test]
fn a_change_through_a_hard_link_is_noticed() {
    let folder = folder();
    let other = folder.path().join("other.yaml");
    fs::hard_link(folder.path().join("work/d4.yaml"), &other).unwrap();
    assert_follows(&mut open(&folder), |_, text| fs::write(&other, text).unwrap());
}

#[test]
fn colours_and_symbols_follow_the_environment() {
    let folder = folder();
    let run = |arguments: &[&str], variables: &[(&str, &str)]| {
        let mut running = Running::start(folder.path(), arguments, variables, (80, 24));
        running.shows("= 1 = rank M_d");
        let screen = running.emulator.screen().clone();
        let cells = (0..24).flat_map(|row| (0..80).map(move |column| (row, column)));
        let has_colour = cells
            .filter_map(|(row, column)| screen.cell(row, column))
            .any(|cell| cell.fgcolor() != vt100::Color::Default);
        (has_colour, String::from_utf8_lossy(&running.output).contains("38;"), running.output.is_ascii())
    };
    assert_eq!(run(&["work/d4.yaml"], &[]), (true, false, false));
    assert_eq!(run(&["work/d4.yaml", "--theme", "dark", "--ascii"], &[]), (true, true, true));
    assert_eq!(run(&["examples/d4.yaml"], &[("NO_COLOR", "1"), ("LC_ALL", "C")]), (false, false, true));
}

#[test]
fn copying_goes_through_the_terminal() {
    let folder = folder();
    let mut running = open(&folder);
    running.send("4y").shows("Copied");
    assert!(String::from_utf8_lossy(&running.output).contains("\x1b]52;c;c3RhZ2Ug"), "base64 of `stage `");
}

#[test]
fn a_long_paste_without_brackets_arrives_whole_and_as_it_is() {
    let folder = folder();
    let mut running = open(&folder);
    let lines: Vec<String> = (0..200).map(|line| format!("  # line {line}\tof a paste")).collect();
    running.send("2i").shows("TYPING");
    running.send(&(lines.join("\r\n") + "\r# the end\n")).shows("# the end").send("\x13").shows("Saved");
    assert_eq!(saved(&folder), format!("{}\n# the end\n{D4}", lines.join("\n")));
}

#[test]
fn a_module_pasted_without_brackets_outside_the_editor_is_not_run_as_keys() {
    let folder = folder();
    let mut running = open(&folder);
    running.send("name: quod\rposet: {chain: 2}\r").shows("To paste");
    assert_eq!(running.send("q").finish(), Some(0));
}

fn in_shell(folder: &TempDir, flags: &str, script: &str) -> Running {
    Running::program("/bin/sh", folder.path(), &[flags, script, PROGRAM], &[], (80, 24))
}

#[test]
fn ctrl_z_and_sigtstp_give_the_shell_its_terminal_until_fg() {
    let folder = folder();
    let script = r#"/bin/sh -c 'echo $$ > pid; exec "$0" work/d4.yaml' "$0"
        echo stopped once; read line; fg; echo stopped twice; read line; fg"#;
    let mut running = in_shell(&folder, "-mc", script);
    running.shows("= 1 = rank M_d").send("\x1a").shows("stopped once");
    assert_restored(&running);
    running.send("\n").shows("= 1 = rank M_d");
    let pid = fs::read_to_string(folder.path().join("pid")).unwrap().trim().parse().unwrap();
    kill_process(Pid::from_raw(pid).unwrap(), Signal::TSTP).unwrap();
    assert_restored(running.shows("stopped twice"));
    assert_eq!(running.send("\n").shows("= 1 = rank M_d").send("q").finish(), Some(0));
}

#[test]
fn ctrl_z_without_a_shell_does_not_hang() {
    let folder = folder();
    assert_eq!(open(&folder).send("\x1a").shows("no shell").send("q").finish(), Some(0));
}

#[test]
fn a_dumb_terminal_gets_the_commands_and_no_escape_codes() {
    let folder = folder();
    let mut running = Running::start(folder.path(), &["work/d4.yaml"], &[("TERM", "dumb")], (120, 24));
    assert_eq!(running.finish(), Some(2));
    assert!(!running.shows("intmult-tui summands FILE").output.contains(&0x1b));
}

/// A new session has no `/dev/tty` at all.
#[cfg(target_os = "linux")]
#[test]
fn a_module_on_standard_input_needs_no_dev_tty() {
    let folder = folder();
    let mut running = in_shell(&folder, "-c", r#"cat work/d4.yaml | /usr/bin/setsid "$0" -"#);
    running.shows("standard input").shows("= 1 = rank M_d").send("?").shows("Help");
    assert_eq!(running.send("?q").finish(), Some(0));
}

#[test]
fn the_mouse_is_asked_for_unless_a_flag_or_a_key_says_not_to() {
    use vt100::MouseProtocolMode::{ButtonMotion, None};
    let folder = folder();
    let mode = |running: &mut Running| running.emulator.screen().mouse_protocol_mode();
    let mut running = open(&folder);
    // A click on the second row of the list.
    assert_eq!(mode(running.send("\x1b[<0;50;6M\x1b[<0;50;6m").shows("I = [2,2]")), ButtonMotion);
    assert_eq!(mode(running.send("M").shows("mouse is off")), None);
    let mut running = Running::start(folder.path(), &["work/d4.yaml", "--no-mouse"], &[], (80, 24));
    assert_eq!(mode(running.shows("= 1 = rank M_d")), None);
}

#[test]
fn operations_typed_by_hand_are_left_on_the_terminal() {
    let folder = folder();
    let mut running = open(&folder);
    assert_eq!(running.send(":R2 -= R1\r:R1 *= -1\r").shows("at stage 2").send("q").finish(), Some(0));
    running.shows("Your operations for [{1,4},3]: R2 <- R2 - R1; R1 <- -R1");
    assert_eq!(recovery_files(&folder), 0);
}
