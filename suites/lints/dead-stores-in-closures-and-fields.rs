// A capture is used only if the closure reads it. A field that only a destructor reads is no dead store.
//@ check-pass
//@ edition: 2021
#![warn(unused_variables, unused_assignments)]
struct Point { x: i32 }
struct Loud(i32);
impl Drop for Loud { fn drop(&mut self) {} }

fn main() {
    let mut point = Point { x: 1 }; //~ WARN variable `point` is assigned to, but never used
    point.x = 2; //~ WARN value assigned to `point` is never read

    let mut loud = Loud(1);
    loud.0 = 2;

    let mut copied = 0; //~ WARN unused variable: `copied`
    let mut set = move || copied = 1;
    //~^ WARN value captured by `copied` is never read
    //~| WARN value assigned to `copied` is never read
    set();

    let mut owned = String::new(); //~ WARN unused variable: `owned`
    let mut replace = move || owned = String::new();
    //~^ WARN value captured by `owned` is never read
    //~| WARN value assigned to `owned` is never read
    replace();

    let mut calls = 0;
    let mut count = move || {
        let before = calls;
        calls = before + 1;
    };
    count();
}
