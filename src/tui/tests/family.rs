//! A module with a parameter.

use super::*;

fn crown(head: &str, entry: &str) -> String {
    let maps = format!("{{a -> c: 1, a -> d: 1, b -> c: 1, b -> d: {entry}}}");
    format!("{head}\nposet: {{arrows: [a -> c <- b, a -> d <- b]}}\nmaps: {maps}\n")
}

#[test]
fn a_key_steps_through_the_special_values_and_a_general_one() {
    let mut explorer = Explorer::example("family", LARGE);
    let text = explorer.text();
    explorer.shows("▸general t (now 2)   t = 0   t = 1").shows("= 0 = rank M_d");
    explorer
        .press("}")
        .shows("▸t = 0")
        .press("}")
        .shows("▸t = 1")
        .shows("= 1 = rank M_d")
        .says("M gains [{1,4},3]");
    explorer.press("}").shows("▸general t (now 2)").shows("= 0 = rank M_d").press("{").shows("▸t = 1");
    assert_eq!(explorer.text(), text);
    // The text has the last word.
    explorer.press("2 i").write("#").shows("▸general t (now 2)");
}

#[test]
fn an_irrational_value_shows_its_summands() {
    let mut explorer = Explorer::with_text(&crown("parameters: {λ: 3}", "λ^2 - 1"), SMALL);
    explorer.shows("not interval-decomposable").press("}");
    explorer.shows("▸λ^2 - 2 = 0").says("1 [{a,b},{c,d}] in general 0").hides("not interval-decomposable");
    explorer.press("}").shows("▸general λ (now 3)").hides("larger field");
    explorer
        .press("{")
        .shows("larger field")
        .press("Esc")
        .shows("▸general")
        .shows("not interval-decomposable");
}

#[test]
fn the_palette_chooses_which_of_several_parameters_varies() {
    let mut explorer = Explorer::with_text(&crown("parameters: {s: 3, t: 5}", "s*t"), LARGE);
    explorer.shows("s = 1/5").choose("vary").press("j Enter").shows("▸general t (now 5)   t = 1/3");
    explorer.press("}").shows("▸t = 1/3").hides("not interval-decomposable");
    explorer.choose("vary").press("Enter").shows("▸s = 3");
}

#[test]
fn a_square_that_commutes_for_some_values_only_is_named() {
    let square = "parameters: {t: 1}\nposet: {arrows: [a -> b -> d, a -> c -> d]}\n\
                  maps: {a -> b: t, a -> c: 1, b -> d: 1, c -> d: 1}";
    Explorer::with_text(square, SMALL)
        .shows("t = 1  the diagram must commute")
        .press("}")
        .says("only where t = 1");
}
