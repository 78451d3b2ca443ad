//! The explorer's dealings with the terminal and the disk.

#[cfg(unix)]
mod decoder;
pub mod display;
pub mod input;
mod reader;
pub mod recovery;
#[cfg(unix)]
mod sequences;
#[cfg(unix)]
mod signals;
pub mod storage;
pub mod terminal;
pub mod watch;

#[cfg(all(test, unix))]
mod tests;
