//! Posets given element by element, with arrows that generate the order.

use fixedbitset::FixedBitSet;

use crate::limits;

#[derive(Debug, PartialEq, Eq)]
pub enum ListedError {
    /// The elements of a directed cycle, in order.
    Cycle(Vec<usize>),
    TooLarge,
}

#[derive(Debug)]
enum Reach {
    /// The up-set of each element.
    Table(Vec<FixedBitSet>),
    /// In a zigzag an up-set is a range of places, so no quadratic table is needed.
    Ranges(Vec<(usize, usize)>),
}

#[derive(Debug)]
pub struct Listed {
    pub(super) names: Vec<String>,
    pub(super) upper_covers: Vec<Vec<usize>>,
    pub(super) lower_covers: Vec<Vec<usize>>,
    /// A linear extension, and the place of each element in it.
    pub(super) oldest_first: Vec<usize>,
    pub(super) age: Vec<usize>,
    reach: Reach,
}

impl Listed {
    pub fn new(names: Vec<String>, arrows: &[(usize, usize)]) -> Result<Listed, ListedError> {
        let size = names.len();
        let is_zigzag = arrows.iter().all(|(from, to)| from.abs_diff(*to) == 1);
        if size > if is_zigzag { limits::AXIS_LENGTH } else { limits::LISTED_ELEMENTS } {
            return Err(ListedError::TooLarge);
        }
        let mut upper_covers = vec![Vec::new(); size];
        arrows.iter().for_each(|&(from, to)| upper_covers[from].push(to));
        let oldest_first = linear_extension(&upper_covers).map_err(ListedError::Cycle)?;
        let mut age = vec![0; size];
        oldest_first.iter().enumerate().for_each(|(place, &element)| age[element] = place);
        for targets in &mut upper_covers {
            targets.sort_unstable_by_key(|&target| age[target]);
            targets.dedup();
        }
        let reach = if is_zigzag {
            let mut ranges: Vec<_> = (0..size).map(|element| (element, element)).collect();
            for &element in oldest_first.iter().rev() {
                for &target in &upper_covers[element] {
                    ranges[element] =
                        (ranges[element].0.min(ranges[target].0), ranges[element].1.max(ranges[target].1));
                }
            }
            Reach::Ranges(ranges)
        } else {
            Reach::Table(close_and_reduce(&mut upper_covers, &oldest_first))
        };
        let mut lower_covers = vec![Vec::new(); size];
        for (element, targets) in upper_covers.iter_mut().enumerate() {
            targets.sort_unstable();
            targets.iter().for_each(|&target| lower_covers[target].push(element));
        }
        Ok(Listed { names, upper_covers, lower_covers, oldest_first, age, reach })
    }

    #[inline]
    pub(super) fn leq(&self, low: usize, high: usize) -> bool {
        match &self.reach {
            Reach::Table(up_sets) => up_sets[low].contains(high),
            Reach::Ranges(ranges) => (ranges[low].0..=ranges[low].1).contains(&high),
        }
    }
}

/// Computes all up-sets, and drops the arrows that are not covers. Targets must come oldest first.
fn close_and_reduce(targets: &mut [Vec<usize>], oldest_first: &[usize]) -> Vec<FixedBitSet> {
    let mut up_sets = vec![FixedBitSet::new(); targets.len()];
    for &element in oldest_first.iter().rev() {
        let mut up_set = FixedBitSet::with_capacity(up_sets.len());
        up_set.insert(element);
        targets[element].retain(|&target| {
            let is_cover = !up_set.contains(target);
            if is_cover {
                up_set.union_with(&up_sets[target]);
            }
            is_cover
        });
        up_sets[element] = up_set;
    }
    up_sets
}

/// Kahn's algorithm, depth first so that the result has long chains. Fails with a cycle.
fn linear_extension(targets: &[Vec<usize>]) -> Result<Vec<usize>, Vec<usize>> {
    let mut waiting = vec![0_usize; targets.len()];
    targets.iter().flatten().for_each(|&target| waiting[target] += 1);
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
    let Some(stuck) = waiting.iter().position(|&count| count > 0) else { return Ok(order) };
    // Each stuck element has a stuck predecessor, so walking backwards ends up on a cycle.
    let mut before = vec![0; targets.len()];
    for element in (0..targets.len()).filter(|&element| waiting[element] > 0) {
        targets[element].iter().for_each(|&target| before[target] = element);
    }
    let start = (0..targets.len()).fold(stuck, |element, _| before[element]);
    let backwards = std::iter::successors(Some(before[start]), |&e| (e != start).then(|| before[e]));
    let mut cycle: Vec<usize> = backwards.collect();
    cycle.reverse();
    Err(cycle)
}
