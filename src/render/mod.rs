//! Results as styled text, LaTeX and SVG, for both front ends. Nothing here knows a terminal.

pub mod algebra;
pub mod ar_quiver;
mod canvas;
pub mod charset;
pub mod csv;
pub mod explain;
pub mod hasse;
pub mod latex;
pub mod picture;
pub mod quiver;
mod stand_ins;
pub mod summary;
pub mod svg;
mod table;
mod text;

pub use canvas::Canvas;
pub use charset::Charset;
pub use summary::{field_symbol, map_line, note_lines, plural, poset_kind, reading_text, summands_page};
pub use table::{Band, Extent, Table, TableAxis, TableStyle, Window};
pub use text::{Line, Page, Role, Span, Tone, abbreviated, fit, lowered, page_width, raised, side_by_side};
