// A default must meet the bounds of its parameter.

trait Shape {}

struct Canvas<T: Shape = u8>(T);
//~^ ERROR the trait bound `u8: Shape` is not satisfied

fn main() {}
