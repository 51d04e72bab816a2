// An inherent associated type is that of the one impl that fits, and wins over a trait's.
//@ check-pass
//@ revisions: old next
//@[next] compile-flags: -Znext-solver
#![feature(inherent_associated_types)]
#![allow(incomplete_features)]

struct Unit<T>(T);

impl Unit<u8> {
    type Wide = u16;
}
impl<T> Unit<Vec<T>> {
    type Wide = Option<T>;
    type With<U> = (T, U);
}

impl Iterator for Unit<u8> {
    type Item = Self::Wide;
    fn next(&mut self) -> Option<u16> {
        None
    }
}

struct Row(Unit<Vec<char>>::With<bool>);

fn main() {
    let _: Unit<Vec<_>>::Wide = Some(Row(('a', true)));
}
