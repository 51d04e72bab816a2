// A call that was not meant: after a missing `;`, or of the body of a closure.

fn main() {
    let count = 1;
    let _ = count
    //~^ ERROR expected function, found `{integer}`
    ();
    let _ = || {}();
    //~^ ERROR expected function, found `()`
}
