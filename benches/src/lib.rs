//! What the benchmarks share.

pub mod consumers;
pub mod inputs;
pub mod report;
pub mod timing;

/// Each lexer as logos generates it.
#[allow(missing_docs)]
pub mod with_logos {
    include!(concat!(env!("OUT_DIR"), "/with_logos.rs"));
}

/// The arguments after `--`, without the flag that `cargo bench` adds.
pub fn arguments() -> Vec<String> {
    std::env::args().skip(1).filter(|argument| argument != "--bench").collect()
}
