//! Images as cubical complexes.

use std::collections::BTreeMap;

use super::*;

fn in_degree(degree: usize) -> Options {
    Options { homology: Some(degree), ..Options::default() }
}

fn as_image(degree: usize) -> Options {
    Options { datatype: Some(Datatype::Image), ..in_degree(degree) }
}

fn of_array(shape: &[usize], values: &[i64], options: &Options) -> Analysis {
    Analysis::new(parse_array(Array::new(shape.to_vec(), Values::Signed(values.to_vec())), options).unwrap())
}

/// `1-9` for a bar from 1 to 9, and `1-` for one that never ends.
fn bars(analysis: &Analysis) -> String {
    let poset = analysis.poset();
    let mut bars = Vec::new();
    for (interval, count) in &analysis.decomposition().unwrap().summands {
        let [birth, death] =
            [interval.sources(), &interval.dies_at(poset)].map(|points| poset.names(points).concat());
        bars.extend(vec![format!("{birth}-{death}"); *count]);
    }
    bars.sort();
    bars.join(" ")
}

/// The whole cubical complex as scc2020, written out in the plainest way. A cube is a point of the
/// doubled grid, with an odd coordinate along each axis in which it extends.
fn written_out(shape: [usize; 3], channels: usize, values: &[i64], has_top_cells: bool) -> String {
    let sides = shape.map(|length| if has_top_cells { 2 * length + 1 } else { 2 * length - 1 });
    let all = |sides: [usize; 3]| {
        (0..sides.iter().product())
            .map(move |n: usize| [n / sides[2] / sides[1], n / sides[2] % sides[1], n % sides[2]])
    };
    let of_dimension = |dimension: usize| {
        all(sides)
            .filter(|cube| cube.iter().filter(|&&x| x % 2 == 1).count() == dimension)
            .collect::<Vec<_>>()
    };
    let blocks = [3, 2, 1, 0].map(of_dimension);
    let mut text = format!(
        "scc2020\n{channels}\n{}\n",
        blocks.each_ref().map(|block| block.len().to_string()).join(" ") + " 0"
    );
    for (block, cubes) in blocks.iter().enumerate() {
        for cube in cubes {
            let touches = |(_, pixel): &(usize, [usize; 3])| {
                (0..3).all(|axis| cube[axis].abs_diff(2 * pixel[axis] + usize::from(has_top_cells)) <= 1)
            };
            for channel in 0..channels {
                let own = all(shape)
                    .enumerate()
                    .filter(touches)
                    .map(|(pixel, _)| values[pixel * channels + channel]);
                text += &format!("{} ", if has_top_cells { own.min() } else { own.max() }.unwrap());
            }
            text += ";";
            for (earlier, axis) in (0..3).filter(|&axis| cube[axis] % 2 == 1).enumerate() {
                for (side, place) in [cube[axis] + 1, cube[axis] - 1].into_iter().enumerate() {
                    let mut face = *cube;
                    face[axis] = place;
                    let index = blocks[block + 1].iter().position(|other| *other == face).unwrap();
                    text += &format!(" {index}:{}", if (earlier + side) % 2 == 0 { 1 } else { -1 });
                }
            }
            text += "\n";
        }
    }
    text
}

#[test]
fn an_image_has_the_homology_of_its_whole_cubical_complex() {
    let mut random = fastrand::Rng::with_seed(21);
    let mut non_zero = [0; 3];
    for case in 0..36 {
        let shape = [if case % 2 == 0 { 1 } else { 3 }, random.usize(3..=4), random.usize(3..=5)];
        let (degree, has_top_cells) = (case % 3, case % 4 == 3 || case % 8 == 0);
        let channels = if has_top_cells { 1 } else { random.usize(1..=2) };
        let mut values: Vec<i64> = (0..shape.iter().product::<usize>() * channels)
            .map(|_| random.i64(0..40).pow(4) / 400_000)
            .collect();
        if shape[0] == 3 {
            // Chance alone would hardly make a void.
            values[((shape[1] + 1) * shape[2] + 1) * channels] = 9;
        }
        let options = Options { field: Field::prime(3), ..in_degree(degree) };
        let own_shape = &shape[usize::from(shape[0] == 1)..];
        let image = if has_top_cells {
            let header = [own_shape.len()].into_iter().chain(own_shape.iter().rev().copied());
            let lines = header.map(|count| count.to_string()).chain(values.iter().map(i64::to_string));
            read(&lines.collect::<Vec<_>>().join("\n"), &options)
        } else {
            let layout = Layout { channels: Some(channels), ..Layout::default() };
            of_array(&[own_shape, &[channels]].concat(), &values, &Options { layout, ..options.clone() })
        };
        let plain = read(&written_out(shape, channels, &values, has_top_cells), &options);
        assert!(image.compare(&plain).unwrap().unwrap().is_isomorphic(), "{shape:?} {values:?}");
        non_zero[degree] += usize::from(!image.presentation().unwrap().generators.is_empty());
    }
    assert!(!non_zero.contains(&0), "{non_zero:?}");
}

#[test]
fn pixels_join_across_their_sides_and_top_cells_across_their_corners_too() {
    let diagonal = "1 9\n9 2";
    assert_eq!(bars(&read(diagonal, &as_image(0))), "1- 2-9");
    assert_eq!(bars(&read(&format!("P2\n2 2\n9\n{diagonal}"), &in_degree(0))), "1- 2-9");
    for options in [in_degree(0), as_image(0)] {
        assert_eq!(bars(&read("2\n2\n2\n1\n9\n9\n2", &options)), "1-");
    }
    assert_eq!(read("P2\n5\n7\n9\n2", &in_degree(0)).document.reading.format, Datatype::Table);
    assert_eq!(read("1\n2\n3\n4", &in_degree(0)).document.reading.format, Datatype::Table);
    assert_refused("2\n2\n2\n0.5\n1.5\n2.5", 1, "--datatype perseus");
    assert_refused("2\n-2\n2\n1\n9\n9\n2", 2, "periodic");
    assert_refused("P2\n2 2\n9\n1 9\n9", 5, "cut short");
}

#[test]
fn the_options_shape_the_filtration_of_an_image() {
    let ring = "1 2 1\n3 8 4\n1 2 1";
    assert_eq!(bars(&read(ring, &as_image(1))), "4-8");
    assert_eq!(bars(&read(&ring.replace('8', "inf"), &as_image(1))), "4-");
    assert_eq!(bars(&read(ring, &Options { bins: Some(vec![2]), ..as_image(1) })), "4.5-8");
    assert_eq!(bars(&read("5 1 7", &Options { reversed: [true, false], ..as_image(0) })), "5-1 7-");
    let layout = Layout { channels: Some(2), ..Layout::default() };
    assert_eq!(
        bars(&read("1 9\n2 5", &Options { reversed: [false, true], layout, ..as_image(0) })),
        "(1,9)-"
    );
    assert_eq!(bars(&read("0,1,2\n5.5,1.5,7.5", &as_image(0))), "1.5-");
    assert!(read(ring, &as_image(2)).notes().unwrap().concat().contains("no homology above degree 1"));
    assert!(parse("1 2\n3", &as_image(0)).unwrap_err().message.contains("this row has 1 values"));
}

#[test]
fn a_short_last_axis_holds_channels() {
    let shape_of = |shape: &[usize], layout: Layout| {
        let values: Vec<i64> = (0..shape.iter().product::<usize>() as i64).collect();
        let image =
            of_array(shape, &values, &Options { layout, ..in_degree(0) }).document.image.clone().unwrap();
        (image.shape.clone(), image.levels.len())
    };
    let channels = |count: usize| Layout { channels: Some(count), ..Layout::default() };
    assert_eq!(shape_of(&[5, 2, 4], Layout::default()), (vec![5, 2], 4));
    assert_eq!(shape_of(&[6, 6, 5], Layout::default()), (vec![6, 6, 5], 1));
    assert_eq!(shape_of(&[3, 3, 3], Layout::default()), (vec![3, 3, 3], 1));
    assert_eq!(shape_of(&[3, 3, 3, 2], Layout::default()), (vec![3, 3, 3], 2));
    assert_eq!(shape_of(&[5, 2, 4], channels(1)), (vec![5, 2, 4], 1));
    assert_eq!(shape_of(&[3, 3, 3], channels(3)), (vec![3, 3], 3));

    let with_alpha: Vec<i64> = (0..5).flat_map(|pixel| [pixel, 0, 9 - pixel, 255]).collect();
    assert_eq!(of_array(&[5, 1, 4], &with_alpha, &in_degree(0)).poset().grid().unwrap().axes().len(), 3);
    let layout = Layout { columns: Some(vec!["blue".into(), "1".into()]), ..Layout::default() };
    let two = read("P3 2 1 9  1 2 3  4 5 6", &Options { layout, ..in_degree(0) });
    assert_eq!(bars(&two), "(3,1)-");
    assert_eq!(two.document.reading.axis_labels, [Some("blue".into()), Some("red".into())]);
}

#[test]
fn a_cycle_tells_its_pixels() {
    let pixels = |text: &str, options: &Options| {
        let analysis = read(text, options);
        let cycle = analysis.cycle_of(&analysis.indecomposables().unwrap()[0]).unwrap().unwrap();
        let mut counts = BTreeMap::new();
        for pixel in
            cycle.terms.iter().flat_map(|term| analysis.document.image.as_ref().unwrap().pixels_of(term.cell))
        {
            *counts.entry(pixel).or_insert(0) += 1;
        }
        (counts, cycle.terms.iter().map(|term| term.name(" ")).collect::<Vec<_>>())
    };
    let (counts, names) = pixels("9 1 1 1\n9 1 5 1\n9 1 1 1", &as_image(1));
    assert_eq!(counts, [1, 2, 3, 5, 7, 9, 10, 11].map(|pixel| (pixel, 2)).into());
    assert!(names.len() == 8 && names.contains(&"[(1,3) (2,3)]".to_string()), "{names:?}");
    let (counts, _) = pixels("2\n3\n3\n9 1 9\n1 9 1\n9 1 9", &in_degree(1));
    assert!([1, 3, 5, 7].iter().all(|pixel| counts.contains_key(pixel)), "{counts:?}");
}
