// A `for<'a>` clause holds of every lifetime.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Parse<'a> {}
fn needs<T: Parse<'static>>() {}

fn any<T: for<'a> Parse<'a>>() {
    needs::<T>();
}

fn main() {}
