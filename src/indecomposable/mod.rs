//! Every indecomposable summand of a presented module, on any poset and over any of our fields.
//!
//! This is not in the paper. `docs/decomposition.md` has the method and its proof.

mod algebra;
mod blocks;
mod components;
mod conic;
mod copies;
mod corners;
mod dense;
mod endomorphisms;
mod homs;
mod indexed;
mod pairing;
mod rules;
mod solver;
mod structure;
mod subspace;
mod sweep;
mod zero_divisors;

#[cfg(test)]
mod tests;

use std::cmp::Reverse;
use std::sync::atomic::{AtomicUsize, Ordering};

pub use copies::{SweptModule, is_worth_a_sweep};
pub use endomorphisms::{Locality, examine, is_local};
pub use indexed::Indexed;
pub use pairing::{has_summands, inclusion, multiplicity};

use crate::module::{Graded, Presentation};
use crate::poset::Point;
use crate::work::{self, SharedSort, WorkResult};

/// An isomorphism class of summands.
#[derive(Clone, Debug)]
pub struct Class {
    /// Minimal.
    pub presentation: Presentation,
    pub multiplicity: usize,
    /// Whether it is proved to be indecomposable. That can fail only over ℚ.
    pub is_proved: bool,
}

/// The sorted grades of the generators and of the relations of a minimal presentation.
pub type BettiGrades = (Vec<Point>, Vec<Point>);

pub fn betti_grades(minimal: &Presentation) -> BettiGrades {
    let mut generators = minimal.generators.clone();
    let mut relations: Vec<Point> = minimal.relations.iter().map(|relation| relation.grade).collect();
    generators.sort_unstable();
    relations.sort_unstable();
    (generators, relations)
}

/// Each class once, sorted by its Betti grades.
pub fn classes(presentation: &Presentation) -> WorkResult<Vec<Class>> {
    let (minimal, _) = presentation.minimal_by(&|point| presentation.poset.search_age(point))?;
    let total = minimal.relations.len();
    let done = AtomicUsize::new(0);
    let advance =
        |count: usize| work::report("decomposing", done.fetch_add(count, Ordering::Relaxed) + count, total);
    let mut parts: Vec<Presentation> =
        components::components(&Indexed::new(minimal)).into_iter().map(|(_, part)| part).collect();
    // The largest first, so that the cores finish together.
    parts.shared_sort_by_key(|part| Reverse(part.relations.len()));
    let summands = work::parallel_map(None, &parts, |part| summands_of(part.clone(), &advance))?;
    without_known_summands(merge_isomorphic(summands.into_iter().flatten().collect())?)
}

/// X ⊕ X over ℚ can be as hard to split as a number is to factor, but not if X turns up elsewhere.
fn without_known_summands(mut classes: Distinct) -> WorkResult<Distinct> {
    while let Some((place, summand, rest)) = known_summand_of_unproved(&classes)? {
        let copies = classes[place].multiplicity;
        classes[summand].multiplicity += copies;
        classes.remove(place);
        let mut lists = summands_of(rest, &|_| work::check())?;
        for class in lists.iter_mut().flatten() {
            class.multiplicity *= copies;
        }
        lists.insert(0, classes);
        classes = merge_isomorphic(lists)?;
    }
    Ok(classes)
}

/// The places of an unproved class and of a proved one that is a summand of it, and a complement.
fn known_summand_of_unproved(classes: &[Class]) -> WorkResult<Option<(usize, usize, Presentation)>> {
    for (place, unproved) in classes.iter().enumerate().filter(|(_, class)| !class.is_proved) {
        let whole = Indexed::new(unproved.presentation.clone());
        for (summand, proved) in classes.iter().enumerate().filter(|(_, class)| class.is_proved) {
            let Some(images) = inclusion(&Indexed::new(proved.presentation.clone()), &whole)? else {
                continue;
            };
            let mut rest = unproved.presentation.clone();
            for (&grade, vector) in proved.presentation.generators.iter().zip(images.into_columns()) {
                rest.relations.push(Graded { grade, vector });
            }
            return Ok(Some((place, summand, rest.minimal()?)));
        }
    }
    Ok(None)
}

/// Classes that are known to differ from each other.
type Distinct = Vec<Class>;

/// Counts the copies of each class. Isomorphic summands have the same Betti grades, so only those are compared.
fn merge_isomorphic(lists: Vec<Distinct>) -> WorkResult<Distinct> {
    let mut summands: Vec<(BettiGrades, usize, Class)> = Vec::new();
    for (list, classes) in lists.into_iter().enumerate() {
        summands.extend(classes.into_iter().map(|class| (betti_grades(&class.presentation), list, class)));
    }
    summands.shared_sort_by(|first, second| first.0.cmp(&second.0));

    // Each with the last list in which it was found.
    let mut classes: Vec<(Class, usize)> = Vec::new();
    let mut grades = BettiGrades::default();
    let mut first_alike = 0;
    for (own_grades, list, summand) in summands {
        if own_grades != grades {
            grades = own_grades;
            first_alike = classes.len();
        }
        let alike: Vec<usize> =
            (first_alike..classes.len()).filter(|&place| classes[place].1 != list).collect();
        match position_of(&summand.presentation, alike.iter().map(|&place| &classes[place].0.presentation))? {
            Some(found) => {
                let (class, last_list) = &mut classes[alike[found]];
                class.multiplicity += summand.multiplicity;
                *last_list = list;
            }
            None => classes.push((summand, list)),
        }
    }
    Ok(classes.into_iter().map(|(class, _)| class).collect())
}

fn summands_of(
    minimal: Presentation,
    advance: &dyn Fn(usize) -> WorkResult<()>,
) -> WorkResult<Vec<Distinct>> {
    if dense::suits(&minimal) {
        let classes = dense::classes(&minimal)?;
        advance(minimal.relations.len())?;
        return Ok(vec![classes]);
    }
    by_sweep(minimal, advance)
}

fn by_sweep(minimal: Presentation, advance: &dyn Fn(usize) -> WorkResult<()>) -> WorkResult<Vec<Distinct>> {
    let mut summands = Vec::new();
    let mut blocks = blocks::Blocks::new(minimal);
    sweep::sweep(&mut blocks, advance)?;
    for (block, presentation) in blocks.presentations() {
        let locality =
            if blocks.is_proved(block) { Locality::Indecomposable } else { examine(&presentation)? };
        let once = |is_proved: bool| vec![Class { presentation, multiplicity: 1, is_proved }];
        match locality {
            Locality::Indecomposable => summands.push(once(true)),
            Locality::Undecided => summands.push(once(false)),
            Locality::SumOf(parts) => {
                for part in parts {
                    summands.extend(summands_of(part, &|_| work::check())?);
                }
            }
        }
    }
    Ok(summands)
}

/// The place of the first of `others` that is isomorphic to `indecomposable`. All have the same Betti grades.
pub fn position_of<'a>(
    indecomposable: &Presentation,
    others: impl Iterator<Item = &'a Presentation>,
) -> WorkResult<Option<usize>> {
    for (place, other) in others.enumerate() {
        if are_isomorphic(indecomposable, other)? {
            return Ok(Some(place));
        }
    }
    Ok(None)
}

fn are_isomorphic(first: &Presentation, second: &Presentation) -> WorkResult<bool> {
    if first.is_written_as(second) {
        return Ok(true);
    }
    if dense::suits(first)
        && let Some(answer) = dense::are_isomorphic(first, second)?
    {
        return Ok(answer);
    }
    Ok(multiplicity(&Indexed::new(first.clone()), &Indexed::new(second.clone()))? > 0)
}
