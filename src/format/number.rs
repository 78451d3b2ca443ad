//! Exact numbers and fields, as people spell them.

use dashu_int::{IBig, UBig};
use dashu_ratio::RBig;

use super::diagnostic::{ParseResult, Problem, shortened};
use crate::limits;
use crate::linalg::{Field, Scalar};

/// The signs that word processors and typeset papers put for a minus.
pub(super) const MINUS_SIGNS: [char; 4] = ['-', '−', '–', '‑'];

/// ±`whole`.`fraction` × 10^`exponent`
struct Decimal<'a> {
    is_negative: bool,
    whole: &'a str,
    fraction: &'a str,
    exponent: i64,
}

pub(super) fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix(MINUS_SIGNS) {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

fn split_digits(text: &str) -> (&str, &str) {
    text.split_at(text.bytes().position(|byte| !byte.is_ascii_digit()).unwrap_or(text.len()))
}

fn split_decimal(text: &str) -> Result<Decimal<'_>, String> {
    let (is_negative, rest) = split_sign(text);
    let (whole, rest) = split_digits(rest);
    let (fraction, rest) = rest.strip_prefix('.').map_or(("", rest), split_digits);
    if whole.is_empty() && fraction.is_empty() {
        return Err(not_a_number(text));
    }
    if whole.len() + fraction.len() > limits::DIGITS {
        return Err(format!("this number has more digits than the limit of {}", limits::DIGITS));
    }
    let mut exponent = 0;
    if !rest.is_empty() {
        let (is_small, power) = split_sign(rest.strip_prefix(['e', 'E']).ok_or_else(|| not_a_number(text))?);
        if power.is_empty() || !split_digits(power).1.is_empty() {
            return Err(not_a_number(text));
        }
        let size = power.parse::<u32>().ok().filter(|&size| size <= limits::EXPONENT);
        let size = size.ok_or_else(|| {
            format!("the exponent of `{}` is past the limit of {}", shortened(text, 30), limits::EXPONENT)
        })?;
        exponent = if is_small { -i64::from(size) } else { i64::from(size) };
    }
    Ok(Decimal { is_negative, whole, fraction, exponent })
}

fn not_a_number(text: &str) -> String {
    let lower = split_sign(text).1.to_lowercase();
    let cause = if text.contains(',') {
        "; for a decimal comma write a point, and leave out thousands separators"
    } else if ["inf", "infinity", "nan", ".inf", ".nan", "∞"].contains(&lower.as_str()) {
        "; only finite values can be used"
    } else if lower.contains("...") || lower.contains(['…', '⋮', '⋱']) {
        "; the program that printed this left out entries"
    } else {
        "; write an integer, a decimal or a fraction, such as -2, 0.25 or 1/3"
    };
    format!("`{}` is not a number{cause}", shortened(text, 30))
}

/// An integer, a decimal, or a quotient of two such, which Julia writes with `//`.
pub fn parse_rational(text: &str) -> Result<Scalar, String> {
    if let Ok(small) = text.parse() {
        return Ok(Scalar::Small(small));
    }
    let value = |text: &str| {
        let Decimal { is_negative, whole, fraction, exponent } = split_decimal(text)?;
        let digits = format!("{whole}{fraction}").parse::<IBig>().map_err(|_| not_a_number(text))?;
        let (digits, shift) = (if is_negative { -digits } else { digits }, exponent - fraction.len() as i64);
        let power = UBig::from(10_u8).pow(shift.unsigned_abs() as usize);
        Ok::<RBig, String>(if shift < 0 {
            RBig::from_parts(digits, power)
        } else {
            RBig::from(digits * power)
        })
    };
    let Some((numerator, denominator)) = text.split_once("//").or_else(|| text.split_once(['/', '⁄']))
    else {
        return Ok(value(text)?.into());
    };
    match (value(numerator.trim())?, value(denominator.trim())?) {
        (_, zero) if zero.is_zero() => Err(format!("`{}` divides by zero", shortened(text, 30))),
        (numerator, denominator) => Ok((numerator / denominator).into()),
    }
}

/// A number as an element of `field`.
pub fn parse_entry(text: &str, field: Field) -> Result<Scalar, String> {
    let vanishes =
        || format!("{} is not an element of {field}: its denominator is zero there", shortened(text, 30));
    field.element(parse_rational(text)?).ok_or_else(vanishes)
}

/// A count such as a dimension, at most `limit`. `what` names it in errors, which are at `offset`.
pub(super) fn parse_count(text: &str, what: &str, limit: usize, offset: usize) -> ParseResult<usize> {
    let shown = || shortened(text, 30);
    let value = parse_rational(text)
        .map_err(|cause| Problem::at(offset, format!("{what} must be a whole number: {cause}")))?
        .to_rational();
    if !value.is_int() || value < RBig::ZERO {
        return Err(Problem::at(
            offset,
            format!("{what} must be a whole number, 0 or more, and not {}", shown()),
        ));
    }
    let count = usize::try_from(value.numerator()).ok().filter(|&count| count <= limit);
    count.ok_or_else(|| Problem::past_limit(offset, &format!("{what} is {},", shown()), limit))
}

/// The 2 of `²`.
pub(super) fn superscript_digit(c: char) -> Option<char> {
    "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().zip('0'..='9').find(|(raised, _)| *raised == c).map(|(_, digit)| digit)
}

/// The dimension of a space that is written `k`, `k²` or `k^2`, as a number. Any other text stays as it is.
pub(super) fn dimension_text(text: &str) -> String {
    let Some(power) = text.strip_prefix(['k', 'K', '𝕜']) else { return text.to_string() };
    match power.strip_prefix('^') {
        _ if power.is_empty() => Some("1".to_string()),
        Some(digits) => {
            Some(digits.strip_prefix('{').and_then(|d| d.strip_suffix('}')).unwrap_or(digits).into())
        }
        None => power.chars().map(superscript_digit).collect(),
    }
    .unwrap_or_else(|| text.to_string())
}

/// An integer that sorts exactly as the decimal `text` does. `None` for anything else, fractions and
/// decimals of more than 34 significant digits included, which need [`parse_rational`].
pub(super) fn sort_key(text: &str) -> Option<i128> {
    const PRECISION: u32 = 34;
    let Decimal { is_negative, whole, fraction, exponent } = split_decimal(text).ok()?;
    let (mut digits, mut count) = (0_u128, 0);
    for digit in whole.bytes().chain(fraction.bytes()).skip_while(|&digit| digit == b'0') {
        count += 1;
        if count > PRECISION {
            return None;
        }
        digits = digits * 10 + u128::from(digit - b'0');
    }
    if count == 0 {
        return Some(0);
    }
    // The digits, padded, take 113 bits. Above them goes the place of the first digit, made positive.
    let place = i64::from(count) + exponent - fraction.len() as i64 + (1 << 13);
    let size = (1..1 << 14)
        .contains(&place)
        .then(|| i128::from(place) << 113 | (digits * 10_u128.pow(PRECISION - count)) as i128)?;
    Some(if is_negative { -size } else { size })
}

/// How many places after the point the last digit of the decimal `text` stands. `None` for a fraction.
pub(super) fn last_place(text: &str) -> Option<i64> {
    split_decimal(text).ok().map(|decimal| decimal.fraction.len() as i64 - decimal.exponent)
}

/// The decimal `text` times 10^`decimals`, cut off to a whole number. `None` for a fraction or on overflow.
pub(super) fn fixed_point(text: &str, decimals: i64) -> Option<i128> {
    let Decimal { is_negative, whole, fraction, exponent } = split_decimal(text).ok()?;
    let count = usize::try_from(whole.len() as i64 + exponent + decimals).unwrap_or(0);
    let mut size = 0_i128;
    for digit in whole.bytes().chain(fraction.bytes()).chain(std::iter::repeat(b'0')).take(count) {
        size = size.checked_mul(10)?.checked_add(i128::from(digit - b'0'))?;
    }
    Some(if is_negative { -size } else { size })
}

/// `Q`, or a prime spelt as `2`, `F2`, `F_2`, `GF(2)`, `Z/2`, `Z/2Z` and the like.
pub fn parse_field(text: &str) -> Result<Field, String> {
    let plain = |c: char| match c {
        'ℚ' => Some('q'),
        'ℤ' => Some('z'),
        '𝔽' => Some('f'),
        '₀'..='₉' => char::from_digit(u32::from(c) - u32::from('₀'), 10),
        _ if c.is_whitespace() || "_(){}$".contains(c) => None,
        _ => Some(c.to_ascii_lowercase()),
    };
    let spelling = text.replace("\\mathbb", "").chars().filter_map(plain).collect::<String>();
    if ["q", "qq", "rational", "rationals", "0"].contains(&spelling.as_str()) {
        return Ok(Field::RATIONALS);
    }
    let order = match spelling.strip_prefix("z/") {
        Some(rest) => rest.strip_suffix('z').unwrap_or(rest),
        None => ["gf", "f", "z"].iter().find_map(|prefix| spelling.strip_prefix(prefix)).unwrap_or(&spelling),
    };
    let shown = shortened(text, 30);
    if order.is_empty() || !split_digits(order).1.is_empty() {
        return Err(format!(
            "`{shown}` is not a field known here; write Q, or a prime such as 2, F5 or GF(7)"
        ));
    }
    match order.parse::<u64>() {
        Ok(p) if p < 1 << 31 => Field::prime(p)
            .ok_or_else(|| format!("{p} is not a prime; the fields are Q and F_p for a prime p")),
        _ => Err(format!("the field `{shown}` is past the limit: its prime must be below 2^31")),
    }
}
