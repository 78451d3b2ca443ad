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
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(name)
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

/// The JSON of a command now, and as the release that wrote the file gave it.
fn answers(command: &str, name: &str) -> [Value; 2] {
    let module = released(name);
    let output = Command::new(PROGRAM).args([command, "--json"]).arg(&module).output().unwrap();
    [output.stdout, fs::read(module.with_extension("json")).unwrap()]
        .map(|json| serde_json::from_slice(&json).unwrap())
}

#[test]
fn modules_in_every_form_keep_their_answers() {
    for name in ["ladder", "intervals", "presentation-grid", "copresentation", "filtration", "axes"] {
        let [new, old] = answers("summands", &format!("0.1.0/{name}.yaml"));
        assert!(extends(&new, &old), "{name}: {new}");
    }
}

#[test]
fn converted_modules_keep_their_summands() {
    for name in ["rotation.yaml", "summand.yaml", "circle.yaml", "presentation.scc", "sum.sccsum"] {
        let [new, mut old] = answers("decompose", &format!("0.2.0/{name}"));
        // A summand has many matrices, and any will do.
        for summand in old["summands"].as_array_mut().unwrap() {
            summand.as_object_mut().unwrap().remove("matrix");
        }
        assert!(extends(&new, &old), "{name}: {new}");
    }
}

#[test]
fn a_theme_still_colours_the_screen() {
    for name in ["0.1.0/light.theme", "0.2.0/light.theme"] {
        let (folder, theme, module) =
            (TempDir::new().unwrap(), released(name), released("0.1.0/ladder.yaml"));
        let arguments = [module.to_str().unwrap(), "--theme", theme.to_str().unwrap()];
        let mut running = Running::start(folder.path(), &arguments, &[("COLORTERM", "truecolor")], (80, 24));
        let screen = running.shows("rank M_d").emulator.screen();
        assert_eq!(screen.cell(2, 0).unwrap().bgcolor(), vt100::Color::Rgb(0xfb, 0xfa, 0xf6));
        assert_eq!(running.send("q").finish(), Some(0));
    }
}

#[test]
fn unsaved_text_is_recovered_whole() {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("intmult-tui")).unwrap();
    fs::copy(released("0.1.0/unsaved.recovery"), folder.path().join("intmult-tui/old.json")).unwrap();
    let mut running = Running::start(folder.path(), &[], &[], (80, 24));
    // Restore it, and save it under a name of our own.
    running.shows("was recovered").send("r").shows("[unsaved]").send("s\x15kept.yaml\r").shows("Saved");
    assert_eq!(running.send("q").finish(), Some(0));
    let draft: Value =
        serde_json::from_slice(&fs::read(released("0.1.0/unsaved.recovery")).unwrap()).unwrap();
    assert_eq!(fs::read_to_string(folder.path().join("kept.yaml")).unwrap(), draft["text"].as_str().unwrap());
}

/// Opens the file that was being edited in 0.2.0, with one of its recovery files. Those say FOLDER for its folder.
fn with_recovery_file(name: &str) -> (Running, TempDir, Value) {
    let folder = TempDir::new().unwrap();
    let path = folder.path().canonicalize().unwrap();
    let draft = fs::read_to_string(released(name)).unwrap().replace("FOLDER", path.to_str().unwrap());
    fs::create_dir(path.join("intmult-tui")).unwrap();
    fs::write(path.join("intmult-tui/old.json"), &draft).unwrap();
    fs::copy(released("0.2.0/edited.yaml"), path.join("edited.yaml")).unwrap();
    (Running::start(&path, &["edited.yaml"], &[], (100, 30)), folder, serde_json::from_str(&draft).unwrap())
}

#[test]
fn edits_to_a_file_are_recovered_and_saved_without_a_question() {
    let (mut running, folder, draft) = with_recovery_file("0.2.0/unsaved.recovery");
    running.shows("was recovered").send("r").shows("[unsaved]").send("s").shows("Saved");
    assert_eq!(running.send("q").finish(), Some(0));
    assert_eq!(
        fs::read_to_string(folder.path().join("edited.yaml")).unwrap(),
        draft["text"].as_str().unwrap()
    );
}

#[test]
fn operations_by_hand_are_recovered() {
    let (mut running, _folder, _) = with_recovery_file("0.2.0/operations.recovery");
    running.shows("were recovered").send("r").shows("R2 <- -R2").send("\r").shows("after 2 operations");
    assert_eq!(running.send("\x1bq").finish(), Some(0));
}
