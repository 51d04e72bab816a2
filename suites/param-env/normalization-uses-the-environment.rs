// The environment is normalized with the help of its own clauses.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Source {
    type Item;
}
trait Sink<T> {}

fn needs<U: Sink<u8>>() {}

fn pipe<T: Source<Item = u8>, U: Sink<T::Item>>() {
    needs::<U>();
}

fn main() {}
