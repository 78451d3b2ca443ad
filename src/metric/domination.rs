//! Removes dominated edges, after Alonso, Kerber and Pritam, *Filtration-domination in bifiltered graphs*.
//!
//! A vertex v dominates the edge ab if it is adjacent to a, to b and to all their other common neighbours.
//! The link of ab is then a cone, so taking ab out of the flag complex is a collapse. If one v does that at
//! every grade where ab exists, the module stays the same in every degree.
//!
//! See "Thinning" in `docs/filtrations.md`.

use fixedbitset::FixedBitSet;

use super::graph::{Adjacency, Edge, Graph, NEVER};
use crate::work::{self, WorkResult};

/// The edges go longest first, so the graph falls in two: all the edges still to come, which are there
/// as soon as the current one is, and the few that were kept.
struct Pass {
    size: usize,
    shorter: Adjacency,
    all: Adjacency,
    /// For each pair of vertices, the length of its edge if that was kept, and else 0.
    kept_lengths: Vec<u32>,
    /// The common neighbours through shorter edges, the others, and the vertices that may still dominate.
    early: FixedBitSet,
    late: FixedBitSet,
    candidates: FixedBitSet,
}

/// Puts off each dominated edge until `deadline` of its ends, and removes it if that is [`NEVER`].
pub fn thin(graph: &mut Graph, deadline: impl Fn([u32; 2]) -> u32) -> WorkResult<()> {
    let (size, all) = (graph.size(), graph.adjacency());
    let mut pass = Pass {
        size,
        shorter: all.clone(),
        all,
        kept_lengths: vec![0; size * size],
        early: FixedBitSet::new(),
        late: FixedBitSet::new(),
        candidates: FixedBitSet::new(),
    };
    let mut kept = Vec::new();
    for (done, edge) in graph.edges().iter().rev().enumerate() {
        if done % 4096 == 0 {
            work::report("thinning the edges", done, graph.edges().len())?;
        }
        pass.shorter.set(edge.ends, false);
        let until = deadline(edge.ends);
        let is_dominated = edge.length < until && pass.is_dominated(edge, graph.peers(edge), until);
        let length = if is_dominated { until } else { edge.length };
        if length == NEVER {
            pass.all.set(edge.ends, false);
        } else {
            let [first, second] = edge.ends.map(|end| end as usize);
            pass.kept_lengths[first * size + second] = length;
            pass.kept_lengths[second * size + first] = length;
            kept.push(Edge::new(length, edge.ends));
        }
    }
    graph.replace_edges(kept);
    Ok(())
}

impl Pass {
    /// Whether one of the first `peers` vertices dominates `edge` at all lengths before `until`.
    fn is_dominated(&mut self, edge: &Edge, peers: usize, until: u32) -> bool {
        self.shorter.common(edge.ends, &mut self.early);
        self.all.common(edge.ends, &mut self.late);
        self.late.difference_with(&self.early);
        self.candidates.clone_from(&self.early);
        while let Some(candidate) = self.candidates.minimum().filter(|&vertex| vertex < peers) {
            self.candidates.remove(candidate);
            // A neighbour that one candidate misses rules out most of the others too.
            if let Some(missed) =
                self.early.difference(self.shorter.of(candidate)).find(|&other| other != candidate)
            {
                let is_candidate = self.candidates.contains(missed);
                self.candidates.intersect_with(self.shorter.of(missed));
                self.candidates.set(missed, is_candidate);
            } else if let Some(missed) = self.missed_later(edge, candidate, until) {
                self.candidates.intersect_with(self.all.of(missed));
            } else {
                return true;
            }
        }
        false
    }

    /// A vertex that joins the link of `edge` before `until`, and before it is adjacent to `candidate`.
    fn missed_later(&self, edge: &Edge, candidate: usize, until: u32) -> Option<usize> {
        let length = |vertex: usize, other: usize| self.kept_lengths[vertex * self.size + other];
        self.late.difference(self.shorter.of(candidate)).find(|&other| {
            let joins = length(edge.ends[0] as usize, other).max(length(edge.ends[1] as usize, other));
            joins < until && (!self.all.of(candidate).contains(other) || length(candidate, other) > joins)
        })
    }
}
