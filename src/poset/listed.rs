//! Posets given element by element, with arrows that generate the order.
//!
//! From the arrows come a linear extension, the Hasse diagram, and the up-set of each element.

use std::ops::Range;
use std::sync::OnceLock;

use fixedbitset::FixedBitSet;

use crate::limits;

#[derive(Debug, PartialEq, Eq)]
pub enum ListedError {
    /// The elements of a directed cycle, in order.
    Cycle(Vec<usize>),
    TooLarge,
}

/// The up-set of each element, or else the down-set of each.
#[derive(Debug)]
enum Reach {
    /// With a bit for each age.
    Table(Vec<FixedBitSet>),
    /// In a zigzag each is a range of elements, so no quadratic table is needed.
    Ranges(Vec<Range<usize>>),
}

#[derive(Debug)]
pub struct Listed {
    pub(super) names: Vec<String>,
    pub(super) upper_covers: Vec<Vec<usize>>,
    pub(super) lower_covers: Vec<Vec<usize>>,
    /// A linear extension, and the place of each element in it.
    pub(super) oldest_first: Vec<usize>,
    pub(super) age: Vec<usize>,
    up_sets: Reach,
    down_sets: OnceLock<Reach>,
}

impl Listed {
    pub fn new(names: Vec<String>, arrows: &[(usize, usize)]) -> Result<Listed, ListedError> {
        let size = names.len();
        let is_zigzag = arrows.iter().all(|(from, to)| from.abs_diff(*to) == 1);
        let limit = if is_zigzag { limits::AXIS_LENGTH } else { limits::LISTED_ELEMENTS };
        if size > limit {
            return Err(ListedError::TooLarge);
        }
        let mut upper_covers = vec![Vec::new(); size];
        for &(from, to) in arrows {
            upper_covers[from].push(to);
        }
        let oldest_first = linear_extension(&upper_covers).map_err(ListedError::Cycle)?;
        let mut age = vec![0; size];
        for (place, &element) in oldest_first.iter().enumerate() {
            age[element] = place;
        }
        for targets in &mut upper_covers {
            targets.sort_unstable_by_key(|&target| age[target]);
            targets.dedup();
        }
        let youngest_first = oldest_first.iter().rev().copied();
        let up_sets = if is_zigzag {
            Reach::Ranges(reached_ranges(&upper_covers, youngest_first))
        } else {
            Reach::Table(close_and_reduce(&mut upper_covers, youngest_first, &age))
        };
        let mut lower_covers = vec![Vec::new(); size];
        for (element, targets) in upper_covers.iter_mut().enumerate() {
            targets.sort_unstable();
            for &target in targets.iter() {
                lower_covers[target].push(element);
            }
        }
        Ok(Listed {
            names,
            upper_covers,
            lower_covers,
            oldest_first,
            age,
            up_sets,
            down_sets: OnceLock::new(),
        })
    }

    #[inline]
    pub(super) fn leq(&self, low: usize, high: usize) -> bool {
        match &self.up_sets {
            Reach::Table(up_sets) => up_sets[low].contains(self.age[high]),
            Reach::Ranges(ranges) => ranges[low].contains(&high),
        }
    }

    fn reach(&self, is_downward: bool) -> &Reach {
        if !is_downward {
            return &self.up_sets;
        }
        let oldest_first = self.oldest_first.iter().copied();
        self.down_sets.get_or_init(|| match self.up_sets {
            Reach::Table(_) => {
                Reach::Table(close_and_reduce(&mut self.lower_covers.clone(), oldest_first, &self.age))
            }
            Reach::Ranges(_) => Reach::Ranges(reached_ranges(&self.lower_covers, oldest_first)),
        })
    }

    /// What `element` reaches, if this is a zigzag whose elements are listed along it.
    pub(super) fn range(&self, element: usize, is_downward: bool) -> Option<Range<usize>> {
        let Reach::Ranges(_) = self.up_sets else { return None };
        let Reach::Ranges(ranges) = self.reach(is_downward) else { return None };
        Some(ranges[element].clone())
    }

    /// The first elements that two incomparable ones both reach.
    pub(super) fn meeting(&self, first: usize, second: usize, is_downward: bool) -> Vec<usize> {
        let covers = if is_downward { &self.lower_covers } else { &self.upper_covers };
        if covers[first].is_empty() || covers[second].is_empty() {
            return Vec::new();
        }
        match self.reach(is_downward) {
            // They can share only the turning point between them.
            Reach::Ranges(ranges) => {
                (ranges[first.max(second)].start..ranges[first.min(second)].end).collect()
            }
            Reach::Table(sets) => {
                let mut common = sets[first].clone();
                common.intersect_with(&sets[second]);
                let mut found = Vec::new();
                while let Some(age) = if is_downward { common.maximum() } else { common.minimum() } {
                    found.push(self.oldest_first[age]);
                    common.difference_with(&sets[self.oldest_first[age]]);
                }
                found
            }
        }
    }

    /// For each element, the sum of the weights of the regions that hold it. A region is all that its
    /// first element reaches, and none of its ends does; the first element reaches the ends.
    pub(super) fn tally(
        &self,
        regions: impl Iterator<Item = (usize, Vec<usize>, i64)>,
        is_downward: bool,
    ) -> Vec<i64> {
        let mut sums = vec![0; self.names.len()];
        match self.reach(is_downward) {
            Reach::Table(sets) => {
                for (first, ends, weight) in regions {
                    let mut region = sets[first].clone();
                    for end in ends {
                        region.difference_with(&sets[end]);
                    }
                    for age in region.ones() {
                        sums[self.oldest_first[age]] += weight;
                    }
                }
            }
            Reach::Ranges(ranges) => {
                // Each region is a range, so the sums change only where one starts or ends.
                let mut steps = vec![0; sums.len() + 1];
                for (first, ends, weight) in regions.filter(|(first, ends, _)| !ends.contains(first)) {
                    let start = ends.iter().filter(|&&end| end < first).max().map(|end| end + 1);
                    let end = ends.iter().copied().filter(|&end| end > first).min();
                    steps[start.unwrap_or(ranges[first].start)] += weight;
                    steps[end.unwrap_or(ranges[first].end)] -= weight;
                }
                let mut total = 0;
                for (sum, step) in sums.iter_mut().zip(steps) {
                    total += step;
                    *sum = total;
                }
            }
        }
        sums
    }
}

/// What each element of a zigzag reaches. `order` has the targets of an element before it.
fn reached_ranges(targets: &[Vec<usize>], order: impl Iterator<Item = usize>) -> Vec<Range<usize>> {
    let mut ranges: Vec<Range<usize>> = (0..targets.len()).map(|element| element..element + 1).collect();
    for element in order {
        for &target in &targets[element] {
            let (own, theirs) = (&ranges[element], &ranges[target]);
            ranges[element] = own.start.min(theirs.start)..own.end.max(theirs.end);
        }
    }
    ranges
}

/// What each element reaches, by age. `order` has the targets of an element before it. Also drops
/// each target that an earlier target reaches.
fn close_and_reduce(
    targets: &mut [Vec<usize>],
    order: impl Iterator<Item = usize>,
    age: &[usize],
) -> Vec<FixedBitSet> {
    let mut sets = vec![FixedBitSet::new(); targets.len()];
    for element in order {
        let mut set = FixedBitSet::with_capacity(sets.len());
        set.insert(age[element]);
        targets[element].retain(|&target| {
            let is_cover = !set.contains(age[target]);
            if is_cover {
                set.union_with(&sets[target]);
            }
            is_cover
        });
        sets[element] = set;
    }
    sets
}

/// Kahn's algorithm, depth first so that the result has long chains. Fails with a cycle.
fn linear_extension(targets: &[Vec<usize>]) -> Result<Vec<usize>, Vec<usize>> {
    let mut waiting = vec![0_usize; targets.len()];
    for &target in targets.iter().flatten() {
        waiting[target] += 1;
    }
    let mut ready: Vec<usize> = (0..targets.len()).rev().filter(|&element| waiting[element] == 0).collect();
    let mut order = Vec::new();
    while let Some(element) = ready.pop() {
        order.push(element);
        for &target in targets[element].iter().rev() {
            waiting[target] -= 1;
            if waiting[target] == 0 {
                ready.push(target);
            }
        }
    }
    match waiting.iter().position(|&count| count > 0) {
        None => Ok(order),
        Some(stuck) => Err(cycle_before(stuck, targets, &waiting)),
    }
}

/// Each element that is still `waiting` has a predecessor that is too. So walking backwards from one,
/// for as many steps as there are elements, ends on a cycle.
fn cycle_before(stuck: usize, targets: &[Vec<usize>], waiting: &[usize]) -> Vec<usize> {
    let mut before = vec![0; targets.len()];
    for element in (0..targets.len()).filter(|&element| waiting[element] > 0) {
        for &target in &targets[element] {
            before[target] = element;
        }
    }
    let mut start = stuck;
    for _ in 0..targets.len() {
        start = before[start];
    }
    let mut element = before[start];
    let mut cycle = vec![element];
    while element != start {
        element = before[element];
        cycle.push(element);
    }
    cycle.reverse();
    cycle
}
