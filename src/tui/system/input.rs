//! From keys to what the user meant: above all, whether text that came at once was typed or pasted.

use std::time::Duration;

use crossterm::event::{Event as Input, KeyCode, KeyEvent, KeyModifiers};

use crate::tui::event::Event;

/// Few people type this many keys between two reads.
pub const PASTE_LENGTH: usize = 8;
/// Long enough to see keys that are there already.
const GLANCE: Duration = Duration::from_micros(200);
/// Longer than the gaps in a paste, and shorter than those of a key that is held down.
const PASTE_GAP: Duration = Duration::from_millis(15);

/// How long to wait for more input that belongs with `inputs`.
pub fn patience(inputs: &[Input]) -> Duration {
    let text_keys = inputs.iter().rev().map_while(character).take(PASTE_LENGTH).count();
    if text_keys < PASTE_LENGTH { GLANCE } else { PASTE_GAP }
}

/// Text keys in a row become one burst.
pub fn grouped(inputs: &[Input]) -> Vec<Event> {
    let runs = inputs.chunk_by(|first, second| character(first).is_some() && character(second).is_some());
    let event = |run: &[Input]| match run {
        [single] => Event::Input(single.clone()),
        _ => Event::Burst(run.iter().filter_map(character).collect::<String>().replace("\r\n", "\n")),
    };
    runs.map(event).collect()
}

/// The character of a key that pasted text can hold.
pub fn character(input: &Input) -> Option<char> {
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
        '\r' | '\n' => KeyCode::Enter,
        '\t' => KeyCode::Tab,
        _ => KeyCode::Char(c),
    })
}

/// The lines of a burst that are not blank.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.split(['\r', '\n']).filter(|line| !line.trim().is_empty())
}

/// Whether a burst in the editor has the marks of a paste, whose lines must not be indented again: a line
/// that brings its own indentation, or a line break that Enter does not send.
pub fn is_laid_out(text: &str) -> bool {
    ["\n", "\r ", "\r\t"].iter().any(|mark| text.contains(mark))
}

/// Whether a burst outside the editor is pasted from a file, so that its letters must not run as commands.
pub fn looks_like_a_file(text: &str) -> bool {
    let opens_an_editor = ["i", "2i", ":", "4:"].iter().any(|keys| text.starts_with(keys));
    let has_lines = text.matches(['\r', '\n']).count() >= 2;
    let has_entries = [": ", " ;", ":\r ", ":\n "].iter().any(|sign| text.contains(sign));
    let is_row = |line: &&str| {
        (line.contains(',') || line.contains('.') && line.contains(' '))
            && line.chars().all(|c| c.is_ascii_digit() || "+-.,;eE \t".contains(c))
    };
    let is_table = lines(text).filter(is_row).count() >= 3;
    starts_like_a_file(text) || !opens_an_editor && (has_lines && has_entries || is_table)
}

/// A comment, the head of a format, a flag of RIVET's, or a key of YAML.
fn starts_like_a_file(text: &str) -> bool {
    let letters = text.bytes().take_while(u8::is_ascii_lowercase).count();
    let (word, rest) = text.split_at(letters);
    // Before any other word, `i` is the key that starts typing.
    let is_key = word.len() >= 4
        && (word == "intervals" || !word.starts_with('i'))
        && rest.strip_prefix(':').is_some_and(|rest| rest.starts_with(char::is_whitespace));
    is_key || ["# ", "scc2020", "firep", "--datatype"].iter().any(|head| text.starts_with(head))
}

/// Whether a burst at the prompt for an operation is several lines of them, and not one and then other keys.
pub fn looks_like_operations(text: &str) -> bool {
    let mut lines = lines(text).skip(1).peekable();
    lines.peek().is_some()
        && lines.all(|line| {
            !line.starts_with(':') && ["=", "<-", "->", "←", "→", "↔"].iter().any(|sign| line.contains(sign))
        })
}

/// The word motion for Alt-b or Alt-f. Where letters are text, these are not taken for Esc and a command.
pub fn word_motion(key: KeyEvent) -> Option<KeyEvent> {
    let arrow = match (key.code, key.modifiers) {
        (KeyCode::Char('b'), KeyModifiers::ALT) => KeyCode::Left,
        (KeyCode::Char('f'), KeyModifiers::ALT) => KeyCode::Right,
        _ => return None,
    };
    Some(KeyEvent::new(arrow, KeyModifiers::CONTROL))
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
        KeyCode::Char(_) | KeyCode::Tab | KeyCode::Enter | KeyCode::Backspace
            if key.modifiers.contains(KeyModifiers::ALT) =>
        {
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
