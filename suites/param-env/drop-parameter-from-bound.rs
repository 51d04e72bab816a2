// A `Drop` impl may have a parameter that only its type's own bounds determine.
//@ check-pass

trait Source {
    type Item;
}
struct Guard<T: Source>(T);

impl<T: Source<Item = U>, U> Drop for Guard<T> {
    fn drop(&mut self) {}
}

fn main() {}
