//! Gröbner bases of graded columns, on any poset: one elimination that serves every grade at once.
//!
//! At each point, the basis elements below it have all the leading indices of the span there. Columns
//! come one by one, and each is reduced only by what the earlier ones gave. Where a column stops, at a
//! leading index that earlier elements have at other grades, it can go on at the pre-joins with those
//! grades: these are the S-pairs. The least grades at which it reaches zero give its syzygies.
//! Unlike an `Echelon`, it may reduce a column only by those below its grade.
//!
//! The plane has a simpler one, `PlaneBasis`. See "Input" in `docs/search.md`.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Graded;
use crate::linalg::{Field, Vector};
use crate::poset::{Point, Poset, UpSet};
use crate::work::{self, WorkResult};

/// A combination of the columns that exists at `grade`. The same combination of their tags is `tag`.
#[derive(Clone)]
struct TaggedColumn {
    grade: Point,
    vector: Vector,
    tag: Vector,
}

impl TaggedColumn {
    fn pivot(&self) -> Option<usize> {
        self.vector.leading().map(|(pivot, _)| *pivot)
    }
}

pub struct GroebnerBasis {
    poset: Poset,
    field: Field,
    by_pivot: Vec<Vec<TaggedColumn>>,
    /// The grades at which the present column is still to be reduced, oldest first.
    pending: BinaryHeap<Reverse<(u128, Point)>>,
    joins: UpSet,
}

impl GroebnerBasis {
    pub fn new(poset: &Poset, field: Field) -> GroebnerBasis {
        GroebnerBasis {
            poset: poset.clone(),
            field,
            by_pivot: Vec::new(),
            pending: BinaryHeap::new(),
            joins: UpSet::empty(poset),
        }
    }

    /// Adds a column that exists at and above each of `births`. Columns come in the order of their
    /// oldest births. Returns the least grades at which it depends on the earlier columns, each with
    /// what is left of `tag` there.
    pub fn insert(&mut self, births: &[Point], vector: &Vector, tag: &Vector) -> WorkResult<Vec<Graded>> {
        self.insert_and_show(births, vector, tag, &mut |_, _| ())
    }

    /// The same, and `show` sees the grade and the vector of each new element of the basis.
    pub fn insert_and_show(
        &mut self,
        births: &[Point],
        vector: &Vector,
        tag: &Vector,
        show: &mut dyn FnMut(Point, &Vector),
    ) -> WorkResult<Vec<Graded>> {
        self.pending.extend(births.iter().map(|&birth| Reverse((self.poset.age(birth), birth))));
        let floor = self.pending.peek().and_then(|Reverse((_, oldest))| self.poset.floor_from(*oldest));
        // The forms that the column takes, each where it first does.
        let mut forms: Vec<TaggedColumn> = Vec::new();
        while let Some(Reverse((_, grade))) = self.pending.pop() {
            work::check()?;
            let mut element = match self.furthest_reduced(&forms, grade) {
                None => TaggedColumn { grade, vector: vector.clone(), tag: tag.clone() },
                Some(form) if self.reducer(form, grade).is_some() => TaggedColumn { grade, ..form.clone() },
                Some(_) => continue,
            };
            while let Some(known) = self.reducer(&element, grade)
                && let (Some((_, value)), Some((_, pivot))) =
                    (element.vector.leading(), known.vector.leading())
            {
                let factor = self.field.cancelling(value, pivot);
                element.vector.add_scaled(self.field, &factor, &known.vector);
                element.tag.add_scaled(self.field, &factor, &known.tag);
            }
            self.schedule(&element);
            forms.push(element);
        }
        let mut syzygies = Vec::new();
        for form in forms {
            match form.pivot() {
                Some(pivot) => {
                    show(form.grade, &form.vector);
                    self.keep(pivot, form, floor);
                }
                None => syzygies.push(Graded { grade: form.grade, vector: form.tag }),
            }
        }
        Ok(syzygies)
    }

    fn furthest_reduced<'a>(&self, forms: &'a [TaggedColumn], at: Point) -> Option<&'a TaggedColumn> {
        forms.iter().filter(|form| self.poset.leq(form.grade, at)).min_by_key(|form| form.pivot())
    }

    fn reducer(&self, element: &TaggedColumn, at: Point) -> Option<&TaggedColumn> {
        self.by_pivot.get(element.pivot()?)?.iter().rev().find(|known| self.poset.leq(known.grade, at))
    }

    /// Notes the least grades at which `element` can be reduced further.
    fn schedule(&mut self, element: &TaggedColumn) {
        let Some(rivals) = element.pivot().and_then(|pivot| self.by_pivot.get(pivot)) else { return };
        self.joins.clear();
        for rival in rivals {
            self.poset.for_each_pre_join(element.grade, rival.grade, |join| self.joins.insert(join));
        }
        self.pending.extend(self.joins.minimal().iter().map(|&join| Reverse((self.poset.age(join), join))));
    }

    /// All later work is above `floor`, so an element is dropped if there the new one does as well.
    fn keep(&mut self, pivot: usize, element: TaggedColumn, floor: Option<Point>) {
        if self.by_pivot.len() <= pivot {
            self.by_pivot.resize_with(pivot + 1, Vec::new);
        }
        let (poset, rivals) = (&self.poset, &mut self.by_pivot[pivot]);
        let raised = |grade: Point| floor.and_then(|floor| poset.join(grade, floor)).unwrap_or(grade);
        rivals.retain(|rival| !poset.leq(element.grade, raised(rival.grade)));
        // Most leading indices have one element only, and `push` alone would make room for several.
        if rivals.is_empty() {
            rivals.reserve_exact(1);
        }
        rivals.push(element);
    }
}
