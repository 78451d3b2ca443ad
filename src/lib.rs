mod analysis;
mod cli;
mod examples;
mod format;
mod limits;
mod linalg;
mod module;
mod multiplicity;
mod poset;
mod program;
mod render;
mod topology;
mod work;

pub use program::run;
