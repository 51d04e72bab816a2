// A doc alias is not empty, has no quotes, and differs from the item's name.

#[doc(alias = "")] //~ ERROR `#[doc(alias = "...")]` attribute cannot have empty value
#[doc(alias("fine", "it's", "length"))]
//~^ ERROR '\'' character isn't allowed in `#[doc(alias = "...")]`
//~| ERROR `#[doc(alias = "length"]` is the same as the item's name
fn length() {}

fn main() {}
