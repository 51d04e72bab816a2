// A constant that cannot be evaluated is not rigid, so the array's type stays unknown.
//@ compile-flags: -Znext-solver
trait Block {
    const WORDS: usize;
}

fn words<B: Block>() {
    let _block = [0u32; B::WORDS]; //~ ERROR type annotations needed
}

fn main() {}
