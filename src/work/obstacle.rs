//! What can put a job out of reach. Each front end adds its own advice on what to do instead.

use crate::limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Obstacle {
    #[error(
        "the criteria are out of reach: the poset has {elements} elements, past the limit of {}",
        limits::CRITERIA_ELEMENTS
    )]
    Criteria { elements: usize },
    #[error(
        "this needs every structure map, and the poset has {elements} elements, past the limit of {}",
        limits::EXPLICIT_ELEMENTS
    )]
    Elements { elements: usize },
    #[error(
        "this needs every structure map, and {generators} generators on {elements} elements are past the limit"
    )]
    Eliminations { generators: usize, elements: usize },
    #[error("the list is out of reach: it has more candidates than the limit of {}", limits::CANDIDATES)]
    Candidates,
    #[error(
        "signed multiplicities need the rank of every interval that passes zp, and there are more than the limit of {}",
        limits::RANKED_INTERVALS
    )]
    RankedIntervals,
    #[error("the cover has more elements than the limit of {}", limits::LISTED_ELEMENTS)]
    CoverElements,
    #[error("an interval has more pre-joins than the limit of {}", limits::LINKS)]
    PreJoins,
    #[error(
        "the reduction takes more operations than the limit of {}; the formula by a presentation needs none",
        limits::OPERATIONS
    )]
    Operations,
    #[error(
        "this needs a presentation of the zigzag, in which its simplices are born more often than the limit of {}",
        limits::TOTAL_SIZE
    )]
    Births,
    #[error("even thinned, the complex has more simplices than the limit of {}", limits::TOTAL_SIZE)]
    Simplices,
    #[error("scc2020 holds modules on grids and chains, and this poset is neither")]
    NoGrid,
    #[error("there is no summand {number}: the decomposition lists {count}")]
    NoSummand { number: usize, count: usize },
    #[error("a summand that is no interval has a picture only in two parameters")]
    NoPlane,
    #[error(
        "the module is too large to write out: its matrices have {entries} entries, past the limit of {}",
        limits::WRITTEN_ENTRIES
    )]
    WrittenEntries { entries: usize },
    #[error(
        "a basis of Hom is too large to write out: it has {entries} entries, past the limit of {}",
        limits::WRITTEN_ENTRIES
    )]
    HomBasis { entries: usize },
    #[error("the equations for Hom and Ext have more entries than the limit of {}", limits::HOM_ENTRIES)]
    HomEntries,
    #[error(
        "the new poset must be listed element by element, and its {elements} elements are past the limit of {}",
        limits::LISTED_ELEMENTS
    )]
    ListedElements { elements: usize },
    #[error(
        "the Auslander-Reiten quiver is out of reach: the poset has {elements} elements, past the limit of {}",
        limits::QUIVER_ELEMENTS
    )]
    QuiverElements { elements: usize },
    #[error(
        "the quiver has {vertices} vertices, and LaTeX is written for at most {}",
        limits::TYPESET_VERTICES
    )]
    TypesetVertices { vertices: usize },
    #[error("the matrices that were found fail the check by multiplication; please report this bug")]
    Unchecked,
    #[error("the family is out of reach: it {what} past the limit of {limit}")]
    Family { what: &'static str, limit: usize },
}

impl Obstacle {
    /// Whether the same job could work on a coarser grid.
    pub fn yields_to_bins(self) -> bool {
        use Obstacle::*;
        matches!(
            self,
            Criteria { .. }
                | Elements { .. }
                | Eliminations { .. }
                | Candidates
                | RankedIntervals
                | WrittenEntries { .. }
                | HomBasis { .. }
                | HomEntries
                | QuiverElements { .. }
        )
    }
}
