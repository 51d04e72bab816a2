// A mutable borrow excludes every other borrow of an overlapping place, for as long as it is used.
//@ edition: 2024

union Bits {
    int: u32,
    float: f32,
}

fn disjoint(pair: &mut (u8, u8), bytes: &mut [u8]) {
    let (left, right) = (&mut pair.0, &mut pair.1);
    *left = *right;
    let _whole = &mut *pair;
    if let [first, rest @ ..] = bytes {
        rest[0] = *first;
    }
}

fn twice(mut count: u8) {
    let first = &mut count;
    let second = &mut count;
    //~^ ERROR cannot borrow `count` as mutable more than once at a time
    *first = *second;
}

fn both_ways(mut items: Vec<u8>) {
    for item in &items {
        items.push(*item);
        //~^ ERROR cannot borrow `items` as mutable because it is also borrowed as immutable
    }
}

fn in_a_loop(mut count: u8) {
    let mut all = Vec::new();
    loop {
        all.push(&mut count);
        //~^ ERROR cannot borrow `count` as mutable more than once at a time
    }
}

unsafe fn fields_of_a_union(mut bits: Bits) {
    let int = unsafe { &bits.int };
    let _float = unsafe { &mut bits.float };
    //~^ ERROR cannot borrow `bits` (via `bits.float`) as mutable because it is also borrowed as immutable (via `bits.int`)
    let _copy = *int;
}

fn elements(bytes: &mut [u8], mut items: Vec<u8>, a: usize, b: usize) {
    std::mem::swap(&mut bytes[a], &mut bytes[b]);
    //~^ ERROR cannot borrow `bytes[_]` as mutable more than once at a time
    std::mem::swap(&mut items[a], &mut items[b]);
    //~^ ERROR cannot borrow `items` as mutable more than once at a time
    let (front, back) = (&mut bytes[..a], &mut bytes[a..]);
    //~^ ERROR cannot borrow `*bytes` as mutable more than once at a time
    front[0] = back[0];
}

fn advanced(mut items: std::vec::IntoIter<u8>) {
    for item in items.by_ref() {
        items.next();
        //~^ ERROR cannot borrow `items` as mutable more than once at a time
    }
    for item in &mut items {
        items.next();
        //~^ ERROR cannot borrow `items` as mutable more than once at a time
    }
}

fn advanced_after_a_move(mut items: std::vec::IntoIter<u8>) {
    for item in items {
        items.next();
        //~^ ERROR borrow of moved value: `items`
    }
}

fn main() {}
