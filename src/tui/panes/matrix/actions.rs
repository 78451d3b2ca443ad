//! The keys of the matrix pane, and what they do to a reduction.

use super::stepper::Stepper;
use crate::multiplicity::Stage;
use crate::render::Role;
use crate::tui::keys::{Binding, Motion, bind};
use crate::tui::pane::Reply;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Choice {
    C,
    D,
    Pair,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MatrixAction {
    NextView { forwards: bool },
    Stage(Motion),
    Operation { forwards: bool },
    Play,
    Scroll(Motion),
    Map,
    Overview,
    Choose(Choice),
    TypeOperation,
    Hint,
    Undo,
    Redo,
    Finish,
    SwitchHand,
}

use MatrixAction as A;

#[rustfmt::skip]
pub const ANYWHERE: &[Binding<MatrixAction>] = &[
    bind(&[(":", A::TypeOperation)], "by hand", "type a row or column operation of your own"),
    bind(&[("v", A::NextView { forwards: true })], "view", "next view in pane 4"),
    bind(&[("V", A::NextView { forwards: false })], "", "previous view"),
];

/// These work in the list too.
#[rustfmt::skip]
pub const STEPPING: &[Binding<MatrixAction>] = &[
    bind(&[("Left h", A::Stage(Motion::Left)), ("Right l", A::Stage(Motion::Right))], "stage", "one stage of the reduction, or one page of a view"),
    bind(&[(",", A::Operation { forwards: false }), (".", A::Operation { forwards: true })], "operation", "one elementary operation back, on"),
    bind(&[("Space", A::Play)], "play", "play the reduction, or pause it"),
];

#[rustfmt::skip]
pub const OWN: &[Binding<MatrixAction>] = &[
    bind(&[("Home", A::Stage(Motion::First)), ("End", A::Stage(Motion::Last))], "", "the first stage, the last"),
    bind(&[("m", A::Map)], "blocks", "the map of the blocks alone"),
    bind(&[("o", A::Overview)], "", "overview: the non-zero entries in each block"),
    bind(&[("c", A::Choose(Choice::C)), ("d", A::Choose(Choice::D)), ("b", A::Choose(Choice::Pair))], "choices", "next choice map c, d; next pair (b₁,a₁)"),
    bind(&[("Up k", A::Scroll(Motion::Up)), ("Down j", A::Scroll(Motion::Down))], "", "scroll"),
    bind(&[("<", A::Scroll(Motion::Left)), (">", A::Scroll(Motion::Right))], "", "scroll sideways"),
    bind(&[("PageUp K", A::Scroll(Motion::PageUp)), ("PageDown J", A::Scroll(Motion::PageDown))], "", "a page up, down"),
];

#[rustfmt::skip]
pub const BY_HAND: &[Binding<MatrixAction>] = &[
    bind(&[("H", A::Hint)], "hint", "a hint: the operation that the program would do next"),
    bind(&[("u", A::Undo), ("U", A::Redo)], "undo", "take your last operation back, do it again"),
    bind(&[("F", A::Finish)], "finish", "let the program finish from where you stand"),
    bind(&[("x", A::SwitchHand)], "leave", "switch between your reduction and the program's"),
];

/// From the last stage, going on starts again.
pub fn moved(stage: Stage, motion: Motion) -> Stage {
    match motion {
        Motion::Right => stage.next().unwrap_or(Stage::Assembled),
        Motion::Left => stage.previous().unwrap_or(stage),
        Motion::Last => Stage::LAST,
        _ => Stage::Assembled,
    }
}

pub fn step(action: MatrixAction, stepper: &mut Stepper) -> Reply {
    let is_open = stepper.open_hand().is_some();
    let is_in_progress = stepper.is_in_progress();
    match action {
        A::Hint => stepper.take_in_hand().hint(),
        A::Undo | A::Redo if !is_open => {
            return Reply::notice("This is the program's reduction; : starts one of your own.", Role::Text);
        }
        A::Undo => stepper.take_in_hand().undo(),
        A::Redo => stepper.take_in_hand().redo(),
        A::SwitchHand if is_open => stepper.put_hand_aside(),
        A::SwitchHand => _ = stepper.take_in_hand(),
        // The steps of a reduction in progress are its operations.
        A::Operation { forwards: false } | A::Stage(Motion::Left) if is_in_progress => {
            stepper.take_in_hand().undo()
        }
        A::Operation { forwards: true } | A::Stage(Motion::Right) if is_in_progress => {
            stepper.take_in_hand().redo()
        }
        A::Stage(Motion::First) if is_in_progress => stepper.take_in_hand().start_again(),
        A::Stage(_) | A::Play if is_in_progress => {
            return Reply::notice(
                "This reduction is yours: F finishes it, and x shows the program's.",
                Role::Text,
            );
        }
        A::Stage(Motion::Right) => stepper.replay_mut().next_stage(),
        A::Stage(motion) => {
            let replay = stepper.replay_mut();
            replay.go_to(moved(replay.stage(), motion));
        }
        A::Operation { forwards: true } => stepper.replay_mut().next_operation(),
        A::Operation { forwards: false } => stepper.replay_mut().previous_operation(),
        A::Play => stepper.toggle_play(),
        A::NextView { .. }
        | A::Scroll(_)
        | A::Map
        | A::Overview
        | A::Choose(_)
        | A::TypeOperation
        | A::Finish => {}
    }
    Reply::Done
}
