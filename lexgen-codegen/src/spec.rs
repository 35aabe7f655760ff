//! A lexer as its author wrote it, with names resolved and spans kept.

use std::ops::Range;
use std::path::PathBuf;

use automata_engine::{Case, Encoding};
use proc_macro2::{Ident, Span, TokenStream};
use syn::ext::IdentExt;

use crate::text::one_line;
use crate::{Lint, Place};

/// The specification of one lexer. Whatever had a mistake in it is left out.
pub struct Spec {
    /// The enum's name.
    pub name: Ident,
    /// The variants that have an attribute of ours.
    pub variants: Vec<Variant>,
    /// Skips and `otherwise`s, then the variants' rules, in the order written.
    pub rules: Vec<Rule>,
    /// The subpatterns.
    pub subpatterns: Vec<Subpattern>,
    /// `Main`, then the declared modes.
    pub modes: Vec<Ident>,
    /// The `#[fallback]` variant.
    pub fallback: Option<usize>,
    /// The `#[eof]` variant.
    pub eof: Option<usize>,
    /// Characters, or bytes with `utf8 = false`.
    pub encoding: Encoding,
    /// How the scanner is coded.
    pub backend: Backend,
    /// The most states that a DFA may have.
    pub state_limit: usize,
    /// The files that it includes.
    pub includes: Vec<IncludedFile>,
    /// Subpatterns whose definition is not even a literal. Their uses are not reported as well.
    pub(crate) broken_subpatterns: Vec<Ident>,
    pub(crate) kinds: Option<Kinds>,
    pub(crate) case: Case,
    pub(crate) allowed: Vec<Lint>,
    /// Whether a rule such as `a*` means its other matches, as before logos 0.16, or is a mistake.
    pub(crate) drops_empty_matches: bool,
    pub(crate) types: Types,
}

// lexgen-build exports this, so it must stay compatible.
/// How the scanner is coded. All give the same results.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Backend {
    /// Chosen by the size and shape of the automaton.
    #[default]
    Auto,
    /// A loop over compact tables.
    Table,
    /// Direct code.
    Match,
}

/// The Rust side of a lexer.
pub(crate) struct Types {
    pub(crate) visibility: TokenStream,
    pub(crate) runtime: TokenStream,
    pub(crate) extras: Option<TokenStream>,
    pub(crate) error: Option<TokenStream>,
    pub(crate) error_callback: Option<Callback>,
    pub(crate) declares_modes: bool,
    pub(crate) header: ImplHeader,
}

/// The pieces of `impl<params> Lexer<'source> for self_type where predicates`.
pub(crate) struct ImplHeader {
    pub(crate) source: syn::Lifetime,
    pub(crate) params: TokenStream,
    pub(crate) self_type: TokenStream,
    pub(crate) predicates: TokenStream,
    /// `self_type` over a `'static` source, if the lexer can scan a stream.
    pub(crate) static_type: Option<TokenStream>,
}

/// `kind = Kind`.
pub(crate) struct Kinds {
    pub(crate) name: Ident,
    /// One for each variant of the enum, with rules or without.
    pub(crate) variants: Vec<Kind>,
    /// The enum's own generics: its parameters, its arguments and its `where` clause.
    pub(crate) generics: [TokenStream; 3],
}

pub(crate) struct Kind {
    pub(crate) name: Ident,
    /// `#[lexer(name = "...")]`.
    pub(crate) display_name: Option<String>,
}

/// A variant that the scanner can make.
pub struct Variant {
    /// Its name.
    pub name: Ident,
    /// The place of its field's type, if it has one unnamed field.
    pub field: Option<Span>,
    /// Its named fields, or that one if it is no reference to the text.
    pub(crate) converted: Vec<Field>,
}

/// A field that is made from the text of a group or a match.
pub(crate) struct Field {
    pub(crate) name: Option<Ident>,
    /// The place of its type.
    pub(crate) place: Span,
    pub(crate) is_optional: bool,
    /// What a message calls its type, without any `Option`.
    pub(crate) type_name: String,
}

/// A file that `include` has read.
pub struct IncludedFile {
    /// Its path as written.
    pub name: String,
    /// Its absolute path.
    pub path: PathBuf,
    /// Its text.
    pub text: String,
    /// Any span in its tokens.
    pub anchor: Option<Span>,
}

/// `subpattern name = "..."`.
pub struct Subpattern {
    /// Its name.
    pub name: Ident,
    /// Its definition.
    pub pattern: Literal,
}

/// A string or byte-string literal.
#[derive(Clone, Debug)]
pub struct Literal {
    /// Its value.
    pub value: Vec<u8>,
    /// Whether it is a byte string.
    pub is_bytes: bool,
    /// Its place.
    pub span: Span,
    /// See [`Place::origin`].
    pub(crate) origin: Option<String>,
}

impl From<&Literal> for Place {
    fn from(literal: &Literal) -> Self {
        Self { span: literal.span, within: None, origin: literal.origin.clone() }
    }
}

impl Literal {
    pub(crate) fn empty(span: Span) -> Self {
        Self { value: Vec::new(), is_bytes: false, span, origin: None }
    }

    /// The place of these bytes of its value.
    pub(crate) fn place_of(&self, bytes: Range<usize>) -> Place {
        Place { within: Some((self.value.clone(), bytes)), ..self.into() }
    }

    /// The value on one line, for a message or a comment.
    pub fn preview(&self) -> String {
        match str::from_utf8(&self.value) {
            Ok(text) => one_line(text),
            Err(_) => one_line(&self.value.escape_ascii().to_string()),
        }
    }
}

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

/// What a rule does to the mode. Numbers index [`Spec::modes`].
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
    /// Its index in [`Spec::variants`], unless it is a skip.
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

impl Spec {
    /// The name of a rule's variant, `skip` or `otherwise`.
    pub fn rule_name(&self, rule: &Rule) -> String {
        match rule.variant {
            Some(variant) => self.variant_name(variant),
            None if rule.kind == RuleKind::Otherwise => "otherwise".to_owned(),
            None => "skip".to_owned(),
        }
    }

    /// The fields that a rule fills from its groups.
    pub(crate) fn named_fields(&self, rule: &Rule) -> &[Field] {
        let variant = rule.variant.map(|variant| &self.variants[variant]);
        variant.filter(|variant| variant.field.is_none()).map_or(&[], |variant| &variant.converted)
    }

    /// Whether a field or a callback may ask for a rule's groups.
    pub(crate) fn may_read_groups(&self, rule: &Rule) -> bool {
        rule.callback.is_some() || !self.named_fields(rule).is_empty()
    }

    /// Whether a rule may reject its match since a field's type does not take it.
    pub fn may_fail_to_parse(&self, rule: &Rule) -> bool {
        let mut fields = rule.variant.iter().flat_map(|&variant| &self.variants[variant].converted);
        let is_sure = |name: &str| name.starts_with('&') || name == "Span" || name == "String";
        self.converts_fields(rule) && !fields.all(|field| is_sure(&field.type_name))
    }

    /// Whether a rule fills fields by itself, other than with the bare text.
    pub(crate) fn converts_fields(&self, rule: &Rule) -> bool {
        let converts =
            rule.variant.is_some_and(|variant| !self.variants[variant].converted.is_empty());
        (converts && rule.callback.is_none()) || !self.named_fields(rule).is_empty()
    }

    /// The name of the variant with this index, without `r#`.
    pub fn variant_name(&self, variant: usize) -> String {
        self.variants[variant].name.unraw().to_string()
    }

    /// A rule's name and look-ahead, as the `accepts` column of a table shows it.
    pub fn rule_label(&self, rule: &Rule) -> String {
        let condition = |words, pattern: &Option<Literal>| {
            pattern
                .as_ref()
                .map(|pattern| format!(" {words} `{}`", pattern.preview()))
                .unwrap_or_default()
        };
        self.rule_name(rule)
            + &condition("followed by", &rule.followed_by)
            + &condition("not followed by", &rule.not_followed_by)
            + &condition("until", &rule.until)
    }

    /// A rule's name and pattern, as a message mentions it.
    pub fn describe_rule(&self, rule: &Rule) -> String {
        match rule.kind {
            RuleKind::Otherwise => "`otherwise`".to_owned(),
            RuleKind::Skip => format!("skip `{}`", rule.pattern.preview()),
            _ => format!("{} (`{}`)", self.rule_name(rule), rule.pattern.preview()),
        }
    }
}
