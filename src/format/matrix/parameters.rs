//! The parameters that a module file names, and the values that are in force for them.

use super::entry::after_noise;
use super::expression::{evaluate, is_in_name};
use crate::format::diagnostic::shortened;
use crate::format::number::{parse_entry, parse_rational};
use crate::linalg::{Field, Scalar};
use crate::polynomial::Polynomial;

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

/// An entry of a matrix that is no plain number.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PolynomialEntry {
    pub row: usize,
    pub column: usize,
    pub text: String,
}

impl PolynomialEntry {
    pub fn transposed(&self) -> PolynomialEntry {
        PolynomialEntry { row: self.column, column: self.row, text: self.text.clone() }
    }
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

    /// The place in `list` of `name`, which is added with the value 0 if it is new.
    pub fn declare(&mut self, name: &str) -> Result<usize, String> {
        let (shown, word) = (shortened(name, 30), spelt_out(name));
        if !word.starts_with(char::is_alphabetic) || !word.chars().all(is_in_name) {
            return Err(format!(
                "`{shown}` cannot name a parameter: a name is a letter, and then letters, digits or _"
            ));
        }
        if ["i", "id", "identity", "zero"].contains(&word.to_lowercase().as_str())
            || after_noise(name).is_some()
        {
            return Err(format!(
                "`{shown}` cannot name a parameter, as it has a meaning of its own in a matrix"
            ));
        }
        Ok(self.position(name).unwrap_or_else(|| {
            self.list.push(Parameter { name: name.to_string(), value: Scalar::ZERO });
            self.list.len() - 1
        }))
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

    /// `s = 1, t = 2`
    pub fn values_text(&self) -> String {
        let texts = self.list.iter().map(|Parameter { name, value }| format!("{name} = {value}"));
        texts.collect::<Vec<_>>().join(", ")
    }

    /// Whether `entry` is a plain number, which no parameter changes.
    pub fn is_constant(&self, entry: &str) -> bool {
        self.list.is_empty() || parse_rational(entry).is_ok()
    }

    /// The value of an entry.
    pub fn value_of(&self, entry: &str) -> Result<Scalar, String> {
        if self.list.is_empty() {
            return parse_entry(entry, self.field).map_err(|message| undeclared(entry).unwrap_or(message));
        }
        // `2e-1` is not taken for a number at a glance, since e may be a parameter.
        if self.is_constant(entry) && !entry.contains(['e', 'E']) {
            return parse_entry(entry, self.field);
        }
        Ok(evaluate(entry, self, None)?.coefficients().first().cloned().unwrap_or_default())
    }

    /// An entry as a polynomial in the parameter at the place `variable`, with each other one at its value.
    pub fn polynomial_of(&self, entry: &str, variable: usize) -> Result<Polynomial, String> {
        evaluate(entry, self, Some(variable))
    }
}

/// The message for an entry with a letter in it, in a file without parameters.
fn undeclared(entry: &str) -> Option<String> {
    let name = entry.split(|c: char| !c.is_alphabetic() || !is_in_name(c)).find(|word| !word.is_empty())?;
    let is_letter = name.chars().count() == 1 && !["e", "E", "i", "I", "j"].contains(&name);
    (is_letter || GREEK.contains(&name)).then(|| {
        let shown = shortened(entry, 30);
        format!("`{shown}` is not a number; if {name} is a parameter, give it a value, as in `parameters: {{{name}: 2}}`")
    })
}

/// A name with a Greek letter written as its word.
fn spelt_out(name: &str) -> &str {
    let mut letters = name.chars();
    match (letters.next(), letters.next()) {
        (Some(letter @ 'α'..='ω'), None) => GREEK[letter as usize - 'α' as usize],
        // The micro sign, which keyboards give for μ.
        (Some('\u{b5}'), None) => "mu",
        _ => name.strip_prefix('\\').unwrap_or(name),
    }
}
