//! Files as people and programs write them, and files that must be refused.

mod arrays;
mod clouds;
mod data;
mod detection;
mod graded;
mod images;
mod pasted;
mod styles;
mod tables;
mod yaml;

use super::*;
use crate::analysis::Analysis;

fn read(text: &str, options: &Options) -> Analysis {
    Analysis::new(parse(text, options).unwrap_or_else(|error| panic!("{}", error.report(text))))
}

fn summands_with(text: &str, options: &Options) -> Vec<String> {
    let analysis = read(text, options);
    let describe = |(interval, count): &(Interval, usize)| {
        format!("{count} {}", interval_text(analysis.poset(), interval))
    };
    analysis.decomposition().unwrap().summands.iter().map(describe).collect()
}

fn summands(text: &str) -> Vec<String> {
    summands_with(text, &Options::default())
}

#[track_caller]
fn assert_refused(text: &str, line: usize, words: &str) {
    let diagnostic = parse(text, &Options::default()).err().unwrap_or_else(|| panic!("accepted:\n{text}"));
    let report = diagnostic.report("file");
    assert!(diagnostic.line == line && report.contains(words), "wanted line {line} and `{words}`:\n{report}");
}
