//! A Rust file with lexers in it.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use lexgen_spec::depth;
use lexgen_spec::text::{listed, one_line};
use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::DeriveInput;

use super::attributes::AttributeFilter;
use super::cfg::Cfg;
use super::edits::Edits;
use super::extra_rule::{self, ExtraRule};
use super::finding::Findings;
use super::format::Formatter;
use super::include::move_inner_attributes;
use super::lexer::Lexer;
use super::lints;
use super::search::{Found, Item, search};
use super::source::{Source, extent};
use crate::{Backend, Diagnostic, Diagnostics, Package, compile, parse_in};

/// rustfmt honours this, and rustc need not find `rustfmt`, which it cannot without the prelude.
const KEEP_LAYOUT: &str = "#[cfg_attr(any(), rustfmt::skip)]";

/// Generated code follows the indentation of its enum up to this many levels.
const MOST_INDENTS: usize = 8;

/// What decides a lexer besides its text.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// The options that `cfg` and `cfg_attr` see.
    pub cfg: Cfg,
    /// The back end, in place of the one that the enum names.
    pub backend: Option<Backend>,
    /// Where the paths of `include` start, in place of the package that cargo is building.
    pub root: Option<PathBuf>,
}

/// A Rust file, and the enums in it that derive `Lexer`, or else `Logos`. Use it inside
/// [`with_large_stack`](super::with_large_stack).
pub struct SpecFile {
    source: Rc<Source>,
    tokens: Vec<TokenTree>,
    found: Found,
}

impl SpecFile {
    /// Finds the lexers in `text`, which messages call `name`.
    ///
    /// # Errors
    /// If the text is not made of Rust's tokens.
    pub fn new(name: String, text: String) -> Result<Self, Findings> {
        match Source::lex(name, text) {
            (source, Ok(tokens)) => Ok(Self { found: search(&tokens), source, tokens }),
            (source, Err(error)) => Err(Findings::new([&error.into()], &[source])),
        }
    }

    /// The index of each lexer that `name` fits, or of all. A name may leave out outer modules.
    pub fn named(&self, name: Option<&str>) -> Vec<usize> {
        let fitting = |fits: &dyn Fn(&str) -> bool| -> Vec<usize> {
            (0..self.found.items.len()).filter(|&index| fits(self.path(index))).collect()
        };
        let Some(name) = name else { return fitting(&|_| true) };
        let (exact, ending) = (fitting(&|path| path == name), format!("::{name}"));
        if exact.is_empty() { fitting(&|path| path.ends_with(&ending)) } else { exact }
    }

    /// The name of lexer `index`, after those of the modules and functions around it.
    pub fn path(&self, index: usize) -> &str {
        &self.found.items[index].path
    }

    /// Says which lexers the file has, or why it may have none.
    pub fn contents(&self) -> String {
        let (name, paths) = (&self.source.name, self.found.items.iter().map(|item| &item.path));
        match paths.len() {
            0 => format!(
                "{name} has no lexer: no enum outside a macro has `#[derive(Lexer)]` or `#[derive(Logos)]`"
            ),
            1 => format!("{name} has the lexer {}", listed(paths)),
            _ => format!("{name} has the lexers {}", listed(paths)),
        }
    }

    /// Compiles lexer `index` with `rules` added. It is `None` if it adds an error to `findings`.
    pub fn compile(
        &self,
        index: usize,
        rules: &[ExtraRule],
        settings: &Settings,
        findings: &mut Findings,
    ) -> Option<Lexer> {
        let (item, mut diagnostics) = (&self.found.items[index], Diagnostics::default());
        let mut sources = vec![Rc::clone(&self.source)];
        let mut filter = AttributeFilter {
            source: &self.source,
            dialect: item.dialect,
            derive_names: self.found.derive_names(item.dialect),
            cfg: &settings.cfg,
            edits: Edits::default(),
            conditions: Default::default(),
        };
        let input = derive_input(item, &mut filter).map_err(|error| diagnostics.push(*error));
        let AttributeFilter { mut edits, conditions, .. } = filter;
        let lexer = input.ok().and_then(|mut input| {
            sources.extend(extra_rule::add(rules, &mut input, &mut edits, &mut diagnostics));
            let package = Package::of_files(settings.root.clone());
            let mut spec =
                parse_in(item.dialect, input.into_token_stream(), &package, &mut diagnostics)?;
            sources.extend(spec.includes.iter().map(Source::included));
            spec.backend = settings.backend.unwrap_or(spec.backend);
            let (automata, tables) = compile(&spec, &mut diagnostics)?;
            let (path, place) = (item.path.clone(), extent(&item.tokens));
            Some(Lexer {
                path,
                spec,
                automata,
                tables,
                conditions,
                sources: sources.clone(),
                edits,
                place,
            })
        });
        findings.append(Findings::new(diagnostics.iter(), &sources));
        lexer
    }

    /// The file with the derives of `lexers` expanded. It fits `include!` as well as `mod`.
    ///
    /// # Errors
    /// If a type or a callback, put in its place, is not valid Rust.
    pub fn expand(&self, lexers: &[Lexer]) -> Result<String, Findings> {
        let (source, mut edits) = (&self.source, Edits::default());
        let inner_attributes = move_inner_attributes(source, &self.tokens, &mut edits);
        for lexer in lexers {
            let gates = lexer.conditions.gates.iter().map(|gate| format!("#[cfg({gate})]"));
            let at_top = inner_attributes.iter().filter(|_| !lexer.path.contains("::")).cloned();
            let own = lints::allowance(&lexer.spec).into_iter().chain([KEEP_LAYOUT]);
            let attributes: String = at_top.chain(gates).chain(own.map(str::to_owned)).collect();
            let levels = source.indent_at(lexer.place.start).replace('\t', "    ").len() / 4;
            let (levels, remarks) = (levels.min(MOST_INDENTS), lexer.remarks());
            let formatter = Formatter { attributes, levels, remarks };
            let text = (lexer.code())
                .and_then(|items| formatter.format(items))
                .map_err(|error| Findings::new([&error.into()], &[Rc::clone(source)]))?;
            edits.append(&lexer.edits);
            edits.extend_item(lexer.place.end, text);
        }
        for &start in &self.found.imports {
            edits.insert_lines(start, "#[allow(unused_imports)]".to_owned());
        }
        for &start in &self.found.functions {
            let lints = "clippy::too_many_lines, clippy::mixed_attributes_style";
            edits.insert_lines(start, format!("    #![allow({lints})]"));
        }
        // The name alone, so that the bytes do not depend on where the file is.
        let name = Path::new(&source.name).file_name().unwrap_or_default().to_string_lossy();
        let header =
            format!("// @generated by lexgen from {}. Edit that file instead.", one_line(&name));
        Ok(format!("{header}\n\n{}\n", edits.apply(source).trim_end()))
    }
}

/// The enum as rustc would hand it to the derive.
fn derive_input(
    item: &Item,
    filter: &mut AttributeFilter<'_>,
) -> Result<DeriveInput, Box<Diagnostic>> {
    depth::check(&item.tokens)?;
    let input = syn::parse2(TokenStream::from_iter(item.tokens.iter().cloned()));
    let filtered = input.and_then(|mut input| filter.apply(&mut input).map(|()| input));
    filtered.map_err(|error| Box::new(error.into()))
}
