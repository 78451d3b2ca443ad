//! The maps of a module cut into blocks, and an algebra Λ of changes of basis that holds all its endomorphisms.
//!
//! Each space is cut into *strips*, and each strip belongs to a *class*. An element of Λ has one square
//! matrix for each class, which stands on the diagonal at all its strips. Above the diagonal it has
//! combinations of further free matrices, which make up the radical of Λ. A block of a map is *reduced*
//! if it is a multiple of the identity that commutes with all of Λ, and else *open*.
//!
//! This file keeps the books. Which step comes next is decided in `reduction.rs`.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::total::TotalSpace;
use crate::linalg::{Field, Matrix, Scalar, Vector};
use crate::poset::Point;
use crate::work::SharedSort;

/// A strip of rows and a strip of columns.
pub type Block = (usize, usize);

pub struct Space {
    pub point: Point,
    /// From the first to the last. The radical maps a strip into earlier ones.
    pub strips: Vec<usize>,
    /// The spaces with a map into this one, and those with a map from it.
    sources: Vec<usize>,
    pub targets: Vec<usize>,
}

#[derive(Clone, Copy)]
pub struct Strip {
    pub space: usize,
    pub class: usize,
    /// Among the strips of its space.
    pub place: usize,
}

/// One that was split or merged into another has no strips.
pub struct StripClass {
    pub size: usize,
    pub strips: Vec<usize>,
}

pub struct Strips {
    pub field: Field,
    /// The last is the total space of the whole module. The inclusions into it are carried along as
    /// blocks that stay open.
    pub spaces: Vec<Space>,
    pub strips: Vec<Strip>,
    pub classes: Vec<StripClass>,
    /// The maps, by their source and target, but for the inclusions.
    pub arrows: Vec<(usize, usize)>,
    pub open: FxHashMap<Block, Matrix>,
    /// A block that is neither here nor open is reduced to zero.
    pub reduced: FxHashMap<Block, Scalar>,
    /// For two strips of one space, the combination of the free matrices that stands there.
    pub radical: FxHashMap<Block, Vector>,
    /// For each free matrix, a list that includes the places where it occurs.
    occurrences: Vec<Vec<Block>>,
}

impl Strips {
    /// Each space is a strip and a class of its own, so Λ has all changes of basis.
    pub fn new(module: &TotalSpace) -> Strips {
        let mut spaces = module.spaces();
        let whole = spaces.len();
        spaces.push((Point::default(), 0..module.inclusion.height()));
        let mut maps = module.maps();
        let arrows = maps.iter().map(|&(from, to, _)| (from, to)).collect();
        if module.inclusion.height() > 0 {
            let inclusion =
                |from: usize| module.inclusion.block(spaces[whole].1.clone(), spaces[from].1.clone());
            maps.extend((0..whole).map(|from| (from, whole, inclusion(from))));
        }
        let mut strips = Strips {
            field: module.field,
            spaces: Vec::new(),
            strips: (0..=whole).map(|space| Strip { space, class: space, place: 0 }).collect(),
            classes: Vec::new(),
            arrows,
            open: FxHashMap::default(),
            reduced: FxHashMap::default(),
            radical: FxHashMap::default(),
            occurrences: Vec::new(),
        };
        for (strip, (point, basis)) in spaces.into_iter().enumerate() {
            strips.spaces.push(Space {
                point,
                strips: vec![strip],
                sources: Vec::new(),
                targets: Vec::new(),
            });
            strips.classes.push(StripClass { size: basis.len(), strips: vec![strip] });
        }
        for (from, to, map) in maps {
            strips.spaces[from].targets.push(to);
            strips.spaces[to].sources.push(from);
            strips.open.insert((to, from), map);
        }
        strips
    }

    /// The one strip of the last space, which is also the number of its class.
    pub fn whole(&self) -> usize {
        self.spaces.len() - 1
    }

    pub fn class_of(&self, strip: usize) -> usize {
        self.strips[strip].class
    }

    /// The strips of columns that meet this strip of rows in a block.
    fn columns_beside(&self, row: usize) -> Vec<usize> {
        let sources = &self.spaces[self.strips[row].space].sources;
        sources.iter().flat_map(|&source| &self.spaces[source].strips).copied().collect()
    }

    /// The strips of rows that meet this strip of columns in a block.
    pub fn rows_beside(&self, column: usize) -> Vec<usize> {
        let targets = &self.spaces[self.strips[column].space].targets;
        targets.iter().flat_map(|&target| &self.spaces[target].strips).copied().collect()
    }

    /// What the radical adds to a block, as a combination of the free matrices. `None` while that
    /// depends on other open blocks.
    pub fn radical_action(&self, (row, column): Block) -> Option<Vector> {
        let (Strip { space: to, place: height, .. }, Strip { space: from, place: width, .. }) =
            (self.strips[row], self.strips[column]);
        let below =
            self.spaces[to].strips[height + 1..].iter().map(|&lower| ((row, lower), (lower, column), 0));
        let left =
            self.spaces[from].strips[..width].iter().rev().map(|&left| ((left, column), (row, left), 1));
        let mut action = Vector::ZERO;
        for (in_radical, in_map, sign) in below.chain(left) {
            let Some(combination) = self.radical.get(&in_radical) else { continue };
            if self.open.contains_key(&in_map) {
                return None;
            }
            if let Some(value) = self.reduced.get(&in_map) {
                action.add_scaled(self.field, &self.field.mul(value, &self.field.sign(sign)), combination);
            }
        }
        Some(action)
    }

    /// Makes `block` zero by an element of the radical, and keeps of the radical what leaves it zero.
    /// `action` is its [`Strips::radical_action`], and is not zero.
    pub fn clear(&mut self, block: Block, action: &Vector) {
        let field = self.field;
        let rarest = action.entries().iter().min_by_key(|(free, _)| self.occurrences[*free].len());
        let (free, weight) = rarest.expect("the action is not zero");
        let mut entries = Vec::new();
        let mut places = std::mem::take(&mut self.occurrences[*free]);
        places.sort_unstable();
        places.dedup();
        for place in places {
            let Some(combination) = self.radical.get_mut(&place) else { continue };
            let entry = combination.get(*free).clone();
            if entry.is_zero() {
                continue;
            }
            for other in action.indices().filter(|&other| combination.get(other).is_zero()) {
                self.occurrences[other].push(place);
            }
            combination.add_scaled(field, &field.cancelling(&entry, weight), action);
            if combination.is_zero() {
                self.radical.remove(&place);
            }
            entries.push((place, entry));
        }
        if let Some(value) = self.open.get(&block).filter(|value| !value.is_zero()) {
            self.conjugate(entries, &value.scaled(field, &field.cancelling(&Scalar::ONE, weight)));
        }
        self.open.remove(&block);
    }

    /// Replaces each map A by g A g⁻¹, where g is 1 plus these multiples of `matrix` above the diagonal.
    ///
    /// The rows go from the top, so that each gets rows as they were. The columns go from the left, so
    /// that each gets columns as they are in the end, which divides by g.
    fn conjugate(&mut self, mut entries: Vec<(Block, Scalar)>, matrix: &Matrix) {
        let field = self.field;
        entries.shared_sort_by_key(|((row, _), _)| self.strips[*row].place);
        for ((row, lower), factor) in &entries {
            for column in self.columns_beside(*row) {
                self.add_product(
                    (*row, column),
                    factor,
                    (*lower, column),
                    |own| matrix.times(field, own),
                    matrix,
                );
            }
        }
        entries.shared_sort_by_key(|((_, column), _)| self.strips[*column].place);
        for ((left, column), factor) in &entries {
            let factor = field.neg(factor);
            for row in self.rows_beside(*column) {
                self.add_product(
                    (row, *column),
                    &factor,
                    (row, *left),
                    |own| own.times(field, matrix),
                    matrix,
                );
            }
        }
    }

    /// Adds to an open block a multiple of the `product` of the block `source` with `matrix`.
    fn add_product(
        &mut self,
        target: Block,
        factor: &Scalar,
        source: Block,
        product: impl Fn(&Matrix) -> Matrix,
        matrix: &Matrix,
    ) {
        let field = self.field;
        if !self.open.contains_key(&target) {
            return;
        }
        let (factor, added) = match (self.open.get(&source), self.reduced.get(&source)) {
            (Some(own), _) => (factor.clone(), product(own)),
            (_, Some(value)) => (field.mul(factor, value), matrix.clone()),
            _ => return,
        };
        self.open.entry(target).and_modify(|own| own.add_scaled(field, &factor, &added));
    }

    /// Takes the columns of `basis` as the new basis of each strip of a class.
    pub fn change_basis(&mut self, class: usize, basis: &Matrix, inverse: &Matrix) {
        let field = self.field;
        for strip in self.classes[class].strips.clone() {
            for column in self.columns_beside(strip) {
                self.open.entry((strip, column)).and_modify(|own| *own = inverse.times(field, own));
            }
            for row in self.rows_beside(strip) {
                self.open.entry((row, strip)).and_modify(|own| *own = own.times(field, basis));
            }
        }
    }

    /// From now on the strips of `class` change their bases together with those of `other`.
    pub fn merge(&mut self, class: usize, other: usize) {
        for strip in std::mem::take(&mut self.classes[class].strips) {
            self.strips[strip].class = other;
            self.classes[other].strips.push(strip);
        }
    }

    /// Cuts each strip of a class into pieces of these `sizes`, and returns their classes. Λ then keeps
    /// the pieces apart.
    pub fn split(&mut self, class: usize, sizes: &[usize]) -> Range<usize> {
        let new_classes = self.classes.len()..self.classes.len() + sizes.len();
        self.classes.extend(sizes.iter().map(|&size| StripClass { size, strips: Vec::new() }));
        let mut in_maps = Vec::new();
        let mut in_radical = Vec::new();
        let old_strips = std::mem::take(&mut self.classes[class].strips);
        for &strip in &old_strips {
            in_maps.extend(self.columns_beside(strip).into_iter().map(|column| (strip, column)));
            in_maps.extend(self.rows_beside(strip).into_iter().map(|row| (row, strip)));
            for &other in &self.spaces[self.strips[strip].space].strips {
                in_radical.extend([(strip, other), (other, strip)]);
            }
        }
        let mut pieces = Pieces::default();
        for strip in old_strips {
            pieces.insert(strip, self.cut_strip(strip, new_classes.clone()));
        }
        for block in in_maps {
            self.cut_block(block, &pieces);
        }
        let mut new_free = FxHashMap::default();
        for place in in_radical {
            self.cut_radical(place, &pieces, &mut new_free);
        }
        new_classes
    }

    /// Lets the radical map each strip of the class `from` into the strip of the class `to` before it.
    pub fn add_free_matrix(&mut self, to: usize, from: usize) {
        let places: Vec<Block> =
            self.classes[to].strips.iter().copied().zip(self.classes[from].strips.iter().copied()).collect();
        for &place in &places {
            self.radical.insert(place, Vector::unit(self.occurrences.len()));
        }
        self.occurrences.push(places);
    }

    /// Puts a strip of each of `classes` in the place of `strip`.
    fn cut_strip(&mut self, strip: usize, classes: Range<usize>) -> Vec<Piece> {
        let Strip { space, place, .. } = self.strips[strip];
        let mut pieces = Vec::new();
        let mut start = 0;
        for class in classes {
            let StripClass { size, strips } = &mut self.classes[class];
            strips.push(self.strips.len());
            pieces.push((self.strips.len(), start..start + *size));
            start += *size;
            self.strips.push(Strip { space, class, place });
        }
        let order = &mut self.spaces[space].strips;
        order.splice(place..=place, pieces.iter().map(|(piece, _)| *piece));
        for (place, &own) in order.iter().enumerate().skip(place) {
            self.strips[own].place = place;
        }
        pieces
    }

    /// A strip that was not cut is its own only piece.
    fn pieces_of(&self, strip: usize, pieces: &Pieces) -> Vec<Piece> {
        pieces
            .get(&strip)
            .cloned()
            .unwrap_or_else(|| vec![(strip, 0..self.classes[self.class_of(strip)].size)])
    }

    fn cut_block(&mut self, block: Block, pieces: &Pieces) {
        if let Some(value) = self.reduced.remove(&block) {
            for ((row, _), (column, _)) in pieces[&block.0].iter().zip(&pieces[&block.1]) {
                self.reduced.insert((*row, *column), value.clone());
            }
        } else if let Some(matrix) = self.open.remove(&block) {
            for (row, rows) in self.pieces_of(block.0, pieces) {
                for (column, columns) in self.pieces_of(block.1, pieces) {
                    self.open.insert((row, column), matrix.block(rows.clone(), columns));
                }
            }
        }
    }

    /// Each block of a free matrix becomes a free matrix. `new_free` numbers them by the old one and by
    /// their first row and column in it.
    fn cut_radical(&mut self, place: Block, pieces: &Pieces, new_free: &mut FxHashMap<[usize; 3], usize>) {
        let Some(combination) = self.radical.remove(&place) else { return };
        for (row, rows) in self.pieces_of(place.0, pieces) {
            for (column, columns) in self.pieces_of(place.1, pieces) {
                let mut terms = Vec::new();
                for (old, value) in combination.entries() {
                    let free = *new_free.entry([*old, rows.start, columns.start]).or_insert_with(|| {
                        self.occurrences[*old] = Vec::new();
                        self.occurrences.push(Vec::new());
                        self.occurrences.len() - 1
                    });
                    self.occurrences[free].push((row, column));
                    terms.push((free, value.clone()));
                }
                self.radical.insert((row, column), Vector::sum(self.field, terms));
            }
        }
    }
}

/// A new strip, and its part of the strip that was cut.
type Piece = (usize, Range<usize>);
type Pieces = FxHashMap<usize, Vec<Piece>>;
