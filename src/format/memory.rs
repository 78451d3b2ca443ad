//! Simplices and arrays that a program hands over, and that were never in a file.

use super::array::{self, Array};
use super::axis::infinity;
use super::graded::GradedSimplices;
use super::input::Input;
use super::lines::Lines;
use super::rivet::OldHeader;
use super::{Datatype, Diagnostic, Document, Options, ParseResult, Problem, Reading, parse_rational};
use crate::work;

/// It exists at and above each of its grades.
pub struct GradedSimplex {
    pub vertices: Vec<String>,
    pub grades: Vec<Vec<String>>,
}

/// The array in the bytes of a binary file, such as NumPy writes.
pub fn decode_array(bytes: &[u8]) -> Result<Array, Box<Diagnostic>> {
    let decode = array::decoder(bytes).ok_or_else(|| Diagnostic::unplaced("these bytes hold no array"))?;
    decode(bytes).map_err(|problem| Box::new(problem.locate("")))
}

/// Reads `simplices` as those of a bifiltration file, in any number of parameters.
pub fn parse_simplices(simplices: &[GradedSimplex], options: &Options) -> Result<Document, Box<Diagnostic>> {
    read_simplices(simplices, options).map_err(|problem| Box::new(problem.locate("")))
}

fn read_simplices(simplices: &[GradedSimplex], options: &Options) -> ParseResult<Document> {
    let parameters = simplices.iter().flat_map(|simplex| &simplex.grades).next().map_or(0, Vec::len);
    if parameters == 0 {
        return Err(Problem::at(0, "a filtration needs a simplex with a grade, and a grade a coordinate"));
    }
    let mut filtration = GradedSimplices::new(parameters);
    for (number, simplex) in simplices.iter().enumerate() {
        work::check()?;
        let wrong = |cause: String| Problem::at(0, format!("simplex {number} of the list: {cause}"));
        let first = filtration.grades.count();
        for grade in &simplex.grades {
            if grade.len() != parameters {
                let count = grade.len();
                return Err(wrong(format!(
                    "its grade has {count} coordinates, and the first has {parameters}"
                )));
            }
            for coordinate in grade.iter().filter(|coordinate| infinity(coordinate).is_none()) {
                parse_rational(coordinate).map_err(wrong)?;
            }
            filtration.grades.push(&mut grade.iter().map(String::as_str));
        }
        filtration.ranges.push(first..filtration.grades.count());
        let vertices = simplex.vertices.iter().map(String::as_str);
        filtration.list.push(vertices, Vec::new(), 0).map_err(|problem| wrong(problem.locate("").message))?;
    }
    let reading = Reading {
        format: Datatype::Bifiltration,
        has_bins: options.bins.iter().flatten().any(|&count| count > 0),
        flags: options.flags(),
        ..Reading::default()
    };
    let mut input = Input::new(Lines::new(""), None, OldHeader::default(), options.clone(), reading);
    let (poset, content) = filtration.module(&mut input)?;
    // There is no file to read again in another degree.
    let reading = Reading { degrees: None, ..input.reading };
    Ok(Document { is_graded: true, reading, ..Document::new(poset, input.field, content) })
}
