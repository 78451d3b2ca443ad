//! The rows of the four panes for a module that one could draw on paper.

use super::Action::{Global, List, Matrix, Poset, Text};
use super::{
    Choice, Entry, GlobalAction as G, ListAction as L, MatrixAction as M, Need, PosetAction as P,
    TextAction as T, View, on,
};
use crate::multiplicity::Criterion;
use crate::tui::keys::Motion;

#[rustfmt::skip]
pub const POSET: &[Entry] = &[
    on("Space", Poset(P::Mark), "add the element to a set of your own, or take it out").hint("mark"),
    on("Enter", Poset(P::Select), "select the set, or all from the anchor to the cursor").hint("select"),
    on("a", Poset(P::Anchor), "anchor x here, to see M(y,x) and its rank at any y").hint("M(y,x)"),
    on("o", Poset(P::Overlay), "overlay top M, soc M, top P₁, soc Q¹ or the remainder").hint("overlay"),
    on("e", Poset(P::MarkSelected), "start the set from the selected interval"),
    on("x Esc", Poset(P::Clear), "clear the set and the anchor"),
    on("<", Poset(P::Slice { forwards: false }), "previous slice of a grid with more than two axes"),
    on(">", Poset(P::Slice { forwards: true }), "next slice of a grid with more than two axes"),
];

pub const MODULE: &[Entry] = &[
    on("i Enter", Text(T::StartTyping), "start typing in the text").hint("type"),
    on("u", Text(T::Undo), "undo an edit").hint("undo, redo"),
    on("U", Text(T::Redo), "redo an edit").hint("undo, redo"),
    on("m", Text(T::FillMaps), "write the missing maps as zero matrices"),
    on("e", Text(T::ShowError), "go to the error"),
];

/// Letters are text here.
pub const TYPING: &[Entry] = &[
    on("Esc", Text(T::StopTyping), "stop typing").hint("stop typing"),
    on("Ctrl-Z", Text(T::Undo), "undo an edit").hint("undo, redo"),
    on("Ctrl-Y", Text(T::Redo), "redo an edit").hint("undo, redo"),
    on("Ctrl-S", Global(G::Save), "save").hint("save"),
    on("Ctrl-C", Global(G::Quit), "quit"),
];

#[rustfmt::skip]
pub const INTERVALS: &[Entry] = &[
    on("0", List(L::Filter(Criterion::Crt0)), "switch the filter crt₀").hint("filters"),
    on("'", List(L::Filter(Criterion::Crt1Rough)), "switch the filter crt′₁").hint("filters"),
    on("p", List(L::Filter(Criterion::ZeroPairs)), "switch the filter zp").hint("filters"),
    on("c", List(L::ExactFilter), "switch the filter crt_i, which starts as crt₁"),
    on("-", List(L::Shallower), "a smaller i in crt_i"),
    on("+", List(L::Deeper), "a larger i in crt_i"),
    on("d", List(L::SummandsOnly), "list only the summands, or all again"),
    on("o", List(L::Sort), "order the list by size, position or multiplicity"),
    on("r", List(L::Ranks), "generalized rank and δ: total, source-sink, off").hint("ranks"),
    on("/", List(L::Search), "search the list").hint("search"),
    on("Enter", Global(G::Focus(3)), "go to the interval's matrix"),
];

#[rustfmt::skip]
pub const VIEWS: &[Entry] = &[
    on(":", Matrix(M::TypeOperation), "reduce by hand: type row and column operations").hint("by hand"),
    on("v", Matrix(M::NextView { forwards: true }), "next view in pane 4").hint("view"),
    on("V", Matrix(M::NextView { forwards: false }), "previous view in pane 4"),
    on("", Matrix(M::Show(View::Reduction)), "view the reduction of the matrix R(M,I)"),
    on("", Matrix(M::Show(View::Symbolic)), "view the symbolic matrix g"),
    on("", Matrix(M::Show(View::Presentation)), "view the formula by a presentation"),
    on("", Matrix(M::Show(View::Copresentation)), "view the formula by a copresentation"),
    on("", Matrix(M::Show(View::Cover)), "view an essential cover"),
    on("", Matrix(M::Show(View::AlmostSplit)), "view the almost split sequences at V_I"),
    on("", Matrix(M::Show(View::Summand)), "view each copy of V_I in M, with its inclusion and projection"),
    on("", Matrix(M::Show(View::Criteria)), "view the criteria, and the resolutions behind them"),
    on("", Matrix(M::Show(View::Picture)), "view all summands as a picture: barcode, diagram or staircases"),
];

#[rustfmt::skip]
pub const STAGES: &[Entry] = &[
    on("Left h", Matrix(M::Stage(Motion::Left)), "previous stage of the reduction").hint("stage").needs(Need::Reduction),
    on("Right l", Matrix(M::Stage(Motion::Right)), "next stage of the reduction").hint("stage").needs(Need::Reduction),
    on("Left h", Matrix(M::Stage(Motion::Left)), "previous page of the view").hint("page").needs(Need::Pages),
    on("Right l", Matrix(M::Stage(Motion::Right)), "next page of the view").hint("page").needs(Need::Pages),
];

#[rustfmt::skip]
pub const STEPS: &[Entry] = &[
    on(",", Matrix(M::Operation { forwards: false }), "one elementary operation back").hint("operation").needs(Need::Reduction),
    on(".", Matrix(M::Operation { forwards: true }), "one elementary operation on").hint("operation").needs(Need::Reduction),
    on("Space", Matrix(M::Play), "pause the reduction").hint("pause").needs(Need::Playing),
    on("Space", Matrix(M::Play), "play the reduction").hint("play").needs(Need::Reduction),
    on("", Matrix(M::EveryStage), "stop at stages with nothing to do, or pass over them").needs(Need::Reduction),
];

#[rustfmt::skip]
pub const MATRIX: &[Entry] = &[
    on("m", Matrix(M::Map), "the map of the blocks alone").hint("blocks").needs(Need::Reduction),
    on("o", Matrix(M::Overview), "overview: the non-zero entries in each block").needs(Need::Reduction),
    on("c", Matrix(M::Choose(Choice::C)), "next choice map c").hint("choices").needs(Need::Reduction),
    on("d", Matrix(M::Choose(Choice::D)), "next choice map d").hint("choices").needs(Need::Reduction),
    on("b", Matrix(M::Choose(Choice::Pair)), "next pair (b₁,a₁)").hint("choices").needs(Need::Reduction),
    on("Home", Matrix(M::Stage(Motion::First)), "go to the first stage or page"),
    on("End", Matrix(M::Stage(Motion::Last)), "go to the last stage or page"),
    on("Up k", Matrix(M::Scroll(Motion::Up)), "scroll up"),
    on("Down j", Matrix(M::Scroll(Motion::Down)), "scroll down"),
    on("<", Matrix(M::Scroll(Motion::Left)), "scroll left"),
    on(">", Matrix(M::Scroll(Motion::Right)), "scroll right"),
    on("PageUp K", Matrix(M::Scroll(Motion::PageUp)), "scroll a page up"),
    on("PageDown J", Matrix(M::Scroll(Motion::PageDown)), "scroll a page down"),
];

#[rustfmt::skip]
pub const BY_HAND: &[Entry] = &[
    on("H", Matrix(M::Hint), "a hint: the operation that the program would do next").hint("hint").needs(Need::OwnReduction),
    on("u", Matrix(M::Undo), "take your last operation back").hint("undo").needs(Need::OwnReduction),
    on("U", Matrix(M::Redo), "do that operation again").hint("undo").needs(Need::OwnReduction),
    on("F", Matrix(M::Finish), "let the program finish from where you stand").hint("finish").needs(Need::OwnReduction),
    on("x", Matrix(M::SwitchHand), "leave your reduction for the program's").hint("leave").needs(Need::OwnReduction),
    on("x", Matrix(M::SwitchHand), "go to your own reduction").needs(Need::Reduction),
];
