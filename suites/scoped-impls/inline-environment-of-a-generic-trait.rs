// Rule 6: an inline entry brings in only the impl for the trait arguments that it names.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

pub trait Conv<A> {}
struct W<T>(T);
fn to_char<T: Conv<char>>(_: &W<T>) {}
fn to_bool<T: Conv<bool>>(_: &W<T>) {}
fn to_any_str<T: for<'a> Conv<&'a str>>(_: &W<T>) {}

mod m {
    pub use impl crate::Conv<char> for u8 {}
    pub use impl crate::Conv<bool> for u8 {}
    pub use impl<'a> crate::Conv<&'a str> for u8 {}
}

fn one(w: W<u8 as Conv<char> in m>) {
    to_char(&w);
    to_bool(&w); //~ ERROR is not satisfied
}

fn two(w: W<u8 as Conv<bool> in m + for<'a> Conv<&'a str> in m>) {
    to_bool(&w);
    to_any_str(&w);
}

fn uncovered(_: W<u8 as Conv<i8> in m>) {} //~ ERROR uncovered import

fn main() {}
