//! The user's own operations.

use super::*;

#[test]
fn d4_is_reduced_by_hand_and_each_stage_is_recognised() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer
        .press(":")
        .shows("by hand, at stage 0")
        .says("For stage 1: make M(ε₁)₂")
        .press("Esc")
        .shows("stage 7 of 7");
    explorer.operate("R2 -= R1").shows("after 1 operation: R2 ← R2 − R1").press("H").says("Hint: R1 ← −R1");
    explorer.operate("C2 *= -1").says("Stages 1 to 2 are reached.").shows("E_r₁");
    explorer
        .operate("R1 <-> R2")
        .says("it undoes stage 1")
        .press("u")
        .says("Took back R1 ↔ R2")
        .shows("at stage 2");
    explorer.operate("C1 <- C1 - C2").says("you have found d = 1").shows("= 1 = rank M_d");
    explorer.press("u").shows("at stage 2").press("U").shows("at stage 7");
    explorer.press("Home").shows("after 0 operations").press("U U U").shows("at stage 7");
}

#[test]
fn a_refused_or_mistyped_operation_gets_a_message_and_changes_nothing() {
    let mut explorer = Explorer::example("ladder", LARGE);
    let before = explorer.operate("R1 *= 2").screen();
    for (typed, message) in [
        ("R1 += R4", "R1 is a row of M(ε₁), and R4 is a row of the sink b₁. Only the rows of b₁ take in"),
        ("R4 -= R1", "R1 is not zero in C4, so it would fill the zero block"),
        ("C1 <-> C4", "A swap must stay within one block column"),
        ("R2 *= 0", "must keep a non-zero multiple of itself"),
        ("R9 *= 2", "there is no R9, as the matrix has 8 rows"),
        ("R2 += R1; R2 <-> R8", "operation 2 of 2, is refused"),
        ("R2 -= 2", "is an R or a C missing"),
        ("quit", "does not say which row or column changes"),
    ] {
        explorer
            .press(":")
            .send(Input::Paste(typed.into()))
            .press("Enter")
            .says(message)
            .shows(typed)
            .press("Esc");
        assert_eq!(explorer.screen(), before, "{typed}");
    }
}

#[test]
fn the_program_finishes_from_where_the_user_stands_and_all_of_it_is_exported() {
    let mut explorer = Explorer::example("ladder", LARGE);
    explorer
        .operate("R2 <- 3 R2 + R1")
        .press("F")
        .says("Finished with")
        .shows("by hand, stage 7 of 7")
        .shows("= 1 = rank M_d");
    explorer.press("y Y");
    let [Effect::Copy(text), Effect::Copy(latex)] = &explorer.app.effects[..] else { panic!("two copies") };
    assert!(text.contains("R2 ← 3·R2\n  R2 ← R2 + R1\n") && text.contains("E_r′₁"), "{text}");
    assert!(latex.contains(r"R2 \ensuremath{\gets} R2 + R1") && latex.contains("E_{r'_1}"), "{latex}");
    explorer
        .press("Home .")
        .shows("operation 1 of")
        .shows("R2 ← 3·R2")
        .press("u")
        .shows("after 2 operations");
}

#[test]
fn work_by_hand_can_start_at_any_stage_of_the_program() {
    let mut explorer = Explorer::example("ladder", LARGE);
    explorer
        .press("4 Left Left : Esc")
        .shows("stage 5 of 7: normalise")
        .press("H")
        .shows("by hand, at stage 5");
    explorer.press("x").shows("stage 5 of 7: normalise").hides("by hand,");
}

#[test]
fn typed_operations_outlast_another_interval_an_edit_and_a_crash() {
    let mut explorer = Explorer::example("d4", LARGE);
    explorer.operate("R2 -= R1").press("3 j").hides("by hand,").press("k").shows("after 1 operation");
    explorer.press("f").hides("by hand,").press("f f f").shows("after 1 operation");
    explorer.press("4 x").hides("by hand,").press("x").shows("after 1 operation");
    explorer.app.workspace.files().recovery.flush().unwrap();
    let mut again = Explorer::start(explorer.folder, true, LARGE);
    again
        .shows("Your operations for [{1,4},3] were recovered")
        .press("r Enter")
        .shows("after 1 operation: R2 ← R2 − R1");
}

#[test]
fn lines_of_operations_can_be_pasted_with_brackets_or_without() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.operate("R2 -= R1\r\nR1 *= -1\n").shows("after 2 operations").press(":");
    explorer.app.handle(Event::Burst("R1 *= 2\nR1 /= 2\nC1 += C2\n".into()));
    explorer.press("Enter").shows("at stage 7 of 7 after 5 operations");
}

#[test]
fn the_prompt_stays_open_until_esc() {
    let mut explorer = Explorer::example("d4", SMALL);
    explorer.press(":").write("R2 -= R1").press("Enter").write("C2 *= -1").press("Enter Enter");
    explorer.shows("after 2 operations").write("undo").press("Enter").shows("after 1 operation");
    explorer.shows("Operation, as").press("Esc").hides("Operation, as").shows("H hint");
}

#[test]
fn the_tutorial_works_as_it_is_written() {
    let tutorial = include_str!("../../../docs/tutorial.md");
    let mut explorer = Explorer::example("ladder", LARGE);
    let rows: Vec<Vec<&str>> = tutorial
        .split_once("## One reduction by hand")
        .unwrap()
        .1
        .lines()
        .filter(|line| line.starts_with("| `"))
        .map(|line| line.split('|').map(str::trim).collect())
        .collect();
    assert!(rows.len() >= 7);
    for row in rows {
        explorer.operate(row[1].trim_matches('`')).shows(&format!("by hand, at stage {} of 7", row[3]));
    }
    explorer.says("you have found d = 1");
}
