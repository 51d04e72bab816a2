// What is suggested depends on what the callee needs and on what the type implements.
//@ edition: 2024

use std::io::Write;
use std::rc::Rc;

struct Token;
struct Holder(Token);

fn show(_value: impl std::fmt::Debug) {}
fn send(_sink: impl Write) {}
fn name(_path: impl AsRef<str>) {}
fn keep<T: std::fmt::Debug>(value: T) -> T {
    value
}
fn any<T>(_value: T) {}

fn bounds_hold_for_a_reference(a: String, b: Vec<u8>, c: String, d: String, e: String) {
    show(a);
    send(b);
    name(c);
    let _kept = keep(d);
    any(e);
    drop((a, b, c, d, e));
    //~^ ERROR use of moved value: `a`
    //~| ERROR use of moved value: `b`
    //~| ERROR use of moved value: `c`
    //~| ERROR use of moved value: `d`
    //~| ERROR use of moved value: `e`
}

fn reborrow(bytes: &mut Vec<u8>) {
    send(bytes);
    send(bytes);
    //~^ ERROR use of moved value: `bytes`
}

fn clones(shared: Rc<u8>, token: Token, holder: Holder, some: Option<Token>, pair: Option<(Token, Token)>) {
    let _first = (shared, token, holder, some, pair);
    let _second = (shared, token, holder, some, pair);
    //~^ ERROR use of moved value: `shared`
    //~| ERROR use of moved value: `token`
    //~| ERROR use of moved value: `holder`
    //~| ERROR use of moved value: `some`
    //~| ERROR use of moved value: `pair`
}

fn bounds<T, U: Clone>(value: T, other: Option<U>) {
    let _first = (value, other);
    let _second = (value, other);
    //~^ ERROR use of moved value: `value`
    //~| ERROR use of moved value: `other`
}

fn main() {}
