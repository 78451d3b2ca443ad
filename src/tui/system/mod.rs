//! The explorer's dealings with the terminal and the disk.

pub mod input;
pub mod recovery;
pub mod storage;
pub mod terminal;
pub mod watch;
