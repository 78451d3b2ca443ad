//! The explorer.
//!
//! Imports go one way. The [`main_loop`] has [`screen`] paint the [`app`], which routes events. The [`workspace`] holds the
//! [`dialog`] and the [`pane_set`], and that the [`model`] and the [`panes`], each of which owns its
//! state, jobs and drawing. Whatever the user can do is a row of [`actions`]. Whatever may take time is a [`task`].

mod actions;
mod app;
mod banner;
mod bars;
mod buffer;
mod dialog;
mod editor;
mod event;
mod export;
mod family;
mod files;
mod footer;
mod glossary;
mod keys;
mod layout;
mod main_loop;
mod model;
mod overrides;
mod paint;
mod pane;
mod pane_set;
mod panes;
mod screen;
mod survey;
mod system;
mod task;
mod theme;
mod workspace;

#[cfg(test)]
mod tests;

pub use self::main_loop::{Launch, run};
#[cfg(fuzzing)]
pub use self::theme::Theme;
