//! The module, or one part of it, as a file.

use std::sync::Arc;

use super::{Analysis, Indecomposable, SummandKind};
use crate::format::{Content, SccWriter, YamlWriter};
use crate::module::{Cokernel, Presentation, Representation};
use crate::work::{self, Halt, Obstacle, WorkResult};

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::VariantArray)]
pub enum Format {
    Yaml,
    Scc,
    /// AIDA's: an scc2020 presentation for each indecomposable summand.
    SccSum,
}

impl Format {
    pub fn name(self) -> &'static str {
        match self {
            Format::Yaml => "yaml",
            Format::Scc => "scc",
            Format::SccSum => "sccsum",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Part {
    /// The maximal interval-decomposable summand.
    Intervals,
    Remainder,
    /// One copy of the indecomposable with this number, counted from 1.
    Summand(usize),
}

impl Analysis {
    /// The text of the file, and notes for the user on what it cannot record.
    pub fn convert(&self, format: Format, part: Option<Part>) -> WorkResult<(String, Vec<String>)> {
        let values = self.document.parametric.iter().map(|parametric| parametric.parameters.values_text());
        let mut notes: Vec<String> =
            values.map(|values| format!("this is the module for {values}, with no parameter")).collect();
        if format == Format::Yaml {
            return Ok((self.to_yaml(part)?, notes));
        }
        let mut writer =
            SccWriter::new(self.poset().grid().ok_or(Halt::OutOfReach(Obstacle::NoGrid))?, self.field());
        let text = match format {
            Format::SccSum => self.to_sum(&mut writer, part)?,
            _ => writer.presentation(&minimal_if_in_reach(&*self.presentation_of_part(part)?)?),
        };
        notes.extend(writer.notes);
        Ok((text, notes))
    }

    fn presentation_of_part(&self, part: Option<Part>) -> WorkResult<Arc<Presentation>> {
        match part {
            None => self.presentation(),
            Some(Part::Intervals) => {
                Presentation::of_intervals(self.poset(), self.field(), &self.decomposition()?.summands)
                    .map(Arc::new)
            }
            Some(Part::Remainder) => self.decomposition()?.remainder(),
            Some(Part::Summand(number)) => self.presentation_of(&self.summand(number)?),
        }
    }

    fn summand(&self, number: usize) -> WorkResult<Indecomposable> {
        let summands = self.indecomposables()?;
        let summand = summands
            .get(number.wrapping_sub(1))
            .ok_or(Halt::OutOfReach(Obstacle::NoSummand { number, count: summands.len() }))?;
        Ok(Indecomposable { multiplicity: 1, ..summand.clone() })
    }

    fn to_sum(&self, writer: &mut SccWriter, part: Option<Part>) -> WorkResult<String> {
        let summands = match part {
            None => self.indecomposables()?.to_vec(),
            Some(Part::Intervals) => self.interval_summands()?,
            Some(Part::Remainder) => {
                self.indecomposables()?.iter().filter(|s| s.interval().is_none()).cloned().collect()
            }
            Some(Part::Summand(number)) => vec![self.summand(number)?],
        };
        let sections = work::parallel_map(Some("writing"), &summands, |summand| {
            let presentation = self.presentation_of(summand)?;
            Ok(writer.summand(&presentation, summand.interval().is_some()).repeat(summand.multiplicity))
        })?;
        let count: usize = summands.iter().map(|summand| summand.multiplicity).sum();
        if count == 0 && self.poset().grid().is_some_and(|grid| grid.axes().len() != 2) {
            // Only a section says how many parameters there are, and a sum without any is read with two.
            let zero = writer.summand(&Presentation::zero(self.poset(), self.field()), false);
            writer.notes.push("the module is zero, and is written as one summand with no generators".into());
            return Ok(format!("scc2020sum\n1\n{zero}"));
        }
        Ok(format!("scc2020sum\n{count}\n{}", sections.concat()))
    }

    fn to_yaml(&self, part: Option<Part>) -> WorkResult<String> {
        let writer = |name: Option<&str>| YamlWriter::new(&self.document, name);
        Ok(match (part, &self.document.content) {
            (Some(Part::Intervals), _) => {
                writer(Some("interval part")).intervals(&self.decomposition()?.summands)
            }
            (Some(Part::Remainder), _) => self.in_own_form(
                writer(Some("remainder")),
                minimal_if_in_reach(&*self.decomposition()?.remainder()?)?,
            )?,
            (Some(Part::Summand(number)), _) => {
                let writer = writer(Some(&format!("summand {number}")));
                match self.summand(number)?.kind {
                    SummandKind::Interval { interval, .. } => writer.intervals(&[(interval, 1)]),
                    SummandKind::Other { presentation, .. } => {
                        self.in_own_form(writer, (*presentation).clone())?
                    }
                }
            }
            (None, Content::Maps(maps)) => writer(None).maps(maps),
            (None, Content::Intervals(intervals)) => writer(None).intervals(intervals),
            (None, Content::Copresentation(dual)) => writer(None).presentation(dual, true),
            (None, _) => writer(None).presentation(&*self.presentation()?, false),
        })
    }

    /// By maps if the file gave maps.
    fn in_own_form(&self, writer: YamlWriter, part: Presentation) -> WorkResult<String> {
        Ok(match self.document.content {
            Content::Maps(_) => writer.maps(&Representation::of(&Cokernel::new(Arc::new(part)))?),
            _ => writer.presentation(&part, false),
        })
    }
}

/// AIDA takes only minimal presentations.
fn minimal_if_in_reach(presentation: &Presentation) -> WorkResult<Presentation> {
    Ok(work::if_in_reach(presentation.minimal())?.unwrap_or_else(|| presentation.clone()))
}
