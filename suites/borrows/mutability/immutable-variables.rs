// Without `mut` a variable is assigned once, and never borrowed mutably.
//@ edition: 2024

fn twice(argument: u8, choice: Option<u8>) {
    let count = 1;
    count = 2;
    //~^ ERROR cannot assign twice to immutable variable `count`
    argument = 3;
    //~^ ERROR cannot assign to immutable argument `argument`
    if let Some(inner) = choice {
        inner = 4;
        //~^ ERROR cannot assign twice to immutable variable `inner`
    }
    for &item in &[1] {
        item = 5;
        //~^ ERROR cannot assign twice to immutable variable `item`
    }
}

fn once_a_round() {
    let outer;
    loop {
        let inner;
        inner = 1;
        outer = inner;
        //~^ ERROR cannot assign twice to immutable variable `outer`
    }
}

fn parts(pair: (u8, u8), boxed: Box<u8>, items: Vec<u8>) {
//~^ ERROR cannot borrow `items` as mutable, as it is not declared as mutable
    pair.0 = 1;
    //~^ ERROR cannot assign to `pair.0`, as `pair` is not declared as mutable
    *boxed = 2;
    //~^ ERROR cannot assign to `*boxed`, as `boxed` is not declared as mutable
    items.push(1);
    items.clear();
}

fn reference(count: &mut u8, &other: &u8) {
    *count = 1;
    let _again = &mut count;
    //~^ ERROR cannot borrow `count` as mutable, as it is not declared as mutable
    let _other = &mut other;
    //~^ ERROR cannot borrow `other` as mutable, as it is not declared as mutable
}

fn call(mut count: u8) {
    let run = || count += 1;
    run();
    //~^ ERROR cannot borrow `run` as mutable, as it is not declared as mutable
}

struct Meter(u8);

impl Meter {
    fn reset(&mut self) {
        let _this = &mut self;
        //~^ ERROR cannot borrow `self` as mutable, as it is not declared as mutable
    }
    fn bump(self) {
        let _run = || self.0 += 1;
        //~^ ERROR cannot assign to `self.0`, as it is not declared as mutable
    }
}

static LIMIT: (u8, u8) = (0, 0);

fn statics() {
    LIMIT.0 = 1;
    //~^ ERROR cannot assign to `LIMIT.0`, as `LIMIT` is an immutable static item
    let _limit = &mut LIMIT;
    //~^ ERROR cannot borrow immutable static item `LIMIT` as mutable
}

fn main() {}
