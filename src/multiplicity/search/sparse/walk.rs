//! Follows φ: M → V_I from one generator to the only interval that could be its summand.
//!
//! Each question asks whether φ can be made to satisfy one more condition. If it can, no summand that
//! this φ detects lies on the other branch, so the walk never turns back.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::arithmetic::{Arithmetic, Terms};
use super::functional::{ANCHOR, Contradiction, Functional, Key, Tick};
use super::lift::Lifter;
use super::quotient::Quotient;
use super::snapshot::Snapshot;
use super::summand::{Inclusion, Lift, Target};
use crate::module::Skeleton;
use crate::poset::{Point, UpSet};
use crate::work::{self, WorkResult};

/// A walk tests for v after this many questions, and again each time they grow by this factor.
const FIRST_TEST: usize = 4;

/// How hard to try.
#[derive(Clone, Copy)]
pub enum Means<'a> {
    Budget(usize),
    Unlimited(&'a Snapshot),
}

/// φ is given on the generators of the starting grade.
pub enum Outcome<A: Arithmetic> {
    Found(Inclusion<A>, Terms<A>),
    /// No v pairs with the last φ.
    Nothing(Terms<A>),
    OverBudget,
}

#[derive(Clone, Copy)]
enum Question {
    /// Can φ vanish on the generators ≤ this point? If not, the point is a source of I.
    Below(Point),
    /// Can φ kill the relations ≤ this point? If not, V_I is dead there.
    Inside(Point),
}

/// The tree of questions that earlier walks from a grade have asked. Later walks must ask them again,
/// so that all walks are paths in one tree.
#[derive(Default)]
pub struct Questions {
    /// Each with the nodes that follow the answers no and yes. The root is first.
    nodes: Vec<(Question, [Option<usize>; 2])>,
}

/// The memory of a walk, kept from one to the next.
pub struct Walker<A: Arithmetic> {
    phi: Functional<A>,
    lifter: Lifter<A>,
    sources: UpSet,
    dead: UpSet,
    /// These two are down-sets.
    inside: UpSet,
    below: UpSet,
    /// The question for which yes is being tried.
    trial: Option<Question>,
    /// Generators above no source, on which φ may be non-zero.
    strays: Vec<usize>,
    /// Relations at undecided points, which φ may fail to kill.
    unkilled: BinaryHeap<Reverse<usize>>,
    /// When each relation was last looked at, so that many changes in it cost one look.
    seen_at: Vec<Tick>,
    /// φ is zero on the generators before this one.
    floor: usize,
}

impl<A: Arithmetic> Walker<A> {
    pub fn new(module: &Quotient<A>) -> Walker<A> {
        let poset = &module.poset;
        Walker {
            phi: Functional::new(module.arithmetic, module.generator_count()),
            lifter: Lifter::new(module),
            sources: UpSet::empty(poset),
            dead: UpSet::empty(poset),
            inside: UpSet::empty(&poset.opposite()),
            below: UpSet::empty(&poset.opposite()),
            trial: None,
            strays: Vec::new(),
            unkilled: BinaryHeap::new(),
            seen_at: vec![0; module.relation_count()],
            floor: 0,
        }
    }

    /// Walks with φ(`direction`) = 1, where `direction` combines generators of the grade of `floor`.
    pub fn walk(
        &mut self,
        module: &Quotient<A>,
        floor: usize,
        direction: &Terms<A>,
        mut questions: Option<&mut Questions>,
        means: Means,
    ) -> WorkResult<Outcome<A>> {
        let oldest = module.grade(floor);
        self.start(module, floor, direction);
        let mut last: Option<(usize, bool)> = None;
        if let Some(questions) = &questions {
            let mut node = (!questions.nodes.is_empty()).then_some(0);
            while let Some(place) = node {
                let answer = self.ask(module, questions.nodes[place].0, true);
                (last, node) = (Some((place, answer)), questions.nodes[place].1[usize::from(answer)]);
            }
        }
        let (mut steps, mut next_test, mut has_new_no) = (0, FIRST_TEST, last.is_some());
        loop {
            work::check()?;
            let question = self.next_question(module);
            // v must satisfy the decisions so far, so a long walk can be given up early.
            if question.is_none() || steps >= next_test && has_new_no {
                (next_test, has_new_no) = (FIRST_TEST * steps, false);
                let phi = self.phi_at(module, oldest);
                match self.lift(module, &phi, means)? {
                    Lift::Impossible => return Ok(Outcome::Nothing(phi)),
                    Lift::OverBudget => return Ok(Outcome::OverBudget),
                    Lift::Found(summand) if question.is_none() => return Ok(Outcome::Found(summand, phi)),
                    Lift::Found(_) => {}
                }
            }
            let is_spent = matches!(means, Means::Budget(budget) if self.phi.effort > budget);
            let Some(question) = question.filter(|_| !is_spent) else { return Ok(Outcome::OverBudget) };
            let answer = self.ask(module, question, false);
            has_new_no |= !answer;
            if let Some(Questions { nodes }) = &mut questions {
                if let Some((parent, answer)) = last {
                    nodes[parent].1[usize::from(answer)] = Some(nodes.len());
                }
                last = Some((nodes.len(), answer));
                nodes.push((question, [None; 2]));
            }
            steps += 1;
        }
    }

    /// Looks for a v that fits the decisions so far and pairs with `phi`.
    fn lift(&mut self, module: &Quotient<A>, phi: &Terms<A>, means: Means) -> WorkResult<Lift<A>> {
        let mut sources = self.sources.minimal().to_vec();
        sources.sort_unstable();
        let skeleton =
            Skeleton::spanning(&module.poset, &sources)?.ending_at(&module.poset, self.dead.minimal());
        let target = Target { skeleton: &skeleton, oldest: module.grade(self.floor), phi };
        match means {
            Means::Budget(budget) => self.lifter.lift(module, &target, budget),
            Means::Unlimited(snapshot) => {
                match self.lifter.lift(module, &target, snapshot.cost(&skeleton))? {
                    Lift::OverBudget => snapshot.lift(module, &target),
                    decided => Ok(decided),
                }
            }
        }
    }

    fn start(&mut self, module: &Quotient<A>, floor: usize, direction: &Terms<A>) {
        self.phi.reset();
        self.floor = floor;
        self.strays.clear();
        self.unkilled.clear();
        for points in [&mut self.sources, &mut self.inside, &mut self.dead, &mut self.below] {
            points.clear();
        }
        self.sources.insert(module.grade(floor));
        self.inside.insert(module.grade(floor));
        let minus_one = module.arithmetic.sign(true);
        let terms = direction.iter().map(|(generator, value)| (*generator as Key, value));
        let solved =
            self.phi.require(ANCHOR, terms.chain([(ANCHOR, &minus_one)])).and_then(|()| self.repair(module));
        assert!(solved.is_ok(), "no relation involves a minimal generator of its own grade");
    }

    fn phi_at(&self, module: &Quotient<A>, grade: Point) -> Terms<A> {
        let support = self.phi.support().filter(|(generator, _)| module.grade(*generator as usize) == grade);
        let mut terms: Terms<A> =
            support.map(|(generator, value)| (generator as u32, value.clone())).collect();
        terms.sort_unstable_by_key(|(generator, _)| *generator);
        terms
    }

    fn next_question(&mut self, module: &Quotient<A>) -> Option<Question> {
        self.strays.retain(|&generator| {
            self.phi.value(generator as Key).is_some() && !self.sources.contains(module.grade(generator))
        });
        if let Some(&oldest) = self.strays.iter().min() {
            return Some(Question::Below(module.grade(oldest)));
        }
        while let Some(&Reverse(relation)) = self.unkilled.peek() {
            let grade = module.relation(relation).grade;
            if !self.dead.contains(grade) && self.phi.violates(terms(module, self.floor, relation)) {
                return Some(Question::Inside(grade));
            }
            self.unkilled.pop();
        }
        None
    }

    /// Decides a question and says whether the answer was yes. `is_inherited` when another walk chose it.
    fn ask(&mut self, module: &Quotient<A>, question: Question, is_inherited: bool) -> bool {
        let (poset, mark) = (&module.poset, self.phi.mark());
        self.trial = Some(question);
        let trial = match question {
            Question::Below(point) => {
                let mut strays =
                    self.strays.clone().into_iter().filter(|&stray| poset.leq(module.grade(stray), point));
                strays.try_for_each(|generator| self.vanish(module, generator))
            }
            Question::Inside(point) => {
                let is_due = |relation: &Reverse<usize>| poset.leq(module.relation(relation.0).grade, point);
                if is_inherited {
                    let due: Vec<_> = self.unkilled.iter().copied().filter(is_due).collect();
                    due.into_iter().try_for_each(|Reverse(relation)| self.kill(module, relation))
                } else {
                    // The walk's own question is about the oldest of them, so those due are on top.
                    let mut trial = Ok(());
                    while trial.is_ok()
                        && let Some(Reverse(relation)) = self.unkilled.peek().copied().filter(is_due)
                    {
                        self.unkilled.pop();
                        trial = self.kill(module, relation);
                    }
                    trial
                }
            }
        };
        let answer = trial.and_then(|()| self.repair(module)).is_ok();
        self.trial = None;
        match (question, answer) {
            (Question::Below(point), true) => self.below.insert(point),
            (Question::Below(point), false) => self.sources.insert(point),
            (Question::Inside(point), true) => self.inside.insert(point),
            (Question::Inside(point), false) => self.dead.insert(point),
        }
        if !answer {
            self.phi.roll_back(mark);
        }
        answer
    }

    /// Restores all decided conditions after φ has changed, and notes the undecided ones it may violate.
    fn repair(&mut self, module: &Quotient<A>) -> Result<(), Contradiction> {
        let poset = &module.poset;
        while let Some((key, changed_at)) = self.phi.next_changed() {
            let (generator, grade) = (key as usize, module.grade(key as usize));
            if !self.sources.contains(grade) {
                if matches!(self.trial, Some(Question::Below(point)) if poset.leq(grade, point))
                    || self.below.contains(grade)
                {
                    self.vanish(module, generator)?;
                } else {
                    self.strays.push(generator);
                }
            }
            for index in module.users(generator) {
                if self.seen_at[index] >= changed_at {
                    continue;
                }
                self.seen_at[index] = self.phi.now;
                let relation = module.relation(index);
                if relation.terms.is_empty() || self.dead.contains(relation.grade) {
                    continue;
                }
                if matches!(self.trial, Some(Question::Inside(point)) if poset.leq(relation.grade, point))
                    || self.inside.contains(relation.grade)
                {
                    self.kill(module, index)?;
                } else {
                    self.unkilled.push(Reverse(index));
                }
            }
        }
        Ok(())
    }

    fn vanish(&mut self, module: &Quotient<A>, generator: usize) -> Result<(), Contradiction> {
        let one = module.arithmetic.sign(false);
        self.phi.require(1 << 32 | generator as u64, std::iter::once((generator as Key, &one)))
    }

    fn kill(&mut self, module: &Quotient<A>, relation: usize) -> Result<(), Contradiction> {
        self.phi.require(relation as u64, terms(module, self.floor, relation))
    }
}

/// The part of a relation on which φ can be non-zero.
fn terms<A: Arithmetic>(
    module: &Quotient<A>,
    floor: usize,
    relation: usize,
) -> impl Iterator<Item = (Key, &A::Value)> + Clone {
    let entries = &module.relation(relation).terms;
    let first = entries.partition_point(|(generator, _)| (*generator as usize) < floor);
    entries[first..].iter().map(|(generator, coefficient)| (*generator as Key, coefficient))
}
