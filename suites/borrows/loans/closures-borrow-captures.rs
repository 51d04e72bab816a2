// A closure holds its captures borrowed for as long as it is used.
//@ edition: 2024

fn both(_first: impl FnMut(), _second: impl FnMut()) {}

fn mutable(mut count: u8) {
    both(|| count += 1, || count += 2);
    //~^ ERROR cannot borrow `count` as mutable more than once at a time
}

fn unique(count: &mut u8) {
    both(|| *count += 1, || *count += 2);
    //~^ ERROR two closures require unique access to `*count` at the same time
}

fn unique_then_borrowed(count: &mut u8) {
    let mut run = || *count += 1;
    let _shared = &count;
    //~^ ERROR cannot borrow `count` as immutable because previous closure requires unique access
    run();
}

fn borrowed_then_unique(count: &mut u8) {
    let shared = &count;
    let _run = || *count += 1;
    //~^ ERROR closure requires unique access to `*count` but it is already borrowed
    let _copy = **shared;
}

fn disjoint(mut pair: (u8, u8)) {
    both(|| pair.0 += 1, || pair.1 += 1);
}

struct Meter(u8);

impl Meter {
    fn read(&self) -> u8 {
        self.0
    }
    fn reset(&mut self) {}
    fn measure(&mut self) {
        let level = |offset: u8| self.read() + offset;
        self.reset();
        //~^ ERROR cannot borrow `*self` as mutable because it is also borrowed as immutable
        level(1);
    }
}

fn main() {}
