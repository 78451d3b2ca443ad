//! The poset, the text, the list, and the views beside the reduction.

use super::*;

#[test]
fn the_list_has_a_funnel_filters_reasons_search_and_ranks() {
    let mut explorer = Explorer::example("ladder", LARGE);
    explorer
        .shows("55 → crt₀ 13 → crt′₁ 7 → zp 5 → d>0 3")
        .press("p")
        .shows("55 → crt₀ 13 → crt′₁ 7 → d>0 3");
    explorer
        .press("0 '")
        .shows("of 55")
        .press("g")
        .write("[3,4]")
        .press("Enter")
        .shows("source 3 is not in supp top M");
    explorer.press("g").write("{1,3}").press("Enter").shows("2 lies between 1 and 3").press("Esc");
    explorer.press("d /").write("4']").press("Enter").shows("I = [{2,1'},4']").shows("1 of 1");
    Explorer::example("ladder-negative", LARGE).press("r").shows("signed").shows("-1*");
}

#[test]
fn an_edit_recomputes_and_an_error_leaves_stale_results() {
    let mut explorer = Explorer::example("d4", LARGE);
    explorer
        .press("2 G k k i End Backspace")
        .shows("never closed")
        .shows("13!")
        .shows("stale")
        .shows("= 1 = rank M_d");
    explorer
        .press("Backspace")
        .write("-1]")
        .hides("stale")
        .shows("[unsaved]")
        .shows("I = [{1,4},3]")
        .shows("= 0 = rank M_d");
    explorer
        .press("Ctrl-Z Ctrl-Z Ctrl-Z Ctrl-Z Ctrl-Z")
        .hides("[unsaved]")
        .press("Ctrl-Y")
        .shows("never closed");
    explorer.press("Esc q").shows("unsaved edits").press("Esc");
    assert!(!explorer.app.workspace.has_quit);
    assert!(explorer.press("q d").app.workspace.has_quit);
    assert_eq!(std::fs::read_to_string(explorer.file()).unwrap(), examples::ALL[0].text);
}

#[test]
fn missing_maps_are_written_on_request() {
    let mut explorer = Explorer::with_text("poset: {chain: 2}\ndims: {1: 2, 2: 1}\n", SMALL);
    explorer.shows("1 -> 2 is missing").press("m").shows("1 -> 2: [[0, 0]]").shows("interval-decomposable");
}

#[test]
fn an_interval_is_built_by_hand_and_any_map_can_be_seen() {
    let mut explorer = Explorer::example("chain", LARGE);
    explorer.press("1 Space l l Space").shows("not convex, as 3").press("h Space Enter").shows("I = [2,4]");
    explorer.press("a l l").shows("M(5,3) rank 1 [1 1 0]").press("o").says("supp top M 1 2 3");
}

#[test]
fn the_field_switches_without_touching_the_text() {
    let mut explorer = Explorer::example("field", SMALL);
    explorer.shows("= 2 = rank M_d").press("f").shows("field F2").shows("= 1 = rank M_d").hides("[unsaved]");
    explorer.press("f f f").shows("field ℚ");
}

#[test]
fn each_view_gives_the_answer() {
    let mut explorer = Explorer::example("presentation", LARGE);
    explorer
        .press("v")
        .shows("p(2',2)")
        .press("v")
        .shows("the file's presentation")
        .press("Right")
        .shows("8 − 7 = 1");
    explorer
        .press("v")
        .shows("a minimal copresentation")
        .press("v")
        .shows("Z is a zigzag")
        .shows("in R(M) = 1");
    explorer
        .press("v")
        .shows("0 → τV_I → E → V_I → 0")
        .shows("= 2 − 1 + 0 = 1")
        .press("Right")
        .shows("τ⁻¹V_I")
        .press("Right")
        .shows("E = E₁ ⊕ E₂")
        .press("v")
        .shows("inclusion")
        .press("v")
        .shows("in crt_i(M) for every i")
        .press("v")
        .shows("staircases")
        .press("Right")
        .shows("connected persistence diagram");
    Explorer::example("chain", LARGE)
        .press("V")
        .shows("barcode")
        .shows("█")
        .press("Right")
        .shows("persistence diagram");
    Explorer::example("bipath", LARGE)
        .press("V")
        .shows("bipath persistence diagram")
        .press("Right")
        .shows("left");
}

#[test]
fn themes_parse_and_mistakes_in_them_are_placed() {
    assert_eq!(Theme::all(Some("Color-Blind")).unwrap()[0].name, "colour-blind");
    assert_eq!(
        Theme::parse("own", "version: 1\nkey: bold red on 17").unwrap().style(crate::render::Role::Key).fg,
        Some(ratatui::style::Color::Red)
    );
    for (text, words) in [
        ("\nkye: red", "did you mean `key`"),
        ("\nkey: #ff0000", "needs quotes"),
        ("\nkey: rde", "not a colour"),
    ] {
        let report = Theme::parse("own", text).unwrap_err().report("own");
        assert!(report.starts_with("own:2:") && report.contains(words), "{report}");
    }
}

#[test]
fn control_characters_are_shown_escaped() {
    let mut explorer = Explorer::with_text(
        "# \x1b[2J\nname: \"\\e]0;x\\a\"\nposet: {elements: [\"a\\e[m\"]}\ndims: {\"a\\e[m\": 1}",
        LARGE,
    );
    explorer.shows("# \\x1b[2J").shows("a\\x1b[m").hides("\x1b").hides("\x07");
}

#[test]
fn any_crt_i_is_a_filter_and_the_zero_pairs_are_listed() {
    let mut explorer = Explorer::example("ladder", LARGE);
    explorer.press("c").shows("crt₁ is on").press("+ +").shows("crt₃ is on").shows("crt₃ 7");
    explorer.press("V V").shows("zp(M) = {(1,3'), (1,4')}");
    explorer.press("g").write("[1,4']").press("Enter").shows("I fails");
}

#[test]
fn a_line_that_runs_past_the_pane_shows_that_it_does() {
    let text = format!("poset: {{chain: 1}}\n# {}the end\n", "long ".repeat(30));
    let mut explorer = Explorer::with_text(&text, SMALL);
    explorer.press("2").shows("»").hides("«").hides("the end");
    explorer.press("j i End").shows("«").hides("»").shows("the end");
}

#[test]
fn the_papers_covers_are_essential() {
    Explorer::example("filtration-tree", LARGE).press("4 z v v v v").says(
        "own cover is a tree. It covers a multiplicity matrix of I, so it is essential. It gives d = 1.",
    );
    let snake = crate::testing::analyse(examples::find("bipath-snake").unwrap().text);
    for interval in crate::testing::all_intervals(snake.poset()) {
        let (own, is_essential) = snake.by_cover(&interval).unwrap().from_file.unwrap();
        assert!(is_essential);
        assert_eq!(own.multiplicity, Some(snake.decomposition().unwrap().multiplicity(&interval)));
    }
}

#[test]
fn work_can_be_stopped_and_started_again() {
    let mut explorer = Explorer::example("ladder", SMALL);
    // Nothing that the job finds is taken in between these two keys' events, but the first may find it done.
    let is_stopped = (0..50).any(|_| {
        explorer.settle().app.handle(Event::Input(Input::Key(key("f"))));
        explorer.app.handle(Event::Input(Input::Key(key("X"))));
        explorer.screen().contains("stale")
    });
    assert!(is_stopped && explorer.app.progress().is_none() && explorer.app.next_tick().is_none());
    explorer.press("X").hides("stale").shows("rank M_d").press("X").shows("Nothing is being computed");
}

#[test]
fn a_summand_that_is_no_interval_is_listed_drawn_explained_and_opened() {
    let mut explorer = Explorer::example("ladder-negative", LARGE);
    explorer
        .shows("non-interval  2:1 3:1 1':1 2':2 3':1")
        .press("k")
        .shows("summand 1 alone")
        .says("generators top P₀ 2 1'");
    explorer.shows("not thin, as it has dimension 2 at 2'").says("summand 1 is no interval");
    explorer.press("Right").shows("2 generators, 1 relation");
    explorer
        .press("O")
        .shows("summand 1 of")
        .says("The module is one non-interval.")
        .press("O")
        .hides("summand 1 of");
    Explorer::example("crown", SMALL).press("k").says("thin, but no interval module: once round a cycle");
}

#[test]
fn the_decomposition_follows_the_field() {
    let mut explorer = Explorer::example("rotation", LARGE);
    explorer.press("^ Right").shows("8 generators").shows("summand 1 alone");
    explorer.press("f f f").shows("field F5").shows("4 generators").press("j").shows("summand 2 alone");
    // Back over ℚ there is no second summand.
    explorer.press("f").shows("summand 1 alone");
}

#[test]
fn a_page_key_moves_by_the_rows_in_view() {
    let mut explorer = Explorer::example("ladder", LARGE);
    let rows = explorer.press("0 ' p ^").screen().lines().filter(|line| line.contains(['✓', '✗'])).count();
    assert!(rows > 5);
    explorer.press("J").shows(&format!("╰ {} of 55", rows + 1)).press("K").shows("╰ 1 of 55");
}

#[test]
fn the_list_is_ordered_by_multiplicity_on_request_and_marks_the_tests_that_fail() {
    let text = "poset: {chain: 3}\nintervals: ['[1,3]', {sources: [2], sinks: [2], multiplicity: 4}]";
    let mut explorer = Explorer::with_text(text, LARGE);
    explorer.says("[1,3] ✓ ✓ ✓ 1 [2,2] ✓ ✓ ✓ 4").press("o o").says("[2,2] ✓ ✓ ✓ 4 ▸ [1,3] ✓ ✓ ✓ 1");
    explorer.press("g").write("[3,3]").press("Enter").says("[3,3] ✗ ✗ ✓ 0");
}

#[test]
fn a_new_edit_ends_what_could_be_redone() {
    let mut explorer = Explorer::with_text("poset: {chain: 1}\n", SMALL);
    explorer.press("2 i").write("#one").press("Ctrl-Z").write("x").press("Ctrl-Y");
    assert_eq!(&**explorer.app.workspace.panes.module.editor().text(), "#xposet: {chain: 1}\n");
}

#[test]
fn the_text_takes_the_width_that_it_needs_while_it_has_the_focus() {
    for size in [SMALL, LARGE] {
        let mut explorer = Explorer::example("ladder", size);
        explorer.hides("[1, 2, 3, 4]]").press("2").shows("[1, 2, 3, 4]]").shows("1 Poset");
    }
}
