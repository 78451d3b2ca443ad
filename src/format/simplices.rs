//! Simplices as files give them: a list of them with their births, and the boundary of one.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::{Content, ParseResult, Problem};
use crate::limits;
use crate::linalg::{Field, Vector};
use crate::poset::{Point, Poset};
use crate::topology::{LateFace, Simplex, SimplicialError, simplicial_complex};

#[derive(Default)]
pub struct SimplexList<'a> {
    numbers: FxHashMap<&'a str, u32>,
    vertex_names: Vec<String>,
    pub simplices: Vec<Simplex>,
    offsets: Vec<usize>,
}

impl<'a> SimplexList<'a> {
    pub fn push(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        births: Vec<Point>,
        offset: usize,
    ) -> ParseResult<()> {
        let number = |name: &'a str| {
            *self.numbers.entry(name).or_insert_with(|| {
                self.vertex_names.push(name.to_string());
                self.vertex_names.len() as u32 - 1
            })
        };
        let mut vertices: Vec<u32> = names.map(number).collect();
        vertices.sort_unstable();
        if let Some(pair) = vertices.windows(2).find(|pair| pair[0] == pair[1]) {
            return Err(Problem::at(
                offset,
                format!("this simplex has the vertex {} twice", self.vertex_names[pair[0] as usize]),
            ));
        }
        if !(1..=limits::SIMPLEX_VERTICES).contains(&vertices.len()) {
            let message = format!(
                "a simplex has from 1 vertex to the limit of {}, and this has {}",
                limits::SIMPLEX_VERTICES,
                vertices.len()
            );
            return Err(Problem::at(offset, message));
        }
        self.simplices.push(Simplex { vertices, births });
        self.offsets.push(offset);
        Ok(())
    }

    pub fn dimension(&self) -> usize {
        self.simplices.iter().map(|simplex| simplex.vertices.len() - 1).max().unwrap_or(0)
    }

    pub fn complex(&self, poset: &Poset, field: Field, degree: usize) -> ParseResult<Content> {
        let name = |index: usize| self.simplices[index].name(&self.vertex_names);
        match simplicial_complex(poset, field, degree, &self.simplices, &self.vertex_names) {
            Ok(complex) => Ok(Content::Complex(Arc::new(complex))),
            Err(SimplicialError::TooLarge(index)) => Err(Problem::at(
                self.offsets[index],
                format!("with their faces there are more simplices than the limit of {}", limits::TOTAL_SIZE),
            )
            .of_a_limit()),
            Err(SimplicialError::LateFace(LateFace { face, coface, at })) => {
                let message = format!(
                    "the simplex {} exists at {}, but its face {} does not",
                    name(coface),
                    poset.name(at),
                    name(face)
                );
                Err(Problem::at(self.offsets[coface], message)
                    .help("a face enters no later than the simplices that contain it"))
            }
        }
    }
}

/// The faces of a simplex, by the vertex that they omit. A vertex has none.
pub fn faces<V: Copy>(vertices: &[V]) -> impl Iterator<Item = Vec<V>> {
    let count = if vertices.len() > 1 { vertices.len() } else { 0 };
    (0..count).map(|omitted| [&vertices[..omitted], &vertices[omitted + 1..]].concat())
}

/// The alternating sum of the faces, each at the index that `number` gives it.
pub fn boundary<V: Copy>(field: Field, vertices: &[V], mut number: impl FnMut(Vec<V>) -> usize) -> Vector {
    Vector::sum(field, faces(vertices).enumerate().map(|(omitted, face)| (number(face), field.sign(omitted))))
}
