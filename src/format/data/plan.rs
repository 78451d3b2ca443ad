//! Which filtration is built on a metric space: what was asked for, and defaults for what was left open.
//!
//! See "With no flags" in `docs/filtrations.md`.

use dashu_int::UBig;

use super::Sample;
use super::axes::degree_axis;
use crate::format::construction::{Bifiltration, ComplexKind, Construction, Function};
use crate::format::diagnostic::command_line;
use crate::format::grades::bins_per_axis;
use crate::format::input::Input;
use crate::format::{ParseResult, Problem, Reading};
use crate::limits;
use crate::metric::{self, MetricSpace};
use crate::poset::GridAxis;

/// What lets the points in.
pub enum Entry {
    AtOnce,
    /// The axis, and for each of its values the least whole degree that reaches it.
    ByDegree(GridAxis, Vec<usize>),
    ByFunction(Function),
}

/// A filtration that is within the limits.
pub struct Plan {
    pub complex: ComplexKind,
    pub entry: Entry,
    /// The points that are used, increasing.
    pub points: Vec<u32>,
    /// The space of those, unless they are all.
    pub subspace: Option<MetricSpace>,
    /// For the first parameter, and for the length; 0 means no coarsening.
    pub bins: [usize; 2],
    /// Whether the size of the sample is ours to choose.
    pub may_shrink: bool,
}

/// Rips takes a few seconds on so many points, in the degrees up to 1, in degree 2, and in higher ones.
const QUICK_RIPS: [usize; 3] = [1_000, 250, 80];

fn quick_rips(degree: usize) -> usize {
    QUICK_RIPS[degree.clamp(1, 3) - 1]
}

impl Plan {
    /// Writes the choices that it makes into the options, so that they repeat this reading, and notes them.
    /// A sample of its own choice has at most `most` points.
    pub fn settle(input: &mut Input, sample: &Sample, degree: usize, most: usize) -> ParseResult<Plan> {
        let size = sample.space.size();
        if size > limits::CLOUD_POINTS {
            return Err(Problem::past_limit(0, &format!("{size} points are"), limits::CLOUD_POINTS));
        }
        let given = input.options.construction.clone();
        check_choices(&given, sample)?;
        let request = Request { sample, degree, bins: input.options.bins.as_deref() };
        let mut chosen = given.clone();
        let mut reason = "The Čech complex needs a function";
        if chosen.complex == Some(ComplexKind::Cech) {
            request.choose_function(&mut chosen);
        }
        let plan = match request.plan(&chosen)? {
            Ok(plan) => plan,
            Err(refusal) if given.complex == Some(ComplexKind::Cech) || !request.has_default(&given)? => {
                return Err(refusal);
            }
            Err(_) => {
                reason = if request.bifiltration(&given) == Bifiltration::Degree {
                    "There are too many points for degree-Rips"
                } else {
                    "There are too many points for the whole Rips complex"
                };
                request.choose_for_a_large_cloud(&mut chosen, most)?;
                Plan { may_shrink: given.sample.is_none(), ..request.plan(&chosen)?? }
            }
        };

        if chosen != given {
            input
                .reading
                .inform(format!("{reason}, so this is read with {}.", command_line(&chosen.flags())));
        }
        if plan.subspace.is_some() {
            let note = if given.sample.is_some() { Reading::inform } else { Reading::note };
            note(
                &mut input.reading,
                format!(
                    "This is a sample of {} of the {size} points, the same on every run; --sample sets its size.",
                    plan.points.len()
                ),
            );
        }
        if matches!(plan.entry, Entry::ByDegree(..)) && chosen.bifiltration.is_none() {
            input
                .reading
                .inform("With no function this is degree-Rips; --function gaussian gives function-Rips.");
            chosen.bifiltration = Some(Bifiltration::Degree);
        }
        input.options.construction = chosen;
        Ok(plan)
    }
}

/// Refuses the choices that make no sense on this file, whatever its size.
fn check_choices(given: &Construction, sample: &Sample) -> ParseResult<()> {
    let built_in = format!("built in are {}, as in --function 'knn[10]'", Function::BUILT_IN.join(", "));
    match &given.function {
        Some(Function::Column(name)) => {
            let problem =
                Problem::at(0, format!("--function: `{name}` is no column of the file, and not built in"));
            return Err(problem.suggest(name, Function::BUILT_IN, built_in));
        }
        Some(Function::Own) if sample.function.is_none() => {
            let message = "--function user needs the values of a function, and the file has none";
            return Err(Problem::at(0, message).help(built_in));
        }
        None if sample.function.is_none() && given.bifiltration == Some(Bifiltration::Function) => {
            let message = "--bifil function needs a function, and the file has none";
            return Err(Problem::at(0, message).help(built_in));
        }
        _ => {}
    }
    if given.complex != Some(ComplexKind::Cech) {
        return Ok(());
    }
    let lack = match sample.space.dimension() {
        None => "is built on points, and this file gives distances".to_string(),
        Some(dimension) if dimension > limits::CECH_DIMENSION => format!(
            "takes points with up to {} coordinates, and these have {dimension}; --columns chooses some",
            limits::CECH_DIMENSION
        ),
        Some(_) if given.bifiltration == Some(Bifiltration::Degree) => {
            "goes with a function or with --bifil none, and not with the degree".to_string()
        }
        Some(_) => return Ok(()),
    };
    Err(Problem::at(0, format!("the Čech complex {lack}")).offer("the Rips complex", &["--complex", "rips"]))
}

/// All but the [`Construction`] that decides on a plan.
struct Request<'a> {
    sample: &'a Sample,
    degree: usize,
    bins: Option<&'a [usize]>,
}

impl Request<'_> {
    fn bifiltration(&self, chosen: &Construction) -> Bifiltration {
        let has_function = chosen.function.is_some() || self.sample.function.is_some();
        chosen.bifiltration.unwrap_or(if has_function {
            Bifiltration::Function
        } else {
            Bifiltration::Degree
        })
    }

    /// The inner error is the refusal of a filtration that is too large.
    fn plan(&self, chosen: &Construction) -> ParseResult<ParseResult<Plan>> {
        let (whole, bifiltration) = (&self.sample.space, self.bifiltration(chosen));
        let bins = match (self.bins, bifiltration) {
            (None, _) => [0, 0],
            (Some([length] | [_, length]), Bifiltration::None) => [0, *length],
            (Some(bins), _) => bins_per_axis(bins, 2).map(|bins| [bins[0], bins[1]])?,
        };
        let complex = chosen.complex.unwrap_or(ComplexKind::Rips);
        let points = metric::sample(whole.size(), chosen.sample.unwrap_or(usize::MAX));
        let limit = match complex {
            ComplexKind::Rips => limits::RIPS_POINTS,
            ComplexKind::Cech => limits::CECH_POINTS,
        };
        if points.len() > limit {
            let what = format!("for the {} complex, {} points are", complex.title(), points.len());
            return Ok(Err(self.with_cures(Problem::past_limit(0, &what, limit), chosen)));
        }
        let subspace = (points.len() < whole.size()).then(|| whole.select(&points));
        let mut entry = match bifiltration {
            Bifiltration::Function => Entry::ByFunction(chosen.function.clone().unwrap_or(Function::Own)),
            Bifiltration::Degree | Bifiltration::None => Entry::AtOnce,
        };
        if complex == ComplexKind::Rips {
            let degrees = degrees(subspace.as_ref().unwrap_or(whole), chosen)?;
            let edges = degrees.iter().sum::<usize>() / 2;
            let (mut levels, mut each) = (1, String::new());
            if bifiltration == Bifiltration::Degree {
                let (axis, least) = degree_axis(degrees.iter().copied().max().unwrap_or(0), bins[0]);
                (levels, each) = (least.len(), format!(" at each of {} degrees", least.len()));
                entry = Entry::ByDegree(axis, least);
            }
            let limit = if self.degree <= 1 { limits::RIPS_EDGES } else { limits::RIPS_EDGES / 100 };
            if edges.saturating_mul(levels) > limit {
                let what = format!("this cloud is too large: {edges} edges{each} are");
                return Ok(Err(self.with_cures(Problem::past_limit(0, &what, limit), chosen)));
            }
        }
        Ok(Ok(Plan { complex, entry, points, subspace, bins, may_shrink: false }))
    }

    /// Adds the flags that make a filtration smaller.
    fn with_cures(&self, mut refusal: Problem, chosen: &Construction) -> Problem {
        if chosen.complex == Some(ComplexKind::Cech) {
            return refusal.offer("a sample of the points", &["--sample", &limits::CECH_POINTS.to_string()]);
        }
        let mut size = quick_rips(self.degree);
        if self.bifiltration(chosen) == Bifiltration::Degree {
            refusal = refusal
                .offer("the much smaller function-Rips", &["--bifil", "function", "--function", "knn[10]"])
                .offer("fewer degrees", &["--bins", "20,20"]);
            size /= 5;
        } else if self.has_few_dimensions() {
            refusal = refusal.offer("the much smaller Čech complex", &["--complex", "cech"]);
        }
        refusal
            .help("--maxdist D leaves out the edges longer than D; or try")
            .offer("a sample of the points", &["--sample", &size.to_string()])
    }

    fn has_few_dimensions(&self) -> bool {
        self.sample.space.dimension().is_some_and(|dimension| dimension <= limits::CECH_DIMENSION)
    }

    /// Degree-Rips that was asked for has no stand-in. Nor has a graph in which a point lacks the neighbours for `knn`.
    fn has_default(&self, given: &Construction) -> ParseResult<bool> {
        let space = &self.sample.space;
        if given.bifiltration.is_none() && self.bifiltration(given) == Bifiltration::Degree {
            return Ok(
                degrees(space, &Construction::default())?.into_iter().min() >= Some(Function::NEIGHBOUR)
            );
        }
        Ok(given.bifiltration != Some(Bifiltration::Degree))
    }

    fn choose_function(&self, chosen: &mut Construction) {
        if self.bifiltration(chosen) == Bifiltration::Degree {
            match Function::NEIGHBOUR.min(self.sample.space.size() - 1) {
                0 => chosen.bifiltration = Some(Bifiltration::None),
                k => chosen.function = Some(Function::neighbour(k)),
            }
        }
    }

    fn choose_for_a_large_cloud(&self, chosen: &mut Construction, most: usize) -> ParseResult<()> {
        let space = &self.sample.space;
        self.choose_function(chosen);
        let default = if self.has_few_dimensions() { ComplexKind::Cech } else { ComplexKind::Rips };
        let (size, is_quick) = match *chosen.complex.get_or_insert(default) {
            ComplexKind::Cech => (limits::CECH_POINTS, space.size() <= limits::CECH_POINTS),
            ComplexKind::Rips => {
                let size = quick_rips(self.degree);
                let has_few_edges = space.size() <= limits::RIPS_POINTS
                    && degrees(space, chosen)?.iter().sum::<usize>() <= size * (size - 1);
                (size, has_few_edges)
            }
        };
        if !is_quick || space.size() > most {
            chosen.sample.get_or_insert(size.min(most));
        }
        Ok(())
    }
}

/// The largest measure of an edge.
pub fn longest_edge(space: &MetricSpace, chosen: &Construction) -> UBig {
    let bound = space.bound();
    chosen.longest_edge().map_or(bound.clone(), |length| space.measure_within(&length.sqr()).min(bound))
}

/// For each point, its number of edges.
fn degrees(space: &MetricSpace, chosen: &Construction) -> ParseResult<Vec<usize>> {
    if space.dimension().is_some() && chosen.longest_edge().is_none() {
        return Ok(vec![space.size() - 1; space.size()]);
    }
    Ok(space.degrees(&longest_edge(space, chosen))?)
}
