// Where the fields stand on other lines, the struct's name is labelled too.

struct Pair(
    u8,
    u8,
);

fn main() {
    let Pair(_, _, _) = Pair(0, 0);
    //~^ ERROR this pattern has 3 fields
}
