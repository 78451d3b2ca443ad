//! The examples, built into the binary.

use std::path::Path;

pub struct Example {
    pub name: &'static str,
    pub text: &'static str,
}

macro_rules! examples {
    ($($name:literal),* $(,)?) => {
        &[$(Example { name: $name, text: include_str!(concat!("../examples/", $name)) }),*]
    };
}

/// In the order in which a newcomer should meet them.
pub const ALL: &[Example] = examples![
    "d4.yaml",
    "d4-no-summand.yaml",
    "d4-outward.yaml",
    "ladder.yaml",
    "ladder-twice.yaml",
    "ladder-negative.yaml",
    "chain.yaml",
    "zigzag.yaml",
    "bipath.yaml",
    "crown.yaml",
    "field.yaml",
    "rotation.yaml",
    "presentation.yaml",
    "presentation-grid.yaml",
    "copresentation.yaml",
    "filtration.yaml",
    "filtration-tree.yaml",
    "bipath-filtration.yaml",
    "bipath-snake.yaml",
    "family.yaml",
    "two-parameters.scc",
    "circle.csv",
];

impl Example {
    /// Its `name`, or else its first comment.
    pub fn title(&self) -> &'static str {
        let after = |prefix: &str| self.text.lines().find_map(|line| line.strip_prefix(prefix));
        after("name: ").or_else(|| after("# ")).unwrap_or(self.name)
    }
}

/// By file name, with or without the suffix.
pub fn find(name: &str) -> Option<&'static Example> {
    ALL.iter().find(|example| example.name == name || example.name.split('.').next() == Some(name))
}

/// The example that a path such as `examples/d4.yaml` means, where there is no such file.
pub fn standing_in_for(path: &Path) -> Option<&'static Example> {
    ALL.iter().find(|example| path == Path::new("examples").join(example.name)).filter(|_| !path.exists())
}

/// What a new file starts with.
pub const TEMPLATE: &str = "\
# A persistence module. Press i to edit it on
# its picture, or 2 and then i to type here.
# s saves.
field: Q   # or a prime, such as 2

# Other shapes: chain: 5, zigzag: \"><>\",
# grid: [4, 2], bipath: [3, 2].
poset:
  arrows: [a -> b <- c]

dims: {a: 1, b: 2, c: 1}

# A map x -> y has dim M(y) rows and dim M(x)
# columns. Write [[1, 0], [0, 1]], 1 0; 0 1,
# id or 0.
maps:
  a -> b: 1; 0
  c -> b: 1; 0
";

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::analyse;

    /// In `[(1,2)]` a library sees the two texts `(1` and `2)`.
    fn splits_a_tuple(value: &serde_yaml::Value) -> bool {
        match value {
            serde_yaml::Value::String(text) => text.matches('(').count() != text.matches(')').count(),
            serde_yaml::Value::Sequence(items) => items.iter().any(splits_a_tuple),
            serde_yaml::Value::Mapping(entries) => entries.values().any(splits_a_tuple),
            _ => false,
        }
    }

    #[test]
    fn every_example_is_the_same_module_after_a_yaml_library_has_rewritten_it() {
        let files = ALL.iter().filter(|example| example.name.ends_with(".yaml"));
        for text in files.map(|example| example.text).chain([TEMPLATE]) {
            let value: serde_yaml::Value = serde_yaml::from_str(text).expect(text);
            assert!(!splits_a_tuple(&value), "{text}");
            let [own, rewritten] = [text, &serde_yaml::to_string(&value).unwrap()].map(analyse);
            assert_eq!(own.maps().unwrap().maps, rewritten.maps().unwrap().maps, "{text}");
        }
    }
}
