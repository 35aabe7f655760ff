//! A rule, and what it does.

use proc_macro2::{Ident, TokenStream};

use super::Literal;
use crate::Lint;

/// A closure, a path, or any other expression that can be called.
#[derive(Clone, Debug)]
pub struct Callback {
    /// Its code.
    pub tokens: TokenStream,
    /// Whether the code is only a path.
    pub is_path: bool,
}

impl Callback {
    /// Its code, with its tokens spaced in one fixed way.
    pub fn text(&self) -> String {
        self.tokens.to_string()
    }
}

/// Which attribute a rule is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleKind {
    /// `#[token]`: its pattern is plain text.
    Token,
    /// `#[regex]`.
    Regex,
    /// `skip`.
    Skip,
    /// `otherwise`: a skip of the empty text, which any other match beats.
    Otherwise,
    /// The hidden rule that `commit` adds for the rule with this index. Its pattern is that of
    /// `commit`. Without a variant it yields an error.
    Unfinished(usize),
}

/// Which letters match in either case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum IgnoredCase {
    /// `ignore(case)`.
    Unicode,
    /// `ignore(ascii_case)`.
    Ascii,
}

/// What a rule does to the mode. Numbers index [`Spec::modes`](crate::Spec::modes).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ModeChange {
    /// `push = A`.
    Push(usize),
    /// `pop`.
    Pop,
    /// `switch = A`.
    Switch(usize),
    /// `through = A`.
    Through(usize),
}

impl ModeChange {
    /// The mode that it names.
    pub fn target(self) -> Option<usize> {
        match self {
            Self::Push(mode) | Self::Switch(mode) | Self::Through(mode) => Some(mode),
            Self::Pop => None,
        }
    }
}

/// A token, a regex, a skip, an `otherwise`, or the hidden rule of a `commit`.
pub struct Rule {
    /// Which of those.
    pub kind: RuleKind,
    /// Its index in [`Spec::variants`](crate::Spec::variants), unless it is a skip or yields an error.
    pub variant: Option<usize>,
    /// The text or pattern. Findings about the rule point at it.
    pub pattern: Literal,
    /// The callback.
    pub callback: Option<Callback>,
    /// The priority, if one is written.
    pub priority: Option<usize>,
    /// What must come next.
    pub followed_by: Option<Literal>,
    /// What must not come next.
    pub not_followed_by: Option<Literal>,
    /// What must come next, and counts towards the length of the match.
    pub trailing_context: Option<Literal>,
    /// The marker that the match may not reach into.
    pub until: Option<Literal>,
    /// How a text begins that must then be finished.
    pub commit: Option<Literal>,
    /// The variant for such a text that is not finished.
    pub unfinished: Option<Ident>,
    /// Languages to take away.
    pub except: Vec<Literal>,
    /// Languages to stay within.
    pub intersect: Vec<Literal>,
    /// The indices of the modes in which it applies.
    pub modes: Vec<usize>,
    /// What it does to the mode.
    pub change: Option<ModeChange>,
    /// What its own `ignore(...)` says.
    pub case: Option<IgnoredCase>,
    /// The pattern as logos reads it, if it has a subpattern inside a class.
    pub pattern_in_logos: Option<Literal>,
    /// The warnings that are silenced for this rule.
    pub allowed: Vec<Lint>,
    /// Whether its variant has named fields, so that its pattern decides their values.
    pub has_named_fields: bool,
    /// If one of its arguments has a mistake, its regexes are checked but it does not compete.
    pub has_mistake: bool,
}

/// Rules with equal effects need no winner.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Effect {
    variant: Option<usize>,
    callback: Option<String>,
    change: Option<ModeChange>,
    pattern: Option<Vec<u8>>,
    trailing_context: Option<Vec<u8>>,
}

impl Rule {
    pub(crate) fn new(kind: RuleKind, variant: Option<usize>, pattern: Literal) -> Self {
        Self {
            kind,
            variant,
            pattern,
            callback: None,
            priority: None,
            followed_by: None,
            not_followed_by: None,
            trailing_context: None,
            until: None,
            commit: None,
            unfinished: None,
            except: Vec::new(),
            intersect: Vec::new(),
            modes: vec![0],
            change: None,
            case: None,
            pattern_in_logos: None,
            allowed: Vec::new(),
            has_named_fields: false,
            has_mistake: false,
        }
    }

    /// Whether it makes no difference which of the two wins.
    pub fn acts_as(&self, other: &Self) -> bool {
        self.effect() == other.effect()
    }

    /// Whether `commit` added it, so that no attribute stands for it alone.
    pub fn is_hidden(&self) -> bool {
        matches!(self.kind, RuleKind::Unfinished(_))
    }

    /// Whether each of its matches is an error of the kind `Unfinished`.
    pub fn yields_error(&self) -> bool {
        self.is_hidden() && self.variant.is_none()
    }

    /// Whether it is known to yield nothing: a skip, or a rule whose callback is the crate's `skip`.
    pub fn always_skips(&self) -> bool {
        let callback = self.effect().callback.unwrap_or_default().replace(' ', "");
        let path = callback.trim_start_matches(':');
        let is_skip = self.variant.is_none() && !self.is_hidden();
        is_skip || path == "lexgen::skip" || path == "logos::skip"
    }

    /// What happens when it wins.
    pub fn effect(&self) -> Effect {
        let callback = self.callback.as_ref().map(Callback::text);
        let uses_pattern =
            self.has_named_fields || self.yields_error() || self.trailing_context.is_some();
        let pattern = uses_pattern.then(|| self.pattern.value.clone());
        let trailing_context = self.trailing_context.as_ref().map(|context| context.value.clone());
        Effect { variant: self.variant, callback, change: self.change, pattern, trailing_context }
    }

    /// All the regexes that are written in its attribute.
    pub fn regexes(&self) -> impl Iterator<Item = &Literal> {
        let own = (self.kind != RuleKind::Token).then_some(&self.pattern);
        let conditions =
            [&self.followed_by, &self.not_followed_by, &self.until].into_iter().flatten();
        let all =
            own.into_iter().chain(conditions).chain(&self.trailing_context).chain(&self.commit);
        all.chain(&self.except).chain(&self.intersect).filter(|_| !self.is_hidden())
    }
}
