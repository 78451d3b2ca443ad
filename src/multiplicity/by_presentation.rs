//! The multiplicity from a presentation or a copresentation alone, with no structure map.
//!
//! Each M(w) of the main formula is replaced by the generators below w, and the relations below w join
//! as extra columns A. If G is g on the generators, then rank M(g) = rank [G | A] − rank A. Without g₃,
//! the same gives rank M(g₁) + rank M(g₂). So rank A cancels, and d is the difference of two ranks.
//!
//! This is Theorem 5.7. The copresentation formula, Theorem 5.16, is the
//! same for the dual module, where g is transposed.

use std::ops::Range;

use super::{MultiplicityMatrix, Slot};
use crate::linalg::{Matrix, Vector};
use crate::module::Presentation;
use crate::poset::Point;
use crate::work::{self, WorkResult};

/// Up to this many rows and columns the matrix is the paper's, zero lines and all.
const FULL_SIZE: usize = 400;

/// A block row or block column of the big matrix.
#[derive(Clone, Debug)]
pub struct Strip {
    pub title: &'static str,
    pub range: Range<usize>,
}

#[derive(Clone, Debug)]
pub struct PresentationFormula {
    pub with_g3: Matrix,
    pub without_g3: Matrix,
    pub ranks: (usize, usize),
    pub row_strips: Vec<Strip>,
    pub column_strips: Vec<Strip>,
    /// For each row and column, its element of g and the grade of its generator or relation.
    pub rows: Vec<(Point, Point)>,
    pub columns: Vec<(Point, Point)>,
    /// Whether the rows and columns that are zero by their grades alone are left out.
    pub is_trimmed: bool,
}

/// The titles of the two block rows and four block columns, for a presentation and a copresentation.
const TITLES: [&str; 6] = ["sc₁⊕sc⇑", "sk(I)", "P′(g₁)(x)", "P′(g₂)(x)", "P′(sc₁⊕sc⇑)(α)", "P′(sk I)(α)"];
const DUAL_TITLES: [&str; 6] =
    ["sc(I)", "sk⇓⊕sk₁", "P(g₁)(x′)", "P(g₂)(x′)", "P(sc I)(α′)", "P(sk⇓⊕sk₁)(α′)"];

/// The elements of the rows of g, or of its columns. Those of g₁ come before `split`.
struct SplitPoints {
    points: Vec<Point>,
    split: usize,
}

impl SplitPoints {
    fn new(slots: &[Slot], split: usize) -> SplitPoints {
        SplitPoints { points: slots.iter().map(|slot| slot.point).collect(), split }
    }

    fn halves(&self) -> [Range<usize>; 2] {
        [0..self.split, self.split..self.points.len()]
    }
}

/// An entry in a column of g, or of its transpose.
#[derive(Clone)]
struct EntryOfG {
    target: usize,
    negated: bool,
    is_g3: bool,
}

impl PresentationFormula {
    /// If `dual`, `presentation` is a copresentation: it presents the dual module on the opposite poset.
    pub fn new(
        presentation: &Presentation,
        g: &MultiplicityMatrix,
        dual: bool,
    ) -> WorkResult<PresentationFormula> {
        let Presentation { poset, field, generators, relations } = presentation;
        let mut targets = SplitPoints::new(&g.rows, g.top);
        let mut origins = SplitPoints::new(&g.columns, g.left);
        if dual {
            std::mem::swap(&mut targets, &mut origins);
        }
        let mut entries = vec![Vec::new(); origins.points.len()];
        for &(row, column, negated) in &g.entries {
            let (target, origin) = if dual { (column, row) } else { (row, column) };
            entries[origin].push(EntryOfG { target, negated, is_g3: (row, column) == (g.top, 0) });
        }
        let size = (targets.points.len() + origins.points.len()) * (generators.len() + relations.len());
        let is_trimmed = size > FULL_SIZE;
        let is_shown = |grade: Point, at: Point| !is_trimmed || poset.leq(grade, at);
        let mut titles = if dual { DUAL_TITLES } else { TITLES }.into_iter();
        let mut close = |strips: &mut Vec<Strip>, end: usize| {
            let start = strips.last().map_or(0, |strip| strip.range.end);
            strips.push(Strip { title: titles.next().unwrap_or_default(), range: start..end });
        };

        // A row for each target and generator.
        let (mut rows, mut row_strips) = (Vec::new(), Vec::new());
        let mut row_of = vec![vec![None; generators.len()]; targets.points.len()];
        for half in targets.halves() {
            for (generator, &grade) in generators.iter().enumerate() {
                for target in half.clone().filter(|&target| is_shown(grade, targets.points[target])) {
                    row_of[target][generator] = Some(rows.len());
                    rows.push((targets.points[target], grade));
                }
            }
            close(&mut row_strips, rows.len());
        }

        // G has a column for each origin and generator. It is zero unless the generator is below the origin.
        let (mut columns, mut column_strips) = (Vec::new(), Vec::new());
        let (mut with_g3, mut without_g3) = (Vec::new(), Vec::new());
        for half in origins.halves() {
            for (generator, &grade) in generators.iter().enumerate() {
                for origin in half.clone().filter(|&origin| is_shown(grade, origins.points[origin])) {
                    let at = origins.points[origin];
                    let present: &[EntryOfG] = if poset.leq(grade, at) { &entries[origin] } else { &[] };
                    let term = |entry: &EntryOfG| {
                        Some((row_of[entry.target][generator]?, field.sign(entry.negated.into())))
                    };
                    let diagonal = present.iter().filter(|entry| !entry.is_g3);
                    with_g3.push(Vector::sum(*field, present.iter().filter_map(term)));
                    without_g3.push(Vector::sum(*field, diagonal.filter_map(term)));
                    columns.push((at, grade));
                }
            }
            close(&mut column_strips, columns.len());
        }

        // A has a column for each target and relation, likewise.
        for half in targets.halves() {
            for target in half {
                work::check()?;
                let at = targets.points[target];
                for relation in relations.iter().filter(|relation| is_shown(relation.grade, at)) {
                    let vector = if poset.leq(relation.grade, at) {
                        relation.vector.reindexed(*field, |generator| row_of[target][generator])
                    } else {
                        Vector::ZERO
                    };
                    with_g3.push(vector.clone());
                    without_g3.push(vector);
                    columns.push((at, relation.grade));
                }
            }
            close(&mut column_strips, columns.len());
        }

        let with_g3 = Matrix::from_columns(rows.len(), with_g3);
        let without_g3 = Matrix::from_columns(rows.len(), without_g3);
        let ranks = (with_g3.rank(*field)?, without_g3.rank(*field)?);
        Ok(PresentationFormula {
            with_g3,
            without_g3,
            ranks,
            row_strips,
            column_strips,
            rows,
            columns,
            is_trimmed,
        })
    }

    pub fn multiplicity(&self) -> usize {
        self.ranks.0 - self.ranks.1
    }
}
