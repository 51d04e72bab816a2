// Unmatched angle brackets around generic arguments are reported and skipped.

fn main() {
    let _ = Vec::<u8>>::new(); //~ ERROR unmatched angle bracket
    let _ = Vec::<<u8>::new(); //~ ERROR expected one of `,`, `->`, `::`, or `>`, found `;`
}
