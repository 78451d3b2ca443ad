//! What the actions of the matrix pane do to a reduction.

use super::stepper::{Stepper, has_nothing_to_do};
use crate::multiplicity::Stage;
use crate::render::Role;
use crate::tui::actions::{MatrixAction, MatrixAction as A};
use crate::tui::keys::Motion;
use crate::tui::pane::Reply;

/// From the last stage, going on starts again.
pub fn moved(stage: Stage, motion: Motion) -> Stage {
    match motion {
        Motion::Right => stage.next().unwrap_or(Stage::Assembled),
        Motion::Left => stage.previous().unwrap_or(stage),
        Motion::Last => Stage::LAST,
        _ => Stage::Assembled,
    }
}

pub fn step(action: MatrixAction, stepper: &mut Stepper, stops_at_every_stage: bool) -> Reply {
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
        A::Stage(motion) => loop {
            let replay = stepper.replay_mut();
            match motion {
                Motion::Right => replay.next_stage(),
                _ => replay.go_to(moved(replay.stage(), motion)),
            }
            if stops_at_every_stage || !has_nothing_to_do(replay) {
                break;
            }
        },
        A::Operation { forwards: true } => stepper.replay_mut().next_operation(),
        A::Operation { forwards: false } => stepper.replay_mut().previous_operation(),
        A::Play => stepper.toggle_play(),
        A::NextView { .. }
        | A::Show(_)
        | A::EveryStage
        | A::Scroll(_)
        | A::Map
        | A::Overview
        | A::Choose(_)
        | A::TypeOperation
        | A::Finish => {}
    }
    Reply::Done
}
