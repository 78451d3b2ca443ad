//! The numbers of the sparse search and of a `Functional`. Over F_p a term takes 8 bytes, a third of one
//! in a [`Vector`], and needs no care when it is copied or dropped. Their code is compiled for each kind.

use super::{Field, Scalar, Vector};

/// Non-zero coefficients, by increasing index.
pub type Terms<A, Index = u32> = Vec<(Index, <A as Arithmetic>::Value)>;

pub trait Arithmetic: Copy + Send + Sync + 'static {
    /// The default is zero.
    type Value: Clone + Default + PartialEq + Send + Sync;

    fn field(self) -> Field;
    fn value(scalar: &Scalar) -> Self::Value;
    fn scalar(value: &Self::Value) -> Scalar;
    fn is_zero(value: &Self::Value) -> bool;
    /// `base + factor · other`
    fn mul_add(self, base: &Self::Value, factor: &Self::Value, other: &Self::Value) -> Self::Value;

    #[inline]
    fn mul(self, left: &Self::Value, right: &Self::Value) -> Self::Value {
        self.mul_add(&Self::Value::default(), left, right)
    }

    #[inline]
    fn sign(self, is_negated: bool) -> Self::Value {
        Self::value(&self.field().sign(is_negated.into()))
    }

    #[inline]
    fn one(self) -> Self::Value {
        self.sign(false)
    }

    /// −1 / `pivot`. Adding c times this multiple of the pivot's vector cancels a coefficient c.
    #[inline]
    fn canceller(self, pivot: &Self::Value) -> Self::Value {
        let field = self.field();
        if field == Field::F2 {
            pivot.clone()
        } else {
            Self::value(&field.neg(&field.inverse(&Self::scalar(pivot))))
        }
    }

    fn terms(vector: &Vector) -> Terms<Self> {
        vector.entries().iter().map(|(index, value)| (*index as u32, Self::value(value))).collect()
    }

    fn vector(terms: &[(u32, Self::Value)]) -> Vector {
        Vector::from_entries(
            terms.iter().map(|(index, value)| (*index as usize, Self::scalar(value))).collect(),
        )
    }

    /// a = λb forces λ = a₀ / b₀, so the test is aᵢ b₀ = bᵢ a₀ for all i, which needs no division.
    fn are_proportional(self, first: &[(u32, Self::Value)], second: &[(u32, Self::Value)]) -> bool {
        first.len() == second.len()
            && first.iter().zip(second).all(|((index, left), (other, right))| {
                index == other && self.mul(left, &second[0].1) == self.mul(right, &first[0].1)
            })
    }

    /// Makes `sum` equal to `own + factor · other`, for a `factor` that is not zero.
    #[inline]
    fn add_scaled<Index: Copy + Ord>(
        self,
        sum: &mut Terms<Self, Index>,
        own: &[(Index, Self::Value)],
        factor: &Self::Value,
        other: &[(Index, Self::Value)],
    ) {
        sum.clear();
        sum.reserve(own.len() + other.len());
        let mut next = 0;
        for (index, value) in other {
            while let Some(term) = own.get(next).filter(|(earlier, _)| earlier < index) {
                sum.push(term.clone());
                next += 1;
            }
            match own.get(next).filter(|(shared, _)| shared == index) {
                None => sum.push((*index, self.mul(factor, value))),
                Some((_, base)) => {
                    let total = self.mul_add(base, factor, value);
                    if !Self::is_zero(&total) {
                        sum.push((*index, total));
                    }
                    next += 1;
                }
            }
        }
        sum.extend_from_slice(&own[next..]);
    }
}

#[inline]
pub fn coefficient<Value>(terms: &[(u32, Value)], index: usize) -> Option<&Value> {
    terms.binary_search_by_key(&(index as u32), |(own, _)| *own).ok().map(|place| &terms[place].1)
}

#[derive(Clone, Copy)]
pub struct Residues(pub Field);

impl Arithmetic for Residues {
    type Value = u32;

    fn field(self) -> Field {
        self.0
    }
    #[inline]
    fn value(scalar: &Scalar) -> u32 {
        scalar.residue()
    }
    #[inline]
    fn scalar(value: &u32) -> Scalar {
        Scalar::Small((*value).into())
    }
    #[inline]
    fn is_zero(value: &u32) -> bool {
        *value == 0
    }
    #[inline]
    fn mul_add(self, base: &u32, factor: &u32, other: &u32) -> u32 {
        self.0.reduce(u64::from(*base) + u64::from(*factor) * u64::from(*other))
    }
}

#[derive(Clone, Copy)]
pub struct Rationals;

impl Arithmetic for Rationals {
    type Value = Scalar;

    fn field(self) -> Field {
        Field::RATIONALS
    }
    fn value(scalar: &Scalar) -> Scalar {
        scalar.clone()
    }
    fn scalar(value: &Scalar) -> Scalar {
        value.clone()
    }
    #[inline]
    fn is_zero(value: &Scalar) -> bool {
        value.is_zero()
    }
    #[inline]
    fn mul_add(self, base: &Scalar, factor: &Scalar, other: &Scalar) -> Scalar {
        Field::RATIONALS.mul_add(base, factor, other)
    }
}
