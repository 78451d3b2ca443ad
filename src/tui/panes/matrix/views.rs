//! The views of the matrix pane, and the job that computes one.

use std::sync::Arc;

use super::quiver::QuiverView;
use crate::analysis::{Analysis, ByMaps, Portrait};
use crate::module::Presentation;
use crate::multiplicity::{Choices, Compression, Criterion, MultiplicityMatrix};
use crate::poset::Interval;
use crate::render::algebra::{bases_page, hom_table};
use crate::render::explain::{self, Figure};
use crate::render::picture::{Picture, pictures};
use crate::render::{Charset, Line, latex};
use crate::tui::actions::View;
use crate::tui::layout::Room;
use crate::tui::model::Selection;
use crate::tui::task::Post;
use crate::work::{Halt, WorkResult};

/// All that a view depends on, besides the module.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Request {
    Pictures(Compression),
    /// A summand that is no interval, by its place.
    Other(usize),
    Interval(View, Interval, Choices),
    Bases,
    Hom(Selection),
    Quiver,
}

/// Makes the figures of a view for a pane of some size.
pub type Typesetter = Box<dyn Fn(&Charset, Room) -> Vec<Figure> + Send>;

pub enum Computed {
    Reduction(Arc<ByMaps>),
    /// With the LaTeX of each figure.
    Figures(Typesetter, Vec<String>),
    Pictures(Vec<Picture>),
    Quiver(Box<QuiverView>),
}

/// `vertex` is the module of a selected vertex of the quiver.
pub fn compute(
    analysis: &Arc<Analysis>,
    request: &Request,
    vertex: Option<Arc<Presentation>>,
    post: Post<Computed>,
) -> WorkResult<()> {
    match request {
        Request::Interval(view, interval, choices) => post(explanation(analysis, *view, interval, *choices)?),
        Request::Other(place) => {
            let portrait = Arc::new(analysis.portrait(*place)?);
            post(of_summand(analysis, portrait.clone(), None));
            if analysis.has_cycles()
                && let Some(cycle) = analysis.cycle_of(&analysis.indecomposables()?[*place])?
            {
                post(of_summand(analysis, portrait, Some(explain::cycle_figure(analysis.poset(), &cycle))));
            }
        }
        Request::Bases => post(change_of_basis(analysis.clone())?),
        Request::Hom(selection) => post(hom_and_ext(analysis, selection, vertex)?),
        Request::Quiver => post(Computed::Quiver(Box::new(QuiverView::new(analysis)?))),
        Request::Pictures(compression) => {
            // A long ladder's connected diagram should not keep its staircases waiting.
            post(Computed::Pictures(pictures(analysis, None)?));
            post(Computed::Pictures(pictures(analysis, Some(*compression))?));
        }
    }
    Ok(())
}

/// A summand that is no interval: drawn if the module is small, then its presentation, then its cycle.
fn of_summand(analysis: &Analysis, portrait: Arc<Portrait>, cycle: Option<Figure>) -> Computed {
    let figures: Vec<Figure> = [explain::summand_figure(&portrait)].into_iter().chain(cycle).collect();
    let Some(maps) = portrait.maps.clone().filter(|_| !analysis.document.is_graded) else {
        return fixed(figures);
    };
    let latex = [latex::module_diagram(&maps)].into_iter().chain(figures.iter().map(latex::figure)).collect();
    let typesetter = move |charset: &Charset, room: Room| {
        [vec![explain::representation_figure(&portrait, &maps, charset, room)], figures.clone()].concat()
    };
    Computed::Figures(Box::new(typesetter), latex)
}

fn change_of_basis(analysis: Arc<Analysis>) -> WorkResult<Computed> {
    let latex = latex::change_of_basis(&analysis)?;
    // This runs on the thread that draws, where it must find everything computed.
    bases_page(&analysis, 80)?;
    let typesetter = move |_: &Charset, (width, _): Room| {
        let mut text = bases_page(&analysis, width).unwrap_or_default();
        text.drain(..text.iter().take_while(|line| line.width() == 0).count());
        vec![Figure { title: "M in bases that show its summands".into(), text, ..Figure::default() }]
    };
    Ok(Computed::Figures(Box::new(typesetter), vec![latex]))
}

fn hom_and_ext(
    analysis: &Analysis,
    selection: &Selection,
    vertex: Option<Arc<Presentation>>,
) -> WorkResult<Computed> {
    let (symbol, meaning, presentation) = match (selection, vertex) {
        (Selection::Interval(interval), _) => (
            "V_I",
            "the module of the interval I".into(),
            analysis.presentation_of(&analysis.interval_summand(interval, 1)?)?,
        ),
        (&Selection::Other(place), _) => (
            "X",
            format!("summand {}", place + 1),
            analysis.presentation_of(&analysis.indecomposables()?[place])?,
        ),
        (Selection::Vertex(_), vertex) => ("X", "the selected vertex".into(), vertex.ok_or(Halt::Cancelled)?),
    };
    let other = Analysis::of_presentation(presentation);
    let (into, out_of) = (other.hom_and_ext(analysis)?, analysis.hom_and_ext(&other)?);
    let table = hom_table(&[([symbol, "M"], &into), (["M", symbol], &out_of)]);
    let title = format!("Hom and Ext between M and {symbol}, {meaning}");
    Ok(fixed(vec![Figure { title, text: [vec![Line::default()], table].concat(), ..Figure::default() }]))
}

fn with_latex(figures: Vec<Figure>, latex: Vec<String>) -> Computed {
    Computed::Figures(Box::new(move |_, _| figures.clone()), latex)
}

/// Figures that are the same in any room.
fn fixed(figures: Vec<Figure>) -> Computed {
    let latex = figures.iter().map(latex::figure).collect();
    with_latex(figures, latex)
}

fn explanation(
    analysis: &Analysis,
    view: View,
    interval: &Interval,
    choices: Choices,
) -> WorkResult<Computed> {
    let poset = analysis.poset().clone();
    Ok(match view {
        View::Reduction | View::Picture | View::Bases | View::Hom | View::Quiver => {
            Computed::Reduction(Arc::new(analysis.by_maps(interval, choices)?))
        }
        View::Symbolic => {
            let g = MultiplicityMatrix::of(&poset, interval, choices)?;
            with_latex(vec![explain::symbolic_figure(&poset, &g)], vec![latex::symbolic(&poset, &g)])
        }
        View::Presentation | View::Copresentation => {
            let work = analysis.by_presentation(interval, choices, view == View::Copresentation)?;
            fixed(explain::presentation_figures(&Arc::new(work)))
        }
        View::Cover => {
            let work = analysis.by_cover(interval)?;
            let interval = interval.clone();
            let latex = vec![latex::cover(&poset, &interval, &work)];
            Computed::Figures(
                Box::new(move |_, room| vec![explain::cover_figure(&poset, &interval, &work, room.0)]),
                latex,
            )
        }
        View::AlmostSplit => {
            let work = analysis.by_almost_split(interval)?;
            let latex = latex::sequences(&work);
            Computed::Figures(
                Box::new(move |charset, room| explain::sequence_figures(&work, charset, room)),
                latex,
            )
        }
        View::Summand => {
            let copies = analysis.copies(interval, &analysis.block_matrix(interval, choices)?)?;
            let cycle = analysis
                .cycle_of_interval(interval, copies.copies.len())?
                .map(|cycle| explain::cycle_figure(&poset, &cycle));
            fixed([explain::copies_figure(&poset, &copies)].into_iter().chain(cycle).collect())
        }
        View::Criteria => {
            let criteria = analysis.criteria()?;
            let verdict = criteria.judge_for(interval, &[Criterion::Crt(usize::MAX)])?;
            fixed(vec![explain::criteria_figure(
                &poset,
                &criteria.support_pairs(interval)?,
                &criteria.zero_pairs()?,
                &verdict,
            )])
        }
    })
}
