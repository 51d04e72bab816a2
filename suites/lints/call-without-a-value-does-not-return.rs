// What follows a call whose type has no values is unreachable, unless privacy hides that.
//@ check-pass
#![warn(unreachable_code)]
enum Void {}
mod sealed {
    pub struct Hidden(super::Void);
    pub fn hidden() -> Hidden { loop {} }
}
fn void() -> Void { loop {} }

fn main() {
    sealed::hidden();
    void();
    main(); //~ WARN unreachable expression
}
