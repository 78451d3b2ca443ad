//! From bytes to text with `\n` line ends, and back to bytes in the same style.

use std::borrow::Cow;
use std::io::Read;
use std::path::Path;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::{Diagnostic, Problem};
use crate::limits;

/// How a file spells its text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TextStyle {
    encoding: &'static Encoding,
    has_byte_order_mark: bool,
    line_end: &'static str,
}

impl Default for TextStyle {
    fn default() -> TextStyle {
        TextStyle { encoding: UTF_8, has_byte_order_mark: false, line_end: "\n" }
    }
}

/// Reads a file, or standard input for `-`, and stops at the limit on size.
pub fn read_bytes(path: &Path) -> std::io::Result<Vec<u8>> {
    let too_large = || {
        let message = format!("it is larger than the limit of {} MiB", limits::FILE_BYTES >> 20);
        std::io::Error::new(std::io::ErrorKind::FileTooLarge, message)
    };
    let (reader, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(std::io::stdin()), 0)
    } else {
        let file = std::fs::File::open(path)?;
        let size = file.metadata()?.len();
        (Box::new(file), size)
    };
    if size > limits::FILE_BYTES as u64 {
        return Err(too_large());
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    reader.take(limits::FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limits::FILE_BYTES { Err(too_large()) } else { Ok(bytes) }
}

/// Takes UTF-8 and UTF-16, with or without a byte-order mark; anything else is read as Windows-1252.
pub fn decode(bytes: &[u8]) -> Result<(String, TextStyle), Box<Diagnostic>> {
    decode_in_place(bytes).map(|(text, style)| (text.into_owned(), style))
}

/// Like [`decode`], with no copy of a file that is plain UTF-8.
pub fn decode_in_place(bytes: &[u8]) -> Result<(Cow<'_, str>, TextStyle), Box<Diagnostic>> {
    let refusal = match bytes {
        [0x1f, 0x8b, ..] | [0xfd, b'7', b'z', ..] | [0x28, 0xb5, 0x2f, 0xfd, ..] => {
            Some("this is a compressed file; unpack it first")
        }
        [b'P', b'K', 3, 4, ..] => {
            Some("this is a compressed file; unpack it first, and save a spreadsheet as CSV")
        }
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => Some("this file is in UTF-32; save it as UTF-8"),
        [b'{', b'\\', b'r', b't', b'f', ..] => Some("this is rich text (RTF); save it as plain text"),
        [0xff, 0xd8, 0xff, ..]
        | [b'G', b'I', b'F', b'8', b'7' | b'9', b'a', ..]
        | [b'I', b'I', 42, 0, ..]
        | [b'M', b'M', 0, 42, ..] => Some("this is a JPEG, GIF or TIFF image; save it as PNG"),
        [0x89, b'H', b'D', b'F', ..]
        | [b'M', b'A', b'T', b'L', b'A', b'B', b' ', b'5' | b'7', b'.', ..]
        | [b'P', b'A', b'R', b'1', 0x15, ..]
        | [0x80, 2..=5, ..] => Some(
            "this is an HDF5, MATLAB, Parquet or pickle file; save its numbers as CSV, or with numpy.save",
        ),
        _ => None,
    };
    if let Some(reason) = refusal {
        return Err(Box::new(Diagnostic::unplaced(reason)));
    }
    let marked = Encoding::for_bom(bytes);
    let (encoding, skipped) = marked.unwrap_or_else(|| match bytes {
        [1..=127, 0, ..] => (UTF_16LE, 0),
        [0, 1..=127, ..] => (UTF_16BE, 0),
        _ if std::str::from_utf8(bytes).is_ok()
            || bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) =>
        {
            (UTF_8, 0)
        }
        _ => (WINDOWS_1252, 0),
    });
    let (text, is_damaged) = match encoding.decode_without_bom_handling(&bytes[skipped..]) {
        (_, true) if marked.is_none() && encoding == UTF_8 => (with_stray_bytes(bytes).into(), false),
        decoded => decoded,
    };
    if text.contains('\0') {
        return Err(Box::new(Diagnostic::unplaced("this is a binary file, not text: it has NUL bytes")));
    }
    if is_damaged {
        let message = format!("the file is marked as {}, and this character is not", encoding.name());
        return Err(Box::new(
            Problem::at(text.find('\u{fffd}').unwrap_or(0), message).help("save it as UTF-8").locate(&text),
        ));
    }
    let mut style = TextStyle { encoding, has_byte_order_mark: marked.is_some(), line_end: "\n" };
    if !text.contains('\r') {
        return Ok((text, style));
    }
    let [both, returns, feeds] = ["\r\n", "\r", "\n"].map(|end| text.matches(end).count());
    style.line_end = [(returns - both, "\r"), (both, "\r\n"), (feeds - both, "\n")]
        .into_iter()
        .max()
        .map_or("\n", |end| end.1);
    Ok((text.replace("\r\n", "\n").replace('\r', "\n").into(), style))
}

/// UTF-8 into which an editor has put some letters of Windows-1252.
fn with_stray_bytes(bytes: &[u8]) -> String {
    bytes
        .utf8_chunks()
        .flat_map(|chunk| [chunk.valid().into(), WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0])
        .collect()
}

impl TextStyle {
    /// Text that the encoding cannot hold is written as UTF-8, so that none of it is lost.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let mark = if self.has_byte_order_mark { "\u{feff}" } else { "" };
        let text = format!("{mark}{}", text.replace('\n', self.line_end));
        if self.encoding == UTF_16LE || self.encoding == UTF_16BE {
            let order = if self.encoding == UTF_16LE { u16::to_le_bytes } else { u16::to_be_bytes };
            return text.encode_utf16().flat_map(order).collect();
        }
        match self.encoding.encode(&text) {
            (bytes, _, false) => bytes.into_owned(),
            _ => text.into_bytes(),
        }
    }
}
