//! From the command line to one of the two front ends.

use std::ffi::OsString;
use std::io::IsTerminal;
use std::process::ExitCode;

use clap::error::ErrorKind;
use clap::{CommandFactory, Parser};

use crate::cli::{self, Arguments, Command, Settings, Summands};
use crate::format::Options;
use crate::render::Charset;
use crate::tui;

const NO_SCREEN: &str = "\
intmult-tui: the explorer needs a terminal that can move its cursor, and TERM says that this one cannot.
These commands print plain text:
  intmult-tui summands FILE                 the interval summands
  intmult-tui intervals FILE                every interval, with its multiplicity
  intmult-tui explain FILE --interval I     one computation, step by step
  intmult-tui --help                        the others";

/// Runs the `intmult-tui` program with the arguments of this process.
///
/// This is the binary's `main`. It installs a panic hook, and may end the process.
pub fn run() -> ExitCode {
    ExitCode::from(run_with(std::env::args_os().collect()))
}

/// Like [`run`], with these `arguments`, of which the first is the program's name. Returns the exit status.
pub fn run_with(arguments: Vec<OsString>) -> u8 {
    let arguments = Arguments::parse_from(arguments);
    let (options, charset) = (arguments.reading.options(), Charset::detect(arguments.ascii));
    report_bugs();
    let misuse = |message: &str| Arguments::command().error(ErrorKind::ArgumentConflict, message).exit();
    match (arguments.command, arguments.file) {
        (Some(_), Some(_)) => misuse("the file goes after the command"),
        (Some(command), None) => cli::run(&command, &Settings { options, charset }),
        (None, _) if std::io::stdout().is_terminal() && is_dumb_terminal() => {
            cli::warn(NO_SCREEN);
            2
        }
        (None, file) if std::io::stdout().is_terminal() => {
            let (theme, uses_mouse) = (arguments.explorer.theme, !arguments.explorer.no_mouse);
            let launch = tui::Launch { options, read_flags, charset, theme, uses_mouse };
            tui::run(file.as_deref(), launch).map_err(|message| cli::warn(&message)).map_or(1, |()| 0)
        }
        (None, Some(file)) => {
            cli::run(&Command::Summands(Summands::of(file)), &Settings { options, charset })
        }
        (None, None) => misuse("the output is not a terminal, so a file or a command is needed"),
    }
}

/// For options that are changed inside the explorer.
pub fn read_flags(typed: &str) -> Result<Options, String> {
    let words = std::iter::once("intmult-tui".to_string()).chain(shell_words(typed));
    match Arguments::try_parse_from(words) {
        Ok(arguments)
            if arguments.file.is_none()
                && arguments.command.is_none()
                && arguments.reading.options() != Options::default() =>
        {
            Ok(arguments.reading.options())
        }
        Err(error) if error.use_stderr() => Err(error
            .to_string()
            .lines()
            .next()
            .unwrap_or_default()
            .trim_start_matches("error: ")
            .to_string()),
        _ => Err("these are no options on how a file is read, such as --homology 1 or --bins 50".into()),
    }
}

/// Split at the spaces outside quotes, as a shell does. A backslash counts only before a quote.
fn shell_words(typed: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    let (mut quote, mut signs) = (None, typed.chars().peekable());
    while let Some(sign) = signs.next() {
        let last = words.len() - 1;
        match (sign, quote) {
            ('\'' | '"', None) => quote = Some(sign),
            _ if quote == Some(sign) => quote = None,
            ('\\', None) => words[last].push(signs.next_if(|next| "'\"".contains(*next)).unwrap_or(sign)),
            (_, None) if sign.is_whitespace() => words.push(String::new()),
            _ => words[last].push(sign),
        }
    }
    words.retain(|word| !word.is_empty());
    words
}

fn is_dumb_terminal() -> bool {
    std::env::var_os("TERM").is_some_and(|name| name == "dumb" || name == "unknown")
}

/// A panic is a bug, and gets a full report. Mistakes in files never come this way.
fn report_bugs() {
    let mut builder = color_eyre::config::HookBuilder::default()
        .panic_section("This is a bug in intmult-tui. Please report it, with the file.");
    if !std::io::stderr().is_terminal() || is_dumb_terminal() || anstyle_query::no_color() {
        builder = builder.theme(color_eyre::config::Theme::new());
    }
    let report = builder.into_hooks().0.into_panic_hook();
    // The release build cannot unwind, and would end with a signal in place of this status.
    std::panic::set_hook(Box::new(move |panic| {
        report(panic);
        std::process::exit(101);
    }));
}
