// The left side of an assignment may be any irrefutable shape of places.
//@ check-pass

struct Pair(u8, u8);
struct Point { x: u8, y: u8 }

fn main() {
    let (mut a, mut b);
    (a, .., b) = (1, "", 2);
    [a, _] = [b, a];
    Pair(a, b) = Pair(b, a);
    Point { x: a, .. } = Point { x: a, y: b };
    let _ = a;
}
