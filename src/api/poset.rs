//! Posets for modules that a program builds.

use std::fmt;

use rustc_hash::FxHashMap;

use super::error::{Error, ErrorKind, check_limit};
use crate::format::graded_axis;
use crate::limits;
use crate::poset::{Grid, GridAxis, Listed, ListedError, Naming, Poset};

/// A finite poset whose elements have names. A name can be given as anything that displays.
///
/// ```
/// use intmult_tui::FinitePoset;
///
/// assert_eq!(FinitePoset::from_arrows(&[], &[("a", "c"), ("b", "c")])?.size(), 3);
/// assert!(FinitePoset::from_arrows(&[], &[(1, 2), (2, 1)]).is_err());
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone)]
pub struct FinitePoset(pub(super) Poset);

impl FinitePoset {
    /// The order that `arrows` generate, each from its lower element to its higher one. `elements`
    /// need only list those that no arrow touches.
    ///
    /// ```
    /// let poset = intmult_tui::FinitePoset::from_arrows(&[5], &[(1, 2), (2, 3), (4, 2)])?;
    /// assert_eq!(poset.size(), 5);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn from_arrows<N: fmt::Display>(elements: &[N], arrows: &[(N, N)]) -> Result<FinitePoset, Error> {
        let (mut names, mut places) = (Vec::<String>::new(), FxHashMap::<String, usize>::default());
        let mut place_of = |name: &N| {
            *places.entry(name.to_string().trim().to_string()).or_insert_with_key(|name| {
                names.push(name.clone());
                names.len() - 1
            })
        };
        for element in elements {
            place_of(element);
        }
        let arrows: Vec<(usize, usize)> =
            arrows.iter().map(|(low, high)| (place_of(low), place_of(high))).collect();
        if names.is_empty() || names.iter().any(String::is_empty) {
            return Err(Error::invalid("a poset needs an element, and each element a name"));
        }
        match Listed::new(names.clone(), &arrows) {
            Ok(listed) => Ok(FinitePoset(listed.into())),
            Err(ListedError::Cycle(cycle)) => {
                Err(Error::invalid(format!("the arrows form a cycle through {}", names[cycle[0]])))
            }
            Err(ListedError::TooLarge) => Err(Error::new(
                ErrorKind::Limit,
                format!("the poset has more elements than the limit of {}", limits::LISTED_ELEMENTS),
            )),
        }
    }

    /// A product of chains of these lengths. Its elements are `(1,1)`, `(2,1)`, …, and with one
    /// axis `1`, `2`, ….
    ///
    /// ```
    /// assert_eq!(intmult_tui::FinitePoset::grid(&[4, 2])?.size(), 8);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn grid(lengths: &[usize]) -> Result<FinitePoset, Error> {
        for &length in lengths {
            check_limit(length, "the length of an axis", limits::AXIS_LENGTH)?;
        }
        FinitePoset::of_axes(lengths.iter().map(|&length| GridAxis::Counted(length)).collect())
    }

    /// A grid of grades, with elements such as `(0.5,2)`. Each axis lists its values, in any order and
    /// with repeats. They are compared exactly as they display.
    ///
    /// ```
    /// let poset = intmult_tui::FinitePoset::from_axes(&[vec!["1/2", "0", "0.5"], vec!["1", "2", "3"]])?;
    /// assert_eq!(poset.size(), 6);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn from_axes<V: fmt::Display>(axes: &[Vec<V>]) -> Result<FinitePoset, Error> {
        let mut sorted = Vec::new();
        for values in axes {
            let texts: Vec<String> = values.iter().map(V::to_string).collect();
            let words: Vec<&str> = texts.iter().map(|text| text.trim()).collect();
            sorted.push(graded_axis(&words).map_err(Error::invalid)?);
        }
        FinitePoset::of_axes(sorted)
    }

    /// The number of elements, or `usize::MAX` if there are more.
    ///
    /// ```
    /// assert_eq!(intmult_tui::FinitePoset::grid(&[1000, 1000, 1000])?.size(), 1_000_000_000);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn size(&self) -> usize {
        self.0.size()
    }

    /// The names of the elements. It is an error if they are too many to list.
    ///
    /// ```
    /// assert_eq!(intmult_tui::FinitePoset::grid(&[2, 1])?.elements()?, ["(1,1)", "(2,1)"]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn elements(&self) -> Result<Vec<String>, Error> {
        check_limit(self.size(), "the number of elements", limits::EXPLICIT_ELEMENTS)?;
        Ok(self.0.names(&self.0.points()))
    }

    /// For a grid whose elements are named by their coordinates, the length of each axis.
    ///
    /// ```
    /// assert_eq!(intmult_tui::FinitePoset::grid(&[4, 2])?.shape(), Some(vec![4, 2]));
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn shape(&self) -> Option<Vec<usize>> {
        let grid = self.0.grid().filter(|_| self.0.is_numeric())?;
        Some(grid.axes().iter().map(GridAxis::length).collect())
    }

    fn of_axes(axes: Vec<GridAxis>) -> Result<FinitePoset, Error> {
        if axes.is_empty() || axes.iter().any(|axis| axis.length() == 0) {
            return Err(Error::invalid("a grid needs an axis, and each axis a value"));
        }
        let naming = if axes.len() == 1 { Naming::Bare } else { Naming::Tuple };
        let too_large = || {
            let message =
                format!("a point of this grid needs more bits than the limit of {}", limits::GRID_BITS);
            Error::new(ErrorKind::Limit, message)
        };
        Ok(FinitePoset(Grid::new(axes, naming).ok_or_else(too_large)?.into()))
    }
}

impl fmt::Debug for FinitePoset {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FinitePoset").field("size", &self.size()).finish_non_exhaustive()
    }
}
