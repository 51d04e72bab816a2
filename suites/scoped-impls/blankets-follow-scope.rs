// Rule 26: a scoped `From` yields the matching `Into`.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

fn inside(flag: bool) -> String {
    use impl From<bool> for String { fn from(_: bool) -> String { String::new() } }
    let _: String = "text".into();
    flag.into()
}

fn outside(flag: bool) -> String {
    flag.into() //~ ERROR `String: From<bool>` is not satisfied
}

fn main() {}
