//! Few (q + 1)-simplices of a flag complex whose boundaries span all boundaries, at every grade.
//!
//! Write a simplex as e ∗ τ, where e is its last edge and τ lies in the *lune* of e: the common neighbours
//! through earlier edges. Let a vertex v of the lune be adjacent to all of τ and come before it. Since
//! ∂∂(e ∗ τ ∗ v) = 0, the boundary of e ∗ τ is a sum of the boundaries of the other faces. Those have an
//! earlier last edge, or v in place of a vertex of τ, and none has a later grade. So e ∗ τ is not needed.
//! In the same way, the first vertex of τ may be exchanged for a neighbour that also comes before the rest.
//! For q = 1 this is the reduction of Koyama, Mémoli, Robins and Turner, in two parameters.
//!
//! See "Thinning" in `docs/filtrations.md`.

use fixedbitset::FixedBitSet;
use rustc_hash::FxHashSet;

use super::graph::{Adjacency, Edge, Graph};
use crate::work::{self, WorkResult};

/// Calls `visit` with each simplex that H_`degree` needs, and the length of its last edge.
///
/// If `collapses`, which is for degree 1, an edge that is in just one of those triangles, and has its
/// grade, is left out with it. Those edges are returned.
pub fn spanning(
    graph: &Graph,
    degree: usize,
    collapses: bool,
    mut visit: impl FnMut(&[u32], u32) -> WorkResult<()>,
) -> WorkResult<FxHashSet<[u32; 2]>> {
    let mut earlier = graph.adjacency();
    let (mut lune, mut link, mut simplex) = (FixedBitSet::new(), FixedBitSet::new(), Vec::new());
    let (mut used, mut collapsed) = (FxHashSet::default(), FxHashSet::default());
    for (done, edge) in graph.edges().iter().rev().enumerate() {
        if done % 256 == 0 {
            work::report("listing simplices", done, graph.edges().len())?;
        }
        earlier.set(edge.ends, false);
        earlier.common(edge.ends, &mut lune);
        let peers = graph.peers(edge);
        let [first, second] = edge.ends;
        match degree {
            0 if lune.minimum().is_some_and(|vertex| vertex < peers) => {}
            0 => visit(&edge.ends, edge.length)?,
            1 => match &apexes(&earlier, &lune, peers)[..] {
                [apex] if collapses && (*apex as usize) < peers && !used.contains(&edge.ends) => {
                    collapsed.insert(edge.ends);
                }
                apexes => {
                    for &apex in apexes {
                        used.insert(Edge::new(0, [first, apex]).ends);
                        used.insert(Edge::new(0, [second, apex]).ends);
                        visit(&[first, second, apex], edge.length)?;
                    }
                }
            },
            _ => {
                // With the rest of τ fixed, its first vertex is needed once in each component of their link.
                let mut visit_first_vertices = |rest: &[u32], common: &FixedBitSet| {
                    let end = rest[2] as usize;
                    link.clone_from(common);
                    link.remove_range(end..);
                    simplex.clear();
                    simplex.extend(rest.iter().chain([&0]));
                    for apex in apexes(&earlier, &link, end) {
                        simplex[rest.len()] = apex;
                        visit(&simplex, edge.length)?;
                    }
                    Ok(())
                };
                earlier.extend_clique(
                    &mut edge.ends.to_vec(),
                    &lune,
                    0,
                    degree + 1,
                    &mut visit_first_vertices,
                )?;
            }
        }
    }
    Ok(collapsed)
}

/// The vertices that start a component of the lune, as it grows by level. The first `peers` come at once.
fn apexes(adjacency: &Adjacency, lune: &FixedBitSet, peers: usize) -> Vec<u32> {
    let mut apexes = Vec::new();
    let mut uncovered = lune.clone();
    let (mut reached, mut near) = (FixedBitSet::with_capacity(lune.len()), FixedBitSet::new());
    while let Some(apex) = uncovered.minimum().filter(|&vertex| vertex < peers) {
        apexes.push(apex as u32);
        reached.insert(apex);
        while let Some(vertex) = reached.minimum()
            && vertex < peers
            && !uncovered.is_clear()
        {
            reached.remove(vertex);
            uncovered.remove(vertex);
            near.clone_from(&uncovered);
            near.intersect_with(adjacency.of(vertex));
            reached.union_with(&near);
            uncovered.difference_with(adjacency.of(vertex));
        }
        reached.clear();
    }
    let has_earlier =
        |vertex: usize| lune.intersection(adjacency.of(vertex)).next().is_some_and(|other| other < vertex);
    apexes.extend(uncovered.ones().filter(|&vertex| !has_earlier(vertex)).map(|vertex| vertex as u32));
    apexes
}
