// A bound says nothing of the traits that extend it.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Base {}
trait Derived: Base {}

fn needs<T: Derived>() {}

fn has_base<T: Base>() {
    needs::<T>();
    //~^ ERROR the trait bound `T: Derived` is not satisfied
}

fn main() {}
