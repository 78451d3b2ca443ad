//! The interval summands for each value of a parameter.

use std::collections::BTreeMap;

use super::columns::{Align, columns};
use super::{field_symbol, note_lines, plural, poset_kind};
use crate::analysis::{Analysis, ParameterValue, Variation};
use crate::format::interval_text;
use crate::poset::{Interval, Poset};
use crate::render::{Line, Page, Role};
use crate::work::WorkResult;

pub fn family_page(analysis: &Analysis, variation: &Variation) -> WorkResult<Page> {
    let (document, name) = (&analysis.document, &variation.parameter);
    let mut page: Page = document.name.iter().map(|name| Line::new(name, Role::Heading)).collect();
    let mut facts = vec![document.reading.summary(), format!("field {}", field_symbol(analysis.field()))];
    let parameters = document.parametric.iter().flat_map(|parametric| &parametric.parameters.list);
    facts.extend(
        parameters
            .filter(|other| other.name != *name)
            .map(|other| format!("{} = {}", other.name, other.value)),
    );
    facts.push(poset_kind(analysis.poset()));
    page.push(Line::new(facts.join(", "), Role::Text));
    page.extend(note_lines(analysis)?);

    page.extend(section(analysis.poset(), &variation.general, None));
    for value in &variation.special {
        page.extend(section(analysis.poset(), value, Some(&variation.general)));
    }
    let mut verdict = match variation.special.len() {
        0 => format!("The interval summands are the same for every value of {name}."),
        _ => format!("Every other value of {name} has the interval summands of a general one."),
    };
    if variation.general.setting.is_none() {
        verdict +=
            &format!(" No element of {} is general, but some of a larger field are.", analysis.field());
    }
    page.extend([Line::default(), Line::prose(verdict, Role::Text)]);
    Ok(page)
}

/// The summands at `value`. If it is special, they stand beside the `general` ones.
fn section(poset: &Poset, value: &ParameterValue, general: Option<&ParameterValue>) -> Page {
    let total: usize = value.member.summands.iter().map(|(_, count)| count).sum();
    let not = if value.member.is_interval_decomposable { "" } else { "not " };
    let verdict = format!("{}. M is {not}interval-decomposable.", plural(total, "interval summand"));
    let mut page = vec![Line::default(), Line::prose(format!("For {}:", value.text), Role::Heading)];
    let mut counts: BTreeMap<&Interval, [usize; 2]> = BTreeMap::new();
    for (side, value) in [value].into_iter().chain(general).enumerate() {
        for (interval, count) in &value.member.summands {
            counts.entry(interval).or_default()[side] = *count;
        }
    }
    let mut headings = vec![("d", Align::Right), ("interval", Align::Left)];
    headings.extend(general.map(|_| ("change", Align::Right)));
    let row = |(interval, [own, usual]): (&Interval, [usize; 2])| {
        let change = if own == usual { String::new() } else { format!("{:+}", own as i64 - usual as i64) };
        vec![own.to_string(), interval_text(poset, interval), change]
    };
    if !counts.is_empty() {
        page.extend(columns(&headings, &counts.into_iter().map(row).collect::<Vec<_>>()));
    }
    page.push(Line::new(format!("  {verdict}"), Role::Text));
    page
}
