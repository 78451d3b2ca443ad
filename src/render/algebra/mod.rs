//! Hom and Ext, and matrices to multiply by hand: a change of basis, an isomorphism, a basis of Hom.

mod bases;
mod hom;
mod panels;

pub use bases::{BlockStrips, bases_page, basis_name_lines, copy_names};
pub use hom::{hom_basis_page, hom_table, isomorphism_page, pair_heading};
pub use panels::{Strip, flowed};
