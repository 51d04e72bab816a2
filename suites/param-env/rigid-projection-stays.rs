// A projection that only a bare bound covers cannot be normalized, and stays.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Source {
    type Item;
}
trait Sink<T> {}

fn pipe<T: Source, U: Sink<T::Item>>() {}

fn main() {}
