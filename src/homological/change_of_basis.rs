//! Bases of M in which every map is block diagonal: an isomorphism from the sum of its summands to M.
//!
//! Let X be indecomposable, with d copies in M. Maps φ₁, …, φ_d: X → M include all of them if together they
//! split, and inclusions of different classes never disturb each other. They split exactly if, at any one
//! element of the support, the composites with all the maps ψ: M → X are injective on X^d: otherwise some
//! combination lies in the radical of End X, which is nilpotent and so kills a vector of each space.
//! So the φ are picked greedily from a basis of Hom(X, M), the shortest first.
//!
//! None of this need be trusted, since the result is checked by multiplication.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::hom_basis::HomSpace;
use super::isomorphism::short_isomorphism;
use super::morphism::{Morphism, inverse, longest_entry, submodule};
use super::plain::with_plain_entries;
use crate::linalg::{Field, Matrix, Vector, short_basis};
use crate::module::{Cokernel, Presentation, Representation};
use crate::poset::{Interval, Point};
use crate::work::{self, Halt, Obstacle, WorkResult};

/// A summand that is not proved to be indecomposable gets this many draws of its inclusions.
const DRAWS: u32 = 12;
/// An indecomposable M with a larger space keeps its bases, since no one reads such matrices entry by entry.
const PLAIN_DIMENSION: usize = 20;

/// An isomorphism class of summands, as the decomposition gives it.
pub struct Claim<'a> {
    pub interval: Option<&'a Interval>,
    /// A minimal one.
    pub presentation: Arc<Presentation>,
    pub multiplicity: usize,
    pub is_proved: bool,
}

/// A class of summands by its maps, with the inclusion of each copy.
#[derive(Clone, Debug)]
pub struct Block {
    pub module: Representation,
    pub inclusions: Vec<Morphism>,
    is_proved: bool,
}

#[derive(Clone, Debug)]
pub struct ChangeOfBasis {
    /// In the order of the decomposition.
    pub blocks: Vec<Block>,
    /// The direct sum of all the copies, in that order: M in the new bases.
    pub diagonal: Representation,
    /// The isomorphism from `diagonal` to M. Its columns are the new bases.
    pub bases: Morphism,
}

impl ChangeOfBasis {
    pub fn new(module: &Representation, claims: &[Claim]) -> WorkResult<ChangeOfBasis> {
        if let [only @ Claim { multiplicity: 1, .. }] = claims
            && module.dimensions.values().any(|&dimension| dimension > PLAIN_DIMENSION)
        {
            return ChangeOfBasis::checked(module, vec![Block::whole(module, only)]);
        }
        let dual = module.dual();
        let blocks =
            work::parallel_map(Some("finding the bases"), claims, |claim| Block::of(claim, module, &dual))?;
        ChangeOfBasis::checked(module, blocks)
    }

    /// An isomorphism from M to `other`, which is known to have the same summands.
    pub fn isomorphism(&self, module: &Representation, other: &Representation) -> WorkResult<Morphism> {
        let dual = other.dual();
        let blocks = work::parallel_map(Some("finding an isomorphism"), &self.blocks, |block| {
            Block::included(block.module.clone(), block.inclusions.len(), block.is_proved, other, &dual)
        })?;
        let mut result = ChangeOfBasis::checked(other, blocks)?.bases;
        for (point, matrix) in &mut result.0 {
            *matrix = matrix.times(module.field, &inverse(module.field, &self.bases.0[point])?);
        }
        if module.field == Field::RATIONALS && longest_entry(result.0.values()) > 1 {
            let short = short_isomorphism(module, other)?;
            result = short
                .filter(|short| longest_entry(short.0.values()) < longest_entry(result.0.values()))
                .unwrap_or(result);
        }
        if result.is_isomorphism(module, other)? {
            Ok(result)
        } else {
            Err(Halt::OutOfReach(Obstacle::Unchecked))
        }
    }

    fn checked(module: &Representation, mut blocks: Vec<Block>) -> WorkResult<ChangeOfBasis> {
        for draw in 0..=DRAWS {
            work::report("checking the bases", 0, 0)?;
            let change = ChangeOfBasis::assembled(module, blocks);
            if change.bases.is_isomorphism(&change.diagonal, module)? {
                return Ok(change);
            }
            blocks = change.blocks;
            if blocks.iter().all(|block| block.is_proved) {
                break;
            }
            for block in blocks.iter_mut().filter(|block| !block.is_proved) {
                block.draw_inclusions(module, draw)?;
            }
        }
        Err(Halt::OutOfReach(Obstacle::Unchecked))
    }

    fn assembled(module: &Representation, blocks: Vec<Block>) -> ChangeOfBasis {
        let copies =
            blocks.iter().flat_map(|block| std::iter::repeat_n(&block.module, block.inclusions.len()));
        let diagonal = Representation::direct_sum(&module.poset, module.field, copies);
        let mut columns: FxHashMap<Point, Vec<Vector>> = FxHashMap::default();
        for (&point, matrix) in blocks.iter().flat_map(|block| &block.inclusions).flat_map(|own| &own.0) {
            columns.entry(point).or_default().extend_from_slice(matrix.columns());
        }
        let basis = |(point, columns)| (point, Matrix::from_columns(module.dimension_at(point), columns));
        ChangeOfBasis { bases: Morphism(columns.into_iter().map(basis).collect()), diagonal, blocks }
    }
}

impl Block {
    /// `dual` is that of `module`.
    fn of(claim: &Claim, module: &Representation, dual: &Representation) -> WorkResult<Block> {
        let included = |own| Block::included(own, claim.multiplicity, claim.is_proved, module, dual);
        if let Some(interval) = claim.interval {
            return included(Representation::of_interval(&module.poset, module.field, interval));
        }
        let presentation = if claim.is_proved {
            with_plain_entries(&claim.presentation)?.into()
        } else {
            claim.presentation.clone()
        };
        let own = Representation::of(&Cokernel::new(presentation))?;
        // An indecomposable M needs no change, so it gets one only where that makes it plainer.
        if own.dimensions == module.dimensions
            && longest_entry(own.maps.values()) > longest_entry(module.maps.values())
        {
            return Ok(Block::whole(module, claim));
        }
        let plain = included(own)?;
        if module.field != Field::RATIONALS || !claim.is_proved || plain.longest_entry() <= 1 {
            return Ok(plain);
        }
        // The plain maps cost long inclusions. Short bases of the summand within M may do far better.
        let mut short_bases = plain.inclusions[0].clone();
        for matrix in short_bases.0.values_mut() {
            *matrix = Matrix::from_columns(matrix.height(), short_basis(matrix.columns())?);
        }
        let own = submodule(module, &short_bases)?;
        if 2 * longest_entry(own.maps.values()) > plain.longest_entry() {
            return Ok(plain);
        }
        let within = included(own)?;
        Ok(if within.longest_entry() < plain.longest_entry() { within } else { plain })
    }

    /// M as its own only summand, in its own bases.
    fn whole(module: &Representation, claim: &Claim) -> Block {
        let identity = |(&point, &dimension): (&Point, &usize)| (point, Matrix::identity(dimension));
        let inclusions = vec![Morphism(module.dimensions.iter().map(identity).collect())];
        Block { module: module.clone(), inclusions, is_proved: claim.is_proved }
    }

    /// `summand` with the inclusions of its `multiplicity` copies into `module`, whose dual is `dual`.
    fn included(
        summand: Representation,
        multiplicity: usize,
        is_proved: bool,
        module: &Representation,
        dual: &Representation,
    ) -> WorkResult<Block> {
        let field = module.field;
        let spaces = summand.dimensions.iter().map(|(&point, &dimension)| (dimension, point));
        let (dimension, point) = spaces.min().expect("a summand is not zero");
        // The maps M → X are the transposes of the maps DX → DM.
        let mut functionals = Vec::new();
        for projection in HomSpace::new(&summand.dual(), dual)?.basis()? {
            functionals.extend_from_slice(projection.0[&point].columns());
        }
        let projections = Matrix::from_columns(module.dimension_at(point), functionals).transpose();

        let mut inclusions = Vec::new();
        let mut composites = Vec::new();
        for candidate in HomSpace::new(&summand, module)?.short_basis()? {
            if inclusions.len() == multiplicity {
                break;
            }
            let more = [&composites, projections.times(field, &candidate.0[&point]).columns()].concat();
            let more = Matrix::from_columns(projections.height(), more);
            if more.rank(field)? == composites.len() + dimension {
                composites = more.into_columns();
                inclusions.push(candidate);
            }
        }
        if is_proved && inclusions.len() < multiplicity {
            return Err(Halt::OutOfReach(Obstacle::Unchecked));
        }
        inclusions.resize(multiplicity, Morphism::default());
        Ok(Block { module: summand, inclusions, is_proved })
    }

    /// Takes random combinations as inclusions. Over ℚ nearly all of them split, whether or not the summand
    /// is indecomposable, and each `draw` has a wider range.
    fn draw_inclusions(&mut self, module: &Representation, draw: u32) -> WorkResult<()> {
        let field = module.field;
        let basis = HomSpace::new(&self.module, module)?.short_basis()?;
        let mut chance = fastrand::Rng::with_seed(draw.into());
        let bound = 1 << draw;
        for inclusion in &mut self.inclusions {
            let terms = (0..basis.len()).map(|place| (place, field.integer(chance.i64(-bound..=bound))));
            *inclusion = Morphism::combination(field, &Vector::sum(field, terms), &basis);
        }
        Ok(())
    }

    fn longest_entry(&self) -> usize {
        longest_entry(self.module.maps.values().chain(self.inclusions.iter().flat_map(|own| own.0.values())))
    }
}
