//! What the targets in `fuzz/` call. This exists only under `--cfg fuzzing`.

use strum::VariantArray;

use crate::analysis::{Analysis, Audit, Format};
use crate::examples;
use crate::format::{self, Construction, Datatype, Delay, Function, Layout, Names, Options, interval_text};
use crate::linalg::Field;

fn read(bytes: &[u8], options: &Options) -> Option<Analysis> {
    let document = format::parse_bytes(bytes, options);
    document
        .map_err(|diagnostic| assert!(!diagnostic.report("file").contains('\x1b')))
        .ok()
        .map(Analysis::new)
}

/// A text that starts with `header`.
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
    check(&[header.as_bytes(), bytes].concat(), &options);
}

/// A file of data that starts with `header`. The first of `bytes` chooses the flags.
pub fn data(header: &[u8], bytes: &[u8]) {
    let [flags, rest @ ..] = bytes else { return };
    let mut options = Options { homology: Some(usize::from(flags % 2)), ..Options::default() };
    let columns = |names: &[&str]| Some(names.iter().map(|name| name.to_string()).collect());
    match flags / 2 % 16 {
        0 => {
            options.layout =
                Layout { columns: columns(&["2", "1"]), has_header: Some(true), ..Layout::default() }
        }
        1 => options.layout = Layout { columns: columns(&["x"]), has_thousands: true, ..Layout::default() },
        2 => {
            options.layout =
                Layout { delay: Delay::parse("2,2").ok(), has_header: Some(false), ..Layout::default() }
        }
        3 => options.layout.channels = Some(1 + rest.len() % 3),
        4 => (options.bins, options.reversed) = (Some(vec![3]), [true, false]),
        5 => options.construction.function = Function::parse("1").ok(),
        6 => options.field = Field::prime(3),
        7 => options.datatype = Some(Datatype::VARIANTS[rest.len() % Datatype::VARIANTS.len()]),
        _ => {}
    }
    check(&[header, rest].concat(), &options);
}

/// A small module that is accepted must also decompose, pass the audit, and survive conversion.
fn check(bytes: &[u8], options: &Options) {
    let Some(analysis) = read(bytes, options) else { return };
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
        assert_eq!(interval_summands(&again), interval_summands(&analysis));
    }
}

/// By name, since an axis with one value is written with a second one that shows its direction.
fn interval_summands(analysis: &Analysis) -> Vec<(String, usize)> {
    let summands = &analysis.decomposition().unwrap().summands;
    summands.iter().map(|(interval, count)| (interval_text(analysis.poset(), interval), *count)).collect()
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
