//! The elements of every kind of poset.

/// An element of a poset. Points sort as their poset lists them: on a 2D grid, bottom row first.
/// The default is the first of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Point(pub(super) u128);

impl Point {
    /// The element at this place of a [`Listed`] poset.
    pub fn listed(index: usize) -> Point {
        Point(index as u128)
    }

    /// The inverse of [`Point::listed`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}
