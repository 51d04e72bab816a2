// Inside a trait, `Self` implements that trait.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Shape {
    fn check() {
        needs_shape::<Self>();
    }
}

fn needs_shape<T: Shape + ?Sized>() {}

fn main() {}
