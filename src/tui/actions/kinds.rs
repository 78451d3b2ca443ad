//! Everything that can be done, by who does it.

use crate::multiplicity::Criterion;
use crate::tui::keys::Motion;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Global(GlobalAction),
    /// Of the cursor in the open dialog, or else in the pane in focus.
    Move(Motion),
    Answer(Answer),
    /// The key itself goes to the pane, as text.
    Type,
    Poset(PosetAction),
    Build(BuildAction),
    Text(TextAction),
    List(ListAction),
    Matrix(MatrixAction),
    /// Some of these are also the barcode's.
    Plane(PlaneAction),
    Image(ImageAction),
    FaceTheLoop,
}

/// What is no pane's own.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GlobalAction {
    Quit,
    Help,
    Notes,
    /// By its place on the screen.
    Focus(usize),
    NextPane {
        forwards: bool,
    },
    Zoom,
    GoTo,
    Field,
    Save,
    Remainder,
    OpenSummand,
    Apply(Functor),
    /// These two ask for more: the elements, and the other file.
    Restrict,
    AddFile,
    SwitchScreen,
    Degree {
        is_up: bool,
    },
    /// To the next k or width of the function, or the next special value of the parameter.
    Step {
        is_up: bool,
    },
    /// These two are set off by a click in the banner. A value goes by its place there.
    GoToDegree(usize),
    GoToValue(usize),
    ChooseParameter,
    ChooseReading,
    Bins,
    Options,
    Copy {
        as_latex: bool,
    },
    Write,
    Examples,
    NewModule,
    OpenFile,
    /// To the text that this one was made from.
    Back,
    Theme,
    Mouse,
    Stop,
    Redraw,
    Suspend,
}

/// An operation that makes another module from this one alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Functor {
    Dual,
    Tau,
    TauInverse,
    Syzygy,
    Cosyzygy,
    Radical,
    Top,
    Socle,
    Scramble,
}

/// To a dialog.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answer {
    Accept,
    Decline,
    Cancel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PosetAction {
    Mark,
    Select,
    Anchor,
    Overlay,
    MarkSelected,
    Clear,
    Slice { forwards: bool },
}

/// On the picture.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BuildAction {
    Start,
    Stop,
    /// To the next element or arrow.
    Next,
    Grow,
    Shrink,
    Add,
    StartArrow,
    EndArrow,
    CancelArrow,
    Remove,
    Reverse,
    Identity,
    Zero,
    Transpose,
    OpenCells,
    NextCell,
    NextRow,
    Erase,
    /// With what is typed in the cell; if not `is_strict`, without it where that is no number.
    CloseCells {
        is_strict: bool,
    },
    Undo,
    Redo,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TextAction {
    StartTyping,
    StopTyping,
    Undo,
    Redo,
    FillMaps,
    ShowError,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListAction {
    Filter(Criterion),
    ExactFilter,
    Deeper,
    Shallower,
    SummandsOnly,
    Sort,
    Ranks,
    Search,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PlaneAction {
    Zoom { is_in: bool },
    Whole,
    AroundSummand,
    Pan(Motion),
    ByRank,
    Turn { is_steeper: bool },
    Barcode,
    SelectAtCursor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ImageAction {
    NextChannel,
    SublevelSet,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Choice {
    C,
    D,
    Pair,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MatrixAction {
    NextView { forwards: bool },
    Show(View),
    Stage(Motion),
    EveryStage,
    Operation { forwards: bool },
    Play,
    Scroll(Motion),
    Map,
    Overview,
    Choose(Choice),
    TypeOperation,
    Hint,
    Undo,
    Redo,
    Finish,
    SwitchHand,
}

/// Of the matrix pane.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum View {
    Reduction,
    Symbolic,
    Presentation,
    Copresentation,
    Cover,
    AlmostSplit,
    Summand,
    Criteria,
    Picture,
    /// These are reached by the palette alone.
    Bases,
    Hom,
    Quiver,
}

impl View {
    /// Those that `v` goes through.
    pub const IN_TURN: [View; 9] = {
        use View::*;
        [Reduction, Symbolic, Presentation, Copresentation, Cover, AlmostSplit, Summand, Criteria, Picture]
    };

    /// In full, and short.
    pub fn names(self) -> [&'static str; 2] {
        match self {
            View::Reduction => ["reduction"; 2],
            View::Symbolic => ["g"; 2],
            View::Presentation => ["presentation", "pres"],
            View::Copresentation => ["copresentation", "copres"],
            View::Cover => ["cover"; 2],
            View::AlmostSplit => ["almost-split"; 2],
            View::Summand => ["summand"; 2],
            View::Criteria => ["criteria"; 2],
            View::Picture => ["picture"; 2],
            View::Bases => ["change of basis"; 2],
            View::Hom => ["Hom and Ext"; 2],
            View::Quiver => ["AR quiver"; 2],
        }
    }
}
