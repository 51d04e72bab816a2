//@ ignore-test later
