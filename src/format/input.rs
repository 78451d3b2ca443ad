//! A file while it is being recognised and read.

use std::cell::OnceCell;
use std::sync::Arc;

use super::lines::Lines;
use super::rivet::OldHeader;
use super::table::{Table, looks_like_table};
use super::{Array, Cloud, Datatype, Image, Options, ParseResult, Reading};
use crate::linalg::Field;

/// Whether a file is of a format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    No,
    /// It could be read so, but that is worth only a note.
    Hardly,
    Possibly,
    Surely,
}

impl Verdict {
    pub fn surely_if(is_so: bool) -> Verdict {
        if is_so { Verdict::Surely } else { Verdict::No }
    }

    pub fn possibly_if(is_so: bool) -> Verdict {
        if is_so { Verdict::Possibly } else { Verdict::No }
    }
}

pub struct Input<'a> {
    /// From the end of RIVET's header on, if there is one.
    pub lines: Lines<'a>,
    /// In place of lines, if the file is binary or the numbers were never in one.
    pub array: Option<&'a Array>,
    pub old: OldHeader<'a>,
    /// Those of the command line, then the file's own, and at last those that its reader chose.
    pub options: Options,
    pub field: Field,
    pub reading: Reading,
    pub cloud: Option<Arc<Cloud>>,
    pub image: Option<Arc<Image>>,
    /// Several formats are told by it, so it is split only once.
    plain_table: OnceCell<Option<ParseResult<Table<'a>>>>,
}

impl<'a> Input<'a> {
    pub fn new(
        lines: Lines<'a>,
        array: Option<&'a Array>,
        old: OldHeader<'a>,
        options: Options,
        reading: Reading,
    ) -> Input<'a> {
        let field = options.field.unwrap_or(Field::F2);
        Input {
            lines,
            array,
            old,
            options,
            field,
            reading,
            cloud: None,
            image: None,
            plain_table: OnceCell::new(),
        }
    }

    /// The degree asked for, or else 0. `highest` is the last in which the file is searched for homology.
    pub fn degree(&mut self, highest: usize) -> usize {
        self.reading.choose_degree(self.options.homology, highest)
    }

    /// Whether the file looks like a table, if perhaps one with mistakes.
    pub fn is_table(&self) -> bool {
        self.split().is_some()
    }

    /// The file as a table of which nothing is known.
    pub fn plain_table(&self) -> Option<&Table<'a>> {
        self.split()?.as_ref().ok()
    }

    fn split(&self) -> Option<&ParseResult<Table<'a>>> {
        let table = || {
            (self.array.is_some() || looks_like_table(&self.lines)).then(|| self.table_as(Datatype::Table))
        };
        self.plain_table.get_or_init(table).as_ref()
    }

    fn table_as(&self, format: Datatype) -> ParseResult<Table<'a>> {
        match self.array {
            Some(array) => Table::of_array(array),
            None => Table::read(self.lines.clone(), &self.options, format),
        }
    }

    /// The rest of the file as a table, now that its format is known.
    pub fn table(&mut self) -> ParseResult<Table<'a>> {
        let format = self.reading.format;
        let plain = self.plain_table.take().flatten().filter(|_| format == Datatype::Table);
        let mut table = plain.unwrap_or_else(|| self.table_as(format))?;
        self.reading.notes.append(&mut table.notes);
        Ok(table)
    }
}
