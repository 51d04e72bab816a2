// An inherent impl cannot be `unsafe`.
//@ edition: 2021

struct S; unsafe impl S {}
//~^ ERROR inherent impls cannot be unsafe

fn main() {}
