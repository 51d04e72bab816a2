// An arm is compared with the earlier arms that yield a value.
//@ edition: 2021

fn main() {
    let _ = match 3 {
        0 => panic!(),
        1 => 1u8,
        _ => "many", //~ ERROR `match` arms have incompatible types
    };
}
