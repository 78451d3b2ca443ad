//! The values of a function at the points that are used, as an axis and their places on it.

use super::Sample;
use super::axes::{Lengths, rounded};
use crate::format::construction::Function;
use crate::format::grades::{Ranking, rank};
use crate::format::input::Input;
use crate::format::{ParseResult, Problem, parse_rational};
use crate::limits;
use crate::metric::{self, Density, Edges, MetricSpace};

/// A built-in function comes from all the points, whichever are used.
pub fn values(
    input: &mut Input,
    sample: &Sample,
    function: &Function,
    points: &[u32],
) -> ParseResult<Ranking> {
    let everywhere = match function {
        Function::Neighbour { k, .. } => return to_neighbours(input, sample, *k, points),
        Function::BuiltIn { density, .. } => density_values(input, &sample.space, density)?,
        Function::Own | Function::Column(_) => {
            input.reading.axis_labels[0].get_or_insert("function".to_string());
            sample.function.clone().expect("the function is the file's own")
        }
    };
    let places = points.iter().map(|&point| everywhere.places[point as usize]).collect();
    Ok(Ranking { axis: everywhere.axis, places })
}

fn to_neighbours(input: &mut Input, sample: &Sample, k: usize, points: &[u32]) -> ParseResult<Ranking> {
    let space = &sample.space;
    if k >= space.size() {
        let problem =
            Problem::at(0, format!("knn[{k}] needs more than {k} points, and there are {}", space.size()));
        return Err(match space.size() / 2 {
            0 => problem,
            fewer => problem.offer("a nearer neighbour", &["--function", Function::neighbour(fewer).typed()]),
        });
    }
    let Edges { edges, pairs } = space.rank(&metric::kth_neighbours(space, points, k)?)?;
    let furthest = pairs[pairs.len() - 1];
    if space.square(space.measure(furthest)).is_none() {
        let name = sample.names.get(furthest[0] as usize).cloned().unwrap_or(furthest[0].to_string());
        let message = format!("knn[{k}] is infinite at the point {name}, which has fewer than {k} edges");
        return Err(Problem::at(0, message).offer("the length alone", &["--bifil", "none"]));
    }
    if input.options.reversed[0] {
        input.reading.note("--xreverse is ignored: by knn, the points with near neighbours enter first.");
    }
    input.reading.axis_labels[0] = Some(format!("knn[{k}]"));
    let mut places = vec![0; points.len()];
    for edge in edges {
        places[points.partition_point(|&point| point < edge.ends[0])] = edge.length;
    }
    let lengths = Lengths::of_pairs(space, &pairs, sample.spellings.as_ref());
    Ok(Ranking { axis: lengths.axis(&Vec::from_iter(0..lengths.count))?, places })
}

fn density_values(input: &mut Input, space: &MetricSpace, density: &Density) -> ParseResult<Ranking> {
    let name = density.name();
    let (label, is_default) = match density {
        Density::Ball(radius) => ("ball density", radius.is_none()),
        Density::Gaussian(width) => ("Gaussian density", width.is_none()),
        Density::Eccentricity(_) => ("eccentricity", false),
    };
    if space.size() > limits::RIPS_POINTS {
        let what = format!("{name} measures every pair of points, and {} points are", space.size());
        return Err(Problem::past_limit(0, &what, limits::RIPS_POINTS)
            .offer("a density from the nearest points alone", &["--function", "knn[10]"]));
    }
    let (values, parameter) = density.values(space)?;
    if is_default {
        let scale = rounded(parameter).unwrap_or_default();
        input.reading.inform(format!(
            "The function is {name}[{scale}], at the 20th percentile of the distances; another number in the brackets sets its scale."
        ));
        if let Some(Function::BuiltIn { default_scale, .. }) = &mut input.options.construction.function {
            *default_scale = parse_rational(&scale).ok().map(|scale| scale.to_rational());
        }
    }
    input.reading.axis_labels[0] = Some(label.to_string());
    let not_finite = || Problem::at(0, format!("the {label} is not finite on these distances"));
    let texts = values.into_iter().map(rounded).collect::<Option<Vec<_>>>().ok_or_else(not_finite)?;
    rank(&texts.iter().map(String::as_str).collect::<Vec<_>>(), true).map_err(|_| not_finite())
}
