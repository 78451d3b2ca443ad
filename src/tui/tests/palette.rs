//! The palette.

use super::*;
use crate::tui::glossary::SIGNS;

#[test]
fn typing_narrows_the_actions_and_enter_does_one() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("?").says("next view in pane 4").write("copres");
    explorer.hides("next view").says("▸ view the formula by a copresentation").press("Enter");
    explorer.hides("Help").says("a minimal copresentation");
    explorer.press("?").write("no such thing").says("No action or sign").press("Enter").shows("Help");
    explorer.press("Esc").hides("Help").choose("quit");
    assert!(explorer.app.workspace.has_quit);
}

#[test]
fn an_action_of_another_pane_takes_the_focus_there() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("?").hides("overlay").write("overlay").shows("in 1 Poset").press("Enter");
    explorer.says("supp top M 1 2 4");
}

#[test]
fn only_what_can_be_done_here_is_offered() {
    Explorer::example("d4", SMALL).press("?").write("bins").says("No action or sign");
    Explorer::example("two-parameters", SMALL).choose("bins").shows("Values on each axis");
}

#[test]
fn each_sign_is_found_by_its_ascii_spelling_and_explained_in_full() {
    for charset in [Charset::default(), Charset::ascii()] {
        let mut explorer = Explorer::built_in("d4", charset.clone(), SMALL);
        for sign in SIGNS {
            let query = format!("{} {}", sign.sign, sign.meaning).replace(['τ', 'ε', 'π'], " ");
            explorer.press("?").send(Input::Paste(Charset::ascii().spell(&query).into()));
            explorer.says(&charset.spell(&format!("{} {}", sign.sign, sign.meaning)));
            assert_eq!(explorer.screen().is_ascii(), charset.is_ascii);
            explorer.press("Esc");
        }
    }
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press("?").write("crt0").press("Down").says("(Notation 3.38).");
}
