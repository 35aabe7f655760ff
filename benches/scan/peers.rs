//! re2c and flex, if they are installed: the same rules as C, compiled and loaded into this process.

use std::ffi::c_char;
use std::fmt::Write;
use std::fs;
use std::process::Command;

use lexgen_codegen::{Diagnostics, RuleKind, Spec};
use libloading::Library;
use regex_syntax::hir::{Class, Hir, HirKind};
use regex_syntax::utf8::Utf8Sequences;

use lexgen_benches::consumers::ERROR;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Tool {
    Re2c,
    Flex,
}

/// Scans `length` bytes that are followed by two NULs, and gives the checksum of `consumers::fold`.
type ScanFunction = unsafe extern "C" fn(*mut c_char, usize) -> u64;

pub(crate) struct Peer(Library);

const PRELUDE: &str = "#include <stddef.h>\n#include <stdint.h>\n\
    #define FOLD(kind, start, end) sum = (sum << 1 | sum >> 63) ^ ((kind) + 3 * (uint64_t)(start) + 5 * (uint64_t)(end))\n";

impl Peer {
    /// It is `None` if the tool or a C compiler is not installed.
    pub(crate) fn build(tool: Tool, spec: &str) -> Option<Self> {
        let rules = rules(spec);
        let (source, generate): (_, &[_]) = match tool {
            Tool::Re2c => (re2c_source(&rules), &["re2c", "-o", "scanner.c", "rules"]),
            Tool::Flex => (flex_source(&rules), &["flex", "-8", "-Cf", "-o", "scanner.c", "rules"]),
        };
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("rules"), source).unwrap();
        for command in [
            generate,
            &[
                "cc",
                "-O2",
                "-shared",
                "-fPIC",
                "-fvisibility=hidden",
                "-o",
                "scanner.so",
                "scanner.c",
            ],
        ] {
            let output =
                Command::new(command[0]).args(&command[1..]).current_dir(&folder).output().ok()?;
            assert!(
                output.status.success(),
                "{}: {}",
                command[0],
                String::from_utf8_lossy(&output.stderr)
            );
        }
        // SAFETY: the library was just built from the source above, and has no initialisers.
        Some(Self(unsafe { Library::new(folder.path().join("scanner.so")) }.unwrap()))
    }

    /// Copies `text` as the peer needs it, and gives a function that scans the copy.
    pub(crate) fn prepare(&self, text: &str) -> impl FnMut() -> u64 {
        let mut buffer = [text.as_bytes(), b"\0\0"].concat();
        // SAFETY: both sources define `scan` with this type.
        let scan = unsafe { self.0.get::<ScanFunction>(b"scan") }.unwrap();
        // SAFETY: the buffer is writable, and ends in two NULs.
        move || unsafe { scan(buffer.as_mut_ptr().cast(), buffer.len() - 2) }
    }
}

/// Each rule as a pattern over bytes that both tools read, and its kind. Fixed texts come first,
/// since there the first rule wins.
fn rules(spec: &str) -> Vec<(String, Option<usize>)> {
    let Spec { mut rules, subpatterns, .. } =
        lexgen_codegen::parse(&syn::parse_str(spec).unwrap(), &mut Diagnostics::default());
    rules.sort_by_key(|rule| rule.kind != RuleKind::Token);
    let text =
        |literal: &lexgen_codegen::Literal| String::from_utf8(literal.value.clone()).unwrap();
    let translate = |rule: &lexgen_codegen::Rule| {
        let source = match rule.kind {
            RuleKind::Token => regex_syntax::escape(&text(&rule.pattern)),
            _ => subpatterns.iter().fold(text(&rule.pattern), |source, sub| {
                source.replace(&format!("(?&{})", sub.name), &format!("(?:{})", text(&sub.pattern)))
            }),
        };
        (over_bytes(&regex_syntax::parse(&source).unwrap()), rule.variant)
    };
    rules.iter().map(translate).collect()
}

fn over_bytes(hir: &Hir) -> String {
    let range = |first: u8, last: u8| format!("[\\x{first:02X}-\\x{last:02X}]");
    let any_of = |branches: Vec<String>| format!("({})", branches.join("|"));
    match hir.kind() {
        HirKind::Literal(literal) => literal.0.iter().map(|&byte| range(byte, byte)).collect(),
        HirKind::Class(Class::Unicode(class)) => {
            let sequences =
                class.iter().flat_map(|chars| Utf8Sequences::new(chars.start(), chars.end()));
            any_of(
                sequences
                    .map(|bytes| {
                        bytes.as_slice().iter().map(|byte| range(byte.start, byte.end)).collect()
                    })
                    .collect(),
            )
        }
        HirKind::Repetition(repeat) => match (over_bytes(&repeat.sub), repeat.min, repeat.max) {
            (body, 0, None) => format!("({body})*"),
            (body, 0, Some(1)) => format!("({body})?"),
            (body, 1, None) => format!("({body})+"),
            (body, min, max) => {
                format!("({body}){{{min},{}}}", max.map(|max| max.to_string()).unwrap_or_default())
            }
        },
        HirKind::Capture(group) => over_bytes(&group.sub),
        HirKind::Concat(parts) => parts.iter().map(over_bytes).collect(),
        HirKind::Alternation(branches) => any_of(branches.iter().map(over_bytes).collect()),
        other => panic!("the peers cannot scan {other:?}"),
    }
}

fn re2c_source(rules: &[(String, Option<usize>)]) -> String {
    let mut source = format!(
        "{PRELUDE}__attribute__((visibility(\"default\"))) uint64_t scan(const unsigned char *text, size_t length) {{
        const unsigned char *YYCURSOR = text, *YYLIMIT = text + length, *YYMARKER;
        uint64_t sum = 0;
        for (;;) {{
        const unsigned char *start = YYCURSOR;
        /*!re2c
        re2c:define:YYCTYPE = \"unsigned char\"; re2c:yyfill:enable = 0; re2c:eof = 0;\n"
    );
    let fold = |kind| format!("FOLD({kind}, start - text, YYCURSOR - text);");
    for (pattern, kind) in rules {
        writeln!(source, "{pattern} {{ {} continue; }}", kind.map(fold).unwrap_or_default())
            .unwrap();
    }
    source
        + &format!("* {{ {} continue; }}\n$ {{ return sum; }}\n*/\n}}\n}}\n", fold(ERROR as usize))
}

fn flex_source(rules: &[(String, Option<usize>)]) -> String {
    let mut source = format!(
        "%option noyywrap never-interactive\n%{{\n{PRELUDE}static uint64_t sum; static const char *text;\n%}}\n%%\n"
    );
    let fold = |kind| format!("FOLD({kind}, yytext - text, yytext - text + yyleng);");
    for (pattern, kind) in rules {
        writeln!(source, "{pattern} {{ {} }}", kind.map(fold).unwrap_or_default()).unwrap();
    }
    source
        + &format!(
            ".|\\n {{ {} }}\n%%\n__attribute__((visibility(\"default\"))) uint64_t scan(char *buffer, size_t length) {{
            text = buffer; sum = 0;
            YY_BUFFER_STATE state = yy_scan_buffer(buffer, length + 2);
            yylex();
            yy_delete_buffer(state);
            return sum;
            }}\n",
            fold(ERROR as usize)
        )
}
