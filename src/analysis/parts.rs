//! M as a direct sum of parts, in which `--verify` counts each summand.
//!
//! A multiplicity is additive, and is zero in a part that lacks a grade of the summand's generators or relations.
//! It is also zero in a larger part that is shown to be indecomposable. So a count looks at a few small parts, where
//! it would take all of a large module.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::Analysis;
use super::indecomposables::LARGE_SUMMAND;
use crate::format::Content;
use crate::indecomposable::{self, BettiGrades, Indexed, betti_grades};
use crate::module::{Cokernel, Graded, Presentation};
use crate::multiplicity::{BlockMatrix, MultiplicityMatrix};
use crate::poset::{Interval, Point, Poset, UpSet};
use crate::work::{Lazy, WorkResult};

/// Up to this many elements, all intervals share the spaces of the whole module.
const SHARED_SPACES: usize = 200;

/// With fewer generators, a module is checked as a whole.
const LEAST_GENERATORS: usize = 500;

pub struct Parts {
    parts: Vec<Part>,
    /// For each grade, the parts that have a generator or a relation there.
    at_grade: FxHashMap<Point, Vec<usize>>,
}

struct Part {
    module: Indexed,
    grades: BettiGrades,
    is_local: Lazy<Option<bool>>,
}

impl Analysis {
    /// Whether the formula is best applied to the spaces of the whole module. Those on a zigzag are found from
    /// the few relations near them.
    pub(super) fn shares_its_spaces(&self) -> bool {
        matches!(self.document.content, Content::Maps(_) | Content::Copresentation(_))
            || self.poset().size() <= SHARED_SPACES
            || self.poset().down_range(Point::default()).is_some()
    }

    pub(super) fn is_checked_in_parts(&self) -> WorkResult<bool> {
        Ok(!self.shares_its_spaces() && self.presentation()?.generators.len() >= LEAST_GENERATORS)
    }

    /// For a large module, the summands that one sweep of all of it finds. Nothing rests on the sweep, since
    /// the isomorphism from their sum is checked. Else the only part is a minimal presentation.
    pub(super) fn parts(&self) -> WorkResult<Arc<Parts>> {
        self.parts.get(|| {
            if self.is_checked_in_parts()?
                && let Some(summands) = self.swept()?.checked_summands()?
            {
                return Ok(Parts::new(summands));
            }
            Ok(Parts::new(vec![(*self.minimal_presentation()?).clone()]))
        })
    }
}

impl Parts {
    /// Each is a minimal presentation.
    pub fn new(presentations: Vec<Presentation>) -> Parts {
        let mut parts = Parts { parts: Vec::new(), at_grade: FxHashMap::default() };
        for (place, presentation) in presentations.into_iter().enumerate() {
            let grades = betti_grades(&presentation);
            for &grade in grades.0.iter().chain(&grades.1) {
                let there = parts.at_grade.entry(grade).or_default();
                if there.last() != Some(&place) {
                    there.push(place);
                }
            }
            parts.parts.push(Part { module: Indexed::new(presentation), grades, is_local: Lazy::default() });
        }
        parts
    }

    pub fn generator_count(&self) -> usize {
        self.parts.iter().map(|part| part.grades.0.len()).sum()
    }

    /// The parts that can have a summand with generators and relations at these grades. A sole part is not judged.
    fn that_may_hold(&self, generators: &[Point], relations: &[Point]) -> WorkResult<Vec<&Part>> {
        if let [whole] = &self.parts[..] {
            return Ok(vec![whole]);
        }
        let at = |grade: &Point| self.at_grade.get(grade).map_or(&[][..], Vec::as_slice);
        let has_all =
            |own: &[Point], asked: &[Point]| asked.iter().all(|grade| own.binary_search(grade).is_ok());
        let mut found = Vec::new();
        for &place in generators.iter().chain(relations).map(at).min_by_key(|few| few.len()).unwrap_or(&[]) {
            let part = &self.parts[place];
            let is_far_larger = part.grades.0.len() >= LARGE_SUMMAND.max(generators.len() + 1);
            if has_all(&part.grades.0, generators)
                && has_all(&part.grades.1, relations)
                && !(is_far_larger && part.is_local()? == Some(true))
            {
                found.push(part);
            }
        }
        Ok(found)
    }

    /// The multiplicity of an interval, by the paper's formula.
    pub fn by_formula(&self, poset: &Poset, interval: &Interval) -> WorkResult<usize> {
        let g = BlockMatrix::lean_g(poset, interval)?;
        let mut count = 0;
        for part in self.that_may_hold(interval.sources(), &interval.dies_at(poset))? {
            count += BlockMatrix::new(&seen_by(&g, &part.module), g.clone())?.ranks()?.multiplicity();
        }
        Ok(count)
    }

    /// The multiplicity of an indecomposable, by its maps to and from each part.
    pub fn by_pairing(&self, indecomposable: &Indexed) -> WorkResult<usize> {
        let (generators, relations) = betti_grades(&indecomposable.presentation);
        let mut count = 0;
        for part in self.that_may_hold(&generators, &relations)? {
            count += if part.is(indecomposable) {
                1
            } else {
                indecomposable::multiplicity(indecomposable, &part.module)?
            };
        }
        Ok(count)
    }

    /// [`indecomposable::is_local`], which is found only once for a part.
    pub fn is_local(&self, module: &Indexed) -> WorkResult<Option<bool>> {
        let (generators, relations) = betti_grades(&module.presentation);
        match self.that_may_hold(&generators, &relations)?.into_iter().find(|part| part.is(module)) {
            Some(part) => part.is_local(),
            None => indecomposable::is_local(module),
        }
    }
}

impl Part {
    fn is(&self, other: &Indexed) -> bool {
        self.module.presentation.is_written_as(&other.presentation)
    }

    fn is_local(&self) -> WorkResult<Option<bool>> {
        Ok(*self.is_local.get(|| indecomposable::is_local(&self.module))?)
    }
}

/// The formula sees only relations below its rows. It is additive, and it is zero on a block with no generator at
/// a source.
fn seen_by(g: &MultiplicityMatrix, part: &Indexed) -> Cokernel {
    let whole = &part.presentation;
    let seen = UpSet::of(&whole.poset.opposite(), g.rows.iter().map(|row| row.point));
    let mut is_member = vec![false; whole.generators.len()];
    let mut is_met = vec![false; whole.relations.len()];
    let mut pending = part.generators_at(g.columns[0].point).to_vec();
    let mut relations = Vec::new();
    while let Some(generator) = pending.pop() {
        if std::mem::replace(&mut is_member[generator], true) {
            continue;
        }
        for &relation in part.users(generator) {
            if !std::mem::replace(&mut is_met[relation], true)
                && seen.contains(whole.relations[relation].grade)
            {
                relations.push(relation);
                pending.extend(whole.relations[relation].vector.indices());
            }
        }
    }
    let mut block = Presentation::zero(&whole.poset, whole.field);
    let mut places = vec![0; is_member.len()];
    for generator in (0..is_member.len()).filter(|&generator| is_member[generator]) {
        places[generator] = block.generators.len();
        block.generators.push(whole.generators[generator]);
    }
    relations.sort_unstable();
    for Graded { grade, vector } in relations.into_iter().map(|relation| &whole.relations[relation]) {
        let vector = vector.reindexed(whole.field, |own| Some(places[own]));
        block.relations.push(Graded { grade: *grade, vector });
    }
    Cokernel::new(Arc::new(block))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::analysis::{Audit, SummandKind};
    use crate::testing::{analyse, any_size, for_cases};

    #[test]
    fn the_counts_in_the_parts_are_those_in_the_whole() {
        for_cases(150, any_size(), |random| {
            let presentation = random.presentation(12);
            let presentation = Arc::new(random.scrambled(presentation));
            let analysis = random.analysis_of(Content::Presentation(presentation));
            let parts = Parts::new(analysis.swept().unwrap().checked_summands().unwrap().unwrap());
            for interval in random.intervals(&analysis) {
                let whole = BlockMatrix::lean(&*analysis.module().unwrap(), &interval).unwrap();
                assert_eq!(
                    parts.by_formula(&random.poset, &interval),
                    Ok(whole.ranks().unwrap().multiplicity())
                );
            }
            for summand in analysis.indecomposables().unwrap().iter() {
                let own = Indexed::new((*analysis.presentation_of(summand).unwrap()).clone());
                assert_eq!(parts.by_pairing(&own), Ok(summand.multiplicity));
            }
        });
    }

    /// H₀ of a grid graph whose vertices have two random values.
    fn noise(side: usize) -> Analysis {
        let mut random = fastrand::Rng::with_seed(1);
        let mut generators = Vec::new();
        let mut relations = String::new();
        for vertex in 0..side * side {
            generators.push([random.u32(..500), random.u32(..500)]);
            for other in
                [vertex.checked_sub(side), (vertex % side > 0).then(|| vertex - 1)].into_iter().flatten()
            {
                let [x, y] = [0, 1].map(|axis| generators[vertex][axis].max(generators[other][axis]));
                relations += &format!("{x} {y} ; {other} {vertex}\n");
            }
        }
        let generators: String = generators.iter().map(|[x, y]| format!("{x} {y} ;\n")).collect();
        let text =
            format!("scc2020\n2\n{} {} 0\n{relations}{generators}", 2 * side * (side - 1), side * side);
        analyse(&text)
    }

    #[test]
    fn a_large_module_is_audited_in_parts() {
        let analysis = noise(32);
        let right = analysis.indecomposables_before_an_audit().unwrap().to_vec();
        assert!(analysis.parts().unwrap().parts.len() > 1);
        assert_eq!(analysis.audit(&right), Ok(Audit::Confirmed { not_shown_local: Vec::new() }));
        assert_eq!(analysis.audit(&right[1..]), Ok(Audit::Incomplete));

        let place = (0..right.len()).max_by_key(|&place| right[place].generators().len()).unwrap();
        let mut wrong = right.clone();
        let SummandKind::Other { presentation, .. } = &mut wrong[place].kind else { panic!("an interval") };
        assert!(presentation.generators.len() >= LARGE_SUMMAND);
        let last = Arc::make_mut(presentation).relations.last_mut().unwrap();
        let grid = analysis.poset().grid().unwrap();
        last.grade = grid.point([grid.length(0) - 1, grid.length(1) - 1]);
        assert_eq!(analysis.audit(&wrong), Ok(Audit::WrongMultiplicity { place, actual: 0 }));
    }
}
