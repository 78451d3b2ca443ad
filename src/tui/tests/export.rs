//! Writing the panes of the data screen to files.

use super::*;

#[test]
fn the_prompt_offers_only_what_can_be_written() {
    Explorer::example("circle", SMALL).press("w").shows("as .txt, .svg or .csv:");
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("w").shows("as .txt, .tex or .csv:").press("Esc V w").shows("as .txt, .svg or .csv:");
    let path = explorer.folder.path().join("figure.png");
    explorer.send(Input::Paste(path.display().to_string())).press("Enter").says("no file of that kind");
    assert!(!path.exists());
}

#[test]
fn the_plane_is_written_as_it_stands_with_its_line_barcode_points_and_cycle() {
    let mut explorer = Explorer::example("circle", LARGE);
    let screen = explorer.press("j 1 . + l").screen();
    let course = screen.split("line from ").nth(1).unwrap().split(':').next().unwrap();
    for written in [explorer.export("plane.svg"), explorer.export("plane.txt")] {
        for part in [course, "loop 2", "#2", "degree, falling", "cycle of #2", "of 66 at +"] {
            assert!(written.contains(part), "no `{part}` in {written}");
        }
    }
    let points = explorer.press("5").export("points.svg");
    assert!(points.contains("cycle of #2") && !points.contains("line from"));
}

#[test]
fn a_table_is_for_a_spreadsheet_and_quitting_waits_for_it() {
    let mut explorer = Explorer::example("circle", SMALL);
    let path = explorer.folder.path().join("loops.csv");
    explorer.press("w").send(Input::Paste(path.display().to_string()));
    for name in ["Enter", "q"] {
        explorer.app.handle(Event::Input(Input::Key(key(name))));
    }
    assert!(explorer.settle().app.workspace.has_quit);
    let table = std::fs::read_to_string(path).unwrap();
    assert!(table.starts_with("\u{feff}\"sources\"") && table.lines().count() == 4, "{table}");
}
