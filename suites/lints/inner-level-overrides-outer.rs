// The nearest attribute decides a lint's level.

#![deny(non_camel_case_types)]

struct denied; //~ ERROR type `denied` should have an upper camel case name

#[allow(non_camel_case_types)]
mod quiet {
    struct allowed;

    #[warn(non_camel_case_types, reason = "this one is public")]
    struct warned; //~ WARN type `warned` should have an upper camel case name
}

fn main() {}
