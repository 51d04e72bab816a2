// An impl's method may not ask for more than the trait's does.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Visit {
    fn visit<T>(value: T);
}

impl Visit for () {
    fn visit<T: Copy>(_: T) {}
    //~^ ERROR impl has stricter requirements than trait
}

fn main() {}
