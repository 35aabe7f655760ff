//! String literals, and what people write in their place.

use proc_macro2::Ident;
use syn::parse::ParseStream;
use syn::{Lit, Token};

use super::arguments::{Parsed, equals};
use crate::{Diagnostic, Literal};

/// Reads `= "literal"` after `name`.
pub(super) fn literal_value(
    name: &Ident,
    input: ParseStream<'_>,
    origin: Option<&String>,
) -> Parsed<Literal> {
    equals(name, input)?;
    literal(input, origin)
}

pub(super) fn literal(input: ParseStream<'_>, origin: Option<&String>) -> Parsed<Literal> {
    refuse_constant(input)?;
    let span = input.span();
    let (value, is_bytes, suffixed) = match input.parse() {
        Ok(Lit::Str(text)) => (text.value().into_bytes(), false, !text.suffix().is_empty()),
        Ok(Lit::ByteStr(bytes)) => (bytes.value(), true, !bytes.suffix().is_empty()),
        _ => return Err(Diagnostic::error(span, "expected a string literal").into()),
    };
    if suffixed {
        return Err(Diagnostic::error(span, "a string literal takes no suffix").into());
    }
    Ok(Literal { value, is_bytes, span, origin: origin.cloned() })
}

/// Explains why a constant or a macro cannot stand where a literal must.
pub(super) fn refuse_constant(input: ParseStream<'_>) -> Parsed<()> {
    let ahead = input.fork();
    let Ok(path) = ahead.call(syn::Path::parse_mod_style) else { return Ok(()) };
    let name = &path.segments[path.segments.len() - 1].ident;
    let (what, example) = match ahead.peek(Token![!]) {
        true => (format!("macro `{name}!`"), "name".to_owned()),
        false if ahead.is_empty() || ahead.peek(Token![,]) => {
            (format!("constant `{name}`"), name.to_string())
        }
        false => return Ok(()),
    };
    let message =
        format!("expected a string literal: a lexer is generated before the {what} has a value");
    let help = format!(
        "write the text here, or define `#[lexer(subpattern {example} = \"...\")]` and use it as \
         `\"(?&{example})\"`; enums can share subpatterns by `#[lexer(include = \"file\")]`"
    );
    Err(Diagnostic::error(name.span(), message).with_help(help).into())
}
