//! The choices about which filtration is built on points or distances.

use dashu_ratio::RBig;

use super::axis::{Infinity, infinity};
use super::diagnostic::shortened;
use super::parse_rational;
use crate::rips::Density;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Construction {
    pub function: Option<Function>,
    pub bifiltration: Option<Bifiltration>,
    /// The longest edge, as [`parse_maxdist`] returns it.
    pub maxdist: Option<String>,
}

impl Construction {
    /// These choices, and those of `fallback` where these make none.
    pub fn or(&self, fallback: Construction) -> Construction {
        Construction {
            function: self.function.clone().or(fallback.function),
            // A function that is asked for outweighs a file's `--bifil degree`.
            bifiltration: self.bifiltration.or(fallback.bifiltration.filter(|_| self.function.is_none())),
            maxdist: self.maxdist.clone().or(fallback.maxdist),
        }
    }

    /// The words of a command line that makes these choices.
    pub fn flags(&self) -> Vec<String> {
        let values = [
            ("--function", self.function.as_ref().map(Function::typed)),
            ("--bifil", self.bifiltration.map(Bifiltration::name)),
            ("--maxdist", self.maxdist.as_deref()),
        ];
        let mut words = Vec::new();
        for (flag, value) in values {
            if let Some(value) = value {
                words.extend([flag.to_string(), value.to_string()]);
            }
        }
        words
    }
}

/// The function of a function-Rips bifiltration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Function {
    /// The values in the file, which RIVET calls `user`.
    Own,
    /// Unless the table has a column of just that name.
    BuiltIn {
        density: Density,
        typed: String,
    },
    Column(String),
}

impl Function {
    pub const BUILT_IN: [&str; 3] = ["balldensity", "gaussian", "eccentricity"];

    /// `user`, `gaussian`, `gaussian[]`, `gaussian[0.2]`, or the name of a column.
    pub fn parse(text: &str) -> Result<Function, String> {
        let text = text.trim();
        let (name, parameter) =
            text.strip_suffix(']').and_then(|rest| rest.split_once('[')).unwrap_or((text, ""));
        let density = match name.trim().to_lowercase().as_str() {
            "user" => return Ok(Function::Own),
            "balldensity" => Density::Ball,
            "gaussian" => Density::Gaussian,
            "eccentricity" => Density::Eccentricity,
            _ => return Ok(Function::Column(text.to_string())),
        };
        let parameter = Some(parameter.trim()).filter(|text| !text.is_empty()).map(positive).transpose()?;
        Ok(Function::BuiltIn { density: density(parameter), typed: text.to_string() })
    }

    pub fn typed(&self) -> &str {
        match self {
            Function::Own => "user",
            Function::BuiltIn { typed, .. } | Function::Column(typed) => typed,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bifiltration {
    Degree,
    Function,
}

impl Bifiltration {
    pub fn name(self) -> &'static str {
        match self {
            Bifiltration::Degree => "degree",
            Bifiltration::Function => "function",
        }
    }

    pub fn parse(text: &str) -> Result<Bifiltration, String> {
        match text.to_lowercase().trim_end_matches("rips").trim_end_matches('-') {
            "degree" => Ok(Bifiltration::Degree),
            "function" => Ok(Bifiltration::Function),
            _ => Err("the bifiltration is `degree` or `function`".to_string()),
        }
    }
}

fn positive(text: &str) -> Result<RBig, String> {
    let value = parse_rational(text)?.to_rational();
    if value > RBig::ZERO { Ok(value) } else { Err(format!("{} is not above 0", shortened(text, 30))) }
}

/// A length above 0, or `inf`.
pub fn parse_maxdist(text: &str) -> Result<String, String> {
    if infinity(text) != Some(Infinity::Plus) {
        positive(text)?;
    }
    Ok(text.to_string())
}
