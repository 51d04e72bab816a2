// The conditions of a trait object's bound read its bindings, which need no goal of their own.
//@ compile-flags: -Znext-solver
//@ check-pass
trait View<'a> {
    type Seen: Copy;
}

fn look<T: ?Sized + for<'a> View<'a>>() {}

fn main() {
    look::<dyn for<'a> View<'a, Seen = &'a u8>>();
}
