//! The mouse.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};

use super::*;

impl Explorer {
    /// Where `text` first stands on the screen.
    fn point(&mut self, text: &str, kind: MouseEventKind) -> &mut Self {
        let screen = self.screen();
        let found = screen
            .lines()
            .zip(0..)
            .find_map(|(line, row)| Some((line[..line.find(text)?].chars().count() as u16, row)));
        let (column, row) = found.unwrap_or_else(|| panic!("no `{text}` in\n{screen}"));
        self.send(Input::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    fn click(&mut self, text: &str) -> &mut Self {
        self.point(text, MouseEventKind::Down(MouseButton::Left))
    }
}

#[test]
fn a_click_focuses_and_selects() {
    let mut explorer = Explorer::example("ladder", LARGE);
    explorer.press("4").click("[1,4]").shows("I = [1,4]").shows("↑/↓ select");
    explorer.click("3' k²").shows("[3' k²]").click("3' k²").shows("your set").click("2' k²").click("2' k²");
    explorer.press("Enter").shows("I = [2',3']");
    explorer.click("rid: [4, 2]").shows("6:4").click("almost-split").shows("τV_I");
}

#[test]
fn a_hint_in_the_footer_and_a_row_of_the_palette_do_what_they_say() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer
        .click("→ stage")
        .shows("stage 0 of 7")
        .click("? help")
        .click("essential cover")
        .says("an essential cover ζ: Z → P");
}

#[test]
fn hidden_panes_and_examples_are_reached_by_a_click() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.click("2 Module").shows("2 Module valid").press("E");
    explorer.click("crown.yaml").shows("▸ crown.yaml").click("crown.yaml").shows("crown.yaml (built in)");
}

#[test]
fn the_wheel_scrolls_the_pane_under_it_and_a_key_turns_the_mouse_off() {
    let mut explorer = Explorer::example("ladder", LARGE);
    explorer.shows("# The paper's").point("grid: [4", MouseEventKind::ScrollDown).hides("# The paper's");
    explorer.point("[1,4]", MouseEventKind::ScrollDown).shows("I = [1,4]");
    explorer.press("M").click("[2,4]").shows("I = [1,4]");
    assert!(matches!(explorer.app.effects[..], [Effect::Mouse(false)]));
}

#[test]
fn a_click_on_a_heat_map_moves_the_cursor() {
    let mut explorer =
        Explorer::with_text("poset: {grid: [300, 300]}\nintervals: ['[(150,150),(300,300)]']", LARGE);
    explorer
        .press("1")
        .shows("dim 1 at (150,150)")
        .click("250 ")
        .shows("at (150,150)")
        .click("      ╭─")
        .shows("dim 0 at (");
}

#[test]
fn a_drag_moves_and_turns_the_line_and_a_bar_selects_its_summand() {
    let mut explorer = Explorer::with_text(super::data::PRESENTATION, LARGE);
    explorer.press("j").shows("summand 2").click("#1 ").shows("summand 1").shows("+ (0.7");
    let in_row_of_cursor = |explorer: &mut Explorer, column: u16, button: MouseButton| {
        let row = explorer.screen().lines().position(|line| line.contains('+')).unwrap() as u16;
        let kind = MouseEventKind::Drag(button);
        explorer.send(Input::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }));
    };
    in_row_of_cursor(&mut explorer, 20, MouseButton::Left);
    explorer.shows("+ (0.1").shows("line from (0,0.43)");
    in_row_of_cursor(&mut explorer, 70, MouseButton::Right);
    explorer.shows("+ (0.1").shows("to (1.00,0.60)");
}
