//! Modules and the maps between them as JSON. A matrix is a list of rows.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::homological::{Block, Morphism, row_texts};
use crate::module::Representation;
use crate::poset::{Point, Poset};

/// A matrix for each element at which neither space is zero.
pub type MorphismJson = BTreeMap<String, Vec<Vec<String>>>;

pub fn morphism_json(poset: &Poset, morphism: &Morphism) -> MorphismJson {
    morphism.matrices().into_iter().map(|(point, matrix)| (poset.name(point), row_texts(matrix))).collect()
}

#[derive(Serialize)]
struct ArrowJson {
    from: String,
    to: String,
    matrix: Vec<Vec<String>>,
}

/// On the cover arrows between non-zero spaces.
fn maps_json(module: &Representation) -> Vec<ArrowJson> {
    let arrow = |(from, to): (Point, Point)| ArrowJson {
        from: module.poset.name(from),
        to: module.poset.name(to),
        matrix: row_texts(&module.along(&[from, to])),
    };
    module.arrows().into_iter().map(arrow).collect()
}

/// A module in the bases to which the other matrices of a result refer.
#[derive(Serialize)]
pub struct ModuleJson {
    dimension_vector: BTreeMap<String, usize>,
    maps: Vec<ArrowJson>,
}

impl ModuleJson {
    pub fn new(module: &Representation) -> ModuleJson {
        let dimensions =
            module.dimensions.iter().map(|(&point, &dimension)| (module.poset.name(point), dimension));
        ModuleJson { dimension_vector: dimensions.collect(), maps: maps_json(module) }
    }
}

/// A summand by its maps, with the inclusion of each copy.
#[derive(Serialize)]
pub struct BlockJson {
    maps: Vec<ArrowJson>,
    inclusions: Vec<MorphismJson>,
}

impl BlockJson {
    pub fn new(block: &Block) -> BlockJson {
        let inclusions = block.inclusions.iter().map(|own| morphism_json(&block.module.poset, own));
        BlockJson { maps: maps_json(&block.module), inclusions: inclusions.collect() }
    }
}
