//! Building a module on its picture.

use rand::Rng;
use rand::seq::IndexedRandom;

use super::*;
use crate::testing::{analyse, for_cases, small};

/// The dimensions and the maps of a file, by the names of the elements.
fn module_of(text: &str) -> Vec<String> {
    let module = analyse(text).maps().unwrap();
    let map = |(from, to)| format!("{:?} {:?}", module.poset.names(&[from, to]), module.along(&[from, to]));
    let mut maps: Vec<String> = module.poset.arrows().into_iter().map(map).collect();
    maps.sort();
    maps
}

/// Example 3.37: the dimensions row by row, each map as the cursor comes to it.
const LADDER_KEYS: &str = "n Down Down Enter \
    3 l l 3 h i l l l 3 h i l k k h h 2 h h 2 l i h h h 2 l i \
    h j 0 l i l i j h h h Enter 0 j j 1 Enter Esc";

#[test]
fn the_papers_ladder_takes_under_a_hundred_keys_from_the_start_screen() {
    assert!(LADDER_KEYS.split(' ').count() <= 100);
    for (charset, size) in
        [(Charset::default(), SMALL), (Charset::ascii(), SMALL), (Charset::default(), LARGE)]
    {
        let mut explorer = Explorer::new(TempDir::new().unwrap(), None, charset, size);
        explorer.press(LADDER_KEYS);
        assert_eq!(
            module_of(&explorer.text()),
            module_of(examples::find("ladder").unwrap().text),
            "{}",
            explorer.text()
        );
        explorer
            .shows("  interval-decomposable")
            .shows("[{2,1'},{4,3'}]")
            .shows("[{2,1'},4']")
            .shows("[1,4]");
    }
}

#[test]
fn one_entry_of_d4_takes_five_keys() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("i Down Enter Down 0").shows("d = 0").shows("= 0 = rank M_d");
    assert_eq!(explorer.text(), examples::ALL[0].text.replace("[[1], [1]]   #", "[[1], [0]]   #"));
    explorer.press("Esc s").shows("Saved");
    assert_eq!(std::fs::read_to_string(explorer.file()).unwrap(), explorer.text());
}

#[test]
fn keys_that_arrive_together_fill_the_same_cells() {
    let mut explorer = Explorer::with_text(
        "poset: {chain: 3}\ndims: {1: 2, 2: 2, 3: 2}\nmaps:\n  1 -> 2: 0\n  2 -> 3: 0\n",
        SMALL,
    );
    explorer.press("i").app.handle(Event::Burst("h\r1 2 ; 3 4\rll\r5 6 ; 7 8\r".into()));
    assert!(
        explorer.settle().text().ends_with("1 -> 2: 1 2; 3 4\n  2 -> 3: 5 6; 7 8\n"),
        "{}",
        explorer.text()
    );
}

#[test]
fn the_text_shows_what_an_edit_on_the_picture_changed() {
    let mut explorer = Explorer::example("d4", LARGE);
    let cells_of_the_entry = |explorer: &Explorer| {
        let screen = explorer.screen();
        let (y, line) = screen.lines().enumerate().find(|(_, line)| line.contains("  2 -> 3: [")).unwrap();
        let x = line.split_once("  2 -> 3: [").unwrap().0.chars().count() + "  2 -> 3: [".len();
        [x, x + 3].map(|x| explorer.cells()[(x as u16, y as u16)].style())
    };
    let [first, second] = cells_of_the_entry(&explorer);
    explorer.press("i Right Enter 7").shows("2 -> 3: [7, 0]");
    let [changed, unchanged] = cells_of_the_entry(&explorer);
    assert!(changed != first && unchanged == second);
}

#[test]
fn the_tutorial_builds_its_module_as_it_is_written() {
    let tutorial = include_str!("../../../docs/tutorial.md");
    let section = tutorial.split("\n## ").nth(1).unwrap();
    let mut explorer = Explorer::start(TempDir::new().unwrap(), false, SMALL);
    for row in section.lines().filter(|line| line.starts_with("| `")) {
        let cells: Vec<&str> = row.split(" | ").collect();
        for typed in cells[0].split('`').skip(1).step_by(2) {
            match typed {
                "←" => explorer.press("Left"),
                "↓" => explorer.press("Down"),
                "→" => explorer.press("Right"),
                "↑" => explorer.press("Up"),
                "Enter" | "Esc" => explorer.press(typed),
                _ => explorer.write(typed),
            };
        }
        explorer.shows(cells[2].split('`').nth(1).unwrap());
    }
    assert_eq!(module_of(&explorer.text()), module_of(examples::find("d4").unwrap().text));
}

#[test]
fn every_shape_starts_valid() {
    let kinds =
        ["chain of 4", "zigzag of 4", "grid 4×2", "grid 3×3", "bipath (2,2)", "4 elements", "zigzag of 3"];
    for (place, kind) in kinds.into_iter().enumerate() {
        let mut explorer = Explorer::start(TempDir::new().unwrap(), false, SMALL);
        explorer.press(&format!("n {}Enter", "Down ".repeat(place)));
        explorer.shows(&format!("EDITING {kind}  d = 1")).shows("  interval-decomposable").hides("unsaved");
    }
    let mut explorer = Explorer::start(TempDir::new().unwrap(), false, SMALL);
    explorer
        .press("n x Enter")
        .says("Type the number of elements, as in 4.")
        .press("Backspace 7 Enter")
        .shows("chain of 7");
}

#[test]
fn a_cell_that_is_no_number_gets_a_message_and_changes_nothing() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("i Right Enter");
    for typed in ["7w", "1/0", "1,5", "-"] {
        explorer.write(typed).press("Space").says("The entry is unchanged:").shows(&format!("[{typed}]"));
        explorer.press("Esc").hides("unsaved").press("u").says("There is nothing to undo.").press("Enter");
    }
    explorer.write("-12/5 .5").press("Enter").shows("2 -> 3: [-12/5, .5]");
    explorer.press("u").shows("2 -> 3: [-12/5, 0]").press("u").hides("unsaved");
}

#[test]
fn a_matrix_is_typed_as_it_is_written_or_pasted_as_it_is_printed() {
    let mut explorer =
        Explorer::with_text("poset: {chain: 2}\ndims: {1: 2, 2: 2}\nmaps:\n  1 -> 2: 0\n", SMALL);
    explorer
        .press("i Right Enter")
        .write("1 2; 3 4")
        .shows("1 -> 2: 1 2; 3 4")
        .press("T")
        .shows("1 -> 2: 1 3; 2 4");
    explorer
        .send(Input::Paste("     [,1] [,2]\n[1,]    5    6\n[2,]    7    8\n".into()))
        .shows("1 -> 2: 5 6; 7 8");
    explorer.send(Input::Paste("[1 2 3]".into())).says("must be 2×2, and that matrix is 1×3");
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("i Left").send(Input::Paste("[0 5]ᵀ".into())).shows("1 -> 2: [[0], [5]]");
}

#[test]
fn a_module_on_its_way_is_drawn_with_its_flaws() {
    let square = "poset: {arrows: [a -> b -> d, a -> c -> d]}\ndims: {a: 1, b: 1, c: 1, d: 1}\nmaps:\n  a -> b: 2\n  b -> d: 3\n  a -> c: 1\n";
    let mut explorer = Explorer::with_text(square, LARGE);
    explorer.shows("unfinished").shows(" ? ").says("1 map is still to be given").hides("≠");
    explorer.press("2 G i").write("  c -> d: [5").shows(" ? ").says("Line 7: this bracket is never closed.");
    explorer.write("]").hides(" ? ").shows("≠").says("a → b → d is 6").says("a → c → d is 5");
    explorer.press("Backspace Backspace").write("6]").hides("≠").hides("unfinished").shows("d>0 1");
}

#[test]
fn elements_and_arrows_are_added_and_removed() {
    let mut explorer =
        Explorer::with_text("poset: {chain: 2}\ndims: {1: 1, 2: 1}\nmaps: {1 -> 2: 1}\n", SMALL);
    explorer.press("i Right Right a").shows(": 2 -> 3").press("Enter").says("2 → 3 needs a 1×1 matrix.");
    explorer.press("4").shows("[1,3]").press("r").shows("zigzag of 3").shows("3 -> 2: 4");
    explorer.press("Right c Left Enter").says("3 is below 2 already");
    explorer.press("Right Right c Left Left Enter").says("3 → 1 needs").press("i x").shows("3 elements");
    assert_eq!(
        module_of(&explorer.text()),
        module_of("poset: {arrows: [1 -> 2], elements: [3]}\nmaps: {1 -> 2: 1}")
    );
}

#[test]
fn another_form_offers_to_be_rewritten() {
    let mut explorer = Explorer::example("presentation", SMALL);
    let before = explorer.text();
    explorer.press("i").says("Rewrite it as `dims` and `maps`?").press("n").hides("EDITING");
    explorer.press("i y").shows("EDITING").shows("d = 1");
    assert!(
        explorer.text().contains("\nmaps:") && explorer.text().starts_with(before.lines().next().unwrap())
    );
    assert_eq!(explorer.press("u").hides("EDITING").text(), before);
}

#[test]
fn an_edit_on_the_picture_is_recovered() {
    let mut explorer = Explorer::example("d4", SMALL);
    let edited = explorer.press("i 3").text();
    explorer.app.workspace.files().recovery.flush().unwrap();
    assert_eq!(Explorer::start(explorer.folder, true, SMALL).press("r").shows("2 k³").text(), edited);
}

#[test]
fn the_start_screen_opens_a_file() {
    let mut explorer = Explorer::start(TempDir::new().unwrap(), false, SMALL);
    std::fs::create_dir(explorer.folder.path().join("work")).unwrap();
    std::fs::write(explorer.folder.path().join("work/mine.yaml"), "poset: {chain: 9}").unwrap();
    let folder = format!("{}/w", explorer.folder.path().display());
    explorer.press("o").send(Input::Paste(folder)).shows("▸ work/").press("Enter").shows("▸ mine.yaml");
    explorer.press("x Enter").says("There is no file").press("Backspace Enter").shows("chain of 9");
}

#[test]
fn random_edits_on_the_picture_undone_give_back_the_text() {
    let keys: Vec<&str> = "h j k l h j k l Space Space Enter Enter 0 1 2 3 + - i T r x c a / ; . Backspace"
        .split(' ')
        .collect();
    let names = ["d4", "ladder", "zigzag", "bipath", "crown", "field"];
    let edited = std::cell::Cell::new(0);
    for_cases(12, small(), |random| {
        let rng = &mut random.rng;
        let original = examples::find(names.choose(rng).unwrap()).unwrap().text;
        let mut explorer = Explorer::with_text(original, if rng.random() { SMALL } else { LARGE });
        explorer.press("i");
        for _ in 0..80 {
            // No key waits for the results, as over a slow link.
            explorer.app.handle(Event::Input(Input::Key(key(keys.choose(rng).unwrap()))));
            assert!(explorer.app.workspace.panes.build.is_editing(), "{}", explorer.screen());
        }
        edited.set(edited.get() + usize::from(explorer.text() != original));
        while explorer.app.workspace.panes.build.is_editing() {
            explorer.press("Esc");
        }
        explorer.press("2");
        for _ in 0..80 {
            explorer.app.handle(Event::Input(Input::Key(key("u"))));
        }
        assert_eq!(explorer.text(), original);
    });
    assert!(edited.get() > 6);
}
