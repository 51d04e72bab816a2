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
    //~^ ERROR use of partially moved value: `pair`
}

fn overlapping(names: [String; 3]) {
    let [.., _last] = names;
    let [_, _rest @ ..] = names;
    //~^ ERROR use of partially moved value: `names`
}

fn by_pattern(name: Option<String>) -> Option<String> {
    if let Some(_text) = name {}
    name
    //~^ ERROR use of partially moved value: `name`
}

fn field_of_moved(mut pair: Pair) {
    drop(pair);
    pair.left = String::new();
    //~^ ERROR assign to part of moved value: `pair`
}

fn in_a_parameter(_whole @ (_part, _): (String, u8)) {}
//~^ ERROR use of partially moved value

fn main() {}
