// It is written `(..)`, only takes bounds, and needs a method that returns `impl Trait` and has no type parameter.
#![feature(return_type_notation)]

trait Source {
    fn read() -> impl Sized;
    fn size() -> usize;
    fn parse<T>() -> impl Sized;
}

fn empty<T: Source<read(): Send>>() {}
//~^ ERROR arguments must be elided with `..`
fn equal<T: Source<read(..) = ()>>() {}
//~^ ERROR not allowed to use type equality
fn concrete<T: Source<size(..): Send>>() {}
//~^ ERROR does not return `impl Trait`
fn generic<T: Source<parse(..): Send>>() {}
//~^ ERROR functions that have type parameters
fn as_type<T: Source>(_: T::read(..)) {}
//~^ ERROR not allowed in this position yet

fn main() {}
