//! Modules from data in memory: arrays of numbers, and simplices with their grades.

use std::fmt::Display;

use super::{Error, Module, ReadOptions};
use crate::format::{self, GradedSimplex, Values};
use crate::limits;

/// Points, distances, edges or an image, for [`Module::from_array`]. A float means its shortest decimal, so an
/// array and the table that prints it give the same module.
///
/// ```
/// use intmult_tui::{Array, Module, ReadOptions};
///
/// let rectangle = Array::of_floats(&[4, 2], vec![0.0, 0.0, 0.3, 0.0, 0.3, 0.4, 0.0, 0.4]);
/// let module = Module::from_array(rectangle, &ReadOptions::default().degree(1).bifiltration("none"))?;
/// let hole = &module.summands()?[0];
/// assert_eq!((&*hole.sources[0], &*hole.dies_at[0]), ("0.4", "0.5"));
/// # Ok::<(), intmult_tui::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Array(format::Array);

impl Array {
    /// The most values that an array may have.
    pub const LIMIT: usize = limits::ARRAY_VALUES;

    /// `shape` has the length of each axis. In `values` the last axis runs fastest.
    pub fn of_floats(shape: &[usize], values: Vec<f64>) -> Array {
        Array(format::Array::new(shape.to_vec(), Values::Floats(values)))
    }

    /// Like [`Array::of_floats`].
    pub fn of_integers(shape: &[usize], values: Vec<i64>) -> Array {
        Array(format::Array::new(shape.to_vec(), Values::Signed(values)))
    }

    /// The array in the bytes of NumPy's `.npy`, of any order, byte order and numeric type.
    pub fn from_npy(bytes: &[u8]) -> Result<Array, Error> {
        format::decode_array(bytes).map(Array).map_err(|diagnostic| Error::in_memory(&diagnostic))
    }

    /// Names the columns of a table, or the channels of an image.
    ///
    /// ```
    /// use intmult_tui::{Array, Module, ReadOptions};
    ///
    /// let table = Array::of_integers(&[2, 2], vec![0, 5, 3, 7]).names(&["x", "time"]);
    /// let module = Module::from_array(table, &ReadOptions::default().datatype("points").function("time"))?;
    /// assert_eq!(module.dimension_at("(7,0)")?, 2);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn names(mut self, names: &[impl Display]) -> Array {
        self.0.names = names.iter().map(ToString::to_string).collect();
        self
    }

    /// For points, distances or edges: the value of a function at each point, in an array with one axis.
    ///
    /// ```
    /// use intmult_tui::{Array, Module, ReadOptions};
    ///
    /// let distances = Array::of_integers(&[2, 2], vec![0, 3, 3, 0]).function(Array::of_floats(&[2], vec![0.5, 1.0]));
    /// let module = Module::from_array(distances, &ReadOptions::default().datatype("metric"))?;
    /// assert_eq!(module.dimension_at("(0.5,0)")?, 1);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn function(mut self, values: Array) -> Array {
        self.0.function = Some(Box::new(values.0));
        self
    }

    /// For rows `u v length`: the vertices are 0 … `count` − 1, whether or not an edge names them. That is
    /// what a sparse matrix says.
    ///
    /// ```
    /// use intmult_tui::{Array, Module, ReadOptions};
    ///
    /// let edges = Array::of_floats(&[1, 3], vec![0.0, 2.0, 1.5]).vertices(4);
    /// let module = Module::from_array(edges, &ReadOptions::default().datatype("edges").bifiltration("none"))?;
    /// assert_eq!(module.dimension_at("1.5")?, 3);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn vertices(mut self, count: usize) -> Array {
        self.0.vertices = count;
        self
    }
}

impl Module {
    /// Reads an array as the program reads a file that holds it. See [`Array`].
    pub fn from_array(array: Array, options: &ReadOptions) -> Result<Module, Error> {
        let has_function = array.0.function.is_some();
        let document = format::parse_array(array.0, &options.checked()?)
            .map_err(|diagnostic| Error::in_memory(&diagnostic))?;
        if has_function && !document.reading.format.is_metric() {
            return Err(Error::invalid("an image takes no function; make it one more channel"));
        }
        Ok(Module::of_document(document))
    }

    /// The homology of a filtration in any number of parameters. A simplex is its vertices and its grades, at
    /// and above which it exists. A face that is not listed enters with its cofaces.
    ///
    /// Of the `options`, the field, the degree, the bins and the reversed axes count.
    ///
    /// ```
    /// use intmult_tui::{Module, ReadOptions};
    ///
    /// let edge = |u, v, x, y| (vec![u, v], vec![vec![x, y]]);
    /// let triangle = [edge(0, 1, 0.0, 1.0), edge(1, 2, 0.5, 0.0), edge(0, 2, 0.0, 0.0)];
    /// let module = Module::from_simplices(&triangle, &ReadOptions::default().degree(1))?;
    /// assert_eq!(module.summands()?[0].sources, ["(0.5,1)"]);
    /// # Ok::<(), intmult_tui::Error>(())
    /// ```
    pub fn from_simplices<V: Display, C: Display>(
        simplices: &[(Vec<V>, Vec<Vec<C>>)],
        options: &ReadOptions,
    ) -> Result<Module, Error> {
        let simplex = |(vertices, grades): &(Vec<V>, Vec<Vec<C>>)| GradedSimplex {
            vertices: vertices.iter().map(V::to_string).collect(),
            grades: grades.iter().map(|grade| grade.iter().map(C::to_string).collect()).collect(),
        };
        let document =
            format::parse_simplices(&Vec::from_iter(simplices.iter().map(simplex)), &options.checked()?);
        document.map(Module::of_document).map_err(|diagnostic| Error::in_memory(&diagnostic))
    }
}
