//! New modules from old: duality, the translates, syzygies, sums and restrictions.

use std::sync::Arc;

use super::opposite::written_opposite;
use super::{Analysis, Format, Incomparable};
use crate::format::{Content, Document};
use crate::homological::{in_short_bases, longest_entry, radical, scrambled, with_short_relations};
use crate::limits;
use crate::linalg::Field;
use crate::module::{Graded, Presentation, Representation};
use crate::multiplicity::in_plain_bases;
use crate::poset::{Interval, Listed, Point, Poset, PosetMap};
use crate::work::{self, Halt, Obstacle, WorkResult};

/// On a poset up to this size a result is given by its maps, unless the file gave a presentation.
const SMALL_ELEMENTS: usize = 400;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ModuleOperation {
    /// On the opposite poset, with the same names.
    Dual,
    Tau,
    TauInverse,
    Syzygy,
    Cosyzygy,
    Radical,
    Top,
    Socle,
    /// To these elements, of which there is at least one, in the order that they have in the poset.
    Restrict(Vec<Point>),
    /// The same module, in bases that this seed draws.
    Scramble(u64),
}

impl ModuleOperation {
    /// What its result is called.
    pub fn title(&self) -> &'static str {
        match self {
            ModuleOperation::Dual => "dual",
            ModuleOperation::Tau => "τ",
            ModuleOperation::TauInverse => "τ⁻¹",
            ModuleOperation::Syzygy => "syzygy",
            ModuleOperation::Cosyzygy => "cosyzygy",
            ModuleOperation::Radical => "radical",
            ModuleOperation::Top => "top",
            ModuleOperation::Socle => "socle",
            ModuleOperation::Restrict(_) => "restriction",
            ModuleOperation::Scramble(_) => "scrambled copy",
        }
    }

    /// Whether a finer grid of grades would give another module.
    fn depends_on_the_grid(&self) -> bool {
        !matches!(self, ModuleOperation::Syzygy | ModuleOperation::Restrict(_) | ModuleOperation::Scramble(_))
    }
}

impl Analysis {
    /// The result has a name, and its notes say what a user should know of it.
    pub fn apply(&self, operation: &ModuleOperation) -> WorkResult<Analysis> {
        let (poset, field) = (self.poset(), self.field());
        let by_maps =
            |module: Representation| Document::new(module.poset.clone(), field, Content::Maps(module.into()));
        let computed =
            |content: Content| self.by_maps_if_preferred(Document::new(poset.clone(), field, content));
        let minimal = || self.shortened(self.minimal_presentation()?);
        let minimal_dual = || {
            if !matches!(self.document.content, Content::Copresentation(_)) {
                self.written_out()?;
            }
            self.shortened(self.minimal_copresentation()?)
        };
        let mut document = match operation {
            ModuleOperation::Dual => self.dual_document()?,
            ModuleOperation::Tau => computed(Content::Copresentation(transpose(&*minimal()?)))?,
            ModuleOperation::TauInverse => computed(Content::Presentation(transpose(&*minimal_dual()?)))?,
            ModuleOperation::Syzygy => computed(Content::Presentation(minimal()?.syzygy()?.into()))?,
            ModuleOperation::Cosyzygy => computed(Content::Copresentation(minimal_dual()?.syzygy()?.into()))?,
            ModuleOperation::Top => computed(simple_modules(&self.minimal_presentation()?.generators))?,
            ModuleOperation::Socle => computed(simple_modules(&minimal_dual()?.generators))?,
            ModuleOperation::Radical => by_maps(radical(&*self.written_out()?)?),
            ModuleOperation::Scramble(seed) => by_maps(scrambled(&*self.written_out()?, *seed)?),
            ModuleOperation::Restrict(elements) => {
                by_maps(Representation::restriction(&*self.module()?, &full_subposet(poset, elements)?)?)
            }
        };
        document.name = self.document.name.as_ref().map(|name| format!("{} of {name}", operation.title()));
        if poset.is_graded() && operation.depends_on_the_grid() {
            document.reading.notes.push(format!(
                "The {} is taken on the finite grid of the grades that occur; a finer or larger grid would give another.",
                operation.title()
            ));
        }
        Ok(Analysis::new(document))
    }

    /// M ⊕ `other`. Elements are matched by name, and grades by value.
    pub fn direct_sum(&self, other: &Analysis) -> WorkResult<Result<Analysis, Incomparable>> {
        let [first, second] = match self.on_common_poset(other)? {
            Ok(pair) => pair.modules,
            Err(reason) => return Ok(Err(reason)),
        };
        let (poset, field) = (first.poset(), first.field());
        let maps = if self.prefers_maps() && !poset.is_graded() {
            work::if_in_reach(first.written_out())?.zip(work::if_in_reach(second.written_out())?)
        } else {
            None
        };
        let content = match maps {
            Some((left, right)) => {
                Content::Maps(Representation::direct_sum(poset, field, [&*left, &*right].into_iter()).into())
            }
            None => {
                let (mut sum, added) = ((*first.presentation()?).clone(), second.presentation()?);
                let offset = sum.generators.len();
                sum.generators.extend(&added.generators);
                for Graded { grade, vector } in &added.relations {
                    let vector = vector.reindexed(field, |generator| Some(offset + generator));
                    sum.relations.push(Graded { grade: *grade, vector });
                }
                Content::Presentation(sum.into())
            }
        };
        let mut document = Document::new(poset.clone(), field, content);
        let names = self.document.name.as_ref().zip(other.document.name.as_ref());
        document.name = names.map(|(first, second)| format!("{first} ⊕ {second}"));
        Ok(Ok(Analysis::new(document)))
    }

    /// The module as the text of a module file.
    pub fn module_file(&self) -> WorkResult<String> {
        if self.is_given_by_maps() {
            self.written_out()?;
        }
        Ok(self.convert(Format::Yaml, None)?.0)
    }

    fn prefers_maps(&self) -> bool {
        match self.document.content {
            Content::Maps(_) => true,
            Content::Presentation(_) | Content::Copresentation(_) => false,
            _ => self.poset().size() <= SMALL_ELEMENTS && !self.poset().is_graded(),
        }
    }

    /// Whether a result is worth the search for small whole entries.
    fn wants_short_entries(&self) -> bool {
        self.field() == Field::RATIONALS && self.prefers_maps() && self.poset().size() <= SMALL_ELEMENTS
    }

    fn shortened(&self, minimal: Arc<Presentation>) -> WorkResult<Arc<Presentation>> {
        Ok(if self.wants_short_entries() { with_short_relations(&minimal)?.into() } else { minimal })
    }

    /// A result by its maps, if that suits this module's file and they are few enough.
    fn by_maps_if_preferred(&self, result: Document) -> WorkResult<Document> {
        let result = Analysis::new(result);
        let maps = if self.prefers_maps() { work::if_in_reach(result.written_out())? } else { None };
        let Some(maps) = maps else { return Ok(result.document) };
        let mut candidates = vec![in_plain_bases(&maps)?];
        let length = |module: &Representation| longest_entry(module.maps.values());
        if self.wants_short_entries() && length(&candidates[0]) > 1 {
            match &result.document.content {
                Content::Presentation(own) => candidates.push(in_short_bases(own)?),
                Content::Copresentation(dual) => candidates.push(in_short_bases(dual)?.dual()),
                _ => {}
            }
        }
        let shortest = candidates.into_iter().min_by_key(length).expect("there is a candidate");
        Ok(Document::new(maps.poset.clone(), maps.field, Content::Maps(shortest.into())))
    }

    /// The maps are transposed, and a presentation is read as a copresentation.
    fn dual_document(&self) -> WorkResult<Document> {
        let opposite = written_opposite(self.poset())?;
        let (poset, image) = (&opposite.poset, &*opposite.image);
        let content = match &self.document.content {
            Content::Maps(maps) => Content::Maps(maps.dual().moved_to(poset, image).into()),
            Content::Intervals(intervals) => {
                let images = |points: &[Point]| points.iter().copied().map(image).collect();
                let dual = |own: &Interval| Interval::trusted(images(own.sinks()), images(own.sources()));
                Content::Intervals(intervals.iter().map(|(own, count)| (dual(own), *count)).collect())
            }
            Content::Copresentation(dual) => Content::Presentation(dual.moved_to(poset, image).into()),
            Content::Presentation(own) => {
                Content::Copresentation(own.moved_to(&poset.opposite(), image).into())
            }
            _ => Content::Copresentation(
                self.minimal_presentation()?.moved_to(&poset.opposite(), image).into(),
            ),
        };
        Ok(Document::new(poset.clone(), self.field(), content))
    }
}

/// Without the empty relations that the projective summands leave.
fn transpose(minimal: &Presentation) -> Arc<Presentation> {
    let mut transpose = minimal.transpose();
    transpose.relations.retain(|relation| !relation.vector.is_zero());
    transpose.into()
}

/// The sum of the simple modules at `grades`.
fn simple_modules(grades: &[Point]) -> Content {
    let mut grades = grades.to_vec();
    grades.sort_unstable();
    let simple = |tied: &[Point]| (Interval::trusted(vec![tied[0]], vec![tied[0]]), tied.len());
    Content::Intervals(grades.chunk_by(|first, second| first == second).map(simple).collect())
}

/// The inclusion of `elements`, ordered as in `poset` and with the same names.
fn full_subposet(poset: &Poset, elements: &[Point]) -> WorkResult<PosetMap> {
    let mut images = elements.to_vec();
    images.sort_unstable();
    images.dedup();
    let too_large = Halt::OutOfReach(Obstacle::ListedElements { elements: images.len() });
    if images.len() > limits::LISTED_ELEMENTS {
        return Err(too_large);
    }
    let mut arrows = Vec::new();
    for (from, &low) in images.iter().enumerate() {
        work::check()?;
        let above = images.iter().copied().filter(|&high| high != low && poset.leq(low, high));
        arrows.extend(
            poset.minimal(above).iter().map(|cover| (from, images.partition_point(|own| own < cover))),
        );
    }
    let domain = Listed::new(poset.names(&images), &arrows).map_err(|_| too_large)?;
    Ok(PosetMap { domain: domain.into(), images })
}
