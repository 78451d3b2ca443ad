//! The flags that only the explorer takes.

use clap::Args;

#[derive(Debug, Args)]
pub struct ExplorerFlags {
    /// The explorer's colours: default, dark, light, colour-blind, mono, or a theme file
    #[arg(long, value_name = "NAME|FILE")]
    pub theme: Option<String>,
    /// Leave the mouse to the terminal, so that it selects text; M switches this in the explorer
    #[arg(long)]
    pub no_mouse: bool,
}
