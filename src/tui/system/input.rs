//! From what the terminal sends to what the user meant.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event as Input, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

/// Nobody types this many keys between two reads.
const PASTE_LENGTH: usize = 8;
/// Long enough to see keys that are there already.
const GLANCE: Duration = Duration::from_micros(200);
/// How long the next packet of a paste may take.
const PASTE_GAP: Duration = Duration::from_millis(15);

pub enum Arrival {
    Single(Input),
    /// Text keys in a row, with `\n` for each line break.
    Burst(String),
}

/// Waits for input, and returns all that has come.
pub fn read() -> io::Result<Vec<Arrival>> {
    let mut inputs = Vec::new();
    let mut text_keys = 0;
    loop {
        let input = event::read()?;
        text_keys = if character(&input).is_some() { text_keys + 1 } else { 0 };
        if !matches!(input, Input::Key(KeyEvent { kind: KeyEventKind::Release, .. })) {
            inputs.push(input);
        }
        // After a hang-up, the keys before it still count.
        if !event::poll(if text_keys < PASTE_LENGTH { GLANCE } else { PASTE_GAP }).unwrap_or(false) {
            return Ok(grouped(&inputs));
        }
    }
}

fn grouped(inputs: &[Input]) -> Vec<Arrival> {
    let mut arrivals = Vec::new();
    for run in inputs.chunk_by(|first, second| character(first).is_some() && character(second).is_some()) {
        arrivals.push(match run {
            [single] => Arrival::Single(single.clone()),
            _ => {
                let text: String = run.iter().filter_map(character).collect();
                Arrival::Burst(text.replace("\r\n", "\n").replace('\r', "\n"))
            }
        });
    }
    arrivals
}

/// The character of a key that pasted text can hold.
fn character(input: &Input) -> Option<char> {
    let Input::Key(key) = input else { return None };
    match (key.code, key.modifiers) {
        (KeyCode::Char(c), KeyModifiers::NONE | KeyModifiers::SHIFT) => Some(c),
        (KeyCode::Char('j'), KeyModifiers::CONTROL) => Some('\n'),
        (KeyCode::Enter, KeyModifiers::NONE) => Some('\r'),
        (KeyCode::Tab, KeyModifiers::NONE) => Some('\t'),
        _ => None,
    }
}

/// The key for a character of a burst.
pub fn key_of(c: char) -> KeyEvent {
    KeyEvent::from(match c {
        '\n' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        _ => KeyCode::Char(c),
    })
}

/// Whether a burst in the editor is a paste, whose lines must not be indented again.
pub fn is_too_fast_for_typing(text: &str) -> bool {
    text.len() >= PASTE_LENGTH || text.contains("\n ")
}

/// Whether a burst outside the editor is a pasted module, whose letters must not run as commands.
pub fn looks_like_a_file(text: &str) -> bool {
    let opens_an_editor = ["i", "2i", ":", "4:"].iter().any(|keys| text.starts_with(keys));
    !opens_an_editor && text.matches('\n').count() >= 2 && (text.contains(": ") || text.contains(" ;"))
}

/// Whether a burst at the prompt for an operation is several lines of them, and not one and then other keys.
pub fn looks_like_operations(text: &str) -> bool {
    let mut lines = text.lines().filter(|line| !line.trim().is_empty()).skip(1).peekable();
    lines.peek().is_some()
        && lines.all(|line| {
            !line.starts_with(':') && ["=", "<-", "->", "←", "→", "↔"].iter().any(|sign| line.contains(sign))
        })
}

/// The one or two keys that were pressed.
pub fn as_meant(mut key: KeyEvent) -> impl Iterator<Item = KeyEvent> {
    const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);
    let mut before = None;
    match key.code {
        // Windows reports AltGr as Ctrl and Alt, with the character that it makes.
        KeyCode::Char(c) if key.modifiers.contains(ALT_GR) && !c.is_ascii_alphanumeric() => {
            key.modifiers.remove(ALT_GR);
        }
        // Over a slow link, Esc and the key after it arrive together and look like Alt.
        KeyCode::Char(_) | KeyCode::Tab | KeyCode::Enter if key.modifiers.contains(KeyModifiers::ALT) => {
            before = Some(KeyCode::Esc.into());
            key.modifiers.remove(KeyModifiers::ALT);
        }
        _ => {}
    }
    if key == KeyEvent::new(KeyCode::Char('h'), KeyModifiers::CONTROL) {
        key = KeyCode::Backspace.into();
    }
    before.into_iter().chain([key])
}
