//! PNG images, with the values that the file stores and without alpha.

use std::io::Cursor;

use png::{BitDepth, ColorType, Decoder, DecodingError, Transformations};

use super::{Array, check_pixels, picture};
use crate::format::{ParseResult, Problem};

pub(super) fn decode(bytes: &[u8]) -> ParseResult<Array> {
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    decoder.set_transformations(Transformations::EXPAND);
    let header = decoder.read_header_info().map_err(damaged)?;
    let (height, width) = (header.height as usize, header.width as usize);
    check_pixels(&[height, width])?;

    let mut reader = decoder.read_info().map_err(damaged)?;
    let info = reader.info();
    if info.is_animated() {
        return Err(Problem::at(0, "this PNG is animated").help("save one frame, or all as a NumPy array"));
    }
    let has_grey_palette = info.palette.as_ref().is_some_and(|palette| {
        palette.chunks(3).all(|colour| colour.iter().all(|&sample| sample == colour[0]))
    });
    // Expanding has stretched the greys of fewer than 8 bits to 255.
    let (is_coloured, stretch) = match info.color_type {
        ColorType::Rgb | ColorType::Rgba => (true, 1),
        ColorType::Indexed => (!has_grey_palette, 1),
        ColorType::Grayscale | ColorType::GrayscaleAlpha => {
            (false, 255 / ((1 << (info.bit_depth as u8).min(8)) - 1))
        }
    };
    let mut data = vec![0; reader.output_buffer_size().expect("the number of pixels is limited")];
    let frame = reader.next_frame(&mut data).map_err(damaged)?;
    reader.finish().map_err(damaged)?;

    let sample_size = if frame.bit_depth == BitDepth::Sixteen { 2 } else { 1 };
    let channels = if is_coloured { 3 } else { 1 };
    let mut samples = Vec::with_capacity(height * width * channels);
    for pixel in data.chunks(frame.color_type.samples() * sample_size) {
        for sample in pixel.chunks(sample_size).take(channels) {
            samples.push(sample.iter().fold(0, |value, &byte| value << 8 | u64::from(byte)) / stretch);
        }
    }
    Ok(picture(height, width, is_coloured, samples))
}

fn damaged(error: DecodingError) -> Problem {
    match error {
        DecodingError::IoError(_) => Problem::at(0, "the file is cut short: it ends inside a PNG image"),
        other => Problem::at(0, format!("this PNG image is damaged: {other}")),
    }
}
