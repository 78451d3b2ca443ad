//! The operations of `apply`, each of which opens its result in place.

use std::sync::Arc;

use super::Workspace;
use super::derived::Derived;
use crate::analysis::{Analysis, ModuleOperation};
use crate::format::{Options, list_text};
use crate::module::Presentation;
use crate::tui::actions::Functor;
use crate::tui::buffer::Buffer;
use crate::tui::dialog::{Dialog, Purpose, typed_path};
use crate::work::WorkResult;

/// The most elements of an interval that are offered as those to restrict to.
const SUGGESTED_ELEMENTS: usize = 40;

fn written(name: &str, result: &Analysis) -> WorkResult<Derived> {
    Ok(Derived::Result {
        name: name.into(),
        text: result.module_file()?,
        notes: result.document.reading.notes.clone(),
    })
}

impl Workspace {
    fn apply(&mut self, operation: ModuleOperation) {
        let Some(analysis) = self.valid_analysis() else { return };
        self.deriving.start(move |post| written(operation.title(), &analysis.apply(&operation)?).map(post));
    }

    pub fn apply_functor(&mut self, functor: Functor) {
        self.apply(match functor {
            Functor::Dual => ModuleOperation::Dual,
            Functor::Tau => ModuleOperation::Tau,
            Functor::TauInverse => ModuleOperation::TauInverse,
            Functor::Syzygy => ModuleOperation::Syzygy,
            Functor::Cosyzygy => ModuleOperation::Cosyzygy,
            Functor::Radical => ModuleOperation::Radical,
            Functor::Top => ModuleOperation::Top,
            Functor::Socle => ModuleOperation::Socle,
            Functor::Scramble => ModuleOperation::Scramble(1),
        })
    }

    /// The prompt starts with the elements of the selected interval.
    pub fn ask_for_restriction(&mut self) {
        let Some(analysis) = self.valid_analysis() else { return };
        let elements =
            self.panes.model.interval().and_then(|own| own.elements(analysis.poset(), SUGGESTED_ELEMENTS));
        let suggestion = elements.map_or(String::new(), |elements| list_text(analysis.poset(), &elements));
        self.dialog = Some(Dialog::prompt(Purpose::Restrict, &suggestion));
    }

    pub(super) fn restrict(&mut self, typed: &str) -> Result<(), String> {
        let results = self.panes.model.results.as_ref().ok_or("there is no valid module yet")?;
        self.apply(ModuleOperation::Restrict(results.names.elements(typed)?));
        Ok(())
    }

    pub(super) fn add_file(&mut self, typed: &str) -> Result<(), String> {
        let path = typed_path(typed);
        if !path.is_file() {
            return Err(format!("There is no file {typed}."));
        }
        let source = Buffer::open(&path)?.source();
        let Some(analysis) = self.valid_analysis() else { return Ok(()) };
        let shared = self.overrides.options(&self.files().buffer);
        let (options, name) = (Options { field: shared.field, ..Options::default() }, typed.to_string());
        self.deriving.start(move |post| {
            let other = match source.parse(&options) {
                Ok(document) => Analysis::new(document),
                Err(error) => {
                    post(Derived::Refusal(format!("{name}:{}: {}.", error.line, error.message)));
                    return Ok(());
                }
            };
            post(match analysis.direct_sum(&other)? {
                Ok(sum) => written(&format!("⊕ {name}"), &sum)?,
                Err(reason) => {
                    Derived::Refusal(format!("There is no sum: {}.", reason.text(["this module", &name])))
                }
            });
            Ok(())
        });
        Ok(())
    }

    /// Opens the selected vertex of the quiver, which is no summand.
    pub(super) fn open_vertex(&mut self) {
        let Some(analysis) = self.valid_analysis() else { return };
        let (vertex, interval) = (self.panes.model.vertex().cloned(), self.panes.model.interval().cloned());
        self.deriving.start(move |post| {
            let presentation = match (vertex, interval) {
                (Some(vertex), _) => vertex,
                (_, Some(interval)) => Arc::new(Presentation::of_intervals(
                    analysis.poset(),
                    analysis.field(),
                    &[(interval, 1)],
                )?),
                (None, None) => return Ok(()),
            };
            written("vertex", &Analysis::of_presentation(presentation)).map(post)
        });
    }
}
