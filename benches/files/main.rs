//! The headline: lexers of the shapes that published crates have, with a new scanner for each of
//! many small files.
//!
//! Arguments: any of `toml`, `sql`, `schema`, `template` and `rules` to run only those lexers, and
//! `next` or `branch` to run only that consumer.

mod grammar;
mod vocabulary;

use lexgen_benches::comparison::{Case, compare};
use lexgen_benches::consumers::ERROR;
use lexgen_benches::inputs::Packages;
use vocabulary::Vocabulary;

lexgen_benches::lexers!(toml, sql, schema, template, rules);

const CONSUMERS: [&str; 2] = ["next", "branch"];

fn main() -> Result<(), String> {
    let packages = Packages::find();
    let vocabulary = Vocabulary::new(&packages);
    let generated = |grammar| grammar::files(grammar, &vocabulary);
    let mut queries = generated(include_str!("grammars/sql.txt"));
    queries.iter_mut().step_by(3).for_each(|file| file.make_ascii_lowercase());
    let lexers = [
        ("toml", "dates, string callbacks; real manifests", toml::CONSUMERS, packages.manifests()),
        (
            "sql",
            concat!(env!("SQL_KEYWORDS"), " keywords in either case; generated"),
            sql::CONSUMERS,
            queries,
        ),
        (
            "schema",
            "values in the tokens; generated",
            schema::CONSUMERS,
            generated(include_str!("grammars/schema.txt")),
        ),
        (
            "template",
            "two modes; generated",
            template::CONSUMERS,
            generated(include_str!("grammars/template.txt")),
        ),
        (
            "rules",
            "bytes; generated",
            rules::CONSUMERS,
            generated(include_str!("grammars/rules.txt")),
        ),
    ];

    let (arguments, names) = (lexgen_benches::arguments(), lexers.each_ref().map(|lexer| lexer.0));
    let known = [&names[..], &CONSUMERS].concat();
    if let Some(unknown) = arguments.iter().find(|argument| !known.contains(&argument.as_str())) {
        return Err(format!("unknown argument {unknown}: expected one of {}", known.join(", ")));
    }
    let given = |name: &str| arguments.iter().any(|argument| argument == name);
    let wanted = |name, among: &[&str]| given(name) || !among.iter().any(|name| given(name));

    let mut cases = Vec::new();
    for (name, shape, consumers, files) in lexers.iter().filter(|lexer| wanted(lexer.0, &names)) {
        let items = files.iter().flat_map(|file| (consumers[0].items)(file));
        let is_error: Vec<_> = items.map(|(kind, ..)| kind == ERROR).collect();
        let errors = match is_error.iter().filter(|&&is_error| is_error).count() {
            0 => String::new(),
            count => format!(", {:.1}% errors", 100.0 * count as f64 / is_error.len() as f64),
        };
        cases.push(Case {
            name: format!("{name}: {shape}{errors}"),
            group: "Small files",
            texts: files.iter().map(String::as_str).collect(),
            consumers,
        });
    }
    cases.iter().for_each(Case::assert_equal_items);
    if wanted("next", &CONSUMERS) {
        compare("A scanner for each file, with kind and span consumed", &cases, |each| each.fold);
    }
    if wanted("branch", &CONSUMERS) {
        compare("A scanner for each file, branching on each kind", &cases, |each| each.branch);
    }
    Ok(())
}
