//! Rules that a build script adds to an enum.

use std::collections::HashMap;
use std::rc::Rc;

use lexgen_spec::depth;
use proc_macro2::{Span, TokenStream};
use syn::parse::Parser;
use syn::spanned::Spanned;
use syn::{Attribute, Data, DeriveInput};

use super::edits::{Edits, commented};
use super::source::Source;
use crate::{Diagnostic, Diagnostics};

/// A rule that is not in the file.
#[derive(Clone, Debug)]
pub struct ExtraRule {
    /// What messages call the place where it was made.
    pub origin: String,
    /// The attribute that it stands for, such as `#[token("if")]`.
    pub attribute: String,
    /// Its variant, which is added if the enum has none of that name. A skip has none.
    pub variant: Option<String>,
    /// Whether it is a mistake if the enum has that variant already.
    pub needs_new_variant: bool,
}

/// Adds `rules` to `input` and to its text, and gives their sources.
pub(super) fn add(
    rules: &[ExtraRule],
    input: &mut DeriveInput,
    edits: &mut Edits,
    diagnostics: &mut Diagnostics,
) -> Vec<Rc<Source>> {
    let Data::Enum(data) = &mut input.data else { return Vec::new() };
    let (variants, mut sources) = (&mut data.variants, Vec::new());
    let starts: Vec<_> = variants.iter().map(|v| v.ident.span().byte_range().start).collect();
    let mut indices: HashMap<_, _> =
        variants.iter().map(|v| v.ident.to_string()).zip(0..).collect();
    let needs_comma = variants
        .last()
        .filter(|_| !variants.trailing_punct())
        .map(|last| last.span().byte_range().end);
    // For each new variant: its rules as comments, and its name.
    let mut added: Vec<(String, String)> = Vec::new();
    for rule in rules {
        let (source, parsed) = rule.parse();
        sources.push(source);
        let (attribute, name) = match parsed {
            Ok(parsed) => parsed,
            Err(diagnostic) => {
                diagnostics.push(*diagnostic);
                continue;
            }
        };
        let comment = commented(&rule.attribute, "");
        let Some(name) = name else {
            input.attrs.push(attribute);
            let first = input.vis.span().byte_range();
            let keyword = data.enum_token.span.byte_range();
            edits.insert_lines(if first.is_empty() { keyword } else { first }.start, comment);
            continue;
        };
        if let Some(&index) = indices.get(&name.to_string()).filter(|_| rule.needs_new_variant) {
            let message =
                format!("the keyword cannot have the variant `{name}`: that name is taken");
            let error = Diagnostic::error(name.span(), message)
                .with_label(variants[index].ident.span(), "it is taken here");
            diagnostics.push(error.with_help("name its variant with `Rule::token(variant, word)`"));
            continue;
        }
        let index = *indices.entry(name.to_string()).or_insert_with(|| {
            added.push((String::new(), name.to_string()));
            variants.push(syn::parse_quote!(#name));
            variants.len() - 1
        });
        variants[index].attrs.push(attribute);
        match starts.get(index) {
            Some(&start) => edits.insert_lines(start, comment),
            None => added[index - starts.len()].0 += &(comment + "\n"),
        }
    }
    if !added.is_empty() {
        if let Some(end) = needs_comma {
            edits.extend_item(end, ",".to_owned());
        }
        let declare = |(rules, name)| format!("/// Added by the build script.\n{rules}{name},");
        let lines = added.into_iter().map(declare).collect::<Vec<_>>().join("\n");
        let lines = format!("    {}", lines.replace('\n', "\n    "));
        edits.insert_lines(data.brace_token.span.close().byte_range().start, lines);
    }
    sources
}

type Parsed = Result<(Attribute, Option<syn::Ident>), Box<Diagnostic>>;

impl ExtraRule {
    fn parse(&self) -> (Rc<Source>, Parsed) {
        let name = self.variant.as_deref().unwrap_or_default();
        let (source, tokens) =
            Source::lex(self.origin.clone(), format!("{} {name}", self.attribute));
        let parsed = tokens.map_err(|error| Box::new(error.into())).and_then(|mut tokens| {
            depth::check(&tokens)?;
            let rest = TokenStream::from_iter(tokens.split_off(2));
            let attributes = Attribute::parse_outer.parse2(TokenStream::from_iter(tokens));
            let attribute = attributes.map_err(|error| Box::new(error.into()))?.remove(0);
            let place = rest.clone().into_iter().next().map(|token| token.span());
            match syn::parse2::<syn::Ident>(rest) {
                Ok(ident) => Ok((attribute, Some(ident))),
                Err(_) if self.variant.is_none() && place.is_none() => Ok((attribute, None)),
                Err(_) => Err(bad_name(name, place.unwrap_or(attribute.pound_token.span))),
            }
        });
        (source, parsed)
    }
}

fn bad_name(name: &str, place: Span) -> Box<Diagnostic> {
    let error = Diagnostic::error(place, format!("{name:?} cannot be the name of a variant"));
    Box::new(error.with_help(
        "a name is one identifier, and no keyword of Rust; `Rule::keyword` makes one from a word",
    ))
}
