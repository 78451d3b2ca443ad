//! A whole number that depends on λ, such as a rank or a multiplicity.

use crate::polynomial::Polynomial;

/// It is `general` except at the roots of finitely many polynomials.
#[derive(Clone, Debug, Default)]
pub struct Jumps {
    pub general: i64,
    /// Distinct monic irreducible polynomials, each with what is added at its roots, which is not 0.
    pub changes: Vec<(Polynomial, i64)>,
}

impl Jumps {
    pub fn constant(value: usize) -> Jumps {
        Jumps { general: value as i64, changes: Vec::new() }
    }

    /// The value at the roots of a monic irreducible polynomial, or with `None` the general one.
    pub fn at(&self, roots: Option<&Polynomial>) -> i64 {
        let change = self.changes.iter().find(|(own, _)| Some(own) == roots);
        self.general + change.map_or(0, |(_, change)| *change)
    }

    pub fn is_always_zero(&self) -> bool {
        self.general == 0 && self.changes.is_empty()
    }

    pub fn add(&mut self, other: &Jumps) {
        self.add_multiple(1, other);
    }

    pub fn subtract(&mut self, other: &Jumps) {
        self.add_multiple(-1, other);
    }

    fn add_multiple(&mut self, factor: i64, other: &Jumps) {
        self.general += factor * other.general;
        for (roots, change) in &other.changes {
            match self.changes.iter_mut().find(|(own, _)| own == roots) {
                Some((_, own)) => *own += factor * change,
                None => self.changes.push((roots.clone(), factor * change)),
            }
        }
        self.changes.retain(|(_, change)| *change != 0);
    }
}
