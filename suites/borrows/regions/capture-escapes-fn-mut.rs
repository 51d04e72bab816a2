// A closure that is called again cannot hand out what it borrows mutably. One that is called once can.

fn again(mut count: u8) {
    let _ = || &mut count;
    //~^ ERROR captured variable cannot escape `FnMut` closure body
}

fn nested(mut count: u8) {
    let _ = || || count += 1;
    //~^ ERROR captured variable cannot escape `FnMut` closure body
}

fn once<R>(_: impl FnOnce() -> R) {}

fn main() {
    let mut count = 0;
    once(|| &mut count);
}
