//! What a simplex is called.

use std::fmt;

/// The vertices of a simplex as the file calls them. It displays as `[0 3 7]`.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SimplexName(pub Vec<String>);

impl SimplexName {
    pub fn of(vertices: &[impl ToString]) -> SimplexName {
        SimplexName(vertices.iter().map(ToString::to_string).collect())
    }

    /// Each vertex by its name, or else by its number.
    pub fn among(vertices: &[u32], names: &[String]) -> SimplexName {
        let name = |&vertex: &u32| names.get(vertex as usize).cloned().unwrap_or_else(|| vertex.to_string());
        SimplexName(vertices.iter().map(name).collect())
    }
}

impl fmt::Display for SimplexName {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", self.0.join(" "))
    }
}
