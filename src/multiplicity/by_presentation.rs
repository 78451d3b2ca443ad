//! The multiplicity from a presentation or a copresentation alone, with no structure map.
//!
//! Each M(w) of the main formula is replaced by the generators below w, and the relations below w join
//! as extra columns. The copresentation formula is the same for the dual module, where g is transposed.
//!
//! These are the two theorems of the paper's section *Interval multiplicities by presentations*.

use std::ops::Range;

use super::{Pattern, Slot};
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

impl PresentationFormula {
    /// If `dual`, `presentation` is a copresentation: it presents the dual module on the opposite poset.
    pub fn new(
        presentation: &Presentation,
        pattern: &Pattern,
        dual: bool,
    ) -> WorkResult<PresentationFormula> {
        let Presentation { poset, field, generators, relations } = presentation;
        let points = |slots: &[Slot]| slots.iter().map(|slot| slot.point).collect::<Vec<_>>();
        let (mut targets, mut origins) =
            ((points(&pattern.rows), pattern.top), (points(&pattern.columns), pattern.left));
        if dual {
            std::mem::swap(&mut targets, &mut origins);
        }
        let mut entries = vec![Vec::new(); origins.0.len()];
        for &(row, column, negated) in &pattern.entries {
            let (target, origin) = if dual { (column, row) } else { (row, column) };
            entries[origin].push((target, negated, (row, column) == (pattern.top, 0)));
        }
        let halves = |(points, split): &(Vec<Point>, usize)| [0..*split, *split..points.len()];
        let is_trimmed =
            (targets.0.len() + origins.0.len()) * (generators.len() + relations.len()) > FULL_SIZE;
        let is_shown = |grade: Point, at: Point| !is_trimmed || poset.leq(grade, at);
        let mut titles = if dual { DUAL_TITLES } else { TITLES }.into_iter();
        let mut close = |strips: &mut Vec<Strip>, end: usize| {
            let start = strips.last().map_or(0, |strip| strip.range.end);
            strips.push(Strip { title: titles.next().unwrap_or_default(), range: start..end });
        };

        let (mut rows, mut row_strips) = (Vec::new(), Vec::new());
        let mut row_of = vec![vec![None; generators.len()]; targets.0.len()];
        for half in halves(&targets) {
            for (generator, &grade) in generators.iter().enumerate() {
                for target in half.clone().filter(|&target| is_shown(grade, targets.0[target])) {
                    row_of[target][generator] = Some(rows.len());
                    rows.push((targets.0[target], grade));
                }
            }
            close(&mut row_strips, rows.len());
        }

        let (mut columns, mut column_strips, mut vectors) =
            (Vec::new(), Vec::new(), [Vec::new(), Vec::new()]);
        for half in halves(&origins) {
            for (generator, &grade) in generators.iter().enumerate() {
                for origin in half.clone().filter(|&origin| is_shown(grade, origins.0[origin])) {
                    for (vectors, keeps_g3) in vectors.iter_mut().zip([true, false]) {
                        let present = entries[origin].iter().filter(|entry| keeps_g3 || !entry.2);
                        let terms = present.filter(|_| poset.leq(grade, origins.0[origin])).filter_map(
                            |&(target, negated, _)| {
                                Some((row_of[target][generator]?, field.sign(negated.into())))
                            },
                        );
                        vectors.push(Vector::sum(*field, terms));
                    }
                    columns.push((origins.0[origin], grade));
                }
            }
            close(&mut column_strips, columns.len());
        }
        for half in halves(&targets) {
            for target in half {
                work::check()?;
                let at = targets.0[target];
                for relation in relations.iter().filter(|relation| is_shown(relation.grade, at)) {
                    let exists = poset.leq(relation.grade, at);
                    let vector = relation.vector.reindexed(*field, |g| row_of[target][g].filter(|_| exists));
                    vectors.iter_mut().for_each(|vectors| vectors.push(vector.clone()));
                    columns.push((at, relation.grade));
                }
            }
            close(&mut column_strips, columns.len());
        }

        let [with_g3, without_g3] = vectors.map(|vectors| Matrix::from_columns(rows.len(), vectors));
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
