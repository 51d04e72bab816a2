// A `'static` bound of a callee must follow from the caller's environment.

trait Eternal: 'static {}
fn keep<T: 'static>(_: T) {}

fn implied<T: Eternal>(value: T) {
    keep(value);
}

fn missing<T>(value: T) {
    keep(value);
    //~^ ERROR the parameter type `T` may not live long enough
}

fn main() {}
