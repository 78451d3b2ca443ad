//! The persistence diagram of a bipath, from the two zigzags of the paper's "The case of bipath posets":
//! Propositions 6.6 and 6.9.

use super::construct::named;
use super::{Restricted, Source};
use crate::poset::{Bipath, BipathType, Interval, Point, Poset, PosetMap};
use crate::work::{self, SharedSort, WorkResult};

/// The zigzag that covers the intervals of one type: the bipath cut open at its maximum for the left
/// type, and at its minimum for the others.
fn bipath_cover(poset: &Poset, bipath: &Bipath, kind: BipathType) -> WorkResult<PosetMap> {
    let (mut first, mut second) = (bipath.upper.clone(), bipath.lower.clone());
    let is_left = kind == BipathType::Left;
    if is_left {
        first.reverse();
    } else {
        second.reverse();
    }
    let turn = first.len() - 1;
    let images = [&first, &second[1..]].concat();
    let arrow =
        |place: usize| if (place < turn) == is_left { (place + 1, place) } else { (place, place + 1) };
    let arrows: Vec<_> = (0..images.len() - 1).map(arrow).collect();
    named(poset, images, &arrows)
}

/// The restrictions to both zigzags, that for the left type last.
pub fn bipath_restrictions(poset: &Poset, bipath: &Bipath, source: &Source) -> WorkResult<Vec<Restricted>> {
    work::parallel_map(None, &[BipathType::Right, BipathType::Left], |&kind| {
        Restricted::new(source, bipath_cover(poset, bipath, kind)?)
    })
}

/// All intervals with their multiplicities, sorted by type.
pub fn bipath_diagram(
    poset: &Poset,
    bipath: &Bipath,
    restrictions: &[Restricted],
) -> Vec<(BipathType, Interval, usize)> {
    let mut diagram = Vec::new();
    for (restricted, is_left) in restrictions.iter().zip([false, true]) {
        let map = &restricted.map;
        // A bar through one of the two cut ends alone is part of an interval that the other zigzag finds.
        let cut_ends = [Point::listed(0), Point::listed(map.images.len() - 1)];
        for (bar, count) in &restricted.bars {
            let reached = cut_ends.iter().filter(|&&end| bar.contains(&map.domain, end)).count();
            if reached == 1 {
                continue;
            }
            let ends = || bar.sources().iter().chain(bar.sinks()).map(|&point| map.image(point));
            let interval = Interval::trusted(poset.minimal(ends()), poset.maximal(ends()));
            let found = bipath.type_of(&interval);
            if (found == BipathType::Left) == is_left {
                diagram.push((found, interval, *count));
            }
        }
    }
    diagram.shared_sort();
    diagram
}
