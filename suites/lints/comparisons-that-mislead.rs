//@ check-pass
// NaN equals nothing; wide pointers compare their metadata; functions have no one address.

use std::cmp::Ordering;
use std::ptr::NonNull;

#[derive(PartialEq)]
pub struct Task(fn());
//~^ WARN function pointer comparisons do not produce meaningful results since their addresses are not guaranteed to be unique

fn idle() {}
extern "C" fn foreign(_: u8) {}

fn floats(x: f32, y: f64) -> [bool; 4] {
    [x == f32::NAN, f64::NAN != y, x < f32::NAN, &x == &f32::NAN]
    //~^ WARN incorrect NaN comparison, NaN cannot be directly compared to itself
    //~| WARN incorrect NaN comparison, NaN cannot be directly compared to itself
    //~| WARN incorrect NaN comparison, NaN is not orderable
    //~| WARN incorrect NaN comparison, NaN cannot be directly compared to itself
}

fn slices(a: *const [u8], b: *const [u8], c: &*mut str, d: NonNull<[u8]>) -> (bool, bool, bool, Ordering, bool) {
    (a == b, a < b, c.ne(c), Ord::cmp(&a, &b), d == d)
    //~^ WARN ambiguous wide pointer comparison, the comparison includes metadata which may not be expected
    //~| WARN ambiguous wide pointer comparison, the comparison includes metadata which may not be expected
    //~| WARN ambiguous wide pointer comparison, the comparison includes metadata which may not be expected
    //~| WARN ambiguous wide pointer comparison, the comparison includes metadata which may not be expected
    //~| WARN ambiguous wide pointer comparison, the comparison includes metadata which may not be expected
}

fn objects<T: ?Sized>(a: *const dyn Send, t: *const T, thin: *const u8) -> [bool; 4] {
    [a == a, a >= a, t != t, thin == thin]
    //~^ WARN ambiguous wide pointer comparison, the comparison includes metadata which may not be expected
    //~| WARN ambiguous wide pointer comparison, the comparison includes metadata which may not be expected
    //~| WARN ambiguous wide pointer comparison, the comparison includes metadata which may not be expected
}

fn functions(f: fn(), g: Option<fn()>, h: extern "C" fn(u8)) -> [bool; 6] {
    [f == idle, f != f, f < f, g == Some(idle), h == foreign, (&f).eq(&f)]
    //~^ WARN function pointer comparisons do not produce meaningful results since their addresses are not guaranteed to be unique
    //~| WARN function pointer comparisons do not produce meaningful results since their addresses are not guaranteed to be unique
    //~| WARN function pointer comparisons do not produce meaningful results since their addresses are not guaranteed to be unique
    //~| WARN function pointer comparisons do not produce meaningful results since their addresses are not guaranteed to be unique
    //~| WARN function pointer comparisons do not produce meaningful results since their addresses are not guaranteed to be unique
    //~| WARN function pointer comparisons do not produce meaningful results since their addresses are not guaranteed to be unique
}

fn main() {
    let _ = (floats, slices, objects::<u8>, functions);
    let _ = idle as usize;
    //~^ WARN direct cast of function item into an integer
    let _ = idle as fn() as usize;
}
