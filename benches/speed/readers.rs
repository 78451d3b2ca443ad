//! A file of each format at two sizes, to show that reading is linear in the file.
//!
//! The flags leave next to nothing to compute, so the time is that of reading: a sample of two points, or
//! a degree in which an image has no cells.

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

const POINTS: &[&str] = &["summands", "--json", "--bifil", "none", "--complex", "rips", "--sample", "2"];
const SERIES: &[&str] = &[
    "summands",
    "--json",
    "--bifil",
    "none",
    "--complex",
    "rips",
    "--sample",
    "2",
    "--columns",
    "2",
    "--delay",
    "3,5",
];
const DISTANCES: &[&str] =
    &["summands", "--json", "--bifil", "none", "--sample", "2", "--datatype", "metric"];
const TRIANGLE: &[&str] =
    &["summands", "--json", "--bifil", "none", "--sample", "2", "--datatype", "lower-distance"];
const CORRELATIONS: &[&str] =
    &["summands", "--json", "--bifil", "none", "--sample", "2", "--datatype", "correlation"];
const EDGES: &[&str] = &["summands", "--json", "--bifil", "none", "--sample", "2"];
const PIXELS: &[&str] = &["summands", "--json", "--homology", "3", "--datatype", "image"];

/// A label, the arguments before the file, and the file.
pub type Row = (String, &'static [&'static str], Box<dyn Fn() -> Vec<u8>>);

/// Makes a file of about so many bytes.
type Writer = fn(usize) -> Vec<u8>;

pub fn rows() -> Vec<Row> {
    let formats: [(&str, &[&str], Writer); 13] = [
        ("a table", POINTS, |bytes| format!("x,y,z\n{}", points(bytes / 27, "", ",")).into()),
        ("a table with quotes and #", POINTS, |bytes| {
            format!("run,x,y,z\n{}", points(bytes / 36, "\"run #1\",", ",")).into()
        }),
        ("a series", SERIES, |bytes| points(bytes / 27, "", ",").into()),
        ("OFF", POINTS, |bytes| format!("OFF\n{} 0 0\n{}", bytes / 27, points(bytes / 27, "", " ")).into()),
        ("PLY", POINTS, ply),
        ("XYZ", POINTS, |bytes| format!("{}\n\n{}", bytes / 29, points(bytes / 29, "C ", " ")).into()),
        ("NumPy's points", POINTS, npy),
        ("a lower triangle", TRIANGLE, |bytes| matrix((2 * bytes / 9).isqrt(), None)),
        ("distances", DISTANCES, |bytes| matrix((bytes / 9).isqrt(), Some("0"))),
        ("correlations", CORRELATIONS, |bytes| matrix((bytes / 9).isqrt(), Some("1"))),
        ("edges", EDGES, edges),
        ("PNG", PIXELS, png),
        ("a bitmap of Perseus", PIXELS, perseus),
    ];
    let mut rows: Vec<Row> = Vec::new();
    for (name, arguments, write) in formats {
        for megabytes in [1, 10] {
            rows.push((
                format!("reading: {name}, {megabytes} MB"),
                arguments,
                Box::new(move || write(megabytes * 1_000_000)),
            ));
        }
    }
    rows
}

/// Lines of three decimals after `start`.
fn points(count: usize, start: &str, separator: &str) -> String {
    let mut rng = StdRng::seed_from_u64(21);
    let mut decimal = || format!("{:.6}", rng.random::<f64>());
    (0..count).map(|_| format!("{start}{}\n", [decimal(), decimal(), decimal()].join(separator))).collect()
}

fn ply(bytes: usize) -> Vec<u8> {
    let (count, properties) =
        (bytes / 27, ["x", "y", "z"].map(|name| format!("property float {name}\n")).concat());
    format!(
        "ply\nformat ascii 1.0\nelement vertex {count}\n{properties}end_header\n{}",
        points(count, "", " ")
    )
    .into()
}

fn npy(bytes: usize) -> Vec<u8> {
    let (mut rng, count) = (StdRng::seed_from_u64(22), bytes / 24);
    let header = format!("{{'descr': '<f8', 'fortran_order': False, 'shape': ({count}, 3), }}\n");
    let mut file =
        [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes()].concat();
    file.extend((0..3 * count).flat_map(|_| rng.random::<f64>().to_le_bytes()));
    file
}

/// A symmetric matrix with this diagonal, or without one its lower triangle.
fn matrix(size: usize, diagonal: Option<&str>) -> Vec<u8> {
    let entry = |row: usize, column: usize| match diagonal {
        Some(own) if row == column => own.to_string(),
        _ => format!("0.{:06}", (row + 1) * (column + 1) * 7_919 % 999_983),
    };
    let line = |row: usize| {
        let length = if diagonal.is_some() { size } else { row };
        (0..length).map(|column| entry(row, column)).collect::<Vec<_>>().join(",") + "\n"
    };
    (0..size).map(line).collect::<String>().into()
}

/// A tenth of all pairs.
fn edges(bytes: usize) -> Vec<u8> {
    let (mut rng, size) = (StdRng::seed_from_u64(23), bytes.isqrt());
    let mut text = "source,target,length\n".to_string();
    for (source, target) in (0..size).flat_map(|high| (0..high).map(move |low| (low, high))) {
        if rng.random_ratio(1, 10) {
            text += &format!("v{source},v{target},{:.6}\n", rng.random::<f64>());
        }
    }
    text.into()
}

/// Noise in three channels of 16 bits, which does not compress.
fn png(bytes: usize) -> Vec<u8> {
    let (mut rng, side) = (StdRng::seed_from_u64(24), (bytes / 6).isqrt());
    let (mut file, samples): (_, Vec<u8>) =
        (Vec::new(), (0..6 * side * side).map(|_| rng.random()).collect());
    let mut encoder = png::Encoder::new(&mut file, side as u32, side as u32);
    encoder.set_color(png::ColorType::Rgb);
    encoder.set_depth(png::BitDepth::Sixteen);
    encoder.write_header().and_then(|mut writer| writer.write_image_data(&samples)).expect("an image");
    file
}

fn perseus(bytes: usize) -> Vec<u8> {
    let side = (bytes / 81).isqrt();
    format!("2\n{0}\n{0}\n{1}", 3 * side, points(3 * side * side, "", "\n")).into()
}
