// A `macro_rules!` macro is in scope from its definition to the end of its module, or beyond under `#[macro_use]`.

#[macro_use]
mod kept { macro_rules! outlives { () => {}; } }
mod dropped { macro_rules! ends { () => {}; } }

outlives!();
ends!(); //~ ERROR cannot find macro `ends` in this scope
early!(); //~ ERROR cannot find macro `early` in this scope

macro_rules! early { () => {}; }

fn main() {}
