// In 2015 an import's path starts at the crate root.

mod outer {
    mod sibling { pub struct Item; }
    use sibling::Item; //~ ERROR unresolved import `sibling`
    use outer::sibling::Item as FromRoot;
}

fn main() {}
