//! `source = T`, by which logos chose between text and bytes before 0.16.

use syn::{GenericArgument, PathArguments, Type};

/// Types whose references coerce to those of what they hold.
const POINTERS: [&str; 4] = ["Box", "Rc", "Arc", "Cow"];

/// Whether a source of this type is text rather than bytes. It is `None` if it is neither.
pub(super) fn is_text(source: &Type) -> Option<bool> {
    match source {
        Type::Group(inner) => is_text(&inner.elem),
        Type::Paren(inner) => is_text(&inner.elem),
        Type::Reference(inner) => is_text(&inner.elem),
        Type::Slice(slice) => is_byte(&slice.elem).then_some(false),
        _ => match named(source)? {
            (name, None) if name == "str" || name == "String" => Some(true),
            (name, Some(element)) if name == "Vec" => is_byte(element).then_some(false),
            (name, Some(target)) if POINTERS.contains(&name.as_str()) => is_text(target),
            _ => None,
        },
    }
}

fn is_byte(element: &Type) -> bool {
    named(element).is_some_and(|(name, _)| name == "u8")
}

/// The last name of a path, and its first type argument.
fn named(path: &Type) -> Option<(String, Option<&Type>)> {
    let Type::Path(path) = path else { return None };
    let last = path.path.segments.last()?;
    let argument = match &last.arguments {
        PathArguments::AngleBracketed(list) => {
            list.args.iter().find_map(|argument| match argument {
                GenericArgument::Type(argument) => Some(argument),
                _ => None,
            })
        }
        _ => None,
    };
    Some((last.ident.to_string(), argument))
}
