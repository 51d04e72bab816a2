// An impl method's body has its own bounds, not those of the trait's method.

fn needs_copy<T: Copy>() {}

trait Visit {
    fn visit<T: Copy>();
}

impl Visit for () {
    fn visit<T>() {
        needs_copy::<T>();
        //~^ ERROR the trait bound `T: Copy` is not satisfied
    }
}

fn main() {}
