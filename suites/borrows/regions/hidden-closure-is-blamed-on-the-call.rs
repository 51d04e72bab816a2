// Returning an `impl Trait` adds no constraint of its own to the regions of a closure inside it.

fn starting<'a>(words: &'a [&'a str], prefix: &'a str) -> impl Iterator<Item = &'a &'a str> {
    words.iter().filter(|word| word.starts_with(prefix))
    //~^ ERROR closure may outlive the current function, but it borrows `prefix`, which is owned by the current function
}

fn main() {}
