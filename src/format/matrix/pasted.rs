//! What other programs print around the entries of a matrix: headings, labels and the sign for a transpose.

use super::Parameters;

/// Rows and columns.
pub type Size = (usize, usize);

/// The signs for a transpose that need no bracket before them.
const TRANSPOSES: [&str; 10] = [
    "ᵀ",
    "^T",
    "^{T}",
    "^⊤",
    "^\\top",
    "^{\\top}",
    "^\\mathsf{T}",
    "^{\\mathsf{T}}",
    "^\\mathrm{T}",
    "^{\\mathrm{T}}",
];
/// Those that could also be the end of an entry.
const TRANSPOSES_AFTER_A_BRACKET: [&str; 8] = [".T", ".transpose()", "^t", "^{t}", ".'", "'", "′", "’"];

/// `text` without the sign for a transpose at its end, and that sign.
pub fn split_transpose<'a>(text: &'a str, parameters: &Parameters) -> Option<(&'a str, &'static str)> {
    let last_line = text.trim_end().rfind('\n').map_or(0, |place| place + 1);
    let code = text[last_line..].find('#').map_or(text, |comment| &text[..last_line + comment]);
    let code = code.trim_end_matches(|c: char| c.is_whitespace() || c == '$' || c == ';');
    TRANSPOSES.into_iter().chain(TRANSPOSES_AFTER_A_BRACKET).find_map(|sign| {
        let matrix = code.strip_suffix(sign)?.trim_end();
        // With a parameter t, `(1+s)^t` is a power.
        let may_be_power = parameters.position(sign.trim_matches(['^', '{', '}'])).is_some();
        let is_closed = matrix.ends_with([']', '}', '|', '⎦']) || matrix.ends_with(')') && !may_be_power;
        (is_closed || TRANSPOSES.contains(&sign) && !may_be_power).then_some((matrix, sign))
    })
}

/// The c of `c·id`, `c*id` or `c id`.
pub fn factor_of_identity(text: &str) -> Option<&str> {
    let factor = text.split('#').next()?.trim_end().strip_suffix("id")?;
    let bare = factor.trim_end_matches([' ', '*', '·']);
    (bare.len() < factor.len() && !bare.contains('\n') && !bare.contains("id")).then_some(bare)
}

/// Whether a line with a colon is part of a pasted matrix, and no key.
pub fn has_own_colon(line: &str) -> bool {
    line.contains(":=") || line.contains(MACAULAY_TYPE) || julia_heading(line).is_some()
}

const MACAULAY_TYPE: &str = " : Matrix ";

/// `text` without the type that Macaulay2 prints under a matrix, as in `o1 : Matrix ZZ <-- ZZ`.
pub fn without_type(text: &str) -> &str {
    match text.rfind('|') {
        Some(bar) if text[bar..].contains(MACAULAY_TYPE) => &text[..=bar],
        _ => text,
    }
}

/// The whole number that `text` starts with, and the rest. Spaces around it do not count.
fn count(text: &str) -> Option<(usize, &str)> {
    let text = text.trim_start();
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - rest.len()].parse().ok()?, rest.trim_start()))
}

/// `2, 3`, and the rest.
fn pair(text: &str) -> Option<(Size, &str)> {
    let (first, rest) = count(text)?;
    let (second, rest) = count(rest.strip_prefix(',')?)?;
    Some(((first, second), rest))
}

/// The size in Julia's `2×3 Matrix{Int64}:` or `3-element Vector{Int64}:`, and what follows the heading.
pub fn julia_heading(text: &str) -> Option<(Size, &str)> {
    let (height, rest) = count(text)?;
    let (width, kind) = match rest.strip_prefix("-element ") {
        Some(kind) => (1, kind),
        None => count(rest.strip_prefix(['×', 'x'])?)?,
    };
    let is_end =
        |&(place, _): &(usize, &str)| kind[place + 1..].chars().next().is_none_or(char::is_whitespace);
    let (colon, _) = kind.lines().next()?.match_indices(':').find(is_end)?;
    kind.starts_with(char::is_alphabetic).then(|| ((height, width), &kind[colon + 1..]))
}

/// What follows the type in Julia's `Int64[1 2]` or `Rational{Int64}[1//2 1]`.
pub fn after_element_type(text: &str) -> Option<&str> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphanumeric() || c == '{' || c == '}');
    let is_type =
        ["Int", "Float", "Rational", "BigInt", "Bool", "Any"].iter().any(|name| text.starts_with(name));
    (is_type && rest.starts_with('[')).then_some(rest)
}

/// The size that Maple, SymPy or Sage put first in `Matrix(2, 3, [...])`, if any, and the list that
/// follows. `arguments` starts after the parenthesis.
pub fn constructor_size(arguments: &str) -> (Option<Size>, &str) {
    let rest = ["QQ,", "ZZ,"].iter().find_map(|ring| arguments.strip_prefix(ring)).unwrap_or(arguments);
    match pair(rest).and_then(|(size, rest)| Some((size, rest.strip_prefix(',')?.trim_start()))) {
        Some((size, list)) if list.starts_with(['[', '{']) => (Some(size), list),
        _ => (None, rest),
    }
}

/// The row and the column in Maple's `(1, 2) = 5`, and what follows the sign.
pub fn maple_position(text: &str) -> Option<(Size, &str)> {
    let (position, rest) = pair(text.trim_start().strip_prefix('(')?)?;
    Some((position, rest.strip_prefix(')')?.trim_start().strip_prefix('=')?.trim_start()))
}

/// What follows options such as `dtype=int8`, which say how a matrix is stored and not what is in it.
pub fn after_options(text: &str) -> Option<&str> {
    ["dtype", "device", "requires_grad", "grad_fn", "datatype"]
        .iter()
        .find(|name| text.starts_with(**name))?;
    let (options, rest) = text.split_at(text.find(')').unwrap_or(text.len()));
    // These of Maple's do stand for entries.
    let options = options.replace(' ', "").replace("shape=[]", "");
    (!["shape", "scan", "fill"].iter().any(|name| options.contains(name))).then_some(rest)
}

/// What follows R's label of a column, `[,2]`.
pub fn after_column_label(text: &str) -> Option<&str> {
    count(text.strip_prefix("[,")?)?.1.strip_prefix(']')
}

/// The number in R's label of a row, `[2,]`, and the entries that follow.
pub fn row_label(text: &str) -> Option<(usize, &str)> {
    let (number, rest) = count(text.strip_prefix('[')?)?;
    let rest = rest.strip_prefix(",] ")?.trim_start_matches(' ');
    rest.starts_with(|c: char| !c.is_whitespace() && !"[],;#".contains(c)).then_some((number, rest))
}

/// What follows the bar that opens a row of Macaulay2's. A degree such as `{1}` may stand before it.
pub fn after_opening_bar(text: &str) -> Option<&str> {
    let Some(degree) = text.strip_prefix('{') else { return text.strip_prefix('|') };
    let rest = degree.trim_start_matches(|c: char| c.is_ascii_digit() || "-, ".contains(c));
    rest.strip_prefix('}')?.trim_start_matches(' ').strip_prefix('|')
}

/// What follows `A =` or `A :=`.
pub fn after_assignment(text: &str) -> Option<&str> {
    let name = text.strip_prefix(char::is_alphabetic)?;
    let rest = name.trim_start_matches(|c: char| c.is_alphanumeric() || c == '_').trim_start();
    rest.strip_prefix(':').unwrap_or(rest).strip_prefix('=')
}
