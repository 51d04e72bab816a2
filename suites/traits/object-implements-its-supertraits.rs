// `dyn Trait` implements the trait, its supertraits and its listed auto traits.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Base {}
trait Derived: Base {}

fn base<T: Base + ?Sized>() {}
fn send<T: Send + ?Sized>() {}

fn main() {
    base::<dyn Derived>();
    send::<dyn Derived + Send>();
    send::<dyn Derived>();
    //~^ ERROR `dyn Derived` cannot be sent between threads safely
}
