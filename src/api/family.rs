//! The interval summands as a parameter varies.

use super::{Error, Module, Summand};
use crate::analysis::ParameterValue;

/// The interval summands of a module whose entries are polynomials in a parameter, for each of its values.
///
/// ```
/// let family = intmult_tui::Module::open("examples/family.yaml")?.family(None)?;
/// assert_eq!(family.parameter, "t");
/// assert!(family.generic.is_empty() && family.special.len() == 2);
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Family {
    /// The name of the parameter, as the file spells it.
    pub parameter: String,
    /// The summands for a general value: those over the field of rational functions in the parameter.
    pub generic: Vec<Summand>,
    /// Whether the module is interval-decomposable for a general value.
    pub is_interval_decomposable: bool,
    /// The values at which the interval summands are others. Those in the field come first, in their order.
    pub special: Vec<SpecialValue>,
}

/// The roots of one irreducible polynomial, as values of a parameter. They all give the same summands.
///
/// ```
/// let crown = "
/// parameters: {t: 0}
/// poset: {arrows: [a -> c <- b, a -> d <- b]}
/// maps: {a -> c: 1, a -> d: 1, b -> c: 1, b -> d: t^2 - 1}
/// ";
/// let root_of_two = &intmult_tui::Module::parse(crown)?.family(None)?.special[0];
/// assert_eq!(root_of_two.polynomial, ["-2", "0", "1"]);
/// assert!(root_of_two.value.is_none() && root_of_two.is_interval_decomposable);
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct SpecialValue {
    /// The coefficients of the monic polynomial, from the constant term up.
    pub polynomial: Vec<String>,
    /// Its root, if that lies in the field.
    pub value: Option<String>,
    /// The interval summands there.
    pub summands: Vec<Summand>,
    /// Whether they are all of the module there.
    pub is_interval_decomposable: bool,
}

impl Module {
    /// Lets one of the file's `parameters` vary: the one named, or with `None` the only one. The others keep
    /// their values. It is an error if the maps commute only for some values.
    ///
    /// ```
    /// let text = "parameters: {s: 2, t: 1}\nposet: {chain: 2}\nmaps: {1 -> 2: s - t}";
    /// let family = intmult_tui::Module::parse(text)?.family(Some("t"))?;
    /// assert_eq!(family.special[0].value.as_deref(), Some("2"));
    /// assert_eq!((family.generic.len(), family.special[0].summands.len()), (1, 2));
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn family(&self, parameter: Option<&str>) -> Result<Family, Error> {
        let variation = self.0.family(parameter).map_err(Error::halted)?.map_err(Error::invalid)?;
        let summands = |value: &ParameterValue| {
            let summands = value.member.summands.iter();
            summands.map(|(interval, count)| Summand::new(self.0.poset(), interval, *count)).collect()
        };
        let special = |value: &ParameterValue| SpecialValue {
            polynomial: value.coefficients(),
            value: value.setting.clone(),
            summands: summands(value),
            is_interval_decomposable: value.member.is_interval_decomposable,
        };
        Ok(Family {
            generic: summands(&variation.general),
            is_interval_decomposable: variation.general.member.is_interval_decomposable,
            special: variation.special.iter().map(special).collect(),
            parameter: variation.parameter,
        })
    }
}
