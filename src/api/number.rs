//! Exact numbers.

use std::fmt;
use std::str::FromStr;

use dashu_ratio::RBig;

use super::Error;
use crate::format::{exact_text, parse_rational};

/// A rational number, or ±∞. It displays exactly: as a decimal, as a fraction, or as `inf` or `-inf`.
///
/// ```
/// use intmult_tui::Number;
///
/// let third: Number = "2/6".parse()?;
/// assert_eq!((third.to_string(), third.to_f64()), ("1/3".to_string(), 1.0 / 3.0));
/// assert!(third > "0.3333333333333333333".parse()?);
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(Extended);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Extended {
    MinusInfinity,
    Finite(RBig),
    Infinity,
}

impl Number {
    pub(super) const INFINITY: Number = Number(Extended::Infinity);

    pub(super) fn finite(value: RBig) -> Number {
        Number(Extended::Finite(value))
    }

    /// `None` is −∞, as it is on an axis.
    pub(super) fn on_axis(value: Option<RBig>) -> Number {
        Number(value.map_or(Extended::MinusInfinity, Extended::Finite))
    }

    /// The nearest float.
    ///
    /// ```
    /// assert_eq!("-inf".parse::<intmult_tui::Number>()?.to_f64(), f64::NEG_INFINITY);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn to_f64(&self) -> f64 {
        match &self.0 {
            Extended::MinusInfinity => f64::NEG_INFINITY,
            Extended::Finite(value) => value.to_f64().value(),
            Extended::Infinity => f64::INFINITY,
        }
    }
}

impl FromStr for Number {
    type Err = Error;

    fn from_str(text: &str) -> Result<Number, Error> {
        Ok(Number(match text.trim() {
            "-inf" => Extended::MinusInfinity,
            "inf" => Extended::Infinity,
            finite => Extended::Finite(parse_rational(finite).map_err(Error::invalid)?.to_rational()),
        }))
    }
}

impl fmt::Display for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Extended::MinusInfinity => f.pad("-inf"),
            Extended::Finite(value) => f.pad(&exact_text(value)),
            Extended::Infinity => f.pad("inf"),
        }
    }
}

impl fmt::Debug for Number {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
