// A tool attribute inside a module needs the feature `custom_inner_attributes`.

mod plain {
    #![rustfmt::skip] //~ ERROR custom inner attributes are unstable
}

fn main() {}
