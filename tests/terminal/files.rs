//! Saving, and following the file on disk.

use super::*;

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
