//! Where the selected summand lies in the data: on a cycle, or in degree 0 on a component.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::analysis::{Analysis, Cycle};
use crate::format::Content;
use crate::linalg::Vector;
use crate::poset::Point;
use crate::render::Line;
use crate::render::picture::image::has_entered;
use crate::render::summary::cycle_line;
use crate::topology::{Complex, SimplexName};
use crate::tui::model::{Model, Seen, Selection};
use crate::tui::task::{Task, TaskPool};
use crate::work::{self, SharedSort, WorkResult};

/// Points and pixels go by their numbers.
pub struct Marked {
    cycle: Arc<Cycle>,
    is_component: bool,
    /// In order.
    members: Vec<usize>,
    /// Those of a cycle in a cloud.
    pub edges: Vec<[usize; 2]>,
}

pub struct Marks {
    seen: Seen,
    /// The summand that is shown or on its way.
    wanted: Option<Selection>,
    /// The last request, with its grade if that matters.
    requested: Option<Option<Point>>,
    pub found: Option<Marked>,
    task: Task<Marked>,
}

impl Marks {
    pub fn new(pool: &TaskPool) -> Marks {
        Marks { seen: Seen::default(), wanted: None, requested: None, found: None, task: pool.task() }
    }

    /// A component is that at `grade`. Says whether the module or the marks have changed.
    pub fn follow(&mut self, model: &Model, grade: Option<Point>) -> bool {
        let Some(results) = &model.results else { return false };
        let place = model.place();
        let wanted = place.and(model.selection());
        let is_new = self.seen.replace(results).is_some() || self.wanted.as_ref() != wanted;
        if is_new {
            self.task.cancel();
            (self.wanted, self.requested, self.found) = (wanted.cloned(), None, None);
        }
        let arrived = self.task.take().pop();
        let has_changed = is_new || arrived.is_some();
        self.found = arrived.or(self.found.take());
        let grade = grade.filter(|_| results.analysis.document.reading.degree == Some(0));
        // A grade waits for the one before it, so that a key held down still shows components on the way.
        if let Some(place) = place
            && !self.task.is_running()
            && self.requested.replace(grade) != Some(grade)
        {
            let (analysis, summands) = (results.analysis.clone(), results.summands.clone());
            let known = self.found.as_ref().map(|marked| marked.cycle.clone());
            self.task.start(move |post| {
                let cycle =
                    if known.is_some() { known } else { analysis.cycle_of(&summands[place])?.map(Arc::new) };
                cycle.map_or(Ok(()), |cycle| marked(&analysis, cycle, grade).map(post))
            });
        }
        has_changed
    }

    pub fn sleep(&mut self) {
        self.seen = Seen::default();
        self.task.cancel();
    }

    pub fn members(&self) -> &[usize] {
        self.found.as_ref().map_or(&[], |marked| &marked.members)
    }

    /// For a legend.
    pub fn name(&self, model: &Model) -> Option<String> {
        let kind = if self.found.as_ref()?.is_component { "component" } else { "cycle of" };
        Some(format!("{kind} #{}", model.place()? + 1))
    }

    /// For a legend, while there are no marks.
    pub fn excuse(&self) -> &'static str {
        match &self.found {
            None if self.task.is_running() => "finding the cycle… ",
            None if self.task.obstacle().is_some() => "no cycle in reach ",
            _ => "",
        }
    }

    /// The cycle, term by term.
    pub fn as_line(&self, model: &Model) -> Option<Line> {
        Some(cycle_line(model.results.as_ref()?.poset(), &self.found.as_ref()?.cycle))
    }
}

fn points_of(simplex: &SimplexName) -> Vec<usize> {
    simplex.0.iter().filter_map(|vertex| vertex.parse().ok()).collect()
}

/// The pixels or the points of a cell.
fn members_of(analysis: &Analysis, complex: &Complex, cell: usize) -> Vec<usize> {
    match (&analysis.document.image, &complex.expansion) {
        (Some(image), _) => image.pixels_of(cell),
        (None, Some(expansion)) => {
            let simplices = expansion.simplices(complex.field, &Vector::unit(cell));
            simplices.iter().flat_map(|(_, simplex)| points_of(simplex)).collect()
        }
        (None, None) => complex.names.get(cell).map_or(Vec::new(), points_of),
    }
}

/// With a `grade`, the component there in place of the cycle.
fn marked(analysis: &Analysis, cycle: Arc<Cycle>, grade: Option<Point>) -> WorkResult<Marked> {
    let image = analysis.document.image.as_deref();
    let (mut members, mut edges) = (Vec::new(), Vec::new());
    for term in &cycle.terms {
        let own = match (image, &term.simplex) {
            (Some(image), _) => image.pixels_of(term.cell),
            (None, simplex) => simplex.as_ref().map_or(Vec::new(), points_of),
        };
        for (place, &end) in own.iter().enumerate().filter(|_| image.is_none()) {
            edges.extend(own[..place].iter().map(|&other| [other, end]));
        }
        members.extend(own);
    }
    let mut at = cycle.at;
    if let (Some(grade), Content::Complex(complex)) = (grade, &analysis.document.content) {
        // Before its birth, a component is shown as it will be born.
        at = if analysis.poset().leq(at, grade) { grade } else { at };
        let in_cycle: FxHashSet<usize> = members.iter().copied().collect();
        let is_seed = |&cell: &usize| {
            complex.cells[cell].births.contains(&cycle.at)
                && members_of(analysis, complex, cell).iter().any(|member| in_cycle.contains(member))
        };
        let seeds: Vec<usize> = (0..complex.cells.len()).filter(is_seed).collect();
        if !seeds.is_empty() {
            let cells = smallest_component(complex, &seeds, at)?;
            members = cells.into_iter().flat_map(|cell| members_of(analysis, complex, cell)).collect();
        }
    }
    // Where the pixels are the top cells, a cell also touches some that are not there yet.
    if let Some((image, grid)) = image.zip(analysis.poset().grid()) {
        let has_entered = has_entered(image, grid, at);
        members.retain(|&pixel| has_entered(pixel));
    }
    members.shared_sort();
    members.dedup();
    Ok(Marked { cycle, is_component: grade.is_some(), members, edges })
}

/// The cells of `complex` are vertices. A class in degree 0 is a difference of components, and of those
/// that hold the `seeds` the smallest is the one that the eye sees joining another.
fn smallest_component(complex: &Complex, seeds: &[usize], grade: Point) -> WorkResult<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); complex.cells.len()];
    for edge in complex.cofaces.iter().filter(|edge| complex.poset.above_any(&edge.births, grade)) {
        if let [(first, _), (second, _)] = edge.boundary.entries() {
            neighbours[*first].push(*second);
            neighbours[*second].push(*first);
        }
    }
    work::check()?;
    let mut is_reached = vec![false; neighbours.len()];
    let mut components = Vec::new();
    for &seed in seeds {
        let (mut component, mut open) = (Vec::new(), vec![seed]);
        while let Some(vertex) = open.pop() {
            if !std::mem::replace(&mut is_reached[vertex], true) {
                component.push(vertex);
                open.extend(&neighbours[vertex]);
            }
        }
        components.push(component);
    }
    Ok(components.into_iter().filter(|own| !own.is_empty()).min_by_key(Vec::len).unwrap_or_default())
}
