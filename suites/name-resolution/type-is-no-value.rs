// A type where a value belongs comes with the syntax that makes a value of it.

struct Point { x: u8, y: u8 }
struct Pair(u8, u8);
enum Light { Off, On(u8) }
type Alias = Pair;

fn f(point: Point, pair: Pair) {
    let _ = Point; //~ ERROR expected value, found struct `Point`
    let _ = Point(1, 2); //~ ERROR expected function, tuple struct or tuple variant, found struct `Point`
    let Point(a, y) = point; //~ ERROR expected tuple struct or tuple variant, found struct `Point`
    let _ = Light; //~ ERROR expected value, found enum `Light`
    let _ = Point.new(); //~ ERROR expected value, found struct `Point`
    let _ = Alias(1, 2); //~ ERROR expected function, tuple struct or tuple variant, found type alias
    let Alias(_, _) = pair; //~ ERROR expected tuple struct or tuple variant, found type alias `Alias`
    let _ = Alias; //~ ERROR expected value, found type alias `Alias`
    println(""); //~ ERROR expected function, found macro `println`
}

fn main() {}
