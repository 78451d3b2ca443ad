//! The bytes that terminals send for keys, the mouse and pastes.
//!
//! crossterm keeps its parser to itself, and its reader guesses where a sequence ends from where a read does.

use crossterm::event::{
    Event as Input, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};

pub const ESC: u8 = 0x1b;
const BELL: u8 = 0x07;

#[derive(Debug, PartialEq, Eq)]
pub enum Token {
    Input(Input),
    PasteStart,
    PasteEnd,
    /// The terminal's answer to what an earlier program asked.
    Reply,
    /// Bytes that mean nothing here, or a sequence that was broken off.
    Unknown,
}

/// The first token of `bytes` with its length, or `None` if more bytes are needed.
pub fn parse(bytes: &[u8]) -> Option<(Token, usize)> {
    match bytes {
        [] | [ESC] | [ESC, b'[', b'['] => None,
        // The Linux console's first function keys.
        [ESC, b'[', b'[', letter @ b'A'..=b'E', ..] => Some((plain(KeyCode::F(letter - b'A' + 1)), 4)),
        [ESC, b'[', b'M', report @ ..] => old_mouse_report(report).map(|(token, length)| (token, 3 + length)),
        [ESC, b'[' | b'O', rest @ ..] => control_sequence(rest).map(|(token, length)| (token, 2 + length)),
        [ESC, b']' | b'P', ..] => reply(bytes),
        // Terminals on macOS send these for Option with an arrow. With text after them, they are Esc and keys.
        [ESC, letter @ (b'b' | b'f')] | [ESC, letter @ (b'b' | b'f'), ..b' ', ..] => {
            Some((key(KeyCode::Char(char::from(*letter)), KeyModifiers::ALT), 2))
        }
        _ => character(bytes),
    }
}

fn key(code: KeyCode, modifiers: KeyModifiers) -> Token {
    Token::Input(Input::Key(KeyEvent::new(code, modifiers)))
}

fn plain(code: KeyCode) -> Token {
    key(code, KeyModifiers::NONE)
}

/// The first character of `bytes` as a key, even if it is Esc.
pub fn character(bytes: &[u8]) -> Option<(Token, usize)> {
    for length in 1..=bytes.len() {
        match std::str::from_utf8(&bytes[..length]) {
            Ok(text) => return Some((key_of(text.chars().next()?, KeyModifiers::NONE), length)),
            Err(error) if error.error_len().is_some() => return Some((Token::Unknown, 1)),
            Err(_) => {}
        }
    }
    None
}

fn key_of(c: char, modifiers: KeyModifiers) -> Token {
    match c {
        '\x1b' => key(KeyCode::Esc, modifiers),
        '\r' => key(KeyCode::Enter, modifiers),
        '\t' if modifiers == KeyModifiers::SHIFT => key(KeyCode::BackTab, modifiers),
        '\t' => key(KeyCode::Tab, modifiers),
        '\x7f' => key(KeyCode::Backspace, modifiers),
        '\x01'..='\x1a' => key(KeyCode::Char(char::from(c as u8 - 1 + b'a')), KeyModifiers::CONTROL),
        _ if c.is_control() => Token::Unknown,
        _ => key(KeyCode::Char(c), modifiers),
    }
}

/// What follows `Esc [` or `Esc O`: parameters, and one byte that ends them.
fn control_sequence(bytes: &[u8]) -> Option<(Token, usize)> {
    let length = bytes.iter().position(|byte| !matches!(byte, b' '..=b'?'))?;
    let last = bytes[length];
    if !last.is_ascii_graphic() {
        return Some((Token::Unknown, length));
    }
    let parameters = String::from_utf8_lossy(&bytes[..length]);
    Some((meaning(&parameters, last).unwrap_or(Token::Unknown), length + 1))
}

fn meaning(parameters: &str, last: u8) -> Option<Token> {
    let numbers = parameters.trim_start_matches('<').split_terminator(';').map(|number| number.parse().ok());
    let numbers: Vec<u32> = numbers.collect::<Option<_>>()?;
    if parameters.starts_with('<') {
        return match (&numbers[..], last) {
            (&[code, column, row], b'M' | b'm') => mouse(code, column, row, last == b'm'),
            _ => None,
        };
    }
    // One more than the sum of 1 for Shift, 2 for Alt and 4 for Ctrl.
    let held = modifiers(numbers.get(1).map_or(0, |number| number.saturating_sub(1)));
    let code = match (last, &numbers[..]) {
        (b'~', [200]) => return Some(Token::PasteStart),
        (b'~', [201]) => return Some(Token::PasteEnd),
        (b'~', &[27, _, c]) | (b'u', &[c, ..]) => return Some(key_of(char::from_u32(c)?, held)),
        (b'A', _) => KeyCode::Up,
        (b'B', _) => KeyCode::Down,
        (b'C', _) => KeyCode::Right,
        (b'D', _) => KeyCode::Left,
        (b'H', _) | (b'~', [1 | 7, ..]) => KeyCode::Home,
        (b'F', _) | (b'~', [4 | 8, ..]) => KeyCode::End,
        (b'M', []) => KeyCode::Enter,
        (b'Z', _) => KeyCode::BackTab,
        (b'P'..=b'S', _) => KeyCode::F(last - b'P' + 1),
        (b'~', [2, ..]) => KeyCode::Insert,
        (b'~', [3, ..]) => KeyCode::Delete,
        (b'~', [5, ..]) => KeyCode::PageUp,
        (b'~', [6, ..]) => KeyCode::PageDown,
        (b'~', [number, ..]) => {
            let function_keys = [11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24];
            KeyCode::F(function_keys.iter().position(|own| own == number)? as u8 + 1)
        }
        _ => return None,
    };
    Some(key(code, held))
}

fn modifiers(bits: u32) -> KeyModifiers {
    let all = [(1, KeyModifiers::SHIFT), (2, KeyModifiers::ALT), (4, KeyModifiers::CONTROL)];
    all.into_iter().filter(|(bit, _)| bits & bit != 0).map(|(_, modifier)| modifier).collect()
}

/// Three bytes, each 32 more than its number, from a terminal that knows no better form.
fn old_mouse_report(bytes: &[u8]) -> Option<(Token, usize)> {
    if let Some(length) = bytes.iter().take(3).position(|&byte| byte < 32) {
        return Some((Token::Unknown, length));
    }
    let [code, column, row] = bytes.first_chunk()?.map(|byte| u32::from(byte - 32));
    Some((mouse(code, column, row, false).unwrap_or(Token::Unknown), 3))
}

/// `code` is the button, plus 4, 8 and 16 for the modifiers and 32 for a drag. Places count from 1.
fn mouse(code: u32, column: u32, row: u32, is_release: bool) -> Option<Token> {
    let button = [MouseButton::Left, MouseButton::Middle, MouseButton::Right].get(code as usize % 4).copied();
    let kind = match code & !0b11100 {
        0..3 if is_release => MouseEventKind::Up(button?),
        0..3 => MouseEventKind::Down(button?),
        3 => MouseEventKind::Up(MouseButton::Left),
        32..35 => MouseEventKind::Drag(button?),
        64 => MouseEventKind::ScrollUp,
        65 => MouseEventKind::ScrollDown,
        66 => MouseEventKind::ScrollLeft,
        67 => MouseEventKind::ScrollRight,
        _ => MouseEventKind::Moved,
    };
    let place = |number: u32| u16::try_from(number.saturating_sub(1)).ok();
    let event =
        MouseEvent { kind, column: place(column)?, row: place(row)?, modifiers: modifiers(code >> 2) };
    Some(Token::Input(Input::Mouse(event)))
}

/// A string such as `Esc ] 11 ; rgb:… Bell` or `Esc P > | … Esc \`. Without that head, the first byte is Esc.
fn reply(bytes: &[u8]) -> Option<(Token, usize)> {
    let head = bytes[2..].iter().position(|byte| !byte.is_ascii_digit() && !b">!$+".contains(byte))?;
    if head == 0 || !matches!((bytes[1], bytes[2 + head]), (b']', b';') | (b'P', b'|' | b'r')) {
        return character(bytes);
    }
    let length = 2 + bytes[2..].iter().position(u8::is_ascii_control)?;
    match bytes[length..] {
        [ESC] => None,
        [ESC, b'\\', ..] => Some((Token::Reply, length + 2)),
        [BELL, ..] => Some((Token::Reply, length + 1)),
        _ => Some((Token::Unknown, length)),
    }
}
