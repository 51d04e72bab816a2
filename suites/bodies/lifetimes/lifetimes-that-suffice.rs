// Shared reborrows, implied bounds and code that is never reached ask nothing more of lifetimes.
//@ check-pass
#![allow(unreachable_code)]
fn copied_out<'a>(outer: &&'a u8) -> &'a u8 {
    *outer
}

fn implied<'a, 'b, T: Sync>(value: &'a &'b T) -> Box<dyn Send + 'a> {
    Box::new(*value)
}

fn unreached<'a>(value: &u8) -> &'a u8 {
    panic!();
    value
}

fn overlap<'a: 'c, 'b: 'c, 'c>(first: &'a u8, second: &'b u8) -> impl Sized + use<'c> {
    [first, second]
}

fn less_general<'a>(object: Box<dyn for<'b> Fn(&'b u8) + Send>) -> Box<dyn Fn(&'a u8)> {
    object
}

fn main() {}
