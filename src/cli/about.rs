//! The commands that read no module: `examples`, `completions` and `man`.

use std::io::{self, Write};

use clap::CommandFactory;
use clap_complete::Shell;

use super::arguments::EXAMPLES;
use super::{Arguments, Failure};
use crate::examples;

pub fn examples(name: Option<&str>) -> Result<(), Failure> {
    let mut output = io::stdout();
    let Some(name) = name else {
        for example in examples::ALL.iter() {
            writeln!(output, "{:26}{}", example.name, example.title())?;
        }
        return Ok(());
    };
    let unknown =
        || Failure::Refusal(format!("there is no example `{name}`; `intmult-tui examples` lists them"));
    Ok(output.write_all(examples::find(name).ok_or_else(unknown)?.text.as_bytes())?)
}

pub fn completions(shell: Shell) -> Result<(), Failure> {
    // Straight to a closed pipe, the generator would panic.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut Arguments::command(), "intmult-tui", &mut script);
    Ok(io::stdout().write_all(&script)?)
}

/// One page, with the options of every command.
pub fn manual() -> Result<(), Failure> {
    let text = &mut io::stdout();
    let program = Arguments::command().disable_help_subcommand(true);
    let manual = clap_mangen::Man::new(program.clone());
    manual.render_title(text)?;
    manual.render_name_section(text)?;
    manual.render_synopsis_section(text)?;
    manual.render_description_section(text)?;
    manual.render_options_section(text)?;
    writeln!(text, ".SH COMMANDS")?;
    for command in program.get_subcommands() {
        describe(text, "", command)?;
    }
    writeln!(text, ".SH EXAMPLES\n.nf\n{}\n.fi", EXAMPLES.replace('-', "\\-").replace("Examples:\n", ""))?;
    Ok(manual.render_version_section(text)?)
}

/// A subsection for `command`, and one for each of its own commands. `prefix` has the words before its name.
fn describe(text: &mut io::Stdout, prefix: &str, command: &clap::Command) -> io::Result<()> {
    let mut options = Vec::new();
    clap_mangen::Man::new(command.clone().disable_help_flag(true)).render_options_section(&mut options)?;
    let name = format!("{prefix}{}", command.get_name());
    let about = command.get_about().map(ToString::to_string).unwrap_or_default();
    writeln!(
        text,
        ".SS {name}\n{about}\n{}",
        String::from_utf8_lossy(&options).replace(".SH OPTIONS\n", "")
    )?;
    for inner in command.get_subcommands() {
        describe(text, &format!("{name} "), inner)?;
    }
    Ok(())
}
