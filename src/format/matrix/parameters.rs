//! The parameters that a module file names, and the values that are in force for them.

use super::expression::evaluate;
use crate::format::diagnostic::shortened;
use crate::format::number::{parse_entry, parse_rational};
use crate::linalg::{Field, Scalar};

/// The small Greek letters from α on, as LaTeX names them.
const GREEK: [&str; 25] = [
    "alpha", "beta", "gamma", "delta", "epsilon", "zeta", "eta", "theta", "iota", "kappa", "lambda", "mu",
    "nu", "xi", "omicron", "pi", "rho", "varsigma", "sigma", "tau", "upsilon", "phi", "chi", "psi", "omega",
];

#[derive(Clone, Debug)]
pub struct Parameter {
    pub name: String,
    pub value: Scalar,
}

/// All that is needed to read an entry: the field, and the parameters in the order of the file.
#[derive(Clone, Debug)]
pub struct Parameters {
    pub field: Field,
    pub list: Vec<Parameter>,
}

impl Parameters {
    pub fn none(field: Field) -> Parameters {
        Parameters { field, list: Vec::new() }
    }

    /// The place in `list` of a name. `λ`, `lambda` and `\lambda` are one name, since not every keyboard has λ.
    pub fn position(&self, name: &str) -> Option<usize> {
        self.list.iter().position(|parameter| spelt_out(&parameter.name) == spelt_out(name))
    }

    /// The same, or a message that lists the names.
    pub fn find(&self, name: &str) -> Result<usize, String> {
        self.position(name).ok_or_else(|| {
            let known = match self.list.len() {
                0 => "the file has no `parameters`".to_string(),
                _ => format!("the file has {}", shortened(&self.names(), 60)),
            };
            format!("`{}` is not a parameter; {known}", shortened(name, 30))
        })
    }

    /// `s, t`
    pub fn names(&self) -> String {
        self.list.iter().map(|parameter| parameter.name.as_str()).collect::<Vec<_>>().join(", ")
    }

    /// Whether `entry` is a plain number, which no parameter changes.
    pub fn is_constant(&self, entry: &str) -> bool {
        self.list.is_empty() || parse_rational(entry).is_ok()
    }

    /// The value of an entry.
    pub fn value_of(&self, entry: &str) -> Result<Scalar, String> {
        let is_power_of_ten = entry.contains(['e', 'E']) && !self.list.is_empty();
        if self.is_constant(entry) && !is_power_of_ten {
            return parse_entry(entry, self.field);
        }
        Ok(evaluate(entry, self, None)?.coefficients().first().cloned().unwrap_or_default())
    }
}

/// A name with a Greek letter written as its word.
pub(super) fn spelt_out(name: &str) -> &str {
    let mut letters = name.chars();
    match (letters.next(), letters.next()) {
        (Some(letter @ 'α'..='ω'), None) => GREEK[letter as usize - 'α' as usize],
        _ => name.strip_prefix('\\').unwrap_or(name),
    }
}
