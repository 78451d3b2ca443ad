//! The cells of a text, in four bytes for each plain number, since a matrix may have 10⁸ of them.

use std::borrow::Cow;

/// A code below this is the offset of a plain cell, and any other is this plus a place in `others`.
const OTHER: usize = 1 << 31;

pub struct TextCell<'a> {
    /// Without quotes.
    pub text: Cow<'a, str>,
    pub offset: usize,
}

/// A cell is *plain* if it is just the run of [number bytes](is_number_byte) at its offset in the file.
pub struct TextCells<'a> {
    file: &'a str,
    codes: Vec<u32>,
    /// The cells that are not plain, in their order.
    pub(super) others: Vec<TextCell<'a>>,
}

fn is_number_byte(byte: u8) -> bool {
    matches!(byte, b'0'..=b'9' | b'.' | b'-' | b'+' | b'e' | b'E')
}

impl<'a> TextCells<'a> {
    pub(super) fn with_capacity(file: &'a str, capacity: usize) -> TextCells<'a> {
        TextCells { file, codes: Vec::with_capacity(capacity), others: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.codes.len()
    }

    #[inline]
    fn plain_at(&self, offset: usize) -> &'a str {
        let rest = &self.file[offset..];
        &rest[..rest.bytes().position(|byte| !is_number_byte(byte)).unwrap_or(rest.len())]
    }

    #[inline]
    pub(super) fn text(&self, cell: usize) -> &str {
        let code = self.codes[cell] as usize;
        if code < OTHER { self.plain_at(code) } else { &self.others[code - OTHER].text }
    }

    pub(super) fn offset(&self, cell: usize) -> usize {
        let code = self.codes[cell] as usize;
        if code < OTHER { code } else { self.others[code - OTHER].offset }
    }

    pub(super) fn push(&mut self, cell: TextCell<'a>) {
        if cell.offset < OTHER && self.plain_at(cell.offset) == cell.text {
            return self.codes.push(cell.offset as u32);
        }
        self.codes.push(u32::try_from(OTHER + self.others.len()).expect("2³¹ such cells would take 64 GB"));
        self.others.push(cell);
    }

    /// Adds cells from the start of `line`, which is at `offset`, for as long as they are plain, not empty, and
    /// followed by `separator`. Spaces may stand before each. Returns the rest of the line.
    pub(super) fn push_plain(&mut self, line: &'a str, offset: usize, separator: u8) -> &'a str {
        if offset + line.len() >= OTHER {
            return line;
        }
        let (mut start, mut rest) = (0, 0);
        for (place, byte) in line.bytes().enumerate().filter(|&(_, byte)| !is_number_byte(byte)) {
            if byte == separator && start < place {
                self.codes.push((offset + start) as u32);
                rest = place + 1;
            } else if byte != b' ' || start < place {
                break;
            }
            start = place + 1;
        }
        &line[rest..]
    }
}
