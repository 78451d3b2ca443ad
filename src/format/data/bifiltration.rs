//! From a metric space and the options to a filtered complex on a grid.

use std::sync::Arc;

use dashu_ratio::RBig;

use super::axes::Lengths;
use super::plan::{Entry, Plan, longest_edge};
use super::{Cloud, Sample, function};
use crate::format::construction::ComplexKind;
use crate::format::grades::{binned, grid_of};
use crate::format::input::Input;
use crate::format::{Content, ParseResult, Problem};
use crate::linalg::Field;
use crate::metric::{self, Grade, MetricSpace, Origin, ThinCell, ThinComplex};
use crate::poset::{GridAxis, Point, Poset};
use crate::topology::{Cell, Complex, SimplexName};
use crate::work::{Halt, WorkResult};

pub(super) fn build(
    input: &mut Input,
    sample: Sample,
    cloud: &mut Option<Arc<Cloud>>,
) -> ParseResult<(Poset, Content)> {
    let (options, reading) = (input.options.clone(), input.reading.clone());
    let mut most = usize::MAX;
    let (plan, thin, axes) = loop {
        let plan = Plan::settle(input, &sample, options.homology.unwrap_or(0), most)?;
        match filtration(input, &sample, &plan)? {
            Ok((thin, axes)) => break (plan, thin, axes),
            Err(Halt::Cancelled) => return Err(Halt::Cancelled.into()),
            // Only the attempt shows this. Points along a smooth curve in space have a quadratic complex.
            Err(halt @ Halt::OutOfReach(_)) => {
                most = plan.points.len().div_ceil(4);
                if !plan.may_shrink {
                    return Err(
                        Problem::from(halt).offer("a sample of the points", &["--sample", &most.to_string()])
                    );
                }
                (input.options, input.reading) = (options.clone(), reading.clone());
            }
        }
    };
    input.reading.construction = input.options.construction.clone();
    let poset = Poset::from(grid_of(axes)?);
    let complex = on_grid(thin, &poset, input.field, sample, &plan.points, cloud);
    Ok((poset, Content::Complex(Arc::new(complex))))
}

/// The complex and its axes. The inner error is that it proves too large, or is stopped.
fn filtration(
    input: &mut Input,
    sample: &Sample,
    plan: &Plan,
) -> ParseResult<WorkResult<(ThinComplex, Vec<GridAxis>)>> {
    let asked = input.options.homology.unwrap_or(0);
    // The union of balls in space may have voids, and they are quick to find.
    let has_voids = plan.complex == ComplexKind::Cech && sample.space.dimension() == Some(3);
    let degree = input.degree(asked.max(if has_voids { 2 } else { 1 }));
    if input.options.reversed[1] {
        input.reading.note("--yreverse is ignored, as in RIVET: lengths can only grow.");
    }
    let space = plan.subspace.as_ref().unwrap_or(&sample.space);
    let (first_axis, levels) = match &plan.entry {
        Entry::AtOnce => (None, vec![0; space.size()]),
        Entry::ByDegree(axis, _) => {
            input.reading.axis_labels[0] = Some("degree".to_string());
            (Some(axis.clone()), Vec::new())
        }
        Entry::ByFunction(function) => {
            let values = binned(&function::values(input, sample, function, &plan.points)?, plan.bins[0]);
            (Some(values.axis), values.places)
        }
    };
    let (built, label) = match plan.complex {
        ComplexKind::Rips => {
            (rips(input, plan, space, sample.spellings.as_ref(), &levels, degree), "distance")
        }
        ComplexKind::Cech => (cech(input, plan, space, &levels, degree), "radius"),
    };
    let labels = &mut input.reading.axis_labels;
    labels[1].get_or_insert(label.to_string());
    if first_axis.is_none() {
        *labels = [labels[1].take(), None];
    }
    Ok(built.map(|(thin, length_axis)| (thin, first_axis.into_iter().chain([length_axis]).collect())))
}

fn rips(
    input: &Input,
    plan: &Plan,
    space: &MetricSpace,
    spellings: Option<&GridAxis>,
    levels: &[u32],
    degree: usize,
) -> WorkResult<(ThinComplex, GridAxis)> {
    let metric::Edges { mut edges, pairs } =
        space.edges(&longest_edge(space, &input.options.construction))?;
    let mut lengths = Lengths::of_pairs(space, &pairs, spellings);
    lengths.coarsen(plan.bins[1], edges.iter_mut().map(|edge| &mut edge.length));
    let mut thin = match &plan.entry {
        Entry::ByDegree(_, least) => metric::degree_rips(space.size(), &edges, least, degree, input.field)?,
        Entry::AtOnce | Entry::ByFunction(_) => metric::function_rips(levels, edges, degree, input.field)?,
    };
    let axis = length_axis(&mut thin, &lengths)?;
    Ok((thin, axis))
}

fn cech(
    input: &Input,
    plan: &Plan,
    space: &MetricSpace,
    levels: &[u32],
    degree: usize,
) -> WorkResult<(ThinComplex, GridAxis)> {
    let (mut thin, radii) = metric::function_cech(space, levels, degree, input.field)?;
    let mut lengths = Lengths::of_squares(radii.count(), |rank| radii.square(rank));
    if let Some(longest) = input.options.construction.longest_edge() {
        lengths.count = lengths.count_within(&(longest / RBig::from(2)).sqr().relax());
        thin.all_births().for_each(|births| births.retain(|birth| birth.1 < lengths.count));
    }
    lengths.coarsen(plan.bins[1], thin.all_births().flatten().map(|birth| &mut birth.1));
    let axis = length_axis(&mut thin, &lengths)?;
    Ok((thin, axis))
}

/// Only the lengths that are left get a coordinate, and the two ends of their range. The births get those.
fn length_axis(thin: &mut ThinComplex, lengths: &Lengths) -> WorkResult<GridAxis> {
    let mut is_left = vec![false; lengths.count as usize];
    for rank in thin.all_births().flatten().map(|birth| birth.1).chain([0, lengths.count - 1]) {
        is_left[rank as usize] = true;
    }
    let ranks: Vec<u32> = (0..lengths.count).filter(|&rank| is_left[rank as usize]).collect();
    let mut coordinates = vec![0; is_left.len()];
    for (coordinate, &rank) in (0..).zip(&ranks) {
        coordinates[rank as usize] = coordinate;
    }
    for birth in thin.all_births().flatten() {
        birth.1 = coordinates[birth.1 as usize];
    }
    lengths.axis(&ranks)
}

/// Point i of `thin` is the point `used[i]` of the file. The others never enter.
fn on_grid(
    thin: ThinComplex,
    poset: &Poset,
    field: Field,
    sample: Sample,
    used: &[u32],
    cloud: &mut Option<Arc<Cloud>>,
) -> Complex {
    let grid = poset.grid().expect("the poset of data is a grid");
    let point = |&(level, length): &Grade| {
        grid.point([level as usize, length as usize].into_iter().skip(2 - grid.axes().len()))
    };
    let points = |births: &[Grade]| -> Vec<Point> { births.iter().map(point).collect() };
    if let Some((dimension, picture)) = sample.picture {
        let mut births = vec![Vec::new(); picture.len()];
        for (&number, own) in used.iter().zip(&thin.points) {
            births[number as usize] = points(own);
        }
        *cloud = Some(Arc::new(Cloud { dimension, points: picture, births }));
    }
    let in_file = |own: &[u32]| -> Vec<u32> { own.iter().map(|&point| used[point as usize]).collect() };
    let (names, expansion) = match thin.origin {
        Origin::Simplices(simplices) => {
            (simplices.iter().map(|own| SimplexName::among(&in_file(own), &sample.names)).collect(), None)
        }
        Origin::Critical(mut expansion) => {
            (expansion.points, expansion.point_names) = (in_file(&expansion.points), sample.names);
            (Vec::new(), Some(Arc::new(expansion)))
        }
    };
    let cell = |own: ThinCell| Cell { births: points(&own.births), boundary: own.boundary };
    let [cells, cofaces] = [thin.cells, thin.cofaces].map(|cells| cells.into_iter().map(cell).collect());
    Complex { poset: poset.clone(), field, faces: thin.faces, cells, cofaces, names, expansion }
}
