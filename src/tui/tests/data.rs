//! The data screen.

use super::*;

/// A long-lived summand with three generators that is no interval, a rectangle, and a small square.
pub const PRESENTATION: &str = "scc2020
2
8 5 0
0.3 0.3 ; 0 1 2
0.9 0.1 ; 0
0.1 0.9 ; 2
0.8 0.8 ; 1
1 0.5 ; 3
0.6 0.7 ; 3
0.05 0.95 ; 4
0.02 1 ; 4
0.2 0 ;
0.1 0.1 ;
0 0.2 ;
0.6 0.5 ;
0.02 0.95 ;
";

/// A triangle that closes at (1,1) and is filled at (3,2).
const BIFILTRATION: &str = "--datatype bifiltration
--xlabel time
--ylabel distance
0 ; 0 0
1 ; 0 0
2 ; 0 0
0 1 ; 1 0
1 2 ; 0 1
0 2 ; 1 1
0 1 2 ; 3 2
";

fn data(size: (u16, u16)) -> Explorer {
    Explorer::with_text(PRESENTATION, size)
}

#[test]
fn data_opens_on_its_plane_with_the_most_persistent_summand_selected() {
    let mut explorer = data(LARGE);
    explorer
        .shows("1 Plane")
        .shows("3 Summands")
        .hides("2 Module valid")
        .shows("1 of 3: 2 intervals, 1 non-interval");
    explorer.says("▸ 1 non-interval 0.700").shows("summand 1").shows("0.5┤").shows("███");
    explorer.press("j").says("▸ 2 interval 0.200").shows("Born at (0.6,0.5), dies at (0.6,0.7).");
    explorer.press("Enter").shows("= 1 = rank M_d").press("3 k Enter").shows("3 generators, 4 relations");
    explorer
        .press("D")
        .shows("1 Poset")
        .shows("summand 1 alone")
        .press("D O")
        .shows("summand 1 of")
        .shows("1 of 1");
}

#[test]
fn the_plane_zooms_pans_and_spaces_by_rank() {
    let mut explorer = data(SMALL);
    explorer
        .press("G 1 a")
        .shows("zoomed")
        .shows("0.96┤")
        .hides("0.5┤")
        .press("0")
        .hides("zoomed")
        .shows("0.5┤");
    let cursor = |explorer: &mut Explorer| {
        explorer.screen().split("╰ + ").nth(1).unwrap().split(')').next().unwrap().to_string()
    };
    let before = cursor(explorer.press("+ +"));
    assert_ne!(cursor(explorer.press(") J")), before);
    explorer.press("r").shows("by rank").hides("zoomed");
}

#[test]
fn degree_bins_and_options_change_in_place() {
    let mut explorer = Explorer::with_text(BIFILTRATION, LARGE);
    explorer
        .press("[")
        .shows("▸H₀")
        .shows("↑ distance")
        .shows("time →")
        .shows("of 3")
        .press("]")
        .shows("▸H₁")
        .shows("1 of 1");
    explorer.press("B").write("2,2").press("Enter").shows("bins 2,2").shows("grid 2×2");
    explorer
        .press("=")
        .write("--homology 0 --field 3 --bins 0")
        .press("Enter")
        .shows("▸H₀")
        .shows("field F3")
        .hides("bins 2");
    explorer.press("[").shows("The degrees go from 0");
    explorer.press("=").write("--bogus").press("Enter").shows("unexpected argument '--bogus'").shows("H₀");
}

#[test]
fn long_coordinates_become_short_names_with_a_key() {
    let text = "scc2020\n2\n1 1 0\n0.987654321 0.5555555 ; 0\n0.123456789 0.2222222 ;\n";
    Explorer::with_text(text, LARGE).press("4").says("a₁ m₁").shows("a₁ = (0.1234…,0.2222…)");
}

/// Eight points round a square, and a late one in the middle.
const CLOUD: &str = "--datatype points_fn
--homology 1
0 0 0 0 0 0 0 0 1
0 0
1 0
2 0
2 1
2 2
1 2
0 2
0 1
1 1
";

#[test]
fn the_line_moves_and_turns_and_its_bars_select_their_summands() {
    let mut explorer = data(LARGE);
    explorer.shows("+ (0.44,0.59)").shows("line from (0,0.15) to (0.85,1.00)").shows("#1 ").shows("┴0.4");
    explorer.press("1").press(&["."; 15].join(" ")).shows("line from (0.44,0) to (0.44,1.00)");
    explorer.press(&[","; 30].join(" ")).shows("line from (0,0.59) to (1.00,0.59)").shows(" x ┴0");
    explorer.press(&["."; 15].join(" "));
    // From the middle of the rectangle [0.6,1) × [0.5,0.7), which the line then crosses.
    explorer.press("3 j 1").shows("#2 ").shows("summand 2").press("Enter").shows("summand 1");
    explorer.press("b").hides("line from");
}

#[test]
fn a_cloud_shows_its_points_at_the_cursor_and_the_selected_cycle() {
    let mut explorer = Explorer::with_text(CLOUD, LARGE);
    explorer.shows("5 Points").shows("cycle of #1").shows("8 of 9 at +");
    explorer.press("1 End").press(&["l"; 80].join(" ")).shows("9 of 9 at +");
}

#[test]
fn the_view_leaves_out_where_nothing_changes() {
    let far = CLOUD.replace("0 1\n0 0\n", "0 1 0 0\n0 0\n") + "0 40\n0 -40\n";
    let mut explorer = Explorer::with_text(&far, LARGE);
    explorer
        .shows("2.0┤")
        .hides("zoomed")
        .press("1 0")
        .hides("2.0┤")
        .hides("zoomed")
        .press("0")
        .shows("2.0┤");
}

#[test]
fn the_tutorial_on_data_works_as_it_is_written() {
    let mut explorer = Explorer::example("circle", LARGE);
    explorer.shows("H₀ 7 components  ▸H₁ 1 loop").says("▸ 1 loop interval 0.214").shows("degree, falling");
    explorer.shows("cycle of #1").press("j").says("▸ 2 loop interval 0.123").shows("cycle of #2").press("k");
    explorer.press("Enter").shows("= 1 = rank M_d").press("3 A j").shows("▸ by Gaussian density");
    explorer
        .press("Enter { { { {")
        .shows("{ } gaussian[0.2]")
        .says("▸ 1 loop interval 0.445")
        .shows("60 of 66 at +");
    explorer.press("1").press(&["."; 15].join(" ")).shows(": 1 bar");
    explorer.press(&["l"; 45].join(" ")).shows(": 3 bars").shows("66 of 66 at +");
    assert!(explorer.export("circle.svg").contains("cycle of #1"));
    assert!(explorer.press("3").export("summands.svg").contains("1: persistence 0.445"));
}

#[test]
fn zigzag_steps_open_on_their_barcode_and_a_ladder_on_its_poset() {
    let mut explorer = Explorer::with_text("i 0\ni 1\ni 0 1\nd 0 1\nd 1\n", LARGE);
    explorer
        .says("▸ steps 1 to 5")
        .shows("steps 2 to 2")
        .shows("arcode")
        .press(":")
        .press("Esc")
        .shows("rank M_d");
    let ladder = "# dim birth n m v_0 .. v_dim\n0 0 0 0 0\n0 0 1 0 1\n1 0.5 1 1 0 1\n";
    Explorer::with_text(ladder, LARGE)
        .shows("ladder filtration")
        .shows("1 Poset")
        .press("D")
        .shows("1 Plane");
}

#[test]
fn a_barcode_follows_the_selection_until_it_is_scrolled() {
    let steps: String = (0..30).map(|vertex| format!("i {vertex}\nd {vertex}\n")).collect();
    let mut explorer = Explorer::with_text(&format!("{steps}i 0\ni 1\nd 1\n"), SMALL);
    explorer.says("×1 steps 61 to 63").hides("×1  steps 1 to 1 ");
    explorer.press("4").press(&["k"; 30].join(" ")).says("×1 steps 1 to 1 ").hides("×1  steps 61 to 63");
}

#[test]
fn a_small_screen_keeps_the_format_the_title_and_the_prompt_readable() {
    let mut explorer = Explorer::example("circle", SMALL);
    explorer
        .shows("table")
        .press("=")
        .write("--homology 1 --function gaussian[0.2]")
        .shows(" Options: --homology");
    explorer
        .press("Enter =")
        .says("--homology 1 --function 'gaussian[0.2]'")
        .press("Esc Enter")
        .shows("… ─ 1 Plane");
}
