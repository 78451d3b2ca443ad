//! Other ways to read the open file: the choices of a refusal, other filtrations, and other values of a parameter.

use super::Workspace;
use crate::format::{ComplexKind, Document, Step, command_line};
use crate::render::{Line, Role};
use crate::tui::dialog::{Dialog, Menu, Outcome, reading_line};
use crate::tui::family::{change_line, value_page};
use crate::tui::model::Status;

/// The usual filtrations on data that it is not read with just now, each with its flags.
fn other_filtrations(document: &Document) -> Vec<(&'static str, &'static str)> {
    let (reading, construction) = (&document.reading, &document.reading.construction);
    let has_flag = |word: &str| reading.flags.iter().any(|own| own == word);
    if document.image.is_some() {
        return Vec::from_iter(
            (!has_flag("--xreverse")).then_some(("the bright pixels first", "--xreverse")),
        );
    } else if !reading.format.is_metric() {
        return Vec::new();
    }
    let (is_by_degree, is_alone) = (has_flag("degree"), has_flag("none"));
    let is_by = |name: &str| {
        !is_by_degree
            && !is_alone
            && construction.function.as_ref().is_some_and(|own| own.typed().starts_with(name))
    };
    let is_cech = construction.complex == Some(ComplexKind::Cech);
    let has_balls = document.cloud.as_ref().is_some_and(|cloud| cloud.dimension <= 3);
    let cech = if is_by_degree { "--complex cech --bifil function --function knn" } else { "--complex cech" };
    let all = [
        (!is_by("knn"), "by near neighbours", "--bifil function --function knn"),
        (!is_by("gaussian"), "by Gaussian density", "--bifil function --function gaussian"),
        (!is_by_degree, "by the number of edges", "--complex rips --bifil degree"),
        (!is_alone, "one parameter, no density", "--bifil none"),
        (has_balls && !is_cech, "the union of balls", cech),
        (is_cech, "the Rips complex", "--complex rips"),
    ];
    all.into_iter().filter_map(|(is_offered, words, flags)| is_offered.then_some((words, flags))).collect()
}

impl Workspace {
    pub fn choose_reading(&mut self) {
        let mut rows = Vec::new();
        let head = match (&self.panes.model.status, &self.panes.model.results) {
            _ if self.files().buffer.is_derived => {
                return self.notify(
                    "The options are those of the first module; Backspace goes back to it.",
                    Role::Text,
                );
            }
            (Status::Invalid(refusal), _) => {
                for choice in &refusal.choices {
                    rows.push((choice.description.clone(), Outcome::Flags(command_line(&choice.flags))));
                }
                let help = refusal.help.as_ref().map_or(String::new(), |help| format!("; {help}"));
                vec![Line::prose(&refusal.message, Role::Warning).with(help, Role::Text)]
            }
            (_, Some(results)) => {
                let others = other_filtrations(&results.analysis.document).into_iter();
                rows.extend(others.map(|(words, flags)| (words.into(), Outcome::Flags(flags.into()))));
                vec![reading_line(results)]
            }
            (_, None) => Vec::new(),
        };
        rows.extend(self.overrides.are_changed().then(|| ("as it was opened".into(), Outcome::AsOpened)));
        match Menu::new("Read the file as", head, rows) {
            Some(menu) => self.dialog = Some(Dialog::Menu(Box::new(menu))),
            None => self.notify("No other reading suggests itself; = takes any option.", Role::Text),
        }
    }

    pub fn choose_parameter(&mut self) {
        let results = self.panes.model.results.as_ref();
        let Some(parametric) = results.and_then(|results| results.analysis.document.parametric.as_ref())
        else {
            return;
        };
        let rows = parametric
            .parameters
            .list
            .iter()
            .map(|own| (format!("{}, now {}", own.name, own.value), Outcome::Vary(own.name.clone())));
        let head = vec![Line::prose("One parameter varies, and the others keep their values.", Role::Text)];
        self.dialog = Menu::new("Vary", head, rows.collect()).map(|menu| Dialog::Menu(Box::new(menu)));
    }

    pub(super) fn take(&mut self, outcome: Outcome) {
        match outcome {
            Outcome::Flags(flags) => {
                if let Err(cause) = self.overrides.apply(&flags) {
                    self.notify(cause, Role::Bad);
                }
            }
            Outcome::AsOpened => self.overrides.go_back(),
            Outcome::Vary(parameter) => self.panes.model.vary(parameter),
        }
    }

    /// To the next special value of the parameter, or else the next k or width of the function.
    pub fn step(&mut self, is_up: bool) {
        let model = &self.panes.model;
        match (&model.results, model.family.parameter(), model.family.values()) {
            (_, Some(_), Ok(values)) => {
                let step = if is_up { 1 } else { values.len() - 1 };
                self.go_to_value((model.family.place() + step) % values.len());
            }
            (_, Some(_), Err(reason)) => {
                self.notify(format!("No special value is known: {reason}"), Role::Warning)
            }
            (Some(results), ..) if results.has_scale_to_step() => {
                let in_force = &results.analysis.document.reading.construction;
                self.notice =
                    Some(self.overrides.rescale(if is_up { Step::Up } else { Step::Down }, in_force));
            }
            (Some(results), ..) if results.analysis.document.reading.format.is_metric() => {
                self.notify("The points enter by no function with a k or a width; A chooses one.", Role::Text)
            }
            _ => self.notify("The module has no parameter, and no function with a k or a width.", Role::Text),
        }
    }

    /// By its place among the general value and the special ones.
    pub fn go_to_value(&mut self, place: usize) {
        let model = &self.panes.model;
        let (Some(results), Some(name), Ok(values)) =
            (&model.results, model.family.parameter(), model.family.values())
        else {
            return;
        };
        let (poset, value, general) = (results.poset(), values[place], values[0]);
        match &value.setting {
            Some(setting) => {
                self.overrides.set_parameter(name, setting, &self.panes.module.files.buffer);
                (self.dialog, self.notice) = (None, Some(change_line(poset, value, general)));
            }
            None => self.dialog = Some(Dialog::Value { page: value_page(poset, value, general), top: 0 }),
        }
        self.panes.model.family.step_to(Some(place));
    }
}
