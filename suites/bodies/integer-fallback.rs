// An integer that nothing constrains is an `i32`, and a float an `f64`.
//@ edition: 2021
//@ check-pass

trait Wide {}
impl Wide for i32 {}
impl Wide for f64 {}
impl Wide for u8 {}
impl Wide for f32 {}
fn take(_: impl Wide) {}

fn main() {
    take(1);
    take(1.0);
}
