// A predicate is a name, a name with a string, or `all`, `any` or `not` of predicates.

#[cfg(a, b)] //~ ERROR malformed `cfg` attribute input
struct A;
#[cfg(either(a))] //~ ERROR invalid predicate `either`
struct B;
#[cfg(width = 64)] //~ ERROR malformed `cfg` attribute input
struct C;

fn main() {}
