//! `intervals`, which writes each interval as soon as it is found.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;

use serde::Serialize;

use super::arguments::Intervals;
use super::json::{self, IntervalJson};
use super::{Context, Failure};
use crate::analysis::Row;
use crate::format::{interval_text, printable};
use crate::multiplicity::Criterion;
use crate::render::plural;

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
    let (analysis, poset) = (&context.analysis, context.analysis.poset());
    if arguments.limit.is_none() {
        analysis.check_listable(&arguments.filter)?;
    }
    let ranks =
        arguments.ranks.then(|| analysis.ranks(arguments.compression.unwrap_or_default())).transpose()?;
    // Whatever can be refused is refused before the first byte.
    analysis.criteria().and(analysis.decomposition())?;

    // Into a file the list can take long and shows nothing, so the progress bar stays.
    let mut output =
        if io::stdout().is_terminal() { context.output() } else { io::BufWriter::new(io::stdout().lock()) };
    let rank_heading = if ranks.is_some() { "  rank  signed " } else { "" };
    match arguments.json {
        true => write!(output, "{{\"field\":\"{}\",\"intervals\":[", analysis.field())?,
        false => writeln!(
            output,
            "   d{rank_heading}  {}  interval",
            Criterion::ALL.map(Criterion::name).join("  ")
        )?,
    }
    let (mut count, mut summands, mut differing) = (0, 0, false);
    let mut write_row = |row: Row| -> io::Result<bool> {
        if arguments.limit == Some(count) {
            return Ok(false);
        }
        let ranks = ranks.as_ref().map(|table| table.get(&row.interval));
        count += 1;
        summands += usize::from(row.multiplicity > 0);
        if arguments.json {
            output.write_all(if count == 1 { b"\n" } else { b",\n" })?;
            let criteria = Criterion::ALL
                .into_iter()
                .filter(|&criterion| row.verdict.passes(criterion))
                .map(Criterion::name)
                .collect();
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
        for criterion in Criterion::ALL {
            let mark = context.charset.spell(if row.verdict.passes(criterion) { "✓" } else { "·" });
            write!(output, "  {mark:^width$}", width = criterion.name().len())?;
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
        writeln!(output, "\n],\"complete\":{is_complete}}}")?;
    } else {
        let more = if is_complete { "" } else { " The list goes on past --limit." };
        let note = if differing { " A star marks a signed multiplicity that differs from d." } else { "" };
        writeln!(output, "\n{}, {summands} with d > 0.{more}{note}", plural(count, "interval"))?;
    }
    Ok(output.flush()?)
}
