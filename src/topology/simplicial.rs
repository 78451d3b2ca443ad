//! From a list of simplices to a chain complex, with ∂[v₀ … v_n] = Σ (−1)^i [v₀ … v_n without v_i].

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Cell, Complex, SimplexName};
use crate::limits;
use crate::linalg::{Field, Scalar, Vector};
use crate::poset::{Point, Poset, UpSet};

/// Up to this many births of a simplex, looking at each is the fastest.
const FEW_BIRTHS: usize = 32;

pub struct Simplex {
    /// Distinct and increasing.
    pub vertices: Vec<u32>,
    pub births: Vec<Point>,
}

impl Simplex {
    pub fn name(&self, vertex_names: &[String]) -> SimplexName {
        SimplexName::among(&self.vertices, vertex_names)
    }
}

/// A listed face that is missing where a coface exists. Both are places in the list of simplices.
pub struct LateFace {
    pub face: usize,
    pub coface: usize,
    pub at: Point,
}

pub enum SimplicialError {
    LateFace(LateFace),
    /// The faces of the simplex at this place take the complex past the limit.
    TooLarge(usize),
}

struct Entry {
    vertices: Vec<u32>,
    /// Each with the listed simplex that it comes from.
    births: Vec<(Point, usize)>,
    listed: Option<usize>,
    /// Where it exists, once there are too many births to go through. Some may then be above others.
    present: Option<Box<UpSet>>,
}

/// The simplices of one dimension.
#[derive(Default)]
struct SimplexLayer {
    entries: Vec<Entry>,
    places: FxHashMap<Vec<u32>, usize>,
}

impl SimplexLayer {
    fn place(&mut self, vertices: &[u32]) -> usize {
        if let Some(&place) = self.places.get(vertices) {
            return place;
        }
        self.places.insert(vertices.to_vec(), self.entries.len());
        self.entries.push(Entry {
            vertices: vertices.to_vec(),
            births: Vec::new(),
            listed: None,
            present: None,
        });
        self.entries.len() - 1
    }

    /// Makes the faces of `simplex` exist wherever it does, and returns the terms of its boundary.
    fn add_faces_of(
        &mut self,
        simplex: &Entry,
        poset: &Poset,
        field: Field,
    ) -> Result<Vec<(usize, Scalar)>, LateFace> {
        let vertices = &simplex.vertices;
        if vertices.len() == 1 {
            return Ok(Vec::new());
        }
        let (mut terms, mut others) = (Vec::with_capacity(vertices.len()), vertices[1..].to_vec());
        for omitted in 0..vertices.len() {
            if omitted > 0 {
                others[omitted - 1] = vertices[omitted - 1];
            }
            let place = self.place(&others);
            let face = &mut self.entries[place];
            for &(at, coface) in &simplex.births {
                match face.listed {
                    None => face.add_birth(poset, at, coface),
                    Some(_) if face.exists_at(poset, at) => {}
                    Some(face) => return Err(LateFace { face, coface, at }),
                }
            }
            terms.push((place, field.sign(omitted)));
        }
        Ok(terms)
    }
}

impl Entry {
    fn exists_at(&self, poset: &Poset, point: Point) -> bool {
        match &self.present {
            Some(present) => present.contains(point),
            None => self.births.iter().any(|&(birth, _)| poset.leq(birth, point)),
        }
    }

    fn add_birth(&mut self, poset: &Poset, point: Point, origin: usize) {
        if self.exists_at(poset, point) {
            return;
        }
        match &mut self.present {
            Some(present) => present.insert(point),
            None => self.births.retain(|&(birth, _)| !poset.leq(point, birth)),
        }
        self.births.push((point, origin));
        if self.present.is_none() && self.births.len() > FEW_BIRTHS {
            self.present = Some(Box::new(UpSet::of(poset, self.births.iter().map(|&(birth, _)| birth))));
        }
    }

    fn minimal_births(&self) -> Vec<Point> {
        match &self.present {
            Some(present) => present.minimal().to_vec(),
            None => self.births.iter().map(|&(birth, _)| birth).collect(),
        }
    }
}

/// The place of the simplex whose faces bring their number past `limit`.
///
/// Building so many faces takes long, so they are counted first, each by the sum of random numbers for its
/// vertices. Two equal sums would only let one more face in.
pub(super) fn first_past(simplices: &[Simplex], limit: usize) -> Option<usize> {
    if simplices.iter().map(|simplex| (1 << simplex.vertices.len()) - 1).sum::<usize>() <= limit {
        return None;
    }
    // The empty face does not count.
    let mut seen = FxHashSet::from_iter([0]);
    for (place, simplex) in simplices.iter().enumerate() {
        let number = |&vertex: &u32| fastrand::Rng::with_seed(vertex.into()).u64(..);
        let numbers: Vec<u64> = simplex.vertices.iter().map(number).collect();
        // Each face with the first vertex that may still be left out, so that it comes up once.
        let mut faces = vec![(numbers.iter().fold(0, |sum, number| sum ^ number), 0)];
        while let Some((sum, first)) = faces.pop() {
            if seen.insert(sum) {
                faces.extend((first..numbers.len()).map(|omitted| (sum ^ numbers[omitted], omitted + 1)));
            }
        }
        if seen.len() - 1 > limit {
            return Some(place);
        }
    }
    None
}

/// The complex for H_`degree`. A face that is not listed enters with its cofaces, and a simplex that
/// is listed twice exists wherever either line says.
pub fn simplicial_complex(
    poset: &Poset,
    field: Field,
    degree: usize,
    simplices: &[Simplex],
    vertex_names: &[String],
) -> Result<Complex, SimplicialError> {
    if let Some(place) = first_past(simplices, limits::TOTAL_SIZE) {
        return Err(SimplicialError::TooLarge(place));
    }
    let largest = simplices.iter().map(|simplex| simplex.vertices.len()).max().unwrap_or(0);
    // Layer n holds the simplices with n vertices.
    let mut layers: Vec<SimplexLayer> =
        (0..=largest.max(degree + 2)).map(|_| SimplexLayer::default()).collect();
    for (index, simplex) in simplices.iter().enumerate() {
        let layer = &mut layers[simplex.vertices.len()];
        let place = layer.place(&simplex.vertices);
        layer.entries[place].listed.get_or_insert(index);
        for &birth in &simplex.births {
            layer.entries[place].add_birth(poset, birth, index);
        }
    }
    // Smaller faces than H_q needs are built only to check those that are listed.
    let smallest = simplices.iter().map(|simplex| simplex.vertices.len()).fold(degree, usize::min);
    let (mut cells, mut cofaces, mut names, mut faces) = (Vec::new(), Vec::new(), Vec::new(), 0);
    for size in (smallest + 1..layers.len()).rev() {
        let SimplexLayer { entries, places } = std::mem::take(&mut layers[size]);
        drop(places);
        let below = &mut layers[size - 1];
        for entry in entries {
            let terms = below.add_faces_of(&entry, poset, field).map_err(SimplicialError::LateFace)?;
            let cell = || Cell { births: entry.minimal_births(), boundary: Vector::sum(field, terms) };
            if size == degree + 1 {
                cells.push(cell());
                names.push(SimplexName::among(&entry.vertices, vertex_names));
            } else if size == degree + 2 {
                cofaces.push(cell());
            }
        }
        if size == degree + 1 {
            faces = below.entries.len();
        }
    }
    Ok(Complex { poset: poset.clone(), field, faces, cells, cofaces, names, expansion: None })
}
