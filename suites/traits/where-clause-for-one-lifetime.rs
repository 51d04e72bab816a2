// A where clause for one lifetime does not prove a goal for all of them.
//@ edition: 2021

trait Borrow<'a> {}

fn any<T: for<'a> Borrow<'a>>() {}

fn one<'x, T: Borrow<'x>>() {
    any::<T>();
    //~^ ERROR the trait bound `for<'a> T: Borrow<'a>` is not satisfied
}

fn main() {}
