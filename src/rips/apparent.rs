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
        let mut last = 0;
        for (count, vertex) in simplex.vertices().enumerate() {
            last = simplex.vertices().take(count).map(|other| self.place(vertex, other)).fold(last, u32::max);
        }
        let edge = &self.graph.edges()[last as usize - 1];
        let peers = self.graph.peers(edge) as u32;
        let first_of_tau = simplex.vertices().find(|vertex| !edge.ends.contains(vertex));
        // The first vertex before `end` that earlier edges join to all of `face`.
        let apex = |face: SmallSimplex, end: u32| {
            let near = self.adjacency.of(edge.ends[0] as usize).ones().map(|vertex| vertex as u32);
            let is_joined =
                |&vertex: &u32| face.vertices().all(|own| (1..last).contains(&self.place(own, vertex)));
            near.take_while(|&vertex| vertex < end).find(is_joined)
        };
        if let Some(vertex) = apex(simplex, first_of_tau.unwrap_or(peers)) {
            return Partner::Coface(vertex);
        }
        let Some(first) = first_of_tau.filter(|&first| simplex.size() > 3 || first < peers) else {
            return Partner::None;
        };
        if apex(simplex.without(simplex.place_of(first)), first).is_none() {
            Partner::Face
        } else {
            Partner::None
        }
    }
}
