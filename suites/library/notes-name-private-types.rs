// The notes about an auto trait lead through the private types of std, and of the crates that it is built on.
#![crate_type = "lib"]

use std::collections::HashMap;
use std::rc::Rc;

fn send<T: Send>() {}

pub fn check() {
    send::<HashMap<u8, Rc<u8>>>(); //~ ERROR cannot be sent between threads safely
    send::<Vec<*const u8>>(); //~ ERROR cannot be sent between threads safely
}
