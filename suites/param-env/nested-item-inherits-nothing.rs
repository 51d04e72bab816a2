// A function nested in another has an environment of its own.

trait Shape {}
fn needs_shape<T: Shape>() {}

fn outer<T: Shape>() {
    fn inner<T>() {
        needs_shape::<T>();
        //~^ ERROR the trait bound `T: Shape` is not satisfied
    }
}

fn main() {}
