//! Finding the grades below a point without looking at them all.

use super::{Point, Poset};

/// A list of grades, kept so that those below a point lie in a short stretch of it.
pub struct ByGrade {
    poset: Poset,
    /// Each grade with its place in the list: along a zigzag, and else by age.
    sorted: Vec<(Point, usize)>,
}

impl ByGrade {
    pub fn new(poset: &Poset, grades: impl Iterator<Item = Point>) -> ByGrade {
        let mut sorted: Vec<(Point, usize)> = grades.zip(0..).collect();
        if sorted.first().is_some_and(|&(grade, _)| poset.down_range(grade).is_some()) {
            sorted.sort_unstable();
        } else {
            sorted.sort_by_cached_key(|&(grade, _)| poset.age(grade));
        }
        ByGrade { poset: poset.clone(), sorted }
    }

    /// The places of the grades that are ≤ `point`, in increasing order.
    pub fn below(&self, point: Point) -> Vec<usize> {
        let stretch = match self.poset.down_range(point) {
            Some(range) => {
                let start = self.sorted.partition_point(|(grade, _)| grade.index() < range.start);
                let end = self.sorted.partition_point(|(grade, _)| grade.index() < range.end);
                start..end
            }
            None => {
                let age = self.poset.age(point);
                let end = self.sorted.partition_point(|&(grade, _)| self.poset.age(grade) <= age);
                // A wide poset has many minimal elements, each with all the others before it.
                if self.poset.grid().is_none() && self.poset.lower_covers(point).is_empty() {
                    self.sorted.partition_point(|&(grade, _)| self.poset.age(grade) < age)..end
                } else {
                    0..end
                }
            }
        };
        let below = self.sorted[stretch].iter().filter(|&&(grade, _)| self.poset.leq(grade, point));
        let mut places: Vec<usize> = below.map(|&(_, place)| place).collect();
        places.sort_unstable();
        places
    }
}
