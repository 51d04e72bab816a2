// A struct's environment has the outlives bounds that its fields need.
//@ check-pass
//@ dump: param-env

struct Borrowed<'a, T>(&'a T);
struct Nested<'a, 'b, U>(&'a Borrowed<'b, U>);

fn main() {}
