//! The multiplicity matrices of an interval, Definition 4.11, that have no redundant row or column.

use crate::module::{IntervalPresentation, Link};
use crate::multiplicity::MultiplicityMatrix;
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, SharedSort, WorkResult};

/// Bounds on the search: presentations kept for each side, steps spent on them, matrices returned.
const PRESENTATIONS: usize = 24;
const STEPS: usize = 20_000;
const MATRICES: usize = 400;

/// Multiplicity matrices for `interval`. Those whose entries form a path come first.
pub fn multiplicity_matrices(poset: &Poset, interval: &Interval) -> WorkResult<Vec<MultiplicityMatrix>> {
    let births = presentations(poset, interval)?;
    let deaths = presentations(&poset.opposite(), &interval.opposite())?;
    let pairs = interval.comparable_pairs(poset);
    let death_excesses: Vec<Vec<usize>> = deaths.iter().map(excesses).collect();
    let mut options = Vec::new();
    for (birth, birth_excess) in births.iter().map(excesses).enumerate() {
        for (death, death_excess) in death_excesses.iter().enumerate() {
            for &(a, b) in &pairs {
                options.push((birth_excess[a] + death_excess[b], birth, death, (a, b)));
            }
        }
        options.shared_sort();
        options.truncate(MATRICES);
    }
    let mut matrices = Vec::new();
    for (_, birth, death, pair) in options {
        matrices.push(MultiplicityMatrix::assemble(&births[birth], &deaths[death], pair));
    }
    Ok(matrices)
}

/// How many entries the sources have beyond the two that a path allows each, with the entry of g₃ added
/// at each source in turn.
fn excesses(epsilon: &IntervalPresentation) -> Vec<usize> {
    let degrees = degrees(epsilon.sources.len(), &epsilon.links);
    let base: usize = degrees.iter().map(|degree| degree.saturating_sub(2)).sum();
    degrees.iter().map(|&degree| base + usize::from(degree >= 2)).collect()
}

/// For each source, the number of links that involve it.
fn degrees(sources: usize, links: &[Link]) -> Vec<usize> {
    let mut degrees = vec![0; sources];
    for (source, _) in links.iter().flat_map(|link| link.terms()) {
        degrees[source] += 1;
    }
    degrees
}

/// Minimal presentations of V_I: first those in which no source has more than two links.
fn presentations(poset: &Poset, interval: &Interval) -> WorkResult<Vec<IntervalPresentation>> {
    let all = IntervalPresentation::of(poset, interval)?;
    let mut points: Vec<Point> = all.links.iter().map(|link| link.at).collect();
    points.shared_sort_by_key(|&point| poset.age(point));
    points.dedup();
    let mut found = Vec::new();
    for degree_bound in [2, usize::MAX] {
        let mut links: Vec<Link> = Vec::new();
        // For each link chosen, the alternatives not yet tried.
        let mut alternatives: Vec<Vec<Link>> = Vec::new();
        let wanted = found.len() + PRESENTATIONS / 2;
        let mut steps = 0;
        // With no bound on the degrees, the search goes on until it has at least one.
        while found.len() < wanted && (steps < STEPS || (found.is_empty() && degree_bound > 2)) {
            work::check()?;
            steps += 1 + links.len() / 8;
            let start =
                links.last().map_or(0, |last| points.partition_point(|&p| poset.age(p) < poset.age(last.at)));
            let needed = points[start..]
                .iter()
                .map(|&at| missing_links(poset, interval, &links, at))
                .find(|options| !options.is_empty());
            if let Some(mut options) = needed {
                let degrees = degrees(all.sources.len(), &links);
                options.retain(|link| link.terms().all(|(source, _)| degrees[source] < degree_bound));
                options.reverse();
                alternatives.push(options);
            } else {
                let mut sorted = links.clone();
                sorted.shared_sort_by_key(|link| (link.minus.is_none(), link.plus, link.minus, link.at));
                let epsilon = IntervalPresentation { sources: all.sources.clone(), links: sorted };
                if !found.contains(&epsilon) {
                    found.push(epsilon);
                }
            }
            while alternatives.pop_if(|options| options.is_empty()).is_some() {}
            let Some(next) = alternatives.last_mut().and_then(Vec::pop) else { break };
            links.truncate(alternatives.len() - 1);
            links.push(next);
        }
    }
    Ok(found)
}

/// The links at `at` of which one more is needed, given `links`.
///
/// At `at` all sources below it must be equal, and zero if `at` is outside I. The links below `at`
/// already tie some together; a link within one such class would be redundant.
fn missing_links(poset: &Poset, interval: &Interval, links: &[Link], at: Point) -> Vec<Link> {
    // The classes are trees, on the sources and one more element that stands for zero.
    let zero = interval.sources().len();
    let mut parent: Vec<usize> = (0..=zero).collect();
    let class = |parent: &[usize], mut source: usize| {
        while parent[source] != source {
            source = parent[source];
        }
        source
    };
    for link in links.iter().filter(|link| poset.leq(link.at, at)) {
        let (first, second) = (class(&parent, link.plus), class(&parent, link.minus.unwrap_or(zero)));
        parent[first.max(second)] = first.min(second);
    }
    let below = (0..zero).filter(|&source| poset.leq(interval.sources()[source], at));
    let below: Vec<(usize, usize)> = below.map(|source| (source, class(&parent, source))).collect();
    let mut options = Vec::new();
    if !interval.contains(poset, at) {
        let alive = below.iter().filter(|(_, own)| *own != class(&parent, zero));
        options.extend(alive.map(|&(plus, _)| Link { at, plus, minus: None }));
    }
    for (place, &(plus, own)) in below.iter().enumerate() {
        let apart = below[place + 1..].iter().filter(|(_, other)| *other != own);
        options.extend(apart.map(|&(minus, _)| Link { at, plus, minus: Some(minus) }));
    }
    options
}
