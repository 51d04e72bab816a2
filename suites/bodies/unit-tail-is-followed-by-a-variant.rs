// After a `?` that gives `()`, the advice is to add `Ok(())`.

fn step() -> Result<(), u8> { Ok(()) }

fn run() -> Result<(), u8> {
    step()?
    //~^ ERROR `?` operator has incompatible types
}

fn main() {}
