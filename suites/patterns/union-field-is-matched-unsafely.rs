// Matching a field of a union reads it, and each field is a column of its own.

union Bits { flag: bool, byte: u8 }

fn main() {
    match (Bits { byte: 0 }) {
        //~^ ERROR `Bits { flag: false }` not covered
        Bits { flag: true } => {}
        //~^ ERROR access to union field is unsafe
    }
}
