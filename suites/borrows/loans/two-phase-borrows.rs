// The mutable borrow of a receiver only reserves it until the call, so the arguments may read it.
//@ edition: 2024

struct Counter(u8);

impl Counter {
    fn add(&mut self, _amount: u8) {}
    fn next(&mut self) -> u8 {
        self.0
    }
    fn copy(&mut self, _from: &u8) {}
}

fn reads(mut items: Vec<usize>, mut counter: Counter) {
    items.push(items.len());
    counter.add(counter.0);
}

fn writes(mut counter: Counter) {
    counter.add(counter.next());
    //~^ ERROR cannot borrow `counter` as mutable more than once at a time
}

fn keeps_a_borrow(mut counter: Counter) {
    counter.copy(&counter.0);
    //~^ ERROR cannot borrow `counter` as mutable because it is also borrowed as immutable
}

fn explicit(mut counter: Counter) {
    Counter::add(&mut counter, counter.0);
    //~^ ERROR cannot use `counter.0` because it was mutably borrowed
    Counter::add(&mut counter, counter.next());
    //~^ ERROR cannot borrow `counter` as mutable more than once at a time
}

fn indexed(mut items: Vec<usize>) {
    items[items.len() - 1] = 0;
    //~^ ERROR cannot borrow `items` as immutable because it is also borrowed as mutable
}

fn main() {}
