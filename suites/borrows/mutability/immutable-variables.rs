// Without `mut` a variable is assigned once, and never borrowed mutably.
//@ edition: 2024

fn twice(argument: u8, choice: Option<u8>) {
    let count = 1;
    count = 2;
    argument = 3;
    if let Some(inner) = choice {
        inner = 4;
    }
    for &item in &[1] {
        item = 5;
    }
}

fn once_a_round() {
    let outer;
    loop {
        let inner;
        inner = 1;
        outer = inner;
    }
}

fn parts(pair: (u8, u8), boxed: Box<u8>, items: Vec<u8>) {
    pair.0 = 1;
    *boxed = 2;
    items.push(1);
    items.clear();
}

fn reference(count: &mut u8, &other: &u8) {
    *count = 1;
    let _again = &mut count;
    let _other = &mut other;
}

fn call(mut count: u8) {
    let run = || count += 1;
    run();
}

struct Meter(u8);

impl Meter {
    fn reset(&mut self) {
        let _this = &mut self;
    }
    fn bump(self) {
        let _run = || self.0 += 1;
    }
}

static LIMIT: (u8, u8) = (0, 0);

fn statics() {
    LIMIT.0 = 1;
    let _limit = &mut LIMIT;
}

fn main() {}
