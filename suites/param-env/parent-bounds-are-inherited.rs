// A method's environment starts with the bounds of its impl.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Shape {}
fn needs_shape<T: Shape>() {}

struct Canvas<T>(T);

impl<T: Shape> Canvas<T> {
    fn draw<U: Copy>() {
        needs_shape::<T>();
    }
}

fn main() {}
