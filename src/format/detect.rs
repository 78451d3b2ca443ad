//! The table of formats: how each is recognised, and what reads it. Suffixes mislead, so only content counts.

use strum::VariantArray;

use super::input::{Input, Verdict};
use super::table::has_marks_of_yaml;
use super::{Content, Datatype, Document, Options, ParseResult, Problem, data, graded, image, yaml};
use crate::poset::Poset;

pub struct Format {
    /// What a file of it holds, where it is offered as a choice.
    description: &'static str,
    recognise: fn(&Input) -> Verdict,
    pub reader: Reader,
}

pub enum Reader {
    /// Of a file that says everything itself.
    Module(fn(&str, &Options) -> ParseResult<Document>),
    /// Of grades or data, to which the flags add.
    Graded(fn(&mut Input) -> ParseResult<(Poset, Content)>),
}

#[rustfmt::skip]
pub fn format(datatype: Datatype) -> Format {
    use Datatype::*;
    let row = |description, recognise, read| Format { description, recognise, reader: Reader::Graded(read) };
    let only_by_name: fn(&Input) -> Verdict = |_| Verdict::No;
    match datatype {
        Scc           => row("a chain complex",                 graded::recognise_scc,          graded::read_scc),
        SccSum        => row("a sum of presentations",          graded::recognise_sum,          graded::read_sum),
        Minpres       => row("RIVET's presentation",            graded::recognise_minpres,      graded::read_minpres),
        Off           => row("the vertices of a mesh",          data::recognise_off,            data::read_off),
        Ply           => row("the vertices of a mesh",          data::recognise_ply,            data::read_ply),
        Zigzag        => row("insertions and deletions",        data::recognise_steps,          data::read_steps),
        Xyz           => row("the atoms of a molecule",         data::recognise_xyz,            data::read_xyz),
        Bifiltration  => row("simplices with their grades",     graded::recognise_bifiltration, graded::read_bifiltration),
        Firep         => row("RIVET's chain complex",           graded::recognise_firep,        graded::read_firep),
        Ladder        => row("a simplex of a ladder on each row", graded::recognise_ladder,     graded::read_ladder),
        Perseus       => row("a bitmap of Perseus",             image::recognise_perseus,       image::read_perseus),
        Image         => row("the pixels of an image",          image::recognise,               image::read),
        Edges         => row("an edge and its length on each row", data::recognise_edges,       data::read_edges),
        Metric        => row("distances: a matrix, a triangle, or SciPy's condensed row",
                                                                data::recognise_distances,      data::read_matrix),
        LowerDistance => row("distances: Ripser's lower triangle", data::recognise_lower_triangle, data::read_matrix),
        Correlation   => row("correlations c, at the distances 1 - c", data::recognise_correlations, data::read_matrix),
        MetricFn      => row("a function, and then distances",  only_by_name,                   data::read_matrix),
        Table         => row("a point on each row",             data::recognise_points,         data::read_points),
        Points        => row("a point on each row",             only_by_name,                   data::read_points),
        PointsFn      => row("a function, and then points",     only_by_name,                   data::read_points),
        Yaml          => Format { description: "a module", recognise: recognise_yaml, reader: Reader::Module(yaml::parse) },
    }
}

/// An empty file counts, since a module is what one starts to type.
fn recognise_yaml(input: &Input) -> Verdict {
    let is_empty = input.lines.peek().is_none() && input.array.is_none();
    Verdict::surely_if(is_empty || has_marks_of_yaml(&input.lines) && !input.is_table())
}

/// The first format, in the order of [`Datatype`], of which the file surely is; or else each of which it
/// could be.
pub fn verdicts(input: &Input) -> Vec<(Datatype, Verdict)> {
    let mut verdicts = Vec::new();
    for &datatype in Datatype::VARIANTS {
        match (format(datatype).recognise)(input) {
            Verdict::Surely => return vec![(datatype, Verdict::Surely)],
            Verdict::No => {}
            verdict => verdicts.push((datatype, verdict)),
        }
    }
    verdicts
}

/// The format of a file that the user has called points or an image, if it has a header of its own. The
/// counts in that must not pass for a point or for pixels.
pub fn refined(input: &Input, named: Datatype) -> Datatype {
    let kinds: &[Datatype] = match named {
        Datatype::Table | Datatype::Points => &[Datatype::Off, Datatype::Ply, Datatype::Xyz],
        Datatype::Image => &[Datatype::Perseus],
        _ => &[],
    };
    kinds.iter().copied().find(|&kind| (format(kind).recognise)(input) == Verdict::Surely).unwrap_or(named)
}

/// The format of a file that was given none. Where two are plausible, the user must choose.
pub fn detect(input: &mut Input) -> ParseResult<Datatype> {
    let verdicts = verdicts(input);
    let with = |wanted: fn(Verdict) -> bool| {
        verdicts.iter().filter(move |(_, own)| wanted(*own)).map(|(datatype, _)| *datatype)
    };
    let plausible: Vec<Datatype> = with(|verdict| verdict != Verdict::Hardly).collect();
    let start = input.lines.peek().map_or(0, |line| input.lines.offset(line));
    match plausible[..] {
        [] => Err(Problem::at(
            start,
            "this is no module file, no table of numbers, and no other format known here",
        )
        .help("a module file starts with a key, as in `poset: {chain: 3}`; --datatype names another format")),
        // Nothing in a matrix says what its entries mean.
        [datatype] if !datatype.is_matrix() => {
            for other in with(|verdict| verdict == Verdict::Hardly) {
                let (name, description) = (other.name(), format(other).description);
                input.reading.note(format!("If the file holds {description}, pass --datatype {name}."));
            }
            if matches!(
                datatype,
                Datatype::Firep | Datatype::Bifiltration | Datatype::Ladder | Datatype::Perseus
            ) && !graded::is_named_ladder(&input.lines)
            {
                let title = datatype.title();
                input.reading.note(format!("The file does not name its format, and has the layout of a {title}; --datatype sets another."));
            }
            Ok(datatype)
        }
        _ => {
            let mut problem =
                Problem::at(start, "nothing in the file says what its numbers stand for").help("say which");
            for datatype in plausible {
                let name = if datatype == Datatype::Table { Datatype::Points } else { datatype }.name();
                problem = problem.offer(format(datatype).description, &["--datatype", name]);
            }
            Err(problem)
        }
    }
}
