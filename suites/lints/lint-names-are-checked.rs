// An unknown, renamed or removed lint is a warning; a tool's lints are its own business.
//@ check-pass

#[allow(dead_cod, bare_trait_object, const_err, clippy::anything)]
//~^ WARN unknown lint: `dead_cod`
//~| WARN lint `bare_trait_object` has been renamed
//~| WARN lint `const_err` has been removed: converted into hard error
fn item() {}

fn main() {}
