//! A module as a paper draws it: a space at each element and, where there is room, a matrix on each arrow.

use unicode_width::UnicodeWidthStr;

use super::hasse::{Diagram, Lattice, Plan};
use super::{Canvas, Charset, Line, Page, Role, fit};
use crate::linalg::Matrix;
use crate::module::Representation;
use crate::poset::{Point, Poset};

const NAME_WIDTH: usize = 14;
/// A matrix with more lines, or wider text, is given by its size.
const MATRIX_LINES: usize = 8;
const MATRIX_WIDTH: usize = 34;

/// How much an arrow says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lettering {
    Matrices,
    /// `[1 0; 0 1]`
    OneLine,
    Bare,
}

impl Lettering {
    /// The richest first.
    pub const ALL: [Lettering; 3] = [Lettering::Matrices, Lettering::OneLine, Lettering::Bare];
}

pub struct Quiver<'a> {
    pub poset: &'a Poset,
    /// `None` while it is not known.
    pub dimension: &'a dyn Fn(Point) -> Option<usize>,
    pub maps: Option<&'a Representation>,
    pub charset: &'a Charset,
}

impl Quiver<'_> {
    /// The name and the space, with a free column on each side. On a grid the axes give the name.
    pub fn node(&self, point: Point, role: Option<Role>) -> Line {
        let name = if Diagram::has_axes(self.poset) {
            String::new()
        } else {
            fit(&self.poset.name(point), NAME_WIDTH) + " "
        };
        let (space, own_role) = match (self.dimension)(point) {
            None => ("·".to_string(), Role::Muted),
            Some(0) => ("0".to_string(), Role::Muted),
            Some(1) => ("k".to_string(), Role::Heading),
            Some(dimension) => (format!("k{}", self.charset.superscript(dimension)), Role::Heading),
        };
        Line::new(format!(" {name}"), role.unwrap_or(Role::Muted)).with(space + " ", role.unwrap_or(own_role))
    }

    fn arrow(&self, from: Point, to: Point, lettering: Lettering) -> Vec<String> {
        if lettering == Lettering::Bare {
            return Vec::new();
        }
        let Some(maps) = self.maps else { return Vec::new() };
        match maps.maps.get(&(from, to)) {
            _ if maps.dimension_at(from) == 0 || maps.dimension_at(to) == 0 => Vec::new(),
            Some(matrix) => matrix_lines(matrix, lettering, self.charset),
            None => vec!["0".into()],
        }
    }

    pub fn plan<'a>(&self, lattice: &'a Lattice, lettering: Lettering) -> Plan<'a> {
        Plan::new(self.poset, lattice, &|point| self.node(point, None).width(), &|from, to| {
            self.arrow(from, to, lettering)
        })
    }

    /// The richest drawing that fits `room`, grown to fill it; if none does, the smallest, which is
    /// of the part around `centre`. Also says what its arrows say.
    pub fn fitted(
        &self,
        lattice: Option<&Lattice>,
        centre: Point,
        room: (usize, usize),
    ) -> (Diagram, Lettering) {
        let Some(lattice) = lattice else {
            return (
                Diagram::in_layers(self.poset, centre, &|point| self.node(point, None).width()),
                Lettering::Bare,
            );
        };
        let fits = |&lettering: &Lettering| {
            let size = self.plan(lattice, lettering).size();
            size.0 <= room.0 && size.1 <= room.1
        };
        let lettering =
            self.maps.and_then(|_| Lettering::ALL.into_iter().find(fits)).unwrap_or(Lettering::Bare);
        (self.plan(lattice, lettering).stretched(room).diagram().around(self.poset, centre), lettering)
    }

    /// The maps in a list, for a drawing whose arrows are bare.
    pub fn listed_maps(&self) -> Page {
        let mut page = Vec::new();
        for (from, to) in self.maps.map_or(Vec::new(), |_| self.poset.arrows()) {
            let from_name = fit(&self.poset.name(from), NAME_WIDTH);
            let to_name = fit(&self.poset.name(to), NAME_WIDTH);
            for matrix in self.arrow(from, to, Lettering::OneLine) {
                page.push(
                    Line::new(format!("{from_name} → {to_name}  "), Role::Muted).with(matrix, Role::Text),
                );
            }
        }
        page
    }
}

/// All of a small module, with its support picked out, and with arrows as long as `width` allows.
pub fn whole_module(module: &Representation, charset: &Charset, lettering: Lettering, width: usize) -> Page {
    let poset = &module.poset;
    let quiver =
        Quiver { poset, dimension: &|point| Some(module.dimension_at(point)), maps: Some(module), charset };
    let (diagram, listed) = match Lattice::of(poset, Point::default()) {
        Some(lattice) => {
            let plan = quiver.plan(&lattice, lettering);
            let (own_width, height) = plan.size();
            (plan.stretched((width.min(own_width + 2 * lattice.size().0), height)).diagram(), Vec::new())
        }
        None => {
            let listed = if lettering == Lettering::Bare { Vec::new() } else { quiver.listed_maps() };
            (quiver.fitted(None, Point::default(), (0, 0)).0, listed)
        }
    };
    let canvas = Canvas::new(diagram.size().0, diagram.size().1);
    let drawn =
        diagram.draw(canvas, &|point| quiver.node(point, None), &|point| module.dimension_at(point) > 0);
    [drawn, listed].concat()
}

/// The label of an element, with the cursor on it.
pub fn in_brackets(label: &Line) -> Line {
    Line::new("[", Role::Focus).followed_by(label.cut(label.width() - 1).scrolled(1)).with("]", Role::Focus)
}

pub fn matrix_lines(matrix: &Matrix, lettering: Lettering, charset: &Charset) -> Vec<String> {
    let (height, width) = (matrix.height(), matrix.width());
    match height.max(width) {
        _ if matrix.is_zero() => vec!["0".into()],
        size @ 2.. if *matrix == Matrix::identity(size) => vec!["id".into()],
        _ => entry_lines(
            (height, width),
            &|row, column| matrix.get(row, column).to_string(),
            lettering,
            charset,
        ),
    }
}

/// A matrix of this shape, entry by entry if it is small.
pub fn entry_lines(
    (height, width): (usize, usize),
    entry: &dyn Fn(usize, usize) -> String,
    lettering: Lettering,
    charset: &Charset,
) -> Vec<String> {
    let by_size = vec![format!("{height}×{width}")];
    if height.max(width) > MATRIX_LINES {
        return by_size;
    }
    let lines = match (height, width, lettering) {
        (1, 1, _) => vec![entry(0, 0)],
        (2, 1, Lettering::OneLine) | (3.., 1, _) if !charset.is_ascii => {
            vec![format!("[{}]ᵀ", (0..height).map(|row| entry(row, 0)).collect::<Vec<_>>().join(" "))]
        }
        (2, _, Lettering::Matrices) | (3.., 2.., Lettering::Matrices) => {
            let widest = |column: usize| (0..height).map(|row| entry(row, column).width()).max().unwrap_or(0);
            let line = |row: usize| {
                let cells: Vec<String> =
                    (0..width).map(|column| format!("{:>1$}", entry(row, column), widest(column))).collect();
                match row {
                    0 => format!("⎡{}⎤", cells.join(" ")),
                    _ if row + 1 == height => format!("⎣{}⎦", cells.join(" ")),
                    _ => format!("⎢{}⎥", cells.join(" ")),
                }
            };
            (0..height).map(line).collect()
        }
        _ => {
            let row = |row: usize| (0..width).map(|column| entry(row, column)).collect::<Vec<_>>().join(" ");
            vec![format!("[{}]", (0..height).map(row).collect::<Vec<_>>().join("; "))]
        }
    };
    if lines[0].width() > MATRIX_WIDTH { by_size } else { lines }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{for_cases, small};

    #[test]
    fn no_label_covers_another_and_every_arrow_has_its_head() {
        for_cases(200, small(), |random| {
            let (module, charset) = (random.maps(), Charset::default());
            let dimension = |point: Point| Some(module.dimension_at(point));
            let quiver = Quiver {
                poset: &module.poset,
                dimension: &dimension,
                maps: Some(&module),
                charset: &charset,
            };
            let Some(lattice) = Lattice::of(&module.poset, Point::default()) else { return };
            let ink = |text: &str| text.chars().filter(|c| !" ─│".contains(*c)).count();
            for lettering in Lettering::ALL {
                let mut expected: usize =
                    lattice.ticks.iter().flatten().flatten().map(|tick| ink(tick)).sum();
                expected += module
                    .poset
                    .points()
                    .iter()
                    .map(|&point| ink(&quiver.node(point, None).plain()))
                    .sum::<usize>();
                for (from, to) in module.poset.arrows() {
                    expected += 1 + ink(&quiver.arrow(from, to, lettering).concat());
                }
                let plan = quiver.plan(&lattice, lettering);
                let canvas = Canvas::new(plan.size().0, plan.size().1);
                let text = charset
                    .plain(&plan.diagram().draw(canvas, &|point| quiver.node(point, None), &|_| false), 999);
                assert_eq!(text.lines().map(ink).sum::<usize>(), expected, "\n{text}");
            }
        });
    }
}
