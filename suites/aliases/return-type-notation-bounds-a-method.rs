// `method(..)` bounds what the method returns for all of its lifetimes, wherever the bound is written.
//@ revisions: old next
//@[next] compile-flags: -Znext-solver
#![feature(return_type_notation)]

trait Source {
    fn read(&self) -> impl Sized;
}

trait SendSource
where
    Self::read(..): Send,
{
    fn read(&self) -> impl Sized;
}

fn send(_: impl Send) {}

fn inline<T: Source<read(..): Send>>(source: T) {
    send(source.read());
}

fn qualified<T: Source>(source: T)
where
    <T as Source>::read(..): Send,
{
    send(source.read());
}

fn declared<T: SendSource>(source: T) {
    send(source.read());
}

fn unbounded<T: Source>(source: T) {
    send(source.read());
    //~^ ERROR cannot be sent between threads safely
}

fn main() {}
