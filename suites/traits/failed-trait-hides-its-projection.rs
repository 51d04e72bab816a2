// A bound with an associated type gives one error when the trait itself is missing.
//@ edition: 2021

trait Source {
    type Item;
}

fn bytes<S: Source<Item = u8>>(_: S) {}

fn generic<T>(value: T) {
    bytes::<T>(value);
    //~^ ERROR the trait bound `T: Source` is not satisfied
}

fn main() {}
