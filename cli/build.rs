//! How the program is linked.

use std::env;
use std::process::Command;

fn main() {
    println!("cargo:rerun-if-env-changed=Z3_LIBRARY_PATH_OVERRIDE");
    // At a fixed address it need not patch its 30,000 pointers at each start, which is a tenth of a small run.
    if env::var("TARGET").is_ok_and(|target| target.ends_with("-linux-gnu")) {
        println!("cargo:rustc-link-arg-bins=-no-pie");
    }
    // Without Z3 the build ends in a linker error. Cargo shows this warning with it.
    let is_found =
        || Command::new("pkg-config").args(["--exists", "z3"]).status().is_ok_and(|it| it.success());
    if env::var_os("CARGO_FEATURE_Z3").is_some()
        && env::var_os("Z3_LIBRARY_PATH_OVERRIDE").is_none()
        && !is_found()
    {
        println!(
            "cargo:warning=pkg-config does not find Z3. If linking fails, install it with `apt-get install libz3-dev \
             pkg-config`, `dnf install z3-devel pkgconf` or `brew install z3 pkgconf`, or build with \
             `--no-default-features` to do without it."
        );
    }
}
