//! The line under the top line: what each degree holds, or the special values of a parameter.

use super::actions::{Action, GlobalAction};
use super::family::Family;
use super::model::{Model, Results, feature_name};
use super::paint::Button;
use super::survey::Holding;
use crate::format::homology_symbol;
use crate::render::{Charset, Line, Role, plural};

#[derive(Default)]
pub struct Banner {
    pub line: Line,
    pub buttons: Vec<Button>,
}

pub fn is_needed(model: &Model) -> bool {
    model.results.is_some() && (model.family.parameter().is_some() || model.survey.is_wanted())
}

impl Banner {
    pub fn new(model: &Model, charset: &Charset, width: usize) -> Option<Banner> {
        let results = model.results.as_ref().filter(|_| is_needed(model))?;
        Some(match model.family.parameter() {
            Some(name) => Banner::of_values(&model.family, name, charset, width),
            None => Banner::of_degrees(model, results, charset, width),
        })
    }

    /// A row of `tabs` after the `keys` that step through them. It scrolls to keep the `current` one in view.
    fn of_tabs(
        keys: &str,
        tabs: Vec<(String, GlobalAction)>,
        current: usize,
        charset: &Charset,
        width: usize,
    ) -> Banner {
        let tab = |place: usize| {
            // Spelt first, since some symbols take more columns in ASCII.
            let text = charset.spell(&tabs[place].0);
            match place == current {
                true => Line::new(format!("▸{text} "), Role::Selection),
                false => Line::new(format!(" {text} "), Role::Text),
            }
        };
        let mut banner = Banner { line: Line::new(format!(" {keys} "), Role::Key), buttons: Vec::new() };
        let room = width.saturating_sub(banner.line.width() + 3);
        let (mut first, mut used) = ((current + 1).min(tabs.len()), 0);
        while first > 0 && (first > current || used + tab(first - 1).width() < room) {
            first -= 1;
            used += tab(first).width() + 1;
        }
        banner.line.push(if first > 0 { "…" } else { "" }, Role::Muted);
        for (place, (_, action)) in tabs.iter().enumerate().skip(first) {
            let start = banner.line.width();
            banner.line = banner.line.followed_by(tab(place));
            banner
                .buttons
                .push(Button { columns: start..banner.line.width(), action: Action::Global(*action) });
            banner.line.push(" ", Role::Text);
        }
        Banner { line: banner.line.fitted(width + 1), ..banner }
    }

    fn of_degrees(model: &Model, results: &Results, charset: &Charset, width: usize) -> Banner {
        let reading = &results.analysis.document.reading;
        let mut tabs = Vec::new();
        for (degree, holding, is_awaited) in model.survey.holdings() {
            let name = feature_name(degree);
            let held = match holding {
                Some(Holding::Classes(own)) if own.features > 0 => plural(own.features, name),
                Some(Holding::Classes(_)) => format!("only small {name}s"),
                Some(Holding::Nothing) => format!("no {name}s"),
                None if is_awaited || reading.degree == Some(degree) && model.task().is_running() => {
                    "…".into()
                }
                None => "not computed".into(),
            };
            tabs.push((format!("{} {held}", homology_symbol(degree)), GlobalAction::GoToDegree(degree)));
        }
        let current = model.survey.holdings().position(|(degree, ..)| reading.degree == Some(degree));
        let mut banner = Banner::of_tabs("[ ]", tabs, current.unwrap_or(0), charset, width);
        if let Some(function) = reading.construction.function.as_ref().filter(|_| results.has_scale_to_step())
        {
            let aside = Line::new("{ } ", Role::Key).with(function.typed(), Role::Text);
            if banner.line.width() + aside.width() < width {
                banner.line.pad_to(width - 1 - aside.width());
                banner.line = banner.line.followed_by(aside);
            }
        }
        banner
    }

    fn of_values(family: &Family, name: &str, charset: &Charset, width: usize) -> Banner {
        let remark = match family.values() {
            Ok(values) if values.len() > 1 => {
                let mut texts: Vec<String> = values.iter().map(|value| value.text.clone()).collect();
                if family.place() == 0 && family.out_of_field().is_none() {
                    texts[0] += &format!(" (now {})", family.in_force());
                }
                let tabs = texts.into_iter().zip((0..).map(GlobalAction::GoToValue)).collect();
                return Banner::of_tabs("{ }", tabs, family.place(), charset, width);
            }
            Ok(_) => "every value has the same interval summands".into(),
            Err(reason) => reason,
        };
        let line =
            Line::new(format!(" {name} = {}  ", family.in_force()), Role::Text).with(remark, Role::Muted);
        Banner { line: line.fitted(width), buttons: Vec::new() }
    }
}
