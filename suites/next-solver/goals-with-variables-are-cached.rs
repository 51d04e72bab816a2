// A diamond of impls takes time in proportion to its depth, even while a type in it is unknown.
//@ compile-flags: -Znext-solver
//@ check-pass
trait Left {}
trait Right {}
struct Up<T>(T);
impl<T: Left + Right> Left for Up<T> {}
impl<T: Left + Right> Right for Up<T> {}
impl Left for u8 {}
impl Right for u8 {}

type Four<T> = Up<Up<Up<Up<T>>>>;
type Forty<T> = Four<Four<Four<Four<Four<Four<Four<Four<Four<Four<T>>>>>>>>>>;

fn climb<T>(_: T) where Forty<T>: Left {}

fn main() {
    climb(0);
}
