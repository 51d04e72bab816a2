// A body must know that a type parameter outlives what a callee, a written type or an object asks of it.
fn keep<T: 'static>(_: T) {}
fn lend<'a, T: 'a>(anchor: &'a ()) -> &'a () {
    anchor
}

fn called<T>(value: T) {
    keep(value);
    //~^ ERROR the parameter type `T` may not live long enough
}

fn named<T>(anchor: &()) -> &() {
    lend::<T>(anchor)
    //~^ ERROR the parameter type `T` may not live long enough
}

fn written<'a, T>() {
    let _none: Option<&'a T> = None;
    //~^ ERROR the parameter type `T` may not live long enough
}

fn boxed<T: Send>(value: T) -> Box<dyn Send> {
    Box::new(value)
    //~^ ERROR the parameter type `T` may not live long enough
}

fn hidden<'a, T>(value: T) -> impl Sized + 'a {
    value
    //~^ ERROR the parameter type `T` may not live long enough
}

fn main() {}
