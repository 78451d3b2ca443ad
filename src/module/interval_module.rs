//! The interval module V_I: the field on I, zero elsewhere, and the identity within I.
//!
//! The paper defines it in Definition 2.5.

use super::PersistenceModule;
use crate::linalg::{Field, Matrix};
use crate::poset::{Interval, Point, Poset};
use crate::work::WorkResult;

pub struct IntervalModule<'a> {
    poset: &'a Poset,
    field: Field,
    interval: &'a Interval,
}

impl<'a> IntervalModule<'a> {
    pub fn new(poset: &'a Poset, field: Field, interval: &'a Interval) -> IntervalModule<'a> {
        IntervalModule { poset, field, interval }
    }
}

impl PersistenceModule for IntervalModule<'_> {
    fn poset(&self) -> &Poset {
        self.poset
    }
    fn field(&self) -> Field {
        self.field
    }
    fn dimension(&self, at: Point) -> WorkResult<usize> {
        Ok(self.interval.contains(self.poset, at).into())
    }
    fn map(&self, from: Point, to: Point) -> WorkResult<Matrix> {
        let (height, width) = (self.dimension(to)?, self.dimension(from)?);
        Ok(if height == width { Matrix::identity(height) } else { Matrix::zero(height, width) })
    }
}
