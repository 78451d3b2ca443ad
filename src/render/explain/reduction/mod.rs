//! R(M, I) at any step of its reduction, as Remark 3.36 draws it.

mod blocks;
mod expression;
mod map;
mod notation;
mod numbers;
mod page;
mod words;

pub use blocks::{block_symbol, part_label, third_title};
pub use map::{block_key, block_map, map_row};
pub use notation::{allowed_operations, operation_text};
pub use numbers::{assembled_table, step_entry};
pub use page::{operation_lines, stages_page, step_page, true_table};
pub use words::{caption, conclusion, goal, stage_heading, stage_title};
