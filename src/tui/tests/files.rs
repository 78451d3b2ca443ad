//! Saving, reloading, recovery, and the other ways in and out.

use super::*;

#[test]
fn the_remainder_opens_beside_the_text() {
    let mut explorer = Explorer::example("crown", LARGE);
    explorer.press("2 i").write("# mine").press("Enter Esc R").shows("remainder of").hides("# mine");
    explorer.press("R").shows("# mine").press("R q").shows("# mine").shows("unsaved edits");
}

#[test]
fn both_the_module_and_its_remainder_are_recovered() {
    let mut explorer = Explorer::example("crown", LARGE);
    explorer.press("2 i").write("#mine").press("Esc R i").write("#rest").press("Enter");
    explorer.app.workspace.files().recovery.flush().unwrap();
    Explorer::start(explorer.folder, true, LARGE).press("r r").shows("#mine").press("R").shows("#rest");
}

#[test]
fn views_go_to_the_clipboard_and_to_files() {
    let mut explorer = Explorer::example("ladder", SMALL);
    explorer.press("4 y Y");
    let [Effect::Copy(text), Effect::Copy(latex)] = &explorer.app.effects[..] else { panic!("two copies") };
    assert!(text.contains("7 − 3 − 3") && latex.contains("\\begin{array}"));
    let path = explorer.folder.path().join("view.svg");
    explorer.press("V w").write(path.to_str().unwrap()).press("Enter");
    assert!(std::fs::read_to_string(&path).unwrap().starts_with("<svg"));
    explorer.press("w").write(path.to_str().unwrap()).press("Enter").shows("Overwrite it?");
}

#[test]
fn a_change_on_disk_reloads_unless_there_are_edits() {
    let mut explorer = Explorer::example("d4", SMALL);
    let change = |explorer: &mut Explorer, name: &str| {
        std::fs::write(explorer.file(), examples::find(name).unwrap().text).unwrap();
        explorer.app.handle(Event::FileChanged);
        explorer.app.tick(Instant::now() + Duration::from_secs(1));
        explorer.settle();
    };
    change(&mut explorer, "d4-no-summand");
    explorer.shows("Reloaded").shows("= 0 = rank M_d").press("2 i").write("#!").press("Esc");
    change(&mut explorer, "crown");
    explorer.press("u u").app.tick(Instant::now() + Duration::from_secs(1));
    explorer.settle().shows("twisted crown").press("u i").write("#!").press("Esc");
    change(&mut explorer, "field");
    explorer.shows("#!").press("s").shows("has changed on disk").press("y").shows("Saved");
    assert!(std::fs::read_to_string(explorer.file()).unwrap().contains("#!"));
}

#[cfg(unix)]
#[test]
fn saving_keeps_line_ends_permissions_and_links() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = TempDir::new().unwrap();
    let real = folder.path().join("real.yaml");
    std::fs::write(&real, "# note\r\nposet: {chain: 1}\r\n").unwrap();
    std::fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
    symlink("real.yaml", folder.path().join("module.yaml")).unwrap();
    let mut explorer = Explorer::start(folder, true, SMALL);
    explorer.press("2 i Enter Ctrl-S").shows("Saved");
    assert_eq!(std::fs::read_to_string(&real).unwrap(), "\r\n# note\r\nposet: {chain: 1}\r\n");
    assert_eq!(real.metadata().unwrap().permissions().mode() & 0o777, 0o640);
    assert!(explorer.file().is_symlink());
}

#[cfg(unix)]
#[test]
fn saving_keeps_hard_links() {
    let mut explorer = Explorer::with_text("# a long comment\nposet: {chain: 1}\n", SMALL);
    let other = explorer.folder.path().join("other.yaml");
    std::fs::hard_link(explorer.file(), &other).unwrap();
    explorer.press("2 i Ctrl-K Ctrl-S").shows("Saved");
    assert_eq!(std::fs::read_to_string(&other).unwrap(), "\nposet: {chain: 1}\n");
}

#[test]
fn a_start_without_a_file_picks_and_a_new_name_gets_the_template() {
    Explorer::start(TempDir::new().unwrap(), false, SMALL)
        .shows("Pick an example")
        .press("j j j Enter")
        .shows("ladder.yaml (built in)");
    let mut explorer = Explorer::start(TempDir::new().unwrap(), true, SMALL);
    explorer.shows("[new]").shows("rank M_d").press("s").hides("[new]");
    assert_eq!(std::fs::read_to_string(explorer.file()).unwrap(), examples::TEMPLATE);
}

#[test]
fn a_recovery_file_of_version_1_is_offered() {
    let folder = TempDir::new().unwrap();
    std::fs::create_dir(folder.path().join("state")).unwrap();
    let draft = r#"{"version":1,"origin":null,"is_file":false,"label":"mine","text":"poset: {chain: 7}"}"#;
    std::fs::write(folder.path().join("state/old.json"), draft).unwrap();
    Explorer::start(folder, false, LARGE)
        .shows("was recovered")
        .press("r")
        .shows("chain of 7")
        .shows("[unsaved]");
}

#[test]
fn the_header_says_what_was_read_and_the_notes_are_one_key_away() {
    let resolution = "scc2020\n2\n1 2 1\n1 1 ; 0 1\n1 0 ; 0\n0 1 ; 0\n0 0 ;\n";
    Explorer::with_text(resolution, SMALL)
        .shows("scc2020")
        .shows("field F2  N 1 note")
        .press("N")
        .says("resolution");
}

#[test]
fn recovered_text_does_not_overwrite_a_newer_file_unasked() {
    for has_changed in [false, true] {
        let mut explorer = Explorer::example("d4", LARGE);
        explorer.press("2 i").write("#mine");
        explorer.app.workspace.files().recovery.flush().unwrap();
        if has_changed {
            std::fs::write(explorer.file(), "poset: {chain: 7}").unwrap();
        }
        let mut next = Explorer::start(explorer.folder, true, LARGE);
        next.press("r s").says(if has_changed { "Overwrite it?" } else { "Saved" });
        assert_eq!(std::fs::read_to_string(next.file()).unwrap().contains("#mine"), !has_changed);
    }
}
