//! `#[derive(Logos)]`, as logos 0.13 to 0.16 read it.

use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};

use super::{rename, source_type};
use crate::parse::arguments::{a_type, equals};
use crate::syntax::{Attribute, Input, Item};
use crate::{Diagnostic, Diagnostics, Lint, Package, Spec, quote, quote_spanned};

/// Attributes that logos still allows and no longer reads.
pub(super) const OBSOLETE: [&str; 2] = ["end", "extras"];

/// The arguments that logos reads on the enum, and passes over anywhere else.
const ENUM_ARGUMENTS: [&str; 6] = ["skip", "subpattern", "error", "extras", "source", "utf8"];

pub(super) fn parse(mut item: Item, package: &Package, diagnostics: &mut Diagnostics) -> Spec {
    for (index, list) in item.attribute_lists().into_iter().enumerate() {
        drop_unread(list, index == 0, diagnostics);
    }

    let mut named = Vec::new();
    for_each_list(&mut item, &mut |tokens| {
        named.extend(split(tokens).iter().filter_map(|a| name(a)))
    });
    let names = |wanted: &[&str]| named.iter().any(|name| wanted.iter().any(|word| name == word));
    let has_modes = names(&["modes", "push", "include"]);
    for_each_list(&mut item, &mut |tokens| *tokens = translate(tokens, has_modes, diagnostics));

    let mut spec = crate::parse::parse(&item, package, diagnostics);
    if !names(&["source", "utf8"]) && spec.rules.iter().any(|rule| rule.pattern.is_bytes) {
        spec.is_utf8 = false;
    }
    let runtime = &spec.types.runtime;
    spec.types.runtime =
        if names(&["crate"]) { quote!(#runtime::lexgen) } else { quote!(::logos::lexgen) };
    spec.types.error.get_or_insert_with(|| quote!(()));
    spec.callback_depth.get_or_insert(usize::MAX);
    spec.is_for_logos = true;
    spec
}

/// Takes out the attributes that logos passes over at this place, and renames `#[logos]`.
fn drop_unread(attributes: &mut Vec<Attribute>, on_enum: bool, diagnostics: &mut Diagnostics) {
    attributes.retain_mut(|attribute| {
        let word = attribute.name.clone();
        let reason = match word.to_string().as_str() {
            word if OBSOLETE.contains(&word) => "logos no longer reads it either",
            "token" | "regex" if on_enum => "it belongs on a variant",
            "logos" if !on_enum && is_for_enum(attribute) => "it belongs on the enum",
            "logos" => {
                rename(attribute);
                return true;
            }
            _ => return true,
        };
        diagnostics.push(no_effect(word.span(), &format!("#[{word}]"), reason));
        false
    });
}

fn is_for_enum(attribute: &Attribute) -> bool {
    let Some(list) = &attribute.list else { return false };
    let first = split(&list.stream()).first().and_then(|argument| name(argument));
    first.is_some_and(|first| ENUM_ARGUMENTS.iter().any(|known| first == known))
}

fn no_effect(place: Span, what: &str, reason: &str) -> Diagnostic {
    Diagnostic::warning(Lint::NoEffect, place, format!("`{what}` has no effect: {reason}"))
}

/// Calls `visit` with the arguments of each attribute of ours.
fn for_each_list(item: &mut Item, visit: &mut dyn FnMut(&mut TokenStream)) {
    for attributes in item.attribute_lists() {
        for Attribute { name, list, .. } in attributes {
            if let Some(list) = list
                && ["lexer", "token", "regex"].iter().any(|ours| name == ours)
            {
                let (mut tokens, span) = (list.stream(), list.span());
                visit(&mut tokens);
                *list = Group::new(list.delimiter(), tokens);
                list.set_span(span);
            }
        }
    }
}

/// Cuts after each comma, and after a `name(...)` that another argument follows without one, as
/// logos allows. A comma inside a type or a closure cuts too, so the pieces must stay in order.
fn split(tokens: &TokenStream) -> Vec<Vec<TokenTree>> {
    let mut pieces = vec![Vec::new()];
    for token in tokens.clone() {
        let piece = pieces.last_mut().expect("there is one from the start");
        let lacks_comma = matches!(
            (&piece[..], &token),
            ([TokenTree::Ident(name), TokenTree::Group(list)], TokenTree::Ident(_))
                if list.delimiter() == Delimiter::Parenthesis
                    && ["ignore", "skip", "error"].iter().any(|known| name == known)
        );
        if lacks_comma {
            piece.extend(quote_spanned!(token.span()=> ,));
            pieces.push(vec![token]);
        } else {
            let ends = is_comma(&token);
            piece.push(token);
            pieces.extend(ends.then(Vec::new));
        }
    }
    pieces
}

fn is_comma(token: &TokenTree) -> bool {
    matches!(token, TokenTree::Punct(mark) if mark.as_char() == ',')
}

/// The name of an argument that has a value. A path, such as `crate::number`, has none.
fn name(argument: &[TokenTree]) -> Option<Ident> {
    match argument {
        [_, TokenTree::Punct(mark), ..] if mark.as_char() != '=' => None,
        [TokenTree::Ident(name), _, ..] => Some(name.clone()),
        _ => None,
    }
}

fn translate(tokens: &TokenStream, has_modes: bool, diagnostics: &mut Diagnostics) -> TokenStream {
    let pieces = split(tokens);
    // Only a rule starts with its pattern.
    let is_rule = match &pieces[0][..] {
        [TokenTree::Ident(_), TokenTree::Punct(mark), ..] => matches!(mark.as_char(), '!' | ':'),
        first => !matches!(first.first(), Some(TokenTree::Ident(_))),
    };
    let mut translated = TokenStream::new();
    for (position, mut piece) in pieces.into_iter().enumerate() {
        match (name(&piece), &mut piece[..]) {
            (Some(name), _) if !is_rule && name == "source" => match utf8(&name, piece) {
                Ok(argument) => translated.extend(argument),
                Err(error) => diagnostics.push(*error),
            },
            (Some(name), _) if !is_rule && name == "export_dir" => {
                let reason = "`lexgen table` and `lexgen report` draw the automaton";
                diagnostics.push(no_effect(name.span(), "export_dir", reason));
            }
            (Some(name), [_, TokenTree::Group(rule), ..]) if !is_rule && name == "skip" => {
                let (span, inner) =
                    (rule.span(), translate(&rule.stream(), has_modes, diagnostics));
                *rule = Group::new(rule.delimiter(), inner);
                rule.set_span(span);
                translated.extend(piece);
            }
            // With no mode to leave, this is a function that happens to have the name.
            (None, [TokenTree::Ident(word), rest @ ..])
                if is_rule
                    && position == 1
                    && !has_modes
                    && word == "pop"
                    && rest.iter().all(is_comma) =>
            {
                translated.extend(quote_spanned!(word.span()=> callback = #word,));
            }
            _ => translated.extend(piece),
        }
    }
    translated
}

/// From `source = T` to `utf8 = ...`.
fn utf8(name: &Ident, argument: Vec<TokenTree>) -> Result<TokenStream, Box<Diagnostic>> {
    let input = &Input::new(TokenStream::from_iter(argument), name.span());
    input.next();
    let source = equals(name, input).and_then(a_type).ok().filter(|_| input.is_at_comma_or_end());
    let is_text = source.as_ref().and_then(source_type::is_text).ok_or_else(|| {
        Diagnostic::error(
            name.span(),
            "`source` must be `str` or `[u8]`, or a standard type that holds one",
        )
        .with_help("pass the text or the bytes of your type to `lexer`, or scan it as a stream")
    })?;
    Ok(quote_spanned!(name.span()=> utf8 = #is_text,))
}
