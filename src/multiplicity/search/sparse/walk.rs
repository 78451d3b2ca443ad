//! Follows φ: M → V_I from one generator to the only interval that could be its summand.
//!
//! Each question asks whether φ can be made to satisfy one more condition. If it can, no summand that
//! this φ detects lies on the other branch, so the walk never turns back.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::quotient::Quotient;
use super::section::SectionSolver;
use super::snapshot::Snapshot;
use super::summand::{Inclusion, Section, Target};
use crate::linalg::{ANCHOR, Arithmetic, Contradiction, Functional, Key, Terms, Tick};
use crate::module::IntervalPresentation;
use crate::poset::{Point, UpSet};
use crate::work::{self, WorkResult};

/// A walk tests for v after this many questions, and again each time they grow by this factor.
const FIRST_TEST: usize = 4;

/// An equation on φ is labelled by the relation that it kills, or by this bit and the generator on which φ vanishes.
const VANISHING: u64 = 1 << 32;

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
    /// The root is first.
    nodes: Vec<AskedQuestion>,
}

struct AskedQuestion {
    question: Question,
    /// The places of the questions that follow each answer.
    after_no: Option<usize>,
    after_yes: Option<usize>,
}

/// The place of a question in the tree, and the answer that it got.
type Branch = (usize, bool);

impl Questions {
    /// The place of the question that follows `branch`, or of the root.
    fn after(&self, branch: Option<Branch>) -> Option<usize> {
        match branch {
            None if self.nodes.is_empty() => None,
            None => Some(0),
            Some((place, false)) => self.nodes[place].after_no,
            Some((place, true)) => self.nodes[place].after_yes,
        }
    }

    /// Makes `question` follow `branch`, and returns its place.
    fn add(&mut self, branch: Option<Branch>, question: Question) -> usize {
        let place = self.nodes.len();
        match branch {
            None => {}
            Some((parent, false)) => self.nodes[parent].after_no = Some(place),
            Some((parent, true)) => self.nodes[parent].after_yes = Some(place),
        }
        self.nodes.push(AskedQuestion { question, after_no: None, after_yes: None });
        place
    }
}

/// The memory of a walk, kept from one to the next.
pub struct Walker<A: Arithmetic> {
    phi: Functional<A>,
    solver: SectionSolver<A>,
    sources: UpSet,
    dead: UpSet,
    /// These two are down-sets.
    inside: UpSet,
    below: UpSet,
    /// The question for which yes is being tried.
    trial: Option<Question>,
    /// Generators above no source, on which φ may be non-zero.
    strays: BinaryHeap<Reverse<usize>>,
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
            solver: SectionSolver::new(module),
            sources: UpSet::empty(poset),
            dead: UpSet::empty(poset),
            inside: UpSet::empty(&poset.opposite()),
            below: UpSet::empty(&poset.opposite()),
            trial: None,
            strays: BinaryHeap::new(),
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
        let mut last: Option<Branch> = None;
        if let Some(questions) = &questions {
            while let Some(place) = questions.after(last) {
                let answer = self.ask(module, questions.nodes[place].question, true);
                last = Some((place, answer));
            }
        }
        let mut steps = 0;
        let mut next_test = FIRST_TEST;
        let mut has_new_no = last.is_some();
        loop {
            work::check()?;
            let question = self.next_question(module);
            // v must satisfy the decisions so far, so a long walk can be given up early.
            if question.is_none() || (steps >= next_test && has_new_no) {
                next_test = FIRST_TEST * steps;
                has_new_no = false;
                let phi = self.phi_at(module, oldest);
                match self.section(module, &phi, means)? {
                    Section::Impossible => return Ok(Outcome::Nothing(phi)),
                    Section::OverBudget => return Ok(Outcome::OverBudget),
                    Section::Found(summand) if question.is_none() => return Ok(Outcome::Found(summand, phi)),
                    Section::Found(_) => {}
                }
            }
            let Some(question) = question else { return Ok(Outcome::OverBudget) };
            if matches!(means, Means::Budget(budget) if self.phi.effort > budget) {
                return Ok(Outcome::OverBudget);
            }
            let answer = self.ask(module, question, false);
            has_new_no |= !answer;
            if let Some(questions) = &mut questions {
                last = Some((questions.add(last, question), answer));
            }
            steps += 1;
        }
    }

    /// Looks for a v that fits the decisions so far and pairs with `phi`.
    fn section(&mut self, module: &Quotient<A>, phi: &Terms<A>, means: Means) -> WorkResult<Section<A>> {
        let mut sources = self.sources.minimal().to_vec();
        sources.sort_unstable();
        let epsilon = IntervalPresentation::spanning(&module.poset, &sources)?
            .ending_at(&module.poset, self.dead.minimal());
        let target = Target { epsilon: &epsilon, oldest: module.grade(self.floor), phi };
        match means {
            Means::Budget(budget) => self.solver.section(module, &target, budget),
            Means::Unlimited(snapshot) => {
                match self.solver.section(module, &target, snapshot.cost(&epsilon))? {
                    Section::OverBudget => snapshot.section(module, &target),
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
        // φ(direction) − anchor = 0, and the anchor is 1.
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
        while let Some(&Reverse(generator)) = self.strays.peek() {
            let grade = module.grade(generator);
            if self.phi.value(generator as Key).is_some() && !self.sources.contains(grade) {
                return Some(Question::Below(grade));
            }
            self.strays.pop();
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
        let mark = self.phi.mark();
        self.trial = Some(question);
        let trial = match question {
            Question::Below(point) if is_inherited => self.vanish_below(module, point),
            Question::Below(point) => self.vanish_oldest_below(module, point),
            Question::Inside(point) if is_inherited => self.kill_below(module, point),
            Question::Inside(point) => self.kill_oldest_below(module, point),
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

    /// Makes φ vanish on the strays ≤ `point`.
    fn vanish_below(&mut self, module: &Quotient<A>, point: Point) -> Result<(), Contradiction> {
        for Reverse(stray) in self.strays.clone() {
            if module.poset.leq(module.grade(stray), point) {
                self.vanish(module, stray)?;
            }
        }
        Ok(())
    }

    /// The same for the walk's own question. That is about the oldest of them, so those due are on top.
    fn vanish_oldest_below(&mut self, module: &Quotient<A>, point: Point) -> Result<(), Contradiction> {
        while let Some(&Reverse(stray)) = self.strays.peek()
            && module.poset.leq(module.grade(stray), point)
        {
            self.strays.pop();
            self.vanish(module, stray)?;
        }
        Ok(())
    }

    /// Makes φ kill the unkilled relations ≤ `point`.
    fn kill_below(&mut self, module: &Quotient<A>, point: Point) -> Result<(), Contradiction> {
        let is_due =
            |&Reverse(relation): &Reverse<usize>| module.poset.leq(module.relation(relation).grade, point);
        let due: Vec<_> = self.unkilled.iter().copied().filter(is_due).collect();
        for Reverse(relation) in due {
            self.kill(module, relation)?;
        }
        Ok(())
    }

    /// The same for the walk's own question. That is about the oldest of them, so those due are on top.
    fn kill_oldest_below(&mut self, module: &Quotient<A>, point: Point) -> Result<(), Contradiction> {
        while let Some(&Reverse(relation)) = self.unkilled.peek()
            && module.poset.leq(module.relation(relation).grade, point)
        {
            self.unkilled.pop();
            self.kill(module, relation)?;
        }
        Ok(())
    }

    /// Restores all decided conditions after φ has changed, and notes the undecided ones it may violate.
    fn repair(&mut self, module: &Quotient<A>) -> Result<(), Contradiction> {
        let poset = &module.poset;
        while let Some((key, changed_at)) = self.phi.next_changed() {
            let generator = key as usize;
            let grade = module.grade(key as usize);
            if !self.sources.contains(grade) {
                if matches!(self.trial, Some(Question::Below(point)) if poset.leq(grade, point))
                    || self.below.contains(grade)
                {
                    self.vanish(module, generator)?;
                } else {
                    self.strays.push(Reverse(generator));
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
        let one = module.arithmetic.one();
        self.phi.require(VANISHING | generator as u64, std::iter::once((generator as Key, &one)))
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
