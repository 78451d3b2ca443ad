//! Exact ranks of numbers that are known roughly, and exactly only on demand.

use crate::work::{self, WorkResult};

/// Sorts `items` exactly, and returns the rank of each among their distinct values.
///
/// They come sorted by their floats. An item whose float is past the `reach` of another is certainly the
/// larger, so `exact` is asked only about runs of items that reach one another.
pub fn exact_ranks<T, K: Ord>(
    items: &mut [(f64, T)],
    reach: impl Fn(&(f64, T)) -> f64,
    exact: impl Fn(&T) -> K,
) -> WorkResult<Vec<u32>>
where
    T: Copy,
{
    let mut ranks: Vec<u32> = Vec::with_capacity(items.len());
    let mut count = 0;
    while let Some(first) = items.get(ranks.len()) {
        if count % 4096 == 0 {
            work::report("sorting lengths", ranks.len(), items.len())?;
        }
        let (start, mut end, mut furthest) = (ranks.len(), ranks.len() + 1, reach(first));
        while let Some(next) = items.get(end).filter(|next| next.0 <= furthest) {
            furthest = furthest.max(reach(next));
            end += 1;
        }
        if end == start + 1 {
            ranks.push(count);
            count += 1;
            continue;
        }
        work::check()?;
        let mut run: Vec<(K, (f64, T))> =
            items[start..end].iter().map(|item| (exact(&item.1), *item)).collect();
        run.sort_by(|first, second| first.0.cmp(&second.0));
        for equal in run.chunk_by(|first, second| first.0 == second.0) {
            for (_, item) in equal {
                items[ranks.len()] = *item;
                ranks.push(count);
            }
            count += 1;
        }
    }
    Ok(ranks)
}
