//! The rows for the algebra of a module. They have no keys: the palette finds them.

use super::Action::{Global, Matrix};
use super::{Entry, Functor as F, GlobalAction as G, MatrixAction as M, View, on};

#[rustfmt::skip]
pub const ALGEBRA: &[Entry] = &[
    on("", Matrix(M::Show(View::Bases)), "change of basis: view the bases that make every map block diagonal"),
    on("", Matrix(M::Show(View::Hom)), "Hom and Ext: view them between M and what is selected"),
    on("", Matrix(M::Show(View::Quiver)), "AR quiver: view the Auslander–Reiten quiver, with M's multiplicities"),
    on("", Global(G::Apply(F::Dual)), "dual: open DM, on the opposite poset"),
    on("", Global(G::Apply(F::Tau)), "τ: open the Auslander–Reiten translate of M"),
    on("", Global(G::Apply(F::TauInverse)), "τ inverse: open τ⁻¹M"),
    on("", Global(G::Apply(F::Syzygy)), "syzygy: open the kernel of M's projective cover"),
    on("", Global(G::Apply(F::Cosyzygy)), "cosyzygy: open the cokernel of M's injective hull"),
    on("", Global(G::Apply(F::Radical)), "radical: open the sum of the images of M's maps"),
    on("", Global(G::Apply(F::Top)), "top: open M modulo its radical"),
    on("", Global(G::Apply(F::Socle)), "socle: open what every map of M kills"),
    on("", Global(G::Apply(F::Scramble)), "scramble: open M in random bases"),
    on("", Global(G::Restrict), "restrict: open M on some of the elements"),
    on("", Global(G::AddFile), "sum: open the direct sum of M and the module of a file"),
];

pub const QUIVER: &[Entry] =
    &[on("Enter", Global(G::OpenSummand), "open the selected vertex as a module").hint("open")];
