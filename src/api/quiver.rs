//! The Auslander–Reiten quiver as plain data.

use super::error::check_limit;
use super::{Error, Module, Summand};
use crate::format::Content;
use crate::limits::QUIVER_VERTICES;

/// The Auslander–Reiten quiver of a poset, or its start, with the multiplicities of one module.
#[derive(Debug)]
#[non_exhaustive]
pub struct ArQuiver {
    /// Whether it is proved that every indecomposable is among the `vertices`.
    pub is_complete: bool,
    /// Whether the whole quiver is finite; `None` if it is too large to tell.
    pub is_finite: Option<bool>,
    /// Each comes after all that have arrows into it.
    pub vertices: Vec<ArVertex>,
    /// The irreducible maps, as pairs of places in `vertices`.
    pub arrows: Vec<(usize, usize)>,
    /// The places of X and τX, for each X that is not projective.
    pub translates: Vec<(usize, usize)>,
}

/// An indecomposable X, and how often it is a summand of M.
#[derive(Debug)]
#[non_exhaustive]
pub struct ArVertex {
    /// X itself.
    pub module: Module,
    /// Its non-zero dimensions, by element.
    pub dimension_vector: Vec<(String, usize)>,
    /// The interval, if it is an interval module.
    pub interval: Option<Summand>,
    /// By Theorem 3.3.
    pub multiplicity: usize,
    /// dim Hom(X, M)
    pub hom_dimension: usize,
}

impl Module {
    /// The Auslander–Reiten quiver of the poset, with this module's multiplicity at each vertex. Of an
    /// infinite quiver it gives the first 200 vertices at most, with dimensions up to 9.
    ///
    /// ```
    /// let quiver = intmult_tui::Module::open("examples/d4.yaml")?.ar_quiver()?;
    /// assert!(quiver.is_complete && quiver.vertices.len() == 12);
    /// assert_eq!(quiver.vertices.iter().map(|vertex| vertex.multiplicity).sum::<usize>(), 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn ar_quiver(&self) -> Result<ArQuiver, Error> {
        self.quiver(None)
    }

    /// Like [`Module::ar_quiver`], with at most `limit` vertices, whether or not it is finite.
    ///
    /// ```
    /// let start = intmult_tui::Module::open("examples/d4.yaml")?.ar_quiver_start(5)?;
    /// assert_eq!((start.is_complete, start.is_finite, start.vertices.len()), (false, Some(true), 5));
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn ar_quiver_start(&self, limit: usize) -> Result<ArQuiver, Error> {
        check_limit(limit, "the number of vertices", QUIVER_VERTICES)?;
        self.quiver(Some(limit))
    }

    fn quiver(&self, limit: Option<usize>) -> Result<ArQuiver, Error> {
        let (poset, quiver) = (self.0.poset(), self.0.ar_quiver(limit).map_err(Error::halted)?);
        let vertex = |place: usize| {
            let multiplicity = quiver.multiplicity(place);
            let dimensions = quiver.dimension_vector(place).into_iter();
            ArVertex {
                module: Module::of(
                    poset,
                    self.0.field(),
                    Content::Presentation(quiver.presentations[place].clone()),
                ),
                dimension_vector: dimensions
                    .map(|(point, dimension)| (poset.name(point), dimension))
                    .collect(),
                interval: quiver.interval(place).map(|interval| Summand::new(poset, &interval, multiplicity)),
                multiplicity,
                hom_dimension: quiver.hom_dimensions[place],
            }
        };
        Ok(ArQuiver {
            is_complete: quiver.is_complete(),
            is_finite: quiver.size.is_finite(),
            vertices: (0..quiver.shown).map(vertex).collect(),
            arrows: quiver.arrows(),
            translates: quiver.translates(),
        })
    }
}
