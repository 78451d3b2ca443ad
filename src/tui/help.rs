//! The pages behind `?` and `N`.

use super::commands;
use super::keys::{self, KeyRow};
use super::layout::PaneId;
use super::model::Results;
use super::panes::{IntervalsPane, MatrixPane, ModulePane, PlanePane, PosetPane, SummandsPane};
use crate::render::{Charset, Line, Page, Role, reading_text};

const INTRODUCTION: &str = "The multiplicity d of an interval I says how often V_I is a direct summand of the module M. Pick I in \
    pane 3. Pane 4 shows R(M,I), a matrix of M's maps around I, and reduces it in seven stages to a block M_d whose rank is d. \
    Press : to do that by hand.";

const SIGNS: [(&str, &str); 5] = [
    ("x k²  ━━→", "the element x, where M has dimension 2; an arrow within I"),
    ("above, below", "the elements just past I, sc(⇑I), and just before it, sk(⇓I)"),
    ("0  ·", "in a matrix: a zero in a block with a name; a zero outside them"),
    ("[1]  *1", "a pivot, or a 1 of M_d; an entry that has just changed"),
    ("crt₀ crt′₁ zp", "tests that every summand passes; the top line of pane 3 counts who is left"),
];

/// Every key, by where it works.
pub fn sections() -> Vec<(&'static str, Vec<KeyRow>)> {
    vec![
        ("In every pane", [MatrixPane::shared_keys(), keys::rows(commands::ANYWHERE)].concat()),
        (PaneId::Poset.title(), PosetPane::keys()),
        (PaneId::Module.title(), ModulePane::keys()),
        ("While typing", [ModulePane::typing_keys(), keys::rows(commands::TYPING)].concat()),
        (PaneId::Intervals.title(), [IntervalsPane::keys(), MatrixPane::stepping_keys()].concat()),
        (PaneId::Matrix.title(), MatrixPane::keys()),
        ("4 Matrix, by hand", MatrixPane::hand_keys()),
        (PaneId::Plane.title(), PlanePane::keys()),
        (PaneId::Summands.title(), SummandsPane::keys()),
    ]
}

/// The keys of the pane in focus come first.
pub fn help_page(focus: PaneId, charset: &Charset) -> Page {
    let entry = |keys: &str, text: &str| {
        let mut line = Line::new(format!(" {keys}"), Role::Key);
        line.pad_to(23.max(line.width() + 2));
        line.with(text, Role::Text)
    };
    let mut page = vec![Line::prose(INTRODUCTION, Role::Text)];
    let mut sections = sections();
    sections.sort_by_key(|(title, _)| !title.starts_with(focus.title()));
    for (title, rows) in sections {
        page.extend([Line::default(), Line::new(title, Role::Heading)]);
        page.extend(
            rows.iter()
                .map(|row| entry(&format!("{}  {}", row.keys(0, charset), row.keys(1, charset)), row.help)),
        );
    }
    page.extend([Line::default(), Line::new("Signs", Role::Heading)]);
    page.extend(
        SIGNS
            .map(|(signs, meaning)| Line::prose(format!(" {signs}   "), Role::Key).with(meaning, Role::Text)),
    );
    page
}

pub fn notes_page(results: &Results) -> Page {
    let document = &results.analysis.document;
    let mut page: Page = document.name.iter().map(|name| Line::prose(name, Role::Heading)).collect();
    page.extend(
        document.description.iter().flat_map(|text| text.lines()).map(|line| Line::prose(line, Role::Text)),
    );
    page.push(Line::prose(
        format!("Read as {}; {}.", reading_text(&results.analysis), results.kind),
        Role::Text,
    ));
    if let [Some(first), Some(second)] = &document.reading.axis_labels {
        page.push(Line::prose(format!("A grade is ({first}, {second})."), Role::Text));
    }
    for note in results.notes.iter() {
        page.extend([Line::default(), Line::prose(note, Role::Warning)]);
    }
    page
}
