//! The ASCII stand-ins for the program's symbols.

use unicode_width::UnicodeWidthChar;

/// Each symbol of a drawing takes one column in both sets, so layouts do not depend on the set.
const STAND_INS: &[(&str, &str)] = &[
    ("─−╌┈⁻", "-"),
    ("│┃⎢⎥", "|"),
    ("┊", ":"),
    ("┌┐└┘╭╮╰╯├┤┬┴┼╂┿╋⊕", "+"),
    ("═━╸╺", "="),
    ("⎡⎣", "["),
    ("⎤⎦", "]"),
    ("→▸»›", ">"),
    ("←◂«", "<"),
    ("↑⇑▲", "^"),
    ("↓⇓▼", "v"),
    ("·", "."),
    ("…", "~"),
    ("′ᵀ", "'"),
    ("×✗", "x"),
    ("✓", "y"),
    ("○□", "o"),
    ("●◆⊗", "*"),
    ("∘", "o"),
    ("⋯", "~"),
    ("–", "-"),
    ("ö", "o"),
    ("░", ":"),
    ("▒", "%"),
    ("▓", "@"),
    ("█", "#"),
    ("╱↗", "/"),
    ("↘", "\\"),
    ("╳", "X"),
    ("ℚ", "Q"),
    ("α", "a"),
    ("ε", "e"),
    ("π", "p"),
    ("ζ", "z"),
    ("₀⁰", "0"),
    ("₁¹", "1"),
    ("₂²", "2"),
    ("₃³", "3"),
    ("₄⁴", "4"),
    ("₅⁵", "5"),
    ("₆⁶", "6"),
    ("₇⁷", "7"),
    ("₈⁸", "8"),
    ("₉⁹", "9"),
    ("τ", "t"),
    ("δ", "delta"),
    ("λ", "lambda"),
    ("Ω", "Omega"),
    ("≅", "~="),
    ("≤", "<="),
    ("≥", ">="),
    ("≠", "!="),
    ("⟵", "<-"),
    ("⟶", "->"),
    ("⟷", "<->"),
    ("∙", "*"),
];

pub fn stand_in(c: char) -> Option<&'static str> {
    (!c.is_ascii())
        .then(|| STAND_INS.iter().find(|(symbols, _)| symbols.contains(c)))
        .flatten()
        .map(|(_, ascii)| *ascii)
}

/// The columns that `c` may take, in either character set.
pub fn widest(c: char) -> usize {
    stand_in(c).map_or(c.width().unwrap_or(0), str::len)
}
