// A boxed trait object is bounded by `'static` unless it says otherwise.

trait Shape {}
impl<T> Shape for T {}

impl dyn Shape {
    fn area(&self) {}
}

type Boxed = Box<dyn Shape>;

fn implicit(x: &u8) -> Box<dyn Shape> {
    Box::new(x)
    //~^ ERROR lifetime may not live long enough
}

fn aliased(x: &u8) -> Boxed {
    Box::new(x)
    //~^ ERROR lifetime may not live long enough
}

fn generic<T>(x: T) -> Box<dyn Shape> {
    Box::new(x)
    //~^ ERROR the parameter type `T` may not live long enough
}

fn method(shape: &dyn Shape) {
    shape.area()
    //~^ ERROR borrowed data escapes outside of function
}

fn relaxed(x: &u8) -> Box<dyn Shape + '_> {
    Box::new(x)
}

fn main() {}
