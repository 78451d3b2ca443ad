//! The steps of a zigzag as fzz reads them: `i v…` inserts a simplex, and `d v…` deletes one.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::format::input::{Input, Verdict};
use crate::format::lines::{Lines, is_whole_number, rivet_words};
use crate::format::simplices::{boundary, faces};
use crate::format::{Content, ParseResult, Problem};
use crate::limits;
use crate::linalg::Field;
use crate::poset::{Listed, Point, Poset};
use crate::topology::{Cell, Complex, SimplexName, Stay};
use crate::work::{self, Halt, Obstacle, WorkResult};

/// The simplices of dimensions q and q + 1 of a zigzag, a stay for each insertion.
#[derive(Clone, Debug)]
pub struct Steps {
    pub cells: Vec<Stay>,
    pub cofaces: Vec<Stay>,
    /// Those of `cells`.
    pub names: Vec<SimplexName>,
    faces: usize,
}

/// A simplex that is there now.
struct Present {
    /// Its place among the stays of its dimension.
    stay: usize,
    cofaces: usize,
}

struct StepReader {
    field: Field,
    degree: usize,
    present: FxHashMap<Vec<u64>, Present>,
    /// The simplices of dimension q − 1, which for H_q may as well always be there.
    faces: FxHashMap<Vec<u64>, usize>,
    steps: Steps,
}

pub fn recognise_steps(input: &Input) -> Verdict {
    let is_step = |line: &str| {
        let mut words = line.split_whitespace();
        matches!(words.next(), Some("i" | "d" | "I" | "D")) && words.next().is_some_and(is_whole_number)
    };
    let mut lines = input.lines.clone().peekable();
    lines.next_if(|line| is_whole_number(line));
    Verdict::surely_if(lines.next().is_some_and(is_step))
}

pub fn read_steps(input: &mut Input) -> ParseResult<(Poset, Content)> {
    if input.options.bins.is_some() || input.options.reversed.contains(&true) {
        return Err(Problem::at(
            0,
            "--bins, --xreverse and --yreverse need a grid, and these steps are a zigzag",
        ));
    }
    let lines = &mut input.lines;
    let count = lines.peek().filter(|line| is_whole_number(line)).and_then(|_| lines.next());
    let total = lines.clone().count();
    if total >= limits::AXIS_LENGTH {
        return Err(Problem::past_limit(0, &format!("{total} steps are"), limits::AXIS_LENGTH - 1));
    }
    if let Some(line) = count.filter(|line| line.trim().parse() != Ok(total)) {
        let problem = lines.problem(line, format!("this counts the steps, but the file has {total}"));
        return Err(problem.help("the file may be cut short; if not, correct this line or remove it"));
    }
    let steps = Steps { cells: Vec::new(), cofaces: Vec::new(), names: Vec::new(), faces: 0 };
    let (field, degree) = (input.field, input.options.homology.unwrap_or(0));
    let mut reader =
        StepReader { field, degree, present: FxHashMap::default(), faces: FxHashMap::default(), steps };
    let (mut arrows, mut highest) = (Vec::with_capacity(total), 0);
    for step in 1..=total {
        let line = lines.require("the next step")?;
        if step % 1024 == 0 {
            work::report("reading", step, total)?;
        }
        let (inserts, vertices) = read_step(lines, line)?;
        highest = highest.max(vertices.len() - 1);
        arrows.push(if inserts { (step - 1, step) } else { (step, step - 1) });
        let outcome =
            if inserts { reader.insert(vertices, step..total + 1) } else { reader.delete(&vertices, step) };
        outcome.map_err(|message| lines.problem(line, message))?;
    }
    input.degree(highest);
    let zigzag = Listed::new((0..=total).map(|step| step.to_string()).collect(), &arrows);
    let poset = zigzag.map_err(|_| Problem::past_limit(0, "the steps are", limits::AXIS_LENGTH - 1))?.into();
    Ok((poset, Content::Steps(Arc::new(Steps { faces: reader.faces.len(), ..reader.steps }))))
}

/// Whether the line inserts, and its vertices in increasing order.
fn read_step(lines: &Lines, line: &str) -> ParseResult<(bool, Vec<u64>)> {
    let mut words = rivet_words(line);
    let inserts = match words.next() {
        Some("i" | "I") => true,
        Some("d" | "D") => false,
        _ => return Err(lines.problem(line, "a step is `i` or `d`, and then the vertices of a simplex")),
    };
    let vertex = |word: &str| {
        lines.vertex(word)?.parse().map_err(|_| lines.problem(word, "a vertex is at most 2^64 - 1"))
    };
    let mut vertices = words.map(vertex).collect::<ParseResult<Vec<u64>>>()?;
    vertices.sort_unstable();
    if let Some(pair) = vertices.windows(2).find(|pair| pair[0] == pair[1]) {
        return Err(lines.problem(line, format!("this simplex has the vertex {} twice", pair[0])));
    }
    if !(1..=limits::SIMPLEX_VERTICES).contains(&vertices.len()) {
        let message = format!("a simplex has from 1 vertex to the limit of {}", limits::SIMPLEX_VERTICES);
        return Err(lines.problem(line, message));
    }
    Ok((inserts, vertices))
}

impl StepReader {
    fn insert(&mut self, vertices: Vec<u64>, steps: std::ops::Range<usize>) -> Result<(), String> {
        if self.present.contains_key(&vertices) {
            return Err(format!("the simplex {} is there already", SimplexName::of(&vertices)));
        }
        for face in faces(&vertices) {
            let missing = || {
                format!(
                    "the simplex {} needs its face {}, which is not there",
                    SimplexName::of(&vertices),
                    SimplexName::of(&face)
                )
            };
            self.present.get_mut(&face).ok_or_else(missing)?.cofaces += 1;
        }
        let mut stay = 0;
        if vertices.len() == self.degree + 1 {
            let number = |face: Vec<u64>| {
                let next = self.faces.len();
                *self.faces.entry(face).or_insert(next)
            };
            stay = self.steps.cells.len();
            self.steps.cells.push(Stay { steps, boundary: boundary(self.field, &vertices, number) });
            self.steps.names.push(SimplexName::of(&vertices));
        } else if vertices.len() == self.degree + 2 {
            stay = self.steps.cofaces.len();
            let boundary = boundary(self.field, &vertices, |face| self.present[&face].stay);
            self.steps.cofaces.push(Stay { steps, boundary });
        }
        self.present.insert(vertices, Present { stay, cofaces: 0 });
        Ok(())
    }

    fn delete(&mut self, vertices: &[u64], step: usize) -> Result<(), String> {
        let name = || SimplexName::of(vertices);
        let Present { stay, cofaces } = self
            .present
            .remove(vertices)
            .ok_or_else(|| format!("the simplex {} is not there to delete", name()))?;
        if cofaces > 0 {
            let users = self.present.keys().filter(|other| faces(other).any(|face| face == vertices));
            let user = users.min().map(|other| SimplexName::of(other)).unwrap_or_default();
            return Err(format!(
                "the simplex {} cannot be deleted: it is still in use, as a face of {user}",
                name()
            ));
        }
        for face in faces(vertices) {
            self.present.entry(face).and_modify(|face| face.cofaces -= 1);
        }
        match vertices.len().checked_sub(self.degree) {
            Some(1) => self.steps.cells[stay].steps.end = step,
            Some(2) => self.steps.cofaces[stay].steps.end = step,
            _ => {}
        }
        Ok(())
    }
}

impl Steps {
    /// The same as a filtered complex, in which a simplex is born at each valley of its stay.
    pub fn complex(&self, poset: &Poset, field: Field) -> WorkResult<Complex> {
        let is_valley = |&step: &usize| poset.lower_covers(Point::listed(step)).is_empty();
        let valleys: Vec<usize> = (0..poset.size()).filter(is_valley).collect();
        let within = |stay: &Stay| {
            let [start, end] = [stay.steps.start, stay.steps.end]
                .map(|step| valleys.partition_point(|&valley| valley < step));
            &valleys[start..end]
        };
        if self.cells.iter().chain(&self.cofaces).map(|stay| within(stay).len()).sum::<usize>()
            > limits::TOTAL_SIZE
        {
            return Err(Halt::OutOfReach(Obstacle::Births));
        }
        // Its first and its last step may lie on a slope, and not above a valley of the stay.
        let cell = |stay: &Stay| {
            let steps = within(stay).iter().copied().chain([stay.steps.start, stay.steps.end - 1]);
            Cell { births: poset.minimal(steps.map(Point::listed)), boundary: stay.boundary.clone() }
        };
        let (cells, cofaces) =
            (self.cells.iter().map(cell).collect(), self.cofaces.iter().map(cell).collect());
        Ok(Complex {
            poset: poset.clone(),
            field,
            faces: self.faces,
            cells,
            cofaces,
            names: self.names.clone(),
            expansion: None,
        })
    }
}
