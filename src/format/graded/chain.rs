//! The blocks of a file once their grades are points: checking them, and taking their homology.

use std::sync::Arc;

use super::blocks::{Block, Element};
use crate::format::grades::Placement;
use crate::format::{Content, ParseResult, Problem};
use crate::linalg::Field;
use crate::module::{Graded, Presentation};
use crate::poset::Point;
use crate::topology::{Cell, Complex};
use crate::work::WorkResult;

/// A filtered chain complex, highest degree first.
pub struct ChainComplex {
    pub blocks: Vec<Block>,
    pub placement: Placement,
    pub field: Field,
}

impl ChainComplex {
    fn births(&self, element: &Element) -> &[Point] {
        &self.placement.points[element.grades.start as usize..element.grades.end as usize]
    }

    /// Checks that faces appear before their cofaces, and that ∂∂ = 0.
    pub fn check(&self) -> ParseResult<()> {
        let field = self.field;
        for pair in self.blocks.windows(2).filter(|pair| !pair[1].elements.is_empty()) {
            let faces = &pair[1].elements;
            let has_boundaries = faces.iter().any(|face| !face.boundary.is_zero());
            for element in &pair[0].elements {
                for index in element.boundary.indices() {
                    self.check_face(element, index, &faces[index])?;
                }
                if has_boundaries
                    && !element.boundary.combine(field, |index| &faces[index].boundary).is_zero()
                {
                    let message = format!(
                        "the boundaries do not compose to zero over {field}: this boundary has a boundary"
                    );
                    return Err(Problem::at(element.offset, message).help(
                        "over a field other than F2 the entries need their signs, as in `3:-1`; --field sets the field",
                    ));
                }
            }
        }
        Ok(())
    }

    fn check_face(&self, element: &Element, index: usize, face: &Element) -> ParseResult<()> {
        let (poset, face_births) = (&self.placement.poset, self.births(face));
        let Some(&own) = self.births(element).iter().find(|&&own| !poset.above_any(face_births, own)) else {
            return Ok(());
        };
        let fault = match face_births {
            [] => ", which never appears".to_string(),
            births => format!(" at {}, which is not below it", poset.names(births).join(" and ")),
        };
        let message = format!("this relation at {} involves generator {index}{fault}", poset.name(own));
        Err(Problem::at(element.offset, message)
            .help("indices count from 0; if an axis runs downwards, the file must say so"))
    }

    /// Whether this is a minimal free resolution of the homology at the block `last`, after which
    /// all blocks are empty: no entry joins equal grades, and the blocks before have no homology.
    pub fn is_minimal_resolution(&self, last: usize) -> WorkResult<bool> {
        let blocks = &self.blocks[..=last];
        let is_free = |block: &Block| {
            block.elements.len() == block.size
                && block.elements.iter().all(|element| element.grades.len() == 1)
        };
        if !blocks.iter().all(is_free) {
            return Ok(false);
        }
        for pair in blocks.windows(2) {
            for element in &pair[0].elements {
                let is_level = |index: usize| self.births(&pair[1].elements[index]) == self.births(element);
                if element.boundary.indices().any(is_level) {
                    return Ok(false);
                }
            }
        }
        for block in 0..last {
            if !self.around(block).homology()?.0.generators.is_empty() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    fn size(&self, block: usize) -> usize {
        self.blocks.get(block).map_or(0, |block| block.size)
    }

    fn elements(&self, block: Option<usize>) -> &[Element] {
        block.and_then(|block| self.blocks.get(block)).map_or(&[], |block| &block.elements)
    }

    /// The three blocks that decide the homology at `block`.
    fn around(&self, block: usize) -> Complex {
        let cell = |element: &Element| Cell {
            births: self.births(element).to_vec(),
            boundary: element.boundary.clone(),
        };
        Complex {
            poset: self.placement.poset.clone(),
            field: self.field,
            faces: self.size(block + 1),
            cells: self.elements(Some(block)).iter().map(cell).collect(),
            cofaces: self.elements(block.checked_sub(1)).iter().map(cell).collect(),
            names: Vec::new(),
            expansion: None,
        }
    }

    /// The homology at `block`: a presentation where the file gives one, and else a complex.
    pub fn into_homology(mut self, block: usize) -> Content {
        let cells = self.elements(Some(block));
        if self.size(block + 1) > 0 || cells.iter().any(|cell| cell.grades.len() != 1) {
            return Content::Complex(Arc::new(self.around(block)));
        }
        let generators = cells.iter().map(|cell| self.births(cell)[0]).collect();
        let above = block.checked_sub(1).and_then(|above| self.blocks.get_mut(above));
        let cofaces = above.map(|above| std::mem::take(&mut above.elements)).unwrap_or_default();
        let mut relations = Vec::with_capacity(cofaces.len());
        for coface in cofaces {
            if let [others @ .., last] = self.births(&coface) {
                relations
                    .extend(others.iter().map(|&grade| Graded { grade, vector: coface.boundary.clone() }));
                relations.push(Graded { grade: *last, vector: coface.boundary });
            }
        }
        let (poset, field) = (self.placement.poset, self.field);
        Content::Presentation(Arc::new(Presentation { poset, field, generators, relations }))
    }
}
