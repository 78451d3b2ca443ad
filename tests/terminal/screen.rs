//! What reaches the screen, at each size and on each kind of terminal.

use std::time::Duration;

use super::*;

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
fn a_dumb_terminal_gets_the_commands_and_no_escape_codes() {
    let folder = folder();
    let mut running = Running::start(folder.path(), &["work/d4.yaml"], &[("TERM", "dumb")], (120, 24));
    assert_eq!(running.finish(), Some(2));
    assert!(!running.shows("intmult-tui summands FILE").output.contains(&0x1b));
}

#[test]
fn operations_typed_by_hand_are_left_on_the_terminal() {
    let folder = folder();
    let mut running = open(&folder);
    assert_eq!(running.send(":R2 -= R1\rR1 *= -1\r").shows("at stage 2").send("\x1bq").finish(), Some(0));
    running.shows("Your operations for [{1,4},3]: R2 <- R2 - R1; R1 <- -R1");
    assert_eq!(recovery_files(&folder), 0);
}

#[test]
fn a_screen_of_over_65535_cells_is_drawn_whole() {
    let folder = folder();
    let mut running = Running::start(folder.path(), &["work/d4.yaml"], &[], (400, 170));
    running.until(|screen| screen.contains("rank M_d") && screen.trim_end().ends_with("q quit"));
    let rows: Vec<String> = running.emulator.screen().rows(0, 400).collect();
    assert!(rows[0].contains("d4.yaml") && rows[168].starts_with('╰') && rows[169].contains("q quit"));
}

#[test]
fn a_terminal_that_reports_no_size_gets_80_by_24() {
    let folder = folder();
    let mut running = in_shell(&folder, "-c", r#"/bin/stty rows 0 cols 0; exec "$0" work/d4.yaml"#);
    running.shows("= 1 = rank M_d").shows("q quit");
    assert_eq!(running.emulator.screen().cell(22, 79).unwrap().contents(), "╯");
}

#[test]
fn nothing_is_written_for_a_key_that_changes_nothing() {
    let folder = folder();
    let mut running = open(&folder);
    running.until(|screen| {
        screen.contains("d>0") && screen.contains("decomposable") && !screen.contains("X stops")
    });
    while running.read(Duration::from_millis(500)) {}
    assert!(!running.send("\x1b[24~").read(Duration::from_millis(500)));
}

#[test]
fn the_cursor_is_in_its_place_after_an_emoji_and_in_a_long_line() {
    let long = "0 ".repeat(35_000);
    for text in ["❤️", "👍🏽", "👩‍🔬 e\u{301} 界", &long] {
        let folder = folder();
        fs::write(folder.path().join("work/d4.yaml"), format!("# {text} end\n{D4}")).unwrap();
        let mut running = open(&folder);
        running.send("2i\x1b[F!\x1a\x19").shows("end!").send("\x13").shows("Saved");
        while running.read(Duration::from_millis(100)) {}
        let screen = running.emulator.screen();
        let (row, column) = screen.cursor_position();
        assert_eq!(screen.cell(row, column - 1).unwrap().contents(), "!", "{}", screen.contents());
    }
}

#[test]
fn control_characters_of_a_file_never_reach_the_terminal() {
    let folder = folder();
    fs::write(folder.path().join("work/d4.yaml"), format!("# \x1b]0;title\x07\u{9b}2J\n{D4}")).unwrap();
    let mut running = Running::start(folder.path(), &["work/d4.yaml"], &[], (80, 24));
    running.send("2").shows(r"# \x1b]0;title\x07\x9b2J");
    assert_eq!(running.emulator.screen().title(), "");
}

#[test]
fn old_terminals_get_only_the_signs_and_colours_that_they_have() {
    let circle = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/circle.csv");
    let colours: Vec<u8> = [0, 1, 2, 4, 7, 39, 49].into_iter().chain(30..38).chain(40..48).collect();
    let terminals = [("linux", "─│┌┐└┘├┤┬┴┼←↑→↓·", &colours[..]), ("vt100", "", &[0, 1, 4, 7])];
    for (terminal, signs, styles) in terminals {
        for theme in ["default", "dark", "light", "colour-blind"] {
            for (file, sought) in [("work/d4.yaml", "rank M_d"), (circle, "Born at")] {
                let (folder, arguments) = (folder(), [file, "--theme", theme]);
                let mut running = Running::start(folder.path(), &arguments, &[("TERM", terminal)], (140, 45));
                running.shows(sought).send("t").shows("Theme");
                let output = String::from_utf8_lossy(&running.output);
                assert_eq!(output.chars().find(|&c| !c.is_ascii() && !signs.contains(c)), None, "{terminal}");
                let lists = output.split("\x1b[").filter_map(|rest| Some(rest.split_once('m')?.0));
                for list in lists.filter(|list| list.chars().all(|c| c.is_ascii_digit() || c == ';')) {
                    assert!(
                        list.split(';').all(|number| styles.contains(&number.parse().unwrap())),
                        "{list}"
                    );
                }
            }
        }
    }
}
