//! Building ζ: Z → P from a multiplicity matrix, and testing whether a given ζ covers one, in the sense of
//! Definition 4.10 and Lemma 4.9.

use rustc_hash::FxHashMap;

use super::multiplicity_matrices;
use crate::multiplicity::MultiplicityMatrix;
use crate::poset::{Interval, Listed, Point, Poset, PosetMap};
use crate::work::{self, Halt, Obstacle, WorkResult};

/// After a multiplicity matrix with more entries than this, no other is tried.
const MANY_ENTRIES: usize = 60;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum CoverShape {
    Zigzag,
    Tree,
    Other,
}

impl CoverShape {
    pub fn of(poset: &Poset) -> CoverShape {
        match poset.as_zigzag() {
            Some(_) => CoverShape::Zigzag,
            None if poset.is_tree() => CoverShape::Tree,
            None => CoverShape::Other,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            CoverShape::Zigzag => "zigzag",
            CoverShape::Tree => "tree",
            CoverShape::Other => "other",
        }
    }
}

/// An essential cover of `interval`: a zigzag if one is found, else a tree, else any poset.
pub fn essential_cover(poset: &Poset, interval: &Interval) -> WorkResult<PosetMap> {
    let mut best: Option<(CoverShape, PosetMap)> = None;
    for g in multiplicity_matrices(poset, interval)? {
        let is_large = g.entries.len() > MANY_ENTRIES;
        for (images, arrows) in [unfolded(&g), identified(poset, &g, false), identified(poset, &g, true)] {
            work::check()?;
            let cover = named(poset, images, &arrows)?;
            let shape = CoverShape::of(&cover.domain);
            if shape == CoverShape::Zigzag {
                return Ok(cover);
            }
            if best.as_ref().is_none_or(|(known, _)| shape < *known) {
                best = Some((shape, cover));
            }
        }
        if is_large {
            break;
        }
    }
    Ok(best.expect("every interval has a multiplicity matrix").1)
}

/// The images in P of the elements of Z, and arrows between their places.
type EntryGraph = (Vec<Point>, Vec<(usize, usize)>);

/// An element for each column and then each row, and an arrow for each entry.
fn entry_graph(g: &MultiplicityMatrix) -> EntryGraph {
    let images = g.columns.iter().chain(&g.rows).map(|slot| slot.point).collect();
    let first_row = g.columns.len();
    let arrows = g.entries.iter().map(|&(row, column, _)| (column, first_row + row)).collect();
    (images, arrows)
}

/// The graph of the entries, in which an element of P may occur many times.
fn unfolded(g: &MultiplicityMatrix) -> EntryGraph {
    let (mut images, mut arrows) = entry_graph(g);
    // An entry p_{x,x} needs no arrow: its row and column can be one element.
    while let Some(place) = arrows.iter().position(|&(from, to)| images[from] == images[to]) {
        let (from, to) = arrows.remove(place);
        let (kept, gone) = (from.min(to), from.max(to));
        let renumber =
            |element: usize| if element == gone { kept } else { element - usize::from(element > gone) };
        for (from, to) in &mut arrows {
            (*from, *to) = (renumber(*from), renumber(*to));
        }
        arrows.retain(|(from, to)| from != to);
        images.remove(gone);
    }
    (images, arrows)
}

/// The subposet of the elements that occur, ordered by the entries alone or, if `full`, as in P.
fn identified(poset: &Poset, g: &MultiplicityMatrix, full: bool) -> EntryGraph {
    let (slots, entries) = entry_graph(g);
    let mut images = slots.clone();
    images.sort_unstable();
    images.dedup();
    let place = |point: Point| images.partition_point(|&other| other < point);
    let mut arrows: Vec<(usize, usize)> = if full {
        let pairs = (0..images.len()).flat_map(|from| (0..images.len()).map(move |to| (from, to)));
        pairs.filter(|&(from, to)| poset.leq(images[from], images[to])).collect()
    } else {
        entries.iter().map(|&(from, to)| (place(slots[from]), place(slots[to]))).collect()
    };
    arrows.retain(|(from, to)| from != to);
    (images, arrows)
}

/// Names each element of Z after its image. Further copies get `#2`, `#3` and so on.
pub(super) fn named(poset: &Poset, images: Vec<Point>, arrows: &[(usize, usize)]) -> WorkResult<PosetMap> {
    let mut copies: FxHashMap<Point, usize> = FxHashMap::default();
    let mut names = Vec::new();
    for &image in &images {
        let copy = copies.entry(image).or_default();
        *copy += 1;
        let name = poset.name(image);
        names.push(if *copy == 1 { name } else { format!("{name}#{copy}") });
    }
    let domain = Listed::new(names, arrows).map_err(|_| Halt::OutOfReach(Obstacle::CoverElements))?.into();
    Ok(PosetMap { domain, images })
}

/// Whether the rows and columns of `g` lift to Z so that each entry is a relation of Z.
pub fn covers(map: &PosetMap, g: &MultiplicityMatrix) -> bool {
    let over =
        |point: Point| (0..map.images.len()).filter(|&z| map.images[z] == point).map(Point::listed).collect();
    let (slots, arrows) = entry_graph(g);
    can_choose(&map.domain, slots.into_iter().map(over).collect(), &arrows)
}

/// Whether one of each list of `lifts` can be chosen so that all `arrows` go up.
fn can_choose(domain: &Poset, mut lifts: Vec<Vec<Point>>, arrows: &[(usize, usize)]) -> bool {
    let count = |lifts: &[Vec<Point>]| lifts.iter().map(Vec::len).sum::<usize>();
    // A lift with no partner at the other end of an arrow is dropped, until none is left to drop.
    loop {
        let before = count(&lifts);
        for &(from, to) in arrows {
            lifts[to] =
                lifts[to].iter().copied().filter(|&high| domain.above_any(&lifts[from], high)).collect();
            lifts[from] =
                lifts[from].iter().copied().filter(|&low| domain.below_any(&lifts[to], low)).collect();
        }
        if count(&lifts) == before {
            break;
        }
    }
    if lifts.iter().any(Vec::is_empty) {
        return false;
    }
    let Some(open) = lifts.iter().position(|options| options.len() > 1) else { return true };
    lifts[open].iter().any(|&choice| {
        let mut narrowed = lifts.clone();
        narrowed[open] = vec![choice];
        can_choose(domain, narrowed, arrows)
    })
}
