//! The labels of the block rows and block columns of g. Long coordinates become short names, with a key.

use unicode_width::UnicodeWidthStr;

use crate::multiplicity::{IndexSet, MultiplicityMatrix, Slot};
use crate::poset::Poset;
use crate::render::{Band, Line, Role, lowered};

const LONGEST_NAME: usize = 12;
/// The most names that the key spells out.
const KEY_ENTRIES: usize = 200;

pub struct SlotNames {
    pub rows: Vec<String>,
    pub columns: Vec<String>,
    /// What the short names stand for, if there are any.
    pub key: Option<Line>,
}

impl SlotNames {
    pub fn new(poset: &Poset, g: &MultiplicityMatrix) -> SlotNames {
        let own = |slots: &[Slot]| slots.iter().map(|slot| poset.name(slot.point)).collect::<Vec<_>>();
        let (rows, columns) = (own(&g.rows), own(&g.columns));
        if !poset.is_numeric() || rows.iter().chain(&columns).all(|name| name.width() <= LONGEST_NAME) {
            return SlotNames { rows, columns, key: None };
        }
        let (short_rows, short_columns) = (short_names(&g.rows), short_names(&g.columns));
        let pairs = short_columns.iter().zip(&columns).chain(short_rows.iter().zip(&rows));
        let mut entries: Vec<String> =
            pairs.take(KEY_ENTRIES).map(|(short, long)| format!("{short} = {long}")).collect();
        if rows.len() + columns.len() > KEY_ENTRIES {
            entries.push("…".to_string());
        }
        SlotNames {
            rows: short_rows,
            columns: short_columns,
            key: Some(Line::prose(entries.join(", "), Role::Muted)),
        }
    }
}

/// The paper's letters, and j and m for its joins and meets. The slots of a set are consecutive.
fn short_names(slots: &[Slot]) -> Vec<String> {
    let letter = |set: IndexSet| match set {
        IndexSet::Sources => 'a',
        IndexSet::Sinks => 'b',
        IndexSet::DiesAt => 'x',
        IndexSet::BornAfter => 'y',
        IndexSet::PreJoins => 'j',
        IndexSet::PreMeets => 'm',
    };
    let mut names = Vec::new();
    for run in slots.chunk_by(|first, second| first.set == second.set) {
        names.extend((1..=run.len()).map(|number| format!("{}{}", letter(run[0].set), lowered(number))));
    }
    names
}

/// One band for each slot. The one at `major` starts the second half of g.
pub fn bands(slots: &[Slot], names: &[String], starts: &[usize], major: usize) -> Vec<Band> {
    let band = |(place, slot): (usize, &Slot)| Band {
        set: slot.set.symbol(),
        label: names[place].clone(),
        role: Role::Heading,
        range: starts[place]..starts[place + 1],
        is_major: place == major,
    };
    slots.iter().enumerate().map(band).collect()
}
