//! Each file in `cases` has one kind of mistake, and beside it what rustc says.
//! `TRYBUILD=overwrite` renews the messages.

#[test]
fn each_mistake_gives_its_error_and_no_other() {
    trybuild::TestCases::new().compile_fail("cases/*.rs");
}
