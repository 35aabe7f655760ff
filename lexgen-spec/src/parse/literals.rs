//! String literals, the macros that make one, and what people write in their place.

use proc_macro2::{Delimiter, Group, Ident, Spacing, TokenStream, TokenTree};

use super::arguments::equals;
use crate::syntax::{Input, Parsed, Path, Value, value_of};
use crate::{Diagnostic, Literal};

/// Reads `= "literal"` after `name`.
pub(super) fn literal_value(
    name: &Ident,
    input: &Input,
    origin: Option<&String>,
) -> Parsed<Literal> {
    literal(equals(name, input)?, origin)
}

pub(super) fn literal(input: &Input, origin: Option<&String>) -> Parsed<Literal> {
    let (span, origin) = (input.span(), origin.cloned());
    if let Some(name) = known_macro(input) {
        let value = expand(&name, input)?.into_bytes();
        return Ok(Literal { value, is_bytes: false, span: name.span(), origin });
    }
    refuse_constant(input)?;
    let Some(Value::Text { bytes: value, is_byte_string: is_bytes, has_suffix }) = value_of(input)
    else {
        return Err(Diagnostic::error(span, "expected a string literal").into());
    };
    if has_suffix {
        return Err(Diagnostic::error(span, "a string literal takes no suffix").into());
    }
    Ok(Literal { value, is_bytes, span, origin })
}

/// The name of the macro that is called next, if it is `concat!` or `stringify!`. A derive gets such
/// calls unexpanded, and these two need nothing but their arguments.
pub(super) fn known_macro(input: &Input) -> Option<Ident> {
    let ahead = input.clone();
    let name = Path::read(&ahead).ok()?.last().clone();
    (ahead.sees("!") && (name == "concat" || name == "stringify")).then_some(name)
}

/// Reads the call of a macro, and gives its brackets.
pub(super) fn macro_arguments(input: &Input) -> Parsed<Group> {
    Path::read(input)?;
    input.expect("!")?;
    input.any_group().ok_or_else(|| input.error("expected delimiter"))
}

fn expand(name: &Ident, input: &Input) -> Parsed<String> {
    let arguments = macro_arguments(input)?;
    if name == "stringify" {
        return stringify(arguments.stream()).ok_or_else(|| {
            let message = "in a rule, `stringify!` takes only words, or only punctuation";
            let help = "Rust does not promise where it puts spaces: join the parts with `concat!`";
            Diagnostic::error(name.span(), message).with_help(help).into()
        });
    }
    concat(&Input::inside(&arguments))
}

fn concat(input: &Input) -> Parsed<String> {
    let mut text = String::new();
    while !input.is_empty() {
        if let Some(name) = known_macro(input) {
            text += &expand(&name, input)?;
        } else {
            refuse_constant(input)?;
            let span = input.span();
            text += &match value_of(input) {
                Some(Value::Text { bytes, is_byte_string: false, .. }) => {
                    String::from_utf8_lossy(&bytes).into_owned()
                }
                Some(Value::Char(part) | Value::Integer(part) | Value::Float(part)) => part,
                Some(Value::Bool(part)) => part.to_string(),
                _ => {
                    let message = "`concat!` takes strings, characters, numbers and booleans";
                    return Err(Diagnostic::error(span, message).into());
                }
            };
        }
        if !input.is_empty() {
            input.expect(",")?;
        }
    }
    Ok(text)
}

/// It is `None` if words and punctuation are mixed, or if there are brackets. A lifetime is a word.
fn stringify(tokens: TokenStream) -> Option<String> {
    let (mut text, mut has_words, mut has_marks) = (String::new(), false, false);
    let mut pending = vec![TokenTree::Group(Group::new(Delimiter::None, tokens))];
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group) if group.delimiter() == Delimiter::None => {
                pending.extend(Vec::from_iter(group.stream()).into_iter().rev());
            }
            TokenTree::Group(_) => return None,
            TokenTree::Punct(mark) => {
                has_marks |= mark.as_char() != '\'';
                text.push(mark.as_char());
                text.extend((mark.spacing() == Spacing::Alone).then_some(' '));
            }
            word => {
                has_words = true;
                text += &format!("{word} ");
            }
        }
    }
    (!(has_words && has_marks)).then(|| text.trim_end().to_owned())
}

/// Explains why a constant or a macro cannot stand where a literal must.
pub(super) fn refuse_constant(input: &Input) -> Parsed<()> {
    let ahead = input.clone();
    let Ok(path) = Path::read(&ahead) else { return Ok(()) };
    let name = path.last();
    let (what, example) = match ahead.sees("!") {
        true => (format!("macro `{name}!`"), "name".to_owned()),
        false if ahead.is_at_comma_or_end() => (format!("constant `{name}`"), name.to_string()),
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
