//! What wakes the explorer.

pub enum Event {
    Input(crossterm::event::Event),
    /// Text keys that came all at once, with `\r` for Enter and `\n` for any other line break.
    Burst(String),
    /// Some task has found something.
    Found,
    FileChanged,
    /// The process was stopped, and has the terminal again.
    Resumed,
    /// The process was asked to stop, but nothing could start it again.
    NoShell,
    /// A signal or a hang-up, with the exit status.
    End(i32),
}
