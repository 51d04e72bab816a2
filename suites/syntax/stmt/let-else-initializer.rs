// The initializer of `let ... else` ends neither in `}` nor in a lazy operator.

fn check(flag: bool) {
    let true = flag && flag else { return };
    //~^ ERROR a `&&` expression cannot be directly assigned in `let...else`
    let true = { flag } else { return };
    //~^ ERROR right curly brace `}` before `else` in a `let...else` statement not
}
fn main() {}
