// A `dyn` type needs every item of its trait to fit in a vtable.
trait Shape {
    const SIDES: u8;
    fn new() -> u8;
    fn scaled<T>(&self, by: T);
    fn same(&self, other: &Self) -> Box<Self>;
}
fn draw(_: &dyn Shape) {} //~ ERROR not dyn compatible
fn main() {}
