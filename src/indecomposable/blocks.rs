//! A presentation in the middle of the sweep: indecomposable blocks, and the relations still to come.
//!
//! These are the X_b of `docs/decomposition.md`, and [`Blocks::clear`] is its step 1.

use rustc_hash::{FxHashMap, FxHashSet};

use super::components::components;
use super::homs::{Homs, images};
use super::indexed::Indexed;
use super::solver::{Solvable, Wanted, solve};
use crate::linalg::{Field, Scalar, Vector};
use crate::module::{Graded, Presentation};
use crate::poset::Point;
use crate::work::WorkResult;

pub struct Blocks {
    /// All generators, with the relations that are in a block.
    pub settled: Indexed,
    /// All relations, oldest first. One that is settled is zero here.
    pub pending: Vec<Graded>,
    /// For each generator, a list that includes the pending relations in which it occurs.
    pending_users: Vec<Vec<usize>>,
    /// A block goes by the number of one of its generators.
    block_of: Vec<usize>,
    members: Vec<Vec<usize>>,
    is_proved: Vec<bool>,
    /// For a block, the groups of relations that could not be cleared from it as it is now.
    uncleared: FxHashMap<usize, Vec<Vec<Graded>>>,
    /// If they are to be followed: each generator as it is now, in terms of the generators at the start.
    pub images: Option<Vec<Vector>>,
}

/// A map f between different blocks, by the images of generators that are not zero.
struct Change(FxHashMap<usize, Vector>);

impl Change {
    /// Turns the map with these `images` of the generators into its composite with 1 + f, which undoes the change.
    fn undo_before(&self, field: Field, images: &mut [Vector]) {
        for (&from, image) in &self.0 {
            // No generator is both moved by f and in its image.
            let addend = image.combine(field, |to| &images[to]);
            images[from].add_scaled(field, &Scalar::ONE, &addend);
        }
    }

    fn apply(&self, field: Field, vector: &Vector) -> Vector {
        // The map or the vector can be long, but seldom both.
        let moved = if self.0.len() < vector.entries().len() {
            Vector::sum(field, self.0.keys().map(|&from| (from, vector.get(from).clone())))
        } else {
            vector.reindexed(field, |from| self.0.contains_key(&from).then_some(from))
        };
        moved.combine(field, |from| &self.0[&from])
    }
}

/// Blocks into which maps are sought together: one block, or several equal ones with one generator each.
/// Those are each named by that generator, and the first stands for all.
pub struct Targets {
    pub blocks: Vec<usize>,
    pub are_cyclic: bool,
}

impl Blocks {
    /// Each generator of a minimal presentation as a block of its own.
    pub fn new(mut presentation: Presentation) -> Blocks {
        let mut pending = std::mem::take(&mut presentation.relations);
        pending.sort_by_cached_key(|relation| presentation.poset.search_age(relation.grade));
        let count = presentation.generators.len();
        let mut pending_users = vec![Vec::new(); count];
        for (index, relation) in pending.iter().enumerate() {
            for generator in relation.vector.indices() {
                pending_users[generator].push(index);
            }
        }
        Blocks {
            settled: Indexed::new(presentation),
            pending,
            pending_users,
            block_of: (0..count).collect(),
            members: (0..count).map(|generator| vec![generator]).collect(),
            is_proved: vec![true; count],
            uncleared: FxHashMap::default(),
            images: None,
        }
    }

    pub fn field(&self) -> Field {
        self.settled.presentation.field
    }

    /// The blocks that these pending relations involve, in increasing order.
    pub fn touched_by(&self, relations: &[usize]) -> Vec<usize> {
        let generators = relations.iter().flat_map(|&relation| self.pending[relation].vector.indices());
        let mut blocks: Vec<usize> = generators.map(|generator| self.block_of[generator]).collect();
        blocks.sort_unstable();
        blocks.dedup();
        blocks
    }

    pub fn is_proved(&self, block: usize) -> bool {
        self.is_proved[block]
    }

    /// The generators of a block.
    pub fn members(&self, block: usize) -> &[usize] {
        &self.members[block]
    }

    /// The relations in groups, such that no two groups touch the same block, unless that is `shared`.
    pub fn independent_groups(&self, relations: &[usize], shared: Option<usize>) -> Vec<Vec<usize>> {
        let mut touching: FxHashMap<usize, Vec<usize>> = FxHashMap::default();
        for &relation in relations {
            for block in self.touched_by(&[relation]) {
                touching.entry(block).or_default().push(relation);
            }
        }
        if let Some(block) = shared {
            touching.remove(&block);
        }
        let mut groups = Vec::new();
        let mut seen = FxHashSet::default();
        for &first in relations {
            if !seen.insert(first) {
                continue;
            }
            let mut group = vec![first];
            let mut next = 0;
            while let Some(&relation) = group.get(next) {
                for block in self.touched_by(&[relation]) {
                    for other in touching.remove(&block).unwrap_or_default() {
                        if seen.insert(other) {
                            group.push(other);
                        }
                    }
                }
                next += 1;
            }
            group.sort_unstable();
            groups.push(group);
        }
        groups
    }

    /// `blocks`, the small and young ones first, since those are dropped most often and most cheaply.
    pub fn as_targets(&self, blocks: &[usize]) -> Vec<Targets> {
        let presentation = &self.settled.presentation;
        let mut blocks = blocks.to_vec();
        blocks.sort_by_key(|&block| (self.members[block].len(), std::cmp::Reverse(block)));
        let mut targets = Vec::<Targets>::new();
        let mut cyclic = FxHashMap::<Vec<Point>, usize>::default();
        for block in blocks {
            let are_cyclic = self.members[block].len() == 1;
            let mut place = targets.len();
            if are_cyclic {
                let deaths = self.settled.users(block).iter().map(|&user| presentation.relations[user].grade);
                // A block with one generator is determined by the grades of that and of its relations.
                let grades = deaths.chain([presentation.generators[block]]).collect();
                place = *cyclic.entry(grades).or_insert(place);
            }
            match targets.get_mut(place) {
                Some(equal) => equal.blocks.push(block),
                None => targets.push(Targets { blocks: vec![block], are_cyclic }),
            }
        }
        targets
    }

    /// The part of a pending relation in the blocks that `is_kept`.
    pub fn part(&self, relation: usize, is_kept: impl Fn(usize) -> bool) -> Graded {
        let Graded { grade, vector } = &self.pending[relation];
        let kept = |generator: usize| is_kept(self.block_of[generator]).then_some(generator);
        Graded { grade: *grade, vector: vector.reindexed(self.field(), kept) }
    }

    /// The part of a pending relation in one of `targets`, written on the generators of the first.
    pub fn part_in(&self, relation: usize, targets: &Targets, block: usize) -> Vector {
        if !targets.are_cyclic {
            return self.part(relation, |other| other == block).vector;
        }
        let mut part = Vector::ZERO;
        part.push(targets.blocks[0], self.pending[relation].vector.get(block).clone());
        part
    }

    /// Leaves out the parts of a pending relation that the rules of their blocks take to zero, and rewrites the rest
    /// if that shortens it. [`Blocks::clear`] would drop them too, but a long relation has mostly such parts.
    pub fn drop_zero_parts(&mut self, relation: usize) {
        let Graded { grade, vector } = &self.pending[relation];
        let form = self.settled.rules().normal_form(*grade, vector.clone());
        if form == *vector {
            return;
        }
        let mut blocks: Vec<usize> = form.indices().map(|generator| self.block_of[generator]).collect();
        blocks.sort_unstable();
        let rest = self.part(relation, |block| blocks.binary_search(&block).is_ok()).vector;
        self.replace(relation, if form.entries().len() < rest.entries().len() { form } else { rest });
    }

    /// Clears `relations` from as many of `targets` as maps from the blocks that are `is_source`, and
    /// from the other targets, allow: where u_b = Σ f_c ∘ u_c, the automorphism 1 − Σ f_c makes u_b zero.
    pub fn clear(
        &mut self,
        relations: &[usize],
        targets: &Targets,
        is_source: impl Fn(usize) -> bool,
    ) -> WorkResult<()> {
        let field = self.field();
        let own: FxHashSet<usize> = targets.blocks.iter().copied().collect();
        let outside =
            |&relation: &usize| self.part(relation, |block| !own.contains(&block) && is_source(block));
        let homs = Homs::new(&self.settled, &self.settled, relations.iter().map(outside).collect());
        let mut sides = vec![Vec::new(); targets.blocks.len()];
        for (side, &block) in sides.iter_mut().zip(&targets.blocks) {
            for (probe, &relation) in relations.iter().enumerate() {
                side.extend(homs.side(probe, &self.part_in(relation, targets, block)));
            }
        }
        let mut maps = Vec::new();
        // From the last, so that each is expressed by targets that are still as they were.
        for Solvable { side, combination, solution } in
            solve(&homs, &sides, Wanted::Solutions)?.into_iter().rev()
        {
            let block = targets.blocks[side];
            let mut map = images(field, &solution);
            if targets.are_cyclic {
                // The maps f into the first target, which stands for all, give f∘u = u_b + Σ factor·u_c
                // over the other targets c. So u_b is f∘u − Σ factor·u_c.
                for image in map.values_mut() {
                    *image = image.reindexed(field, |_| Some(block));
                }
                for (other, factor) in combination.entries().iter().filter(|(other, _)| *other != side) {
                    map.insert(targets.blocks[*other], Vector::unit(block).scaled(field, &field.neg(factor)));
                }
            }
            maps.push((block, map));
        }
        for (block, map) in maps {
            self.subtract(Change(map));
            // What is left in the block is a sum of its own relations.
            for &relation in relations {
                self.pending[relation] = self.part(relation, |other| other != block);
            }
        }
        Ok(())
    }

    /// Clears `relations` from the one block of `target` by maps from all the others, if that has not failed before.
    ///
    /// A failure is the costly answer, and a group that falls apart asks again. It stands until the block
    /// changes: a map from a quotient of the other blocks would give one from those.
    pub fn clear_once(&mut self, relations: &[usize], target: &Targets) -> WorkResult<()> {
        let block = target.blocks[0];
        let group: Vec<Graded> = relations.iter().map(|&relation| self.pending[relation].clone()).collect();
        if self.uncleared.get(&block).is_some_and(|groups| groups.contains(&group)) {
            return Ok(());
        }
        self.clear(relations, target, |_| true)?;
        if self.touched_by(relations).contains(&block) {
            self.uncleared.entry(block).or_default().push(group);
        }
        Ok(())
    }

    /// Applies 1 − f to the pending relations.
    fn subtract(&mut self, change: Change) {
        let field = self.field();
        let mut users: Vec<usize> = Vec::new();
        for &from in change.0.keys() {
            // An old generator would keep thousands that are settled.
            self.pending_users[from].retain(|&user| !self.pending[user].vector.get(from).is_zero());
            users.extend(&self.pending_users[from]);
        }
        users.sort_unstable();
        users.dedup();
        for relation in users {
            let vector = &mut self.pending[relation].vector;
            let image = change.apply(field, vector);
            for generator in image.indices().filter(|&generator| vector.get(generator).is_zero()) {
                self.pending_users[generator].push(relation);
            }
            vector.add_scaled(field, &field.minus_one(), &image);
        }
        if let Some(images) = &mut self.images {
            change.undo_before(field, images);
        }
    }

    pub fn replace(&mut self, relation: usize, vector: Vector) {
        let old = &self.pending[relation].vector;
        for generator in vector.indices().filter(|&generator| *old.get(generator) == Scalar::ZERO) {
            self.pending_users[generator].push(relation);
        }
        self.pending[relation].vector = vector;
    }

    /// Makes one block of `relations` and the blocks that they touch.
    pub fn merge(&mut self, relations: &[usize], is_proved: bool) {
        let blocks = self.touched_by(relations);
        let Some(&largest) = blocks.iter().max_by_key(|&&block| self.members[block].len()) else { return };
        for block in &blocks {
            self.uncleared.remove(block);
        }
        self.is_proved[largest] = is_proved && blocks.iter().all(|&block| self.is_proved[block]);
        for block in blocks.into_iter().filter(|&block| block != largest) {
            let members = std::mem::take(&mut self.members[block]);
            for &generator in &members {
                self.block_of[generator] = largest;
            }
            self.members[largest].extend(members);
        }
        for &relation in relations {
            let vector = std::mem::take(&mut self.pending[relation].vector);
            self.settled.push(Graded { grade: self.pending[relation].grade, vector });
        }
    }

    /// Each block with its presentation, on its generators in increasing order.
    pub fn presentations(&self) -> impl Iterator<Item = (usize, Presentation)> {
        components(&self.settled).into_iter().map(|(first, part)| (self.block_of[first], part))
    }
}
