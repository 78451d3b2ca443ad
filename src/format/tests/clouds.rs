//! The choices of a filtration on points, and the defaults for a large cloud.

use std::f64::consts::TAU;

use rand::rngs::StdRng;
use rand::{Rng, SeedableRng};

use super::*;

/// `flags` are pairs of a flag and its value.
fn options(flags: &str) -> Options {
    let mut options = Options::default();
    let words: Vec<&str> = flags.split_whitespace().collect();
    for pair in words.chunks(2) {
        let (own, value) = (&mut options.construction, pair[1]);
        match pair[0] {
            "--complex" => own.complex = ComplexKind::parse(value).ok(),
            "--function" => own.function = Function::parse(value).ok(),
            "--bifil" => own.bifiltration = Bifiltration::parse(value).ok(),
            "--maxdist" => own.maxdist = parse_maxdist(value).ok(),
            "--sample" => own.sample = parse_sample(value).ok(),
            "--bins" => options.bins = Some(value.split(',').map(|count| count.parse().unwrap()).collect()),
            "--homology" => options.homology = value.parse().ok(),
            other => panic!("{other} is not known here"),
        }
    }
    options
}

fn bars(text: &str, flags: &str) -> Vec<String> {
    super::data::bars(text, &options(flags))
}

fn first_axis(analysis: &Analysis) -> Vec<String> {
    let axis = &analysis.poset().grid().unwrap().axes()[0];
    (0..axis.length()).map(|index| axis.value(index)).collect()
}

/// A table of points that `point` makes from their numbers.
fn cloud(count: usize, point: impl Fn(usize, &mut StdRng) -> Vec<f64>) -> String {
    let mut rng = StdRng::seed_from_u64(1);
    let row = |number| {
        point(number, &mut rng).iter().map(|value| format!("{value:.4} ")).collect::<String>() + "\n"
    };
    (0..count).map(row).collect()
}

fn ring(count: usize, dimension: usize) -> String {
    cloud(count, |_, rng| {
        let angle = rng.random_range(0.0..TAU);
        let on_circle = [angle.cos(), angle.sin()].into_iter().chain(std::iter::repeat(0.0));
        on_circle.take(dimension).map(|value| value + rng.random_range(-0.1..0.1)).collect()
    })
}

const RECTANGLE: &str = "0 0\n6 0\n6 8\n0 8";

#[test]
fn cech_has_the_radius_for_its_axis_and_one_parameter_can_stand_alone() {
    assert_eq!(bars(RECTANGLE, "--homology 1 --bifil none"), ["1 8 to 10"]);
    assert_eq!(bars(RECTANGLE, "--homology 1 --bifil none --complex cech"), ["1 4 to 5"]);
    assert_eq!(bars(RECTANGLE, "--homology 1 --function knn[2] --complex cech"), ["1 (8,4) to (8,5)"]);
    assert_eq!(bars(RECTANGLE, "--homology 1 --bifil none --complex cech --maxdist 9.9"), ["1 4 to "]);
    assert_eq!(bars(RECTANGLE, "--bifil none --complex cech --bins 2"), ["3 2.5 to 5", "1 2.5 to "]);
    // With no function it takes the furthest neighbour that there is, up to the tenth.
    assert_eq!(bars(RECTANGLE, "--homology 1 --complex cech"), ["1 (10,4) to (10,5)"]);
    assert_eq!(bars("1 2", "--complex cech").len(), 1);
}

#[test]
fn knn_counts_the_other_points_and_a_sample_keeps_its_values() {
    let line = "0\n0\n1\n3\n7\n15";
    assert_eq!(first_axis(&read(line, &options("--function knn[1]"))), ["0", "1", "2", "4", "8"]);
    let whole = read(line, &options("--function knn[2]"));
    assert_eq!(first_axis(&whole), ["1", "3", "6", "12"]);

    let sampled = read(line, &options("--function knn[2] --sample 2"));
    assert!(sampled.notes().unwrap().concat().contains("a sample of 2 of the 6 points"));
    let births = |analysis: &Analysis| -> Vec<Vec<String>> {
        analysis
            .document
            .cloud
            .as_ref()
            .unwrap()
            .births
            .iter()
            .map(|own| analysis.poset().names(own))
            .collect()
    };
    let pairs = births(&sampled).into_iter().zip(births(&whole));
    let used: Vec<bool> = pairs.filter(|(own, _)| !own.is_empty()).map(|(own, all)| own == all).collect();
    assert_eq!(used, [true, true]);
}

#[test]
fn a_large_cloud_gets_what_was_left_open_and_its_flags_repeat_that() {
    let (flat, deep) = (ring(400, 2), ring(210, 4));
    for (text, given, chosen) in [
        (&flat, "--homology 0", "--complex cech --function knn[10]"),
        (&flat, "--complex rips", "--complex rips --function knn[10]"),
        (&flat, "--sample 20", "--bifil degree --sample 20"),
        (&deep, "--homology 3", "--complex rips --function knn[10] --sample 80"),
    ] {
        let analysis = read(text, &options(given));
        let construction = &analysis.document.reading.construction;
        assert_eq!(construction.flags().join(" "), chosen);
        let notes = analysis.document.reading.notes.concat();
        assert_eq!(notes.contains("a sample of"), chosen.contains("--sample"), "{notes}");
        assert_eq!(notes.contains("--function 'knn[10]'"), chosen.contains("knn"), "{notes}");
        let again = read(text, &Options { construction: options(chosen).construction, ..options(given) });
        assert_eq!(again.poset().grid().unwrap().axes(), analysis.poset().grid().unwrap().axes());
    }
}

#[test]
fn a_default_that_proves_too_large_starts_again_on_fewer_points() {
    // The corners of a cross-polytope: no edge but the longest is dominated.
    let corners = cloud(80, |number, _| {
        (0..40).map(|axis| if axis == number / 2 { [1.0, -1.0][number % 2] } else { 0.0 }).collect()
    });
    let reading = read(&corners, &options("--homology 4")).document.reading;
    assert_eq!(reading.construction.sample, Some(20));
    assert_eq!(reading.notes.concat().matches("too many points").count(), 1);
    let refusal = parse(&corners, &options("--homology 4 --function knn")).unwrap_err();
    assert!(refusal.is_past_limit && refusal.choices[0].flags == ["--sample", "20"]);
}

#[test]
fn a_choice_that_cannot_be_met_is_refused_with_flags_that_work() {
    let (flat, deep) = (ring(400, 2), ring(12, 4));
    for (text, flags, cause) in [
        (&*flat, "--bifil degree", "at each of 400 degrees"),
        (&*deep, "--complex cech", "up to 3 coordinates, and these have 4"),
        ("--datatype metric\n1 2\n3", "--complex cech", "this file gives distances"),
        (RECTANGLE, "--complex cech --bifil degree", "not with the degree"),
        (RECTANGLE, "--function knn[4]", "needs more than 4 points"),
        ("--datatype metric\n1 inf\n3", "--function knn[2]", "fewer than 2 edges"),
    ] {
        let refusal = parse(text, &options(flags)).unwrap_err();
        assert!(refusal.message.contains(cause), "{}", refusal.message);
        read(text, &options(&format!("{flags} {}", refusal.choices[0].flags.join(" "))));
    }
    assert!(["knn[0]", "knn[2.5]", "knn[x]"].iter().all(|text| Function::parse(text).is_err()));
}

#[test]
fn the_scale_of_a_function_steps_through_round_numbers() {
    let steps = |function: &str| {
        let analysis = read("0\n1\n3\n7\n15", &options(&format!("--function {function}")));
        let step = |step| analysis.document.reading.construction.rescaled(step);
        [Step::Down, Step::Up]
            .map(|own| step(own).map_or(String::new(), |function| function.typed().to_string()))
    };
    assert_eq!(steps("knn[1]"), ["", "knn[2]"]);
    assert_eq!(steps("knn[2]"), ["knn[1]", "knn[3]"]);
    assert_eq!(steps("knn[4]"), ["knn[3]", "knn[5]"]);
    assert_eq!(steps("gaussian"), ["gaussian[1.5]", "gaussian[3]"]);
    assert_eq!(steps("balldensity[0.1]"), ["balldensity[0.07]", "balldensity[0.15]"]);
    assert_eq!(steps("gaussian[99]"), ["gaussian[70]", "gaussian[100]"]);
    assert_eq!(steps("eccentricity"), ["", ""]);
}

#[test]
fn the_degree_with_the_planted_features_is_the_most_prominent() {
    let sphere = cloud(150, |_, rng| {
        let (angle, height): (f64, f64) = (rng.random_range(0.0..TAU), rng.random_range(-1.0..1.0));
        let radius = (1.0 - height * height).sqrt();
        vec![radius * angle.cos(), radius * angle.sin(), height]
    });
    let clusters = cloud(90, |number, rng| {
        [[0.0, 1.0], [0.9, -0.5], [-0.8, -0.6]][number % 3]
            .map(|value| value + rng.random_range(-0.2..0.2))
            .to_vec()
    });
    for (text, flags, expected) in [
        (include_str!("../../../examples/circle.csv"), "", (1, 1)),
        (&sphere, "--complex cech", (2, 1)),
        (&clusters, "--complex cech", (0, 3)),
        (&clusters, "--bifil none", (0, 3)),
    ] {
        let in_degree = |degree: usize| read(text, &options(&format!("{flags} --homology {degree}")));
        let degrees = in_degree(0).document.reading.degrees.unwrap();
        let (best, degree) =
            degrees.map(|degree| (in_degree(degree).prominence().unwrap().unwrap(), degree)).max().unwrap();
        assert_eq!((degree, best.features), expected);
    }
}
