//! A module over k\[λ\], and the rank of a block matrix of its structure maps.

use std::sync::{Arc, Mutex};

use rustc_hash::FxHashMap;

use super::check_limit;
use super::jumps::Jumps;
use super::matrix::{Column, PolynomialMatrix, add_entry};
use super::rank::rank;
use crate::limits;
use crate::limits::FAMILY_SIZE;
use crate::linalg::{Field, Matrix};
use crate::module::IntervalPresentation;
use crate::polynomial::{Polynomial, irreducible_factors};
use crate::poset::{Point, Poset};
use crate::work::{self, SharedSort, WorkResult};

pub enum Form {
    /// An element that is absent has dimension 0, and a cover arrow that is absent carries zero.
    Maps { dimensions: FxHashMap<Point, usize>, maps: FxHashMap<(Point, Point), PolynomialMatrix> },
    /// The matrix has a row for each generator and a column for each relation.
    Presentation { generators: Vec<Point>, relations: Vec<Point>, matrix: PolynomialMatrix },
}

/// The modules M(λ). Each space is a free space modulo relations, of which a family by maps has none.
pub struct Family {
    pub(super) poset: Poset,
    pub(super) field: Field,
    form: Form,
    /// The dimension at each element, which for a presentation depends on λ.
    dimensions: FxHashMap<Point, Jumps>,
    /// The composites that have been asked for.
    composites: Mutex<FxHashMap<(Point, Point), Arc<PolynomialMatrix>>>,
}

/// Two paths with the same ends, whose maps agree only for some values.
#[derive(Debug)]
pub struct PartialSquare {
    pub paths: [Vec<Point>; 2],
    /// The irreducible polynomials whose roots are those values.
    pub values: Vec<Polynomial>,
}

impl Family {
    pub fn new(poset: &Poset, field: Field, form: Form) -> WorkResult<Family> {
        check_limit(poset.size(), "has a poset whose size is", limits::CRITERIA_ELEMENTS)?;
        let (dimensions, composites) = (FxHashMap::default(), Mutex::default());
        let mut family = Family { poset: poset.clone(), field, form, dimensions, composites };
        let (points, mut size) = (poset.points(), 0);
        for &point in &points {
            size += family.free_dimension(point) + family.relations(point).count();
            check_limit(size, "has a size, summed over its elements,", FAMILY_SIZE)?;
        }
        let dimensions = work::parallel_map(Some("finding the dimensions"), &points, |&point| {
            let mut dimension = Jumps::constant(family.free_dimension(point));
            dimension.subtract(&rank(field, family.relations(point).cloned().collect())?);
            Ok((point, dimension))
        })?;
        family.dimensions = dimensions.into_iter().collect();
        Ok(family)
    }

    pub(super) fn dimension(&self, at: Point) -> &Jumps {
        &self.dimensions[&at]
    }

    fn free_dimension(&self, at: Point) -> usize {
        match &self.form {
            Form::Maps { dimensions, .. } => dimensions.get(&at).copied().unwrap_or(0),
            Form::Presentation { generators, .. } => {
                generators.iter().filter(|&&generator| self.poset.leq(generator, at)).count()
            }
        }
    }

    /// The relations that hold at an element.
    fn relations(&self, at: Point) -> impl Iterator<Item = &Column> {
        let (grades, columns): (&[Point], &[Column]) = match &self.form {
            Form::Maps { .. } => (&[], &[]),
            Form::Presentation { relations, matrix, .. } => (relations, &matrix.columns),
        };
        grades
            .iter()
            .zip(columns)
            .filter(move |(grade, _)| self.poset.leq(**grade, at))
            .map(|(_, column)| column)
    }

    /// The map between the free spaces, for `from` ≤ `to`. For a presentation, a row is a generator.
    fn free_map(&self, from: Point, to: Point) -> Arc<PolynomialMatrix> {
        let Form::Presentation { generators, .. } = &self.form else {
            return self.composite(from, to);
        };
        let present = (0..generators.len()).filter(|&index| self.poset.leq(generators[index], from));
        let columns = present.map(|index| Column::from([(index, Polynomial::one(self.field))])).collect();
        Arc::new(PolynomialMatrix { columns })
    }

    /// Goes on from the longest start of the path that is known, so that each pair costs one product.
    fn composite(&self, from: Point, to: Point) -> Arc<PolynomialMatrix> {
        let known = |end: Point| work::lock(&self.composites).get(&(from, end)).cloned();
        known(to).unwrap_or_else(|| {
            let path = self.poset.path(from, to);
            let start = (1..path.len()).rev().find_map(|place| Some((place, known(path[place])?)));
            let (place, map) = start.unwrap_or_else(|| (0, Arc::new(self.along(&[from]))));
            let map = Arc::new(self.continued((*map).clone(), &path[place..]));
            work::lock(&self.composites).insert((from, to), map.clone());
            map
        })
    }

    /// The composite along a chain of covers, in a family by maps.
    fn along(&self, path: &[Point]) -> PolynomialMatrix {
        let identity = Matrix::identity(self.free_dimension(path[0]));
        self.continued(PolynomialMatrix::constant(self.field, &identity), path)
    }

    /// `map`, and then the maps along `path`.
    fn continued(&self, mut map: PolynomialMatrix, path: &[Point]) -> PolynomialMatrix {
        let Form::Maps { maps, .. } = &self.form else {
            unreachable!("a presentation has no maps to compose")
        };
        for arrow in path.windows(2) {
            match maps.get(&(arrow[0], arrow[1])) {
                Some(step) => map = step.times(&map),
                None => map.columns.fill(Column::new()),
            }
        }
        map
    }

    /// The rank of a map from the sum of the spaces at `columns` to the sum of those at `rows`. Each of
    /// `entries` is the row and the column of a structure map in it, and whether that is negated.
    ///
    /// If G is the same map on the free spaces and A holds the relations at `rows`, it is rank [G | A] − rank A.
    pub(super) fn rank(
        &self,
        rows: &[Point],
        columns: &[Point],
        entries: &[(usize, usize, bool)],
    ) -> WorkResult<Jumps> {
        // The matrix is sparse, so its block rows can take turns and need no heights.
        let place = |block: usize, row: usize| row * rows.len() + block;
        let mut blocks: Vec<Vec<Column>> =
            columns.iter().map(|&point| vec![Column::new(); self.free_dimension(point)]).collect();
        for &(block_row, block_column, negated) in entries {
            let map = self.free_map(columns[block_column], rows[block_row]);
            let sign = self.field.sign(negated.into());
            for (column, images) in blocks[block_column].iter_mut().zip(&map.columns) {
                for (&row, entry) in images {
                    add_entry(column, place(block_row, row), entry.scaled(&sign));
                }
            }
        }
        let mut matrix: Vec<Column> = blocks.into_iter().flatten().collect();
        for (block, &point) in rows.iter().enumerate() {
            for relation in self.relations(point) {
                matrix
                    .push(relation.iter().map(|(&row, entry)| (place(block, row), entry.clone())).collect());
            }
        }
        let mut result = rank(self.field, matrix)?;
        for &point in rows {
            result.add(self.dimension(point));
            result.subtract(&Jumps::constant(self.free_dimension(point)));
        }
        Ok(result)
    }

    /// The first two paths that do not commute for every value. Each of `composites` is a map on an arrow that
    /// is no cover, and counts as a path.
    pub fn partial_square(
        &self,
        composites: &[((Point, Point), PolynomialMatrix)],
    ) -> WorkResult<Option<PartialSquare>> {
        let Form::Maps { dimensions, .. } = &self.form else { return Ok(None) };
        let compare = |paths: [Vec<Point>; 2], first: &PolynomialMatrix| {
            let second = self.along(&paths[1]);
            if *first == second {
                return Ok(None);
            }
            let values = irreducible_factors(&first.agreement(&second, self.field))?;
            Ok(Some(PartialSquare { paths, values }))
        };
        let (mut ends, opposite): (Vec<Point>, _) =
            (dimensions.keys().copied().collect(), self.poset.opposite());
        ends.shared_sort_by_key(|&end| self.poset.age(end));
        // If all paths commute below an element, it is enough to compare its lower covers where they meet.
        for end in ends {
            let mut covers = self.poset.lower_covers(end);
            covers.shared_sort();
            for link in IntervalPresentation::spanning(&opposite, &covers)?.links {
                work::check()?;
                let path = |cover: usize| [self.poset.path(link.at, covers[cover]), vec![end]].concat();
                let paths = [path(link.plus), path(link.minus.unwrap_or(link.plus))];
                let first = self.along(&paths[0]);
                if let found @ Some(_) = compare(paths, &first)? {
                    return Ok(found);
                }
            }
        }
        for ((from, to), map) in composites {
            if let found @ Some(_) = compare([vec![*from, *to], self.poset.path(*from, *to)], map)? {
                return Ok(found);
            }
        }
        Ok(None)
    }
}
