// A negative impl cannot be `unsafe`.
//@ edition: 2021

#![feature(negative_impls)]
struct S;
unsafe impl !Sync for S {}
//~^ ERROR negative impls cannot be unsafe

fn main() {}
