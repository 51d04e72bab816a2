// An associated type's value determines the parameters in it.
//@ check-pass

trait Source {
    type Item;
}
struct Wrap<S>(S);

impl<T, S: Source<Item = T>> Wrap<S> {}

fn main() {}
