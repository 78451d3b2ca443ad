//! A module held as a matrix for each arrow of the Hasse diagram.
//!
//! This is a persistence module as the paper's *Preliminaries* define it.

use rustc_hash::FxHashMap;

use super::PersistenceModule;
use crate::limits;
use crate::linalg::{Field, Matrix};
use crate::poset::{Interval, Point, Poset, PosetMap};
use crate::work::{self, Halt, Obstacle, SharedSort, WorkResult};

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
    pub fn zero(poset: &Poset, field: Field) -> Representation {
        Representation {
            poset: poset.clone(),
            field,
            dimensions: FxHashMap::default(),
            maps: FxHashMap::default(),
        }
    }

    /// V_I. The caller has checked the size of the interval.
    pub fn of_interval(poset: &Poset, field: Field, interval: &Interval) -> Representation {
        let mut module = Representation::zero(poset, field);
        let elements = interval.elements(poset, usize::MAX).unwrap_or_default();
        module.dimensions.extend(elements.iter().map(|&point| (point, 1)));
        for from in elements {
            for to in poset.upper_covers(from).into_iter().filter(|to| module.dimensions.contains_key(to)) {
                module.maps.insert((from, to), Matrix::identity(1));
            }
        }
        module
    }

    /// Each basis lists those of the `summands` in their order, so that every map is block diagonal.
    pub fn direct_sum<'a>(
        poset: &Poset,
        field: Field,
        summands: impl Iterator<Item = &'a Representation> + Clone,
    ) -> Representation {
        let mut sum = Representation::zero(poset, field);
        for (&point, dimension) in summands.clone().flat_map(|summand| &summand.dimensions) {
            *sum.dimensions.entry(point).or_default() += dimension;
        }
        let mut starts: FxHashMap<Point, usize> = sum.dimensions.keys().map(|&point| (point, 0)).collect();
        for summand in summands {
            for ((from, to), block) in summand.maps.iter().filter(|(_, block)| !block.is_zero()) {
                let zero = || Matrix::zero(sum.dimensions[to], sum.dimensions[from]);
                sum.maps.entry((*from, *to)).or_insert_with(zero).place(starts[to], starts[from], block);
            }
            for (&point, dimension) in &summand.dimensions {
                *starts.entry(point).or_default() += dimension;
            }
        }
        sum
    }

    /// DM, on the opposite poset and in the dual bases.
    pub fn dual(&self) -> Representation {
        Representation {
            poset: self.poset.opposite(),
            field: self.field,
            dimensions: self.dimensions.clone(),
            maps: self.maps.iter().map(|(&(from, to), map)| ((to, from), map.transpose())).collect(),
        }
    }

    /// The same module on an isomorphic poset, in which each element has its `image`.
    pub fn moved_to(&self, poset: &Poset, image: &dyn Fn(Point) -> Point) -> Representation {
        Representation {
            poset: poset.clone(),
            field: self.field,
            dimensions: self
                .dimensions
                .iter()
                .map(|(&point, &dimension)| (image(point), dimension))
                .collect(),
            maps: self
                .maps
                .iter()
                .map(|(&(from, to), map)| ((image(from), image(to)), map.clone()))
                .collect(),
        }
    }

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

    /// The elements with a non-zero space, as the poset lists them.
    pub fn support(&self) -> Vec<Point> {
        let mut support: Vec<Point> = self.dimensions.keys().copied().collect();
        support.sort_unstable();
        support
    }

    /// The cover arrows between non-zero spaces, sorted.
    pub fn arrows(&self) -> Vec<(Point, Point)> {
        let mut arrows = Vec::new();
        for from in self.support() {
            let covers = self.poset.upper_covers(from).into_iter();
            arrows.extend(covers.filter(|&to| self.dimension_at(to) > 0).map(|to| (from, to)));
        }
        arrows.sort_unstable();
        arrows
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
        ends.shared_sort_by_key(|&point| self.poset.age(point));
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
