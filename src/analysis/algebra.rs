//! Maps into and out of the module: Hom and Ext, the change of basis, and the Auslander–Reiten quiver.

use std::sync::Arc;

use super::Analysis;
use crate::format::{Content, Document};
use crate::homological::{ArQuiver, ChangeOfBasis, Claim, HomAndExt, HomSpace, Morphism};
use crate::limits;
use crate::limits::WRITTEN_ENTRIES;
use crate::module::{PersistenceModule, Presentation, Representation};
use crate::work::{self, Halt, Obstacle, WorkResult};

impl Analysis {
    /// The module that `presentation` gives, such as a summand or an interval.
    pub fn of_presentation(presentation: Arc<Presentation>) -> Analysis {
        let (poset, field) = (presentation.poset.clone(), presentation.field);
        Analysis::new(Document::new(poset, field, Content::Presentation(presentation)))
    }

    /// Whether the bases are the file's own, and not chosen here.
    pub fn is_given_by_maps(&self) -> bool {
        matches!(self.document.content, Content::Maps(_))
    }

    /// All the structure maps, unless they and a basis of each space are too much to write out.
    pub fn written_out(&self) -> WorkResult<Arc<Representation>> {
        let poset = self.poset();
        let points = match &self.document.content {
            Content::Maps(maps) => maps.support(),
            _ if poset.size() <= limits::EXPLICIT_ELEMENTS => poset.points(),
            _ => return Err(Halt::OutOfReach(Obstacle::Elements { elements: poset.size() })),
        };
        let dimensions = self.dimensions()?;
        let mut entries: usize = 0;
        for point in points {
            work::check()?;
            let dimension = dimensions.at(point);
            if dimension > 0 {
                let above = poset.upper_covers(point).into_iter().map(|cover| dimensions.at(cover));
                entries = entries.saturating_add(dimension * (dimension + above.sum::<usize>()));
            }
        }
        if entries > WRITTEN_ENTRIES {
            return Err(Halt::OutOfReach(Obstacle::WrittenEntries { entries }));
        }
        self.maps()
    }

    /// The dimensions of Hom(M, `other`) and of each Ext. Both are on one poset, and over one field.
    pub fn hom_and_ext(&self, other: &Analysis) -> WorkResult<HomAndExt> {
        HomAndExt::of(&*self.minimal_presentation()?, &*other.module_by_minimal_presentation()?)
    }

    /// The module in whichever bases are the quickest to compute.
    fn module_by_minimal_presentation(&self) -> WorkResult<Arc<dyn PersistenceModule>> {
        match self.document.content {
            Content::Maps(_) | Content::Copresentation(_) => self.module(),
            _ => Analysis::of_presentation(self.minimal_presentation()?).module(),
        }
    }

    /// A basis of Hom(M, `other`), in the bases of [`Analysis::maps`]. Each map is checked by multiplication.
    pub fn hom_basis(&self, other: &Analysis) -> WorkResult<Vec<Morphism>> {
        let (source, target) = (self.written_out()?, other.written_out()?);
        let space = HomSpace::new(&source, &target)?;
        space.check_size()?;
        let basis = space.short_basis()?;
        for map in &basis {
            if !map.is_natural(&source, &target)? {
                return Err(Halt::OutOfReach(Obstacle::Unchecked));
            }
        }
        Ok(basis)
    }

    /// New bases of [`Analysis::maps`], with a block for each of [`Analysis::indecomposables`]. They are
    /// checked by multiplication.
    pub fn change_of_basis(&self) -> WorkResult<Arc<ChangeOfBasis>> {
        self.change_of_basis.get(|| {
            let module = self.written_out()?;
            let summands = self.indecomposables()?;
            let mut claims = Vec::new();
            for summand in summands.iter() {
                claims.push(Claim {
                    interval: summand.interval(),
                    presentation: self.presentation_of(summand)?,
                    multiplicity: summand.multiplicity,
                    is_proved: summand.is_proved(),
                });
            }
            ChangeOfBasis::new(&module, &claims)
        })
    }

    /// The Auslander–Reiten quiver of the poset, with M's multiplicities, up to `limit` vertices if one is given.
    pub fn ar_quiver(&self, limit: Option<usize>) -> WorkResult<ArQuiver> {
        ArQuiver::check_size(self.poset())?;
        ArQuiver::new(&*self.module_by_minimal_presentation()?, limit)
    }
}
