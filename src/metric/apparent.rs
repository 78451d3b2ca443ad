//! The apparent pairs of a flag complex, found on demand as in Bauer's Ripser, here in two parameters.
//!
//! Write a simplex as e ∗ τ, with e its last edge. Let v be the first vertex that earlier edges join to all of
//! it. If v comes before τ then e ∗ τ is the last face of e ∗ τ ∗ v, and has its grade, so the two are paired.
//!
//! See "Pairs of simplices" in `docs/filtrations.md`.

use super::graph::{Adjacency, Graph};
use crate::topology::{Partner, SmallSimplex};

pub struct ApparentPairs<'a> {
    graph: &'a Graph,
    adjacency: Adjacency,
    /// For each pair of vertices, the place of its edge counted from 1, or 0.
    places: Vec<u32>,
}

impl<'a> ApparentPairs<'a> {
    pub fn new(graph: &'a Graph) -> ApparentPairs<'a> {
        let size = graph.size();
        let mut places = vec![0; size * size];
        for (place, edge) in (1..).zip(graph.edges()) {
            let [first, second] = edge.ends.map(|end| end as usize);
            places[first * size + second] = place;
            places[second * size + first] = place;
        }
        ApparentPairs { graph, adjacency: graph.adjacency(), places }
    }

    fn place(&self, vertex: u32, other: u32) -> u32 {
        self.places[vertex as usize * self.graph.size() + other as usize]
    }

    /// For a simplex with at least two vertices.
    pub fn partner(&self, simplex: SmallSimplex) -> Partner {
        let mut all = [0; SmallSimplex::MOST_VERTICES];
        for (slot, vertex) in all.iter_mut().zip(simplex.vertices()) {
            *slot = vertex;
        }
        let vertices = &mut all[..simplex.size()];
        let mut last = 0;
        for (count, &vertex) in vertices.iter().enumerate() {
            last = vertices[..count].iter().map(|&other| self.place(vertex, other)).fold(last, u32::max);
        }
        let edge = &self.graph.edges()[last as usize - 1];
        let peers = self.graph.peers(edge) as u32;
        let Some(place) = vertices.iter().position(|vertex| !edge.ends.contains(vertex)) else {
            return self.apex(vertices, last, peers).map_or(Partner::None, Partner::Coface);
        };
        // The first vertex of τ is the apex of the rest, or else an earlier vertex is.
        vertices.swap(0, place);
        let (first, rest) = (vertices[0], &vertices[1..]);
        if self.apex(rest, last, first).is_none() {
            return if rest.len() > 2 || first < peers { Partner::Face } else { Partner::None };
        }
        self.apex(vertices, last, first).map_or(Partner::None, Partner::Coface)
    }

    /// The first vertex before `end` that is joined to all the `vertices` by edges before the place `last`.
    fn apex(&self, vertices: &[u32], last: u32, end: u32) -> Option<u32> {
        for vertex in self.adjacency.of(vertices[0] as usize).ones().map(|vertex| vertex as u32) {
            if vertex >= end {
                break;
            }
            if vertices.iter().all(|&own| (1..last).contains(&self.place(own, vertex))) {
                return Some(vertex);
            }
        }
        None
    }
}
