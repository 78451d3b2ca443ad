//! The summands of a module with many generators or relations at one grade, and few grades.
//!
//! For k relations at one grade the sweep solves for k² unknowns. Here the maps between the grades are
//! brought to a normal form instead, by eliminations of their own size. See "Dense modules" in
//! `docs/decomposition.md`.

mod commutant;
mod lifting;
mod parts;
mod reduction;
mod strips;
mod total;

#[cfg(test)]
mod tests;

use std::sync::Arc;

use self::parts::Found;
use self::reduction::Reduction;
use self::total::TotalSpace;
use super::{Class, betti_grades, merge_isomorphic};
use crate::limits;
use crate::linalg::{Field, Matrix};
use crate::module::{Cokernel, Presentation, Representation};
use crate::poset::{Listed, Point, Poset, PosetMap};
use crate::work::{self, SharedSort, WorkResult};

/// The reduction takes a module that has at least this many generators or relations at one grade,
const LEAST_TIE: usize = 6;
/// and at most this many grades for each of those.
const GRADES_PER_TIED: usize = 4;

/// Whether the reduction is likely to beat the sweep.
pub fn suits(minimal: &Presentation) -> bool {
    let (generators, relations) = betti_grades(minimal);
    let ties = [&generators, &relations].map(|grades| grades.chunk_by(|first, second| first == second));
    let tie = ties.into_iter().flatten().map(<[Point]>::len).max().unwrap_or(0);
    tie >= LEAST_TIE && grades_of(minimal).len() <= (GRADES_PER_TIED * tie).min(limits::LISTED_ELEMENTS)
}

/// Each class of summands once.
pub fn classes(minimal: &Presentation) -> WorkResult<Vec<Class>> {
    let (grades, maps) = on_its_grades(minimal)?;
    let mut classes = match lifting::shortcut(&maps)? {
        lifting::Shortcut::Brick => {
            return Ok(vec![Class { presentation: minimal.clone(), multiplicity: 1, is_proved: true }]);
        }
        lifting::Shortcut::SumOf(summands) => classes_of_sum(summands)?,
        lifting::Shortcut::None => classes_of_maps(&maps)?,
    };
    for Class { presentation, .. } in &mut classes {
        presentation.poset = minimal.poset.clone();
        let relations = presentation.relations.iter_mut().map(|relation| &mut relation.grade);
        for grade in presentation.generators.iter_mut().chain(relations) {
            *grade = grades.image(*grade);
        }
    }
    // An indecomposable stays as it was given, unless its normal form is shorter.
    if let [Class { presentation, multiplicity: 1, .. }] = &mut classes[..]
        && length(minimal) <= length(presentation)
    {
        *presentation = minimal.clone();
    }
    Ok(classes)
}

/// Whether two indecomposables with the same Betti grades are isomorphic, if the reduction of their sum shows it.
pub fn are_isomorphic(first: &Presentation, second: &Presentation) -> WorkResult<Option<bool>> {
    let mut sum = first.clone();
    sum.add(second);
    let reduction = Reduction::of(&TotalSpace::of(&on_its_grades(&sum)?.1))?;
    Ok(reduction.shows_twice_one_module())
}

fn on_its_grades(presentation: &Presentation) -> WorkResult<(PosetMap, Representation)> {
    let grades = poset_of_grades(presentation)?;
    let module = Cokernel::new(Arc::new(presentation.clone()));
    let maps = work::quietly(|| Representation::restriction(&module, &grades))?;
    Ok((grades, maps))
}

fn grades_of(presentation: &Presentation) -> Vec<Point> {
    let mut grades: Vec<Point> = presentation.relations.iter().map(|relation| relation.grade).collect();
    grades.extend(&presentation.generators);
    grades.shared_sort_by_key(|&grade| presentation.poset.age(grade));
    grades.dedup();
    grades
}

/// The grades of the generators and relations, with their order. A module has the same presentations,
/// endomorphisms and summands there as on the whole poset.
fn poset_of_grades(presentation: &Presentation) -> WorkResult<PosetMap> {
    let poset = &presentation.poset;
    let images = grades_of(presentation);
    let place = |grade: Point| images.partition_point(|&other| poset.age(other) < poset.age(grade));
    let mut arrows = Vec::new();
    for (low, &grade) in images.iter().enumerate() {
        work::check()?;
        let above = images[low + 1..].iter().copied().filter(|&other| poset.leq(grade, other));
        arrows.extend(poset.minimal(above).into_iter().map(|cover| (low, place(cover))));
    }
    let domain = Listed::new(vec![String::new(); images.len()], &arrows).expect("`suits` bounds the grades");
    Ok(PosetMap { domain: domain.into(), images })
}

fn classes_of_sum(summands: Vec<(Presentation, usize)>) -> WorkResult<Vec<Class>> {
    let mut families = Vec::new();
    for (summand, copies) in summands {
        let mut classes = classes_of_maps(&Representation::of(&Cokernel::new(Arc::new(summand)))?)?;
        for class in &mut classes {
            class.multiplicity *= copies;
        }
        families.push(classes);
    }
    merge_isomorphic(families)
}

fn classes_of_maps(maps: &Representation) -> WorkResult<Vec<Class>> {
    let mut whole = TotalSpace::of(maps);
    if maps.field == Field::RATIONALS {
        whole.inclusion = Matrix::identity(whole.points.len());
    }
    classes_of(&Reduction::of(&whole)?, &whole, &maps.poset)
}

/// `reduction` is that of a summand of `whole`.
fn classes_of(reduction: &Reduction, whole: &TotalSpace, poset: &Poset) -> WorkResult<Vec<Class>> {
    let mut classes = Vec::new();
    for found in reduction.summands()? {
        match found {
            Found::Copies { summand, multiplicity, is_proved } => {
                let presentation = work::quietly(|| lifting::short_presentation(&summand, whole, poset))?;
                classes.push(Class { presentation, multiplicity, is_proved });
            }
            Found::SumOf(summands) => {
                let of_summand = |summand: &TotalSpace| classes_of(&Reduction::of(summand)?, whole, poset);
                classes
                    .extend(merge_isomorphic(summands.iter().map(of_summand).collect::<WorkResult<_>>()?)?);
            }
        }
    }
    Ok(classes)
}

/// The bits that its entries take.
fn length(presentation: &Presentation) -> usize {
    presentation
        .relations
        .iter()
        .flat_map(|relation| relation.vector.entries())
        .map(|(_, value)| value.bits())
        .sum()
}
