//! Spelling the program's symbols in Unicode or in ASCII.

use std::borrow::Cow;
use std::io::IsTerminal;

use super::stand_ins::stand_in;
use crate::poset::Poset;
use crate::work::SharedSort;

/// The signs that every font of the Linux console has.
const CONSOLE_SIGNS: &str = "─│┌┐└┘├┤┬┴┼←↑→↓·";

/// What a terminal can show.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TerminalKind {
    /// Whatever the locale and the theme ask for.
    Modern,
    /// Eight colours, and a few signs beyond ASCII.
    LinuxConsole,
    /// ASCII in bold, underlined or reversed, as on the VT100 and its successors.
    Monochrome,
}

impl TerminalKind {
    /// By `TERM`. Output that goes elsewhere is not held back by the terminal.
    pub fn detect() -> TerminalKind {
        let name = std::env::var("TERM").ok().filter(|_| std::io::stdout().is_terminal()).unwrap_or_default();
        match name.split('-').collect::<Vec<_>>()[..] {
            [_, .., "m" | "mono"] => TerminalKind::Monochrome,
            [model, ..] if model.strip_prefix("vt").is_some_and(|number| number.parse::<u16>().is_ok()) => {
                TerminalKind::Monochrome
            }
            [model, ..] if model.starts_with("linux") => TerminalKind::LinuxConsole,
            _ => TerminalKind::Modern,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Charset {
    pub is_ascii: bool,
    /// Whether the signs of the Linux console stay, though all else is ASCII.
    has_console_signs: bool,
    /// Symbols that the user's names hold, and that therefore stay.
    kept: Vec<char>,
}

impl Charset {
    pub fn ascii() -> Charset {
        Charset { is_ascii: true, ..Charset::default() }
    }

    /// ASCII if that is asked for, if the locale is not UTF-8, or if the terminal has little else.
    pub fn detect(force_ascii: bool) -> Charset {
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .iter()
            .find_map(|name| std::env::var(name).ok().filter(|v| !v.is_empty()));
        let is_utf8 =
            locale.map_or(cfg!(windows), |locale| locale.to_lowercase().replace('-', "").contains("utf8"));
        match TerminalKind::detect() {
            _ if force_ascii || !is_utf8 => Charset::ascii(),
            TerminalKind::Monochrome => Charset::ascii(),
            TerminalKind::LinuxConsole => Charset { has_console_signs: true, ..Charset::ascii() },
            TerminalKind::Modern => Charset::default(),
        }
    }

    pub fn keep_names_of(&mut self, poset: &Poset) {
        self.kept.clear();
        if self.is_ascii && !poset.is_numeric() {
            let names: String = poset.points().into_iter().map(|point| poset.name(point)).collect();
            self.kept.extend(names.chars().filter(|&c| stand_in(c).is_some()));
            self.kept.shared_sort();
            self.kept.dedup();
        }
    }

    pub fn spell<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if text.is_ascii() {
            return Cow::Borrowed(text);
        }
        let mut spelt = String::with_capacity(text.len());
        for c in text.chars() {
            let c = match c {
                '╭' if self.has_console_signs => '┌',
                '╮' if self.has_console_signs => '┐',
                '╰' if self.has_console_signs => '└',
                '╯' if self.has_console_signs => '┘',
                _ => c,
            };
            let stays = self.kept.contains(&c) || self.has_console_signs && CONSOLE_SIGNS.contains(c);
            let ascii = if self.is_ascii && !stays { stand_in(c) } else { None };
            match (ascii, c) {
                (Some(ascii), _) => spelt += ascii,
                // These stand for the arrows and the dot of running text. Few fonts have them.
                (None, '⟵') => spelt.push('←'),
                (None, '⟶') => spelt.push('→'),
                (None, '⟷') => spelt.push('↔'),
                (None, '∙') => spelt.push('·'),
                // It has kept its words together while the text was wrapped.
                (None, '\u{a0}') => spelt.push(' '),
                (None, _) => spelt.push(c),
            }
        }
        Cow::Owned(spelt)
    }

    /// A dimension, to follow `k`.
    pub fn superscript(&self, number: usize) -> String {
        if self.is_ascii { format!("^{number}") } else { super::raised(number) }
    }

    /// Lines without their roles.
    pub fn plain(&self, page: &[super::Line], width: usize) -> String {
        page.iter()
            .flat_map(|line| line.wrapped(width))
            .map(|line| format!("{}\n", self.spell(&line.plain())))
            .collect()
    }
}
