//! Binary files and numbers in memory, whole and damaged.

use super::*;

fn npy(descr: &str, is_fortran: bool, shape: &str, data: &[u8]) -> Vec<u8> {
    let order = if is_fortran { "True" } else { "False" };
    let header = format!("{{'descr': {descr}, 'fortran_order': {order}, 'shape': {shape}, }}  \n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

fn png(width: u32, height: u32, kind: (::png::ColorType, u8), palette: &[u8], data: &[u8]) -> Vec<u8> {
    let mut bytes = Vec::new();
    let mut encoder = ::png::Encoder::new(&mut bytes, width, height);
    encoder.set_color(kind.0);
    encoder.set_depth(::png::BitDepth::from_u8(kind.1).unwrap());
    if !palette.is_empty() {
        encoder.set_palette(palette);
    }
    let mut writer = encoder.write_header().unwrap();
    if !data.is_empty() {
        writer.write_image_data(data).unwrap();
    }
    drop(writer);
    bytes
}

#[track_caller]
fn array_of(bytes: &[u8]) -> (Vec<usize>, String) {
    assert!(is_binary(bytes));
    let array = array::decoder(bytes).unwrap()(bytes).unwrap();
    let texts: Vec<String> = (0..array.values.len()).map(|place| array.values.text(place)).collect();
    (array.shape, texts.join(" "))
}

#[track_caller]
fn refusal(bytes: &[u8]) -> Diagnostic {
    *parse_bytes(bytes, &Options::default()).unwrap_err()
}

#[test]
fn an_array_has_the_same_values_in_every_order_and_type() {
    let expected = (vec![2, 3], "1 -2 0.1 4 300 0".to_string());
    let values = [1.0, -2.0, 0.1, 4.0, 300.0, -0.0_f64];
    let by_columns = [0, 3, 1, 4, 2, 5].map(|place| values[place]);
    let halves: [u16; 6] = [0x3c00, 0xc000, 0x2e66, 0x4400, 0x5cb0, 0x8000];
    for bytes in [
        npy("'<f8'", false, "(2, 3)", &values.map(f64::to_le_bytes).concat()),
        npy("'>f8'", true, "(2L, 3L)", &by_columns.map(f64::to_be_bytes).concat()),
        npy("'<f4'", true, "(2,3)", &by_columns.map(|value| (value as f32).to_le_bytes()).concat()),
        npy("'>f2'", false, "(2, 3)", &halves.map(u16::to_be_bytes).concat()),
    ] {
        assert_eq!(array_of(&bytes), expected);
    }
    for (descr, text) in [
        ("'|i1'", "-2 -1 0 0 0 0 0 -128"),
        ("'|u1'", "254 255 0 0 0 0 0 128"),
        ("'<i2'", "-2 0 0 -32768"),
        ("'>u2'", "65279 0 0 128"),
        ("'>i4'", "-16842752 128"),
        ("'<u8'", "9223372036854841342"),
        ("'<i8'", "-9223372036854710274"),
    ] {
        let shape = format!("({},)", text.split(' ').count());
        assert_eq!(array_of(&npy(descr, false, &shape, &[254, 255, 0, 0, 0, 0, 0, 128])).1, text);
    }
    let first = npy("'|u1'", false, "(2,)", &[4, 7]);
    for version in [2, 3] {
        let longer = [&first[..6], &[version, 0], &first[8..10], &[0, 0], &first[10..]].concat();
        assert_eq!(array_of(&longer).1, "4 7");
    }
    let cube = npy("'|u1'", true, "(2, 3, 2)", &[0, 6, 2, 8, 4, 10, 1, 7, 3, 9, 5, 11]);
    assert_eq!(array_of(&cube).1, "0 1 2 3 4 5 6 7 8 9 10 11");
}

#[test]
fn every_float_of_half_precision_gets_a_short_decimal_of_its_own() {
    let all: Vec<u8> = (0..0x7c00_u16).flat_map(u16::to_le_bytes).collect();
    let (_, text) = array_of(&npy("'<f2'", false, "(31744,)", &all));
    let values: Vec<f64> = text.split(' ').map(|word| word.parse().unwrap()).collect();
    assert!(values.is_sorted_by(|first, second| first < second));
    assert_eq!([values[1], values[0x3555], values[0x2400], values[0x7bff]], [6e-8, 0.3333, 0.01563, 65500.0]);
}

#[test]
fn numbers_in_memory_give_the_module_of_their_text() {
    let function = Construction { function: Function::parse("3").ok(), ..Construction::default() };
    let as_a = |datatype: Datatype| Options { datatype: Some(datatype), ..Options::default() };
    for (text, options) in [
        (
            "0.1 0 1e-7\n0.2 0 2\n0.3 0.5 2\n0.4 0 1e21",
            Options { construction: function, ..Options::default() },
        ),
        ("0.1\n0.2\n1e-60\n1e60", Options::default()),
        ("0 0.5 inf\n0.5 0 2\ninf 2.0000000001 0", as_a(Datatype::Metric)),
        ("3 1 2\n0 0.5 1\n0.5 0 2\n1 2 0", as_a(Datatype::MetricFn)),
        ("1 0.25\n0.25 1", as_a(Datatype::Correlation)),
        ("7 8 0.5\n8 9 1.5", as_a(Datatype::Edges)),
        ("3 -inf 2\n1 inf 0.5", as_a(Datatype::Image)),
    ] {
        let values: Vec<f64> = text.split_whitespace().map(|word| word.parse().unwrap()).collect();
        let height = text.lines().count();
        let array = Array::new(vec![height, values.len() / height], Values::Floats(values));
        let analysis = Analysis::new(parse_array(array, &options).unwrap());
        let from_text = read(text, &options);
        assert!(analysis.compare(&from_text).unwrap().unwrap().is_isomorphic(), "{text}");
        assert_eq!(analysis.poset().grid().unwrap().axes(), from_text.poset().grid().unwrap().axes());
        assert_eq!(analysis.document.reading.flags, from_text.document.reading.flags);
    }
    let refusal = |shape: Vec<usize>, values: &[f64]| {
        parse_array(Array::new(shape, Values::Floats(values.to_vec())), &Options::default()).unwrap_err()
    };
    assert!(
        refusal(vec![3, 2], &[1.0, 2.0, 3.0, 4.0, f64::NAN, 6.0])
            .message
            .contains("at [2, 0] of the array: a value is missing")
    );
    assert!(refusal(vec![2, 2], &[1.0]).message.contains("needs 4 values"));
    assert_eq!(refusal(vec![2, 2], &[0.0, 1.0, 1.0, 0.0]).choices[0].flags, ["--datatype", "metric"]);
}

#[test]
fn an_image_file_gives_the_values_that_it_stores_without_alpha() {
    use ::png::ColorType::{Grayscale, GrayscaleAlpha, Indexed, Rgba};
    for (bytes, shape, values) in [
        (png(3, 1, (Grayscale, 2), &[], &[0b00_11_01_00]), vec![1, 3], "0 3 1"),
        (png(1, 2, (Grayscale, 16), &[], &[1, 2, 255, 255]), vec![2, 1], "258 65535"),
        (png(2, 1, (GrayscaleAlpha, 8), &[], &[7, 0, 9, 255]), vec![1, 2], "7 9"),
        (png(2, 1, (Rgba, 8), &[], &[1, 2, 3, 4, 5, 6, 7, 8]), vec![1, 2, 3], "1 2 3 5 6 7"),
        (png(2, 1, (Indexed, 1), &[1, 1, 3, 4, 5, 6], &[0b1000_0000]), vec![1, 2, 3], "4 5 6 1 1 3"),
        (png(2, 1, (Indexed, 8), &[9, 9, 9, 4, 4, 4], &[1, 0]), vec![1, 2], "4 9"),
        (b"P5\n# by hand\n3 1\n255\n\n #".to_vec(), vec![1, 3], "10 32 35"),
        (b"P5 1 2 1000\n\x01\x02\x00\x07".to_vec(), vec![2, 1], "258 7"),
        (b"P6\n1 1\n255\n\x01\x02\x03".to_vec(), vec![1, 1, 3], "1 2 3"),
    ] {
        assert_eq!(array_of(&bytes), (shape, values.to_string()));
    }
}

fn binary_ply() -> Vec<u8> {
    let header = "ply\r\nformat binary_big_endian 1.0\r\nelement camera 1\r\nproperty short zoom\r\nelement vertex 2\r\n\
        property float x\r\nproperty double y\r\nproperty char z\r\nend_header\r\n";
    let vertex = |x: f32, y: f64, z: u8| [&x.to_be_bytes()[..], &y.to_be_bytes(), &[z]].concat();
    [header.as_bytes(), &[9, 9], &vertex(0.1, 2.5, 255), &vertex(4.0, 5.0, 6)].concat()
}

#[test]
fn a_binary_mesh_gives_its_vertices() {
    let document = parse_bytes(&binary_ply(), &Options::default()).unwrap();
    assert_eq!(document.cloud.unwrap().points, [[0.1, 2.5, -1.0], [4.0, 5.0, 6.0]]);
    assert_eq!(document.reading.format, Datatype::Ply);
}

#[test]
fn a_file_that_is_cut_short_anywhere_is_refused_and_no_damaged_byte_panics() {
    let picture = png(2, 2, (::png::ColorType::Rgb, 8), &[], &[1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3]);
    let pgm = b"P5\n2 2\n255\n\x01\x00\x03\x04".to_vec();
    for bytes in [npy("'<i2'", false, "(2, 1)", &[1, 0, 7, 0]), picture.clone(), pgm, binary_ply()] {
        assert!(parse_bytes(&bytes, &Options::default()).is_ok());
        for place in 6..bytes.len() {
            assert!(parse_bytes(&bytes[..place], &Options::default()).is_err(), "{:?}", &bytes[..place]);
            for byte in [0, b'9', 0xff, bytes[place] ^ 1].into_iter().filter(|&byte| byte != bytes[place]) {
                let damaged = [&bytes[..place], &[byte], &bytes[place + 1..]].concat();
                // Only PNG has checksums.
                assert!(parse_bytes(&damaged, &Options::default()).is_err() || bytes != picture, "{place}");
            }
        }
    }
}

#[test]
fn a_header_is_judged_before_the_data() {
    let grey = (::png::ColorType::Grayscale, 8);
    for bytes in [
        npy("'<f8'", false, "(1000000000, 1000000000, 1000000000)", &[]),
        npy("'|u1'", false, "(33554433,)", &[]),
        png(60_000, 60_000, grey, &[], &[]),
        png(2_500_001, 1, grey, &[], &[]),
        b"P5\n99999999999 99999999999\n255\n".to_vec(),
        b"ply\nformat binary_little_endian 1.0\nelement vertex 4000000000\nproperty float x\nend_header\n"
            .to_vec(),
    ] {
        assert!(refusal(&bytes).is_past_limit, "{}", refusal(&bytes).message);
    }
    for (bytes, words) in [
        (npy("'<f8'", false, "(1000, 3)", &[0; 16]), "promises 24000 bytes of data, and 16 follow"),
        (npy("'|u1'", false, "(2,)", &[0; 3]), "1 bytes follow"),
        (npy("'<f8'", false, "(0, 3)", &[]), "empty"),
        (npy("'<f8'", false, "()", &[0; 8]), "no axes"),
        (npy("'<f8'", false, "(-1, 3)", &[]), "`shape`"),
        (npy("'<c16'", false, "(1,)", &[0; 16]), "complex numbers"),
        (npy("'|O'", false, "(1,)", &[0; 16]), "Python objects"),
        (npy("[('x', '<f8')]", false, "(1,)", &[0; 8]), "records"),
        (b"P5\n2 1\n255\r\n\x01\x02".to_vec(), "more follow"),
        (b"P5\n2 1\n9\n\x01\x0c".to_vec(), "the value 12"),
        (b"P1\n2 1\n0 1".to_vec(), "PBM"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF".to_vec(), "save it as PNG"),
    ] {
        assert!(refusal(&bytes).message.contains(words), "{}", refusal(&bytes).message);
    }
}
