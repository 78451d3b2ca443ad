//! Each change, on texts in many styles.

use rand::Rng;
use rand::seq::IndexedRandom;

use super::*;
use crate::examples;
use crate::testing::{analyse, for_cases, small};

fn sketch(text: &str) -> Sketch {
    Sketch::read(&text.into(), &Options::default()).unwrap_or_else(|cause| panic!("{cause:?} in\n{text}"))
}

/// `command` is a change in words, such as `dim a 2` or `map a b 1 0; 0 1`.
fn attempt(text: &str, command: &str) -> Result<String, Refused> {
    let sketch = sketch(text);
    let words: Vec<&str> = command.splitn(4, ' ').collect();
    let point = |place: usize| sketch.names.find(words[place]).unwrap();
    sketch.amended(&match words[0] {
        "dim" => Change::Dimension(point(1), words[2].parse().unwrap()),
        "map" => Change::Map((point(1), point(2)), sketch.read_entries(words[3]).unwrap()),
        "transpose" => Change::Transpose((point(1), point(2))),
        "add" => Change::Add(words[1..].join(" ")),
        "drop" => Change::RemoveElement(point(1)),
        "cut" => Change::RemoveArrow((point(1), point(2))),
        _ => Change::Reverse((point(1), point(2))),
    })
}

/// Fails unless the change replaces just these parts of `text`.
#[track_caller]
fn assert_replaces(text: &str, command: &str, replacements: &[(&str, &str)]) {
    let expected = replacements.iter().fold(text.to_string(), |text, (old, new)| text.replacen(old, new, 1));
    assert_eq!(attempt(text, command), Ok(expected), "{command}");
}

const D4: &str = examples::ALL[0].text;

#[test]
fn an_entry_changes_where_it_stands() {
    assert_replaces(D4, "map 4 2 1; 0", &[("[[1], [1]]   #", "[[1], [0]]   #")]);
    let rows = "poset: {chain: 2}\nmaps:\n  1 -> 2:\n    - [1,  0.5]  # first\n    - [-1, 2]    # second\n";
    assert_replaces(rows, "map 1 2 1 0.5; 1/3 2", &[("-1", "1/3")]);
    let block = "poset: {chain: 2}\nmaps:\n  1 -> 2: |\n    1 2\n    3 4\n# the end\n";
    assert_replaces(block, "transpose 1 2", &[("1 2\n    3 4", "1 3\n    2 4")]);
}

#[test]
fn maps_grow_and_shrink_with_a_dimension_in_their_own_style() {
    let grown = [("3: 1,", "3: 2,"), ("[1, 0]\nselect", "[[1, 0], [0, 0]]\nselect")];
    assert_replaces(D4, "dim 3 2", &grown);
    assert_replaces(D4, "dim 4 0", &[("4: 1}", "4: 0}"), ("4 -> 2: [[1], [1]]   #", "#")]);
    let plain = "poset: {chain: 3}\ndims: {1: 2, 2: 2}\nmaps:\n  1 -> 2: id  # mine\n";
    assert_replaces(plain, "dim 1 1", &[("1: 2", "1: 1"), ("id", "1; 0")]);
    assert_replaces(plain, "dim 3 1", &[("2: 2}", "2: 2, 3: 1}"), ("mine\n", "mine\n  2 -> 3: 0\n")]);
}

#[test]
fn a_dimension_that_only_a_matrix_told_is_stated_when_that_goes() {
    let text = "poset: {chain: 2}\nmaps:\n  1 -> 2: 1 2 3\n";
    assert_replaces(text, "dim 2 0", &[("maps:\n  1 -> 2: 1 2 3", "dims: {2: 0, 1: 3}\nmaps:")]);
}

#[test]
fn elements_and_arrows_come_and_go() {
    assert_replaces(D4, "add 2 -> 5", &[("4 -> 2]", "4 -> 2, 2 -> 5]"), ("4: 1}", "4: 1, 5: 1}")]);
    let without_3 =
        [("1 -> 2 -> 3,", "1 -> 2,"), ("3: 1, ", ""), ("  2 -> 3: [1, 0]\n", ""), ("select", "# select")];
    assert_replaces(D4, "drop 3", &without_3);
    let apart =
        [(", 4 -> 2]", "]\n  elements: [4]"), ("4 -> 2: [[1], [1]]   #", "#"), ("select", "# select")];
    assert_replaces(D4, "cut 4 2", &apart);
    let chain = "poset: {chain: 2}  # short\ndims: {1: 1, 2: 2}\nmaps: {1 -> 2: [[1], [2]]}";
    assert_replaces(chain, "add 2 -> 3", &[("chain: 2", "chain: 3"), ("2: 2}", "2: 2, 3: 1}")]);
    assert_replaces(
        chain,
        "reverse 1 2",
        &[("chain: 2", "zigzag: \"<\""), (" {1 -> 2: [[1], [2]]}", "\n  2 -> 1: 1 2")],
    );
}

#[test]
fn a_change_that_makes_no_sense_is_refused_with_its_reason() {
    for (command, reason) in [
        ("add 3 -> 1", "would close a cycle"),
        ("add 1 -> 3", "1 is below 3 already"),
        ("add 2", "there is an element 2 already"),
        ("map 2 3 1; 0", "must be 1×2, and that matrix is 2×1; its transpose would fit"),
        ("transpose 2 3", "must be 1×2"),
        ("dim 1 100", "up to 99"),
    ] {
        assert!(
            matches!(attempt(D4, command), Err(Refused::Because(own)) if own.contains(reason)),
            "{command}"
        );
    }
}

#[test]
fn a_matrix_that_is_shared_by_an_alias_changes_alone() {
    let text = "poset: {chain: 3}\nmaps:\n  1 -> 2: &m [[1, 2], [3, 4]]\n  2 -> 3: *m\n";
    assert_replaces(text, "map 2 3 1 0; 0 5", &[("*m", "[[1, 0], [0, 5]]")]);
    assert_replaces(
        text,
        "map 1 2 1 0; 0 5",
        &[("&m [[1, 2], [3, 4]]", "[[1, 0], [0, 5]]"), ("*m", "[[1, 2], [3, 4]]")],
    );
}

#[test]
fn another_form_is_rewritten_as_maps_with_its_comments() {
    for example in examples::ALL.iter().filter(|example| example.name.ends_with(".yaml")) {
        let before = analyse(example.text);
        let text = as_maps(example.text, &before.document, &before.maps().unwrap());
        let after = analyse(&text).maps().unwrap();
        for arrow in before.poset().arrows() {
            assert_eq!(
                after.along(&[arrow.0, arrow.1]),
                before.maps().unwrap().along(&[arrow.0, arrow.1]),
                "{text}"
            );
        }
        assert!(!text.contains("version"), "in place:\n{text}");
        assert!(splice::comments(example.text).iter().all(|comment| text.contains(comment)), "{text}");
        sketch(&text);
    }
}

/// The same module as a library writes it, in blocks and as JSON.
fn restyled(text: &str) -> [String; 2] {
    let value: serde_yaml::Value = serde_yaml::from_str(text).unwrap();
    [serde_yaml::to_string(&value).unwrap(), serde_json::to_string_pretty(&value).unwrap()]
}

#[test]
fn random_changes_are_made_in_place_in_any_style_and_keep_every_comment() {
    let mut texts: Vec<String> = Vec::new();
    for text in examples::ALL.iter().map(|example| example.text).chain([examples::TEMPLATE]) {
        if Sketch::read(&text.into(), &Options::default()).is_ok() {
            texts.extend(restyled(text).into_iter().chain([text.to_string()]));
        }
    }
    for_cases(60, small(), |random| {
        let rng = &mut random.rng;
        let mut text = texts.choose(rng).unwrap().clone();
        for _ in 0..12 {
            let sketch = sketch(&text);
            let points = sketch.poset().points();
            let [point, other] = [(); 2].map(|()| *points.choose(rng).unwrap());
            let change = match (rng.random_range(0..9), sketch.poset().arrows().choose(rng)) {
                (0, _) => Change::RemoveElement(point),
                (1, _) => Change::Connect((point, other)),
                (2, _) => Change::Add(format!("{} <- {}", sketch.poset().name(point), sketch.fresh_name())),
                (3, Some(&arrow)) => Change::RemoveArrow(arrow),
                (4, Some(&arrow)) => Change::Reverse(arrow),
                (5 | 6, Some(&arrow)) => {
                    let (height, width) = sketch.shape(arrow);
                    let mut entry = || ["0", "1", "-2", "1/7", "13"].choose(rng).unwrap().to_string();
                    Change::Map(arrow, (0..height).map(|_| (0..width).map(|_| entry()).collect()).collect())
                }
                _ => Change::Dimension(point, rng.random_range(0..4)),
            };
            match sketch.amended(&change) {
                Ok(new) => {
                    assert!(
                        splice::comments(&text).iter().all(|comment| new.contains(comment)),
                        "{text}\n{new}"
                    );
                    text = new;
                }
                Err(refused) => assert_ne!(refused, Refused::Layout, "{change:?} in\n{text}"),
            }
        }
    });
}
