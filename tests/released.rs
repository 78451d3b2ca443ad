//! Files that earlier releases wrote open whole, and give the answers that they gave then.
#![cfg(unix)]

#[allow(dead_code)]
mod support;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use support::{PROGRAM, Running};
use tempfile::TempDir;

fn released(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released/0.1.0").join(name)
}

/// Whether `new` is `old` but for added fields.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(new), Value::Object(old)) => {
            old.iter().all(|(key, old)| new.get(key).is_some_and(|new| extends(new, old)))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

#[test]
fn modules_in_every_form_keep_their_answers() {
    for name in ["ladder", "intervals", "presentation-grid", "copresentation", "filtration", "axes"] {
        let module = released(&format!("{name}.yaml"));
        let output = Command::new(PROGRAM).args(["summands", "--json"]).arg(&module).output().unwrap();
        let new: Value = serde_json::from_slice(&output.stdout).unwrap();
        let old: Value = serde_json::from_slice(&fs::read(module.with_extension("json")).unwrap()).unwrap();
        assert!(extends(&new, &old), "{name}: {new}");
    }
}

#[test]
fn a_theme_still_colours_the_screen() {
    let (folder, theme, module) = (TempDir::new().unwrap(), released("light.theme"), released("ladder.yaml"));
    let arguments = [module.to_str().unwrap(), "--theme", theme.to_str().unwrap()];
    let mut running = Running::start(folder.path(), &arguments, &[("COLORTERM", "truecolor")], (80, 24));
    let screen = running.shows("rank M_d").emulator.screen();
    assert_eq!(screen.cell(2, 2).unwrap().bgcolor(), vt100::Color::Rgb(0xfb, 0xfa, 0xf6));
    assert_eq!(running.send("q").finish(), Some(0));
}

#[test]
fn unsaved_text_is_recovered_whole() {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("intmult-tui")).unwrap();
    fs::copy(released("unsaved.recovery"), folder.path().join("intmult-tui/old.json")).unwrap();
    let mut running = Running::start(folder.path(), &[], &[], (80, 24));
    // Restore it, and save it under a name of our own.
    running.shows("was recovered").send("r").shows("[unsaved]").send("s\x15kept.yaml\r").shows("Saved");
    assert_eq!(running.send("q").finish(), Some(0));
    let draft: Value = serde_json::from_slice(&fs::read(released("unsaved.recovery")).unwrap()).unwrap();
    assert_eq!(fs::read_to_string(folder.path().join("kept.yaml")).unwrap(), draft["text"].as_str().unwrap());
}
