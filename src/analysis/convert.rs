//! The module, or one part of it, as a file.

use std::sync::Arc;

use super::Analysis;
use crate::format::{Content, SccWriter, YamlWriter};
use crate::module::{Cokernel, Presentation, Representation};
use crate::work::{self, Halt, Work};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Yaml,
    Scc,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The maximal interval-decomposable summand.
    Intervals,
    Remainder,
}

impl Analysis {
    /// The text of the file, and notes for the user on what it cannot record.
    pub fn convert(&self, format: Format, part: Option<Part>) -> Work<(String, Vec<String>)> {
        if format == Format::Yaml {
            return Ok((self.to_yaml(part)?, Vec::new()));
        }
        let not_a_grid = || {
            Halt::OutOfReach("scc2020 holds modules on grids and chains, and this poset is neither".into())
        };
        let grid = self.poset().grid().ok_or_else(not_a_grid)?;
        let presentation = match part {
            None => self.presentation()?,
            Some(Part::Intervals) => {
                let sum =
                    Presentation::of_intervals(self.poset(), self.field(), &self.decomposition()?.summands)?;
                Arc::new(sum)
            }
            Some(Part::Remainder) => Arc::new(self.decomposition()?.remainder.clone()),
        };
        // AIDA takes only minimal presentations.
        let minimal = work::if_in_reach(presentation.minimal())?;
        let writer = SccWriter::new(grid, self.field());
        Ok((writer.presentation(minimal.as_ref().unwrap_or(&presentation)), writer.notes))
    }

    /// Minimal, unless that is out of reach.
    fn remainder(&self) -> Work<Presentation> {
        let remainder = &self.decomposition()?.remainder;
        Ok(work::if_in_reach(remainder.minimal())?.unwrap_or_else(|| remainder.clone()))
    }

    fn to_yaml(&self, part: Option<Part>) -> Work<String> {
        let writer =
            YamlWriter::new(&self.document, part.map(|part| ["interval part", "remainder"][part as usize]));
        Ok(match (part, &self.document.content) {
            (Some(Part::Intervals), _) => writer.intervals(&self.decomposition()?.summands),
            (Some(Part::Remainder), Content::Maps(_)) => {
                writer.maps(&Representation::of(&Cokernel::new(Arc::new(self.remainder()?)))?)
            }
            (Some(Part::Remainder), _) => writer.presentation(&self.remainder()?, false),
            (None, Content::Maps(maps)) => writer.maps(maps),
            (None, Content::Intervals(intervals)) => writer.intervals(intervals),
            (None, Content::Copresentation(dual)) => writer.presentation(dual, true),
            (None, Content::Presentation(_) | Content::Complex(_)) => {
                writer.presentation(&*self.presentation()?, false)
            }
        })
    }
}
