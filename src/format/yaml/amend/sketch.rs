//! A module file as far as it is written, which may not be a module yet.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::Rows;
use super::matrices::diagonal;
use crate::format::yaml::draft::{Draft, DraftMap};
use crate::format::yaml::load::load;
use crate::format::yaml::{draft, maps};
use crate::format::{Diagnostic, Names, Options};
use crate::module::{Disagreement, Representation};
use crate::poset::{Point, Poset};

/// A sketch is read and amended between two frames, so it must be small.
const MOST_BYTES: usize = 100_000;
const MOST_ELEMENTS: usize = 400;
const MOST_ENTRIES: usize = 50_000;
pub const LARGEST_DIMENSION: usize = 99;

pub type Arrow = (Point, Point);

/// Why a text has no sketch.
#[derive(Debug)]
pub enum Unsketched {
    /// It gives its module in another form than `dims` and `maps`.
    OtherForm,
    TooLarge,
    Unreadable(Box<Diagnostic>),
}

pub struct Sketch {
    pub text: Arc<str>,
    pub options: Options,
    pub names: Names,
    /// The squares that do not commute, among those whose maps are all given.
    pub disagreements: Vec<Disagreement>,
    pub(super) draft: Draft,
}

/// What a sketch says, by names alone, so that it can be compared with that of another text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Contents {
    /// Of every element.
    pub dimensions: BTreeMap<String, usize>,
    /// Every cover arrow, with its matrix if it has one.
    pub arrows: BTreeMap<(String, String), Option<Rows>>,
}

impl Sketch {
    pub fn read(text: &Arc<str>, options: &Options) -> Result<Sketch, Unsketched> {
        if text.len() > MOST_BYTES {
            return Err(Unsketched::TooLarge);
        }
        // A reading in which every map fits is preferred, as it is for a finished module.
        let whole = load(text, |root| match draft(root, options)? {
            Some(draft) if is_small(&draft) => maps::check(&draft).map(|()| Some(draft)),
            other => Ok(other),
        });
        let draft = whole
            .or_else(|_| load(text, |root| draft(root, options)))
            .map_err(|problem| Unsketched::Unreadable(Box::new(problem.locate(text))))?
            .ok_or(Unsketched::OtherForm)?;
        if !is_small(&draft) {
            return Err(Unsketched::TooLarge);
        }
        let names = Names::new(&draft.module.poset);
        let mut sketch =
            Sketch { text: text.clone(), options: options.clone(), names, disagreements: Vec::new(), draft };
        let is_given = |path: &[Point]| path.windows(2).all(|arrow| !sketch.lacks_map((arrow[0], arrow[1])));
        sketch.disagreements = sketch.module().disagreements(MOST_ELEMENTS, &is_given).unwrap_or_default();
        Ok(sketch)
    }

    /// The dimensions, and the maps that are given and fit.
    pub fn module(&self) -> &Representation {
        &self.draft.module
    }

    pub fn poset(&self) -> &Poset {
        &self.draft.module.poset
    }

    /// The rows and columns that the map on `arrow` must have.
    pub fn shape(&self, (from, to): Arrow) -> (usize, usize) {
        (self.module().dimension_at(to), self.module().dimension_at(from))
    }

    /// Whether one end is the zero space, so that there is nothing to give.
    pub fn is_forced(&self, arrow: Arrow) -> bool {
        let (height, width) = self.shape(arrow);
        height * width == 0
    }

    pub fn lacks_map(&self, arrow: Arrow) -> bool {
        !self.is_forced(arrow) && !self.module().maps.contains_key(&arrow)
    }

    fn written(&self, arrow: Arrow) -> Option<&DraftMap> {
        self.draft.maps.iter().find(|map| (map.from, map.to) == arrow)
    }

    /// The entries of the map on a cover arrow as they were typed; `None` if it lacks one or needs none.
    pub fn entries(&self, arrow: Arrow) -> Option<Rows> {
        let matrix = self.module().maps.get(&arrow).filter(|_| !self.is_forced(arrow))?;
        let written = self.written(arrow)?;
        let factor = written.factor().unwrap_or(if matrix.is_zero() { "0" } else { "1" }.to_string());
        written.entries().or_else(|| Some(diagonal(&factor, self.shape(arrow))))
    }

    /// What the text has for `arrow` if that does not fit, and why not.
    pub fn misfit(&self, arrow: Arrow) -> Option<(Option<Rows>, Diagnostic)> {
        let written = self.written(arrow)?;
        Some((written.entries(), written.problem.clone()?.locate(&self.text)))
    }

    /// The line of the text, from 0, that has the map on `arrow`.
    pub fn line_of(&self, arrow: Arrow) -> Option<usize> {
        Some(self.text[..self.written(arrow)?.offset].matches('\n').count())
    }

    /// The entries of a typed cell or a pasted matrix.
    pub fn read_entries(&self, typed: &str) -> Result<Rows, String> {
        self.draft.read_entries(typed)
    }

    pub fn is_in_a_parameter(&self, letter: char) -> bool {
        self.draft.parameters.list.iter().any(|parameter| parameter.name.contains(letter))
    }

    pub(super) fn named(&self, (from, to): Arrow) -> (String, String) {
        (self.poset().name(from), self.poset().name(to))
    }

    pub(super) fn contents(&self) -> Contents {
        let poset = self.poset();
        let mut contents = Contents { dimensions: BTreeMap::new(), arrows: BTreeMap::new() };
        for point in poset.points() {
            contents.dimensions.insert(poset.name(point), self.module().dimension_at(point));
        }
        for arrow in poset.arrows() {
            contents.arrows.insert(self.named(arrow), self.entries(arrow));
        }
        contents
    }
}

fn is_small(draft: &Draft) -> bool {
    let module = &draft.module;
    let entries = |(from, to): Arrow| module.dimension_at(from) * module.dimension_at(to);
    module.poset.size() <= MOST_ELEMENTS
        && module.dimensions.values().all(|&dimension| dimension <= LARGEST_DIMENSION)
        && module.poset.arrows().into_iter().map(entries).sum::<usize>() <= MOST_ENTRIES
}
