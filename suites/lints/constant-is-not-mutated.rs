// Each use of a constant is a temporary. What a pointer in it leads to is not.
//@ check-pass
const PAIR: (u8, u8) = (1, 2);
const LIST: Vec<u8> = Vec::new();
const RAW: *mut u8 = 1 as *mut u8;
struct Counter(u8);
impl Counter { fn bump(&mut self) {} }
const COUNTER: Counter = Counter(0);

fn main() {
    PAIR.0 = 3; //~ WARN attempting to modify a `const` item
    let _list = &mut LIST; //~ WARN taking a mutable reference to a `const` item
    COUNTER.bump(); //~ WARN taking a mutable reference to a `const` item
    unsafe { *RAW = 1 };
}
