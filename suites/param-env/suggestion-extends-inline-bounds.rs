// The missing bound is suggested after those that the parameter has.

trait Shape {}
fn draw<T: Shape>(_: T) {}

fn caller<T: Copy>(shape: T) {
    draw(shape);
    //~^ ERROR the trait bound `T: Shape` is not satisfied
}

fn main() {}
