// The binders of a bound and of its supertrait become one.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Pair<'a, 'b> {}
trait Half<'a>: for<'b> Pair<'a, 'b> {}

fn needs<T: for<'x, 'y> Pair<'x, 'y>>() {}

fn has<T: for<'a> Half<'a>>() {
    needs::<T>();
}

fn main() {}
