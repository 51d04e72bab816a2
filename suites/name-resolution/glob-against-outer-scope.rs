// In an import, a name from a glob may not shadow one from an outer scope.
//@ edition: 2021

mod inner { pub mod tools { pub struct Saw; } }
mod tools { pub struct Saw; }

fn main() {
    use inner::*;
    use tools::Saw; //~ ERROR `tools` is ambiguous
}
