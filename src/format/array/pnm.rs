//! Netpbm's PGM and PPM images, in text (`P2`, `P3`) and in binary (`P5`, `P6`): the magic word, the width,
//! the height, the largest value, and the samples.

use super::{Array, check_length, check_pixels, picture};
use crate::format::{ParseResult, Problem};

/// A reader of whole numbers, between which comments may stand.
#[derive(Clone)]
struct Words<'a> {
    bytes: &'a [u8],
    place: usize,
}

impl Words<'_> {
    fn skip_gap(&mut self) {
        let mut is_comment = false;
        while let Some(&byte) = self.bytes.get(self.place) {
            is_comment = byte == b'#' || is_comment && !matches!(byte, b'\n' | b'\r');
            if !is_comment && !byte.is_ascii_whitespace() {
                break;
            }
            self.place += 1;
        }
    }

    fn number(&mut self, what: &str) -> ParseResult<usize> {
        self.skip_gap();
        let (start, rest) = (self.place, &self.bytes[self.place..]);
        if rest.is_empty() {
            return Err(Problem::at(
                self.bytes.trim_ascii_end().len(),
                format!("the file is cut short: it ends before {what}"),
            ));
        }
        let length =
            rest.iter().position(|byte| byte.is_ascii_whitespace() || *byte == b'#').unwrap_or(rest.len());
        self.place += length;
        let number = std::str::from_utf8(&rest[..length]).ok().and_then(|word| word.parse().ok());
        number.ok_or_else(|| Problem::at(start, format!("{what} must be a whole number, 0 or more")))
    }

    fn is_at_end(&mut self) -> bool {
        self.skip_gap();
        self.place == self.bytes.len()
    }
}

/// Whether the bytes start as such an image does.
pub fn is_image(bytes: &[u8]) -> bool {
    let [b'P', b'1'..=b'6', b' ' | b'\t' | b'\n' | b'\r', ..] = bytes else { return false };
    let mut words = Words { bytes, place: 2 };
    if words.number("").is_err() {
        return false;
    }
    // `P2` may also head a column of numbers, which has no two on a line, and no bytes that are not text.
    let is_column = bytes[2..]
        .split(|&byte| byte == b'\n')
        .all(|line| line.trim_ascii().iter().all(u8::is_ascii_graphic));
    words.number("").is_ok() && (!is_column || decode(bytes).is_ok())
}

/// `bytes` are those of [an image](is_image).
pub fn decode(bytes: &[u8]) -> ParseResult<Array> {
    let (is_coloured, is_binary) = (matches!(bytes[1], b'3' | b'6'), bytes[1] > b'3');
    if matches!(bytes[1], b'1' | b'4') {
        return Err(Problem::at(0, "this is a PBM image, in which 1 is black").help("save it as PGM or PNG"));
    }
    let mut words = Words { bytes, place: 2 };
    let (width, height) = (words.number("the width")?, words.number("the height")?);
    check_pixels(&[height, width])?;
    let largest = words.number("the largest value")?;
    if width == 0 || height == 0 || !(1..=0xffff).contains(&largest) {
        return Err(Problem::at(
            0,
            "an image needs a width and a height, and a largest value from 1 to 65535",
        ));
    }
    let count = height * width * if is_coloured { 3 } else { 1 };
    let too_bright = |place: usize, value: usize| {
        Problem::at(place, format!("a pixel has the value {value}, and the header allows up to {largest}"))
    };
    let mut samples = Vec::new();
    if is_binary {
        let (data, size) = (bytes.get(words.place + 1..).unwrap_or(&[]), if largest > 255 { 2 } else { 1 });
        check_length(data.len(), count * size)?;
        words.place += 1 + count * size;
        let value = |sample: &[u8]| sample.iter().fold(0, |value, &byte| value << 8 | u64::from(byte));
        samples.extend(data.chunks(size).take(count).map(value));
        if let Some(&value) = samples.iter().find(|&&value| value > largest as u64) {
            return Err(too_bright(0, value as usize));
        }
    }
    while samples.len() < count {
        match words.number("the value of each pixel")? {
            value if value > largest => return Err(too_bright(words.place - 1, value)),
            value => samples.push(value as u64),
        }
    }
    // A byte too many, such as a line end of two, would have shifted every pixel.
    let is_whole = if is_binary { matches!(bytes[words.place..], [] | [b'\n']) } else { words.is_at_end() };
    if !is_whole {
        return Err(Problem::at(
            words.place,
            format!("the header promises {height}×{width} pixels, and more follow"),
        ));
    }
    Ok(picture(height, width, is_coloured, samples))
}
