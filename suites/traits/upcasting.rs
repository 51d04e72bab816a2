// An object coerces to an object of a supertrait, and not the other way.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Base<T> {}
trait Derived: Base<u8> + Base<u16> {}

fn up(object: &dyn Derived) -> &dyn Base<u16> {
    object
}

fn sideways(object: &dyn Derived) -> &dyn Base<u32> {
    object
    //~^ ERROR mismatched types
}

fn main() {}
