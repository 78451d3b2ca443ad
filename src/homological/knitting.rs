//! Knitting: the Auslander–Reiten quiver of a poset, from its projectives on, by dimension vectors alone.
//!
//! The arrows into a projective P(x) come from the summands of its radical, which are the components of
//! ↑x ∖ {x}. Once all the arrows into X are known, those out of it are too: one to τ⁻¹Y for each arrow Y → X,
//! and one to each projective whose radical has X as a summand. Their ends add up to the middle term E of
//! 0 → X → E → τ⁻¹X → 0, which gives the dimension vector of τ⁻¹X. No such X lies on a cycle of maps, so its
//! dimension vector tells it from every other indecomposable. `docs/mathematics.md` has the proofs.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::limits::QUIVER_VERTICES;
use crate::poset::{Interval, Point, Poset};
use crate::work::{self, WorkResult};

/// By Ovsienko's theorem, no indecomposable of a poset of finite type has a space of larger dimension.
const FINITE_TYPE_DIMENSION: u32 = 6;
/// Knitting does not go on from a module with a larger space, so each dimension that is drawn is one digit.
pub const KNITTED_DIMENSION: u32 = 9;

/// What is proved about the number of indecomposables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum QuiverSize {
    Finite(usize),
    Infinite,
    /// There are more than [`QUIVER_VERTICES`], perhaps infinitely many.
    PastLimit,
}

impl QuiverSize {
    /// `None` if neither is proved.
    pub fn is_finite(self) -> Option<bool> {
        match self {
            QuiverSize::Finite(_) => Some(true),
            QuiverSize::Infinite => Some(false),
            QuiverSize::PastLimit => None,
        }
    }
}

/// The indecomposable τ^(−`step`) P(x), where x is the element at the place `orbit`.
#[derive(Clone, Debug)]
pub struct Vertex {
    /// By element, as the poset lists them.
    pub dimensions: Vec<u32>,
    pub orbit: usize,
    pub step: usize,
    /// The ends of the arrows out of it: the summands of E, or of X / soc X if it is injective.
    pub successors: Vec<usize>,
    /// τX
    pub translate: Option<usize>,
    /// τ⁻¹X
    pub inverse_translate: Option<usize>,
}

pub struct Knitting {
    /// The elements, as the poset lists them.
    pub points: Vec<Point>,
    pub vertices: Vec<Vertex>,
    /// The vertices whose meshes are known, each after all that have arrows into it.
    pub knitted: Vec<usize>,
    pub size: QuiverSize,
}

impl Knitting {
    /// The caller has checked [`Poset::size`].
    pub fn of(poset: &Poset) -> WorkResult<Knitting> {
        let mut points = poset.points();
        points.sort_unstable();
        let thin = |holds: &dyn Fn(Point) -> bool| -> Vec<u32> {
            points.iter().map(|&point| holds(point).into()).collect()
        };
        let mut vertices = Vec::new();
        let mut injectives = FxHashSet::default();
        // For each summand of a radical, the projectives that have it.
        let mut projectives_over: FxHashMap<Vec<u32>, Vec<usize>> = FxHashMap::default();
        // For each vertex, the number of arrows into it whose starts are not knitted yet.
        let mut waiting = Vec::new();
        for (orbit, &element) in points.iter().enumerate() {
            work::check()?;
            injectives.insert(thin(&|point| poset.leq(point, element)));
            vertices.push(Vertex::new(thin(&|point| poset.leq(element, point)), orbit, 0, None));
            let radical = Interval::components_of(poset, &poset.points_above(&[element])[1..]);
            waiting.push(radical.len());
            for summand in radical {
                projectives_over
                    .entry(thin(&|point| summand.contains(poset, point)))
                    .or_default()
                    .push(orbit);
            }
        }

        let mut ready: VecDeque<usize> = (0..points.len()).filter(|&orbit| waiting[orbit] == 0).collect();
        let mut knitted = Vec::new();
        while knitted.len() < QUIVER_VERTICES
            && let Some(place) = ready.pop_front()
        {
            work::check()?;
            if vertices[place].largest_dimension() > KNITTED_DIMENSION {
                continue;
            }
            knitted.push(place);
            let own = &mut vertices[place];
            own.successors.extend(projectives_over.get(&own.dimensions).into_iter().flatten());
            let successors = own.successors.clone();
            if !injectives.contains(&own.dimensions) {
                // Each arrow X → Y is mirrored by one from Y to τ⁻¹X.
                let new = vertices.len();
                vertices.push(inverse_translate(&vertices, place));
                waiting.push(successors.len());
                vertices[place].inverse_translate = Some(new);
                for &successor in &successors {
                    vertices[successor].successors.push(new);
                }
            }
            for successor in successors {
                waiting[successor] -= 1;
                if waiting[successor] == 0 {
                    ready.push_back(successor);
                }
            }
        }

        let size = if knitted.len() == vertices.len() {
            QuiverSize::Finite(vertices.len())
        } else if ready.is_empty()
            || vertices.iter().any(|own| own.largest_dimension() > FINITE_TYPE_DIMENSION)
        {
            // On a poset of finite type, knitting neither gets stuck nor meets a large space.
            QuiverSize::Infinite
        } else {
            QuiverSize::PastLimit
        };
        Ok(Knitting { points, vertices, knitted, size })
    }
}

impl Vertex {
    fn new(dimensions: Vec<u32>, orbit: usize, step: usize, translate: Option<usize>) -> Vertex {
        Vertex { dimensions, orbit, step, successors: Vec::new(), translate, inverse_translate: None }
    }

    pub fn largest_dimension(&self) -> u32 {
        self.dimensions.iter().copied().max().unwrap_or(0)
    }
}

/// dim τ⁻¹X = dim E − dim X
fn inverse_translate(vertices: &[Vertex], place: usize) -> Vertex {
    let own = &vertices[place];
    let mut dimensions = vec![0; own.dimensions.len()];
    for &successor in &own.successors {
        for (sum, dimension) in dimensions.iter_mut().zip(&vertices[successor].dimensions) {
            *sum += dimension;
        }
    }
    for (sum, dimension) in dimensions.iter_mut().zip(&own.dimensions) {
        *sum -= dimension;
    }
    Vertex::new(dimensions, own.orbit, own.step + 1, Some(place))
}
