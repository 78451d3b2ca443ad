//! What the poset pane has computed for it.

use std::sync::Arc;

use crate::analysis::Analysis;
use crate::module::{Dimensions, PersistenceModule, Representation};
use crate::poset::Point;
use crate::render::{Page, map_line};
use crate::tui::task::Post;
use crate::work::WorkResult;

/// On a larger poset the arrows are bare.
const LETTERED_ELEMENTS: usize = 120;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Overlay {
    None,
    /// supp top P_j, or if `dual` supp soc Q^j.
    Support {
        degree: usize,
        dual: bool,
    },
    Remainder,
}

pub enum Overlaid {
    Support(Vec<Point>),
    Remainder(Arc<Dimensions>),
}

impl Overlay {
    pub fn next(self) -> Overlay {
        match self {
            Overlay::None => Overlay::Support { degree: 0, dual: false },
            Overlay::Support { degree, dual: false } => Overlay::Support { degree, dual: true },
            Overlay::Support { degree: 0, .. } => Overlay::Support { degree: 1, dual: false },
            Overlay::Support { .. } => Overlay::Remainder,
            Overlay::Remainder => Overlay::None,
        }
    }

    pub fn find(self, analysis: &Analysis, post: Post<Overlaid>) -> WorkResult<()> {
        match self {
            Overlay::None => {}
            Overlay::Support { degree, dual } => {
                post(Overlaid::Support(analysis.criteria()?.support(degree, dual).iter().copied().collect()));
            }
            Overlay::Remainder => post(Overlaid::Remainder(analysis.remainder_dimensions()?)),
        }
        Ok(())
    }
}

pub fn maps(analysis: &Analysis, post: Post<Arc<Representation>>) -> WorkResult<()> {
    if analysis.poset().size() <= LETTERED_ELEMENTS {
        post(analysis.maps()?);
    }
    Ok(())
}

/// The map between `anchor` and `cursor`, or without an anchor the maps into and out of `cursor`.
pub fn probe(
    module: &dyn PersistenceModule,
    cursor: Point,
    anchor: Option<Point>,
    post: Post<Page>,
) -> WorkResult<()> {
    let poset = module.poset();
    let others = anchor.map_or_else(
        || [poset.lower_covers(cursor), poset.upper_covers(cursor)].concat(),
        |anchor| vec![anchor],
    );
    post(
        others
            .into_iter()
            .take(24)
            .map(|other| map_line(module, other, cursor))
            .collect::<WorkResult<_>>()?,
    );
    Ok(())
}
