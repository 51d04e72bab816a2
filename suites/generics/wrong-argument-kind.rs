// A type parameter takes a type, and a const parameter a constant.

struct Array<T, const N: usize>([T; N]);

fn constant(_: Array<1, 2>) {}
//~^ ERROR constant provided when a type was expected
fn ty<N>(_: Array<u8, N>) {}
//~^ ERROR type provided when a constant was expected

fn main() {}
