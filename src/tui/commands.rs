//! The keys that are no pane's own.

use super::keys::{Binding, bind};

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
    SwitchScreen,
    Degree {
        is_up: bool,
    },
    Bins,
    Options,
    Copy {
        as_latex: bool,
    },
    Write,
    Examples,
    Theme,
    Mouse,
    Stop,
    Redraw,
    Suspend,
}

use GlobalAction as C;

#[rustfmt::skip]
pub const ANYWHERE: &[Binding<GlobalAction>] = &[
    bind(&[("Tab", C::NextPane { forwards: true })], "pane", "next pane"),
    bind(&[("Shift-Tab", C::NextPane { forwards: false })], "", "previous pane"),
    bind(&[("1", C::Focus(0)), ("2", C::Focus(1)), ("3", C::Focus(2)), ("4", C::Focus(3)), ("5", C::Focus(4))], "", "go to a pane"),
    bind(&[("z", C::Zoom)], "zoom", "zoom the pane, and back"),
    bind(&[("g", C::GoTo)], "go to", "go to an interval that you type"),
    bind(&[("f", C::Field)], "field", "next field: the file's, ℚ, F2, F3, F5"),
    bind(&[("s Ctrl-S", C::Save)], "save", "save"),
    bind(&[("R", C::Remainder)], "", "open the remainder, and go back"),
    bind(&[("O", C::OpenSummand)], "", "open the selected summand as a module, and go back"),
    bind(&[("[", C::Degree { is_up: false }), ("]", C::Degree { is_up: true })], "degree", "homology in one degree less, one more"),
    bind(&[("B", C::Bins)], "bins", "coarsen the grid of grades"),
    bind(&[("=", C::Options)], "options", "change any option of the command line"),
    bind(&[("D", C::SwitchScreen)], "", "switch between the data screen and the paper's"),
    bind(&[("y", C::Copy { as_latex: false }), ("Y", C::Copy { as_latex: true })], "", "copy the view as text, as LaTeX"),
    bind(&[("w", C::Write)], "", "write the view to a .txt, .tex or .svg file"),
    bind(&[("N", C::Notes)], "", "notes on how the file was read"),
    bind(&[("E", C::Examples)], "", "open a built-in example"),
    bind(&[("X", C::Stop)], "", "stop all that is being computed, or start it again"),
    bind(&[("t", C::Theme)], "", "next theme"),
    bind(&[("M", C::Mouse)], "", "switch the mouse off, so that the terminal can select text, or on"),
    bind(&[("L Ctrl-L", C::Redraw)], "", "redraw the screen"),
    bind(&[("Z Ctrl-Z", C::Suspend)], "", "back to the shell, until `fg`"),
    bind(&[("?", C::Help)], "help", "this help"),
    bind(&[("q Ctrl-C", C::Quit)], "quit", "quit"),
];

/// While letters are text.
pub const TYPING: &[Binding<GlobalAction>] = &[
    bind(&[("Ctrl-S", C::Save)], "save", "save"),
    bind(&[("Ctrl-L", C::Redraw)], "", "redraw the screen"),
    bind(&[("Ctrl-C", C::Quit)], "", "quit"),
];

pub const ALWAYS: &[Binding<GlobalAction>] = &[bind(&[("Ctrl-L", C::Redraw)], "", "redraw the screen")];

/// While the picker or the help covers the panes.
pub const COVERED: &[Binding<GlobalAction>] = &[
    bind(&[("Z Ctrl-Z", C::Suspend)], "", "back to the shell, until `fg`"),
    bind(&[("?", C::Help)], "help", "this help"),
    bind(&[("q Ctrl-C", C::Quit)], "quit", "quit"),
];
