//! Two modules side by side.

use super::decomposition::summand_list;
use super::{Detail, note_lines, plural, reading_text};
use crate::analysis::{Analysis, Caveat, Comparison};
use crate::render::{Line, Page, Role};
use crate::work::WorkResult;

/// `files` are the two modules as they were read, and `names` those of their files.
pub fn comparison_page(
    comparison: &Comparison,
    files: [&Analysis; 2],
    names: [&str; 2],
    detail: Detail,
) -> WorkResult<Page> {
    let mut page = Page::new();
    for (file, name) in files.into_iter().zip(names) {
        page.push(Line::new(format!("{name}: {}", reading_text(file)), Role::Text));
        page.extend(note_lines(file)?);
    }
    for &caveat in &comparison.caveats {
        page.push(Line::prose(format!("Note: {}", caveat_text(caveat)), Role::Warning));
    }
    let shared = plural(comparison.shared, "summand");
    let verdict = if comparison.is_isomorphic() {
        format!("The modules are isomorphic. Each has the same {shared}.")
    } else if comparison.is_proved()? {
        format!("The modules are not isomorphic. They share {shared}.")
    } else {
        format!(
            "No isomorphism was found, but it is not proved that there is none: a summand below is not \
             proved to be indecomposable. They share {shared}."
        )
    };
    page.extend([Line::default(), Line::prose(verdict, Role::Heading)]);
    for (side, extra) in comparison.extra.iter().enumerate().filter(|(_, extra)| !extra.is_empty()) {
        page.extend([Line::default(), Line::prose(format!("Only in {}:", names[side]), Role::Heading)]);
        page.extend(summand_list(&comparison.modules[side], extra, detail)?.into_iter().skip(1));
    }
    Ok(page)
}

pub fn caveat_text(caveat: Caveat) -> &'static str {
    match caveat {
        Caveat::Bins => {
            "The modules are compared after --bins, which cuts each file's own range. That can make \
             isomorphic modules differ, and different ones agree."
        }
        Caveat::Continued => {
            "One file has a finite grid and the other has grades, so the first is continued past its last \
             elements by identities."
        }
    }
}
