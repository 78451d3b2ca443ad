//! Operations that open in place, the change of basis, Hom and Ext, and the Auslander–Reiten quiver.

use super::*;

#[test]
fn operations_chain_in_place_and_lead_back() {
    let mut explorer = Explorer::built_in("d4", Charset::default(), LARGE);
    let before = explorer.screen();
    explorer.choose("radical").shows("examples/d4.yaml › radical").shows("dim 2").shows("I = [2,3]");
    explorer.choose("dual").shows("d4.yaml › radical › dual").shows("I = [3,2]");
    explorer.press("Backspace").hides("› dual").shows("I = [2,3]").press("Backspace");
    assert_eq!(explorer.screen(), before);
    explorer.choose("tau inverse").shows("› τ⁻¹").press("Backspace").choose("tau").shows("› τ ");
}

#[test]
fn a_restriction_and_a_sum_ask_for_what_they_need() {
    let mut explorer = Explorer::example("d4", LARGE);
    explorer
        .choose("restrict")
        .shows(": 1, 2, 3, 4")
        .press("Backspace Backspace Backspace Enter")
        .shows("dim 4");
    let (same, other) = (explorer.file(), explorer.folder.path().join("other.yaml"));
    std::fs::write(&other, "poset: {chain: 2}").unwrap();
    explorer.press("Backspace").choose("sum: open").send(Input::Paste(other.display().to_string()));
    explorer.press("Enter").says("There is no sum:");
    explorer.choose("sum: open").send(Input::Paste(same.display().to_string())).press("Enter");
    explorer.says("The module is a sum of 4 intervals.");
}

#[test]
fn edits_to_a_result_are_not_lost_on_the_way_back() {
    let mut explorer = Explorer::example("d4", LARGE);
    explorer.choose("scramble").press("2 i").write("#mine").press("Enter Esc Backspace").hides("#mine");
    explorer.press("q").shows("#mine").says("has unsaved edits");
}

#[test]
fn hom_and_ext_follow_the_selection() {
    let mut explorer =
        Explorer::with_text("poset: {chain: 2}\nintervals: ['[1,1]', '[2,2]', '[2,2]']", SMALL);
    explorer
        .choose("hom")
        .press("g")
        .write("[1,1]")
        .press("Enter")
        .says("dim Hom(V_I, M) = 1")
        .says("dim Ext¹(V_I, M) = 2");
    explorer.press("g").write("[1,2]").press("Enter").says("dim Hom(M, V_I) = 2");
}

#[test]
fn the_change_of_basis_is_a_view() {
    Explorer::example("d4", SMALL)
        .choose("change of basis")
        .says("M in bases that show its summands")
        .shows("P(2)");
}

#[test]
fn a_vertex_of_the_quiver_selects_its_module_and_shows_its_mesh() {
    let mut explorer = Explorer::example("d4", LARGE);
    explorer.choose("quiver").says("12 indecomposables").shows("X = [{1,4},3]").says("= 1");
    let mut titles = std::collections::BTreeSet::new();
    let route = "Left Left Up Right Right Right Right Right Up Left Left Down Left Down Right Right Up";
    for name in route.split(' ') {
        let screen = explorer.press(name).screen();
        titles.insert(screen.split("X = ").nth(1).unwrap().split(" ─").next().unwrap().to_string());
        if screen.contains("X = 1:1 2:2 3:1 4:1") {
            explorer.shows("the selected vertex").says("The selected module is no summand.");
        }
    }
    assert_eq!(titles.len(), 12, "{titles:?}");
    for (name, start) in [("quiver.svg", "<svg"), ("quiver.tex", "\\documentclass")] {
        let path = explorer.folder.path().join(name);
        explorer.press("w").send(Input::Paste(path.display().to_string())).press("Enter");
        assert!(std::fs::read_to_string(path).unwrap().starts_with(start));
    }
    explorer.press("Enter").shows("› vertex");
}
