// A missing bound on an associated type is suggested as a where clause.

trait Shape {}
trait Source {
    type Item;
}
fn draw<T: Shape>() {}

fn caller<T: Source>() {
    draw::<T::Item>();
    //~^ ERROR the trait bound `<T as Source>::Item: Shape` is not satisfied
}

fn main() {}
