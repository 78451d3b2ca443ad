//! The mouse. A click on a hint, a tab or a button does the same as its key.

use crossterm::event::{MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::App;
use crate::tui::actions::{Action, Answer};
use crate::tui::keys::Motion;
use crate::tui::layout;
use crate::tui::paint::button_at;

impl App {
    pub(super) fn point(&mut self, mouse: MouseEvent) {
        let position = Position::new(mouse.column, mouse.row);
        match mouse.kind {
            MouseEventKind::Down(MouseButton::Left) => self.click(position),
            MouseEventKind::Drag(button) | MouseEventKind::Down(button @ MouseButton::Right)
                if self.workspace.dialog.is_none() =>
            {
                self.workspace.panes.drag(position, button == MouseButton::Right)
            }
            MouseEventKind::ScrollUp => self.wheel(position, Motion::Up),
            MouseEventKind::ScrollDown => self.wheel(position, Motion::Down),
            MouseEventKind::ScrollLeft => self.wheel(position, Motion::Left),
            MouseEventKind::ScrollRight => self.wheel(position, Motion::Right),
            _ => {}
        }
    }

    fn click(&mut self, position: Position) {
        let is_in_footer = position.y + 1 == self.workspace.panes.area.height;
        let button = match self.workspace.dialog {
            _ if is_in_footer => button_at(&self.footer().buttons, position.x.into()),
            Some(_) => None,
            None => self.workspace.panes.button_at(position),
        };
        self.workspace.notice = None;
        let inside = self.inside_dialog().filter(|inside| inside.contains(position));
        match (button, &mut self.workspace.dialog, inside) {
            (Some(action), ..) => self.act(action),
            (None, Some(dialog), Some(inside)) => {
                if dialog.click(usize::from(position.y - inside.y), layout::size(inside)) {
                    self.act(Action::Answer(Answer::Accept));
                }
            }
            (None, Some(_), None) => {}
            (None, None, _) => {
                let reply = self.workspace.panes.click(position);
                self.workspace.grant(reply);
            }
        }
    }

    fn wheel(&mut self, position: Position, motion: Motion) {
        if self.workspace.dialog.is_some() {
            return self.act(Action::Move(motion));
        }
        self.workspace.notice = None;
        let reply = self.workspace.panes.wheel(position, motion);
        self.workspace.grant(reply);
    }
}
