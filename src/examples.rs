//! The examples, built into the binary.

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
    "presentation.yaml",
    "presentation-grid.yaml",
    "copresentation.yaml",
    "filtration.yaml",
    "bipath-filtration.yaml",
    "two-parameters.scc",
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
