//! What comes before the data in a file of RIVET's: flags, or the header of its version 1.0.

use super::construction::{Bifiltration, Function, parse_maxdist};
use super::diagnostic::shortened;
use super::lines::{Lines, is_whole_number, rivet_words};
use super::number::parse_count;
use super::{Datatype, Options, ParseResult};
use crate::limits;

#[derive(Default)]
pub struct Header<'a> {
    pub options: Options,
    pub axis_labels: [Option<String>; 2],
    pub old: OldHeader<'a>,
}

/// What the old headers of points and metrics say beside the options.
#[derive(Default)]
pub struct OldHeader<'a> {
    /// Of the points. If they have a function, it is one more column.
    pub dimension: Option<usize>,
    pub size: Option<usize>,
    pub function_line: Option<&'a str>,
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

impl<'a> Header<'a> {
    /// Reads as much header as there is, which may be none.
    pub fn read(lines: &mut Lines<'a>) -> ParseResult<Header<'a>> {
        let mut header = Header::default();
        while let Some(line) = lines.peek().filter(|line| is_flag(line)) {
            lines.next();
            // In the first release of version 1.1, the values followed on the next line.
            if line.eq_ignore_ascii_case("--function") {
                header.old.function_line = Some(lines.require("the values of the function")?);
            } else {
                header.read_flag(lines, line)?;
            }
        }
        let Some(line) = lines.peek() else { return Ok(header) };
        match shortened(line, 20).to_lowercase().as_str() {
            "firep" => header.read_labels(lines, Datatype::Firep),
            "bifiltration" => header.read_labels(lines, Datatype::Bifiltration),
            "points" => header.read_old_points(lines)?,
            "metric" => header.read_old_metric(lines)?,
            _ => {}
        }
        Ok(header)
    }

    fn read_flag(&mut self, lines: &Lines, line: &str) -> ParseResult<()> {
        let (flag, value) = line
            .split_once(|c: char| c.is_whitespace() || c == '=')
            .map_or((line, ""), |(flag, value)| (flag, value.trim()));
        let wrong = |message: String| lines.problem(line, message);
        let count = |limit: usize| parse_count(value, flag, limit, lines.offset(line));
        let options = &mut self.options;
        // Version 1.1 was first published with --type, --x-label and --max-dist.
        let name = flag.to_lowercase();
        let name =
            name.strip_prefix("--").map_or(name.clone(), |rest| format!("--{}", rest.replace('-', "")));
        match name.as_str() {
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
            "--maxdist" => options.construction.maxdist = Some(parse_maxdist(value).map_err(wrong)?),
            "--bifil" => options.construction.bifiltration = Some(Bifiltration::parse(value).map_err(wrong)?),
            "--function" => options.construction.function = Some(Function::parse(value).map_err(wrong)?),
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

    /// `points`, the dimension, the longest edge, and the function's label or `no function`.
    fn read_old_points(&mut self, lines: &mut Lines) -> ParseResult<()> {
        lines.next();
        self.old.dimension = Some(read_count(lines, "the dimension of the points")?);
        self.read_old_maxdist(lines)?;
        let has_function = self.read_old_function(lines)?;
        self.options.datatype = Some(if has_function { Datatype::PointsFn } else { Datatype::Points });
        Ok(())
    }

    /// `metric`; the function's label and its values, or `no function` and the number of points; the
    /// label of the distances; and the longest edge.
    fn read_old_metric(&mut self, lines: &mut Lines<'a>) -> ParseResult<()> {
        lines.next();
        if self.read_old_function(lines)? {
            self.options.datatype = Some(Datatype::MetricFn);
            self.old.function_line = Some(lines.require("the values of the function")?);
        } else {
            self.options.datatype = Some(Datatype::Metric);
            self.old.size = Some(read_count(lines, "the number of points")?);
        }
        self.axis_labels[1] = Some(lines.require("the label of the distances")?.to_string());
        self.read_old_maxdist(lines)
    }

    fn read_old_function(&mut self, lines: &mut Lines) -> ParseResult<bool> {
        let label = lines.require("the label of the function, or `no function`")?;
        let has_function = !label.eq_ignore_ascii_case("no function");
        if has_function {
            self.read_label(0, label);
        } else {
            self.options.construction.bifiltration = Some(Bifiltration::Degree);
        }
        Ok(has_function)
    }

    fn read_old_maxdist(&mut self, lines: &mut Lines) -> ParseResult<()> {
        let line = lines.require("the longest edge")?;
        let wrong = |cause: String| lines.problem(line, format!("this line gives the longest edge: {cause}"));
        self.options.construction.maxdist = Some(parse_maxdist(line).map_err(wrong)?);
        Ok(())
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

fn read_count(lines: &mut Lines, what: &str) -> ParseResult<usize> {
    let line = lines.require(what)?;
    match parse_count(line, what, limits::TOTAL_SIZE, lines.offset(line))? {
        0 => Err(lines.problem(line, format!("{what} must be at least 1"))),
        count => Ok(count),
    }
}
