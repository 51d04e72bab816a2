// The type in a path to a missing item must still be well-formed, and that is reported first.
//@ edition: 2021

trait Marker {}
struct Needs<T: Marker>(T);

fn main() {
    <Needs<char>>::absent();
    //~^ ERROR the trait bound `char: Marker` is not satisfied
    //~| ERROR no function or associated item named `absent` found for struct `Needs<T>` in the current scope
}
