//! What the explorer computes away from the drawing thread, and the messages that come of it.

use std::ops::ControlFlow;
use std::sync::Arc;

use super::list::{Entry, Funnel};
use super::player::Player;
use crate::analysis::Analysis;
use crate::format::{self, Diagnostic, Names, Options};
use crate::module::Dimensions;
use crate::multiplicity::search::Decomposition;
use crate::multiplicity::{Candidates, Choices, Compression, Criteria, Criterion, Pattern, RankTable};
use crate::poset::{Interval, Point};
use crate::render::explain::{self, Figure};
use crate::render::picture::{Picture, pictures};
use crate::render::{Page, latex, map_line, poset_kind};
use crate::work::{self, Halt, Work};

/// How many candidates the list looks at, and how far the funnel counts without judging them.
const LISTED: usize = 20_000;
const COUNTED: usize = 200_000;

/// What the matrix pane shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Reduction,
    Symbolic,
    Presentation,
    Copresentation,
    Cover,
    Split,
    Picture,
}

impl View {
    pub const ALL: [View; 7] = [
        Self::Reduction,
        Self::Symbolic,
        Self::Presentation,
        Self::Copresentation,
        Self::Cover,
        Self::Split,
        Self::Picture,
    ];

    pub fn name(self) -> &'static str {
        ["reduction", "g", "presentation", "copresentation", "cover", "split", "picture"][self as usize]
    }
}

pub enum Detail {
    Reduction(Box<Player>),
    /// Each with its LaTeX.
    Figures(Vec<(Figure, String)>),
    Pictures(Vec<Picture>),
    OutOfReach(String),
}

pub struct Parsed {
    pub analysis: Arc<Analysis>,
    pub names: Names,
    pub kind: String,
}

pub enum Message {
    Invalid(Box<Diagnostic>),
    Parsed(Box<Parsed>),
    Dimensions(Arc<Dimensions>, Option<u64>),
    Decomposed(Arc<Decomposition>, Vec<Entry>),
    RemainderDimensions(Arc<Dimensions>),
    Criteria(Arc<Criteria>),
    Entries(Vec<Entry>),
    Funnel(Funnel),
    Ranks(Arc<RankTable>),
    Detail(Detail),
    Probe(Page),
    RemainderText(String),
    /// The last message of every job.
    Finished(Work<()>),
}

pub type Post<'a> = &'a dyn Fn(Message);

pub fn load(text: &str, options: &Options, post: Post) -> Work<()> {
    work::report("reading", 0, 0)?;
    let analysis = match format::parse(text, options) {
        Ok(document) => Arc::new(Analysis::new(document)),
        Err(diagnostic) => return work::check().map(|()| post(Message::Invalid(diagnostic))),
    };
    let poset = analysis.poset();
    post(Message::Parsed(Box::new(Parsed {
        analysis: analysis.clone(),
        names: Names::new(poset),
        kind: poset_kind(poset),
    })));
    if let Some(dimensions) = work::if_in_reach(analysis.dimensions())? {
        post(Message::Dimensions(dimensions, analysis.total_dimension()?));
    }
    let decomposition = analysis.decomposition()?;
    let entries = decomposition
        .summands
        .iter()
        .map(|(interval, count)| Entry::new(poset, interval.clone(), *count, None))
        .collect();
    post(Message::Decomposed(decomposition, entries));
    work::if_in_reach(analysis.remainder_dimensions())?
        .into_iter()
        .for_each(|rest| post(Message::RemainderDimensions(rest)));
    Ok(())
}

/// The intervals that pass `filters` and are no summands, then the funnel, then the ranks.
pub fn list(
    analysis: &Analysis,
    filters: &[Criterion],
    compression: Option<Compression>,
    post: Post,
) -> Work<()> {
    let criteria = analysis.criteria()?;
    post(Message::Criteria(criteria.clone()));
    let (mut batch, mut passed) = (Vec::new(), 0);
    let is_complete = analysis.list(filters, LISTED, |row| {
        passed += 1;
        batch.extend(
            (row.multiplicity == 0).then(|| Entry::new(analysis.poset(), row.interval, 0, Some(row.verdict))),
        );
        if batch.len() == 2_000 {
            post(Message::Entries(std::mem::take(&mut batch)));
        }
        ControlFlow::Continue(())
    })?;
    post(Message::Entries(batch));

    let mut funnel = vec![(passed, is_complete)];
    for applied in (0..filters.len()).rev().map(|count| &filters[..count]) {
        let (mut count, mut is_exact) = (0, true);
        if applied.iter().all(|&filter| filter == Criterion::Crt0) {
            (count, is_exact) = Candidates::new(&criteria, applied)
                .count(COUNTED)
                .map_or((COUNTED, false), |count| (count, true));
        } else {
            is_exact &= analysis.list(applied, LISTED, |_| {
                count += 1;
                ControlFlow::Continue(())
            })?;
        }
        funnel.insert(0, (count, is_exact));
    }
    post(Message::Funnel(funnel));
    let Some(compression) = compression else { return Ok(()) };
    let (ranks, mut rejected) = (analysis.ranks(compression)?, Vec::new());
    // These are where δ differs from d, so they are listed whatever the filters say.
    for (interval, _) in ranks.signed() {
        let verdict = criteria.judge(&interval)?;
        if !filters.iter().all(|&filter| verdict.passes(filter)) {
            rejected.push(Entry::new(analysis.poset(), interval, 0, Some(verdict)));
        }
    }
    post(Message::Ranks(ranks));
    post(Message::Entries(rejected));
    Ok(())
}

/// What a view of the matrix pane depends on.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Pictures(Compression),
    Interval { view: View, interval: Interval, choices: Choices, width: usize },
}

pub fn detail(analysis: &Analysis, request: &Request, post: Post) -> Work<()> {
    let detail = match request {
        Request::Interval { view, interval, choices, width } => {
            explanation(analysis, *view, interval, *choices, *width)
        }
        // A long ladder's connected diagram should not keep its staircases waiting.
        Request::Pictures(compression) => pictures(analysis, None).and_then(|quick| {
            post(Message::Detail(Detail::Pictures(quick)));
            pictures(analysis, Some(*compression)).map(Detail::Pictures)
        }),
    };
    match detail {
        Ok(detail) => post(Message::Detail(detail)),
        Err(Halt::OutOfReach(reason)) => post(Message::Detail(Detail::OutOfReach(reason))),
        Err(Halt::Cancelled) => {}
    }
    Ok(())
}

fn explanation(
    analysis: &Analysis,
    view: View,
    interval: &Interval,
    choices: Choices,
    width: usize,
) -> Work<Detail> {
    let poset = analysis.poset();
    let typeset = |figure: Figure| {
        let text = latex::figure(&figure);
        (figure, text)
    };
    Ok(Detail::Figures(match view {
        View::Reduction | View::Picture => {
            return Ok(Detail::Reduction(Box::new(Player::new(
                poset,
                analysis.by_maps(interval, choices)?,
            )?)));
        }
        View::Symbolic => {
            let pattern = Pattern::of(poset, interval, choices)?;
            vec![(explain::symbolic_figure(poset, &pattern), latex::symbolic(poset, &pattern))]
        }
        View::Presentation | View::Copresentation => {
            let work = Arc::new(analysis.by_presentation(interval, choices, view == View::Copresentation)?);
            explain::presentation_figures(&work).into_iter().map(typeset).collect()
        }
        View::Cover => {
            let work = analysis.by_cover(interval)?;
            vec![(explain::cover_figure(poset, interval, &work, width), latex::cover(poset, interval, &work))]
        }
        View::Split => {
            let copies = analysis.copies(interval, &analysis.block_matrix(interval, choices)?)?;
            vec![typeset(explain::copies_figure(poset, &copies))]
        }
    }))
}

/// The map between `anchor` and `cursor`, or without an anchor the maps into and out of `cursor`.
pub fn probe(analysis: &Analysis, cursor: Point, anchor: Option<Point>, post: Post) -> Work<()> {
    let (poset, module) = (analysis.poset(), analysis.module()?);
    let others = anchor.map_or_else(
        || [poset.lower_covers(cursor), poset.upper_covers(cursor)].concat(),
        |anchor| vec![anchor],
    );
    let mut page = Vec::new();
    for other in others.into_iter().take(24) {
        page.push(map_line(&*module, other, cursor)?);
    }
    post(Message::Probe(page));
    Ok(())
}
