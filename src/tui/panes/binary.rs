//! What stands in the place of the module pane for a binary file, which has no text to edit.

use crate::render::summary::data_text;
use crate::render::{Line, Page, Role, plural};
use crate::tui::actions::Scope;
use crate::tui::buffer::Source;
use crate::tui::keys::Motion;
use crate::tui::layout::Room;
use crate::tui::model::{Model, Status};
use crate::tui::paint::{Framed, wrapped};
use crate::tui::pane::{Pane, PaneContext, Reply};

pub struct BinaryPane;

fn description(model: &Model) -> Option<Page> {
    let Source::Binary(bytes) = model.source()? else { return None };
    let kind = match **bytes {
        [0x93, ..] => "A NumPy array",
        [0x89, ..] => "A PNG image",
        [b'P', ..] => "A Netpbm image",
        _ => "A binary file",
    };
    let mut page = vec![Line::prose(format!("{kind} of {}.", plural(bytes.len(), "byte")), Role::Heading)];
    match (&model.status, &model.results) {
        (Status::Invalid(refusal), _) => {
            page.push(Line::prose(&refusal.message, Role::Bad));
            page.extend(refusal.help.iter().map(|help| Line::prose(help, Role::Text)));
        }
        (Status::Valid, Some(results)) => {
            page.extend(data_text(&results.analysis).map(|text| Line::prose(text, Role::Text)))
        }
        _ => {}
    }
    let advice = "It has no text to edit. = changes how it is read, and it reloads when it changes on disk.";
    page.extend([Line::default(), Line::prose(advice, Role::Muted)]);
    Some(page)
}

impl Pane for BinaryPane {
    fn scopes(&self) -> &'static [Scope] {
        &[]
    }

    fn update(&mut self, _: PaneContext) -> Reply {
        Reply::Done
    }

    fn sleep(&mut self) {}

    fn go(&mut self, _: Motion, _: PaneContext) -> Reply {
        Reply::Done
    }

    fn click(&mut self, _: Room, _: PaneContext) -> Reply {
        Reply::Done
    }

    fn content(&self, context: PaneContext) -> Framed {
        let body = wrapped(&description(context.model).unwrap_or_default(), context.room.0);
        Framed { title: Line::new("binary", Role::Muted), body, ..Framed::default() }
    }

    fn as_text(&self, context: PaneContext) -> Option<String> {
        Some(context.charset.plain(&description(context.model)?, 100))
    }
}
