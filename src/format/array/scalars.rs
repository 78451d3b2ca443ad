//! Numbers as binary files store them.

use super::Values;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    Signed,
    Unsigned,
    Float,
}

#[derive(Clone, Copy)]
pub(super) struct ScalarType {
    pub kind: Kind,
    /// 1, 2, 4 or 8 bytes, and not 1 for a float.
    pub size: usize,
    pub is_big_endian: bool,
}

impl ScalarType {
    /// The values that start at each of `offsets` in `data`.
    pub fn read_all(self, data: &[u8], offsets: impl Iterator<Item = usize>) -> Values {
        let words = offsets.map(|offset| self.bits(&data[offset..]));
        match self.kind {
            Kind::Signed => Values::Signed(words.map(|bits| self.signed(bits)).collect()),
            Kind::Unsigned => Values::Unsigned(words.collect()),
            Kind::Float => Values::Floats(words.map(|bits| self.float(bits)).collect()),
        }
    }

    /// The value at the start of `data`. This is exact but for integers of 8 bytes.
    pub fn read_as_float(self, data: &[u8]) -> f64 {
        let bits = self.bits(data);
        match self.kind {
            Kind::Signed => self.signed(bits) as f64,
            Kind::Unsigned => bits as f64,
            Kind::Float => self.float(bits),
        }
    }

    fn bits(self, data: &[u8]) -> u64 {
        let (bytes, append) = (data[..self.size].iter(), |bits: u64, &byte: &u8| bits << 8 | u64::from(byte));
        if self.is_big_endian { bytes.fold(0, append) } else { bytes.rfold(0, append) }
    }

    fn signed(self, bits: u64) -> i64 {
        let unused = 64 - 8 * self.size;
        (bits << unused) as i64 >> unused
    }

    fn float(self, bits: u64) -> f64 {
        match self.size {
            2 => from_half(bits as u16),
            4 => from_single(f32::from_bits(bits as u32)),
            _ => f64::from_bits(bits),
        }
    }
}

/// The double with the same shortest decimal: 0.1 for the single nearest to 0.1, and not 0.10000000149.
/// A double tells all decimals of 15 digits apart, and this one has at most 9.
fn from_single(value: f32) -> f64 {
    format!("{value:e}").parse().expect("a float reads back")
}

/// The same for the bits of a float of half precision.
fn from_half(bits: u16) -> f64 {
    let exact = |bits: u16| {
        let (exponent, fraction) = (i32::from(bits >> 10), f64::from(bits & 0x3ff));
        if exponent == 0 {
            fraction * 2_f64.powi(-24)
        } else {
            (1024.0 + fraction) * 2_f64.powi(exponent - 25)
        }
    };
    let size = match bits & 0x7fff {
        0 => 0.0,
        0x7c00 => f64::INFINITY,
        0x7c01.. => f64::NAN,
        own => {
            // The midpoints are doubles, and a tie is rounded to the even neighbour.
            let [low, high] = [own - 1, own + 1].map(|neighbour| exact(own).midpoint(exact(neighbour)));
            let rounds_back =
                |&value: &f64| low < value && value < high || own % 2 == 0 && (value == low || value == high);
            // Below a power of two the floats lie closer, so only the decimal above may be near enough.
            let candidates = (0..5).flat_map(|digits| {
                [exact(own), low.midpoint(high)].map(|value| format!("{value:.digits$e}"))
            });
            candidates
                .filter_map(|text| text.parse().ok())
                .find(rounds_back)
                .expect("five digits tell them apart")
        }
    };
    if bits >> 15 == 1 { -size } else { size }
}
