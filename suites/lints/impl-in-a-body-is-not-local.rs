// An impl inside a function has effects outside, unless its type or trait is local to the function.
//@ check-pass

struct Outer;

fn hide() {
    struct Inner;
    impl Inner {}
    impl Outer {} //~ WARN non-local `impl` definition, `impl` blocks should be written
}

fn main() {}
