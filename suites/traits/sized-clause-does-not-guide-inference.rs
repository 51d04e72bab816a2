// A where clause about one type's size does not decide what another type is.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

struct Tail<T: ?Sized>(T);

fn sized<T>() {}

fn generic<T: ?Sized>()
where
    Tail<T>: Sized,
{
    sized::<Tail<_>>();
    //~^ ERROR type annotations needed
}

fn main() {}
