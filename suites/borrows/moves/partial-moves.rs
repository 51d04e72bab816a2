// Fields and the elements of an array pattern move one by one.
//@ edition: 2024

struct Pair {
    left: String,
    right: String,
}

fn disjoint(pair: Pair, names: [String; 3]) {
    drop(pair.left);
    drop(pair.right);
    let [_first, ..] = names;
    let [_, _rest @ ..] = names;
}

fn whole(pair: Pair) -> Pair {
    drop(pair.left);
    pair
}

fn overlapping(names: [String; 3]) {
    let [.., _last] = names;
    let [_, _rest @ ..] = names;
}

fn by_pattern(name: Option<String>) -> Option<String> {
    if let Some(_text) = name {}
    name
}

fn field_of_moved(mut pair: Pair) {
    drop(pair);
    pair.left = String::new();
}

fn in_a_parameter(_whole @ (_part, _): (String, u8)) {}

fn main() {}
