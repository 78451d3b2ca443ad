//! From a metric space and the options to a filtered complex on a grid.

use std::sync::Arc;

use dashu_int::UBig;
use rustc_hash::FxHashMap;

use super::axes::{Lengths, degree_axis, rounded};
use super::{Cloud, Sample};
use crate::format::axis::{Infinity, infinity};
use crate::format::construction::{Bifiltration, Function};
use crate::format::grades::{Ranking, binned, bins_per_axis, grid_of, rank};
use crate::format::input::Input;
use crate::format::simplices::boundary;
use crate::format::{Content, ParseResult, Problem, parse_rational};
use crate::limits;
use crate::linalg::Field;
use crate::poset::{Point, Poset};
use crate::rips::{self, Density, Grade, ThinComplex};
use crate::topology::{Cell, Complex, SimplexName};

const CURES: &str = "--maxdist D leaves out the edges longer than D; for degree-Rips, --bins 20,20 takes fewer \
    degrees, and --function gaussian builds the much smaller function-Rips";

pub(super) fn build(
    input: &mut Input,
    sample: Sample,
    cloud: &mut Option<Arc<Cloud>>,
) -> ParseResult<(Poset, Content)> {
    check_size(sample.space.size())?;
    let degree = input.degree(input.options.homology.unwrap_or(0).max(1));
    let bins = input.options.bins.as_deref().map_or(Ok(vec![0; 2]), |bins| bins_per_axis(bins, 2))?;
    if input.options.reversed[1] {
        input.reading.note("--yreverse is ignored, as in RIVET: lengths can only grow.");
    }
    let (space, function) = (&sample.space, chosen_function(input, &sample)?);
    let maxdist =
        input.options.construction.maxdist.as_deref().filter(|text| infinity(text) != Some(Infinity::Plus));
    let maxdist = maxdist
        .and_then(|text| parse_rational(text).ok())
        .map(|length| space.measure_within(&length.to_rational().sqr()));
    let degrees = match &maxdist {
        Some(bound) => space.degrees(bound)?,
        None if sample.spellings.is_some() => space.degrees(&space.bound())?,
        None => vec![space.size() - 1; space.size()],
    };
    let by_degree =
        function.is_none().then(|| degree_axis(degrees.iter().copied().max().unwrap_or(0), bins[0]));
    check_work(
        degrees.iter().sum::<usize>() / 2,
        by_degree.as_ref().map(|(_, levels)| levels.len()),
        degree,
    )?;

    let bound: UBig = maxdist.map_or_else(|| space.bound(), |bound| bound.min(space.bound()));
    let mut edges = space.edges(&bound)?;
    let lengths = Lengths::of(space, &mut edges, sample.spellings.as_ref(), bins[1]);
    let (first_axis, thin) = match (function, by_degree) {
        (_, Some((axis, levels))) => (axis, rips::degree_rips(space.size(), &edges.edges, &levels, degree)),
        (function, None) => {
            let values = binned(&function_values(input, &sample, function.as_ref())?, bins[0]);
            (values.axis, rips::function_rips(&values.places, edges.edges, degree))
        }
    };
    let thin = thin.map_err(|halt| Problem::from(halt).help(CURES))?;
    input.reading.axis_labels[1].get_or_insert("distance".to_string());

    // Only the lengths that are left get a coordinate, and the two ends of their range.
    let grades = thin.cells.iter().chain(&thin.cofaces).map(|simplex| &simplex.births).chain(&thin.points);
    let mut ranks: Vec<u32> = grades.flatten().map(|grade| grade.1).chain([0, lengths.count() - 1]).collect();
    ranks.sort_unstable();
    ranks.dedup();
    let grid = grid_of(vec![first_axis, lengths.axis(&ranks)])?;
    let points = |births: &[Grade]| -> Vec<Point> {
        let point = |&(level, length): &Grade| {
            grid.point([level as usize, ranks.partition_point(|&rank| rank < length)])
        };
        births.iter().map(point).collect()
    };
    let births = thin.points.iter().map(|births| points(births)).collect();
    *cloud = sample.picture.map(|(dimension, points)| Arc::new(Cloud { dimension, points, births }));
    let (faces, [cells, cofaces]) = chains(&thin, input.field, points);
    let name = |&point: &u32| sample.names.get(point as usize).cloned().unwrap_or_else(|| point.to_string());
    let names = thin.cells.iter().map(|cell| SimplexName(cell.vertices.iter().map(name).collect())).collect();
    let poset = Poset::from(grid);
    Ok((
        poset.clone(),
        Content::Complex(Arc::new(Complex { poset, field: input.field, faces, cells, cofaces, names })),
    ))
}

/// `None` for degree-Rips.
fn chosen_function(input: &mut Input, sample: &Sample) -> ParseResult<Option<Function>> {
    let function =
        input.options.construction.function.clone().or(sample.function.as_ref().map(|_| Function::Own));
    let built_in =
        || format!("built in are {}, as in --function 'gaussian[0.2]'", Function::BUILT_IN.join(", "));
    match (function, input.options.construction.bifiltration) {
        (Some(Function::Column(name)), _) => {
            let problem =
                Problem::at(0, format!("--function: `{name}` is no column of the file, and not built in"));
            Err(problem.suggest(&name, Function::BUILT_IN, built_in()))
        }
        (Some(Function::Own), _) if sample.function.is_none() => {
            Err(Problem::at(0, "--function user needs the values of a function, and the file has none")
                .help(built_in()))
        }
        (None, Some(Bifiltration::Function)) => {
            Err(Problem::at(0, "function-Rips needs a function, and the file has none").help(built_in()))
        }
        (function @ Some(_), None | Some(Bifiltration::Function)) => Ok(function),
        (_, chosen) => {
            if chosen.is_none() {
                input
                    .reading
                    .note("With no function this is degree-Rips; --function gaussian gives function-Rips.");
            }
            input.reading.axis_labels[0] = Some("degree".to_string());
            Ok(None)
        }
    }
}

fn check_size(points: usize) -> ParseResult<()> {
    if points > limits::RIPS_POINTS {
        let problem = Problem::past_limit(0, &format!("{points} points are"), limits::RIPS_POINTS);
        return Err(problem.help("take a sample of them"));
    }
    Ok(())
}

fn check_work(edges: usize, levels: Option<usize>, degree: usize) -> ParseResult<()> {
    let limit = if degree <= 1 { limits::RIPS_EDGES } else { limits::RIPS_EDGES / 100 };
    if edges.saturating_mul(levels.unwrap_or(1)) <= limit {
        return Ok(());
    }
    let each = levels.map_or(String::new(), |levels| format!(" at each of {levels} degrees"));
    Err(Problem::past_limit(0, &format!("this cloud is too large: {edges} edges{each} are"), limit)
        .help(CURES))
}

fn function_values(input: &mut Input, sample: &Sample, function: Option<&Function>) -> ParseResult<Ranking> {
    let Some(Function::BuiltIn { density, .. }) = function else {
        input.reading.axis_labels[0].get_or_insert("function".to_string());
        return Ok(sample.function.clone().expect("the function is the file's own"));
    };
    let (values, parameter) = density.values(&sample.space)?;
    let (name, label, is_default) = match density {
        Density::Ball(radius) => ("balldensity", "ball density", radius.is_none()),
        Density::Gaussian(width) => ("gaussian", "Gaussian density", width.is_none()),
        Density::Eccentricity(_) => ("eccentricity", "eccentricity", false),
    };
    if is_default {
        input.reading.note(format!(
            "The function is {name}[{}], at the 20th percentile of the distances; another number in the brackets sets its scale.",
            rounded(parameter).unwrap_or_default()
        ));
    }
    input.reading.axis_labels[0] = Some(label.to_string());
    let not_finite = || Problem::at(0, format!("the {label} is not finite on these distances"));
    let texts = values.into_iter().map(rounded).collect::<Option<Vec<_>>>().ok_or_else(not_finite)?;
    rank(&texts.iter().map(String::as_str).collect::<Vec<_>>(), true).map_err(|_| not_finite())
}

/// The number of faces, and the cells and cofaces with their boundaries.
fn chains(
    thin: &ThinComplex,
    field: Field,
    points: impl Fn(&[Grade]) -> Vec<Point>,
) -> (usize, [Vec<Cell>; 2]) {
    let cells: FxHashMap<Vec<u32>, usize> =
        thin.cells.iter().map(|cell| cell.vertices.clone()).zip(0..).collect();
    let mut places = [FxHashMap::default(), cells];
    let chains = [0, 1].map(|level| {
        let cell = |simplex: &rips::RipsSimplex| Cell {
            births: points(&simplex.births),
            boundary: boundary(field, &simplex.vertices, |face| {
                let next = places[level].len();
                *places[level].entry(face).or_insert(next)
            }),
        };
        [&thin.cells, &thin.cofaces][level].iter().map(cell).collect()
    });
    (places[0].len(), chains)
}
