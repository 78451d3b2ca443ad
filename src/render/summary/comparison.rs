//! Two modules side by side.

use super::decomposition::summand_list;
use super::{Detail, plural};
use crate::analysis::{Caveat, Comparison};
use crate::render::{Line, Page, Role};
use crate::work::WorkResult;

/// The verdict, and the summands in which they differ. `names` are those of the two files.
pub fn comparison_page(comparison: &Comparison, names: [&str; 2], detail: Detail) -> WorkResult<Page> {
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
    let mut page = vec![Line::default(), Line::prose(verdict, Role::Heading)];
    if let Some([first, second]) = &comparison.rounded_grades {
        let text = format!(
            "But they are isomorphic once grades that differ only in their last digits, such as {first} and \
             {second}, are taken as equal. One file may have been rounded."
        );
        page.push(Line::prose(text, Role::Warning));
    }
    for (side, extra) in comparison.extra.iter().enumerate().filter(|(_, extra)| !extra.is_empty()) {
        page.extend([Line::default(), Line::prose(format!("Only in {}:", names[side]), Role::Heading)]);
        page.extend(summand_list(&comparison.pair.modules[side], extra, detail, None)?.into_iter().skip(1));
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
