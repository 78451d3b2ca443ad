//! Any document, written in any style, reads the same.

use proptest::prelude::*;
use serde_json::{Value, json};

use super::*;
use crate::analysis::Format;

/// Names and words that have meant something else to a YAML reader.
const WORDS: [&str; 16] = [
    "a",
    "b#1",
    "c #2",
    "no",
    "null",
    "1.10",
    "01",
    "New York",
    "x: y",
    "arXiv:2411.11594",
    "(1,2)",
    "it's",
    "“q”",
    "α，β",
    "[u]",
    "&v",
];

fn words(count: std::ops::Range<usize>) -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(&WORDS[..]), count).prop_map(|words| words.join(" "))
}

/// A matrix as nested lists, as a list of rows in words, or as one text.
fn matrix(height: usize, width: usize, entries: &[i64], form: u8) -> Value {
    let rows: Vec<&[i64]> = entries.chunks(width).take(height).collect();
    let texts: Vec<String> =
        rows.iter().map(|row| row.iter().map(i64::to_string).collect::<Vec<_>>().join(" ")).collect();
    match form {
        0 => json!(texts.join("; ")),
        1 => json!(texts.join("\n")),
        2 if width > 1 => json!(texts),
        _ => json!(rows),
    }
}

prop_compose! {
    /// A module on a zigzag with awkward names and long rows.
    fn document()(
        names in prop::sample::subsequence(&WORDS[..], 2..5),
        dimensions in prop::collection::vec(prop_oneof![1..3_usize, Just(24)], 4),
        entries in prop::collection::vec(-9..100_i64, 24 * 24),
        forms in prop::collection::vec(0..4_u8, 3),
        name in prop::option::of(words(1..3)),
        description in prop::option::of(words(1..30)),
    ) -> Value {
        let (mut arrows, mut maps) = (Vec::new(), serde_json::Map::new());
        for place in 1..names.len() {
            let (from, to) = if place % 2 == 0 { (place, place - 1) } else { (place - 1, place) };
            let arrow = format!("{} -> {}", names[from], names[to]);
            maps.insert(arrow.clone(), matrix(dimensions[to], dimensions[from], &entries, forms[place - 1]));
            arrows.push(arrow);
        }
        let dims: serde_json::Map<_, _> = names.iter().zip(&dimensions).map(|(name, n)| (name.to_string(), json!(n))).collect();
        json!({
            "name": name, "description": description, "field": null, "intervals": null,
            "poset": {"elements": names, "arrows": arrows, "grid": null}, "dims": dims, "maps": maps,
        })
    }
}

/// Writes YAML, taking each choice of style from a list of dice.
struct Stylist<'a> {
    dice: std::iter::Cycle<std::slice::Iter<'a, usize>>,
    width: usize,
    text: String,
    anchored: Vec<Value>,
}

impl Stylist<'_> {
    fn roll(&mut self, sides: usize) -> usize {
        self.dice.next().unwrap() % sides
    }

    fn new_line(&mut self, indent: usize) {
        self.text += &format!("\n{}", " ".repeat(indent));
    }

    /// A space, or a line break if the line is full.
    fn gap(&mut self, indent: usize) {
        if self.text.rsplit('\n').next().unwrap().len() > self.width {
            self.new_line(indent);
        } else {
            self.text.push(' ');
        }
    }

    fn folded(&mut self, text: &str, indent: usize) {
        for (number, line) in text.split('\n').enumerate() {
            if number > 0 {
                self.text.push('\n');
                self.new_line(indent);
            }
            for (place, word) in line.split(' ').enumerate() {
                if place > 0 {
                    self.gap(indent);
                }
                self.text += word;
            }
        }
    }

    fn string(&mut self, text: &str, indent: usize, is_flow: bool) {
        let probe = if is_flow { format!("[{text}]") } else { format!("- {text}") };
        let may_be_plain = serde_yaml::from_str::<Value>(&probe).is_ok_and(|read| read == json!([text]));
        match self.roll(6) {
            0 | 1 if may_be_plain => self.folded(text, indent),
            2 if !is_flow => {
                self.text += ">-";
                self.new_line(indent);
                self.folded(text, indent);
            }
            3 if !is_flow => {
                self.text += "|-";
                for line in text.lines() {
                    self.new_line(indent);
                    self.text += line;
                }
            }
            4 => self.folded(&format!("!!str {}", json!(text)), indent),
            _ => self.folded(&format!("'{}'", text.replace('\'', "''")), indent),
        }
    }

    fn key(&mut self, key: &str, is_flow: bool) {
        let probe = if is_flow { format!("{{{key}: 1}}") } else { format!("{key}: 1") };
        let may_be_plain = serde_yaml::from_str::<serde_yaml::Mapping>(&probe)
            .is_ok_and(|read| read.len() == 1 && read.contains_key(key));
        let is_plain = may_be_plain && self.roll(3) > 0;
        self.text += &if is_plain { format!("{key}: ") } else { format!("{}: ", json!(key)) };
    }

    fn value(&mut self, value: &Value, indent: usize, is_flow: bool) {
        if let Some(anchor) = self.anchored.iter().position(|known| known == value) {
            return self.text += &format!("*a{anchor} ");
        }
        if self.roll(5) == 0 {
            self.text += &format!("&a{} ", self.anchored.len());
            self.anchored.push(value.clone());
        }
        let entries: Vec<(Option<&str>, &Value)> = match value {
            Value::Null => return self.text += ["null", "~", "!!null null"][self.dice.next().unwrap() % 3],
            Value::String(text) => return self.string(text, indent + 1, is_flow),
            Value::Array(items) => items.iter().map(|item| (None, item)).collect(),
            Value::Object(entries) => entries.iter().map(|(key, item)| (Some(key.as_str()), item)).collect(),
            other => return self.text += &other.to_string(),
        };
        let is_flow = is_flow || self.roll(3) == 0;
        let is_merged = value.is_object() && self.roll(6) == 0;
        if is_merged {
            self.text += "{<<: ";
        }
        if is_flow || is_merged {
            self.flow(&entries, value.is_object(), indent);
            return self.text += if is_merged { "}" } else { "" };
        }
        for (key, item) in entries {
            self.new_line(indent);
            match key {
                Some(key) => self.key(key, false),
                None => self.text += "- ",
            }
            self.value(item, indent + 2, false);
        }
    }

    fn flow(&mut self, entries: &[(Option<&str>, &Value)], is_map: bool, indent: usize) {
        self.text.push(if is_map { '{' } else { '[' });
        for (place, (key, item)) in entries.iter().enumerate() {
            if place > 0 {
                self.text.push(',');
                self.gap(indent + 1);
            }
            key.iter().for_each(|key| self.key(key, true));
            self.value(item, indent, true);
        }
        self.text.push(if is_map { '}' } else { ']' });
    }
}

/// All that was read, as the program writes it out again.
fn meaning(text: &str) -> String {
    read(text, &Options::default()).convert(Format::Yaml, None).unwrap().0
}

proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn any_document_reads_the_same_in_any_style(
        document in document(),
        dice in prop::collection::vec(0..30_usize, 1..60),
        width in 5..90_usize,
    ) {
        let mut stylist = Stylist { dice: dice.iter().cycle(), width, text: "--- ".to_string(), anchored: Vec::new() };
        stylist.value(&document, 0, false);
        // Another library confirms that the style is YAML, and means this document.
        let mut confirmed: serde_yaml::Value = serde_yaml::from_str(&stylist.text).expect(&stylist.text);
        confirmed.apply_merge().unwrap();
        prop_assert_eq!(&serde_json::to_value(confirmed).unwrap(), &document, "{}", stylist.text);

        let expected = meaning(&document.to_string());
        for text in [stylist.text, serde_yaml::to_string(&document).unwrap(), format!("{document:#}")] {
            prop_assert_eq!(&meaning(&text), &expected, "{}", text);
        }
    }
}
