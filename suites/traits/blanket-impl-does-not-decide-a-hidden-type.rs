// A blanket impl is no reason to choose an opaque type's hidden type.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Like<T> {}
impl<T> Like<T> for T {}
impl Like<u8> for u16 {}

fn make<T: Like<u8>>() -> T {
    loop {}
}

fn hidden(early: bool) -> impl Sized {
    if early {
        return make();
    }
    1u16
}

fn main() {}
