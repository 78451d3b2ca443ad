//! Walking through a recorded reduction (Remark 3.36), by stage or by operation, forwards and back.

use std::sync::Arc;

use super::step::{Numbers, Step};
use super::{Reduction, Stage};
use crate::linalg::{Operation, Tableau};

pub struct Replay {
    reduction: Arc<Reduction>,
    /// The stage that is shown, or that the operation shown belongs to.
    stage: Stage,
    /// While single operations are shown: how many are done, and the matrix after them.
    within: Option<(usize, Tableau)>,
}

impl Replay {
    pub fn new(reduction: Arc<Reduction>, stage: Stage) -> Replay {
        Replay { reduction, stage, within: None }
    }

    pub fn reduction(&self) -> &Reduction {
        &self.reduction
    }

    pub fn stage(&self) -> Stage {
        self.stage
    }

    /// The number of operations done so far.
    pub fn done(&self) -> usize {
        self.within.as_ref().map_or(self.reduction.end_of(self.stage), |(done, _)| *done)
    }

    /// While single operations are shown, the number of this one in its stage, from 1.
    pub fn operation_number(&self) -> Option<usize> {
        let first = self.reduction.end_of(self.stage) - self.reduction.operations_of(self.stage).len();
        self.within.as_ref().map(|(done, _)| done - first)
    }

    pub fn is_at_end(&self) -> bool {
        self.stage == Stage::LAST && self.within.is_none()
    }

    pub fn step(&self) -> Step<'_> {
        let Some((done, tableau)) = &self.within else { return self.reduction.step(self.stage) };
        // Until a stage is complete, the blocks are those of the one before.
        Step {
            numbers: Numbers::Live(tableau),
            operation: Some(&self.reduction.operations[done - 1]),
            ..self.reduction.step(self.stage.previous().unwrap_or(self.stage))
        }
    }

    /// The operations so far, each with the last stage that is complete after it.
    pub fn history(&self) -> Vec<(Operation, Stage)> {
        let complete =
            |done: usize| Stage::ALL.into_iter().rfind(|&stage| self.reduction.end_of(stage) <= done);
        let numbered = self.reduction.operations[..self.done()].iter().zip(1..);
        numbered
            .map(|(operation, done)| (operation.clone(), complete(done).unwrap_or(Stage::Assembled)))
            .collect()
    }

    pub fn tableau(&self) -> Tableau {
        match &self.within {
            Some((_, tableau)) => tableau.clone(),
            None => Tableau::new(self.reduction.field, self.reduction.matrix_at(self.stage)),
        }
    }

    pub fn go_to(&mut self, stage: Stage) {
        self.stage = stage;
        self.within = None;
    }

    /// From the last stage, going on starts again.
    pub fn next_stage(&mut self) {
        let stage = match self.within {
            Some(_) => self.stage,
            None => self.stage.next().unwrap_or(Stage::Assembled),
        };
        self.go_to(stage);
    }

    pub fn previous_stage(&mut self) {
        self.go_to(self.stage.previous().unwrap_or(self.stage));
    }

    /// After the last operation of a stage comes that stage, cut anew. So each stage is seen, also one
    /// that has nothing to do.
    pub fn next_operation(&mut self) {
        let done = self.done();
        let stage = if self.within.is_some() { Some(self.stage) } else { self.stage.next() };
        let Some(stage) = stage.filter(|&stage| done < self.reduction.end_of(stage)) else {
            return self.next_stage();
        };
        let mut tableau = self.take_tableau();
        tableau.apply(&self.reduction.operations[done]);
        self.stage = stage;
        self.within = Some((done + 1, tableau));
    }

    /// The inverse of [`Replay::next_operation`], which stops at stage 0.
    pub fn previous_operation(&mut self) {
        let done = self.done();
        match self.operation_number() {
            None if !self.reduction.operations_of(self.stage).is_empty() => {
                self.within = Some((done, self.tableau()))
            }
            None | Some(1) => self.previous_stage(),
            Some(_) => {
                let mut tableau = self.take_tableau();
                tableau.apply(&self.reduction.operations[done - 1].inverse(self.reduction.field));
                self.within = Some((done - 1, tableau));
            }
        }
    }

    fn take_tableau(&mut self) -> Tableau {
        self.within.take().map_or_else(|| self.tableau(), |(_, tableau)| tableau)
    }
}
