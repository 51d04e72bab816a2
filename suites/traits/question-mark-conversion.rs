// `?` says which error type it has, and which it needs.
//@ edition: 2021

struct Low;
struct High;

fn low() -> Result<(), Low> {
    Ok(())
}

fn high() -> Result<(), High> {
    low()?;
    //~^ ERROR `?` couldn't convert the error to `High`
    Ok(())
}

fn main() {}
