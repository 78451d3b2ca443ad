//! A simplex of few vertices as one machine integer, since a cloud has millions of them.

/// The bits of one vertex.
const BITS: usize = 21;

/// A set of at most six vertices. Of two with as many, the larger is the one with the last vertex in
/// which they differ.
///
/// Each vertex, plus 1, has a field of bits, the first vertex the lowest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SmallSimplex(u128);

impl SmallSimplex {
    pub const EMPTY: SmallSimplex = SmallSimplex(0);
    pub const MOST_VERTICES: usize = u128::BITS as usize / BITS;

    /// `vertices` are distinct, in any order.
    #[inline]
    pub fn of(vertices: &[u32]) -> SmallSimplex {
        debug_assert!(vertices.len() <= SmallSimplex::MOST_VERTICES);
        let mut fields = 0;
        for &vertex in vertices {
            debug_assert!(vertex + 1 < 1 << BITS);
            let place = vertices.iter().filter(|&&other| other < vertex).count();
            fields |= u128::from(vertex + 1) << (BITS * place);
        }
        SmallSimplex(fields)
    }

    /// The number of vertices.
    #[inline]
    pub fn size(self) -> usize {
        ((u128::BITS - self.0.leading_zeros()) as usize).div_ceil(BITS)
    }

    #[inline]
    pub fn vertex(self, place: usize) -> u32 {
        ((self.0 >> (BITS * place)) as u32 & ((1 << BITS) - 1)) - 1
    }

    #[inline]
    pub fn last(self) -> u32 {
        self.vertex(self.size() - 1)
    }

    /// In increasing order.
    #[inline]
    pub fn vertices(self) -> impl Iterator<Item = u32> + Clone {
        (0..self.size()).map(move |place| self.vertex(place))
    }

    /// How many vertices come before `vertex`.
    #[inline]
    pub fn place_of(self, vertex: u32) -> usize {
        self.vertices().take_while(|&own| own < vertex).count()
    }

    /// The face without the vertex at this place.
    #[inline]
    pub fn without(self, place: usize) -> SmallSimplex {
        let low = (1 << (BITS * place)) - 1;
        SmallSimplex(self.0 & low | (self.0 >> BITS) & !low)
    }

    /// The coface with one more vertex.
    #[inline]
    pub fn with(self, vertex: u32) -> SmallSimplex {
        debug_assert!(self.size() < SmallSimplex::MOST_VERTICES && vertex + 1 < 1 << BITS);
        let shift = BITS * self.place_of(vertex);
        let low = (1 << shift) - 1;
        SmallSimplex(self.0 & low | u128::from(vertex + 1) << shift | (self.0 & !low) << BITS)
    }

    /// The faces, by the place of the vertex that they omit. A vertex has none.
    #[inline]
    pub fn faces(self) -> impl Iterator<Item = (usize, SmallSimplex)> {
        let count = if self.size() > 1 { self.size() } else { 0 };
        (0..count).map(move |place| (place, self.without(place)))
    }
}
