//! The summands that a finished reduction shows.
//!
//! Classes that an open block joins make up one *part*. The module is the direct sum of its parts, and
//! every map between two of them lies in the radical of Λ, so they have no summand in common.

use rustc_hash::FxHashMap;

use super::commutant::{self, Verdict};
use super::reduction::Reduction;
use super::strips::{Block, Strips};
use super::total::TotalSpace;
use crate::linalg::{Matrix, Scalar, Vector};
use crate::polynomial::Polynomial;
use crate::work::{self, SharedSort, WorkResult};

pub enum Found {
    Copies {
        summand: TotalSpace,
        multiplicity: usize,
        is_proved: bool,
    },
    /// Two or more summands of one part, which may decompose further, or be isomorphic.
    SumOf(Vec<TotalSpace>),
}

pub struct Part {
    pub classes: Vec<usize>,
    /// Its open blocks that are not zero.
    pub open: Vec<Block>,
}

/// Where the strips of a part lie in its total space.
pub struct Layout {
    strips: Vec<usize>,
    pub starts: FxHashMap<usize, usize>,
}

impl Reduction {
    pub fn summands(&self) -> WorkResult<Vec<Found>> {
        let mut found = Vec::new();
        for part in parts(&self.strips) {
            work::check()?;
            let size = self.strips.classes[part.classes[0]].size;
            match part.open[..] {
                // All blocks are scalars, so the part is `size` copies of one module. What Λ has for
                // that module is a scalar plus the radical, so its ring of endomorphisms is local.
                [] => {
                    let summand = self.module(&part, Some(1), |_| None).0;
                    found.push(Found::Copies { summand, multiplicity: size, is_proved: true });
                }
                [only] if self.loops.contains_key(&only) => found.extend(self.by_companions(&part, only)?),
                _ => found.push(self.by_endomorphisms(&part)?),
            }
        }
        Ok(found)
    }

    /// For a sum of two indecomposables with the same Betti grades. `None` if the parts do not tell.
    pub fn shows_twice_one_module(&self) -> Option<bool> {
        match &parts(&self.strips)[..] {
            [only] => match only.open[..] {
                [] => Some(true),
                // The two powers of the loop's irreducible have the same degree.
                [block] if self.loops.contains_key(&block) => Some(true),
                _ => None,
            },
            _ => Some(false),
        }
    }

    /// For a part that has one loop, and else scalars. The loop is similar to a sum of companion matrices
    /// of powers of its irreducible f, and each of those has a local commutant.
    fn by_companions(&self, part: &Part, only: Block) -> WorkResult<Vec<Found>> {
        let field = self.strips.field;
        let (matrix, factor) = (&self.strips.open[&only], &self.loops[&only]);
        // The ranks of the powers of f(A), in units of the degree of f.
        let mut ranks = vec![matrix.height() / factor.degree()];
        if ranks[0] > 1 {
            let nilpotent = factor.at(matrix);
            let mut power = nilpotent.clone();
            while !power.is_zero() {
                ranks.push(power.rank(field)? / factor.degree());
                power = power.times(field, &nilpotent);
            }
        }
        ranks.extend([0, 0]);
        let mut found = Vec::new();
        let mut polynomial = Polynomial::one(field);
        for ranks in ranks.windows(3) {
            polynomial = polynomial.times(factor);
            let multiplicity = ranks[0] + ranks[2] - 2 * ranks[1];
            if multiplicity > 0 {
                let companion = companion_matrix(&polynomial);
                let own = |block: Block| (block == only).then_some(&companion);
                let mut summand = self.module(part, Some(polynomial.degree()), own).0;
                // The basis in which the loop takes this form is not computed.
                summand.inclusion = Matrix::zero(0, summand.points.len());
                found.push(Found::Copies { summand, multiplicity, is_proved: true });
            }
        }
        Ok(found)
    }

    fn by_endomorphisms(&self, part: &Part) -> WorkResult<Found> {
        let (summand, layout) = self.module(part, None, |block| self.strips.open.get(&block));
        // What commutes with a matrix whose characteristic polynomial is irreducible is a field.
        let is_irreducible = |block: &Block| {
            self.loops.get(block).is_some_and(|factor| factor.degree() == self.strips.open[block].height())
        };
        let verdict = if part.classes.len() == 1 && part.open.iter().any(is_irreducible) {
            Verdict::Local
        } else {
            commutant::examine(self, part, &summand, &layout)?
        };
        Ok(match verdict {
            Verdict::Local => Found::Copies { summand, multiplicity: 1, is_proved: true },
            Verdict::Undecided => Found::Copies { summand, multiplicity: 1, is_proved: false },
            Verdict::SumOf(summands) => Found::SumOf(summands),
        })
    }

    /// A part as a module, with these `open` blocks, and with another `size` for its strips if one is given.
    fn module<'a>(
        &self,
        part: &Part,
        size: Option<usize>,
        open: impl Fn(Block) -> Option<&'a Matrix>,
    ) -> (TotalSpace, Layout) {
        let strips = &self.strips;
        let size_of = |strip: usize| size.unwrap_or(strips.classes[strips.class_of(strip)].size);
        let mut own: Vec<usize> =
            part.classes.iter().flat_map(|&class| &strips.classes[class].strips).copied().collect();
        own.shared_sort_by_key(|&strip| (strips.strips[strip].space, strips.strips[strip].place));
        let mut layout = Layout { strips: own, starts: FxHashMap::default() };
        let mut points = Vec::new();
        for &strip in &layout.strips {
            layout.starts.insert(strip, points.len());
            points
                .extend(std::iter::repeat_n(strips.spaces[strips.strips[strip].space].point, size_of(strip)));
        }
        let mut arrows = Matrix::zero(points.len(), points.len());
        let mut inclusion = Matrix::zero(strips.classes[strips.whole()].size, points.len());
        for &column in &layout.strips {
            let (left, width) = (layout.starts[&column], size_of(column));
            for row in strips.rows_beside(column) {
                let Some(&top) = layout.starts.get(&row) else { continue };
                if let Some(value) = strips.reduced.get(&(row, column)) {
                    arrows.place(top, left, &Matrix::identity(width).scaled(strips.field, value));
                } else if let Some(matrix) = open((row, column)) {
                    arrows.place(top, left, matrix);
                }
            }
            if let Some(vectors) = strips.open.get(&(strips.whole(), column)) {
                inclusion.place(0, left, &vectors.block(0..vectors.height(), 0..width));
            }
        }
        (TotalSpace { field: strips.field, points, arrows, inclusion }, layout)
    }
}

fn parts(strips: &Strips) -> Vec<Part> {
    let mut open_at = vec![Vec::new(); strips.classes.len()];
    for (&block, _) in strips.open.iter().filter(|((row, _), own)| *row != strips.whole() && !own.is_zero()) {
        open_at[strips.class_of(block.0)].push(block);
        open_at[strips.class_of(block.1)].push(block);
    }
    let mut is_taken: Vec<bool> = strips.classes.iter().map(|class| class.strips.is_empty()).collect();
    is_taken[strips.whole()] = true;
    let mut parts = Vec::new();
    for first in 0..is_taken.len() {
        let mut part = Part { classes: Vec::new(), open: Vec::new() };
        let mut reached = vec![first];
        while let Some(class) = reached.pop() {
            if !std::mem::replace(&mut is_taken[class], true) {
                part.classes.push(class);
                part.open.extend(&open_at[class]);
                reached.extend(
                    open_at[class]
                        .iter()
                        .flat_map(|&(row, column)| [row, column])
                        .map(|strip| strips.class_of(strip)),
                );
            }
        }
        part.classes.sort_unstable();
        part.open.shared_sort();
        part.open.dedup();
        if !part.classes.is_empty() {
            parts.push(part);
        }
    }
    parts
}

/// Multiplication by x modulo a monic polynomial.
fn companion_matrix(monic: &Polynomial) -> Matrix {
    let (field, degree) = (monic.field(), monic.degree());
    let mut columns: Vec<Vector> = (1..degree).map(Vector::unit).collect();
    let negated = |value: &Scalar| field.neg(value);
    columns.push(Vector::sum(field, monic.coefficients()[..degree].iter().map(negated).enumerate()));
    Matrix::from_columns(degree, columns)
}
