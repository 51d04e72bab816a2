// A function that calls itself on every path can never return.
//@ check-pass

fn always(n: u8) -> u8 { //~ WARN function cannot return without recursing
    if n > 1 { always(1) } else { always(2) }
}

fn sometimes(n: u8) -> u8 {
    if n == 0 {
        return 0;
    }
    sometimes(n - 1)
}

fn main() {}
