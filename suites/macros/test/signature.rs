// A test is a safe function without parameters.
//@ compile-flags: --test

#[test]
fn takes(_: u8) {} //~ ERROR can not have any arguments

#[test]
unsafe fn risky() {} //~ ERROR unsafe functions cannot be used for tests
