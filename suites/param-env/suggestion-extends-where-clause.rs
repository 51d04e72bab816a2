// The missing bound is suggested in the where clause that bounds the parameter.

trait Shape {}
fn draw<T: Shape>(_: T) {}

fn caller<T>(shape: T) where T: Copy {
    draw(shape);
    //~^ ERROR the trait bound `T: Shape` is not satisfied
}

fn main() {}
