// A closure whose parameter is written as a reference takes one of any lifetime.
//@ check-pass

fn any(_: impl Fn(&u8)) {}

fn main() {
    let closure = |_: &u8| {};
    any(closure);
}
