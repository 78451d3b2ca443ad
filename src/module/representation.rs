//! A module held as a matrix for each arrow of the Hasse diagram.
//!
//! This is a persistence module as the paper's *Preliminaries* define it.

use rustc_hash::FxHashMap;

use super::PersistenceModule;
use crate::limits;
use crate::linalg::{Field, Matrix};
use crate::poset::{Point, Poset, PosetMap};
use crate::work::{self, Halt, Obstacle, WorkResult};

#[derive(Clone, Debug)]
pub struct Representation {
    pub poset: Poset,
    pub field: Field,
    /// An element that is absent has dimension 0.
    pub dimensions: FxHashMap<Point, usize>,
    /// By cover arrow. An arrow that is absent carries zero.
    pub maps: FxHashMap<(Point, Point), Matrix>,
}

/// Two paths with the same ends and different composites.
#[derive(Debug)]
pub struct Disagreement(pub [(Vec<Point>, Matrix); 2]);

impl Representation {
    /// Computes all the cover maps of `module`.
    pub fn of(module: &dyn PersistenceModule) -> WorkResult<Representation> {
        Representation::pulled_back(module, module.poset(), |point| point)
    }

    /// R(M) = M ∘ ζ
    pub fn restriction(module: &dyn PersistenceModule, along: &PosetMap) -> WorkResult<Representation> {
        Representation::pulled_back(module, &along.domain, |point| along.image(point))
    }

    fn pulled_back(
        module: &dyn PersistenceModule,
        poset: &Poset,
        image: impl Fn(Point) -> Point,
    ) -> WorkResult<Representation> {
        let points = enumerate(poset)?;
        let (mut dimensions, mut maps) = (FxHashMap::default(), FxHashMap::default());
        for (done, &point) in points.iter().enumerate() {
            work::report("computing structure maps", done, points.len())?;
            let dimension = module.dimension(image(point))?;
            if dimension > 0 {
                dimensions.insert(point, dimension);
                for lower in poset.lower_covers(point) {
                    if dimensions.contains_key(&lower) {
                        maps.insert((lower, point), module.map(image(lower), image(point))?);
                    }
                }
            }
        }
        Ok(Representation { poset: poset.clone(), field: module.field(), dimensions, maps })
    }

    /// The image of a module over ℚ, unless a denominator vanishes in `prime`.
    pub fn modulo(&self, prime: Field) -> Option<Representation> {
        let maps =
            self.maps.iter().map(|(&arrow, map)| Some((arrow, map.modulo(prime)?))).collect::<Option<_>>()?;
        Some(Representation {
            poset: self.poset.clone(),
            field: prime,
            dimensions: self.dimensions.clone(),
            maps,
        })
    }

    pub fn dimension_at(&self, point: Point) -> usize {
        self.dimensions.get(&point).copied().unwrap_or(0)
    }

    /// The composite along a chain of covers.
    pub fn along(&self, path: &[Point]) -> Matrix {
        let (width, height) = (self.dimension_at(path[0]), self.dimension_at(path[path.len() - 1]));
        let steps: Option<Vec<&Matrix>> =
            path.windows(2).map(|arrow| self.maps.get(&(arrow[0], arrow[1]))).collect();
        match steps.as_deref() {
            None => Matrix::zero(height, width),
            Some([]) => Matrix::identity(width),
            Some([first, rest @ ..]) => {
                rest.iter().fold((*first).clone(), |composite, step| step.times(self.field, &composite))
            }
        }
    }

    /// The first failure of commutativity.
    pub fn disagreement(&self) -> WorkResult<Option<Disagreement>> {
        Ok(self.disagreements(1, &|_| true)?.pop())
    }

    /// The first failures of commutativity, up to `most`, among the paths that pass `is_known`.
    ///
    /// If all paths commute below y, two paths into y agree as soon as their last arrows u → y and
    /// w → y agree on the pre-meets of u and w. On a grid these are the unit squares.
    pub fn disagreements(
        &self,
        most: usize,
        is_known: &dyn Fn(&[Point]) -> bool,
    ) -> WorkResult<Vec<Disagreement>> {
        let mut found = Vec::new();
        let opposite = self.poset.opposite();
        let mut ends: Vec<Point> = self.dimensions.keys().copied().collect();
        ends.sort_unstable_by_key(|&point| self.poset.age(point));
        for (done, &end) in ends.iter().enumerate() {
            work::report("checking commutativity", done, ends.len())?;
            let mut covers = self.poset.lower_covers(end);
            covers.retain(|&cover| !self.poset.lower_covers(cover).is_empty());
            for (place, &first) in covers.iter().enumerate() {
                for &second in &covers[place + 1..] {
                    for start in opposite.pre_joins(first, second) {
                        let route = |via: Point| {
                            let mut path = self.poset.path(start, via);
                            path.push(end);
                            let composite = self.along(&path);
                            (path, composite)
                        };
                        let (one, other) = (route(first), route(second));
                        if one.1 != other.1 && is_known(&one.0) && is_known(&other.0) {
                            found.push(Disagreement([one, other]));
                        }
                        if found.len() >= most {
                            return Ok(found);
                        }
                    }
                }
            }
        }
        Ok(found)
    }
}

fn enumerate(poset: &Poset) -> WorkResult<Vec<Point>> {
    if poset.size() > limits::EXPLICIT_ELEMENTS {
        return Err(Halt::OutOfReach(Obstacle::Elements { elements: poset.size() }));
    }
    Ok(poset.points())
}

impl PersistenceModule for Representation {
    fn poset(&self) -> &Poset {
        &self.poset
    }
    fn field(&self) -> Field {
        self.field
    }
    fn dimension(&self, at: Point) -> WorkResult<usize> {
        Ok(self.dimension_at(at))
    }
    fn map(&self, from: Point, to: Point) -> WorkResult<Matrix> {
        work::check()?;
        Ok(self.along(&self.poset.path(from, to)))
    }
}
