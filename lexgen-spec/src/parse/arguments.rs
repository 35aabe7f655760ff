//! Comma-separated arguments, and the kinds of value that they share.

use proc_macro2::{Ident, Span, TokenStream};

use crate::syntax::{Attribute, Code, Input, Mistake, Parsed, Value, value_of};
use crate::text::{closest, listed};
use crate::{Diagnostic, Diagnostics, IgnoredCase, Lint};

/// The inside of a pair of parentheses, and their place.
pub(super) struct Arguments {
    pub(super) tokens: TokenStream,
    pub(super) span: Span,
    /// The [origin](crate::Place::origin) of each token, if they have one. The last serves the rest.
    pub(super) origins: Vec<String>,
}

impl Arguments {
    pub(super) fn new(tokens: TokenStream, span: Span) -> Self {
        Self { tokens, span, origins: Vec::new() }
    }

    pub(super) fn of(attribute: &Attribute, example: &str) -> Parsed<Self> {
        let Attribute { name, list, .. } = attribute;
        let Some(list) = list else {
            let message = format!("expected arguments, as in `#[{name}({example})]`");
            return Err(Diagnostic::error(name.span(), message).into());
        };
        Ok(Self::new(list.stream(), list.span()))
    }

    pub(super) fn after(name: &Ident, input: &Input) -> Parsed<Self> {
        let Some(list) = input.group("(") else {
            return Err(Diagnostic::error(name.span(), format!("expected `{name}(...)`")).into());
        };
        Ok(Self::new(list.stream(), list.span()))
    }

    pub(super) fn input(&self) -> Input {
        Input::new(self.tokens.clone(), self.span)
    }

    /// Calls `read` for each argument, with its position and its origin. After a mistake it goes on
    /// at the next comma.
    pub(super) fn for_each(
        self,
        diagnostics: &mut Diagnostics,
        mut read: impl FnMut(usize, &Input, Option<&String>) -> Parsed<()>,
    ) {
        let (input, mut position) = (&self.input(), 0);
        while !input.is_empty() {
            let origin = self.origins.get(input.position()).or(self.origins.last());
            let mut result = read(position, input, origin);
            if result.is_ok() && !input.is_at_comma_or_end() {
                result = input.expect(",");
            }
            if let Err(Mistake(mut diagnostic)) = result {
                diagnostic.place.origin = origin.cloned();
                diagnostics.push(*diagnostic);
            }
            while !input.is_at_comma_or_end() {
                input.next_tree();
            }
            input.eat(",");
            position += 1;
        }
    }

    /// A list of one or more names.
    pub(super) fn names(self) -> Parsed<Vec<Ident>> {
        self.list(Input::name)
    }

    /// A list of one or more items, each of which `read` reads.
    pub(super) fn list(self, read: fn(&Input) -> Parsed<Ident>) -> Parsed<Vec<Ident>> {
        let (input, mut names) = (self.input(), Vec::new());
        while !input.is_empty() {
            names.push(read(&input)?);
            if !input.is_empty() {
                input.expect(",")?;
            }
        }
        if names.is_empty() {
            return Err(Diagnostic::error(self.span, "expected at least one name").into());
        }
        Ok(names)
    }
}

pub(super) fn name(input: &Input) -> Parsed<Ident> {
    input.word().map_err(|_| input.error("expected the name of an argument"))
}

/// Reads the `=` after `name`, and gives the input back for the value.
pub(super) fn equals<'i>(name: &Ident, input: &'i Input) -> Parsed<&'i Input> {
    if !input.eat("=") || input.is_empty() {
        return Err(Diagnostic::error(name.span(), format!("expected `{name} = ...`")).into());
    }
    Ok(input)
}

pub(super) fn number(name: &Ident, input: &Input) -> Parsed<usize> {
    let span = equals(name, input)?.span();
    let Some(Value::Integer(digits)) = value_of(input) else {
        return Err(Diagnostic::error(span, "expected integer literal").into());
    };
    let message = format!("`{name}` must be a whole number from 0 to {}", u32::MAX);
    Ok(digits.parse::<u32>().map_err(|_| Diagnostic::error(span, message))? as usize)
}

pub(super) fn boolean(name: &Ident, input: &Input) -> Parsed<bool> {
    let span = equals(name, input)?.span();
    match value_of(input) {
        Some(Value::Bool(value)) => Ok(value),
        _ => Err(Diagnostic::error(span, "expected boolean literal").into()),
    }
}

pub(super) fn a_type(input: &Input) -> Parsed<TokenStream> {
    let mut code = Code::new(input);
    code.a_type(true)?;
    let tokens = code.into_stream();
    // The front ends that read files have no rustc behind them to check what is inside.
    #[cfg(feature = "files")]
    syn::parse2::<syn::Type>(tokens.clone())?;
    Ok(tokens)
}

pub(super) fn set_once<T>(slot: &mut Option<T>, name: &Ident, value: T) -> Parsed<()> {
    if slot.is_some() {
        return Err(Diagnostic::error(name.span(), format!("`{name}` is given twice")).into());
    }
    *slot = Some(value);
    Ok(())
}

pub(super) fn unknown(what: &str, name: &Ident, known: &[&str]) -> Mistake {
    let help = match closest(&name.to_string(), known) {
        Some(other) => format!("did you mean `{other}`?"),
        None => format!("expected one of {}", listed(known)),
    };
    Diagnostic::error(name.span(), format!("unknown {what} `{name}`")).with_help(help).into()
}

/// Reads `(case)` or `(ascii_case)` after `ignore`.
pub(super) fn ignored_case(name: &Ident, input: &Input) -> Parsed<IgnoredCase> {
    match &Arguments::after(name, input)?.names()?[..] {
        [flag] if flag == "case" => Ok(IgnoredCase::Unicode),
        [flag] if flag == "ascii_case" => Ok(IgnoredCase::Ascii),
        [flag] => Err(unknown("flag", flag, &["case", "ascii_case"])),
        _ => {
            Err(Diagnostic::error(name.span(), "`ignore` takes one of `case` and `ascii_case`")
                .into())
        }
    }
}

/// Reads the list after `allow`.
pub(super) fn lints(name: &Ident, input: &Input, known: &[Lint]) -> Parsed<Vec<Lint>> {
    let (names, mut lints) = (Vec::from_iter(known.iter().map(|lint| lint.name())), Vec::new());
    for name in Arguments::after(name, input)?.names()? {
        let index = names.iter().position(|known| name == known);
        lints.push(known[index.ok_or_else(|| unknown("warning", &name, &names))?]);
    }
    Ok(lints)
}
