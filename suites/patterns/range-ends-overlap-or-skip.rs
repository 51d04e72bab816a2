// Ranges that share an end, or that leave out one value between them, are suspect.
//@ check-pass

fn main() {
    match 0u8 {
        0..=10 => {}
        10..20 => {}
        //~^ WARN multiple patterns overlap on their endpoints
        //~| WARN multiple ranges are one apart
        21..=30 => {}
        _ => {}
    }
}
