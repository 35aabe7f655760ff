//! Errors and warnings, in a form that each front end shows in its own way.

use std::ops::Range;

use proc_macro2::Span;

/// A warning's name, by which a user can allow it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lint {
    /// A rule that can never win.
    UnreachableRule,
    /// A mode that no rule enters.
    UnusedMode,
    /// A mode with no rules.
    EmptyMode,
    /// `\<` or `\>`, which are word boundaries.
    EscapedBracket,
    /// A lazy repetition at the end of a pattern, which is expected to run on.
    LazyEnding,
    /// Under `#[derive(Logos)]`, a lazy repetition that logos would take to be greedy.
    LazyRepetition,
    /// What `lexgen check` suggests. The derive and build.rs never give it.
    Advice,
    /// What `lexgen check --logos` finds.
    LogosDifference,
    /// An attribute or argument of logos's that does nothing. It is removed rather than allowed.
    NoEffect,
}

impl Lint {
    pub(crate) const ALL: [Self; 7] = [
        Self::UnreachableRule,
        Self::UnusedMode,
        Self::EmptyMode,
        Self::EscapedBracket,
        Self::LazyEnding,
        Self::LazyRepetition,
        Self::Advice,
    ];

    /// The name in `allow(...)`.
    pub fn name(self) -> &'static str {
        match self {
            Self::UnreachableRule => "unreachable_rule",
            Self::UnusedMode => "unused_mode",
            Self::EmptyMode => "empty_mode",
            Self::EscapedBracket => "escaped_bracket",
            Self::LazyEnding => "lazy_ending",
            Self::LazyRepetition => "lazy_repetition",
            Self::Advice => "advice",
            Self::LogosDifference => "logos_difference",
            Self::NoEffect => "no_effect",
        }
    }

    /// The last line of a warning, which says how to be rid of it.
    pub fn how_to_allow(self) -> String {
        match self {
            Self::NoEffect => "removing it does not change this lexer".to_owned(),
            Self::LogosDifference => "only `lexgen check --logos` reports this".to_owned(),
            Self::LazyRepetition | Self::Advice => {
                format!("`allow({})` on the rule or the enum silences this", self.name())
            }
            _ => format!("`#[lexer(allow({}))]` silences this", self.name()),
        }
    }
}

/// Where a finding points.
#[derive(Clone, Debug)]
pub struct Place {
    /// The tokens.
    pub span: Span,
    /// If they are a string literal with the mistake inside: its value, and the bytes at fault in it.
    pub within: Option<(Vec<u8>, Range<usize>)>,
    /// The file and line, for tokens of an included file that cannot point there themselves.
    pub origin: Option<String>,
}

impl From<Span> for Place {
    fn from(span: Span) -> Self {
        Self { span, within: None, origin: None }
    }
}

/// An error or a warning.
#[derive(Clone, Debug)]
pub struct Diagnostic {
    /// `None` for an error.
    pub lint: Option<Lint>,
    /// One line, which stands without the labels.
    pub message: String,
    /// The place at fault.
    pub place: Place,
    /// Other places that are involved, with what each is.
    pub labels: Vec<(Span, String)>,
    /// What to do about it.
    pub help: Option<String>,
}

impl Diagnostic {
    /// An error at `place`.
    pub fn error(place: impl Into<Place>, message: impl Into<String>) -> Self {
        Self {
            lint: None,
            message: message.into(),
            place: place.into(),
            labels: Vec::new(),
            help: None,
        }
    }

    /// A warning at `place`.
    pub fn warning(lint: Lint, place: impl Into<Place>, message: String) -> Self {
        Self { lint: Some(lint), ..Self::error(place, message) }
    }

    /// Adds what to do about it.
    #[must_use]
    pub fn with_help(self, help: impl Into<String>) -> Self {
        Self { help: Some(help.into()), ..self }
    }

    /// Adds another place that is involved.
    pub fn with_label(mut self, span: Span, label: impl Into<String>) -> Self {
        self.labels.push((span, label.into()));
        self
    }
}

#[cfg(feature = "files")]
impl From<syn::Error> for Diagnostic {
    fn from(error: syn::Error) -> Self {
        Self::error(error.span(), error.to_string())
    }
}

/// Everything found so far.
#[derive(Clone, Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    /// Adds a finding.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        self.0.push(diagnostic);
    }

    /// The findings, in the order they were made.
    pub fn iter(&self) -> impl Iterator<Item = &Diagnostic> {
        self.0.iter()
    }

    /// Whether any is an error.
    pub fn has_errors(&self) -> bool {
        self.iter().any(|diagnostic| diagnostic.lint.is_none())
    }

    /// How many findings there are.
    pub fn count(&self) -> usize {
        self.0.len()
    }
}

impl Extend<Diagnostic> for Diagnostics {
    fn extend<I: IntoIterator<Item = Diagnostic>>(&mut self, diagnostics: I) {
        self.0.extend(diagnostics);
    }
}
