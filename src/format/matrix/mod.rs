//! A matrix as it was written, before the dimensions around it settle its shape.

mod entry;
mod expression;
mod parameters;
mod pasted;
mod reader;
mod rows;

use nalgebra::DMatrix;

pub use expression::polynomial_text;
pub use parameters::{Parameter, Parameters, PolynomialEntry};

pub use pasted::has_own_colon;

use super::{ParseResult, Problem};
use crate::linalg::{Field, Matrix, Scalar};

#[derive(Clone, Debug)]
pub enum Shape {
    /// `0`, of any shape.
    Zero,
    /// `id`, of any square shape.
    Identity,
    /// A lone entry c, for c·id.
    Multiple(Scalar),
    /// One line of entries, which may be a row or a column.
    Flat {
        entries: DMatrix<Scalar>,
        is_bracketed: bool,
    },
    Rows(DMatrix<Scalar>),
}

#[derive(Clone, Debug)]
pub struct MatrixText {
    pub shape: Shape,
    pub offset: usize,
    /// The entries as they were typed, row by row, each ended by a line break.
    spellings: String,
    /// A comma between two digits, which may have been meant as a decimal comma.
    tight_comma: Option<usize>,
    /// Whether other commas have a space after them, which makes that likely.
    has_loose_comma: bool,
    /// The other reading of a text whose line breaks may or may not end rows.
    alternative: Option<Box<ParseResult<MatrixText>>>,
}

/// Whether `text` starts with the line that Julia prints above a matrix, which to YAML is a key.
pub fn has_heading(text: &str) -> bool {
    pasted::julia_heading(text).is_some()
}

/// Whether `text` is one polynomial with spaces in it, such as `1 - λ`, and not a row.
pub fn is_one_polynomial(text: &str, parameters: &Parameters) -> bool {
    !parameters.list.is_empty() && entry::scan(text, parameters, false).0 == text.len()
}

impl MatrixText {
    /// Rows and columns as written.
    pub fn size(&self) -> (usize, usize) {
        match &self.shape {
            Shape::Flat { entries, .. } | Shape::Rows(entries) => entries.shape(),
            _ => (1, 1),
        }
    }

    /// The entries as they were typed, in rows. One line of them is a column if the matrix must be one.
    pub fn typed_rows(&self, (height, width): (usize, usize)) -> Vec<Vec<String>> {
        let entries: Vec<String> = self.spellings.lines().map(str::to_string).collect();
        let is_column = matches!(self.shape, Shape::Flat { .. }) && (height, width) == (entries.len(), 1);
        let length = if is_column { 1 } else { self.size().1.max(1) };
        entries.chunks(length).map(<[String]>::to_vec).collect()
    }

    /// The entries that are no plain numbers, at their places in a matrix of this size, which must fit.
    pub fn polynomials(&self, size: (usize, usize), parameters: &Parameters) -> Vec<PolynomialEntry> {
        let mut found = Vec::new();
        if parameters.list.is_empty() {
            return found;
        }
        for (row, texts) in self.typed_rows(size).into_iter().enumerate() {
            for (column, text) in
                texts.into_iter().enumerate().filter(|(_, text)| !parameters.is_constant(text))
            {
                found.push(PolynomialEntry { row, column, text });
            }
        }
        if let (Shape::Multiple(_), [factor]) = (&self.shape, &found[..]) {
            return (0..size.0)
                .map(|row| PolynomialEntry { row, column: row, text: factor.text.clone() })
                .collect();
        }
        found
    }

    /// This reading, with `other` as a second choice if it has another shape.
    pub fn or(self, other: MatrixText) -> MatrixText {
        MatrixText { alternative: (other.size() != self.size()).then(|| Box::new(Ok(other))), ..self }
    }

    /// This reading if the dimensions confirm it, and otherwise `problem`.
    pub fn only_if_it_fits(self, problem: Problem) -> MatrixText {
        MatrixText { alternative: Some(Box::new(Err(problem))), ..self }
    }

    pub fn is_in_doubt(&self) -> bool {
        self.alternative.is_some()
    }

    /// The reading that fits what is known of the shape. It stays in doubt if nothing is known.
    pub fn settled(mut self, height: Option<usize>, width: Option<usize>) -> ParseResult<MatrixText> {
        let fits = |text: &MatrixText| {
            let (rows, columns) = text.size();
            let has = |rows: usize, columns: usize| {
                height.is_none_or(|h| h == rows) && width.is_none_or(|w| w == columns)
            };
            has(rows, columns) || matches!(text.shape, Shape::Flat { .. }) && has(columns, rows)
        };
        match self.alternative.take().map(|other| *other) {
            None => Ok(self),
            Some(other) if height.or(width).is_none() => Ok(self.or(other?)),
            Some(Ok(other)) if !fits(&other) => Ok(self),
            Some(other) => {
                if fits(&self) {
                    Ok(self)
                } else {
                    other
                }
            }
        }
    }

    /// Fails if a comma looks decimal. For matrices whose shape nothing else confirms.
    pub fn refuse_doubtful_comma(&self) -> ParseResult<()> {
        let Some(offset) = self.tight_comma.filter(|_| self.has_loose_comma) else { return Ok(()) };
        Err(Problem::at(
            offset,
            "this may be a decimal comma or may separate two entries, and no dimension says which",
        )
        .help("write decimals with a point, as in 0.5, or put a space after the comma"))
    }

    /// The matrix, which must have this shape. `what` names it, and `rule` says why it has that shape.
    pub fn sized(
        &self,
        field: Field,
        (height, width): (usize, usize),
        what: &str,
        rule: &str,
    ) -> ParseResult<Matrix> {
        let given = match &self.shape {
            Shape::Zero => return Ok(Matrix::zero(height, width)),
            Shape::Identity if height == width => return Ok(Matrix::identity(height)),
            Shape::Multiple(factor) if height == width && height > 0 => {
                return Ok(Matrix::identity(height).scaled(field, factor));
            }
            Shape::Identity | Shape::Multiple(_) => {
                let message =
                    format!("{what} must be {height}x{width}, so it cannot be a multiple of the identity");
                return Err(Problem::at(self.offset, message).help(rule));
            }
            Shape::Flat { entries, .. } if (entries.len(), 1) == (height, width) => {
                return Ok(Matrix::from_dense(&entries.transpose()));
            }
            Shape::Flat { entries, .. } | Shape::Rows(entries) => entries,
        };
        if given.is_empty() && height * width == 0 {
            return Ok(Matrix::zero(height, width));
        }
        if given.shape() == (height, width) {
            return Ok(Matrix::from_dense(given));
        }
        let message = format!(
            "{what} must be {height}x{width}, but this matrix is {}x{}",
            given.nrows(),
            given.ncols()
        );
        let problem = Problem::at(self.offset, message);
        Err(match self.tight_comma {
            _ if given.shape() == (width, height) => problem.help(format!("its transpose would fit; {rule}")),
            Some(_) if given.len() > height * width => {
                problem.help(format!("{rule}; for a decimal comma write a point"))
            }
            _ => problem.help(rule),
        })
    }
}
