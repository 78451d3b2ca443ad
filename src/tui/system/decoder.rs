//! From packets of bytes to events. A link may cut the bytes anywhere, join them, or hold some of them up.
//!
//! No part of a sequence or of a paste may pass for keys, and none may hold up the keys after it for long.
//! So what is unfinished is given up after a short wait, but is remembered in case its rest comes late.

use std::time::{Duration, Instant};

use crossterm::event::Event as Input;

use super::input::{self, PASTE_LENGTH};
use super::sequences::{self, ESC, Token};
use crate::tui::event::Event;

/// How long the next packet of a sequence may take, and so how long a lone Esc waits.
const PACKET_WAIT: Duration = Duration::from_millis(60);
/// How long keys wait that may be the rest of a sequence, such as `[` just after Esc.
const DOUBT_WAIT: Duration = Duration::from_millis(250);
/// For this long after `Esc [` was given up, `B` is the rest of an arrow and no key.
const LATE_REST: Duration = Duration::from_secs(1);
/// After this much silence, a paste without its end is taken as it is.
const PASTE_WAIT: Duration = Duration::from_millis(500);
/// For this long after that, more text is the rest of the paste.
const LATE_PASTE: Duration = Duration::from_secs(10);
/// More text than this at once is then no keys.
const MOST_KEYS: usize = 2;
/// A paste without brackets that is this long may well have been cut into packets.
const LONG_PASTE: usize = 200;

const PASTE_END: &[u8] = b"\x1b[201~";
const CTRL_C: u8 = 0x03;
/// The length of the shortest sequences, such as `Esc [ B`. Only these could as well be keys.
const SHORT: usize = 3;

/// The start of a sequence that was given up.
struct Fragment {
    bytes: Vec<u8>,
    given_up: Instant,
}

impl Fragment {
    fn is_recent(&self, now: Instant) -> bool {
        now < self.given_up + LATE_REST
    }
}

#[derive(Default)]
pub struct Decoder {
    /// The bytes that make no token yet.
    pending: Vec<u8>,
    /// What is decoded, and waits for the rest of its burst.
    inputs: Vec<Input>,
    /// The text so far of a paste that has begun.
    paste: Option<Vec<u8>>,
    fragment: Option<Fragment>,
    /// Until then, text may be the rest of a paste that has been handed on.
    paste_open_until: Option<Instant>,
    /// Whether what was handed on ended in CR, which may be half a line break.
    is_after_return: bool,
    due: Option<Instant>,
}

impl Decoder {
    /// When to call [`Decoder::finish`], unless more bytes come first.
    pub fn due(&self) -> Option<Instant> {
        self.due
    }

    pub fn feed(&mut self, packet: &[u8], now: Instant) {
        let is_after_return = std::mem::take(&mut self.is_after_return);
        self.pending.extend(packet.strip_prefix(b"\n").filter(|_| is_after_return).unwrap_or(packet));
        self.paste_open_until.take_if(|until| *until < now);
        self.join_fragment(now);
        if self.fragment.is_none() {
            self.decode();
        }
        // Pressing Ctrl-C again and again must not keep a paste open.
        if self.paste.is_none() || packet.iter().any(|&byte| byte != CTRL_C) {
            self.due = Some(now + self.patience(packet.len(), now));
        }
    }

    /// Puts the fragment back before the pending bytes if they complete it. It stays while they yet may.
    fn join_fragment(&mut self, now: Instant) {
        let Some(fragment) = self.fragment.take() else { return };
        let joined = [&fragment.bytes[..], &self.pending].concat();
        match sequences::parse(&joined) {
            None => self.fragment = Some(fragment),
            Some((Token::Unknown, _)) => {}
            Some((_, length)) if length > SHORT || length == SHORT && fragment.is_recent(now) => {
                self.pending = joined
            }
            Some(_) => {}
        }
    }

    fn decode(&mut self) {
        let bytes = std::mem::take(&mut self.pending);
        let mut rest = &bytes[..];
        loop {
            if let Some(paste) = &mut self.paste {
                let length = before_paste_end(rest);
                paste.extend(&rest[..length]);
                rest = &rest[length..];
            }
            let Some((token, length)) = sequences::parse(rest) else { break };
            rest = &rest[length..];
            self.accept(token);
        }
        self.pending = rest.to_vec();
    }

    fn accept(&mut self, token: Token) {
        match token {
            Token::Input(input) => self.inputs.push(input),
            Token::PasteStart => self.paste = Some(Vec::new()),
            Token::PasteEnd => {
                let text = match self.paste.take() {
                    Some(bytes) => String::from_utf8_lossy(&bytes).into_owned(),
                    // Its start was given up, or it held this sign itself. What came with the sign is its text.
                    None => {
                        let last_paste =
                            self.inputs.iter().rposition(|input| matches!(input, Input::Paste(_)));
                        let keys = self.inputs.split_off(last_paste.map_or(0, |place| place + 1));
                        keys.iter().filter_map(input::character).collect()
                    }
                };
                self.inputs.push(Input::Paste(text));
                self.paste_open_until = None;
            }
            Token::Reply | Token::Unknown => {}
        }
    }

    /// How long to wait for more, after a packet of this length.
    fn patience(&self, length: usize, now: Instant) -> Duration {
        let ends_in_text = self.inputs.last().and_then(input::character).is_some();
        match &self.fragment {
            Some(fragment) if fragment.is_recent(now) => DOUBT_WAIT,
            _ if self.paste.is_some() => PASTE_WAIT,
            _ if !self.pending.is_empty() => PACKET_WAIT,
            _ if ends_in_text && (length >= PASTE_LENGTH || self.paste_open_until.is_some()) => PACKET_WAIT,
            _ => input::patience(&self.inputs),
        }
    }

    /// Gives up what is unfinished, and hands on all that has come.
    pub fn finish(&mut self, now: Instant) -> Vec<Event> {
        self.due = None;
        self.give_up_doubt(now);
        self.give_up_paste(now);
        self.give_up_sequence(now);
        let mut inputs = std::mem::take(&mut self.inputs);
        inputs.retain(|input| !matches!(input, Input::Paste(text) if text.is_empty()));
        self.is_after_return = match inputs.last() {
            Some(Input::Paste(text)) => self.paste_open_until.is_some() && text.ends_with('\r'),
            last => last.and_then(input::character) == Some('\r'),
        };
        input::grouped(&inputs).into_iter().map(|event| self.as_rest_of_paste(event, now)).collect()
    }

    /// Bytes that have not completed the fragment are either more of it, or keys after all.
    fn give_up_doubt(&mut self, now: Instant) {
        match &mut self.fragment {
            Some(fragment)
                if fragment.is_recent(now) && fragment.bytes.len() + self.pending.len() > SHORT =>
            {
                fragment.bytes.append(&mut self.pending)
            }
            _ => {
                self.fragment = None;
                self.decode();
            }
        }
    }

    fn give_up_paste(&mut self, now: Instant) {
        let Some(mut bytes) = self.paste.take() else { return };
        // Ctrl-C at its end is the user's, and half a character waits for its other half.
        let half = bytes.utf8_chunks().last().map_or(0, |chunk| chunk.invalid().len());
        let interrupts = bytes.iter().rev().take_while(|&&byte| byte == CTRL_C).count();
        self.pending.splice(..0, bytes.split_off(bytes.len() - half - interrupts));
        self.inputs.push(Input::Paste(String::from_utf8_lossy(&bytes).into_owned()));
        self.paste_open_until = Some(now + LATE_PASTE);
        self.decode();
    }

    fn give_up_sequence(&mut self, now: Instant) {
        let are_keys = match self.pending[..] {
            [ESC] | [ESC, b']' | b'P'] | [ESC, b']' | b'P', _] => true,
            [ESC, ..] => false,
            // Nothing, or half a character, which holds nothing up.
            _ => return,
        };
        let bytes = std::mem::take(&mut self.pending);
        if are_keys {
            for (token, _) in bytes.chunks(1).filter_map(sequences::character) {
                self.accept(token);
            }
        }
        self.fragment = Some(Fragment { bytes, given_up: now });
    }

    /// Makes a paste of text that comes soon after an unfinished one, or after a long one without brackets.
    fn as_rest_of_paste(&mut self, event: Event, now: Instant) -> Event {
        match event {
            Event::Burst(text) if self.paste_open_until.is_some() && text.chars().count() > MOST_KEYS => {
                self.paste_open_until = self.paste_open_until.max(Some(now + LATE_REST));
                return Event::Input(Input::Paste(text));
            }
            Event::Burst(ref text) if text.len() >= LONG_PASTE && input::looks_like_a_file(text) => {
                self.paste_open_until = Some(now + LATE_REST)
            }
            Event::Input(ref key @ Input::Key(_)) if input::character(key).is_none() => {
                self.paste_open_until = None
            }
            _ => {}
        }
        event
    }
}

/// The number of bytes before the end of a paste, or before as much of that sign as has come.
fn before_paste_end(bytes: &[u8]) -> usize {
    let is_end = |&place: &usize| bytes[place..].iter().zip(PASTE_END).all(|(byte, wanted)| byte == wanted);
    (0..bytes.len()).find(is_end).unwrap_or(bytes.len())
}
