//! Turns a lattice into character cells, with room for a label at each element and on each arrow.

use unicode_width::UnicodeWidthStr;

use super::lattice::{Lattice, Square};
use super::{ArrowBox, Diagram, Ink, NodeBox};
use crate::poset::{Point, Poset};
use crate::render::fit;

/// The most columns and lines by which an arrow grows to fill the room.
const STRETCH: Square = (12, 4);

struct Arrow {
    ends: (Point, Point),
    /// Of its left or upper end, and of the other.
    first: Square,
    last: Square,
    /// Whether it points right or down.
    is_forwards: bool,
    /// Of the labels at `first` and at `last`.
    end_widths: [usize; 2],
    label: Vec<String>,
}

impl Arrow {
    fn is_level(&self) -> bool {
        self.first.1 == self.last.1
    }

    fn label_width(&self) -> usize {
        self.label.iter().map(|line| line.width()).max().unwrap_or(0)
    }
}

/// The sizes that a drawing needs.
pub struct Plan<'a> {
    lattice: &'a Lattice,
    arrows: Vec<Arrow>,
    /// Of the labels in each column.
    widths: Vec<usize>,
    /// Before each column, and after the last.
    gaps_across: Vec<usize>,
    /// Above each row, and under the last.
    gaps_down: Vec<usize>,
    /// For each row, the lines just above it that the labels of its level arrows take.
    headroom: Vec<usize>,
}

impl<'a> Plan<'a> {
    pub fn new(
        poset: &Poset,
        lattice: &'a Lattice,
        node_width: &dyn Fn(Point) -> usize,
        arrow_label: &dyn Fn(Point, Point) -> Vec<String>,
    ) -> Plan<'a> {
        let (columns, rows) = lattice.size();
        let arrow = |[(from, start), (to, end)]: [(Point, Square); 2]| Arrow {
            ends: (from, to),
            first: start.min(end),
            last: start.max(end),
            is_forwards: start < end,
            end_widths: if start < end { [from, to] } else { [to, from] }.map(node_width),
            label: arrow_label(from, to),
        };
        let mut plan = Plan {
            lattice,
            arrows: lattice.arrows(poset).into_iter().map(arrow).collect(),
            widths: (0..columns).map(|column| lattice_tick(lattice, 0, column).width().max(1)).collect(),
            gaps_across: (0..=columns).map(|gap| if gap % columns == 0 { 0 } else { 2 }).collect(),
            gaps_down: (0..=rows).map(|gap| usize::from(gap % rows != 0)).collect(),
            headroom: vec![0; rows],
        };
        for &(point, (column, _)) in &lattice.places {
            plan.widths[column] = plan.widths[column].max(node_width(point));
        }
        for place in 0..plan.arrows.len() {
            plan.make_room_for(place);
        }
        plan
    }

    /// The labels of the bottom row hang under it, and so stay out of the way of upright arrows.
    fn hangs(&self, row: usize) -> bool {
        row > 0 && row + 1 == self.headroom.len()
    }

    /// The label of an upright arrow is on its left, but in the first column on its right if that is free.
    fn is_labelled_on_the_right(&self, arrow: &Arrow) -> bool {
        let is_beside =
            |other: &Arrow| !other.is_level() && other.first == (1, arrow.first.1) && !other.label.is_empty();
        arrow.first.0 == 0 && arrow.label_width() > self.widths[0] / 2 && !self.arrows.iter().any(is_beside)
    }

    fn make_room_for(&mut self, place: usize) {
        let arrow = &self.arrows[place];
        let (column, row) = arrow.first;
        let width = arrow.label_width();
        let height = arrow.label.len();
        if height == 0 {
            return;
        }
        // A label lies between the middles of two columns, where upright arrows run.
        let gap = if arrow.is_level() || self.is_labelled_on_the_right(arrow) { column + 1 } else { column };
        let left = gap.checked_sub(1).map(|before| self.widths[before] / 2);
        let right = self.widths.get(gap).map(|width| (width - 1) / 2);
        let spaces = 1 + 2 * usize::from(left.is_some() && right.is_some());
        let needed = (width + spaces).saturating_sub(left.unwrap_or(0) + right.unwrap_or(0));
        self.gaps_across[gap] = self.gaps_across[gap].max(needed);
        if !arrow.is_level() || self.hangs(row) {
            self.gaps_down[row + 1] = self.gaps_down[row + 1].max(height);
        } else {
            self.headroom[row] = self.headroom[row].max(height);
        }
    }

    /// The columns that the axis on the left takes.
    fn margin(&self) -> usize {
        if self.lattice.ticks.is_none() {
            return 0;
        }
        let widest = (0..self.headroom.len()).map(|row| lattice_tick(self.lattice, 1, row).width()).max();
        widest.map_or(0, |width| width + 1)
    }

    pub fn size(&self) -> Square {
        let across: usize = self.widths.iter().chain(&self.gaps_across).sum();
        let down: usize = self.headroom.iter().chain(&self.gaps_down).sum();
        (self.margin() + across, down + self.headroom.len() + usize::from(self.lattice.ticks.is_some()))
    }

    /// Lengthens the arrows, the shortest first, as far as `room` allows.
    pub fn stretched(mut self, room: Square) -> Plan<'a> {
        let size = self.size();
        let grow = |gaps: &mut [usize], mut spare: usize, longest: usize| {
            let [_, inner @ .., _] = gaps else { return };
            while let Some(&shortest) = inner.iter().min().filter(|&&shortest| shortest < longest) {
                let Some(left) = spare.checked_sub(inner.iter().filter(|&&gap| gap == shortest).count())
                else {
                    return;
                };
                for gap in inner.iter_mut() {
                    if *gap == shortest {
                        *gap += 1;
                    }
                }
                spare = left;
            }
        };
        grow(&mut self.gaps_across, room.0.saturating_sub(size.0), 2 + STRETCH.0);
        // A cell is twice as high as it is wide, and a square should not look tall.
        let inner = self.gaps_across.iter().skip(1).take(self.widths.len() - 1);
        let tallest = inner.min().map_or(1 + STRETCH.1, |gap| (gap / 2 + 1).min(1 + STRETCH.1));
        grow(&mut self.gaps_down, room.1.saturating_sub(size.1), tallest);
        self
    }

    pub fn diagram(&self) -> Diagram {
        let mut lefts = Vec::new();
        let mut x = self.margin();
        for (width, gap) in self.widths.iter().zip(&self.gaps_across) {
            lefts.push(x + gap);
            x += gap + width;
        }
        let mut lines = Vec::new();
        let mut y = 0;
        for (headroom, gap) in self.headroom.iter().zip(&self.gaps_down) {
            lines.push(y + gap + headroom);
            y += gap + headroom + 1;
        }
        let middle = |column: usize| lefts[column] + (self.widths[column] - 1) / 2;

        let mut diagram = Diagram::default();
        for &(point, (column, row)) in &self.lattice.places {
            diagram.nodes.push(NodeBox {
                point,
                x: lefts[column],
                y: lines[row],
                width: self.widths[column],
            });
        }
        for arrow in &self.arrows {
            let (column, row) = arrow.first;
            let ink = Ink::Arrow(arrow.ends);
            let (width, height) = (arrow.label_width(), arrow.label.len());
            let corner = if arrow.is_level() {
                // A label is centred in its column, and the arrow reaches it.
                let left_of = |column: usize, width: usize| lefts[column] + (self.widths[column] - width) / 2;
                let [first, last] = arrow.end_widths;
                let (start, end) = (left_of(column, first) + first, left_of(arrow.last.0, last));
                let shaft = "─".repeat(end - start - 1);
                diagram.mark(
                    start,
                    lines[row],
                    if arrow.is_forwards { shaft + "→" } else { format!("←{shaft}") },
                    ink,
                );
                let head = (if arrow.is_forwards { end - 1 } else { start }, lines[row]);
                diagram.arrows.push(ArrowBox {
                    ends: arrow.ends,
                    head,
                    middle: ((start + end - 1) / 2, lines[row]),
                });
                let x = (start + end).saturating_sub(width) / 2;
                let x = x.min(middle(arrow.last.0).saturating_sub(width + 1)).max(middle(column) + 2);
                (x, if self.hangs(row) { lines[row] + 1 } else { lines[row] - height })
            } else {
                let (start, end) = (lines[row] + 1, lines[arrow.last.1]);
                let (tip, head) = if arrow.is_forwards { (end - 1, "↓") } else { (start, "↑") };
                for y in start..end {
                    diagram.mark(middle(column), y, if y == tip { head } else { "│" }, ink);
                }
                let [head, centre] = [tip, (start + end) / 2].map(|y| (middle(column), y));
                diagram.arrows.push(ArrowBox { ends: arrow.ends, head, middle: centre });
                let is_on_the_right = height > 0 && self.is_labelled_on_the_right(arrow);
                let x = if is_on_the_right {
                    middle(column) + 2
                } else {
                    middle(column).saturating_sub(width + 1)
                };
                (x, start + (self.gaps_down[row + 1] + 1 - height.max(1)) / 2 - usize::from(height == 0))
            };
            for (line, text) in arrow.label.iter().enumerate() {
                diagram.mark(corner.0, corner.1 + line, text, Ink::Label(arrow.ends));
            }
        }
        if self.lattice.ticks.is_some() {
            for (row, &y) in lines.iter().enumerate() {
                let tick = lattice_tick(self.lattice, 1, row);
                diagram.mark(self.margin() - 1 - tick.width(), y, tick, Ink::Faint);
            }
            for column in 0..lefts.len() {
                let tick = lattice_tick(self.lattice, 0, column);
                diagram.mark(
                    middle(column) - (tick.width().max(1) - 1) / 2,
                    self.size().1 - 1,
                    tick,
                    Ink::Faint,
                );
            }
        }
        diagram
    }
}

fn lattice_tick(lattice: &Lattice, axis: usize, index: usize) -> String {
    lattice.ticks.as_ref().map_or(String::new(), |ticks| fit(&ticks[axis][index], 8))
}
