//! `explain`, as text or LaTeX.

mod report;

use std::sync::Arc;

use clap::Args;
use strum::VariantArray;

use super::arguments::{InputFile, one_of};
use super::{Context, Failure, WIDTH, json};
use crate::analysis::{Analysis, ByAlmostSplit, ByCover, ByMaps, ByPresentation, Copies, Method};
use crate::format::{Names, interval_text};
use crate::multiplicity::{Choices, Reduction, Replay, Stage, Worksheet};
use crate::poset::Interval;
use crate::render::explain::{self, Figure};
use crate::render::{Line, Role, field_symbol, latex, note_lines, plural, reading_text};
use crate::work::{self, WorkResult};

#[derive(Debug, Args)]
pub struct Explain {
    #[command(flatten)]
    pub input: InputFile,
    /// As in the paper: [1,4], [{2,1'},{4,3'}]; or a set: {1,2,3} [default: the file's `select`]
    #[arg(long, value_name = "I")]
    interval: Option<String>,
    /// By structure maps, by a presentation or copresentation, on an essential cover, or by the almost split sequences
    #[arg(long, default_value = "maps", value_parser = one_of(Method::VARIANTS, Method::name))]
    method: Method,
    /// Start the reduction with your own operations, as in 'R3 -= 2 R1; C1 <-> C4', and check each
    #[arg(long, value_name = "OPERATIONS")]
    operations: Option<String>,
    /// Print JSON
    #[arg(long, group = "output")]
    json: bool,
    /// Print a LaTeX document
    #[arg(long, group = "output")]
    latex: bool,
}

enum Explanation {
    Maps(Box<ByMaps>, Copies),
    Presentation(Arc<ByPresentation>),
    Cover(Box<ByCover>),
    AlmostSplit(Box<ByAlmostSplit>),
}

impl Explanation {
    fn multiplicity(&self) -> usize {
        match self {
            Explanation::Maps(work, _) => work.ranks.multiplicity(),
            Explanation::Presentation(work) => work.formula.multiplicity(),
            Explanation::Cover(work) => work.multiplicity,
            Explanation::AlmostSplit(work) => work.sequences[0].1.multiplicity(),
        }
    }
}

pub(super) fn run(context: &Context, arguments: &Explain) -> Result<(), Failure> {
    let analysis = &context.analysis;
    let poset = analysis.poset();
    let interval = match (&arguments.interval, &analysis.document.select) {
        (Some(text), _) => Names::new(poset)
            .interval(text)
            .map_err(|cause| Failure::Refusal(format!("--interval: {cause}")))?,
        (None, Some(selected)) => selected.clone(),
        (None, None) => return Err(Failure::Usage("explain needs --interval, as this file has no `select`")),
    };
    if arguments.operations.is_some() && arguments.method != Method::Maps {
        return Err(Failure::Usage("--operations belongs to --method maps, the only one with a reduction"));
    }
    let mut progress = None;
    let explanation = match arguments.method {
        Method::Maps => {
            let mut work = analysis.by_maps(&interval, Choices::default())?;
            progress = arguments.operations.as_ref().map(|typed| start_with(typed, &mut work)).transpose()?;
            let copies = analysis.copies(&interval, &work.block)?;
            Explanation::Maps(Box::new(work), copies)
        }
        Method::Cover => Explanation::Cover(Box::new(analysis.by_cover(&interval)?)),
        Method::AlmostSplit => Explanation::AlmostSplit(Box::new(analysis.by_almost_split(&interval)?)),
        method => Explanation::Presentation(Arc::new(analysis.by_presentation(
            &interval,
            Choices::default(),
            method == Method::Copresentation,
        )?)),
    };
    let cycle =
        work::if_in_reach(analysis.cycle_of_interval(&interval, explanation.multiplicity()))?.flatten();
    if arguments.json {
        let report = report::report(analysis, &interval, arguments.method, &explanation, cycle.as_ref())?;
        return Ok(json::print(context.output(), &report)?);
    }
    let answer = format!(
        "I = {} has multiplicity {} over {}.",
        interval_text(poset, &interval),
        explanation.multiplicity(),
        field_symbol(analysis.field())
    );
    let cycle = cycle.map(|cycle| explain::cycle_figure(poset, &cycle));
    if arguments.latex {
        context.warn_of_notes()?;
        let mut text = latex::escaped(&answer) + "\n\n" + &latex_body(analysis, &interval, &explanation)?;
        text.extend(cycle.iter().map(latex::figure));
        return context.print(&latex::document(&text));
    }
    let mut sections = match &explanation {
        Explanation::Maps(work, copies) => {
            vec![
                explain::symbolic_figure(poset, &work.block.g).to_page(),
                explain::stages_page(poset, work, WIDTH),
                explain::copies_figure(poset, copies).to_page(),
            ]
        }
        Explanation::Presentation(work) => presentation_figures(work).iter().map(Figure::to_page).collect(),
        Explanation::Cover(work) => vec![explain::cover_figure(poset, &interval, work, WIDTH).to_page()],
        Explanation::AlmostSplit(work) => {
            explain::sequence_figures(work, &context.charset, (WIDTH, usize::MAX / 2))
                .iter()
                .map(Figure::to_page)
                .collect()
        }
    };
    sections.extend(cycle.iter().map(Figure::to_page));
    let mut head = vec![Line::new(answer, Role::Answer), Line::new(reading_text(analysis), Role::Text)];
    head.extend(note_lines(analysis)?.into_iter().chain(progress));
    let mut page = [vec![head], sections].concat().join(&Line::default());
    page.dedup_by(|line, before| line.spans.is_empty() && before.spans.is_empty());
    context.print_page(&page)
}

/// With the result only once, at the end.
fn presentation_figures(work: &Arc<ByPresentation>) -> Vec<Figure> {
    let mut figures = explain::presentation_figures(work);
    if let Some((_, earlier)) = figures.split_last_mut() {
        for figure in earlier {
            figure.result = None;
        }
    }
    figures
}

/// Makes the user's operations the start of the reduction, and says how far they go.
fn start_with(typed: &str, work: &mut ByMaps) -> Result<Line, Failure> {
    let mut sheet = Worksheet::starting_at(&Replay::new(work.reduction.clone(), Stage::Assembled));
    explain::allowed_operations(typed, work.block.field, &mut sheet)
        .map_err(|cause| Failure::Refusal(format!("--operations: {cause}")))?;
    work.reduction = Arc::new(Reduction::continuing(&work.block, sheet.history())?);
    let given = work.reduction.given;
    let stage = sheet.stage().number();
    Ok(Line::prose(
        format!("With your {}, all allowed, the matrix is at stage {stage}.", plural(given, "operation")),
        Role::Text,
    ))
}

fn latex_body(analysis: &Analysis, interval: &Interval, explanation: &Explanation) -> WorkResult<String> {
    let poset = analysis.poset();
    let maps = if poset.size() <= latex::DRAWN_ELEMENTS { work::if_in_reach(analysis.maps())? } else { None };
    let mut text = maps
        .map_or(latex::paragraph("The module is too large to draw."), |maps| latex::module_diagram(&maps));
    match explanation {
        Explanation::Maps(work, _) => {
            text += &latex::symbolic(poset, &work.block.g);
            text += &latex::stages(poset, work);
            text += &latex::paragraph(
                &explain::conclusion(work.ranks, &work.reduction.step(Stage::LAST)).plain(),
            );
        }
        Explanation::Presentation(work) => text.extend(presentation_figures(work).iter().map(latex::figure)),
        Explanation::AlmostSplit(work) => text.extend(latex::sequences(work)),
        Explanation::Cover(work) => text += &latex::cover(poset, interval, work),
    }
    Ok(text)
}
