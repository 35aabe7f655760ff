//! A lexer as its author wrote it, with names resolved and spans kept.

mod literal;
mod rule;
mod variant;

use std::path::PathBuf;

use proc_macro2::{Ident, Span, TokenStream};

pub use literal::Literal;
pub use rule::{Callback, Effect, IgnoredCase, ModeChange, Rule, RuleKind};
pub use variant::{Field, Labels, Variant};

use crate::{Lifetime, Lint, Unraw};

/// The specification of one lexer. Whatever had a mistake in it is left out.
pub struct Spec {
    /// The enum's name.
    pub name: Ident,
    /// The variants that have an attribute of ours, and then those that only `unfinished` names.
    pub variants: Vec<Variant>,
    /// Skips and `otherwise`s, then the variants' rules, in the order written. The hidden rules
    /// of `commit` come last.
    pub rules: Vec<Rule>,
    /// The subpatterns.
    pub subpatterns: Vec<Subpattern>,
    /// `Main`, then the declared modes.
    pub modes: Vec<Ident>,
    /// The `#[fallback]` variant.
    pub fallback: Option<usize>,
    /// The `#[eof]` variant.
    pub eof: Option<usize>,
    /// Whether the source is text. With `utf8 = false` it is bytes.
    pub is_utf8: bool,
    /// How the scanner is coded.
    pub backend: Backend,
    /// The most states that a DFA may have. `None` leaves that to the engine.
    pub state_limit: Option<usize>,
    /// How many callbacks may run inside each other. `None` leaves that to the runtime, and
    /// `usize::MAX` is no limit.
    pub callback_depth: Option<usize>,
    /// The files that it includes.
    pub includes: Vec<IncludedFile>,
    /// Subpatterns whose definition is not even a literal. Their uses are not reported as well.
    pub broken_subpatterns: Vec<Ident>,
    /// One for each variant of the enum, with rules or without.
    pub labels: Vec<Labels>,
    /// Each place where a rule names a mode.
    pub mode_uses: Vec<Ident>,
    /// What `ignore(...)` says for the rules that have none of their own.
    pub case: Option<IgnoredCase>,
    /// The warnings that are silenced for the whole enum.
    pub allowed: Vec<Lint>,
    /// Whether it has `#[derive(Logos)]`.
    pub is_for_logos: bool,
    /// What the generated code needs to know about types.
    pub types: Types,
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
pub struct Types {
    /// The enum's visibility.
    pub visibility: TokenStream,
    /// The path to the runtime crate.
    pub runtime: TokenStream,
    /// The type after `extras =`.
    pub extras: Option<TokenStream>,
    /// The type after `error =`.
    pub error: Option<TokenStream>,
    /// The callback in `error(E, callback)`.
    pub error_callback: Option<Callback>,
    /// Whether it has `modes(...)`.
    pub declares_modes: bool,
    /// The name after `kind =`.
    pub kind_enum: Option<Ident>,
    /// The enum's own generics: its parameters, its arguments and its `where` clause.
    pub generics: [TokenStream; 3],
    /// The first line of the impl.
    pub header: ImplHeader,
}

/// The pieces of `impl<params> Lexer<'source> for self_type where predicates`.
pub struct ImplHeader {
    /// The lifetime of the source.
    pub source: Lifetime,
    /// The impl's generic parameters.
    pub params: TokenStream,
    /// The enum with its generic arguments.
    pub self_type: TokenStream,
    /// The bounds on those parameters.
    pub predicates: TokenStream,
    /// `self_type` over a `'static` source, if the lexer can scan a stream.
    pub static_type: Option<TokenStream>,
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

impl Spec {
    /// The name of a rule's variant, `skip`, `otherwise` or `unfinished`.
    pub fn rule_name(&self, rule: &Rule) -> String {
        match rule.variant {
            Some(variant) => self.variant_name(variant),
            None if rule.kind == RuleKind::Otherwise => "otherwise".to_owned(),
            None if rule.is_hidden() => "unfinished".to_owned(),
            None => "skip".to_owned(),
        }
    }

    /// What `#[lexer(name = "...")]` calls the variant with this index.
    pub fn given_name(&self, variant: usize) -> Option<&str> {
        let name = &self.variants[variant].name;
        self.labels.iter().find(|labels| labels.variant == *name)?.name.as_deref()
    }

    /// The names of the variants that have `tag`, with rules or without.
    pub fn tagged(&self, tag: &str) -> Vec<&Ident> {
        let tagged = self.labels.iter().filter(|labels| labels.tags.iter().any(|own| own == tag));
        tagged.map(|labels| &labels.variant).collect()
    }

    /// The fields that a rule fills from its groups.
    pub fn named_fields(&self, rule: &Rule) -> &[Field] {
        let variant = rule.variant.map(|variant| &self.variants[variant]);
        variant.filter(|variant| variant.field.is_none()).map_or(&[], |variant| &variant.converted)
    }

    /// Whether a field or a callback may ask for a rule's groups.
    pub fn may_read_groups(&self, rule: &Rule) -> bool {
        rule.callback.is_some() || !self.named_fields(rule).is_empty()
    }

    /// Whether a rule may reject its match since a field's type does not take it.
    pub fn may_fail_to_parse(&self, rule: &Rule) -> bool {
        let mut fields = rule.variant.iter().flat_map(|&variant| &self.variants[variant].converted);
        let is_sure = |name: &str| name.starts_with('&') || name == "Span" || name == "String";
        self.converts_fields(rule) && !fields.all(|field| is_sure(&field.type_name))
    }

    /// Whether a rule fills fields by itself, other than with the bare text.
    pub fn converts_fields(&self, rule: &Rule) -> bool {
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
                .map(|pattern| format!(" {words} {}", pattern.shown()))
                .unwrap_or_default()
        };
        self.rule_name(rule)
            + &condition("followed by", &rule.followed_by)
            + &condition("not followed by", &rule.not_followed_by)
            + &condition("with trailing context", &rule.trailing_context)
            + &condition("until", &rule.until)
    }

    /// A rule's name and pattern, as a message mentions it.
    pub fn describe_rule(&self, rule: &Rule) -> String {
        match rule.kind {
            RuleKind::Otherwise => "`otherwise`".to_owned(),
            RuleKind::Unfinished(owner) => {
                format!("an unfinished {}", self.describe_rule(&self.rules[owner]))
            }
            RuleKind::Skip => format!("skip {}", rule.pattern.shown()),
            _ => format!("{} ({})", self.rule_name(rule), rule.pattern.shown()),
        }
    }
}
