//! The tables of keys, and keys at random.

use std::collections::HashSet;

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use rand::Rng;
use rand::seq::IndexedRandom;

use super::*;
use crate::testing::{for_cases, small};
use crate::tui::help;
use crate::tui::keys::KeyRow;

#[test]
fn a_character_typed_with_altgr_is_text() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("2 i");
    for c in "#[{@ł".chars() {
        explorer.send(Input::Key(KeyEvent::new(KeyCode::Char(c), KeyModifiers::CONTROL | KeyModifiers::ALT)));
    }
    explorer.shows("#[{@ł# The").shows("TYPING");
}

#[test]
fn random_keys_at_random_sizes_never_panic() {
    // Keys that write files stay out, as a typed name could lead anywhere.
    let mut names: Vec<&str> = help::sections().into_iter().flat_map(|(_, rows)| names_in(&rows)).collect();
    names.retain(|name| !["s", "w", "Ctrl-S"].contains(name));
    names.extend(
        "Backspace Delete Ctrl-H Ctrl-K Ctrl-W Ctrl-U Ctrl-X Ctrl-V Ctrl-A Ctrl-J [ ] : - 界 é 7 v v i : H H F"
            .split(' '),
    );
    let large = [
        "poset: {grid: [40, 30, 9]}\nintervals: ['[(2,2,1),(30,9,2)]']",
        "poset: {chain: 20000}\nintervals: ['[7,900]']",
        "poset: {chain: 1}",
    ];
    let texts: Vec<&str> = examples::ALL.iter().map(|example| example.text).chain(large).collect();
    for_cases(40, small(), |random| {
        let rng = &mut random.rng;
        let mut explorer = Explorer::with_text(texts.choose(rng).unwrap(), SMALL);
        for _ in 0..250 {
            let mut pressed = key(names.choose(rng).unwrap());
            pressed.modifiers.set(KeyModifiers::SHIFT, rng.random_bool(0.2));
            let input = match rng.random_range(0..40) {
                0 => Input::Resize(rng.random_range(1..12), rng.random_range(1..8)),
                1..4 => Input::Resize(rng.random_range(1..160), rng.random_range(1..50)),
                4 => Input::Paste("a\r\n\t界\x1b\r".into()),
                5 => Input::Paste(format!("R{} += 2 R{}", rng.random_range(1..9), rng.random_range(1..9))),
                6..10 => {
                    let kinds = [
                        MouseEventKind::Down(MouseButton::Left),
                        MouseEventKind::ScrollUp,
                        MouseEventKind::ScrollDown,
                    ];
                    let (column, row) = (rng.random_range(0..100), rng.random_range(0..40));
                    Input::Mouse(MouseEvent {
                        kind: *kinds.choose(rng).unwrap(),
                        column,
                        row,
                        modifiers: KeyModifiers::NONE,
                    })
                }
                _ => Input::Key(pressed),
            };
            // Some keys come while jobs are still running.
            explorer.app.handle(Event::Input(input));
            if rng.random_bool(0.7)
                && explorer
                    .app
                    .workspace
                    .panes
                    .model
                    .results
                    .as_ref()
                    .is_none_or(|results| results.poset().size() < 1000)
            {
                explorer.settle();
            }
            while let Ok(event) = explorer.events.try_recv() {
                explorer.app.handle(event);
            }
            assert_eq!(
                explorer.screen().lines().count(),
                usize::from(explorer.app.workspace.panes.area.height)
            );
            assert_eq!(
                explorer.app.workspace.panes.module.editor().lines().join("\n"),
                **explorer.app.workspace.panes.module.editor().text()
            );
        }
    });
}

fn names_in(rows: &[KeyRow]) -> Vec<&'static str> {
    rows.iter().flat_map(|row| &row.names).flat_map(|names| names.split(' ')).collect()
}

#[test]
fn no_key_is_bound_twice_and_every_action_has_a_plain_key() {
    let sections = help::sections();
    let keys_of = |title: &str| -> Vec<&str> {
        sections
            .iter()
            .filter(|(own, _)| own.starts_with(title))
            .flat_map(|(_, rows)| names_in(rows))
            .collect()
    };
    let in_panes = ["1 Poset", "1 Plane", "2", "3 Intervals", "3 Summands", "4"]
        .map(|pane| [keys_of(pane), keys_of("In every")].concat());
    for names in in_panes.into_iter().chain([keys_of("While typing")]) {
        let mut seen = HashSet::new();
        for name in names {
            assert!(seen.insert(name), "{name} twice");
            assert_eq!(key_name(key(name)), name);
        }
    }
    for (_, rows) in sections.iter().filter(|(title, _)| *title != "While typing") {
        for names in rows.iter().flat_map(|row| &row.names) {
            assert!(names.split(' ').any(|name| !name.starts_with("Ctrl-")), "{names}");
        }
    }
}

#[test]
fn the_manual_has_every_key_under_its_heading() {
    let manual = include_str!("../../../docs/keys.md");
    for (title, rows) in help::sections() {
        let section =
            manual.split(&format!("## {title}\n")).nth(1).expect(title).split("\n## ").next().unwrap();
        for row in rows {
            let spelt = |rank: usize| {
                let names = row.keys(rank, &Charset::default());
                let names: Vec<&str> = if row.names.len() == 2 {
                    names.split('/').collect()
                } else {
                    names.split(' ').collect()
                };
                names
                    .iter()
                    .filter(|name| !name.is_empty())
                    .map(|name| format!("`{name}`"))
                    .collect::<Vec<_>>()
                    .join(" ")
            };
            let keys = if spelt(1).is_empty() { spelt(0) } else { format!("{} or {}", spelt(0), spelt(1)) };
            assert!(
                section.contains(&format!("| {keys} | {} |", row.help)),
                "{title}: | {keys} | {} |",
                row.help
            );
        }
    }
}
