//! Reading off a matrix which form of Remark 3.36 it has, whoever brought it there.

use super::Stage;
use super::cut::{NamedBlock, Partition, ReducedForm, worked_on};
use crate::linalg::{Axis, Tableau};

impl Partition {
    /// The last stage whose form `tableau` has, and the sizes of its identity blocks.
    pub fn recognise(&self, tableau: &Tableau) -> (Stage, ReducedForm) {
        let (mut reached, mut form) = (Stage::Assembled, ReducedForm::default());
        while let Some(stage) = reached.next() {
            let cut = self.cut(reached, form);
            for &name in worked_on(stage) {
                match (identity_size(tableau, cut.block(name)), form.rank_mut(stage)) {
                    (Some(size), Some(rank)) => *rank = size,
                    (Some(0), None) => {}
                    _ => return (reached, form),
                }
            }
            reached = stage;
        }
        (reached, form)
    }
}

/// The r for which `block` is E_r ⊕ 0, if there is one.
fn identity_size(tableau: &Tableau, block: &NamedBlock) -> Option<usize> {
    let mut size = 0;
    for row in block.rows.clone() {
        let mut places = tableau.places(Axis::Row, row, block.columns.clone());
        let Some(column) = places.next() else { continue };
        let is_next_one = (row, column) == (block.rows.start + size, block.columns.start + size);
        if !is_next_one || places.next().is_some() || !tableau.get(row, column).is_one() {
            return None;
        }
        size += 1;
    }
    Some(size)
}
