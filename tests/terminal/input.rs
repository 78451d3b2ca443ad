//! Keys, pastes and the mouse, in bursts and in pieces.

use super::*;

#[test]
fn a_paste_is_text_and_one_undo_step() {
    let folder = folder();
    let mut running = open(&folder);
    running.send("2i\x1b[200~# q one\r# two\r\n\x1b[201~\x13").shows("Saved");
    assert_eq!(saved(&folder), format!("# q one\n# two\n{D4}"));
    running.send("\x1a").shows("[unsaved]").send("\x13").until(|screen| !screen.contains("[unsaved]"));
    assert_eq!(saved(&folder), D4);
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
    running.shows("d>0 2");
    assert_eq!(mode(running.send("\x1b[<0;50;6M\x1b[<0;50;6m").shows("I = [2,2]")), ButtonMotion);
    assert_eq!(mode(running.send("M").shows("mouse is off")), None);
    let mut running = Running::start(folder.path(), &["work/d4.yaml", "--no-mouse"], &[], (80, 24));
    assert_eq!(mode(running.shows("= 1 = rank M_d")), None);
}

/// The editor, with `# mine` typed before the first line.
fn typing(folder: &TempDir) -> Running {
    let mut running = open(folder);
    running.send("2i# mine").shows("# mine");
    running
}

#[test]
fn esc_and_at_once_a_paste_an_arrow_or_a_click() {
    let folder = folder();
    let mut running = typing(&folder);
    running.send("\x1b\x1b[200~# square grid\x1b[201~").shows("# mine# square grid");
    running.send("\x1b\x1b[B").until(|screen| screen.contains(" 2:") && !screen.contains("TYPING"));
    running.send("i").shows("TYPING").send("\x1b\x1b[<0;7;5M\x1b[<0;7;5m").shows(" 3:");
    assert_eq!(running.emulator.screen().mouse_protocol_mode(), vt100::MouseProtocolMode::ButtonMotion);
    assert_eq!(saved(&folder), D4);
}

#[test]
fn a_lone_esc_needs_no_key_after_it() {
    typing(&folder()).send("\x1b").until(|screen| !screen.contains("TYPING"));
}

#[test]
fn keys_after_quitting_do_nothing() {
    let folder = folder();
    let mut running = typing(&folder);
    assert_eq!(running.send("\x13").shows("Saved").send("\x1bqus").finish(), Some(0));
    assert_eq!(saved(&folder), format!("# mine{D4}"));
}

#[test]
fn ctrl_c_gets_through_after_half_a_sequence_or_a_paste_with_no_end() {
    for half in ["\x1b[", "\x1bO", "\x1b[200~square"] {
        assert_eq!(open(&folder()).send(half).send("\x03").finish(), Some(0));
    }
    assert_eq!(open(&folder()).send("\x1b[200~square").shows("To paste").send("q").finish(), Some(0));
}

#[test]
fn esc_and_backspace_delete_no_word_and_alt_moves_by_words() {
    let folder = folder();
    let mut running = typing(&folder);
    running.send("\x1b\x7f").until(|screen| !screen.contains("TYPING"));
    running.send("i\x1b[H\x1bf\x1b[C-\x1bb\x1bb\x13").shows("Saved").shows("TYPING");
    assert_eq!(saved(&folder), format!("# m-ine{D4}"));
}

#[test]
fn enter_indents_in_a_burst_too_but_a_paste_stays_as_it_is() {
    let cases = [
        ("a:\rb", "a:\n  b"),
        ("maps:\r1 -> 2: 1\r2 -> 3:\r- 1\r", "maps:\n  1 -> 2: 1\n  2 -> 3:\n    - 1\n    "),
        ("maps:\r  1 -> 2: 1\rselect: 1\r", "maps:\n  1 -> 2: 1\nselect: 1\n"),
        ("maps:\n1 -> 2: 1\n", "maps:\n1 -> 2: 1\n"),
        ("\x1b[200~maps:\r1 -> 2: 1\r\x1b[201~", "maps:\n1 -> 2: 1\n"),
    ];
    for (keys, text) in cases {
        let folder = folder();
        open(&folder).send("2i").shows("TYPING").send(&format!("{keys}\x13")).shows("Saved");
        assert_eq!(saved(&folder), format!("{text}{D4}"));
    }
}
