//! What comes before the data in a file of RIVET's: flags, or the header of its version 1.0.

use super::diagnostic::shortened;
use super::lines::{Lines, is_whole_number, rivet_words};
use super::number::parse_count;
use super::{Datatype, Options, Parsed, Problem};
use crate::limits;

#[derive(Default)]
pub struct Header {
    pub options: Options,
    pub axis_labels: [Option<String>; 2],
    /// The flags that were given and that only a point cloud or a metric can use.
    pub rips_flags: Vec<String>,
}

/// The flags that tell RIVET what to compute or to print, and do not change the module.
const IGNORED_FLAGS: [&str; 15] = [
    "--numthreads",
    "--num_threads",
    "--verbosity",
    "-v",
    "--koszul",
    "-k",
    "--betti",
    "-b",
    "--binary",
    "--minpres",
    "--format",
    "-f",
    "--bounds",
    "--barcodes",
    "--identify",
];

const FLAGS: [&str; 11] = [
    "--datatype",
    "--homology",
    "--xbins",
    "--ybins",
    "--xreverse",
    "--yreverse",
    "--xlabel",
    "--ylabel",
    "--maxdist",
    "--bifil",
    "--function",
];

pub fn is_flag(line: &str) -> bool {
    line.starts_with('-')
        && line.trim_start_matches('-').starts_with(|c: char| c.is_ascii_alphabetic())
        && !line.get(1..4).is_some_and(|word| word.eq_ignore_ascii_case("inf"))
}

pub fn raw_data(lines: &Lines, line: &str) -> Problem {
    lines.problem(line, "this looks like a point cloud or a metric, not a module").help(
        "make a presentation from it first: `rivet_console FILE --minpres` prints one, and multipers, \
         function_delaunay and mpfree write scc2020 files",
    )
}

impl Header {
    /// Reads as much header as there is, which may be none.
    pub fn read(lines: &mut Lines) -> Parsed<Header> {
        let mut header = Header::default();
        while let Some(line) = lines.peek().filter(|line| is_flag(line)) {
            lines.next();
            header.read_flag(lines, line)?;
        }
        let Some(line) = lines.peek() else { return Ok(header) };
        match shortened(line, 20).to_lowercase().as_str() {
            "firep" => header.read_labels(lines, Datatype::Firep),
            "bifiltration" => header.read_labels(lines, Datatype::Bifiltration),
            "points" | "metric" => return Err(raw_data(lines, line)),
            _ => {}
        }
        Ok(header)
    }

    fn read_flag(&mut self, lines: &Lines, line: &str) -> Parsed<()> {
        let (flag, value) = line
            .split_once(|c: char| c.is_whitespace() || c == '=')
            .map_or((line, ""), |(flag, value)| (flag, value.trim()));
        let wrong = |message: String| lines.problem(line, message);
        let count = |limit: usize| parse_count(value, flag, limit).map_err(wrong);
        let options = &mut self.options;
        // Version 1.1 was first published with --type, --x-label and --max-dist.
        let name = flag.to_lowercase();
        let name =
            name.strip_prefix("--").map_or(name.clone(), |rest| format!("--{}", rest.replace('-', "")));
        match name.as_str() {
            "--datatype" | "--type" if value.starts_with("points") || value.starts_with("metric") => {
                return Err(raw_data(lines, line));
            }
            "--datatype" | "--type" => options.datatype = Some(Datatype::parse(value).map_err(wrong)?),
            "--xreverse" | "--yreverse" if !value.is_empty() => {
                return Err(wrong(format!("{flag} takes no value")));
            }
            "--xreverse" => options.reversed[0] = true,
            "--yreverse" => options.reversed[1] = true,
            "--homology" | "-h" => options.homology = Some(count(limits::SIMPLEX_VERTICES)?),
            "--xbins" | "-x" => options.bins.get_or_insert(vec![0; 2])[0] = count(usize::MAX)?,
            "--ybins" | "-y" => options.bins.get_or_insert(vec![0; 2])[1] = count(usize::MAX)?,
            "--xlabel" => self.axis_labels[0] = Some(value.to_string()),
            "--ylabel" => self.axis_labels[1] = Some(value.to_string()),
            "--maxdist" | "--bifil" | "--function" => self.rips_flags.push(name),
            known if IGNORED_FLAGS.contains(&known) => {}
            _ => {
                let problem = wrong(format!("`{}` is not a flag of a RIVET file", shortened(flag, 30)));
                return Err(problem.suggest(flag, FLAGS, format!("the flags are {}", FLAGS.join(", "))));
            }
        }
        Ok(())
    }

    /// The old header of a firep or a bifiltration. Its two labels are free text, which may be blank or
    /// look like a comment, so they are told from the data by their form.
    fn read_labels(&mut self, lines: &mut Lines, datatype: Datatype) {
        self.options.datatype = Some(datatype);
        lines.next();
        let is_data = |line: &str| {
            line.contains(';') || rivet_words(line).filter(|word| is_whole_number(word)).count() == 3
        };
        for axis in 0..2 {
            if let Some(label) = lines.peek().filter(|line| !is_data(line)) {
                lines.next();
                self.read_label(axis, label);
            }
        }
    }

    /// A label, which `[-]` or `[+]` may precede to give the axis's direction.
    fn read_label(&mut self, axis: usize, line: &str) {
        let direction = line.strip_prefix('[').and_then(|rest| rest.split_once(']'));
        let (sign, label) =
            direction.filter(|(sign, _)| matches!(sign.trim(), "-" | "−" | "+")).unwrap_or(("+", line));
        self.options.reversed[axis] |= sign.trim() != "+";
        self.axis_labels[axis] = Some(label.trim().to_string());
    }
}
