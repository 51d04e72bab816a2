// An item that needs `Self: Sized` is left out of the vtable.
//@ check-pass
trait Shape {
    fn new() -> Self where Self: Sized;
    fn scaled<T>(&self, by: T) where Self: Sized;
    fn shared(self: std::rc::Rc<Self>);
    fn pinned(self: std::pin::Pin<&mut Self>);
}
fn draw(_: &dyn Shape) {}
fn main() {}
