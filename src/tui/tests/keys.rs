//! The tables of keys, and keys at random.

use std::collections::HashMap;

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use rand::Rng;
use rand::seq::IndexedRandom;
use strum::VariantArray;

use super::*;
use crate::testing::{for_cases, small};
use crate::tui::actions::{self, Action, Scope};
use crate::tui::keys::shown_key;
use crate::tui::layout::PaneId;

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
    let mut names: Vec<&str> =
        actions::entries(Scope::VARIANTS).iter().flat_map(|entry| entry.key_names()).collect();
    names.retain(|name| !["s", "w", "?", "0-9", "Ctrl-S"].contains(name));
    names.extend(
        "Backspace Delete Ctrl-H Ctrl-K Ctrl-W Ctrl-U Ctrl-X Ctrl-V Ctrl-A Ctrl-J [ ] : - 界 é 7 v v i i : H H F"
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

#[test]
fn no_key_means_two_things_in_one_pane_and_every_action_has_a_plain_key() {
    let explorer = Explorer::example("d4", SMALL);
    for pane in PaneId::ALL {
        let mut meanings: HashMap<&str, Action> = HashMap::new();
        for entry in actions::entries(&explorer.app.workspace.panes.scopes(pane)) {
            for name in entry.key_names() {
                assert_eq!(*meanings.entry(name).or_insert(entry.action), entry.action, "{name} in {pane:?}");
                assert_eq!(key_name(key(name)), name);
            }
            assert!(!entry.keys.starts_with("Ctrl-"), "{entry:?}");
        }
    }
}

#[test]
fn the_manual_has_every_key_under_its_heading() {
    let manual = include_str!("../../../docs/keys.md");
    let sections: [(&str, &[Scope]); 14] = [
        ("In every pane", &[Scope::Anywhere, Scope::Views]),
        ("1 Poset", &[Scope::Cursor, Scope::Poset]),
        ("Editing on the picture", &[Scope::Cursor, Scope::Element, Scope::Arrow, Scope::Build]),
        ("The cells of a matrix", &[Scope::Cells, Scope::CellLetters]),
        ("2 Module", &[Scope::Cursor, Scope::Pages, Scope::Module]),
        ("While typing", &[Scope::Typing]),
        ("3 Intervals", &[Scope::List, Scope::Pages, Scope::Intervals, Scope::Stages, Scope::Steps]),
        ("4 Matrix", &[Scope::Stages, Scope::Steps, Scope::Matrix]),
        ("4 Matrix, by hand", &[Scope::ByHand]),
        ("1 Plane", &[Scope::Cursor, Scope::Plane]),
        ("1 Barcode", &[Scope::Barcode, Scope::List, Scope::Pages]),
        ("5 Points", &[Scope::Points]),
        ("5 Image", &[Scope::Image]),
        ("3 Summands", &[Scope::List, Scope::Pages, Scope::Summands]),
    ];
    for (title, scopes) in sections {
        let section =
            manual.split(&format!("## {title}\n")).nth(1).expect(title).split("\n## ").next().unwrap();
        let first_cells: String =
            section.lines().filter_map(|line| line.strip_prefix("| ")?.split(" | ").next()).collect();
        for name in actions::entries(scopes).iter().flat_map(|entry| entry.key_names()) {
            assert!(
                first_cells.contains(&format!("`{}`", shown_key(name, &Charset::default()))),
                "{title}: {name}"
            );
        }
    }
}
