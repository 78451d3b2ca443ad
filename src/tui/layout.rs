//! Where the panes go. Room is given to those that have something to put in it.

use ratatui::layout::{Constraint, Layout, Margin, Rect};

/// Columns and lines.
pub type Room = (usize, usize);

/// With fewer columns, the poset and the module share a place.
const WIDE: u16 = 112;
/// With fewer lines, the poset or the matrix takes them all while it has the focus.
const TALL: u16 = 28;
/// With fewer columns or lines than these, only the pane in focus shows.
const SHARED_WIDTH: u16 = 64;
const SHARED_HEIGHT: u16 = 20;
/// The least that is left to the other panes: columns for the list, lines for the results under a picture that
/// is being edited, and columns for the picture beside the text.
const LEAST_LIST: u16 = 30;
const LEAST_RESULTS: u16 = 8;
const LEAST_PICTURE: u16 = 28;
/// The columns that the text takes besides its lines: its frame, the padding and the numbers.
const TEXT_FRAME: u16 = 9;
/// The columns of a frame that are kept for its own title, and those that a tab with a title may take.
const TITLE_WIDTH: usize = 24;
const TAB_WIDTH: usize = 14;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PaneId {
    Poset,
    Module,
    Intervals,
    Matrix,
    Plane,
    Barcode,
    Summands,
    Points,
    Image,
}

/// Which panes there are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Screen {
    /// For a module that one could draw by hand.
    Paper,
    /// For data and for grades. The `main` pane is the plane or the barcode, and `fifth` has the points or the image.
    Data { main: PaneId, fifth: Option<PaneId> },
}

impl Screen {
    /// In the order of their keys.
    pub fn panes(self) -> Vec<PaneId> {
        match self {
            Screen::Paper => vec![PaneId::Poset, PaneId::Module, PaneId::Intervals, PaneId::Matrix],
            Screen::Data { main, fifth } => {
                [main, PaneId::Module, PaneId::Summands, PaneId::Matrix].into_iter().chain(fifth).collect()
            }
        }
    }

    /// The pane that has the place of `pane` on this screen.
    pub fn counterpart(self, pane: PaneId) -> PaneId {
        let panes = self.panes();
        match pane {
            PaneId::Poset | PaneId::Plane | PaneId::Barcode => panes[0],
            PaneId::Intervals | PaneId::Summands => panes[2],
            PaneId::Points | PaneId::Image => *panes.get(4).unwrap_or(&panes[2]),
            PaneId::Module | PaneId::Matrix => pane,
        }
    }
}

impl PaneId {
    pub const ALL: [PaneId; 9] = {
        use PaneId::*;
        [Poset, Module, Intervals, Matrix, Plane, Barcode, Summands, Points, Image]
    };

    pub fn title(self) -> &'static str {
        match self {
            PaneId::Poset => "1 Poset",
            PaneId::Module => "2 Module",
            PaneId::Intervals => "3 Intervals",
            PaneId::Matrix => "4 Matrix",
            PaneId::Plane => "1 Plane",
            PaneId::Summands => "3 Summands",
            PaneId::Barcode => "1 Barcode",
            PaneId::Points => "5 Points",
            PaneId::Image => "5 Image",
        }
    }
}

/// The room that the content of the panes asks for, inside their frames.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PreferredSizes {
    pub poset: Room,
    /// Whether the poset is being edited, so that the results must stay in view beside it.
    pub is_building: bool,
    pub module_lines: usize,
    /// With its comments, and without them.
    pub module_widths: [usize; 2],
    /// For the numbers alone, and for all that goes with them.
    pub matrix_lines: (usize, usize),
}

/// The panes that show, with their frames.
pub struct Arrangement {
    screen: Screen,
    pub frames: Vec<(PaneId, Rect)>,
}

impl Arrangement {
    pub fn new(
        screen: Screen,
        area: Rect,
        focus: PaneId,
        is_zoomed: bool,
        preferred: PreferredSizes,
    ) -> Arrangement {
        let body = area.inner(Margin::new(0, 1));
        let is_drawing =
            !matches!(focus, PaneId::Module | PaneId::Intervals | PaneId::Summands | PaneId::Barcode);
        let is_small = area.width < SHARED_WIDTH || area.height < SHARED_HEIGHT;
        let frames = match screen {
            _ if is_zoomed || is_small => vec![(focus, body)],
            _ if preferred.is_building && (body.height < TALL || body.width < WIDE) => {
                Arrangement::for_building(body, preferred)
            }
            _ if is_drawing && body.height < TALL => vec![(focus, body)],
            Screen::Paper => Arrangement::for_paper(body, focus, preferred),
            Screen::Data { main, fifth } => Arrangement::for_data(body, focus, main, fifth),
        };
        Arrangement { screen, frames }
    }

    /// The text and the matrix show only while they have the focus.
    fn for_data(body: Rect, focus: PaneId, main: PaneId, fifth: Option<PaneId>) -> Vec<(PaneId, Rect)> {
        let side = (body.width * 45 / 100).min(76);
        let columns =
            |area: Rect| Layout::horizontal([Constraint::Fill(1), Constraint::Length(side)]).areas::<2>(area);
        if focus == PaneId::Matrix {
            let [top, bottom] =
                Layout::vertical([Constraint::Percentage(42), Constraint::Fill(1)]).areas(body);
            return vec![
                (main, columns(top)[0]),
                (PaneId::Summands, columns(top)[1]),
                (PaneId::Matrix, bottom),
            ];
        }
        let [left, right] = columns(body);
        if let Some(fifth) = fifth.filter(|_| focus != PaneId::Module) {
            let [list, points] =
                Layout::vertical([Constraint::Percentage(42), Constraint::Fill(1)]).areas(right);
            return vec![(main, left), (PaneId::Summands, list), (fifth, points)];
        }
        vec![(main, left), (if focus == PaneId::Module { focus } else { PaneId::Summands }, right)]
    }

    /// The picture has the whole width, and under it the list and the matrix follow each edit.
    fn for_building(body: Rect, preferred: PreferredSizes) -> Vec<(PaneId, Rect)> {
        let height = framed(preferred.poset.1, 2).clamp(body.height / 2, body.height - LEAST_RESULTS);
        let [top, bottom] = Layout::vertical([Constraint::Length(height), Constraint::Fill(1)]).areas(body);
        let [list, matrix] =
            Layout::horizontal([Constraint::Length(LEAST_LIST), Constraint::Fill(1)]).areas(bottom);
        vec![(PaneId::Poset, top), (PaneId::Intervals, list), (PaneId::Matrix, matrix)]
    }

    fn for_paper(body: Rect, focus: PaneId, preferred: PreferredSizes) -> Vec<(PaneId, Rect)> {
        let (least, whole) = (framed(preferred.matrix_lines.0, 2), framed(preferred.matrix_lines.1, 2));
        let left_by = |matrix: u16| body.height.saturating_sub(matrix);
        let wanted = framed(preferred.poset.1, 2).max(framed(preferred.module_lines, 2)).min(body.height / 2);
        let top_height = match focus {
            PaneId::Module => left_by(least).clamp(body.height / 2, body.height * 3 / 5),
            // A matrix that must scroll anyway takes no room from the others.
            PaneId::Intervals if body.height < TALL && left_by(least) < 5 => body.height * 2 / 5 + 1,
            _ if body.height < TALL => left_by(least).clamp(7, body.height * 2 / 5 + 1),
            // Where not every pane can have the size that it prefers, the one in focus comes first.
            PaneId::Matrix => left_by(whole).clamp(9, wanted.max(body.height * 2 / 5)),
            PaneId::Poset if preferred.is_building => wanted.max(body.height * 2 / 5),
            PaneId::Poset => left_by(whole)
                .clamp(wanted.min(framed(preferred.poset.1, 2)), wanted.max(body.height * 2 / 5)),
            _ => left_by(whole).clamp(body.height / 3, wanted.max(body.height * 2 / 5)),
        };
        let [top, bottom] =
            Layout::vertical([Constraint::Length(top_height), Constraint::Fill(1)]).areas(body);
        let poset = |most: u16| {
            Constraint::Length(
                framed(preferred.poset.0, 4).clamp((body.width / 20 * 7).max(35).min(most), most),
            )
        };
        // Comments do not push the picture off the screen.
        let [all, code] = preferred.module_widths.map(|width| framed(width, TEXT_FRAME));
        let text = all.min(code.max(body.width - LEAST_PICTURE));
        let picture = framed(preferred.poset.0, 2).clamp(LEAST_PICTURE, body.width / 2);
        let columns = match focus {
            // The text takes the width that it needs, first from the list and then from the picture.
            PaneId::Module if body.width >= WIDE && text <= body.width - picture - LEAST_LIST => vec![
                (PaneId::Poset, Constraint::Length(picture)),
                (PaneId::Module, Constraint::Length(text.max((body.width - picture) / 2))),
                (PaneId::Intervals, Constraint::Fill(1)),
            ],
            PaneId::Module if text <= body.width - LEAST_PICTURE => vec![
                (PaneId::Poset, Constraint::Fill(1)),
                (PaneId::Module, Constraint::Length(text.max(body.width / 2))),
            ],
            PaneId::Module if body.width >= WIDE => {
                vec![
                    (PaneId::Poset, Constraint::Length(LEAST_PICTURE)),
                    (PaneId::Module, Constraint::Fill(1)),
                ]
            }
            PaneId::Module => vec![(PaneId::Module, Constraint::Fill(1))],
            _ if body.width >= WIDE => vec![
                (PaneId::Poset, poset(body.width - 76)),
                (PaneId::Module, Constraint::Fill(1)),
                (PaneId::Intervals, Constraint::Fill(1)),
            ],
            _ => vec![(PaneId::Poset, poset(body.width / 2)), (PaneId::Intervals, Constraint::Fill(1))],
        };
        let areas = Layout::horizontal(columns.iter().map(|(_, constraint)| *constraint)).split(top);
        let panes = columns.iter().map(|(pane, _)| *pane).zip(areas.iter().copied());
        panes.chain([(PaneId::Matrix, bottom)]).collect()
    }

    pub fn frame(&self, pane: PaneId) -> Option<Rect> {
        self.frames.iter().find(|(own, _)| *own == pane).map(|(_, frame)| *frame)
    }

    /// The panes that have no room stand as tabs at the top right, by their numbers alone if it is narrow there.
    pub fn tabs(&self) -> Vec<(PaneId, Rect)> {
        let Some(&(_, host)) = self.frames.iter().min_by_key(|(_, frame)| (frame.y, u16::MAX - frame.x))
        else {
            return Vec::new();
        };
        if usize::from(host.width) < TITLE_WIDTH || host.height < 2 {
            return Vec::new();
        }
        let hidden: Vec<PaneId> =
            self.screen.panes().into_iter().filter(|&pane| self.frame(pane).is_none()).collect();
        let is_roomy = usize::from(host.width) >= TITLE_WIDTH + TAB_WIDTH * hidden.len();
        let mut tabs = Vec::new();
        let mut right = host.right().saturating_sub(1);
        for pane in hidden.into_iter().rev() {
            let width = if is_roomy { pane.title().len() as u16 + 2 } else { 3 };
            right -= width;
            tabs.insert(0, (pane, Rect::new(right, host.y, width, 1)));
        }
        tabs
    }
}

/// A size with the columns or lines of a frame.
fn framed(size: usize, frame: u16) -> u16 {
    u16::try_from(size).unwrap_or(u16::MAX).saturating_add(frame)
}

/// The room inside a frame, with a column of padding where there is space for it.
pub fn inside(frame: Rect) -> Rect {
    frame.inner(Margin::new(if frame.width > 44 { 2 } else { 1 }, 1))
}

pub fn size(area: Rect) -> Room {
    (area.width.into(), area.height.into())
}

/// The first line to show, moved as little as needed to have `wanted` among `room` lines.
pub fn keep_in_view(top: usize, wanted: usize, room: usize) -> usize {
    top.min(wanted).max((wanted + 1).saturating_sub(room.max(1)))
}
