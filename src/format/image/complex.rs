//! An image as a filtered cubical complex.

use std::ops::Range;

use super::cubes::{Cube, Cubes};
use crate::linalg::{Field, Vector};
use crate::poset::{Grid, Poset};
use crate::topology::{Cell, Complex, SimplexName};
use crate::work::{self, WorkResult};

/// The level of a pixel whose value is `inf`.
pub const NEVER: u32 = u32::MAX;

/// What a pixel is in the complex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PixelCell {
    /// A cube enters once all its corners have, so pixels join across their sides.
    Vertex,
    /// A cube enters with the first pixel that it is a face of, so pixels also join across their corners.
    TopCell,
}

#[derive(Debug)]
pub struct Image {
    /// The number of pixels along each of up to three axes: slices, rows, columns. Pixels count from 0,
    /// with the last axis fastest.
    pub shape: Vec<usize>,
    /// For each channel, which is an axis of the grid, the place of each pixel on it, or [`NEVER`].
    pub levels: Vec<Vec<u32>>,
    pub pixel_cell: PixelCell,
    /// The degree of homology, and so the dimension of the cells of a cycle.
    pub(super) degree: usize,
}

impl Image {
    /// The three degrees of the complex that its homology needs.
    pub(super) fn complex(&self, grid: Grid, field: Field) -> WorkResult<Complex> {
        let faces = self.degree.checked_sub(1).map(|below| self.cubes(below)).unwrap_or_default();
        let [own, above] = [self.degree, self.degree + 1].map(|dimension| self.cubes(dimension));
        let (cells, cofaces) =
            work::both(|| self.cells(&own, &faces, &grid, field), || self.cells(&above, &own, &grid, field))?;
        Ok(Complex {
            poset: Poset::from(grid),
            field,
            faces: faces.count(),
            cells,
            cofaces,
            names: Vec::new(),
            expansion: None,
        })
    }

    fn cells(&self, cubes: &Cubes, faces: &Cubes, grid: &Grid, field: Field) -> WorkResult<Vec<Cell>> {
        let mut cells = Vec::with_capacity(cubes.count());
        let mut grade = Vec::new();
        for number in 0..cubes.count() {
            if number % 4096 == 0 {
                work::report("building the complex", number, cubes.count())?;
            }
            let cube = cubes.get(number);
            grade.clear();
            grade.extend(self.levels.iter().map(|channel| self.level(channel, cube)));
            cells.push(if grade.contains(&NEVER) {
                Cell { births: Vec::new(), boundary: Vector::ZERO }
            } else {
                let birth = grid.point(grade.iter().map(|&level| level as usize));
                Cell { births: vec![birth], boundary: faces.boundary(field, cube) }
            });
        }
        Ok(cells)
    }

    fn level(&self, channel: &[u32], cube: Cube) -> u32 {
        let levels = self.pixels_at(cube).map(|pixel| channel[pixel]);
        let level = if self.pixel_cell == PixelCell::Vertex { levels.max() } else { levels.min() };
        level.expect("every cube has a pixel")
    }

    /// The pixels of a cell of the complex, by its number: its corners, or the top cells that it is a face of.
    pub fn pixels_of(&self, cell: usize) -> Vec<usize> {
        self.pixels_at(self.cubes(self.degree).get(cell)).collect()
    }

    /// The corners of a cell of the complex, each as `(row,column)` or `(slice,row,column)`, from 0.
    pub fn cell_name(&self, cell: usize) -> SimplexName {
        let name = |corner: [usize; 3]| {
            let places: Vec<String> = corner[3 - self.shape.len()..].iter().map(usize::to_string).collect();
            format!("({})", places.join(","))
        };
        SimplexName(points_in(corners(self.cubes(self.degree).get(cell))).map(name).collect())
    }

    /// The shape, after as many axes of length 1 as make three.
    pub fn lengths(&self) -> [usize; 3] {
        [3, 2, 1].map(|from_end| self.shape.len().checked_sub(from_end).map_or(1, |axis| self.shape[axis]))
    }

    fn cubes(&self, dimension: usize) -> Cubes {
        let mut vertices = self.lengths();
        if self.pixel_cell == PixelCell::TopCell {
            vertices[3 - self.shape.len()..].iter_mut().for_each(|count| *count += 1);
        }
        Cubes::new(vertices, dimension)
    }

    fn pixels_at(&self, cube: Cube) -> impl Iterator<Item = usize> {
        let lengths = self.lengths();
        let around = |axis: usize| {
            let place = cube.corner[axis];
            place.saturating_sub(usize::from(!cube.extends[axis]))..lengths[axis].min(place + 1)
        };
        let ranges = if self.pixel_cell == PixelCell::Vertex { corners(cube) } else { [0, 1, 2].map(around) };
        points_in(ranges).map(move |[slice, row, column]| (slice * lengths[1] + row) * lengths[2] + column)
    }
}

/// The coordinates of its corners along each axis.
fn corners(Cube { corner, extends }: Cube) -> [Range<usize>; 3] {
    [0, 1, 2].map(|axis| corner[axis]..corner[axis] + 1 + usize::from(extends[axis]))
}

fn points_in([slices, rows, columns]: [Range<usize>; 3]) -> impl Iterator<Item = [usize; 3]> {
    let in_slice = move |slice: usize| {
        let columns = columns.clone();
        rows.clone().flat_map(move |row| columns.clone().map(move |column| [slice, row, column]))
    };
    slices.flat_map(in_slice)
}
