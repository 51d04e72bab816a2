// A name that a pattern's `..` left out, or that an ended block bound, is pointed out.

struct Point { x: u8, height: u8 }

fn f(point: Point, bytes: &[u8]) {
    let Point { x, .. } = point;
    height; //~ ERROR cannot find value `height` in this scope
    { let inner = 0; }
    inner; //~ ERROR cannot find value `inner` in this scope
    if let [first, rest..] = bytes {}
    //~^ ERROR cannot find value `rest` in this scope
    //~| ERROR `X..` patterns in slices are experimental
}

fn main() {}
