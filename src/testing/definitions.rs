//! Intervals and multiplicities by their definitions, with no thought of speed.

use std::ops::ControlFlow;

use crate::analysis::{Analysis, IntervalRow};
use crate::linalg::{Matrix, Vector};
use crate::module::{Dual, PersistenceModule};
use crate::multiplicity::Criterion;
use crate::poset::{Interval, Point, Poset};

/// By trying every subset.
pub fn all_intervals(poset: &Poset) -> Vec<Interval> {
    let points = poset.points();
    let subset = |bits: usize| {
        (0..points.len()).filter(|place| bits >> place & 1 == 1).map(|place| points[place]).collect()
    };
    (1..1 << points.len()).filter_map(|bits| Interval::from_elements(poset, &subset(bits)).ok()).collect()
}

pub fn listed(analysis: &Analysis, filters: &[Criterion]) -> Vec<Interval> {
    let mut intervals = Vec::new();
    let collect = |row: IntervalRow| {
        intervals.push(row.interval);
        ControlFlow::Continue(())
    };
    assert!(analysis.list(filters, usize::MAX, collect).unwrap());
    intervals.sort();
    intervals
}

/// A basis of Hom(V_I, M), each map as its vector at `at`, straight from the equations on all arrows.
fn maps_from_interval(module: &dyn PersistenceModule, interval: &Interval, at: Point) -> Vec<Vector> {
    let (poset, field) = (module.poset(), module.field());
    let elements = interval.elements(poset, usize::MAX).unwrap();
    let start = |point: Point| {
        elements
            .iter()
            .filter(|&&other| other < point)
            .map(|&other| module.dimension(other).unwrap())
            .sum::<usize>()
    };
    let width = elements.iter().map(|&point| module.dimension(point).unwrap()).sum();
    let mut equations = Vec::new();
    for (from, to) in poset.arrows().into_iter().filter(|(from, _)| elements.contains(from)) {
        for (index, row) in module.map(from, to).unwrap().transpose().columns().iter().enumerate() {
            let mut equation = row.reindexed(field, |column| Some(start(from) + column));
            if elements.contains(&to) {
                equation.add_scaled(field, &field.minus_one(), &Vector::unit(start(to) + index));
            }
            equations.push(equation);
        }
    }
    let own = start(at)..start(at) + module.dimension(at).unwrap();
    let solutions = Matrix::from_columns(width, equations).transpose().kernel(field).unwrap();
    solutions
        .iter()
        .map(|solution| solution.reindexed(field, |index| own.contains(&index).then(|| index - own.start)))
        .collect()
}

/// The rank of the pairing Hom(V_I, M) × Hom(M, V_I).
pub fn pairing_rank(module: &dyn PersistenceModule, interval: &Interval) -> usize {
    let (at, field) = (interval.sources()[0], module.field());
    let size = module.dimension(at).unwrap();
    let inclusions = Matrix::from_columns(size, maps_from_interval(module, interval, at));
    let projections =
        Matrix::from_columns(size, maps_from_interval(&Dual::new(module), &interval.opposite(), at));
    projections.transpose().times(field, &inclusions).rank(field).unwrap()
}
