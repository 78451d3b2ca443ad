//! Reads one side of a typed operation, such as `(R2 - R1)/2`, as a combination of rows or of columns.

use std::collections::BTreeMap;

use crate::format::parse_rational;
use crate::linalg::{Axis, Field, Scalar};
use crate::render::fit;

pub const SPELLINGS: &str = "write R3 -= 2 R1, R3 <- R3 - 2*R1, R2 *= 1/3 or C1 <-> C4";
pub const MIXED: &str = "rows and columns cannot be mixed in one operation";
/// The deepest that brackets may nest.
const NESTING: usize = 32;
const Q: Field = Field::RATIONALS;

pub fn single_line(text: &str) -> Result<(Axis, usize), String> {
    let mut reader = ExpressionReader { rest: text.trim(), depth: 0 };
    match reader.line()? {
        Some(line) if reader.rest.is_empty() => Ok(line),
        _ if text.trim().is_empty() => Err(format!("a row or a column is missing; {SPELLINGS}")),
        _ => Err(format!("`{}` is not one row or column, such as R3 or C1", fit(text.trim(), 20))),
    }
}

/// The value of an expression, over ℚ.
pub enum Combination {
    Number(Scalar),
    Lines(Axis, BTreeMap<usize, Scalar>),
}

impl Combination {
    pub fn line(axis: Axis, line: usize) -> Combination {
        let mut terms = BTreeMap::new();
        terms.insert(line, Scalar::ONE);
        Combination::Lines(axis, terms)
    }

    pub fn read(text: &str) -> Result<Combination, String> {
        let mut reader = ExpressionReader { rest: text.trim(), depth: 0 };
        let value = reader.sum()?;
        if reader.rest.is_empty() { Ok(value) } else { Err(reader.unexpected()) }
    }

    pub fn scaled(self, factor: &Scalar) -> Combination {
        match self {
            Combination::Number(value) => Combination::Number(Q.mul(factor, &value)),
            Combination::Lines(axis, terms) => Combination::Lines(
                axis,
                terms.into_iter().map(|(line, value)| (line, Q.mul(factor, &value))).collect(),
            ),
        }
    }

    pub fn plus(self, other: Combination) -> Result<Combination, String> {
        match (self, other) {
            (Combination::Number(left), Combination::Number(right)) => {
                Ok(Combination::Number(Q.add(&left, &right)))
            }
            (Combination::Lines(axis, mut terms), Combination::Lines(other, more)) if axis == other => {
                for (line, value) in more {
                    let sum = terms.entry(line).or_insert(Scalar::ZERO);
                    *sum = Q.add(sum, &value);
                }
                Ok(Combination::Lines(axis, terms))
            }
            (Combination::Lines(..), Combination::Lines(..)) => Err(MIXED.into()),
            _ => Err("a number cannot be added to a row or a column; is an R or a C missing?".into()),
        }
    }

    pub fn times(self, other: Combination) -> Result<Combination, String> {
        match (self, other) {
            (Combination::Number(factor), value) | (value, Combination::Number(factor)) => {
                Ok(value.scaled(&factor))
            }
            _ => Err("two rows or columns cannot be multiplied; is a + or a - missing?".into()),
        }
    }

    pub fn over(self, other: Combination) -> Result<Combination, String> {
        match other {
            Combination::Number(divisor) if !divisor.is_zero() => Ok(self.scaled(&Q.inverse(&divisor))),
            Combination::Number(_) => Err("this divides by zero".into()),
            Combination::Lines(..) => Err("only a number can divide".into()),
        }
    }
}

/// `rest` never starts with a space.
struct ExpressionReader<'a> {
    rest: &'a str,
    depth: usize,
}

impl<'a> ExpressionReader<'a> {
    fn take(&mut self, sign: char) -> bool {
        let Some(rest) = self.rest.strip_prefix(sign) else { return false };
        self.rest = rest.trim_start();
        true
    }

    fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> &'a str {
        let (taken, rest) = self.rest.split_at(self.rest.find(|c| !is_wanted(c)).unwrap_or(self.rest.len()));
        self.rest = rest.trim_start();
        taken
    }

    fn unexpected(&self) -> String {
        match self.rest {
            "" => format!("this ends too early; {SPELLINGS}"),
            rest => format!("`{}` is not understood; {SPELLINGS}", fit(rest, 20)),
        }
    }

    fn sum(&mut self) -> Result<Combination, String> {
        let mut value = self.product()?;
        while self.rest.starts_with(['+', '-']) {
            value = value.plus(self.product()?)?;
        }
        Ok(value)
    }

    /// From left to right, so that `1/2 R1` is half of R1.
    fn product(&mut self) -> Result<Combination, String> {
        let mut value = self.factor()?;
        loop {
            if self.take('/') {
                value = value.over(self.factor()?)?;
            } else if self.take('*') || self.rest.starts_with(['r', 'c', '(']) {
                value = value.times(self.factor()?)?;
            } else {
                return Ok(value);
            }
        }
    }

    fn factor(&mut self) -> Result<Combination, String> {
        let sign = Q.sign(self.take_while(|c| matches!(c, '+' | '-' | ' ')).matches('-').count());
        let value = if self.take('(') {
            self.depth += 1;
            let inner =
                if self.depth > NESTING { Err("there are too many brackets".into()) } else { self.sum() }?;
            self.depth -= 1;
            if self.take(')') { inner } else { return Err("a bracket is not closed".into()) }
        } else if let Some((axis, line)) = self.line()? {
            Combination::line(axis, line)
        } else {
            match self.take_while(|c| c.is_ascii_digit() || c == '.') {
                "" => return Err(self.unexpected()),
                digits => Combination::Number(parse_rational(digits)?),
            }
        };
        Ok(value.scaled(&sign))
    }

    fn line(&mut self) -> Result<Option<(Axis, usize)>, String> {
        let axis = if self.take('r') {
            Axis::Row
        } else if self.take('c') {
            Axis::Column
        } else {
            return Ok(None);
        };
        match self.take_while(|c| c.is_ascii_digit()).parse::<u32>() {
            Ok(number @ 1..) => Ok(Some((axis, number as usize - 1))),
            _ => Err("an R or a C needs the number of a row or a column, counted from 1".into()),
        }
    }
}
