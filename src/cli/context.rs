//! What a command works with: its modules, and the way to the output.

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

use super::arguments::InputFile;
use super::progress::Meter;
use super::reading::{analyse, bytes_of, name_of};
use super::{Failure, warn};
use crate::analysis::Analysis;
use crate::format::{Options, printable};
use crate::render::summary::Detail;
use crate::render::{Charset, Line};

/// The width to which prose is wrapped.
pub const WIDTH: usize = 80;

/// What the flags that every command takes have chosen.
pub struct Settings {
    pub options: Options,
    pub charset: Charset,
}

impl Settings {
    pub fn with_module(
        &self,
        input: &InputFile,
        command: impl FnOnce(&Context) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        self.with_modules(&[&input.file], |context, _| command(context))
    }

    /// Runs `command` on the first file's module, and those of the other files.
    pub fn with_modules(
        &self,
        paths: &[&Path],
        command: impl FnOnce(&Context, &[Analysis]) -> Result<(), Failure>,
    ) -> Result<(), Failure> {
        let (context, others) = self.open(paths)?;
        let outcome = command(&context, &others);
        // The process is about to end, and freeing a large module takes time.
        std::mem::forget((context.analysis, others));
        outcome.map_err(|failure| failure.in_file(name_of(paths[0])))
    }

    fn open(&self, paths: &[&Path]) -> Result<(Context, Vec<Analysis>), Failure> {
        if paths.iter().filter(|&&path| path == Path::new("-")).count() > 1 {
            return Err(Failure::Usage("only one of the files can be standard input"));
        }
        let mut contents = Vec::new();
        for &path in paths {
            let unreadable =
                |error| Failure::RefusedFile(name_of(path), format!("cannot read the file: {error}"));
            contents.push(bytes_of(path).map_err(unreadable)?);
        }
        // Only now, since standard input may be a person who is typing.
        let meter = Meter::start();
        let mut modules = analyse(paths, contents, &self.options)?;
        let analysis = modules.remove(0);
        let mut charset = self.charset.clone();
        charset.keep_names_of(analysis.poset());
        let detail = if io::stdout().is_terminal() { Detail::Brief } else { Detail::Full };
        Ok((Context { analysis, charset, detail, meter }, modules))
    }
}

pub struct Context {
    pub analysis: Analysis,
    pub charset: Charset,
    pub detail: Detail,
    pub meter: Meter,
}

impl Context {
    /// Standard output. The progress bar makes way for it.
    pub fn output(&self) -> BufWriter<io::StdoutLock<'static>> {
        self.meter.hide();
        BufWriter::with_capacity(1 << 16, io::stdout().lock())
    }

    pub fn print(&self, text: &str) -> Result<(), Failure> {
        let mut output = self.output();
        output.write_all(text.as_bytes())?;
        Ok(output.flush()?)
    }

    /// The notes on how the file was read, for an output that has no room for them.
    pub fn warn_of_notes(&self) -> Result<(), Failure> {
        let notes = self.analysis.notes()?;
        self.meter.hide();
        for note in notes.iter() {
            warn(&printable(&format!("note: {note}")));
        }
        Ok(())
    }

    pub fn print_page(&self, page: &[Line]) -> Result<(), Failure> {
        self.print(&self.charset.plain(page, WIDTH))
    }
}
