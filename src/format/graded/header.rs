//! Recognises a graded file, and reads what comes before its data.

use super::Lines;
use crate::format::diagnostic::shortened;
use crate::format::number::parse_count;
use crate::format::{Parsed, Problem, parse_rational};
use crate::limits;

pub enum Layout {
    /// The sizes of the blocks of a chain complex, highest degree first.
    Blocks(Vec<usize>),
    Bifiltration,
}

pub struct Header {
    pub layout: Layout,
    /// For each axis, whether it is ordered downwards.
    pub reversed: Vec<bool>,
    pub homology: Option<usize>,
    /// For each axis, or one for all; 0 means no coarsening.
    pub bins: Option<Vec<usize>>,
}

/// RIVET's flags that do not change the module.
const IGNORED_FLAGS: [&str; 14] = [
    "--xlabel",
    "--ylabel",
    "--num_threads",
    "--verbosity",
    "-v",
    "--koszul",
    "-k",
    "--betti",
    "-b",
    "--minpres",
    "--format",
    "-f",
    "--bounds",
    "--identify",
];

fn is_flag(line: &str) -> bool {
    line.starts_with('-') && line.trim_start_matches('-').starts_with(|c: char| c.is_ascii_alphabetic())
}

fn raw_data(lines: &Lines, line: &str) -> Problem {
    lines.problem(line, "this looks like a point cloud or a metric, not a module").help(
        "make a presentation from it first: `rivet_console FILE --minpres` prints one, and multipers, \
         function_delaunay and mpfree write scc2020 files, which open here if their first line is `scc2020`",
    )
}

impl Header {
    /// `None` if the first line is not that of a graded file.
    pub(super) fn read(lines: &mut Lines) -> Option<Parsed<Header>> {
        let first = lines.peek()?;
        let header =
            Header { layout: Layout::Bifiltration, reversed: vec![false; 2], homology: None, bins: None };
        let is_numeric = || {
            first
                .split([' ', '\t', ',', ';'])
                .filter(|word| !word.is_empty())
                .take(8)
                .all(|word| parse_rational(word).is_ok())
        };
        Some(match shortened(first, 20).to_lowercase().replace(' ', "").as_str() {
            "scc2020" => header.read_scc(lines),
            kind @ ("firep" | "bifiltration") => {
                // The two label lines are free text. They may be blank, or look like comments.
                lines.next();
                for _ in 0..2 {
                    let is_data = |line: &str| {
                        line.contains(';')
                            || line.split_whitespace().filter(|w| w.parse::<usize>().is_ok()).count() == 3
                    };
                    if lines.peek().is_some_and(|line| !is_data(line)) {
                        lines.next();
                    }
                }
                header.with_layout(lines, kind == "firep")
            }
            "points" | "metric" => Err(raw_data(lines, first)),
            _ if is_flag(first) => header.read_flags(lines, first),
            _ if is_numeric() => Err(raw_data(lines, first)),
            _ => return None,
        })
    }

    fn read_scc(mut self, lines: &mut Lines) -> Parsed<Header> {
        lines.next();
        let line =
            lines.next().ok_or_else(|| lines.at_end("the file ends before the number of parameters"))?;
        let parameters = parse_count(line, "the number of parameters", limits::GRID_BITS as usize)
            .map_err(|m| lines.problem(line, m))?;
        if parameters == 0 {
            return Err(lines.problem(line, "the number of parameters must be at least 1"));
        }
        self.reversed = vec![false; parameters];
        self.read_reversals(lines)?;
        self.layout = Layout::Blocks(read_sizes(
            lines,
            2..=usize::MAX,
            "the sizes of at least two blocks, as in `R G 0`",
        )?);
        self.read_reversals(lines)?;
        Ok(self)
    }

    fn read_reversals(&mut self, lines: &mut Lines) -> Parsed<()> {
        while let Some(line) = lines.peek().filter(|line| is_flag(line)) {
            let mut words = line.split_whitespace();
            if !words.next().is_some_and(|flag| flag.eq_ignore_ascii_case("--reverse")) {
                return Err(lines.problem(line, "the only flag of an scc2020 file is --reverse"));
            }
            for word in words {
                let count = self.reversed.len();
                let axis = word.parse::<usize>().ok().filter(|axis| (1..=count).contains(axis));
                let axis = axis
                    .ok_or_else(|| lines.problem(word, format!("--reverse takes axes from 1 to {count}")))?;
                self.reversed[axis - 1] = true;
            }
            lines.next();
        }
        Ok(())
    }

    fn read_flags(mut self, lines: &mut Lines, first: &str) -> Parsed<Header> {
        // RIVET takes a file without --datatype for a point cloud.
        let (mut datatype, mut for_raw_data) = ("points".to_string(), None);
        while let Some(line) = lines.peek().filter(|line| is_flag(line)) {
            lines.next();
            let (flag, value) = line
                .split_once(|c: char| c.is_whitespace() || c == '=')
                .map_or((line, ""), |(f, v)| (f, v.trim()));
            let count = |limit: usize| {
                parse_count(value, flag, limit).map_err(|message| lines.problem(line, message))
            };
            match flag.to_lowercase().as_str() {
                "--datatype" => datatype = value.to_lowercase(),
                "--xreverse" | "--yreverse" if !value.is_empty() => {
                    return Err(lines.problem(line, format!("{flag} takes no value")));
                }
                "--xreverse" => self.reversed[0] = true,
                "--yreverse" => self.reversed[1] = true,
                "--homology" | "-h" => self.homology = Some(count(limits::SIMPLEX_VERTICES)?),
                "--xbins" | "-x" => self.bins.get_or_insert(vec![0; 2])[0] = count(usize::MAX)?,
                "--ybins" | "-y" => self.bins.get_or_insert(vec![0; 2])[1] = count(usize::MAX)?,
                "--maxdist" | "--bifil" | "--function" => for_raw_data = Some(line),
                known if IGNORED_FLAGS.contains(&known) => {}
                _ => {
                    let known = [
                        "--datatype",
                        "--xreverse",
                        "--yreverse",
                        "--xlabel",
                        "--ylabel",
                        "--homology",
                        "--xbins",
                        "--ybins",
                    ];
                    let problem = lines
                        .problem(line, format!("`{}` is not a flag of a RIVET file", shortened(flag, 30)));
                    return Err(problem.suggest(flag, known, format!("the flags are {}", known.join(", "))));
                }
            }
        }
        match (datatype.as_str(), for_raw_data) {
            ("points" | "points_fn" | "metric" | "metric_fn", _) => Err(raw_data(lines, first)),
            (_, Some(line)) => Err(lines.problem(line, "this flag is for point clouds and metrics only")),
            (kind @ ("firep" | "bifiltration"), _) => self.with_layout(lines, kind == "firep"),
            (other, _) => Err(lines
                .problem(first, format!("`{}` is not a datatype that opens here", shortened(other, 30)))
                .help("those are firep and bifiltration")),
        }
    }

    fn with_layout(mut self, lines: &mut Lines, is_firep: bool) -> Parsed<Header> {
        if is_firep {
            self.layout = Layout::Blocks(read_sizes(lines, 3..=3, "the three sizes `t s r`")?);
        }
        Ok(self)
    }
}

fn read_sizes(lines: &mut Lines, count: std::ops::RangeInclusive<usize>, wanted: &str) -> Parsed<Vec<usize>> {
    let line = lines.next().ok_or_else(|| lines.at_end(format!("the file ends before {wanted}")))?;
    if !count.contains(&line.split_whitespace().count()) || line.contains(';') {
        return Err(lines.problem(line, format!("this line should hold {wanted}")));
    }
    let size = |word: &str| {
        parse_count(word, "the size of a block", limits::TOTAL_SIZE).map_err(|m| lines.problem(word, m))
    };
    line.split_whitespace().map(size).collect()
}
