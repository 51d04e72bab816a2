// A rigid associated type has only the traits that it is declared to have.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Label {}
trait Named {
    type Name;
}

fn need<T: Label>() {}

fn generic<N: Named>() {
    need::<N::Name>();
    //~^ ERROR the trait bound `<N as Named>::Name: Label` is not satisfied
}

fn main() {}
