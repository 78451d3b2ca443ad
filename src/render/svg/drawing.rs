//! An SVG document, with y running upwards.

use std::fmt::Write;

use crate::format::printable;
use crate::render::Charset;

/// Okabe and Ito's palette, which is safe for colour-blind readers.
pub const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];
pub const INK: &str = "#333";
/// About the width of a digit.
pub const LETTER: f64 = 7.2;

pub type Position = (f64, f64);

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
    /// Centred, and turned to read upwards.
    Upright,
}

/// It grows to hold all that is drawn, so nothing is clipped.
#[derive(Default)]
pub struct Drawing {
    body: String,
    low: Position,
    high: Position,
}

fn escaped(text: &str) -> String {
    let text = Charset::default().spell(&printable(text)).replace(['\u{fffe}', '\u{ffff}'], "\u{fffd}");
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}

impl Drawing {
    pub fn add(&mut self, element: std::fmt::Arguments) {
        writeln!(self.body, "{element}").expect("a string takes any text");
    }

    fn cover(&mut self, (x, y): Position) {
        self.low = (self.low.0.min(x), self.low.1.min(y));
        self.high = (self.high.0.max(x), self.high.1.max(y));
    }

    pub fn text(&mut self, (x, y): Position, anchor: Anchor, text: &str) {
        self.coloured_text((x, y), anchor, INK, text);
    }

    pub fn coloured_text(&mut self, (x, y): Position, anchor: Anchor, colour: &str, text: &str) {
        let width = LETTER * text.chars().count() as f64;
        let (name, corners) = match anchor {
            Anchor::Start => ("start", [(x, y - 4.0), (x + width, y + 12.0)]),
            Anchor::Middle => ("middle", [(x - width / 2.0, y - 4.0), (x + width / 2.0, y + 12.0)]),
            Anchor::End => ("end", [(x - width, y - 4.0), (x, y + 12.0)]),
            Anchor::Upright => ("middle", [(x - 12.0, y - width / 2.0), (x + 4.0, y + width / 2.0)]),
        };
        for corner in corners {
            self.cover(corner);
        }
        let turn = if matches!(anchor, Anchor::Upright) { " rotate(-90)" } else { "" };
        let text = escaped(text);
        self.add(format_args!(r#"<text transform="translate({x:.1} {:.1}){turn}" text-anchor="{name}" fill="{colour}">{text}</text>"#, -y));
    }

    pub fn line(&mut self, from: Position, to: Position, colour: &str, width: f64) {
        self.cover(from);
        self.cover(to);
        let path = format!("M{:.2} {:.2}L{:.2} {:.2}", from.0, -from.1, to.0, -to.1);
        self.add(format_args!(r#"<path d="{path}" stroke="{colour}" stroke-width="{width:.2}"/>"#));
    }

    pub fn dotted_line(&mut self, from: Position, to: Position, colour: &str) {
        let path = format!("M{:.2} {:.2}L{:.2} {:.2}", from.0, -from.1, to.0, -to.1);
        self.add(format_args!(r#"<path d="{path}" stroke="{colour}" stroke-dasharray="1.5 3"/>"#));
    }

    pub fn arrow(&mut self, from: Position, to: Position, colour: &str) {
        let length = (to.0 - from.0).hypot(to.1 - from.1);
        let (x, y) = ((to.0 - from.0) / length, (to.1 - from.1) / length);
        self.line(from, (to.0 - 2.0 * x, to.1 - 2.0 * y), colour, 1.0);
        let barb =
            |side: f64| format!("L{:.2} {:.2}", to.0 - 6.0 * x - side * y, -(to.1 - 6.0 * y + side * x));
        let path = format!("M{:.2} {:.2}{}{}Z", to.0, -to.1, barb(2.5), barb(-2.5));
        self.add(format_args!(r#"<path d="{path}" fill="{colour}"/>"#));
    }

    /// Around (`x`, `y`), and twice `half` in size.
    pub fn rounded_box(&mut self, (x, y): Position, half: Position, fill: &str, outline: &str) {
        self.cover((x - half.0, y - half.1));
        self.cover((x + half.0, y + half.1));
        let (left, top, width, height) = (x - half.0, -y - half.1, 2.0 * half.0, 2.0 * half.1);
        self.add(format_args!(
            r#"<rect x="{left:.1}" y="{top:.1}" width="{width:.1}" height="{height:.1}" rx="4" fill="{fill}" stroke="{outline}"/>"#
        ));
    }

    /// Centred.
    pub fn bold_text(&mut self, position: Position, colour: &str, text: &str) {
        self.add(format_args!(r#"<g font-weight="bold">"#));
        self.coloured_text(position, Anchor::Middle, colour, text);
        self.add(format_args!("</g>"));
    }

    /// In letters of one width, and with its spaces kept, so that lines stay aligned.
    pub fn fixed_text(&mut self, position: Position, colour: &str, text: &str) {
        self.add(format_args!(r#"<g font-family="monospace" xml:space="preserve" style="white-space:pre">"#));
        self.coloured_text(position, Anchor::Start, colour, text);
        self.add(format_args!("</g>"));
    }

    pub fn frame(&mut self, (left, bottom): Position, side: f64, colour: &str) {
        self.cover((left, bottom));
        self.cover((left + side, bottom + side));
        let path = rectangle((left, bottom), (left + side, bottom + side));
        self.add(format_args!(r#"<path d="{path}" fill="none" stroke="{colour}"/>"#));
    }

    /// One path, so that no seams show between its rectangles.
    pub fn fill(&mut self, path: &str, colour: &str, opacity: f64) {
        if !path.is_empty() {
            self.add(format_args!(r#"<path d="{path}" fill="{colour}" fill-opacity="{opacity:.2}" shape-rendering="crispEdges"/>"#));
        }
    }

    pub fn finish(self) -> String {
        let (left, top) = ((self.low.0 - 8.0).floor(), (-self.high.1 - 8.0).floor());
        let (width, height) = ((self.high.0 + 8.0 - left).ceil(), (8.0 - self.low.1 - top).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" \
             viewBox=\"{left} {top} {width} {height}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"12\">\n\
             <rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" fill=\"white\"/>\n{}</svg>\n",
            self.body
        )
    }
}

pub fn rectangle(low: Position, high: Position) -> String {
    format!("M{:.2} {:.2}H{:.2}V{:.2}H{0:.2}Z", low.0, -low.1, high.0, -high.1)
}
