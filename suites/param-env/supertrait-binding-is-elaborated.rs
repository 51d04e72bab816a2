// The value that a supertrait gives an associated type is assumed too.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass
//@ dump: param-env

trait Source {
    type Item;
    fn get(self) -> Self::Item;
}
trait Bytes: Source<Item = u8> {}

fn first<T: Bytes>(source: T) -> u8 {
    source.get()
}

fn main() {}
