//! The commas that are left inside the numbers of a table: decimal commas, or separators of thousands.

use super::store::{TextCell, TextCells};
use crate::format::diagnostic::shortened;
use crate::format::lines::is_whole_number;
use crate::format::number::split_sign;
use crate::format::{ParseResult, Problem, parse_rational};

/// Rewrites such numbers without their commas. Returns a note if that took a guess.
pub(super) fn read(all: &mut TextCells, has_thousands: bool) -> ParseResult<Option<String>> {
    let is_number =
        |cell: &&TextCell| cell.text.contains(',') && (is_grouped(&cell.text) || is_decimal(&cell.text));
    let with_commas = || all.others.iter().filter(is_number);
    let Some(first) = with_commas().next() else { return Ok(None) };
    let (example, offset) = (shortened(&first.text, 30), first.offset);
    let ungrouped = with_commas().find(|cell| !is_grouped(&cell.text));
    let has_points = (0..all.len())
        .map(|cell| all.text(cell))
        .any(|text| text.contains('.') && parse_rational(text).is_ok());

    if let Some(cell) = ungrouped {
        if has_thousands {
            let message = format!("the comma in `{}` cannot separate thousands", shortened(&cell.text, 30));
            return Err(Problem::at(cell.offset, message).help("without --thousands it is a decimal comma"));
        }
        // Beside decimal points they stay, and are refused if their column is used.
        if !has_points {
            replace_commas(&mut all.others, is_decimal, ".");
        }
        Ok(None)
    } else if has_thousands || with_commas().any(|cell| !is_decimal(&cell.text)) {
        replace_commas(&mut all.others, is_grouped, "");
        Ok((!has_thousands).then(|| format!("The commas in numbers such as {example} separate thousands.")))
    } else if has_points {
        let message = format!("the table has decimal points, so the comma in `{example}` is in doubt");
        let problem = Problem::at(offset, message).help("write every decimal with a point, or try");
        Err(problem.offer("commas separate thousands", &["--thousands"]))
    } else {
        replace_commas(&mut all.others, is_decimal, ".");
        Ok(Some(format!(
            "The comma in numbers such as {example} is read as a decimal comma; if it separates thousands, \
             pass --thousands."
        )))
    }
}

fn replace_commas(cells: &mut [TextCell], is_number: fn(&str) -> bool, replacement: &str) {
    for cell in cells.iter_mut().filter(|cell| cell.text.contains(',') && is_number(&cell.text)) {
        cell.text = cell.text.replace(',', replacement).into();
    }
}

/// `0,25`
fn is_decimal(text: &str) -> bool {
    parse_rational(&text.replace(',', ".")).is_ok()
}

/// `1,234` or `-12,345,678.5`
fn is_grouped(text: &str) -> bool {
    let digits = split_sign(text).1;
    let (whole, fraction) = digits.split_once('.').unwrap_or((digits, "0"));
    let Some((first, others)) = whole.split_once(',') else { return false };
    is_whole_number(fraction)
        && is_whole_number(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && others.split(',').all(|group| group.len() == 3 && is_whole_number(group))
}
