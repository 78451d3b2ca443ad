//! Spelling the program's symbols in Unicode or in ASCII.

use std::borrow::Cow;

use super::stand_ins::stand_in;
use crate::poset::Poset;

#[derive(Clone, Debug, Default)]
pub struct Charset {
    pub is_ascii: bool,
    /// Symbols that the user's names hold, and that therefore stay.
    kept: Vec<char>,
}

impl Charset {
    pub fn ascii() -> Charset {
        Charset { is_ascii: true, kept: Vec::new() }
    }

    /// ASCII if that is asked for, or if the locale is not UTF-8.
    pub fn detect(force_ascii: bool) -> Charset {
        let locale = ["LC_ALL", "LC_CTYPE", "LANG"]
            .iter()
            .find_map(|name| std::env::var(name).ok().filter(|v| !v.is_empty()));
        let is_utf8 =
            locale.map_or(cfg!(windows), |locale| locale.to_lowercase().replace('-', "").contains("utf8"));
        Charset { is_ascii: force_ascii || !is_utf8, kept: Vec::new() }
    }

    pub fn keep_names_of(&mut self, poset: &Poset) {
        self.kept.clear();
        if self.is_ascii && !poset.is_numeric() {
            let names: String = poset.points().into_iter().map(|point| poset.name(point)).collect();
            self.kept.extend(names.chars().filter(|&c| stand_in(c).is_some()));
            self.kept.sort_unstable();
            self.kept.dedup();
        }
    }

    pub fn spell<'a>(&self, text: &'a str) -> Cow<'a, str> {
        if text.is_ascii() {
            return Cow::Borrowed(text);
        }
        let mut spelt = String::with_capacity(text.len());
        for c in text.chars() {
            let ascii = if self.is_ascii && !self.kept.contains(&c) { stand_in(c) } else { None };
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
