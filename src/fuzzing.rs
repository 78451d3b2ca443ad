//! What the targets in `fuzz/` call. This exists only under `--cfg fuzzing`.

use crate::analysis::{Analysis, Audit, Format};
use crate::examples;
use crate::format::{self, Construction, Function, Names, Options, interval_text};
use crate::linalg::Field;

fn read(bytes: &[u8], options: &Options) -> Option<Analysis> {
    let document = format::decode(bytes).and_then(|(text, _)| format::parse(&text, options));
    document
        .map_err(|diagnostic| assert!(!diagnostic.report("file").contains('\x1b')))
        .ok()
        .map(Analysis::new)
}

/// A small module that is accepted must also decompose, pass the audit, and survive conversion.
pub fn module(header: &str, bytes: &[u8]) {
    let options = match bytes.len() % 4 {
        0 if !header.is_empty() => {
            Options { field: Field::prime(3), homology: Some(1), ..Options::default() }
        }
        1 if !header.is_empty() => Options { bins: Some(vec![3]), ..Options::default() },
        2 if header.contains("table") || header.contains("metric") => {
            let function = Function::parse(Function::BUILT_IN[bytes.len() % 3]).ok();
            let construction = Construction { function, ..Construction::default() };
            Options { construction, homology: Some(1), ..Options::default() }
        }
        _ => Options::default(),
    };
    let Some(analysis) = read(&[header.as_bytes(), bytes].concat(), &options) else { return };
    let is_small = match &analysis.document.content {
        format::Content::Maps(maps) => maps.dimensions.values().sum::<usize>() < 200,
        format::Content::Intervals(intervals) => intervals.iter().all(|(_, count)| *count < 50),
        format::Content::Complex(complex) => complex.cells.len() + complex.cofaces.len() < 200,
        _ => true,
    };
    if is_small && analysis.poset().size() < 500 {
        let summands = analysis.indecomposables().unwrap();
        assert!(matches!(analysis.audit(&summands), Ok(Audit::Confirmed { .. })));
        for summand in summands.iter().take(3) {
            assert_eq!(analysis.cycle_of(summand).unwrap().is_some(), analysis.has_cycles());
        }
        analysis.notes().unwrap();
        let (text, _) = analysis.convert(Format::Yaml, None).unwrap();
        let again = read(text.as_bytes(), &Options::default()).expect("what was written reads back");
        assert_eq!(again.decomposition().unwrap().summands, analysis.decomposition().unwrap().summands);
    }
}

pub fn interval(text: &str) {
    for name in ["ladder", "bipath", "filtration", "two-parameters"] {
        thread_local!(static NAMES: std::cell::RefCell<std::collections::HashMap<&'static str, Names>> = Default::default());
        NAMES.with_borrow_mut(|known| {
            let poset = || {
                read(examples::find(name).unwrap().text.as_bytes(), &Options::default())
                    .unwrap()
                    .poset()
                    .clone()
            };
            let names = known.entry(name).or_insert_with(|| Names::new(&poset()));
            if let Ok(interval) = names.interval(text) {
                assert_eq!(names.interval(&interval_text(names.poset(), &interval)), Ok(interval));
            }
        });
    }
}

pub fn theme(text: &str) {
    if let Err(diagnostic) = crate::tui::Theme::parse("theme", text) {
        assert!(!diagnostic.report("file").contains('\x1b'));
    }
}
