//! Arrows as people type them: `a -> b <- c`.

use crate::format::diagnostic::shortened;
use crate::poset::{Point, Poset};

/// Each spelling, longest first, with whether it points right.
const ARROWS: [(&str, bool); 12] = [
    ("-->", true),
    ("<--", false),
    ("->", true),
    ("<-", false),
    ("→", true),
    ("←", false),
    ("⟶", true),
    ("⟵", false),
    ("–>", true),
    ("—>", true),
    ("−>", true),
    ("\\to ", true),
];

const ARROW_STARTS: [char; 10] = ['-', '<', '→', '←', '⟶', '⟵', '–', '—', '−', '\\'];

pub fn has_arrow(text: &str) -> bool {
    text.contains(ARROW_STARTS) && ARROWS.iter().any(|(arrow, _)| text.contains(arrow))
}

/// `a -> b -> c`
pub fn path_text(poset: &Poset, path: &[Point]) -> String {
    poset.names(path).join(" -> ")
}

/// What `a -> b <- c` says.
pub struct Arrows<'a> {
    /// (from, to)
    pub pairs: Vec<(&'a str, &'a str)>,
    /// In the order written.
    pub names: Vec<&'a str>,
}

pub fn split_arrows(text: &str) -> Result<Arrows<'_>, String> {
    let (mut names, mut directions, mut start) = (Vec::new(), Vec::new(), 0);
    for (place, _) in text.match_indices(ARROW_STARTS) {
        if place >= start
            && let Some((arrow, points_right)) =
                ARROWS.iter().find(|(arrow, _)| text[place..].starts_with(arrow))
        {
            names.push(text[start..place].trim());
            directions.push(*points_right);
            start = place + arrow.len();
        }
    }
    names.push(text[start..].trim());
    if directions.is_empty() {
        return Err(format!("`{}` is not an arrow; write one as `a -> b`", shortened(text, 40)));
    }
    if names.iter().any(|name| name.is_empty() || name.starts_with('>') || name.ends_with('<')) {
        return Err(format!("an arrow of `{}` lacks an element at one end", shortened(text, 40)));
    }
    let pairs = names
        .windows(2)
        .zip(directions)
        .map(|(pair, right)| if right { (pair[0], pair[1]) } else { (pair[1], pair[0]) });
    Ok(Arrows { pairs: pairs.collect(), names })
}
