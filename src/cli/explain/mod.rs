//! `explain`, as text or LaTeX.

mod report;

use std::sync::Arc;

use super::arguments::Explain;
use super::{Context, Failure, WIDTH, json};
use crate::analysis::{Analysis, ByCover, ByMaps, ByPresentation, Copies, Method};
use crate::format::{Names, interval_text};
use crate::linalg::Tableau;
use crate::multiplicity::{Choices, STAGES};
use crate::poset::{Interval, Poset};
use crate::render::explain::{self, Step};
use crate::render::{Line, Page, Role, field_symbol, latex};
use crate::work::{self, Work};

enum Explanation {
    Maps(Box<ByMaps>, Copies),
    Presentation(Arc<ByPresentation>),
    Cover(Box<ByCover>),
}

impl Explanation {
    fn multiplicity(&self) -> usize {
        match self {
            Explanation::Maps(work, _) => work.ranks.multiplicity(),
            Explanation::Presentation(work) => work.formula.multiplicity(),
            Explanation::Cover(work) => work.multiplicity,
        }
    }
}

pub(super) fn run(context: &Context, arguments: &Explain) -> Result<(), Failure> {
    let (analysis, poset) = (&context.analysis, context.analysis.poset());
    let interval = match (&arguments.interval, &analysis.document.select) {
        (Some(text), _) => Names::new(poset)
            .interval(text)
            .map_err(|cause| Failure::Refusal(format!("--interval: {cause}")))?,
        (None, Some(selected)) => selected.clone(),
        (None, None) => return Err(Failure::Usage("explain needs --interval, as this file has no `select`")),
    };
    let explanation = match arguments.method {
        Method::Maps => {
            let work = analysis.by_maps(&interval, Choices::default())?;
            let copies = analysis.copies(&interval, &work.block)?;
            Explanation::Maps(Box::new(work), copies)
        }
        Method::Cover => Explanation::Cover(Box::new(analysis.by_cover(&interval)?)),
        method => Explanation::Presentation(Arc::new(analysis.by_presentation(
            &interval,
            Choices::default(),
            method == Method::Copresentation,
        )?)),
    };
    if arguments.json {
        let report = report::report(analysis, &interval, arguments.method, &explanation);
        return Ok(json::print(context.output(), &report)?);
    }
    let answer = format!(
        "I = {} has multiplicity {} over {}.",
        interval_text(poset, &interval),
        explanation.multiplicity(),
        field_symbol(analysis.field())
    );
    if arguments.latex {
        return context.print(&latex::document(
            &(latex::escaped(&answer) + "\n\n" + &latex_body(analysis, &interval, &explanation)?),
        ));
    }
    let sections = match &explanation {
        Explanation::Maps(work, copies) => {
            vec![
                explain::symbolic_figure(poset, &work.block.pattern).to_page(),
                stages(poset, work),
                explain::copies_figure(poset, copies).to_page(),
            ]
        }
        Explanation::Presentation(work) => {
            presentation_figures(work).iter().map(explain::Figure::to_page).collect()
        }
        Explanation::Cover(work) => vec![explain::cover_figure(poset, &interval, work, WIDTH).to_page()],
    };
    let mut page = [vec![vec![Line::new(answer, Role::Answer)]], sections].concat().join(&Line::default());
    page.dedup_by(|line, before| line.spans.is_empty() && before.spans.is_empty());
    context.print_page(&page)
}

/// With the result only once, at the end.
fn presentation_figures(work: &Arc<ByPresentation>) -> Vec<explain::Figure> {
    let mut figures = explain::presentation_figures(work);
    figures.iter_mut().rev().skip(1).for_each(|figure| figure.result = None);
    figures
}

fn stages(poset: &Poset, work: &ByMaps) -> Page {
    let (field, table) = (work.block.field, explain::block_table(poset, &work.block));
    let (mut page, mut tableau) = (Vec::new(), Tableau::new(field, &work.block.matrix));
    for (stage, (_, meaning)) in STAGES.iter().enumerate() {
        let operations = work.reduction.operations_of(stage);
        operations.iter().for_each(|operation| tableau.apply(operation));
        page.extend([
            Line::new(explain::stage_heading(&work.reduction, stage), Role::Heading),
            Line::prose(meaning, Role::Muted),
        ]);
        let listed = operations.iter().take(explain::PRINTED_LINES);
        page.extend(listed.map(|operation| {
            Line::new(format!("  {}", explain::operation_text(field, operation)), Role::Text)
        }));
        if let Some(more @ 1..) = operations.len().checked_sub(explain::PRINTED_LINES) {
            page.push(Line::new(format!("  and {more} more, which --json lists"), Role::Muted));
        }
        if work.reduction.is_idle(stage) {
            page.extend([Line::new("  nothing to do", Role::Muted), Line::default()]);
        } else {
            let step = Step { work, tableau: &tableau, stage, operation: None };
            page.extend(explain::printed(&table, &|row, column| step.entry(row, column)));
        }
    }
    page.push(explain::conclusion(work));
    page
}

fn latex_body(analysis: &Analysis, interval: &Interval, explanation: &Explanation) -> Work<String> {
    let poset = analysis.poset();
    let maps = if poset.size() <= latex::DRAWN_ELEMENTS { work::if_in_reach(analysis.maps())? } else { None };
    let mut text = maps
        .map_or(latex::paragraph("The module is too large to draw."), |maps| latex::module_diagram(&maps));
    match explanation {
        Explanation::Maps(work, _) => {
            text += &latex::symbolic(poset, &work.block.pattern);
            text += &latex::stages(poset, work);
            text += &latex::paragraph(&explain::conclusion(work).plain());
        }
        Explanation::Presentation(work) => text.extend(presentation_figures(work).iter().map(latex::figure)),
        Explanation::Cover(work) => text += &latex::cover(poset, interval, work),
    }
    Ok(text)
}
