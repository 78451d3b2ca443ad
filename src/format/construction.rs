//! The choices about which filtration is built on points or distances.

use dashu_ratio::RBig;

use super::axis::{Infinity, exact_text, infinity, magnitude};
use super::diagnostic::shortened;
use super::parse_rational;
use crate::metric::Density;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Construction {
    pub complex: Option<ComplexKind>,
    pub function: Option<Function>,
    pub bifiltration: Option<Bifiltration>,
    /// The longest edge, as [`parse_maxdist`] returns it.
    pub maxdist: Option<String>,
    /// How many of the points are used.
    pub sample: Option<usize>,
}

impl Construction {
    /// These choices, and those of `fallback` where these make none.
    pub fn or(&self, fallback: Construction) -> Construction {
        Construction {
            complex: self.complex.or(fallback.complex),
            function: self.function.clone().or(fallback.function),
            // A function that is asked for outweighs a file's `--bifil degree`.
            bifiltration: self.bifiltration.or(fallback.bifiltration.filter(|_| self.function.is_none())),
            maxdist: self.maxdist.clone().or(fallback.maxdist),
            sample: self.sample.or(fallback.sample),
        }
    }

    /// The words of a command line that makes these choices.
    pub fn flags(&self) -> Vec<String> {
        let sample = self.sample.map(|size| size.to_string());
        let values = [
            ("--complex", self.complex.map(ComplexKind::name)),
            ("--function", self.function.as_ref().map(Function::typed)),
            ("--bifil", self.bifiltration.map(Bifiltration::name)),
            ("--maxdist", self.maxdist.as_deref()),
            ("--sample", sample.as_deref()),
        ];
        let mut words = Vec::new();
        for (flag, value) in values {
            if let Some(value) = value {
                words.extend([flag.to_string(), value.to_string()]);
            }
        }
        words
    }

    /// The function in force with the next larger or smaller k, r or σ, if it has one.
    pub fn rescaled(&self, step: Step) -> Option<Function> {
        let typed = match self.function.as_ref()? {
            Function::Neighbour { k, .. } => {
                let values = std::iter::successors(Some(RBig::from(*k)), |k| Some(step.after(k)));
                format!("knn[{}]", values.skip(1).take(2).find(RBig::is_int)?)
            }
            Function::BuiltIn { density, default_scale, .. } => {
                let (Density::Ball(scale) | Density::Gaussian(scale)) = density else { return None };
                let scale = scale.as_ref().or(default_scale.as_ref()).filter(|scale| !scale.is_zero())?;
                format!("{}[{}]", density.name(), exact_text(&step.after(scale)))
            }
            Function::Own | Function::Column(_) => return None,
        };
        Function::parse(&typed).ok()
    }

    /// `None` if there is no bound.
    pub(super) fn longest_edge(&self) -> Option<RBig> {
        self.maxdist.as_deref().and_then(|text| positive(text).ok())
    }
}

/// Along the round numbers 1, 1.5, 2, 3, 5, 7, 10, 15, …, which go on below 1 in the same way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Step {
    Down,
    Up,
}

impl Step {
    /// The next round number from a positive `value`.
    fn after(self, value: &RBig) -> RBig {
        let power = magnitude(value) as isize;
        let decade = |power: isize| {
            [10, 15, 20, 30, 50, 70].map(|digits| RBig::from(digits) * RBig::from(10).pow(power))
        };
        let mut round = (power - 3..=power).flat_map(decade);
        let next = match self {
            Step::Down => round.rfind(|own| own < value),
            Step::Up => round.find(|own| own > value),
        };
        next.expect("these decades lie around the value")
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ComplexKind {
    Rips,
    /// The union of balls.
    Cech,
}

impl ComplexKind {
    pub fn name(self) -> &'static str {
        match self {
            ComplexKind::Rips => "rips",
            ComplexKind::Cech => "cech",
        }
    }

    /// As a sentence names it.
    pub fn title(self) -> &'static str {
        match self {
            ComplexKind::Rips => "Rips",
            ComplexKind::Cech => "Čech",
        }
    }

    /// The alpha and the Delaunay–Čech filtration have the homology of the Čech one.
    pub fn parse(text: &str) -> Result<ComplexKind, String> {
        match text.to_lowercase().as_str() {
            "rips" | "vietoris-rips" => Ok(ComplexKind::Rips),
            "cech" | "čech" | "alpha" | "delaunay" => Ok(ComplexKind::Cech),
            _ => Err("the complex is `rips` or `cech`".to_string()),
        }
    }
}

/// The function by which the points enter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Function {
    /// The values in the file, which RIVET calls `user`.
    Own,
    /// Unless the table has a column of just that name.
    BuiltIn {
        density: Density,
        typed: String,
        /// The r or σ that the data gave where none was typed, rounded.
        default_scale: Option<RBig>,
    },
    /// The distance to the kth nearest other point. A column of just that name goes first here too.
    Neighbour {
        k: usize,
        typed: String,
    },
    Column(String),
}

impl Function {
    pub const BUILT_IN: [&str; 4] = ["balldensity", "gaussian", "eccentricity", "knn"];
    /// The k of `knn` without brackets.
    pub const NEIGHBOUR: usize = 10;

    pub fn neighbour(k: usize) -> Function {
        Function::Neighbour { k, typed: format!("knn[{k}]") }
    }

    /// `user`, `gaussian`, `gaussian[]`, `gaussian[0.2]`, `knn[10]`, or the name of a column.
    pub fn parse(text: &str) -> Result<Function, String> {
        let text = text.trim();
        let (name, parameter) =
            text.strip_suffix(']').and_then(|rest| rest.split_once('[')).unwrap_or((text, ""));
        let parameter = Some(parameter.trim()).filter(|text| !text.is_empty());
        let density = match name.trim().to_lowercase().as_str() {
            "user" => return Ok(Function::Own),
            "knn" => {
                let k = parameter.map_or(Ok(Function::NEIGHBOUR), counting_number)?;
                return Ok(Function::Neighbour { k, typed: text.to_string() });
            }
            "balldensity" => Density::Ball,
            "gaussian" => Density::Gaussian,
            "eccentricity" => Density::Eccentricity,
            _ => return Ok(Function::Column(text.to_string())),
        };
        let parameter = parameter.map(positive).transpose()?;
        Ok(Function::BuiltIn { density: density(parameter), typed: text.to_string(), default_scale: None })
    }

    pub fn typed(&self) -> &str {
        match self {
            Function::Own => "user",
            Function::BuiltIn { typed, .. } | Function::Neighbour { typed, .. } | Function::Column(typed) => {
                typed
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bifiltration {
    Degree,
    Function,
    /// One parameter: the length or the radius alone.
    None,
}

impl Bifiltration {
    pub fn name(self) -> &'static str {
        match self {
            Bifiltration::Degree => "degree",
            Bifiltration::Function => "function",
            Bifiltration::None => "none",
        }
    }

    pub fn parse(text: &str) -> Result<Bifiltration, String> {
        match text.to_lowercase().trim_end_matches("rips").trim_end_matches('-') {
            "degree" => Ok(Bifiltration::Degree),
            "function" => Ok(Bifiltration::Function),
            "none" => Ok(Bifiltration::None),
            _ => Err("the bifiltration is `degree`, `function` or `none`".to_string()),
        }
    }
}

fn positive(text: &str) -> Result<RBig, String> {
    let value = parse_rational(text)?.to_rational();
    if value > RBig::ZERO { Ok(value) } else { Err(format!("{} is not above 0", shortened(text, 30))) }
}

fn counting_number(text: &str) -> Result<usize, String> {
    let value = positive(text)?;
    if !value.is_int() {
        return Err(format!("{} is not a whole number", shortened(text, 30)));
    }
    Ok(usize::try_from(value.numerator()).unwrap_or(usize::MAX))
}

/// A number of points, such as `500` or `1e4`.
pub fn parse_sample(text: &str) -> Result<usize, String> {
    counting_number(text)
}

/// A length above 0, or `inf`.
pub fn parse_maxdist(text: &str) -> Result<String, String> {
    if infinity(text) != Some(Infinity::Plus) {
        positive(text)?;
    }
    Ok(text.to_string())
}
