//! Where the panes go.

use ratatui::layout::{Constraint, Layout, Margin, Rect};

use super::keys::Pane;

/// The frames of the panes that show, by [`Pane`].
pub fn panes(screen: Rect, focus: Pane, is_zoomed: bool) -> [Option<Rect>; 4] {
    let body = screen.inner(Margin::new(0, 1));
    let mut frames = [None; 4];
    let mut put = |panes: &[Pane], areas: &[Rect]| {
        panes.iter().zip(areas).for_each(|(pane, area)| frames[*pane as usize] = Some(*area))
    };
    let rows = |area: Rect| {
        Layout::vertical([Constraint::Length((area.height * 2 / 5).max(9)), Constraint::Fill(1)])
            .areas::<2>(area)
    };
    let columns = |area: Rect, shares: &[u16]| {
        Layout::horizontal(shares.iter().map(|&share| Constraint::Fill(share))).split(area)
    };
    if is_zoomed || screen.width < 64 || screen.height < 20 {
        put(&[focus], &[body]);
    } else if screen.width >= 112 {
        let [top, bottom] = rows(body);
        put(&Pane::ALL, &[&columns(top, &[29, 37, 34])[..], &[bottom]].concat());
    } else if focus == Pane::Module {
        let halves = columns(body, &[1, 1]);
        put(&[Pane::Module, Pane::Intervals, Pane::Matrix], &[&halves[..1], &rows(halves[1])].concat());
    } else {
        let [top, bottom] = rows(body);
        put(
            &[Pane::Poset, Pane::Intervals, Pane::Matrix],
            &[&columns(top, &[46, 54])[..], &[bottom]].concat(),
        );
    }
    frames
}

/// The room inside a frame, with a column of padding where there is space for it.
pub fn inside(frame: Rect) -> Rect {
    frame.inner(Margin::new(if frame.width > 44 { 2 } else { 1 }, 1))
}

pub fn size(area: Rect) -> (usize, usize) {
    (area.width.into(), area.height.into())
}

/// The first line to show, moved as little as needed to have `wanted` among `room` lines.
pub fn keep_in_view(top: usize, wanted: usize, room: usize) -> usize {
    top.min(wanted).max((wanted + 1).saturating_sub(room.max(1)))
}
