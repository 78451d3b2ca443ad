//! The simplices that one point adds to the complex, paired off where they have the same ball.
//!
//! A simplex has the ball of a face exactly when the vertex that it adds lies in that ball. Among such faces
//! that hold the new point, the one that omits the earliest vertex is the simplex's last face: the others are
//! earlier by their last vertex, by their radius, or else by their vertices. So the two may be paired.
//!
//! See "Pairs of simplices" in `docs/filtrations.md`.

use super::ball::Ball;
use crate::metric::coordinates::Coordinates;
use crate::topology::{Partner, SmallSimplex};

/// What H_q needs of the simplices with one last vertex.
#[derive(Default)]
pub struct Star {
    /// The critical ones of dimension q − 1, and those of dimensions q and q + 1.
    pub faces: Vec<SmallSimplex>,
    pub critical: [Vec<(SmallSimplex, Ball)>; 2],
    /// Those of dimensions q − 1 and q that are paired with a coface, sorted, and the further vertex of that.
    paired: Vec<SmallSimplex>,
    further: Vec<u32>,
}

/// A simplex, by the face opposite the new point.
struct Entry {
    base: SmallSimplex,
    ball: Ball,
    partner: Partner,
}

impl Star {
    /// `point` is joined to the `bases`, which have one size, and to their faces.
    pub fn new(points: &Coordinates, point: u32, bases: &[SmallSimplex], degree: usize) -> Star {
        let mut layers: Vec<Vec<Entry>> = Vec::new();
        for (dimension, bases) in faces_by_size(bases).into_iter().enumerate().take(degree + 3) {
            let mut layer = Vec::with_capacity(bases.len());
            for base in bases {
                let below = layers.last_mut().map_or(&mut [][..], Vec::as_mut_slice);
                match paired(points, base, below) {
                    Some(entry) => layer.push(entry),
                    // The highest dimension only serves to pair off the one below.
                    None if dimension == degree + 2 => {}
                    None => {
                        let of_base = (dimension > 1).then(|| Ball::around(points, base));
                        let ball = of_base.filter(|ball| ball.contains(points, point));
                        let ball = ball.unwrap_or(Ball(base.with(point)));
                        layer.push(Entry { base, ball, partner: Partner::None });
                    }
                }
            }
            layers.push(layer);
        }

        let mut star = Star::default();
        for (dimension, layer) in layers.iter().enumerate() {
            for entry in layer {
                let simplex = entry.base.with(point);
                match entry.partner {
                    Partner::Coface(vertex) if dimension + 1 == degree || dimension == degree => {
                        star.paired.push(simplex);
                        star.further.push(vertex);
                    }
                    Partner::None if dimension + 1 == degree => star.faces.push(simplex),
                    Partner::None if (degree..=degree + 1).contains(&dimension) => {
                        star.critical[dimension - degree].push((simplex, entry.ball));
                    }
                    _ => {}
                }
            }
        }
        star.paired.shrink_to_fit();
        star
    }

    /// For a simplex of this star, of dimension q − 1 or q, that is paired with a coface: the further vertex of that.
    pub fn further_vertex(&self, simplex: SmallSimplex) -> Option<u32> {
        Some(self.further[self.paired.binary_search(&simplex).ok()?])
    }
}

/// All the faces of `simplices`, from the empty one up, each size sorted.
fn faces_by_size(simplices: &[SmallSimplex]) -> Vec<Vec<SmallSimplex>> {
    let mut layers = Vec::new();
    let mut layer = simplices.to_vec();
    for size in (0..=simplices[0].size()).rev() {
        layer.sort_unstable();
        layer.dedup();
        let below = layer.iter().flat_map(|simplex| (0..size).map(|place| simplex.without(place))).collect();
        layers.push(std::mem::replace(&mut layer, below));
    }
    layers.reverse();
    layers
}

/// The entry for `base`, if it has the ball of one of the entries `below`. It is paired with the last such
/// face, unless that has a partner already.
fn paired(points: &Coordinates, base: SmallSimplex, below: &mut [Entry]) -> Option<Entry> {
    for (place, vertex) in base.vertices().enumerate() {
        let face = base.without(place);
        let face = &mut below[below.partition_point(|entry| entry.base < face)];
        if face.ball.contains(points, vertex) {
            let is_free = face.partner == Partner::None;
            if is_free {
                face.partner = Partner::Coface(vertex);
            }
            return Some(Entry {
                base,
                ball: face.ball,
                partner: if is_free { Partner::Face } else { Partner::None },
            });
        }
    }
    None
}
