// `#[no_implicit_prelude]` hides the prelude from a module and its descendants.

#[no_implicit_prelude]
mod bare {
    mod inner {
        fn f(_: u8) { drop(0); } //~ ERROR cannot find function `drop` in this scope
    }
}

fn main() {}
