//! Images in up to three dimensions, with a parameter for each channel.

mod complex;
mod cubes;
mod perseus;

use std::sync::Arc;

pub use complex::{Image, NEVER, PixelCell};

use super::array::{Array, check_pixels, pnm, shape_text};
use super::grades::{Ranking, binned, bins_per_axis, grid_of};
use super::input::{Input, Verdict};
use super::table::{Numbers, chosen_columns};
use super::{Content, Datatype, ParseResult, Problem};
use crate::limits;
use crate::poset::Poset;

/// A last axis of up to this length may hold channels, as red, green, blue and alpha are.
const USUAL_CHANNELS: usize = 4;
/// A table without headings that has so many rows and columns may well be an image.
const SMALL_SIDE: usize = 16;

/// The values of an image, as cells of a list of numbers.
struct Samples<'a> {
    numbers: &'a Numbers<'a>,
    /// The last axis varies fastest. It may be that of the channels.
    cells: Vec<usize>,
    shape: Vec<usize>,
    /// Those of the channels, if the file names them.
    names: &'a [String],
}

pub fn recognise(input: &Input) -> Verdict {
    let is_image = |array: &Array| array.datatype == Some(Datatype::Image) || array.shape.len() > 2;
    if input.array.is_some_and(is_image) || pnm::is_image(input.lines.text.as_bytes()) {
        return Verdict::Surely;
    }
    match input.plain_table() {
        Some(table) if table.names.is_empty() && table.height().min(table.width()) >= SMALL_SIDE => {
            Verdict::Hardly
        }
        _ => Verdict::No,
    }
}

pub fn recognise_perseus(input: &Input) -> Verdict {
    if input.options.layout.picks_columns() { Verdict::No } else { perseus::recognise(&input.lines) }
}

pub fn read(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let bytes = input.lines.text.as_bytes();
    let own_array = pnm::is_image(bytes).then(|| pnm::decode(bytes)).transpose()?;
    if let Some(array) = own_array.as_ref().or(input.array) {
        let (numbers, cells) = (&Numbers::Array(array), (0..array.values.len()).collect());
        let names = if array.shape.len() > 2 { &array.names[..] } else { &[] };
        return filtration(
            input,
            Samples { numbers, cells, shape: array.shape.clone(), names },
            PixelCell::Vertex,
        );
    }
    let table = input.table()?;
    table.check_width(table.width())?;
    let shape = vec![table.height(), table.width()];
    filtration(
        input,
        Samples { numbers: &table.numbers, cells: table.cells().collect(), shape, names: &[] },
        PixelCell::Vertex,
    )
}

pub fn read_perseus(input: &mut Input) -> ParseResult<(Poset, Content)> {
    let (shape, table) = perseus::read(input.lines.clone())?;
    let (numbers, cells) = (&table.numbers, Vec::from_iter(table.cells()));
    if cells.iter().any(|&cell| numbers.text(cell) == "-1") {
        input
            .reading
            .note("As in GUDHI, -1 is a value like any other; write inf for a cube that never appears.");
    }
    filtration(input, Samples { numbers, cells, shape, names: &[] }, PixelCell::TopCell)
}

fn filtration(input: &mut Input, samples: Samples, pixel_cell: PixelCell) -> ParseResult<(Poset, Content)> {
    // A cube that enters with the first of its cofaces would have no single grade in several channels.
    let (shape, count) = match pixel_cell {
        PixelCell::Vertex => split_off_channels(input, &samples)?,
        PixelCell::TopCell => (samples.shape.clone(), 1),
    };
    if shape.len() > 3 {
        return Err(Problem::at(
            0,
            format!("an image has up to three axes beside its channels, and this is {}", shape_text(&shape)),
        ));
    }
    check_pixels(&shape)?;
    let channels = chosen_channels(input, &samples, count)?;
    if channels.len() > limits::GRID_BITS as usize {
        return Err(Problem::past_limit(
            0,
            &format!("{} channels are", channels.len()),
            limits::GRID_BITS as usize,
        ));
    }
    let bins = bins_per_axis(input.options.bins.as_deref().unwrap_or(&[0]), channels.len())?;
    let (mut axes, mut levels) = (Vec::new(), Vec::new());
    for (axis, &channel) in channels.iter().enumerate() {
        let cells: Vec<usize> = samples.cells[channel..].iter().step_by(count).copied().collect();
        let ranking =
            ranking(samples.numbers, &cells, input.options.reversed.get(axis) == Some(&true), bins[axis])?;
        axes.push(ranking.axis);
        levels.push(ranking.places);
    }
    if channels.len() == 2 && !samples.names.is_empty() {
        input.reading.axis_labels = [0, 1].map(|axis| Some(samples.names[channels[axis]].clone()));
    }
    if levels.len() > 1 && levels.iter().all(|channel| *channel == levels[0]) {
        input
            .reading
            .inform("All channels order the pixels alike, as in a grey image; --columns 1 reads just one.");
    }
    let never =
        (0..levels[0].len()).filter(|&pixel| levels.iter().any(|channel| channel[pixel] == NEVER)).count();
    if never > 0 {
        input.reading.inform(format!("Pixels with a value inf never appear; the image has {never}."));
    }
    (input.reading.points, input.reading.coordinates) = (Some(levels[0].len()), Some(shape.len()));
    let degree = input.degree(shape.iter().filter(|&&length| length > 1).count().saturating_sub(1));
    let image = Image { shape, levels, pixel_cell, degree };
    let complex = image.complex(grid_of(axes)?, input.field)?;
    input.image = Some(Arc::new(image));
    Ok((complex.poset.clone(), Content::Complex(Arc::new(complex))))
}

/// The shape of the pixels, and the number of channels.
fn split_off_channels(input: &mut Input, samples: &Samples) -> ParseResult<(Vec<usize>, usize)> {
    let shape = &samples.shape;
    let (&last, others) = shape.split_last().expect("an array has an axis");
    let has_channels = match input.options.layout.channels {
        _ if !samples.names.is_empty() && input.options.layout.channels.is_none_or(|count| count == last) => {
            true
        }
        Some(1) => last == 1 && others.len() > 1,
        Some(count) if count == last && !others.is_empty() => true,
        Some(count) => {
            let message = format!(
                "--channels {count} needs a last axis of that length, and the shape is {}",
                shape_text(shape)
            );
            return Err(Problem::at(0, message));
        }
        None if shape.len() != 3 => shape.len() > 3,
        None => {
            let has_channels =
                last == 1 || last <= USUAL_CHANNELS && others.iter().any(|&length| length > last);
            if has_channels && last > 1 {
                input.reading.note(format!("The last axis is taken for {last} channels; --channels 1 reads an image in three dimensions."));
            } else if !has_channels {
                input.reading.note(format!("This is an image in three dimensions; if its last axis holds channels, pass --channels {last}."));
            }
            input.options.layout.channels = Some(if has_channels { last } else { 1 });
            has_channels
        }
    };
    Ok(if has_channels { (others.to_vec(), last) } else { (shape.clone(), 1) })
}

/// Those of `count` channels that become parameters.
fn chosen_channels(input: &mut Input, samples: &Samples, count: usize) -> ParseResult<Vec<usize>> {
    if let Some(wanted) = &input.options.layout.columns {
        return chosen_columns(wanted, if samples.names.len() == count { samples.names } else { &[] }, count);
    }
    let is_opaque =
        |pixel: &[usize]| samples.numbers.are_spelt_alike(pixel[count - 1], samples.cells[count - 1]);
    if count == USUAL_CHANNELS && samples.cells.chunks(count).all(is_opaque) {
        input
            .reading
            .note("The fourth channel is constant, and is left out as alpha; --columns 1,2,3,4 keeps it.");
        return Ok((0..count - 1).collect());
    }
    Ok((0..count).collect())
}

/// The values of one channel, and the level of each pixel.
fn ranking(numbers: &Numbers, cells: &[usize], is_reversed: bool, bins: usize) -> ParseResult<Ranking> {
    let finite: Vec<usize> = cells.iter().copied().filter(|&cell| !numbers.is_plus_infinity(cell)).collect();
    let mut ranking = numbers.ranking(&finite, is_reversed)?;
    if bins > 0 {
        ranking = binned(&ranking, bins);
    }
    if finite.len() < cells.len() {
        let mut places = ranking.places.into_iter();
        let level = |&cell: &usize| {
            if numbers.is_plus_infinity(cell) { NEVER } else { places.next().unwrap_or(NEVER) }
        };
        ranking.places = cells.iter().map(level).collect();
    }
    Ok(ranking)
}
