//! `intervals`, which writes each interval as soon as it is found.

use std::io::{self, IsTerminal, Write};
use std::ops::ControlFlow;

use clap::Args;
use clap::builder::{PossibleValue, StringValueParser, TypedValueParser};
use serde::Serialize;

use super::arguments::{InputFile, one_of};
use super::json::{self, IntervalJson, ReadingJson};
use super::{Context, Failure, WIDTH};
use crate::analysis::IntervalRow;
use crate::format::{interval_text, printable};
use crate::multiplicity::{Compression, Criterion};
use crate::render::explain::zero_pairs_text;
use crate::render::{Line, Role, note_lines, plural, reading_text};

#[derive(Debug, Args)]
pub struct Intervals {
    #[command(flatten)]
    pub input: InputFile,
    /// Keep the intervals that pass all of these; crtN works for every N
    #[arg(long, value_delimiter = ',', value_parser = Filters)]
    filter: Vec<Criterion>,
    /// Add the generalized rank and the signed multiplicity
    #[arg(long)]
    ranks: bool,
    /// For --ranks: restrict the module to all of an interval, or to its sources and sinks [default: total]
    #[arg(long, requires = "ranks", value_parser = one_of(&[Compression::Total, Compression::SourceSink], Compression::name))]
    compression: Option<Compression>,
    /// Also list zp(M), the pairs (a,b) in supp top M and supp soc M whose map is zero
    #[arg(long)]
    zero_pairs: bool,
    /// Stop after this many intervals, however long the whole list is
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Print JSON
    #[arg(long)]
    json: bool,
}

impl Intervals {
    /// The filters that have a column in the text, and a name in JSON.
    pub const CRITERIA: [(&str, Criterion); 5] = [
        ("crt0", Criterion::Crt0),
        ("crt1-rough", Criterion::Crt1Rough),
        ("crt1", Criterion::Crt(1)),
        ("crt2", Criterion::Crt(2)),
        ("zp", Criterion::ZeroPairs),
    ];
}

/// Reads any filter, and offers the common ones to the help and the shell.
#[derive(Clone)]
struct Filters;

impl TypedValueParser for Filters {
    type Value = Criterion;

    fn parse_ref(
        &self,
        command: &clap::Command,
        flag: Option<&clap::Arg>,
        value: &std::ffi::OsStr,
    ) -> Result<Criterion, clap::Error> {
        let read = |typed: String| {
            let named = Intervals::CRITERIA
                .into_iter()
                .find(|(name, _)| *name == typed)
                .map(|(_, criterion)| criterion);
            let degree =
                typed.strip_prefix("crt").and_then(|digits| digits.parse().ok()).filter(|&degree| degree > 0);
            named
                .or(degree.map(Criterion::Crt))
                .ok_or("the filters are crt0, crt1-rough, crt1, crt2, crt3 and so on, and zp")
        };
        StringValueParser::new().try_map(read).parse_ref(command, flag, value)
    }

    fn possible_values(&self) -> Option<Box<dyn Iterator<Item = PossibleValue> + '_>> {
        Some(Box::new(Intervals::CRITERIA.into_iter().map(|(name, _)| PossibleValue::new(name))))
    }
}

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
