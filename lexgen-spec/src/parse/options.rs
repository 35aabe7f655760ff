//! `#[lexer(...)]` on the enum.

use std::collections::VecDeque;

use proc_macro2::{Ident, Span, TokenStream};

use super::arguments::{self, Arguments, a_type, equals, set_once};
use super::callback::callback;
use super::include::Package;
use super::literals::{known_macro, literal_value, macro_arguments, refuse_constant};
use crate::spec::{Backend, Callback, IncludedFile, Literal, RuleKind, Subpattern};
use crate::syntax::{
    Attribute, Code, Input, Lifetime, Mistake, Parsed, Unraw, string_value, value_of,
};
use crate::{Diagnostic, Diagnostics, IgnoredCase, Lint};

const NAMES: &[&str] = &[
    "skip",
    "subpattern",
    "backend",
    "extras",
    "error",
    "utf8",
    "modes",
    "ignore",
    "state_limit",
    "callback_depth",
    "allow",
    "crate",
    "lifetime",
    "type",
    "kind",
    "otherwise",
    "include",
];

#[derive(Default)]
pub(super) struct Options {
    /// Skips and `otherwise`s, which are parsed once the modes are known.
    pub(super) rules: Vec<(RuleKind, Arguments)>,
    pub(super) included: Vec<IncludedFile>,
    /// The files that are named and not yet read.
    to_include: VecDeque<Literal>,
    pub(super) subpatterns: Vec<Subpattern>,
    pub(super) broken_subpatterns: Vec<Ident>,
    pub(super) backend: Option<Backend>,
    pub(super) extras: Option<TokenStream>,
    pub(super) error: Option<TokenStream>,
    pub(super) error_callback: Option<Callback>,
    pub(super) is_utf8: Option<bool>,
    pub(super) modes: Vec<Ident>,
    pub(super) kind: Option<Ident>,
    pub(super) case: Option<IgnoredCase>,
    pub(super) state_limit: Option<usize>,
    pub(super) callback_depth: Option<usize>,
    pub(super) allowed: Vec<Lint>,
    pub(super) runtime: Option<TokenStream>,
    /// The inner `None` is `lifetime = none`.
    pub(super) lifetime: Option<Option<Lifetime>>,
    pub(super) concrete_types: Vec<(Ident, TokenStream)>,
}

impl Options {
    pub(super) fn read(
        attributes: &[Attribute],
        package: &Package,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut options = Self::default();
        for attribute in attributes.iter().filter(|attribute| attribute.name == "lexer") {
            options.read_all(Arguments::of(attribute, "skip \" +\""), diagnostics);
            while let Some(name) = options.to_include.pop_front() {
                if let Some(arguments) = package.read(&name, &mut options.included).transpose() {
                    options.read_all(arguments, diagnostics);
                }
            }
        }
        options
    }

    fn read_all(&mut self, arguments: Parsed<Arguments>, diagnostics: &mut Diagnostics) {
        match arguments {
            Ok(arguments) => {
                arguments.for_each(diagnostics, |_, input, origin| self.read_one(input, origin))
            }
            Err(Mistake(diagnostic)) => diagnostics.push(*diagnostic),
        }
    }

    fn add_rule(&mut self, kind: RuleKind, arguments: Arguments, origin: Option<&String>) {
        self.rules
            .push((kind, Arguments { origins: Vec::from_iter(origin.cloned()), ..arguments }));
    }

    fn read_one(&mut self, input: &Input, origin: Option<&String>) -> Parsed<()> {
        let name = &arguments::name(input)?;
        match name.to_string().as_str() {
            "skip" if input.sees("(") => {
                self.add_rule(RuleKind::Skip, Arguments::after(name, input)?, origin)
            }
            "skip" => {
                let tokens = bare_pattern(name, input)?;
                self.add_rule(RuleKind::Skip, Arguments::new(tokens, name.span()), origin);
            }
            "otherwise" => {
                self.add_rule(RuleKind::Otherwise, Arguments::after(name, input)?, origin)
            }
            "include" => self.to_include.push_back(literal_value(name, input, origin)?),
            "subpattern" => {
                let name = input.name()?;
                refuse_repeat(
                    "subpattern",
                    &name,
                    self.subpatterns.iter().map(|other| &other.name),
                )?;
                let pattern = literal_value(&name, input, origin)
                    .inspect_err(|_| self.broken_subpatterns.push(name.clone()))?;
                self.subpatterns.push(Subpattern { name, pattern });
            }
            "backend" => set_once(&mut self.backend, name, backend(equals(name, input)?)?)?,
            "extras" => set_once(&mut self.extras, name, a_type(equals(name, input)?)?)?,
            "error" if input.sees("(") => {
                let (error, callback) =
                    error_with_callback(&Arguments::after(name, input)?.input())?;
                set_once(&mut self.error, name, error)?;
                self.error_callback = callback;
            }
            "error" => set_once(&mut self.error, name, a_type(equals(name, input)?)?)?,
            "utf8" => set_once(&mut self.is_utf8, name, arguments::boolean(name, input)?)?,
            "modes" => self.declare_modes(Arguments::after(name, input)?.names()?)?,
            "kind" => set_once(&mut self.kind, name, equals(name, input)?.name()?)?,
            "ignore" => set_once(&mut self.case, name, arguments::ignored_case(name, input)?)?,
            "state_limit" => {
                set_once(&mut self.state_limit, name, arguments::number(name, input)?)?
            }
            "callback_depth" => match arguments::number(name, input)? {
                0 => {
                    let message = "`callback_depth` must be at least 1, or no callback could run";
                    return Err(Diagnostic::error(name.span(), message).into());
                }
                depth => set_once(&mut self.callback_depth, name, depth)?,
            },
            "allow" => self.allowed.extend(arguments::lints(name, input, &Lint::ALL)?),
            "crate" => set_once(&mut self.runtime, name, module_path(name, input)?)?,
            "lifetime" if input.sees_after(1, "'") => {
                set_once(&mut self.lifetime, name, Some(equals(name, input)?.lifetime()?))?
            }
            "lifetime" => match equals(name, input).and_then(Input::name) {
                Ok(none) if none == "none" => set_once(&mut self.lifetime, name, None)?,
                _ => {
                    return Err(Diagnostic::error(
                        name.span(),
                        "expected `lifetime = 'a` or `lifetime = none`",
                    )
                    .into());
                }
            },
            "type" => {
                let parameter = input.name()?;
                let concrete = a_type(equals(&parameter, input)?)?;
                refuse_repeat(
                    "type",
                    &parameter,
                    self.concrete_types.iter().map(|(other, _)| other),
                )?;
                self.concrete_types.push((parameter, concrete));
            }
            "export_dir" => {
                return Err(foreign(
                    name,
                    "the derive writes no files: use `lexgen table`, or `Builder` in build.rs",
                ));
            }
            "source" => return Err(foreign(name, "to scan bytes, write `utf8 = false`")),
            _ => return Err(arguments::unknown("argument", name, NAMES)),
        }
        Ok(())
    }

    /// Declares all the good names, so that one bad one causes no errors where the others are used.
    fn declare_modes(&mut self, modes: Vec<Ident>) -> Parsed<()> {
        let mut result = Ok(());
        for mode in modes {
            let check = match mode.unraw() == "Main" {
                true => Err(Diagnostic::error(
                    mode.span(),
                    "the mode `Main` is always there: leave it out",
                )
                .into()),
                false => refuse_repeat("mode", &mode, self.modes.iter()),
            };
            result = result.and(check.map(|()| self.modes.push(mode)));
        }
        result
    }
}

fn refuse_repeat<'a>(
    what: &str,
    name: &Ident,
    mut earlier: impl Iterator<Item = &'a Ident>,
) -> Parsed<()> {
    let Some(first) = earlier.find(|other| other.unraw() == name.unraw()).map(Ident::span) else {
        return Ok(());
    };
    Err(defined_twice(&format!("{what} `{name}`"), name.span(), first).into())
}

pub(super) fn defined_twice(what: &str, second: Span, first: Span) -> Diagnostic {
    Diagnostic::error(second, format!("{what} is given twice"))
        .with_label(first, "first given here")
}

/// An argument that logos has and we do not.
fn foreign(name: &Ident, help: &str) -> Mistake {
    Diagnostic::error(name.span(), format!("unknown argument `{name}`")).with_help(help).into()
}

/// The literal or the macro call after a `skip` that has no brackets.
fn bare_pattern(name: &Ident, input: &Input) -> Parsed<TokenStream> {
    let ahead = input.clone();
    if known_macro(input).is_some() {
        macro_arguments(&ahead)?;
    } else {
        refuse_constant(input)?;
        let usage = "expected `skip \"pattern\"` or `skip(\"pattern\", ...)`";
        value_of(&ahead).ok_or_else(|| Diagnostic::error(name.span(), usage))?;
    }
    let mut tokens = Vec::new();
    while input.position() < ahead.position() {
        tokens.extend(input.next());
    }
    Ok(TokenStream::from_iter(tokens))
}

fn module_path(name: &Ident, input: &Input) -> Parsed<TokenStream> {
    let mut path = Code::new(equals(name, input)?);
    if input.sees("<") {
        return Err(input.error("expected identifier"));
    }
    if let Some(generic) = path.path(false)?.first_generic {
        let message = "`crate` takes the path of a module, which has no generic arguments";
        return Err(Diagnostic::error(generic.span(), message).into());
    }
    Ok(path.into_stream())
}

fn backend(input: &Input) -> Parsed<Backend> {
    let span = input.span();
    match input.next().and_then(|name| string_value(name.into())).as_deref() {
        Some("auto") => Ok(Backend::Auto),
        Some("table") => Ok(Backend::Table),
        Some("match") => Ok(Backend::Match),
        _ => {
            let message = "the back end must be \"auto\", \"table\" or \"match\"";
            Err(Diagnostic::error(span, message).into())
        }
    }
}

/// The inside of `error(E)`, `error(E, callback)` or `error(E, callback = callback)`.
fn error_with_callback(input: &Input) -> Parsed<(TokenStream, Option<Callback>)> {
    let (error, mut maker) = (a_type(input)?, None);
    if input.eat(",") && !input.is_empty() {
        if input.sees_after(1, "=")
            && let Ok(name) = input.name()
        {
            if name != "callback" {
                let message = format!("unknown argument `{name}`: expected `callback`");
                return Err(Diagnostic::error(name.span(), message).into());
            }
            input.eat("=");
        }
        maker = Some(callback(input)?);
        input.eat(",");
    }
    if input.is_empty() { Ok((error, maker)) } else { Err(input.error("unexpected token")) }
}
