//! The one table of keys, which drives their handling, the footer and the help.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::multiplicity::Criterion;
use crate::render::Charset;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pane {
    Poset,
    Module,
    Intervals,
    Matrix,
}

impl Pane {
    pub const ALL: [Pane; 4] = [Pane::Poset, Pane::Module, Pane::Intervals, Pane::Matrix];

    pub fn title(self) -> &'static str {
        ["1 Poset", "2 Module", "3 Intervals", "4 Matrix"][self as usize]
    }
}

/// Where a key has its meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// Beside each pane's own keys.
    Anywhere,
    Pane(Pane),
    Typing,
    Prompt,
    Help,
    Picker,
    Unsaved,
    Overwrite,
    Recover,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Motion {
    Up,
    Down,
    Left,
    Right,
    PageUp,
    PageDown,
    First,
    Last,
}

impl Motion {
    /// `place` in a list of `length` items, `page` of which show at once.
    pub fn moved(self, place: usize, length: usize, page: usize) -> usize {
        let moved = match self {
            Motion::Up | Motion::Left => place.saturating_sub(1),
            Motion::Down | Motion::Right => place + 1,
            Motion::PageUp => place.saturating_sub(page.max(1)),
            Motion::PageDown => place + page.max(1),
            Motion::First => 0,
            Motion::Last => length,
        };
        moved.min(length.saturating_sub(1))
    }
}

/// A `bool` means forwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Quit,
    Help,
    Focus(Pane),
    NextPane(bool),
    Zoom,
    Redraw,
    Suspend,
    Theme,
    Field,
    Examples,
    Remainder,
    Save,
    Copy { as_latex: bool },
    Write,
    GoTo,
    View(bool),
    Move(Motion),
    Accept,
    Decline,
    Cancel,
    Type,
    Undo(bool),
    FillMaps,
    ShowError,
    Mark,
    MarkSelected,
    ClearMarks,
    Anchor,
    Overlay,
    Slice(bool),
    Filter(Criterion),
    SummandsOnly,
    Search,
    Sort,
    Ranks,
    Stage(Motion),
    Operation(bool),
    Play,
    Choice(char),
    Overview,
}

pub struct Binding {
    pub scopes: &'static [Scope],
    /// Each action with its keys, separated by spaces.
    pub actions: &'static [(&'static str, Action)],
    /// For the footer, in the order of the table; empty to stay out of it.
    pub hint: &'static str,
    pub help: &'static str,
}

const fn bind(
    scopes: &'static [Scope],
    actions: &'static [(&'static str, Action)],
    hint: &'static str,
    help: &'static str,
) -> Binding {
    Binding { scopes, actions, hint, help }
}

use Action as A;
use Motion as M;

const ANYWHERE: &[Scope] = &[Scope::Anywhere];
const POSET: &[Scope] = &[Scope::Pane(Pane::Poset)];
const MODULE: &[Scope] = &[Scope::Pane(Pane::Module)];
const INTERVALS: &[Scope] = &[Scope::Pane(Pane::Intervals)];
const MATRIX: &[Scope] = &[Scope::Pane(Pane::Matrix)];
const STEPPING: &[Scope] = &[Scope::Pane(Pane::Intervals), Scope::Pane(Pane::Matrix)];
const UP_DOWN: &[(&str, Action)] = &[("Up k", A::Move(M::Up)), ("Down j", A::Move(M::Down))];
const ARROWS: &[(&str, Action)] = &[
    ("Left h", A::Move(M::Left)),
    ("Down j", A::Move(M::Down)),
    ("Up k", A::Move(M::Up)),
    ("Right l", A::Move(M::Right)),
];
const LISTS: &[Scope] =
    &[Scope::Pane(Pane::Module), Scope::Pane(Pane::Intervals), Scope::Help, Scope::Picker];

#[rustfmt::skip]
pub const BINDINGS: &[Binding] = &[
    bind(POSET, ARROWS, "move", "move the cursor, and see the maps at an element"),
    bind(POSET, &[("Space", A::Mark)], "mark", "add the element to a set of your own, or take it out"),
    bind(POSET, &[("Enter", A::Accept)], "select", "select the set, or all from the anchor to the cursor"),
    bind(POSET, &[("a", A::Anchor)], "M(y,x)", "anchor x here, to see M(y,x) and its rank at any y"),
    bind(POSET, &[("o", A::Overlay)], "overlay", "show top M, soc M, top P₁, soc Q¹ or the remainder"),
    bind(POSET, &[("e", A::MarkSelected)], "", "start the set from the selected interval"),
    bind(POSET, &[("x Esc", A::ClearMarks)], "", "clear the set and the anchor"),
    bind(POSET, &[("<", A::Slice(false)), (">", A::Slice(true))], "", "another slice of a grid with more than two axes"),

    bind(MODULE, &[("i Enter", A::Type)], "type", "start typing"),
    bind(MODULE, ARROWS, "", "move the cursor"),
    bind(MODULE, &[("u", A::Undo(false)), ("U", A::Undo(true))], "undo, redo", "undo, redo"),
    bind(MODULE, &[("m", A::FillMaps)], "", "write the missing maps as zero matrices"),
    bind(MODULE, &[("e", A::ShowError)], "", "go to the error"),
    bind(&[Scope::Typing], &[("Esc", A::Cancel)], "stop typing", "stop typing"),
    bind(&[Scope::Typing], &[("Ctrl-S", A::Save)], "save", "save"),
    bind(&[Scope::Typing], &[("Ctrl-Z", A::Undo(false)), ("Ctrl-Y", A::Undo(true))], "undo, redo", "undo, redo"),
    bind(&[Scope::Typing, Scope::Prompt, Scope::Help], &[("Ctrl-L", A::Redraw)], "", "redraw the screen"),
    bind(&[Scope::Typing], &[("Ctrl-C", A::Quit)], "", "quit"),

    bind(INTERVALS, UP_DOWN, "select", "select an interval"),
    bind(STEPPING, &[("Left h", A::Stage(M::Left)), ("Right l", A::Stage(M::Right))], "stage", "one stage of the reduction, or one page of another view"),
    bind(INTERVALS, &[("c", A::Filter(Criterion::Crt1))], "", "switch crt₁"),
    bind(INTERVALS, &[("d", A::SummandsOnly)], "", "only the summands, or all again"),
    bind(INTERVALS, &[("o", A::Sort)], "", "order by size, position or multiplicity"),
    bind(INTERVALS, &[("Enter", A::Focus(Pane::Matrix))], "", "go to the interval's matrix"),

    bind(STEPPING, &[(",", A::Operation(false)), (".", A::Operation(true))], "operation", "one elementary operation back, on"),
    bind(STEPPING, &[("Space", A::Play)], "play", "play the reduction, or pause it"),
    bind(ANYWHERE, &[("v", A::View(true))], "view", "next view: g, presentations, cover, split, picture"),
    bind(MATRIX, &[("Home", A::Stage(M::First)), ("End", A::Stage(M::Last))], "", "the first stage, the last"),
    bind(MATRIX, UP_DOWN, "", "scroll"),
    bind(MATRIX, &[("<", A::Move(M::Left)), (">", A::Move(M::Right))], "", "scroll sideways"),
    bind(MATRIX, &[("o", A::Overview)], "", "overview: one cell for each block"),

    bind(&[Scope::Help, Scope::Picker], UP_DOWN, "move", "move"),
    bind(&[Scope::Pane(Pane::Module), Scope::Pane(Pane::Intervals), Scope::Pane(Pane::Matrix), Scope::Help, Scope::Picker],
         &[("PageUp K", A::Move(M::PageUp)), ("PageDown J", A::Move(M::PageDown))], "", "a page up, down"),
    bind(LISTS, &[("Home ^", A::Move(M::First)), ("End G", A::Move(M::Last))], "", "to the start, the end"),

    bind(ANYWHERE, &[("Tab", A::NextPane(true))], "pane", "next pane"),
    bind(INTERVALS, &[("0", A::Filter(Criterion::Crt0)), ("'", A::Filter(Criterion::Crt1Rough)), ("p", A::Filter(Criterion::ZeroPairs))], "filters", "switch crt₀, crt′₁, zp"),
    bind(ANYWHERE, &[("z", A::Zoom)], "zoom", "zoom the pane, and back"),
    bind(INTERVALS, &[("r", A::Ranks)], "ranks", "generalized rank and δ: total, source-sink, off"),
    bind(INTERVALS, &[("/", A::Search)], "search", "search the list"),
    bind(MATRIX, &[("c", A::Choice('c')), ("d", A::Choice('d')), ("b", A::Choice('b'))], "choices", "next choice map c, d; next pair (b,a)"),
    bind(ANYWHERE, &[("Shift-Tab", A::NextPane(false))], "", "previous pane"),
    bind(ANYWHERE, &[("1", A::Focus(Pane::Poset)), ("2", A::Focus(Pane::Module)), ("3", A::Focus(Pane::Intervals)), ("4", A::Focus(Pane::Matrix))], "", "go to a pane"),
    bind(ANYWHERE, &[("V", A::View(false))], "", "previous view"),
    bind(ANYWHERE, &[("g", A::GoTo)], "go to", "go to an interval that you type"),
    bind(ANYWHERE, &[("f", A::Field)], "field", "next field: the file's, ℚ, F2, F3, F5"),
    bind(ANYWHERE, &[("s Ctrl-S", A::Save)], "save", "save"),
    bind(ANYWHERE, &[("R", A::Remainder)], "", "open the remainder, and go back"),
    bind(ANYWHERE, &[("y", A::Copy { as_latex: false }), ("Y", A::Copy { as_latex: true })], "", "copy the view as text, as LaTeX"),
    bind(ANYWHERE, &[("w", A::Write)], "", "write the view to a .txt, .tex or .svg file"),
    bind(ANYWHERE, &[("E", A::Examples)], "", "open a built-in example"),
    bind(ANYWHERE, &[("t", A::Theme)], "", "next theme"),
    bind(ANYWHERE, &[("L Ctrl-L", A::Redraw)], "", "redraw the screen"),
    bind(&[Scope::Anywhere, Scope::Picker, Scope::Help], &[("Z Ctrl-Z", A::Suspend)], "", "back to the shell, until `fg`"),
    bind(&[Scope::Picker], &[("Enter", A::Accept)], "open", "open"),
    bind(&[Scope::Anywhere, Scope::Picker], &[("?", A::Help)], "help", "this help"),
    bind(&[Scope::Anywhere, Scope::Picker], &[("q Ctrl-C", A::Quit)], "quit", "quit"),

    bind(&[Scope::Help], &[("Esc q ? Ctrl-C", A::Cancel)], "close", "close"),
    bind(&[Scope::Picker], &[("Esc", A::Cancel)], "", "close"),
    bind(&[Scope::Prompt], &[("Enter", A::Accept)], "done", "done"),
    bind(&[Scope::Prompt], &[("Esc Ctrl-C", A::Cancel)], "cancel", "cancel"),
    bind(&[Scope::Unsaved], &[("s", A::Accept)], "save", "save"),
    bind(&[Scope::Recover], &[("r y", A::Accept)], "restore", "restore"),
    bind(&[Scope::Unsaved, Scope::Recover], &[("d", A::Decline)], "discard", "discard"),
    bind(&[Scope::Overwrite], &[("y", A::Accept)], "overwrite", "overwrite"),
    bind(&[Scope::Overwrite], &[("a", A::Decline)], "another name", "another name"),
    bind(&[Scope::Unsaved, Scope::Overwrite, Scope::Recover], &[("Esc n Ctrl-C", A::Cancel)], "not now", "not now"),
];

/// A key as the table spells it.
pub fn key_name(key: KeyEvent) -> String {
    match key.code {
        KeyCode::Char(c) if key.modifiers.contains(KeyModifiers::CONTROL) => {
            format!("Ctrl-{}", c.to_ascii_uppercase())
        }
        KeyCode::Char(' ') => "Space".into(),
        KeyCode::Char(c) => c.to_string(),
        KeyCode::BackTab => "Shift-Tab".into(),
        other => format!("{other:?}"),
    }
}

/// The bindings in force in `scope`.
pub fn bindings(scope: Scope) -> impl Iterator<Item = &'static Binding> {
    let is_pane = matches!(scope, Scope::Pane(_));
    BINDINGS.iter().filter(move |binding| {
        binding.scopes.contains(&scope) || is_pane && binding.scopes.contains(&Scope::Anywhere)
    })
}

pub fn action(scope: Scope, key: KeyEvent) -> Option<Action> {
    let name = key_name(key);
    bindings(scope)
        .flat_map(|binding| binding.actions)
        .find(|(keys, _)| keys.split(' ').any(|own| own == name))
        .map(|(_, action)| *action)
}

impl Binding {
    /// The keys of this rank, 0 for the first, as in `←/→`; empty if there are none.
    pub fn keys(&self, rank: usize, charset: &Charset) -> String {
        let shown = |name: &'static str| {
            ["Left", "Right", "Up", "Down"]
                .iter()
                .zip(["←", "→", "↑", "↓"])
                .find(|(own, _)| **own == name && !charset.is_ascii)
                .map_or(name, |(_, arrow)| arrow)
        };
        let names: Vec<&str> =
            self.actions.iter().filter_map(|(keys, _)| keys.split(' ').nth(rank)).map(shown).collect();
        names.join(if names.len() > 2 { " " } else { "/" })
    }
}
