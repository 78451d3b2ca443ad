//! The cubes of a box of vertices in up to three dimensions, numbered without being listed.

use crate::linalg::{Field, Vector};

/// The cube that spans one step from `corner` along each axis that it `extends` in.
#[derive(Clone, Copy)]
pub(super) struct Cube {
    pub corner: [usize; 3],
    pub extends: [bool; 3],
}

/// The cubes of one dimension. They are numbered by the axes along which they extend, and then by
/// their corners, with the last axis fastest.
#[derive(Clone, Debug, Default)]
pub(super) struct Cubes {
    families: Vec<Parallels>,
}

/// The cubes that extend along the same axes.
#[derive(Clone, Debug)]
struct Parallels {
    extends: [bool; 3],
    /// How many there are along each axis.
    counts: [usize; 3],
    /// The number of the first.
    start: usize,
}

impl Cubes {
    /// `vertices` counts them along each axis.
    pub fn new(vertices: [usize; 3], dimension: usize) -> Cubes {
        let mut cubes = Cubes::default();
        for axes in (0..8_u32).filter(|axes| axes.count_ones() as usize == dimension) {
            let extends = [0, 1, 2].map(|axis| axes >> axis & 1 == 1);
            let counts = [0, 1, 2].map(|axis| vertices[axis] - usize::from(extends[axis]));
            cubes.families.push(Parallels { extends, counts, start: cubes.count() });
        }
        cubes
    }

    pub fn count(&self) -> usize {
        self.families.last().map_or(0, |last| last.start + last.counts.iter().product::<usize>())
    }

    pub fn get(&self, number: usize) -> Cube {
        let family =
            self.families.iter().rfind(|family| family.start <= number).expect("the first starts at 0");
        let ([_, rows, columns], place) = (family.counts, number - family.start);
        Cube {
            corner: [place / columns / rows, place / columns % rows, place % columns],
            extends: family.extends,
        }
    }

    fn number(&self, Cube { corner: [slice, row, column], extends }: Cube) -> usize {
        let family =
            self.families.iter().find(|family| family.extends == extends).expect("it has this dimension");
        family.start + (slice * family.counts[1] + row) * family.counts[2] + column
    }

    /// The boundary, in terms of these cubes, of a cube of one dimension more: the far face minus the near
    /// one along each of its axes, with alternating signs.
    pub fn boundary(&self, field: Field, cube: Cube) -> Vector {
        let axes = (0..3).filter(|&axis| cube.extends[axis]);
        let mut terms = Vec::with_capacity(2 * axes.clone().count());
        for (earlier, axis) in axes.enumerate() {
            let mut face = cube;
            face.extends[axis] = false;
            terms.push((self.number(face), field.sign(earlier + 1)));
            face.corner[axis] += 1;
            terms.push((self.number(face), field.sign(earlier)));
        }
        Vector::sum(field, terms)
    }
}
