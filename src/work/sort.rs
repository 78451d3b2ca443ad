//! A sort that is compiled once.
//!
//! The standard library compiles its sort anew for each comparison, and a hundred of those make the first build
//! markedly slower. So a sort that takes no time worth measuring goes through here. The inner loops keep their own.

use std::cmp::Ordering;

/// These sorts are stable.
pub trait SharedSort<T> {
    fn shared_sort(&mut self)
    where
        T: Ord,
    {
        self.shared_sort_by(T::cmp);
    }

    fn shared_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// Takes each key once, from the first item to the last.
    fn shared_sort_by_key<K: Ord>(&mut self, key: impl FnMut(&T) -> K);
}

impl<T> SharedSort<T> for [T] {
    fn shared_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        apply(&sorting_swaps(self.len(), &|first, second| compare(&self[first], &self[second])), self);
    }

    fn shared_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        let mut keys = Vec::with_capacity(self.len());
        for item in &*self {
            keys.push(key(item));
        }
        apply(&sorting_swaps(keys.len(), &|first, second| keys[first].cmp(&keys[second])), self);
    }
}

fn apply<T>(swaps: &[(usize, usize)], items: &mut [T]) {
    for &(first, second) in swaps {
        items.swap(first, second);
    }
}

/// The swaps that sort a list whose items, given by their places, compare like this.
#[inline(never)]
fn sorting_swaps(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    let mut source_of: Vec<usize> = (0..length).collect();
    source_of.sort_by(|&first, &second| compare(first, second));
    let mut swaps = Vec::new();
    // Each cycle of the permutation is followed once, and leaves its places fixed.
    for start in 0..length {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut source_of[place], place);
            if source == start {
                break;
            }
            swaps.push((place, source));
            place = source;
        }
    }
    swaps
}
