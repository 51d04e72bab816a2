// If a function's result has the trait, calling it is suggested.
//@ edition: 2021

trait Answer {}
impl Answer for u8 {}

fn compute() -> u8 {
    42
}

fn accept<T: Answer>(_: T) {}

fn main() {
    accept(compute);
    //~^ ERROR the trait bound `fn() -> u8 {compute}: Answer` is not satisfied
}
