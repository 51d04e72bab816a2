// A written type says nothing of the variables inside a `box` pattern.
//@ check-pass

#![feature(box_patterns)]

fn unbox<'a>() -> &'static u8 {
    let box inner: Box<&'a u8> = Box::new(&1);
    inner
}

fn main() {}
