//! The program's reduction, held against Remark 3.36.

use super::*;

#[test]
fn d4_opens_on_its_answer_and_steps_both_ways() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer
        .shows("I = [{1,4},3]")
        .shows("= 2 − 1 − 0 = 1 = rank M_d")
        .shows("before")
        .shows("sources 1 4  sinks 3")
        .shows("interval-decomposable");
    explorer
        .press("4 Right")
        .shows("stage 0 of 7")
        .press(".")
        .shows("stage 1 of 7, operation 1 of 2: R1 ← −R1")
        .shows("*1");
    explorer
        .press(".")
        .shows("R2 ← R2 + R1")
        .press(", ,")
        .shows("stage 0 of 7")
        .press("Right Right Left")
        .shows("stage 1 of 7: normalise");
    explorer.press("End").shows("rank M_d = 1").press("b").shows("Option 2 of 2").shows("= 1 = rank M_d");
}

#[test]
fn stages_with_nothing_to_do_are_passed_over_both_ways() {
    let mut explorer = Explorer::example("d4", SMALL);
    for (name, stage) in [("Right", 0), ("Right", 1), ("Right", 3), ("Right", 7), ("Left", 3), ("Left", 1)] {
        explorer.press(name).shows(&format!("stage {stage} of 7")).hides("nothing to do");
    }
    explorer.choose("stop at stages").press("Right").shows("stage 2 of 7").shows("nothing to do");
}

#[test]
fn playing_runs_to_the_end_and_then_idles() {
    let mut explorer = Explorer::example("d4", LARGE);
    explorer.press("4 Space").shows("stage 0 of 7").shows("pause");
    let beats =
        std::iter::from_fn(|| explorer.app.next_tick().map(|due| explorer.app.tick(due))).take(100).count();
    assert!((5..100).contains(&beats));
    explorer.shows("stage 7 of 7");
}

const FROM_THE_PAPER: [&str; 7] =
    ["d4", "d4-no-summand", "d4-outward", "ladder", "ladder-twice", "presentation", "presentation-grid"];

#[test]
fn the_papers_matrices_fit_a_small_screen_at_every_stage_without_zooming() {
    for name in FROM_THE_PAPER {
        let mut explorer = Explorer::example(name, SMALL);
        explorer.hides("scroll").shows("rank M_d").press("4");
        (0..8).for_each(|_| _ = explorer.press("Right").hides("scroll").shows("blocks"));
    }
}

#[test]
fn each_symbol_of_the_remark_is_on_the_screen_at_its_stage() {
    let symbols = [
        "R(M,I) M(ε₁)₁ M(ε₁)₂ M(b₁,a₁) M(π₁)₁ M(π₁)₂",
        "M′₁ E_r₁ M₁ M₂ r₁=",
        "R(M,I)₁ M′₁ E_r₁ M₁ M₂ M′₃ M₃ E_r₂ r₂=",
        "E_r₁ M₁ M₂ M₃ E_r₂",
        "E_r′₁ M₂ M₃ r′₁=",
        "E_r₁ E_r′₁ M_a M_b M_c M_d E_r′₂ E_r₂ r′₂=",
        "M_d E_r₁ E_r′₁ E_r₂ E_r′₂",
        "M_d M(ε₁) M(π₁)",
    ];
    for name in ["d4", "d4-outward", "ladder"] {
        let mut explorer = Explorer::example(name, LARGE);
        explorer.choose("stop at stages");
        for (stage, symbols) in symbols.iter().enumerate() {
            explorer.press("Right").shows(&format!("stage {stage} of 7"));
            symbols.split(' ').for_each(|symbol| _ = explorer.shows(symbol));
        }
    }
}

#[test]
fn elements_label_the_matrix_only_until_the_first_operation() {
    let mut explorer = Explorer::example("ladder", SMALL);
    explorer.press("Right").shows("sc(⇑I) 4'").press(".").hides("sc(⇑I) 4'").shows("ε₁");
}

#[test]
fn for_d_zero_the_caption_says_where_the_candidates_were_lost() {
    Explorer::example("d4-no-summand", SMALL).says("lost at stage 4").hides("1 in M_d");
    let mut explorer = Explorer::example("chain", LARGE);
    explorer.press("g").write("[3,5]").press("Enter").says("lost at stage 5").hides("1 in M_d");
    let both_ways = "poset: {chain: 3}\nintervals: ['[1,2]', '[2,3]']\nselect: '[2,2]'";
    Explorer::with_text(both_ways, LARGE).says("lost in M_d, which is 1×1 and zero");
    let nowhere = "poset: {chain: 2}\nintervals: ['[2,2]']\nselect: '[1,2]'";
    Explorer::with_text(nowhere, LARGE).says("M is zero at the source a₁");
}

#[test]
fn a_large_matrix_scrolls_to_its_step_and_has_a_map_and_an_overview() {
    let mut explorer =
        Explorer::with_text("poset: {chain: 2}\ndims: {1: 90, 2: 90}\nmaps: {1 -> 2: id}", SMALL);
    explorer.press("4").shows("rows 1-").press("J").hides("rows 1-");
    explorer
        .press("m")
        .shows("M_d   90×90 R1-90 C1-90")
        .press("o")
        .shows("non-zero entries by block")
        .shows("(90)");
}

#[test]
fn the_first_screen_says_in_words_what_was_found() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.says("The module is a sum of 2 intervals.").says("This interval is a summand once.");
    explorer.shows("R1│").press("j j").says("This interval is no summand.");
    Explorer::example("ladder-negative", SMALL).says("The module is one non-interval.");
}

#[test]
fn on_a_small_screen_nothing_moves_from_stage_to_stage() {
    for name in FROM_THE_PAPER {
        for focus in ["3", "4"] {
            let mut explorer = Explorer::example(name, SMALL);
            explorer.choose("stop at stages").press(focus).press("Right");
            let mut places_of_panels = || {
                let screen = explorer.press("Right").screen();
                let place = |word: &str| {
                    let found =
                        screen.lines().enumerate().find_map(|(y, line)| Some((y, line.split_once(word)?.0)));
                    found.map(|(y, before)| (y, before.chars().count()))
                };
                ["│ before ", " after ", " blocks  ", "d = rank R", "╭ 4 Matrix"].map(place)
            };
            let first = places_of_panels();
            (2..=7).for_each(|stage| {
                assert_eq!(places_of_panels(), first, "{name}, pane {focus}, stage {stage}")
            });
        }
    }
}
