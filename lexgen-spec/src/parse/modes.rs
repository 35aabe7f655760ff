//! The arguments of a rule that name modes.

use proc_macro2::{Ident, TokenTree};

use super::arguments::{self, Arguments, equals};
use crate::syntax::{Input, Parsed, Path, Unraw};
use crate::{Diagnostic, ModeChange, Rule, Spec};

/// Where a rule applies.
pub(super) enum Scope {
    Modes(Vec<usize>),
    /// `mode(*)`.
    Everywhere,
}

/// Turns the names of modes into their numbers, and notes each use in the `Spec`.
pub(super) struct ModeReader<'a>(pub(super) &'a mut Spec);

impl ModeReader<'_> {
    /// Reads `= A`, `(A, B)` or `(*)` after `mode`.
    pub(super) fn scope(&mut self, name: &Ident, input: &Input) -> Parsed<Scope> {
        if !input.sees("(") {
            if input.sees_after(1, "*") {
                return Err(
                    Diagnostic::error(name.span(), "for every mode, write `mode(*)`").into()
                );
            }
            return Ok(Scope::Modes(vec![self.value(name, input)?]));
        }
        let list = Arguments::after(name, input)?;
        let tokens = Vec::from_iter(list.tokens.clone());
        let is_star = |token: &&TokenTree| token.to_string() == "*";
        if let Some(star) = tokens.iter().find(is_star) {
            if tokens.iter().filter(|token| token.to_string() != ",").count() > 1 {
                let error = Diagnostic::error(star.span(), "`*` must stand alone in `mode(*)`");
                return Err(error
                    .with_help(
                        "it leaves out only the modes of `through`, which need rules of their own",
                    )
                    .into());
            }
            return Ok(Scope::Everywhere);
        }
        let names = list.list(mode_name)?;
        let mut modes = Vec::new();
        for name in names {
            let mode = self.number(name)?;
            if let Err(place) = modes.binary_search(&mode) {
                modes.insert(place, mode);
            }
        }
        Ok(Scope::Modes(modes))
    }

    /// Reads the rest of `push = A`, `pop`, `switch = A` or `through = A` into `rule`.
    pub(super) fn change(&mut self, rule: &mut Rule, name: &Ident, input: &Input) -> Parsed<()> {
        let change = match name.to_string().as_str() {
            "push" => ModeChange::Push(self.value(name, input)?),
            "switch" => ModeChange::Switch(self.value(name, input)?),
            "through" => ModeChange::Through(self.value(name, input)?),
            _ if input.sees("=") || input.sees("(") => {
                let help = "it leaves one mode: to leave two, keep `pop` and add the callback \
                            `|s| s.pop_mode()`; to go to a given mode, write `switch = A`";
                let error = Diagnostic::error(name.span(), "`pop` takes no value");
                return Err(error.with_help(help).into());
            }
            _ => ModeChange::Pop,
        };
        let Some(earlier) = rule.change.replace(change) else { return Ok(()) };
        let help = match (earlier, change) {
            (ModeChange::Pop, ModeChange::Push(mode) | ModeChange::Switch(mode))
            | (ModeChange::Push(mode) | ModeChange::Switch(mode), ModeChange::Pop) => format!(
                "to put `{0}` in the place of the current mode, write only `switch = {0}`",
                self.0.modes[mode]
            ),
            _ => "keep the last change here, and make the others in a callback, with `push_mode`, \
                  `pop_mode` or `set_mode`"
                .to_owned(),
        };
        let message = "a rule takes only one of `push`, `pop`, `switch` and `through`";
        Err(Diagnostic::error(name.span(), message).with_help(help).into())
    }

    /// Reads `= A` after `name`.
    fn value(&mut self, name: &Ident, input: &Input) -> Parsed<usize> {
        self.number(mode_name(equals(name, input)?)?)
    }

    fn number(&mut self, name: Ident) -> Parsed<usize> {
        let declared = &self.0.modes;
        if let Some(mode) = declared.iter().position(|mode| mode.unraw() == name.unraw()) {
            self.0.mode_uses.push(name);
            return Ok(mode);
        }
        if declared.len() == 1 {
            let error = Diagnostic::error(name.span(), format!("unknown mode `{name}`"));
            let help = format!("declare it on the enum: `#[lexer(modes({name}))]`");
            return Err(error.with_help(help).into());
        }
        let names: Vec<_> = declared.iter().map(Ident::to_string).collect();
        Err(arguments::unknown("mode", &name, &Vec::from_iter(names.iter().map(String::as_str))))
    }
}

/// It refuses `TokenMode::A`, which is how code outside the attributes names a mode.
fn mode_name(input: &Input) -> Parsed<Ident> {
    if let Ok(path) = Path::read(&input.clone())
        && let [first, .., last] = &path.names[..]
    {
        let error =
            Diagnostic::error(first.span(), "a rule names a mode without the path of its enum");
        return Err(error.with_help(format!("write only `{last}`")).into());
    }
    input.name()
}

/// Gives the rules with `mode(*)` their modes. That leaves out the modes that `through` leads to,
/// directly or by the rules inside, since those are the inside of one token.
pub(super) fn expand_stars(spec: &mut Spec) {
    let mut is_inside = vec![false; spec.modes.len()];
    let through = |rule: &Rule| match rule.change {
        Some(ModeChange::Through(mode)) => Some(mode),
        _ => None,
    };
    let mut pending = Vec::from_iter(spec.rules.iter().filter_map(through));
    while let Some(mode) = pending.pop() {
        if !std::mem::replace(&mut is_inside[mode], true) {
            let rules = spec.rules.iter().filter(|rule| rule.modes.contains(&mode));
            pending.extend(rules.filter_map(|rule| rule.change?.target()));
        }
    }
    for rule in spec.rules.iter_mut().filter(|rule| rule.modes.is_empty()) {
        rule.modes = (0..is_inside.len()).filter(|&mode| !is_inside[mode]).collect();
    }
}
