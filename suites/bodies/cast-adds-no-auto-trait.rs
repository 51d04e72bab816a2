// A pointer cast cannot add an auto trait to a `dyn` type.
//@ edition: 2021

trait Shape {}
fn f(p: *const dyn Shape) {
    p as *const (dyn Shape + Send);
    //~^ ERROR cannot add auto trait `Send` to dyn bound via pointer cast
}

fn main() {}
