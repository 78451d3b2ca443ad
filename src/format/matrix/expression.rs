//! An entry that is a polynomial in the parameters, such as `1-λ`, `-2*t^2+1` or `3λ`.

use dashu_ratio::RBig;

use super::Parameters;
use crate::format::diagnostic::shortened;
use crate::format::number::{MINUS_SIGNS, parse_entry, superscript_digit};
use crate::limits;
use crate::limits::ENTRY_DEGREE;
use crate::linalg::Scalar;
use crate::polynomial::Polynomial;

/// A part of an entry.
struct Value {
    polynomial: Polynomial,
    /// Its degree as written. Unlike that of `polynomial`, it does not depend on which parameter varies.
    degree: usize,
}

struct Parser<'a> {
    entry: &'a str,
    rest: &'a str,
    parameters: &'a Parameters,
    variable: Option<usize>,
    depth: usize,
}

/// `entry` as a polynomial in the parameter `variable`, with each other parameter at its value.
pub(super) fn evaluate(
    entry: &str,
    parameters: &Parameters,
    variable: Option<usize>,
) -> Result<Polynomial, String> {
    let mut parser = Parser { entry, rest: entry.trim(), parameters, variable, depth: 0 };
    let value = parser.sum()?;
    if parser.rest.is_empty() { Ok(value.polynomial) } else { Err(parser.unexpected()) }
}

/// A multiple of `monic` with whole coefficients, as an entry in the parameter `name`: `2λ^2 - 1`.
pub fn polynomial_text(monic: &Polynomial, name: &str) -> String {
    let mut whole = monic.clone();
    for power in 0..monic.degree() {
        let denominator = whole.coefficients()[power].to_rational().into_parts().1;
        whole = whole.scaled(&RBig::from(denominator).into());
    }
    let mut text = String::new();
    for (power, coefficient) in whole.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let number = coefficient.to_string();
        let (sign, size) = number.strip_prefix('-').map_or((" + ", number.as_str()), |size| (" - ", size));
        text += if text.is_empty() { "" } else { sign };
        text += if size == "1" && power > 0 { "" } else { size };
        text += &match power {
            0 => String::new(),
            1 => name.to_string(),
            _ => format!("{name}^{power}"),
        };
    }
    text
}

impl Parser<'_> {
    fn refusal(&self, cause: &str) -> String {
        format!("`{}` {cause}", shortened(self.entry, 30))
    }

    fn unexpected(&self) -> String {
        let cause = match self.rest {
            "" => "it ends too early".to_string(),
            rest => format!("`{}` cannot stand there", shortened(rest, 10)),
        };
        self.refusal(&format!("is not a number or a polynomial in {}: {cause}", self.parameters.names()))
    }

    fn advance(&mut self, length: usize) {
        self.rest = self.rest[length..].trim_start();
    }

    /// Passes over the first of `signs` that comes next, if one does.
    fn take(&mut self, signs: &[&str]) -> bool {
        let sign = signs.iter().find(|sign| self.rest.starts_with(**sign));
        sign.inspect(|sign| self.advance(sign.len())).is_some()
    }

    /// 1 for a plus that comes next, and −1 for a minus.
    fn sign(&mut self) -> Option<Scalar> {
        let sign = self.rest.chars().next().filter(|c| *c == '+' || MINUS_SIGNS.contains(c))?;
        self.advance(sign.len_utf8());
        Some(if sign == '+' { Scalar::ONE } else { self.parameters.field.minus_one() })
    }

    fn constant(&self, value: Scalar) -> Polynomial {
        Polynomial::new(self.parameters.field, vec![value])
    }

    fn sum(&mut self) -> Result<Value, String> {
        let mut sum = Value { polynomial: self.constant(Scalar::ZERO), degree: 0 };
        let mut next_sign = self.sign().or(Some(Scalar::ONE));
        while let Some(sign) = next_sign {
            let term = self.product()?;
            sum = self.within_limits(Value {
                polynomial: sum.polynomial.plus_multiple(&sign, &term.polynomial),
                degree: sum.degree.max(term.degree),
            })?;
            next_sign = self.sign();
        }
        Ok(sum)
    }

    fn product(&mut self) -> Result<Value, String> {
        let mut product = self.power()?;
        loop {
            let factor = if self.take(&["//", "/"]) {
                let divisor = self.power()?;
                self.reciprocal(&divisor)?
            } else if self.take(&["*", "·", "⋅", "\\cdot"]) || self.rest.starts_with(starts_factor) {
                self.power()?
            } else {
                return Ok(product);
            };
            product = self.times(&product, &factor)?;
        }
    }

    fn power(&mut self) -> Result<Value, String> {
        let base = self.atom()?;
        let Some(exponent) = self.exponent()? else { return Ok(base) };
        let mut power = Value { polynomial: self.constant(Scalar::ONE), degree: 0 };
        for _ in 0..exponent {
            power = self.times(&power, &base)?;
        }
        Ok(power)
    }

    /// The 2 of `^2`, `**2`, `^{2}` or `²`, if one comes next.
    fn exponent(&mut self) -> Result<Option<usize>, String> {
        let mut digits: String = self.rest.chars().map_while(superscript_digit).collect();
        if !digits.is_empty() {
            self.rest = self.rest.trim_start_matches(|c| superscript_digit(c).is_some()).trim_start();
        } else if self.take(&["^", "**"]) {
            let is_enclosed = self.take(&["{", "("]);
            digits = self.rest.chars().take_while(char::is_ascii_digit).collect();
            self.advance(digits.len());
            if digits.is_empty() || is_enclosed && !self.take(&["}", ")"]) {
                return Err(
                    self.refusal("is not a polynomial: an exponent must be a whole number, 0 or more")
                );
            }
        } else {
            return Ok(None);
        }
        match digits.parse() {
            Ok(exponent @ ..=ENTRY_DEGREE) => Ok(Some(exponent)),
            _ => Err(self.refusal(&format!("has an exponent past the limit of {ENTRY_DEGREE}"))),
        }
    }

    fn atom(&mut self) -> Result<Value, String> {
        if self.take(&["\\frac", "\\tfrac", "\\dfrac"]) {
            let (numerator, denominator) = (self.group()?, self.group()?);
            self.times(&numerator, &self.reciprocal(&denominator)?)
        } else if self.rest.starts_with(|c: char| c.is_ascii_digit() || c == '.') {
            self.number()
        } else if self.rest.starts_with(|c: char| c.is_alphabetic() || c == '\\') {
            self.parameter()
        } else {
            self.group()
        }
    }

    fn group(&mut self) -> Result<Value, String> {
        let closing = if self.rest.starts_with('{') { "}" } else { ")" };
        if !self.take(&["(", "{"]) {
            return Err(self.unexpected());
        }
        self.depth += 1;
        if self.depth > limits::NESTING {
            return Err(self.refusal(&format!("nests brackets past the limit of {}", limits::NESTING)));
        }
        let value = self.sum()?;
        self.depth -= 1;
        if self.take(&[closing]) { Ok(value) } else { Err(self.unexpected()) }
    }

    fn number(&mut self) -> Result<Value, String> {
        let is_digit = |c: char| c.is_ascii_digit();
        let mut after = self.rest.trim_start_matches(|c| is_digit(c) || c == '.');
        if let Some(signed) = after.strip_prefix(['e', 'E'])
            && let exponent = signed.strip_prefix(['+', '-']).unwrap_or(signed)
            && exponent.starts_with(is_digit)
        {
            if self.parameters.position(&after[..1]).is_some() {
                let letter = &after[..1];
                return Err(self.refusal(&format!(
                    "may hold a power of ten or the parameter {letter}; write the number out, or put * before {letter}"
                )));
            }
            after = exponent.trim_start_matches(is_digit);
        }
        let length = self.rest.len() - after.len();
        let value = parse_entry(&self.rest[..length], self.parameters.field)?;
        self.advance(length);
        Ok(Value { polynomial: self.constant(value), degree: 0 })
    }

    fn parameter(&mut self) -> Result<Value, String> {
        let parameters = self.parameters;
        let is_past_name = |&(_, c): &(usize, char)| !is_in_name(c);
        let end =
            self.rest.char_indices().skip(1).find(is_past_name).map_or(self.rest.len(), |(place, _)| place);
        let mut name = &self.rest[..end];
        // `st` is s times t, if each of its letters is a parameter.
        let letters = || name.split_inclusive(|_| true);
        if parameters.position(name).is_none()
            && letters().all(|letter| parameters.position(letter).is_some())
        {
            name = letters().next().unwrap_or(name);
        }
        let place = parameters.find(name)?;
        self.advance(name.len());
        let polynomial = if self.variable == Some(place) {
            Polynomial::x(parameters.field)
        } else {
            self.constant(parameters.list[place].value.clone())
        };
        Ok(Value { polynomial, degree: 1 })
    }

    fn times(&self, left: &Value, right: &Value) -> Result<Value, String> {
        let polynomial = left.polynomial.times(&right.polynomial);
        self.within_limits(Value { polynomial, degree: left.degree + right.degree })
    }

    fn reciprocal(&self, divisor: &Value) -> Result<Value, String> {
        let field = self.parameters.field;
        match divisor.polynomial.coefficients() {
            _ if divisor.degree > 0 => Err(self.refusal("is not a polynomial: it divides by a parameter")),
            [number] => Ok(Value { polynomial: self.constant(field.inverse(number)), degree: 0 }),
            _ => Err(self.refusal(&format!("divides by a number that is zero in {field}"))),
        }
    }

    fn within_limits(&self, value: Value) -> Result<Value, String> {
        // A machine word holds more than 19 digits.
        let is_long = |coefficient: &Scalar| coefficient.excess() * 19 > 2 * limits::DIGITS;
        if value.degree > ENTRY_DEGREE {
            Err(self.refusal(&format!("has a degree past the limit of {ENTRY_DEGREE}")))
        } else if value.polynomial.coefficients().iter().any(is_long) {
            Err(self.refusal(&format!("has a value with more digits than the limit of {}", limits::DIGITS)))
        } else {
            Ok(value)
        }
    }
}

/// Whether `c` starts a factor that needs no sign before it, as in `3λ`.
pub(super) fn starts_factor(c: char) -> bool {
    c.is_alphabetic() || c == '(' || c == '\\'
}

/// Whether `c` can go on with the name of a parameter, as in `t_1` or `λ₁`.
pub(super) fn is_in_name(c: char) -> bool {
    (c.is_alphanumeric() || c == '_') && superscript_digit(c).is_none() && c != 'ᵀ'
}
