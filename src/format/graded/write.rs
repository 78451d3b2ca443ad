//! Writing plain scc2020 presentations, as AIDA and multipers read them.

use std::fmt::Write;

use crate::format::AxisValues;
use crate::linalg::Field;
use crate::module::{Graded, Presentation};
use crate::poset::{Grid, GridAxis, Point};
use crate::work::SharedSort;

pub struct SccWriter<'a> {
    grid: &'a Grid,
    /// The values of each axis as increasing decimals.
    axes: Vec<Vec<String>>,
    /// What the file's reader must know, because the format cannot say it.
    pub notes: Vec<String>,
}

impl<'a> SccWriter<'a> {
    pub fn new(grid: &'a Grid, field: Field) -> SccWriter<'a> {
        let mut notes = Vec::new();
        if field != Field::F2 {
            notes.push(format!(
                "scc2020 does not record the field: open this file with --field {field}. AIDA and mpfree \
                 compute over F2, and will misread it"
            ));
        }
        let axes = grid
            .axes()
            .iter()
            .zip(1..)
            .map(|(axis, number)| plain_values(axis, number, &mut notes))
            .collect();
        SccWriter { grid, axes, notes }
    }

    /// A file `R G 0`. Both blocks are sorted by grade, the first axis first: AIDA crashes on others.
    pub fn presentation(&self, presentation: &Presentation) -> String {
        let Presentation { field, generators, relations, .. } = presentation;
        let mut order: Vec<usize> = (0..generators.len()).collect();
        order.shared_sort_by_key(|&generator| self.coordinates(generators[generator]));
        let mut place = vec![0; order.len()];
        for (sorted, &generator) in order.iter().enumerate() {
            place[generator] = sorted;
        }
        let mut relations: Vec<&Graded> = relations.iter().collect();
        relations.shared_sort_by_key(|relation| self.coordinates(relation.grade));

        let mut text = format!("scc2020\n{}\n{} {} 0\n", self.axes.len(), relations.len(), generators.len());
        for relation in relations {
            self.start_line(&mut text, relation.grade);
            for (index, value) in
                relation.vector.reindexed(*field, |generator| Some(place[generator])).entries()
            {
                _ = if value.is_one() { write!(text, " {index}") } else { write!(text, " {index}:{value}") };
            }
            text.push('\n');
        }
        for generator in order {
            self.start_line(&mut text, generators[generator]);
            text.push('\n');
        }
        text
    }

    /// One section of AIDA's sum, with AIDA's word for its kind.
    pub fn summand(&self, minimal: &Presentation, is_interval: bool) -> String {
        let word = match (minimal.generators.len(), minimal.relations.len()) {
            (0, _) => "zero",
            (1, 0) => "free",
            (1, _) => "cyclic",
            _ if is_interval => "interval",
            _ => "non-interval",
        };
        format!("\n{word}\n{}", self.presentation(minimal))
    }

    fn coordinates(&self, point: Point) -> Vec<usize> {
        (0..self.axes.len()).map(|axis| self.grid.coordinate(point, axis)).collect()
    }

    fn start_line(&self, text: &mut String, grade: Point) {
        for (axis, values) in self.axes.iter().enumerate() {
            text.extend([&values[self.grid.coordinate(grade, axis)], " "]);
        }
        text.push(';');
    }
}

fn plain_values(axis: &GridAxis, number: usize, notes: &mut Vec<String>) -> Vec<String> {
    let values = AxisValues(axis);
    let (mut texts, is_rounded) = values.decimals();
    if axis.is_reversed() {
        notes.push(format!("axis {number} runs downwards, so its coordinates are written negated"));
        for (index, text) in texts.iter_mut().enumerate().skip(values.first_finite()) {
            *text = match text.strip_prefix('-') {
                _ if values.at(index).is_some_and(|value| value.is_zero()) => "0".to_string(),
                Some(positive) => positive.to_string(),
                None => format!("-{}", text.trim_start_matches('+')),
            };
        }
    }
    if is_rounded {
        notes.push(format!(
            "axis {number} has fractions, which are written as decimals, rounded but in the same order"
        ));
    }
    texts
}
