//! A choice of points that looks random, and is the same on every run and in every version.

use crate::work::SharedSort;

/// The numbers below `count`, shuffled.
pub(super) fn shuffled(count: usize) -> Vec<u32> {
    let mut numbers: Vec<u32> = (0..count as u32).collect();
    numbers.shared_sort_by_key(|&number| mixed(number));
    numbers
}

/// `size` of the numbers below `count`, increasing. A larger sample holds each smaller one.
pub fn sample(count: usize, size: usize) -> Vec<u32> {
    let mut numbers = shuffled(count);
    numbers.truncate(size);
    numbers.sort_unstable();
    numbers
}

/// The term at this place of the generator SplitMix64, by Steele, Lea and Flood.
fn mixed(place: u32) -> u64 {
    let mut bits = (u64::from(place) + 1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    bits = (bits ^ (bits >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
    bits = (bits ^ (bits >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
    bits ^ (bits >> 31)
}
