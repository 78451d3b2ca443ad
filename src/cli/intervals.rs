//! `intervals`, which writes each interval as soon as it is found.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;

use serde::Serialize;

use super::arguments::Intervals;
use super::json::{self, IntervalJson, ReadingJson};
use super::{Context, Failure, WIDTH};
use crate::analysis::IntervalRow;
use crate::format::{interval_text, printable};
use crate::render::explain::zero_pairs_text;
use crate::render::{Line, Role, note_lines, plural, reading_text};

/// The fields that come after the list.
#[derive(Serialize)]
struct EndJson {
    complete: bool,
    #[serde(flatten)]
    reading: ReadingJson,
    #[serde(skip_serializing_if = "Option::is_none")]
    zero_pairs: Option<Vec<Vec<String>>>,
}

#[derive(Serialize)]
struct RowJson {
    #[serde(flatten)]
    interval: IntervalJson,
    criteria: Vec<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    generalized_rank: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    signed_multiplicity: Option<i64>,
}

pub(super) fn run(context: &Context, arguments: &Intervals) -> Result<(), Failure> {
    let analysis = &context.analysis;
    let poset = analysis.poset();
    if arguments.limit.is_none() {
        analysis.check_listable(&arguments.filter)?;
    }
    let ranks =
        arguments.ranks.then(|| analysis.ranks(arguments.compression.unwrap_or_default())).transpose()?;
    // Whatever can be refused is refused before the first byte.
    let criteria = analysis.criteria()?;
    let reading = ReadingJson::new(analysis)?;
    let notes = note_lines(analysis)?;
    criteria.prepare_for(&arguments.filter).and(analysis.decomposition())?;
    let zero_pairs = arguments.zero_pairs.then(|| criteria.zero_pairs()).transpose()?;

    // Into a file the list can take long and shows nothing, so the progress bar stays.
    let mut output =
        if io::stdout().is_terminal() { context.output() } else { io::BufWriter::new(io::stdout().lock()) };
    let rank_heading = if ranks.is_some() { "  rank  signed " } else { "" };
    if arguments.json {
        write!(output, "{{\"field\":\"{}\",\"intervals\":[", analysis.field())?;
    } else {
        let criteria = Intervals::CRITERIA.map(|(name, _)| name).join("  ");
        writeln!(output, "   d{rank_heading}  {criteria}  interval")?;
    }
    let mut count = 0;
    let mut summands = 0;
    let mut differing = false;
    let mut write_row = |row: IntervalRow| -> io::Result<bool> {
        if arguments.limit == Some(count) {
            return Ok(false);
        }
        let ranks = ranks.as_ref().map(|table| table.get(&row.interval));
        count += 1;
        summands += usize::from(row.multiplicity > 0);
        if arguments.json {
            output.write_all(if count == 1 { b"\n" } else { b",\n" })?;
            let passed =
                Intervals::CRITERIA.into_iter().filter(|(_, criterion)| row.verdict.passes(*criterion));
            let criteria = passed.map(|(name, _)| name).collect();
            let (generalized_rank, signed_multiplicity) = ranks.unzip();
            let interval = IntervalJson::new(poset, &row.interval, row.multiplicity);
            return json::write(
                &mut output,
                &RowJson { interval, criteria, generalized_rank, signed_multiplicity },
            )
            .map(|()| true);
        }
        write!(output, "{:4}", row.multiplicity)?;
        if let Some((rank, signed)) = ranks {
            let differs = signed != row.multiplicity as i64;
            differing |= differs;
            write!(output, "{rank:6}{signed:8}{}", if differs { '*' } else { ' ' })?;
        }
        for (name, criterion) in Intervals::CRITERIA {
            let mark = context.charset.spell(if row.verdict.passes(criterion) { "✓" } else { "·" });
            write!(output, "  {mark:^width$}", width = name.len())?;
        }
        writeln!(output, "  {}", printable(&interval_text(poset, &row.interval))).map(|()| true)
    };
    let mut written = Ok(true);
    let is_complete = analysis.list(&arguments.filter, usize::MAX, |row| {
        written = write_row(row);
        if matches!(written, Ok(true)) { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    written?;
    if arguments.json {
        let zero_pairs =
            zero_pairs.map(|pairs| pairs.into_iter().map(|(a, b)| poset.names(&[a, b])).collect());
        let mut end = Vec::new();
        json::write(&mut end, &EndJson { complete: is_complete, reading, zero_pairs })?;
        // Its fields go on in the object that is open.
        output.write_all(&[b"\n],", &end[1..], b"\n"].concat())?;
    } else {
        let more = if is_complete { "" } else { " The list goes on past --limit." };
        let note = if differing { " A star marks a signed multiplicity that differs from d." } else { "" };
        // The table stays at the top, where scripts look for it.
        let mut page = [vec![Line::default(), Line::new(reading_text(analysis), Role::Text)], notes].concat();
        page.extend(
            zero_pairs.map(|pairs| Line::prose(zero_pairs_text(poset, &pairs, usize::MAX), Role::Text)),
        );
        write!(output, "{}", context.charset.plain(&page, WIDTH))?;
        writeln!(output, "{}, {summands} with d > 0.{more}{note}", plural(count, "interval"))?;
    }
    Ok(output.flush()?)
}
