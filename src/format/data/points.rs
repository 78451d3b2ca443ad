//! A table as points: one on each row, or the delay embedding of a series.

use dashu_ratio::RBig;

use super::{Sample, edges, matrix};
use crate::format::construction::Function;
use crate::format::diagnostic::shortened;
use crate::format::input::{Input, Verdict};
use crate::format::table::{Numbers, Table, chosen_columns, find_column};
use crate::format::{Datatype, Delay, ParseResult, Problem};
use crate::limits;
use crate::metric::MetricSpace;

/// What a spreadsheet calls the row under its data.
const SUMMARIES: [&str; 4] = ["total", "sum", "mean", "average"];

pub fn recognise(input: &Input) -> Verdict {
    let is_other = |table: &Table| matrix::is_triangle(table) || edges::has_named_ends(table);
    Verdict::possibly_if(input.is_table() && !input.plain_table().is_some_and(is_other))
}

/// `own_columns` are the coordinates, if the format tells them.
pub(super) fn read(
    input: &mut Input,
    mut table: Table,
    own_columns: Option<Vec<usize>>,
) -> ParseResult<Sample> {
    let layout = input.options.layout.clone();
    if layout.delay.is_some() && table.height() == 1 && table.names.len() < 2 {
        table.rows = table.cells().map(|cell| cell..cell + 1).collect();
    }
    let has_last_column = input.old.dimension.is_some() && input.reading.format == Datatype::PointsFn;
    let width =
        input.old.dimension.map_or(table.width(), |dimension| dimension + usize::from(has_last_column));
    table.check_width(width)?;

    let chosen =
        layout.columns.as_ref().map(|wanted| chosen_columns(wanted, &table.names, width)).transpose()?;
    if let Some((wanted, columns)) = layout.columns.as_ref().zip(chosen.as_ref()) {
        note_numbered_columns(input, &table, wanted, columns);
    }
    let chosen = chosen.or(own_columns);
    let numeric = if chosen.is_some() { (0..width).collect() } else { without_labels(input, &table, width)? };
    let function = function_column(input, &table, &numeric)?.or(has_last_column.then(|| width - 1));
    let is_chosen = chosen.is_some();
    let columns =
        chosen.unwrap_or_else(|| numeric.into_iter().filter(|&column| Some(column) != function).collect());
    if columns.is_empty() {
        return Err(table.problem(0, "the points have no coordinates"));
    }

    let (dimension, cells) = match layout.delay {
        Some(delay) => (delay.dimension, delay_embedding(&table, &columns, delay)?),
        None => {
            if !is_chosen {
                note_all_columns(input, &table, columns.len());
            }
            let cells = table.rows.iter().flat_map(|row| columns.iter().map(|column| row.start + column));
            (columns.len(), cells.collect())
        }
    };
    let size = cells.len() / dimension;
    let ranking = |column: usize| {
        let values: Vec<usize> = table.column(column).take(size).collect();
        table.numbers.ranking(&values, input.options.reversed[0])
    };
    let space = space_of(&table.numbers, dimension, &cells)?;
    let drawn = |point: &[usize]| {
        [0, 1, 2].map(|axis| point.get(axis).and_then(|&cell| table.numbers.rough(cell)).unwrap_or(0.0))
    };
    let picture = Some((dimension, cells.chunks(dimension).map(drawn).collect()));
    Ok(Sample {
        space,
        function: function.map(ranking).transpose()?,
        picture,
        spellings: None,
        names: Vec::new(),
    })
}

fn space_of(numbers: &Numbers, dimension: usize, cells: &[usize]) -> ParseResult<MetricSpace> {
    if let Some((coordinates, unit)) = numbers.scaled(cells) {
        return Ok(MetricSpace::of_scaled_points(dimension, coordinates, unit));
    }
    let coordinates = cells.iter().map(|&cell| numbers.exact(cell)).collect::<ParseResult<Vec<RBig>>>()?;
    let too_fine =
        || Problem::past_limit(0, "the common denominator of the coordinates has bits", limits::DIGITS);
    MetricSpace::of_points(dimension, &coordinates, limits::DIGITS).ok_or_else(too_fine)
}

/// The columns but those that are empty or hold only words, such as the class of each point.
fn without_labels(input: &mut Input, table: &Table, width: usize) -> ParseResult<Vec<usize>> {
    let is_label = |&column: &usize| {
        let is_empty = table.column(column).all(|cell| table.numbers.text(cell).is_empty());
        is_empty || table.column(column).all(|cell| table.numbers.is_word(cell))
    };
    let (labels, others): (Vec<usize>, Vec<usize>) = (0..width).partition(is_label);
    let is_first_row_known = !table.names.is_empty() || input.options.layout.has_header.is_some();
    // In a row such as `name,2020,2021` nothing tells headings from values.
    if let (Some(&label), false) = (labels.first(), is_first_row_known || others.is_empty()) {
        let message =
            format!("column {} holds no numbers, so this row could be a header or a point", label + 1);
        return Err(table
            .numbers
            .problem(table.at(0, label), message)
            .help("say which")
            .offer("it is a point, and that column is left out", &["--no-header"])
            .offer("it names the columns", &["--header"]));
    }
    for &label in labels.iter().take(20) {
        let last = table.at(table.height() - 1, label);
        let is_summary =
            |cell: usize| SUMMARIES.iter().any(|word| table.numbers.text(cell).eq_ignore_ascii_case(word));
        if is_summary(last) && !is_summary(table.at(0, label)) {
            let problem = table.numbers.problem(last, "this row sums up the others, and is no point");
            return Err(problem.help("remove it; if it is a point, give it another name"));
        }
        let name = table
            .names
            .get(label)
            .filter(|name| !name.is_empty())
            .map_or((label + 1).to_string(), |name| format!("`{name}`"));
        input.reading.note(format!("The column {name} holds no numbers, and is no coordinate."));
    }
    Ok(others)
}

/// An index is not counted, and a heading may be a number too, so a number may not mean what was meant.
fn note_numbered_columns(input: &mut Input, table: &Table, wanted: &[String], columns: &[usize]) {
    if !table.names.is_empty() && wanted.iter().any(|name| name.trim().parse::<usize>().is_ok()) {
        let names: Vec<String> =
            columns.iter().map(|&column| format!("`{}`", table.column_name(column))).collect();
        input
            .reading
            .note(format!("The columns chosen are those headed {}.", shortened(&names.join(", "), 200)));
    }
}

fn note_all_columns(input: &mut Input, table: &Table, count: usize) {
    if table.height() == 1 && count > 3 {
        input.reading.note(format!(
            "The one row is one point with {count} coordinates; --delay reads it as a series."
        ));
    } else if count > 2 && !table.names.is_empty() && input.options.construction.function.is_none() {
        input.reading.inform(format!(
            "All {count} columns are coordinates; --columns chooses some, and --function NAME makes one the function."
        ));
    }
}

/// The cells of each point in turn.
fn delay_embedding(
    table: &Table,
    columns: &[usize],
    Delay { dimension, step }: Delay,
) -> ParseResult<Vec<usize>> {
    let &[column] = columns else {
        let mut problem = table
            .problem(0, format!("--delay needs one series, and the table has {} columns", columns.len()))
            .help("say which");
        for &column in columns.iter().take(8) {
            let name = table.names.get(column).filter(|name| !name.contains(',')).cloned();
            let description = format!("the series in {}", table.column_name(column));
            problem = problem.offer(description, &["--columns", &name.unwrap_or((column + 1).to_string())]);
        }
        return Err(problem);
    };
    let (length, span) = (table.height(), (dimension - 1).saturating_mul(step));
    if span >= length {
        let message = format!(
            "with --delay {dimension},{step} a point spans more than the {length} values of the series"
        );
        return Err(table.problem(length - 1, message).help("take fewer entries, or a shorter step"));
    }
    let count = (length - span).saturating_mul(dimension);
    if count > limits::TOTAL_SIZE {
        return Err(Problem::past_limit(
            0,
            &format!("with --delay there are {count} coordinates,"),
            limits::TOTAL_SIZE,
        ));
    }
    let point = |time: usize| (0..dimension).map(move |entry| table.at(time + entry * step, column));
    Ok((0..length - span).flat_map(point).collect())
}

/// The one of `columns` that `--function` names, by its heading or by its number from 1. That is then the
/// file's own function.
fn function_column(input: &mut Input, table: &Table, columns: &[usize]) -> ParseResult<Option<usize>> {
    let Some(function) = &input.options.construction.function else { return Ok(None) };
    let name = function.typed();
    let headings: Vec<String> =
        columns.iter().filter_map(|&column| table.names.get(column).cloned()).collect();
    match (find_column(name, &headings, columns.len()), function) {
        (Some(place), _) => {
            input.reading.axis_labels[0].get_or_insert(table.column_name(columns[place]));
            input.options.construction.function = Some(Function::Own);
            Ok(Some(columns[place]))
        }
        (None, Function::Column(_)) if !headings.is_empty() => {
            let known = headings.iter().map(String::as_str).chain(Function::BUILT_IN);
            let all = format!(
                "its columns are {}; built in are {}",
                shortened(&headings.join(", "), 200),
                Function::BUILT_IN.join(", ")
            );
            Err(Problem::at(0, format!("--function: the table has no column `{name}`"))
                .suggest(name, known, all))
        }
        (None, _) => Ok(None),
    }
}
