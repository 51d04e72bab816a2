// A variable must be initialized on every path to its use, and as a whole.
//@ edition: 2024

fn never() -> (u8, String, Vec<bool>) {
    let count: u8;
    let name: String;
    let flags;
    (count, name, flags)
    //~^ ERROR used binding `count` isn't initialized
    //~| ERROR used binding `name` isn't initialized
    //~| ERROR used binding `flags` isn't initialized
}

fn branches(flag: bool, choice: Option<u8>) -> u8 {
    let (a, b, c, d, e);
    if flag {
        a = 1;
    }
    if flag {
        b = 1;
    } else {
    }
    if flag {
    } else {
        c = 1;
    }
    match choice {
        Some(0) => {
            d = 1;
        }
        Some(_) if flag => {}
        Some(_) => return 0,
        None => {}
    }
    for _ in 0..2 {
        e = 1;
        break;
    }
    a + b + c + d + e
    //~^ ERROR used binding `a` is possibly-uninitialized
    //~| ERROR used binding `b` is possibly-uninitialized
    //~| ERROR used binding `c` is possibly-uninitialized
    //~| ERROR used binding `d` is possibly-uninitialized
    //~| ERROR used binding `e` is possibly-uninitialized
}

fn on_all_paths(flag: bool) -> u8 {
    let value;
    if flag { value = 1 } else { return 0 }
    value
}

fn later() {
    let value: u8;
    let _run = || value;
    //~^ ERROR used binding `value` is possibly-uninitialized
    value = 1;
}

fn by_parts() {
    let pair: (u8, u8);
    pair.0 = 1;
    //~^ ERROR partially assigned binding `pair` isn't fully initialized
}

fn main() {}
