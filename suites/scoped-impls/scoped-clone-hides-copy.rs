// Rule 22: `Copy` is built on the global `Clone`, so a scoped `Clone` hides it.
//@ only-bundled
//@ edition: 2021
#![feature(scoped_impl_trait_for_type)]
#![allow(incomplete_features)]

#[derive(Clone, Copy)]
struct Point;
fn copy<T: Copy>(_: T) {}

fn f() {
    copy(Point);
    {
        use impl Clone for Point {
            fn clone(&self) -> Self { Point }
        }
        copy(Point); //~ ERROR `Point: Copy` is not satisfied
    }
}

fn main() {}
