// The metadata of a pointer is that of the normalized tail, with either solver.
//@ check-pass
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Same {
    type Itself: ?Sized;
}

impl<T: ?Sized> Same for T {
    type Itself = T;
}

struct Tail<T: ?Sized>(<T as Same>::Itself);

fn wrap(x: *const [u8]) -> *const Tail<[u8]> {
    x as _
}

fn main() {}
