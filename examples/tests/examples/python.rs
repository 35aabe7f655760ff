use lexgen_examples::python::tokens;

use crate::listing;

fn scan(text: &str) -> String {
    listing(text, tokens(text))
}

/// The items of one line, without the line end that closes them.
fn scan_line(text: &str) -> String {
    scan(text).replace(" Newline<>", "")
}

#[test]
fn blocks_open_and_close_by_indentation() {
    assert_eq!(
        scan("if a:\n  b\n\n # c\n  (\nd) \\\n+ e\nf"),
        "Keyword<if> Name<a> Operator<:> Newline<\n> Indent<  > Name<b> Newline<\n> Comment<# c> \
         Open<(> Name<d> Close<)> Operator<+> Name<e> Newline<\n> Dedent<> Name<f> Newline<>"
    );
    assert!(scan("a\n   b\n c").contains("!this indentation matches no enclosing block< >"));
}

#[test]
fn a_continued_line_is_indented_as_its_first_part() {
    assert_eq!(
        scan("a\n    \\\n  b\n    c"),
        "Name<a> Newline<\n> Indent<    > Name<b> Newline<\n> Name<c> Newline<> Dedent<>"
    );
}

#[test]
fn numbers_and_strings() {
    assert_eq!(
        scan_line("1_0 0xF .5 1e3 2.j 1if"),
        "Integer<1_0> Integer<0xF> Float<.5> Float<1e3> Imaginary<2.j> Integer<1> Keyword<if>"
    );
    assert_eq!(scan_line(r"'''a\''''Rb'\''''"), r"String<'''a\''''> String<Rb'\''> String<''>");
}

#[test]
fn a_field_has_code_a_conversion_and_a_format() {
    assert_eq!(
        scan_line("f'a{{{b[1:]!=c!r:={d}}'"),
        "FStringStart<f'> FStringText<a> FStringEscape<{{> FieldStart<{> Name<b> Open<[> \
         Integer<1> Operator<:> Close<]> Operator<!=> Name<c> Conversion<!r> FormatStart<:> \
         FStringText<=> FieldStart<{> Name<d> FieldEnd<}> FieldEnd<}> FStringEnd<'>"
    );
}

#[test]
fn f_strings_nest_with_the_same_quote() {
    assert_eq!(
        scan_line("f'{f'{a}'}'"),
        "FStringStart<f'> FieldStart<{> FStringStart<f'> FieldStart<{> Name<a> FieldEnd<}> \
         FStringEnd<'> FieldEnd<}> FStringEnd<'>"
    );
}

#[test]
fn a_named_escape_is_a_field_in_a_raw_string() {
    assert!(scan(r"f'\N{DASH}'").contains(r"FStringEscape<\N{DASH}>"));
    assert!(scan(r"rf'\N{DASH}'").contains("FieldStart<{> Name<DASH>"));
}

#[test]
fn what_is_never_closed_is_an_error() {
    assert_eq!(scan_line("'''a\nb"), "!this string is never closed<'''a\nb>");
    assert!(scan("f'a\nb").contains("!the line ends before its f-string does<\n> Name<b>"));
    assert!(scan("a([]").ends_with("!the input ends before `(` (Open) is closed<(>"));
}
