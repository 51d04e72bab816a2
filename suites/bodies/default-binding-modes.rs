// Matching a reference against a pattern that is none binds by reference.
//@ edition: 2021
//@ check-pass

fn split(pair: &mut (u8, Option<&u8>)) {
    if let (first, Some(second)) = pair {
        let _: &mut u8 = first;
        let _: &mut &u8 = second;
    }
    let (first, _) = &*pair;
    let _: &u8 = first;
}

fn main() {}
