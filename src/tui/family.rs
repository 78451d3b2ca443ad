//! The special values of a module's parameter, and which of them the user is at.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::buffer::Source;
use super::task::{Task, TaskPool};
use crate::analysis::{Analysis, NoFamily, ParameterValue, Variation};
use crate::format::interval_text;
use crate::linalg::{Field, Scalar};
use crate::poset::{Interval, Poset};
use crate::render::{Line, Page, Role, plural};

/// All that the special values depend on. That the parameter has another value is no part of it.
#[derive(PartialEq)]
struct Subject {
    source: Source,
    field: Field,
    parameter: String,
    others: Vec<Scalar>,
}

pub struct Family {
    /// The parameter that the user has asked to vary.
    wanted: Option<String>,
    subject: Option<Subject>,
    /// The value that the module was last read with.
    in_force: String,
    /// The place among the values that the user has stepped to, while the module has not followed.
    stepped_to: Option<usize>,
    found: Option<Result<Variation, NoFamily>>,
    task: Task<Result<Variation, NoFamily>>,
}

impl Family {
    pub fn new(pool: &TaskPool) -> Family {
        Family {
            wanted: None,
            subject: None,
            in_force: String::new(),
            stepped_to: None,
            found: None,
            task: pool.task(),
        }
    }

    pub fn restart(&mut self) {
        (self.subject, self.stepped_to, self.found) = (None, None, None);
        self.task.cancel();
    }

    /// For a module that has just been read. Unless another is asked for, its first parameter varies.
    pub fn meet(&mut self, analysis: &Arc<Analysis>, source: &Source) {
        let parameters = analysis.document.parametric.as_ref().map(|parametric| &parametric.parameters);
        let Some(parameters) = parameters.filter(|parameters| !parameters.list.is_empty()) else {
            return self.restart();
        };
        let mut others = parameters.list.clone();
        let varying =
            others.remove(self.wanted.as_ref().and_then(|name| parameters.position(name)).unwrap_or(0));
        self.in_force = varying.value.to_string();
        if self.out_of_field().is_none() {
            self.stepped_to = None;
        }
        let subject = Some(Subject {
            source: source.clone(),
            field: analysis.field(),
            parameter: varying.name.clone(),
            others: others.into_iter().map(|other| other.value).collect(),
        });
        if self.subject != subject {
            self.restart();
            self.subject = subject;
            let analysis = analysis.clone();
            self.task.start(move |post| analysis.family(Some(&varying.name)).map(post));
        }
    }

    pub fn vary(&mut self, parameter: String) {
        self.wanted = Some(parameter);
    }

    pub fn follow(&mut self) {
        self.found = self.task.take().pop().or(self.found.take());
    }

    /// `None` if the module has none.
    pub fn parameter(&self) -> Option<&str> {
        Some(&self.subject.as_ref()?.parameter)
    }

    /// The general value and then the special ones, or why they are not known.
    pub fn values(&self) -> Result<Vec<&ParameterValue>, String> {
        match (&self.found, self.task.obstacle()) {
            (Some(Ok(variation)), _) => {
                Ok(std::iter::once(&variation.general).chain(&variation.special).collect())
            }
            (Some(Err(reason)), _) => Err(reason.to_string()),
            (None, Some(obstacle)) => Err(obstacle.into()),
            (None, None) if self.task.was_stopped() => {
                Err("the search for special values was stopped".into())
            }
            (None, None) => Err("looking for special values…".into()),
        }
    }

    /// Among the values.
    pub fn place(&self) -> usize {
        let is_in_force = |value: &&ParameterValue| value.setting.as_ref() == Some(&self.in_force);
        self.stepped_to.or_else(|| self.values().ok()?.iter().position(is_in_force)).unwrap_or(0)
    }

    pub fn in_force(&self) -> &str {
        &self.in_force
    }

    pub fn step_to(&mut self, place: Option<usize>) {
        self.stepped_to = place;
    }

    /// The value that the user is at, if the field lacks it, so that no module can be read with it.
    pub fn out_of_field(&self) -> Option<&ParameterValue> {
        self.values().ok()?.get(self.stepped_to?).copied().filter(|value| value.setting.is_none())
    }
}

/// Each interval summand of either, with its multiplicities at `value` and at `general`.
fn compared<'a>(
    value: &'a ParameterValue,
    general: &'a ParameterValue,
) -> BTreeMap<&'a Interval, [usize; 2]> {
    let mut counts: BTreeMap<&Interval, [usize; 2]> = BTreeMap::new();
    for (side, own) in [value, general].into_iter().enumerate() {
        for (interval, count) in &own.member.summands {
            counts.entry(interval).or_default()[side] = *count;
        }
    }
    counts
}

/// `At t = 1, M gains [1,3], and loses [1,2], [3,3].`
pub fn change_line(poset: &Poset, value: &ParameterValue, general: &ParameterValue) -> Line {
    const LISTED: usize = 4;
    let counts = compared(value, general);
    let mut parts = Vec::new();
    for (verb, side) in [("gains", 0), ("loses", 1)] {
        let changed = counts.iter().filter(|(_, counts)| counts[side] > counts[1 - side]);
        let names: Vec<String> = changed.map(|(interval, _)| interval_text(poset, interval)).collect();
        match names.len() {
            0 => {}
            1..=LISTED => parts.push(format!("{verb} {}", names.join(", "))),
            count => parts.push(format!("{verb} {}", plural(count, "interval"))),
        }
    }
    let text = match &value.setting {
        Some(setting) if value.polynomial.is_none() => {
            format!("Now a {}, for which {setting} stands.", value.text)
        }
        _ if parts.is_empty() => format!("At {}, the interval summands are the general ones.", value.text),
        _ => format!("At {}, M {}.", value.text, parts.join(", and ")),
    };
    Line::prose(text, Role::Text)
}

/// The interval summands at a value that is not in the field.
pub fn value_page(poset: &Poset, value: &ParameterValue, general: &ParameterValue) -> Page {
    let reason = match value.polynomial {
        Some(_) => format!("The roots of {} lie in a larger field", value.text),
        None => format!("Only a larger field has a {}", value.text),
    };
    let text = format!("{reason}, so the panes cannot show M there. These are its interval summands:");
    let mut page =
        vec![Line::prose(text, Role::Text), Line::default(), Line::new("   d  interval", Role::Muted)];
    for (interval, [own, usual]) in compared(value, general) {
        let change = if own == usual { String::new() } else { format!("  in general {usual}") };
        page.push(
            Line::prose(format!("{own:>4}  {}", interval_text(poset, interval)), Role::Text)
                .with(change, Role::Warning),
        );
    }
    let total = value.member.summands.iter().map(|(_, count)| count).sum();
    let not = if value.member.is_interval_decomposable { "" } else { "not " };
    let verdict = format!("{}. M is {not}interval-decomposable.", plural(total, "interval summand"));
    page.extend([Line::default(), Line::prose(verdict, Role::Text)]);
    page
}
