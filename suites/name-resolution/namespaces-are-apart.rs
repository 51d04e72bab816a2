// A type, a value, a macro, a label and a lifetime may all have one name.
//@ check-pass

struct x {} //~ WARN type `x` should have an upper camel case name
macro_rules! x { () => { 1 }; }

#[allow(non_camel_case_types)]
fn f<'x>(_: &'x x) {
    let x = x!();
    'x: loop {
        let _ = x;
        break 'x;
    }
}

fn main() {}
