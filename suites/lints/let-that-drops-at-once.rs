// `_` binds nothing, so a guard or a value with a destructor is gone at once.

#![warn(let_underscore_drop, unit_bindings)]

use std::sync::Mutex;

fn nothing() {}

fn main() {
    let lock = Mutex::new(0);
    let _ = lock.lock().unwrap();
    //~^ ERROR non-binding let on a synchronization lock
    let (_, _kept) = (lock.lock(), 1);
    //~^ ERROR non-binding let on a synchronization lock
    _ = lock.lock();
    //~^ ERROR non-binding let on a synchronization lock
    let _ = String::new();
    //~^ WARN non-binding let on a type that has a destructor
    let _: Vec<u8> = Vec::new();
    //~^ WARN non-binding let on a type that has a destructor
    _ = String::new();
    //~^ WARN non-binding let on a type that has a destructor
    let text = String::new();
    let _ = text;
    //~^ WARN non-binding let on a type that has a destructor
    let _unit = nothing();
    //~^ WARN binding has unit type `()`
    let _written: () = nothing();
    let () = nothing();
}
