// `Drop` is a useless bound on an argument and on a trait, but names a guard in a return type.
#![deny(drop_bounds)]

pub trait Guard: Drop {} //~ ERROR bounds on `Self: Drop`
pub fn hold(_: impl Drop) {} //~ ERROR bounds on `impl Drop: Drop`
pub fn guard() -> impl Drop { Box::new(0) }

fn main() {}
