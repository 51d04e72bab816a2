// Only the compiler implements `Unsize`.
//@ edition: 2021

#![feature(unsize)]
struct S;
impl std::marker::Unsize<[u8]> for S {}
//~^ ERROR explicit impls for the `Unsize` trait are not permitted

fn main() {}
