// A trait's `where Self:` clause is elaborated like a supertrait.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Base {}
trait Derived where Self: Base {}

fn needs<T: Base>() {}

fn has<T: Derived>() {
    needs::<T>();
}

fn main() {}
