// A derivable trait that all the fields have is suggested as a derive.
//@ edition: 2021

struct Point(u8, u8);

fn duplicate<T: Clone>(_: T) {}

fn main() {
    duplicate(Point(1, 2));
    //~^ ERROR the trait bound `Point: Clone` is not satisfied
}
