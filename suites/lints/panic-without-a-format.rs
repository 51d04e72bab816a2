//@ check-pass
//@ edition: 2018
// Before 2021, the lone argument of `panic!` is no format string.

#![allow(unreachable_code)]

struct Code;
#[derive(Debug)]
struct Shown;

fn main() {
    let text = "text";
    assert!(true, text);
    //~^ WARN panic message is not a string literal
    assert!(true, "{}");
    //~^ WARN panic message contains an unused formatting placeholder
    assert!(true, "a {{ brace");
    //~^ WARN panic message contains braces
    assert!(true, "{} and {name}");
    //~^ WARN panic message contains unused formatting placeholders
    assert!(true, concat!("{", "}"));
    //~^ WARN panic message contains an unused formatting placeholder
    debug_assert!(true, 12);
    //~^ WARN panic message is not a string literal
    panic!(format!("{}", 1));
    //~^ WARN panic message is not a string literal
    panic!(Code);
    //~^ WARN panic message is not a string literal
    panic!(Shown);
    //~^ WARN panic message is not a string literal
    panic!(String::new());
    //~^ WARN panic message is not a string literal
    panic![123];
    //~^ WARN panic message is not a string literal
    core::panic!(text);
    //~^ WARN panic message is not a string literal
    unreachable!(text);
    //~^ WARN panic message is not a string literal
    unreachable!("{}");
    //~^ WARN panic message contains an unused formatting placeholder
    panic!("plain");
}
