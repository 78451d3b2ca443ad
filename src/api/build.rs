//! Modules that a program has computed itself, checked as those of a file are.

use std::fmt::Display;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::error::{Error, check_limit};
use super::options::field_of;
use super::{FinitePoset, Module};
use crate::format::{Content, Names, missing_arrows, parse_entry, parse_field};
use crate::limits;
use crate::linalg::{Field, Matrix, Scalar, Vector};
use crate::module::{Disagreement, Graded, Presentation, Representation};
use crate::poset::Point;

impl Module {
    /// The module with these `dimensions`, which are otherwise 0, and a matrix for each cover arrow
    /// between two non-zero spaces. A map on a longer arrow must equal the composite.
    ///
    /// `characteristic` is 0 for ℚ, or a prime. A map is (from, to, rows), with dim M(to) rows. An entry
    /// is anything that displays as an integer, a decimal or a fraction, so no digit is lost.
    ///
    /// ```
    /// use intmult_tui::{FinitePoset, Module};
    ///
    /// let poset = FinitePoset::from_arrows(&[], &[(1, 2), (2, 3), (4, 2)])?;
    /// let maps = [(1, 2, vec![vec![1], vec![1]]), (4, 2, vec![vec![1], vec![1]]), (2, 3, vec![vec![1, 0]])];
    /// let module = Module::from_maps(&poset, 0, &[(1, 1), (2, 2), (3, 1), (4, 1)], &maps)?;
    /// assert_eq!(module.multiplicity("[{1,4},3]")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn from_maps<N: Display, E: Display>(
        poset: &FinitePoset,
        characteristic: u32,
        dimensions: &[(N, usize)],
        maps: &[(N, N, Vec<Vec<E>>)],
    ) -> Result<Module, Error> {
        let (poset, field) = (&poset.0, field_of(characteristic)?);
        check_limit(poset.size(), "the number of elements", limits::EXPLICIT_ELEMENTS)?;
        let names = Names::new(poset);
        let dimensions = checked_dimensions(&names, dimensions)?;
        let mut module =
            Representation { poset: poset.clone(), field, dimensions, maps: FxHashMap::default() };
        let mut composites = Vec::new();
        for (low, high, rows) in maps {
            let (from, to) = (element(&names, low)?, element(&names, high)?);
            let wrong = |cause: String| Error::invalid(format!("the map {low} -> {high} {cause}"));
            if from == to || !poset.leq(from, to) {
                return Err(wrong("is on no arrow of the poset".to_string()));
            }
            let (height, width) = (module.dimension_at(to), module.dimension_at(from));
            if rows.len() != height || rows.iter().any(|row| row.len() != width) {
                return Err(wrong(format!("must be {height}x{width}")));
            }
            let rows = rows.iter().map(|row| vector(field, row.iter().enumerate()));
            let rows =
                rows.collect::<Result<_, _>>().map_err(|cause| wrong(format!("has a bad entry: {cause}")))?;
            let matrix = Matrix::from_columns(width, rows).transpose();
            if !poset.upper_covers(from).contains(&to) {
                composites.push((from, to, matrix));
            } else if module.maps.insert((from, to), matrix).is_some() {
                return Err(wrong("is given twice".to_string()));
            }
        }
        let path = |points: &[Point]| poset.names(points).join(" -> ");
        if let Some(&(from, to)) = missing_arrows(&module).first() {
            return Err(Error::invalid(format!("the map {} is missing", path(&[from, to]))));
        }
        let differ = |first: &[Point], second: &[Point]| {
            let (first, second) = (path(first), path(second));
            Err(Error::invalid(format!(
                "the diagram does not commute: the paths {first} and {second} differ"
            )))
        };
        if let Some(Disagreement([(first, _), (second, _)])) = module.disagreement().map_err(Error::halted)? {
            return differ(&first, &second);
        }
        for (from, to, matrix) in composites {
            let steps = poset.path(from, to);
            if module.along(&steps) != matrix {
                return differ(&steps, &[from, to]);
            }
        }
        Ok(Module::of(poset, field, Content::Maps(Arc::new(module))))
    }

    /// The cokernel of a presentation, which need not be minimal.
    ///
    /// `generators` lists their grades. A relation is its grade and its terms, each a generator, counted
    /// from 0, with its coefficient. The field and the entries are as in [`Module::from_maps`].
    ///
    /// ```
    /// use intmult_tui::{FinitePoset, Module};
    ///
    /// let square = FinitePoset::grid(&[2, 2])?;
    /// let merging = [("(2,2)", vec![(0, 1), (1, -1)])];
    /// let module = Module::from_presentation(&square, 3, &["(1,2)", "(2,1)"], &merging)?;
    /// assert_eq!(module.summands()?[0].sources.len(), 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn from_presentation<N: Display, E: Display>(
        poset: &FinitePoset,
        characteristic: u32,
        generators: &[N],
        relations: &[(N, Vec<(usize, E)>)],
    ) -> Result<Module, Error> {
        let (poset, field) = (&poset.0, field_of(characteristic)?);
        check_limit(
            generators.len().max(relations.len()),
            "the size of the presentation",
            limits::TOTAL_SIZE,
        )?;
        let (names, mut presentation) = (Names::new(poset), Presentation::zero(poset, field));
        for name in generators {
            presentation.generators.push(element(&names, name)?);
        }
        for (number, (name, terms)) in relations.iter().enumerate() {
            let wrong = |cause: String| Error::invalid(format!("relation {number} at {name} {cause}"));
            if let Some((index, _)) = terms.iter().find(|(index, _)| *index >= generators.len()) {
                return Err(wrong(format!(
                    "involves generator {index}, and there are only {}",
                    generators.len()
                )));
            }
            let grade = element(&names, name)?;
            let vector = vector(field, terms.iter().map(|(index, entry)| (*index, entry)))
                .map_err(|cause| wrong(format!("has a bad entry: {cause}")))?;
            for &(index, _) in vector.entries() {
                if !poset.leq(presentation.generators[index], grade) {
                    return Err(wrong(format!("is not above generator {index} at {}", generators[index])));
                }
            }
            presentation.relations.push(Graded { grade, vector });
        }
        Ok(Module::of(poset, field, Content::Presentation(Arc::new(presentation))))
    }
}

/// The characteristic of a field that is named as in a file.
///
/// ```
/// use intmult_tui::characteristic_of;
///
/// assert_eq!((characteristic_of("Q")?, characteristic_of("GF(7)")?), (0, 7));
/// # Ok::<(), intmult_tui::Error>(())
/// ```
pub fn characteristic_of(field: &str) -> Result<u32, Error> {
    parse_field(field).map(Field::characteristic).map_err(Error::invalid)
}

pub(super) fn element(names: &Names, name: &impl Display) -> Result<Point, Error> {
    names.find(&name.to_string()).map_err(Error::invalid)
}

/// The non-zero ones.
fn checked_dimensions(
    names: &Names,
    given: &[(impl Display, usize)],
) -> Result<FxHashMap<Point, usize>, Error> {
    let mut dimensions = FxHashMap::default();
    for (name, dimension) in given {
        check_limit(*dimension, "a dimension", limits::DIMENSION)?;
        if dimensions.insert(element(names, name)?, *dimension).is_some() {
            return Err(Error::invalid(format!("the dimension at {name} is given twice")));
        }
    }
    dimensions.retain(|_, dimension| *dimension > 0);
    check_limit(dimensions.values().sum(), "the total dimension", limits::TOTAL_SIZE)?;
    Ok(dimensions)
}

fn vector(field: Field, terms: impl Iterator<Item = (usize, impl Display)>) -> Result<Vector, String> {
    let mut entries: Vec<(usize, Scalar)> = Vec::new();
    for (index, entry) in terms {
        entries.push((index, parse_entry(entry.to_string().trim(), field)?));
    }
    Ok(Vector::sum(field, entries))
}
