//! `include = "file"`: arguments of `#[lexer(...)]` that several enums share.

use std::path::{Path, PathBuf};
use std::{env, fs};

use proc_macro2::{Group, Span, TokenStream, TokenTree};

use super::arguments::Arguments;
use crate::Diagnostic;
use crate::spec::{IncludedFile, Literal};
use crate::syntax::Parsed;
use crate::text::one_line;

const SIZE_LIMIT_KIB: u64 = 256;

/// The most tries to find the line on which an open bracket, string or comment closes.
const MOST_TRIES: usize = 200;

/// Where included files are, and how their mistakes can be placed.
#[derive(Clone, Debug)]
pub struct Package {
    root: PathBuf,
    /// Whether tokens that are made from a text know their place in it. In a derive they do not.
    has_spans: bool,
}

impl Package {
    /// The package that cargo is building, as a derive sees it.
    pub fn of_derive() -> Self {
        Self {
            root: env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default().into(),
            has_spans: false,
        }
    }

    /// The package at `root`, or else the one that cargo is building.
    #[cfg(feature = "files")]
    pub fn of_files(root: Option<PathBuf>) -> Self {
        Self { root: root.unwrap_or(Self::of_derive().root), has_spans: true }
    }

    /// The arguments in the file `name`, unless it is among `files` already. It is added to them.
    pub(super) fn read(
        &self,
        name: &Literal,
        files: &mut Vec<IncludedFile>,
    ) -> Parsed<Option<Arguments>> {
        let written = String::from_utf8_lossy(&name.value).into_owned();
        let (path, text) = read_text(&self.root.join(&written)).map_err(|cause| {
            Diagnostic::error(name, format!("cannot read `{}`: {cause}", one_line(&written)))
                .with_help("the path starts at the package's root, where Cargo.toml is")
        })?;
        if files.iter().any(|file| file.path == path) {
            return Ok(None);
        }
        let lexed = text.parse::<TokenStream>();
        let anchor = match &lexed {
            Ok(tokens) => tokens.clone().into_iter().next().map(|token| token.span()),
            Err(error) => Some(error.span()),
        };
        let arguments = match lexed {
            #[cfg(feature = "files")]
            Ok(tokens) if self.has_spans => crate::depth::check(&Vec::from_iter(tokens.clone()))
                .map(|()| Arguments::new(without_docs(tokens), name.span))
                .map_err(crate::syntax::Mistake),
            Err(error) if self.has_spans => Err(Diagnostic::error(error.span(), NOT_TOKENS).into()),
            lexed => by_lines(&written, &text, lexed.is_ok(), name.span),
        };
        files.push(IncludedFile { name: written, path, text, anchor });
        arguments.map(Some)
    }
}

const NOT_TOKENS: &str =
    "a bracket or a string here is not closed, or a string has an escape that Rust does not know";

/// The file's one true path, and its text with LF line ends.
fn read_text(path: &Path) -> Result<(PathBuf, String), String> {
    let metadata = fs::metadata(path).map_err(|error| error.to_string())?;
    if !metadata.is_file() {
        return Err("it is not a file".to_owned());
    } else if metadata.len() > SIZE_LIMIT_KIB << 10 {
        return Err(format!("it is over the limit of {SIZE_LIMIT_KIB} KiB"));
    }
    let (path, bytes) = (path.canonicalize().and_then(|path| Ok((path.clone(), fs::read(path)?))))
        .map_err(|error| error.to_string())?;
    Ok((path, decode(&bytes)?.trim_start_matches('\u{FEFF}').replace("\r\n", "\n")))
}

/// UTF-8, or UTF-16 with a byte-order mark.
fn decode(bytes: &[u8]) -> Result<String, String> {
    let unit_of = match bytes {
        [0xFF, 0xFE, ..] => u16::from_le_bytes,
        [0xFE, 0xFF, ..] => u16::from_be_bytes,
        _ => {
            return str::from_utf8(bytes).map(str::to_owned).map_err(|error| {
                let line = bytes[..error.valid_up_to()].split(|&byte| byte == b'\n').count();
                format!("line {line} is not UTF-8")
            });
        }
    };
    let (pairs, rest) = bytes.as_chunks();
    let text = String::from_utf16(&Vec::from_iter(pairs.iter().copied().map(unit_of)));
    text.ok().filter(|_| rest.is_empty()).ok_or("it is not valid UTF-16".to_owned())
}

/// Makes tokens of as few lines at a time as can stand alone, to learn the line of each.
fn by_lines(name: &str, text: &str, is_valid: bool, span: Span) -> Parsed<Arguments> {
    let mut arguments = Arguments::new(TokenStream::new(), span);
    let (mut first_line, mut start, mut end, mut tries) = (1, 0, 0, 0);
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        end += line.len();
        let may_close =
            tries < MOST_TRIES && (tries == 0 || line.contains(['"', ')', ']', '}', '/']));
        if !(may_close || is_valid && end == text.len()) {
            continue;
        }
        tries += 1;
        if let Ok(tokens) = text[start..end].parse() {
            for token in without_docs(tokens) {
                arguments.tokens.extend([placed(token, span)]);
                arguments.origins.push(format!("{name}:{first_line}"));
            }
            (first_line, start, tries) = (number + 1, end, 0);
        }
    }
    if start < text.len() {
        return Err(Diagnostic::error(span, format!("{name}:{first_line}: {NOT_TOKENS}")).into());
    }
    Ok(arguments)
}

/// A doc comment is a plain one here.
fn without_docs(tokens: TokenStream) -> TokenStream {
    let mut kept: Vec<TokenTree> = Vec::new();
    for token in tokens {
        let is_doc = matches!(&token, TokenTree::Group(group)
            if group.stream().into_iter().next().is_some_and(|first| first.to_string() == "doc"));
        let is_mark = |token: &TokenTree| ["#", "!"].contains(&token.to_string().as_str());
        if is_doc && kept.last().is_some_and(is_mark) {
            while kept.pop_if(|token| is_mark(token)).is_some() {}
        } else {
            kept.push(token);
        }
    }
    kept.into_iter().collect()
}

/// `token` as if it were written at `span`, so that rustc's own messages point at the `include`.
fn placed(mut token: TokenTree, span: Span) -> TokenTree {
    if let TokenTree::Group(group) = &token {
        let inner = group.stream().into_iter().map(|token| placed(token, span));
        token = Group::new(group.delimiter(), inner.collect()).into();
    }
    token.set_span(span);
    token
}
