//! Runs the build script of each release.

#[path = "v0_1/build.rs"]
mod v0_1;

fn main() -> Result<(), lexgen_build::Error> {
    v0_1::run()
}
