//! Results as styled text, LaTeX and SVG, for both front ends. Nothing here knows a terminal.

mod canvas;
mod charset;
pub mod explain;
pub mod hasse;
pub mod latex;
pub mod picture;
mod summary;
pub mod svg;
mod table;
mod text;

pub use canvas::Canvas;
pub use charset::Charset;
pub use summary::{failure_text, field_symbol, map_line, plural, poset_kind, summands_page};
pub use table::{Band, Extent, Style, Table, TableAxis, Window};
pub use text::{Line, Page, Role, Span, abbreviated, fit, side_by_side};
