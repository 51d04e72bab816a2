// A projection in a bound needs its trait to hold.

trait Source {
    type Item;
}
trait Sink<T> {}

fn pipe<T, U: Sink<<T as Source>::Item>>() {}
//~^ ERROR the trait bound `T: Source` is not satisfied
//~| ERROR the trait bound `T: Source` is not satisfied

fn main() {}
