//! Maps of modules, as a matrix at each element.

use rustc_hash::FxHashMap;

use crate::linalg::{Field, Matrix, Vector, coordinates};
use crate::module::Representation;
use crate::poset::Point;
use crate::work::{self, SharedSort, WorkResult};

/// A matrix at each element where the source is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Morphism(pub FxHashMap<Point, Matrix>);

impl Morphism {
    /// Σ `coefficients`\[i\] · `maps`\[i\], for maps between the same two modules.
    pub fn combination(field: Field, coefficients: &Vector, maps: &[Morphism]) -> Morphism {
        let mut sum = Morphism::default();
        for (point, first) in maps.iter().take(1).flat_map(|map| &map.0) {
            let column = |index| coefficients.combine(field, |place| &maps[place].0[point].columns()[index]);
            sum.0.insert(
                *point,
                Matrix::from_columns(first.height(), (0..first.width()).map(column).collect()),
            );
        }
        sum
    }

    /// The matrices that have a row, as the poset lists their elements.
    pub fn matrices(&self) -> Vec<(Point, &Matrix)> {
        let mut matrices: Vec<(Point, &Matrix)> = self.0.iter().map(|(&point, own)| (point, own)).collect();
        matrices.retain(|(_, matrix)| matrix.height() > 0);
        matrices.shared_sort_by_key(|(point, _)| *point);
        matrices
    }

    /// Whether target(y,x) · f_x = f_y · source(y,x) on every cover arrow x → y, by multiplying out.
    pub fn is_natural(&self, source: &Representation, target: &Representation) -> WorkResult<bool> {
        let field = source.field;
        for (&from, matrix) in &self.0 {
            work::check()?;
            for to in source.poset.upper_covers(from) {
                let through_target = target.along(&[from, to]).times(field, matrix);
                let commutes = match self.0.get(&to) {
                    Some(above) => through_target == above.times(field, &source.along(&[from, to])),
                    None => through_target.is_zero(),
                };
                if !commutes {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether it is natural, and invertible at each element.
    pub fn is_isomorphism(&self, source: &Representation, target: &Representation) -> WorkResult<bool> {
        if source.dimensions != target.dimensions {
            return Ok(false);
        }
        for (point, &dimension) in &source.dimensions {
            let Some(matrix) = self.0.get(point) else { return Ok(false) };
            if [matrix.height(), matrix.width(), matrix.rank(source.field)?] != [dimension; 3] {
                return Ok(false);
            }
        }
        self.is_natural(source, target)
    }
}

/// The matrix C with `basis` · C = `wanted`. The columns of `basis` are independent, and span those of `wanted`.
fn solve(field: Field, basis: &Matrix, wanted: &Matrix) -> WorkResult<Matrix> {
    Ok(Matrix::from_columns(basis.width(), coordinates(field, basis.columns(), wanted.columns())?))
}

pub fn inverse(field: Field, invertible: &Matrix) -> WorkResult<Matrix> {
    solve(field, invertible, &Matrix::identity(invertible.height()))
}

/// The source of an injective map into `module`, in the bases that the columns of `inclusion` give.
pub fn submodule(module: &Representation, inclusion: &Morphism) -> WorkResult<Representation> {
    let field = module.field;
    let mut result = Representation::zero(&module.poset, field);
    for (&from, basis) in &inclusion.0 {
        result.dimensions.insert(from, basis.width());
        for to in module.poset.upper_covers(from) {
            if let Some(above) = inclusion.0.get(&to) {
                let images = module.along(&[from, to]).times(field, basis);
                result.maps.insert((from, to), solve(field, above, &images)?);
            }
        }
    }
    Ok(result)
}

/// The entries as text, row by row.
pub fn row_texts(matrix: &Matrix) -> Vec<Vec<String>> {
    let row = |row: usize| (0..matrix.width()).map(|column| matrix.get(row, column).to_string()).collect();
    (0..matrix.height()).map(row).collect()
}

/// In characters, without the sign.
pub fn longest_entry<'a>(matrices: impl Iterator<Item = &'a Matrix>) -> usize {
    let entries = matrices.flat_map(Matrix::entries);
    entries.map(|(.., entry)| entry.to_string().trim_start_matches('-').len()).max().unwrap_or(0)
}
