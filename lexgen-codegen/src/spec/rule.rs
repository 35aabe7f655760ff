//! A rule, and what it does.

use automata_engine::Case;
use proc_macro2::TokenStream;

use super::Literal;

/// A closure, a path, or any other expression that can be called.
#[derive(Clone, Debug)]
pub struct Callback {
    pub(crate) tokens: TokenStream,
    pub(crate) is_path: bool,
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

/// A token, a regex, a skip or an `otherwise`.
pub struct Rule {
    /// Which of those.
    pub kind: RuleKind,
    /// Its index in [`Spec::variants`](crate::Spec::variants), unless it is a skip.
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
    /// The marker that the match may not reach into.
    pub until: Option<Literal>,
    /// Languages to take away.
    pub except: Vec<Literal>,
    /// Languages to stay within.
    pub intersect: Vec<Literal>,
    /// The indices of the modes in which it applies.
    pub modes: Vec<usize>,
    /// What it does to the mode.
    pub change: Option<ModeChange>,
    pub(crate) case: Option<Case>,
    pub(crate) allows_unreachable: bool,
    /// Whether its variant or its closure is seen to take groups, so that its pattern decides values.
    pub(crate) takes_groups: bool,
    /// If one of its arguments has a mistake, its regexes are checked but it does not compete.
    pub(crate) has_mistake: bool,
}

/// Rules with equal effects need no winner.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Effect {
    variant: Option<usize>,
    callback: Option<String>,
    change: Option<ModeChange>,
    pattern: Option<Vec<u8>>,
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
            until: None,
            except: Vec::new(),
            intersect: Vec::new(),
            modes: vec![0],
            change: None,
            case: None,
            allows_unreachable: false,
            takes_groups: false,
            has_mistake: false,
        }
    }

    /// Whether it makes no difference which of the two wins.
    pub fn acts_as(&self, other: &Self) -> bool {
        self.effect() == other.effect()
    }

    /// Whether it is known to yield nothing: a skip, or a rule whose callback is the crate's `skip`.
    pub fn always_skips(&self) -> bool {
        let callback = self.effect().callback.unwrap_or_default().replace(' ', "");
        let path = callback.trim_start_matches(':');
        self.variant.is_none() || path == "lexgen::skip" || path == "logos::skip"
    }

    pub(crate) fn effect(&self) -> Effect {
        let callback = self.callback.as_ref().map(|callback| callback.tokens.to_string());
        let pattern = self.takes_groups.then(|| self.pattern.value.clone());
        Effect { variant: self.variant, callback, change: self.change, pattern }
    }

    /// All its literals that are regexes.
    pub(crate) fn regexes(&self) -> impl Iterator<Item = &Literal> {
        let own = (self.kind != RuleKind::Token).then_some(&self.pattern);
        let conditions =
            [&self.followed_by, &self.not_followed_by, &self.until].into_iter().flatten();
        own.into_iter().chain(conditions).chain(&self.except).chain(&self.intersect)
    }
}
