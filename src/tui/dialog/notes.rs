//! The page behind `N`.

use crate::render::{Line, Page, Role, reading_text};
use crate::tui::model::Results;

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
