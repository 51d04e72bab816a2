// Both uses of `z` in `w` get one variable, so the last element decides its type before `y` can.
//@ check-pass
#![allow(unused)]

fn main() {
    let mut first = None;
    let copy = first;
    let z = Default::default();
    let mut w = (&mut first, z, z);
    let other = (&mut None::<fn(&u8)>, copy, None::<fn(&'static u8)>);
    w = other;
}
