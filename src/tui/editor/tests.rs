use super::*;

fn press(editor: &mut Editor, code: KeyCode, modifiers: KeyModifiers) {
    editor.press(KeyEvent::new(code, modifiers), 2);
}

#[test]
fn what_is_cut_outlasts_undo_and_a_replacement() {
    let mut editor = Editor::new("one\ntwo\nthree");
    press(&mut editor, KeyCode::PageDown, KeyModifiers::SHIFT);
    assert_eq!(editor.selection(), Some(((0, 0), (2, 0))));
    press(&mut editor, KeyCode::Char('x'), KeyModifiers::CONTROL);
    assert_eq!(&**editor.text(), "three");
    editor.travel(false);
    editor.replace("one\ntwo\nfour");
    press(&mut editor, KeyCode::Char('v'), KeyModifiers::CONTROL);
    assert_eq!(&**editor.text(), "one\ntwo\none\ntwo\nfour");
}

#[test]
fn a_jump_reaches_any_place_and_changes_nothing() {
    let line = "é".repeat(70_000);
    let mut editor = Editor::new(&format!("{line}{}{line}", "\n".repeat(70_000)));
    for place in [(0, 69_999), (70_000, 66_000), (5, 0)] {
        editor.jump(place);
        assert_eq!(editor.cursor(), place);
    }
    assert_eq!(editor.lines().join("\n"), **editor.text());
}

#[test]
fn an_emoji_is_one_step_and_two_columns() {
    let mut editor = Editor::new("❤️👩‍🔬a");
    for column in [2, 4, 5] {
        press(&mut editor, KeyCode::Right, KeyModifiers::NONE);
        assert_eq!(editor.screen_cursor(), (column, 0));
    }
    editor.jump_on_screen((3, 0));
    assert_eq!(editor.cursor(), (0, 2));
    editor.navigate(Motion::Left, 1);
    assert_eq!(editor.cursor(), (0, 0));
}

#[test]
fn enter_keeps_the_indentation_and_adds_a_step_after_a_colon() {
    let cases =
        [("  a: 1", 2), ("maps:", 2), ("  a: # why", 4), ("  - a:", 6), ("# thus:", 0), ("  # thus:", 2)];
    for (line, spaces) in cases {
        let mut editor = Editor::new(line);
        editor.jump((0, usize::MAX));
        press(&mut editor, KeyCode::Enter, KeyModifiers::NONE);
        assert_eq!(editor.lines(), [line, &" ".repeat(spaces)]);
    }
}

#[test]
fn replacements_share_a_step_which_goes_if_it_changes_nothing() {
    let mut editor = Editor::new("a: 1");
    editor.replace("b: 1");
    editor.replace("b: 2");
    assert!(editor.replace_again("b: 23"));
    assert_eq!(editor.last_change(), Some(((0, 3), (0, 5))));
    editor.replace_again("b: 1");
    editor.replace_again("b: 4");
    for before in ["b: 1", "a: 1"] {
        assert!(editor.travel(false));
        assert_eq!(&**editor.text(), before);
    }
}

#[test]
fn putting_back_nothing_keeps_the_selected_text() {
    let mut editor = Editor::new("one\ntwo");
    press(&mut editor, KeyCode::End, KeyModifiers::SHIFT);
    press(&mut editor, KeyCode::Char('v'), KeyModifiers::CONTROL);
    assert_eq!(editor.lines(), ["one", "two"]);
}
