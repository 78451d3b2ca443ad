//! The page behind `N`.

use crate::format::{command_line, homology_symbol};
use crate::render::summary::data_text;
use crate::render::{Line, Page, Role, reading_text};
use crate::tui::model::{Model, Results};

/// What was read, with the flags that read it so again.
pub fn reading_line(results: &Results) -> Line {
    let flags = || format!("Read by {}", command_line(&results.analysis.document.reading.flags));
    Line::prose(data_text(&results.analysis).unwrap_or_else(flags), Role::Text)
}

pub fn notes_page(model: &Model, results: &Results) -> Page {
    let document = &results.analysis.document;
    let mut page: Page = document.name.iter().map(|name| Line::prose(name, Role::Heading)).collect();
    page.extend(
        document.description.iter().flat_map(|text| text.lines()).map(|line| Line::prose(line, Role::Text)),
    );
    page.push(Line::prose(format!("{}; {}.", reading_text(&results.analysis), results.kind), Role::Text));
    page.push(reading_line(results));
    if let [Some(first), Some(second)] = &document.reading.axis_labels {
        page.push(Line::prose(format!("A grade is ({first}, {second})."), Role::Text));
    }
    if let Some(degree) = model.survey.opening() {
        let text = format!(
            "No degree was given, and {} is the most striking; [ and ] go to the others. The commands take degree 0 unless --homology says otherwise.",
            homology_symbol(degree)
        );
        page.extend([Line::default(), Line::prose(text, Role::Text)]);
    }
    for note in results.notes.iter() {
        page.extend([Line::default(), Line::prose(note, Role::Warning)]);
    }
    page
}
