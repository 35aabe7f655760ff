//! Finds the items that derive `Lexer` or `Logos`, in modules and functions too, without parsing the file.

use std::collections::BTreeSet;
use std::rc::Rc;

use proc_macro2::{Delimiter, TokenTree};

use super::source::extent;
use crate::Dialect;

/// An enum with its attributes, or any other type that derives `Lexer` by mistake.
pub(super) struct Item {
    /// Its name after those of the modules and functions around it, joined by `::`.
    pub(super) path: String,
    pub(super) tokens: Vec<TokenTree>,
    pub(super) dialect: Dialect,
}

#[derive(Default)]
pub(super) struct Found {
    /// In the order of the file.
    pub(super) items: Vec<Item>,
    /// The names that each derive goes by: its own, and what `use ... as` calls it.
    lexer_names: Vec<String>,
    logos_names: Vec<String>,
    /// The start of each `use` that may be there only for the derive.
    pub(super) imports: Vec<usize>,
    /// Where the body starts of each function that has a lexer in it.
    pub(super) functions: BTreeSet<usize>,
}

impl Found {
    pub(super) fn derive_names(&self, dialect: Dialect) -> &[String] {
        if dialect == Dialect::Logos { &self.logos_names } else { &self.lexer_names }
    }

    fn dialect(&self, attributes: &[TokenTree]) -> Option<Dialect> {
        let derived = derived_names(attributes);
        let derives = |names: &[String]| derived.iter().any(|name| names.contains(name));
        match (derives(&self.lexer_names), derives(&self.logos_names)) {
            (true, false) => Some(Dialect::Lexgen),
            (true, true) => Some(Dialect::BesideLogos),
            (false, true) => Some(Dialect::Logos),
            (false, false) => None,
        }
    }
}

/// The tokens between a pair of braces, or those of the file.
struct Scope {
    around: Rc<Surroundings>,
    tokens: Vec<TokenTree>,
}

#[derive(Clone, Default)]
struct Surroundings {
    path: String,
    /// Where the bodies of the functions among them start.
    functions: Vec<usize>,
}

impl Surroundings {
    fn within(&self, keyword: &TokenTree, name: &TokenTree, body: &TokenTree) -> Self {
        let mut inner = self.clone();
        inner.path += &format!("{name}::");
        inner.functions.extend(is_word(keyword, "fn").then(|| body.span().byte_range().start + 1));
        inner
    }
}

/// Deeper modules go by the names of the outer ones, so that paths cannot fill the memory.
const LONGEST_PATH: usize = 1_000;

pub(super) fn search(file: &[TokenTree]) -> Found {
    let scopes = scopes(file);
    let [lexer_names, logos_names] = ["Lexer", "Logos"].map(|name| aliases(name, &scopes));
    let mut found = Found { lexer_names, logos_names, ..Found::default() };
    let mut located = Vec::new();
    for (index, Scope { around, tokens }) in scopes.iter().enumerate() {
        for (attributes, name, item) in types(tokens) {
            let Some(dialect) = found.dialect(attributes) else { continue };
            let path = format!("{}{name}", around.path);
            located.push((index, Item { path, tokens: item.to_vec(), dialect }));
        }
    }
    // In a file with lexers of both kinds, those that derive `Logos` are left to logos.
    let only_logos = located.iter().all(|(_, item)| item.dialect == Dialect::Logos);
    located.retain(|(_, item)| only_logos || item.dialect != Dialect::Logos);
    let homes: BTreeSet<_> = located.iter().map(|(scope, _)| *scope).collect();
    let names = if only_logos { &found.logos_names } else { &found.lexer_names };
    for (index, Scope { around, tokens }) in scopes.iter().enumerate() {
        let has_lexer = homes.contains(&index);
        if has_lexer {
            found.functions.extend(&around.functions);
        }
        let serves_derive = |token: &TokenTree| {
            names.iter().any(|name| is_word(token, name)) || (has_lexer && is_mark(token, '*'))
        };
        let imports = imports(tokens).filter(|(_, import)| import.iter().any(serves_derive));
        found.imports.extend(imports.map(|(start, _)| start));
    }
    found.items = located.into_iter().map(|(_, item)| item).collect();
    found.items.sort_by_cached_key(|item| extent(&item.tokens).start);
    found
}

/// `name`, and what any `use ... as` calls it.
fn aliases(name: &str, scopes: &[Scope]) -> Vec<String> {
    let mut names = vec![name.to_owned()];
    for (_, import) in scopes.iter().flat_map(|scope| imports(&scope.tokens)) {
        let renames = import.windows(3).filter(|w| is_word(&w[0], name) && is_word(&w[1], "as"));
        names.extend(renames.map(|rename| rename[2].to_string()));
    }
    names
}

/// Every scope but those inside macros.
fn scopes(file: &[TokenTree]) -> Vec<Scope> {
    let (mut scopes, mut pending) =
        (Vec::new(), vec![Scope { around: Rc::default(), tokens: file.to_vec() }]);
    while let Some(Scope { around, tokens }) = pending.pop() {
        let mut name = None;
        for (index, token) in tokens.iter().enumerate() {
            match (&tokens[..index], token) {
                ([.., keyword], TokenTree::Ident(_))
                    if is_word(keyword, "mod") || is_word(keyword, "fn") =>
                {
                    name = (around.path.len() < LONGEST_PATH).then_some((keyword, token));
                }
                _ if is_mark(token, ';') => name = None,
                ([.., TokenTree::Ident(_), bang], _) if is_mark(bang, '!') => {}
                ([.., keyword, _, _], _) if is_word(keyword, "macro_rules") => {}
                _ => pending.extend(inside(token, Delimiter::Brace).map(|tokens| {
                    let inner =
                        name.take().map(|(keyword, name)| around.within(keyword, name, token));
                    Scope { around: inner.map_or_else(|| Rc::clone(&around), Rc::new), tokens }
                })),
            }
        }
        scopes.push(Scope { around, tokens });
    }
    scopes
}

/// Each private `use`: where its keyword is, and the tokens of its tree in order, without braces.
fn imports(tokens: &[TokenTree]) -> impl Iterator<Item = (usize, Vec<TokenTree>)> {
    tokens.split(|token| is_mark(token, ';')).filter_map(|statement| {
        let keyword = statement.iter().rposition(|token| is_word(token, "use"))?;
        let (before, tree) = statement.split_at(keyword);
        let is_private = match before.last() {
            Some(TokenTree::Group(group)) => group.delimiter() != Delimiter::Parenthesis,
            other => other.is_none(),
        };
        let (mut flat, mut pending) = (Vec::new(), Vec::from_iter(tree.iter().rev().cloned()));
        while let Some(token) = pending.pop() {
            match inside(&token, Delimiter::Brace) {
                Some(inner) => pending.extend(inner.into_iter().rev()),
                None => flat.push(token),
            }
        }
        is_private.then(|| (extent(tree).start, flat))
    })
}

/// The attributes, the name and all the tokens of each enum, struct or union.
fn types(tokens: &[TokenTree]) -> impl Iterator<Item = (&[TokenTree], &TokenTree, &[TokenTree])> {
    let mut rest = tokens;
    std::iter::from_fn(move || {
        while !rest.is_empty() {
            let (attributes, keyword) = head(rest);
            let declares = |word| rest.get(keyword).is_some_and(|token| is_word(token, word));
            if attributes == 0 || !["enum", "struct", "union"].into_iter().any(declares) {
                rest = &rest[attributes.max(1)..];
                continue;
            }
            let item;
            (item, rest) = rest.split_at(item_length(rest));
            return Some((&item[..attributes], item.get(keyword + 1)?, item));
        }
        None
    })
}

/// How many tokens the outer attributes of an item take, and where its keyword is.
pub(super) fn head(item: &[TokenTree]) -> (usize, usize) {
    let is_attribute =
        |pair: &&[TokenTree]| is_mark(&pair[0], '#') && is_group(&pair[1], Delimiter::Bracket);
    let attributes = 2 * item.chunks_exact(2).take_while(is_attribute).count();
    let visibility = match &item[attributes..] {
        [word, scope, ..] if is_word(word, "pub") => {
            1 + usize::from(is_group(scope, Delimiter::Parenthesis))
        }
        _ => 0,
    };
    (attributes, attributes + visibility)
}

/// How many of `tokens` their first item takes: up to its `;`, or its body.
pub(super) fn item_length(tokens: &[TokenTree]) -> usize {
    let needs_semicolon = match &tokens[head(tokens).1..] {
        [keyword, _, colon, ..] if is_word(keyword, "const") => is_mark(colon, ':'),
        [keyword, ..] => ["use", "static", "type"].iter().any(|word| is_word(keyword, word)),
        [] => false,
    };
    let ends = |&index: &usize| {
        // Braces before one of these are a generic argument.
        let goes_on = tokens.get(index + 1).is_some_and(|t| is_mark(t, '>') || is_mark(t, ','));
        is_mark(&tokens[index], ';')
            || (!needs_semicolon && !goes_on && is_group(&tokens[index], Delimiter::Brace))
    };
    (0..tokens.len()).find(ends).map_or(tokens.len(), |last| last + 1)
}

/// The last name of each path that `attributes` derive, under any `cfg_attr`.
fn derived_names(attributes: &[TokenTree]) -> Vec<String> {
    let bodies = attributes.iter().filter_map(|token| inside(token, Delimiter::Bracket));
    let (mut names, mut pending) = (Vec::new(), Vec::from_iter(bodies));
    while let Some(meta) = pending.pop() {
        let paths = arguments(&meta, "derive").into_iter().flatten();
        names.extend(paths.filter_map(|path| Some(path.last()?.to_string())));
        pending.extend(arguments(&meta, "cfg_attr").into_iter().flatten().skip(1));
    }
    names
}

/// The arguments of `meta`, if it is `name(...)`.
pub(super) fn arguments(meta: &[TokenTree], name: &str) -> Option<Vec<Vec<TokenTree>>> {
    let [word, group] = meta else { return None };
    let tokens = is_word(word, name).then(|| inside(group, Delimiter::Parenthesis))??;
    let parts = tokens.split(|token| is_mark(token, ',')).filter(|part| !part.is_empty());
    Some(parts.map(<[_]>::to_vec).collect())
}

pub(super) fn inside(token: &TokenTree, delimiter: Delimiter) -> Option<Vec<TokenTree>> {
    let TokenTree::Group(group) = token else { return None };
    (group.delimiter() == delimiter).then(|| Vec::from_iter(group.stream()))
}

pub(super) fn is_group(token: &TokenTree, delimiter: Delimiter) -> bool {
    matches!(token, TokenTree::Group(group) if group.delimiter() == delimiter)
}

pub(super) fn is_word(token: &TokenTree, word: &str) -> bool {
    matches!(token, TokenTree::Ident(ident) if ident == word)
}

pub(super) fn is_mark(token: &TokenTree, mark: char) -> bool {
    matches!(token, TokenTree::Punct(punct) if punct.as_char() == mark)
}
