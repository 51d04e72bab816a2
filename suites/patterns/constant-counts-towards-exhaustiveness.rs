// A constant stands for the pattern that spells out its value.

const ON: (bool, &[u8]) = (true, b"");

fn main() {
    match (true, &[1u8][..]) {
        //~^ ERROR `(true, &[_, ..])` not covered
        ON => {}
        (false, _) => {}
    }
}
