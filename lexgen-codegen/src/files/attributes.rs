//! Does for an enum what rustc does around a derive: settles `cfg` and `cfg_attr`, and takes the
//! derive's own attributes out of the text.

use std::collections::BTreeMap;

use proc_macro2::{TokenStream, TokenTree};
use quote::ToTokens;
use syn::{Attribute, Data, DeriveInput};

use super::cfg::Cfg;
use super::edits::Edits;
use super::search::{arguments, is_word};
use super::source::Source;
use crate::Dialect;

const OURS: [&str; 5] = ["lexer", "token", "regex", "fallback", "eof"];

/// One attribute, taken out of any `cfg_attr`s.
struct Meta {
    conditions: Vec<Vec<TokenTree>>,
    tokens: Vec<TokenTree>,
}

impl Meta {
    fn all_in(attribute: &Attribute) -> Vec<Self> {
        let tokens = Vec::from_iter(attribute.meta.to_token_stream());
        let (mut metas, mut pending) = (Vec::new(), vec![Self { conditions: Vec::new(), tokens }]);
        while let Some(mut meta) = pending.pop() {
            let parts = arguments(&meta.tokens, "cfg_attr").unwrap_or_default();
            let Some((condition, inner)) = parts.split_first() else {
                metas.push(meta);
                continue;
            };
            meta.conditions.push(condition.clone());
            let inner = inner.iter().rev().cloned();
            pending
                .extend(inner.map(|tokens| Self { conditions: meta.conditions.clone(), tokens }));
        }
        metas
    }

    fn is_ours(&self, dialect: Dialect) -> bool {
        let is_path = self.tokens.get(1).is_some_and(|token| token.to_string() == ":");
        let name = self.tokens[0].to_string();
        !is_path && (OURS.contains(&name.as_str()) || dialect.reads(&name, self.tokens.len() == 1))
    }

    /// The attribute that has `text` under the same conditions.
    fn written(&self, text: &str, source: &Source) -> String {
        let wrap =
            |inner, condition: &Vec<_>| format!("cfg_attr({}, {inner})", source.text_of(condition));
        format!("#[{}]", self.conditions.iter().rev().fold(text.to_owned(), wrap))
    }

    /// If it is a `cfg`, the predicate under which its item is there.
    fn gate(&self, source: &Source) -> Option<String> {
        let [predicate] = &arguments(&self.tokens, "cfg")?[..] else { return None };
        let wrap =
            |inner, condition: &Vec<_>| format!("any(not({}), {inner})", source.text_of(condition));
        Some(self.conditions.iter().fold(source.text_of(predicate).to_owned(), wrap))
    }
}

fn asks_for_kinds(attribute: &Attribute) -> bool {
    let tokens = Vec::from_iter(attribute.meta.to_token_stream());
    let arguments = arguments(&tokens, "lexer").unwrap_or_default();
    arguments.iter().any(|argument| is_word(&argument[0], "kind"))
}

/// What conditional compilation means for the code of one lexer. Predicates are source text.
#[derive(Default)]
pub(super) struct Conditions {
    /// The derive happens only where all of these hold.
    pub(super) gates: Vec<String>,
    /// The predicates that chose among the rules, each with the value it was taken to have.
    pub(super) assumed: BTreeMap<String, bool>,
}

pub(super) struct AttributeFilter<'a> {
    pub(super) source: &'a Source,
    pub(super) dialect: Dialect,
    pub(super) derive_names: &'a [String],
    pub(super) cfg: &'a Cfg,
    pub(super) edits: Edits,
    pub(super) conditions: Conditions,
}

impl AttributeFilter<'_> {
    /// Leaves in `input` only the attributes that the derive would see and use. A variant
    /// that is configured out keeps its place in the text, marked `#[cfg(any())]`.
    pub(super) fn apply(&mut self, input: &mut DeriveInput) -> syn::Result<()> {
        let metas = input.attrs.iter().flat_map(Meta::all_in);
        self.conditions.gates = metas.filter_map(|meta| meta.gate(self.source)).collect();
        self.keep_ours(&mut input.attrs)?;
        let Data::Enum(data) = &mut input.data else { return Ok(()) };
        // Kinds cover the variants that have no rules as well.
        let has_kinds = input.attrs.iter().any(asks_for_kinds);
        for variant in &mut data.variants {
            let mut is_present = true;
            let metas: Vec<_> = variant.attrs.iter().flat_map(Meta::all_in).collect();
            self.keep_ours(&mut variant.attrs)?;
            for meta in &metas {
                if let Some([predicate]) = arguments(&meta.tokens, "cfg").as_deref()
                    && is_present
                    && (has_kinds || !variant.attrs.is_empty())
                    && self.all_hold(&meta.conditions)?
                    && !self.holds(predicate)?
                {
                    is_present = false;
                }
            }
            if !is_present {
                variant.attrs = vec![syn::parse_quote!(#[cfg(any())])];
            }
        }
        Ok(())
    }

    fn keep_ours(&mut self, attributes: &mut Vec<Attribute>) -> syn::Result<()> {
        let mut ours = Vec::new();
        for attribute in std::mem::take(attributes) {
            let (mut others, mut is_changed) = (Vec::new(), false);
            for meta in Meta::all_in(&attribute) {
                if meta.is_ours(self.dialect) {
                    is_changed = true;
                    ours.push((attribute.clone(), meta));
                } else if let Some(derives) = self.other_derives(&meta) {
                    is_changed = true;
                    let derive = format!("derive({derives})");
                    others
                        .extend((!derives.is_empty()).then(|| meta.written(&derive, self.source)));
                } else {
                    others.push(meta.written(self.source.text_of(&meta.tokens), self.source));
                }
            }
            let range = attribute.pound_token.span.byte_range().start
                ..attribute.bracket_token.span.close().byte_range().end;
            match (is_changed, others.is_empty()) {
                (false, _) => {}
                (true, true) => self.edits.comment_out(range),
                (true, false) => self.edits.replace(range, others.join(" ")),
            }
        }
        for (attribute, Meta { conditions, tokens }) in ours {
            if self.all_hold(&conditions)? {
                let meta = syn::parse2(TokenStream::from_iter(tokens))?;
                attributes.push(Attribute { meta, ..attribute });
            }
        }
        Ok(())
    }

    /// If `meta` derives `Lexer`, what else it derives. Its conditions become gates.
    fn other_derives(&mut self, meta: &Meta) -> Option<String> {
        let is_lexer = |path: &Vec<TokenTree>| {
            self.derive_names.iter().any(|name| is_word(&path[path.len() - 1], name))
        };
        let (lexers, others): (Vec<_>, Vec<_>) =
            arguments(&meta.tokens, "derive")?.into_iter().partition(is_lexer);
        lexers.first()?;
        let text = |tokens: &Vec<TokenTree>| self.source.text_of(tokens).to_owned();
        self.conditions.gates.extend(meta.conditions.iter().map(text));
        Some(others.iter().map(text).collect::<Vec<_>>().join(", "))
    }

    fn all_hold(&mut self, predicates: &[Vec<TokenTree>]) -> syn::Result<bool> {
        predicates.iter().try_fold(true, |so_far, predicate| Ok(so_far && self.holds(predicate)?))
    }

    fn holds(&mut self, predicate: &[TokenTree]) -> syn::Result<bool> {
        let text = self.source.text_of(predicate).to_owned();
        if self.conditions.gates.contains(&text) {
            return Ok(true);
        }
        let value = self.cfg.holds(predicate)?;
        self.conditions.assumed.insert(text, value);
        Ok(value)
    }
}
