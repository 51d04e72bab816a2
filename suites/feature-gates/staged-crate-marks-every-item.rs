// With `staged_api`, each item that others can reach needs a stability attribute.

#![crate_type = "lib"]
#![feature(staged_api)]
#![stable(feature = "base", since = "1.0.0")]

pub fn unmarked() {} //~ ERROR function has missing stability attribute

fn private() {}
