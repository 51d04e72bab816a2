// The default solver normalizes the environment; the next solver leaves it as written.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Other {
    type Bar;
}
impl<T> Other for T {
    type Bar = u32;
}
trait Trait<T> {}

fn needs<U: Trait<u32>>() {}

fn foo<T, U: Trait<<T as Other>::Bar>>() {
    needs::<U>();
}

fn main() {}
