// The one impl that differs only in an argument is set against the goal.
//@ edition: 2021

trait Convert<T> {}
struct Meters;
impl Convert<f64> for Meters {}

fn need<T: Convert<u32>>(_: T) {}

fn main() {
    need(Meters);
    //~^ ERROR the trait bound `Meters: Convert<u32>` is not satisfied
}
