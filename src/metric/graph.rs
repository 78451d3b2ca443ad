//! A filtered graph, which stands for its flag complex. See "Thinning" in `docs/filtrations.md`.

use fixedbitset::FixedBitSet;
use rayon::slice::ParallelSliceMut;
use rustc_hash::FxHashSet;

use crate::work::{self, WorkResult};

/// The length of an edge that is not there.
pub const NEVER: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edge {
    pub length: u32,
    /// The later vertex first, so that edges of one length sort by their level.
    pub ends: [u32; 2],
}

impl Edge {
    pub fn new(length: u32, [first, second]: [u32; 2]) -> Edge {
        Edge { length, ends: [first.max(second), first.min(second)] }
    }
}

/// The vertices are numbered by level.
pub struct Graph {
    /// For each vertex, how many vertices have its level or a lower one.
    peers: Vec<usize>,
    /// Sorted.
    edges: Vec<Edge>,
}

/// For each vertex, its neighbours.
#[derive(Clone)]
pub struct Adjacency(Vec<FixedBitSet>);

impl Graph {
    pub fn new(peers: Vec<usize>, edges: Vec<Edge>) -> Graph {
        let mut graph = Graph { peers, edges: Vec::new() };
        graph.replace_edges(edges);
        graph
    }

    pub fn size(&self) -> usize {
        self.peers.len()
    }

    pub fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub fn replace_edges(&mut self, mut edges: Vec<Edge>) {
        edges.par_sort_unstable();
        self.edges = edges;
    }

    /// The vertices before this number are there wherever `edge` is.
    pub fn peers(&self, edge: &Edge) -> usize {
        self.peers[edge.ends[0] as usize]
    }

    pub fn remove(&mut self, ends: &FxHashSet<[u32; 2]>) {
        self.edges.retain(|edge| !ends.contains(&edge.ends));
    }

    pub fn adjacency(&self) -> Adjacency {
        let mut adjacency = Adjacency::empty(self.size());
        for edge in &self.edges {
            adjacency.set(edge.ends, true);
        }
        adjacency
    }

    /// Calls `visit` with each set of `size` pairwise adjacent vertices, and the length of its longest edge.
    pub fn for_each_clique(
        &self,
        size: usize,
        mut visit: impl FnMut(&[u32], u32) -> WorkResult<()>,
    ) -> WorkResult<()> {
        if size == 1 {
            return (0..self.size() as u32).try_for_each(|vertex| visit(&[vertex], 0));
        }
        let mut earlier = Adjacency::empty(self.size());
        let mut common = FixedBitSet::new();
        for edge in &self.edges {
            work::check()?;
            earlier.common(edge.ends, &mut common);
            earlier.extend_clique(&mut edge.ends.to_vec(), &common, 0, size, &mut |clique, _| {
                visit(clique, edge.length)
            })?;
            earlier.set(edge.ends, true);
        }
        Ok(())
    }
}

impl Adjacency {
    pub fn empty(size: usize) -> Adjacency {
        Adjacency(vec![FixedBitSet::with_capacity(size); size])
    }

    pub fn of(&self, vertex: usize) -> &FixedBitSet {
        &self.0[vertex]
    }

    pub fn set(&mut self, [first, second]: [u32; 2], is_adjacent: bool) {
        self.0[first as usize].set(second as usize, is_adjacent);
        self.0[second as usize].set(first as usize, is_adjacent);
    }

    /// Writes the common neighbours of two vertices into `common`.
    pub fn common(&self, [first, second]: [u32; 2], common: &mut FixedBitSet) {
        common.clone_from(&self.0[first as usize]);
        common.intersect_with(&self.0[second as usize]);
    }

    /// Calls `visit` with each way to bring `clique` to `size` by increasing vertices from `start` on,
    /// and with the common neighbours of the result. `common` holds those of `clique`.
    pub fn extend_clique(
        &self,
        clique: &mut Vec<u32>,
        common: &FixedBitSet,
        start: usize,
        size: usize,
        visit: &mut dyn FnMut(&[u32], &FixedBitSet) -> WorkResult<()>,
    ) -> WorkResult<()> {
        if clique.len() == size {
            return visit(clique, common);
        }
        let mut fewer = FixedBitSet::new();
        for vertex in common.ones().filter(|&vertex| vertex >= start) {
            fewer.clone_from(common);
            fewer.intersect_with(self.of(vertex));
            clique.push(vertex as u32);
            self.extend_clique(clique, &fewer, vertex + 1, size, visit)?;
            clique.pop();
        }
        Ok(())
    }
}
