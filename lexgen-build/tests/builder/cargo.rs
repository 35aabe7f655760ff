//! A whole build, with this binary as the build script and rustc called as cargo calls it.

use std::env;
use std::path::Path;
use std::process::Command;

use lexgen_build::{Builder, Rule};

use crate::{Project, assert_has};

/// The build script, which the tests below run in a process of its own.
#[test]
#[ignore = "the other tests run it"]
fn script() {
    if env::var_os("CARGO_CFG_FEATURE").is_some() {
        let builder = Builder::new().file("token.lex.rs").watch("keywords.txt");
        builder.rule(Rule::token("If", "if").lexer("Token")).generate().unwrap();
    }
}

/// Whether the command succeeded, and all that it printed.
fn run(command: &mut Command) -> (bool, String) {
    let output = command.output().unwrap();
    (output.status.success(), String::from_utf8([output.stdout, output.stderr].concat()).unwrap())
}

#[track_caller]
fn succeed(command: &mut Command) -> String {
    let (success, text) = run(command);
    assert!(success, "{text}");
    text
}

#[track_caller]
fn run_script(project: &Project) -> String {
    let mut command = Command::new(env::current_exe().unwrap());
    command.args(["--ignored", "--exact", "cargo::script", "--nocapture"]);
    command.env("CARGO_CFG_FEATURE", "default,plus-sign").env("CARGO_CFG_UNIX", "");
    succeed(command.current_dir(project.path("")).env("OUT_DIR", project.path("out")))
}

/// Clippy's driver where it is installed, since it is rustc with more lints.
fn compiler(project: &Project) -> Command {
    let has_clippy =
        Command::new("clippy-driver").arg("-V").output().is_ok_and(|o| o.status.success());
    let mut command = Command::new(if has_clippy { "clippy-driver" } else { "rustc" });
    command.current_dir(project.path("")).env("OUT_DIR", project.path("out")).arg("--edition=2024");
    command
}

#[test]
fn cargo_hears_of_inputs_and_warnings() {
    let spec = "#[derive(Lexer)]\nenum Token {\n    #[regex(\"[a-z]+\", priority = 9)] Word,\n}";
    assert_has(
        &run_script(&Project::new(spec)),
        &[
            "cargo:rerun-if-changed=token.lex.rs\n",
            "cargo:rerun-if-changed=keywords.txt\n",
            "cargo:warning=warning: If (`if`) can never win",
            "cargo:warning=3 |     #[regex(",
        ],
    );
}

#[test]
fn the_output_compiles_without_a_warning_and_scans() {
    let project = Project::new(include_str!("fixtures/token.lex.rs"));
    project.write("main.rs", include_str!("fixtures/main.rs"));
    assert_has(&run_script(&project), &["fixtures/common.lex\n"]);
    let library = |name: &str, source: &str| {
        let mut command = Command::new("rustc");
        command.current_dir(project.path(""));
        command.args(["--edition=2024", "--crate-type=rlib", "--crate-name", name]);
        command.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join(source));
        command
    };
    succeed(&mut library("lexgen_tables", "../lexgen-tables/src/lib.rs"));
    let with_tables =
        ["--cfg", "feature=\"alloc\"", "--extern=lexgen_tables=liblexgen_tables.rlib"];
    succeed(library("lexgen", "../lexgen-runtime/src/lib.rs").args(with_tables));
    let build = || {
        let mut command = compiler(&project);
        command.args(["main.rs", "--extern=lexgen=liblexgen.rlib", "-L.", "-Dwarnings"]);
        command
    };
    succeed(build().args(["--cfg", "feature=\"plus-sign\""]));
    assert_eq!(succeed(&mut Command::new(project.path("main"))), "all well\n");

    let (success, text) = run(&mut build());
    assert!(!success);
    assert_has(&text, &["was generated for builds where `cfg(feature = \"plus-sign\")` is true"]);
}
