//! The commands that print a result and exit.

mod arguments;
mod compare;
mod decompose;
mod explain;
mod intervals;
mod json;
mod progress;
mod slice;
mod summands;
mod table;
mod verification;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::path::Path;

pub use arguments::{Arguments, Command};
use clap::CommandFactory;

use self::arguments::Compare;
use self::progress::Meter;
use crate::analysis::Analysis;
use crate::examples;
use crate::format::{self, Diagnostic, Options, printable};
use crate::render::summary::Detail;
use crate::render::{Charset, Line};
use crate::work::{Halt, Obstacle};

/// The width to which prose is wrapped.
const WIDTH: usize = 80;

/// Why a command did not finish.
#[derive(Debug)]
pub enum Failure {
    /// A mistake in the file with this name.
    File(String, Box<Diagnostic>),
    Refusal(String),
    Usage(&'static str),
    Output(io::Error),
}

impl From<Halt> for Failure {
    fn from(halt: Halt) -> Failure {
        let advice = match halt {
            Halt::OutOfReach(Obstacle::Candidates) => {
                "; use `summands`, which needs no list, or narrow it with --filter crt1-rough,zp or --bins, \
                 or take its start with --limit"
            }
            Halt::OutOfReach(obstacle) if obstacle.yields_to_bins() => {
                "; coarsen a graded file with --bins, or use `summands`, which works at any size"
            }
            _ => "",
        };
        Failure::Refusal(format!("{halt}{advice}"))
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Failure {
        Failure::Output(error)
    }
}

/// What a command works with.
struct Context {
    analysis: Analysis,
    charset: Charset,
    detail: Detail,
    meter: Meter,
}

impl Context {
    /// Standard output. The progress bar makes way for it.
    fn output(&self) -> BufWriter<io::StdoutLock<'static>> {
        self.meter.hide();
        BufWriter::with_capacity(1 << 16, io::stdout().lock())
    }

    fn print(&self, text: &str) -> Result<(), Failure> {
        let mut output = self.output();
        output.write_all(text.as_bytes())?;
        Ok(output.flush()?)
    }

    /// The notes on how the file was read, for an output that has no room for them.
    fn warn_of_notes(&self) -> Result<(), Failure> {
        let notes = self.analysis.notes()?;
        self.meter.hide();
        for note in notes.iter() {
            warn(&printable(&format!("note: {note}")));
        }
        Ok(())
    }

    fn print_page(&self, page: &[Line]) -> Result<(), Failure> {
        self.print(&self.charset.plain(page, WIDTH))
    }
}

/// A line on standard error, which may itself be closed.
pub fn warn(message: &str) {
    _ = writeln!(io::stderr(), "{message}");
}

/// Runs `command`, reports any failure, and returns the exit status.
pub fn run(command: &Command, options: &Options, charset: Charset) -> u8 {
    let file = command.file().map_or("intmult-tui".to_string(), name_of);
    match execute(command, options, charset) {
        Ok(()) => return 0,
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => return 0,
        Err(Failure::Output(error)) => warn(&format!("intmult-tui: cannot write the output: {error}")),
        Err(Failure::Usage(advice)) => {
            warn(&format!("error: {advice}"));
            return 2;
        }
        Err(Failure::File(name, diagnostic)) => warn(&diagnostic.report(&name)),
        Err(Failure::Refusal(reason)) => warn(&printable(&format!("{file}: {reason}"))),
    }
    1
}

fn name_of(path: &Path) -> String {
    if path == Path::new("-") { "<stdin>".to_string() } else { path.to_string_lossy().into_owned() }
}

/// The bytes of a file, or of the built-in example that stands in for it.
fn bytes_of(path: &Path) -> io::Result<Vec<u8>> {
    let Some(example) = examples::standing_in_for(path) else { return format::read_bytes(path) };
    warn(&format!("note: there is no file {}, so this is the built-in example", path.display()));
    Ok(example.text.into())
}

fn analyse(path: &Path, bytes: Vec<u8>, options: &Options) -> Result<Analysis, Failure> {
    let mistake = |diagnostic: Box<Diagnostic>| Failure::File(name_of(path), diagnostic);
    let (text, _) = format::decode_in_place(&bytes).map_err(mistake)?;
    Ok(Analysis::new(format::parse(&text, options).map_err(mistake)?))
}

fn execute(command: &Command, options: &Options, mut charset: Charset) -> Result<(), Failure> {
    let Some(path) = command.file() else { return describe_program(command) };
    if matches!(command, Command::Compare(arguments) if [path, &arguments.other] == [Path::new("-"); 2]) {
        return Err(Failure::Usage("only one of the two files can be standard input"));
    }
    let bytes = bytes_of(path).map_err(|error| Failure::Refusal(format!("cannot read the file: {error}")))?;
    let meter = Meter::start();
    let analysis = analyse(path, bytes, options)?;
    charset.keep_names_of(analysis.poset());
    let detail = if io::stdout().is_terminal() { Detail::Brief } else { Detail::Full };
    let context = Context { analysis, charset, detail, meter };
    let outcome = match command {
        Command::Summands(arguments) => summands::run(&context, arguments),
        Command::Decompose(arguments) => decompose::run(&context, arguments),
        Command::Compare(Compare { other, json, .. }) => {
            let unreadable = |error| Failure::Refusal(format!("cannot read {}: {error}", name_of(other)));
            let second = analyse(other, bytes_of(other).map_err(unreadable)?, options)?;
            compare::run(&context, &second, [&name_of(path), &name_of(other)], *json)
        }
        Command::Slice(arguments) => slice::run(&context, arguments),
        Command::Intervals(arguments) => intervals::run(&context, arguments),
        Command::Explain(arguments) => explain::run(&context, arguments),
        Command::Convert(arguments) => {
            let (text, notes) = context.analysis.convert(arguments.to, arguments.part)?;
            context.warn_of_notes()?;
            context.print(&text)?;
            for note in notes {
                warn(&format!("note: {note}"));
            }
            Ok(())
        }
        _ => describe_program(command),
    };
    // The process is about to end, and freeing a large module takes time.
    std::mem::forget(context.analysis);
    outcome
}

/// The commands that read no module.
fn describe_program(command: &Command) -> Result<(), Failure> {
    let mut text = Vec::new();
    match command {
        Command::Completions { shell } => {
            clap_complete::generate(*shell, &mut Arguments::command(), "intmult-tui", &mut text)
        }
        Command::Examples { name: None } => {
            for example in examples::ALL.iter() {
                writeln!(text, "{:26}{}", example.name, example.title())?;
            }
        }
        Command::Examples { name: Some(name) } => {
            let unknown = || {
                Failure::Refusal(format!("there is no example `{name}`; `intmult-tui examples` lists them"))
            };
            text.extend(examples::find(name).ok_or_else(unknown)?.text.bytes());
        }
        _ => write_manual(&mut text)?,
    }
    Ok(io::stdout().write_all(&text)?)
}

/// One page, with the options of every command.
fn write_manual(text: &mut Vec<u8>) -> io::Result<()> {
    let program = Arguments::command().disable_help_subcommand(true);
    let manual = clap_mangen::Man::new(program.clone());
    manual.render_title(text)?;
    manual.render_name_section(text)?;
    manual.render_synopsis_section(text)?;
    manual.render_description_section(text)?;
    manual.render_options_section(text)?;
    writeln!(text, ".SH COMMANDS")?;
    for command in program.get_subcommands() {
        let mut options = Vec::new();
        clap_mangen::Man::new(command.clone().disable_help_flag(true))
            .render_options_section(&mut options)?;
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        writeln!(
            text,
            ".SS {}\n{about}\n{}",
            command.get_name(),
            String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "")
        )?;
    }
    writeln!(
        text,
        ".SH EXAMPLES\n.nf\n{}\n.fi",
        arguments::EXAMPLES.replace('-', "\\-").replace("Examples:\n", "")
    )?;
    manual.render_version_section(text)
}
