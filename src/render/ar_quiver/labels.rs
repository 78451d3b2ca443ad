//! What stands for a vertex: its dimension vector in the shape of the poset.

use std::cmp::Reverse;

use unicode_width::UnicodeWidthStr;

use crate::format::{interval_text, printable};
use crate::homological::ArQuiver;
use crate::poset::{Point, Poset};
use crate::render::hasse::{Lattice, Layers};

/// On a poset that takes more columns or rows, a vertex goes by its interval, or by a number.
const COLUMNS: usize = 16;
const ROWS: usize = 8;

pub struct Labels<'a> {
    quiver: &'a ArQuiver,
    /// Row by row from the top, the place of each element in a dimension vector. Empty if it is too large.
    shape: Vec<Vec<Option<usize>>>,
}

impl<'a> Labels<'a> {
    pub fn of(quiver: &'a ArQuiver) -> Labels<'a> {
        let squares = if quiver.points.len() <= COLUMNS * ROWS { squares(&quiver.poset) } else { Vec::new() };
        let (columns, rows) = squares
            .iter()
            .fold((0, 0), |size, (_, (column, row))| (size.0.max(column + 1), size.1.max(row + 1)));
        let mut shape = Vec::new();
        if columns <= COLUMNS && rows <= ROWS {
            shape = vec![vec![None; columns]; rows];
            for (point, (column, row)) in squares {
                shape[row][column] = quiver.points.binary_search(&point).ok();
            }
        }
        Labels { quiver, shape }
    }

    pub fn has_shape(&self) -> bool {
        !self.shape.is_empty()
    }

    /// Lines of one width.
    pub fn lines(&self, vertex: usize) -> Vec<String> {
        if !self.has_shape() {
            return vec![self.short_interval(vertex).unwrap_or_else(|| format!("#{}", vertex + 1))];
        }
        let own = &self.quiver.vertices[vertex];
        let separator = if own.largest_dimension() > 9 { " " } else { "" };
        aligned(&self.cells(&|place| own.dimensions[place].to_string()), separator)
    }

    /// The names of the elements, each where its dimension stands.
    pub fn names(&self) -> Vec<Vec<String>> {
        self.cells(&|place| printable(&self.quiver.poset.name(self.quiver.points[place])).into_owned())
    }

    /// The same, in aligned lines.
    pub fn key(&self) -> Vec<String> {
        aligned(&self.names(), "  ")
    }

    /// Whether the label is a mere number, which a list must explain.
    pub fn is_number(&self, vertex: usize) -> bool {
        !self.has_shape() && self.short_interval(vertex).is_none()
    }

    /// For running text: `[a,c]`, or `a:1 b:2`.
    pub fn text(&self, vertex: usize) -> String {
        let poset = &self.quiver.poset;
        if let Some(interval) = self.quiver.interval(vertex) {
            return interval_text(poset, &interval);
        }
        let entry = |&(point, dimension): &(Point, usize)| format!("{}:{dimension}", poset.name(point));
        self.quiver.dimension_vector(vertex).iter().map(entry).collect::<Vec<_>>().join(" ")
    }

    /// The label of a vertex that is shown, on one line, as in `011/121`.
    pub fn inline(&self, vertex: usize) -> String {
        self.lines(vertex)
            .iter()
            .map(|line| if self.has_shape() { line.replace(' ', "") } else { line.clone() })
            .collect::<Vec<_>>()
            .join("/")
    }

    fn short_interval(&self, vertex: usize) -> Option<String> {
        let text = self.quiver.is_interval(vertex).then(|| printable(&self.text(vertex)).into_owned());
        text.filter(|text| text.width() <= COLUMNS)
    }

    fn cells(&self, entry: &dyn Fn(usize) -> String) -> Vec<Vec<String>> {
        let row =
            |row: &Vec<Option<usize>>| row.iter().map(|place| place.map(entry).unwrap_or_default()).collect();
        self.shape.iter().map(row).collect()
    }
}

fn aligned(cells: &[Vec<String>], separator: &str) -> Vec<String> {
    let widest = |column: usize| cells.iter().map(|row| row[column].width()).fold(1, usize::max);
    let padded =
        |(column, cell): (usize, &String)| format!("{cell}{}", " ".repeat(widest(column) - cell.width()));
    cells.iter().map(|row| row.iter().enumerate().map(padded).collect::<Vec<_>>().join(separator)).collect()
}

/// The (column, row) of each element: as in a Dynkin diagram, where the poset's own drawing has it, or else
/// in its layer.
fn squares(poset: &Poset) -> Vec<(Point, (usize, usize))> {
    if let Some(squares) = along_longest_path(poset) {
        return squares;
    }
    if let Some(lattice) = Lattice::of(poset, Point::default()).filter(|own| own.places.len() == poset.size())
    {
        return lattice.places;
    }
    let layers = Layers::new(poset, &poset.points());
    let elements = |row: &Vec<usize>| row.iter().filter_map(|&vertex| layers.points[vertex]).collect();
    let rows: Vec<Vec<Point>> = layers.rows.iter().rev().map(elements).collect();
    let widest = rows.iter().map(Vec::len).max().unwrap_or(0);
    let mut squares = Vec::new();
    for (row, points) in rows.iter().enumerate() {
        squares.extend(
            points.iter().zip((widest - points.len()) / 2..).map(|(&point, column)| (point, (column, row))),
        );
    }
    squares
}

/// For a tree: its longest path in a row, with the arms straight down and up. `None` if they do not fit so.
fn along_longest_path(poset: &Poset) -> Option<Vec<(Point, (usize, usize))>> {
    if !poset.is_tree() {
        return None;
    }
    let end = *longest_path(poset, *poset.points().iter().min()?, None).last()?;
    let mut path = longest_path(poset, end, None);
    if path.first() > path.last() {
        path.reverse();
    }
    let mut placed: Vec<(Point, usize, isize)> = Vec::new();
    for (column, &point) in path.iter().enumerate() {
        placed.push((point, column, 0));
        let arms = poset.neighbours(point).into_iter().filter(|start| !path.contains(start));
        for (start, direction) in arms.zip([1, -1]) {
            let arm = longest_path(poset, start, Some(point));
            placed
                .extend(arm.into_iter().zip(1..).map(|(own, distance)| (own, column, direction * distance)));
        }
    }
    let top = placed.iter().map(|&(.., row)| row).min()?;
    let squares = placed.iter().map(|&(point, column, row)| (point, (column, row.abs_diff(top))));
    (placed.len() == poset.size()).then(|| squares.collect())
}

/// In a tree, from `start` and away from `behind`.
fn longest_path(poset: &Poset, start: Point, behind: Option<Point>) -> Vec<Point> {
    let onward = poset.neighbours(start).into_iter().filter(|&next| Some(next) != behind);
    let rest =
        onward.map(|next| longest_path(poset, next, Some(start))).min_by_key(|path| Reverse(path.len()));
    [vec![start], rest.unwrap_or_default()].concat()
}
